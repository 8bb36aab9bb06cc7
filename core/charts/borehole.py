"""Boreholes' logs: strata, blow counts and water against depth."""

from collections.abc import Mapping

import altair as alt
import pandas as pd

from ..design.boreholes.descriptions import described
from ..design.boreholes.ground import Proposal
from ..model.units import Units
from .style import BLUE, GREEN, GREY, ORANGE, PINK, RED, SKY, YELLOW, Chart, marked, tip, top_legend

_SOIL_COLOURS = {
    "Made ground": RED,
    "Gravel": GREEN,
    "Sand": YELLOW,
    "Silt": SKY,
    "Clay": PINK,
    "Organic": ORANGE,
    "Rock": BLUE,
    "Other": GREY,
}
_MOST_COUNTED = 16  # holes; in more, their blow counts would overlap
_SHAPES = {"N": "circle", "N1,60": "diamond", "Refusal": "triangle-right"}


def borehole_chart(proposal: Proposal, units: Units, height: int = 340) -> Chart:
    """Strata as bands behind the blow counts. Refusals stand at the right edge, never at zero."""
    counts = [count for t in proposal.tests for count in (t.test.n, t.n1_60) if count is not None]
    edge = max([50.0, *counts]) * 1.1
    deepest = max([proposal.ground.bottom, *(each.test.depth for each in proposal.tests)])
    depth = alt.Y(
        "depth:Q",
        title=units.title("Depth", "length"),
        scale=alt.Scale(domain=[0, units.show(deepest, "length")], reverse=True, nice=False),
        axis=alt.Axis(grid=False),
    )
    layers = [
        _strata({"": proposal}, units, 3).encode(depth),
        _counts(proposal, units, edge).encode(depth),
    ]
    if proposal.ground.water_depth is not None:
        level = pd.DataFrame({"depth": [units.show(proposal.ground.water_depth, "length")]})
        water = alt.Chart(level).encode(depth, tooltip=[tip("depth", "Water", "length", units)])
        label = water.mark_text(text="▼ Water", color=BLUE, align="right", dy=-7, x="width")
        layers += [water.mark_rule(color=BLUE, strokeDash=[5, 3], strokeWidth=1.5), label]
    return alt.LayerChart(layer=layers, height=height)


def holes_chart(holes: Mapping[str, Proposal], units: Units, height: int = 380) -> Chart:
    """Each hole as a column of its strata, with its blow counts and its water."""
    deepest = units.show(max(each.ground.bottom for each in holes.values()), "length")
    depth = alt.Y(
        "depth:Q",
        title=units.title("Depth", "length"),
        scale=alt.Scale(domain=[0, deepest], reverse=True, nice=False),
    )
    across = alt.X(
        "Hole:N",
        title=None,
        scale=alt.Scale(domain=list(holes), paddingInner=0.25),
        axis=alt.Axis(labelAngle=0 if len(holes) < 7 else -90),
    )
    counts = [
        (
            name,
            units.show(each.test.depth, "length"),
            "R" if each.n60 is None else f"{each.n60:.0f}",
        )
        for name, proposal in holes.items()
        for each in proposal.tests
        if each.test.status != "blank" and each.layer >= 0 and len(holes) <= _MOST_COUNTED
    ]
    levels = [
        (name, units.show(each.ground.water_depth, "length"))
        for name, each in holes.items()
        if each.ground.water_depth is not None
    ]
    text = {"type": "text", "color": GREY, "fontSize": 11}
    water = {"type": "tick", "color": BLUE, "thickness": 3, "orient": "horizontal"}
    layers = [
        _strata(holes, units, 7).encode(across, depth),
        marked(pd.DataFrame(counts, columns=["Hole", "depth", "N60"]), text).encode(
            across, depth, text="N60:N"
        ),
        marked(pd.DataFrame(levels, columns=["Hole", "depth"]), water).encode(
            across, depth, tooltip=[tip("depth", "Water", "length", units)]
        ),
    ]
    return alt.LayerChart(layer=layers, height=height)


def _strata(holes: Mapping[str, Proposal], units: Units, columns: int) -> alt.Chart:
    rows = [
        {
            "Hole": name,
            "Layer": number,
            "depth": units.show(layer.top, "length"),
            "base": units.show(layer.base, "length"),
            "Description": layer.description,
            "Soil": "Made ground"
            if layer.made_ground
            else described(layer.description).kind.title(),
        }
        for name, proposal in holes.items()
        for number, layer in enumerate(proposal.logged, 1)
    ]
    soils = [soil for soil in _SOIL_COLOURS if any(row["Soil"] == soil for row in rows)]
    scale = alt.Scale(domain=soils, range=[_SOIL_COLOURS[soil] for soil in soils])
    extent = [tip("depth", "Top", "length", units), tip("base", "Base", "length", units)]
    chart: alt.Chart = (
        alt.Chart(pd.DataFrame(rows))
        .mark_rect(fillOpacity=0.3, stroke=GREY, strokeWidth=0.5)
        .encode(
            y2="base",
            fill=alt.Fill(
                "Soil:N",
                scale=scale,
                legend=top_legend(
                    symbolType="square",
                    symbolStrokeWidth=0,
                    columns=columns,
                    columnPadding=4,
                    offset=6,
                ),
            ),
            tooltip=["Layer:O", *extent, "Description:N"],
        )
    )
    return chart


def _counts(proposal: Proposal, units: Units, edge: float) -> alt.Chart:
    rows = []
    for each in proposal.tests:
        test = each.test
        marks = {"N": test.n, "N1,60": each.n1_60} if test.status == "complete" else {}
        for series, blows in ({"Refusal": edge} if test.status == "refusal" else marks).items():
            rows.append((units.show(test.depth, "length"), blows, series, test.reported))
    shapes = alt.Scale(domain=list(_SHAPES), range=list(_SHAPES.values()))
    colours = alt.Scale(domain=list(_SHAPES), range=[GREY, BLUE, RED])
    legend = alt.Legend(title=None, orient="bottom", symbolStrokeWidth=1.8)
    chart: alt.Chart = (
        alt.Chart(pd.DataFrame(rows, columns=["depth", "blows", "Count", "Logged as"]))
        .mark_point(size=45, strokeWidth=1.8, opacity=1)
        .encode(
            alt.X(
                "blows:Q",
                title="Blows per 300 mm",
                scale=alt.Scale(domain=[0, edge * 1.04], nice=False),
            ),
            alt.Shape("Count:N", scale=shapes, legend=legend),
            alt.Stroke("Count:N", scale=colours, legend=legend),
            tooltip=[tip("depth", "Depth", "length", units), "Count:N", "Logged as:N"],
        )
    )
    return chart
