"""Settlement of sand by Meyerhof's (1965) rule as Bowles (1977) raised it, as a cross-check."""

import numpy as np

from ..model.cases import Array, Numbers


def meyerhof_bowles(pressure: Numbers, blows: Numbers, width: Numbers, depth: Numbers) -> Array:
    """Settlement in mm under a net pressure in kPa, for N60 and a width and depth in m."""
    per_inch = np.where(width <= 1.22, 19.16, 11.98 * (1 + 1 / (3.28 * width)) ** 2) * blows
    return np.asarray(25.4 * pressure / (per_inch * np.minimum(1 + 0.33 * depth / width, 1.33)))
