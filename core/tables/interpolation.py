"""Reads the rows of a unit table that neighbour some points, and interpolates between them."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..model.cases import Array, Numbers
from ..model.multilinear import multilinear
from . import database
from .unit_tables import UnitTable

_ROUNDING = 1e-9


def within(values: Numbers, least: float, most: float) -> Array:
    """Whether each value lies in a range, give or take rounding."""
    slack = _ROUNDING * max(abs(least), 1)
    return np.asarray((values >= least - slack) & (values <= most * (1 + _ROUNDING)))


@dataclass(frozen=True)
class Block:
    """A box of a table's nodes, with the columns along the last dimension of `values`."""

    table: UnitTable
    nodes: tuple[Array, ...]
    values: Array

    def at(self, *coordinates: Numbers) -> Array:
        """Multilinear interpolation. It never extrapolates: callers keep to its range."""
        held = (
            np.clip(given, *nodes[[0, -1]])
            for given, nodes in zip(coordinates, self.nodes, strict=True)
        )
        scales = [axis.scale for axis in self.table.axes]
        total = multilinear(
            [scale(nodes) for scale, nodes in zip(scales, self.nodes, strict=True)],
            self.values,
            [scale(given) for scale, given in zip(scales, held, strict=True)],
        )
        return np.exp(total) if self.table.logarithmic else total


def neighbours(table: UnitTable, variant: str, *coordinates: Numbers) -> Block:
    """The smallest box of nodes around all the points, read from the database."""
    box = []
    for axis, given in zip(table.axes, coordinates, strict=True):
        held = np.clip(given, axis.nodes[0], axis.nodes[-1])
        first = int(np.searchsorted(axis.nodes, np.min(held), side="right")) - 1
        box.append((first, int(np.searchsorted(axis.nodes, np.max(held)))))
    return _read(database.signature(), table, variant, tuple(box))


def interpolate(table: UnitTable, variant: str, *coordinates: Numbers) -> Array:
    """The table's columns at the points, along a last dimension."""
    return neighbours(table, variant, *coordinates).at(*coordinates)


@lru_cache(maxsize=16)
def _read(
    _signature: object, table: UnitTable, variant: str, box: tuple[tuple[int, int], ...]
) -> Block:
    nodes = tuple(axis.nodes[a : b + 1] for axis, (a, b) in zip(table.axes, box, strict=True))
    ranges = " AND ".join(f"{axis.name} BETWEEN ? AND ?" for axis in table.axes)
    # The rows were written in row-major order, and DuckDB keeps that order in a plain scan.
    columns = database.arrays(
        f"SELECT {', '.join(table.columns)} FROM {table.name} WHERE method = ? AND {ranges}",
        [variant, *(float(each[end]) for each in nodes for end in (0, -1))],
    )
    shape = (*map(len, nodes), -1)
    values = np.concatenate([column.reshape(shape) for column in columns.values()], axis=-1)
    return Block(table, nodes, np.log(values) if table.logarithmic else values)


def forget() -> None:
    """Drop the rows kept from earlier reads."""
    _read.cache_clear()
