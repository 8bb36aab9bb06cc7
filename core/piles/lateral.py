"""What a pile can bear sideways, by Broms's mechanisms through layered ground."""

from dataclasses import dataclass

import numpy as np

from ..model.cases import Array, Numbers
from .cases import PileCases
from .resistance import Strength, lateral_pressure

PILE_STEEL_RATIO = 0.01  # of the section
LEVER_ARM = 0.3  # diameters, for the whole steel of a ring of bars
_SHORT_PILE = 0.4  # of the length; a rigid free-headed pile in uniform soil engages √2 − 1
_STEPS = 200


@dataclass(frozen=True)
class Lateral:
    """One pile's ultimate load in kN, and the depth below its head that carries it, m."""

    load: Array
    depth: Array


def yield_moment(cases: PileCases, steel_yield: float) -> Numbers:
    """kN·m, for a typical cage with a yield strength in MPa and no help from axial load."""
    return PILE_STEEL_RATIO * cases.area * 1000 * steel_yield * LEVER_ARM * cases.diameter


def row_multipliers(cases: PileCases) -> list[Array]:
    """AASHTO's p-multipliers of the leading, second and later rows; 1 from 8 diameters."""
    ratio = cases.spacing / cases.diameter
    return [
        np.asarray(np.interp(ratio, (0, 3, 5, 8), (0, close, wide, 1)))
        for close, wide in ((0.8, 1.0), (0.4, 0.85), (0.3, 0.7))
    ]


def shadowing(cases: PileCases, in_line: Numbers) -> Array:
    """The mean p-multiplier of piles in line with the load. One line across it is a leading row."""
    first, second, later = row_multipliers(cases)
    mean = (first + second + later * (in_line - 2)) / in_line
    return np.where(in_line > 1, mean, np.where(cases.count > 1, first, 1.0))


def _soil_limit(cases: PileCases, level: Numbers) -> Array:
    """The most that the soil resists at a depth, in kN for each m of a pile that stands alone."""
    profile = cases.profile
    stress, index = profile.effective_stress(level), profile.index_at(level)
    reached = np.unique(index)
    pressures = [
        lateral_pressure(Strength.of(profile.strata[i]), stress, level / cases.diameter)
        for i in reached
    ]
    return np.asarray(np.select([index == i for i in reached], pressures) * cases.diameter)


def lateral_capacity(cases: PileCases, moment: Numbers, multiplier: Numbers) -> Lateral:
    """The soil's limit down to where its moment about the head reaches the hinges' `moment`."""
    step = _SHORT_PILE * cases.length / _STEPS
    load = depth = np.zeros(())
    for number in range(_STEPS):
        arm = (number + 0.5) * step
        force = multiplier * _soil_limit(cases, cases.head + arm) * step
        used = np.clip(moment / np.maximum(force * arm, 1e-12), 0.0, 1.0)
        load, depth, moment = load + used * force, depth + used * step, moment - force * arm
        if np.all(moment <= 0):
            break
    return Lateral(load, depth)


def overturning(cases: PileCases, shear: float, moment: Numbers) -> tuple[Array, Array]:
    """The factor on a head's loads at which a rigid pile turns in the soil, and its pivot's depth.

    Each depth below the head, in m, is tried as the pivot. The weakest is the true one.
    """
    axes = max(np.ndim(each) for each in (cases.diameter, cases.length, moment))
    step = cases.length / _STEPS
    pivot = np.arange(1, _STEPS + 1).reshape(-1, *[1] * axes) * step
    force = _soil_limit(cases, cases.head + pivot - step / 2) * step
    above, turning = np.cumsum(force, axis=0), np.cumsum(force * (pivot - step / 2), axis=0)
    resisted = pivot * (2 * above - above[-1]) - (2 * turning - turning[-1])
    borne = resisted / np.maximum(moment + shear * pivot, 1e-12)
    return borne.min(axis=0), np.asarray((borne.argmin(axis=0) + 1) * step)
