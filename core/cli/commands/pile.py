"""`qallow pile`: the static capacity of a pile and of its group."""

from typing import Annotated, Literal

import typer

from ...design.piles.design import check_piles, least_length, least_number, propose_piles
from ...design.schemes.pile_sizes import drilling_advice, with_drilling_advice
from ...model.errors import InputError
from ...model.project import Design
from ..shared import (
    AsJson,
    ProjectFile,
    ShowWorking,
    check_lines,
    emit,
    line,
    opened,
    verdict_text,
    working_lines,
)

_SEARCHES = {"length": least_length, "number": least_number, "group": propose_piles}
_PROFILE = {
    "depth": "Depth (m)",
    "deflection": "Deflection (mm)",
    "moment": "Moment (kN·m)",
    "shear": "Shear (kN)",
}


def pile(
    file: ProjectFile,
    least: Annotated[
        Literal["length", "number", "group"] | None,
        typer.Option(help="Find the least length, number, or whole group for the load."),
    ] = None,
    as_json: AsJson = False,
    working: ShowWorking = False,
) -> None:
    """Capacity, downdrag and deflection of piles, and their checks under the load."""
    with opened(file) as project:
        design = project.design()
        result = with_drilling_advice(check_piles(_searched(design, least) if least else design))
    piles = result.assessment.cases.piles
    sizes = {key: getattr(piles, key) for key in ("diameter", "length", "rows", "columns")}
    summary = [
        line(
            "Piles", f"{piles.rows} × {piles.columns}, {piles.diameter:g} m by {piles.length:g} m"
        ),
        line("Tip resistance", result.tip, "force"),
        line("Shaft resistance", result.shaft, "force"),
        line("Ultimate load, one pile", result.ultimate, "force"),
        line("Allowable load, one pile", result.allowable, "force"),
        line("Ultimate uplift, one pile", result.uplift_ultimate, "force"),
        line("Allowable uplift, one pile", result.uplift_allowable, "force"),
        line("Ultimate load, group", result.group_ultimate, "force"),
        line("Allowable load, group", result.group_allowable, "force"),
        line("Group efficiency", result.efficiency),
        line("Cap", f"{result.cap_width:g} × {result.cap_length:g} × {result.cap_thickness:g} m"),
    ]
    if result.neutral_plane is not None:
        summary.append(line("Drag load, one pile", result.downdrag, "force"))
        summary.append(line("Depth of the neutral plane", result.neutral_plane, "length"))
    if result.passes is not None:
        summary.append(line("Settlement of the cap", result.settlement, "small_length"))
        if result.deflection is not None:
            summary.append(line("Deflection", result.deflection, "small_length"))
            summary.append(line("Greatest bending moment", result.bending_moment, "moment"))
        summary += check_lines(result.checks, result.warnings)
        summary.append(line("Result", verdict_text(result.passes, result.warnings)))
    if working:
        summary += working_lines(result.working) + _profile_lines(result.sideways)
    emit(sizes | {"spacing": piles.centres} | result.summary(), as_json, summary)


def _searched(design: Design, least: str) -> Design:
    try:
        return _SEARCHES[least](design)
    except InputError as error:
        advice = drilling_advice(design) if error.field == "ground.layers" else []
        if not advice:
            raise
        raise InputError(error.field, f"{error.cause}. {advice[0].removesuffix('.')}") from None


def _profile_lines(profile: dict[str, list[float]] | None) -> list[str]:
    """Every third node, from the head to the tip."""
    if profile is None:
        return []
    rows = zip(*(profile[key][::3] for key in _PROFILE), strict=True)
    table = ["".join(f"{round(value, 2) + 0:>17.2f}" for value in row) for row in rows]
    return [
        "",
        "Down the mean pile",
        "".join(f"{title:>17}" for title in _PROFILE.values()),
        *table,
    ]
