"""The inputs of a family of ground, which the browsing pages share."""

import math
from dataclasses import dataclass, replace
from typing import get_args

import numpy as np
import streamlit as st

from core.design.allowable import Limits
from core.design.families import FAMILIES, Family, Parameter, design_of, family_cases
from core.model.cases import Cases, Numbers
from core.model.choices import BearingSet, Methods, TwoClayMethod
from core.model.project import Design
from core.tables.grid import Axes
from core.tables.grid_lookup import grid_lookup
from core.tables.lookup import Reading, completed, lookup_or_compute

from . import show, state
from .state import Settings
from .widgets import choice, number, switch

FAMILY_TITLES = {name: family.title for name, family in FAMILIES.items()}
# The boxes reach well beyond the tables, to what the engine itself takes.
_BOX_LIMITS = {
    "width": (0.1, 50),
    "depth": (0, 20),
    "length_ratio": (0, 1),
    "unit_weight": (10, 26),
    "water_depth": (0, 200),
    "friction_angle": (1, 50),
    "lower_friction_angle": (1, 50),
    "ocr": (1, 50),
}
_IN_US_UNITS = {"width": 1.8288, "depth": 0.9144, "water_depth": 1.8288, "settlement_limit": 25.4}
_FOLDED = ("stiffness_ratio", "unit_weight")


@dataclass(frozen=True)
class Chosen:
    """A family with the user's values."""

    family: Family
    values: dict[str, float]
    methods: Methods
    safety_factor: float
    gross: bool
    circle: bool = False
    grid: Axes | None = None  # with one, its rows are read in place of the finer unit tables

    def cases(self, ratio_width: float | None = None, **varied: Numbers) -> Cases:
        """The cases with some parameters replaced, as by arrays."""
        cases = family_cases(self.family, self.values | varied, self.methods, ratio_width)
        if self.circle:
            cases = replace(cases, length=cases.width, circle=True)
        return replace(cases, safety_factor=self.safety_factor, gross=self.gross)

    def read(self, ratio_width: float | None = None, **varied: Numbers) -> Reading:
        """The limits of `cases`, from the chosen table wherever it reaches."""
        cases = self.cases(ratio_width, **varied)
        if self.grid is None:
            return lookup_or_compute(cases)
        values: dict[str, Numbers] = {**self.values, **varied}
        for name in values.keys() & {"layer_ratio", "thickness_ratio"} if ratio_width else ():
            values[name] = values[name] * (ratio_width or 1.0) / values["width"]
        rows, reason = grid_lookup(
            self.family, values, self.methods.bearing, self.safety_factor, self.gross
        )
        if self.circle or self.methods.two_clays != Methods().two_clays:
            rows, reason = Limits(*np.full(3, np.nan)), "it has no such rows"
        return completed(cases, rows, self.family.name, f"off the grid, as {reason}" * bool(reason))

    def moved(self, inputs: dict[str, float]) -> "Chosen":
        """With other values, under the keys that `parameter` keeps them by."""
        values = {key.rpartition(".")[2]: value for key, value in inputs.items()}
        return replace(self, values=self.values | values)

    def design(self) -> Design:
        return state.on_job_basis(design_of(self.cases(), self.family.title))


def usual_value(axis: Parameter, name: str) -> float:
    """What a parameter starts at: a round size in the chosen units."""
    return _IN_US_UNITS.get(name, axis.default) if state.units().system == "US" else axis.default


def parameter(settings: Settings, family: Family, name: str, grid: Axes | None = None) -> float:
    """A slider over the tables' range, with a box that goes beyond it; or over a grid's alone."""
    axis = family.parameters[name]
    key = f"{family.name}.{name}" if name in family.own else name
    span, first = (axis.least, axis.most), usual_value(axis, name)
    limits = _BOX_LIMITS.get(name, (axis.least / 10, axis.most * 10))
    if grid is not None:
        nodes = [node for node in grid[name] if math.isfinite(node)]
        key, first = f"grid.{key}", min(nodes, key=lambda node: abs(node - axis.default))
        limits = span = nodes[0], nodes[-1]
        if len(nodes) == 1:
            st.caption(f"{axis.label}: {state.units().text(first, axis.kind)}, as in the grid")
            return float(first)
    return number(settings, key, axis.label, axis.kind, first, limits, axis.help, span)


def family_inputs(
    settings: Settings, family: Family, given: dict[str, float], grid: Axes | None = None
) -> Chosen:
    """Inputs for each parameter that is not `given`, with the rarer ones folded away."""
    values, circle, job = dict(given), False, state.PROJECT.get()
    for name in (*family.own, "depth", "settlement_limit"):
        if name not in (*given, *_FOLDED):
            values[name] = parameter(settings, family, name, grid)
    # A grid may have rows with a water table only, or with none.
    states = {math.isfinite(level) for level in grid["water_depth"]} if grid else {False, True}
    help = "Unticked, it is too deep to matter."
    wet = states.pop() if len(states) == 1 else switch(settings, "water", "Water table", help=help)
    values["water_depth"] = parameter(settings, family, "water_depth", grid) if wet else math.inf
    if "length_ratio" not in given:
        circle = grid is None and switch(settings, "circle", "A circle, of diameter B")
        values["length_ratio"] = (
            1.0 if circle else parameter(settings, family, "length_ratio", grid)
        )
    with st.expander("Methods and more"):
        values |= {
            name: parameter(settings, family, name, grid)
            for name in _FOLDED
            if name in family.parameters
        }
        sets = grid["method"] if grid else get_args(BearingSet)
        usual = job.methods.bearing if job.methods.bearing in sets else None
        methods = {"bearing": choice(settings, "bearing", "Bearing method", sets, default=usual)}
        if family.name == "two_clays" and grid is None:
            methods["two_clays"] = choice(
                settings, "two_clays", "Two-clay method", get_args(TwoClayMethod)
            )
        factor, basis = job.criteria.safety_factor, job.criteria.basis
        if job.criteria.code == "allowable":
            help = "Against shear failure."
            factor = number(
                settings, "safety_factor", "Safety factor FS", "number", factor, (1, 20), help
            )
            help = "Net leaves out the weight of the footing and its backfill."
            gross = choice(settings, "basis", "Pressures", ["net", "gross"], help, default=basis)
            basis = "gross" if gross == "gross" else "net"
    st.caption(
        f"Held fixed: {family.fixed}. Settlement is that of a rigid footing. For anything "
        "else, use the Site page."
    )
    return Chosen(family, values, Methods.parse(methods), factor, basis == "gross", circle, grid)


def source_of(*readings: Reading) -> str:
    """Says whether the readings are interpolated or exact, and why if they left the tables."""
    reason = next((reading.reason for reading in readings if reading.reason), "")
    reason = show.plain(show.words(reason).rstrip("."))
    if all(reading.interpolated.all() for reading in readings):
        return show.INTERPOLATED
    if any(reading.interpolated.any() for reading in readings):
        return f":blue-badge[Interpolated] in the tables, :green-badge[exact] beyond: {reason}."
    return f":green-badge[Exact] The engine is used: {reason}."
