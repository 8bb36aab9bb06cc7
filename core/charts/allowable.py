"""Allowable pressure against width: the design chart, and families of curves."""

from collections.abc import Mapping, Sequence
from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from ..design.allowable import Limits
from ..design.curves import Curves
from ..model.cases import Array
from ..model.units import SI, Units
from .style import (
    BLUE,
    GREEN,
    GREY,
    HEIGHT,
    ORANGE,
    PINK,
    RED,
    Chart,
    marked,
    round_top,
    series_colour,
    tip,
    top_legend,
)

_SHEAR, _SETTLEMENT, _LOAD = "Shear limit", "Equal settlement", "Column load"
PICK = "pick"
_BAND = "Bounds of limit analysis"
_ALLOWED = {"shear": "Allowable: shear governs", "settlement": "Allowable: settlement governs"}
# Colour, dash and weight of each kind of line.
_LOOKS = {
    _ALLOWED["shear"]: (RED, [1, 0], 4.5),
    _ALLOWED["settlement"]: (BLUE, [1, 0], 4.5),
    _SHEAR: (RED, [7, 4], 1.6),
    _BAND: (ORANGE, [1, 0], 0.0),
    _SETTLEMENT: (GREY, [3, 2], 1.2),
    _LOAD: (GREEN, [1, 0], 2.0),
}


def _governing_runs(widths: Array, limits: Limits) -> list[tuple[str, Array, Array]]:
    """The allowable curve in pieces of one governing limit, which meet where the limits cross."""
    governs, allowed = limits.governs, limits.q_allow
    cuts = np.flatnonzero(governs[1:] != governs[:-1]) + 1
    runs = [[governs[i[0]], widths[i], allowed[i]] for i in np.split(np.arange(len(widths)), cuts)]
    for before, after, cut in zip(runs, runs[1:], cuts, strict=False):
        pair = slice(cut - 1, cut + 1)
        gap = (limits.q_safe - np.minimum(limits.q_settlement, 1e12))[pair]
        share = gap[0] / (gap[0] - gap[1])
        meeting = (
            ends[0] + share * (ends[1] - ends[0]) for ends in (widths[pair], limits.q_safe[pair])
        )
        for axis, value in enumerate(meeting, 1):
            before[axis], after[axis] = (
                np.append(before[axis], value),
                np.append(value, after[axis]),
            )
    return [(str(name), across, up) for name, across, up in runs]


def _lines(rows: Sequence[tuple[Mapping[str, str], Array, Array]], units: Units) -> pd.DataFrame:
    """One row a point, from each line's tags, widths and pressures."""
    sizes = [len(widths) for _, widths, _ in rows]
    table = pd.DataFrame(
        {key: np.repeat([tags[key] for tags, _, _ in rows], sizes) for key in rows[0][0]}
        | {
            "line": np.repeat(np.arange(len(rows)), sizes),
            "width": units.show(np.concatenate([row[1] for row in rows]), "length"),
            "pressure": units.show(np.concatenate([row[2] for row in rows]), "pressure"),
        }
    )
    return table[table["pressure"] < np.inf]


def _rounded(top: float, units: Units) -> float:
    return units.store(round_top(units.show(max(top, 1e-3), "pressure")), "pressure")


def _axes(widths: Array, top: float, title: str, units: Units) -> dict[str, Any]:
    span = [units.show(float(end), "length") for end in (widths.min(), widths.max())]
    return {
        "x": alt.X(
            "width:Q",
            title=units.title("Width B", "length"),
            scale=alt.Scale(domain=span, nice=False),
        ),
        "y": alt.Y(
            "pressure:Q",
            title=units.title(title, "pressure"),
            scale=alt.Scale(domain=[0, units.show(top, "pressure")], nice=False),
        ),
    }


def _tips(units: Units, *names: str) -> list[alt.Tooltip]:
    return [
        *(alt.Tooltip(f"{name}:N", title=name.capitalize()) for name in names),
        tip("width", "Width", "length", units),
        tip("pressure", "Pressure", "pressure", units),
    ]


