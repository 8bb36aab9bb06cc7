"""The user's own grid: the one thing in the cache that cannot be computed again."""

from pathlib import Path

from ..model.errors import InputError, StorageError
from . import cache
from .grid import read_grid


def _copies() -> tuple[Path, Path]:
    """An older Qallow deletes the first if it names a family that it does not know."""
    path = cache.own_grid_path()
    return path, path.with_suffix(".spare")


def kept_grid() -> str:
    """Its TOML text, or nothing. Raises InputError for one that this version cannot build."""
    for path in _copies():
        try:
            text = path.read_text(encoding="utf-8-sig", errors="replace")
            read_grid(text)
        except FileNotFoundError:
            continue
        except OSError as error:
            raise StorageError(
                f"Your own grid in {path} cannot be read ({error.strerror}). Close any program "
                "that has it open, or run `qallow build` to go back to the shipped grid."
            ) from None
        except InputError as error:
            raise InputError(f"Your own grid in {path} is kept, but not used", str(error)) from None
        return text
    return ""


def keep_grid(text: str) -> None:
    """Stores it for later rebuilds; no text goes back to the shipped grid."""
    for path in _copies():
        if not text:
            path.unlink(missing_ok=True)
            continue
        with cache.draft_of(path) as draft:
            draft.write_text(text, encoding="utf-8")
            draft.replace(path)
