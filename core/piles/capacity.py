"""The ground's ultimate resistance to one pile, in kN: tip, shaft and uplift."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ..model.cases import Array, Numbers, Stratum
from ..model.ground import WATER_UNIT_WEIGHT
from .cases import PileCases
from .downdrag import Downdrag, Transfer, settling_depth
from .resistance import (
    Strength,
    capping_stresses,
    friction_limit,
    tip_pressure,
    unit_friction,
    wall_friction,
)

# In diameters: how far a tip feels a weaker stratum. Ten below in sand is Meyerhof's figure.
_EMBEDMENT, _REACH_IN_CLAY, _REACH_IN_SAND = 3.0, 3.0, 10.0
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(24)
_End = tuple[Array, Array]  # a depth and its effective stress


@dataclass(frozen=True)
class ShaftPart:
    """The shaft within one stratum: its length in m, and integrals over that length.

    `stress` (effective), `push`, `pull` and `block` are in kN/m; `moment` is `push` times depth.
    """

    stratum: Stratum
    length: Array
    stress: Array
    push: Array
    pull: Array
    block: Array
    moment: Array


@dataclass(frozen=True)
class Tip:
    """Pressures in kPa: what the tip's own stratum gives, and what is left near a weaker one.

    `weaker` is that stratum's index, and `share` the tip's distance from it over its reach.
    """

    index: Array
    supported: Array
    own: Array
    pressure: Array
    weaker: Array
    weaker_pressure: Array
    share: Array


@dataclass(frozen=True)
class Capacity:
    """Forces in kN. The pile's weight is buoyant below the water, and helps only in uplift.

    In settling ground `bearing` and `shaft` start at the deepest neutral plane, and `drag` hangs on
    the pile above it. `parts` is always the whole shaft.
    """

    parts: tuple[ShaftPart, ...]
    base: Tip
    tip: Array
    shaft: Array
    uplift_shaft: Array
    weight: Array
    bearing: tuple[ShaftPart, ...]
    drag: Numbers = 0.0
    downdrag: Downdrag | None = None

    @property
    def ultimate(self) -> Array:
        return np.asarray(self.tip + self.shaft)

    @property
    def uplift(self) -> Array:
        return np.asarray(self.uplift_shaft + self.weight)


def pile_capacity(cases: PileCases) -> Capacity:
    """A stratum without a strength gives nothing: see `Tip.supported`."""
    still, settling = still_capacity(cases), settling_depth(cases)
    if not np.any(settling > cases.head + 1e-9):
        return still
    downdrag = Downdrag(cases, settling, still.ultimate, Transfer.of(cases))
    plane = downdrag.neutral_plane()
    bearing = tuple(_shaft_parts(cases, plane))
    shaft = cases.perimeter * sum((part.push for part in bearing), np.zeros_like(plane))
    return replace(
        still, bearing=bearing, shaft=shaft, drag=downdrag.drag(plane), downdrag=downdrag
    )


def still_capacity(cases: PileCases) -> Capacity:
    """With no downdrag, as under a load too brief for the ground to settle."""
    parts, base = tuple(_shaft_parts(cases, cases.head)), _tip(cases)
    return Capacity(
        parts=parts,
        bearing=parts,
        base=base,
        tip=cases.area * base.pressure,
        shaft=np.asarray(cases.perimeter * sum(part.push for part in parts)),
        uplift_shaft=np.asarray(cases.perimeter * sum(part.pull for part in parts)),
        weight=cases.area
        * (cases.piles.unit_weight * cases.length - WATER_UNIT_WEIGHT * submerged_length(cases)),
    )


def submerged_length(cases: PileCases) -> Array:
    return np.asarray(np.clip(cases.tip - cases.profile.water_depth, 0.0, cases.length))


def _shaft_parts(cases: PileCases, start: Numbers) -> Iterator[ShaftPart]:
    profile = cases.profile
    for stratum in profile.strata:
        base = math.inf if stratum is profile.strata[-1] else stratum.base
        upper = np.clip(stratum.top, start, cases.tip)
        lower = np.clip(base, start, cases.tip)
        if not np.any(lower - upper > 1e-9):
            continue
        # The effective stress is linear on each side of the water table.
        depths = upper, np.clip(profile.water_depth, upper, lower), lower
        ends = [(depth, profile.effective_stress(depth)) for depth in depths]
        pieces = [piece for side in pairwise(ends) for piece in _smooth(cases, stratum, *side)]
        sums = zip(*(_integrals(cases, stratum, *piece) for piece in pieces), strict=True)
        yield ShaftPart(stratum, lower - upper, *(np.asarray(sum(each)) for each in sums))


def _smooth(
    cases: PileCases, stratum: Stratum, upper: _End, lower: _End
) -> list[tuple[_End, _End]]:
    """A length of shaft, cut where the friction in sand meets its limits."""
    phi, ends = Strength.of(stratum).phi, [upper]
    kinks = () if phi is None else capping_stresses(phi, cases.piles)
    for kink in (np.minimum(*kinks), np.maximum(*kinks)) if kinks else ():
        if np.any((upper[1] < kink) & (kink < lower[1])):
            stress = np.clip(kink, upper[1], lower[1])
            share = (stress - upper[1]) / np.maximum(lower[1] - upper[1], 1e-12)
            ends.append((upper[0] + share * (lower[0] - upper[0]), stress))
    return list(pairwise([*ends, lower]))


def _integrals(cases: PileCases, stratum: Stratum, upper: _End, lower: _End) -> list[Array]:
    """By Gauss's rule."""
    strength = Strength.of(stratum)
    given: list[Numbers | None] = [*upper, *lower, strength.cu, strength.phi]
    axes = (-1, *[1] * max(np.ndim(value) for value in given if value is not None))
    share, weight = (_POINTS.reshape(axes) + 1) / 2, _WEIGHTS.reshape(axes) / 2
    depth, stress = (a + share * (b - a) for a, b in zip(upper, lower, strict=True))
    friction = unit_friction(strength, stress, cases.piles)
    integrands = stress, friction.push, friction.pull, friction.block, friction.push * depth
    return [(lower[0] - upper[0]) * (weight * value).sum(axis=0) for value in integrands]


