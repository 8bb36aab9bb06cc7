"""The three views of a family on the Design charts page."""

from dataclasses import replace
from typing import get_args

import numpy as np
import streamlit as st

from core.charts.allowable import family_chart
from core.charts.allowable_map import width_depth_map
from core.charts.allowable_tables import family_table
from core.design.allowable import Limits, allowable_pressure
from core.design.curves import assemble, chart_widths, curve_warnings, settlement_levels
from core.design.families import DEEPEST_EMBEDMENT, Family, Parameter
from core.model.cases import Array
from core.model.choices import BearingSet, TwoClayMethod, spelled
from core.model.notices import Notice
from core.model.project import Design
from core.tables import database
from core.tables.lookup import Reading

from ..common import job_line, show, state
from ..common.chart_first import chart_first
from ..common.families import Chosen, family_inputs, parameter, source_of
from ..common.state import Settings
from ..common.widgets import choice, sliders_last, switch
from .code_view import code_view
from .results import beside_chart, headline, pickable_chart

_VIEWS = {"chart": "Design chart", "curves": "Family of curves", "map": "Width–depth map"}
_SHAPES = {"Square": 1.0, "L = 2B": 0.5, "L = 5B": 0.2, "Strip": 0.0, "Circle": 1.0}


def family_view(settings: Settings, family: Family) -> None:
    """The inputs, the headline and the chosen view."""
    grid, by_code = None, state.PROJECT.get().criteria.code != "allowable"
    inputs = st.sidebar.container()
    sliders_last()
    if show.tables_ready() and not by_code:
        build = database.ensure()
        rows = "Your own grid" if build.own_grid else "The shipped grid's rows"
        help = "The fine tables are within about 1 % anywhere. A grid is exact at its rows only."
        with st.sidebar:
            if (
                choice(settings, "table", "Table", {"fine": "The fine tables", "grid": rows}, help)
                == "grid"
            ):
                grid = build.grid[family.name]
    top = st.container()
    left, right = st.columns([3, 1])
    with right:
        width = parameter(settings, family, "width", grid)
    with inputs:
        chosen = family_inputs(settings, family, {"width": width}, grid)
        hold = switch(
            settings,
            "hold",
            "Hold layer thickness along the chart",
            help="Unticked, the layers keep their ratio to each width, so they thicken with "
            "it. Ticked, they keep the thickness drawn for the picked width.",
        )
    design, held = chosen.design(), width if hold else None
    job_line.showing(design, job_line.TYPICAL)
    if by_code:
        widths, places = _widths(chosen, design), (top, left, right)
        code_view(settings, "width", design, lambda b: chosen.cases(held, width=b), widths, places)
        return
    reading = chosen.read()
    allowed = float(reading.limits.q_allow)
    warnings = curve_warnings(design, np.array([width]))
    if grid and (excess := allowed / float(allowable_pressure(chosen.cases()).q_allow) - 1) > 0.02:
        advice = "Recompute exactly, or use the fine tables."
        coarse = f"Between the grid's rows this reads {excess:.0%} too high. {advice}"
        warnings.append(Notice(coarse, code="grid_too_coarse"))
    with top:
        headline(design, reading.limits, warnings)
    with left:
        # Sand by blow count opens on the chart that engineers know: a curve for each N.
        counted = "spt_n60" in family.own
        name, first = ("counted_view", "curves") if counted else ("view", None)
        view = choice(settings, name, "View", _VIEWS, default=first, buttons=True)
        if view == "chart":
            chart_first(lambda moved: single(settings, chosen.moved(moved), design, hold))
        elif view == "curves":
            several(settings, chosen, design, held)
        else:
            depth_map(chosen, design, held)
    with right:
        beside_chart(design, reading)
    if not reading.interpolated.all():
        st.caption(f"At the picked width: {source_of(reading)}")
    show.warnings(warnings)


def _widths(chosen: Chosen, design: Design) -> Array:
    least = chosen.values["depth"] / DEEPEST_EMBEDMENT
    if chosen.grid is None or len(nodes := [w for w in chosen.grid["width"] if w >= least]) < 2:
        return chart_widths(design, max(0.5, least), 10.0)
    return np.union1d(nodes, np.round(chart_widths(design, nodes[0], nodes[-1]), 9))


