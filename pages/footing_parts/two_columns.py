"""The job's column and a second one, on a combined footing or on pads with a strap."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.charts.plan import plan_chart
from core.design.schedule.pair import two_columns
from core.design.schedule.result import Schedule
from core.model.errors import QallowError
from core.model.job import SecondColumn
from core.model.project import Project
from core.model.units import figure

from ..common import joined, show, state
from ..common.state import PROJECT, Settings, Slot, TrialSlot
from ..common.widgets import field, field_choice

_SETTINGS = Settings("two_columns")


def two_columns_panel(top: DeltaGenerator, actions: DeltaGenerator) -> None:
    """The headline goes in `top`, and the downloads in `actions`."""
    slot = _slot()
    inputs, drawings = st.columns([1, 2])
    with inputs:
        _inputs(slot)
    project, units = slot.get(), state.units()
    try:
        result = state.cached(
            "two columns", project, lambda: show.slow(project, two_columns, project)
        )
    except QallowError as error:
        top.error(show.sentence(error), icon=":material/error:")
        return
    with top:
        _headline(result)
    titled = project.changed(building=None)
    with actions:
        for label, suffix in (("Report", ".pdf"), ("DXF", ".dxf")):
            joined.download(label, result, "two-columns", suffix, titled)
    each = next((each for each in result.types if each.joined), None)
    with drawings:
        show.drawing(plan_chart(result, units, width=520, height=110), "Plan", stretch=False)
        if each:
            joined.diagrams(each, _SETTINGS, 200)
    if each:
        joined.steel_and_checks(result, each, result.warnings)
    show.warnings(result.warnings)


def _slot() -> Slot:
    """Until one is given, the second column is like the first, and close enough to share."""
    project = PROJECT.get()
    if project.second_column:
        return PROJECT
    own = project.load
    load = {"dead": own.dead, "live": own.live} if own and own.dead else {"dead": 800, "live": 300}
    second = SecondColumn.parse({"spacing": max(3.0, 2 * _side(project)), "load": load})
    return TrialSlot("project", PROJECT.default, "second_column", second)


def _side(project: Project) -> float:
    return project.concrete.column_b if project.concrete else 0.0


def _inputs(slot: Slot) -> None:
    second = slot.get().second_column
    assert second is not None
    loads = ["vertical"] if second.load.vertical else ["dead", "live"]
    keys = ["spacing", *(f"load.{key}" for key in (*loads, "moment_b")), "side", "edge"]
    keys += ["along", "across"] * (second.joined_by == "combined")
    first, *places = (
        p for _ in range(len(keys) // 2 + 1) for p in st.columns(2, vertical_alignment="bottom")
    )
    with first:
        help = "One footing under both, or a pad that is set back and strapped to the second's."
        field_choice("second_column.joined_by", "Joined by", slot, help)
    for place, key in zip(places, keys, strict=False):
        with place:
            field(f"second_column.{key}", slot)
    st.caption("These are the second column's. The first has the load in the sidebar.")


def _headline(result: Schedule) -> None:
    units, settlement = state.units(), result.worst_settlement
    sizes = [
        (
            units.title(each.form, "length"),
            " × ".join(
                figure(units.show(side, "length"), 3)
                for side in (each.width, each.length, each.each.thickness)
            ),
            "Along the columns, across them, and the thickness.",
        )
        for each in reversed(result.types)
    ]
    used = max((each.utilisation or 0.0 for each in result.footings), default=0.0)
    show.figures(
        ("Ground and concrete", show.verdict(result)),
        *sizes,
        ("Settlement", "–" if settlement is None else units.text(settlement, "small_length", 3)),
        ("Utilisation", figure(used, 3), "The highest of the ground's checks; above 1 fails."),
    )
