"""The Schedule page's results."""

import pandas as pd
import streamlit as st

from core.charts.plan import plan_chart
from core.design.schedule.building import schedule
from core.design.schedule.cases import offered_cases
from core.design.schedule.distortion import one_in
from core.design.schedule.result import Schedule
from core.design.schedule.tables import footing_table, schedule_sheets, type_table
from core.model.columns import CASE_KINDS, ColumnLoads
from core.model.notices import has_danger
from core.model.project import Design
from core.report.workbook import workbook

from ..common import show, state
from ..common.frame import footing_button
from ..common.widgets import choice
from .inputs import SETTINGS


def computed(design: Design, loads: ColumnLoads, cases: list[str] | None, types: int) -> Schedule:
    """The schedule, worked again only when an input has changed."""
    inputs = (design, loads, cases, types)
    with st.spinner(f"Sizing {len(loads.ids):,} footings", show_time=True):
        return state.cached("schedule", inputs, lambda: schedule(*inputs))


def headline(result: Schedule) -> None:
    """The verdict and totals, and the first reason if it fails."""
    units, totals, criteria = state.units(), result.totals, result.design.criteria
    passing, count = sum(footing.passes for footing in result.footings), len(result.footings)
    settlement, slope = result.worst_settlement, result.worst_distortion
    doubt = has_danger(result.warnings)
    colour = "red" if passing < count else "orange" if doubt else "green"
    show.figures(
        ("Pass, unverified" if doubt else "Footings that pass", f":{colour}[{passing} of {count}]"),
        (
            "Greatest settlement",
            "not checked" if settlement is None else units.text(settlement, "small_length", 3),
            "With the stress from neighbouring footings, where there are coordinates.",
        ),
        (
            "Worst distortion",
            "not checked" if slope is None else one_in(slope),
            "The slope between neighbours, less the tilt of the whole building. "
            f"The limit is {one_in(criteria.distortion_limit)}.",
        ),
        ("Concrete", units.text(totals.concrete, "volume", 3)),
        ("Steel", units.text(totals.steel, "mass", 3)),
    )
    if not result.passes:
        st.error(show.sentence(result.warnings[0]), icon=":material/error:")


def downloads(result: Schedule) -> None:
    units, project = state.units(), state.PROJECT.get()

    def report() -> bytes:
        from core.report.pdf import schedule_report

        return schedule_report(result, units, project)

    def sheets() -> bytes:
        return workbook(schedule_sheets(result, units))

    show.download("Schedule (xlsx)", sheets, "schedule.xlsx", show.XLSX)
    show.download("Report (PDF)", report, "schedule.pdf", "application/pdf")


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
        _table(type_table(result, units).iloc[:, :4])
        if result.warnings:
            st.markdown(f":orange-badge[:material/warning: Warnings below: {len(result.warnings)}]")
        st.caption("B lies along X. Shape and length ratio are those on the Footing page.")


def footings(result: Schedule) -> None:
    _table(footing_table(result, state.units()))
    st.caption(f"{show.EXACT} Load, pressure and case are those of the highest utilisation.")


def types(result: Schedule) -> None:
    """Each type's quantities, and a way to its full working."""
    units, totals = state.units(), result.totals
    _table(type_table(result, units))
    st.caption(
        f"{show.EXACT} In all: {units.text(totals.concrete, 'volume')} of concrete, "
        f"{units.text(totals.steel, 'mass')} of steel with the columns' stubs, and "
        f"{units.text(totals.excavation, 'volume')} of excavation."
    )
    if designs := {each.name: each.design for each in result.types}:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            name = choice(SETTINGS, "type", "See the working of type", list(designs))
            footing_button(designs[name])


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
    _table(pd.DataFrame(rows))
    st.caption("Cases are judged by their names. A negative load is uplift.")


def _table(table: pd.DataFrame) -> None:
    numbers = {
        str(name): st.column_config.NumberColumn(
            format="%.0f" if values.abs().max() >= 500 else "%.2f"
        )
        for name, values in table.select_dtypes(float).items()
    }
    st.dataframe(table, hide_index=True, column_config=numbers, placeholder="–")