def single(settings: Settings, chosen: Chosen, design: Design, hold: bool) -> None:
    """The design chart. With `hold`, layer ratios are turned into metres at the picked width."""
    held = chosen.values["width"] if hold else None
    allowed = float(chosen.read().limits.q_allow)
    widths = _widths(chosen, design)
    levels = settlement_levels(chosen.values["settlement_limit"])
    if chosen.grid:
        levels = sorted({chosen.values["settlement_limit"], *chosen.grid["settlement_limit"][:6]})
    reading = chosen.read(held, width=widths, settlement_limit=np.array(levels)[:, None])
    curves = assemble(design, widths, reading.limits, levels)
    mark, name = (chosen.values["width"], allowed), "grid.width" if chosen.grid else "width"
    source = source_of(reading)
    if chosen.grid and reading.interpolated.all():
        source = ":blue-badge[Interpolated] Between the grid's rows. The inputs keep to the grid."
    pickable_chart(settings, name, curves, mark, source, 400)


def several(settings: Settings, chosen: Chosen, design: Design, held: float | None) -> None:
    """One allowable curve for each of several values of a parameter, a shape or a method."""
    family, units = chosen.family, state.units()
    options = {"depth": "Depth", "shape": "Shape", "bearing": "Bearing method"}
    options |= {"two_clays": "Two-clay method"} if family.name == "two_clays" else {}
    options |= {
        k: p.label
        for k, p in family.parameters.items()
        if k not in ("width", "depth", "length_ratio")
    }
    name, first = ("counted_by", "spt_n60") if "spt_n60" in options else ("by", None)
    by = choice(settings, name, "One curve for each", options, default=first)
    variants: dict[str, Chosen] = {}
    if by in ("bearing", "two_clays"):
        for method in get_args(BearingSet if by == "bearing" else TwoClayMethod):
            variants[spelled(method)] = replace(
                chosen, methods=chosen.methods.changed(**{by: method})
            )
    elif by == "shape":
        variants = {
            k: replace(chosen, values=chosen.values | {"length_ratio": v}, circle=k == "Circle")
            for k, v in _SHAPES.items()
        }
    else:
        axis = family.parameters[by]
        for value in (
            [v for v in chosen.grid[by] if v < np.inf][:8] if chosen.grid else _spread(by, axis)
        ):
            variants[units.text(value, axis.kind, 3)] = replace(
                chosen, values=chosen.values | {by: value}
            )
    readings: list[Reading] = []
    curves: dict[str, tuple[Array, Limits]] = {}
    for name, variant in variants.items():
        widths = _widths(variant, variant.design())
        readings.append(variant.read(held, width=widths))
        curves[name] = widths, readings[-1].limits
    basis = design.criteria.basis
    figure = family_chart(curves, options[by], basis, units, height=320)
    show.chart(
        figure,
        family_table(curves, options[by], basis, units),
        "Family of curves",
        source_of(*readings),
    )


def _spread(name: str, axis: Parameter) -> list[float]:
    """A few round values across a parameter's range."""
    if name == "water_depth":
        return [0, 1, 2, 5, 20]
    if name == "spt_n60":
        return [5, 10, 15, 20, 30, 40, 50]
    spaced = np.geomspace if axis.least > 0 and axis.most > 9 * axis.least else np.linspace
    return [float(f"{v:.2g}") for v in spaced(axis.least, axis.most, 6 if "angle" in name else 5)]


def depth_map(chosen: Chosen, design: Design, held: float | None) -> None:
    """Allowable pressure over width and depth."""
    units, basis = state.units(), design.criteria.basis
    widths, depths = np.array([1, 1.5, 2, 2.5, 3, 3.5, 4, 5, 6, 8, 10]), np.linspace(0, 4, 9)
    if chosen.grid:
        widths, depths = (np.array(chosen.grid[name][:14]) for name in ("width", "depth"))
    reading = chosen.read(held, width=widths, depth=depths[:, None])
    rows = {
        units.text(depth, "length", 3): (widths, reading.limits.row(i))
        for i, depth in enumerate(depths)
    }
    show.chart(
        width_depth_map(widths, depths, reading.limits, basis, units),
        family_table(rows, "Depth", basis, units),
        "Width and depth",
        f"{source_of(reading)} In [brackets], shear governs.",
    )
