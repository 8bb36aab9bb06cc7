"""The concrete design of the working footing: inputs, result, drawings, checks and working."""

from collections.abc import Sequence

import streamlit as st

from core.charts.reinforcement import reinforcement_plan, reinforcement_section
from core.design.concrete.reinforce import Reinforcement, reinforce
from core.design.customary import usual_concrete
from core.model.concrete import NUMBERED_BARS, bar_name
from core.model.errors import QallowError
from core.model.notices import verdict_of

from ..common import show, state
from ..common.state import PROJECT, Slot, TrialSlot
from ..common.widgets import bound, field, field_choice


def concrete_panel(of_the_ground: Sequence[str] = ()) -> None:
    """Bad input ends in a sentence here, so that the rest of the page still shows.

    The ground's warnings count in the verdict, since the footing's size stands on the ground.
    """
    headline = st.container()
    inputs, drawings = st.columns([1, 2])
    with inputs:
        _inputs()
    project = PROJECT.get()
    try:
        # The defaults stand in the boxes above, so they need no warning that they were assumed.
        result = reinforce(project.edited({"concrete": usual_concrete(project)}))
    except QallowError as error:
        headline.info(
            show.sentence(f"The concrete cannot be designed. {error}"), icon=":material/info:"
        )
        return
    with headline:
        _headline(result, of_the_ground)
    with drawings:
        _drawings(result)
    show.warnings(result.warnings)
    show.checks(result.checks, of_the_ground)
    show.working(result.working, key="concrete.working")


def _inputs() -> None:
    project = PROJECT.get()
    slot = (
        PROJECT
        if project.concrete
        else TrialSlot("project", PROJECT.default, "concrete", usual_concrete(project))
    )
    strip = project.footing is not None and project.footing.shape == "strip"
    boxes = {
        "concrete.strength": None,
        "concrete.steel_yield": None,
        "concrete.column_b": "Wall thickness" if strip else None,
        **({} if strip else {"concrete.column_l": None}),
        "concrete.bar_diameter": None,
        "concrete.cover": None,
        "concrete.thickness_step": None,
    }
    code, *places = (
        place for _ in range(4) for place in st.columns(2, vertical_alignment="bottom")
    )
    with code:
        field_choice("concrete.code", "Code", slot, help="Mabhas 9 is Iran's concrete code.")
    for place, (path, label) in zip(places, boxes.items(), strict=False):
        with place:
            if path == "concrete.bar_diameter" and state.units().system == "US":
                _bar_number(slot)
            else:
                field(path, slot, label)
    help = "An edge column stands flush with one end of the width; a corner one, of both sides."
    field_choice("concrete.position", "The column's place", slot, help)
    st.checkbox(
        "Include in the project and its report",
        **bound(
            "concrete.kept",
            project.concrete is not None,
            lambda kept: PROJECT.edit({"concrete": usual_concrete(project) if kept else None}),
        ),
    )


def _bar_number(slot: Slot) -> None:
    own = usual_concrete(slot.get()).bar_diameter
    sizes = {bar_name(size): size for size in (*NUMBERED_BARS.values(), own)}
    binding = bound(
        "project.concrete.bar",
        bar_name(own),
        lambda new: slot.edit({"concrete.bar_diameter": sizes[new]}),
    )
    st.selectbox("Bars", list(sizes), help="Of the bottom bars.", **binding)


def _headline(result: Reinforcement, warnings: Sequence[str]) -> None:
    units = state.units()
    given = result.design.need_footing().thickness is not None
    origin = "As given for the footing." if given else "The least that passes shear and bending."
    show.figures(
        ("Concrete checks", show.verdict(verdict_of(result.passes, warnings))),
        ("Thickness h", units.text(result.thickness, "thickness"), origin),
        (
            "Effective depth d",
            units.text(result.effective_depth, "thickness"),
            "To the bars' centre.",
        ),
        (
            f"Steel along {result.heavier.along}",
            units.text(result.steel_area, result.slab.kind("steel_area")),
            "Required in the heavier direction.",
        ),
    )


def _drawings(result: Reinforcement) -> None:
    units, strip = state.units(), result.slab.strip
    top = "".join(f"**Top, along {bars.along}:** {bars.text(units)}. " for bars in result.top)
    dowels = units.text(result.joint.dowels, area := result.slab.kind("steel_area"))
    if face := result.joint.tension_dowels:
        dowels += f", with {units.text(face, area)} on each face that a moment pulls"
    st.markdown(
        f"**Along B:** {result.along_b.text(units)}. **Along L:** {result.along_l.text(units)}. "
        f"{top}These bars weigh {units.text(result.steel_mass, 'mass')}{' a metre' * strip}. "
        f"**Dowels:** {dowels}."
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        show.drawing(reinforcement_plan(result, units, 220), "Plan of the bars", stretch=False)
        show.drawing(reinforcement_section(result, units, 220), "Section with bars", stretch=False)
    st.caption(show.EXACT)
