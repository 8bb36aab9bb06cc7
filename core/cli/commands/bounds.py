"""`qallow bounds`: a footing's collapse pressure, bracketed by limit analysis."""

import sys
from typing import Annotated

import typer

from ...bounds.estimate import Estimate, footing_bounds
from ...bounds.strip import ASSUMPTIONS, Round, StripBounds
from ...model.units import figure
from ..shared import AsJson, ProjectFile, ShowWorking, emit, line, opened, working_lines


def bounds(
    file: ProjectFile,
    gap: Annotated[
        float, typer.Option(help="Stop when the net bounds differ by this share of the lower.")
    ] = 0.05,
    time_limit: Annotated[float, typer.Option(help="Stop after about this many seconds.")] = 120.0,
    smooth: Annotated[bool, typer.Option("--smooth", help="A base with no friction.")] = False,
    as_json: AsJson = False,
    working: ShowWorking = False,
) -> None:
    """Bounds on the ultimate pressure of a strip or circle; an estimate for the other shapes."""
    with opened(file) as project:
        progress = _report if sys.stderr.isatty() else None
        result = footing_bounds(project.design(), gap, time_limit, not smooth, progress)
    values = result.summary()
    summary = [
        *(_estimate(result) if isinstance(result, Estimate) else _bounds(result)),
        line("Surcharge q", values["surcharge"], "pressure"),
        line("Formula, without depth factors", result.formula, "pressure"),
        *(working_lines(result.working) if working else [ASSUMPTIONS]),
    ]
    emit(values, as_json, summary)


def _bounds(result: StripBounds) -> list[str]:
    values = result.summary()
    return [
        line("Lower bound on q_ult, gross", result.lower, "pressure"),
        line("Upper bound on q_ult, gross", result.upper, "pressure"),
        line("Gap, on the net pressure", f"{figure(100 * result.gap, 2)} %"),
        line("Condition", f"{values['condition']}, {values['base']} base"),
        line("Mesh", f"{values['triangles']} triangles; both fields verified"),
    ]


def _estimate(result: Estimate) -> list[str]:
    return [
        line("Estimate of q_ult, gross", result.estimate, "pressure"),
        *(
            line(f"Bounds for the {shape}", f"{figure(each.lower)} to {figure(each.upper)} kPa")
            for shape, each in (("circle", result.circle), ("strip", result.strip))
            if each
        ),
    ]


def _report(rounds: tuple[Round, ...]) -> None:
    last = rounds[-1]
    print(
        f"{last.seconds:5.1f} s  {figure(last.lower)} to {figure(last.upper)} kPa, "
        f"gap {figure(100 * last.gap, 2)} %",
        file=sys.stderr,
    )
