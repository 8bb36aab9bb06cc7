"""Where the load meets the ground: Meyerhof's effective area, and the footing's own weight."""

from dataclasses import dataclass

import numpy as np

from .cases import Array, Cases, Numbers

# A resultant outside the footing leaves this share of a side, so that arrays stay finite.
_LEAST_SHARE = 1e-6


@dataclass(frozen=True)
class Contact:
    """The effective footing, in m and kN; `width` is its smaller side, whichever that was."""

    width: Array
    length: Array
    area: Array  # per metre for a strip
    vertical: Array
    shear_across: Array  # along the effective width
    shear_along: Array
    eccentricity_b: Array
    eccentricity_l: Array
    inside: Array  # whether the resultant lies within the footing
    circle: bool

    @property
    def ratio(self) -> Array:
        """B'/L': 0 for a strip, 1 for a square."""
        return np.asarray(self.width / self.length)

    @property
    def shear(self) -> Array:
        return np.asarray(np.hypot(self.shear_across, self.shear_along))


def plan_area(width: Numbers, length: Numbers, circle: bool = False) -> Array:
    """Area in m2, or per metre for a strip."""
    area = width * np.where(np.isinf(length), 1.0, length)
    return np.asarray(area * np.pi / 4 if circle else area)


def own_weight(cases: Cases, buoyant: bool | Array) -> Array:
    """Weight in kN of the footing and its backfill, less the water's uplift where buoyant.

    A footing of unknown thickness weighs as much as the soil that it replaces.
    """
    profile = cases.profile
    backfill = profile.total_stress(np.maximum(cases.depth - cases.thickness, 0.0))
    uplift = buoyant * profile.pore_pressure(cases.depth)
    concrete = cases.concrete_factor * cases.concrete_weight * cases.thickness
    pressure = cases.backfill_factor * backfill + concrete - uplift
    return np.asarray(pressure * plan_area(cases.width, cases.length, cases.circle))


def pressing_weight(cases: Cases, contact: Contact, drained: bool | Array) -> Numbers:
    """What the footing and backfill add to the column's load on the effective area, kN.

    Net, their weight is in the ground already. But where it steadies the footing it moves onto the
    effective area with the resultant, so the part that stood outside that area counts.
    """
    if cases.gross:
        return own_weight(cases, drained)
    if not np.any(cases.steadied):
        return 0.0
    outside = 1 - contact.area / plan_area(cases.width, cases.length, cases.circle)
    return np.asarray(cases.steadied * own_weight(cases, drained) * np.maximum(outside, 0.0))


def effective_contact(cases: Cases) -> Contact:
    """The area that is centred on the resultant (Meyerhof, 1953)."""
    counted = cases.gross | cases.steadied
    weight = own_weight(cases, True) * counted if np.any(counted) else 0.0
    vertical = np.asarray(cases.vertical + weight)
    if np.any(counted):
        vertical = np.maximum(vertical, 0.0)  # a footing that lifts off fails its check of uplift
    carried = np.maximum(vertical, 1e-12)
    e_b, e_l = np.abs(cases.moment_b) / carried, np.abs(cases.moment_l) / carried
    across, along = np.abs(cases.shear_b), np.abs(cases.shear_l)
    if cases.circle:
        offset = 2 * np.hypot(e_b, e_l) / cases.width
        inside = offset < 1
        width, length = _lens(cases.width, np.minimum(offset, 1 - _LEAST_SHARE))
        # The shear is taken across the lens, which is its weaker direction.
        across, along = np.hypot(across, along), np.zeros(())
    else:
        side_b, side_l = cases.width - 2 * e_b, cases.length - 2 * e_l
        inside = (side_b > 0) & (side_l > 0)
        side_b = np.maximum(side_b, _LEAST_SHARE * cases.width)
        side_l = np.maximum(side_l, _LEAST_SHARE * cases.width)
        width, length = np.minimum(side_b, side_l), np.maximum(side_b, side_l)
        if np.any(across) or np.any(along):
            turned = side_l < side_b
            across, along = np.where(turned, along, across), np.where(turned, across, along)
    area = plan_area(width, length, cases.circle)
    return Contact(width, length, area, vertical, across, along, e_b, e_l, inside, cases.circle)


def _lens(diameter: Numbers, offset: Array) -> tuple[Array, Array]:
    """Axes of the ellipse with the area and proportions of a circle's effective lens."""
    half_chord = np.sqrt(1 - offset**2)
    share = 2 / np.pi * (np.arccos(offset) - offset * half_chord)
    proportion = (1 - offset) / half_chord
    return diameter * np.sqrt(share * proportion), diameter * np.sqrt(share / proportion)
