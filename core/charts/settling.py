"""One footing's settlement against time, and by each method."""

import altair as alt
import numpy as np
import pandas as pd

from ..design.check import FootingResult
from ..design.settle import Settling, by_method
from ..model.units import Units, figure
from .style import HEIGHT, RED, Chart, marked, series_colour, tip

_PARTS = {
    "immediate": "At once, and creep of sand",
    "primary": "Consolidation",
    "secondary": "Secondary compression",
}


def methods_table(result: FootingResult, units: Units) -> pd.DataFrame:
    """The footing's settlement by each method, as text."""
    rows = [
        (
            each.method + " (in use)" * each.in_use,
            figure(units.show(each.settlement, "small_length"), 3),
            each.note.capitalize().replace("n60", "N60"),
        )
        for each in by_method(result)
    ]
    return pd.DataFrame(rows, columns=["Method", units.title("Settlement", "small_length"), "Note"])


def time_table(settling: Settling, units: Units, years: np.ndarray | None = None) -> pd.DataFrame:
    """A row for each time, in shown units."""
    rows = pd.DataFrame(settling.rows(years))
    lengths = {"settlement": "Settlement"} | _PARTS
    return pd.DataFrame(
        {
            "Years": rows["years"],
            **{
                units.title(name, "small_length"): units.show(rows[key], "small_length")
                for key, name in lengths.items()
            },
            "Consolidated (%)": 100 * rows["consolidated"],
        }
    )


def chart_years(settling: Settling) -> np.ndarray:
    """From a few days to past the design life and the end of consolidation."""
    life = settling.footing.design.methods.creep_years + settling.history.ramp
    last = np.ceil(np.log10(min(max(life, settling.years_to(0.95) or 0, 10), 1e4)))
    return np.logspace(-2, last, int(12 * (last + 2)) + 1)


def time_chart(settling: Settling, units: Units, height: int = HEIGHT) -> Chart:
    """The parts stacked downward against the logarithm of time, with the limit."""
    rows = pd.DataFrame(settling.rows(chart_years(settling)))
    shown = {key: name for key, name in _PARTS.items() if rows[key].any()}
    long = rows.melt(["years", "settlement"], list(shown), "key", "mm")
    long["Part"], long["order"] = long["key"].map(shown), long["key"].map(list(shown).index)
    long[["mm", "settlement"]] = units.show(long[["mm", "settlement"]], "small_length")
    title = units.title("Settlement", "small_length")
    down = alt.Scale(reverse=True)
    area = marked(long, {"type": "area", "opacity": 0.75}).encode(
        x=alt.X(
            "years:Q",
            title="Years from the start of construction",
            scale=alt.Scale(type="log", nice=False),
            axis=alt.Axis(values=[10.0**n for n in range(-2, 5)], format="~r"),
        ),
        y=alt.Y("mm:Q", title=title, scale=down),
        color=series_colour("Part", list(shown.values())),
        order="order:Q",
        tooltip=[
            alt.Tooltip("years:Q", title="Years", format=".3~r"),
            tip("settlement", "In all", "small_length", units),
        ],
    )
    limit = units.show(settling.footing.design.criteria.settlement_limit, "small_length")
    level, y = pd.DataFrame({"mm": [limit]}), alt.Y("mm:Q", title=title, scale=down)
    label = {"type": "text", "text": "Limit", "x": 6, "dy": -8, "align": "left", "color": RED}
    rule = marked(level, {"type": "rule", "color": RED, "strokeDash": [6, 3]})
    return alt.LayerChart(
        layer=[area, rule.encode(y=y), marked(level, label).encode(y=y)], height=height
    )
