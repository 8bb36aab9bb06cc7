"""Interpolates in the unit tables, whose rows are read as they are needed and then kept."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..model.cases import Array, Numbers
from ..model.multilinear import multilinear
from . import database
from .connections import turn
from .unit_tables import Axis, UnitTable

_ROUNDING = 1e-9


def within(values: Numbers, least: float, most: float) -> Array:
    """Whether each value lies in a range, give or take rounding."""
    slack = _ROUNDING * max(abs(least), 1)
    return np.asarray((values >= least - slack) & (values <= most * (1 + _ROUNDING)))


def _scaled(axis: Axis, given: Numbers) -> Array:
    return axis.scale(np.minimum(np.maximum(given, axis.nodes[0]), axis.nodes[-1]))


def _sides(nodes: Array, scaled: Array) -> tuple[Array, Array]:
    """The nodes on either side of each point, and their weights, along a first dimension."""
    place = np.interp(scaled, nodes, np.arange(len(nodes)))
    left = place.astype(int)
    share = place - left
    if not share.any():
        return left[None], np.ones((1, *left.shape))
    return np.array([left, left + (share > 0)]), np.array([1 - share, share])


@dataclass(frozen=True)
class Block:
    """A box of a table's scaled nodes, with the columns along the last dimension of `values`."""

    table: UnitTable
    nodes: tuple[Array, ...]
    values: Array

    def at(self, *coordinates: Numbers) -> Array:
        """Multilinear interpolation. It never extrapolates: callers keep to its range."""
        scaled = [_scaled(*pair) for pair in zip(self.table.axes, coordinates, strict=True)]
        return self._plain(multilinear(self.nodes, self.values, scaled))

    def along_last(self, columns: slice, *leading: Array) -> Callable[[Array], Array]:
        """`at` as a function of the last coordinate, for a search.

        All must have one shape. The columns come along the first dimension.
        """
        *axes, last = self.table.axes
        shape = leading[0].shape
        rows, weights = np.zeros((1, *shape), dtype=int), np.ones((1, *shape))
        for axis, nodes, given in zip(axes, self.nodes[:-1], leading, strict=True):
            sides, shares = _sides(nodes, _scaled(axis, given))
            rows = (len(nodes) * rows[:, None] + sides).reshape(-1, *shape)
            weights = (weights[:, None] * shares).reshape(-1, *shape)
        rows = rows * len(self.nodes[-1])
        values = self.values.reshape(-1, self.values.shape[-1])[:, columns]

        def at(given: Array) -> Array:
            sides, shares = _sides(self.nodes[-1], _scaled(last, given))
            corners = values[(rows[:, None] + sides).reshape(-1, *shape)]
            parts = (weights[:, None] * shares).reshape(-1, *shape)
            return self._plain(np.einsum("i...,i...k->k...", parts, corners.astype(float)))

        return at

    def _plain(self, values: Array) -> Array:
        return np.exp(values) if self.table.logarithmic else values


class _Kept:
    """One variant of a table. A large one is read a node of its first axis at a time."""

    def __init__(self, table: UnitTable, variant: str) -> None:
        self.table, self.variant = table, variant
        self.nodes = tuple(axis.scale(axis.nodes) for axis in table.axes)
        self.shape = tuple(map(len, self.nodes))
        self.held = np.zeros(self.shape[0], dtype=bool)
        self.values: Array | None = None

    def block(self, part: slice) -> Block:
        if not self.held[part].all():
            self._read(part if self.table.large else slice(None))
        assert self.values is not None
        return Block(self.table, (self.nodes[0][part], *self.nodes[1:]), self.values[part])

    def _read(self, part: slice) -> None:
        table, first = self.table, self.table.axes[0]
        wanted = first.nodes[part]
        # The rows were written in row-major order, and DuckDB keeps that order in a plain scan.
        columns = database.arrays(
            f"SELECT {', '.join(table.columns)} FROM {table.name} "
            f"WHERE method = ? AND {first.name} BETWEEN ? AND ?",
            [self.variant, float(wanted[0]), float(wanted[-1])],
        )
        shape = (len(wanted), *self.shape[1:], -1)
        values = np.concatenate([column.reshape(shape) for column in columns.values()], axis=-1)
        with turn:
            if self.values is None:  # the system gives it memory only as it is filled
                self.values = np.empty((*self.shape, values.shape[-1]), values.dtype)
        self.values[part] = np.log(values) if table.logarithmic else values
        self.held[part] = True


@lru_cache(maxsize=32)
def _kept(_signature: object, table: UnitTable, variant: str) -> _Kept:
    return _Kept(table, variant)


def neighbours(table: UnitTable, variant: str, *coordinates: Numbers) -> Block:
    """The table's nodes around all the points on its first axis, and all those on the others."""
    nodes, given = table.axes[0].nodes, np.asarray(coordinates[0])
    first = max(int(nodes.searchsorted(given.min(), side="right")) - 1, 0)
    last = int(nodes.searchsorted(given.max()))
    return _kept(database.last_signature(), table, variant).block(slice(first, last + 1))


def interpolate(table: UnitTable, variant: str, *coordinates: Numbers) -> Array:
    """The table's columns at the points, along a last dimension."""
    return neighbours(table, variant, *coordinates).at(*coordinates)


def forget() -> None:
    """Drop the rows kept from earlier reads."""
    _kept.cache_clear()
