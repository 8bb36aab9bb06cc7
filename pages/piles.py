"""Piles: capacity, design charts, load curves and earthquake response."""

import streamlit as st

from pages.common import widgets
from pages.common.frame import page
from pages.piles_parts import curves, shaking, static, stiffness
from pages.piles_parts.inputs import SETTINGS, pile_inputs

VIEWS = {
    "capacity": "Capacity",
    "charts": "Design charts",
    "curves": "Push and pull",
    "stiffness": "Stiffness",
    "earthquake": "Earthquake",
}

with page("Piles", "When no footing works: the capacity of a pile group, and how it shakes."):
    toolbar = st.container(horizontal=True, vertical_alignment="center")
    with toolbar:
        view = widgets.choice(SETTINGS, "view", "View", VIEWS, buttons=True)
    if view == "charts":
        static.design_charts()
    else:
        slot = pile_inputs(shaken=view == "earthquake")
        if view == "capacity":
            static.capacity(slot)
            with toolbar:
                static.hand_over(slot.get())
        elif view == "curves":
            curves.curves(slot.get().design())
        elif view == "stiffness":
            stiffness.stiffness(slot.get().design())
        else:
            shaking.earthquake(slot.get().design())
            with toolbar:
                static.hand_over(slot.get())
