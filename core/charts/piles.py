"""Piles at rest: resistance against depth, the group in plan, design charts and load curves."""

import altair as alt
import numpy as np
import pandas as pd

from ..design.piles.curves import downdrag_curves, resistance_curves
from ..design.piles.design import PileResult, check_piles
from ..model.cases import Stratum
from ..model.project import Design
from ..model.units import Units, figure
from ..piles.direct import Curve
from ..piles.group import offsets
from .pile_lines import Lines
from .style import BLUE, GREY, HEIGHT, RED, tip

_CURVES = {
    "allowable": "Allowable",
    "shaft": "Shaft",
    "tip": "Tip",
    "uplift": "Uplift",
    "drag": "Drag load",
}
# Each profile's title and kind of unit.
SIDEWAYS = {
    "deflection": ("Deflection", "small_length"),
    "moment": ("Moment", "moment"),
    "shear": ("Shear", "force"),
}
_MOST_NAMED = 12  # layers
_MOST_LABELLED = 6  # piles in a line


def resistance_lines(design: Design, units: Units) -> Lines:
    """What one pile of the group allows, for each depth at which its tip might stand."""
    curves = resistance_curves(design)
    head = design.piles.head_depth if design.piles else 0.0
    return Lines(
        units.title("Depth of the tip", "length"),
        units.show(head + curves["length"], "length"),
        units.title("Allowable load on one pile", "force"),
        {name: units.show(curves[key], "force") for key, name in _CURVES.items() if key in curves},
        downward=True,
    )


def resistance_chart(design: Design, units: Units, height: int = HEIGHT) -> alt.LayerChart:
    """`resistance_lines` over the layers, with the pile as it is and the load that it carries."""
    lines, result = resistance_lines(design, units), check_piles(design)
    cases, deepest = result.assessment.cases, float(lines.axis.max())
    scale = alt.Scale(domain=[0, deepest], reverse=True, nice=False)
    tops = [(units.show(float(s.top), "length"), _about(s, units)) for s in cases.profile.strata]
    strata = pd.DataFrame([top for top in tops if top[0] < deepest], columns=["at", "layer"])
    ground = alt.Chart(strata).encode(alt.Y("at:Q", title=lines.axis_title, scale=scale))
    layers = [ground.mark_rule(color=GREY, opacity=0.6).encode(tooltip="layer:N")]
    if len(strata) <= _MOST_NAMED:
        names = ground.mark_text(color=GREY, align="right", baseline="top", dx=-4, dy=4, limit=260)
        layers.append(names.encode(x=alt.value("width"), text="layer:N"))
    curves = lines.chart(height)
    layers += [curves, curves.transform_filter(alt.datum.curve == "Allowable").mark_line(size=4)]
    across = alt.X("value:Q", title=lines.value_title)
    if result.pile_loads is not None:
        most = units.show(float(np.max(result.pile_loads)), "force")
        load = alt.Chart(pd.DataFrame({"value": [most]})).encode(
            across, tooltip=tip("value", "Most loaded pile", "force", units)
        )
        label = load.mark_text(
            color=GREY, text="Most loaded pile", angle=270, align="left", dx=4, dy=-8
        )
        layers += [
            load.mark_rule(color=GREY, strokeDash=[6, 4]),
            label.encode(y=alt.value("height")),
        ]
    allowed = units.show(result.group_allowable / float(cases.count), "force")
    chosen = pd.DataFrame({"at": [units.show(float(cases.tip), "length")], "value": [allowed]})
    tips = [
        tip("at", "These piles' tips", "length", units),
        tip("value", "Allowed", "force", units),
    ]
    point = alt.Chart(chosen).mark_point(size=150, filled=True, color=BLUE, opacity=1)
    chart: alt.LayerChart = alt.LayerChart(
        layer=[*layers, point.encode(across, y="at:Q", tooltip=tips)], height=height
    )
    return chart


def _about(stratum: Stratum, units: Units) -> str:
    strengths = (
        ("cu", stratum.undrained_strength, "pressure"),
        ("φ′", stratum.friction_angle, "angle"),
    )
    known = (f"{name} {units.text(float(v), kind, 3)}" for name, v, kind in strengths if v)
    return ", ".join([stratum.name, *known])


def pile_table(result: PileResult, units: Units) -> pd.DataFrame:
    """Each pile's place from the cap's centre, and its load if there is one; in shown units."""
    piles = result.assessment.cases.piles
    x, y = np.meshgrid(offsets(piles.columns, piles.centres), offsets(piles.rows, piles.centres))
    table = {
        units.title("Along B", "length"): units.show(x.ravel(), "length"),
        units.title("Along L", "length"): units.show(y.ravel(), "length"),
    }
    if result.pile_loads is not None:
        table[units.title("Load", "force")] = units.show(np.ravel(result.pile_loads), "force")
    return pd.DataFrame(table)


