"""Limit analysis of a design's footing on request: the gap closing live, then the mechanism."""

import streamlit as st

from core.model.errors import QallowError
from core.model.project import Design

from . import show, state
from .widgets import choice, number

_GAPS = {"0.05": "5 %", "0.02": "2 %", "0.01": "1 %", "0.005": "0.5 %"}


def solve_panel(design: Design, key: str) -> None:
    """A result stays on show for as long as the inputs that gave it. `key` is unique to a page."""
    # SciPy and the solver load only when this panel is opened.
    from .bounds_views import solved, solving

    settings = state.Settings(f"bounds.{key}")
    strip = design.need_footing().shape == "strip"
    columns = st.columns([3, 3, 3, 4], vertical_alignment="bottom")
    with columns[0]:
        help = "Refine until the net bounds differ by this share of the lower."
        gap = choice(settings, "gap", "Gap", _GAPS, help, default="0.02" if strip else "0.05")
    with columns[1]:
        base = choice(settings, "base", "Base", ["rough", "smooth"], "Cast in place is rough.")
    with columns[2]:
        help = "The best bounds so far are shown when it runs out."
        seconds = number(settings, "seconds", "Time limit", "time", 60.0, (1.0, 1800.0), help)
    pressed = columns[3].button(
        "Solve this case",
        key=f"{key}.solve",
        type="primary",
        icon=":material/play_arrow:",
        width="stretch",
    )

    inputs = design, base
    if pressed:
        try:
            result = solving(design, float(gap), seconds, base == "rough")
        except QallowError as error:
            st.error(show.sentence(error), icon=":material/error:")
            return
        st.session_state[f"{key}.solved"] = inputs, result
    before, result = st.session_state.get(f"{key}.solved", (None, None))
    if before == inputs:
        solved(result, key, base == "rough")
    else:
        st.caption(
            "Finite-element limit analysis brackets the true collapse pressure: a stress field "
            "that the ground can bear gives a lower bound, and a way for it to fail gives an "
            "upper one. Clay takes seconds, and sand up to a minute. Strips and circles are "
            "solved; a square or rectangle gets an estimate between the two."
        )


def solved_point(design: Design, key: str) -> None:
    """Solves the design's footing as its shear limit needs it, and draws the mechanism."""
    from core.bounds.points import GAP

    from .bounds_views import solved, solving

    if st.session_state.get(f"{key}.solved", (None,))[0] != design:
        st.session_state[f"{key}.solved"] = design, solving(design, GAP, 120.0, True)
    solved(st.session_state[f"{key}.solved"][1], key, True, brief=True)
