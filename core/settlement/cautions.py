"""Notices that need the settlement worked again, on ground that is a little different."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..model.cases import USUAL_POISSON_RATIO, Array, Cases
from ..model.contact import effective_contact
from ..model.notices import Notice
from . import elastic, schmertmann
from .response import response
from .selection import chosen_methods

_SHANSEP = 0.22, 0.8  # cu/σ′v = 0.22 OCR^0.8 (Ladd, 1991)
_EARLY = 1.25  # of the settlement: past this, what lies under the layers decides the result


def ground_notices(cases: Cases) -> Iterator[Notice]:
    """A rigid base within reach, soft ground below Schmertmann's zone, and a forgotten OCR."""
    if chosen := chosen_methods(cases):
        yield _rigid_base(cases)
    if cases.methods.settlement and any(method == "schmertmann" for _, method in chosen):
        yield _below_zone(cases)
    for stratum, method in chosen:
        young = np.all(stratum.ocr == 1) and stratum.preconsolidation_pressure is None
        if method == "consolidation" and young and stratum.undrained_strength is not None:
            top = np.maximum(stratum.top, cases.depth)
            middle = (top + np.minimum(stratum.base, top + 4 * cases.width)) / 2
            stress = np.maximum(cases.profile.effective_stress(middle), 1.0)
            likely = (stratum.undrained_strength / (_SHANSEP[0] * stress)) ** (1 / _SHANSEP[1])
            yield Notice(
                "clay of this strength cannot be normally consolidated, as it is taken to be. Its "
                f"OCR is likely to be about {np.clip(np.min(likely), 3, 50):.0f}; give that and "
                "its recompression_index, or the settlement is far too high.",
                likely > 3,
                stratum.name,
                "likely_overconsolidated",
            )


def early_end(cases: Cases, pressure: Array) -> Notice:
    """For one footing under a net pressure in kPa: whether it passes only on a rigid base."""
    shallow = bool(_ends_in_reach(cases))
    settles, deep = (
        float(response(each).settlement(pressure)) for each in (cases, _carried_on(cases))
    )
    return Notice(
        "Settlement passes only because the ground under the last layer is taken as rigid. The "
        f"same soil carried on down would settle {deep:.3g} mm. Add the deeper layers, or the "
        "rock.",
        bool(settles <= cases.settlement_limit < deep and deep > _EARLY * settles) and shallow,
        code="ground_ends_early",
    )


def _ends_in_reach(cases: Cases) -> Array:
    reach = 1.25 * (4 - 2 * cases.side_ratio) * np.minimum(cases.width, cases.length)
    return np.asarray(cases.profile.strata[-1].base - cases.depth < reach)


def _carried_on(cases: Cases) -> Cases:
    """A strip's settlement on an elastic half-space has no end, so it goes to 20 widths only."""
    *upper, last = cases.profile.strata
    reach = np.minimum(cases.width, cases.length) * (20 + 500 * cases.side_ratio)
    deep = replace(last, base=np.maximum(last.base, cases.depth + reach))
    return replace(cases, profile=replace(cases.profile, strata=(*upper, deep)))


def _rigid_base(cases: Cases) -> Notice:
    within, more = _ends_in_reach(cases), ""
    if within.any():
        pressure = np.minimum(response(cases).pressure(cases.settlement_limit), 1e6)
        ratio = response(_carried_on(cases)).settlement(pressure) / cases.settlement_limit
        if (most := float(np.max(np.where(within, ratio, 1.0))) - 1) > 0.01:
            reach = "up to " * (ratio.size > 1)
            more = f" The same soil carried on down would settle {reach}{100 * most:.0f} % more."
    return Notice(
        "The layers end within the footing's reach, and the ground under them is taken as "
        f"rigid.{more} Add deeper layers unless it is.",
        np.asarray(within),
        code="shallow_profile",
    )


def _below_zone(cases: Cases) -> Notice:
    """By elastic theory: what ground below the zone adds, beyond what the zone's own soil would."""
    contact = effective_contact(cases)
    sands = [stratum for stratum, method in chosen_methods(cases) if method == "schmertmann"]
    inside: Array = np.zeros(())
    for stratum in sands:
        top, base = (np.maximum(z - cases.depth, 0.0) for z in (stratum.top, stratum.base))
        share = schmertmann.elastic_shares(contact, top, base)[0]
        modulus = schmertmann.modulus_of(stratum, contact)
        inside = inside + elastic.centre_compliance(
            contact.width, modulus, USUAL_POISSON_RATIO, share
        )
    return Notice(
        "Softer ground lies below the zone that Schmertmann's method counts, and would add over "
        "10 % to the settlement. Use the elastic method, which counts every layer.",
        sum(schmertmann.softness_below(cases, contact, sands)) > 0.1 * inside,
        code="soft_ground_below_zone",
    )