def _tip(cases: PileCases) -> Tip:
    """Near a weaker stratum the pressure runs linearly to that stratum's own (after Meyerhof)."""
    profile = cases.profile
    index = profile.index_at(cases.tip)
    stresses = profile.total_stress(cases.tip), profile.effective_stress(cases.tip)
    strengths = [Strength.of(stratum) for stratum in profile.strata]
    offered = [tip_pressure(strength, *stresses, cases.piles) for strength in strengths]
    own = np.select([index == number for number in range(len(offered))], offered)
    in_sand = np.array([strength.cu is None for strength in strengths])[index]
    reach = np.where(in_sand, _REACH_IN_SAND, _REACH_IN_CLAY)

    least: tuple[Array, ...] = own, index, own, np.ones(())
    for number, (stratum, pressure) in enumerate(zip(profile.strata, offered, strict=True)):
        distance = np.where(
            number < index,
            (cases.tip - stratum.base) / _EMBEDMENT,
            # A stratum of unknown strength under the tip is left to a warning.
            (stratum.top - cases.tip) / reach if strengths[number].known else math.inf,
        )
        share = np.clip(distance / cases.diameter, 0.0, 1.0)
        blend = own - (1 - share) * (own - pressure)
        found = blend, np.asarray(number), pressure, share
        least = tuple(
            np.where(blend < least[0], new, old) for new, old in zip(found, least, strict=True)
        )
    supported = np.array([strength.known for strength in strengths])[index]
    return Tip(index, supported, own, *least)


def friction_capped(cases: PileCases, part: ShaftPart) -> bool:
    """Whether a single case's friction meets sand's limit by the base of a part of its shaft."""
    strength = Strength.of(part.stratum)
    if strength.phi is None:
        return False
    stress = cases.profile.effective_stress(np.maximum(part.stratum.top, cases.head) + part.length)
    limit = friction_limit(wall_friction(strength.phi, cases.piles))
    return bool(unit_friction(strength, stress, cases.piles).push >= limit)
