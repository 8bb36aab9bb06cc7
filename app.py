"""Qallow's dashboard: navigation and page set-up."""

import streamlit as st

from core.model.choices import spelled
from pages.common.frame import surround

# Streamlit fetches a named icon for the browser's tab from the internet, so pages have none.
ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16">'
    '<path fill="#1f83c4" d="M6 1h4v9h5v4H1v-4h5z"/></svg>'
)
PAGES = [
    *("design_charts", "quick_sizing", "compare", "site", "footing", "schedule"),
    *("piles", "dynamic_loads", "layered_clay", "database", "validation"),
]
TITLES = {"layered_clay": "Layered ground"}

st.set_page_config(layout="wide", initial_sidebar_state=345, page_icon=ICON)
pages = [
    st.Page(f"pages/{name}.py", title=TITLES.get(name, spelled(name)), default=name == PAGES[0])
    for name in PAGES
]
chosen = st.navigation(pages, position="hidden")
st.set_page_config(page_title=f"{chosen.title} · Qallow")
surround(pages, chosen)
chosen.run()
