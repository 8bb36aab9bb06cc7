"""`qallow settle`."""

from typing import Annotated

import typer

from ...design.settle import USUAL_YEARS, by_method
from ...design.settle import settle as settle_footing
from ...model.errors import InputError
from ...model.units import figure
from ..shared import AsJson, ProjectFile, emit, line, opened


def settle(
    file: ProjectFile,
    years: Annotated[
        str, typer.Option(help="From the start of construction, such as 1,5,50.")
    ] = ",".join(map(str, USUAL_YEARS)),
    construction: Annotated[
        float | None, typer.Option(help="Years over which the load rises, in place of the file's.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Settlement of the project's footing against time, and by each method."""
    try:
        times = [float(part) for part in years.split(",")]
    except ValueError:
        raise InputError("--years", f'must be numbers parted by commas, not "{years}"') from None
    with opened(file) as project:
        if construction is not None:
            project = project.edited({"methods.construction_years": construction})
        result = settle_footing(project, times)
    lines = [line("Net pressure", result.history.pressure, "pressure")]
    lines += [
        line(f"{each.method}{' (in use)' * each.in_use}", each.settlement, "small_length")
        + f", {each.note}"
        for each in by_method(result.footing)
    ]
    lines += ["", f"{'Years':>8} {'Settlement, mm':>15} {'Consolidated':>13}"]
    lines += [
        f"{row['years']:>8g} {figure(row['settlement'], 3):>15} {row['consolidated']:>13.0%}"
        for row in result.rows()
    ]
    emit(result.summary(), as_json, lines)
