"""A figure to quote: the allowable pressure rounded down, with the footings that it holds for."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ..model.project import Design
from ..model.units import SI, Units, figure
from .allowable import allowable_pressure
from .curves import at_widths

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

    The widths run each way from its own, for as long as the ground allows the figure.
    """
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
    shape = (
        _SHAPES.get(footing.shape)
        or f"pads of L = {figure(footing.plan_length / footing.width, 3)} B"
    )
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
