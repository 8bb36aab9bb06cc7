"""The examples and the inputs of the Dynamic loads page."""

import re
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from core.dynamics.rapid import is_clay
from core.model.cases import Profile
from core.model.dynamic import Dynamic
from core.model.errors import InputError
from core.model.project import Project
from core.model.units import western_digits

from ..common import design_inputs, job_line, state
from ..common.record import record_inputs
from ..common.state import PROJECT, Slot, TrialSlot
from ..common.widgets import bound, choice, field, field_choice, fields

SETTINGS = state.Settings("dynamic")

_SOILS: dict[str, dict[str, Any]] = {
    "clay": {"name": "Clay", "undrained_strength": 50, "modulus": 25_000, "poisson_ratio": 0.5},
    "sand": {"name": "Dense sand", "friction_angle": 36, "modulus": 60_000, "poisson_ratio": 0.3},
    "silt": {"name": "Clayey silt", "friction_angle": 26, "cohesion": 15},
}
_STRIP = {"shape": "strip", "width": 1.5, "depth": 0}
_PAD = {"shape": "square", "width": 2.0, "depth": 1.0}


@dataclass(frozen=True)
class View:
    """A kind of loading. `load` is what a project needs for it, with values to start from."""

    title: str
    load: dict[str, float]
    footing: dict[str, Any]
    examples: dict[str, float | None]  # each soil, with its column load
    extra: dict[str, float]  # the examples' other settings


_PULSE = View(
    "Pulse on clay", {"overload": 1.5, "decay": 10}, _STRIP, {"clay": None}, {"strength_gain": 1}
)
VIEWS = {
    "earthquake": View("Earthquake", {"kh": 0.2}, _PAD, {"sand": 1400, "clay": 450}, {}),
    "shaken": View("Shaken from below", {}, _PAD, {"sand": 1400}, {}),
    "rapid": View("Rapid loading", {}, _PAD, {"clay": None, "sand": None}, {"rapid_time": 0.1}),
    "pulse": _PULSE,
    "charts": View("Pulse design charts", {}, _STRIP, {}, {}),
    "lateral": View(
        "Lateral pulse",
        {"lateral_ratio": 0.8, "decay": 8},
        _STRIP | {"depth": 0.5},
        {"silt": 300, "clay": 200},
        {"load_height": 0.5},
    ),
    "punching": View(
        "Punching", {"overload": 1.1, "decay": 20}, _PAD, {"clay": 400, "sand": 1400}, {}
    ),
}


def _example(view: View, soil: str) -> Project:
    load = view.examples[soil]
    return Project.parse(
        {
            "name": f"{view.title}: {_SOILS[soil]['name'].lower()}",
            "ground": {"layers": [{"thickness": 40, "unit_weight": 18, **_SOILS[soil]}]},
            "footing": view.footing,
            "load": {"vertical": load} if load else None,
            "dynamic": view.load | view.extra,
        }
    )


def pick_slot(name: str) -> Slot:
    """The job or one of the view's examples. A loading that the job lacks is tried on it."""
    view = VIEWS[name]
    options = {soil: f"Example on {_SOILS[soil]['name'].lower()}" for soil in view.examples}
    help = "With My job, each input here changes the job. An example is a scratch pad."
    with st.sidebar:
        chosen = choice(SETTINGS, "case", "Footing", {"project": "My job"} | options, help)
    if chosen != "project":
        example = Slot(f"dynamic.{name}.{chosen}", partial(_example, view, chosen))
        job_line.showing(example.get(), job_line.EXAMPLE, slot=example)
        return example
    design_inputs.offer_footing()
    dynamic = PROJECT.get().dynamic or Dynamic()
    if not (missing := {key: v for key, v in view.load.items() if getattr(dynamic, key) is None}):
        return PROJECT
    trial = TrialSlot("project", PROJECT.default, "dynamic", dynamic.changed(**missing))
    job_line.showing(trial.get())
    more = ", and Footing, Compare and the report then check it" * (name == "earthquake")
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(
            f"A trial loading. It joins the job once you keep or change it{more}.", width="content"
        )
        st.button("Keep this loading", on_click=trial.keep, type="tertiary", icon=":material/add:")
    return trial


