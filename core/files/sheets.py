"""From delimited text or a workbook to numbered rows of cells."""

import csv
import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import TypeAlias

from ..model.errors import InputError
from .text import check_size, decode_aloud, plain

Cell: TypeAlias = str | float
Row: TypeAlias = tuple[int, list[Cell]]  # its number as an editor shows it, and its cells

HEADER_WITHIN = 60  # rows
_DELIMITERS = ",;\t|\u060c\u061b"
_MOST_ROWS, _MOST_CELLS = 1_048_576, 20_000_000  # the rows are a spreadsheet's own limit
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FILLED_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"[^>]*(?<!/)>')
_ERROR_CELL = re.compile(rb'<c r="(\w+)"[^>]* t="e"')
_ODS_PARTS = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(\s[^>]*)?>")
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

    def place(self, row: int, column: str = "") -> str:
        """Where a cell is, for a message."""
        sheet = f'sheet "{self.name}", ' if self.name else ""
        return f"{sheet}row {row}" + (f', column "{column}"' if column else "")


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_EXCEL))


def cell_text(cell: Cell) -> str:
    """A cell as it reads on the screen: joint 1 is not "1.0"."""
    return " ".join(cell.split()) if isinstance(cell, str) else f"{cell:.15g}"


def parse_sheets(content: bytes, is_heading: Callable[[str], bool]) -> list[Sheet]:
    """A file's sheets. Text is split by the delimiter that shows the most headings in one row."""
    if is_workbook(content):
        return workbook_sheets(content)
    text, warnings = decode_aloud(content)
    text = plain(text)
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
            yield number, list(cells) if number >= first and len(cells) == width else [line]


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
        if any(stripped := [cell.strip() for cell in cells]):
            yield number, list(cells if continued else stripped)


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
            elif any(stripped := [cell.strip() for cell in cells]):
                yield number, list(stripped)
            number = reader.line_num + 1
    except csv.Error:
        raise InputError(f"row {number}", unclosed) from None


def workbook_sheets(content: bytes) -> list[Sheet]:
    """The worksheets of an xlsx, xls or ods file."""
    from python_calamine import CalamineError, CalamineWorkbook

    check_size(len(content))
    try:
        warnings = _inspect_archive(content) if content.startswith(_ZIP) else ()
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        grids = {
            name: book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            for name in book.sheet_names
        }
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError):
        raise InputError(
            "", "the file is not a workbook, or is damaged, or is locked with a password"
        ) from None
    sheets = []
    for name, grid in grids.items():
        rows = ((number, [_cell(value) for value in row]) for number, row in enumerate(grid, 1))
        filled = [(number, cells) for number, cells in rows if cells.count("") < len(cells)]
        sheets.append(Sheet(filled, name=name, warnings=warnings))
    return [sheet for sheet in sheets if sheet.rows]


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return plain(str(value)).strip()


def _inspect_archive(content: bytes) -> tuple[str, ...]:
    """Refuse what would fill the memory, and warn of formula errors, which read as blanks."""
    errors: list[bytes] = []
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        check_size(sum(member.file_size for member in archive.infolist()), " once unzipped")
        for member in archive.infolist():
            part = archive.read(member)
            if member.filename == "content.xml":
                errors += _ods_errors(part)
            if "worksheets/" not in member.filename:
                continue
            errors += _ERROR_CELL.findall(part)
            cells = _FILLED_CELL.findall(part)
            rows = max((int(row) for _, row in cells), default=0)
            columns = max(map(_column_number, {letters for letters, _ in cells}), default=0)
            if rows * columns > _MOST_CELLS:
                raise InputError(
                    "",
                    f"a sheet spans {rows:,} rows by {columns:,} columns, over the limit of "
                    f"{_MOST_CELLS:,} cells; clear any stray cell far from the table",
                )
    names = b", ".join(errors[:10]).decode()
    return (f"Cells with a formula error were read as blank: {names}.",) if errors else ()


def _ods_errors(content: bytes) -> Iterator[bytes]:
    """The names of the cells with a formula error. Runs of like rows and cells are written once."""
    row = next_row = column = 0
    for part in _ODS_PARTS.finditer(content):
        tag, attributes = part[1], part[2] or b""
        repeated = re.search(rb'-repeated="(\d{1,9})"', attributes)
        count = int(repeated[1]) if repeated else 1
        if tag == b"table":
            next_row = 1
        elif tag == b"table-row":
            row, next_row, column = next_row, next_row + count, 0
        else:
            shown = content[part.end() : part.end() + 20].lstrip()
            failed = b"formula=" in attributes and shown.startswith((b"<text:p>#", b"<text:p>Err:"))
            if failed or b'value-type="error"' in attributes:
                yield from (b"%s%d" % (_letters(column + n), row) for n in range(min(count, 10)))
            column += count


def _letters(index: int) -> bytes:
    return (_letters(index // 26 - 1) if index >= 26 else b"") + bytes([65 + index % 26])


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))
