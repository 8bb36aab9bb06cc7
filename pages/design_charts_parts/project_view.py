"""A whole project on the Design charts page: by the engine, or from its site's own table."""

import numpy as np
import streamlit as st

from core.charts.allowable import design_chart
from core.charts.allowable_tables import curves_table
from core.design.allowable import allowable_pressure
from core.design.curves import curve_warnings, exact_curves
from core.design.families import COMMON
from core.design.sizing import solved_depths
from core.model.cases import Cases
from core.model.project import Design
from core.tables.lookup import Reading
from core.tables.site import WIDTHS, site_depths, site_table
from core.tables.site_lookup import site_curves, site_lookup

from ..common import show, site_solves, state
from ..common.state import Settings
from ..common.widgets import choice, number
from .results import beside_chart, headline

_TABLES = {"engine": "Computed by the engine", "site": "This site's own table"}
_FROM_SITE = ":blue-badge[Interpolated] Read from this site's own table."


def project_view(settings: Settings, ground: str, project: Design) -> None:
    """`ground` is the project's name in the address."""
    footing, analysed = project.need_footing(), project.methods.layering == "limit_analysis"
    with st.sidebar:
        help = "A site's table is precomputed over width, depth and shape, and interpolated."
        tabled = analysed or choice(settings, "source", "Table", _TABLES, help) == "site"
        if ground == "project" and not analysed:
            site_solves.solve_button()
    if not site_solves.site_ready(project):
        return
    units, top, axis = state.units(), st.container(), COMMON["width"]
    left, right = st.columns([3, 1])
    limits = (WIDTHS[0], WIDTHS[-1]) if tabled else (0.01, 500)
    with right:
        shortest = min(footing.width, footing.plan_length) if tabled else footing.width
        slider = (0.5, 10 if tabled else max(10, shortest))
        width = number(
            settings, f"{ground}.width", axis.label, "length", shortest, limits, axis.help, slider
        )
    design = project.changed(footing=footing.resized(width * footing.width / shortest))
    solved = solved_depths(project)
    if tabled:
        with st.spinner("Precomputing this site's table"):
            table, depths = site_table(project), site_depths(project)
        if len(depths) > 1:
            with st.sidebar:
                span, help = (depths[0], depths[-1]), COMMON["depth"].help
                depth = number(
                    settings,
                    f"{ground}.depth",
                    "Depth Df",
                    "length",
                    footing.depth,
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
    with top:
        headline(reading.limits, design.criteria.basis)
    with left:
        figure = design_chart(curves, units, (width, float(reading.limits.q_allow)), 430)
        show.chart(
            figure,
            curves_table(curves, units),
            "Design chart",
            _FROM_SITE if tabled else show.EXACT,
        )
    with right:
        beside_chart(design, reading)
    st.sidebar.caption(
        "A whole project, for a central vertical load. To change its layers, loads or methods, "
        "open it on the Footing page."
    )
    show.warnings(curve_warnings(design, np.array([design.need_footing().width]), solved))
