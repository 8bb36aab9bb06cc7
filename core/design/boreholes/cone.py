"""A cone sounding read as Robertson (2009) and Robertson and Cabal (2015) do. Stresses are kPa."""

from dataclasses import dataclass

import numpy as np

from ...model.borehole import Sounding
from ...model.cases import Array, Numbers
from ...model.ground import WATER_UNIT_WEIGHT
from .correlations import ATMOSPHERE

USUAL_AREA_RATIO = 0.8
CONE_FACTOR = 14.0  # Nkt
# Each soil type, with the Ic at which it ends.
SOIL_TYPES = {
    "Gravelly sand": 1.31,
    "Sand": 2.05,
    "Silty sand": 2.60,
    "Silt and clay": 2.95,
    "Clay": 3.60,
    "Peat": np.inf,
}
CLAY_INDEX = 2.6
_PEAT_INDEX, _PEAT_FRICTION, _PEAT_RESISTANCE = 3.7, 6.0, 1500.0  # Ic; per cent; kPa
_USUAL_WEIGHT = 18.0
_LONGEST_GAP = 0.25  # m from a reading of friction


@dataclass(frozen=True, eq=False)
class Cone:
    """The readings that have a cone resistance. `index` is Ic, and NaN where there is no fs."""

    depth: Array
    qc: Array
    qt: Array
    fs: Array
    total_stress: Array
    effective_stress: Array
    unit_weight: Array
    index: Array

    @property
    def net(self) -> Array:
        return np.asarray(np.maximum(self.qt - self.total_stress, 1.0))

    @property
    def soil_index(self) -> Array:
        """Ic, with soft ground of very high friction counted as peat, which Ic alone misses."""
        peat = (100 * self.fs / self.qt > _PEAT_FRICTION) & (self.qt < _PEAT_RESISTANCE)
        return np.where(peat, np.maximum(self.index, _PEAT_INDEX), self.index)


def interpret(sounding: Sounding, water_depth: float | None) -> Cone:
    """The stresses come from the unit weights that the readings suggest."""
    read = np.isfinite(sounding.depth) & (sounding.qc > 0)
    depth, qc, fs, u2 = (
        each[read] for each in (sounding.depth, sounding.qc, sounding.fs, sounding.u2)
    )
    qt = np.maximum(qc + (1 - (sounding.area_ratio or USUAL_AREA_RATIO)) * np.nan_to_num(u2), 1.0)
    fs = _bridged(depth, fs)
    weight = np.nan_to_num(np.clip(unit_weight(qt, fs), 10.5, 21.0), nan=_USUAL_WEIGHT)
    steps = np.diff(depth, prepend=0.0)
    total = np.cumsum(steps * np.where(steps > 0.5, _USUAL_WEIGHT, weight))
    head = 0.0 if water_depth is None else np.maximum(depth - water_depth, 0.0)
    effective = np.maximum(total - WATER_UNIT_WEIGHT * head, 1.0)
    index = normalised(qt, fs, total, effective)[2]
    return Cone(depth, qc, qt, fs, total, effective, weight, index)


def _bridged(depth: Array, fs: Array) -> Array:
    """Short gaps are filled, as at the end of a push, where the sleeve has not yet arrived."""
    known = np.flatnonzero(fs > 0)
    if not len(known):
        return np.full(len(depth), np.nan)
    nearest = depth[known][
        np.rint(np.interp(depth, depth[known], np.arange(len(known)))).astype(int)
    ]
    filled = np.interp(depth, depth[known], fs[known])
    return np.where(np.abs(depth - nearest) <= _LONGEST_GAP, filled, np.nan)


def water_from_pressure(sounding: Sounding) -> float | None:
    """Where the pore pressures in clean sand put the water table, if there are enough of them."""
    cone = interpret(sounding, None)
    u2 = sounding.u2[np.isfinite(sounding.depth) & (sounding.qc > 0)]
    drained = (cone.index < SOIL_TYPES["Sand"]) & (u2 > 10)
    if drained.sum() < 10:
        return None
    return max(round(float(np.median((cone.depth - u2 / WATER_UNIT_WEIGHT)[drained])), 1), 0.0)


def unit_weight(qt: Numbers, fs: Numbers) -> Array:
    """In kN/m3."""
    ratio = 0.27 * np.log10(100 * fs / qt) + 0.36 * np.log10(qt / ATMOSPHERE) + 1.236
    return np.asarray(WATER_UNIT_WEIGHT * ratio)


def normalised(
    qt: Numbers, fs: Numbers, total: Numbers, effective: Numbers
) -> tuple[Array, Array, Array]:
    """Fr in per cent, Qtn and Ic. The stress exponent and Ic are iterated together."""
    net = np.maximum(qt - total, 1.0)
    friction, exponent = 100 * fs / net, np.ones(np.shape(net))
    for _ in range(30):
        resistance = net / ATMOSPHERE * (ATMOSPHERE / effective) ** exponent
        index = np.hypot(3.47 - np.log10(resistance), 1.22 + np.log10(friction))
        following = np.minimum(0.381 * index + 0.05 * effective / ATMOSPHERE - 0.15, 1.0)
        exponent = (exponent + following) / 2  # undamped, it swings near the surface
    return np.asarray(friction), np.asarray(resistance), np.asarray(index)


def soil_types(index: Numbers) -> Array:
    """The name of each Ic's type; "Unknown" for NaN."""
    names = np.array([*SOIL_TYPES, "Unknown"])
    return np.asarray(names[np.searchsorted(list(SOIL_TYPES.values()), index, side="right")])


def peak_friction_angle(qt: Numbers, effective: Numbers) -> Array:
    """In degrees (Kulhawy and Mayne, 1990)."""
    return np.asarray(17.6 + 11 * np.log10(qt / ATMOSPHERE / np.sqrt(effective / ATMOSPHERE)))


def young_modulus(net: Numbers, index: Numbers) -> Array:
    """Of sand."""
    return np.asarray(0.015 * 10 ** (0.55 * index + 1.68) * net)


def constrained_modulus(net: Numbers, effective: Numbers, index: Numbers) -> Array:
    """A soil of unknown type takes the rule for fine soils."""
    fine = net * np.minimum(net / effective, 14)
    return np.where(index <= 2.2, 0.0188 * 10 ** (0.55 * index + 1.68) * net, fine)
