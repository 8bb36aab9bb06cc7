"""Design charts: allowable pressure against width, from the tables or for a whole project."""

import streamlit as st

from core.design.families import FAMILIES
from pages.common import browsing
from pages.common.frame import page
from pages.common.state import BROWSING
from pages.design_charts_parts.describing import description_box
from pages.design_charts_parts.family_views import family_view
from pages.design_charts_parts.project_view import project_view

with page(
    "Design charts", "The pressure that the ground may carry. Click the chart to pick a width."
):
    with st.sidebar:
        description_box()
    ground = browsing.browsed_ground(BROWSING)
    if ground in FAMILIES:
        family_view(BROWSING, FAMILIES[ground])
    else:
        project_view(BROWSING, ground)
    browsing.publish(BROWSING, ground)
