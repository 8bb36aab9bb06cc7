"""The foundation plan of a schedule or a scheme, to scale."""

from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from ..design.joined.plans import corners
from ..design.schedule.outlines import Drawing, schedule_drawing
from ..design.schedule.result import Schedule
from ..model.cases import Array
from ..model.units import Units
from .style import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PINK,
    RED,
    SKY,
    YELLOW,
    Chart,
    inline,
    marked,
    tip,
    top_legend,
)

_MOST_LABELS, _MOST_PILES = 150, 3000
# Vermilion is kept for the footings that fail.
_TYPE_COLOURS = [BLUE, GREEN, YELLOW, PINK, SKY, GREY, ORANGE, "#8c6bb1", "#a6761d", "#66c2a5"]


def plan_chart(
    result: Schedule | Drawing,
    units: Units,
    settlement: bool = False,
    width: int = 640,
    height: int = 340,
) -> Chart:
    """Footings coloured by type or by settlement, in a plot of this many pixels.

    If no column has coordinates, they are set out in rows, without axes.
    """
    drawing = schedule_drawing(result) if isinstance(result, Schedule) else result
    table, scale = _plan_table(drawing, units), units.show(1.0, "length")
    scales = _equal_scales(table, drawing, scale, width, height)
    x, y = (
        {"scale": own, "axis": alt.Axis(title=units.title(name, "length"), grid=False)}
        if drawing.surveyed
        else {"scale": own, "axis": None}
        for name, own in zip("XY", scales, strict=True)
    )
    tips: list[str | alt.Tooltip] = [
        *("Column:N", "Type:N", "Status:N"),
        tip("B", "B", "length", units),
        tip("L", "L", "length", units),
        tip("Load", "Load", "force", units),
        tip("Settlement", "Settlement", "small_length", units),
        tip("Utilisation", "Utilisation", "number", units),
    ]
    boxes = (_x("left", x), _y("bottom", y), alt.X2("right:Q"), alt.Y2("top:Q"))
    rings = (_x("X", x), _y("Y", y), alt.Detail("ring:N"), alt.Order("corner:Q"))
    closed = {"type": "line", "interpolate": "linear-closed", "strokeWidth": 0, "opacity": 0.7}
    fill, layers = _fill(table, units, settlement), []
    if drawing.straps:
        straps = _rings(np.array(drawing.straps), scale)
        layers.append(marked(straps, closed | {"fill": GREY}).encode(*rings))
    flagged = alt.Stroke(
        "flag:N",
        scale=alt.Scale(domain=["Fails"], range=[RED]),
        legend=top_legend(
            symbolType="square", symbolFillColor="transparent", symbolStrokeWidth=1.5
        ),
    )
    # A radius over half the side turns a square into a circle.
    for shape, radius in (("square", 0), ("circle", 10_000)):
        own = alt.Chart().transform_filter(f"datum.shape == '{shape}'").encode(*boxes, tooltip=tips)
        if len(rows := table[table["shape"] == shape]):
            sized = own.transform_filter("isValid(datum.Type)")
            layers.append(sized.mark_rect(opacity=0.7, cornerRadius=radius).encode(fill=fill))
        if rows["flag"].notna().any():
            failing = own.transform_filter("isValid(datum.flag)").encode(stroke=flagged)
            layers.append(failing.mark_rect(filled=False, strokeWidth=1.5, cornerRadius=radius))
    if len(turned := table[table["shape"] == "turned"]):
        plans = np.array([drawing.outlines[n].plan for n in turned.index])
        points = _rings(plans, scale).join(turned.reset_index(drop=True), on="ring")
        layers.append(marked(points, closed).encode(*rings, fill=fill, tooltip=tips))
        if len(points := points[points["flag"].notna()]):
            layers.append(
                marked(points, closed | {"strokeWidth": 1.5}).encode(*rings, stroke=flagged)
            )
    pixels = width / float(np.ptp(scales[0].domain)) * scale
    layers += [layer.encode(_x("X", x), _y("Y", y)) for layer in _points(drawing, scale, pixels)]
    if drawing.boundary is not None:
        # What lies beyond the plot is drawn just outside it, and so is clipped.
        first, last = np.array([own.domain for own in scales]).T
        (left, bottom), (right, top) = (scale * drawing.boundary).clip(first - 1, last + 1)
        edge = pd.DataFrame([{"left": left, "bottom": bottom, "right": right, "top": top}])
        dashed = {
            "type": "rect",
            "filled": False,
            "stroke": GREY,
            "strokeDash": [6, 3],
            "clip": True,
        }
        layers.append(marked(edge, dashed).encode(*boxes))
    if 1 < len(table) <= _MOST_LABELS or len(drawing.ids) == 1:
        names = alt.Chart().mark_text(color=GREY, fontSize=10, baseline="bottom", dy=-1, limit=70)
        layers.append(names.encode(_x("middle", x), _y("top", y), text="Column:N"))
    fixed = alt.AutoSizeParams(type="pad")
    return alt.LayerChart(
        data=inline(table), layer=layers, width=width, height=height, autosize=fixed
    )


