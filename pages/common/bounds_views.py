"""A limit analysis while it runs, and when it is done."""

import streamlit as st

from core.bounds.estimate import Estimate, footing_bounds
from core.bounds.strip import Round, StripBounds
from core.charts.mechanism import closing_chart, mechanism_chart, mechanism_table, rounds_table
from core.model.project import Design
from core.model.units import figure

from . import show, state

_SOLVED = ":green-badge[Exact] Solved for this case and verified."


def _bounds(latest: Round) -> list[tuple[str, str, str]]:
    units = state.units()
    return [
        ("Lower bound, gross", units.text(latest.lower, "pressure"), "q_ult is at least this."),
        ("Upper bound, gross", units.text(latest.upper, "pressure"), "q_ult is at most this."),
        ("Gap", f"{figure(100 * latest.gap, 2)} %", "Between the net bounds, over the lower."),
    ]


def solving(design: Design, gap: float, seconds: float, rough: bool) -> StripBounds | Estimate:
    """Solves, and draws the bounds after every round."""
    live = st.empty()

    def draw(rounds: tuple[Round, ...]) -> None:
        latest = rounds[-1]
        done = max(gap / max(latest.gap, gap), min(latest.seconds / seconds, 1.0))
        with live.container():
            show.figures(*_bounds(latest))
            st.progress(done, f"Refining {latest.triangles:,} triangles where the bounds disagree")
            show.drawing(closing_chart(rounds, state.units()), "The bounds so far")

    live.progress(0.0, "Solving on the first mesh")
    try:
        return footing_bounds(design, gap, seconds, rough, draw)
    finally:
        live.empty()


def solved(result: StripBounds | Estimate, key: str, rough: bool, brief: bool = False) -> None:
    """The bounds, the mesh and mechanism, and unless `brief` how they were reached."""
    units = state.units()
    if isinstance(result, Estimate):
        parts = {"Circle": result.circle} | ({"Strip": result.strip} if result.strip else {})
        help = "Not a bound: it is placed between the circle and the strip of this width."
        figures = [("Estimate, gross", units.text(result.estimate, "pressure"), help)]
        figures += [(f"{shape}'s bounds", _span(each), "Gross.") for shape, each in parts.items()]
        most = 1.05 * result.estimate
    else:
        parts = {"Circle" if result.condition.soil.circle else "Strip": result}
        figures, most = _bounds(result.rounds[-1]), 1.01 * result.upper
    value = units.text(result.formula, "pressure")
    # The formulas are for a rough base.
    unsafe = rough and result.formula > most
    formula = (
        "Formula, gross" + ": :red[too high]" * unsafe,
        f":red[{value}]" if unsafe else value,
        "q_ult by the design's own formulas, for a central load and without depth factors.",
    )
    show.figures(*figures, formula)
    for shape, each in parts.items():
        show.chart(
            mechanism_chart(each, units),
            mechanism_table(each, units),
            f"{shape} mechanism",
            f"{_SOLVED} The {shape.lower()}. Left: the mesh. Right: shear and movement, in the "
            f"{each.condition.term}. Lines mark layers and water.",
            stretch=False,
        )
    if brief:
        return
    show.warnings(result.warnings)
    rounds = next(iter(parts.values())).rounds
    show.chart(
        closing_chart(rounds, units), rounds_table(rounds, units), "Bounds by round", _SOLVED
    )
    show.working(result.working, f"{key}.working")


def _span(bounds: StripBounds) -> str:
    units = state.units()
    lower = figure(units.show(bounds.lower, "pressure"), 3)
    return f"{lower} to {units.text(bounds.upper, 'pressure', 3)}"
