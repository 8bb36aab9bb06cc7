"""A record's readings when some are spoilt. No reading ever moves in time."""

import numpy as np

from ..model.cases import Array
from ..model.columns import listed
from ..model.errors import InputError

_MOST_SPOILT = 0.1  # of the readings
_GAP = 1.5  # usual steps
_MOSTLY_EVEN = 0.75  # of the steps


def check_spoilt(faults: list[InputError], count: int) -> list[str]:
    """A warning of a few bad readings. With many, the file is not what it was taken for."""
    if len(faults) > max(1, _MOST_SPOILT * count) or (faults and count - len(faults) < 2):
        raise faults[0]
    causes = listed(list(map(str, faults)), 5)
    return [f"Not read: {causes}. The other readings keep their times."] if faults else []


def bridged(values: Array) -> Array:
    """Even readings, with each NaN on the line between its neighbours."""
    known = np.flatnonzero(~np.isnan(values))
    return np.asarray(np.interp(np.arange(len(values)), known, values[known]))


def mistimed(times: Array, rows: list[int]) -> dict[int, InputError]:
    """The readings whose time is out of order. A time that starts again refuses the file."""
    faults: dict[int, InputError] = {}
    for early in np.flatnonzero(np.diff(times) <= 0).tolist():
        late = early + 1
        before = times[early - 1] if early else -np.inf
        after = times[late + 1] if late + 1 < len(times) else np.inf
        cause = f"{times[late]:g} is not later than {times[early]:g} in the row above"
        fault = InputError(f'row {rows[late]}, column "time"', cause)
        if after > times[early]:
            faults[late] = fault
        elif times[late] > before:
            cause = f"{times[early]:g} is later than the rows below"
            faults[early] = InputError(f'row {rows[early]}, column "time"', cause)
        else:
            raise fault
    if (np.diff(np.delete(times, list(faults))) <= 0).any():
        raise next(iter(faults.values()))
    return faults


def gaps(times: Array) -> list[str]:
    """A warning of where an otherwise even record has no readings."""
    steps = np.diff(times)
    usual = np.median(steps)
    wide = np.flatnonzero(steps > _GAP * usual)
    if not wide.size or np.mean(np.abs(steps / usual - 1) < 0.1) < _MOSTLY_EVEN:
        return []
    spans = listed([f"{times[at]:g} to {times[at + 1]:g} s" for at in wide], 5)
    return [f"There are no readings from {spans}; a peak there would be missed."]
