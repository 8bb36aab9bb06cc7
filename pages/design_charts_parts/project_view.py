"""A whole project on the Design charts page: by the engine, or from its site's own table."""

from dataclasses import replace

import numpy as np
import streamlit as st

from core.design.allowable import allowable_pressure
from core.design.curves import at_widths, chart_widths, curve_warnings, exact_curves
from core.design.families import COMMON
from core.design.sizing import solved_depths
from core.model.cases import Array, Cases
from core.model.project import Design
from core.tables.lookup import Reading
from core.tables.site import WIDTHS, site_depths, site_table
from core.tables.site_lookup import site_curves, site_lookup

from ..common import design_inputs, show, site_solves
from ..common.browsing import browsed_design
from ..common.state import Settings
from ..common.widgets import choice, field, fields, number
from .code_view import code_view
from .describing import parameters
from .results import beside_chart, headline, pickable_chart

_TABLES = {"engine": "Computed by the engine", "site": "This site's own table"}
_FROM_SITE = ":blue-badge[Interpolated] Read from this site's own table."


def project_view(settings: Settings, ground: str) -> None:
    """`ground` is the project's name in the address."""
    if ground == "project":
        design_inputs.offer_footing()
    project = browsed_design(ground)
    analysed = project.methods.layering == "limit_analysis"
    with st.sidebar:
        parameters(project.ground)
        if ground == "project":
            _job_inputs()
        help = "A site's table is precomputed over width, depth and shape, and interpolated."
        by_code = project.criteria.code != "allowable"
        tabled = analysed
        if not analysed and not by_code:
            tabled = choice(settings, "source", "Table", _TABLES, help) == "site"
        if ground == "project" and not analysed:
            site_solves.solve_button()
    site_solves.need_solved(project)
    top = st.container()
    left, right = st.columns([3, 1])
    with right:
        design, width = _at_picked_width(settings, f"{ground}.width", project, tabled)
    solved = solved_depths(project)
    if by_code:

        def at(widths: Array) -> Cases:
            return replace(at_widths(design, widths), solved_depths=solved)

        widths, places = chart_widths(design, most=6), (top, left, right)
        code_view(settings, f"{ground}.width", design, at, widths, places, solved)
        return
    if tabled:
        with st.spinner("Precomputing this site's table"):
            table, depths = site_table(project), site_depths(project)
        if len(depths) > 1:
            span, help = (depths[0], depths[-1]), "Reads the table at another depth than the job's."
            own = project.need_footing().depth
            with right:
                depth = number(
                    settings,
                    f"{ground}.depth.{own:g}",
                    "Read at Df",
                    "length",
                    own,
                    span,
                    help,
                    span,
                )
            design = design.edited({"footing.depth": depth})
        reading = site_lookup(table, Cases.of(design).central())
        curves = site_curves(table, design, solved)
    else:
        exact = allowable_pressure(Cases.of(design).central())
        reading, curves = Reading(exact, np.zeros((), dtype=bool), None), exact_curves(design)
    warnings = curve_warnings(design, np.array([design.need_footing().width]), solved)
    with top:
        headline(design, reading.limits, warnings, solved)
    with left:
        mark, source = (width, float(reading.limits.q_allow)), _FROM_SITE if tabled else show.EXACT
        pickable_chart(settings, f"{ground}.width", curves, mark, source, 400)
    with right:
        beside_chart(design, reading)
    show.warnings(warnings)


def _job_inputs() -> None:
    """These are the job's own, and so hold on every page."""
    first, second = st.columns(2)
    with first:
        design_inputs.shape_input()
    with second:
        field("footing.depth")
    fields("ground.water_depth", "criteria.settlement_limit")


def _at_picked_width(
    settings: Settings, name: str, project: Design, tabled: bool
) -> tuple[Design, float]:
    """Picking a width leaves the job's footing alone; a new one of its own is picked in turn."""
    footing, axis = project.need_footing(), COMMON["width"]
    own = min(footing.width, footing.plan_length) if tabled else footing.width
    if abs(settings.number(f"{name}.from", own, 0, 1e9) - own) > 1e-6:
        settings.values.pop(name, None)
    settings.values[f"{name}.from"] = own
    limits = (WIDTHS[0], WIDTHS[-1]) if tabled else (0.01, 500)
    width = number(settings, name, axis.label, "length", own, limits, axis.help, (0.5, 10))
    return project.changed(footing=footing.resized(width * footing.width / own)), width
