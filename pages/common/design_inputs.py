"""Inputs for the tables of a design: footing, load, criteria, methods and sizing."""

from typing import get_args

import streamlit as st

from core.design import sizing
from core.design.compare import describe
from core.model.choices import SettlementMethod, spelled
from core.model.errors import InputError
from core.model.footing import SIDEWAYS, Shape

from . import show, state
from .frame import Unfinished
from .project_menu import basis_choice
from .state import PROJECT, Slot
from .widgets import bound, field, field_choice, fields


def shape_input(slot: Slot = PROJECT) -> None:
    """A pad's load is a force and a strip's a force per length, so one is turned into the other."""
    footing = slot.get().need_footing()

    def reshape(shape: Shape) -> None:
        before = slot.get()
        moved, turns = before.reshaped(shape), (shape == "strip") != (footing.shape == "strip")
        if turns and before.load and moved.load:
            # A load that is turned back unedited is the one that it was.
            was, became = state.SHARED.values.pop("turned load", (None, None))
            pair = [before.load.model_dump(mode="json"), moved.load.model_dump(mode="json")]
            if became == pair[0]:
                moved = moved.changed(load=was)
            else:
                state.SHARED.values["turned load"] = pair
        slot.set(moved)
        if moved.load and turns:
            load = state.units().text(
                moved.load.service, "line_force" if shape == "strip" else "force"
            )
            state.tell(f"The load is now {load}. Check it.")

    binding = bound(f"{slot.name}.shape", footing.shape, reshape)
    st.selectbox("Shape", get_args(Shape), format_func=spelled, **binding)


def footing_inputs(slot: Slot = PROJECT) -> None:
    """Shape, size and depth."""
    footing = slot.get().need_footing()
    first, second = st.columns(2)
    with first:
        shape_input(slot)
    with second:
        field("footing.depth", slot)
    first, second = st.columns(2)
    with first:
        # A square may have been saved with its length, which must not stay behind.
        length = footing.length if footing.shape == "rectangle" else None
        field(
            "footing.width",
            slot,
            edit=lambda new: slot.edit({"footing.width": new, "footing.length": length}),
        )
    if footing.shape == "rectangle":
        with second:
            field("footing.length", slot)


def load_inputs(slot: Slot = PROJECT) -> None:
    """Service loads, as one vertical load or as dead and live."""
    project = slot.get()
    load, strip = project.load, project.footing is not None and project.footing.shape == "strip"
    force, moment = ("line_force", "line_moment") if strip else ("force", "moment")
    split = load is not None and load.vertical is None
    if split:
        fields("load.dead", "load.live", slot=slot, kind=force)
    else:
        field(
            "load.vertical",
            slot,
            kind=force,
            edit=lambda new: slot.edit({"load": None} if new is None else {"load.vertical": new}),
        )
    if load is None:
        return

    def regroup(apart: bool) -> None:
        total = load.service
        dead, live, vertical = (total, 0.0, None) if apart else (None, None, total)
        slot.edit({"load.dead": dead, "load.live": live, "load.vertical": vertical})

    if load.cases:
        names = show.plain(", ".join(case.name or case.kind for case in load.cases))
        st.caption(f"With the load cases {names}. They are under Loads, on the Footing page.")
    else:
        help = "The dead load is then tried alone too. Codes, and the concrete, factor them apart."
        binding = bound(f"{slot.name}.split", split, regroup)
        st.checkbox("Give dead and live load apart", help=help, **binding)
    with st.expander("Moments and shears", expanded=any(getattr(load, key) for key in SIDEWAYS)):
        sides = "b" if strip else "bl"
        fields(*(f"load.moment_{side}" for side in sides), slot=slot, kind=moment)
        fields(*(f"load.shear_{side}" for side in sides), slot=slot, kind=force)
        field("load.height", slot)
        st.caption("These act in every combination. For wind or an earthquake, add a load case.")


def criteria_inputs(slot: Slot = PROJECT) -> None:
    """Safety factors, the settlement limit and the basis. A code has factors of its own."""
    by_code = slot.get().criteria.code != "allowable"
    with st.expander("Criteria"):
        if slot is not PROJECT:
            basis_choice(slot)
        keys = ["safety_factor", "settlement_limit", "sliding_factor", "stability_factor"]
        fields(
            *(f"criteria.{key}" for key in (keys[1:2] if by_code else keys)),
            "dynamic.kh",
            slot=slot,
        )
        if not by_code:
            help = "Net leaves out the weight of the footing and its backfill."
            field_choice("criteria.basis", "Pressures", slot, help)
        help = "Otherwise a base on clay may take a shear of 0.4 of its load at most."
        field_choice("criteria.sealed_base", "Neither water nor air can reach the base", slot, help)


