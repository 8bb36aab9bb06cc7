"""Views of the continuum that piles and a footing share."""

from collections.abc import Callable
from typing import TypeVar, cast

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.charts import interaction, soil_field
from core.continuum.sweep import Progress
from core.design.interaction import field
from core.design.interaction.cautions import LINEAR
from core.design.interaction.impedance import HIGHEST, TERMS, curve_frequencies, impedance
from core.model.project import Design

from . import show, state, widgets
from .state import Settings

Result = TypeVar("Result")
SOLVED = ":green-badge[Solved] By finite elements."
_TOPS = {"5": "Up to 5 Hz", "10": "Up to 10 Hz", "20": "Up to 20 Hz", "50": "Up to 50 Hz"}
_LOADINGS = {"vertical": "Vertical", "lateral": "Sideways", "rocking": "Moment"}


def watched(name: str, inputs: object, doing: str, work: Callable[[Progress], Result]) -> Result:
    """Cached work, under a progress bar while it runs."""
    place = st.empty()

    def run() -> Result:
        place.progress(0.0, doing)
        try:
            return work(lambda share: place.progress(min(share, 1.0), doing))
        finally:
            place.empty()

    return state.cached(name, inputs, run)


def soil_and_foundation(design: Design) -> object:
    """All that a stiffness depends on, so that a change of load solves nothing again."""
    return design.ground, design.piles or design.footing


def against_frequency(design: Design, settings: Settings, bar: DeltaGenerator) -> None:
    """The four impedances, beside those of the simpler model. Its choice joins the `bar`."""
    units, simple = state.units(), "Winkler springs" if design.piles else "simple springs"
    with bar:
        top = widgets.choice(settings, "top", "Frequencies", _TOPS, buttons=True, default="10")
    legend = st.empty()
    result = watched(
        f"{settings.page}.impedance",
        (soil_and_foundation(design), top),
        "Solving the continuum",
        lambda heard: impedance(design, curve_frequencies(float(top)), progress=heard),
    )
    at_rest = ", ".join(
        f"{name} **{interaction.spring_text(name, result.terms[name][0].real, units)}** "
        + interaction.spring_unit(name, units)
        for name in TERMS
    )
    legend.caption(
        f":blue[**Continuum**] and :orange[**{simple}**]. Solid lines are the stiffness k, and "
        f"dashed ones the damping ωc.  \nThe continuum at rest: {at_rest}."
    )
    for column, name in zip([*st.columns(2), *st.columns(2)], TERMS, strict=True):
        with column:
            show.drawing(interaction.impedance_chart(result, name, units), f"{name} impedance")
    table = interaction.impedance_table(result, units)

    def as_workbook() -> bytes:
        from core.report.workbook import workbook

        return workbook({"Impedance": table})

    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(
            ":blue-badge[Interpolated] Between full solutions; at "
            f"{'the pile heads' if design.piles else 'the base'}, along the width. No waves carry "
            f"energy away below the site's own frequency, {result.site_frequency:.3g} Hz.",
            width="stretch",
        )
        show.download("Data", as_workbook, "impedance.xlsx", show.XLSX, quiet=True)
    show.warnings(result.warnings)


def in_the_soil(design: Design, settings: Settings) -> None:
    """The mesh, and contours under a load on the head."""
    units = state.units()
    left, right = st.columns([2, 9])
    with left:
        titles = {name: title for name, (title, _) in soil_field.QUANTITIES.items()}
        quantity = widgets.choice(settings, "quantity", "Contours of", titles)
        loading = cast(field.Loading, widgets.choice(settings, "loading", "Load", _LOADINGS))
        hertz = widgets.number(
            settings, "hertz", "Frequency (Hz)", "number", 0.0, (0, HIGHEST), "0 is a static load."
        )
    with right:
        with st.spinner("Solving the continuum"):
            found = state.cached(
                f"{settings.page}.field",
                (soil_and_foundation(design), loading, hertz),
                lambda: field.soil_field(design, loading, hertz),
            )
        load = units.text(field.UNIT_LOAD, "moment" if loading == "rocking" else "force", 3)
        show.chart(
            soil_field.field_chart(found, quantity, units),
            soil_field.field_table(found, units),
            "Soil field",
            f"{SOLVED} Amplitudes under {load} on {'one pile' if design.piles else 'the footing'}, "
            "to scale. The mesh, on the left, goes on to an absorbing boundary.",
            stretch=False,
        )
    show.warnings([LINEAR])
