"""`qallow lookup`."""

import numpy as np

from ...design.allowable import Limits
from ...design.check import check
from ...design.curves import at_widths, code_columns, code_curves, curve_warnings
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
        if project.criteria.code != "allowable":
            _to_code(project, warnings, as_json)
            return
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


def _to_code(project: Project, warnings: list[str], as_json: bool) -> None:
    """For a central vertical load, since each combination has an eccentricity of its own."""
    widths = np.array([project.need_footing().width])
    cases, families = at_widths(project, widths), []

    def read(some: Cases) -> Limits:
        require_coverage(some)
        database.ensure(show_build)
        families.append((reading := read_tables(some)).family)
        return reading.limits

    curves = code_curves(project, cases, widths, read)
    warnings = list(dict.fromkeys([*warnings, *curve_warnings(project, widths)]))
    lines = [
        line("Interpolated from the table of", families[0]),
        *(
            line(f"Resistance in {name}, gross", float(each[0]), "pressure")
            for name, each in curves.resistances.items()
        ),
        line("Settlement limit, gross", float(curves.limits.q_settlement[0]), "pressure"),
    ]
    about = {"family": families[0], "basis": "gross", "warnings": warnings}
    emit({key: values[0] for key, values in code_columns(curves).items()} | about, as_json, lines)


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
