"""A moved slider redraws the page's main chart alone, and the rest of the page straight after."""

import time
from collections.abc import Callable
from contextlib import suppress
from itertools import count

import streamlit as st
from streamlit.errors import StreamlitAPIException

from core.model.errors import QallowError

_KEY, _MOVED = "main chart", "moved slider"
_HEAD_START = 0.06  # s, for the browser to draw the chart before a whole page arrives


def chart_first(draw: Callable[[dict[str, float]], None]) -> None:
    """Draws a chart. `draw` takes the value of a slider that has moved since, under its name."""
    calls = count()

    @st.fragment(key=_KEY)
    def chart() -> None:
        moved = st.session_state.pop(_MOVED, {})
        if next(calls) == 0:
            draw({})
            return
        # The whole page always follows, so no figure is left behind by the chart.
        with suppress(QallowError):
            if moved:
                draw(moved)
                time.sleep(_HEAD_START)
        st.rerun()

    chart()


def redraw_chart(name: str, value: float) -> None:
    """For a slider's callback. On a page with no such chart, it does nothing."""
    st.session_state[_MOVED] = {name: value}
    with suppress(StreamlitAPIException):
        st.rerun(_KEY)
