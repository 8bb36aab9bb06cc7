"""The Piles page's sidebar: whose ground and load, and the piles on it."""

from collections.abc import Callable
from typing import get_args

import streamlit as st

from core.design.interaction.choices import SoilModel
from core.design.piles.design import propose_piles
from core.dynamics.ground_motion import Direction
from core.model.errors import InputError
from core.model.piles import MOST_IN_LINE, Piles
from core.model.project import Design, Project

from ..common import job_line, state, widgets
from ..common.record import record_inputs
from ..common.state import PROJECT, Settings, Slot, TrialSlot
from ..common.widgets import bound, fields

SETTINGS = Settings("piles")
_VIADUCT = {
    "name": "Viaduct pier on bored piles",
    "ground": {
        "water_depth": 3,
        "layers": [
            {"name": "Soft clay", "thickness": 8, "unit_weight": 17, "undrained_strength": 30}
            | {"modulus": 45e3, "poisson_ratio": 0.45, "damping": 0.08},
            {"name": "Stiff clay", "thickness": 6, "unit_weight": 19, "undrained_strength": 110}
            | {"modulus": 140e3, "poisson_ratio": 0.45, "damping": 0.06},
            {"name": "Dense sand", "thickness": 26, "unit_weight": 20, "friction_angle": 37}
            | {"modulus": 250e3, "poisson_ratio": 0.45, "damping": 0.05},
        ],
    },
    "piles": {"installation": "bored", "diameter": 0.75, "length": 21, "rows": 2, "columns": 3}
    | {"spacing": 2.4, "head_depth": 2, "cap_overhang": 0.15, "pier_height": 6, "pier_period": 0.5},
    "load": {"vertical": 4200, "moment_b": 900},
}
_SOURCES = {
    "project": ("My job's ground and load", PROJECT),
    "viaduct": ("Example: a viaduct pier", Slot("viaduct", lambda: Project.parse(_VIADUCT))),
    "bridge": (
        "Example: overloaded piles in soft clay",
        Slot("bridge", lambda: state.examples()["bridge_piles"]),
    ),
}
MODELS = {"winkler": "Winkler springs", "continuum": "Continuum"}
_INSTALLATIONS = {"bored": "Bored", "driven": "Driven", "unknown": "Not stated"}
_HEADS = {"unknown": "Fixed where the cap holds them", "fixed": "Fixed", "free": "Free to turn"}


def chosen_model() -> SoilModel:
    """Of the soil. One choice serves the load curves, the shaking and the report."""
    return "continuum" if SETTINGS.values.get("model") == "continuum" else "winkler"


def model_choice() -> SoilModel:
    widgets.choice(SETTINGS, "model", "Model", MODELS, buttons=True)
    return chosen_model()


def pile_inputs(shaken: bool) -> Slot:
    """The project whose piles are being edited."""
    with st.sidebar:
        source = widgets.choice(
            *(SETTINGS, "source", "Ground and load"),
            {key: label for key, (label, _) in _SOURCES.items()},
            help="Your own ground is set on the Site page, and its piles are saved with it.",
        )
    slot = _SOURCES[source][1]
    if slot.get().piles is None:
        slot = trial = _trial_piles()
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(
                "Trial piles for your ground and load. They join the job once you keep or change "
                "them.",
                width="content",
            )
            st.button(
                "Keep these piles", on_click=trial.keep, type="tertiary", icon=":material/add:"
            )
    # The footing's code, bearing factors and kh take no part in the piles' results.
    piled = slot.get().design().changed(footing=None, dynamic=None)
    job_line.showing(piled, job_line.EXAMPLE * (source != "project"), slot=_SOURCES[source][1])
    with st.sidebar:
        if shaken:
            _shaking(slot)
        fields(*_paths("diameter", "length"), slot=slot)
        for column, key in zip(st.columns(2), ("rows", "columns"), strict=True):
            with column:
                _count(slot, key)
        fields(*_paths("spacing", "head_depth"), slot=slot)
        _choices(slot)
        _load(slot)
        with st.expander("Sideways load and downdrag"):
            help = "A cap holds the heads only in a direction with two or more lines of piles."
            _select(slot, "head", "Pile heads", _HEADS, help)
            fields(*_paths("deflection_limit", "settling_depth"), slot=slot)
        with st.expander("Pile material and cap"):
            keys = "modulus", "unit_weight", "tensile_strength", "cap_thickness", "cap_overhang"
            fields(*_paths(*keys), "concrete.strength", slot=slot)
        with st.expander("Methods and criteria"):
            fields("criteria.safety_factor", "criteria.settlement_limit", slot=slot)
            _select(
                slot, "clay_method", "Adhesion in clay", {"tomlinson": "Tomlinson", "api": "API"}
            )
            keys = "adhesion", "interface_friction", "earth_pressure", "tip_nc", "tip_nq"
            fields(*_paths(*keys), slot=slot)
    return slot


