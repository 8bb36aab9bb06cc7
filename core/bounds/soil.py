"""The ground under a strip or a circle, as the two cone programs see it.

Lengths are in footing widths: x from the centre line or the axis, z down from the base. Stresses
are those in excess of an all-round pressure equal to the overburden, which is in equilibrium by
itself. Weight, water and surcharge then act only through the strength that they give: the ground is
weightless, with a cohesion of c' + (effective overburden) tan(phi'), or cu where it is undrained.
"""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from ..model.cases import Array

EDGE = 0.5  # x of the footing's edge


@dataclass(frozen=True)
class Soil:
    """Horizontal bands from z = 0 down; the last has no base. Stresses are in any one unit."""

    top: Array
    friction: Array  # radians
    cohesion: Array  # at the band's top
    gradient: Array  # of the cohesion with z; never negative
    rough: bool = True
    circle: bool = False  # x is then a radius

    @classmethod
    def uniform(
        cls, friction: float, cohesion: float, weight: float = 0.0, rough: bool = True
    ) -> Self:
        """One soil with `friction` in degrees; `weight` is its unit weight times the width."""
        angle = np.radians([friction])
        return cls(np.zeros(1), angle, np.array([cohesion]), weight * np.tan(angle), rough)

    @classmethod
    def two_clays(cls, strength_ratio: float, thickness_ratio: float) -> Self:
        """Clay of unit strength and thickness H/B, over clay of strength 1 / (c1/c2)."""
        strengths = np.array([1, 1 / strength_ratio])
        return cls(np.array([0, thickness_ratio]), np.zeros(2), strengths, np.zeros(2))

    def in_units_of(self, stress: float) -> Self:
        return replace(self, cohesion=self.cohesion / stress, gradient=self.gradient / stress)

    def band_at(self, z: Array) -> Array:
        return np.asarray(np.searchsorted(self.top, z, side="right") - 1)

    def radius(self, band: Array, z: Array) -> Array:
        """c cos(phi): the radius of Mohr's circle at yield when the excess mean stress is zero."""
        cohesion = self.cohesion[band] + self.gradient[band] * (z - self.top[band])
        return np.asarray(cohesion * np.cos(self.friction[band]))

    def sine(self, band: Array) -> Array:
        return np.asarray(np.sin(self.friction[band]))
