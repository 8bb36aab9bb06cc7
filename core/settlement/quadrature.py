"""Gauss's rule on 0 to 1, and with it the integral of a smooth function where that is positive."""

from functools import cache

import numpy as np
from numpy.polynomial import legendre

from ..model.cases import Array

POINTS = 20


@cache
def gauss(dimensions: int = 0) -> tuple[Array, Array]:
    """Nodes and weights, along the first axis and before so many others."""
    nodes, weights = legendre.leggauss(POINTS)
    column = (POINTS, *(1,) * dimensions)
    return ((nodes + 1) / 2).reshape(column), (weights / 2).reshape(column)


def positive_part(terms: Array) -> Array:
    """The integral of max(f, 0), from the terms w f of one or more rules along the first axis.

    Clipping the terms would leave a kink that takes eight times the points. The integral is split
    where f changes sign instead, on the polynomial through the points.
    """
    places, to_value, to_integral = _polynomial()
    flat = terms.reshape(len(terms) // POINTS, POINTS, -1)
    total = np.zeros(flat.shape[2])
    for run in flat:
        values = to_value @ run
        positive = values > 0
        total += np.where(positive[-1], run.sum(axis=0), 0.0)
        gap, case = np.divmod(np.flatnonzero(positive[:-1] != positive[1:]), len(total))
        before, after = values[gap, case], values[gap + 1, case]
        start, end = (np.einsum("ij,ji->i", to_integral[gap + n], run[:, case]) for n in (0, 1))
        # Hermite's cubic. The integral is level at a crossing, so a rough place for it will do.
        t, length = before / (before - after), places[gap + 1] - places[gap]
        slopes = length * t * (1 - t) * (before * (1 - t) - after * t)
        reached = start + (end - start) * t * t * (3 - 2 * t) + slopes
        total += np.bincount(case, np.where(before > 0, reached, -reached), len(total))
    return np.maximum(total, 0.0).reshape(terms.shape[1:])


@cache
def _polynomial() -> tuple[Array, Array, Array]:
    """The nodes with both ends, and the matrices from terms to values and integrals there."""
    nodes, weights = gauss()
    places = np.concatenate([[0.0], nodes, [1.0]])
    series = np.linalg.inv(legendre.legvander(2 * nodes - 1, POINTS - 1)) / weights
    integral = legendre.legint(series, lbnd=-1, scl=0.5)
    to_value, to_integral = (legendre.legval(2 * places - 1, e).T for e in (series, integral))
    return places, to_value, to_integral
