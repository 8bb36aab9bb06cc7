"""`qallow schedule`: footings for all the columns of a building."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from ...design.schedule import building as engine
from ...design.schedule.cases import chosen_cases
from ...design.schedule.distortion import one_in
from ...design.schedule.result import Schedule
from ...design.schemes import compare
from ...files.loads import read_loads
from ...model.columns import listed
from ...model.errors import InputError, StorageError
from ...model.job import Boundary, SchemeName
from ...model.project import Project
from ...model.units import System, Units
from ..shared import AsJson, ProjectFile, emit, line, naming, opened, verdict_text

Output = Annotated[
    Path | None,
    typer.Option("--output", "-o", help="An .xlsx for the tables, a .dxf for the plan, or a .pdf."),
]
Shown = Annotated[System, typer.Option(help="The units of the file that is written.")]


def schedule(
    file: ProjectFile,
    loads: Annotated[
        Path | None,
        typer.Argument(
            metavar="[LOADS]", help="Column loads: CSV or xlsx. [default: the project's]"
        ),
    ] = None,
    output: Output = None,
    case: Annotated[
        list[str] | None,
        typer.Option(help='A load case to size on, or a sum such as "Dead + 0.7 EQX". Repeatable.'),
    ] = None,
    types: Annotated[
        int | None,
        typer.Option(min=1, max=engine.MOST_TYPES, help="The most footing types. [default: 6]"),
    ] = None,
    as_json: AsJson = False,
    boundary: Annotated[
        str | None,
        typer.Option(metavar="X0,Y0,X1,Y1", help="Two opposite corners of the site, in m."),
    ] = None,
    schemes: Annotated[
        bool, typer.Option("--schemes", help="Compare pads, a raft and piles.")
    ] = False,
    scheme: Annotated[
        SchemeName | None,
        typer.Option(help="The scheme to write out. [default: the cheapest that passes]"),
    ] = None,
    units: Shown = "SI",
) -> None:
    """Size a footing for every column, on the combinations of the design basis."""
    need_output(output, loads or file)
    limits = None if boundary is None else Boundary.of(boundary.split(","))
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
        rules = project.schedule.changed(
            types=types or project.schedule.types,
            boundary=limits or project.schedule.boundary,
            scheme=scheme or project.schedule.scheme,
        )
        project = project.changed(schedule=rules, building=None if loads else project.building)
        result: Schedule | compare.Schemes
        if schemes or scheme:
            result = compare.schemes(project, columns, cases)
        else:
            result = engine.schedule(project, columns, cases, rules.types, rules.boundary)
        if output:
            write(result, output, project, Units(units))
    if isinstance(result, Schedule) or as_json:
        emit(
            result.summary(), as_json, summary_lines(result) if isinstance(result, Schedule) else ()
        )
    else:
        emit({"warnings": result.warnings}, False, _comparison(result))


def need_output(output: Path | None, source: Path) -> None:
    kinds = (".xlsx", ".dxf", ".pdf")
    if output and (output.suffix.lower() not in kinds or output.resolve() == source.resolve()):
        raise InputError(
            str(output), "the output must be an .xlsx, .dxf or .pdf file other than the loads"
        )


def write(result: Schedule | compare.Schemes, output: Path, project: Project, units: Units) -> None:
    from ...report.exports import exported

    content = exported(result, output.suffix.lower(), units, project)
    try:
        output.write_bytes(content)
    except OSError as error:
        raise StorageError(
            f"{output}: cannot be written ({error.strerror}); check the folder, and close the "
            "file if it is open"
        ) from None


def _comparison(result: compare.Schemes) -> Iterator[str]:
    from ...design.schemes.tables import rates_text  # which loads pandas

    yield line("Sized on", "; ".join(result.draft.combined.names))
    for each in result.every:
        verdict = verdict_text(each.passes, each.warnings)
        yield ""
        yield line(each.title, each.described())
        yield line(
            "  Result", verdict + ", the cheapest that passes" * (each.name == result.cheapest)
        )
        yield line("  Cost", None if each.cost is None else f"{each.cost:,.0f}")
        yield line("  Settlement", each.settlement, "small_length")
        slope = None if each.distortion is None else one_in(each.distortion)
        yield line("  Tilt" if each is result.raft else "  Distortion", slope)
        if each.quantities:
            yield line("  Concrete", each.quantities.concrete, "volume")
            yield line("  Steel", each.quantities.steel, "mass")
        if each is result.raft:
            yield line("  Subgrade modulus", result.raft.subgrade_modulus, "subgrade")
        if each.remedy:
            yield line("  To pass", each.remedy)
        for notice in each.notices if each is not result.chosen else ():
            if notice.level == "danger" or notice.code in ("drill_deeper", "concrete_unchecked"):
                yield line(f"  {notice.level.capitalize()}", notice)
    yield ""
    yield line("Rates", rates_text(result.chosen.rates))
    yield line("Chosen", result.chosen.name)


def summary_lines(result: Schedule) -> Iterator[str]:
    passing = verdict_text(True, result.warnings)
    yield line("Sized on", "; ".join(result.cases))
    for footing in result.footings:
        plan = f"{footing.type}, {footing.width:g} x {footing.length:g} m, " if footing.type else ""
        verdict = passing if footing.passes else f"FAILS: {', '.join(footing.problems)}"
        plan += f"{footing.kind}, " * (footing.kind != "pad")
        yield line(f"Column {footing.id}", plan + verdict)
    for each in result.types:
        sides = f"{each.width:g} x {each.length:g} x {each.each.thickness:.3g} m"
        yield line(f"Type {each.name}", f"{each.count} of {sides}")
        if each.joined:
            yield line(f"  {each.form}", f"under {listed(each.joined.columns)}")
        for beam in each.joined.straps if each.joined else ():
            yield line(f"  Strap to {beam.inner}", f"{beam.breadth:g} x {beam.depth:g} m")
    worst, totals = result.worst_distortion, result.totals
    yield line("Footings that pass", f"{result.passing} of {len(result.footings)}")
    yield line("Greatest settlement", result.worst_settlement, "small_length")
    over = ", OVER THE LIMIT" * (result.distortion_passes is False)
    yield line("Worst angular distortion", None if worst is None else one_in(worst) + over)
    yield line("Concrete", totals.concrete, "volume")
    yield line("Steel", totals.steel, "mass")
    yield line("Excavation", totals.excavation, "volume")
    yield line("Schedule", verdict_text(result.passes, result.warnings))