def design_chart(
    curves: Curves,
    units: Units = SI,
    mark: tuple[float, float] | None = None,
    height: int = HEIGHT,
    narrow: bool = False,
    pickable: bool = False,
) -> Chart:
    """The shear limit as a ceiling, equal settlements under it, and the allowable envelope bold.

    `mark` is a width in m and a pressure in kPa to point out. If `pickable`, a click selects the
    nearest round width, under the name PICK.
    """
    widths, limits = curves.widths, curves.limits
    highest = float(limits.q_allow.max())
    # The envelope must stay readable, even where the shear limit is far above it.
    top = max(min(1.02 * float(limits.q_safe.max()), 1.7 * highest), 1.15 * highest)
    top = _rounded(max(top, 1.1 * mark[1]) if mark else top, units)
    named = {units.text(s, "small_length", 3): q for s, q in curves.equal_settlement.items()}
    rows = [({"kind": _SETTLEMENT, "curve": name}, widths, q) for name, q in named.items()]
    rows.append(({"kind": _SHEAR, "curve": _SHEAR}, widths, limits.q_safe))
    if curves.applied is not None:
        rows.append(({"kind": _LOAD, "curve": _LOAD}, widths, curves.applied))
    for governs, along, up in _governing_runs(widths, limits):
        rows.append(({"kind": _ALLOWED[governs], "curve": _ALLOWED[governs]}, along, up))
    table = _lines(rows, units)
    table["weight"] = table["kind"].map({kind: look[2] for kind, look in _LOOKS.items()})
    kinds = [kind for kind in _LOOKS if kind in {*table["kind"], curves.band and _BAND}]
    colours, dashes = (
        alt.Scale(domain=kinds, range=[_LOOKS[kind][part] for kind in kinds]) for part in range(2)
    )
    axes = _axes(widths, top, f"Pressure, {curves.basis}", units)
    across = 2 if narrow else 3 if len(kinds) > 4 else 4
    legend = top_legend(
        symbolType="stroke",
        symbolSize=350,
        symbolStrokeWidth=2.5,
        columns={"expr": f"windowSize()[0] < 640 ? 1 : {across}"},  # one, on a phone
    )
    lines = marked(table, {"type": "line", "clip": True}).encode(
        color=alt.Color("kind:N", scale=colours, legend=legend),
        strokeDash=alt.StrokeDash("kind:N", scale=dashes, legend=legend),
        strokeWidth=alt.StrokeWidth("weight:Q", scale=None),
        detail=alt.Detail("line:N"),
        **axes,
    )
    hover = marked(table, {"type": "circle", "opacity": 0, "size": 140, "clip": True})
    shown = table[
        (table["kind"] == _SETTLEMENT) & (table["pressure"] < 0.95 * units.show(top, "pressure"))
    ]
    text = {"type": "text", "align": "left", "dx": 4, "color": GREY, "fontSize": 11}
    ends = shown.drop_duplicates("line", keep="last")
    # A label that would print over its neighbour is left to the tooltip.
    clear = ~(ends["pressure"].diff().abs() < 0.04 * units.show(top, "pressure")) | (
        ends["width"].diff() != 0
    )
    labels = marked(ends[clear], text)
    layers = [
        lines,
        labels.encode(text=alt.Text("curve:N"), **axes),
        hovering := hover.encode(tooltip=_tips(units, "curve"), **axes),
    ]
    if curves.band:
        lower, upper = curves.band
        between = _lines([({"kind": _BAND}, widths, lower)], units)
        between["upper"] = units.show(upper, "pressure")
        area = marked(between, {"type": "area", "opacity": 0.5, "clip": True, "color": ORANGE})
        layers.insert(0, area.encode(y2="upper:Q", **axes))
    if mark:
        point = _lines([({"curve": "This footing"}, np.array(mark[:1]), np.array(mark[1:]))], units)
        dot = {
            "type": "point",
            "filled": True,
            "size": 170,
            "color": PINK,
            "opacity": 1,
            "stroke": "white",
        }
        layers.append(marked(point, dot).encode(tooltip=_tips(units, "curve"), **axes))
    if pickable:
        layers[layers.index(hovering)] = _picker(curves, axes, units)
    chart = alt.LayerChart(layer=layers, height=height)
    if limits.q_safe.min() > top:
        note = (
            f"The shear limit is above the chart: {units.text(limits.q_safe.min(), 'pressure')} "
            "or more."
        )
        return chart.properties(
            title=alt.Title(note, fontSize=11, fontWeight="normal", color=GREY, orient="bottom")
        )
    return chart


