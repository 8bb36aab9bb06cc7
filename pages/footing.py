"""Footing: every check of the working design, with its working, steel and report."""

import streamlit as st

from core.charts import footing as charts
from core.charts.allowable import design_chart
from core.charts.allowable_tables import curves_table
from core.charts.ground import section_chart
from core.design.check import FootingResult, check
from core.design.compare import describe
from core.design.curves import exact_curves
from core.design.settle import likely_text
from core.model.units import Units, figure
from pages.common import design_inputs, show, state
from pages.common.frame import Unfinished, compare_button, page
from pages.common.reporting import report_button
from pages.common.site_solves import need_solved
from pages.common.widgets import choice
from pages.footing_parts import loads
from pages.footing_parts.concrete import concrete_panel
from pages.footing_parts.settlement import settlement_view
from pages.footing_parts.two_columns import two_columns_panel

SETTINGS = state.Settings("footing")


def headline(result: FootingResult, units: Units) -> None:
    applied, settlement, used = result.q_applied, result.settlement, result.utilisation
    show.figures(
        (
            describe(result.design, units),
            show.verdict(result),
            "Of the ground's checks; the concrete has its own.",
        ),
        (
            f"{'Design resistance' if result.by_code else 'Allowable'}, {result.basis}",
            units.text(result.limit, "pressure") if result.assessment.contact.inside else "none",
            "In the combination that governs shear."
            if result.by_code
            else f"The {result.governs} limit governs, on the effective area.",
        ),
        (
            f"{'Design pressure' if result.by_code else 'Applied'}, {result.basis}",
            "–"
            if applied is None or not result.assessment.contact.inside
            else units.text(applied, "pressure"),
            "The load over the effective area.",
        ),
        (
            "Settlement",
            "–" if settlement is None else units.text(settlement, "small_length", 3),
            "About two real footings in three settle within the range under it.",
            f"likely {likely_text(result, units)}" * bool(settlement),
        ),
        (
            "Utilisation",
            "–" if used is None else figure(used, 3),
            "The highest of the checks'; above 1 fails.",
        ),
    )


def checks_view(result: FootingResult, units: Units) -> None:
    left, right = st.columns([8, 7])
    curves, width = exact_curves(result.design), result.design.need_footing().width
    with left:
        mark = width, result.q_applied or result.limit
        drawn = design_chart(curves, units, mark if mark[1] < 1e5 else None, 400, narrow=True)
        show.chart(
            drawn,
            curves_table(curves, units),
            "Design chart",
            f"{show.INTERPOLATED if curves.band else show.EXACT} The curves are for a central "
            "vertical load.",
        )
    with right:
        if result.checks:
            show.checks(result.checks, result.warnings, result.combined)
        else:
            st.info("Give a load to check this footing.")
        show.drawing(section_chart(result.design, units), "Section", stretch=False)


def contact_view(result: FootingResult, units: Units) -> None:
    if result.q_applied is None:
        st.info("Give a load to see its contact pressure.")
        return
    left, right = st.columns([3, 2])
    drawn = charts.most_eccentric(result)
    contact, corners = drawn.contact, charts.corner_table(result, units)
    with left:
        source = (
            f"{show.EXACT} The cross is the resultant; corner pressures are linear and "
            f"{charts.contact_basis(result)}."
        ) + f" Under {show.plain(drawn.name)}." * result.combined
        show.chart(
            charts.contact_chart(result, units), corners, "Contact pressure", source, stretch=False
        )
    with right:
        show.figures(
            ("Effective width B′", units.text(float(contact.width), "length")),
            ("Effective length L′", units.text(float(contact.length), "length")),
        )
        show.figures(
            *(
                (f"Eccentricity along {side}", units.text(float(e), "length", 3))
                for side, e in (("B", contact.eccentricity_b), ("L", contact.eccentricity_l))
            )
        )
        if any(each.name == "Kern" and not each.passes for each in result.checks):
            st.error(
                "The resultant is outside the kern: part of the base lifts, and the true "
                "peak pressure is above the linear one."
            )


with page("Footing", "Every check of the job's footing. Its ground is on the Site page."):
    design_inputs.offer_footing()
    with st.sidebar:
        design_inputs.footing_inputs()
        design_inputs.size_button()
        design_inputs.load_inputs()
        design_inputs.criteria_inputs()
        design_inputs.method_inputs()
        design_inputs.sizing_inputs()
    project, units = state.PROJECT.get(), state.units()
    need_solved(project)
    top = st.container()
    views = ["checks", "loads", "settlement", "contact", "springs", "working", "concrete"]
    views += ["limit_analysis", "two_columns"]
    with st.container(horizontal=True, vertical_alignment="center"):
        view = choice(SETTINGS, "view", "View", views, buttons=True)
        st.space("stretch")
        actions = st.container(horizontal=True, width="content")
    if view == "two_columns":
        two_columns_panel(top, actions)
        raise Unfinished
    if view == "loads":
        loads.case_grid()  # before the checks, so that a load that they refuse can be mended
    result = show.slow(project, check, project)
    with top:
        headline(result, units)
    with actions:
        compare_button(project.design())
        if view != "limit_analysis":
            report_button(project)
    if view == "loads":
        loads.combinations(result)
        loads.factor_inputs()
    elif view == "working":
        show.working(result.working)
    elif view == "springs":
        from pages.footing_parts.springs import springs_view

        springs_view(project.design())
    elif view == "concrete":
        concrete_panel(result.warnings)
    elif view == "limit_analysis":
        from pages.common.bounds_panel import solve_panel

        solve_panel(project.design(), "footing")
        with actions:
            report_button(project)
    else:
        {"checks": checks_view, "settlement": settlement_view, "contact": contact_view}[view](
            result, units
        )
    show.warnings(result.warnings)
