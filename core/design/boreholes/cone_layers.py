"""Layers from a cone sounding: the steps that fit its resistance and soil type best."""

from itertools import pairwise

import numpy as np

from ...model.borehole import LoggedLayer
from ...model.cases import Array
from .cone import CLAY_INDEX, SOIL_TYPES, Cone, soil_types

_SLICE = 0.1  # m; readings are averaged over this, or over more in a very deep sounding
_MOST_SLICES, _MOST_LAYERS, _LEAST_SLICES = 500, 30, 2
_SCALES = 0.15, 0.2  # changes in log10 qt and in Ic that count alike
_PRICE = 12.0  # of a boundary, in squared misfit: a 1 m layer of half the resistance pays for two
_PREDRILLED = 0.3  # m; from a deeper start, the ground above the first reading is unknown
_SAND_RESISTANCE = 5000.0  # kPa; with no friction, ground above this is taken as sand
_SOFT = 1000.0  # kPa
UNKNOWN, WEAK_SAND = "Soil of unknown type", "Weak sandy soil"


def cone_layers(cone: Cone) -> list[LoggedLayer]:
    """Each is named for its soil type. A long gap in the readings is left unlogged."""
    if not len(cone.depth):
        return []
    steps = np.diff(cone.depth)
    usual = float(np.median(steps)) if len(steps) else _SLICE
    size = max(_SLICE, np.ceil(cone.depth[-1] / _MOST_SLICES / _SLICE) * _SLICE)
    slices = np.floor(cone.depth / size - 1e-6).astype(int)
    starts = np.flatnonzero(np.diff(slices, prepend=slices[0] - 1))
    ends = np.append(starts, len(slices))
    features = np.array([np.log10(cone.qt), np.nan_to_num(cone.soil_index)]).T / _SCALES
    means = np.add.reduceat(features, starts) / np.diff(ends)[:, None]
    price = _PRICE * min(_SLICE / size, _SLICE / max(usual, 1e-3))
    while (
        len(cuts := _partition(means, price, _LEAST_SLICES if usual <= size else 1)) > _MOST_LAYERS
    ):
        price *= 1.5
    gaps = np.flatnonzero(steps > max(1.0, 4 * usual)) + 1
    edges = np.union1d(ends[cuts], gaps)

    def level(reading: int, as_top: bool) -> float:
        if reading in gaps or reading in (0, len(slices)):
            depth = float(cone.depth[reading if as_top else reading - 1])
            return 0.0 if as_top and depth <= _PREDRILLED else round(depth, 2)
        return round(
            float(cone.depth[reading - 1] + cone.depth[reading]) / 2, 1 if usual < 0.04 else 2
        )

    layers = [
        LoggedLayer(level(first, True), level(last, False), _name(cone, slice(first, last)))
        for first, last in pairwise(edges)
    ]
    return [layer for layer in layers if layer.base > layer.top]


def _partition(values: Array, price: float, least: int) -> list[int]:
    """The cuts, with both ends, that make squared misfit plus their price least."""
    count = len(values)
    sums = np.vstack([np.zeros(values.shape[1]), np.cumsum(values, axis=0)])
    squares = np.append(0.0, np.cumsum((values**2).sum(axis=1)))
    cost, before = np.full(count + 1, np.inf), np.zeros(count + 1, dtype=int)
    cost[0] = 0.0
    for end in range(least, count + 1):
        start = np.arange(end - least + 1)
        fitted = ((sums[end] - sums[start]) ** 2).sum(axis=1) / (end - start)
        totals = cost[start] + squares[end] - squares[start] - fitted + price
        before[end] = totals.argmin()
        cost[end] = totals[before[end]]
    cuts = [count]
    while cuts[-1]:
        cuts.append(int(before[cuts[-1]]))
    return cuts[::-1]


def _name(cone: Cone, readings: slice) -> str:
    index = cone.soil_index[readings]
    if np.isnan(index).mean() > 0.5:
        return "Sand" if np.median(cone.qt[readings]) > _SAND_RESISTANCE else UNKNOWN
    typical = float(np.nanmedian(index))
    # Near the surface Ic takes soft clay for silty sand, so such ground is checked as both.
    if SOIL_TYPES["Sand"] < typical < CLAY_INDEX and np.median(cone.qt[readings]) < _SOFT:
        return WEAK_SAND
    return str(soil_types(typical))
