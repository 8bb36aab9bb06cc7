"""The database as a cache: read read-only, and rebuilt when it is missing, stale or damaged."""

import json
import os
import shutil
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import duckdb
import numpy as np

from ..model.cases import Array
from ..model.errors import InputError, StorageError
from . import cache
from .connections import Locked, clear_dead_writer, reading
from .grid import Axes, read_grid
from .own_grid import keep_grid, kept_grid
from .precompute import Progress, precompute, quiet

if TYPE_CHECKING:
    import pandas as pd

Result = TypeVar("Result")
# Faults of a query itself. DuckDB has no one class for those of a damaged file.
_NOT_DAMAGE = (duckdb.ProgrammingError, duckdb.DataError)
_KEPT_VERSIONS = 3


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


# The build last found to be whole, by its file's signature.
_verified: dict[object, Build] = {}


def _record(path: Path) -> Build | None:
    """The build in a file, or None if that is missing or damaged. Raises Locked."""
    try:
        size = path.stat().st_size
        with reading(path) as connection:
            [(record, length)] = connection.execute(
                "SELECT record, total_blocks * block_size FROM build, pragma_database_size() "
                "WHERE database_name = current_database()"
            ).fetchall()
        return Build(path, **json.loads(record)) if size >= length else None
    except (duckdb.Error, OSError, ValueError, TypeError):
        return None


def _current() -> Build | None:
    """The build on disk, if it is whole and of this engine. Raises Locked."""
    now = signature()
    if build := _verified.get(now):
        return build
    build = _record(cache.database_path())
    if build is None or build.fingerprint != cache.fingerprint():
        return None
    _verified.clear()
    _verified[now] = build
    with suppress(Locked):
        public = _record(cache.public_path())
        if public is None or public.built < build.built:
            _publish(build.path)
    return build


def _publish(path: Path) -> None:
    """Copies a build to the fixed name, if it can. Qallow itself has no need of the copy."""
    public = cache.public_path()
    with (
        suppress(OSError, Locked),
        cache.draft_of(public.with_stem(f"copy-{os.getpid()}")) as draft,
    ):
        shutil.copyfile(path, draft)
        cache.swap_in(draft, public, patience=0)


def published(build: Build) -> bool:
    """Whether the copy under the fixed name is known to hold this build."""
    try:
        public = _record(cache.public_path())
    except Locked:
        return False
    return public is not None and replace(public, path=build.path) == build


def signature() -> object:
    """Changes whenever the database file does."""
    path = cache.database_path()
    try:
        status = path.stat()
    except OSError:
        return path
    return path, status.st_ino, status.st_mtime_ns, status.st_size


def last_signature() -> object:
    """That of the file last verified, which costs no look at the disk."""
    return next(iter(list(_verified)), None) or signature()


def ready() -> bool:
    """Whether the tables can be read without a build."""
    try:
        return _current() is not None
    except Locked:
        return False


def release() -> None:
    """Have the next read verify the file again. It is never held open between reads."""
    _verified.clear()


def ensure(progress: Progress = quiet) -> Build:
    """The current build, which is made first if there is none."""
    if build := _current():
        return build
    with cache.sole_builder():
        # Another process may have built it during the wait.
        return _current() or _build(None, progress)


def rebuild(own_grid: str | None = None, progress: Progress = quiet) -> Build:
    """Build afresh. `own_grid` is TOML text; empty is the shipped grid; None keeps the last."""
    if own_grid:
        read_grid(own_grid)
    with cache.sole_builder():
        return _build(own_grid, progress)


def _build(own_grid: str | None, progress: Progress) -> Build:
    path, grid = cache.database_path(), own_grid or ""
    clear_dead_writer(path)  # so that a lock is met before the work, not after it
    if own_grid is None:
        with suppress(InputError):  # it stays for the version that wrote it
            grid = kept_grid()
    with cache.draft_of(path) as draft:
        precompute(draft, read_grid(grid), bool(grid), progress)
        cache.swap_in(draft, path)
    if grid or own_grid is not None:
        keep_grid(grid)
    cache.keep_newest(path.parent, "qallow-*.duckdb", _KEPT_VERSIONS)
    _publish(path)
    if build := _current():
        return build
    raise StorageError(f"The new tables in {path} cannot be read. Delete that file and try again.")


def read(work: Callable[[duckdb.DuckDBPyConnection], Result]) -> Result:
    """Run `work` on the database. Damage that shows only now is mended by one rebuild."""
    mended = False
    while True:
        path, before = ensure().path, signature()
        try:
            with reading(path) as connection:
                return work(connection)
        except _NOT_DAMAGE:
            raise
        except duckdb.Error as error:
            if mended:
                raise StorageError(f"The tables cannot be read: {error}") from None
        with cache.sole_builder():
            if signature() == before:  # or else another reader has mended it
                _build(None, quiet)
        mended = True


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
