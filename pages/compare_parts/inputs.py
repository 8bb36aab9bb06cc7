"""The Compare page's sidebar: adding, editing, copying and removing alternatives, and the rates."""

from functools import partial

import streamlit as st

from core.design.compare import named_alternatives
from core.design.piles.design import propose_piles

from ..common import design_inputs, state
from ..common.frame import footing_button
from ..common.state import PROJECT, AlternativeSlot, Settings, Slot
from ..common.widgets import bound, choice, field, fields


def alternative_inputs(settings: Settings) -> Slot | None:
    """Draws the sidebar, and returns the alternative that is being edited."""
    project = PROJECT.get()
    first, second = st.columns(2)
    first.button(
        "My footing",
        key="add.footing",
        help="Adds the design on the Footing page.",
        args=(state.add_alternative, project),
        disabled=project.footing is None,
        icon=":material/add:",
        width="stretch",
        on_click=state.attempt,
    )
    second.button(
        "Piles",
        key="add.piles",
        help="Adds the least pile group for the same ground and load.",
        args=(_add_piles, settings),
        icon=":material/add:",
        width="stretch",
        on_click=state.attempt,
    )
    slot = _editor(settings) if project.alternatives else None
    with st.expander("Unit rates"):
        units = state.units()
        for key, kind in (
            ("concrete", "volume"),
            ("steel", "mass"),
            ("excavation", "volume"),
            ("boring", "volume"),
        ):
            path, size = f"rates.{key}", units.store(1.0, kind)
            st.number_input(
                f"{key.capitalize()}, per {units.label(kind)}",
                value=None,
                format="%g",
                **bound(
                    path,
                    float(f"{getattr(project.rates, key) * size:.6g}"),
                    partial(_set_rate, path, size),
                ),
            )
        st.caption("In any one currency. The first values are placeholders.")
    return slot


def _add_piles(settings: Settings) -> None:
    """For the alternative that is being edited, or else for the working design."""
    project = PROJECT.get()
    designs = project.alternatives or (project.design(),)
    editing = int(settings.values.get("editing", 0))
    piles = propose_piles(designs[editing if editing < len(designs) else 0])
    if not project.alternatives and project.footing is not None:
        state.add_alternative(project)
    state.add_alternative(piles)


def _set(slot: Slot, path: str, value: object) -> None:
    slot.edit({path: value})


def _set_rate(path: str, size: float, rate: float | None) -> None:
    PROJECT.edit({path: rate and rate / size})


def _editor(settings: Settings) -> Slot:
    designs = PROJECT.get().alternatives
    named = named_alternatives(PROJECT.get(), state.units())
    names = {str(index): f"{index + 1}. {design.name}" for index, design in enumerate(named)}
    index = int(choice(settings, "editing", "Edit", names))
    slot, design = AlternativeSlot(f"alternative{index}", PROJECT.default, index), designs[index]

    def copy() -> None:
        state.add_alternative(design, design.name)
        settings.values["editing"] = str(len(designs))

    with st.container(horizontal=True, gap="xsmall"):
        st.button(
            "Copy",
            icon=":material/content_copy:",
            width="stretch",
            on_click=state.attempt,
            args=(copy,),
        )
        others = designs[:index] + designs[index + 1 :]
        st.button(
            "Remove",
            icon=":material/delete:",
            width="stretch",
            on_click=lambda: PROJECT.set(PROJECT.get().changed(alternatives=others)),
        )
    st.text_input(
        "Name",
        **bound(f"{slot.name}.name", named[index].name, lambda new: slot.edit({"name": new})),
    )
    if design.footing is not None:
        design_inputs.footing_inputs(slot)
        design_inputs.size_button(slot)
    elif design.piles is not None:
        fields("piles.diameter", "piles.length", "piles.spacing", slot=slot)
        for column, key in zip(st.columns(2), ("rows", "columns"), strict=True):
            path = f"piles.{key}"
            column.number_input(
                key.capitalize(),
                1,
                **bound(
                    f"{slot.name}.{path}", getattr(design.piles, key), partial(_set, slot, path)
                ),
            )
    field("ground.water_depth", slot)
    design_inputs.load_inputs(slot)
    design_inputs.criteria_inputs(slot)
    if design.footing is not None:
        design_inputs.method_inputs(slot)
        footing_button(design, stretch=True)
    return slot
