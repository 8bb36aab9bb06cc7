"""`qallow report`."""

from pathlib import Path
from typing import Annotated

import typer

from ...model.errors import InputError, StorageError
from ...model.project import Project
from ...model.units import System, Units
from ...piles.cases import need_piles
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
) -> None:
    """Write the calculation report, the comparison report or the chart tables."""
    kind = output.suffix.lower()
    if kind not in (".pdf", ".xlsx") or (compare and kind != ".pdf"):
        raise InputError("--output", f"{output} must end in .pdf{'' if compare else ' or .xlsx'}")
    if not output.parent.is_dir():
        raise InputError("--output", f"the folder {output.parent} does not exist")
    with opened(file) as project:
        if piles:
            need_piles(project)
            project = project.changed(footing=None)
        content, warnings = _made(project, kind, compare, Units(units))
    try:
        output.write_bytes(content)
    except OSError as error:
        raise StorageError(
            f"{output}: cannot be written ({error.strerror}); close it if it is open"
        ) from None
    emit({"path": str(output), "warnings": warnings}, as_json, [f"Wrote {output}"])


def _made(project: Project, kind: str, compare: bool, units: Units) -> tuple[bytes, list[str]]:
    """The file's content and the warnings in it."""
    # Imported here, so that `qallow --help` does not wait for pandas, Altair and Typst.
    from ...report.calculation import calculation_document
    from ...report.chart_tables import chart_sheets
    from ...report.comparison import comparison_document
    from ...report.workbook import workbook

    if kind == ".xlsx":
        sheets = chart_sheets(project, units)
        return workbook(sheets), list(sheets["Warnings"]["Warning"])
    document = (comparison_document if compare else calculation_document)(project, units)
    return document.pdf(), document.cautions
