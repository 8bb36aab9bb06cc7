"""Rapid loading and pulses on a footing, in a calculation report."""

import math
from functools import partial

from ..charts.dynamic import movement_chart, pulse_chart, rapid_chart, wedge_chart
from ..design.dynamic.loads import DynamicResult, dynamic_loads
from ..design.dynamic.pulse import TOO_LARGE, PulseResult
from ..model.dynamic import Dynamic
from ..model.project import Design
from ..model.units import figure
from ..model.wording import in_words
from ..model.working import Check
from .analysis import Analysis
from .document import Document
from .inputs import table_facts

_METHOD = (
    "Rapid loading takes the static equation, with dense sand at φ − 2° and clay at its gained "
    "strength."
)
_PULSE_METHOD = (
    " A pulse falls exponentially from its peak. It turns a rigid wedge of uniform soil, or drives "
    "the footing and a plug of soil down on an elastic-plastic spring. Damping and the structure's "
    "flexibility are left out, and the movements take no safety factor."
)
_TITLES = {
    "pulse": "Vertical pulse: rotation",
    "punching": "Vertical pulse: punching",
    "lateral": "Lateral pulse",
}
# Each model's figures: key, label and kind of unit.
_FIGURES = {
    "pulse": (
        ("peak_pressure", "Peak pressure on the circle, net", "pressure"),
        ("rotation", "Rotation under the vertical pulse", "angle"),
        ("edge_settlement", "Edge settlement under it", "small_length"),
        ("allowed_overload", "Overload for the rotation limit", "number"),
    ),
    "punching": (
        ("peak_pressure", "Peak pressure in punching, net", "pressure"),
        ("peak_settlement", "Greatest settlement in punching", "small_length"),
        ("settlement", "Permanent settlement in punching", "small_length"),
    ),
    "lateral": (
        ("peak_force", "Peak lateral force", "force"),
        ("yield_force", "Lateral force at which it yields", "force"),
        ("rotation", "Rotation under the lateral pulse", "angle"),
        ("sway", "Sway", "small_length"),
    ),
}


def pulse_analysis(design: Design, dynamic: Dynamic) -> Analysis:
    """The earthquake is left to the footing's own checks."""
    result = dynamic_loads(design.changed(dynamic=dynamic.changed(kh=None, kv=0.0)))
    pulses: dict[str, PulseResult] = {
        name: part for name in _TITLES if (part := getattr(result, name))
    }
    per = "line_" * (design.need_footing().shape == "strip")
    figures = [
        (label, part.figures[key], per + kind if kind == "force" else kind)
        for name, part in pulses.items()
        for key, label, kind in _FIGURES[name]
        if not part.skipped
    ]
    return Analysis(
        "Rapid and pulse loads" if pulses else "Rapid loading",
        [("Rapid ultimate pressure, gross", result.rapid.q_ult, "pressure"), *figures],
        result.warnings,
        _METHOD + _PULSE_METHOD * bool(pulses),
        partial(_details, design, dynamic, result, pulses),
        _checks(design, dynamic, pulses),
    )


def _checks(design: Design, dynamic: Dynamic, pulses: dict[str, PulseResult]) -> tuple[Check, ...]:
    """Each lasting movement against the project's limit on it, lest a toppled footing pass."""
    turning = "rotation", dynamic.rotation_limit, "angle"
    sinking = "settlement", design.criteria.settlement_limit, "small_length"
    checks = []
    for name, part in pulses.items():
        key, limit, kind = sinking if name == "punching" else turning
        # A message tells of a failure, unless the model does not apply.
        failed = part.message == TOO_LARGE if name == "pulse" else part.message and not part.skipped
        moved = math.inf if failed else part.figures[key]
        if moved is not None:
            checks.append(Check(_TITLES[name], moved, limit, kind))
    return tuple(checks)


def _details(
    design: Design,
    dynamic: Dynamic,
    result: DynamicResult,
    pulses: dict[str, PulseResult],
    document: Document,
) -> None:
    units = document.units
    used = {"rapid_time", "rapid_settlement", "overload", "lateral_ratio", "decay"}
    used |= {"strength_gain"} if result.rapid.strength_gain and not dynamic.gain_curve else set()
    used |= {"rotation_limit"} if pulses else set()
    used |= {"load_height"} if "lateral" in pulses else set()
    facts = table_facts(dynamic, units, unused=set(Dynamic.model_fields) - used)
    for rate, gain in dynamic.gain_curve or ():
        facts.append((f"Strength gain at {units.text(rate, 'rate')}", figure(gain)))
    if facts:
        document.facts(facts)
    chart = rapid_chart(design, units).chart.properties(height=220)
    document.figure("Static and rapid capacity, for a central vertical load.", chart)
    document.working(result.rapid.working)
    for name, part in pulses.items():
        if part.trace is None:
            document.heading(_TITLES[name], 2)
            document.text(in_words(part.message or "", units))
            continue
        document.working(part.working)
        document.figure(
            f"{_TITLES[name]}. The load and the movement in time.",
            pulse_chart(part.trace, units, 170).chart,
            movement_chart(part.trace, units, 170).chart,
        )
        if part.wedge:
            drawn = wedge_chart(part.wedge, units, bool(part.trace.movement.any()), 280)
            document.figure("The wedge that turns, to scale.", drawn.chart)
