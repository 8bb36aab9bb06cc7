"""A site's tests against depth, with the design line through them, and a cone's traces."""

from collections.abc import Iterator

import altair as alt
import numpy as np
import pandas as pd

from ..design.boreholes import correlations
from ..design.boreholes.cone import SOIL_TYPES, Cone, soil_types
from ..design.boreholes.descriptions import described
from ..design.boreholes.evidence import CONE, Readings
from ..design.boreholes.ground import Proposal
from ..model.cases import Array, Profile
from ..model.ground import Ground
from ..model.units import Units
from .style import BLUE, GREEN, GREY, ORANGE, PINK, RED, SKY, YELLOW, Chart, marked, tip, top_legend

# Each plot's title and kind of unit, by the key of its readings.
PLOTS = {
    "spt_n60": ("Blow count N60", "number"),
    "cone_resistance": ("Cone resistance qc", "modulus"),
    "undrained_strength": ("Undrained strength cu", "pressure"),
    "friction_angle": ("Friction φ′", "angle"),
    "modulus": ("Modulus E", "modulus"),
    "unit_weight": ("Unit weight γ", "unit_weight"),
    "compression_index": ("Compression index Cc", "number"),
    "consolidation_coefficient": ("Consolidation cv", "diffusivity"),
    "uniaxial_strength": ("Uniaxial strength", "modulus"),
    "water_content": ("Water content and limits (%)", "number"),
}
_LIMITS = {"liquid_limit": "Liquid limit", "plastic_limit": "Plastic limit"}
_COLOURS = [BLUE, GREEN, PINK, SKY, YELLOW]
_TYPE_COLOURS = dict(
    zip([*SOIL_TYPES, "Unknown"], [GREEN, YELLOW, "#a9a060", SKY, PINK, ORANGE, GREY], strict=True)
)
_MOST_READINGS = 400  # of a cone, on one plot


def evidence_table(proposal: Proposal) -> pd.DataFrame:
    """Every test as the quantity that it gives, in SI: key, Test, Hole, depth and value."""
    deepest = max(proposal.ground.bottom / _MOST_READINGS, 0.02)
    frames = [
        pd.DataFrame(
            {"key": key, "Test": name, "Hole": each.hole, "depth": each.depth, "value": value}
        ).iloc[_thinned(each.depth, deepest) if each.source == CONE else slice(None)]
        for layer, readings in zip(proposal.logged, proposal.evidence, strict=True)
        for each in readings
        for key, name, value in _as_plotted(each, layer.description)
    ]
    columns = ["key", "Test", "Hole", "depth", "value"]
    return pd.concat(frames, ignore_index=True) if frames else pd.DataFrame(columns=columns)


def _thinned(depth: Array, step: float) -> Array:
    return np.flatnonzero(np.diff(np.floor(depth / step), prepend=-1))


def _as_plotted(each: Readings, description: str) -> Iterator[tuple[str, str, Array]]:
    """A correlation is drawn only in the soil that it is for."""
    soil, key, value = described(description), each.key, each.value
    if each.measured:
        if key == "volume_compressibility":
            yield "modulus", each.source, correlations.modulus_from_constrained(1000 / value)
        elif key in _LIMITS or key == "water_content":
            yield "water_content", _LIMITS.get(key, "Water content"), value
        elif key in PLOTS:
            yield key, each.source, value
        return
    if key in ("spt_n60", "cone_resistance", "unit_weight"):
        yield key, each.source, value
    if not soil.granular:
        if key == "spt_n60":
            yield "undrained_strength", "From SPT", correlations.undrained_strength(value)
        elif key in ("undrained_strength", "clay_modulus"):
            yield key.removeprefix("clay_"), "From cone", value
    if not soil.cohesive and soil.kind != "organic":
        if key == "n1_60":
            yield "friction_angle", "From SPT", correlations.friction_angle(value)
        elif key in ("friction_angle", "sand_modulus"):
            yield key.removeprefix("sand_"), "From cone", value


def _depth_axis(bottom: float, units: Units) -> alt.Y:
    scale = alt.Scale(domain=[0, units.show(bottom, "length")], reverse=True, nice=False)
    return alt.Y("depth:Q", title=units.title("Depth", "length"), scale=scale)


