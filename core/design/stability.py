"""Sliding, and the linear contact pressure with its kern."""

from collections.abc import Iterator

import numpy as np

from ..bearing.factors import Friction
from ..model.cases import DEPTH_TOLERANCE, Array, Cases, Stratum
from ..model.contact import Contact, own_weight, plan_area
from ..model.notices import Notice


def sliding_resistance(cases: Cases, contact: Contact) -> Array:
    """Resistance of the base in kN, with no passive pressure.

    Drained, it is the effective weight times tan φ, as for concrete cast in place. Undrained, it
    is cu on the effective area (EN 1997-1, 6.5.3). A layer with both strengths takes the lower.
    """
    bearing = cases.profile.index_at(cases.depth)
    resistance: Array = np.asarray(np.inf)
    for index in np.unique(bearing):
        offered = _resistance_on(cases.profile.strata[index], cases, contact)
        resistance = np.where(bearing == index, offered, resistance)
    return resistance


def _resistance_on(stratum: Stratum, cases: Cases, contact: Contact) -> Array:
    resistance: Array = np.asarray(np.inf)
    if stratum.friction_angle is not None:
        normal = np.maximum(cases.vertical + own_weight(cases, buoyant=True), 0.0)
        resistance = normal * Friction.of(stratum.friction_angle).tan
    if stratum.undrained_strength is not None:
        resistance = np.minimum(resistance, stratum.undrained_strength * contact.area)
    return resistance


def sliding_notices(cases: Cases, contact: Contact, factor: float) -> Iterator[Notice]:
    """Strata within half a width below the base on which the footing would not pass."""
    for stratum in cases.profile.strata if np.any(contact.shear) else ():
        cover = stratum.top - cases.depth
        yield Notice(
            f'"{stratum.name}" lies close under the base, and the footing would fail the sliding '
            "check on it. Sliding is checked at the base only; found deeper, or key or tie the "
            "footing.",
            (cover > DEPTH_TOLERANCE)
            & (cover < contact.width / 2)
            & (_resistance_on(stratum, cases, contact) < factor * contact.shear),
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
