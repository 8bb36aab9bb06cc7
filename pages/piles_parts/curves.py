"""The Piles page's load curves: push, pull and sideways."""

import streamlit as st

from core.charts.piles import load_lines
from core.design.interaction.push import WAYS, push_and_pull
from core.design.piles.curves import hinge_load, sideways_curve
from core.model.project import Design
from core.piles.direct import Curve

from ..common import continuum_views, show, state, widgets
from .inputs import MODELS, SETTINGS, model_choice

_ABOUT = {
    "winkler": "A Winkler model, not a three-dimensional continuum.",
    "continuum": "Finite elements in linear soil, beside the Winkler model.",
}


def curves(design: Design) -> None:
    """The continuum is drawn beside the Winkler springs, and gives the figures if it is chosen."""
    units = state.units()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        with st.container(width=220):
            help = "The push and the pull are read at this load. Blank: the vertical load."
            usual = (design.load.gravity.vertical if design.load else 0) or 400.0
            load = widgets.number(SETTINGS, "trial", "Trial load", "force", usual, (0, 1e9), help)
        with st.container(width=220):
            help = "Blank: the shear along B or, with none, a twentieth of the vertical load."
            usual = (abs(design.load.gravity.shear_b) if design.load else 0) or usual / 20
            about = "trial_shear", "Trial sideways load", "force", usual, (0, 1e9), help
            shear = widgets.number(SETTINGS, *about)
        model = model_choice()
    with st.spinner("Pushing and pulling"):
        found = state.cached(
            "push",
            (continuum_views.soil_and_foundation(design), model),
            lambda: {
                each: push_and_pull(design, each) for each in dict.fromkeys((model, "winkler"))
            },
        )
    *columns, last = st.columns(3)
    for column, way in zip(columns, WAYS, strict=True):
        curve = found[model].curves[way]
        with column:
            help = f"The curve starts at {units.text(curve.stiffness, 'stiffness')}."
            beyond = f"fails at {units.text(float(curve.load[-1]), 'force')}"
            drawn = {MODELS[each]: result.curves[way] for each, result in found.items()}
            _curve(way.capitalize(), drawn, load, beyond, help)
    with last:
        help = "With the heads as set under Sideways load and downdrag."
        beyond = f"fails near {units.text(hinge_load(design), 'force', 2)}"
        _curve("Sideways load", {"p-y curves": sideways_curve(design)}, shear, beyond, help)
    st.caption(
        f"{_ABOUT[model]} The piles are elastic. Pushed or pulled, the shaft slips at its static "
        "friction and the tip takes no tension. Sideways, along the width, they follow API's "
        "static p-y curves in either model, until the soil or a cage of 1 % steel fails. Loads are "
        "on the pile heads and unfactored. Downdrag is not included."
    )
    show.warnings(found[model].warnings)


def _curve(name: str, drawn: dict[str, Curve], load: float, beyond: str, help: str) -> None:
    """The first of the curves is read at the load."""
    units, moved = state.units(), next(iter(drawn.values())).movement_at(load)
    answer = f":red[{beyond}]" if moved is None else units.text(1000 * moved, "small_length", 3)
    st.metric(f"{name} of {units.text(load, 'force')}", answer, help=help)
    source = ":green-badge[Solved]" if len(drawn) > 1 else ":green-badge[Exact]"
    lines = load_lines(name, drawn, units)
    show.chart(lines.chart(310), lines.table, f"{name} curve", source)
