"""The cache folder: where it is, what fills it, and how its files are swapped in safely."""

import hashlib
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

import duckdb

from ..files.folders import cache_folder as cache_folder
from ..model.about import DATA, ROOT
from ..model.errors import StorageError
from .connections import Locked, clear_dead_writer, log_of, turn

_ENGINE = (
    *("model", "codes", "bearing", "bounds", "settlement"),
    *("dynamics", "piles", "design", "tables"),
)


def database_path() -> Path:
    """Each version has a file of its own, so versions can share a cache."""
    return cache_folder() / f"qallow-{fingerprint()}.duckdb"


def public_path() -> Path:
    """A copy of the newest build under a fixed name, for other clients."""
    return cache_folder() / "qallow.duckdb"


def own_grid_path() -> Path:
    """The user's grid is kept beside the database, so that an automatic rebuild keeps it."""
    return cache_folder() / "own-grid.toml"


@cache
def fingerprint() -> str:
    """A digest of the engine's source, the shipped grid and tables, and DuckDB's version."""
    digest = hashlib.sha256(duckdb.__version__.encode())
    sources = [path for part in _ENGINE for path in sorted((ROOT / "core" / part).rglob("*.py"))]
    for path in [
        *sources,
        DATA / "grid.toml",
        *sorted(DATA.glob("*.csv")),
        *sorted(DATA.glob("bounds/*.csv")),
    ]:
        digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]


@contextmanager
def storing() -> Iterator[None]:
    """Turns a full disk or a read-only folder into a message that says what to do."""
    try:
        cache_folder().mkdir(parents=True, exist_ok=True)
        yield
    except (OSError, duckdb.OperationalError, duckdb.FatalException) as error:
        cause = getattr(error, "strerror", None) or str(error).splitlines()[0]
        raise StorageError(
            f"Cannot write the tables in {cache_folder()} ({cause}). Free some space, close any "
            "program that has them open, or set QALLOW_CACHE to a folder that you can write to."
        ) from None


@contextmanager
def sole_builder() -> Iterator[None]:
    """Waits until no other process is building. The system frees the lock if its holder dies."""
    with storing(), (cache_folder() / "build.lock").open("a+b") as lock:
        if sys.platform == "win32":
            import msvcrt

            while True:
                try:
                    msvcrt.locking(lock.fileno(), msvcrt.LK_NBLCK, 1)
                    break
                except PermissionError:
                    time.sleep(0.2)
        else:
            import fcntl

            fcntl.flock(lock, fcntl.LOCK_EX)
        yield


@contextmanager
def draft_of(path: Path) -> Iterator[Path]:
    """A name beside `path` to build under; whatever is left of it is cleared before and after."""
    draft = path.with_suffix(".building")

    def clear() -> None:
        for leftover in (draft, log_of(draft)):
            leftover.unlink(missing_ok=True)

    clear()
    try:
        yield draft
    finally:
        clear()


def swap_in(draft: Path, path: Path, patience: float = 5.0) -> None:
    """Replace `path` in one step. Windows refuses while a reader has it open, so wait a little."""
    deadline = time.monotonic() + patience
    while True:
        try:
            with turn:
                clear_dead_writer(path)  # its log would be replayed onto the new file
                draft.replace(path)
            return
        except PermissionError:
            if time.monotonic() >= deadline:
                raise
            time.sleep(0.2)


def keep_newest(folder: Path, pattern: str, count: int) -> None:
    """Deletes older files, and the drafts of killed builds. Only the sole builder may."""
    files = sorted(folder.glob(pattern), key=lambda file: file.stat().st_mtime)
    for old in [*files[:-count], *folder.glob("*.building*")]:
        with suppress(OSError, Locked):  # one that is in use waits for the next build
            clear_dead_writer(old)
            old.unlink()
