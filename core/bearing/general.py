"""The general bearing capacity equation, for one soil under one footing."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..model.cases import Array, Cases, Numbers, Profile, Stratum
from ..model.choices import BearingSet, TwoClayMethod
from ..model.contact import Contact
from ..model.ground import WATER_UNIT_WEIGHT
from .factors import (
    ONES,
    Friction,
    Terms,
    capacity_factors,
    depth_factors,
    depth_parameter,
    shape_factors,
)
from .inclination import inclination_factors
from .two_clays import strip_ratio

# Given the friction and the static Nc, Nq and Nγ: a further factor on each term.
Modifier = Callable[[Friction, Terms], Terms]


class Factors:
    """Where the factors come from: here, their formulas. Lookup reads them from tables instead."""

    def terms(
        self, method: BearingSet, phi: Friction, contact: Contact, embedment: Numbers | None
    ) -> tuple[Terms, Terms, Terms]:
        """Capacity, shape and depth factors. With no `embedment`, depth factors are off."""
        capacity = capacity_factors(method, phi)
        shape = shape_factors(method, phi, capacity, contact.ratio, contact.circle)
        return capacity, shape, ONES if embedment is None else depth_factors(method, phi, embedment)

    def two_clays(self, method: TwoClayMethod, strength: Numbers, thickness: Numbers) -> Array:
        """A strip's capacity over that on the top clay alone, at c1/c2 and H/B."""
        return strip_ratio(method, strength, thickness)


EXACT = Factors()


@dataclass(frozen=True)
class Overburden:
    """What the soil's weight and the water give to the equation, in kPa and kN/m3."""

    stress: Numbers  # at the base: effective when drained, total when undrained
    surcharge: Numbers  # in the q term
    unit_weight: Numbers  # in the γ term


@dataclass(frozen=True)
class Capacity:
    """The equation's inputs, factors and result, in kPa."""

    drained: bool
    phi: Friction
    cohesion: Numbers
    overburden: Overburden
    contact: Contact
    embedment: Numbers
    capacity: Terms
    shape: Terms
    depth: Terms
    inclination: Terms
    modifier: Terms
    q_ult: Array

    @property
    def net(self) -> Array:
        """q_ult less the stress at the base, and never below zero."""
        return np.asarray(np.maximum(self.q_ult - self.overburden.stress, 0.0))

    @property
    def weight_term(self) -> Numbers:
        """The γ term under a still, vertical load."""
        load = _loads(self.cohesion, self.overburden, self.contact).weight
        return _product(load, self.capacity.weight, self.shape.weight, self.depth.weight)

    def without(self, inclination: bool = False, modifier: bool = False) -> Array:
        """The net capacity with those factors left out."""
        leaning, modified = (
            ONES if inclination else self.inclination,
            ONES if modifier else self.modifier,
        )
        loads = _loads(self.cohesion, self.overburden, self.contact)
        q_ult = _sum(loads, self.capacity, self.shape, self.depth, leaning, modified)
        return np.asarray(np.maximum(q_ult - self.overburden.stress, 0.0))


def overburden(
    profile: Profile, stratum: Stratum, depth: Numbers, width: Numbers, drained: bool, rule: str
) -> Overburden:
    """Surcharge and unit weight for a base at `depth` on `stratum`, by a rule for water."""
    total = profile.total_stress(depth)
    water = profile.water_depth
    if not drained or np.all(np.isinf(water)):
        return Overburden(total, total, stratum.unit_weight)
    effective = total - profile.pore_pressure(depth)
    if rule != "unit_weight":
        above = np.where(water >= depth, 1.0, 0.5 + 0.5 * water / np.maximum(depth, 1e-12))
        dry = (water - depth) / (1.5 * width) if rule == "aashto" else water / (1.5 * width + depth)
        below = 0.5 + 0.5 * np.clip(dry, 0.0, 1.0)
        return Overburden(effective, total * above, stratum.unit_weight * below)
    return Overburden(effective, effective, wedge_weight(profile, stratum, depth, width))


