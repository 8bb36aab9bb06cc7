"""The Piles page in an earthquake."""

from typing import cast

import numpy as np
import streamlit as st

from core.charts import shaking as charts
from core.charts.pile_lines import Lines
from core.design.piles.shaking import MODEL, ShakeResult, shake_piles
from core.design.piles.shaking_models import ContinuumShaking
from core.dynamics.ground_motion import Direction
from core.model.project import Design
from core.model.units import figure
from core.piles.foundation import PIER_DAMPING

from ..common import record, show, state, widgets
from ..common.continuum_views import SOLVED, watched
from .inputs import SETTINGS, model_choice

_PARTS = {
    "direct": "Contacts",
    "substructure": "Kinematic and inertial",
    "springs": "Springs used",
    "record": "Record",
}


def earthquake(design: Design) -> None:
    """The record, and the response to it by either model."""
    direction = cast(Direction, SETTINGS.values.get("direction", "horizontal"))
    bar = st.container(horizontal=True, vertical_alignment="center")
    with bar:
        part = widgets.choice(SETTINGS, "part", "Method", _PARTS, buttons=True)
        model = model_choice() if part in ("direct", "substructure") else "winkler"
    placement, motion = record.chosen_placement(SETTINGS), record.chosen_motion(SETTINGS, direction)
    about = MODEL if model == "winkler" else ContinuumShaking.about
    st.caption(f"{record.record_caption(motion, placement)} {about}")
    if part == "record":
        _draw(charts.record_lines(motion), "Record", 210)
        with st.spinner("Working out the spectrum"):
            spectrum = state.cached("spectrum", motion, lambda: charts.spectrum_lines(motion))
        _draw(spectrum, "Response spectrum", 300, log=True)
        show.warnings(motion.warnings)
        return
    result = watched(
        f"result.{model}",
        (design, motion, placement),
        "Shaking the piles",
        lambda heard: shake_piles(
            design, motion, direction, heard, model, placement.applied, placement.rock_speed
        ),
    )
    if result.warnings:
        count = len(result.warnings)
        bar.badge(f"Warnings below: {count}", icon=":material/warning:", color="orange")
    {"direct": _direct, "substructure": _substructure, "springs": _springs}[part](result)
    show.warnings(result.warnings)


def _draw(
    lines: Lines, name: str, height: int, log: bool = False, source: str = show.EXACT
) -> None:
    show.chart(lines.chart(height, log), lines.table, name, source)


def _source(result: ShakeResult) -> str:
    return SOLVED if isinstance(result.shaking, ContinuumShaking) else show.EXACT


def _direct(result: ShakeResult) -> None:
    units, source = state.units(), _source(result)
    left, right = st.columns([6, 5])
    with left:
        frames = {"base": "From the base", "soil": "From the soil beside it"}
        frame = widgets.choice(SETTINGS, "frame", "Movement", frames, buttons=True)
        _draw(
            charts.head_lines(result, units, frame == "soil"), "Head movement", 340, source=source
        )
    with right:
        st.table(charts.contact_table(result, units), border="horizontal", hide_index=True)
        st.caption(
            "**Tied** piles cannot slip; **slip** caps the soil's forces; **damped** adds the "
            "soil's own damping, and is the one to design with. Per cents are changes from the "
            "column to the left."
            if "slip" in result.variants
            else "**Tied** is on undamped soil; **damped** adds the soil's own damping. Neither "
            "slips, so design with the Winkler springs too. Per cents are changes from tied."
        )
    horizontal = result.shaking.direction == "horizontal"
    names = [name for name in charts.ENVELOPES if horizontal or name != "moment"]
    st.markdown("**Peaks down the pile**, in the same colours")
    for column, name in zip(st.columns(len(names)), names, strict=True):
        with column:
            lines = charts.envelope_lines(result, name, units)
            badge = source.partition(" ")[0]
            show.chart(lines.chart(340, legend=False), lines.table, f"Peak {name}", badge)


def _substructure(result: ShakeResult) -> None:
    units, shaking, mode = state.units(), result.shaking, result.shaking.first_mode
    kinematic, inertial = (
        units.text(1000 * float(np.abs(part).max()), "small_length", 3)
        for part in (result.parts.kinematic, result.parts.inertial)
    )
    period, damping = units.text(mode.period, "time", 3), f"{100 * mode.damping:.1f} %"
    fixed = f"On a fixed base: {mode.fixed_period:g} s." if mode.ratio else "Of the rigid mass."
    show.figures(
        ("Site period", units.text(shaking.site_period, "time", 3), "Of the soil column alone."),
        ("Period on piles", period + (f" (×{mode.ratio:.2f})" if mode.ratio else ""), fixed),
        (
            "Effective damping",
            damping,
            f"On a fixed base: {100 * PIER_DAMPING:g} %." if mode.ratio else "All from the soil.",
        ),
        ("Kinematic peak", kinematic, "What the ground alone does to a cap with no mass."),
        ("Inertial peak", inertial, "What the inertia of the cap and its mass adds."),
    )
    left, right = st.columns([5, 3])
    with left:
        _draw(
            charts.part_lines(result, units), "Kinematic and inertial", 330, source=_source(result)
        )
    with right:
        _draw(charts.part_force_lines(result, units), "Force by part", 330, source=_source(result))
    if isinstance(shaking, ContinuumShaking):
        st.caption("With tied piles and damped soil. The cap's impedance is under Stiffness.")
        return
    _draw(charts.impedance_lines(shaking), "Impedance", 300)
    st.caption(
        "Linear, with tied piles and damped soil. The piles' effect on each other is included. "
        "In the cap's impedance, k is its stiffness and ωc its damping."
    )


def _springs(result: ShakeResult) -> None:
    units, shaking = state.units(), result.shaking
    table = charts.springs_table(shaking, units)
    left, right = st.columns([2, 5])
    with left:
        show.chart(charts.spring_lines(shaking, units).chart(380), table, "Springs")
    shown = table.map(lambda cell: cell if isinstance(cell, str) else figure(cell))
    right.dataframe(shown, hide_index=True, height=420)
    st.caption(
        "For one pile among its neighbours, with damped contact, taken at "
        f"{shaking.frequency / (2 * np.pi):.3g} Hz. Each spring has its dashpot beside it, and the "
        "two slip together at the limit."
    )
