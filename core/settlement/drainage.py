"""One-dimensional consolidation of layered clay, under a sudden load or a ramp.

The clay is cut into cells that store and pass water. The modes of that system, from one symmetric
eigen-solve, give the flow at any time. It stands in for the series of Schiffman and Stein (1970).
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..model.cases import Array


@dataclass(frozen=True)
class Drainage:
    """The modes of one body of clay: their rates for each year, and shares of its settlement."""

    rates: Array
    shares: Array

    @classmethod
    def of(
        cls, thickness: Array, cv: Array, mv: Array, stress: Array, top: bool, base: bool
    ) -> "Drainage":
        """Cells from the top down, in m, m2 a year, 1/kPa and kPa, and which faces drain."""
        storage, half = mv * thickness, thickness / (2 * cv * mv)
        between = 1 / (half[:-1] + half[1:])
        leaving = np.append(top / half[0], between) + np.append(between, base / half[-1])
        scale = np.sqrt(storage)
        flow = np.diag(leaving) - np.diag(between, 1) - np.diag(between, -1)
        rates, modes = np.linalg.eigh(flow / np.outer(scale, scale))
        shares = (scale @ modes) * ((scale * stress) @ modes)
        return cls(np.maximum(rates, 1e-30), shares / shares.sum())

    def degree(self, years: Array, ramp: float = 0.0) -> Array:
        """The share of the final settlement, for a load that rises evenly over `ramp` years."""
        years = np.asarray(years, dtype=float)
        if ramp == 0:
            return np.asarray(np.clip(-np.expm1(-np.outer(years, self.rates)) @ self.shares, 0, 1))
        loading = np.minimum(years, ramp)
        built = -np.expm1(-np.outer(loading, self.rates)) / (self.rates * ramp)
        held = built * np.exp(-np.outer(years - loading, self.rates))
        return np.asarray(np.clip(loading / ramp - held @ self.shares, 0, 1))


def years_until(share: float, degree: Callable[[Array], Array]) -> float:
    """When a rising degree of consolidation reaches a share."""
    low, high = -8.0, 12.0
    for _ in range(4):
        trials = np.linspace(low, high, 65)
        after = min(max(int(np.searchsorted(degree(10**trials), share)), 1), 64)
        low, high = trials[after - 1], trials[after]
    return float(10 ** ((low + high) / 2))
