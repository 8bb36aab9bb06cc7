"""Several curves against width: of allowable pressure, or of utilisation."""

from collections.abc import Mapping, Sequence

import altair as alt
import numpy as np
import pandas as pd

from ..design.allowable import Limits
from ..model.cases import Array
from ..model.units import SI, Units
from .pressure_lines import governing_runs, line_table, line_tips, rounded_top, width_axes
from .style import (
    GREY,
    HEIGHT,
    Chart,
    marked,
    series_colour,
    tip,
    top_legend,
)

_LOAD = "Column load"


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
    columns: int = 0,
) -> Chart:
    """Several named allowable curves, with a point on any of them and a column load's curve."""
    rows = [
        ({"curve": name, "governs": governs}, across, up)
        for name, (widths, limits) in family.items()
        for governs, across, up in governing_runs(widths, limits)
    ]
    table, marks = line_table(rows, units), marks or {}
    # A curve that others coincide with is drawn wider under them, so that each colour shows.
    allowed = [limits.q_allow for _, limits in family.values()]
    covered = [
        sum(_overlap(own, other) for other in allowed[n + 1 :]) for n, own in enumerate(allowed)
    ]
    table["weight"] = table["curve"].map(
        {name: 2.5 + 3 * n for name, n in zip(family, covered, strict=True)}
    )
    peaks = [float(limits.q_allow.max()) for _, limits in family.values()]
    top = rounded_top(1.03 * max(peaks + [pressure for _, pressure in marks.values()]), units)
    everywhere = np.concatenate([widths for widths, _ in family.values()])
    axes = width_axes(everywhere, top, f"Allowable pressure, {basis}", units)
    colour = series_colour("curve", list(family), legend)
    colour = colour.legend(top_legend(legend, columns=columns)) if columns else colour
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
        marked(table, hover).encode(tooltip=line_tips(units, "curve", "governs"), **axes),
    ]
    if loads:
        falling = line_table([({"curve": _LOAD}, *load) for load in loads], units)
        visible = falling[falling["pressure"] < 0.97 * units.show(top, "pressure")]
        label = {"type": "text", "align": "left", "dx": 8, "color": GREY, "fontWeight": "bold"}
        layers += [
            marked(falling, line | {"color": GREY, "strokeWidth": 2.5}).encode(
                detail=alt.Detail("line:N"), tooltip=line_tips(units, "curve"), **axes
            ),
            marked(visible.head(1), label).encode(text=alt.Text("curve:N"), **axes),
        ]
    if marks:
        points = [({"curve": k}, np.array(v[:1]), np.array(v[1:])) for k, v in marks.items()]
        dot = {"type": "circle", "size": 150, "opacity": 1, "stroke": "white"}
        layers.append(
            marked(line_table(points, units), dot).encode(
                color=colour, tooltip=line_tips(units, "curve"), **axes
            )
        )
    return alt.LayerChart(layer=layers, height=height)


def utilisation_chart(
    family: Mapping[str, tuple[Array, Array, Array]],
    legend: str,
    marks: Mapping[str, tuple[float, float]],
    units: Units = SI,
    height: int = HEIGHT,
) -> Chart:
    """Named curves of width, highest utilisation and governing check, with a point on each."""
    table = utilisation_table(family, legend, units)
    x = alt.X("width:Q", title=table.columns[1], scale=alt.Scale(zero=False, nice=False))
    y = alt.Y(
        "used:Q", title="Utilisation, in the worst combination", scale=alt.Scale(domain=[0, 2])
    )
    data = table.set_axis(["curve", "width", "used", "Governs"], axis="columns")
    data, colour = data[data["used"] < 1e3], series_colour("curve", list(family), legend)
    points = pd.DataFrame(
        [(name, units.show(width, "length"), used) for name, (width, used) in marks.items()],
        columns=["curve", "width", "used"],
    )
    tips = [tip("width", "Width", "length", units), tip("used", "Utilisation", "number", units)]
    layers = [
        marked(data, {"type": "line", "clip": True, "strokeWidth": 2.5}).encode(
            x=x, y=y, color=colour
        ),
        marked(data, {"type": "circle", "opacity": 0, "size": 140, "clip": True}).encode(
            x=x, y=y, tooltip=[*tips, "Governs:N"]
        ),
        marked(pd.DataFrame({"used": [1.0]}), {"type": "rule", "color": GREY}).encode(y=y),
        marked(points, {"type": "circle", "size": 150, "opacity": 1}).encode(
            x=x, y=y, color=colour
        ),
    ]
    return alt.LayerChart(layer=layers, height=height)


def utilisation_table(
    family: Mapping[str, tuple[Array, Array, Array]], legend: str, units: Units = SI
) -> pd.DataFrame:
    titles = legend, units.title("Width B", "length"), "Utilisation", "Governs"
    return pd.concat(
        pd.DataFrame(dict(zip(titles, (name, units.show(widths, "length"), *more), strict=True)))
        for name, (widths, *more) in family.items()
    )
