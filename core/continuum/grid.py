"""The mesh: rings of rectangular section, fine at the body's corners, ending in an absorbing zone.

The far elements have complex lengths. Outgoing waves die away in them at every frequency, so one
stiffness and one mass matrix serve all (a perfectly matched layer, by stretching the radius).
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Self

import numpy as np

from ..dynamics.site_response import Column
from ..model.cases import Array

_DOUBLING = math.log(2)  # a size that grows at this rate with distance doubles in each element
_IN_A_WAVE = 3.0  # elements, which is six nodes
_FADING = 0.15  # far below the body little comes back, so elements may be this share of the way
_MOST_ROWS, _MOST_RINGS = 60, 24  # that waves may ask for, beside the body and out to its reach


@dataclass(frozen=True)
class Absorber:
    """The far zone: its angle in degrees, its elements' growth, and its length in ground depths."""

    angle: float
    growth: float
    length: float


# Near a layer's resonance some waves barely travel, and a steeper zone can feed them energy.
_GENTLE, _USUAL, _LIGHT_DAMPING = Absorber(20.0, 1.4, 30.0), Absorber(25.0, 1.6, 12.0), 0.04
BRISK = Absorber(30.0, 1.7, 12.0)  # for a record, which no single frequency decides
_AT_REST = Absorber(0.0, 2.0, 12.0)


@dataclass(frozen=True)
class Body:
    """A solid cylinder between two depths, under an open pit; m. A disc has no height."""

    radius: float
    top: float
    base: float
    finest: float  # the size of the elements at its corners
    modulus: float | None = None  # kPa; None is rigid
    density: float = 0.0  # t/m³


@dataclass(frozen=True)
class Grid:
    """The elements' edges in m. Each has nine nodes, which are numbered along the radius first."""

    r: Array
    z: Array
    meshed: float  # the circular frequency whose waves it was asked to carry
    resolved: float  # the highest that it could have been given

    @classmethod
    def around(
        cls,
        body: Body,
        column: Column,
        w: float,
        reach: float = 0.0,
        refinement: float = 1.0,
        absorber: Absorber | None = None,
    ) -> Self:
        """For waves up to `w` rad/s, with true ground out to `reach` m from the axis."""
        speed, reach = column.speed(), max(reach, 2 * body.radius)
        beside = np.diff(np.clip([column.top, column.base], 0, body.base + body.radius), axis=0)[0]
        slowest = float(speed[column.top <= body.base + 2 * body.radius].min())
        crossings = (beside / speed).sum() / _MOST_ROWS, reach / slowest / _MOST_RINGS
        resolved = 2 * math.pi / _IN_A_WAVE / max(crossings)
        crossing = 2 * math.pi / _IN_A_WAVE / max(min(w, resolved), 1e-9)  # s, of one element

        def across(r: Array) -> Array:
            size = _DOUBLING * (body.finest + np.abs(r - body.radius))
            inside = body.radius / (4 if body.modulus is None else 1)
            size = np.where(r < body.radius, np.minimum(size, inside), size)
            return np.asarray(np.minimum(size, slowest * crossing) / refinement)

        def down(z: Array) -> Array:
            below = np.maximum(z - body.base, 0.0)
            waves = np.maximum(speed[column.index_at(z)] * crossing, _FADING * below)
            return np.asarray(np.minimum(_near_corners(body, column, z), waves) / refinement)

        absorber = absorber or (_GENTLE if column.damping.min() < _LIGHT_DAMPING else _USUAL)
        r = _graded(np.array([0.0, body.radius, reach]), across)
        far = _absorbing(
            absorber if w else _AT_REST, r[-1] - r[-2], max(column.base[-1], reach), refinement
        )
        return cls(np.append(r, r[-1] + far), _graded(_levels(body, column), down), w, resolved)

    @property
    def radii(self) -> Array:
        """Of the nodes."""
        return _with_middles(self.r)

    @property
    def depths(self) -> Array:
        """Of the nodes."""
        return _with_middles(self.z)

    @property
    def shape(self) -> tuple[int, int, int]:
        """Of a field: by depth, by radius, and then radial, round and downward."""
        return 2 * len(self.z) - 1, 2 * len(self.r) - 1, 3

    @property
    def slots(self) -> Array:
        """The place of each node's three displacements in a flat field."""
        return np.arange(math.prod(self.shape)).reshape(self.shape)

    @cached_property
    def order(self) -> Array:
        """The slots by nested dissection, which keeps a matrix's factors sparse."""
        nodes = np.concatenate(_dissected(self.slots[..., 0], 0, 0))
        return np.asarray((nodes[:, None] + np.arange(3)).ravel())

    def row(self, depth: float) -> int:
        """The edge nearest to a depth."""
        return int(np.abs(self.z - depth).argmin())

    def ring(self, radius: float) -> int:
        """The edge nearest to a radius."""
        return int(np.abs(self.r - radius).argmin())


