"""The ways in which layered ground fails by hand: a layer alone, two clays, a spread, punching."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

import numpy as np

from ..model.cases import Array, Cases, Numbers, Stratum
from ..model.contact import Contact, plan_area
from .general import EXACT, Capacity, Factors, Modifier, general_equation
from .two_clays import shaped_ratio


@dataclass(frozen=True)
class Mechanism:
    """One way to fail: a net capacity in kPa at the footing's base, with how it was reached."""

    kind: Literal["alone", "two_clays", "spread", "punching", "layered", "limit_analysis"]
    stratum: Stratum  # the one that fails
    equation: Capacity
    net: Array
    stress: Numbers  # the q that makes `net` gross
    distance: Numbers = 0.0  # from the base down to the lower stratum, m
    factor: Numbers = 1.0  # on the equation's net capacity
    strength_ratio: Numbers = 1.0
    punching: Numbers = 0.0  # carried by shear on the sides of the punched block, kPa

    def soils(self) -> list[tuple[Stratum, Capacity]]:
        """Each stratum that takes part, with its general equation."""
        return [(self.stratum, self.equation)]


def conditions(stratum: Stratum) -> list[bool]:
    """Whether each check that the stratum's strengths allow is drained."""
    strengths = {True: stratum.friction_angle, False: stratum.undrained_strength}
    return [drained for drained, strength in strengths.items() if strength is not None]


def mechanisms(
    cases: Cases,
    index: int,
    contact: Contact,
    layered: bool,
    modifier: Modifier | None,
    factors: Factors = EXACT,
) -> Iterator[Mechanism]:
    """Each mechanism for a base on stratum `index`; with `layered`, those of the strata below."""
    strata = cases.profile.strata
    bearing = strata[index]
    second, only_two = second_clay(strata[index:]) if layered else (None, False)
    for drained in conditions(bearing):
        if drained or not only_two:
            equation = general_equation(
                cases, bearing, drained, contact, cases.depth, modifier, factors
            )
            yield Mechanism("alone", bearing, equation, equation.net, equation.overburden.stress)
        # Among more layers too, since the spread alone is too high for clays of like strength.
        if second is not None and not drained:
            yield on_two_clays(cases, bearing, second, contact, modifier, factors)
    if not layered or index + 1 == len(strata):
        return
    total = cases.profile.total_stress(cases.depth)
    effective = total - cases.profile.pore_pressure(cases.depth)
    for lower in strata[index + 1 :]:
        for drained in conditions(lower):
            if only_two and not drained:
                continue
            punches = (
                cases.methods.punching_coefficient is not None
                and lower is strata[index + 1]
                and conditions(bearing) == [True]
                and not drained
            )
            stress = effective if drained else total
            if punches:
                yield punched_into(cases, [bearing], lower, contact, stress, modifier)
            else:
                yield _spread(cases, lower, drained, contact, stress, modifier, factors)


def second_clay(strata: tuple[Stratum, ...]) -> tuple[Stratum | None, bool]:
    """The clay right under the top one, and whether those two are all. Equal strata are one."""
    strengths = [np.asarray(stratum.undrained_strength) for stratum in strata]
    changes = [
        strata[i]
        for i in range(1, len(strata))
        if not np.array_equal(strengths[i], strengths[i - 1])
    ]
    if not changes or any(each.undrained_strength is None for each in (strata[0], changes[0])):
        return None, False
    return changes[0], len(changes) == 1


def on_two_clays(
    cases: Cases,
    top: Stratum,
    lower: Stratum,
    contact: Contact,
    modifier: Modifier | None,
    factors: Factors,
) -> Mechanism:
    """The footing stands on a uniform clay as strong as the two together."""
    assert top.undrained_strength is not None and lower.undrained_strength is not None
    distance = np.maximum(lower.top - cases.depth, 0.0)
    strength_ratio = top.undrained_strength / lower.undrained_strength
    strip = factors.two_clays(cases.methods.two_clays, strength_ratio, distance / contact.width)
    ratio = shaped_ratio(strip, np.maximum(cases.side_ratio, contact.ratio))
    # A gain is applied afterwards: the soft clay at the base still decides the inclination factor.
    equivalent = replace(top, undrained_strength=top.undrained_strength * np.minimum(ratio, 1))
    equation = general_equation(cases, equivalent, False, contact, cases.depth, modifier, factors)
    net = equation.net * np.maximum(ratio, 1)
    stress = equation.overburden.stress
    return Mechanism("two_clays", lower, equation, net, stress, distance, ratio, strength_ratio)


def _spread(
    cases: Cases,
    lower: Stratum,
    drained: bool,
    contact: Contact,
    stress: Numbers,
    modifier: Modifier | None,
    factors: Factors,
) -> Mechanism:
    """A lower stratum under the footing widened at 2 vertical to 1 horizontal."""
    distance = np.maximum(lower.top - cases.depth, 0.0)
    width, length = contact.width + distance, contact.length + distance
    area = plan_area(width, length, contact.circle)
    widened = replace(contact, width=width, length=length, area=area)
    if np.any(contact.shear):
        # The soil between steepens the load, as it also adds to that stratum's surcharge.
        weigh = cases.profile.effective_stress if drained else cases.profile.total_stress
        between = np.maximum(weigh(lower.top) - stress, 0.0) * area
        widened = replace(widened, vertical=contact.vertical + between)
    equation = general_equation(cases, lower, drained, widened, lower.top, modifier, factors)
    factor = area / contact.area
    return Mechanism("spread", lower, equation, equation.net * factor, stress, distance, factor)


def punched_into(
    cases: Cases,
    sands: Sequence[Stratum],
    clay: Stratum,
    contact: Contact,
    stress: Numbers,
    modifier: Modifier | None,
) -> Mechanism:
    """Meyerhof and Hanna (1978): a block of sand is punched into the clay."""
    assert cases.methods.punching_coefficient is not None
    profile, sides = cases.profile, np.zeros(())
    levels = [cases.depth, *(np.maximum(each.top, cases.depth) for each in (*sands[1:], clay))]
    for sand, (top, base) in zip(sands, pairwise(levels), strict=True):
        water = np.clip(profile.water_depth, top, base)
        at_top, at_water, at_base = (profile.effective_stress(z) for z in (top, water, base))
        thrust = ((at_top + at_water) * (water - top) + (at_water + at_base) * (base - water)) / 2
        alone = general_equation(cases, sand, True, contact, cases.depth, modifier)
        friction = cases.methods.punching_coefficient * alone.phi.tan
        # The sides lose as much to an inclined or shaken load as the sand's own surcharge term.
        left = alone.inclination.surcharge * alone.modifier.surcharge
        sides = sides + 2 * (1 + contact.ratio) * thrust * friction / contact.width * left
    # Their equation takes the clay without depth factors.
    shallow = replace(cases, depth=0.0)
    equation = general_equation(shallow, clay, False, contact, clay.top, modifier)
    return Mechanism(
        "punching",
        clay,
        equation,
        equation.net + sides,
        stress,
        levels[-1] - levels[0],
        punching=sides,
    )
