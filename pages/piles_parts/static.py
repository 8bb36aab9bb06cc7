"""The Piles page at rest: capacity and design charts."""

from typing import cast

import numpy as np
import pandas as pd
import streamlit as st

from core.charts import piles as charts
from core.design.piles.cautions import HIGH_FRICTION
from core.design.piles.curves import (
    USUAL_UNIT_WEIGHT,
    Soil,
    uniform_capacity,
)
from core.design.piles.design import (
    PileResult,
    check_piles,
    least_length,
    least_number,
    propose_piles,
    same_piles,
)
from core.design.schemes.pile_sizes import with_drilling_advice
from core.model.notices import Notice
from core.model.project import Design
from core.tables.database import select
from core.tables.special.piles import DIAMETERS, LENGTHS, STRENGTHS

from ..common import job_line, show, state, widgets
from ..common.frame import compare_button
from ..common.record import chosen_placement
from ..common.state import Slot
from .inputs import MODELS, SETTINGS, chosen_model, search

_SEARCHES = {
    "Least length": (least_length, "The shortest piles that pass, in this layout."),
    "Least number": (least_number, "The fewest piles of this size that pass."),
    "Least concrete": (propose_piles, "The diameter, length and number with the least concrete."),
}
_SOILS = {"clay": "Clay", "sand_bored": "Sand, bored pile", "sand_driven": "Sand, driven pile"}
_TABLED = ":blue-badge[Precomputed] Read from the tables at a grid point, with no interpolation."


def capacity(slot: Slot) -> None:
    """The group's capacity and checks, with the searches that make it pass."""
    design, units = slot.get().design(), state.units()
    result = with_drilling_advice(check_piles(design))
    settlement = result.settlement
    show.figures(
        ("Result", show.verdict(result), "Of all the checks below."),
        (
            "Allowable, one pile",
            units.text(result.allowable, "force"),
            "Tip and shaft over FS, less any drag load.",
        ),
        (
            "Allowable, group",
            units.text(result.group_allowable, "force"),
            f"The lesser of the piles' sum and the block. Efficiency {result.efficiency:.2f}.",
        ),
        ("Allowable uplift", units.text(result.uplift_allowable, "force"), "Of one pile."),
        (
            "Settlement",
            "left out" if settlement is None else units.text(settlement, "small_length", 2),
            "Of the cap, by the equivalent raft.",
        ),
    )
    _movement_figures(result)
    left, right = st.columns([5, 3])
    with left:
        table = charts.resistance_lines(design, units).table
        show.chart(charts.resistance_chart(design, units, 370), table, "Pile resistance")
    with right:
        plan = charts.group_plan(result, units)
        show.chart(plan, charts.pile_table(result, units), "Pile loads", stretch=False)
        with st.container(horizontal=True, gap="xsmall"):
            for label, (find, help) in _SEARCHES.items():
                arguments, idle = (search, slot, find), design.load is None
                st.button(label, help=help, on_click=state.attempt, args=arguments, disabled=idle)
    show.warnings(result.warnings)
    if result.checks:
        show.checks(result.checks, result.warnings)
    _down_the_pile(result)
    cap = " × ".join(
        units.text(size, "length", 3)
        for size in (result.cap_width, result.cap_length, result.cap_thickness)
    )
    st.caption(
        f"Cap {cap}. Piles and cap take {units.text(result.concrete, 'volume', 3)} of concrete and "
        f"about {units.text(result.steel, 'mass')} of steel."
    )
    st.subheader("Working", anchor=False)
    show.working(result.working, "piles.working")


def _movement_figures(result: PileResult) -> None:
    """A second row, only for piles that bend or are dragged down."""
    text, figures = state.units().text, []
    if result.deflection and result.bending_moment is not None:
        held = np.isfinite(result.deflection)
        moved = text(result.deflection, "small_length", 3) if held else ":red[not held]"
        moment = text(result.bending_moment, "moment", 3) if held else "–"
        figures += [
            ("Deflection", moved, "Sideways, on API's static p-y curves."),
            ("Bending moment", moment, "The greatest in any pile."),
        ]
    if result.neutral_plane is not None:
        figures += [
            ("Drag load", text(result.downdrag, "force", 3), "On one pile, from settling ground."),
            ("Neutral plane", text(result.neutral_plane, "length", 3), "Below the ground surface."),
        ]
    for column, (label, value, help) in zip(
        st.columns(5) if figures else (), figures, strict=False
    ):
        column.metric(label, value, help=help)


