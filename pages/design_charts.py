"""Design charts: allowable pressure against width, from the tables or for a whole project."""

import streamlit as st

from core.design.families import FAMILIES
from pages.common import state
from pages.common.families import FAMILY_TITLES
from pages.common.frame import page
from pages.common.widgets import choice
from pages.design_charts_parts.family_views import family_view
from pages.design_charts_parts.project_view import project_view

SETTINGS = state.Settings("charts", in_address=True)

with page("Design charts", "The pressure that the ground may carry, against the footing's width."):
    projects = {"project": state.PROJECT.get()} | {
        f"example-{k}": p for k, p in state.examples().items() if p.footing
    }
    grounds = FAMILY_TITLES | {
        k: "My project" if k == "project" else f"Example: {p.name}" for k, p in projects.items()
    }
    with st.sidebar:
        help = "A family of ground is read from the tables. A whole project has its own layers."
        ground = choice(SETTINGS, "ground", "Ground", grounds, help)
    if ground in FAMILIES:
        family_view(SETTINGS, FAMILIES[ground])
    else:
        project_view(SETTINGS, ground, projects[ground].design())
    SETTINGS.publish()
