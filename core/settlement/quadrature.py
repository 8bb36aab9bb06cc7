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
    places, to_ends, weights, to_integral = _polynomial()
    flat = terms.reshape(len(terms) // POINTS, POINTS, -1)
    total = np.zeros(flat.shape[2])
    for run in flat:
        # Not a matrix product: BLAS would start threads that fight those of the caller.
        ends = np.einsum("ij,jk->ik", to_ends, run)
        values = np.concatenate([ends[:1], run, ends[1:]])
        positive = values > 0
        total += np.where(positive[-1], run.sum(axis=0), 0.0)
        gap, case = np.divmod(np.flatnonzero(positive[:-1] != positive[1:]), len(total))
        before, after = (values[gap + n, case] / weights[gap + n] for n in (0, 1))
        crossing = run[:, case]
        start, end = (np.einsum("ij,ji->i", to_integral[gap + n], crossing) for n in (0, 1))
        # Hermite's cubic. The integral is level at a crossing, so a rough place for it will do.
        t, length = before / (before - after), places[gap + 1] - places[gap]
        slopes = length * t * (1 - t) * (before * (1 - t) - after * t)
        reached = start + (end - start) * t * t * (3 - 2 * t) + slopes
        total += np.bincount(case, np.where(before > 0, reached, -reached), len(total))
    return np.maximum(total, 0.0).reshape(terms.shape[1:])


@cache
def _polynomial() -> tuple[Array, Array, Array, Array]:
    """The nodes with both ends; the matrix from terms to values at the ends; the weights, with 1
    for each end; and the matrix from terms to the integral up to each place."""
    nodes, weights = gauss()
    places = np.concatenate([[0.0], nodes, [1.0]])
    series = np.linalg.inv(legendre.legvander(2 * nodes - 1, POINTS - 1)) / weights
    integral = legendre.legint(series, lbnd=-1, scl=0.5)
    to_ends = legendre.legval([-1.0, 1.0], series).T
    to_integral = legendre.legval(2 * places - 1, integral).T
    return places, to_ends, np.concatenate([[1.0], weights, [1.0]]), to_integral
