"""`qallow lookup`."""

from ...design.check import check
from ...model.cases import Cases
from ...model.notices import Notice
from ...model.project import Project
from ...tables import database
from ...tables.coverage import OutsideTables
from ...tables.lookup import Reading, require_coverage
from ...tables.lookup import lookup as read_tables
from ...tables.site import stored_table
from ...tables.site_lookup import site_lookup
from ..progress import show_build
from ..shared import AsJson, ProjectFile, emit, line, opened


def lookup(file: ProjectFile, as_json: AsJson = False) -> None:
    """Allowable pressure of the project's footing, from its site's table or the shipped ones."""
    with opened(file) as project:
        # The engine's own run supplies the warnings, and refuses bad input as `check` does.
        warnings = check(project.changed(methods=project.methods.by_formula())).warnings
        reading = _read(project)
    if project.dynamic and project.dynamic.kh:
        warnings.append(
            Notice("The tables are static; `check` gives the seismic case.", code="static_only")
        )
    limits, basis = reading.limits, project.criteria.basis
    lines = [
        line("Interpolated from the table of", reading.family),
        line(f"Shear limit, {basis}", float(limits.q_safe), "pressure"),
        line(f"Settlement limit, {basis}", float(limits.q_settlement), "pressure"),
        line(f"Allowable pressure, {basis}", float(limits.q_allow), "pressure"),
        line("Governed by", str(limits.governs)),
    ]
    about = {"family": reading.family, "basis": basis, "warnings": warnings}
    emit(limits.columns() | about, as_json, lines)


def _read(project: Project) -> Reading:
    """Where neither covers it, the site's own table gives the more useful reason."""
    cases, refusal = Cases.of(project), None
    if (table := stored_table(project)) is not None:
        try:
            return site_lookup(table, cases)
        except OutsideTables as error:
            refusal = error
    try:
        require_coverage(cases)
    except OutsideTables as error:
        raise refusal or error from None
    database.ensure(show_build)
    return read_tables(cases)
