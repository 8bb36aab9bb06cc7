"""The Piles page in the continuum: stiffness, and the soil's field."""

import streamlit as st

from core.model.project import Design

from ..common import continuum_views, widgets
from .inputs import SETTINGS

_PARTS = {"frequency": "Against frequency", "soil": "In the soil"}


def stiffness(design: Design) -> None:
    bar = st.container(horizontal=True)
    with bar:
        part = widgets.choice(SETTINGS, "continuum", "Continuum", _PARTS, buttons=True)
    if part == "frequency":
        continuum_views.against_frequency(design, SETTINGS, bar)
    else:
        continuum_views.in_the_soil(design, SETTINGS)
