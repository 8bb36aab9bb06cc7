"""Added vertical stress under the centre of a loaded area, as a share of its pressure."""

import numpy as np

from ..model.cases import Array, Numbers


def boussinesq(width: Numbers, length: Numbers, depth: Numbers, circle: bool = False) -> Array:
    """In an elastic half-space, below a rectangle, a strip (infinite length) or a circle."""
    if circle:
        return np.asarray(1 - (depth / np.sqrt(depth**2 + width * length / 4)) ** 3)
    # In half widths, and with B/L in place of L, so that a strip is no special case.
    n, flatness = depth * (2 / width), (width / length) ** 2
    squared = n * n
    along = 1 + squared * flatness
    root = np.sqrt(along + flatness)
    edges = n / root * (1 / (1 + squared) + flatness / along)
    return np.asarray(2 / np.pi * (np.arctan2(1, n * root) + edges))


def two_to_one(width: Numbers, length: Numbers, depth: Numbers) -> Array:
    """Spread evenly over an area that widens by 1 for every 2 of depth on each side."""
    return np.asarray(1 / ((1 + depth / width) * (1 + depth / length)))


def influence(method: str, width: Numbers, length: Numbers, depth: Numbers, circle: bool) -> Array:
    """By the project's `stress` method."""
    if method == "2:1":
        return two_to_one(width, length, depth)
    return boussinesq(width, length, depth, circle)
