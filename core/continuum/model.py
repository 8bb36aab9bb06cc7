"""One body in the ground, moved in one way: its matrices, and its freedoms."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ..dynamics.site_response import Column
from ..model.cases import Array
from ..model.errors import SolveError
from .elements import Material, Matrix, matrices
from .grid import Body, Grid

# `vertical` and `lateral` (sway, then slope with depth) are bonded. The next three are a smooth
# disc's: the soil under it follows only the movement that is named.
Movement = Literal["vertical", "lateral", "heave", "sway", "rocking", "torsion"]
PILE_POISSON = 0.2
_EMPTY = 1e-7  # of the soil's stiffness, in the pit: it carries nothing but keeps a field there
_STIFFEST_POISSON = 0.4999
_MOVED = {"heave": (2,), "sway": (0, 1), "rocking": (2,), "torsion": (1,)}


@dataclass(frozen=True)
class Model:
    """The head is the top of a pile, or the whole of a rigid body, which turns about its base."""

    grid: Grid
    column: Column
    body: Body
    movement: Movement

    @property
    def harmonic(self) -> int:
        return int(self.movement in ("lateral", "sway", "rocking"))

    @property
    def heads(self) -> int:
        """How many freedoms the head has. They come last."""
        return 2 if self.movement == "lateral" else 1

    @cached_property
    def rings(self) -> int:
        """Of elements, in the body."""
        return self.grid.ring(self.body.radius)

    @cached_property
    def rows(self) -> range:
        """Of elements, in the body."""
        return range(self.grid.row(self.body.top), self.grid.row(self.body.base))

    @cached_property
    def soil(self) -> Material:
        column = self.column
        at = column.index_at((self.grid.z[1:] + self.grid.z[:-1]) / 2)
        shear = column.shear_modulus * (1 + 2j * column.damping if column.damping.any() else 1)
        nu = np.minimum(column.poisson, _STIFFEST_POISSON)
        return Material(shear[at], (shear * 2 * nu / (1 - 2 * nu))[at], column.density[at])

    def _parts(self, material: Material, inside: bool) -> tuple[Matrix, Matrix]:
        rings = slice(self.rings) if inside else slice(self.rings, None)
        return matrices(self.grid, self.harmonic, material, rings)

    @cached_property
    def pile(self) -> tuple[Matrix, Matrix]:
        """Stiffness and mass of the body alone, on the nodes."""
        return self.pile_rows(np.array(self.rows))

    def pile_rows(self, rows: Array) -> tuple[Matrix, Matrix]:
        within = 1.0 * np.isin(np.arange(len(self.grid.z) - 1), rows)
        shear = within * (self.body.modulus or 0.0) / (2 * (1 + PILE_POISSON))
        lame = shear * 2 * PILE_POISSON / (1 - 2 * PILE_POISSON)
        return self._parts(Material(shear, lame, within * self.body.density), inside=True)

    @cached_property
    def displaced(self) -> tuple[Matrix, Matrix]:
        """The same of the soil that the body and its pit have replaced."""
        row = np.arange(len(self.grid.z) - 1)
        gone, pit = 1.0 * (row < self.rows.stop), row < self.rows.start
        return self._parts(self.soil.times(gone - _EMPTY * pit, gone), inside=True)

    @cached_property
    def intact(self) -> tuple[Matrix, Matrix]:
        """The same of the ground with nothing in it."""
        return matrices(self.grid, self.harmonic, self.soil, slice(None))

    @cached_property
    def change(self) -> tuple[Matrix, Matrix]:
        """What the body adds to the intact ground's matrices."""
        return self.pile[0] - self.displaced[0], self.pile[1] - self.displaced[1]

    def rigid(self, about: float) -> Array:
        """The field of each of the head's freedoms, were everything to follow it."""
        fields = np.zeros((self.heads, *self.grid.shape))
        r, z = self.grid.radii.real, self.grid.depths[:, None, None]
        if self.movement in ("vertical", "heave"):
            fields[..., 2] = 1
        if self.movement in ("lateral", "sway"):
            fields[0, ..., :2] = 1
        if self.movement in ("lateral", "rocking"):
            fields[-1, ..., :2], fields[-1, ..., 2] = z - about, -r
        if self.movement == "torsion":
            fields[..., 1] = r
        return fields

    @cached_property
    def freedoms(self) -> Matrix:
        """The map from the freedoms to the nodes' displacements."""
        free, held = np.ones(self.grid.shape, dtype=bool), np.zeros(self.grid.shape, dtype=bool)
        last = self.rows.stop if self.body.modulus is None else self.rows.start
        head = held[2 * self.rows.start : 2 * last + 1, : 2 * self.rings + 1]
        head[..., _MOVED.get(self.movement, (0, 1, 2))] = True
        free[-1] = free[:, -1] = False
        free[:, 0, 1] = free[:, 0, 2 if self.harmonic else 0] = False
        if not self.harmonic:
            free[..., (0, 2) if self.movement == "torsion" else 1] = False
        free &= ~held
        number = np.full(self.grid.shape, -1)
        number.flat[self.grid.order[free.flat[self.grid.order]]] = np.arange(free.sum())
        if self.harmonic:
            number[:, 0, 1] = number[:, 0, 0]  # the axis moves as one point
        nodes = np.flatnonzero(number >= 0)
        own = Matrix((np.ones(len(nodes)), (nodes, number.flat[nodes])), (free.size, free.sum()))
        followers = (self.rigid(self.grid.z[last]) * held).reshape(self.heads, -1)
        return sparse.hstack([own, Matrix(followers.T)], format="csr")

    @cached_property
    def system(self) -> tuple[Matrix, Matrix]:
        """Stiffness and mass, on the freedoms."""
        stiffness, mass = (
            Matrix(self.freedoms.T) @ (intact + change) @ self.freedoms
            for intact, change in zip(self.intact, self.change, strict=True)
        )
        return stiffness.sorted_indices(), mass.sorted_indices()

    def solver(self, w: complex) -> Callable[[Array], Array]:
        """From loads on the freedoms to their displacements, at one circular frequency."""
        stiffness, mass = self.system
        matrix = stiffness - w**2 * mass if w else stiffness
        try:
            # It is symmetric, so its transpose is the compressed columns that SuperLU asks for.
            factor = splu(
                matrix.T, "NATURAL", diag_pivot_thresh=0.0, options={"SymmetricMode": True}
            )
        except RuntimeError:
            raise SolveError(
                f"The continuum has no solution at {abs(w) / (2 * math.pi):g} Hz; give the layers "
                "some damping."
            ) from None
        return lambda loads: np.asarray(factor.solve(loads.astype(matrix.dtype)))

    @property
    def unit_loads(self) -> Array:
        """One on each of the head's freedoms."""
        count = self.freedoms.shape[1]
        return np.eye(count, self.heads, self.heads - count)

    def fields(self, solutions: Array) -> Array:
        """Displacements of the freedoms as fields, which run along the last axis."""
        return np.asarray((self.freedoms @ solutions).reshape(*self.grid.shape, -1))
