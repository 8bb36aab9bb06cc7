"""What stands above and beside a design chart: the headline, the section and the exact result."""

import pandas as pd
import streamlit as st

from core.charts.allowable import PICK, design_chart
from core.charts.allowable_tables import curves_table
from core.charts.ground import section_chart
from core.design.allowable import Limits
from core.design.check import check
from core.design.curves import Curves
from core.design.quote import quote
from core.model.notices import has_danger
from core.model.project import Design
from core.tables.lookup import Reading

from ..common import show, state
from ..common.bounds_panel import solved_point
from ..common.copyable import copyable
from ..common.frame import compare_button, footing_button
from ..common.state import Settings

_NAMES = {
    "q_ult": "Ultimate, gross",
    "q_safe": "Shear limit",
    "q_settlement": "Settlement limit",
    "q_allow": "Allowable",
}


def headline(
    design: Design, limits: Limits, warnings: list[str], solved: tuple[float, ...] = ()
) -> None:
    """The figure to quote with its sentence, and the limits that it comes from."""
    text, settlement, basis = state.units().text, float(limits.q_settlement), design.criteria.basis
    quoted, doubt = (
        quote(design, state.units(), float(limits.q_allow), solved),
        has_danger(warnings),
    )
    value = text(quoted.pressure, "pressure")
    show.figures(
        (
            "To quote: unverified" if doubt else f"To quote, {basis}",
            f":orange[{value}]" if doubt else f"**{value}**",
            "The allowable pressure, rounded down. The sentence below says what it holds for.",
        ),
        (
            f"Allowable, {basis}",
            text(float(limits.q_allow), "pressure"),
            "The lower of the two limits, at the picked width.",
        ),
        (
            "Shear limit",
            text(float(limits.q_safe), "pressure"),
            "The ultimate pressure over the safety factor.",
        ),
        (
            "Settlement limit",
            text(settlement, "pressure") if settlement < float("inf") else "left out",
            "The pressure that gives the permitted settlement.",
        ),
        ("Governed by", str(limits.governs)),
    )
    copyable("Unverified. " * doubt + quoted.sentence)


def pickable_chart(
    settings: Settings,
    name: str,
    curves: Curves,
    mark: tuple[float, float],
    source: str,
    height: int,
) -> None:
    """The design chart. A click on it sets the width that `settings` holds under `name`."""
    units, key = state.units(), f"chart.{name}"

    def pick() -> None:
        for point in st.session_state[key]["selection"].get(PICK) or ():
            settings.values[name] = round(units.store(float(point["width"]), "length"), 9)

    figure = design_chart(curves, units, mark, height, pickable=True)
    show.chart(figure, curves_table(curves, units), "Design chart", source, key=key, on_select=pick)


@st.dialog("Recomputed exactly", width="large")
def _recompute(design: Design, reading: Reading) -> None:
    top = st.container()
    if design.methods.layering == "limit_analysis":
        st.caption(
            "The bounds below take the ground above the base as a surcharge. The table's pressures "
            "also have the set's depth factor, which the working shows."
        )
        solved_point(design, "recomputed")
    result, units, rows = check(design), state.units(), []
    for key, name in _NAMES.items():
        if (exact := getattr(result, key)) is not None:
            row = {
                "Pressure": name
                if key == "q_ult"
                else f"{name}, {result.basis}".replace("Shear limit", result.shear_title),
                "Exact": units.text(exact, "pressure", 5),
            }
            if reading.interpolated.all():
                read = float(getattr(reading.limits, key))
                row |= {
                    "Interpolated": units.text(read, "pressure", 5),
                    "Difference": f"{read / exact - 1:+.2%}" if exact else "",
                }
            rows.append(row)
    top.table(pd.DataFrame(rows), border="horizontal", hide_index=True)
    show.warnings(result.warnings, here=True)
    show.working(result.working)


def _central(design: Design) -> Design:
    """Under its service load alone, as the chart is."""
    vertical = design.load.gravity.vertical if design.load else 0.0
    return design.changed(load={"vertical": vertical} if vertical else None)


def beside_chart(design: Design, reading: Reading) -> None:
    show.drawing(section_chart(design, state.units(), side=180), "Section", stretch=False)
    if st.button("Recompute exactly", type="primary", icon=":material/calculate:", width="stretch"):
        by_code = design.criteria.code != "allowable"
        _recompute(design.changed(load=None) if by_code else _central(design), reading)
    compare_button(design, stretch=True)
    footing_button(design, stretch=True)
