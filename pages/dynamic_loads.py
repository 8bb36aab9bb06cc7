"""Dynamic loads: a footing in an earthquake, under rapid loading, or under a pulse."""

import streamlit as st

from core.model.dynamic import Dynamic
from pages.common.frame import compare_button, footing_button, page
from pages.common.reporting import report_button
from pages.common.site_solves import need_solved
from pages.common.state import PROJECT
from pages.common.widgets import choice
from pages.dynamic_loads_parts import views
from pages.dynamic_loads_parts.inputs import (
    SETTINGS,
    VIEWS,
    footing_inputs,
    load_inputs,
    pick_slot,
)

_CIRCLE = (
    "A rigid circle of uniform clay turns under a surface strip, resisting 5.52 cu, which is 7 % "
    "above the exact value. Leaves out elasticity, damping and the footing's mass."
)
MODELS = {
    "earthquake": "Soil and structure take a steady acceleration kh, and kv in its worse sense. "
    "Leaves out liquefaction, the structure's amplification and settlement.",
    "rapid": "The static equation, with dense sand at φ − 2° and clay at its gained strength. "
    "Leaves out inertia, pore pressure and settlement.",
    "shaken": "The footing and its load are a rigid mass on linear soil, which a vertical record "
    "shakes from below. Leaves out yielding, lift-off, pore pressure and settlement.",
    "pulse": _CIRCLE,
    "charts": _CIRCLE,
    "lateral": "A rigid log-spiral wedge turns with the footing and the mass of its load, as one "
    "body. Leaves out elasticity, damping, the structure's flexibility and layering.",
    "punching": "Footing and a soil plug half a width deep are one mass on an elastic-plastic "
    "spring. Leaves out damping, the structure's mass and any tilt.",
}
RESULTS = {
    "earthquake": views.seismic,
    "rapid": views.rapid,
    "pulse": views.pulse,
    "lateral": views.lateral,
    "punching": views.punch,
}

with page("Dynamic loads", "A footing in an earthquake, under a rapid load, or under a pulse."):
    titles = {name: view.title for name, view in VIEWS.items()}
    name = choice(SETTINGS, "view", "Loading", titles, buttons=True)
    st.caption(MODELS[name])
    if name == "charts":
        views.design_charts()
    else:
        slot = pick_slot(name)
        with st.sidebar:
            load_inputs(name, slot)
            footing_inputs(name, slot)
        design = slot.get().design()
        shaken = views.shaken(design) if name == "shaken" else None
        if shaken is None:
            need_solved(design)
            RESULTS[name](design, design.dynamic or Dynamic())
        with st.container(horizontal=True):
            if name != "rapid" or (design.dynamic and design.dynamic.rapid_time):
                report_button(slot.get(), shaken=shaken)
            if name == "earthquake":
                compare_button(design)
                if slot.name != PROJECT.name:
                    footing_button(design)