def evidence_chart(table: pd.DataFrame, key: str, ground: Ground, units: Units) -> Chart:
    """One quantity's tests, and the value that each layer of `ground` has."""
    title, kind = PLOTS[key]
    points = table[table["key"] == key]
    depth = _depth_axis(max(ground.bottom, points["depth"].max()), units)
    points = points.assign(
        depth=units.show(points["depth"], "length"), value=units.show(points["value"], kind)
    )
    points["size"] = np.where(points["Test"].str.lower().str.endswith("cone"), 6, 55)
    zero = key not in ("friction_angle", "unit_weight")
    across = alt.X("value:Q", title=units.title(title, kind), scale=alt.Scale(zero=zero, padding=6))
    steps = [
        (each.name, *units.show(np.array([each.top, each.base]), "length"), units.show(value, kind))
        for each in Profile.of(ground).strata
        if (value := getattr(each, key, None)) is not None
    ]
    tests = list(dict.fromkeys(points["Test"]))
    scale = alt.Scale(domain=[*tests, "Design"], range=[*_COLOURS[: len(tests)], RED])
    colour = alt.Color(
        "Test:N",
        scale=scale,
        legend=top_legend(columns=2, offset=4, columnPadding=2, labelFontSize=11, symbolSize=40),
    )
    if not steps:
        colour = colour.scale(domain=tests, range=_COLOURS)
    value = tip("value", title, kind, units)
    design = pd.DataFrame(steps, columns=["Layer", "depth", "base", "value"]).assign(Test="Design")
    layers = [
        marked(points, {"type": "circle", "opacity": 0.85}).encode(
            across,
            depth,
            colour,
            alt.Size("size:Q", scale=None),
            tooltip=["Hole:N", "Test:N", tip("depth", "Depth", "length", units), value],
        ),
        marked(design, {"type": "rule", "strokeWidth": 2.5}).encode(
            across, depth, colour, y2="base:Q", tooltip=["Layer:N", value]
        ),
    ]
    return alt.LayerChart(layer=layers, height=340)


def cone_table(cone: Cone, units: Units) -> pd.DataFrame:
    """The readings and their soil type, in shown units."""
    return pd.DataFrame(
        {
            units.title("Depth", "length"): units.show(cone.depth, "length"),
            units.title("Cone resistance qc", "modulus"): units.show(cone.qc, "modulus"),
            "Friction ratio (%)": 100 * cone.fs / cone.qt,
            "Soil type index Ic": cone.index,
            "Soil type": soil_types(cone.soil_index),
        }
    )


def cone_charts(proposal: Proposal, units: Units, height: int = 380) -> list[Chart]:
    """Resistance, friction ratio and Ic, coloured by soil type, with the proposed boundaries."""
    assert proposal.cone is not None
    cone = proposal.cone
    table = cone_table(cone, units).iloc[_thinned(cone.depth, cone.depth[-1] / _MOST_READINGS)]
    titles = list(table.columns[1:4])
    table = table.set_axis(["depth", "qc", "ratio", "index", "Soil"], axis="columns")
    table = table.assign(ratio=table["ratio"].clip(upper=12), base=table["depth"].shift(-1), zero=0)
    depth = _depth_axis(max(proposal.ground.bottom, float(cone.depth[-1])), units)
    types = [name for name in _TYPE_COLOURS if name in set(table["Soil"])]
    scale = alt.Scale(domain=types, range=[_TYPE_COLOURS[name] for name in types])
    bases = pd.DataFrame({"depth": [units.show(each.base, "length") for each in proposal.logged]})
    boundaries = marked(bases, {"type": "rule", "color": GREY, "strokeDash": [4, 3]}).encode(depth)
    tips = [tip("depth", "Depth", "length", units), tip("qc", "qc", "modulus", units)]
    charts: list[Chart] = []
    for field, title in zip(("qc", "ratio", "index"), titles, strict=True):
        if table[field].notna().any():
            legend = alt.Legend(title=None, orient="right") if field == "qc" else None
            bars = marked(table.dropna(subset=[field, "base"]), {"type": "rect"}).encode(
                alt.X(f"{field}:Q", title=title),
                depth,
                alt.Color("Soil:N", scale=scale, legend=legend),
                x2="zero:Q",
                y2="base:Q",
                tooltip=[*tips, "Soil:N"],
            )
            charts.append(alt.LayerChart(layer=[bars, boundaries], height=height))
    return charts