def _down_the_pile(result: PileResult) -> None:
    units = state.units()
    if result.sideways is not None:
        st.markdown(f"**Sideways, down the pile.** {show.plain(charts.sideways_caption(result))}")
        for column, key in zip(st.columns(3), charts.SIDEWAYS, strict=True):
            lines = charts.sideways_lines(result.sideways, key, units)
            with column:
                drawn = lines.chart(320, legend=False)
                show.chart(drawn, lines.table, f"Pile {key}", ":green-badge[Exact]")
    if result.neutral_plane is not None:
        st.markdown("**Downdrag**")
        table = charts.downdrag_lines(result, units).table
        show.chart(charts.downdrag_chart(result, units, 320), table, "Downdrag")


def hand_over(design: Design) -> None:
    """Buttons that take the piles, without the project's footing, to Compare or to a report.

    The report takes in these piles' shaking by this record: the chosen model's, or the other's.
    """
    piled, units = design.changed(footing=None), state.units()
    models = sorted(MODELS, key=lambda model: model != chosen_model())
    results = (st.session_state.get(f"cached.result.{model}", (None, None))[1] for model in models)
    motion = st.session_state.get(f"cached.{SETTINGS.page}.motion", (None, None))[1]
    record = motion, chosen_placement(SETTINGS)
    current = (r for r in results if r and (r.shaking.motion, r.shaking.placement) == record)
    shaking = next((r for r in current if same_piles(r.shaking.state.design, piled)), None)

    def report() -> bytes:
        from core.report.pdf import calculation_report

        return calculation_report(piled, units, shaking=shaking)

    st.space("stretch")
    compare_button(piled)
    show.download(
        "Report, with shaking" if shaking else "Report",
        report,
        "pile-report.pdf",
        "application/pdf",
    )


def design_charts() -> None:
    """One pile in uniform ground: from the tables on their grid, and from the engine off it."""
    with st.sidebar:
        soil = cast(Soil, widgets.choice(SETTINGS, "soil", "Ground", _SOILS))
        if soil == "clay":
            about = "cu", "Undrained strength cu", "pressure", 50.0, (5.0, 300.0)
        else:
            about = "phi", "Friction angle φ′", "angle", 34.0, (20.0, 45.0)
        strength = widgets.number(SETTINGS, *about, "The same at all depths.", slider=about[-1])
        help = "Total, above and below the water."
        weight = widgets.number(
            SETTINGS, "weight", "Unit weight γ", "unit_weight", USUAL_UNIT_WEIGHT, (12, 25), help
        )
        help = "On the ultimate load; usually 2.5 to 4."
        factor = widgets.number(
            SETTINGS, "factor", "Safety factor FS", "number", 3.0, (1, 10), help
        )
        submerged = widgets.switch(SETTINGS, "submerged", "Water at the surface")
        loads = {"ultimate": "Compression", "uplift_ultimate": "Uplift"}
        column = widgets.choice(SETTINGS, "column", "Load", loads)
        exact = widgets.switch(SETTINGS, "exact", "Recompute exactly", help="Bypasses the tables.")
    job_line.showing_apart(f"One pile in uniform {soil.partition('_')[0]}, as set in the sidebar")
    on_grid = strength in STRENGTHS[soil] and weight == USUAL_UNIT_WEIGHT
    if tabled := on_grid and not exact and show.tables_ready():
        rows = select("pile_capacity", soil=soil, submerged=submerged, strength=strength)
    else:
        sizes = np.reshape(DIAMETERS, (-1, 1)), LENGTHS
        rows = pd.DataFrame(uniform_capacity(soil, strength, *sizes, submerged, weight))
    lines = charts.design_lines(rows, column, factor, state.units())
    show.chart(lines.chart(450), lines.table, "Pile chart", _TABLED if tabled else show.EXACT)
    rough = rows["shaft"] > HIGH_FRICTION * np.pi * rows["diameter"] * rows["length"] * (1 + 1e-9)
    if rough.any():
        start = state.units().text(rows["length"][rough].min(), "length", 3)
        show.warnings(
            [
                Notice(
                    f"From {start}, the mean shaft friction is above 100 kPa. Test such piles.",
                    code="pile_shaft",
                )
            ]
        )
    st.caption(
        "One round pile from the surface of uniform ground, with a curve for each diameter. "
        "Piles are usually 10 to 50 diameters long. The "
        "chart gives the ground's resistance alone: check the section, the group and its "
        "settlement under Capacity."
    )
