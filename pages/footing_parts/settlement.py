"""The Footing page's settlement: by layer, by method and in time."""

import streamlit as st

from core.charts import footing as charts
from core.charts.settling import chart_years, methods_table, time_chart, time_table
from core.design.check import FootingResult
from core.design.settle import likely_text, settling_of, time_notices
from core.model.errors import InputError
from core.model.notices import messages
from core.model.units import Units, figure

from ..common import show, state
from ..common.widgets import bound, choice, field

_SETTINGS = state.Settings("settlement")
_VIEWS = {"layers": "By layer", "methods": "By method", "time": "In time"}


def settlement_view(result: FootingResult, units: Units) -> None:
    if not result.settling.response.parts:
        st.info(
            "Settlement is left out. Give the layers a stiffness on the Site page, and see Methods."
        )
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        view = choice(_SETTINGS, "view", "Settlement", _VIEWS, buttons=True)
        loaded = "the load" if result.q_applied is not None else "the allowable pressure"
        st.caption(f"Under {loaded}: {units.text(result.settling_pressure, 'pressure', 3)} net.")
    {"layers": _by_layer, "methods": _by_method, "time": _in_time}[view](result, units)


def _by_layer(result: FootingResult, units: Units) -> None:
    left, right = st.columns(2)
    with left:
        show.chart(
            charts.layer_settlement_chart(result, units),
            charts.layer_settlements(result, units),
            "Settlement by layer",
        )
    with right:
        show.chart(
            charts.load_settlement_chart(result, units),
            charts.load_settlement(result, units),
            "Load and settlement",
        )


def _by_method(result: FootingResult, units: Units) -> None:
    st.table(methods_table(result, units), border="horizontal", hide_index=True)
    likely = likely_text(result, units)
    st.caption(
        f"About two real footings in three would settle {likely}. "
        * bool(likely)
        + "Each row is the whole settlement, with that method in every sand that has its "
        "parameters; clay keeps its own. A blow count N60, a cone resistance, a modulus or a "
        "Hough index on the Site page each adds a row."
    )


def _in_time(result: FootingResult, units: Units) -> None:
    left, right = st.columns([3, 1])
    with right:
        field("methods.construction_years")
        st.checkbox(
            "The last layer drains at its base",
            help="Sand layers and the footing's base always drain.",
            **bound(
                "ground.base_drains",
                result.design.ground.base_drains,
                lambda on: state.PROJECT.edit({"ground.base_drains": on}),
            ),
        )
    try:
        settling = settling_of(result)
    except InputError as error:
        left.info(f"{show.sentence(error)} Give it on the Site page.")
        return
    with right:
        for share in (0.5, 0.9):
            if (years := settling.years_to(share)) is not None:
                st.metric(f"{share:.0%} consolidated after", f"{figure(years, 2)} years")
    with left:
        table = time_table(settling, units, chart_years(settling))
        show.chart(time_chart(settling, units, 340), table, "Settlement in time")
    for notice in messages(time_notices(settling)):
        st.caption(show.sentence(notice))
