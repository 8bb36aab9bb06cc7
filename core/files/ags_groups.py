"""The syntax of AGS3 and AGS4: from rows of cells to one table a group."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ..model.cases import Array
from ..model.errors import InputError
from .headings import Heading
from .numbers import Written
from .sheets import HEADER_WITHIN, Cell, Row, Sheet, cell_text
from .table import Table

_RENAMED = {"HOLE_ID": "LOCA_ID"}  # AGS3's name for what AGS4 keys every row on
_NO_RESULT = re.compile(r"n\.?/?[pdrt]\.?|nil|non[- ]?plastic|damp|-?9{5,}(\.\d*)?", re.IGNORECASE)


class Group(Table):
    """A group's rows, in which a bad row or column costs only itself."""

    def __init__(self, sheet: Sheet, name: str) -> None:
        super().__init__(sheet, [], [])
        self.name = name
        self._asked: set[str] = set()

    def unread(self) -> list[str]:
        """The headings that hold anything, and that no reader has asked for."""
        others = (h for h in self.headings if h.role not in self._asked)
        return [h.text for h in others if h.text != "HEADING" and any(self.cells(h))]

    def first(self, name: str) -> Heading | None:
        """The first column of this name that holds anything."""
        self._asked.add(name)
        found = (heading for heading in self.headings if heading.role == name)
        return next((h for h in found if any(cell != "" for cell in self.cells(h))), None)

    def need(self, name: str) -> Heading:
        self._asked.add(name)
        heading = next((h for h in self.headings if h.role == name), None)
        if heading is None:
            raise InputError(name, "this heading is missing from its group")
        return heading

    def words(self, *names: str) -> list[str]:
        """The text of these columns, joined row by row."""
        columns = [self.texts(self.first(name)) for name in names]
        return [" ".join(row).strip() for row in zip(*columns, strict=True)]

    def holes(self) -> Iterator[tuple[int, str]]:
        """The position and hole of each row that has one."""
        for row, name in enumerate(self.typed(self.need("LOCA_ID"))):
            if name:
                yield row, name
            else:
                self.leave_out(row, "it names no hole")

    def values(self, name: str, kind: str, unit: str = "") -> Array:
        """A column in stored units. `unit` is the standard's, for a file that gives none."""
        heading = self.first(name)
        if heading is None:
            return np.full(len(self.rows), math.nan)
        unit = "" if kind == "number" else heading.unit or unit
        try:
            return self.numbers(replace(heading, unit=unit), kind)
        except InputError as error:
            self.warnings.append(f"{name} was not read: {error.cause}.")
            return np.full(len(self.rows), math.nan)

    def _settle(self, written: Written, size: float, kind: str) -> float:
        """AGS has no thousands separators."""
        return written.value if written.mark == "." else super()._settle(written, size, kind)

    def tidy(self, cell: Cell) -> Cell:
        """# marks an assumed value, and > one beyond the gauge, whose limit is a safe value."""
        if isinstance(cell, str) and cell:
            return "" if _NO_RESULT.fullmatch(cell) else cell.strip("#* ").lstrip("> ")
        return cell


def groups_in(sheets: list[Sheet]) -> list[Group]:
    """The groups of an AGS file, or of a workbook with one on each sheet; none if it is neither."""
    groups: list[Group] = []
    for sheet in sheets:
        starts = [cell_text(cells[0]).upper() for _, cells in sheet.rows[:HEADER_WITHIN]]
        if "HEADING" in starts:
            groups += _version_4(sheet)
        elif any(re.fullmatch(r"\*\*\??[A-Z0-9]{3,4}", start) for start in starts):
            groups += _version_3(sheet)
    return groups


def _version_4(sheet: Sheet) -> list[Group]:
    groups = [Group(sheet, sheet.name.upper())]
    for number, cells in sheet.rows:
        group, descriptor = groups[-1], cell_text(cells[0]).upper()
        if descriptor == "GROUP":
            groups.append(Group(sheet, cell_text([*cells, ""][1]).upper()))
        elif descriptor == "HEADING":
            group.headings = _headings(cells)
        elif descriptor == "UNIT":
            _set_units(group, cells)
        elif descriptor == "DATA":
            _add(group, (number, cells))
        elif descriptor != "TYPE":
            group.skip(f"Left out, as it is not AGS4 data: {sheet.place(number)}.")
    return groups


def _version_3(sheet: Sheet) -> list[Group]:
    """A line of headings or of units that ends in a comma runs on in the next."""
    groups = [Group(sheet, "")]
    names: list[Cell] = []
    units: list[Cell] = []
    kept, spaced = False, _keeps_spaces(sheet)
    for number, written in sheet.rows:
        cells: list[Cell] = [cell if cell_text(cell) else "" for cell in written]
        group, start = groups[-1], cell_text(cells[0]).upper()
        if start.startswith("**"):
            groups.append(Group(sheet, start.lstrip("*?")))
            names, units, kept = [], [], False
        elif start.startswith("*") and not group.rows:
            names += [cell for cell in cells if cell != ""]
            group.headings = _headings(names)
        elif start == "<UNITS>" or (
            0 < len(units) < len(names) and not group.rows and len(cells) < len(names)
        ):
            runs_on = cells[-1] == "" and len(units) + len(cells) <= len(names)
            units += cells[:-1] if runs_on else cells
            _set_units(group, ["", *units[1:]])
        elif start != "<CONT>":
            kept = _add(group, (number, cells))
        elif kept:
            above = group.rows[-1][1]
            for index, cell in enumerate(cells[1 : len(above)], 1):
                above[index] = _continued(above[index], cell, spaced)
    for _, cells in (row for group in groups for row in group.rows):
        cells[:] = [cell.strip() if isinstance(cell, str) else cell for cell in cells]
    return groups


def _keeps_spaces(sheet: Sheet) -> bool:
    """Most programs break text anywhere, and keep its spaces. Others drop one at each break."""
    return any(
        str(start).endswith(" ") or str(rest).startswith(" ")
        for (_, above), (_, cells) in pairwise(sheet.rows)
        if cells[0] == "<CONT>"
        for start, rest in zip(above, cells, strict=False)
        if cell_text(start) and cell_text(rest)
    )


def _continued(start: Cell, rest: Cell, spaced: bool) -> Cell:
    if start == "" or rest == "":
        return rest if start == "" else start
    in_word = re.fullmatch(r"[A-Z]{2}|\d\d|.[.,;)]", f"{str(start)[-1]}{str(rest)[0]}")
    return f"{start}{'' if spaced or in_word else ' '}{rest}"


def _headings(cells: list[Cell]) -> list[Heading]:
    names = enumerate(cell_text(cell).upper().lstrip("*?") for cell in cells)
    return [Heading(index, n, n, "", _RENAMED.get(n, n)) for index, n in names if n]


def _set_units(group: Group, cells: list[Cell]) -> None:
    units = dict(enumerate(map(cell_text, cells)))
    group.headings = [h.in_unit(units.get(h.index, "")) for h in group.headings]


def _add(group: Group, row: Row) -> bool:
    """A row of the wrong length has lost or gained a field, so its values may have shifted."""
    number, cells = row
    width = group.headings[-1].index + 1 if group.headings else 0
    if len(cells) >= width and not any(cells[width:]):
        group.rows.append(row)
        return True
    cause = f"has {len(cells)} fields, but its group has {width} headings"
    group.reject(InputError(group.sheet.place(number), cause))
    return False
