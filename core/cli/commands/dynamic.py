"""`qallow dynamic`."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated

import typer

from ...design.dynamic.loads import dynamic_loads
from ...design.dynamic.vertical_stress import CURVES, VerticalStress
from ...dynamics.placement import USUAL_ROCK_SPEED
from ...model.choices import spelled
from ...model.errors import InputError
from ...model.units import figure
from ..records import Peak, RockSpeed, Unit, Where, chosen_motion
from ..shared import (
    AsJson,
    ProjectFile,
    ShowWorking,
    emit,
    line,
    opened,
    verdict_text,
    working_lines,
)

_HEADINGS = {
    "rapid": "Rapid loading",
    "pulse": "Vertical pulse: rotation",
    "punching": "Vertical pulse: punching",
    "lateral": "Lateral pulse",
    "seismic": "Earthquake",
}
# Each model's figures: key, label and kind of unit.
_FIGURES = {
    "rapid": (
        ("q_ult", "Ultimate pressure, gross", "pressure"),
        ("friction_angle", "Friction angle", "angle"),
        ("undrained_strength", "Undrained strength", "pressure"),
        ("strength_gain", "Strength gain of clay", "number"),
        ("strain_rate", "Strain rate", "rate"),
    ),
    "pulse": (
        ("q_u", "The circle's resistance, net", "pressure"),
        ("peak_pressure", "Peak pressure, net", "pressure"),
        ("rotation", "Final rotation", "angle"),
        ("edge_settlement", "Edge settlement", "small_length"),
        ("stop_time", "Stops after", "time"),
        ("allowed_overload", "Overload for the rotation limit", "number"),
    ),
    "punching": (
        ("peak_pressure", "Peak pressure, net", "pressure"),
        ("peak_settlement", "Greatest settlement", "small_length"),
        ("settlement", "Permanent settlement", "small_length"),
    ),
    "lateral": (
        ("peak_force", "Peak force", "force"),
        ("yield_force", "Force at which it yields", "force"),
        ("rotation", "Final rotation", "angle"),
        ("sway", "Sway", "small_length"),
        ("edge_settlement", "Edge settlement", "small_length"),
    ),
    "seismic": (
        ("method", "Method", ""),
        ("kh", "kh", "number"),
        ("kv", "kv, in its worse sense", "number"),
        ("q_ult", "Ultimate pressure, gross", "pressure"),
        ("q_safe", "Shear limit, {basis}", "pressure"),
        ("q_applied", "Applied pressure, {basis}", "pressure"),
        ("sliding_safety", "Safety against sliding", "number"),
        ("critical_kh", "Critical kh", "number"),
        ("passes", "Verdict", ""),
    ),
}


def _lines(
    name: str, figures: Mapping[str, float | str | None], basis: str, per: str, warnings: list[str]
) -> list[str]:
    lines = ["", _HEADINGS[name]]
    for key, label, kind in _FIGURES[name]:
        value = figures[key]
        if isinstance(value, bool):
            value = verdict_text(value, warnings)
        elif isinstance(value, str):
            value = spelled(value)
        if value is not None:
            unit = per + kind if kind == "force" else kind
            lines.append(line(f"  {label.format(basis=basis)}", value, unit))
    return lines + ([f"  {figures['message']}"] if figures.get("message") else [])


def _stress_lines(stress: VerticalStress) -> list[str]:
    def row(first: str, cells: list[str]) -> str:
        return line(f"  {first}", "".join(f"{cell:<14}" for cell in cells).rstrip())

    return [
        *("", "Vertical stress under the centre, shaken from below (kPa)"),
        row("Depth below the base (m)", ["Own weight", "Footing", "Free field", "With footing"]),
        *(
            row(figure(each["depth"], 3), [figure(each[k], 3) for k in CURVES])
            for each in stress.rows()[::4]
        ),
    ]


def dynamic(
    file: ProjectFile,
    as_json: AsJson = False,
    working: ShowWorking = False,
    record: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A vertical ground motion, for the stress under it."),
    ] = None,
    peak: Peak = None,
    unit: Unit = None,
    applied: Where = "base",
    rock_speed: RockSpeed = USUAL_ROCK_SPEED,
) -> None:
    """The footing under rapid loading, a pulse, an earthquake or vertical shaking."""
    if record is None and (peak is not None or unit or applied != "base"):
        raise InputError("--record", "is missing; --peak, --unit and --applied describe it")
    motion = chosen_motion(record, "vertical", peak, unit) if record else None
    with opened(file) as project:
        result = dynamic_loads(project, motion, applied, rock_speed)
    summary = result.summary()
    per = "line_" if project.need_footing().shape == "strip" else ""
    capacity = "none can be given" if result.q_ult is None else result.q_ult
    lines = [
        line(f"Ultimate pressure, {result.case}, gross", capacity, "pressure"),
        line("Ultimate pressure, static, gross", result.rapid.static_q_ult, "pressure"),
    ]
    for name in _FIGURES:
        if name in summary:
            lines += _lines(name, summary[name], project.criteria.basis, per, result.warnings)
    if result.vertical_stress:
        lines += _stress_lines(result.vertical_stress)
    emit(summary, as_json, lines + (working_lines(result.working) if working else []))
