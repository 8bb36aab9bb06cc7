"""A pile as a solid in the continuum: its models, the forces in it, and the free field's load."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse

from ..dynamics.ground_motion import Direction
from ..dynamics.site_response import Column
from ..dynamics.synthesis import GRAVITY
from ..model.cases import Array
from ..piles.cases import PileCases
from .elements import Matrix
from .grid import Absorber, Body, Grid
from .group import Cap, positions
from .model import Model
from .sweep import Loads, Progress, Response, solved, within

_FINEST = 0.1  # diameters


def pile_models(
    cases: PileCases,
    column: Column,
    w: float,
    reach: float = 0.0,
    refinement: float = 1.0,
    absorber: Absorber | None = None,
) -> tuple[Model, Model]:
    """Axial and lateral, on one grid. A square pile is the round one of its area and rigidity."""
    piles, radius = cases.piles, math.sqrt(cases.area / math.pi)
    tip = min(float(cases.tip), float(column.base[-1]))
    finest = _FINEST * piles.diameter
    body = Body(radius, cases.head, tip, finest, piles.modulus, piles.unit_weight / GRAVITY)
    farthest = 2 * float(np.hypot(*positions(piles)).max())
    grid = Grid.around(body, column, w, max(reach, farthest + 2 * radius), refinement, absorber)
    bending = replace(body, modulus=float(piles.modulus * cases.inertia * 4 / math.pi / radius**4))
    return Model(grid, column, body, "vertical"), Model(grid, column, bending, "lateral")


def cap_of(cases: PileCases, models: tuple[Model, Model], w: Array, progress: Progress) -> Cap:
    axial = solved(models[0], w, within(progress, 0.0, 0.3))
    return Cap.of(cases.piles, axial, solved(models[1], w, within(progress, 0.3, 1.0)))


@dataclass(frozen=True)
class Shaft:
    """Reads a pile at chosen depths: its movement, and its axial force or its moment."""

    model: Model
    depths: Array

    @property
    def direction(self) -> Direction:
        return "horizontal" if self.model.harmonic else "vertical"

    @cached_property
    def _spread(self) -> Array:
        """From the elements' edges to the depths."""
        from scipy.interpolate import CubicSpline

        edges = self.model.grid.z[self.model.rows.start : self.model.rows.stop + 1]
        return np.asarray(CubicSpline(edges, np.eye(len(edges)))(self.depths))

    @cached_property
    def axis(self) -> Matrix:
        """From the nodes to the movement of the pile's axis."""
        model = self.model
        nodes = model.grid.slots
        at = nodes[2 * model.rows.start : 2 * model.rows.stop + 1 : 2, 0, 2 - 2 * model.harmonic]
        return Matrix(self._spread) @ sparse.eye_array(nodes.size, format="csr")[at]

    @cached_property
    def sections(self) -> tuple[Matrix, Matrix]:
        """From the nodes to the force in each section, by stiffness and by mass.

        It is the resultant of an element's own nodal forces, so equilibrium holds exactly.
        """
        model = self.model
        sums = np.zeros((len(model.rows) + 1, *model.grid.shape))
        for number, row in enumerate(range(model.rows.start, model.rows.stop + 1)):
            sums[number, 2 * row] = model.rigid(model.grid.z[row])[-1, 2 * row]
        sums[-1] *= -1  # the tip is read from the element above it
        # Every other row shares no node, so two matrices hold all the rows' forces apart.
        owner = np.minimum(np.arange(len(sums)), len(sums) - 2) % 2
        parts = [
            [Matrix(sums.reshape(len(sums), -1) * (owner == odd)[:, None]) @ m for m in pair]
            for odd in range(2)
            for pair in [model.pile_rows(np.array(model.rows[odd::2]))]
        ]
        stiffness, mass = (Matrix(self._spread) @ (a + b) for a, b in zip(*parts, strict=True))
        return stiffness, mass

    @cached_property
    def _levels(self) -> Matrix:
        """From the free field at each node's depth, down to the tip, to the nodes."""
        model = self.model
        along = np.tile(model.rigid(0.0)[0, 0, 0], model.grid.shape[1])[:, None]
        depths = sparse.eye_array(model.grid.shape[0], 2 * model.rows.stop + 1)
        return sparse.kron(depths, Matrix(along), format="csr")

    def _free_field(self, w: Array) -> tuple[Array, Array]:
        """Its displacement from the base and its whole acceleration, for 1 m/s² of the base."""
        depths = self.model.grid.depths[: self._levels.shape[1]]
        moved = self.model.column.free_field(self.direction, w, depths)
        return moved, 1 - w**2 * moved

    def scattering(self) -> Loads:
        """What the pile adds to the free field is the response to these loads.

        They are the forces that the free field would leave unbalanced, since the pile is not the
        soil that it replaced.
        """
        model = self.model
        forces = -sparse.hstack([each @ self._levels for each in model.change], format="csr")
        solid = np.ones(model.grid.shape)
        solid[: 2 * model.rows.start, : 2 * model.rings] = 0  # nothing acts inside the pit
        shapes = model.freedoms.T @ sparse.diags_array(solid.ravel()) @ forces
        return Loads(Matrix(shapes), lambda w: np.vstack(self._free_field(w)))

    def movement(self, response: Response, shaken: bool = False) -> Array:
        """By depth, load and frequency. If `shaken`, the response adds to the free field."""
        found = response.read(self.axis @ self.model.freedoms @ response.basis)
        if shaken:
            found += (self.axis @ self._levels @ self._free_field(response.w)[0])[:, None]
        return found

    def force(self, response: Response, shaken: bool = False) -> Array:
        """The same of the axial force, positive in the sense of the head's load, or the moment."""
        stiff, heavy = (
            response.read(each @ self.model.freedoms @ response.basis) for each in self.sections
        )
        found = stiff - response.w**2 * heavy
        if shaken:
            for matrix, field in zip(self.sections, self._free_field(response.w), strict=True):
                found = found + ((matrix @ self._levels).toarray() @ field)[:, None]
        return np.asarray(found)
