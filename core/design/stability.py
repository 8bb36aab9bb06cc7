"""Sliding, overturning and uplift, and the linear contact pressure with its kern."""

from collections.abc import Iterator

import numpy as np

from ..bearing.factors import Friction
from ..model.cases import DEPTH_TOLERANCE, Array, Cases, Numbers, Stratum
from ..model.contact import Contact, own_weight, plan_area
from ..model.notices import Notice
from ..model.working import Check

# Of the vertical load: the most shear on clay that water or air can reach (EN 1997-1, 6.5.3).
CLAY_SHEAR_SHARE = 0.4


def per_length(cases: Cases, kind: str) -> str:
    """The kind of unit of a force or a moment: per metre for a strip."""
    return f"line_{kind}" if np.all(np.isinf(cases.length)) else kind


def base_load(cases: Cases) -> Array:
    """The column, footing and backfill in kN, less the water's uplift, and never below zero."""
    return np.asarray(np.maximum(cases.vertical + own_weight(cases, buoyant=True), 0.0))


def sliding_resistance(cases: Cases, contact: Contact) -> Array:
    """Resistance of the base in kN, with no passive pressure.

    Drained, it is the effective weight times tan φ, as for concrete cast in place. Undrained, it
    is cu on the effective area (EN 1997-1, 6.5.3). A layer with both strengths takes the lower.
    """
    return allowed_shear(cases, contact, (1.0, 1.0), sealed=True)


def allowed_shear(
    cases: Cases, contact: Contact, factors: tuple[float, float], sealed: bool
) -> Array:
    """That resistance over a factor, drained and undrained, within the limit on unsealed clay."""
    bearing = cases.profile.index_at(cases.depth)
    allowed: Array = np.asarray(np.inf)
    for index in np.unique(bearing):
        offered = _allowed_on(cases.profile.strata[index], cases, contact, factors, sealed)
        allowed = np.where(bearing == index, offered, allowed)
    return allowed


def _allowed_on(
    stratum: Stratum, cases: Cases, contact: Contact, factors: tuple[float, float], sealed: bool
) -> Array:
    allowed: Array = np.asarray(np.inf)
    if stratum.friction_angle is not None:
        allowed = base_load(cases) * Friction.of(stratum.friction_angle).tan / factors[0]
    if stratum.undrained_strength is not None:
        allowed = np.minimum(allowed, stratum.undrained_strength * contact.area / factors[1])
        if not sealed:
            allowed = np.minimum(allowed, CLAY_SHEAR_SHARE * base_load(cases))
    return allowed


def holding_load(cases: Cases, pull: Numbers) -> Array:
    """What holds the footing down in kN, where `pull` is the part of its load that lifts."""
    return np.asarray(np.maximum(cases.vertical + pull + own_weight(cases, buoyant=True), 0.0))


def uplift(cases: Cases, pull: Numbers, factor: float, partial: bool) -> Check:
    """Weight alone resists: no friction on the sides, and no wedge of soil.

    With `partial` factors the water's pressure is a load; otherwise it lessens the weight.
    """
    water = own_weight(cases, False) - own_weight(cases, True) if partial else 0.0
    holding = holding_load(cases, pull) + water
    return Check("Uplift", pull + water, holding / factor, per_length(cases, "force"))


def overturning(cases: Cases, pull: Numbers, factor: float) -> Check:
    """The moments about an edge, for whichever edge is the worse."""
    edges = [(np.abs(cases.moment_b), cases.width / 2)]
    if cases.circle:
        edges = [(np.hypot(cases.moment_b, cases.moment_l), cases.width / 2)]
    elif np.any(cases.moment_l):
        edges.append((np.abs(cases.moment_l), cases.length / 2))
    holding, kind = holding_load(cases, pull) / factor, per_length(cases, "moment")
    first, *others = (
        Check("Overturning", moment + pull * arm, holding * arm, kind) for moment, arm in edges
    )
    return first.worse(others[0]) if others else first


def offset_share(cases: Cases, contact: Contact) -> Array:
    """The eccentricity over a third of its side, or over 0.6 of a circle's radius."""
    if cases.circle:
        offset = np.hypot(contact.eccentricity_b, contact.eccentricity_l)
        return np.asarray(offset / (0.3 * cases.width))
    shares = contact.eccentricity_b / cases.width, contact.eccentricity_l / cases.length
    return np.asarray(3 * np.maximum(*shares))


def sliding_notices(
    cases: Cases, contact: Contact, factors: tuple[float, float]
) -> Iterator[Notice]:
    """Strata within half a width below the base on which the footing would not pass."""
    for stratum in cases.profile.strata if np.any(contact.shear) else ():
        cover = stratum.top - cases.depth
        yield Notice(
            f'"{stratum.name}" lies close under the base, and the footing would fail the sliding '
            "check on it. Sliding is checked at the base only; found deeper, or key or tie the "
            "footing.",
            (cover > DEPTH_TOLERANCE)
            & (cover < contact.width / 2)
            & (_allowed_on(stratum, cases, contact, factors, True) < contact.shear),
            code="weak_sliding_layer",
        )


def kern_share(cases: Cases, contact: Contact) -> Array:
    """How far the resultant lies towards the kern's edge; above 1 part of the base lifts."""
    if cases.circle:
        return np.asarray(
            8 * np.hypot(contact.eccentricity_b, contact.eccentricity_l) / cases.width
        )
    return np.asarray(
        6 * (contact.eccentricity_b / cases.width + contact.eccentricity_l / cases.length)
    )


def corner_pressures(cases: Cases, contact: Contact) -> dict[tuple[int, int], float]:
    """One case's linear contact pressure in kPa, by the signs of a corner along B and along L.

    A circle's are taken at the four diagonal points of its rim. A negative value is lift-off.
    """
    mean = contact.vertical / plan_area(cases.width, cases.length, cases.circle)
    reach = 8 / np.sqrt(2) if cases.circle else 6
    along_b = reach * np.copysign(contact.eccentricity_b, cases.moment_b) / cases.width
    along_l = reach * np.copysign(contact.eccentricity_l, cases.moment_l) / cases.length
    return {
        (side, end): float(mean * (1 + side * along_b + end * along_l))
        for side in (-1, 1)
        for end in (-1, 1)
    }
