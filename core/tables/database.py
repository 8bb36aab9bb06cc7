"""The database as a cache: read read-only, and rebuilt when it is missing, stale or damaged."""

import json
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import duckdb
import numpy as np

from ..model.cases import Array
from ..model.errors import InputError, StorageError
from . import cache
from .grid import Axes, read_grid
from .precompute import Progress, precompute, quiet

if TYPE_CHECKING:
    import pandas as pd

Result = TypeVar("Result")
# Faults of a query itself. DuckDB has no one class for those of a damaged file.
_NOT_DAMAGE = (duckdb.ProgrammingError, duckdb.DataError)


@dataclass(frozen=True)
class Build:
    """The record of the build that is in use."""

    path: Path
    fingerprint: str
    family_rows: dict[str, int]
    grid: dict[str, Axes]
    own_grid: bool
    built: str
    seconds: float

    @property
    def rows(self) -> int:
        """Of `allowable_pressure`."""
        return sum(self.family_rows.values())


class _Reader:
    """The process's one connection. It follows the file when that is swapped."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.connection: duckdb.DuckDBPyConnection | None = None
        self.signature: object = None
        self.build: Build | None = None

    def close(self) -> None:
        if self.connection is not None:
            self.connection.close()
        self.connection = self.signature = self.build = None

    def current(self) -> Build | None:
        """The build on disk, if it is whole and of this engine."""
        with self.lock:
            if (now := signature()) == self.signature:
                return self.build
            self.close()
            path = cache.database_path()
            try:
                self.connection = duckdb.connect(path, read_only=True)
                [(record,)] = self.connection.execute("SELECT record FROM build").fetchall()
                [(blocks, size)] = self.connection.execute(
                    "SELECT total_blocks, block_size FROM pragma_database_size()"
                ).fetchall()
                build = Build(path, **json.loads(record))
                whole = path.stat().st_size >= blocks * size
            except (duckdb.Error, OSError, ValueError, TypeError):
                self.close()
                return None
            if not whole or build.fingerprint != cache.fingerprint():
                self.close()
                return None
            self.signature, self.build = now, build
            return build


_reader = _Reader()


def signature() -> object:
    """Changes whenever the database file does."""
    path = cache.database_path()
    try:
        status = path.stat()
    except OSError:
        return path
    return path, status.st_ino, status.st_mtime_ns, status.st_size


def ready() -> bool:
    """Whether the tables can be read without a build."""
    return _reader.current() is not None


def release() -> None:
    """Close the file, so that another program can replace it. The next read opens it again."""
    with _reader.lock:
        _reader.close()


def ensure(progress: Progress = quiet) -> Build:
    """The current build, which is made first if there is none."""
    if build := _reader.current():
        return build
    with cache.sole_builder():
        # Another process may have built it during the wait.
        return _reader.current() or _build(_kept_grid(), progress)


def rebuild(own_grid: str | None = None, progress: Progress = quiet) -> Build:
    """Build afresh. `own_grid` is TOML text; empty is the shipped grid; None keeps the last."""
    if own_grid:
        read_grid(own_grid)
    with cache.sole_builder():
        return _build(_kept_grid() if own_grid is None else own_grid, progress)


def _kept_grid() -> str:
    try:
        text = cache.own_grid_path().read_text(encoding="utf-8")
        read_grid(text)
    except (OSError, UnicodeError, InputError):
        return ""
    return text


def _build(own_grid: str, progress: Progress) -> Build:
    path = cache.database_path()
    with cache.draft_of(path) as draft:
        precompute(draft, read_grid(own_grid), bool(own_grid), progress)
        with _reader.lock:
            _reader.close()
            cache.swap_in(draft, path)
    if own_grid:
        cache.own_grid_path().write_text(own_grid, encoding="utf-8")
    else:
        cache.own_grid_path().unlink(missing_ok=True)
    if build := _reader.current():
        return build
    raise StorageError(f"The new tables in {path} cannot be read. Delete that file and try again.")


def read(work: Callable[[duckdb.DuckDBPyConnection], Result]) -> Result:
    """Run `work` on the database. Damage that shows only now is mended by one rebuild."""
    for mended in (False, False, True):
        ensure()
        with _reader.lock:
            if _reader.connection is None:  # swapped since `ensure`
                continue
            try:
                return work(_reader.connection)
            except _NOT_DAMAGE:
                raise
            except duckdb.Error as error:
                if mended:
                    raise StorageError(f"The tables cannot be read: {error}") from None
        rebuild()
    raise StorageError("The tables are being replaced. Try again in a moment.")


def arrays(sql: str, parameters: Sequence[Any] = ()) -> dict[str, Array]:
    """A query's columns. One of equally long lists comes flattened."""
    table: Any = read(lambda connection: connection.sql(sql, params=parameters).to_arrow_table())
    columns = {name: table[name].combine_chunks() for name in table.column_names}
    return {
        name: np.asarray(column.flatten() if column.type.num_fields else column)
        for name, column in columns.items()
    }


def select(table: str, **equal_to: Any) -> "pd.DataFrame":
    """A table's rows where each named column has the given value."""
    where = " AND ".join(f'"{column}" = ?' for column in equal_to) or "true"
    sql = f'SELECT * FROM "{table}" WHERE {where}'
    return read(lambda connection: connection.execute(sql, list(equal_to.values())).df())