def _rings(plans: Array, scale: float) -> pd.DataFrame:
    """The corners of rows of `Plan`, in turn."""
    ring, corner = np.divmod(np.arange(4 * len(plans)), 4)
    x, y = scale * corners(plans).reshape(-1, 2).T
    return pd.DataFrame({"ring": ring, "corner": corner, "X": x, "Y": y})


def _points(drawing: Drawing, scale: float, pixels: float) -> list[alt.Chart]:
    """Columns and piles, at `pixels` to the metre, where there are few enough to see."""
    piles = [(e.plan.x + x, e.plan.y + y, d) for e in drawing.outlines for x, y, d in e.piles]
    shape = "square" if drawing.square_piles else "circle"
    kinds = (
        (np.reshape(piles, (-1, 3)), {"shape": shape, "filled": False, "strokeWidth": 0.8}),
        (drawing.columns[:, :3], {"shape": "square", "filled": True}),
    )
    layers = []
    for rows, style in kinds:
        if 0 < len(rows) <= _MOST_PILES:
            table = pd.DataFrame(scale * rows[:, :2], columns=["X", "Y"])
            table["area"] = np.maximum((pixels * rows[:, 2]) ** 2, 2.0)
            mark = {"type": "point", "color": "#4d545c", "opacity": 1} | style
            layers.append(marked(table, mark).encode(size=alt.Size("area:Q", scale=None)))
    return layers


def _x(field: str, options: dict[str, Any]) -> alt.X:
    return alt.X(f"{field}:Q", **options)


def _y(field: str, options: dict[str, Any]) -> alt.Y:
    return alt.Y(f"{field}:Q", **options)


def _fill(table: pd.DataFrame, units: Units, settlement: bool) -> alt.Fill:
    if settlement and table["Settlement"].notna().any():
        legend = top_legend(units.title("Settlement", "small_length"), gradientThickness=10)
        return alt.Fill("Settlement:Q", scale=alt.Scale(scheme="viridis"), legend=legend)
    names = sorted(set(table["family"].dropna()), key=lambda name: (len(name), name))
    scale = alt.Scale(domain=names, range=_TYPE_COLOURS)
    return alt.Fill("family:N", scale=scale, legend=top_legend(symbolType="square", columns=8))


def _plan_table(drawing: Drawing, units: Units) -> pd.DataFrame:
    """In shown units."""
    outlines = drawing.outlines

    def shown(attribute: str, kind: str) -> Array:
        return units.show(np.array([getattr(e, attribute) for e in outlines], dtype=float), kind)

    plans = np.array([each.plan for each in outlines])
    points = units.show(corners(plans), "length")
    (left, bottom), (right, top) = points.min(axis=1).T, points.max(axis=1).T
    sides = np.where(
        [[e.mark is None] for e in outlines], np.nan, units.show(plans[:, 2:4], "length")
    )
    table = {
        "Column": [each.columns for each in outlines],
        "Type": [each.mark for each in outlines],
        "Status": [each.status for each in outlines],
        "family": [each.family for each in outlines],
        "flag": [None if each.status == "Passes" else "Fails" for each in outlines],
        "shape": [
            "turned" if e.plan.angle else "circle" if e.circle else "square" for e in outlines
        ],
        **{"B": sides[:, 0], "L": sides[:, 1], "middle": (left + right) / 2},
        "Load": shown("load", "force"),
        "Settlement": shown("settlement", "small_length"),
        "Utilisation": shown("utilisation", "number"),
        **{"left": left, "right": right, "bottom": bottom, "top": top},
    }
    return pd.DataFrame(table)


def _equal_scales(
    table: pd.DataFrame, drawing: Drawing, scale: float, width: int, height: int
) -> list[alt.Scale]:
    """The same length per pixel on both axes, with a margin for the labels."""
    low, high = table[["left", "bottom"]].min().to_numpy(), table[["right", "top"]].max().to_numpy()
    if drawing.boundary is not None:  # a side that is far off would shrink the footings to dots
        reach = (high - low).max() / 2
        first, last = scale * drawing.boundary
        low, high = (
            np.where(low - first < reach, first, low),
            np.where(last - high < reach, last, high),
        )
    pixels = np.array([width, height])
    half = np.max((high - low) / (pixels - 32)) * pixels / 2
    ends = zip((low + high) / 2 - half, (low + high) / 2 + half, strict=True)
    return [alt.Scale(domain=[float(a), float(b)], nice=False, zero=False) for a, b in ends]
