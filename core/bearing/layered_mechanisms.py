"""The mechanisms of `layering = "auto"`: one for each term, through all the layers."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import takewhile

import numpy as np

from ..model.cases import Array, Cases, Numbers, Stratum
from ..model.contact import Contact
from .general import Capacity, Factors, Modifier, general_equation
from .layered import Beds, Passage
from .layering import Condition, Likeness, beds_of, by_rule, drainage, two_clay_likeness
from .mechanisms import Mechanism, on_two_clays, punched_into, second_clay


@dataclass(frozen=True, kw_only=True)
class Layered(Mechanism):
    """`stratum` and `equation` are the bearing layer's; `factor` is on its net capacity."""

    condition: Condition
    below: tuple[Capacity, ...]  # the equation of each lower stratum alone
    beds: Beds
    passage: Passage
    likeness: Likeness | None = None  # where the beds are at all like two clays
    as_two_clays: Mechanism | None = None  # those two, by the chosen two-clay method
    two_clays_by_rule: Numbers = 0.0  # the same two, by the rule

    def soils(self) -> list[tuple[Stratum, Capacity]]:
        return list(zip(self.condition.strata, (self.equation, *self.below), strict=True))


def layered_mechanisms(
    cases: Cases, index: int, contact: Contact, modifier: Modifier | None, factors: Factors
) -> Iterator[Mechanism]:
    """For a base on stratum `index`. Strata with no strength are left out."""
    for condition in drainage(cases.profile.strata[index:]):
        bearing, drained = condition.strata[0], condition.drained[0]
        lower, only_two = second_clay(condition.strata)
        if lower is not None and only_two and not any(condition.drained):
            yield on_two_clays(cases, bearing, lower, contact, modifier, factors)
        elif len(condition.strata) > 1:
            yield _layered(cases, condition, contact, modifier, factors)
        else:
            equation = general_equation(
                cases, bearing, drained, contact, cases.depth, modifier, factors
            )
            yield Mechanism("alone", bearing, equation, equation.net, equation.overburden.stress)
        count = len(list(takewhile(bool, condition.drained)))
        if cases.methods.punching_coefficient is not None and 0 < count < len(condition.strata):
            sands, clay = condition.strata[:count], condition.strata[count]
            total = cases.profile.total_stress(cases.depth)
            yield punched_into(cases, sands, clay, contact, total, modifier)


def _layered(
    cases: Cases,
    condition: Condition,
    contact: Contact,
    modifier: Modifier | None,
    factors: Factors,
) -> Layered:
    def through(condition: Condition) -> Layered:
        first, *others = equations = [
            general_equation(cases, stratum, drained, contact, cases.depth, modifier, factors)
            for stratum, drained in zip(condition.strata, condition.drained, strict=True)
        ]
        beds = beds_of(cases, condition, contact.width)
        found = by_rule(cases, beds, equations)
        return Layered(
            "layered",
            condition.strata[0],
            first,
            _unless_nil(found.net),
            first.overburden.stress,
            factor=found.net / found.alone[0],
            below=tuple(others),
            condition=condition,
            beds=beds,
            passage=found,
        )

    whole = through(condition)
    if np.all(whole.beds.tan > 0.2):
        return whole
    like = two_clay_likeness(whole.beds, whole.passage.present)
    if not like.weight.any():
        return whole
    top = replace(condition.strata[0], undrained_strength=like.top_strength)
    level = cases.depth + like.thickness * contact.width
    lower = replace(top, top=level, undrained_strength=like.lower_strength)
    chosen = on_two_clays(cases, top, lower, contact, modifier, factors)
    ruled = through(Condition(condition.term, (top, lower), (False, False))).passage.net
    net = whole.passage.net * (np.maximum(chosen.net, 1e-9) / ruled) ** like.weight
    net = _unless_nil(np.minimum(net, whole.passage.alone.max(axis=0)))
    return replace(
        whole,
        net=net,
        factor=net / whole.passage.alone[0],
        likeness=like,
        as_two_clays=chosen,
        two_clays_by_rule=ruled,
    )


def _unless_nil(net: Array) -> Array:
    """The rule works on ratios, and so carries no capacity as a very small one."""
    return np.where(net > 1e-6, net, 0.0)
