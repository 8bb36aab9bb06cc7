"""Allowable pressure against width: the design chart, on either kind of basis."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from ..design.curves import Curves
from ..model.cases import Array
from ..model.units import SI, Units
from .curve_families import family_chart as family_chart
from .pressure_lines import governing_runs, line_table, line_tips, rounded_top, width_axes
from .style import (
    BLUE,
    GREEN,
    GREY,
    HEIGHT,
    ORANGE,
    PINK,
    RED,
    Chart,
    inline,
    layered,
    marked,
    tip,
    top_legend,
)

Mark = tuple[float, float]  # a width in m and a pressure in kPa
Look = tuple[str, list[int], float]  # colour, dash and weight
Row = tuple[Mapping[str, str], Array, Array]  # a line's tags, widths and pressures

_SERVICE = "Settlement limit, unfactored"
_SHEAR, _SETTLEMENT, _LOAD = "Shear limit", "Equal settlement", "Column load"
PICK, _PICKER, _STRIPS = "pick", "picker", "strips"
_TOP = f"length(data('{_STRIPS}')) ? data('{_STRIPS}')[0].top : 1"
_BAND = "Limit analysis, times the depth factor"
_ALLOWED = {"shear": "Allowable: shear governs", "settlement": "Allowable: settlement governs"}
_LOOKS: dict[str, Look] = {
    _ALLOWED["shear"]: (RED, [1, 0], 4.5),
    _ALLOWED["settlement"]: (BLUE, [1, 0], 4.5),
    _SHEAR: (RED, [7, 4], 1.6),
    _BAND: (ORANGE, [1, 0], 0.0),
    _SETTLEMENT: (GREY, [3, 2], 1.2),
    _LOAD: (GREEN, [1, 0], 2.0),
}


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
    if curves.resistances:
        return _code_chart(curves, units, mark, height, narrow, pickable)
    widths, limits = curves.widths, curves.limits
    highest = float(limits.q_allow.max())
    # The envelope must stay readable, even where the shear limit is far above it.
    top = max(min(1.02 * float(limits.q_safe.max()), 1.7 * highest), 1.15 * highest)
    top = rounded_top(max(top, 1.1 * mark[1]) if mark else top, units)
    named = {units.text(s, "small_length", 3): q for s, q in curves.equal_settlement.items()}
    rows = [({"kind": _SETTLEMENT, "curve": name}, widths, q) for name, q in named.items()]
    rows.append(({"kind": _SHEAR, "curve": _SHEAR}, widths, limits.q_safe))
    if curves.applied is not None:
        rows.append(({"kind": _LOAD, "curve": _LOAD}, widths, curves.applied))
    for governs, along, up in governing_runs(widths, limits):
        rows.append(({"kind": _ALLOWED[governs], "curve": _ALLOWED[governs]}, along, up))
    chart = _drawn(curves, rows, _LOOKS, top, units, mark, height, narrow, pickable)
    if limits.q_safe.min() > top:
        note = (
            f"The shear limit is above the chart: {units.text(limits.q_safe.min(), 'pressure')} "
            "or more."
        )
        chart.title = alt.Title(note, fontSize=11, fontWeight="normal", color=GREY, orient="bottom")
    return chart


def _code_chart(
    curves: Curves, units: Units, mark: Mark | None, height: int, narrow: bool, pickable: bool
) -> Chart:
    """Design resistances, and equal settlements apart from them. They have no envelope."""
    widths, looks, rows = curves.widths, dict[str, Look](), list[Row]()
    for (name, pressures), colour in zip(curves.resistances.items(), (RED, ORANGE), strict=False):
        kind = f"{name} resistance"
        looks[kind] = colour, [1, 0], 3.5
        rows.append(({"kind": kind, "curve": kind}, widths, pressures))
    for level, pressures in curves.equal_settlement.items():
        tags = {"kind": _SETTLEMENT, "curve": units.text(level, "small_length", 3)}
        rows.append((tags, widths, pressures))
        if level == curves.settlement_limit:
            rows.append((tags | {"kind": _SERVICE}, widths, pressures))
    looks |= {_SERVICE: (BLUE, [1, 0], 3.5), _SETTLEMENT: _LOOKS[_SETTLEMENT]}
    highest = max(float(np.median(each)) for each in curves.resistances.values())
    top = rounded_top(max(1.25 * highest, 1.1 * mark[1] if mark else 0.0), units)
    return _drawn(curves, rows, looks, top, units, mark, height, narrow, pickable)


def _drawn(
    curves: Curves,
    rows: Sequence[Row],
    looks: Mapping[str, Look],
    top: float,
    units: Units,
    mark: Mark | None,
    height: int,
    narrow: bool,
    pickable: bool,
) -> alt.LayerChart:
    table = line_table(rows, units)
    table["weight"] = table["kind"].map({kind: look[2] for kind, look in looks.items()})
    kinds = [kind for kind in looks if kind in {*table["kind"], curves.band and _BAND}]
    colours, dashes = (
        alt.Scale(domain=kinds, range=[looks[kind][part] for kind in kinds]) for part in range(2)
    )
    widths = curves.widths
    axes = width_axes(widths, top, f"Pressure, {curves.basis}", units)
    if pickable:
        # With its top in the data, a new curve leaves the browser's compiled chart as it is.
        axes["y"]["scale"] = alt.Scale(domain=[0, alt.ExprRef(expr=_TOP)], nice=False)
    across = 2 if narrow or curves.resistances else 3 if len(kinds) > 4 else 4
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
    if pickable:
        hover = _picker(axes, bool(curves.resistances), units)
    else:
        spots = marked(table, {"type": "circle", "opacity": 0, "size": 140, "clip": True})
        hover = spots.encode(tooltip=line_tips(units, "curve"), **axes)
    shown = table[
        (table["kind"] == _SETTLEMENT) & (table["pressure"] < 0.95 * units.show(top, "pressure"))
    ]
    text = {"type": "text", "align": "left", "dx": 4, "color": GREY, "fontSize": 11}
    ends = shown.drop_duplicates("line", keep="last")
    # A label that would print over its neighbour is left to the tooltip.
    clear, last = [], (math.nan, math.nan)
    for end in zip(ends["width"], ends["pressure"], strict=True):
        clear.append(
            end[0] != last[0] or abs(end[1] - last[1]) > 0.04 * units.show(top, "pressure")
        )
        last = end if clear[-1] else last
    labels = marked(ends.loc[clear], text)
    layers = [lines, labels.encode(text=alt.Text("curve:N"), **axes), hover]
    if curves.band:
        lower, upper = curves.band
        between = line_table([({"kind": _BAND}, widths, lower)], units)
        between["upper"] = units.show(upper, "pressure")
        area = marked(between, {"type": "area", "opacity": 0.5, "clip": True, "color": ORANGE})
        layers.insert(0, area.encode(y2="upper:Q", **axes))
    if mark:
        point = line_table(
            [({"curve": "This footing"}, np.array(mark[:1]), np.array(mark[1:]))], units
        )
        dot = {
            "type": "point",
            "filled": True,
            "size": 170,
            "color": PINK,
            "opacity": 1,
            "stroke": "white",
        }
        layers.append(marked(point, dot).encode(tooltip=line_tips(units, "curve"), **axes))
    if not pickable:
        return layered(layers, height=height)
    select = alt.PointSelectionConfig(type="point", fields=["width"], nearest=True, toggle=False)
    pick = alt.TopLevelSelectionParameter(name=PICK, select=select, views=[_PICKER])
    strips = inline(_strips(curves, units).assign(top=units.show(top, "pressure")))["values"]
    return layered(layers, height=height, params=[pick], datasets={_STRIPS: strips})


def _strips(curves: Curves, units: Units) -> pd.DataFrame:
    """The round widths that a click can pick, and the allowable pressure at each."""
    step, shown = 0.25 if units.system == "US" else 0.1, units.show(curves.widths, "length")
    step *= max(1, round((shown[-1] - shown[0]) / step / 150))
    widths = np.round(np.arange(np.ceil(shown[0] / step - 1e-9), shown[-1] / step + 1e-9) * step, 6)
    limit = curves.limits.q_safe if curves.resistances else curves.limits.q_allow
    allowed = units.show(np.interp(widths, shown, limit), "pressure")
    return pd.DataFrame({"width": widths, "pressure": allowed})


def _picker(axes: dict[str, Any], by_code: bool, units: Units) -> alt.Chart:
    """Unseen upright strips, each of which tells the allowable pressure at its width."""
    mark = alt.MarkDef(type="rule", opacity=0.001, strokeWidth=12, cursor="pointer")
    strips = alt.Chart(alt.NamedData(name=_STRIPS), mark=mark)
    tips = [
        tip("width", "Click to pick width", "length", units),
        tip("pressure", "Design resistance" if by_code else "Allowable", "pressure", units),
    ]
    strips.name = _PICKER
    return strips.encode(x=axes["x"], tooltip=tips)
