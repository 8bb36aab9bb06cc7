"""Schedule: a footing for every column of a building."""

import streamlit as st

from core.design.schedule.building import MOST_TYPES
from pages.common import job_line, show
from pages.common.frame import Unfinished, page
from pages.common.site_solves import need_solved
from pages.common.state import PROJECT, is_example
from pages.common.widgets import bound, choice
from pages.schedule_parts import inputs, schemes, views
from pages.schedule_parts.inputs import SETTINGS

VIEWS = {
    "plan": "Plan",
    "settlement": "Settlement",
    "footings": "Footings",
    "types": "Types",
    "joined": "Joined",
    "schemes": "Pads, raft or piles",
    "loads": "Loads",
}

with page("Schedule", "A footing for every column, on the ground of the Site page."):
    with st.sidebar:
        loads, cases = inputs.loads_and_cases()
        design = inputs.footing_rules()
        most_types = PROJECT.get().schedule.types
        st.number_input(
            "Most footing types",
            min_value=1,
            max_value=MOST_TYPES,
            help="Sizes are rounded up to this many types. More types take less concrete.",
            **bound(
                "schedule.types", most_types, lambda new: PROJECT.edit({"schedule.types": new})
            ),
        )
        inputs.boundary(loads)

    building, count = PROJECT.get().building, f"{len(loads.ids):,} columns"
    job_line.showing(
        design,
        load=f"{count} from {building.file or 'the project'}"
        if building
        else f"{count} of an example",
    )
    if building is None and not is_example(design):
        st.info("These are an example's columns, on your ground. Give your own in the sidebar.")
    need_solved(design)
    top = st.container()
    with st.container(horizontal=True, vertical_alignment="center"):
        view = choice(SETTINGS, "view", "View", VIEWS, buttons=True)
        st.space("stretch")
        actions = st.container(horizontal=True, width="content")
    if view == "schemes":
        schemes.panel(design, loads, cases, top, actions)
        raise Unfinished
    with top:
        result = views.computed(design, loads, cases, most_types)
        views.headline(result)
    with actions:
        views.downloads(result)
    if view == "footings":
        views.footings(result)
    elif view == "types":
        views.types(result)
    elif view == "joined":
        views.joined_footings(result)
    elif view == "loads":
        views.load_cases(loads, result)
    else:
        views.plan(result, settlement=view == "settlement")
    show.warnings(result.warnings)
