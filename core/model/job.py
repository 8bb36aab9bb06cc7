"""What a saved job holds beside its designs: who answers for it, and its building's loads."""

from collections.abc import Sequence
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from .base import Quantity, Table
from .columns import ACTIONS, MOST_COLUMNS, CaseKind, ColumnLoads, LoadCase
from .errors import InputError
from .footing import Load

USUAL_TYPES, MOST_TYPES = 6, 50
SchemeName = Literal["pads", "raft", "piles"]
_PLACE = Field(ge=-1e9, le=1e9)


class Job(Table):
    """The title block of every report."""

    number: str = ""
    revision: str = ""
    author: str = ""
    checker: str = ""


class StoredCase(Table):
    """Each of `loads` is a step: a line for each column, with "-" where it has none."""

    name: str
    kind: CaseKind
    steps: tuple[str, ...] = Field(default=("",), min_length=1)
    loads: tuple[str, ...]


class Building(Table):
    """The columns of the schedule. Numbers are lines of text, so that thousands stay compact.

    A line of `positions` is x and y in m. A line of loads is the vertical load, the moments along
    B and L, and the shears along B and L, in kN and kN m.
    """

    file: str = ""
    columns: tuple[str, ...] = Field(min_length=1, max_length=MOST_COLUMNS)
    positions: str = ""
    cases: tuple[StoredCase, ...] = Field(min_length=1)
    remarks: tuple[str, ...] = ()  # of the file's reader

    @classmethod
    def of(cls, loads: ColumnLoads, file: str = "") -> Self:
        cases = [
            {"name": case.name, "kind": case.kind, "steps": case.steps}
            | {"loads": list(map(_text, case.actions, case.given))}
            for case in loads.cases
        ]
        positions = _text(loads.positions, loads.placed) if loads.placed.any() else ""
        about = {"file": file, "columns": loads.ids, "remarks": list(map(str, loads.warnings))}
        return cls.parse(about | {"positions": positions, "cases": cases})

    def column_loads(self) -> ColumnLoads:
        count, cases = len(self.columns), []
        for number, case in enumerate(self.cases, 1):
            field = f"cases[{number}].loads"
            if len(case.loads) != len(case.steps):
                raise InputError(field, "needs one entry for each of the steps")
            steps = np.array([_numbers(text, count, len(ACTIONS), field) for text in case.loads])
            given = ~np.isnan(steps[..., 0])
            cases.append(LoadCase(case.name, case.kind, case.steps, np.nan_to_num(steps), given))
        positions = _numbers(self.positions or "-\n" * count, count, 2, "positions")
        placed = ~np.isnan(positions[:, 0])
        return ColumnLoads(
            self.columns, np.nan_to_num(positions), placed, tuple(cases), self.remarks
        )

    @model_validator(mode="after")
    def _readable(self) -> Self:
        self.column_loads()
        return self


class Boundary(Table):
    """The site's limits, on the axes of the columns' coordinates."""

    x0: Annotated[float, _PLACE, Quantity("length", "From X")]
    y0: Annotated[float, _PLACE, Quantity("length", "From Y")]
    x1: Annotated[float, _PLACE, Quantity("length", "To X")]
    y1: Annotated[float, _PLACE, Quantity("length", "To Y")]

    @classmethod
    def of(cls, values: Sequence[float | str]) -> Self:
        """From two opposite corners: x0, y0, x1 and y1."""
        if len(values) != 4:
            raise InputError("boundary", "needs four numbers: X0,Y0,X1,Y1")
        try:
            return cls.parse(dict(zip(cls.model_fields, values, strict=True)))
        except InputError as error:
            raise InputError(f"boundary.{error.field}", error.cause) from None

    @property
    def corners(self) -> tuple[tuple[float, float], tuple[float, float]]:
        """The least, and the greatest."""
        (x0, x1), (y0, y1) = sorted((self.x0, self.x1)), sorted((self.y0, self.y1))
        return (x0, y0), (x1, y1)

    @model_validator(mode="after")
    def _has_an_area(self) -> Self:
        for key, first, last in (("x1", self.x0, self.x1), ("y1", self.y0, self.y1)):
            if abs(last - first) < 0.1:
                raise InputError(key, "leaves the site no width; give two opposite corners")
        return self


class Scheduling(Table):
    """`cases` left out are the service combinations, and `scheme` the cheapest that passes."""

    cases: tuple[str, ...] | None = None
    types: int = Field(default=USUAL_TYPES, ge=1, le=MOST_TYPES)
    boundary: Boundary | None = None
    scheme: SchemeName | None = None
    raft_settlement_limit: Annotated[
        float | None,
        Field(ge=0.1, le=2000),
        Quantity(
            "small_length",
            "Raft's limit",
            "The settlement that a raft may have. Blank: 50 mm, held between the footings' limit "
            "and twice that.",
        ),
    ] = None


_SIDE = Field(ge=0.05, le=100)


class SecondColumn(Table):
    """A column that shares a foundation with the project's own. It stands along B from that one."""

    joined_by: Literal["combined", "strap"] = "combined"
    spacing: Annotated[
        float, _SIDE, Quantity("length", "Spacing", "Between the centres of the two columns.")
    ]
    load: Load
    side: Annotated[
        float | None,
        Field(ge=0.05, le=20),
        Quantity("thickness", "Its side", "Of the second column, square. Blank: as the first."),
    ] = None
    edge: Annotated[
        float | None,
        Field(ge=0, le=100),
        Quantity(
            "length",
            "To the boundary",
            "From the first column's centre, away from the second. Blank: no boundary, or for a "
            "strap the column's own face.",
        ),
    ] = None
    along: Annotated[
        float | None,
        _SIDE,
        Quantity("length", "Side along them", "Of a combined footing. Blank: found."),
    ] = None
    across: Annotated[
        float | None,
        _SIDE,
        Quantity("length", "Side across them", "Of a combined footing. Blank: found."),
    ] = None


def _text(rows: np.ndarray, given: np.ndarray) -> str:
    lines = (
        " ".join(repr(value).removesuffix(".0") for value in row) if there else "-"
        for row, there in zip(rows.tolist(), given, strict=True)
    )
    return "\n".join(lines) + "\n"


def _numbers(text: str, count: int, width: int, field: str) -> np.ndarray:
    lines = [line.split() for line in text.splitlines() if line.strip()]
    blank = np.array([line == ["-"] for line in lines])
    try:
        rows = np.array([["nan"] * width if line == ["-"] else line for line in lines], dtype=float)
    except ValueError:
        rows = np.zeros(0)
    if rows.shape != (count, width) or not (np.abs(rows[~blank]) < 1e12).all():
        raise InputError(
            field, f'needs a line of {width} numbers, or "-", for each of the {count} columns'
        )
    return rows
