"""A strip on two clays: its four formulas against the bounds."""

import math

import pandas as pd
import streamlit as st

from core.bounds.comparison import FORMULAS, NEGLIGIBLE, compared, critical_thickness
from core.bounds.two_layers import TwoLayers
from core.charts import layered_clay as charts
from core.model.units import figure

from ..common import show, state
from ..common.widgets import choice
from .inputs import SETTINGS

_SOURCE = ":blue-badge[Interpolated] band; exact formulas."
_NO_BAND = ":green-badge[Exact] formulas; no bounds here."


def _ratios(case: TwoLayers) -> tuple[float, float]:
    """c1/c2 and H/B. Rounding in the division must not put one just off the edge of the table."""
    return round(float(case.top / case.lower), 9), round(float(case.thickness / case.width), 9)


def _pressure(case: TwoLayers, nc: float) -> float:
    return float(case.top * nc + case.unit_weight * case.depth)


def _at(case: TwoLayers) -> dict[str, float]:
    return {name: float(column[0]) for name, column in compared(*_ratios(case)).items()}


def _span(lower: str, upper: str) -> str:
    return lower if lower == upper else f"{lower} to {upper}"


def headline(case: TwoLayers) -> None:
    """The bounds on this case, and the depth at which the lower clay stops mattering."""
    units, at = state.units(), _at(case)
    if math.isnan(at["nc_upper"]):
        st.info(
            f"The table of bounds covers c₁/c₂ from 0.2 to 5 and H/B from 0.15 to 3, as do the "
            f"fitted formulas. This case has {figure(_ratios(case)[0], 3)} and "
            f"{figure(_ratios(case)[1], 3)}: solve it under Limit analysis."
        )
        return
    lower, upper = (_pressure(case, at[name]) for name in ("nc_lower", "nc_upper"))
    critical, unit = float(critical_thickness(_ratios(case)[0])), units.label("pressure")
    show.figures(
        (
            "True q_ult, gross",
            f"{_span(*(figure(units.show(q, 'pressure')) for q in (lower, upper)))} {unit}",
            "The lower and upper bounds of limit analysis, interpolated in the table. Between "
            "its points the upper one may read about 1 % low.",
        ),
        (
            "True Nc",
            _span(f"{at['nc_lower']:.2f}", f"{at['nc_upper']:.2f}"),
            "q_ult = c₁ Nc + q. The top clay alone has Nc = 5.14.",
        ),
        (
            "Lower clay stops mattering at",
            f"H = {units.text(critical * case.width, 'length', 2)}",
            f"H/B = {figure(critical, 2)}. Any deeper, it changes Nc by under "
            f"{100 * NEGLIGIBLE:g} %. It may still cause settlement.",
        ),
    )


def verdict(error: float) -> str:
    """How a formula's error against the bounds reads."""
    if math.isnan(error):
        return "outside the table"
    if abs(error) < 0.0005:
        return ":green[**✓ between the bounds**]"
    if error > 0:
        return f":red[**▲ unsafe**], {100 * error:.1f} % above the upper bound"
    return f":blue[**▼ safe**], {-100 * error:.1f} % below the lower bound"


def verdicts(case: TwoLayers) -> None:
    """Each formula's answer for this case."""
    units, at = state.units(), _at(case)
    rows = [
        {
            "Formula": name,
            "Nc": figure(at[f"nc_{key}"], 3),
            "Gross q_ult": units.text(_pressure(case, at[f"nc_{key}"]), "pressure"),
            "Against the bounds": verdict(at[f"error_{key}"]),
        }
        for key, (name, _) in FORMULAS.items()
    ]
    st.table(pd.DataFrame(rows), border="horizontal", hide_index=True)


def curves(case: TwoLayers) -> None:
    """Nc against each ratio, through this case."""
    strength, thickness = _ratios(case)
    views: list[tuple[charts.Axis, float, float, str]] = [
        ("strength_ratio", strength, thickness, "H/B"),
        ("thickness_ratio", thickness, strength, "c₁/c₂"),
    ]
    for column, (axis, own, other, held) in zip(st.columns(2), views, strict=True):
        table = charts.curves_table(axis, other)
        source = _SOURCE if table["nc_upper"].notna().any() else _NO_BAND
        with column:
            show.chart(
                charts.curves_chart(table, axis, own),
                charts.titled(table),
                f"Nc by {axis.replace('_', ' ')}",
                f"At {held} = {figure(other, 3)}. {source}",
            )


def error_map(case: TwoLayers) -> None:
    """Where one formula is unsafe or wasteful."""
    names = {key: name for key, (name, _) in FORMULAS.items()}
    formula = choice(SETTINGS, "formula", "Formula", names, buttons=True)
    table = charts.map_table()
    show.chart(
        charts.error_map(table, formula, _ratios(case)),
        charts.titled(table),
        "Errors of the formulas",
        ":green-badge[Exact] Per cent outside the bounds, at each solved point. The ring is this "
        "case. Above the dashed line the lower clay stops mattering.",
    )
