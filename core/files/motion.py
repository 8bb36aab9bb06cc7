"""Ground motion: PEER AT2 files, and columns of time and acceleration."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from ..model.cases import Array
from ..model.columns import listed
from ..model.errors import InputError
from ..model.motion import MOST_POINTS, Motion
from .motion_header import SIZES, Layout, check_titles, declared_unit, layout, unit_in
from .sheets import HEADER_WITHIN, cell_text, is_workbook, workbook_sheets
from .text import decode, plain, read_bytes

UNITS = tuple(SIZES)
_FEWEST_TO_JUDGE = 6  # readings
_LIKELY_PEAK, _GREATEST_PEAK = 2.0, 10.0  # g

_NUMBER = r"[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[ed][-+]?\d+)?"
_STEP = r"[-+]?\d*[.,]?\d+(?:e[-+]?\d+)?"
_AT2_HEADERS = (
    re.compile(rf"npts\s*=\s*(\d+)[\s,;]*dt\s*=\s*({_STEP})"),
    re.compile(rf"^\s*(\d+)[\s,;]+({_STEP})\s+npts[\s,;]*dt"),
)
_IS_NUMBER = re.compile(_NUMBER).fullmatch
# Fortran's fixed columns leave no space before a minus sign.
_FUSED = re.compile(r"(?<=\d)(?=-)")


def read_motion(path: str | Path, unit: str | None = None) -> Motion:
    """The record in a file. `unit` is one of `UNITS`, for a file that names none."""
    return parse_motion(read_bytes(path), Path(path).name, unit)


def parse_motion(content: bytes, name: str, unit: str | None = None) -> Motion:
    """The record in a file's bytes, in g at even steps."""
    lines = _lines(content)
    header = _at2_header(lines)
    if header:
        start, points, step = header
        check_titles(lines[:start])
        motion = Motion(name, step, _at2_values(lines, start, points))
        stated = declared_unit(lines[:start])
    else:
        start, columns, times, values = _columns(lines)
        motion = Motion.from_readings(name, times, values)
        stated = unit_in(columns.heading(columns.acceleration)) or declared_unit(lines[:start])
        if unused := [f'"{h}"' for i, h in enumerate(columns.headings) if i not in columns[:2]]:
            note = f"Columns not used: {listed(unused)}."
            motion = replace(motion, warnings=(*motion.warnings, note))
        above = _cells(lines[start - 1]) if start else []
        if (
            0 < len(above) <= max(3, len(columns.headings))
            and any(map(_IS_NUMBER, above))
            and above[0] != "#"
        ):
            note = f"Row {start} was taken as a title, and not as a reading."
            motion = replace(motion, warnings=(*motion.warnings, note))
    if not 1e-6 <= motion.time_step <= 10:
        raise InputError("time step", f"is {motion.time_step:g} s; it must be 1e-6 to 10 s")
    return _in_g(motion, stated, unit)


def looks_like_motion(content: bytes) -> bool:
    """Whether a file has an AT2 header, or rows of numbers under no header of another kind."""
    lines = _lines(content)[: HEADER_WITHIN + 5]
    rows = list(map(_cells, lines))
    numeric = [n for n, cells in enumerate(rows) if cells[1:] and all(map(_IS_NUMBER, cells[:2]))]
    if _at2_header(lines) or len(numeric) < 2:
        return bool(_at2_header(lines))
    start, width = numeric[0], len(rows[numeric[0]])
    above = " ".join(lines[:start])
    if re.search(r"time|acc|spectr|period", above) or declared_unit(lines[:start]):
        return True
    names = re.split(r"[,;\t]", lines[start - 1].strip(" \t,;")) if start else []
    if len(names) == width or width > 2:
        return bool(layout(lines[:start], width).headings)
    return True


def _lines(content: bytes) -> list[str]:
    if not is_workbook(content):
        return plain(decode(content)).replace("\u2044", ".").lower().split("\n")
    rows = {number: cells for sheet in workbook_sheets(content)[:1] for number, cells in sheet.rows}
    numbers = range(1, max(rows, default=0) + 1)
    return ["\t".join(map(cell_text, rows.get(number, []))).lower() for number in numbers]


def _at2_header(lines: list[str]) -> tuple[int, int, float] | None:
    for number, line in enumerate(lines[:HEADER_WITHIN], 1):
        for style in _AT2_HEADERS:
            if match := style.search(line[:200]):
                return number, int(match[1]), _value(match[2], number)
    return None


