"""The Schedule page's comparison of pads, a raft and piles."""

from dataclasses import replace

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.charts.plan import plan_chart
from core.design.schemes import tables
from core.design.schemes.compare import Schemes, schemes
from core.design.schemes.pads import PadScheme
from core.design.schemes.piles import PileScheme
from core.design.schemes.raft import RaftScheme
from core.design.schemes.result import Scheme
from core.model.columns import ColumnLoads
from core.model.project import Design

from ..common import joined, show, state
from ..common.state import PROJECT
from ..common.widgets import bound, field, switch
from . import inputs
from .inputs import SETTINGS

_CHEAPEST = "cheapest"
_CHOICES = {_CHEAPEST: "The cheapest that passes", "pads": "Pads", "raft": "Raft", "piles": "Piles"}


def panel(
    design: Design,
    loads: ColumnLoads,
    cases: list[str] | None,
    top: DeltaGenerator,
    actions: DeltaGenerator,
) -> None:
    """The headline goes in `top`, and the downloads in `actions`."""
    with st.sidebar:
        field("schedule.raft_settlement_limit")
        inputs.rates()
    project, units = PROJECT.get(), state.units()
    # Choosing a scheme, or naming the job, changes none of them.
    rules = project.schedule.changed(scheme=None)
    job = project.with_design(design).changed(schedule=rules, building=None, job={})
    with top, st.spinner(f"Designing three schemes for {len(loads.ids):,} columns", show_time=True):
        result = state.cached("schemes", (job, loads, cases), lambda: schemes(job, loads, cases))
    result = replace(result, asked=project.schedule.scheme)
    with top:
        _headline(result)
    with actions:
        for label, suffix in (("Schemes (xlsx)", ".xlsx"), ("Report (PDF)", ".pdf")):
            joined.download(label, result, "schemes", suffix, project)
    chosen = result.chosen
    left, right = st.columns([7, 3])
    with right:
        _chooser()
        by_settlement = switch(SETTINGS, "by_settlement", "Colour by settlement")
        if (drawing := chosen.drawing) and drawing.surveyed:
            joined.download("Plan (DXF)", result, "plan", ".dxf", project)
        if chosen.remedy and result.best.passes:
            st.error(show.sentence(chosen.remedy))
        if chosen.warnings:
            st.markdown(f":orange-badge[:material/warning: Warnings below: {len(chosen.warnings)}]")
    comparison = tables.comparison_table(result, units)
    with left:
        if drawing:
            figure = plan_chart(drawing, units, by_settlement, width=570, height=250)
            source = f"{show.EXACT} {chosen.title}: {show.plain(chosen.described(units))}."
            show.chart(figure, comparison, "Scheme plan", source, stretch=False)
    joined.table(comparison.drop(columns="Design"))
    st.caption(show.plain(tables.rates_text(project.rates, units)))
    _details(chosen)
    show.warnings(chosen.warnings, here=True)


def _headline(result: Schemes) -> None:
    units = state.units()
    for place, each in zip(st.columns(3), result.every, strict=True):
        mark = (": cheapest" if each.passes else ": nearest") * (
            each is result.best and bool(each.checks)
        )
        cost = "" if each.cost is None else f" · cost {each.cost:,.0f}"
        place.metric(
            f"{each.title}{mark}",
            show.verdict(each) + cost,
            help="The cost is at the rates in the sidebar.",
        )
        place.caption(show.plain(each.described(units)))
    for advice in result.advice:
        st.error(show.sentence(advice), icon=":material/error:")


def _chooser() -> None:
    def store(name: str) -> None:
        PROJECT.edit({"schedule.scheme": None if name == _CHEAPEST else name})

    st.selectbox(
        "Chosen scheme",
        list(_CHOICES),
        format_func=_CHOICES.__getitem__,
        help="It is shown here, and goes in the report, the workbook and the plan.",
        **bound("schedule.scheme", PROJECT.get().schedule.scheme or _CHEAPEST, store),
    )


def _details(scheme: Scheme) -> None:
    units, footing = state.units(), PROJECT.get().footing
    if isinstance(scheme, PadScheme):
        joined.table(tables.depth_table(scheme, units))
        st.button(
            f"Found the job's footings at {units.text(scheme.depth, 'length')}",
            on_click=state.attempt,
            args=(PROJECT.edit, {"footing.depth": scheme.depth}),
            disabled=footing is None or footing.depth == scheme.depth,
            help="The other views then show this scheme, footing by footing.",
        )
        return
    if isinstance(scheme, RaftScheme) and scheme.plan:
        facts = (
            f"{label}: **{show.plain(value)}**" for label, value in tables.raft_facts(scheme, units)
        )
        st.markdown(" · ".join(facts))
    if isinstance(scheme, PileScheme) and scheme.caps:
        joined.table(tables.cap_type_table(scheme, units))
        joined.table(tables.cap_table(scheme, units))
    if scheme.checks:
        show.checks(scheme.checks, scheme.warnings)
