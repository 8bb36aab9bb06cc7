"""The results of the Dynamic loads page, one function for each kind of loading."""

import math

import numpy as np
import pandas as pd
import streamlit as st

from core.bearing.shear import shear_limit
from core.charts import dynamic as charts
from core.charts.interaction import stress_lines
from core.design.check import engine_warnings
from core.design.dynamic.lateral import swaying
from core.design.dynamic.pulse import PulseResult, turning
from core.design.dynamic.punching import punching
from core.design.dynamic.rapid import rapid_loading
from core.design.dynamic.vertical_stress import VerticalStress, vertical_stress
from core.design.seismic import earthquake, seismic_checks
from core.dynamics.rotation import clay_circle
from core.model.cases import Cases
from core.model.dynamic import LARGEST_ROTATION, Dynamic
from core.model.notices import ranked, verdict_of
from core.model.project import Design
from core.tables import database
from core.tables.special import pulse as table

from ..common import job_line, record, show, state
from ..common.continuum_views import SOLVED, watched
from ..common.widgets import choice, number, switch
from .inputs import SETTINGS

_HALF_HEIGHT = 215
_PRECOMPUTED = ":blue-badge[Precomputed] Exact at each point of the table, joined by lines."


def _text(value: float | None, kind: str, digits: int = 4) -> str:
    return "–" if value is None else state.units().text(value, kind, digits)


def _chart(drawn: charts.Drawn, name: str, source: str = show.EXACT, stretch: bool = True) -> None:
    show.chart(drawn.chart, drawn.table, name, source, stretch)


def seismic(design: Design, dynamic: Dynamic) -> None:
    result = earthquake(design)
    assert result is not None
    # The static result's dangers hold for the seismic one, which stands on the same ground.
    static = engine_warnings(cases := Cases.of(design), shear_limit(cases))
    warnings = [each for each in result.warnings if each != result.message]
    warnings += [each for each in ranked(static) if each.level == "danger"]
    basis, cause = design.criteria.basis, charts.CAUSES.get(result.critical_cause or "")
    load = "its load" if design.load else "a load at its static shear limit"
    critical = f"The kh at which the footing moves under {load}, with no safety factor"
    show.figures(
        ("Ultimate, gross", _text(result.q_ult, "pressure"), "In the earthquake."),
        (f"Shear limit, {basis}", _text(result.q_safe, "pressure"), "Under the seismic FS."),
        ("Critical kh", _text(result.critical_kh, "number", 3), f"{critical}: {cause or 'none'}."),
        ("Seismic checks", show.verdict(verdict_of(result.passes, warnings))),
    )
    if result.message:
        st.error(show.sentence(result.message), icon=":material/block:")
    _chart(charts.seismic_chart(design, result, state.units()), "Capacity against kh")
    if design.load and not result.message:
        show.checks(seismic_checks(cases, design), warnings)
    show.warnings(warnings)
    show.working(result.working)


def shaken(design: Design) -> VerticalStress:
    motion, placement = (
        record.chosen_motion(SETTINGS, "vertical"),
        record.chosen_placement(SETTINGS),
    )
    result = watched(
        "vertical stress",
        (design, motion, placement),
        "Shaking the ground",
        lambda heard: vertical_stress(design, motion, placement, heard),
    )
    show.figures(
        ("Footing's peak", f"{result.acceleration:.3g} g", "Its vertical acceleration."),
        ("Surface's peak", f"{result.surface_acceleration:.3g} g", "With no footing."),
        (
            "Footing's frequency",
            "–" if result.frequency is None else f"{result.frequency:.3g} Hz",
            "Of its mass and load on the static spring.",
        ),
        (
            "Most stress added",
            _text(result.added, "pressure", 3),
            "The most by which the footing raises the shaking's peak stress, at any depth.",
        ),
    )
    lines = stress_lines(result, state.units())
    source = (
        f"{SOLVED} {record.record_caption(motion, placement)} The curves of shaking are peaks, up "
        "or down, and add to the other two."
    )
    show.chart(lines.chart(400), lines.table, "Vertical stress", source)
    show.warnings(result.warnings)
    return result


def rapid(design: Design, dynamic: Dynamic) -> None:
    result = rapid_loading(design)
    figures = result.summary()
    soil = [("Friction angle", _text(figures["friction_angle"], "angle"), "The least at any rate.")]
    if result.strength_gain is not None:
        soil = [
            ("Strength gain", _text(result.strength_gain, "number", 3), "Rapid cu over static cu."),
            ("Strain rate", _text(result.strain_rate, "rate", 3), "S / (2 B Δt)."),
        ]
    show.figures(
        ("Rapid ultimate, gross", _text(result.q_ult, "pressure")),
        ("Static ultimate, gross", _text(result.static_q_ult, "pressure")),
        *soil,
    )
    source = f"{show.EXACT} The curves are for a central vertical load."
    if design.need_footing().depth and design.methods.depth_factors:
        source += " A step at B = Df is the depth factor changing its formula."
    _chart(charts.rapid_chart(design, state.units()), "Rapid and static capacity", source)
    show.warnings(result.warnings)
    show.working(result.working)


