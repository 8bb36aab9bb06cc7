"""Drawings of the ground: a section through the footing, and the profile with its stresses."""

import math
from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from ..model.cases import Profile, Stratum
from ..model.project import Design
from ..model.units import SI, Units
from .style import BLUE, GREY, HEIGHT, Chart, layered, marked, series_colour, tip

# Pale fills with dark lettering, so that the drawing reads the same on light and dark pages.
_SANDS, _CLAYS, _OTHERS = ("#f0dfae", "#e3cd8f"), ("#cbb8a9", "#b9a291"), ("#d5d8dc", "#c3c7cc")
_CONCRETE, _INK = "#6f7780", "#22262b"


def _fill(stratum: Stratum, index: int) -> str:
    sandy = stratum.friction_angle is not None or stratum.hough_index is not None
    clayey = stratum.undrained_strength is not None or stratum.compression_index is not None
    return (_OTHERS if stratum.made_ground else _CLAYS if clayey else _SANDS if sandy else _OTHERS)[
        index % 2
    ]


def _strengths(stratum: Stratum, units: Units) -> str:
    values = {
        "φ′": (stratum.friction_angle, "angle"),
        "c′": (stratum.cohesion or None, "pressure"),
        "cu": (stratum.undrained_strength, "pressure"),
    }
    return ", ".join(
        f"{name} {units.text(float(value), kind, 3)}"
        for name, (value, kind) in values.items()
        if value is not None
    )


def _bands(
    profile: Profile, reach: float, pixels: float, letters: int, units: Units
) -> pd.DataFrame:
    """The strata down to `reach`, labelled where a label fits."""
    rows = []
    for index, stratum in enumerate(profile.strata):
        top, base = float(stratum.top), min(float(stratum.base), reach)
        if top >= reach:
            break
        name = stratum.name if len(stratum.name) <= letters else stratum.name[: letters - 1] + "…"
        room, strengths = (base - top) / reach * pixels, _strengths(stratum, units)
        label = f"{name}\n{strengths}" if room > 28 and strengths else name if room > 13 else ""
        rows.append(
            {
                "top": units.show(top, "length"),
                "base": units.show(base, "length"),
                "fill": _fill(stratum, index),
                "label": label,
                # Lettering hangs from its first line, so it is lifted by the lines below that.
                "at": units.show(base - (3 + 12 * label.count("\n")) * reach / pixels, "length"),
                "layer": stratum.name,
                "strength": strengths or "not given",
                "thickness": units.show(float(stratum.base) - top, "length"),
            }
        )
    return pd.DataFrame(rows)


