"""`qallow combine`: two columns on one foundation."""

from collections.abc import Iterator

from ...design.schedule.pair import two_columns
from ...design.schedule.result import Schedule
from ...model.units import Units
from ..shared import AsJson, ProjectFile, check_lines, emit, line, opened
from .schedule import Output, Shown, need_output, summary_lines, write


def combine(
    file: ProjectFile, output: Output = None, units: Shown = "SI", as_json: AsJson = False
) -> None:
    """Design a combined or strap footing for the project's column and its second column."""
    need_output(output, file)
    with opened(file) as project:
        result = two_columns(project)
        if output:
            write(result, output, project.changed(building=None), Units(units))
    emit(result.summary(diagrams=True), as_json, [*summary_lines(result), *_concrete(result)])


def _concrete(result: Schedule) -> Iterator[str]:
    for joined in (each.joined for each in result.types if each.joined):
        yield line("Greatest hogging", joined.slab.hogging[0], "moment")
        yield line("Greatest sagging", joined.slab.sagging[0], "moment")
        yield from check_lines(joined.checks, result.warnings)
        yield from (each.text() for each in joined.steel)
