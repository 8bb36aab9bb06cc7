"""The worksheets of an xlsx, xlsm, xlsb, xls or ods file, within a bounded memory."""

import marshal
import struct
import subprocess
import sys
import zipfile
import zlib
from typing import NamedTuple
from xml.parsers.expat import ExpatError

from ..model.errors import InputError
from . import workbook_process
from .text import check_size
from .workbook_cells import Survey, survey_archive, survey_xls

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MOST_CELLS, _MOST_FILLED = 20_000_000, 5_000_000
_MOST_ROWS = 1_048_576  # a spreadsheet's own limit
_PATIENCE = 120  # s
_DAMAGED = "the file is not a workbook, or is damaged, or is locked with a password"
_DAMAGE = (zipfile.BadZipFile, zlib.error, ExpatError, struct.error, EOFError, OSError)


class Worksheet(NamedTuple):
    """The filled rows by their numbers, and the row and column of each formula with no value."""

    name: str
    rows: list[tuple[int, list[str | float]]]
    errors: list[tuple[int, int]]


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_EXCEL))


def worksheets(content: bytes) -> list[Worksheet]:
    check_size(len(content))
    try:
        surveys = survey_archive(content) if content.startswith(_ZIP) else survey_xls(content)
    except InputError:
        raise
    except (*_DAMAGE, LookupError, ValueError, RuntimeError):
        raise InputError("", _DAMAGED) from None
    _check_extent(surveys)
    errors = {index: survey.errors for index, survey in enumerate(surveys)}
    return [
        Worksheet(name, rows, errors.get(index, []))
        for index, (name, rows) in enumerate(_laid_out(content, surveys))
    ]


def _check_extent(sheets: list[Survey]) -> None:
    """A sheet is laid out as one block, from its first cell to its furthest."""
    if sum(sheet.rows * sheet.columns for sheet in sheets) > _MOST_CELLS or any(
        sheet.rows > _MOST_ROWS for sheet in sheets
    ):
        limit = f"the limit is {_MOST_ROWS:,} rows, or {_MOST_CELLS:,} cells in all sheets"
        raise _too_wide(sheets, limit)
    if (filled := sum(sheet.filled for sheet in sheets)) > _MOST_FILLED:
        raise InputError("", f"has {filled:,} filled cells; the limit is {_MOST_FILLED:,}")


def _too_wide(sheets: list[Survey], why: str) -> InputError:
    widest = max(sheets, key=lambda sheet: sheet.rows * sheet.columns)
    return InputError(
        "",
        f"a sheet spans {widest.rows:,} rows by {widest.columns:,} columns, and {why}; "
        "clear any stray cell far from the table",
    )


def _laid_out(
    content: bytes, sheets: list[Survey]
) -> list[tuple[str, list[tuple[int, list[str | float]]]]]:
    # Without -P, this folder's numbers.py would hide the standard library's.
    command = [sys.executable, "-P", workbook_process.__file__]
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=_PATIENCE)
    except subprocess.TimeoutExpired:
        raise InputError(
            "", f"the workbook was not read in {_PATIENCE} s; save it as CSV"
        ) from None
    if done.returncode == workbook_process.UNREADABLE:
        raise InputError("", _DAMAGED)
    if done.returncode and any(sheet.rows * sheet.columns > _MOST_FILLED for sheet in sheets):
        raise _too_wide(sheets, "that needs too much memory")
    if done.returncode:
        raise InputError(
            "", "the workbook is damaged, or needs too much memory; save its table as CSV"
        )
    return list(marshal.loads(done.stdout))
