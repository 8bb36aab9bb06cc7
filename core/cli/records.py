"""The options that choose a record of ground motion, and tables written beside a result."""

import csv
import math
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated

import typer

from ..dynamics.ground_motion import Direction, el_centro
from ..dynamics.placement import Applied
from ..files.motion import UNITS, read_motion
from ..model.cases import Array
from ..model.errors import InputError, StorageError
from ..model.motion import Motion
from .shared import naming

Peak = Annotated[float | None, typer.Option(help="Scale the record to this peak, in g.")]
Unit = Annotated[str | None, typer.Option(help=f"Of a record that names none: {', '.join(UNITS)}.")]
Where = Annotated[
    Applied, typer.Option(help="Where the record was taken: a rigid base, rock or the surface.")
]
RockSpeed = Annotated[
    float, typer.Option(help="Of shear waves in the rock under the layers, m/s; for an outcrop.")
]


def chosen_motion(
    record: Path | None, direction: Direction, peak: float | None, unit: str | None
) -> Motion:
    """The record in a file, or else the built-in one."""
    if peak is not None and not (math.isfinite(peak) and 0 < peak <= 10):
        raise InputError("--peak", "must be above 0 and at most 10 g")
    if record is None:
        return el_centro(direction).scaled_to(peak) if peak else el_centro(direction)
    with naming(record):
        motion = read_motion(record, unit)
        return motion.scaled_to(peak) if peak else motion


def write_columns(path: Path, columns: Mapping[str, Array]) -> None:
    """As CSV, under their names."""
    try:
        with path.open("w", newline="", encoding="utf-8") as file:
            rows = zip(*(values.tolist() for values in columns.values()), strict=True)
            csv.writer(file).writerows([list(columns), *rows])
    except OSError as error:
        raise StorageError(f"{path} cannot be written: {error.strerror}") from None
