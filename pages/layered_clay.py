"""Layered ground: the formulas for two layers, against the bounds of limit analysis."""

import streamlit as st

from core.charts.ground import section_chart
from core.design.families import FAMILIES, design_of
from pages.common import job_line, show, state
from pages.common.bounds_panel import solve_panel
from pages.common.frame import footing_button, page
from pages.common.reporting import report_button
from pages.common.widgets import choice
from pages.layered_clay_parts import any_pair, clays
from pages.layered_clay_parts.inputs import SETTINGS, two_layers

VIEWS = {"curves": "Curves", "map": "Where each formula errs", "solve": "Limit analysis"}

with page("Layered ground", "Which formula to believe for a strip or a circle on two layers."):
    SETTINGS.read_address()
    with st.sidebar:
        case = two_layers()
        design = design_of(case.cases(), FAMILIES[case.pair].title)
        show.drawing(section_chart(design, state.units()), "Section", stretch=False)
        footing_button(design, stretch=True)
    job_line.showing(design, job_line.TYPICAL)
    view = choice(SETTINGS, "view", "View", VIEWS, buttons=True)
    # A strip on two clays has four formulas of its own, and a finer table.
    views = clays if case.pair == "two_clays" and not case.circle else any_pair
    if view == "solve":
        solve_panel(design, "layered_clay")
        report_button(design, "layered_clay")
    else:
        views.headline(case)
        (views.curves if view == "curves" else views.error_map)(case)
        views.verdicts(case)
    SETTINGS.publish()
