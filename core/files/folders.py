"""Where Qallow keeps things on the user's machine."""

import os
from pathlib import Path

from platformdirs import user_cache_path, user_data_path


def cache_folder() -> Path:
    """For what can be computed again: the folder that QALLOW_CACHE names, or the user's cache."""
    return _named("QALLOW_CACHE") or user_cache_path("qallow", appauthor=False, opinion=False)


def data_folder() -> Path:
    """For people's work: the folder that QALLOW_DATA names, or the user's own data."""
    return _named("QALLOW_DATA") or user_data_path("qallow", appauthor=False)


def _named(variable: str) -> Path | None:
    named = os.environ.get(variable)
    return Path(named).expanduser().resolve() if named else None
