"""`qallow report`."""

from contextlib import nullcontext
from pathlib import Path
from typing import Annotated

import typer

from ...dynamics.ground_motion import Direction, el_centro
from ...files.motion import UNITS, read_motion
from ...model.errors import InputError, StorageError
from ...model.motion import Motion
from ...model.project import Project
from ...model.units import System, Units
from ...piles.cases import need_piles
from ..shared import AsJson, ProjectFile, emit, naming, opened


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
        bool, typer.Option("--shake", help="Report on the piles, and add their shaking.")
    ] = False,
    record: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="The motion that shakes them. Default: El Centro."),
    ] = None,
    direction: Annotated[
        Direction | None, typer.Option(help="Of the shaking. Default: horizontal.")
    ] = None,
    peak: Annotated[float | None, typer.Option(help="Scale the record to this peak, in g.")] = None,
    unit: Annotated[
        str | None, typer.Option(help=f"Of a record that names none: {', '.join(UNITS)}.")
    ] = None,
) -> None:
    """Write the calculation report, the comparison report or the chart tables."""
    kind = output.suffix.lower()
    if kind not in (".pdf", ".xlsx") or (compare and kind != ".pdf"):
        raise InputError("--output", f"{output} must end in .pdf{'' if compare else ' or .xlsx'}")
    if not output.parent.is_dir():
        raise InputError("--output", f"the folder {output.parent} does not exist")
    shake = shake or any(each is not None for each in (record, direction, peak, unit))
    if (bounds or shake) and (compare or kind != ".pdf"):
        raise InputError("--bounds" if bounds else "--shake", "is for a calculation report only")
    if bounds and (shake or piles):
        raise InputError("--bounds", "is for a footing's report; the piles have one of their own")
    direction = direction or "horizontal"
    motion = _motion(record, direction, peak, unit) if shake else None
    with opened(file) as project:
        if piles or shake:
            need_piles(project)
            project = project.changed(footing=None)
        if compare or kind != ".pdf":
            content, warnings = _compared_or_tabled(project, compare, Units(units))
        else:
            content, warnings = _calculated(project, Units(units), bounds, motion, direction)
    try:
        output.write_bytes(content)
    except OSError as error:
        raise StorageError(
            f"{output}: cannot be written ({error.strerror}); close it if it is open"
        ) from None
    emit({"path": str(output), "warnings": warnings}, as_json, [f"Wrote {output}"])


def _motion(
    record: Path | None, direction: Direction, peak: float | None, unit: str | None
) -> Motion:
    if peak is not None and not 0 < peak <= 10:
        raise InputError("--peak", "must be above 0 and at most 10 g")
    with naming(record) if record else nullcontext():
        motion = read_motion(record, unit) if record else el_centro(direction)
        return motion.scaled_to(peak) if peak else motion


def _calculated(
    project: Project, units: Units, bounds: bool | None, motion: Motion | None, direction: Direction
) -> tuple[bytes, list[str]]:
    """The calculation report, and the warnings in it."""
    # Imported here, so that `qallow --help` does not wait for pandas, Altair and Typst.
    from ...bounds.estimate import footing_bounds
    from ...design.piles.shaking import shake_piles
    from ...report.calculation import calculation_document

    if bounds is None:
        bounds = project.footing is not None and project.methods.layering == "limit_analysis"
    solved = footing_bounds(project.design()) if bounds else None
    shaken = shake_piles(project.design(), motion, direction) if motion else None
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
