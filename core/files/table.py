"""A table inside a sheet: its header, its units, and its numbers in stored units."""

import math
import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from ..model.cases import Array
from ..model.errors import InputError
from ..model.units import stored_unit, unit_factor
from .numbers import Written, read_written
from .sheets import HEADER_WITHIN, Cell, Row, Sheet, cell_text

# The most that a quantity can be, in stored units: 1,500 m is no depth, so that comma is decimal.
_PLAUSIBLE = {
    "length": 500.0,
    "force": 1e5,
    "moment": 1e5,
    "pressure": 1e8,
    "unit_weight": 50.0,
    "angle": 90.0,
    "number": 500.0,
}
_DEEPEST = 5000.0  # m
_BLANKS = {"", "-", "--", "–", "—", "n/a", "na", "none", "null", "dry", "not encountered"}
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_TOTAL = re.compile(r"(grand |sub ?-?)?(totals?|sum|جمع|مجموع)( \w+)?:?", re.IGNORECASE)
_LOCAL_UNITS = {"متر": "m", "کیلونیوتن": "kN", "تن": "tf", "tonne": "tf", "tonnes": "tf"} | {
    **dict.fromkeys(("metre", "metres", "meter", "meters", "mbgl"), "m"),
    **dict.fromkeys(("feet", "foot"), "ft"),
    **{"lbs": "lb", "k": "kip", "kft": "kip ft", "ftkip": "kip ft", "ftkips": "kip ft"},
    "degree": "deg",
}


@dataclass(frozen=True)
class Heading:
    """`name` is the text less its unit. `role` is empty where the reader does not know it."""

    index: int
    text: str
    name: str
    unit: str
    role: str = ""

    @property
    def measures(self) -> str:
        """The kind of quantity that its unit shows, if any."""
        return _kind_of_unit(self.unit)


class Vocabulary:
    """Each role's spellings, as a pattern over a heading's lower-case letters and digits."""

    def __init__(self, patterns: Mapping[str, str]) -> None:
        self._patterns = {role: re.compile(pattern) for role, pattern in patterns.items()}

    def role(self, name: str) -> str:
        key = key_of(name)
        return next((role for role, known in self._patterns.items() if known.fullmatch(key)), "")

    def heading(self, index: int, cell: Cell) -> Heading:
        text = cell_text(cell)[:120]
        name, unit = text, ""
        if brackets := _BRACKETS.findall(text):
            name, unit = _BRACKETS.sub(" ", text), brackets[-1]
        elif not self.role(text):
            for gap in re.finditer(r"[\s_,/:]+(?:in )?", text):
                suffix = text[gap.end() :]
                spellings = filter(
                    _kind_of_unit, (suffix.replace("_", ""), suffix.replace("_", "/"))
                )
                # "Moment in X" and "Dead N" end in a word, and not in inches or newtons.
                if suffix.lower() not in ("in", "n") and (spelling := next(spellings, "")):
                    name, unit = text[: gap.start()], spelling
                    break
        return Heading(index, text, cell_text(name), _unit(unit), self.role(name))


def key_of(text: str) -> str:
    """Letters and digits alone, in lower case. Windows-1256 has only the Arabic yeh and kaf."""
    folded = unicodedata.normalize("NFKC", text).casefold()
    return re.sub(r"[\W_]", "", folded).replace("ي", "ی").replace("ك", "ک")


@lru_cache(maxsize=1024)
def _kind_of_unit(unit: str) -> str:
    """What a unit measures, or nothing if it is not one."""
    for kind in _PLAUSIBLE if _unit(unit) else ():
        try:
            unit_factor(_unit(unit), kind)
        except ValueError:
            continue
        return kind
    return ""


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.lower() in _BLANKS


def _unit(text: str) -> str:
    unit = text.strip("()[] ")
    blank = is_blank(unit) or unit.lower() in ("text", "unitless")
    return "" if blank else _LOCAL_UNITS.get(key_of(unit), unit)


