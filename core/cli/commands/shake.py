"""`qallow shake`: piles in an earthquake."""

from pathlib import Path
from typing import Annotated

import typer

from ...design.interaction.choices import SoilModel
from ...design.piles.shaking import Contact, ShakeResult, shake_piles
from ...dynamics.ground_motion import Direction
from ...dynamics.placement import PLACES, USUAL_ROCK_SPEED
from ...model.errors import InputError
from ...model.units import figure
from ..records import Peak, RockSpeed, Unit, Where, chosen_motion, write_columns
from ..shared import AsJson, ProjectFile, emit, line, opened

_ROWS = {
    "peak_displacement": "Head, from the base (mm)",
    "peak_relative": "Head, from the soil (mm)",
    "peak_drift": "Pier drift (mm)",
    "peak_axial": "Axial force (kN)",
    "peak_moment": "Moment (kN·m)",
    "peak_stress": "Stress (kPa)",
}


def shake(
    file: ProjectFile,
    record: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A ground motion. Default: El Centro, coarse."),
    ] = None,
    direction: Annotated[Direction, typer.Option(help="Of the shaking.")] = "horizontal",
    peak: Peak = None,
    unit: Unit = None,
    as_json: AsJson = False,
    model: Annotated[SoilModel, typer.Option(help="Of the soil.")] = "winkler",
    applied: Where = "base",
    rock_speed: RockSpeed = USUAL_ROCK_SPEED,
    springs: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the Winkler springs used, as CSV.")
    ] = None,
) -> None:
    """Shake the piles, on Winkler springs or in the continuum."""
    if springs and model != "winkler":
        raise InputError("--springs", "the continuum has none; `impedance` gives its stiffness")
    motion = chosen_motion(record, direction, peak, unit)
    with opened(file) as project:
        result = shake_piles(
            project.design(), motion, direction, model=model, applied=applied, rock_speed=rock_speed
        )
    if springs:
        write_columns(springs, result.shaking.springs())
    emit(result.summary(), as_json, _summary(result))


def _summary(result: ShakeResult) -> list[str]:
    shaking, mode = result.shaking, result.shaking.first_mode
    lines = [
        shaking.about,
        line("Record", f"{shaking.motion.name}, peak {figure(abs(shaking.motion.peak), 3)} g"),
        line("Taken", PLACES[shaking.placement.applied]),
        line("Period of the site", shaking.site_period, "time"),
        line("Period of the structure on piles", mode.period, "time"),
        *([line("Over its fixed-base period", mode.ratio)] if mode.ratio else []),
        line("Effective damping", mode.damping),
        "",
        line("Peaks, and change from the last", "".join(f"{name:<18}" for name in result.variants)),
    ]
    for key, label in _ROWS.items():
        if result.peaks("tied").get(key):
            lines.append(line(label, "".join(_cell(result, name, key) for name in result.variants)))
    return [text.rstrip() for text in lines]


def _cell(result: ShakeResult, contact: Contact, key: str) -> str:
    change = result.change(contact, key)
    text = figure(result.peaks(contact)[key]) + ("" if change is None else f" ({change:+.0f} %)")
    return f"{text:<18}"
