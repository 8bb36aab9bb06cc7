"""Whichever of the readers fits a file's content. Its name plays no part."""

from pathlib import Path

from ..model.borehole import Boreholes
from ..model.columns import ColumnLoads
from ..model.errors import InputError
from ..model.motion import Motion
from .loads import is_load_heading, loads_in, printed_loads
from .logs import boreholes_in, exchanged_soundings, is_log_heading, named_for_file
from .motion import looks_like_motion, parse_motion
from .sheets import parse_sheets
from .text import read_bytes


def read_any(path: str | Path, unit: str | None = None) -> Boreholes | ColumnLoads | Motion:
    """What a file holds. `unit` is that of a ground motion whose file names none."""
    return parse_any(read_bytes(path), Path(path).name, unit)


def parse_any(
    content: bytes, name: str, unit: str | None = None
) -> Boreholes | ColumnLoads | Motion:
    """What a file's bytes hold."""
    if soundings := exchanged_soundings(content):
        return named_for_file(soundings, name)
    if printed := printed_loads(content):
        return printed
    sheets = parse_sheets(content, lambda text: is_log_heading(text) or is_load_heading(text))
    if loads := loads_in(sheets):
        return loads
    if holes := boreholes_in(sheets):
        return named_for_file(holes, name)
    if looks_like_motion(content):
        return parse_motion(content, name, unit)
    if sheets and sheets[0].fault:
        raise sheets[0].fault
    raise InputError(
        "",
        "no header that Qallow knows was found. It reads AGS, GEF and BRO files; layers (Top, "
        "Base, Description); blow counts (Depth, N); soundings (Depth, qc); column loads (Column, "
        "Dead, Live); support reactions; and ground motion (PEER AT2, or time and acceleration)",
    )
