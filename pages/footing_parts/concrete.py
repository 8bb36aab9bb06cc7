"""The concrete design of the working footing: inputs, result, drawings, checks and working."""

import streamlit as st

from core.charts.reinforcement import reinforcement_plan, reinforcement_section
from core.design.concrete.reinforce import Reinforcement, reinforce
from core.model.concrete import Concrete
from core.model.errors import QallowError

from ..common import show, state
from ..common.state import PROJECT
from ..common.widgets import bound, field, field_choice


def concrete_panel() -> None:
    """Bad input ends in a sentence here, so that the rest of the page still shows."""
    headline = st.container()
    inputs, drawings = st.columns([1, 2])
    with inputs:
        _inputs()
    project = PROJECT.get()
    try:
        # The defaults stand in the boxes above, so they need no warning that they were assumed.
        result = reinforce(project.edited({"concrete": project.concrete or Concrete()}))
    except QallowError as error:
        headline.info(
            show.plain(f"The concrete cannot be designed. {error}."), icon=":material/info:"
        )
        return
    with headline:
        _headline(result)
    with drawings:
        _drawings(result)
    show.warnings(result.warnings)
    show.checks(result.checks)
    show.working(result.working, key="concrete.working")


def _inputs() -> None:
    project = PROJECT.get()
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
        field_choice("concrete.code", "Code", help="Mabhas 9 is Iran's concrete code.")
    for place, (path, label) in zip(places, boxes.items(), strict=False):
        with place:
            field(path, label=label)
    st.checkbox(
        "Include in the project and its report",
        **bound(
            "concrete.kept",
            project.concrete is not None,
            lambda kept: PROJECT.edit({"concrete": Concrete() if kept else None}),
        ),
    )


def _headline(result: Reinforcement) -> None:
    units = state.units()
    given = result.design.need_footing().thickness is not None
    origin = "As given for the footing." if given else "The least that passes shear and bending."
    show.figures(
        ("Concrete checks", ":green[✓ Pass]" if result.passes else ":red[✗ Fail]"),
        ("Thickness h", units.text(result.thickness, "length"), origin),
        ("Effective depth d", units.text(result.effective_depth, "length"), "To the bars' centre."),
        (
            f"Steel along {result.heavier.along}",
            units.text(result.steel_area, result.slab.kind("steel_area")),
            "Required in the heavier direction.",
        ),
    )


def _drawings(result: Reinforcement) -> None:
    units, strip = state.units(), result.slab.strip
    st.markdown(
        f"**Along B:** {result.along_b.text(units)}. **Along L:** {result.along_l.text(units)}. "
        f"These bars weigh {units.text(result.steel_mass, 'mass')}{' a metre' * strip}."
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        show.drawing(reinforcement_plan(result, units, 220), "Plan of the bars", stretch=False)
        show.drawing(reinforcement_section(result, units, 220), "Section with bars", stretch=False)
    st.caption(show.EXACT)
