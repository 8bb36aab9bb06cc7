"""The foundation plan of a schedule, to scale."""

from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from ..design.schedule.result import Schedule
from ..design.schedule.tables import status
from ..model.cases import Array
from ..model.units import Units
from .style import BLUE, GREEN, GREY, PINK, RED, SKY, YELLOW, Chart, inline, tip, top_legend

_MOST_LABELS = 150
# Vermilion is kept for the footings that fail.
_TYPE_COLOURS = [BLUE, GREEN, YELLOW, PINK, SKY, GREY]


def plan_chart(
    result: Schedule, units: Units, settlement: bool = False, width: int = 640, height: int = 340
) -> Chart:
    """Footings coloured by type or by settlement, in a plot of this many pixels.

    If no column has coordinates, they are set out in rows, without axes.
    """
    table, surveyed = _plan_table(result, units)
    scales = _equal_scales(table, width, height)
    x, y = (
        {"scale": scale, "axis": alt.Axis(title=units.title(name, "length"), grid=False)}
        if surveyed
        else {"scale": scale, "axis": None}
        for name, scale in zip("XY", scales, strict=True)
    )
    data = inline(table)
    base = alt.Chart().encode(
        tooltip=[
            *("Column:N", "Type:N", "Status:N"),
            tip("B", "B", "length", units),
            tip("L", "L", "length", units),
            tip("Load", "Load", "force", units),
            tip("Settlement", "Settlement", "small_length", units),
            tip("Utilisation", "Utilisation", "number", units),
        ]
    )
    corners = base.encode(_x("left", x), _y("bottom", y), alt.X2("right:Q"), alt.Y2("top:Q"))
    centres = base.encode(_x("X", x), _y("Y", y))
    # A radius over half the side turns a square into a circle.
    radius = 10_000 if result.design.need_footing().shape == "circle" else 0
    layers = [
        corners.transform_filter("isValid(datum.Type)")
        .mark_rect(opacity=0.7, cornerRadius=radius)
        .encode(fill=_fill(result, units, settlement))
    ]
    if not table["Status"].isin(["Passes", "Unverified"]).all():
        outline = alt.Scale(domain=["Flagged"], range=[RED])
        legend = top_legend(
            symbolType="square", symbolFillColor="transparent", symbolStrokeWidth=1.5
        )
        layers.append(
            corners.transform_filter("datum.Status != 'Passes' && datum.Status != 'Unverified'")
            .transform_calculate(flag="'Flagged'")
            .mark_rect(filled=False, strokeWidth=1.5, cornerRadius=radius)
            .encode(stroke=alt.Stroke("flag:N", scale=outline, legend=legend))
        )
    if len(table) <= _MOST_LABELS:
        names = centres.mark_text(color=GREY, fontSize=10, baseline="bottom", dy=-1, limit=60)
        layers.append(names.encode(_y("top", y), text="Column:N"))
    fixed = alt.AutoSizeParams(type="pad")
    return alt.LayerChart(data=data, layer=layers, width=width, height=height, autosize=fixed)


def _x(field: str, options: dict[str, Any]) -> alt.X:
    return alt.X(f"{field}:Q", **options)


def _y(field: str, options: dict[str, Any]) -> alt.Y:
    return alt.Y(f"{field}:Q", **options)


def _fill(result: Schedule, units: Units, settlement: bool) -> alt.Fill:
    if settlement and result.worst_settlement is not None:
        legend = top_legend(units.title("Settlement", "small_length"), gradientThickness=10)
        return alt.Fill("Settlement:Q", scale=alt.Scale(scheme="viridis"), legend=legend)
    names = [each.name for each in result.types]
    scale = alt.Scale(domain=names, range=_TYPE_COLOURS)
    return alt.Fill("Type:N", scale=scale, legend=top_legend(symbolType="square", columns=10))


def _plan_table(result: Schedule, units: Units) -> tuple[pd.DataFrame, bool]:
    """In shown units, and whether the positions are real. A column with no size is a small mark."""
    placed = [footing for footing in result.footings if footing.x is not None]
    footings, limit = placed or result.footings, result.design.criteria.distortion_limit

    def shown(attribute: str, kind: str) -> Array:
        return units.show(np.array([getattr(f, attribute) for f in footings], dtype=float), kind)

    width, length = shown("width", "length"), shown("length", "length")
    across, along = (np.nan_to_num(side, nan=units.show(0.5, "length")) for side in (width, length))
    x, y = shown("x", "length"), shown("y", "length")
    if not placed:
        row, place = np.divmod(np.arange(len(footings)), int(np.sqrt(2 * len(footings))))
        x, y = place * 1.3 * across.max(), row * -1.3 * along.max()
    table = {
        "Column": [footing.id for footing in footings],
        "Type": [footing.type for footing in footings],
        "Status": [status(footing, limit) for footing in footings],
        **{"X": x, "Y": y, "B": width, "L": length},
        "Load": shown("vertical", "force"),
        "Settlement": shown("settlement", "small_length"),
        "Utilisation": shown("utilisation", "number"),
        **{"left": x - across / 2, "right": x + across / 2},
        **{"bottom": y - along / 2, "top": y + along / 2},
    }
    return pd.DataFrame(table), bool(placed)


def _equal_scales(table: pd.DataFrame, width: int, height: int) -> list[alt.Scale]:
    """The same length per pixel on both axes, with a margin for the labels."""
    low, high = table[["left", "bottom"]].min().to_numpy(), table[["right", "top"]].max().to_numpy()
    pixels = np.array([width, height])
    half = np.max((high - low) / (pixels - 32)) * pixels / 2
    ends = zip((low + high) / 2 - half, (low + high) / 2 + half, strict=True)
    return [alt.Scale(domain=[float(a), float(b)], nice=False, zero=False) for a, b in ends]
