"""The mechanism of `layering = "limit_analysis"`: the site's lower bound, and the set's factors."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from ..model.cases import Array, Cases
from ..model.contact import effective_contact
from .general import general_equation
from .layering import drainage
from .mechanisms import Mechanism
from .solved_site import is_exact, site_bounds

REACH = 5.0  # widths; a layer's claim to be the strongest fades over the last one


@dataclass(frozen=True, kw_only=True)
class Analysed(Mechanism):
    """Pressures are net kPa, for a central vertical load and with no depth factors."""

    lower: Array
    upper: Array
    strongest: Array  # what the set gives on the strongest layer alone
    depth_factor: Array
    load_factor: Array  # for eccentricity, inclination and an earthquake
    exact: bool  # solved at the footing's own size, and not interpolated


def analysed(
    cases: Cases, ruled: Mechanism, net: Array, by_rule: Callable[[Cases], Array]
) -> Analysed:
    """`net` is the layered rule's capacity under the real load, and `by_rule` gives others.

    The set's factors differ from layer to layer, so each is the change that it makes to the rule.
    """
    central = replace(cases.central(), methods=cases.methods.by_formula())
    shallow = replace(central, methods=central.methods.changed(depth_factors=False))
    deep, plain = by_rule(central), by_rule(shallow)
    depth_factor = deep / np.maximum(plain, 1e-9)
    load_factor = np.minimum(net / np.maximum(deep, 1e-9), 1.0)
    lower, upper = site_bounds(cases)
    strongest = _strongest(shallow)
    return Analysed(
        "limit_analysis",
        ruled.stratum,
        ruled.equation,
        np.minimum(lower, strongest) * depth_factor * load_factor,
        ruled.stress,
        factor=ruled.factor,
        lower=lower,
        upper=upper,
        strongest=strongest,
        depth_factor=depth_factor,
        load_factor=load_factor,
        exact=is_exact(cases),
    )


def _strongest(cases: Cases) -> Array:
    """Associated flow flatters sand, so no design value passes the set's on the best layer."""
    contact, bearing = effective_contact(cases), cases.profile.index_at(cases.depth)
    found = np.zeros(cases.shape)
    for index in np.unique(bearing):
        terms = []
        for condition in drainage(cases.profile.strata[index:]):
            best = first = None
            for stratum, drained in zip(condition.strata, condition.drained, strict=True):
                alone = general_equation(cases, stratum, drained, contact, cases.depth).net
                first = alone if first is None else first
                say = np.clip(REACH - (stratum.top - cases.depth) / contact.width, 0.0, 1.0)
                best = np.maximum(first if best is None else best, first + say * (alone - first))
            terms.append(np.asarray(best))
        found = np.where(bearing == index, reduce(np.minimum, terms), found)
    return found
