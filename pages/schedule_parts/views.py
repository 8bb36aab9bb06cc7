"""The Schedule page's results."""

import pandas as pd
import streamlit as st

from core.charts.plan import plan_chart
from core.design.schedule.building import schedule
from core.design.schedule.cases import offered_cases
from core.design.schedule.distortion import one_in
from core.design.schedule.result import Schedule
from core.design.schedule.tables import footing_table, joined_table, strap_table, type_table
from core.model.columns import CASE_KINDS, ColumnLoads, listed
from core.model.notices import has_danger
from core.model.project import Design

from ..common import joined, show, state
from ..common.frame import footing_button
from ..common.widgets import choice
from .inputs import SETTINGS


def computed(design: Design, loads: ColumnLoads, cases: list[str] | None, types: int) -> Schedule:
    """The schedule, worked again only when an input has changed."""
    inputs = (design, loads, cases, types, state.PROJECT.get().schedule.boundary)
    with st.spinner(f"Sizing {len(loads.ids):,} footings", show_time=True):
        return state.cached("schedule", inputs, lambda: schedule(*inputs))


def headline(result: Schedule) -> None:
    """The verdict and totals, and the first reason if it fails."""
    units, totals, criteria = state.units(), result.totals, result.design.criteria
    passing, count = result.passing, len(result.footings)
    settlement, slope = result.worst_settlement, result.worst_distortion
    doubt = has_danger(result.warnings)
    colour = "red" if passing < count else "orange" if doubt else "green"
    distorted = ":red[✗ {}]" if result.distortion_passes is False else "{}"
    show.figures(
        (
            "Pass, unverified" if doubt else "Footings that pass",
            f":{colour}[{passing} of {count}]",
            "Each on its own checks. The building's distortion is judged apart.",
        ),
        (
            "Greatest settlement",
            "not checked" if settlement is None else units.text(settlement, "small_length", 3),
            "With the stress from neighbouring footings, where there are coordinates.",
        ),
        (
            "Worst distortion",
            "not checked" if slope is None else distorted.format(one_in(slope)),
            "The slope between neighbours, less the tilt of the whole building. "
            f"The limit is {one_in(criteria.distortion_limit)}.",
        ),
        ("Concrete", units.text(totals.concrete, "volume", 3)),
        ("Steel", units.text(totals.steel, "mass", 3)),
    )
    if not result.passes:
        st.error(show.sentence(result.warnings[0]), icon=":material/error:")


def downloads(result: Schedule) -> None:
    for label, suffix in (("Schedule (xlsx)", ".xlsx"), ("Report (PDF)", ".pdf")):
        joined.download(label, result, "schedule", suffix, state.PROJECT.get())


def plan(result: Schedule, settlement: bool) -> None:
    units, footing = state.units(), result.design.need_footing()
    left, right = st.columns([7, 3])
    with left:
        figure = plan_chart(
            result, units, settlement, width=570, height=300 if result.passes else 250
        )
        source = f"{show.EXACT} Bases at {units.text(footing.depth, 'length')}."
        show.chart(figure, footing_table(result, units), "Footing plan", source, stretch=False)
    with right:
        if any(each.x is not None for each in result.footings):
            joined.download("Plan (DXF)", result, "plan", ".dxf", state.PROJECT.get())
        joined.table(type_table(result, units).iloc[:, :4])
        if result.warnings:
            st.markdown(f":orange-badge[:material/warning: Warnings below: {len(result.warnings)}]")
        st.caption("B lies along X. Shape and length ratio are those on the Footing page.")


def footings(result: Schedule) -> None:
    joined.table(footing_table(result, state.units()))
    st.caption(f"{show.EXACT} Load, pressure and case are those of the highest utilisation.")


def types(result: Schedule) -> None:
    """Each type's quantities, and a way to its full working."""
    units, totals = state.units(), result.totals
    joined.table(type_table(result, units))
    st.caption(
        f"{show.EXACT} In all: {units.text(totals.concrete, 'volume')} of concrete, "
        f"{units.text(totals.steel, 'mass')} of steel with the columns' stubs, and "
        f"{units.text(totals.excavation, 'volume')} of excavation."
    )
    if designs := {each.name: each.design for each in result.types if not each.joined}:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            name = choice(SETTINGS, "type", "See the working of type", list(designs))
            footing_button(designs[name])


def joined_footings(result: Schedule) -> None:
    """One combined, strip or strapped footing in full, and then a table of them all."""
    units, found = state.units(), {each.name: each for each in result.types if each.joined}
    if not found:
        st.info("No pads overlap or cross a boundary, so none is combined or strapped.")
        return
    labels = {
        name: f"{name}: {each.form.lower()} under {listed(each.joined.columns, 4)}"
        for name, each in found.items()
        if each.joined
    }
    left, right = st.columns([1, 3])
    with left:
        each = found[choice(SETTINGS, "joined", "Footing", labels)]
        width, length = (units.text(side, "length") for side in (each.width, each.length))
        st.markdown(
            f"**{width} × {length}**, and {units.text(each.each.thickness, 'thickness')} thick."
        )
    with right:
        joined.diagrams(each, SETTINGS)
    joined.steel_and_checks(result, each, result.warnings)
    joined.table(joined_table(result, units))
    if len(straps := strap_table(result, units)):
        joined.table(straps)


def load_cases(loads: ColumnLoads, result: Schedule) -> None:
    """How each case of the file was understood."""
    units, rows = state.units(), []
    for name, case in offered_cases(loads).items():
        vertical = units.show(case.actions[..., 0][case.given], "force")
        rows.append(
            {
                "Case": name,
                "Read as": CASE_KINDS[case.kind],
                "Sized on": "Yes" if name in result.cases else "",
                units.title("Least load", "force"): vertical.min(),
                units.title("Greatest load", "force"): vertical.max(),
            }
        )
    joined.table(pd.DataFrame(rows))
    st.caption("Cases are judged by their names. A negative load is uplift.")
