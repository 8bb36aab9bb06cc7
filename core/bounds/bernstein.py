"""Polynomials on triangles in Bernstein's form.

Such a polynomial is a weighted mean of its control values, so a convex condition that holds at
those values holds at every point of the triangle. That is what makes the bounds strict.
"""

from functools import cache

import numpy as np
from scipy import sparse
from scipy.special import factorial

from ..model.cases import Array


@cache
def powers(degree: int, corners: int = 3) -> Array:
    """Each control point's powers of the area coordinates; with 2 corners, those of an edge."""
    grid = np.indices((degree + 1,) * corners).reshape(corners, -1).T[::-1]
    return np.asarray(grid[grid.sum(axis=1) == degree])


def _numbers(wanted: Array, degree: int) -> Array:
    return np.asarray((wanted[..., None, :] == powers(degree)).all(axis=-1).argmax(axis=-1))


@cache
def _side_points(degree: int) -> Array:
    """Row k: the control points along side k, which runs from corner k to the next."""
    first = np.pad(powers(degree, 2), ((0, 0), (0, 1)))
    return _numbers(np.stack([np.roll(first, k, axis=1) for k in range(3)]), degree)


def on_sides(degree: int, triangles: int) -> Array:
    """The control points along every side of a mesh, numbered through all its triangles."""
    first = len(powers(degree)) * np.arange(triangles)
    return np.asarray((first[:, None, None] + _side_points(degree)).reshape(-1, degree + 1))


@cache
def raised(degree: int) -> Array:
    """For each control point of a derivative, the three of the polynomial that it comes from."""
    return _numbers(powers(degree - 1)[:, None] + np.eye(3, dtype=int), degree)


def _multinomial(exponents: Array) -> Array:
    return np.asarray(factorial(exponents.sum(axis=-1)) / factorial(exponents).prod(axis=-1))


def basis(degree: int, coordinates: Array) -> Array:
    """Each basis function (columns) at points given by their area coordinates (rows)."""
    exponents = powers(degree, coordinates.shape[-1])
    return np.asarray(_multinomial(exponents) * (coordinates[:, None] ** exponents).prod(axis=-1))


@cache
def means(weight_degree: int, degree: int, corners: int = 3) -> Array:
    """Takes a polynomial's control values to its means, weighted by each of another basis."""
    weight, other = powers(weight_degree, corners)[:, None], powers(degree, corners)
    overlap = _multinomial(other) / _multinomial(weight + other)
    return np.asarray(overlap / overlap.sum(axis=1, keepdims=True))


def derivative(degree: int, slopes: Array) -> sparse.csr_array:
    """Takes all the elements' control values to those of a derivative, one degree lower.

    `slopes` holds that derivative of each element's three area coordinates.
    """
    elements, size = len(slopes), len(powers(degree))
    columns = np.arange(elements)[:, None, None] * size + raised(degree)
    values = np.broadcast_to(degree * slopes[:, None], columns.shape)
    return sparse.csr_array(
        (values.ravel(), columns.ravel(), np.arange(0, columns.size + 1, 3)),
        shape=(elements * len(raised(degree)), elements * size),
    )


def at_points(degree: int, corner_values: Array) -> Array:
    """The control values of a linear function, from its values at each element's corners."""
    return np.asarray(corner_values @ powers(degree).T / degree)


def product(degree: int, corner_values: Array) -> sparse.csr_array:
    """Takes all the elements' control values to those of their product with a linear function.

    The product has this `degree`, and `corner_values` holds the function at each one's corners.
    """
    elements, size, lower = len(corner_values), len(powers(degree)), len(powers(degree - 1))
    rows = np.arange(elements)[:, None, None] * size + raised(degree)
    columns = np.repeat(np.arange(elements * lower), 3)
    values = (powers(degree - 1) + 1) / degree * corner_values[:, None]
    return sparse.csr_array(
        (values.ravel(), (rows.ravel(), columns)), shape=(elements * size, elements * lower)
    )
