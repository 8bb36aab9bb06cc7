"""A site's own bounds from limit analysis, for any footings on it.

One footing is solved at its own size. Many are interpolated between solves at a few widths and
depths. What is interpolated is each bound over the layered rule's estimate, which mostly varies
slowly, so that few solves serve. Where it does not, as on a thin soft layer, the lower side counts.
"""

from collections.abc import Callable, Sequence
from itertools import product

import numpy as np

from ..bounds.points import Point, solved
from ..model.cases import Array, Cases, Numbers
from ..model.errors import InputError
from .layering import collapse_estimate
from .plan_shape import between, square_share

WIDTHS = np.array([0.5, 1.0, 2.0, 3.0, 5.0, 10.0])  # m
_CAUTION = 80
_MOST_DEPTHS = 8  # that are each solved, where the cases name none to interpolate between


def site_bounds(cases: Cases) -> tuple[Array, Array]:
    """Lower and upper net collapse pressures in kPa, for a central vertical load.

    They are strict for one strip or circle, and estimates for other shapes and between solves.
    """
    points = site_points(cases)
    found = np.array(solved(cases.profile, points))
    width, place = _width(cases), np.array(points)
    values = (
        found[:, :2]
        * np.where(place[:, 2] * (not cases.circle), square_share(found[:, 2]), 1)[:, None]
    )

    def of_shape(circle: bool, bound: int) -> Numbers:
        own = place[:, 2] == circle
        if not own.any():
            return 0.0
        if is_exact(cases):
            return float(values[own, bound][0])
        widths, depths = np.unique(place[own, 0]), np.unique(place[own, 1])
        guide = _guide(cases, widths, depths[:, None], circle)
        shares = values[own, bound].reshape(guide.shape) / guide
        share = _along(depths, cases.depth, [_across(widths, width, row) for row in shares])
        return share * _guide(cases, width, cases.depth, circle)

    lower, upper = (
        between(of_shape(False, bound), of_shape(True, bound), cases.side_ratio) for bound in (0, 1)
    )
    return lower, upper


def is_exact(cases: Cases) -> bool:
    """Whether the cases are one footing, which is solved at its own size."""
    return np.ndim(_width(cases)) == np.ndim(cases.depth) == 0 and not cases.solved_depths


def site_points(cases: Cases) -> list[Point]:
    """What has to be solved for these cases: by shape, then depth, then width."""
    if Cases(cases.profile, 1.0, 1.0, 0.0).shape:
        raise InputError(
            "methods.layering", "limit analysis solves one site, so its layers cannot be arrays"
        )
    width, ratio = _width(cases), cases.side_ratio
    shapes = [circle for circle in (False, True) if np.any(ratio > 0 if circle else ratio < 1)]
    widths = width[None] if is_exact(cases) else _around(WIDTHS, width)
    depths = np.unique(cases.depth)
    if cases.solved_depths:
        depths = _around(np.unique(cases.solved_depths), depths)
    elif len(depths) > _MOST_DEPTHS:
        depths = np.linspace(depths[0], depths[-1], _MOST_DEPTHS)
    return [Point(float(w), float(d), circle) for circle, d, w in product(shapes, depths, widths)]


def _width(cases: Cases) -> Array:
    return np.asarray(np.minimum(cases.width, cases.length))


def _around(nodes: Array, values: Array) -> Array:
    """The run of nodes that takes in all the values, as far as it can."""
    first = max(int(np.searchsorted(nodes, np.min(values) + 1e-9, side="right")) - 1, 0)
    return nodes[first : int(np.searchsorted(nodes, np.max(values) - 1e-9)) + 1]


def cautiously(interpolate: Callable[[Array], Array], shares: Array) -> Array:
    """A power mean: about linear between like shares, and near the lower of unlike ones."""
    return np.asarray(interpolate(np.maximum(shares, 1e-3) ** -_CAUTION) ** (-1 / _CAUTION))


def _guide(cases: Cases, width: Numbers, depth: Numbers, circle: bool) -> Array:
    plan = Cases(cases.profile, width, width if circle else np.inf, depth, circle)
    return np.broadcast_to(collapse_estimate(plan), plan.shape)


def _across(widths: Array, width: Array, shares: Array) -> Array:
    """Linear in log B. Beyond the solved widths, a gain over the rule is gone by twice as far."""
    nodes = np.log([widths[0] / 2, *widths, 2 * widths[-1]])
    ends = np.array([min(shares[0], 1), *shares, min(shares[-1], 1)])
    return cautiously(lambda values: np.asarray(np.interp(np.log(width), nodes, values)), ends)


def _along(depths: Array, depth: Numbers, rows: Sequence[Array]) -> Array:
    weights = [np.interp(depth, depths, unit) for unit in np.eye(len(depths))]

    def between_rows(values: Array) -> Array:
        return np.asarray(sum(w * row for w, row in zip(weights, values, strict=True)))

    return cautiously(between_rows, np.array(rows))
