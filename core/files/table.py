"""A table inside a sheet: its header, its units, and its numbers in stored units."""

import math
import re
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np

from ..model.cases import Array
from ..model.columns import listed
from ..model.errors import InputError
from ..model.units import stored_unit, unit_factor
from .headings import Heading, Vocabulary, is_blank, key_of, kind_of_unit, plain_unit
from .numbers import Written, read_written
from .sheets import HEADER_WITHIN, Cell, Row, Sheet, as_typed, cell_text

# The most that a quantity can be, in stored units: 1,500 m is no depth, so that comma is decimal.
_PLAUSIBLE = {
    "length": 500.0,
    "force": 1e5,
    "moment": 1e5,
    "pressure": 1e8,
    "modulus": 1e8,
    "unit_weight": 50.0,
    "angle": 90.0,
    "number": 500.0,
}
_DEEPEST = 5000.0  # m
_MOST_NAMED = 5  # rows left out of one table; the rest are counted
_NUMERIC = re.compile(r"[-+.]?\d")
_RUN_TOGETHER = re.compile(r"(?!#|//)\S+( \S+)?([\s,;|]+-?[\d.]+){2,}")
_TOTAL = re.compile(r"(grand |sub ?-?)?(totals?|sum|summation|جمع|مجموع)( \w+)?:?", re.IGNORECASE)


class _AmbiguousError(ValueError):
    """A number whose mark may be decimal or may part thousands."""


