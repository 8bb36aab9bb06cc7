"""Allowable pressure against width, for a central vertical load."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from ..bearing.shear import safe_pressure, shear_limit
from ..model.cases import Array, Cases
from ..model.footing import SIDEWAYS
from ..model.notices import Notice, messages
from ..model.project import Design
from .allowable import Limits, allowable_pressure
from .assess import applied_pressure
from .cautions import layer_notices
from .check import engine_warnings
from .load_cautions import basis_notices
from .resistance import design_limits


@dataclass(frozen=True)
class Curves:
    """What a design chart draws, in m, kPa and mm."""

    widths: Array
    limits: Limits
    equal_settlement: dict[float, Array]  # the pressure for each of several settlements
    basis: str
    applied: Array | None = None  # the column load's pressure
    band: tuple[Array, Array] | None = None  # the shear limit by each bound of limit analysis
    # Under a code: the design resistance in each limit state. `limits` has the least.
    resistances: dict[str, Array] = field(default_factory=dict)
    settlement_limit: float | None = None


def at_widths(design: Design, widths: Array) -> Cases:
    """The design's footing at each width, keeping its shape and length ratio, loaded centrally."""
    cases = Cases.of(design).central()
    return replace(cases, width=widths, length=widths * (cases.length / cases.width))


def chart_widths(design: Design, least: float = 0.5, most: float = 6.0, count: int = 56) -> Array:
    """Widths that take in the design's own, and both sides of the depth factor's jump."""
    footing = design.need_footing()
    least, most = min(least, footing.width), max(most, footing.width)
    jump = footing.depth / min(1.0, footing.plan_length / footing.width)
    widths = np.concatenate([np.linspace(least, most, count), [footing.width, jump, jump - 1e-6]])
    return np.unique(np.round(widths[(widths >= least) & (widths <= most)], 9))


def settlement_levels(limit: float) -> list[float]:
    """The limit in mm, and the usual settlements whose curves are drawn beside it."""
    in_inches = abs(limit / 6.35 - round(limit / 6.35)) < 1e-6
    levels = (12.7, 25.4, 38.1, 50.8) if in_inches else (10.0, 25.0, 50.0, 75.0)
    usual = (level for level in levels if abs(level / limit - 1) > 0.15)
    return sorted([limit, *usual])


def exact_curves(design: Design, widths: Array | None = None) -> Curves:
    """The chart of a design, by the engine."""
    widths = (
        chart_widths(design, most=1.5 * max(design.need_footing().width, 4))
        if widths is None
        else widths
    )
    cases, limit = at_widths(design, widths), design.criteria.settlement_limit
    if design.criteria.code != "allowable":
        return code_curves(design, cases, widths)
    levels = settlement_levels(limit)
    every = allowable_pressure(replace(cases, settlement_limit=np.array(levels)[:, None]))
    return replace(assemble(design, widths, every, levels), band=shear_band(cases))


def code_curves(
    design: Design,
    cases: Cases,
    widths: Array,
    read: Callable[[Cases], Limits] = allowable_pressure,
) -> Curves:
    """The chart of the design's code, for `cases` at `widths`. Every pressure is gross.

    The resistances meet factored loads and the settlements unfactored ones, so it has no envelope.
    """
    limit = design.criteria.settlement_limit
    levels, states = settlement_levels(limit), design_limits(cases, design, read)
    still = replace(cases, gross=True, methods=cases.methods.by_formula())
    every = read(replace(still, settlement_limit=np.array(levels)[:, None]))
    drawn = assemble(design.changed(load=None), widths, every, levels)
    weakest = np.argmin([each.q_safe for each in states.values()], axis=0)
    q_ult, q_safe = (
        np.choose(weakest, [getattr(each, name) for each in states.values()])
        for name in ("q_ult", "q_safe")
    )
    return replace(
        drawn,
        limits=Limits(q_ult, q_safe, drawn.limits.q_settlement),
        basis="gross",
        resistances={name: each.q_safe for name, each in states.items()},
        settlement_limit=limit,
    )


def code_columns(curves: Curves) -> dict[str, list[object]]:
    """A code's curves under the names that commands give them. There is no allowable pressure."""
    count = len(curves.widths)
    columns = {name: list(values) for name, values in curves.limits.columns().items()}
    named = [{k: float(v[n]) for k, v in curves.resistances.items()} for n in range(count)]
    return columns | {"q_allow": [None] * count, "governs": [None] * count, "resistances": [*named]}


def shear_band(cases: Cases) -> tuple[Array, Array] | None:
    """The shear limit by each bound, uncapped; None without limit analysis."""
    if cases.methods.layering != "limit_analysis":
        return None
    limit = shear_limit(cases)
    lower, upper = (
        safe_pressure(net, limit.stress, cases.safety_factor, cases.gross) for net in limit.bounds()
    )
    return lower, upper


def assemble(design: Design, widths: Array, every: Limits, levels: list[float]) -> Curves:
    """Curves from limits that have a row for each settlement level."""
    limit = design.criteria.settlement_limit
    limits = every.row(levels.index(limit))
    equal = {
        level: pressures
        for level, pressures in zip(levels, every.q_settlement, strict=True)
        if np.isfinite(pressures).any()
    }
    # The method matters to a gross load only through whether the base is drained.
    cases = replace(at_widths(design, widths), methods=design.methods.by_formula())
    applied = applied_pressure(cases) if design.load else None
    return Curves(widths, limits, equal, design.criteria.basis, applied)


def curve_warnings(
    design: Design, widths: Array, solved_depths: tuple[float, ...] = ()
) -> list[str]:
    """The engine's warnings that hold at any of the widths."""
    cases, load = replace(at_widths(design, widths), solved_depths=solved_depths), design.load
    warnings = [*engine_warnings(cases, shear_limit(cases)), *basis_notices(design)]
    warnings += messages(layer_notices(design, cases))
    if load and load.has(*SIDEWAYS):
        warnings.append(
            Notice(
                "The chart is for a central vertical load. The job's has a moment or a shear, so "
                "check the footing itself.",
                code="central_load_only",
            )
        )
    if design.dynamic and design.dynamic.kh:
        warnings.append(
            Notice("The chart is static; the seismic case is checked apart.", code="static_only")
        )
    return warnings