def load_inputs(name: str, slot: Slot) -> None:
    """The view's own keys of the `dynamic` table, or its record."""
    if name == "shaken":
        record_inputs(SETTINGS, "A vertical record")
        return
    clay = any(map(is_clay, Profile.of(slot.get().ground).strata))
    keys = {
        "earthquake": ["kh", "kv", "load_height", "safety_factor"],
        "rapid": ["rapid_time", "rapid_settlement"] * clay,
        "pulse": ["overload", "decay", "rotation_limit"],
        "lateral": ["lateral_ratio", "decay", "load_height"],
        "punching": ["overload", "decay"],
    }[name]
    dynamic = slot.get().dynamic or Dynamic()
    if clay and name != "earthquake" and not dynamic.gain_curve:
        keys.append("strength_gain")
    fields(*(f"dynamic.{key}" for key in keys), slot=slot)
    if name == "earthquake":
        field_choice("dynamic.seismic_method", "Method", slot)
    if name == "rapid" and clay:
        with st.expander("Measured curve of gain against rate", bool(dynamic.gain_curve)):
            _curve(slot, dynamic)


def footing_inputs(name: str, slot: Slot) -> None:
    """The footing, its load and, for an example, its soil."""
    project = slot.get()
    footing = project.need_footing()
    if slot.name == PROJECT.name:
        design_inputs.footing_inputs()
        st.caption("The layers are on the Site page; the loads and methods on Footing.")
    else:
        layer = project.ground.layers[0]
        soil = (
            ["undrained_strength"]
            if layer.friction_angle is None
            else ["friction_angle", "cohesion"]
        )
        soil += ["unit_weight", *["modulus"] * (name in ("punching", "shaken"))]
        soil += ["poisson_ratio", "damping", "thickness"] * (name == "shaken")
        paths = ["footing.width", "footing.depth", *["footing.length"] * bool(footing.length)]
        fields(*paths, *(f"ground.layers.0.{key}" for key in soil), "ground.water_depth", slot=slot)
        if name != "pulse":
            _shape_and_load(slot, loaded=name != "rapid")
    if name == "earthquake":
        with st.expander("More"):
            field("dynamic.sliding_factor", slot)
            field_choice("methods.bearing", "Bearing factors", slot)
    if slot is PROJECT and VIEWS[name].load:
        st.button("Remove this loading", on_click=state.attempt, args=(_remove, name))


def _shape_and_load(slot: Slot, loaded: bool) -> None:
    footing = slot.get().need_footing()

    def reload(value: float | None) -> None:
        slot.edit({"load": None if value is None else {"vertical": value}})

    left, right = st.columns(2, vertical_alignment="bottom")
    with left:
        design_inputs.shape_input(slot)
    if loaded:
        with right:
            kind = "line_force" if footing.shape == "strip" else "force"
            field("load.vertical", slot, "Load V", kind, reload)


def _curve(slot: Slot, dynamic: Dynamic) -> None:
    def store(text: str) -> None:
        rows = [re.split(r"[\s,;]+", row.strip()) for row in western_digits(text).splitlines()]
        pairs = [row for row in rows if row != [""]]
        if any(len(pair) != 2 for pair in pairs):
            raise InputError("gain_curve", "each line needs two numbers: a strain rate and a gain")
        slot.edit({"dynamic.gain_curve": pairs or None})

    shown = "\n".join(f"{rate:.10g}, {gain:.10g}" for rate, gain in dynamic.gain_curve or ())
    st.text_area(
        "Strain rate (1/s), gain",
        placeholder="0.0001, 1.0\n0.01, 1.25\n1, 1.5",
        help="One test a line; two columns may be pasted. It replaces the single gain.",
        **bound(f"{slot.name}.gain_curve", shown, store),
    )


def _remove(name: str) -> None:
    dynamic = PROJECT.get().dynamic or Dynamic()
    other = dynamic.overload if name == "lateral" else dynamic.lateral_ratio
    keys = [key for key in VIEWS[name].load if key != "decay" or other is None]
    PROJECT.edit({f"dynamic.{key}": None for key in keys + ["kv"] * (name == "earthquake")})