def _at2_values(lines: list[str], start: int, points: int) -> Array:
    _check_count(points)
    values = [
        _value(word.rstrip(",;"), number)
        for number, line in enumerate(lines[start:], start + 1)
        for word in _FUSED.sub(" ", line).split()
    ]
    # Some files fill their last line with zeros.
    if len(values) < points or any(values[points:]):
        raise InputError("NPTS", f"is {points}, but the file holds {len(values)} values")
    return np.array(values[:points])


def _columns(lines: list[str]) -> tuple[int, Layout, Array, Array]:
    """The count of lines above the readings, their layout, then times in s and accelerations."""
    columns, width = Layout(0, 1, []), 2
    numbers: list[int] = []
    readings = []
    for number, line in enumerate(lines, 1):
        cells = _cells(line)
        if not cells or cells[0].startswith("#"):
            continue
        if not numbers and (len(cells) < 2 or not _IS_NUMBER(cells[0]) or cells[1].isalpha()):
            continue
        if not numbers:
            columns = layout(lines[: number - 1], len(cells))
            width = len(columns.headings) or 2
            check_titles([] if columns.headings and len(cells) > 2 else lines[: number - 1])
        if len(cells) != width:
            needs = f"{width} values" if width > 2 else "a time and an acceleration"
            hint = "" if numbers else "; head the columns, as in: time (s), acceleration (g)"
            raise InputError(f"row {number}", f"needs {needs}, but has {len(cells)} values{hint}")
        numbers.append(number)
        readings.append([_value(cells[index], number) for index in columns[:2]])
        if len(numbers) > MOST_POINTS:
            break
    _check_count(len(numbers))
    start = numbers[0] - 1
    times, values = np.array(readings).T
    if (
        len(values) >= _FEWEST_TO_JUDGE
        and values.min() > 0
        and "time" not in columns.heading(columns.time)
    ):
        raise InputError(
            "",
            "its values never change sign, as in a spectrum or a sounding; if it is a record, "
            "head the columns: time (s), acceleration (g)",
        )
    if (back := np.flatnonzero(np.diff(times) <= 0)).size:
        raise InputError(
            f'row {numbers[back[0] + 1]}, column "time"',
            f"{times[back[0] + 1]:g} is not later than {times[back[0]]:g} in the row above",
        )
    said = (
        f" {columns.heading(columns.time)}"
        if columns.headings
        else " ".join(lines[start - 1 : start])
    )
    in_ms = re.search(r"[(\[_\s]ms(?:ec)?(?![\w/-])", said)
    return start, columns, times / 1000 if in_ms else times, values


def _cells(line: str) -> list[str]:
    """Quotes, semicolons, tabs or spaces part the cells if there are any; otherwise commas do."""
    if '"' in line:
        cells = [quoted or bare for quoted, bare in re.findall(r'"([^"]*)"|([^\s,;|"]+)', line)]
    else:
        cells = re.split(r"\s*,\s+|\s+,(?!\d)|[\s;|]+", line.strip(" \t,;|"))
        cells = cells[0].split(",") if len(cells) == 1 else cells
    return [cell.strip() for cell in cells if cell.strip()]


def _value(word: str, row: int) -> float:
    value = float(word.replace(",", ".").replace("d", "e")) if _IS_NUMBER(word) else np.inf
    if abs(value) > 1e12:
        raise InputError(f"row {row}", f'"{word[:40]}" is not a usable number')
    return value


def _check_count(points: int) -> None:
    if points < 2:
        raise InputError("", "no record found; give a PEER AT2 file, or times and accelerations")
    if points > MOST_POINTS:
        raise InputError("", f"the record is over the limit of {MOST_POINTS:,} points")


def _in_g(motion: Motion, stated: str | None, asked: str | None) -> Motion:
    given = unit_in((asked or "").lower())
    if asked and not given:
        raise InputError("unit", f'"{asked}" is not one of {", ".join(UNITS)}')
    if stated and given and stated != given:
        raise InputError("unit", f"is given as {given}, but the file says {stated}")
    unit, warnings = stated or given, motion.warnings
    if unit is None:
        if abs(motion.peak) > _LIKELY_PEAK:
            raise InputError(
                "unit",
                f"the file names none, and its peak of {motion.peak:g} is too high for g; "
                "choose the unit, or write it in a heading such as: time (s), acceleration (m/s2)",
            )
        warnings += ("The file names no unit; its accelerations were taken to be in g.",)
    size = SIZES[unit or "g"][0]
    if abs(motion.peak) * size > _GREATEST_PEAK:
        raise InputError("unit", f"a peak of {motion.peak * size:g} g is no earthquake's")
    return replace(motion, acceleration=motion.acceleration * size, warnings=warnings)
