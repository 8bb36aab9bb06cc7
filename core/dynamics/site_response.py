"""The free field: vertical waves in linear layers on a rigid base."""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from ..model.cases import Array, Profile, Stratum
from ..model.errors import InputError
from .ground_motion import Direction
from .synthesis import GRAVITY

USUAL_DAMPING = 0.05
_STIFFEST_POISSON = 0.495  # at 0.5 a compression wave would be infinitely fast
_ONSET = 1.25  # times the frequency at which waves start, by when they carry their full share


@dataclass(frozen=True)
class Column:
    """Slices of uniform soil from the surface down, in m, t/m³ and kPa."""

    strata: tuple[Stratum, ...]
    top: Array
    base: Array
    density: Array
    modulus: Array
    poisson: Array
    damping: Array

    @classmethod
    def of(cls, profile: Profile) -> Self:
        """Each stratum, cut at the water table. Every one needs a modulus."""
        strata, rows = [], []
        for number, stratum in enumerate(profile.strata, 1):
            if stratum.modulus is None:
                raise InputError(
                    f"ground.layers[{number}].modulus",
                    f'is missing; springs and shaking need the stiffness of "{stratum.name}"',
                )
            poisson, damping = stratum.assumed_poisson_ratio, stratum.damping
            damping = USUAL_DAMPING if damping is None else damping
            water = np.clip(profile.water_depth, stratum.top, stratum.base)
            for top, base, weight in (
                (stratum.top, water, stratum.unit_weight),
                (water, stratum.base, stratum.saturated_unit_weight),
            ):
                if base > top:
                    strata.append(stratum)
                    rows.append((top, base, weight / GRAVITY, stratum.modulus, poisson, damping))
        return cls(tuple(strata), *np.array(rows, dtype=float).T)

    def undamped(self) -> Self:
        return replace(self, damping=np.zeros_like(self.damping))

    def compressible(self) -> Self:
        """With the Poisson's ratios that its compression waves take, and the same shear moduli."""
        nu = np.minimum(self.poisson, _STIFFEST_POISSON)
        return replace(self, poisson=nu, modulus=2 * (1 + nu) * self.shear_modulus)

    @property
    def shear_modulus(self) -> Array:
        return np.asarray(self.modulus / (2 * (1 + self.poisson)))

    def speed(self, direction: Direction = "horizontal") -> Array:
        """Of the shear wave for horizontal shaking, and of the compression wave for vertical."""
        nu = np.minimum(self.poisson, _STIFFEST_POISSON)
        stiffening = 1.0 if direction == "horizontal" else 2 * (1 - nu) / (1 - 2 * nu)
        return np.asarray(np.sqrt(stiffening * self.shear_modulus / self.density))

    def index_at(self, depths: Array) -> Array:
        """The slice just under each depth, or the last."""
        return np.asarray(np.searchsorted(self.top, depths + 1e-9) - 1)

    def period(self, direction: Direction) -> float:
        """The fundamental period, s: where the undamped column's first node reaches its base."""
        speed = self.speed(direction)
        times, impedance = (self.base - self.top) / speed, self.density * speed
        low, high = 1e-4 / times.sum(), 1e3 / times.sum()
        for _ in range(4):
            w = np.geomspace(low, high, 200)
            # The mode's phase angle rises with depth and frequency, and is π/2 at a node.
            phase = w * times[0]
            for time, ratio in zip(times[1:], impedance[:-1] / impedance[1:], strict=True):
                before = np.arctan(ratio * np.tan(np.minimum(phase, math.pi / 2)))
                phase = before + w * time
            first = int(np.argmax(phase >= math.pi / 2))
            low, high = w[first - 1], w[first]
        return float(2 * math.pi / high)

    def decay(self, direction: Direction) -> float:
        """The slowest rate, in 1/s, at which its free vibration dies away."""
        return float(self.damping.min()) * 2 * math.pi / self.period(direction)

    def waves(self, direction: Direction, w: Array, depths: Array) -> tuple[Array, Array]:
        """Motion and stress (kPa) at each depth and frequency, for a base motion of 1 m.

        Damping is hysteretic: the modulus is multiplied by 1 + 2iβ.
        """
        speed = self.speed(direction) * np.sqrt(1 + 2j * self.damping)
        impedance, wavenumber = self.density * speed, w / speed[:, None]
        crossing = np.exp(-1j * wavenumber * (self.base - self.top)[:, None])
        # Each wave is measured where it enters its slice, so that no exponential grows.
        reflection, entry = np.ones_like(crossing), np.empty_like(crossing)
        for i in range(len(speed)):
            returning = reflection[i] * crossing[i] ** 2
            entry[i] = 1 / (1 + returning)
            if i + 1 < len(speed):
                stress = impedance[i] / impedance[i + 1] * (1 - returning)
                reflection[i + 1] = (1 + returning - stress) / (1 + returning + stress)
                entry[i] = 2 * crossing[i + 1] / (1 + returning + stress)
        rising = np.cumprod(entry[::-1], axis=0)[::-1]
        at = self.index_at(depths)
        up = rising[at] * np.exp(-1j * wavenumber[at] * (self.base[at] - depths)[:, None])
        descent = np.exp(-1j * wavenumber[at] * (depths - self.top[at])[:, None])
        down = (rising * crossing * reflection)[at] * descent
        return up + down, 1j * w * impedance[at, None] * (up - down)

    def free_field(self, direction: Direction, w: Array, depths: Array) -> Array:
        """Displacement relative to the base, in m for each m/s² of the base's acceleration."""
        return np.asarray((1 - self.waves(direction, w, depths)[0]) / w**2)


def lysmer_ratio(poisson: Array) -> Array:
    """The speed of the waves that a face pushes out, over the shear wave's."""
    return np.asarray(3.4 / (math.pi * (1 - poisson)))


def radiating(column: Column, sideways: bool, w: Array) -> Array:
    """From 0 below the ground's own frequency, where no wave can travel away, to 1 above it.

    That is the shear frequency for sway. Axial movement must reach the same at Lysmer's speed.
    """
    if not sideways:
        column = replace(column, modulus=column.modulus * lysmer_ratio(column.poisson) ** 2)
    above = w.real * column.period("horizontal") / (2 * math.pi) - 1
    share = np.clip(above / (_ONSET - 1), 0.0, 1.0)
    return np.asarray(share**2 * (3 - 2 * share))
