"""Where a run of tests changes by more than the scatter of uniform ground explains."""

import numpy as np

from ...model.cases import Array

# The scatter of a test's logarithm is the tests' own, drawn towards the usual by this many tests.
_USUAL_SCATTER, _USUAL_WEIGHT = 0.28, 6.0
# The least ratio, and the least standard errors. A band has many more places to turn up by chance.
_STEP, _BAND = (1.5, 2.9), (1.8, 3.7)


def changes(depth: Array, value: Array, strictness: float) -> list[float]:
    """The depth of the clearest step, or the two of a band, midway between tests; or none.

    One weak test can be a layer, but not one strong one among others, which may be a stone.
    A `strictness` over 1 asks for that much more of a change.
    """
    order = np.argsort(depth, kind="stable")
    depth, logs, count = depth[order], np.log(value[order]), len(depth)
    edges = np.flatnonzero(np.diff(depth) > 0.02) + 1
    if not len(edges):
        return []
    if count > 2:
        logs = np.minimum(logs, np.sort(logs)[-2])
    ends = np.append(edges, count)
    first, last = (ends[each] for each in np.triu_indices(len(ends), 1))
    sums = np.append(0.0, np.cumsum(logs - logs.mean()))
    inside = last - first
    balance = inside * (count - inside) / count
    rise = (sums[last] - sums[first]) / balance
    explained = rise**2 * balance
    left = np.maximum(count * logs.var() - explained, 0.0)
    variance = (_USUAL_WEIGHT * _USUAL_SCATTER**2 + left) / (_USUAL_WEIGHT + count - 2)
    # What is left may hold more layers, which must not hide this one.
    variance = np.minimum(variance, (1.25 * _USUAL_SCATTER) ** 2)
    ratio, errors = np.where((last == count)[:, None], _STEP, _BAND).T
    clarity = np.sqrt(explained / variance) / errors
    strong = np.where(rise > 0, inside, count - inside)
    real = (np.minimum(clarity, np.abs(rise) / np.log(ratio)) > strictness) & (
        strong >= min(2, count - 1)
    )
    if not real.any():
        return []
    best = np.argmax(explained * real)
    return [float(depth[n - 1] + depth[n]) / 2 for n in (first[best], last[best]) if n < count]


def binned(depth: Array, value: Array, size: float) -> tuple[Array, Array]:
    """The median of close readings in each slice of depth, since they are not separate tests."""
    order = np.lexsort((value, np.floor(depth / size + 1e-6)))
    slices, starts, counts = np.unique(
        np.floor(depth[order] / size + 1e-6), return_index=True, return_counts=True
    )
    return (slices + 0.5) * size, value[order][starts + (counts - 1) // 2]