def pulse(design: Design, dynamic: Dynamic) -> None:
    assert dynamic.overload is not None and dynamic.decay is not None
    ground = rapid_loading(design)
    result = turning(ground, dynamic, dynamic.overload, dynamic.decay)
    figures, limit = result.figures, _text(dynamic.rotation_limit, "angle")
    show.figures(
        ("Final rotation", _text(figures["rotation"], "angle", 3)),
        ("Edge settlement", _text(figures["edge_settlement"], "small_length", 3)),
        ("Resistance qu, net", _text(figures["q_u"], "pressure"), "5.52 × cu × the gain."),
        (
            f"Overload for {limit}",
            _text(figures["allowed_overload"], "number"),
            "The greatest overload that the permitted rotation allows, at this decay.",
        ),
    )
    _motion(result, ground.warnings)
    if figures["q_u"] is None:
        st.caption("To see the method at work, choose the example under Footing in the sidebar.")


def lateral(design: Design, dynamic: Dynamic) -> None:
    assert dynamic.lateral_ratio is not None and dynamic.decay is not None
    design.need_load()
    ground = rapid_loading(design)
    result = swaying(ground, dynamic.lateral_ratio, dynamic.load_height, dynamic.decay)
    figures, force = result.figures, "line_force" if math.isinf(ground.cases.length) else "force"
    show.figures(
        ("Final rotation", _text(figures["rotation"], "angle", 3)),
        ("Sway", _text(figures["sway"], "small_length", 3), "Of the base or the mass: the more."),
        ("Peak force", _text(figures["peak_force"], force)),
        ("Yields at", _text(figures["yield_force"], force), "Below this force nothing moves."),
    )
    _motion(result, ground.warnings)


def punch(design: Design, dynamic: Dynamic) -> None:
    assert dynamic.overload is not None and dynamic.decay is not None
    ground = rapid_loading(design)
    result = punching(ground, dynamic.overload, dynamic.decay)
    figures = result.figures
    show.figures(
        (
            "Permanent settlement",
            _text(figures["settlement"], "small_length", 3),
            "What stays once the ground has sprung back.",
        ),
        (
            "Greatest settlement",
            _text(figures["peak_settlement"], "small_length", 3),
            "Elastic and permanent together. The charts end here, before the rebound.",
        ),
        ("Peak pressure, net", _text(figures["peak_pressure"], "pressure")),
        ("Rapid capacity, net", _text(figures["q_u"], "pressure")),
    )
    _motion(result, ground.warnings)


def _motion(result: PulseResult, of_the_ground: list[str]) -> None:
    units, trace = state.units(), result.trace
    if trace is None:
        st.error(show.sentence(result.message), icon=":material/block:")
    else:
        height = _HALF_HEIGHT if result.wedge else 380
        load = charts.pulse_chart(trace, units, height)
        movement = charts.movement_chart(trace, units, height - 25 * bool(result.wedge))
        left, right = st.columns(2)
        with left:
            show.drawing(load.chart, "The pulse in time")
        with left if result.wedge else right:
            show.chart(movement.chart, load.table.merge(movement.table), "Motion in time")
        if result.wedge:
            with right:
                drawn = charts.wedge_chart(result.wedge, units, bool(trace.movement.any()))
                _chart(drawn, "Wedge", f"{show.EXACT} To scale.", stretch=False)
    show.warnings(result.cautions + of_the_ground)
    show.working(result.working)


def design_charts() -> None:
    """The classic charts: from the database, or recomputed for any footing."""
    units = state.units()
    with st.sidebar:
        exact = switch(SETTINGS, "exact", "Recompute exactly, for any width and soil")
        if exact:
            width = number(SETTINGS, "width", "Width B", "length", 1.5, (0.1, 50))
            help = "The rapid strength: cu with its gain."
            strength = number(SETTINGS, "cu", "Undrained cu", "pressure", 50, (1, 2000), help)
            weight = number(SETTINGS, "weight", "Unit weight γ", "unit_weight", 18, (8, 30))
        else:
            widths = {str(each): units.text(each, "length", 3) for each in table.WIDTHS}
            strengths = {str(each): units.text(each, "pressure", 3) for each in table.STRENGTHS}
            width = float(choice(SETTINGS, "B", "Width B", widths, default="1.5"))
            help = "The rapid strength: cu with its gain."
            strength = float(choice(SETTINGS, "c", "Undrained cu", strengths, help, default="50.0"))
            weight = table.UNIT_WEIGHT
            st.caption(f"The tables are for γ = {units.text(weight, 'unit_weight')}.")
        limits = (0.001, LARGEST_ROTATION)
        limit = number(SETTINGS, "limit", "Rotation limit", "angle", 1.0, limits)
    job_line.showing_apart("A strip on uniform clay, as set in the sidebar")
    decays = np.array(table.DECAYS)
    stored = not exact and show.tables_ready()
    if stored:
        rows = database.select(table.TABLE, width=width, undrained_strength=strength)
    else:
        exactly = table.rotation_chart(np.array([width]), np.array([strength]), weight, decays)
        rows = pd.DataFrame(exactly)
    drawn = charts.rotation_design_chart(rows, limit, units)
    _chart(drawn, "Rotation against overload", _PRECOMPUTED if stored else show.EXACT)
    allowed = clay_circle(width, strength, weight).overload_for(limit, decays)
    columns = {f"{decay:g}": [f"{most:.3f}"] for decay, most in zip(decays, allowed, strict=True)}
    heading = {"Decay (1/s)": [f"Overload for {units.text(limit, 'angle')}, exact"]}
    st.table(pd.DataFrame(heading | columns), border="horizontal", hide_index=True)
