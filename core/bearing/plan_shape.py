"""From a strip and a circle of one width to a square or a rectangle: an estimate, never a bound."""

import numpy as np

from ..model.cases import Array, Numbers

# A rough square over the circle of its width: 5.90/6.05 on clay, and about 7 % less on sand.
_ON_CLAY, _ON_SAND = 0.975, 0.93


def square_share(friction_share: Numbers) -> Array:
    """A square's pressure over the circle's, by the share of the power that drained soil takes."""
    return np.asarray(_ON_CLAY + (_ON_SAND - _ON_CLAY) * friction_share)


def between(strip: Numbers, square: Numbers, side_ratio: Numbers) -> Array:
    """Linear in B/L, as every set's shape factors are."""
    return np.asarray(strip + (square - strip) * side_ratio)
