"""`qallow report`."""

from pathlib import Path
from typing import Annotated

import typer

from ...design.dynamic.vertical_stress import VerticalStress, vertical_stress
from ...design.interaction.choices import SoilModel
from ...design.piles.shaking import ShakeResult, shake_piles
from ...dynamics.ground_motion import Direction
from ...dynamics.placement import USUAL_ROCK_SPEED, Placement
from ...model.errors import InputError, StorageError
from ...model.motion import Motion
from ...model.project import Project
from ...model.units import System, Units
from ...piles.cases import need_piles
from ..records import Peak, RockSpeed, Unit, Where, chosen_motion
from ..shared import AsJson, ProjectFile, emit, opened


def report(
    file: ProjectFile,
    output: Annotated[
        Path,
        typer.Option("--output", "-o", help="A .pdf for the report, or an .xlsx for chart tables."),
    ],
    compare: Annotated[
        bool, typer.Option("--compare", help="Report on the project's alternatives.")
    ] = False,
    units: Annotated[System, typer.Option(help="The units that are shown.")] = "SI",
    as_json: AsJson = False,
    piles: Annotated[
        bool,
        typer.Option("--piles", help="Report on the piles of a project that has a footing too."),
    ] = False,
    bounds: Annotated[
        bool | None,
        typer.Option(help="Add the footing's limit analysis. Default: if it is designed by that."),
    ] = None,
    shake: Annotated[
        bool,
        typer.Option("--shake", help="Add the shaking of the piles, or a footing's if vertical."),
    ] = False,
    record: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="The motion of the shaking. Default: El Centro."),
    ] = None,
    direction: Annotated[
        Direction | None, typer.Option(help="Of the shaking. Default: horizontal.")
    ] = None,
    peak: Peak = None,
    unit: Unit = None,
    model: Annotated[
        SoilModel | None, typer.Option(help="Of the soil round shaken piles. Default: winkler.")
    ] = None,
    applied: Where = "base",
    rock_speed: RockSpeed = USUAL_ROCK_SPEED,
) -> None:
    """Write the calculation report, the comparison report or the chart tables."""
    kind = output.suffix.lower()
    if kind not in (".pdf", ".xlsx") or (compare and kind != ".pdf"):
        raise InputError("--output", f"{output} must end in .pdf{'' if compare else ' or .xlsx'}")
    if not output.parent.is_dir():
        raise InputError("--output", f"the folder {output.parent} does not exist")
    placement = Placement(applied, rock_speed)
    described = any(each is not None for each in (record, direction, peak, unit, model))
    shake = shake or described or placement != Placement()
    if (bounds or shake) and (compare or kind != ".pdf"):
        raise InputError("--bounds" if bounds else "--shake", "is for a calculation report only")
    direction = direction or "horizontal"
    motion = chosen_motion(record, direction, peak, unit) if shake else None
    with opened(file) as project:
        under_footing = project.piles is None and direction == "vertical" and model != "winkler"
        if piles or (shake and not under_footing):
            if bounds:
                raise InputError(
                    "--bounds", "is for a footing's report; the piles have one of their own"
                )
            if project.piles is None and not piles:
                raise InputError(
                    "piles",
                    "is missing; a footing is shaken in the continuum, with --direction vertical",
                )
            need_piles(project)
            project = project.changed(footing=None)
        if compare or kind != ".pdf":
            content, warnings = _compared_or_tabled(project, compare, Units(units))
        else:
            shaken = _shaken(project, motion, direction, model, placement) if motion else None
            content, warnings = _calculated(project, Units(units), bounds, shaken)
    try:
        output.write_bytes(content)
    except OSError as error:
        raise StorageError(
            f"{output}: cannot be written ({error.strerror}); close it if it is open"
        ) from None
    emit({"path": str(output), "warnings": warnings}, as_json, [f"Wrote {output}"])


def _shaken(
    project: Project,
    motion: Motion,
    direction: Direction,
    model: SoilModel | None,
    placement: Placement,
) -> ShakeResult | VerticalStress:
    if project.piles is None:
        return vertical_stress(project.design(), motion, placement)
    return shake_piles(
        project.design(),
        motion,
        direction,
        model=model or "winkler",
        applied=placement.applied,
        rock_speed=placement.rock_speed,
    )


def _calculated(
    project: Project, units: Units, bounds: bool | None, shaken: ShakeResult | VerticalStress | None
) -> tuple[bytes, list[str]]:
    """The calculation report, and the warnings in it."""
    # Imported here, so that `qallow --help` does not wait for pandas, Altair and Typst.
    from ...bounds.estimate import footing_bounds
    from ...report.calculation import calculation_document

    if bounds is None:
        bounds = project.footing is not None and project.methods.layering == "limit_analysis"
    solved = footing_bounds(project.design()) if bounds else None
    document = calculation_document(project, units, solved, shaken)
    return document.pdf(), document.cautions


def _compared_or_tabled(project: Project, compare: bool, units: Units) -> tuple[bytes, list[str]]:
    """The comparison report or the chart tables, and the warnings in them."""
    from ...report.chart_tables import chart_sheets
    from ...report.comparison import comparison_document
    from ...report.workbook import workbook

    if compare:
        document = comparison_document(project, units)
        return document.pdf(), document.cautions
    sheets = chart_sheets(project, units)
    return workbook(sheets), list(sheets["Warnings"]["Warning"])
