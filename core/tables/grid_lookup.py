"""Allowable pressure interpolated between the rows of `allowable_pressure`, as a grid gave them."""

import math
from collections.abc import Mapping
from functools import reduce

import numpy as np

from ..bearing.shear import safe_pressure
from ..design.allowable import Limits
from ..design.families import Family
from ..model.cases import Array, Numbers
from ..model.multilinear import multilinear
from . import database
from .grid import Axes
from .interpolation import within

ROWS_SAFETY_FACTOR = 3.0


def grid_lookup(
    family: Family,
    values: Mapping[str, Numbers],
    method: str,
    safety_factor: float = ROWS_SAFETY_FACTOR,
    gross: bool = False,
) -> tuple[Limits, str]:
    """The limits at every parameter's values, and why any is NaN: it never extrapolates.

    Pressures are interpolated in their logarithms, and each limit apart.
    """
    axes = database.ensure().grid[family.name]
    shape = np.broadcast_shapes(*map(np.shape, values.values()))
    if method not in axes["method"]:
        return Limits(*np.full((3, *shape), np.nan)), "it has no rows for this bearing method"
    covered = {name: _covered(axes[name], values[name]) for name in family.parameters}
    inside = reduce(np.logical_and, covered.values())
    q_ult, q_safe = _read(
        f"{family.name}_shear", ("q_ult", "q_safe"), family.shear, axes, values, method
    )
    (settling,) = _read(
        f"{family.name}_settlement", ("q_settlement",), family.settlement, axes, values
    )
    net = ROWS_SAFETY_FACTOR * q_safe
    stress = np.maximum(q_ult - net, 0.0)
    found = (
        net + stress,
        safe_pressure(net, stress, safety_factor, gross),
        settling + stress * gross,
    )
    inside = np.broadcast_to(inside & np.isfinite(q_ult + settling), shape)
    beyond = [family.parameters[name].label for name, held in covered.items() if not held.all()]
    reason = f"{beyond[0]} is outside it" if beyond else "it has no rows more than four widths deep"
    return Limits(*(np.where(inside, q, np.nan) for q in found)), "" if inside.all() else reason


def _covered(nodes: list[float], values: Numbers) -> Array:
    """No water table is a row of its own, with nothing between it and the deepest."""
    finite = [node for node in nodes if math.isfinite(node)]
    between = within(values, finite[0], finite[-1]) if finite else False
    return np.asarray(between | np.isin(values, nodes))


def _read(
    table: str,
    columns: tuple[str, ...],
    names: tuple[str, ...],
    axes: Axes,
    values: Mapping[str, Numbers],
    method: str | None = None,
) -> Array:
    """Queries the rows around the values. A missing row gives NaN wherever it would count."""
    boxes = {name: _box(np.array(axes[name], dtype=float), values[name]) for name in names}
    stored = {name: f"coalesce({name}, 'inf'::DOUBLE)" for name in names}
    where = [f"{stored[name]} BETWEEN ? AND ?" for name in names] + ["method = ?"] * bool(method)
    rows = database.arrays(
        f"SELECT {', '.join([*(f'{stored[n]} AS {n}' for n in names), *columns])} FROM {table} "
        f"WHERE {' AND '.join(where)}",
        [*(float(box[end]) for box in boxes.values() for end in (0, -1)), *[method] * bool(method)],
    )
    block = np.zeros((*map(len, boxes.values()), len(columns) + 1))
    places = tuple(np.searchsorted(box, rows[name]) for name, box in boxes.items())
    logs = [np.log(np.maximum(rows[name], 1e-300)) for name in columns]
    block[places] = np.column_stack([*logs, np.ones(len(logs[0]))])
    scaled = [
        (_scaled(name, box, axes), _scaled(name, values[name], axes)) for name, box in boxes.items()
    ]
    read = multilinear([nodes for nodes, _ in scaled], block, [place for _, place in scaled])
    return np.moveaxis(np.where(read[..., -1:] > 1 - 1e-9, np.exp(read[..., :-1]), np.nan), -1, 0)


def _box(nodes: Array, values: Numbers) -> Array:
    first = max(int(np.searchsorted(nodes, np.min(values), side="right")) - 1, 0)
    return nodes[first : int(np.searchsorted(nodes, np.max(values))) + 1]


def _scaled(name: str, values: Numbers, axes: Axes) -> Array:
    """Pressures go nearly as powers of sizes, strengths and stiffnesses, but not of angles."""
    held = np.minimum(np.maximum(values, axes[name][0]), 1e9)
    return np.asarray(np.log(held) if axes[name][0] > 0 and "angle" not in name else held)
