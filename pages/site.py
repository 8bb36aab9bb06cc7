"""Site: the user's own layers, their import from files, and their own design charts."""

import streamlit as st

from core.charts.ground import profile_chart, stress_table
from core.model.cases import Profile
from core.model.notices import messages
from core.model.plausibility import implausible
from pages.common import show, state
from pages.common.design_inputs import criteria_inputs, method_inputs, offer_footing
from pages.common.frame import compare_button, page
from pages.common.layer_grid import layer_grid, preset_inputs
from pages.common.site_solves import need_solved, solve_button
from pages.common.widgets import choice, fields
from pages.site_parts.borehole_import import import_panel
from pages.site_parts.charts import site_charts
from pages.site_parts.evidence import kept_remarks

SETTINGS = state.Settings("site")
VIEWS = {"layers": "Layers", "charts": "This site's charts", "import": "Import a borehole"}

with page("Site", "Your own ground. Every page builds on it."):
    with st.sidebar:
        fields("ground.water_depth", "ground.frost_depth")
        preset_inputs()
        criteria_inputs()
        method_inputs()
    project, units = state.PROJECT.get(), state.units()
    with st.container(horizontal=True, horizontal_alignment="distribute"):
        view = choice(SETTINGS, "view", "View", VIEWS, buttons=True)
        if view == "charts" and project.footing and project.methods.layering != "limit_analysis":
            solve_button()
        if project.footing:
            compare_button(project.design())
    if view == "layers":
        layer_grid()
        stresses = stress_table(project)
        for column in list(stresses.columns):
            kind = "length" if column == "depth" else "pressure"
            stresses[units.title(column.capitalize(), kind)] = units.show(
                stresses.pop(column), kind
            )
        source = "The ground to scale; the dark bar is the footing's base."
        show.chart(
            profile_chart(project, units), stresses, "Vertical stress", source, stretch=False
        )
        show.warnings(messages(implausible(Profile.of(project.ground))))
        kept_remarks()
    elif view == "import":
        import_panel()
    else:
        offer_footing()
        need_solved(project)
        site_charts(SETTINGS, project)
