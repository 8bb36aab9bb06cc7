"""Sets the layered rule to work on a project's strata, and joins it to the two-clay methods."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from ..model.cases import Array, Cases, Numbers, Stratum
from ..model.contact import effective_contact
from .coefficients import Coefficients
from .factors import ONES, Friction
from .general import Capacity, wedge_weight
from .layered import Beds, Own, Passage, drained_share, passage, stacked

# How fast a layer's say in whether the ground is two clays fades with its depth, per width.
_FADING = 2.0
# Of the contrast between the two, what the rest may add before the likeness fades, and is gone.
_ALIKE, _UNLIKE = 0.02, 0.3


@dataclass(frozen=True)
class Condition:
    """The strata from the base down that have a strength, and whether each is drained."""

    term: str
    strata: tuple[Stratum, ...]
    drained: tuple[bool, ...]


def drainage(strata: Sequence[Stratum]) -> Iterator[Condition]:
    """The short term, with cu wherever it is given, and the long term if that differs."""
    sound = tuple(stratum for stratum in strata if stratum.has_strength)
    short = tuple(stratum.undrained_strength is None for stratum in sound)
    long = tuple(stratum.friction_angle is not None for stratum in sound)
    if short != long:
        yield Condition("long term", sound, long)
    yield Condition("long term" if all(short) else "short term", sound, short)


def beds_of(cases: Cases, condition: Condition, width: Numbers) -> Beds:
    """The strata under the cases' bases, for a loaded `width` in m."""
    profile, depth, dimensions = cases.profile, cases.depth, len(cases.shape)
    tops = stacked(
        [depth, *(np.maximum(each.top, depth) for each in condition.strata[1:])], dimensions
    )
    stress = profile.effective_stress(tops)
    bases, at_bases = (np.concatenate([each[1:], each[-1:]]) for each in (tops, stress))
    # The stress is linear on each side of the water table.
    water = np.clip(profile.water_depth, tops, bases)
    dry = (water - tops) / np.maximum(bases - tops, 1e-12)
    mean = (profile.effective_stress(water) + dry * stress + (1 - dry) * at_bases) / 2
    tans: list[Numbers] = []
    cohesions: list[Numbers] = []
    weights: list[Numbers] = []
    for stratum, drained in zip(condition.strata, condition.drained, strict=True):
        angle = stratum.friction_angle if drained else 0.0
        cohesion = stratum.cohesion if drained else stratum.undrained_strength
        assert angle is not None and cohesion is not None
        tans.append(Friction.of(angle).tan)
        cohesions.append(cohesion)
        weights.append(wedge_weight(profile, stratum, depth, width) if drained else 0.0)
    return Beds(
        top=(tops - depth) / width,
        thickness=(bases - tops) / width,
        tan=stacked(tans, dimensions),
        cohesion=stacked(cohesions, dimensions),
        stress=stress,
        mean_stress=mean,
        weight=at_bases - stress,
        wedge=stacked(weights, dimensions) * width,
    )


def by_rule(cases: Cases, beds: Beds, equations: Sequence[Capacity]) -> Passage:
    """The rule on each bed's capacity by the chosen set."""
    dimensions = len(cases.shape)
    loaded = upright = still = stacked([each.net for each in equations], dimensions)
    if any(each.inclination is not ONES for each in equations):
        upright = still = stacked(
            [each.without(inclination=True) for each in equations], dimensions
        )
    if any(each.modifier is not ONES for each in equations):
        still = stacked(
            [each.without(inclination=True, modifier=True) for each in equations], dimensions
        )
    weight_term = stacked([each.weight_term for each in equations], dimensions)
    ratio = equations[0].contact.ratio
    return passage(
        beds, Coefficients.for_plan(ratio), Own(loaded, upright, still, weight_term, ratio)
    )


def collapse_estimate(cases: Cases) -> Array:
    """The rule's estimate of the net collapse pressure in kPa, which owes nothing to any set."""
    contact, strata = effective_contact(cases), cases.profile.strata
    bearing, fit = cases.profile.index_at(cases.depth), Coefficients.for_plan(contact.ratio)
    estimate = np.zeros(cases.shape)
    for index in np.unique(bearing):
        terms = (beds_of(cases, each, contact.width) for each in drainage(strata[index:]))
        least = reduce(np.minimum, (passage(beds, fit).net for beds in terms))
        estimate = np.where(bearing == index, least, estimate)
    return estimate


@dataclass(frozen=True)
class Likeness:
    """The two clays that are most like some beds: strengths in kPa, and the top one's H/B."""

    weight: Array  # 1 where the beds are two clays, down to 0 where they are nothing like
    top_strength: Array
    lower_strength: Array
    thickness: Array


def two_clay_likeness(beds: Beds, present: Array) -> Likeness:
    """Cuts the beds where the two sides' mean log strengths explain the most of their spread.

    What they leave unexplained, and drained soil on either side, count against the likeness.
    """
    reach = np.exp(-_FADING * np.minimum(beds.top, 30.0))
    say = reach - np.concatenate([reach[1:], np.zeros_like(reach[:1])])
    clay = present * say * (1 - drained_share(beds.tan))
    # From the top bed's, so that equal clays differ by exactly nothing.
    logs = np.log(np.maximum(beds.cohesion + beds.tan * (beds.stress + beds.wedge), 1e-9))
    first, logs = logs[0], logs - logs[0]

    def either_side(values: Array) -> tuple[Array, Array]:
        return np.cumsum(values, axis=0)[:-1], np.cumsum(values[::-1], axis=0)[-2::-1]

    over, under = (np.maximum(side, 1e-100) for side in either_side(clay))
    top, lower = (
        side / whole for side, whole in zip(either_side(clay * logs), (over, under), strict=True)
    )
    drained = 2 - over / np.maximum(1 - reach[1:], 1e-100) - under / reach[1:]
    explained = over * under / (over + under) * (top - lower) ** 2
    mean = (clay * logs).sum(axis=0) / (over + under)[0]
    spread = (clay * (logs - mean) ** 2).sum(axis=0)
    # Cuts above and below drained soil explain the same, and rounding must not choose between them.
    cut = (explained * (1 - 1e-6 * beds.top[1:])).argmax(axis=0)[None]
    explained, top, lower, thickness, drained = (
        np.take_along_axis(np.broadcast_to(values, explained.shape), cut, axis=0)[0]
        for values in (explained, top, lower, beds.top[1:], drained)
    )
    rest = np.divide(spread, explained, out=np.full(spread.shape, np.inf), where=explained > 1e-60)
    weight = np.clip((_UNLIKE - (rest - 1 + 5 * drained)) / (_UNLIKE - _ALIKE), 0.0, 1.0)
    return Likeness(weight, np.exp(first + top), np.exp(first + lower), thickness)
