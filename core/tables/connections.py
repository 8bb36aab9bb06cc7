"""Opening DuckDB files among other clients: briefly, and in a format that older ones read."""

import errno
import re
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

import duckdb

from ..model.errors import StorageError

# DuckDB has no class for a lock. These are its words on POSIX, on Windows and within a process.
_LOCKED = re.compile("set lock on file|used by another process|already open in|handle conflict")
# Held for each read, and for a swap, which Windows refuses while a read is under way.
turn = threading.RLock()


class Locked(StorageError):
    """Another program has the file open for writing. It is not damaged."""

    def __init__(self, path: Path) -> None:
        super().__init__(
            f"The tables in {path} are locked: another program has them open for writing. "
            "Close them there, or open them read-only."
        )


def log_of(path: Path) -> Path:
    """Where DuckDB keeps a writer's changes until it closes the file."""
    return path.with_name(f"{path.name}.wal")


def clear_dead_writer(path: Path) -> None:
    """Deletes the log of a client that died while writing. Raises Locked if one is alive."""
    with turn, _no_writer(path), suppress(OSError):  # the folder may be read-only
        log_of(path).unlink()


@contextmanager
def _no_writer(path: Path) -> Iterator[None]:
    """Takes the lock that DuckDB's readers take, so that no writer starts meanwhile."""
    try:
        file = path.open("rb")
    except OSError as error:
        if sys.platform == "win32" and isinstance(error, PermissionError):
            raise Locked(path) from None
        file = None
    if file is None:
        yield
        return
    with file:
        if sys.platform != "win32":
            import fcntl

            try:
                fcntl.lockf(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
            except OSError as error:
                if error.errno in (errno.EACCES, errno.EAGAIN):  # others mean it has no locks
                    raise Locked(path) from None
        yield


@cache
def _engine() -> duckdb.DuckDBPyConnection:
    """It holds no file. Attaching one takes a sixth of the time of starting DuckDB afresh."""
    return duckdb.connect(config={"temp_directory": ""})


@contextmanager
def reading(path: Path) -> Iterator[duckdb.DuckDBPyConnection]:
    """A read-only connection, which lets go of the file at the end. Raises Locked."""
    with turn:
        clear_dead_writer(path)
        engine, quoted = _engine(), str(path).replace("'", "''")
        try:
            engine.execute(f"ATTACH '{quoted}' AS qallow (TYPE duckdb, READ_ONLY); USE qallow")
            yield engine
            engine.execute("USE memory; DETACH qallow")
        except BaseException as error:
            # A damaged file can leave the whole engine unusable.
            _engine.cache_clear()
            engine.close()
            if isinstance(error, duckdb.Error) and _LOCKED.search(str(error)):
                raise Locked(path) from None
            raise


@contextmanager
def writing(path: Path) -> Iterator[duckdb.DuckDBPyConnection]:
    """A connection to a new file, which every DuckDB from 1.0 on can open."""
    with duckdb.connect(
        path, config={"memory_limit": "1GB", "storage_compatibility_version": "v1.0.0"}
    ) as connection:
        yield connection
        # Closing would checkpoint too, but would keep a full disk to itself.
        connection.execute("CHECKPOINT")
