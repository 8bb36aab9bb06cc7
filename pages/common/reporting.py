"""The button for a footing's calculation report, with any limit analysis of it that is at hand."""

from typing import TYPE_CHECKING

import streamlit as st

from core.model.project import Design

from . import show, state

if TYPE_CHECKING:  # it loads SciPy, which the Footing page does without
    from core.design.dynamic.vertical_stress import VerticalStress


def report_button(
    design: Design, key: str = "footing", shaken: "VerticalStress | None" = None
) -> None:
    """Draw it after the `solve_panel` of this `key`, so that a fresh result is in the report."""
    units = state.units()
    (solved, _), bounds = st.session_state.get(f"{key}.solved", ((None, None), None))
    if any(getattr(solved, name, None) != getattr(design, name) for name in Design.model_fields):
        bounds = None

    def report() -> bytes:
        from core.report.pdf import calculation_report

        return calculation_report(design, units, bounds=bounds, shaking=shaken)

    show.download("Report", report, "footing-report.pdf", "application/pdf")
