"""Schedule: a footing for every column of a building."""

import streamlit as st

from core.design.schedule.building import MOST_TYPES, USUAL_TYPES
from pages.common import show
from pages.common.frame import page
from pages.common.site_solves import site_ready
from pages.common.widgets import bound, choice
from pages.schedule_parts import inputs, views
from pages.schedule_parts.inputs import SETTINGS

VIEWS = {
    "plan": "Plan",
    "settlement": "Settlement",
    "footings": "Footings",
    "types": "Types and quantities",
    "loads": "Loads",
}

with page("Schedule", "A footing for every column, on the ground of the Site page."):
    with st.sidebar:
        loads, cases = inputs.loads_and_cases()
        design = inputs.footing_rules()
        most_types = SETTINGS.values.get("types", USUAL_TYPES)
        st.number_input(
            "Most footing types",
            min_value=1,
            max_value=MOST_TYPES,
            help="Sizes are rounded up to this many types. More types take less concrete.",
            **bound("schedule.types", most_types, lambda new: SETTINGS.values.update(types=new)),
        )

    if not site_ready(design):
        st.stop()
    result = views.computed(design, loads, cases, most_types)
    views.headline(result)
    with st.container(horizontal=True, vertical_alignment="center"):
        view = choice(SETTINGS, "view", "View", VIEWS, buttons=True)
        st.space("stretch")
        views.downloads(result)
    if view == "footings":
        views.footings(result)
    elif view == "types":
        views.types(result)
    elif view == "loads":
        views.load_cases(loads, result)
    else:
        views.plan(result, settlement=view == "settlement")
    show.warnings(result.warnings)
