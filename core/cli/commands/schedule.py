"""`qallow schedule`: footings for all the columns of a building."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from ...design.schedule import building as engine
from ...design.schedule.cases import chosen_cases
from ...design.schedule.distortion import one_in
from ...design.schedule.result import Schedule
from ...files.loads import read_loads
from ...model.errors import InputError, StorageError
from ..shared import AsJson, ProjectFile, emit, line, naming, opened, verdict_text


def schedule(
    file: ProjectFile,
    loads: Annotated[
        Path | None,
        typer.Argument(
            metavar="[LOADS]", help="Column loads: CSV or xlsx. [default: the project's]"
        ),
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write the schedule to this xlsx file.")
    ] = None,
    case: Annotated[
        list[str] | None,
        typer.Option(help='A load case to size on, or a sum such as "Dead + 0.7 EQX". Repeatable.'),
    ] = None,
    types: Annotated[
        int | None,
        typer.Option(min=1, max=engine.MOST_TYPES, help="The most footing types. [default: 6]"),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Size a footing for every column, on the combinations of the design basis."""
    if output and (
        output.suffix.lower() != ".xlsx" or output.resolve() == (loads or file).resolve()
    ):
        raise InputError(str(output), "the output must be an .xlsx file other than the loads")
    with opened(file) as project:
        if loads:
            with naming(loads):
                columns, cases = read_loads(loads), case or None
                # A bad choice of cases is this file's fault.
                chosen_cases(columns, cases, project.criteria.code != "allowable")
        elif project.building:
            columns = project.building.column_loads()
            cases = case or (
                None if project.schedule.cases is None else list(project.schedule.cases)
            )
        else:
            raise InputError(
                "building", "is missing; name a file of column loads after the project"
            )
        result = engine.schedule(project, columns, cases, types or project.schedule.types)
    if output:
        _write(result, output)
    emit(result.summary(), as_json, _summary(result))


def _write(result: Schedule, output: Path) -> None:
    from ...design.schedule.tables import schedule_sheets
    from ...report.workbook import workbook

    try:
        output.write_bytes(workbook(schedule_sheets(result)))
    except OSError as error:
        raise StorageError(
            f"{output}: cannot be written ({error.strerror}); check the folder, and close the "
            "file if it is open"
        ) from None


def _summary(result: Schedule) -> Iterator[str]:
    passing = verdict_text(True, result.warnings)
    yield line("Sized on", "; ".join(result.cases))
    for footing in result.footings:
        plan = f"{footing.type}, {footing.width:g} x {footing.length:g} m, " if footing.type else ""
        verdict = passing if footing.passes else f"FAILS: {', '.join(footing.problems)}"
        yield line(f"Column {footing.id}", plan + verdict)
    for each in result.types:
        sides = f"{each.width:g} x {each.length:g} x {each.each.thickness:.3g} m"
        yield line(f"Type {each.name}", f"{each.count} of {sides}")
    worst, totals = result.worst_distortion, result.totals
    yield line("Greatest settlement", result.worst_settlement, "small_length")
    yield line("Worst angular distortion", None if worst is None else one_in(worst))
    yield line("Concrete", totals.concrete, "volume")
    yield line("Steel", totals.steel, "mass")
    yield line("Excavation", totals.excavation, "volume")
    yield line("Schedule", verdict_text(result.passes, result.warnings))