def _ground_layers(
    profile: Profile, reach: float, y: dict[str, Any], size: tuple[int, int], units: Units
) -> list[Any]:
    """Strata, their names and the water table, over the chart's whole width."""
    bands = _bands(profile, reach, size[1], size[0] // 6, units)
    tips = [
        alt.Tooltip("layer:N"),
        alt.Tooltip("strength:N"),
        tip("thickness", "thickness", "length", units),
    ]
    text = {"type": "text", "align": "left", "baseline": "bottom", "fontSize": 10, "x": 4}
    layers = [
        marked(bands, {"type": "rect"}).encode(
            y=alt.Y("top:Q", **y),
            y2=alt.Y2("base:Q"),
            color=alt.Color("fill:N", scale=None),
            tooltip=tips,
        ),
        marked(bands, text | {"color": _INK, "lineBreak": "\n"}).encode(
            y=alt.Y("at:Q", **y), text=alt.Text("label:N")
        ),
    ]
    if profile.water_depth <= reach:
        water = pd.DataFrame({"depth": [units.show(float(profile.water_depth), "length")]})
        at: dict[str, Any] = {
            "y": alt.Y("depth:Q", **y),
            "tooltip": [tip("depth", "Water table", "length", units)],
        }
        sign = {"type": "point", "shape": "triangle-down", "filled": True, "size": 70, "opacity": 1}
        layers += [
            marked(
                water,
                {
                    "type": "rule",
                    "color": BLUE,
                    "strokeDash": [5, 3],
                    "x": 0.62 * size[0],
                    "x2": size[0],
                },
            ).encode(**at),
            marked(water, sign | {"color": BLUE, "x": size[0] - 12, "yOffset": -4}).encode(**at),
        ]
    return layers


def _depth_axis(top: float, reach: float, units: Units) -> dict[str, Any]:
    span = [units.show(end, "length") for end in (top, reach)]
    return {
        "scale": alt.Scale(domain=span, reverse=True, nice=False),
        "title": units.title("Depth", "length"),
        "axis": alt.Axis(grid=False, tickCount=5, labelExpr="datum.value < 0 ? '' : datum.label"),
    }


def section_reach(design: Design) -> float:
    """How deep, in m, a section must go to show the foundation and the ground that it loads."""
    if design.footing is None:
        return (
            1.25 * (design.piles.head_depth + design.piles.length)
            if design.piles
            else design.ground.bottom
        )
    return design.footing.depth + 2.2 * design.footing.width


def section_chart(
    design: Design, units: Units = SI, reach: float | None = None, side: int = 200
) -> Chart:
    """A section `side` pixels square, to the same scale both ways. `reach` sets that scale."""
    reach = reach or section_reach(design)
    sky = 0.16 * reach
    y = _depth_axis(-sky, reach, units)
    span = [units.show(sign * (reach + sky) / 2, "length") for sign in (-1, 1)]
    x: dict[str, Any] = {"scale": alt.Scale(domain=span, nice=False), "axis": None}
    blocks, caption = _concrete(design, sky, units)
    solid = units.show(pd.DataFrame(blocks, columns=["left", "right", "top", "base"]), "length")
    rect, *lettering = _ground_layers(
        Profile.of(design.ground), reach, y, (side, int(side / 1.16)), units
    )
    title = {"type": "text", "y": 0, "baseline": "top", "color": GREY, "fontSize": 11}
    layers = [
        rect,
        marked(solid, {"type": "rect", "color": _CONCRETE, "clip": True}).encode(
            x=alt.X("left:Q", **x), x2=alt.X2("right:Q"), y=alt.Y("top:Q", **y), y2=alt.Y2("base:Q")
        ),
        *lettering,
        marked(pd.DataFrame({"text": [caption]}), title).encode(text=alt.Text("text:N")),
    ]
    return layered(layers, width=side, height=side, autosize="pad")


def _concrete(design: Design, sky: float, units: Units) -> tuple[list[tuple[float, ...]], str]:
    """Rectangles in m as left, right, top and base, and a caption."""
    footing, piles = design.footing, design.piles
    if footing is not None:
        half, top = (
            footing.width / 2,
            footing.depth - (footing.thickness or min(footing.width / 5, 0.6 * sky)),
        )
        stem = min(design.concrete.column_b if design.concrete else 0.4, 0.6 * half) / 2
        blocks: list[tuple[float, ...]] = [
            (-half, half, top, footing.depth),
            (-stem, stem, min(-0.4 * sky, top), top),
        ]
        return (
            blocks,
            f"B {units.text(footing.width, 'length', 3)}, Df "
            f"{units.text(footing.depth, 'length', 3)}",
        )
    if piles is None:
        return [], ""
    spacing, radius = piles.spacing or 3 * piles.diameter, piles.diameter / 2
    head = piles.head_depth
    centres = (np.arange(piles.columns) - (piles.columns - 1) / 2) * spacing
    blocks = [(centre - radius, centre + radius, head, head + piles.length) for centre in centres]
    blocks.append((centres[0] - 2 * radius, centres[-1] + 2 * radius, head - 0.3 * sky, head))
    return blocks, f"{piles.rows} × {piles.columns} piles, {units.text(piles.length, 'length', 3)}"


def stress_table(design: Design) -> pd.DataFrame:
    """Vertical stresses in kPa at each boundary and at the water table, by depth in m."""
    profile, bottom = Profile.of(design.ground), design.ground.bottom
    water = [profile.water_depth] if math.isfinite(profile.water_depth) else []
    depths = np.unique(
        np.clip([0, *(stratum.base for stratum in profile.strata), *water], 0, bottom)
    )
    return pd.DataFrame(
        {
            "depth": depths,
            "Total": profile.total_stress(depths),
            "Pore water": profile.pore_pressure(depths),
            "Effective": profile.effective_stress(depths),
        }
    )


def profile_chart(design: Design, units: Units = SI, height: int = HEIGHT - 110) -> Chart:
    """The layers to scale with the water table and the base, beside the vertical stresses."""
    bottom = design.ground.bottom
    y = _depth_axis(0.0, bottom, units)
    column = _ground_layers(Profile.of(design.ground), bottom, y, (210, height), units)
    if design.footing:
        base = pd.DataFrame({"depth": [units.show(design.footing.depth, "length")]})
        mark = {"type": "rule", "color": _INK, "strokeWidth": 3, "x": 140, "x2": 185}
        tips = [tip("depth", "Footing's base", "length", units)]
        column.append(marked(base, mark).encode(y=alt.Y("depth:Q", **y), tooltip=tips))
    table = stress_table(design).melt("depth", var_name="stress")
    table = table.assign(
        depth=units.show(table["depth"], "length"), value=units.show(table["value"], "pressure")
    )
    stresses = alt.Chart(table, width=300, height=height).mark_line(point=True)
    drawn = stresses.encode(
        x=alt.X("value:Q", title=units.title("Vertical stress", "pressure")),
        y=alt.Y("depth:Q", scale=y["scale"], title=None),
        order=alt.Order("depth:Q"),
        color=series_colour("stress", ["Pore water", "Total", "Effective"]),
        tooltip=[
            "stress:N",
            tip("depth", "Depth", "length", units),
            tip("value", "Stress", "pressure", units),
        ],
    )
    return alt.hconcat(
        alt.LayerChart(layer=column, width=210, height=height), drawn, autosize="pad"
    )