class Table:
    """Rows under headings. Reading a column adds to `warnings` whatever had to be assumed.

    A bad cell reads as blank, and `notes` names it.
    """

    def __init__(self, sheet: Sheet, headings: list[Heading], rows: list[Row]) -> None:
        self.sheet, self.headings, self.rows = sheet, headings, rows
        self.warnings = list(sheet.warnings)
        self.titles: list[Row] = []  # the rows above the header
        self.faults: list[InputError] = []
        self._skipped: dict[str, None] = {}
        self._named: set[int] = set()

    def reject(self, error: InputError, position: int | None = None) -> None:
        """Refuse only the row or cell that `error` names."""
        self.faults.append(error)
        self.skip(f"Not read: {error}.")
        if position is not None:
            self._named.add(position)

    def drop_rejected(self) -> None:
        """Take out each row in which a cell was rejected."""
        self.rows = [row for place, row in enumerate(self.rows) if place not in self._named]
        self._named.clear()

    def skip(self, warning: str) -> None:
        self._skipped[warning] = None

    def notes(self) -> list[str]:
        """The warnings, with the first few rows that were left out and a count of the others."""
        skipped = list(self._skipped)
        if (more := len(skipped) - _MOST_NAMED) > 1:
            skipped = skipped[:_MOST_NAMED]
            skipped[-1] += f" So it is with {more:,} more rows or cells of the same table."
        return [*self.warnings, *skipped]

    def tidy(self, cell: Cell) -> Cell:
        """A cell less any marks that its format puts on numbers."""
        return cell

    def find(self, *roles: str) -> Heading | None:
        """The column of the first of these roles that has one."""
        for role in roles:
            found = [heading for heading in self.headings if heading.role == role]
            if len(found) > 1:
                raise self.twice(*found[:2])
            if found:
                return found[0]
        return None

    def twice(self, first: Heading, second: Heading) -> InputError:
        names = f'columns "{first.text}" and "{second.text}"'
        return InputError(names, "these headings mean the same; keep one")

    def error(self, position: int, heading: Heading, cause: str) -> InputError:
        """An error in the cell of the row at a position in `rows`."""
        return InputError(self.sheet.place(self.rows[position][0], heading.text), cause)

    def cells(self, heading: Heading | None) -> list[Cell]:
        """A column's cells; blanks if there is no such column."""
        index = heading.index if heading else math.inf
        return [cells[int(index)] if index < len(cells) else "" for _, cells in self.rows]

    def texts(self, heading: Heading | None) -> list[str]:
        return [cell_text(cell) for cell in self.cells(heading)]

    def typed(self, heading: Heading | None) -> list[str]:
        """A column of names or descriptions, as they were written."""
        return [as_typed(cell) for cell in self.cells(heading)]

    def names(self, heading: Heading | None, default: str = "") -> list[str]:
        """A column in which a blank takes the text above it, as merged cells leave it."""
        names = [default]
        for name in self.typed(heading):
            names.append(name or names[-1])
        return names[1:]

    def numbers(self, heading: Heading | None, kind: str, required: bool = False) -> Array:
        """A column in stored units, with NaN for a blank."""
        values = np.full(len(self.rows), math.nan)
        if heading is None:
            return values
        factor = None
        for position, cell in enumerate(map(self.tidy, self.cells(heading))):
            if is_blank(cell):
                if required:
                    self.reject(
                        self.error(position, heading, "is blank; it needs a number"), position
                    )
                continue
            try:
                written = read_written(cell)
                if written.unit:
                    size = unit_factor(plain_unit(written.unit), kind)
                else:
                    size = factor = factor or self._factor(heading, kind)
                values[position] = self._settle(written, size, kind) * size
            except InputError:
                raise
            except _AmbiguousError as error:  # its whole column is in doubt
                raise self.error(position, heading, str(error)) from None
            except ValueError as error:
                self.reject(self.error(position, heading, str(error)), position)
        return np.where(values == 0, 0.0, heading.sign * values)

    def depths(self, heading: Heading | None, required: bool = True) -> list[float]:
        """A column of depths below the ground, in m."""
        depths = self.numbers(heading, "length", required).round(9)
        for position in np.flatnonzero((depths < 0) | (depths > _DEEPEST)).tolist():
            assert heading is not None
            cause = f"{depths[position]:g} m is not a depth from 0 to {_DEEPEST:g} m below ground"
            self.reject(self.error(position, heading, cause), position)
            depths[position] = math.nan
        return [float(depth) for depth in depths]

    def percentages(self, heading: Heading | None) -> list[float | None]:
        """A column written as 60, 60 % or 0.6, in per cent. Zero is a blank."""
        values = self.numbers(heading and replace(heading, unit=""), "number")
        return [float(v if v > 1 else v * 100) if v > 0 else None for v in values]

    def leave_out(self, position: int, cause: str) -> None:
        """Warn of a row, unless one of its cells has already been named."""
        if position not in self._named:
            self.skip(f"Left out, as {cause}: {self.sheet.place(self.rows[position][0])}.")

    def note_unused(self, headings: list[Heading]) -> None:
        """Warn of those among these columns that hold anything."""
        unused = [heading for heading in headings if any(self.cells(heading))]
        if unused:
            names = [f'"{h.text}"' if h.text else f"no. {h.index + 1}" for h in unused]
            self.warnings.append(f"Columns not used: {listed(names, 40)}.")

    def _factor(self, heading: Heading, kind: str) -> float:
        unit = heading.unit
        if not unit and kind not in ("number", "angle"):
            others = {other.unit for other in self.headings if other.measures == kind}
            alike = len({unit_factor(other, kind) for other in others}) == 1
            unit = min(others) if alike else stored_unit(kind)
            self.warnings.append(f'Column "{heading.text}" names no unit; {unit} was assumed.')
        try:
            return unit_factor(unit, kind) if unit else 1.0
        except ValueError as error:
            raise InputError(f'column "{heading.text}"', str(error)) from None

    def _settle(self, written: Written, size: float, kind: str) -> float:
        """Decide whether the mark in a number such as 1,200 is decimal or parts thousands."""
        if not written.doubtful:
            return written.value
        grouped = round(written.value * 1000)
        if abs(grouped) * size > _PLAUSIBLE.get(kind, math.inf):
            return written.value
        marks = self._decimal_marks
        if not marks and self.sheet.delimiter == "," and written.mark == ",":
            self.warnings.append("Commas inside numbers were read as thousands separators.")
            return grouped
        if not marks and written.mark == "." and self.sheet.delimiter != ";":
            if self.sheet.delimiter != ",":
                self.warnings.append("Points inside numbers were read as decimal points.")
            return written.value
        if len(marks) == 1:
            return written.value if written.mark in marks else grouped
        raise _AmbiguousError(
            f"could be {written.value:g} or {grouped}; write it with no thousands separator, "
            "or with other than three decimals"
        )

    @cached_property
    def _decimal_marks(self) -> set[str]:
        """The marks that this table's other numbers show to be decimal."""
        marks = set()
        for heading in self.headings:
            kind = heading.measures
            if not kind and heading.role in ("", "id", "description", "case"):
                continue
            most = _PLAUSIBLE[kind] / unit_factor(heading.unit, kind) if kind else math.inf
            for cell in set(self.cells(heading)):
                try:
                    written = read_written(cell)
                except ValueError:
                    continue
                if not written.doubtful or abs(written.value) * 1000 > most:
                    marks.add(written.mark)
        return marks - {""}


