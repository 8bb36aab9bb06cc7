"""The weak form of elasticity for one harmonic n round the axis.

Displacements are U cos nθ outward, −V sin nθ round and W cos nθ downward. With n = 0, V twists.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from scipy import sparse

from ..model.cases import Array
from .grid import Grid

Matrix: TypeAlias = sparse.csr_array


def shapes(at: Array) -> Array:
    """The three quadratic shape functions, at places from −1 to 1 along an element."""
    return np.stack([at * (at - 1) / 2, 1 - at**2, at * (at + 1) / 2], axis=-1)


@dataclass(frozen=True)
class _Line:
    """Gauss's points along one axis: where they are, their weights, and maps from the nodes."""

    at: Array
    weights: Array
    value: Array
    slope: Array

    def neighbours(self, weights: Array) -> tuple[Array, ...]:
        """The pairs of nodes that share an element of some weight."""
        touched = np.abs(self.value[weights != 0])
        return np.nonzero(touched.T @ touched)


def _line(edges: Array, order: int) -> _Line:
    points, weights = np.polynomial.legendre.leggauss(order)
    half = np.diff(edges)[:, None] / 2
    slopes = np.stack([points - 0.5, -2 * points, points + 0.5], axis=-1) / half[..., None]
    nodes = np.broadcast_to(2 * np.arange(len(half))[:, None, None] + np.arange(3), slopes.shape)
    value, slope = (
        np.zeros((len(half), order, 2 * len(half) + 1), kind) for kind in (float, half.dtype)
    )
    np.put_along_axis(value, nodes, shapes(points), axis=-1)
    np.put_along_axis(slope, nodes, slopes, axis=-1)
    at = edges[:-1, None] + half * (1 + points)
    return _Line(
        at.ravel(), (half * weights).ravel(), np.vstack(list(value)), np.vstack(list(slope))
    )


# A term of a strain: a factor, the component U, V or W, and what is done to it.
_Term = tuple[float, int, str]
_U, _V, _W = range(3)


def _strains(n: int) -> list[list[_Term]]:
    """Radial, hoop and vertical; then the shears rz, rθ and θz."""
    return [
        [(1, _U, "d/dr")],
        [(1, _U, "1/r"), (-n, _V, "1/r")],
        [(1, _W, "d/dz")],
        [(1, _U, "d/dz"), (1, _W, "d/dr")],
        [(n, _U, "1/r"), (-1, _V, "1/r"), (1, _V, "d/dr")],
        [(1, _V, "d/dz"), (n, _W, "1/r")],
    ]


@dataclass(frozen=True)
class Points:
    """`order` by `order` Gauss points in every element."""

    grid: Grid
    harmonic: int
    order: int

    @cached_property
    def r(self) -> _Line:
        return _line(self.grid.r, self.order)

    @cached_property
    def z(self) -> _Line:
        return _line(self.grid.z, self.order)

    def _factors(self, operation: str) -> tuple[Array, Array]:
        """An operation is one map along the depth times one along the radius."""
        if operation == "1/r":
            return self.z.value, self.r.value / self.r.at[:, None]
        return (
            self.z.slope if operation == "d/dz" else self.z.value,
            self.r.slope if operation == "d/dr" else self.r.value,
        )

    def strains(self, fields: Array) -> Array:
        """The six strains by depth and radius, of fields that run along a last axis."""

        def of(factor: float, component: int, operation: str) -> Array:
            down, across = self._factors(operation)
            return np.asarray(factor * across @ np.tensordot(down, fields[:, :, component], 1))

        return np.array([sum(of(*term) for term in each) for each in _strains(self.harmonic)])

    def energy(
        self, squares: list[tuple[float, list[_Term]]], by_row: Array, rings: slice
    ) -> Matrix:
        """The matrix of ∫ c Σ k e² dV over some rings, where c varies with depth alone."""
        r, z = self.r, self.z
        within = np.zeros(len(self.grid.r) - 1)
        within[rings] = math.pi if self.harmonic else 2 * math.pi
        across = np.repeat(within, self.order) * r.weights * r.at
        down = np.repeat(by_row, self.order) * z.weights
        factors = {name: self._factors(name) for name in ("", "1/r", "d/dr", "d/dz")}
        pairs: dict[tuple[str, str], Array] = {}
        for weight, terms in squares:
            for a, i, first in terms:
                for b, j, second in terms:
                    pairs.setdefault((first, second), np.zeros((3, 3)))[i, j] += weight * a * b
        # Every product has the pattern of neighbouring nodes, so their values are summed on it.
        rows, columns = z.neighbours(down), r.neighbours(across)
        vertical, radial = (
            np.array([(factors[a][axis].T * weights @ factors[b][axis])[pattern] for a, b in pairs])
            for axis, (weights, pattern) in enumerate(((down, rows), (across, columns)))
        )
        mixed = radial[:, :, None] * np.reshape(list(pairs.values()), (-1, 1, 9))
        values = vertical.T @ mixed.reshape(len(pairs), -1)
        _, width, _ = self.grid.shape
        i, j = ((rows[end][:, None] * width + columns[end]).ravel() for end in range(2))
        order, nodes = np.lexsort((j, i)), math.prod(self.grid.shape) // 3
        starts = np.append(0, np.cumsum(np.bincount(i, minlength=nodes)))
        blocks = values.reshape(-1, 3, 3)[order], j[order], starts
        return Matrix(sparse.bsr_array(blocks, shape=(3 * nodes, 3 * nodes)))


@dataclass(frozen=True)
class Material:
    """Lamé's constants in kPa and the density in t/m³, for each row of elements."""

    shear: Array
    lame: Array
    density: Array

    def times(self, stiffness: Array, mass: Array) -> "Material":
        return Material(stiffness * self.shear, stiffness * self.lame, mass * self.density)


def matrices(grid: Grid, harmonic: int, material: Material, rings: slice) -> tuple[Matrix, Matrix]:
    """Stiffness and mass. The change of volume takes 2 × 2 points, or wet clay would lock."""
    full, reduced = Points(grid, harmonic, 3), Points(grid, harmonic, 2)
    strains = _strains(harmonic)
    distortion = list(zip((2.0, 2.0, 2.0, 1.0, 1.0, 1.0), strains, strict=True))
    swelling = [(1.0, [term for strain in strains[:3] for term in strain])]
    motion = [(1.0, [(1.0, component, "")]) for component in (_U, _V, _W)]
    stiffness = full.energy(distortion, material.shear, rings)
    stiffness += reduced.energy(swelling, material.lame, rings)
    mass = full.energy(motion, material.density, rings)
    mass.eliminate_zeros()
    return stiffness, mass


def stresses(grid: Grid, harmonic: int, material: Material, fields: Array) -> Array:
    """The six stresses at the 2 × 2 points, where they are most accurate; tension is positive."""
    strains = Points(grid, harmonic, 2).strains(fields)
    shear, lame = (np.repeat(each, 2)[:, None, None] for each in (material.shear, material.lame))
    normal = 2 * shear * strains[:3] + lame * strains[:3].sum(axis=0)
    return np.concatenate([normal, shear * strains[3:]])
