"""Colours and axes that every chart shares. They read on both light and dark backgrounds."""

import json
import math
from typing import Any, TypeAlias

import altair as alt
import pandas as pd

from ..model.units import Units

Chart: TypeAlias = alt.Chart | alt.LayerChart | alt.FacetChart | alt.HConcatChart | alt.VConcatChart

# Okabe and Ito's palette, which is safe for colour-blind people, with its darkest blue lightened.
BLUE, ORANGE, GREEN, RED, PINK, SKY, YELLOW = (
    *("#1f83c4", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#c9b800"),
)
GREY = "#808891"  # for text and outlines, which must show on white and on near-black
PALETTE = [BLUE, ORANGE, GREEN, RED, PINK, SKY, YELLOW, GREY]
HEIGHT = 380


def inline(table: pd.DataFrame) -> dict[str, Any]:
    """A table as a tuple of records, which Altair neither copies, cleans nor limits in length."""
    return {"values": tuple(json.loads(table.to_json(orient="records")))}


def marked(table: pd.DataFrame, mark: dict[str, Any]) -> alt.Chart:
    """A layer with its mark as Vega-Lite spells it."""
    return alt.Chart(inline(table), mark=alt.MarkDef(**mark))


def layered(layers: list[alt.Chart], **properties: Any) -> alt.LayerChart:
    """Layers as they are. Altair would copy each three times, to merge what they do not have."""
    chart = alt.LayerChart(**properties)
    chart.layer = list(layers)
    return chart


def tip(field: str, name: str, kind: str, units: Units) -> alt.Tooltip:
    """A tooltip line for a numeric column that is already in shown units."""
    return alt.Tooltip(f"{field}:Q", title=units.title(name, kind), format=",.4~r")


def series_colour(field: str, names: list[str], title: str | None = None) -> alt.Color:
    """The palette over named series, in the order given, with the legend on top."""
    colours = [PALETTE[index % len(PALETTE)] for index in range(len(names))]
    return alt.Color(
        f"{field}:N", scale=alt.Scale(domain=names, range=colours), legend=top_legend(title)
    )


def top_legend(title: str | None = None, **options: Any) -> alt.Legend:
    """A legend above the plot, where it takes no width from it."""
    return alt.Legend(title=title, orient="top", titleOrient="left", labelLimit=260, **options)


def round_top(value: float) -> float:
    """A round end for an axis, which therefore stays put while a curve moves a little."""
    power = 10.0 ** math.floor(math.log10(value))
    return next(
        step * power for step in (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10) if step * power >= value
    )
