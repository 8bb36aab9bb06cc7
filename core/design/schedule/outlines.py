"""A foundation plan as plain shapes, which the chart and the CAD file both draw. Lengths are m."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from ...model.cases import Array
from ...model.columns import listed
from ..joined.plans import Plan
from .result import Schedule, ScheduledFooting
from .site import Site

_NO_FOOTING = 0.5  # the side of the mark that stands for one


@dataclass(frozen=True)
class Outline:
    """A footing, a raft or a cap. One with no `mark` only shows where a footing is missing."""

    mark: str | None
    family: str | None  # what its colour stands for
    columns: str
    plan: Plan
    status: str
    load: float | None
    settlement: float | None
    utilisation: float | None
    circle: bool = False
    piles: tuple[tuple[float, float, float], ...] = ()  # from its centre, with their diameters


@dataclass(frozen=True)
class Drawing:
    """If no column has coordinates, the outlines are set out in rows, and nothing is `surveyed`."""

    outlines: Sequence[Outline]
    ids: Sequence[str]
    columns: Array  # rows of `Plan`
    boundary: Array | None
    depth: float
    surveyed: bool = True
    square_piles: bool = False
    straps: Sequence[Plan] = ()

    @classmethod
    def of(
        cls, site: Site, outlines: Sequence[Outline], depth: float, square_piles: bool = False
    ) -> Self:
        placed, positions = site.placed, site.positions
        if surveyed := bool(placed.any()):
            ids = [name for name, there in zip(site.ids, placed, strict=True) if there]
            unplaced = set(site.ids) - set(ids)
            outlines = [each for each in outlines if each.columns not in unplaced]
            columns = np.column_stack([positions, site.columns, np.zeros(len(placed))])[placed]
        else:
            row, place = np.divmod(np.arange(len(outlines)), int(np.sqrt(2 * len(outlines))))
            sides = np.array([each.plan[2:4] for each in outlines]).max(axis=0)
            centres = np.column_stack([place, -row]) * 1.3 * sides
            outlines = [
                replace(each, plan=each.plan._replace(x=x, y=y))
                for each, (x, y) in zip(outlines, centres.tolist(), strict=True)
            ]
            ids = [each.columns for each in outlines]
            columns = np.column_stack([centres, site.columns[: len(ids)], np.zeros(len(ids))])
        boundary = site.boundary if site.bounded else None
        return cls(outlines, ids, columns, boundary, depth, surveyed, square_piles)


def schedule_drawing(result: Schedule) -> Drawing:
    """Each footing once, with its straps."""
    assert result.site is not None
    types, footing = {each.name: each for each in result.types}, result.design.need_footing()
    shared: dict[tuple[str, ...], list[ScheduledFooting]] = {}
    for row in result.footings:
        shared.setdefault(row.columns if row.kind == "combined" else (row.id,), []).append(row)
    outlines = []
    for names, rows in shared.items():
        row, each = rows[0], types.get(rows[0].type or "")
        sides = row.width or _NO_FOOTING, row.length or _NO_FOOTING
        plan = (
            each.joined.plan if each and each.joined else Plan(row.x or 0.0, row.y or 0.0, *sides)
        )
        outlines.append(
            Outline(
                row.type,
                each.form if each and each.joined else row.type,
                listed(names),
                plan,
                ", ".join(row.problems).capitalize() or "Passes",
                sum(own.vertical or 0.0 for own in rows) if each else None,
                row.settlement,
                row.utilisation,
                circle=footing.shape == "circle" and not (each and each.joined),
            )
        )
    straps = [beam.plan for each in result.types if each.joined for beam in each.joined.straps]
    return replace(Drawing.of(result.site, outlines, footing.depth), straps=straps)
