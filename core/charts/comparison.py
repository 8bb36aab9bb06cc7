"""Alternatives side by side, the bearing methods on one footing, and the tornado chart."""

from collections.abc import Mapping

import altair as alt
import numpy as np
import pandas as pd

from ..design.allowable import Limits, allowable_pressure
from ..design.compare import Comparison, Outcome, describe
from ..design.curves import at_widths, chart_widths
from ..design.sensitivity import Swing
from ..model.cases import Array
from ..model.units import SI, Units, figure
from .curve_families import family_chart
from .style import BLUE, GREY, HEIGHT, ORANGE, RED, Chart, marked, series_colour, tip, top_legend

_VERDICTS = {
    "passes": "✓ passes",
    "unverified": "! unverified",
    "fails": "✗ fails",
    None: "no load",
}


def overlay_curves(comparison: Comparison) -> dict[str, tuple[Array, Limits]]:
    """Each footing's allowable pressure against width, for a central load. A code has none."""
    footings = [e for e in comparison.outcomes if e.footing and not e.footing.by_code]
    widest = max((each.design.need_footing().width for each in footings), default=0)
    ends = [chart_widths(each.design, most=max(1.5 * widest, 5)) for each in footings]
    # One set of widths, so that curves which coincide can be told to.
    widths = np.unique(np.concatenate([[], *ends]))
    return {
        each.name: (widths, allowable_pressure(at_widths(each.design, widths))) for each in footings
    }


def overlay_basis(comparison: Comparison) -> str:
    """ "net" or "gross", or both where the alternatives differ."""
    return " or ".join(
        sorted(
            {
                each.footing.basis
                for each in comparison.outcomes
                if each.footing and not each.footing.by_code
            },
            reverse=True,
        )
    )


def overlay_chart(
    comparison: Comparison,
    units: Units = SI,
    height: int = HEIGHT,
    narrow: bool = True,
    columns: int = 0,
) -> Chart | None:
    """The curves, with each footing's applied pressure as a point. None if there are none."""
    curves = overlay_curves(comparison)
    marks = {
        each.name: (
            each.design.need_footing().width,
            each.footing.q_applied or each.footing.limit,
        )
        for each in comparison.outcomes
        if each.footing and each.name in curves
    }
    if not curves:
        return None
    basis = overlay_basis(comparison)
    return family_chart(
        curves, None, basis, units, marks, height=height, narrow=narrow, columns=columns
    )


def comparison_table(comparison: Comparison, units: Units = SI) -> pd.DataFrame:
    """Text, with a row for each quantity and a column for each alternative."""
    columns = {
        each.name: _column(each, index == comparison.cheapest, units)
        for index, each in enumerate(comparison.outcomes)
    }
    return pd.DataFrame(columns).dropna(how="all").fillna("–")


def _column(outcome: Outcome, cheapest: bool, units: Units) -> dict[str, str | None]:
    per = " per m" if outcome.per_metre else ""

    def text(value: float | None, kind: str, suffix: str = "") -> str | None:
        return None if value is None else units.text(value, kind, 3) + suffix

    footing, taken = outcome.footing, outcome.quantities
    verdict = _VERDICTS[outcome.verdict]
    wet = " before dewatering" * outcome.needs_dewatering
    return {
        "Result": verdict + (f", cheapest{wet}" if cheapest else ""),
        "Foundation": describe(outcome.design, units),
        "Allowable pressure": text(footing.q_allow, "pressure", f" {footing.basis}")
        if footing
        else None,
        "Design resistance": text(footing.q_safe, "pressure", " gross")
        if footing and footing.by_code
        else None,
        "Applied pressure": text(footing.q_applied, "pressure", f" {footing.basis}")
        if footing
        else None,
        "Allowable load": text(outcome.allowable_load, "force"),
        "Governing limit": outcome.governs,
        "Governing combination": outcome.combination or None,
        "Utilisation": None if outcome.utilisation is None else figure(outcome.utilisation, 3),
        "Settlement": text(outcome.settlement, "small_length"),
        "Thickness": text(taken.thickness, "thickness") if taken else None,
        "Concrete": text(taken.concrete, "volume", per) if taken else None,
        "Steel": text(taken.footing_steel, "mass", per) if taken else None,
        "Steel in the column's stub": text(taken.stub_steel or None, "mass", per)
        if taken
        else None,
        "Excavation": text(taken.excavation, "volume", per) if taken else None,
        "Pile boring": text(taken.boring or None, "volume") if taken else None,
        "Cost": None
        if outcome.cost is None
        else f"{outcome.cost:,.0f}{per}" + " + dewatering" * outcome.needs_dewatering,
    }