class Table:
    """Rows under headings. Reading a column adds to `warnings` whatever had to be assumed."""

    def __init__(self, sheet: Sheet, headings: list[Heading], rows: list[Row]) -> None:
        self.sheet, self.headings, self.rows = sheet, headings, rows
        self.warnings = list(sheet.warnings)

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

    def numbers(self, heading: Heading | None, kind: str, required: bool = False) -> Array:
        """A column in stored units, with NaN for a blank."""
        values = np.full(len(self.rows), math.nan)
        if heading is None:
            return values
        factor = None
        for position, cell in enumerate(self.cells(heading)):
            if is_blank(cell):
                if required:
                    raise self.error(position, heading, "is blank; it needs a number")
                continue
            try:
                written = read_written(cell)
                if written.unit:
                    size = unit_factor(_unit(written.unit), kind)
                else:
                    size = factor = factor or self._factor(heading, kind)
                values[position] = self._settle(written, size, kind) * size
            except InputError:
                raise
            except ValueError as error:
                raise self.error(position, heading, str(error)) from None
        return values

    def depths(self, heading: Heading | None, required: bool = True) -> list[float]:
        """A column of depths below the ground, in m."""
        depths = self.numbers(heading, "length", required).round(9)
        for position in np.flatnonzero((depths < 0) | (depths > _DEEPEST))[:1]:
            assert heading is not None
            cause = f"{depths[position]:g} m is not a depth from 0 to {_DEEPEST:g} m below ground"
            raise self.error(int(position), heading, cause)
        return [float(depth) for depth in depths]

    def percentages(self, heading: Heading | None) -> list[float | None]:
        """A column written as 60, 60 % or 0.6, in per cent. Zero is a blank."""
        values = self.numbers(heading and replace(heading, unit=""), "number")
        return [float(v if v > 1 else v * 100) if v > 0 else None for v in values]

    def leave_out(self, position: int, cause: str) -> None:
        self.warnings.append(f"Left out, as {cause}: {self.sheet.place(self.rows[position][0])}.")

    def note_unused(self, headings: list[Heading]) -> None:
        """Warn of those among these columns that hold anything."""
        unused = [heading for heading in headings if any(self.cells(heading))]
        if unused:
            names = ", ".join(
                f'"{h.text}"' if h.text else f"no. {h.index + 1}" for h in unused[:12]
            )
            self.warnings.append(f"Columns not used: {names}.")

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
        if abs(grouped) * size > _PLAUSIBLE[kind]:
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
        raise ValueError(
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
            for cell in self.cells(heading):
                try:
                    written = read_written(cell)
                except ValueError:
                    continue
                if not written.doubtful or abs(written.value) * 1000 > most:
                    marks.add(written.mark)
        return marks - {""}


def find_table(
    sheet: Sheet, vocabulary: Vocabulary, is_header: Callable[[list[Heading]], bool]
) -> Table | None:
    """The table under the first row that is a header; titles above it are passed over."""
    for position, (_, cells) in enumerate(sheet.rows[:HEADER_WITHIN]):
        headings = [vocabulary.heading(index, cell) for index, cell in enumerate(cells[:500])]
        rows = sheet.rows[position + 1 :]
        repeats = [cells]
        if rows and _is_units_row(rows[0][1]):
            repeats.append(rows[0][1])
            units = dict(enumerate(_unit(cell_text(cell)) for cell in rows[0][1]))
            headings = [replace(h, unit=units.get(h.index) or h.unit) for h in headings]
        if is_header(headings):
            table = Table(sheet, headings, [])
            table.rows = [row for row in rows if row[1] not in repeats and _is_data(table, row)]
            if not table.rows:
                raise InputError(sheet.place(sheet.rows[position][0]), "no rows follow this header")
            return table
    return None


def _is_units_row(cells: list[Cell]) -> bool:
    texts = [cell_text(cell) for cell in cells]
    return not any(re.match(r"[-+.]?\d", text) for text in texts) and any(map(_kind_of_unit, texts))


def _is_data(table: Table, row: Row) -> bool:
    """Notes and totals are left out by name. A row longer than the header is refused."""
    number, cells = row
    first = next(cell for cell in cells if cell != "")
    if isinstance(first, str):
        alone = cells.count("") == len(cells) - 1
        note = first.startswith(("# ", "//")) or (alone and first.startswith(("#", "```")))
        if note or (alone and first.count(" ") >= 2) or _TOTAL.fullmatch(first):
            place = table.sheet.place(number)
            table.warnings.append(f'Left out as a note or a total: {place}, "{first[:40]}".')
            return False
    if table.sheet.delimiter:
        width = len(table.headings)
        while width and not table.headings[width - 1].text:
            width -= 1
        if len(cells) > width and any(cells[width:]):
            raise InputError(
                table.sheet.place(number),
                f"has more cells than the header's {width}; put quotation marks round any cell "
                f'that holds a "{table.sheet.delimiter}"',
            )
    return True
