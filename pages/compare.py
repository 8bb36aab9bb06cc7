"""Compare: alternatives side by side, and two ready-made views of one footing."""

import numpy as np
import pandas as pd
import streamlit as st

from core.charts import comparison as charts
from core.charts.allowable_tables import family_table
from core.charts.ground import section_chart, section_reach
from core.design.check import check
from core.design.compare import (
    Comparison,
    compare,
    differing_inputs,
    on_the_job,
    suggested_alternatives,
    under_every_basis,
)
from core.design.sensitivity import by_bearing_method, swings
from core.model.notices import ranked
from core.model.project import Design, Project
from core.model.units import Units
from pages.common import job_line, show, state
from pages.common.frame import page
from pages.common.layer_grid import layer_grid
from pages.common.site_solves import need_solved
from pages.common.widgets import choice
from pages.compare_parts.inputs import alternative_inputs

SETTINGS = state.Settings("compare")
VIEWS = {
    "table": "Side by side",
    "sections": "Sections",
    "layers": "Edit layers",
    "bases": "Every basis",
    "methods": "Bearing methods",
    "tornado": "What matters most",
}


def text_table(table: pd.DataFrame) -> None:
    cells = table.map(show.plain).rename(index=show.plain, columns=show.plain)
    marks = {
        r"^(✓.*cheapest)$": r":green-background[**\1**]",
        r"^(✓.*)$": r":green[\1]",
        r"^\\!(.*)$": r":orange[**⚠\1**]",
        r"^(✗.*)$": r":red[**\1**]",
    }
    st.table(cells.replace(marks, regex=True), border="horizontal")


def side_by_side(comparison: Comparison, units: Units) -> None:
    few = len(comparison.outcomes) <= 3
    # Names side by side would be cut off, so the legend is in columns.
    height, columns = (420, 1) if few else (290, 3)
    figure = charts.overlay_chart(comparison, units, height, narrow=few, columns=columns)
    if few and figure is not None:
        left, right = st.columns([3, 2])
    else:
        right, left = st.container(), st.container()
    with left:
        text_table(charts.comparison_table(comparison, units))
    if figure is not None:
        with right:
            table = family_table(
                charts.overlay_curves(comparison),
                "Alternative",
                charts.overlay_basis(comparison),
                units,
            )
            show.chart(
                figure,
                table,
                "Comparison",
                f"{show.EXACT} Curves are for a central load; points are the applied pressures.",
            )
    if differences := differing_inputs([each.design for each in comparison.outcomes], units):
        names = [each.name for each in comparison.outcomes]
        with left:
            st.markdown("**Inputs that differ**")
            text_table(pd.DataFrame(differences, index=names).T)


def sections(comparison: Comparison, units: Units) -> None:
    reach = max(section_reach(each.design) for each in comparison.outcomes)
    for start in range(0, len(comparison.outcomes), 3):
        for column, each in zip(st.columns(3), comparison.outcomes[start:], strict=False):
            with column:
                st.markdown(f"**{show.plain(each.name)}**")
                show.drawing(
                    section_chart(each.design, units, reach, 240), each.name, stretch=False
                )
    st.caption("All to one scale.")


def one_footing(view: str, design: Design, units: Units) -> None:
    job_line.showing(design)
    if design.criteria.code != "allowable":
        st.caption("This view is of the allowable pressure, under a global safety factor.")
        design = design.under("allowable")
    result, basis = check(design), design.criteria.basis
    source = f"{show.EXACT} For {show.plain(design.name or 'the working footing')}."
    if view == "methods":
        limits, width = by_bearing_method(design), np.array([design.need_footing().width])
        table = family_table(
            {name: (width, each.row(None)) for name, each in limits.items()}, "Method", basis, units
        )
        show.chart(charts.methods_chart(limits, basis, units), table, "Bearing methods", source)
    else:
        base, found = swings(design)
        if design.methods.layering == "limit_analysis":
            source += " The layered rule stands in for limit analysis here."
        show.chart(
            charts.tornado_chart(base, found, basis, units),
            charts.tornado_table(found, units),
            "What matters most",
            source,
        )
    show.warnings(result.warnings)


def every_basis(project: Project, design: Design, units: Units) -> None:
    """One column, sized to each design basis."""
    job_line.showing(design)
    need_solved(design)
    sized = state.cached(
        "bases",
        (project.rates, design),
        lambda: show.slow(design, under_every_basis, project, design),
    )
    comparison = compare(sized := project.changed(alternatives=sized.alternatives), units)
    text_table(charts.comparison_table(comparison, units))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(
            f"{show.EXACT} The least footing on each basis, with that code's own bearing factors.",
            width="stretch",
        )
        show.download(
            "Report on these", lambda: report(sized, units), "bases-report.pdf", "application/pdf"
        )
    show.warnings(comparison.all_warnings())


def move() -> None:
    state.PROJECT.set(on_the_job(state.PROJECT.get()))


def report(project: Project, units: Units) -> bytes:
    from core.report.pdf import comparison_report

    return comparison_report(project, units)


with page("Compare", "Up to six alternatives, added from any page."):
    with st.sidebar:
        editing = alternative_inputs(SETTINGS)
    project, units = state.PROJECT.get(), state.units()
    if not project.alternatives:
        need_solved(project)
    shown = project if project.alternatives else suggested_alternatives(project)
    with st.container(horizontal=True, horizontal_alignment="distribute"):
        view = choice(SETTINGS, "view", "View", VIEWS, buttons=True)
        if len(shown.alternatives) > 1 and view != "bases":
            show.download(
                "Report", lambda: report(shown, units), "comparison-report.pdf", "application/pdf"
            )
    if editing is None and view not in ("bases", "methods", "tornado"):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(
                "You have no alternatives yet. These are suggested from your project.",
                width="content",
            )
            st.button(
                "Keep them, to edit", type="primary", on_click=state.PROJECT.set, args=(shown,)
            )
    if view in ("methods", "tornado"):
        edited = editing.get() if editing else project
        one_footing(view, edited if edited.footing else project, units)
    elif view == "bases":
        every_basis(project, project.design(), units)
    elif view == "layers":
        if editing is not None:
            st.caption(f"The layers of {show.plain(editing.get().name)} alone.")
            layer_grid(editing)
    else:
        comparison = show.slow(project, compare, shown, units)
        first, *others = (each.design for each in comparison.outcomes)
        alike = all(
            (each.ground, each.load, each.criteria) == (first.ground, first.load, first.criteria)
            for each in others
        )
        if alike:
            job_line.showing(first, job_line.ALTERNATIVES)
        else:
            job_line.showing_apart(
                "Each has its own ground, load and basis; see Inputs that differ.",
                job_line.ALTERNATIVES,
            )
        for stale in (each for each in ranked(comparison.warnings) if each.code == "not_the_jobs"):
            st.warning(show.sentence(stale), icon=":material/warning:")
            st.button("Move them to the job", on_click=state.attempt, args=(move,))
        (side_by_side if view == "table" else sections)(comparison, units)
        show.warnings([e for e in ranked(comparison.all_warnings()) if e.code != "not_the_jobs"])
