"""Notices that come from judging a footing's inputs against what is typical."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..bearing.shear import shear_limit
from ..model.cases import Array, Cases, Stratum
from ..model.notices import Notice
from ..model.project import Design
from ..model.units import SI
from ..settlement.selection import chosen_methods, methods_for
from .boreholes.descriptions import CONSISTENCIES, described

# What a clay is likely to have where only its other strength is given.
_TYPICAL_DRAINED = {"friction_angle": 23.0, "cohesion": 5.0}
_SOFT_STRENGTH = 25.0  # kPa
_SOFT = 40.0  # kPa; clay is soft under this


def footing_notices(cases: Cases) -> Iterator[Notice]:
    """Water in the pit, a clay checked in one term only, and a set that load tests belie."""
    yield Notice(
        "The base is under the water table. The pit needs dewatering, which is not costed, and "
        "its floor may soften or boil; found above the water if you can.",
        np.asarray(cases.depth > cases.profile.water_depth + 1e-9),
        code="base_under_water",
    )
    bearing = cases.profile.index_at(cases.depth)
    for index in np.unique(bearing):
        stratum = cases.profile.strata[index]
        for notice in _other_term(cases, int(index)):
            yield notice.only(bearing == index, stratum.name)
        if cases.methods.bearing == "meyerhof" and not stratum.cohesive and stratum.has_strength:
            yield Notice(
                "Meyerhof's set is high for pads on sand: it gives more than most load tests "
                "carried, and for some twice as much or more. Keep it for strips; use Vesić's.",
                (bearing == index) & (cases.side_ratio > 0.2),
                code="set_above_load_tests",
            )


def layer_notices(design: Design, cases: Cases) -> Iterator[Notice]:
    """What the layers' own descriptions and origins say against them, within three widths."""
    reach = cases.depth + 3 * np.minimum(cases.width, cases.length)
    for remark in design.ground.remarks or ():
        under = (cases.depth < (np.inf if remark.base is None else remark.base)) & (
            remark.top < reach
        )
        yield Notice(f"As imported: {remark.message}", np.asarray(under), code=remark.code)
    settles = bool(chosen_methods(cases))
    for layer, stratum in zip(design.ground.layers, cases.profile.strata, strict=True):
        near = np.asarray((stratum.base > cases.depth + 1e-9) & (stratum.top < reach))
        soil = described(f"{layer.soil or ''} {layer.name}")
        organic = "organic" in (soil.kind, described(layer.soil or "").kind)
        soft = soil.consistency in ("very soft", "soft") or soil.density == "very loose"
        soft = soft or (layer.undrained_strength or _SOFT) < _SOFT
        if soft and not organic and settles and not methods_for(stratum, design.methods):
            yield Notice(
                "soft ground with no stiffness, so its settlement is left out. Give its modulus or "
                "its compression_index.",
                near,
                stratum.name,
                "soft_ground_uncounted",
            )
        if organic and layer.compression_index is None:
            yield Notice(
                "peat or organic soil, which settles greatly, and its consolidation is left out. "
                "Found below it, or give its compression_index from a test.",
                near,
                stratum.name,
                "organic_ground",
            )
        origins = (layer.derived.get(key, "") for key in ("friction_angle", "undrained_strength"))
        if any("description" in origin or "presumed" in origin for origin in origins):
            yield Notice(
                "it has no test, so its values are presumed from its description. Confirm them.",
                near,
                stratum.name,
                "presumed_values",
            )


def _other_term(cases: Cases, index: int) -> Iterator[Notice]:
    stratum = cases.profile.strata[index]
    if stratum.friction_angle is None:
        typical, lower = _with(cases, index, replace(stratum, **_TYPICAL_DRAINED))  # type: ignore[arg-type]
        yield Notice(
            "the long term is unchecked, as it has no drained strength. With a typical φ′ = 23° "
            f"and c′ = 5 kPa the shear limit would be {typical}. Give its own φ′ and c′.",
            lower,
            code="long_term_unchecked",
        )
    elif stratum.undrained_strength is None:
        soil = described(f"{stratum.soil or ''} {stratum.name}")
        if soil.kind == "clay" or (soil.kind == "other" and stratum.compression_index is not None):
            strength = max(CONSISTENCIES.get(soil.consistency or "", 0.0), _SOFT_STRENGTH)
            typical, lower = _with(cases, index, replace(stratum, undrained_strength=strength))
            yield Notice(
                "the short term is unchecked, as it has no undrained strength. With a typical "
                f"cu = {strength:g} kPa the shear limit would be {typical}. Give its own cu.",
                lower,
                code="short_term_unchecked",
            )


def _with(cases: Cases, index: int, stratum: Stratum) -> tuple[str, Array]:
    """The least shear limit with one stratum replaced, and where that is over 10 % lower."""
    cases, strata = replace(cases, methods=cases.methods.by_formula()), cases.profile.strata
    profile = replace(cases.profile, strata=(*strata[:index], stratum, *strata[index + 1 :]))
    typical = shear_limit(replace(cases, profile=profile)).q_safe
    text = SI.text(float(np.min(typical)), "pressure", 2)
    return f"as low as {text}" if typical.size > 1 else text, typical < 0.9 * shear_limit(
        cases
    ).q_safe
