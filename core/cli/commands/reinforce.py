"""`qallow reinforce`."""

from ...design.concrete.reinforce import reinforce as reinforce_footing
from ...model.choices import spelled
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


def reinforce(file: ProjectFile, as_json: AsJson = False, working: ShowWorking = False) -> None:
    """Thickness and steel of the project's footing, with every concrete check."""
    with opened(file) as project:
        result = reinforce_footing(project)
    slab = result.slab
    lines = [
        line("Code", spelled(slab.concrete.code)),
        line("Factored load", slab.load, slab.kind("force")),
        line("Thickness", result.thickness, "length"),
        line("Effective depth", result.effective_depth, "length"),
        line(
            f"Steel required along {result.heavier.along}",
            result.steel_area,
            slab.kind("steel_area"),
        ),
        line("Bars along B", result.along_b.text()),
        line("Bars along L", result.along_l.text()),
        *(line(f"Top bars along {bars.along}", bars.text()) for bars in result.top),
        line("Dowels", result.joint.dowels, slab.kind("steel_area")),
        *[line("Of them, on each face", result.joint.tension_dowels, slab.kind("steel_area"))]
        * bool(result.joint.tension_dowels),
        line("Steel" + (", per metre" if slab.strip else ""), result.steel_mass, "mass"),
        *check_lines(result.checks, result.warnings),
        line("Verdict", verdict_text(result.passes, result.warnings)),
    ]
    emit(result.summary(), as_json, lines + (working_lines(result.working) if working else []))
