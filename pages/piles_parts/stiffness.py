"""The Piles page in the continuum: stiffness, load curves and the soil's field."""

from typing import get_args

import streamlit as st

from core.charts.interaction import push_lines
from core.design.interaction.choices import SoilModel
from core.design.interaction.push import WAYS, push_and_pull
from core.model.project import Design

from ..common import continuum_views, show, state, widgets
from .inputs import SETTINGS

_PARTS = {"frequency": "Against frequency", "push": "With slip", "soil": "In the soil"}


def stiffness(design: Design) -> None:
    bar = st.container(horizontal=True)
    with bar:
        part = widgets.choice(SETTINGS, "continuum", "Continuum", _PARTS, buttons=True)
    if part == "frequency":
        continuum_views.against_frequency(design, SETTINGS, bar)
    elif part == "soil":
        continuum_views.in_the_soil(design, SETTINGS)
    else:
        _with_slip(design)


def _with_slip(design: Design) -> None:
    units = state.units()
    with st.spinner("Solving the continuum"):
        found = state.cached(
            "push",
            continuum_views.soil_and_foundation(design),
            lambda: {m.capitalize(): push_and_pull(design, m) for m in get_args(SoilModel)},
        )
    with st.container(width=220):
        usual = (design.load.gravity.vertical if design.load else 0) or 400.0
        help = "Each curve is read at this load."
        load = widgets.number(SETTINGS, "trial", "Trial load", "force", usual, (0, 1e9), help)
    for column, way in zip(st.columns(2), WAYS, strict=True):
        curve = found["Continuum"].curves[way]
        moved, last = curve.movement_at(load), units.text(float(curve.load[-1]), "force")
        with column:
            st.metric(
                f"{way.capitalize()} of {units.text(load, 'force')}",
                f"fails at {last}"
                if moved is None
                else units.text(1000 * moved, "small_length", 3),
                help=f"The curve starts at {units.text(curve.stiffness, 'stiffness')}.",
            )
            lines = push_lines(found, way, units)
            show.chart(lines.chart(300), lines.table, f"{way} with slip", continuum_views.SOLVED)
    st.caption(
        "The shaft slips at its static friction, and the tip takes no tension. Loads are on the "
        "pile heads and unfactored."
    )
    show.warnings(found["Continuum"].warnings)
