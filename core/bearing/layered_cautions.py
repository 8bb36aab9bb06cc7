"""Warnings about how the layers under a footing were combined."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..model.cases import Array, Cases
from ..model.choices import spelled
from ..model.notices import Notice
from ..model.units import SI
from .analysed import Analysed
from .general import counted_embedment
from .layered_mechanisms import Layered
from .layering import collapse_estimate
from .sets.base import set_of
from .shear import ShearLimit, shear_limit

_SKIN = 0.15  # widths: a bearing layer this thin is cheap to dig through
_SET_EXCESS = 0.15  # past the error of the estimate that it is judged by


def layering_notices(cases: Cases, limit: ShearLimit) -> Iterator[Notice]:
    """Where the chosen way of combining layers is unsafe, wasteful or out of its range."""
    methods = cases.methods
    if methods.layering == "spread":
        ruled = shear_limit(replace(cases, methods=methods.changed(layering="auto")))
        yield Notice(
            "The 2:1 spread gives over 10 % more than the layered rule, which follows limit "
            "analysis. Use the spread only to check a hand calculation.",
            limit.q_safe > 1.1 * ruled.q_safe,
            code="spread_too_high",
        )
    elif methods.depth_factors and set_of(methods.bearing).has_depth_factors:
        yield Notice(
            "Made ground, and ground with no strength, above the base give no depth factor.",
            counted_embedment(cases) < cases.embedment - 1e-9,
            code="no_depth_factor",
        )
    if methods.layering == "auto" and methods.bearing not in ("hansen", "meyerhof"):
        yield _set_too_high(cases)
    yield from _skin(cases, limit)
    for number, (_, mechanism) in enumerate(limit.mechanisms):
        if isinstance(mechanism, Layered):
            yield from _seams(mechanism, limit.governing == number)
        if isinstance(mechanism, Analysed):
            yield from _analysed(cases, mechanism)


def _set_too_high(cases: Cases) -> Notice:
    """The other sets' Nγ is above the exact one, which tells on wide, shallow strips on sand."""
    plain = replace(cases.central(), methods=cases.methods.changed(depth_factors=False))
    limit = shear_limit(plain)
    excess = (limit.q_ult - limit.stress) / np.maximum(collapse_estimate(plain), 1e-9) - 1
    return Notice(
        f"The bearing factors of {spelled(cases.methods.bearing)} give up to "
        f"{10 * round(10 * float(excess.max())):.0f} % more here than limit analysis bears out. "
        "Hansen's are nearer; use them unless your code names these.",
        excess > _SET_EXCESS,
        code="set_above_limit_analysis",
    )


def _skin(cases: Cases, limit: ShearLimit) -> Iterator[Notice]:
    """For one depth: the next layer's top, if it lies close under the base and carries more."""
    strata = cases.profile.strata
    if np.ndim(cases.depth) or np.ndim(limit.bearing) or limit.bearing + 1 == len(strata):
        return
    stratum, lower = strata[int(limit.bearing)], strata[int(limit.bearing) + 1]
    thin = lower.top - cases.depth < _SKIN * limit.contact.width
    if np.ndim(lower.top) or not lower.has_strength or not thin.any():
        return
    here = replace(cases, methods=cases.methods.by_formula())
    yield Notice(
        f"only {SI.text(float(1000 * (lower.top - cases.depth)), 'small_length', 3)} of it is left "
        f'under the base. Found that much deeper, on "{lower.name}", for a far higher shear limit.',
        thin
        & (shear_limit(replace(here, depth=lower.top)).q_safe > 1.3 * shear_limit(here).q_safe),
        stratum.name,
        code="thin_bearing_layer",
    )


def _seams(mechanism: Layered, governs: Array) -> Iterator[Notice]:
    beds, found = mechanism.beds, mechanism.passage
    for index, stratum in enumerate(mechanism.condition.strata[1:-1], 1):
        thin = (found.present[index] < 1) & (beds.top[index] < 2)
        yield Notice(
            "a very thin weak seam. The layered rule lets its effect fade with its thickness, but "
            "if it runs on under the footing it is a slip plane. Check it by limit analysis.",
            governs & thin & (found.alone[index] < 0.5 * found.net),
            stratum.name,
            code="slip_plane",
        )


def _analysed(cases: Cases, mechanism: Analysed) -> Iterator[Notice]:
    yield Notice(
        "Limit analysis solves strips and circles; this shape takes an estimate between the two.",
        (cases.side_ratio > 0) & (not cases.circle),
        code="shape_estimate",
    )
    yield Notice(
        "The lower bound is above what the bearing factors give on the strongest layer alone, so "
        "that value is used: limit analysis flatters sand, which dilates less than it assumes.",
        mechanism.lower > 1.01 * mechanism.strongest,
        code="capped_by_set",
    )
    yield Notice(
        "The bounds of limit analysis stayed over 10 % apart here. The lower one is still safe.",
        mechanism.upper > 1.1 * mechanism.lower,
        code="bounds_apart",
    )
