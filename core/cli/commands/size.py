"""`qallow size`."""

from typing import Annotated

import typer

from ...design import sizing
from ..shared import AsJson, ProjectFile, ShowWorking, emit, line, opened
from .check import footing_lines

Metres = float | None


def size(
    file: ProjectFile,
    step: Annotated[Metres, typer.Option(help="Construction step, m. [default: 0.05]")] = None,
    ratio: Annotated[float | None, typer.Option(help="Fixed length over width.")] = None,
    max_width: Annotated[Metres, typer.Option(help="Limit on the width, m.")] = None,
    max_length: Annotated[Metres, typer.Option(help="Limit on the length, m.")] = None,
    search_depth: Annotated[
        bool, typer.Option("--search-depth", help="Search depth too, for the least cost.")
    ] = False,
    as_json: AsJson = False,
    working: ShowWorking = False,
) -> None:
    """The least footing that passes every check, in every combination of the design basis."""
    with opened(file) as project:
        given = {"step": step, "max_width": max_width, "max_length": max_length}
        changes: dict[str, object] = {f"sizing.{k}": v for k, v in given.items() if v is not None}
        if ratio is not None:
            length = ratio * project.need_footing().width
            changes |= {"footing.shape": "rectangle", "footing.length": length}
        project = project.edited(changes)
        sized = sizing.cheapest(project, project.rates) if search_depth else sizing.size(project)
    footing = sized.design.need_footing()
    lines = [line("Least footing" if sized.found else "Nearest miss", footing.shape)]
    lines.append(line("Width", footing.width, "length"))
    if footing.shape == "rectangle":
        lines.append(line("Length", footing.length, "length"))
    lines.append(line("Depth", footing.depth, "length"))
    emit(sized.summary(), as_json, lines + footing_lines(sized.result, working))
