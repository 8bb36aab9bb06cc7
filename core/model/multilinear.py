"""Interpolation in a box of nodes."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from .cases import Array, Numbers


def multilinear(nodes: Sequence[Array], values: Array, coordinates: Sequence[Numbers]) -> Array:
    """`values` has a dimension for each rising axis, then one of columns. Held at the edges."""
    sides: list[list[tuple[Array, Array]]] = []
    stride = values.size // values.shape[-1]
    for axis, given in zip(nodes, coordinates, strict=True):
        stride //= len(axis)
        if len(axis) == 1:
            sides.append([(np.zeros(np.shape(given), dtype=int), np.ones((), np.float32))])
            continue
        held = np.clip(given, axis[0], axis[-1])
        left = np.clip(np.searchsorted(axis, held) - 1, 0, len(axis) - 2)
        share = (held - axis[left]) / (axis[left + 1] - axis[left])
        sides.append([(left * stride, 1 - share), ((left + 1) * stride, share)])
    rows = values.reshape(-1, values.shape[-1])
    total: Array = np.zeros(())
    for corner in product(*sides):
        row, weight = corner[0]
        for offset, share in corner[1:]:
            row, weight = row + offset, weight * share
        total = total + rows[row] * weight[..., None]
    return total