def group_plan(result: PileResult, units: Units, size: int = 230) -> alt.LayerChart:
    """The cap and its piles to scale, with each pile's load. `size` is in pixels."""
    piles, table = result.assessment.cases.piles, pile_table(result, units)
    titles = list(table.columns)
    frame = table.set_axis(["x", "y", "load"][: len(titles)], axis=1)
    loads = np.broadcast_to(np.ravel(result.pile_loads or 0.0), piles.count)
    frame["over"] = (loads > result.allowable) | (-loads > result.uplift_allowable)
    half_x, half_y = units.show(np.array([result.cap_width, result.cap_length]) / 2, "length")
    reach = 1.12 * max(half_x, half_y)
    scale, axis = alt.Scale(domain=[-reach, reach], nice=False), alt.Axis(grid=False, tickCount=5)
    x, y = alt.X("x:Q", title=titles[0], scale=scale), alt.Y("y:Q", title=titles[1], scale=scale)
    corners = pd.DataFrame({"x": [-half_x], "x2": [half_x], "y": [-half_y], "y2": [half_y]})
    cap = alt.Chart(corners).mark_rect(color=GREY, fillOpacity=0.15, stroke=GREY)
    pixels = units.show(piles.diameter, "length") * size / (2 * reach)
    heads = alt.Chart(frame).encode(x, y)
    marks = heads.mark_point(shape=piles.shape, size=pixels**2, filled=True, opacity=0.45).encode(
        color=alt.condition(alt.datum.over, alt.value(RED), alt.value(BLUE)),
        tooltip=[
            alt.Tooltip(f"{field}:Q", title=title, format=",.4~r")
            for field, title in zip(frame.columns, titles, strict=False)
        ],
    )
    layers = [cap.encode(x.axis(axis), y.axis(axis), x2="x2", y2="y2"), marks]
    labelled = result.pile_loads is not None and max(piles.rows, piles.columns) <= _MOST_LABELLED
    if labelled:
        # Each label stands on the side of its pile that faces the middle of the cap.
        gap = (pixels / 2 + 8) * 2 * reach / size
        beside = frame.assign(y=frame["y"] + np.where(frame["y"] > 0, -gap, gap))
        text = alt.Chart(beside).mark_text(color=GREY, fontWeight="bold", clip=True)
        layers.append(text.encode(x, y, text=alt.Text("load:Q", format=",.3~r")))
    title = units.title("Plan, with pile loads", "force") if labelled else "Plan"
    return alt.LayerChart(
        layer=layers,
        width=size,
        height=size,
        title=alt.Title(title, fontSize=13),
        autosize=alt.AutoSizeParams(type="pad"),
    )


def design_lines(rows: pd.DataFrame, column: str, safety_factor: float, units: Units) -> Lines:
    """A curve for each diameter, from rows of `pile_capacity` for one soil."""
    loads = rows.pivot(index="length", columns="diameter", values=column) / safety_factor
    name = "Allowable load" if column == "ultimate" else "Allowable uplift"
    return Lines(
        units.title("Length", "length"),
        units.show(loads.index.to_numpy(), "length"),
        units.title(f"{name} at FS {figure(safety_factor)}", "force"),
        {
            f"D {units.text(float(diameter), 'length', 3)}": units.show(values, "force")
            for diameter, values in zip(loads.columns, loads.to_numpy().T, strict=True)
        },
    )


def sideways_lines(profile: dict[str, list[float]], name: str, units: Units) -> Lines:
    """One of `SIDEWAYS` down the pile, from a result's `sideways`."""
    title, kind = SIDEWAYS[name]
    curves = {title: profile[name]}
    if name == "moment" and profile["leading_moment"] != profile[name]:
        curves = {"Mean pile": profile[name], "Leading row": profile["leading_moment"]}
    return Lines(
        units.title("Depth", "length"),
        units.show(np.array(profile["depth"]), "length"),
        units.title(title, kind),
        {label: units.show(np.array(values), kind) for label, values in curves.items()},
        downward=True,
    )


def sideways_caption(result: PileResult) -> str:
    """It stands for a legend, which would put the three profiles' depths out of line."""
    state = result.assessment.governing("Pile bending")
    rows = " Blue is the mean pile, and orange the leading row." * bool(
        state.sideways.multiplier < 1
    )
    both = " Values are the resultants of both directions." * (len(state.sideways.planes) > 1)
    return f"Under {state.name}.{rows}{both}"


def downdrag_lines(result: PileResult, units: Units) -> Lines:
    """The axial force down a pile in settling ground, and the resistance below each depth."""
    curves = downdrag_curves(result.assessment)
    assert curves is not None
    names = {"load": "Load with drag", "resistance": "Ultimate resistance below"}
    return Lines(
        units.title("Depth", "length"),
        units.show(curves["depth"], "length"),
        units.title("Axial force in one pile", "force"),
        {name: units.show(curves[key], "force") for key, name in names.items()},
        downward=True,
    )


def downdrag_chart(result: PileResult, units: Units, height: int = HEIGHT) -> alt.LayerChart:
    """`downdrag_lines`, with the neutral plane."""
    lines = downdrag_lines(result, units)
    depth = units.show(result.neutral_plane or 0.0, "length")
    plane = alt.Chart(pd.DataFrame({"at": [depth]})).encode(y="at:Q")
    label = plane.mark_text(color=GREY, text="Neutral plane", align="left", dx=4, dy=8)
    rule = plane.mark_rule(color=GREY, strokeDash=[6, 4])
    layers = [lines.chart(height), rule, label.encode(x=alt.value(0))]
    return alt.LayerChart(layer=layers, height=height)


def load_lines(name: str, curves: dict[str, Curve], units: Units) -> Lines:
    """The cap's load against its movement by each model, as far as the longest curve goes."""
    movement = np.unique(np.concatenate([curve.movement for curve in curves.values()]))
    loads = {
        model: units.show(np.interp(movement, curve.movement, curve.load), "force")
        for model, curve in curves.items()
    }
    axis = units.title("Movement", "small_length"), units.show(1000 * movement, "small_length")
    return Lines(*axis, units.title(name, "force"), loads)
