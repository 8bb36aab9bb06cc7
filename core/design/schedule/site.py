"""Where a building's columns stand, and the boundary that its foundations must keep within."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy.spatial import KDTree

from ...model.cases import Array
from ...model.columns import ColumnLoads, listed
from ...model.errors import InputError
from ...model.job import Boundary
from ...model.notices import Notice
from ...model.project import Design
from ..customary import usual_concrete
from ..joined.plans import NO_BOUNDARY, TOUCHING, crosses

_ONE_POINT = 1e-3  # m


@dataclass(frozen=True, eq=False)
class Site:
    """In m. `columns` holds their sides, and `boundary` its least and its greatest corner.

    With `as_one`, all the columns share a footing, whose `sides` may be given; NaN is found.
    """

    ids: tuple[str, ...]
    positions: Array
    placed: Array
    columns: Array
    boundary: Array
    as_one: bool = False
    sides: tuple[float, float] = (np.nan, np.nan)

    @classmethod
    def of(
        cls, design: Design, loads: ColumnLoads, boundary: Boundary | Sequence[float] | None = None
    ) -> Self:
        """Raises InputError for columns that share a point, or that stand outside the boundary."""
        concrete = usual_concrete(design)
        sides = concrete.column_b, concrete.column_l or concrete.column_b
        if boundary is not None and not isinstance(boundary, Boundary):
            boundary = Boundary.of(boundary)
        limits = NO_BOUNDARY if boundary is None else np.array(boundary.corners)
        site = cls(
            loads.ids, loads.positions, loads.placed, np.tile(sides, (len(loads.ids), 1)), limits
        )
        site._need_apart()
        if boundary is not None:
            site._need_inside()
        return site

    @property
    def bounded(self) -> bool:
        return bool(np.isfinite(self.boundary).any())

    def named(self, which: Array) -> str:
        """Some columns for a message, such as "columns A1, B2"."""
        names = [self.ids[index] for index in which]
        return f"column{'s' * (len(names) > 1)} {listed(names)}"

    def notices(self) -> Iterator[str]:
        seats = np.column_stack([self.positions, self.columns, np.zeros(len(self.ids))])
        if len(over := np.flatnonzero(crosses(seats, self.boundary) & self.placed)):
            yield Notice(
                f"The boundary cuts through {self.named(over)}. Only the part inside it has a "
                "footing under it; check the boundary and the columns' size.",
                code="column_at_edge",
            )
        placed = np.flatnonzero(self.placed)
        if len(placed) > 1:
            scaled = self.positions[placed] / self.columns.min(axis=0)
            gaps = KDTree(scaled).query(scaled, 2, p=np.inf)[0][:, 1]
            if len(over := placed[gaps < 1 - TOUCHING]):
                yield Notice(
                    f"The sections of {self.named(over)} overlap. Check their X and Y, the unit of "
                    "those, and the columns' size.",
                    code="columns_overlap",
                )

    def _need_apart(self) -> None:
        placed = np.flatnonzero(self.placed)
        if len(placed) < 2:
            return
        gaps = KDTree(self.positions[placed]).query(self.positions[placed], 2)[0][:, 1]
        if len(clashing := placed[gaps < _ONE_POINT]):
            x, y = self.positions[clashing[0]]
            here = np.hypot(*(self.positions[clashing] - (x, y)).T) < _ONE_POINT
            others = f" Other points are shared by {self.named(clashing[~here])}." * (
                not here.all()
            )
            raise InputError(
                "column loads",
                f"{self.named(clashing[here])} stand at one point, ({x:g}, {y:g}).{others} Give "
                "each its own X and Y, or add their loads as one column",
            )

    def _need_inside(self) -> None:
        if not self.placed.all():
            missing = self.named(np.flatnonzero(~self.placed))
            raise InputError("boundary", f"needs X and Y for {missing}; add them to the loads")
        low, high = self.boundary
        beyond = (self.positions < low - TOUCHING) | (self.positions > high + TOUCHING)
        if len(outside := np.flatnonzero(beyond.any(axis=1))):
            (x0, y0), (x1, y1) = self.positions.min(axis=0), self.positions.max(axis=0)
            raise InputError(
                "boundary",
                f"leaves {self.named(outside)} outside it. The columns stand from X = {x0:g} m to "
                f"{x1:g} m, and from Y = {y0:g} m to {y1:g} m",
            )
