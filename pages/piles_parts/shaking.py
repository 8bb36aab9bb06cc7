"""The Piles page in an earthquake."""

from typing import cast

import numpy as np
import streamlit as st

from core.charts import shaking as charts
from core.charts.pile_lines import Lines
from core.design.piles.shaking import MODEL, ShakeResult, shake_piles
from core.dynamics.ground_motion import Direction, el_centro
from core.files.motion import parse_motion
from core.model.errors import InputError
from core.model.motion import Motion
from core.model.project import Design
from core.model.units import figure
from core.piles.foundation import PIER_DAMPING

from ..common import show, state, widgets
from .inputs import PEAK_LIMITS, SETTINGS

_PARTS = {"direct": "Three contacts", "substructure": "Substructure", "record": "Record"}


def earthquake(design: Design) -> None:
    """The record, and the response to it by the direct and the substructure methods."""
    values = SETTINGS.values
    direction = cast(Direction, values.get("direction", "horizontal"))
    peak = SETTINGS.number("peak", 0.3, *PEAK_LIMITS) if values.get("scaled") else None
    source = values.get("record"), values.get("unit", "auto"), direction, peak
    motion = state.cached("motion", source, lambda: _motion(*source))
    bar = st.container(horizontal=True, vertical_alignment="center")
    with bar:
        part = widgets.choice(SETTINGS, "part", "Method", _PARTS, buttons=True)
    about = f"{motion.name}, peak {figure(abs(motion.peak), 3)} g, at the base of the layers."
    st.caption(f"{show.plain(about)} {MODEL}")
    if part == "record":
        _draw(charts.record_lines(motion), "Record", 210)
        with st.spinner("Working out the spectrum"):
            spectrum = state.cached("spectrum", source, lambda: charts.spectrum_lines(motion))
        _draw(spectrum, "Response spectrum", 300, log=True)
        show.warnings(motion.warnings)
        return
    place = st.empty()
    result = state.cached(
        "result",
        (design, source),
        lambda: shake_piles(
            design, motion, direction, lambda share: place.progress(share, "Shaking the piles")
        ),
    )
    place.empty()
    if result.warnings:
        count = len(result.warnings)
        bar.badge(f"Warnings below: {count}", icon=":material/warning:", color="orange")
    (_direct if part == "direct" else _substructure)(result)
    show.warnings(result.warnings)


def _motion(
    record: tuple[bytes, str] | None, unit: str, direction: Direction, peak: float | None
) -> Motion:
    motion = el_centro(direction)
    if record is not None:
        try:
            motion = parse_motion(record[0], record[1], None if unit == "auto" else unit)
        except InputError as error:
            raise InputError(f'"{record[1]}"', str(error)) from None
    return motion.scaled_to(peak) if peak else motion


def _draw(lines: Lines, name: str, height: int, log: bool = False) -> None:
    show.chart(lines.chart(height, log), lines.table, name)


def _direct(result: ShakeResult) -> None:
    units = state.units()
    left, right = st.columns([6, 5])
    with left:
        frames = {"base": "From the base", "soil": "From the soil beside it"}
        frame = widgets.choice(SETTINGS, "frame", "Movement", frames, buttons=True)
        _draw(charts.head_lines(result, units, frame == "soil"), "Head movement", 340)
    with right:
        st.table(charts.contact_table(result, units), border="horizontal", hide_index=True)
        st.caption(
            "**Tied** piles cannot slip; **slip** caps the soil's forces; **damped** adds the "
            "soil's own damping, and is the one to design with. Per cents are changes from the "
            "column to the left."
        )
    horizontal = result.shaking.direction == "horizontal"
    names = [name for name in charts.ENVELOPES if horizontal or name != "moment"]
    st.markdown("**Peaks down the pile**, in the same colours")
    for column, name in zip(st.columns(len(names)), names, strict=True):
        with column:
            lines = charts.envelope_lines(result, name, units)
            show.chart(
                lines.chart(340, legend=False), lines.table, f"Peak {name}", ":green-badge[Exact]"
            )


def _substructure(result: ShakeResult) -> None:
    units, shaking, mode = state.units(), result.shaking, result.shaking.mode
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
        _draw(charts.part_lines(result, units), "Kinematic and inertial", 330)
    with right:
        _draw(charts.part_force_lines(result, units), "Force by part", 330)
    _draw(charts.impedance_lines(shaking), "Impedance", 300)
    st.caption(
        "Linear, with tied piles and damped soil. The piles' effect on each other is included. "
        "In the cap's impedance, k is its stiffness and ωc its damping."
    )
