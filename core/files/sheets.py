"""From delimited text or a workbook to numbered rows of cells."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import TypeAlias

from ..model.columns import listed
from ..model.errors import InputError
from .text import decode_aloud, plain, visible
from .workbook_cells import cell_name
from .workbooks import is_workbook, worksheets

Cell: TypeAlias = str | float
Row: TypeAlias = tuple[int, list[Cell]]  # its number as an editor shows it, and its cells

HEADER_WITHIN = 60  # rows
_DELIMITERS = ",;\t|\u060c\u061b\uff0c\uff1b"
_MOST_ROWS = 1_048_576  # a spreadsheet's own limit
_SPACED_CONE = re.compile(r"^ *(depth|z)\b[^,;\t\n]{0,80} q[ct]\b", re.IGNORECASE | re.MULTILINE)
_AGS_START = re.compile(r'^"?(GROUP"?[,;\t]|\*\*\??[A-Z]{4}\b)', re.MULTILINE)
_AGS_LINE = re.compile(r'\s*("[^",]|""?,"|"?(DATA|GROUP|HEADING|UNIT|TYPE)\b)')


@dataclass(frozen=True)
class Sheet:
    """The rows that hold anything. Text has a delimiter and no name; a worksheet, the reverse.

    With a `fault`, a stray quotation mark has spoilt a row, and each line was read by itself.
    """

    rows: list[Row]
    name: str = ""
    delimiter: str = ""
    warnings: tuple[str, ...] = ()
    fault: InputError | None = None
    errors: tuple[tuple[int, int], ...] = ()  # the rows and columns of failed formulas, from 1

    def place(self, row: int, column: str = "") -> str:
        """Where a cell is, for a message."""
        sheet = f'sheet "{self.name}", ' if self.name else ""
        return f"{sheet}row {row}" + (f', column "{column}"' if column else "")


class _Respelt(str):
    """A cell with ASCII digits and signs, for reading numbers. A name needs it as `typed`."""

    typed: str


def as_cell(value: Cell) -> Cell:
    if not isinstance(value, str):
        return value
    if value.isascii():
        return value.strip()
    cell = _Respelt(plain(value).strip())
    cell.typed = visible(value)
    return cell


def as_typed(cell: Cell) -> str:
    """A cell as a name, in the digits and signs that it was written in."""
    return cell_text(cell.typed if isinstance(cell, _Respelt) else cell)


def cell_text(cell: Cell) -> str:
    """A cell as it reads on the screen: joint 1 is not "1.0"."""
    return " ".join(cell.split()) if isinstance(cell, str) else f"{cell:.15g}"


def parse_sheets(content: bytes, is_heading: Callable[[str], bool]) -> list[Sheet]:
    """A file's sheets. Text is split by the delimiter that shows the most headings in one row."""
    if is_workbook(content):
        return workbook_sheets(content)
    text, warnings = decode_aloud(content)
    text = visible(text)
    if (lines := text.count("\n")) > _MOST_ROWS:
        raise InputError("", f"has {lines:,} rows; the limit is {_MOST_ROWS:,}")

    def headings(delimiter: str) -> int:
        rows = islice(_split(text[:30_000], delimiter, strict=False), HEADER_WITHIN)
        return max((sum(is_heading(str(cell)) for cell in cells) for _, cells in rows), default=0)

    delimiter = max(_DELIMITERS, key=headings)
    if headings(delimiter) < 2 and (header := _SPACED_CONE.search(text[:30_000])):
        return [Sheet(list(_by_spaces(text, header.start())), "", "\t", warnings)]
    if _AGS_START.search(text[:5000]):
        return [Sheet(list(_by_line(text, delimiter, True)), "", delimiter, warnings)]
    try:
        return [Sheet(list(_split(text, delimiter, strict=True)), "", delimiter, warnings)]
    except InputError as fault:
        return [Sheet(list(_by_line(text, delimiter, False)), "", delimiter, warnings, fault)]


def _by_spaces(text: str, header: int) -> Iterator[Row]:
    """Spaces cannot show which cell is blank, so a short row is left whole, to be rejected."""
    between = re.compile(r"\s+(?![\s(\[])")
    first = text.count("\n", 0, header) + 1
    width = len(between.split(text[header:].partition("\n")[0].strip()))
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        cells = line.split() if number > first else between.split(line)
        if line:
            whole = number >= first and len(cells) == width
            yield number, list(map(as_cell, cells if whole else [line]))


def _by_line(text: str, delimiter: str, is_ags: bool) -> Iterator[Row]:
    """Rows that no quotation mark can run together. AGS files often leave inch marks undoubled."""
    continued = is_ags and "<CONT>" in text and "**" in text  # the spaces at a break then matter
    records: list[tuple[int, str]] = []
    for number, line in enumerate(text.split("\n"), 1):
        last = records[-1][1] if is_ags and records and not _AGS_LINE.match(line) else ""
        if len(last) < 20_000 and last.count('"') % 2:  # a line break inside a field
            records[-1] = records[-1][0], f"{last} {line.strip()}".strip(" ")
        elif line.strip():
            records.append((number, line.strip(" ")))
    for number, line in records:
        try:
            cells = next(
                csv.reader([line], delimiter=delimiter, skipinitialspace=True, strict=True)
            )
        except csv.Error:
            mark = re.escape(delimiter)
            between = rf'"\s*{mark}\s*"' if is_ags and line[0] == '"' else mark
            cells = re.split(between, line.removeprefix('"').removesuffix('"'))
        if any(stripped := list(map(as_cell, cells))):
            yield number, list(cells) if continued else stripped


def _split(text: str, delimiter: str, strict: bool) -> Iterator[Row]:
    # A last line of our own shows whether a stray quotation mark has swallowed the rest.
    lines = io.StringIO(f"{text}\n\x00" if strict else text)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    unclosed = "a quotation mark is never closed, or a cell is too long"
    number = 1
    try:
        for cells in reader:
            if cells and cells[-1].endswith("\x00"):
                if cells != ["\x00"]:
                    raise InputError(f"row {number}", unclosed)
            elif any(stripped := list(map(as_cell, cells))):
                yield number, stripped
            number = reader.line_num + 1
    except csv.Error:
        raise InputError(f"row {number}", unclosed) from None


def workbook_sheets(content: bytes) -> list[Sheet]:
    """The worksheets that hold anything."""
    sheets = []
    for name, grid, errors in worksheets(content):
        rows = ((number, list(map(as_cell, cells))) for number, cells in grid)
        filled = [(number, cells) for number, cells in rows if cells.count("") < len(cells)]
        names = listed([cell_name(*place) for place in errors], 10)
        note = f'On sheet "{name}", cells with a formula error or no value were read as blank'
        warnings = (f"{note}: {names}.",) if errors else ()
        sheets.append(Sheet(filled, name, warnings=warnings, errors=tuple(errors)))
    return [sheet for sheet in sheets if sheet.rows]


def sheets_not_used(sheets: Iterable[Sheet]) -> list[str]:
    """A warning that names them, if there are any."""
    names = [f'"{sheet.name}"' for sheet in sheets if sheet.name]
    return [f"Sheets or tables not used: {listed(names, 40)}."] if names else []