def method_inputs(slot: Slot = PROJECT) -> None:
    """Every choice of method."""
    methods = slot.get().methods
    with st.expander("Methods"):
        field_choice("methods.bearing", "Bearing factors", slot)
        field_choice("methods.depth_factors", "Depth factors", slot)
        field_choice("methods.inclination_factors", "Inclination factors", slot)
        if slot.get().criteria.code == "allowable":
            help = "The footing and backfill then count in the eccentricity and the inclination."
            field_choice("methods.steadying_weight", "Its weight steadies the footing", slot, help)
        if methods.bearing != "aashto":
            field_choice("methods.water", "Water table by", slot)
        field_choice(
            "methods.layering",
            "Layered ground",
            slot,
            "The layered rule is fitted to limit analysis, and is instant. Limit analysis solves "
            "your own layers, in minutes. The spread is for checking hand calculations, and can be "
            "far too high.",
        )
        field_choice("methods.two_clays", "Two clays by", slot)
        field("methods.punching_coefficient", slot)
        automatic = methods.settlement is None
        st.checkbox(
            "Choose settlement methods from each layer's parameters",
            **bound(
                f"{slot.name}.automatic",
                automatic,
                lambda on: slot.edit({"methods.settlement": None if on else []}),
            ),
        )
        if methods.settlement is not None:
            st.multiselect(
                "Settlement by",
                get_args(SettlementMethod),
                format_func=spelled,
                placeholder="Left out",
                help="A layer takes the first immediate method that it has parameters for.",
                **bound(
                    f"{slot.name}.settlement",
                    list(dict.fromkeys(methods.settlement)),
                    lambda new: slot.edit({"methods.settlement": new}),
                ),
            )
        field_choice("methods.stress", "Stress spread", slot)
        field_choice(
            "methods.sublayers",
            "Integration through a layer",
            slot,
            "Midpoint and Simpson copy a hand calculation.",
        )
        field_choice("methods.elastic_point", "Elastic settlement of", slot)
        field("methods.creep_years", slot)


def size_button(slot: Slot = PROJECT) -> None:
    """Finds the least footing, with its rules folded under it."""

    def resize(search_depth: bool) -> None:
        project = slot.get()
        sized = (
            sizing.cheapest(project, PROJECT.get().rates) if search_depth else sizing.size(project)
        )
        if not sized.found:
            raise InputError("", sized.advice)
        slot.set(project.changed(footing=sized.design.footing))
        state.tell(f"Least footing: {describe(sized.design, state.units())}. {sized.advice}")

    first, second = st.columns(2)
    first.button(
        "Least size",
        key=f"{slot.name}.size",
        type="primary",
        width="stretch",
        help="The least plan size that passes every check at this depth.",
        on_click=state.attempt,
        args=(resize, False),
    )
    second.button(
        "Least cost",
        key=f"{slot.name}.cheapest",
        width="stretch",
        help="Searches depth too, at the unit rates on the Compare page.",
        on_click=state.attempt,
        args=(resize, True),
    )


def sizing_inputs(slot: Slot = PROJECT, deepest: bool = True) -> None:
    """The rules of the search. `deepest` belongs to the search for the least cost."""
    keys = ["step", "min_width", "max_width", "max_length", *["max_depth"] * deepest]
    with st.expander("Sizing rules"):
        fields(*(f"sizing.{key}" for key in keys), slot=slot)
        st.caption("A rectangle keeps its length ratio until a side meets its limit.")


def offer_footing() -> None:
    """If the project has no footing, says so, offers one, and ends the page."""
    project = PROJECT.get()
    if project.footing is None:
        st.info("This project has no footing. Its piles, if it has any, are on the Piles page.")
        footing = {"width": 2.0, "depth": min(1.0, project.ground.bottom / 2)}
        st.button(
            "Add a footing", on_click=state.attempt, args=(PROJECT.edit, {"footing": footing})
        )
        raise Unfinished
