"""Where Qallow keeps things on the user's machine."""

import os
import sys
from pathlib import Path


def cache_folder() -> Path:
    """The folder that QALLOW_CACHE names, or else the user's own cache."""
    if named := os.environ.get("QALLOW_CACHE"):
        return Path(named).expanduser().resolve()
    home = Path.home()
    usual = {
        "win32": os.environ.get("LOCALAPPDATA") or home / "AppData" / "Local",
        "darwin": home / "Library" / "Caches",
    }
    return (
        Path(usual.get(sys.platform) or os.environ.get("XDG_CACHE_HOME") or home / ".cache")
        / "qallow"
    )
