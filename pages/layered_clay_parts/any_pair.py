"""The layered rule and the 2:1 spread against the bounds, for any two layers and either shape."""

import math
from dataclasses import replace

import numpy as np
import pandas as pd
import streamlit as st

from core.bounds.trial import METHODS
from core.bounds.two_layers import TwoLayers
from core.charts import two_layers as charts
from core.model.units import figure

from ..common import show, state
from ..common.widgets import choice
from .clays import verdict
from .inputs import SETTINGS

_SOURCE = ":blue-badge[Interpolated] band, where the table reaches; exact methods."


def _at(case: TwoLayers) -> dict[str, float]:
    return {name: float(column[0]) for name, column in case.compared().items()}


def headline(case: TwoLayers) -> None:
    """The bounds on this case, and the rule's value."""
    units, at = state.units(), _at(case)
    if math.isnan(at["upper"]):
        st.info(
            "This case lies outside the table of bounds, which covers φ′ from 28° to 40°, H/B "
            "from 0.15 to 3, and ordinary strengths and depths: solve it under Limit analysis."
        )
        return
    lower = figure(units.show(at["lower"], "pressure"), 3)
    show.figures(
        (
            "Bounds on q_ult, gross",
            f"{lower} to {units.text(at['upper'], 'pressure', 3)}",
            "The bounds of limit analysis, interpolated in the table and so not strict. Limit "
            "analysis solves this very case.",
        ),
        (
            "Layered rule, gross",
            units.text(at["auto"], "pressure"),
            "What Qallow designs with, here without depth factors.",
        ),
    )


def verdicts(case: TwoLayers) -> None:
    """Each method's answer for this case."""
    units, at = state.units(), _at(case)
    rows = [
        {
            "Method": name,
            "Gross q_ult": units.text(at[key], "pressure"),
            "Against the bounds": verdict(at[f"error_{key}"]),
        }
        for key, name in METHODS.items()
    ]
    st.table(pd.DataFrame(rows), border="horizontal", hide_index=True)
    if case.pair == "two_clays":
        st.caption("On two clays both take Ahmadi and Mofarraj's fit, which was made for strips.")
    elif case.circle:
        st.caption(
            "For a circle on sand, limit analysis gives about twice what the bearing factors do, "
            "as it lets sand dilate freely. The rule never gives more than the factors do on the "
            "stronger layer."
        )


def curves(case: TwoLayers) -> None:
    """q_ult against the top layer's thickness and the lower layer's strength, through this case."""
    units, sand = state.units(), case.sands[1]
    views = [
        ("thickness", case.over_thickness(), units.show(float(case.thickness), "length")),
        (
            "lower strength",
            replace(case, lower=case.lower_strengths(60)).compared(),
            units.show(float(case.lower), "angle" if sand else "pressure"),
        ),
    ]
    for along, (column, (name, values, own)) in enumerate(zip(st.columns(2), views, strict=True)):
        table = charts.shown_table(values, sand, units)
        with column:
            show.chart(
                charts.curves_chart(table, along, own, units), table, f"Capacity by {name}", _SOURCE
            )


def error_map(case: TwoLayers) -> None:
    """Where one method is unsafe or wasteful."""
    method = choice(SETTINGS, "method", "Method", METHODS, buttons=True)
    thickness = case.width * np.array([0.15, 0.3, 0.5, 0.75, 1, 1.5, 2, 2.5, 3])[:, None]
    values = replace(case, thickness=thickness, lower=case.lower_strengths(13)).compared()
    table = charts.shown_table(values, case.sands[1], state.units())
    if table["Layered rule error"].notna().any():
        source = f"Per cent of the net pressure outside the bounds. {_SOURCE}"
        show.chart(charts.error_map(table, method), table, "Errors of the methods", source)
