"""The shear limit: the least of every mechanism, under the safety factor."""

from dataclasses import dataclass, replace

import numpy as np

from ..model.cases import Array, Cases, Numbers
from ..model.contact import Contact, effective_contact, pressing_weight
from ..model.errors import InputError
from .analysed import Analysed, analysed
from .general import EXACT, Factors, Modifier
from .layered_mechanisms import layered_mechanisms
from .mechanisms import Mechanism, mechanisms


@dataclass(frozen=True)
class ShearLimit:
    """Pressures in kPa. `q_ult` is gross; `q_safe` is net or gross as the cases ask."""

    q_ult: Array
    q_safe: Array
    stress: Array  # q at the base: effective if the governing mechanism is drained, else total
    drained: Array
    contact: Contact
    bearing: Array  # index of the stratum under each base
    mechanisms: tuple[tuple[int, Mechanism], ...]  # each with the bearing stratum that it is for
    governing: Array  # index into `mechanisms`

    def bounds(self) -> tuple[Array, Array]:
        """By limit analysis: both net bounds in kPa, with the factors for depth and load."""
        solved = self.mechanisms[-1][1]
        assert isinstance(solved, Analysed)
        factor = solved.depth_factor * solved.load_factor
        return solved.lower * factor, solved.upper * factor


def safe_pressure(net: Numbers, stress: Numbers, safety_factor: Numbers, gross: bool) -> Array:
    """q_safe from the net ultimate pressure and the stress at the base."""
    return np.asarray((net + stress if gross else net) / safety_factor)


def spare_pressure(
    net: Numbers, stress: Numbers, cases: Cases, weight: Numbers | None = None
) -> Array:
    """What is left for the column. It ranks mechanisms, as only a drained one counts uplift.

    `weight` is the pressure of the footing and backfill; left out, that under a central load.
    """
    safe = safe_pressure(net, stress, cases.safety_factor, cases.gross)
    return np.asarray(safe - (stress * cases.gross if weight is None else weight))


def shear_limit(
    cases: Cases, modifier: Modifier | None = None, factors: Factors = EXACT
) -> ShearLimit:
    """The shear limit of every case. `modifier` scales each term, as an earthquake does."""
    layering = cases.methods.layering
    if layering == "limit_analysis":
        return _by_limit_analysis(cases, modifier)
    contact = effective_contact(cases)
    strata = cases.profile.strata
    bearing = cases.profile.index_at(cases.depth)
    found: list[tuple[int, Mechanism]] = []
    for index in range(int(bearing.min()), int(bearing.max()) + 1):
        if not np.any(bearing == index):
            continue
        if not strata[index].has_strength:
            raise InputError(
                f"ground.layers[{index + 1}]",
                f'the footing stands on "{strata[index].name}", which has no strength; give its '
                "friction_angle or undrained_strength, or found deeper",
            )
        if layering == "auto":
            ways = layered_mechanisms(cases, index, contact, modifier, factors)
        else:
            ways = mechanisms(cases, index, contact, layering == "spread", modifier, factors)
        found += [(index, each) for each in ways]

    first = found[0][1]
    net, stress, governing = first.net, np.asarray(first.stress), np.zeros((), dtype=int)
    least: Numbers = np.inf
    for number, (index, mechanism) in enumerate(found if len(found) > 1 else ()):
        weight = pressing_weight(cases, contact, mechanism.equation.drained) / contact.area
        spare = spare_pressure(mechanism.net, mechanism.stress, cases, weight)
        lower = (bearing == index) & (spare < least)
        least, governing = np.where(lower, spare, least), np.where(lower, number, governing)
        net, stress = np.where(lower, mechanism.net, net), np.where(lower, mechanism.stress, stress)
    if not np.all(contact.inside):
        net = net * contact.inside
    drained = np.array([mechanism.equation.drained for _, mechanism in found])[governing]
    q_safe = safe_pressure(net, stress, cases.safety_factor, cases.gross)
    return ShearLimit(
        net + stress, q_safe, stress, drained, contact, bearing, tuple(found), governing
    )


def _by_limit_analysis(cases: Cases, modifier: Modifier | None) -> ShearLimit:
    """The layered rule's mechanisms stay in the result, since the factors come from them."""
    cases = replace(cases, methods=cases.methods.changed(punching_coefficient=None))
    ruled = shear_limit(replace(cases, methods=cases.methods.by_formula()), modifier)

    def net_by_rule(other: Cases) -> Array:
        limit = shear_limit(other)
        return np.asarray(limit.q_ult - limit.stress)

    index, weakest = ruled.mechanisms[int(np.max(ruled.governing))]
    # Partial factors on strength scale the bounds as they scale the rule, so need no solves.
    real = replace(cases, profile=cases.characteristic or cases.profile)
    solved = analysed(real, weakest, ruled.q_ult - ruled.stress, net_by_rule)
    return replace(
        ruled,
        q_ult=solved.net + ruled.stress,
        q_safe=safe_pressure(solved.net, ruled.stress, cases.safety_factor, cases.gross),
        mechanisms=(*ruled.mechanisms, (index, solved)),
        governing=np.asarray(len(ruled.mechanisms)),
    )
