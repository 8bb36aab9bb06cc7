"""The Layered ground page's case: two layers under a strip or a circle."""

from typing import get_args

import streamlit as st

from core.bearing.solved import PAIRS
from core.bounds.two_layers import TwoLayers
from core.design.families import FAMILIES
from core.model.choices import BearingSet

from ..common import state
from ..common.widgets import choice, number

SETTINGS = state.Settings("layered_clay", in_address=True)
_CLAY, _SAND = ("pressure", (1.0, 2000.0)), ("angle", (1.0, 50.0))
# By whether the layer is sand: its name in the address, label, kind, limits, first value and help.
_TOP = {
    False: ("c1", "Top clay c₁", *_CLAY, 125.0, "Undrained strength of the clay under the base."),
    True: ("phi1", "Top sand φ′", *_SAND, 36.0, "Friction angle of the sand under the base."),
}
_LOWER = {
    False: ("c2", "Lower clay c₂", *_CLAY, 25.0, "Undrained strength below; it goes on down."),
    True: ("phi2", "Lower sand φ′", *_SAND, 30.0, "Friction angle below; it goes on down."),
}


def _box(
    name: str, label: str, kind: str, limits: tuple[float, float], default: float, help: str
) -> float:
    return number(SETTINGS, name, label, kind, default, limits, help)


def two_layers() -> TwoLayers:
    """The case in the sidebar. It opens on a stiff crust over soft clay."""
    left, right = st.columns([3, 2])
    with left:
        titles = {name: FAMILIES[name].title for name in ("two_clays", *PAIRS)}
        pair = choice(SETTINGS, "pair", "Layers", titles)
    with right:
        circle = choice(SETTINGS, "shape", "Shape", ["strip", "circle"]) == "circle"
    clays = pair == "two_clays"
    left, right = st.columns(2)
    with left:
        top = _box(*_TOP[pair.startswith("sand")])
        width = _box("width", "Width B", "length", (0.1, 100.0), 4.0, "Or the circle's diameter.")
        help = "Of the base. The soil above it acts as a surcharge q only."
        depth = _box("depth", "Depth Df", "length", (0.0, 30.0), 0.0 if clays else 1.0, help)
    with right:
        lower = _box(*_LOWER[pair.endswith("sand")])
        help = "Of the top layer, below the base."
        thickness = _box("thickness", "Thickness H", "length", (0.01, 300.0), 4.0, help)
        help = "Of both layers. Under water, give the buoyant weight."
        weight = _box("weight", "Weight γ", "unit_weight", (5.0, 25.0), 16.0, help)
    bearing = "hansen"
    if not clays:
        help = "For the rule and the spread. Hansen's are the nearest to limit analysis."
        bearing = choice(
            SETTINGS, "bearing", "Bearing factors", get_args(BearingSet), help, default=bearing
        )
    chosen = next(each for each in get_args(BearingSet) if each == bearing)
    return TwoLayers(pair, circle, top, lower, width, thickness, depth, weight, chosen)
