"""What the Schedule and Footing pages both show: joined footings, their tables and files."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd
import streamlit as st

from core.charts.diagrams import diagram_chart, diagram_table, diagrams_of
from core.design.check import check
from core.design.schedule.result import FootingType, Schedule
from core.design.schemes.compare import Schemes
from core.model.project import Project
from core.report.exports import exported

from . import show, state
from .state import Settings
from .widgets import choice

_MOST_ROWS = 30
_MIME = {".xlsx": show.XLSX, ".pdf": "application/pdf", ".dxf": "image/vnd.dxf"}


def table(rows: pd.DataFrame) -> None:
    """Numbers to two decimals, and large ones to none."""
    numbers = {
        str(name): st.column_config.NumberColumn(
            format="%,.0f" if values.abs().max() >= 500 else "%.2f"
        )
        for name, values in rows.select_dtypes(float).items()
    }
    st.dataframe(rows, hide_index=True, column_config=numbers, placeholder="–")


def download(
    label: str,
    result: Schedule | Schemes,
    stem: str,
    suffix: str,
    project: Project,
    quiet: bool = False,
) -> None:
    """The tables, the plan or the report of a result."""
    units = state.units()
    show.download(
        label,
        lambda: exported(result, suffix, units, project),
        stem + suffix,
        _MIME[suffix],
        quiet=quiet,
    )


def diagrams(each: FootingType, settings: Settings, height: int = 260) -> None:
    assert each.joined is not None
    units, found = state.units(), diagrams_of(each.joined)
    drawings = st.container()
    titles = {title: show.plain(title) for title in found}
    drawn = found[choice(settings, "diagram", "Diagram", titles, buttons=True)]
    left, right = drawings.columns(2)
    with left:
        show.drawing(diagram_chart(drawn, "Shear", units, height), "Shear")
        st.caption(f"{show.EXACT} Factored, on the whole breadth, over all the combinations.")
    with right:
        moment = diagram_chart(drawn, "Moment", units, height)
        show.chart(
            moment,
            diagram_table(drawn, units),
            "Shear and moment",
            "Sagging is positive, and is drawn downward.",
        )


def steel_and_checks(result: Schedule, each: FootingType, warnings: Sequence[str]) -> None:
    """A large footing shows its most used checks, and the workbook has all its bars."""
    assert each.joined is not None
    units, joined = state.units(), each.joined
    lines = [steel.text(units) for steel in joined.steel[:_MOST_ROWS]]
    for beam in joined.straps:
        breadth, depth = (units.text(side, "thickness") for side in (beam.breadth, beam.depth))
        outer, inner = (units.text(reaction, "force") for reaction in beam.reactions)
        lines.append(
            f"Strap to column {beam.inner}: {breadth} wide and {depth} deep, with links of at "
            f"least {units.text(beam.links, 'line_steel_area', 3)}. Under service load the "
            f"footings carry {outer} and {inner}."
        )
    st.markdown("\n".join(f"- {show.plain(line)}" for line in lines))
    among = next(row.settlement for row in result.footings if row.type == each.name)
    ground = check(each.design, each.loadings)
    shown = [
        replace(c, demand=among or 0.0) if c.name == "Settlement" else c for c in ground.checks
    ]
    hardest = sorted(joined.checks, key=lambda own: -float(own.utilisation))[:_MOST_ROWS]
    show.checks([*shown, *(own for own in joined.checks if own in hardest)], warnings)
