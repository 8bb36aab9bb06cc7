"""Where a run of tests changes by more than the scatter of uniform ground explains."""

import numpy as np
from numpy.typing import NDArray

from ...model.cases import Array

# The scatter of a test's logarithm is the tests' own, drawn towards the usual by this many tests.
_USUAL_SCATTER, _USUAL_WEIGHT = 0.28, 6.0
# The least ratio, and the least standard errors. A band has many more places to turn up by chance.
_STEP, _BAND = (1.5, 2.9), (1.8, 3.7)
_TREND = (1.7, 2.5)  # from the first test's depth to the last's


def changes(depth: Array, value: Array, strictness: float) -> list[float]:
    """The depth of the clearest step, or the two of a band, midway between tests; or none.

    A steady rise or fall is cut at its middle.
    One weak test can be a layer, but not one strong one among others, which may be a stone.
    A `strictness` over 1 asks for that much more of a change.
    """
    order = np.argsort(depth, kind="stable")
    depth, logs, count = depth[order], np.log(value[order]), len(depth)
    edges = np.flatnonzero(np.diff(depth) > 0.02) + 1
    if not len(edges):
        return []
    second = np.sort(logs)[-2] if count > 2 else np.inf
    # The last test of a trend is the strongest by right, so it keeps a little of its lead.
    trending, logs = np.minimum(logs, second + _USUAL_SCATTER), np.minimum(logs, second)
    ends = np.append(edges, count)
    first, last = (ends[each] for each in np.triu_indices(len(ends), 1))
    sums = np.append(0.0, np.cumsum(logs - logs.mean()))
    inside = last - first
    balance = inside * (count - inside) / count
    rise = (sums[last] - sums[first]) / balance
    explained = rise**2 * balance
    ratio, errors = np.where((last == count)[:, None], _STEP, _BAND).T
    clarity = np.sqrt(explained / _scatter_squared(logs, explained)) / errors
    strong = np.where(rise > 0, inside, count - inside)
    real = (np.minimum(clarity, np.abs(rise) / np.log(ratio)) > strictness) & (
        strong >= min(2, count - 1)
    )
    if not real.any():
        return _middle_of_trend(depth, trending, edges, strictness)
    best = np.argmax(explained * real)
    return [float(depth[n - 1] + depth[n]) / 2 for n in (first[best], last[best]) if n < count]


def _middle_of_trend(
    depth: Array, logs: Array, edges: NDArray[np.intp], strictness: float
) -> list[float]:
    """Where a line fitted to the logarithms slopes clearly: the gap nearest its middle."""
    if len(edges) < 3:
        return []
    offset = depth - depth.mean()
    slope = offset @ logs / (offset @ offset)
    explained = slope**2 * (offset @ offset)
    ratio, errors = _TREND
    clarity = np.sqrt(explained / _scatter_squared(logs, explained)) / errors
    if min(clarity, abs(slope) * np.ptp(depth) / np.log(ratio)) <= strictness:
        return []
    gaps = (depth[edges - 1] + depth[edges]) / 2
    return [float(gaps[np.argmin(np.abs(gaps - (depth[0] + depth[-1]) / 2))])]


def _scatter_squared(logs: Array, explained: Array) -> Array:
    """The variance of a test's logarithm, once a sum of squares is explained."""
    left = np.maximum(len(logs) * logs.var() - explained, 0.0)
    variance = (_USUAL_WEIGHT * _USUAL_SCATTER**2 + left) / (_USUAL_WEIGHT + len(logs) - 2)
    # What is left may hold more layers, which must not hide this one.
    return np.asarray(np.minimum(variance, (1.25 * _USUAL_SCATTER) ** 2))


def binned(depth: Array, value: Array, size: float) -> tuple[Array, Array]:
    """The median of close readings in each slice of depth, since they are not separate tests."""
    order = np.lexsort((value, np.floor(depth / size + 1e-6)))
    slices, starts, counts = np.unique(
        np.floor(depth[order] / size + 1e-6), return_index=True, return_counts=True
    )
    return (slices + 0.5) * size, value[order][starts + (counts - 1) // 2]