def search(slot: Slot, find: Callable[[Design], Design]) -> None:
    """Put a search's piles in the slot. The footing stays, since other pages work on it."""
    slot.set(slot.get().changed(piles=find(slot.get().design()).piles))


def _trial_piles() -> TrialSlot:
    """The least group that passes or, if none does, an ordinary one whose checks will say why."""
    design = PROJECT.get().design()

    def proposed() -> Piles | None:
        try:
            return propose_piles(design).piles
        except InputError:
            length = min(max(round(0.6 * design.ground.bottom), 1), 20)
            return Piles(installation="bored", diameter=0.6, rows=2, columns=2, length=length)

    return TrialSlot(
        "project", PROJECT.default, "piles", state.cached("trial piles", design, proposed)
    )


def _paths(*keys: str) -> list[str]:
    return [f"piles.{key}" for key in keys]


def _count(slot: Slot, key: str) -> None:
    path, about = f"piles.{key}", Piles.quantity(key)
    assert about is not None
    value = widgets.value_at(slot.get(), path)
    binding = bound(f"{slot.name}.{path}", value, lambda new: slot.edit({path: new}))
    st.number_input(about.label, min_value=1, max_value=MOST_IN_LINE, help=about.help, **binding)


def _select(slot: Slot, key: str, label: str, labels: dict[str, str], help: str = "") -> None:
    path = f"piles.{key}"
    st.selectbox(
        label,
        list(labels),
        format_func=labels.__getitem__,
        help=help or None,
        **bound(
            f"{slot.name}.{path}",
            widgets.value_at(slot.get(), path) or "unknown",
            lambda new: slot.edit({path: None if new == "unknown" else new}),
        ),
    )


def _choices(slot: Slot) -> None:
    left, right = st.columns(2)
    with left:
        _select(slot, "shape", "Section", {"circle": "Round", "square": "Square"})
    with right:
        help = (
            "In sand, boring leaves a third of the tip resistance; driving adds 40 % to friction. "
            "Piles are taken as bored if this is not stated."
        )
        _select(slot, "installation", "Installation", _INSTALLATIONS, help)


def _load(slot: Slot) -> None:
    load, footing = slot.get().load, slot.get().footing
    per = "line_" if footing and footing.shape == "strip" else ""
    with st.expander("Load", expanded=True):
        split = load is not None and load.vertical is None
        fields(
            *(("load.dead", "load.live") if split else ("load.vertical",)),
            slot=slot,
            across=1 + split,
            kind=f"{per}force",
        )
        if load is not None:
            fields("load.moment_b", "load.moment_l", slot=slot, kind=f"{per}moment")
            fields("load.shear_b", "load.shear_l", slot=slot, kind=f"{per}force")
            widgets.field("load.height", slot)
            if load.cases:
                st.caption("With the load cases under Loads, on the Footing page.")


def _shaking(slot: Slot) -> None:
    left, right = st.columns(2, vertical_alignment="bottom")
    with left:
        widgets.choice(SETTINGS, "direction", "Direction", get_args(Direction))
    box = right.popover(
        "Record", icon=":material/upload:", width="stretch", key="record", on_change="rerun"
    )
    if box.open:
        with box:
            record_inputs(SETTINGS)
    piles = slot.get().piles
    has_pier = piles is not None and piles.pier_height is not None

    def set_pier(wanted: bool) -> None:
        height, period = (6.0, 0.5) if wanted else (None, None)
        slot.edit({"piles.pier_height": height, "piles.pier_period": period})

    help = "The vertical load is the mass. Without a pier it sits at the pile heads."
    st.checkbox(
        "The mass is on a pier", help=help, **bound(f"{slot.name}.pier", has_pier, set_pier)
    )
    if has_pier:
        fields(*_paths("pier_height", "pier_period"), slot=slot)
