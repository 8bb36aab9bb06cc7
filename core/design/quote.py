"""A figure to quote: the allowable pressure rounded down, with the footings that it holds for."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ..model.cases import Array
from ..model.choices import spelled
from ..model.project import Design
from ..model.units import SI, Units, figure
from .allowable import allowable_pressure
from .curves import at_widths, code_curves

_SHAPES = {"square": "square pads", "strip": "strips", "circle": "circular pads"}


@dataclass(frozen=True)
class Quote:
    """kPa, net or gross as the design's criteria say, and m."""

    pressure: float
    narrowest: float
    widest: float
    sentence: str


def rounded_down(value: float) -> float:
    """To a round step that gives away a twelfth at most: 187 to 180, 437 to 425, 3.94 to 3.75."""
    if value <= 0:
        return 0.0
    power = 10.0 ** math.floor(math.log10(value / 12))
    step = power * next(each for each in (5, 2.5, 1) if each * power <= value / 12 * (1 + 1e-12))
    return round(math.floor(value / step + 1e-9) * step, 12)


def quote(
    design: Design,
    units: Units = SI,
    shown: float = math.inf,
    solved_depths: tuple[float, ...] = (),
) -> Quote:
    """For the design's footing under a central vertical load, and never above a `shown` pressure.

    The widths run each way from its own, for as long as the ground allows the figure. Under a
    code it is the least design resistance, for the footing's own width.
    """
    if design.criteria.code != "allowable":
        return _to_code(design, units, solved_depths)
    footing, criteria = design.need_footing(), design.criteria
    step = units.store(0.25 if units.system == "US" else 0.1, "length")
    steps = np.arange(math.ceil(0.5 / step - 1e-9), 10 / step + 1e-9) * step
    steps = steps[steps >= footing.depth / 4]
    # The depth factor is least just under a width equal to the depth, between two steps.
    jump = footing.depth * max(footing.width / footing.plan_length, 1.0) * (1 - 1e-6)
    widths = np.unique(np.round([*steps, footing.width, *[jump] * (jump > 0)], 9))
    limits = allowable_pressure(replace(at_widths(design, widths), solved_depths=solved_depths))
    own = int(np.abs(widths - footing.width).argmin())
    allowed = min(float(limits.q_allow[own]), shown)
    pressure = units.store(rounded_down(units.show(allowed, "pressure")), "pressure")

    short = np.flatnonzero(limits.q_allow < pressure * (1 - 1e-9))
    held = widths[
        short[short < own].max(initial=-1) + 1 : short[short > own].min(initial=len(widths))
    ]
    ends = held[np.isin(held, np.round([*steps, footing.width], 9))]
    narrowest, widest = float(ends[0]), float(ends[-1])
    size = units.text(widest, "length", 3)
    if narrowest < widest:
        size = f"{figure(units.show(narrowest, 'length'), 3)} to {size}"
    shape = _shape(design)
    settlement = "settlement is not checked"
    if np.isfinite(limits.q_settlement[own]):
        settlement = (
            f"settlement is at most {units.text(criteria.settlement_limit, 'small_length', 2)}"
        )
    sentence = (
        f"Allow {units.text(pressure, 'pressure')} {criteria.basis} on {shape} {size} wide, "
        f"founded {units.text(footing.depth, 'length', 3)} deep and loaded centrally: "
        f"{settlement}, and the safety factor at least {criteria.safety_factor:g}."
    )
    return Quote(pressure, narrowest, widest, sentence)


def _shape(design: Design) -> str:
    footing = design.need_footing()
    ratio = figure(footing.plan_length / footing.width, 3)
    return _SHAPES.get(footing.shape) or f"pads of L = {ratio} B"


def _to_code(design: Design, units: Units, solved_depths: tuple[float, ...]) -> Quote:
    footing, criteria = design.need_footing(), design.criteria
    widths = np.array([footing.width])
    curves = code_curves(
        design, replace(at_widths(design, widths), solved_depths=solved_depths), widths
    )

    def down(pressures: Array) -> float:
        return units.store(rounded_down(units.show(float(pressures[0]), "pressure")), "pressure")

    resistances = " and ".join(
        f"{units.text(down(each), 'pressure')} in {name}"
        for name, each in curves.resistances.items()
    )
    settlement = "Settlement is not checked."
    if np.isfinite(settling := curves.limits.q_settlement).all():
        settlement = (
            f"Keep unfactored loads to {units.text(down(settling), 'pressure')} gross, for a "
            f"settlement of {units.text(criteria.settlement_limit, 'small_length', 2)}."
        )
    sentence = (
        f"To {spelled(criteria.code)}, {_shape(design)} {units.text(footing.width, 'length', 3)} "
        f"wide, founded {units.text(footing.depth, 'length', 3)} deep and loaded centrally, have "
        f"a gross design resistance of {resistances}. {settlement}"
    )
    return Quote(down(curves.limits.q_safe), footing.width, footing.width, sentence)
