"""`qallow push`: piles pushed down and pulled up."""

import math
from typing import Annotated

import typer

from ...design.interaction.choices import SoilModel
from ...design.interaction.push import WAYS, push_and_pull
from ...model.errors import InputError
from ..shared import AsJson, ProjectFile, emit, line, opened


def push(
    file: ProjectFile,
    load: Annotated[
        float | None, typer.Option(help="Read both curves at this, in kN. Default: the project's.")
    ] = None,
    model: Annotated[SoilModel, typer.Option(help="Of the soil.")] = "continuum",
    as_json: AsJson = False,
) -> None:
    """The piles' load against movement, with friction on the shaft and no tension at the tip."""
    if load is not None and not (math.isfinite(load) and load >= 0):
        raise InputError("--load", "must be a force in kN, of zero or more")
    with opened(file) as project:
        result = push_and_pull(project.design(), model)
    if load is None and project.load:
        load = project.load.gravity.vertical
    summary = result.summary(load)
    lines = [] if load is None else [line("Load on the heads", load, "force")]
    for way in WAYS:
        found = summary[way]
        lines += [
            way.capitalize(),
            line("  First stiffness", found["stiffness"], "stiffness"),
            line("  Ultimate load", found["ultimate"], "force"),
        ]
        if load is not None:
            moved = "beyond the ultimate load" if found["movement"] is None else found["movement"]
            lines.append(line("  Movement", moved, "small_length"))
    emit(summary, as_json, lines)
