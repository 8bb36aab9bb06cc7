"""`qallow check`."""

from ...design.check import FootingResult
from ...design.check import check as check_footing
from ...design.settle import likely_text
from ...design.stability import per_length
from ...model.choices import spelled
from ...model.units import SI, figure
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


def footing_lines(result: FootingResult, working: bool) -> list[str]:
    """A footing's result for people."""
    basis = result.basis
    lines = [
        *[line("Design basis", spelled(result.design.criteria.code))] * result.by_code,
        line("Ultimate pressure, gross", result.q_ult, "pressure"),
        line(f"{result.shear_title}, {basis}", result.q_safe, "pressure"),
        line(f"Settlement limit, {basis}", result.q_settlement, "pressure"),
        *[line(f"Allowable pressure, {basis}", result.q_allow, "pressure")] * (not result.by_code),
        line("Governed by", result.governs),
    ]
    if result.passes is not None:
        lines += [
            line(f"{result.applied_title}, {basis}", result.q_applied, "pressure"),
            line("Settlement under the load", result.settlement, "small_length"),
            *[line("  likely within", likely_text(result, SI))] * bool(result.settlement),
            *check_lines(result.checks, result.warnings, result.combined),
            line("Verdict", verdict_text(result.passes, result.warnings)),
        ]
    for each in result.combinations if result.combined else ():
        force = per_length(result.cases, "force")
        used = f"{each.governing.name.lower()} {figure(each.utilisation, 3)}"
        lines.append(f"  {each.name}: {SI.text(each.vertical, force)}, {used}")
    return lines + (working_lines(result.working) if working else [])


def check(file: ProjectFile, as_json: AsJson = False, working: ShowWorking = False) -> None:
    """Allowable pressure of the project's footing and, with a load, every check."""
    with opened(file) as project:
        result = check_footing(project)
    emit(result.summary(), as_json, footing_lines(result, working))
