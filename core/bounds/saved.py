"""The files that hold solved bounds."""

import csv
import math
from collections.abc import Iterable, Sequence
from pathlib import Path


def outward(lower: float, upper: float) -> tuple[float, float]:
    """Both to five figures, rounded apart so that each stays a bound."""
    scale = 10.0 ** (4 - math.floor(math.log10(upper)))
    return math.floor(lower * scale) / scale, math.ceil(upper * scale) / scale


def read_rows(file: Path) -> list[dict[str, str]]:
    """The rows by heading; none if the file is not there yet."""
    return list(csv.DictReader(file.read_text("utf-8").splitlines() if file.exists() else []))


def write_rows(file: Path, columns: Sequence[str], rows: Iterable[Sequence[float | str]]) -> None:
    """Replaces the file in one step, so that a stop never leaves half of it."""
    cells = ([each if isinstance(each, str) else f"{each:g}" for each in row] for row in rows)
    draft = file.with_suffix(".part")
    text = "".join(",".join(line) + "\n" for line in (columns, *cells))
    draft.write_text(text, "utf-8", newline="\n")
    draft.replace(file)