def methods_chart(by_method: Mapping[str, Limits], basis: str, units: Units = SI) -> Chart:
    """Each bearing method's shear limit, against the settlement limit that they share."""
    table = pd.DataFrame(
        {
            "method": list(by_method),
            "pressure": [units.show(float(each.q_safe), "pressure") for each in by_method.values()],
        }
    )
    x = alt.X("pressure:Q", title=units.title(f"Pressure, {basis}", "pressure"))
    y = alt.Y("method:N", sort=list(table.sort_values("pressure")["method"]), title=None)
    colour = alt.Color(
        "limit:N",
        scale=alt.Scale(domain=["Shear limit", "Settlement limit"], range=[RED, BLUE]),
        legend=top_legend(),
    )
    tips = [tip("pressure", "Pressure", "pressure", units), alt.Tooltip("limit:N", title="Limit")]
    table["limit"] = "Shear limit"
    label = {"type": "text", "align": "right", "dx": -6, "color": "white", "fontWeight": "bold"}
    layers = [
        marked(table, {"type": "bar"}).encode(x=x, y=y, color=colour, tooltip=tips),
        marked(table, label).encode(x=x, y=y, text=alt.Text("pressure:Q", format=",.4~r")),
    ]
    settling = float(next(iter(by_method.values())).q_settlement)
    if settling < 3 * max(float(each.q_safe) for each in by_method.values()):
        limit = pd.DataFrame(
            {"pressure": [units.show(settling, "pressure")], "limit": "Settlement limit"}
        )
        layers.append(
            marked(limit, {"type": "rule", "strokeWidth": 3}).encode(
                x=x, color=colour, tooltip=tips
            )
        )
    return alt.LayerChart(layer=layers, height=HEIGHT - 60)


def tornado_table(swings: list[Swing], units: Units = SI) -> pd.DataFrame:
    """Each input with its change, and the allowable pressure at both ends."""
    rows = [
        (
            f"{each.label} ± "
            f"{units.text(each.change, each.kind, 2) if each.kind else f'{each.change:.0%}'}",
            *(units.show(end, "pressure") for end in (each.lowered, each.raised)),
        )
        for each in swings
    ]
    return pd.DataFrame(
        rows,
        columns=[
            "Input",
            *(units.title(f"Input {end}", "pressure") for end in ("lowered", "raised")),
        ],
    )


def tornado_chart(base: float, swings: list[Swing], basis: str, units: Units = SI) -> Chart:
    """Bars from the design's allowable pressure, the input that matters most on top."""
    ends = ["Input lowered", "Input raised"]
    wide = tornado_table(swings[:12], units).set_axis(["Input", *ends], axis="columns")
    table = wide.melt("Input", var_name="end", value_name="pressure").assign(
        base=units.show(base, "pressure")
    )
    title = units.title(f"Allowable pressure, {basis}", "pressure")
    bars = marked(table, {"type": "bar", "opacity": 0.85}).encode(
        x=alt.X("pressure:Q", title=title, scale=alt.Scale(zero=False)),
        x2=alt.X2("base:Q"),
        y=alt.Y("Input:N", sort=list(wide["Input"]), title=None, axis=alt.Axis(labelLimit=330)),
        color=series_colour("end", ends).scale(domain=ends, range=[ORANGE, BLUE]),
        tooltip=[
            "Input:N",
            alt.Tooltip("end:N", title="End"),
            tip("pressure", "Allowable", "pressure", units),
        ],
    )
    centre = marked(table.head(1), {"type": "rule", "color": GREY}).encode(
        x=alt.X("base:Q", title=title)
    )
    return alt.LayerChart(layer=[bars, centre], height=HEIGHT + 40)