def _picker(curves: Curves, axes: dict[str, Any], units: Units) -> alt.Chart:
    """Unseen upright strips, each of which tells the allowable pressure at its width."""
    step, shown = 0.25 if units.system == "US" else 0.1, units.show(curves.widths, "length")
    step *= max(1, round((shown[-1] - shown[0]) / step / 150))
    widths = np.round(np.arange(np.ceil(shown[0] / step - 1e-9), shown[-1] / step + 1e-9) * step, 6)
    allowed = units.show(np.interp(widths, shown, curves.limits.q_allow), "pressure")
    table = pd.DataFrame({"width": widths, "pressure": allowed})
    strips = marked(
        table, {"type": "rule", "opacity": 0.001, "strokeWidth": 12, "cursor": "pointer"}
    )
    tips = [
        tip("width", "Click to pick width", "length", units),
        tip("pressure", "Allowable", "pressure", units),
    ]
    picked: alt.Chart = strips.encode(x=axes["x"], tooltip=tips).add_params(
        alt.selection_point(name=PICK, fields=["width"], nearest=True, toggle=False)
    )
    return picked


def _overlap(one: Array, other: Array) -> bool:
    """Whether two curves lie within a line's width of each other over a third of their length."""
    return one.shape == other.shape and bool(np.mean(abs(one - other) < 0.01 * one.max()) > 1 / 3)


def family_chart(
    family: Mapping[str, tuple[Array, Limits]],
    legend: str | None,
    basis: str,
    units: Units = SI,
    marks: Mapping[str, tuple[float, float]] | None = None,
    loads: Sequence[tuple[Array, Array]] = (),
    height: int = HEIGHT,
    narrow: bool = True,
) -> Chart:
    """Several named allowable curves, with a point on any of them and a column load's curve."""
    rows = [
        ({"curve": name, "governs": governs}, across, up)
        for name, (widths, limits) in family.items()
        for governs, across, up in _governing_runs(widths, limits)
    ]
    table, marks = _lines(rows, units), marks or {}
    # A curve that others coincide with is drawn wider under them, so that each colour shows.
    allowed = [limits.q_allow for _, limits in family.values()]
    covered = [
        sum(_overlap(own, other) for other in allowed[n + 1 :]) for n, own in enumerate(allowed)
    ]
    table["weight"] = table["curve"].map(
        {name: 2.5 + 3 * n for name, n in zip(family, covered, strict=True)}
    )
    peaks = [float(limits.q_allow.max()) for _, limits in family.values()]
    top = _rounded(1.03 * max(peaks + [pressure for _, pressure in marks.values()]), units)
    everywhere = np.concatenate([widths for widths, _ in family.values()])
    axes = _axes(everywhere, top, f"Allowable pressure, {basis}", units)
    colour = series_colour("curve", list(family), legend)
    dash = alt.StrokeDash(
        "governs:N",
        scale=alt.Scale(domain=["settlement", "shear"], range=[[1, 0], [6, 3]]),
        legend=alt.Legend(
            title="Governed by",
            orient="bottom" if narrow else "top",
            titleOrient="left",
            symbolStrokeColor=GREY,
        ),
    )
    line = {"type": "line", "clip": True}
    hover = {"type": "circle", "opacity": 0, "size": 140, "clip": True}
    layers = [
        marked(table, line).encode(
            color=colour,
            strokeDash=dash,
            strokeWidth=alt.StrokeWidth("weight:Q", scale=None),
            detail=alt.Detail("line:N"),
            **axes,
        ),
        marked(table, hover).encode(tooltip=_tips(units, "curve", "governs"), **axes),
    ]
    if loads:
        falling = _lines([({"curve": _LOAD}, *load) for load in loads], units)
        visible = falling[falling["pressure"] < 0.97 * units.show(top, "pressure")]
        label = {"type": "text", "align": "left", "dx": 8, "color": GREY, "fontWeight": "bold"}
        layers += [
            marked(falling, line | {"color": GREY, "strokeWidth": 2.5}).encode(
                detail=alt.Detail("line:N"), tooltip=_tips(units, "curve"), **axes
            ),
            marked(visible.head(1), label).encode(text=alt.Text("curve:N"), **axes),
        ]
    if marks:
        points = [({"curve": k}, np.array(v[:1]), np.array(v[1:])) for k, v in marks.items()]
        dot = {"type": "circle", "size": 150, "opacity": 1, "stroke": "white"}
        layers.append(
            marked(_lines(points, units), dot).encode(
                color=colour, tooltip=_tips(units, "curve"), **axes
            )
        )
    return alt.LayerChart(layer=layers, height=height)
