"""The pressure that gives a settlement, for all cases at once."""

from collections.abc import Callable

import numpy as np

from ..model.cases import Array, Numbers
from ..model.errors import SolveError

# No ground carries this, in kPa: a limit that lies beyond it is no limit.
UNREACHED = 1e9
_LEAST = 1e-12
_TOLERANCE = 1e-7  # one more step is taken untried, which leaves about 1e-11


def pressure_for(settlement: Callable[[Array], Array], limit: Numbers) -> Array:
    """Net pressure in kPa at which a rising `settlement(pressure)` reaches `limit`.

    Secant steps on the logarithms, where the curve is nearly straight, kept inside a bracket.
    Infinite where the limit is never reached.
    """

    def excess(log_pressure: Array) -> Array:
        return np.asarray(np.log(np.maximum(settlement(np.exp(log_pressure)), 1e-200) / limit))

    floor, ceiling = np.log(_LEAST), np.log(UNREACHED)
    at: Array = np.asarray(np.log(100.0))
    miss = excess(at)
    low, high = np.full(miss.shape, -np.inf), np.full(miss.shape, np.inf)
    slope: Numbers = 1.0
    for count in range(200):
        low, high = np.where(miss < 0, at, low), np.where(miss > 0, at, high)
        near = np.abs(miss) < _TOLERANCE
        done = near | (low >= ceiling) | (high <= floor)
        if np.all(done):
            return np.where(low >= ceiling, np.inf, np.exp(at - np.where(near, miss / slope, 0.0)))
        proposed = np.clip(at - miss / slope, floor, ceiling)
        # Secant steps can creep along a sharp kink; bisecting now and then bounds the work.
        trusted = (proposed > low) & (proposed < high) & (count < 10 or count % 2 == 0)
        middle = (np.maximum(low, floor) + np.minimum(high, ceiling)) / 2
        following = np.where(done, at, np.where(trusted, proposed, middle))
        missed = excess(following)
        step = np.where(following == at, 1.0, following - at)
        slope = np.where(done, slope, np.maximum((missed - miss) / step, 1e-3))
        at, miss = following, missed
    raise SolveError("The pressure for the settlement limit did not converge.")