def find_table(
    sheet: Sheet,
    vocabulary: Vocabulary,
    is_header: Callable[[list[Heading]], bool],
) -> Table | None:
    """The table under the first row that is a header; titles above it are passed over."""
    for position, (_, cells) in enumerate(sheet.rows[:HEADER_WITHIN]):
        headings = [vocabulary.heading(index, cell) for index, cell in enumerate(cells[:500])]
        rows = sheet.rows[position + 1 :]
        repeats = [cells]
        if rows and _is_units_row(rows[0][1]):
            repeats.append(rows[0][1])
            units = dict(enumerate(plain_unit(cell_text(cell)) for cell in rows[0][1]))
            headings = [replace(h, unit=units.get(h.index) or h.unit) for h in headings]
        if is_header(headings):
            table = Table(sheet, headings, [])
            table.titles = sheet.rows[:position]
            if sheet.fault:
                table.warnings.append(f"Each line was read by itself, as in {sheet.fault}.")
            again = list(map(_wording, repeats))
            rows = [row for row in rows if _has_number(row[1]) or _wording(row[1]) not in again]
            rows = [row for row in rows if row[1] not in repeats]
            rows = _above_next_header(table, rows, vocabulary, is_header)
            table.rows = [row for row in rows if _is_data(table, row)]
            if not table.rows:
                empty = InputError(
                    sheet.place(sheet.rows[position][0]), "no rows follow this header"
                )
                raise next(iter(table.faults), empty)
            return table
    return None


def _has_number(cells: list[Cell]) -> bool:
    return any(not isinstance(cell, str) or _NUMERIC.match(cell) for cell in cells)


def _wording(cells: list[Cell]) -> str:
    return "|".join(key_of(cell_text(cell)) for cell in cells).rstrip("|")


def _above_next_header(
    table: Table,
    rows: list[Row],
    vocabulary: Vocabulary,
    is_header: Callable[[list[Heading]], bool],
) -> list[Row]:
    """Rows under other headings or units must not be read by the first ones."""
    for position, (number, cells) in enumerate(rows):
        if _has_number(cells):
            continue
        headings = [vocabulary.heading(index, cell) for index, cell in enumerate(cells[:500])]
        units = [h for h in table.headings if h.measures and h.index < len(cells)]
        if is_header(headings) or any(
            kind_of_unit(str(cells[h.index])) == h.measures for h in units
        ):
            cause = "starts a table with other headings or units; give it a file of its own"
            table.reject(InputError(f"{table.sheet.place(number)} and all below it", cause))
            return rows[:position]
    return rows


def _is_units_row(cells: list[Cell]) -> bool:
    texts = [cell_text(cell) for cell in cells]
    return not any(_NUMERIC.match(text) for text in texts) and any(map(kind_of_unit, texts))


def _is_data(table: Table, row: Row) -> bool:
    """Notes and totals are left out by name. A row longer than the header is rejected."""
    number, cells = row
    first = next(cell for cell in cells if cell != "")
    if isinstance(first, str):
        alone = cells.count("") == len(cells) - 1
        marks = ("#", "//", "```") if alone else ("# ", "//")
        note = first.startswith(marks) and (alone or not first[2:].isdecimal())  # "# 1" is a name
        if alone and len(first) < 200 and _RUN_TOGETHER.fullmatch(first):
            table.reject(InputError(table.sheet.place(number), "has all its values in one cell"))
            return False
        if note or (alone and first.count(" ") >= 2) or _TOTAL.fullmatch(first):
            place = table.sheet.place(number)
            table.skip(f'Left out as a note or a total: {place}, "{first[:40]}".')
            return False
    if table.sheet.delimiter:
        width = len(table.headings)
        while width and not table.headings[width - 1].text:
            width -= 1
        if len(cells) > width and any(cells[width:]):
            cause = (
                f"has more cells than the header's {width}; put quotation marks round any cell "
                f'that holds a "{table.sheet.delimiter}"'
            )
            table.reject(InputError(table.sheet.place(number), cause))
            return False
    return True
