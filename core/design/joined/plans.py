"""Rectangles in plan: their corners, their overlaps, and the room that a boundary leaves them."""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from ...model.cases import Array, Numbers

TOUCHING = 1e-6  # m; what is closer than this to an edge is on it
NO_BOUNDARY = np.array([[-np.inf, -np.inf], [np.inf, np.inf]])
_CORNERS = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) / 2


class Plan(NamedTuple):
    """A centre and sides in m. The width lies along X, once that is turned by `angle` radians."""

    x: float
    y: float
    width: float
    length: float
    angle: float = 0.0

    @property
    def corners(self) -> Array:
        return np.asarray(corners(np.array([self]))[0])

    def local(self, points: Array) -> Array:
        """Points of the site on the plan's own axes, from its centre."""
        return turned(points - (self.x, self.y), -self.angle)


def turned(points: Array, angle: Numbers) -> Array:
    """Points, whose last axis is x and y, turned anticlockwise about the origin."""
    x, y, cos, sin = points[..., 0], points[..., 1], np.cos(angle), np.sin(angle)
    return np.stack([x * cos - y * sin, x * sin + y * cos], axis=-1)


def corners(plans: Array) -> Array:
    """Of rows of `Plan`, anticlockwise."""
    return np.asarray(plans[:, None, :2] + turned(plans[:, None, 2:4] * _CORNERS, plans[:, 4:]))


def crosses(plans: Array, boundary: Array) -> Array:
    """Whether each plan reaches past a boundary, whose rows are its least and greatest corner."""
    points = corners(plans)
    beyond = (points < boundary[0] - TOUCHING) | (points > boundary[1] + TOUCHING)
    return np.asarray(beyond.any(axis=(1, 2)))


def overlapping(plans: Array, circles: Array | None = None) -> Array:
    """The pairs of plans that overlap. Two `circles` are judged as such, and one as its square."""
    if len(plans) < 2:
        return np.zeros((0, 2), dtype=int)
    # Of two that overlap, the larger has the other's centre within its own diagonal.
    near = KDTree(plans[:, :2]).query_ball_point(plans[:, :2], np.hypot(*plans[:, 2:4].T))
    pairs = np.column_stack([np.arange(len(plans)).repeat(list(map(len, near))), np.hstack(near)])
    pairs = np.unique(np.sort(pairs[pairs[:, 0] != pairs[:, 1]], axis=1), axis=0)
    first, second = plans[pairs[:, 0]], plans[pairs[:, 1]]
    clash = np.ones(len(pairs), dtype=bool)
    for own, other in ((first, second), (second, first)):
        seen = turned(corners(other) - own[:, None, :2], -own[:, 4:])
        half = own[:, 2:4] / 2 - TOUCHING
        clash &= ((seen.min(axis=1) < half) & (seen.max(axis=1) > -half)).all(axis=1)
    if circles is not None:
        apart = np.hypot(*(first - second)[:, :2].T) > (first + second)[:, 2] / 2 - TOUCHING
        clash &= ~(circles[pairs].all(axis=1) & apart)
    return np.asarray(pairs[clash])


def linked(count: int, pairs: Array) -> Array:
    """A label for each of `count` things, which is the same for those that pairs connect."""
    graph = coo_array((np.ones(len(pairs)), tuple(pairs.T)), shape=(count, count))
    return np.asarray(connected_components(graph, directed=False)[1])


def members_of(labels: Array, among: Array) -> list[Array]:
    """The indices in `among` that share each label, in the order of their first."""
    order = among[np.argsort(labels[among], kind="stable")]
    runs = np.split(order, np.flatnonzero(np.diff(labels[order])) + 1) if len(order) else []
    return sorted(runs, key=lambda run: int(run[0]))


def line_of(points: Array, tolerance: float) -> tuple[float, int | None]:
    """The turn of the axes, within 45°, and the axis that points lie along; None for a cluster."""
    spread = np.ptp(points, axis=0)
    if spread.min() <= tolerance:
        return 0.0, int(spread.argmax())
    way = np.linalg.svd(points - points.mean(axis=0), full_matrices=False)[2][0]
    angle = float((np.arctan2(way[1], way[0]) + np.pi / 4) % (np.pi / 2) - np.pi / 4)
    spread = np.ptp(turned(points, -angle), axis=0)
    return (angle, int(spread.argmax())) if spread.min() <= 2 * tolerance else (0.0, None)


def on_step(size: Numbers, step: float) -> Array:
    """Rounded up to a whole number of steps."""
    return np.asarray(np.round(np.ceil(size / step - 1e-6) * step, 9))


@dataclass(frozen=True)
class Room:
    """The sides that footings may have. Every array is footings by their two axes.

    The limits, and the `first` and `last` faces of the columns, are in m from each resultant.
    """

    least: Array
    most: Array
    low: Array
    high: Array
    first: Array
    last: Array

    @classmethod
    def about(cls, faces: Array, limits: Array, step: float, narrowest: float) -> Self:
        """From the outermost faces of the columns and the limits, each as low and then high.

        A side stays centred on the resultant. If it cannot both do that and reach every column,
        it runs from the limit to the farthest column, and no further.
        """
        (first, last), (low, high) = faces, limits
        centred, reaching = 2 * np.minimum(-low, high), 2 * np.maximum(-first, last)
        lopsided = np.where(-low < high, last - low, high - first)
        most = np.minimum(
            on_step(np.where(reaching <= centred, centred, lopsided), step), high - low
        )
        return cls(
            np.minimum(on_step(np.maximum(reaching, narrowest), step), most),
            most,
            low,
            high,
            first,
            last,
        )

    def at(self, footings: Array, growth: Array) -> tuple[Array, Array]:
        """The sides of some footings that have grown by so many metres, and their centres."""
        sides = np.minimum(self.least[footings] + growth[:, None], self.most[footings]).round(9)
        low = np.maximum(self.low[footings] + sides / 2, self.last[footings] - sides / 2)
        high = np.minimum(self.high[footings] - sides / 2, self.first[footings] + sides / 2)
        return sides, np.minimum(np.maximum(0.0, low), high)
