"""API's static p-y curves: the soil's reaction p in kN/m against a pile's deflection y in m."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from ..model.cases import Array, Numbers, Profile, Stratum
from .resistance import Strength, lateral_pressure

# Matlock's curve for clay as API tabulates it: y over y50, and p over its limit.
_CLAY_Y, _CLAY_P = (0, 0.1, 0.3, 1, 3, 8), (0, 0.23, 0.33, 0.5, 0.72, 1)
Y50_FACTOR = 2.5  # y50 over ε50 D
_AT_REST = 0.4
CHARTED_ANGLES = (26.0, 40.0)  # degrees; the subgrade modulus is held beyond them
_LEAST_MODULUS = 5400.0  # kN/m³


def strain_50(stratum: Stratum, cu: Numbers) -> Numbers:
    """As given, or by cu: 0.02 up to 48 kPa, 0.01 at 96 and 0.005 from 192."""
    return np.clip(0.96 / cu, 0.005, 0.02) if stratum.strain_50 is None else stratum.strain_50


def sand_coefficients(phi: Numbers) -> tuple[Array, Array, Array]:
    """C1 and C2 of Reese's wedge near the surface, and C3 of the flow around a deep pile."""
    angle = np.radians(phi)
    beta = np.pi / 4 + angle / 2
    friction, fan, wedge = np.tan(angle), np.tan(angle / 2), np.tan(beta)
    active = 1 / wedge**2
    sides = friction * np.sin(beta) * (wedge / np.cos(angle / 2) + wedge) - wedge * fan
    return (
        wedge**3 * fan + _AT_REST * sides,
        wedge**2 - active,
        active * (wedge**8 - 1) + _AT_REST * friction * wedge**4,
    )


def sand_modulus(phi: Numbers, submerged: Array | bool) -> Array:
    """k in kN/m³, by the parabolas through API's chart that openpile's manual gives."""
    angle = np.clip(phi, *CHARTED_ANGLES)
    wet = np.polyval((197.8, -10232, 136820), angle)
    dry = np.polyval((215.3, -8232, 63657), angle)
    return np.asarray(np.maximum(np.where(submerged, wet, dry), _LEAST_MODULUS))


@dataclass(frozen=True)
class Curves:
    """A curve at each of any number of points. NaN marks a kind of strength that a point lacks."""

    clay_limit: Array  # kN/m
    y50: Array  # m
    sand_limit: Array  # kN/m, with the factor A
    sand_slope: Array  # kN/m²

    @classmethod
    def at(cls, profile: Profile, depth: Array, diameter: Numbers) -> Self:
        """Depths are from the ground surface, in m."""
        stresses, index = profile.effective_stress(depth), profile.index_at(depth)
        curves = cls(*np.full((4, *depth.shape), np.nan))
        for number in np.unique(index):
            stratum, inside = profile.strata[number], index == number
            strength, z, stress = Strength.of(stratum), depth[inside], stresses[inside]
            size = np.broadcast_to(diameter, depth.shape)[inside]
            if strength.cu is not None:
                undrained = Strength(strength.cu, None, 0.0)
                curves.clay_limit[inside] = size * lateral_pressure(undrained, stress, z / size)
                curves.y50[inside] = Y50_FACTOR * strain_50(stratum, strength.cu) * size
            if strength.phi is not None:
                first, second, third = sand_coefficients(strength.phi)
                limit = np.minimum(first * z + second * size, third * size) * stress
                curves.sand_limit[inside] = np.maximum(3 - 0.8 * z / size, 0.9) * limit
                curves.sand_slope[inside] = sand_modulus(strength.phi, z > profile.water_depth) * z
        return curves

    def rows(self, which: Array) -> Self:
        """The curves of some piles, where the first axis counts piles."""
        return type(self)(*(values[which] for values in vars(self).values()))

    def reaction(self, deflection: Numbers) -> Array:
        """p at a positive y: the lower curve where there are two, and nothing where none."""
        clay = self.clay_limit * np.interp(deflection / self.y50, _CLAY_Y, _CLAY_P)
        sand = self.sand_limit * np.tanh(self.sand_slope * deflection / (self.sand_limit + 1e-30))
        lower = np.fmin(clay, sand)
        return np.where(np.isnan(lower), 0.0, lower)
