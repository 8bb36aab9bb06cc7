"""The files of a site investigation, read together."""

from pathlib import Path

from ..model.borehole import Boreholes
from ..model.errors import InputError
from .any_file import read_any
from .logs import merged


def read_investigation(*paths: str | Path) -> Boreholes:
    """The holes and soundings in some files. Those that share a name are joined."""
    parts = []
    for path in map(Path, paths):
        try:
            found = read_any(path)
        except InputError as error:
            if str(error).startswith((str(path), path.name)):
                raise
            raise InputError(str(path), str(error)) from None
        if not isinstance(found, Boreholes):
            raise InputError(
                str(path), "holds loads or a ground motion, not boreholes or soundings"
            )
        parts.append(found)
    return merged(parts)
