"""Ground motion: PEER AT2 files, and columns of time and acceleration."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np

from ..model.cases import Array
from ..model.columns import listed
from ..model.errors import InputError
from ..model.motion import MOST_POINTS, Motion
from .motion_header import SIZES, Layout, check_titles, declared_unit, layout, unit_in
from .motion_rows import bridged, check_spoilt, gaps, mistimed
from .sheets import HEADER_WITHIN, Sheet, cell_text, sheets_not_used, workbook_sheets
from .text import decode, plain, read_bytes
from .workbooks import is_workbook

UNITS = tuple(SIZES)
_FEWEST_TO_JUDGE = 6  # readings
_FAINT_PEAK, _LIKELY_PEAK, _GREATEST_PEAK = 0.003, 2.0, 10.0  # g

_NO_RECORD = "no record found; give a PEER AT2 file, or times and accelerations"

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
    lines, of_file = _lines(content)
    header = _at2_header(lines)
    if header:
        start, points, step = header
        check_titles(lines[:start])
        values, notes = _at2_values(lines, start, points)
        motion = Motion(name, step, values)
        stated = declared_unit(lines[:start])
    else:
        start, columns, times, values, notes = _columns(lines)
        motion = Motion.from_readings(name, times, values)
        stated = unit_in(columns.heading(columns.acceleration)) or declared_unit(lines[:start])
        if unused := [f'"{h}"' for i, h in enumerate(columns.headings) if i not in columns[:2]]:
            notes.append(f"Columns not used: {listed(unused, 40)}.")
        above = _cells(lines[start - 1]) if start else []
        if (
            0 < len(above) <= max(3, len(columns.headings))
            and any(map(_IS_NUMBER, above))
            and above[0] != "#"
        ):
            notes.append(f"Row {start} was taken as a title, and not as a reading.")
        if abs(times[0]) > 1.5 * motion.time_step:
            notes.append(f"Time is counted from the first reading, which is at {times[0]:g} s.")
    motion = replace(motion, warnings=(*notes, *motion.warnings, *of_file))
    if not 1e-6 <= motion.time_step <= 10:
        raise InputError("time step", f"is {motion.time_step:g} s; it must be 1e-6 to 10 s")
    return _in_g(motion, stated, unit)


def looks_like_motion(content: bytes) -> bool:
    """Whether a file has an AT2 header, or rows of numbers under no header of another kind."""
    lines = _lines(content)[0][: HEADER_WITHIN + 5]
    rows = list(map(_cells, lines))
    numeric = [n for n, cells in enumerate(rows) if cells[1:] and all(map(_IS_NUMBER, cells[:2]))]
    if _at2_header(lines) or len(numeric) < 2:
        return bool(_at2_header(lines))
    start, width = min(numeric[0], _first_reading(lines)), _usual_width(lines[numeric[0] :])
    above = " ".join(lines[:start])
    if re.search(r"time|acc|spectr|period", above) or declared_unit(lines[:start]):
        return True
    names = re.split(r"[,;\t]", lines[start - 1].strip(" \t,;")) if start else []
    if len(names) == width or width > 2:
        return bool(layout(lines[:start], width).headings)
    return True


def _lines(content: bytes) -> tuple[list[str], list[str]]:
    """The lines in lower case, and warnings. Of a workbook, the first sheet of numbers."""
    if not is_workbook(content):
        return plain(decode(content)).replace("\u2044", ".").lower().split("\n"), []
    sheets = workbook_sheets(content) or [Sheet([])]
    sheet = next((each for each in sheets if _is_numbers(each)), sheets[0])
    rows = dict(sheet.rows)
    numbers = range(1, max(rows, default=0) + 1)
    lines = ["\t".join(map(cell_text, rows.get(number, []))).lower() for number in numbers]
    return lines, [*sheet.warnings, *sheets_not_used(s for s in sheets if s is not sheet)]


def _is_numbers(sheet: Sheet) -> bool:
    counts = (sum(bool(_IS_NUMBER(cell_text(c))) for c in cells) for _, cells in sheet.rows[:200])
    return sum(count > 1 for count in counts) > 1


def _usual_width(lines: list[str]) -> int:
    """The count of values in a row, which one spoilt row does not decide."""
    return Counter(len(cells) for line in lines[:20] if (cells := _cells(line))).most_common(1)[0][
        0
    ]


def _at2_header(lines: list[str]) -> tuple[int, int, float] | None:
    for number, line in enumerate(lines[:HEADER_WITHIN], 1):
        for style in _AT2_HEADERS:
            if match := style.search(line[:200]):
                return number, int(match[1]), _value(match[2], number)
    return None


def _at2_values(lines: list[str], start: int, points: int) -> tuple[Array, list[str]]:
    """With no times, a value that is missing cannot be placed; one that is spoilt can."""
    _check_count(points)
    values, faults = [], []
    for number, line in enumerate(lines[start:], start + 1):
        for word in _FUSED.sub(" ", line).split():
            try:
                values.append(_value(word.rstrip(",;"), number))
            except InputError as fault:
                if len(values) < points:
                    values.append(np.nan)
                    faults.append(fault)
    # Some files fill their last line with zeros, which could hide a word that is no reading.
    if len(values) < points or any(values[points:]) or (faults and len(values) > points):
        count = InputError("NPTS", f"is {points}, but the file holds {len(values)} values")
        raise next(iter(faults), count)
    notes = check_spoilt(faults, points)
    return bridged(np.array(values)), notes


def _first_reading(lines: list[str]) -> int:
    """Its index. A spoilt one counts too, or it would hide the header and its units."""
    for start, cells in enumerate(map(_cells, lines)):
        if len(cells) > 1 and _IS_NUMBER(cells[0]) and not cells[1].isalpha():
            above = re.split(r"[\s,;|]+", lines[start - 1].strip()) if start > 1 else []
            if any(map(_IS_NUMBER, above)):
                width = _usual_width(lines[start : start + 20])
                with suppress(InputError):
                    headed = [layout(lines[:at], width).headings for at in (start - 1, start)]
                    return start - bool(headed[0] and not headed[1])
            return start
    raise InputError("", _NO_RECORD)


def _readings(lines: list[str]) -> tuple[int, Layout, list[int], Array, list[InputError]]:
    """The count of lines above the readings, their layout, the sound rows, and the faults."""
    start = _first_reading(lines)
    usual = _usual_width(lines[start : start + 20])
    columns = layout(lines[:start], usual)
    width = len(columns.headings) or 2
    check_titles([] if columns.headings and usual > 2 else lines[:start])
    if usual != width:
        raise InputError(
            f"row {start + 1}",
            f"needs a time and an acceleration, but has {usual} values; "
            "head the columns, as in: time (s), acceleration (g)",
        )
    numbers, readings, faults = [], [], []
    for number, line in enumerate(lines[start:], start + 1):
        cells = _cells(line)
        if not cells or re.match(r"#(?!n/a|\S+!)", cells[0]):  # a note, but not a formula's error
            continue
        try:
            if len(cells) != width:
                raise InputError(f"row {number}", f"needs {width} values, but has {len(cells)}")
            readings.append([_value(cells[index], number) for index in columns[:2]])
            numbers.append(number)
        except InputError as fault:
            faults.append(fault)
        if len(numbers) + len(faults) > MOST_POINTS:
            break
    _check_count(len(numbers) + len(faults))
    return start, columns, numbers, np.array(readings).reshape(-1, 2), faults


def _columns(lines: list[str]) -> tuple[int, Layout, Array, Array, list[str]]:
    """The count of lines above the readings, their layout, times in s, accelerations, warnings."""
    start, columns, numbers, readings, faults = _readings(lines)
    disordered = mistimed(readings[:, 0], numbers)
    notes = check_spoilt([*faults, *disordered.values()], len(numbers) + len(faults))
    times, values = np.delete(readings, list(disordered), axis=0).T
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
    said = (
        f" {columns.heading(columns.time)}"
        if columns.headings
        else " ".join(lines[start - 1 : start])
    )
    in_ms = re.search(r"[(\[_\s]ms(?:ec)?(?![\w/-])", said)
    times = times / 1000 if in_ms else times
    return start, columns, times, values, notes + gaps(times)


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
        raise InputError("", _NO_RECORD)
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
    if not given and 0 < abs(motion.peak) * size < _FAINT_PEAK and unit not in (None, "g"):
        peak = f"{abs(motion.peak) * size:.2g} g"
        warnings += (f"The file's unit was read as {unit}, so its peak is only {peak}; check it.",)
    return replace(motion, acceleration=motion.acceleration * size, warnings=warnings)