def _with_middles(edges: Array) -> Array:
    return np.insert(edges, np.arange(1, len(edges)), (edges[:-1] + edges[1:]) / 2)


def _levels(body: Body, column: Column) -> Array:
    """The depths that must be edges. One within a hair of another gives way to it."""
    levels: list[float] = []
    for depth in (0.0, column.base[-1], body.base, body.top, *column.top[1:]):
        if all(abs(depth - other) > 1e-4 * body.finest for other in levels):
            levels.append(float(depth))
    return np.sort(levels)


def _near_corners(body: Body, column: Column, z: Array) -> Array:
    """Sizes that double away from the body's ends. A pile also bends where its soil changes."""
    to_ends = np.minimum(np.abs(z - body.top), np.abs(z - body.base))
    size = _DOUBLING * (body.finest + to_ends)
    if body.modulus is None:
        return np.asarray(
            np.where(z > body.base, np.minimum(size, (body.radius + to_ends) / 4), size)
        )
    changes = column.top[1:][np.abs(np.diff(np.log(column.modulus))) > 0.3]
    to_bends = np.abs(z[:, None] - np.append(changes, body.top)).min(axis=1)
    along = np.minimum(size, body.radius + 0.3 * to_bends)
    return np.where((z > body.top) & (z < body.base), along, size)


def _graded(fixed: Array, size: Callable[[Array], Array]) -> Array:
    """Edges through the `fixed` ones, with elements of about the size asked for."""
    half = np.append(0.0, np.geomspace(1e-8, 0.5, 300))
    shares, edges = np.append(half, 1 - half[-2::-1]), [fixed[:1]]
    for start, end in pairwise(fixed):
        points = start + (end - start) * shares
        count = np.append(0.0, np.cumsum(np.diff(points) / size((points[1:] + points[:-1]) / 2)))
        steps = np.linspace(0, count[-1], max(math.ceil(count[-1] - 0.2), 1) + 1)
        edges.append(np.append(np.interp(steps[1:-1], count, points), end))
    return np.concatenate(edges)


def _absorbing(zone: Absorber, first: float, depth: float, refinement: float) -> Array:
    """Distances to the far edges."""
    growth = zone.growth ** (1 / refinement)
    count = math.ceil(math.log(1 + zone.length * depth * (growth - 1) / first) / math.log(growth))
    distances = np.cumsum(first * growth ** np.arange(count))
    return np.asarray(
        distances * np.exp(-1j * math.radians(zone.angle)) if zone.angle else distances
    )


def _dissected(nodes: Array, top: int, left: int) -> list[Array]:
    """Both halves, then the edge between them. A block that starts inside an element is odd."""
    if max(nodes.shape) <= 3:
        return [nodes.ravel()]
    if nodes.shape[1] > nodes.shape[0]:
        return _dissected(nodes.T, left, top)
    cut = (len(nodes) - 1) // 2
    cut += (cut + top) % 2
    return [*_dissected(nodes[:cut], top, left), *_dissected(nodes[cut + 1 :], 1, left), nodes[cut]]