def wedge_weight(profile: Profile, stratum: Stratum, depth: Numbers, width: Numbers) -> Array:
    """Unit weight in kN/m3: buoyant with water at the base, and moist with it a width below."""
    buoyant = np.maximum(stratum.saturated_unit_weight - WATER_UNIT_WEIGHT, 0.0)
    dry_share = np.clip((profile.water_depth - depth) / width, 0.0, 1.0)
    return np.asarray(buoyant + dry_share * (stratum.unit_weight - buoyant))


def general_equation(
    cases: Cases,
    stratum: Stratum,
    drained: bool,
    contact: Contact,
    depth: Numbers,
    modifier: Modifier | None = None,
    factors: Factors = EXACT,
) -> Capacity:
    """Capacity of `stratum` under `contact` at `depth`, with the real footing's depth factors."""
    methods = cases.methods
    angle, cohesion = stratum.friction_angle, stratum.cohesion
    if not drained:
        assert stratum.undrained_strength is not None
        angle, cohesion = 0.0, stratum.undrained_strength
    assert angle is not None
    phi = Friction.of(angle)
    weights = overburden(cases.profile, stratum, depth, contact.width, drained, methods.water_rule)
    embedment = counted_embedment(cases)

    counted = embedment if methods.depth_factors else None
    capacity, shape, deep = factors.terms(methods.bearing, phi, contact, counted)
    leaning = ONES
    if methods.inclination_factors:
        leaning = inclination_factors(methods.bearing, phi, cohesion, capacity.cohesion, contact)
    modified = modifier(phi, capacity) if modifier else ONES

    return Capacity(
        drained=drained,
        phi=phi,
        cohesion=cohesion,
        overburden=weights,
        contact=contact,
        embedment=embedment,
        capacity=capacity,
        shape=shape,
        depth=deep,
        inclination=leaning,
        modifier=modified,
        q_ult=_sum(_loads(cohesion, weights, contact), capacity, shape, deep, leaning, modified),
    )


def counted_embedment(cases: Cases) -> Array:
    """Df/B for the depth factors, which stand for the strength of the ground above the base.

    Made ground, and ground with no strength, do not count, except by the hand method.
    """
    strata, whole = cases.profile.strata, cases.embedment
    if cases.methods.bearing == "aashto":
        return np.asarray(whole * ~_weaker_cover(cases))
    unsound = [each for each in strata if each.made_ground or not each.has_strength]
    if not unsound or cases.methods.layering == "spread":
        return whole
    lost = sum(np.clip(cases.depth, each.top, each.base) - each.top for each in unsound)
    sound = np.maximum(cases.depth - lost, 0.0) / np.minimum(cases.width, cases.length)
    if cases.methods.bearing == "meyerhof":
        return np.asarray(sound)
    # Hansen's k drops just past 1, and a weaker cover must not win that back.
    return np.where(sound <= 1 + 1e-9, np.minimum(sound, depth_parameter(whole)), sound)


def _weaker_cover(cases: Cases) -> Array:
    """Whether any ground above the base is made, or has over 1° less friction than under it."""
    strata, bearing = cases.profile.strata, cases.profile.index_at(cases.depth)
    angles = [0.0 if each.friction_angle is None else each.friction_angle for each in strata]
    under = sum(angle * (bearing == index) for index, angle in enumerate(angles))
    weaker = np.zeros((), dtype=bool)
    for index, (stratum, angle) in enumerate(zip(strata, angles, strict=True)):
        weaker = weaker | ((bearing > index) & (stratum.made_ground | np.less(angle, under - 1)))
    return weaker


def _loads(cohesion: Numbers, weights: Overburden, contact: Contact) -> Terms:
    return Terms(cohesion, weights.surcharge, 0.5 * weights.unit_weight * contact.width)


def _sum(*factors: Terms) -> Array:
    cohesion, surcharge, weight = map(_product, *factors)
    return np.asarray(cohesion + surcharge + weight)


def _product(first: Numbers, *factors: Numbers) -> Numbers:
    """Most factors are a plain 1, and a pass over a million cases is worth saving."""
    for factor in factors:
        if not (isinstance(factor, float) and factor == 1.0):
            first = first * factor
    return first
