"""What stands above and beside a design chart: the headline, the section and the exact result."""

import pandas as pd
import streamlit as st

from core.charts.ground import section_chart
from core.design.allowable import Limits
from core.design.check import check
from core.model.project import Design
from core.tables.lookup import Reading

from ..common import show, state
from ..common.bounds_panel import solved_point
from ..common.frame import compare_button, footing_button

_NAMES = {
    "q_ult": "Ultimate, gross",
    "q_safe": "Shear limit",
    "q_settlement": "Settlement limit",
    "q_allow": "Allowable",
}


def headline(limits: Limits, basis: str) -> None:
    text, settlement = state.units().text, float(limits.q_settlement)
    show.figures(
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


@st.dialog("Recomputed exactly", width="large")
def _recompute(design: Design, reading: Reading) -> None:
    top = st.container()
    if design.methods.layering == "limit_analysis":
        solved_point(design, "recomputed")
    result, units, rows = check(design), state.units(), []
    for key, name in _NAMES.items():
        if (exact := getattr(result, key)) is not None:
            row = {
                "Pressure": name if key == "q_ult" else f"{name}, {result.basis}",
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
    show.warnings(result.warnings)
    show.working(result.working)


def beside_chart(design: Design, reading: Reading) -> None:
    show.drawing(section_chart(design, state.units(), side=180), "Section", stretch=False)
    if st.button("Recompute exactly", type="primary", icon=":material/calculate:", width="stretch"):
        _recompute(design.central(), reading)
    compare_button(design, stretch=True)
    footing_button(design, stretch=True)
