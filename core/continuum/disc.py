"""A rigid footing as equivalent discs: its impedances, and the stress under it."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from ..dynamics.site_response import Column
from ..model.cases import Array
from ..model.errors import InputError
from ..model.footing import Footing
from .elements import Points, stresses
from .grid import BRISK, Body, Grid
from .model import Model, Movement
from .sweep import Progress, Response, projected, solved, unheard, within

_FINEST = 0.01  # radii
_STRESS_RATIO = 1.2  # between full solutions; a stress needs more of them than a movement
_ALIKE = 0.02  # two discs whose radii differ by less than this share are solved as one


@dataclass(frozen=True)
class Discs:
    """Radii in m: of equal area, of equal second moment each way, and of equal polar moment.

    A bonded footing is fixed to the soil under it and over the height of its `side`. Otherwise it
    is smooth, and only its base touches. The pit above it is open.
    """

    area: float
    rocking: float  # along the width
    rocking_length: float
    torsion: float
    depth: float
    bonded: bool = False
    side: float = 0.0

    @classmethod
    def of(cls, footing: Footing, column: Column, bonded: bool = False, side: float = 0.0) -> Self:
        if footing.shape == "strip":
            raise InputError(
                "footing.shape",
                "a strip has no equivalent disc; the continuum takes a circle, a square or a "
                "rectangle",
            )
        if footing.depth > column.base[-1] - 0.01 * footing.width:
            raise InputError(
                "footing.depth",
                f"is at or under the last layer's base, at {column.base[-1]:g} m, which is taken "
                "as rigid; describe the ground below it",
            )
        b, length = footing.width, footing.plan_length
        radii = [b / 2] * 4
        if footing.shape != "circle":
            moments = length * b**3 / 3, b * length**3 / 3, b * length * (b**2 + length**2) / 6
            radii = [math.sqrt(b * length / math.pi), *((m / math.pi) ** 0.25 for m in moments)]
        area, rocking, rocking_length, torsion = radii
        return cls(area, rocking, rocking_length, torsion, footing.depth, bonded, side * bonded)

    def body(self, radius: float) -> Body:
        return Body(radius, self.depth - self.side, self.depth, _FINEST * radius)

    def model(
        self, column: Column, radius: float, movement: Movement, w: float, refinement: float = 1.0
    ) -> Model:
        body = self.body(radius)
        return Model(Grid.around(body, column, w, refinement=refinement), column, body, movement)


@dataclass(frozen=True)
class DiscSolver:
    """The impedances of a footing's discs at some frequencies, in kN, m and radians."""

    discs: Discs
    column: Column
    w: Array
    refinement: float = 1.0

    def _solve(self, radius: float, movement: Movement, progress: Progress = unheard) -> Array:
        model = self.discs.model(self.column, radius, movement, self.w.max(), self.refinement)
        return np.linalg.inv(solved(model, self.w, progress).head)

    def vertical(self, progress: Progress = unheard) -> Array:
        movement: Movement = "vertical" if self.discs.bonded else "heave"
        return self._solve(self.discs.area, movement, progress)[:, 0, 0]

    def horizontal(self, progress: Progress = unheard) -> Array:
        """Sway and slope along the width, about the middle of the base."""
        discs, first, second = self.discs, within(progress, 0, 0.5), within(progress, 0.5, 1)
        if not discs.bonded:
            matrix = np.zeros((len(self.w), 2, 2), dtype=complex)
            matrix[:, 0, 0] = self._solve(discs.area, "sway", first)[:, 0, 0]
            matrix[:, 1, 1] = self.rocking(discs.rocking, second)
            return matrix
        alike = abs(discs.rocking / discs.area - 1) < _ALIKE
        matrix = self._solve(discs.area, "lateral", progress if alike else first)
        if alike:
            rocking = matrix[:, 1, 1] * (discs.rocking / discs.area) ** 3
        else:
            rocking = self.rocking(discs.rocking, second)
        # The coupling keeps its share of the geometric mean of the other two.
        matrix *= np.sqrt(np.abs(rocking / matrix[:, 1, 1]))[:, None, None] ** (1 - np.eye(2))
        matrix[:, 1, 1] = rocking
        return matrix

    def rocking(self, radius: float, progress: Progress = unheard) -> Array:
        movement: Movement = "lateral" if self.discs.bonded else "rocking"
        return self._solve(radius, movement, progress)[:, -1, -1]

    def torsion(self) -> Array:
        return self._solve(self.discs.torsion, "torsion")[:, 0, 0]


def on_axis(response: Response, depths: Array) -> Array:
    """The vertical stress under the centre, in the sense of the load, by depth and frequency."""
    model = response.model
    under = slice(2 * model.rows.stop, None)
    points = Points(model.grid, 0, 2)
    found = -stresses(model.grid, 0, model.soil, model.fields(response.basis))[2, under]
    # The stress is even in r, so the first two points give its value on the axis.
    near, far = points.r.at[:2].real ** 2
    axis = (far * found[:, 0] - near * found[:, 1]) / (far - near)
    levels = points.z.at[under]
    above = np.clip(np.searchsorted(levels, depths) - 1, 0, len(levels) - 2)
    share = ((depths - levels[above]) / np.diff(levels)[above])[:, None]
    return response.read((1 - share) * axis[above] + share * axis[above + 1])[:, 0]


def pressed(
    discs: Discs, column: Column, w: Array, resolved: float, progress: Progress
) -> Response:
    """The footing under a unit vertical force, at all of a record's frequencies."""
    body = discs.body(discs.area)
    grid = Grid.around(body, column, resolved, absorber=BRISK)
    return projected(Model(grid, column, body, "heave"), w, None, progress, _STRESS_RATIO)[0]
