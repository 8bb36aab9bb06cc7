"""Allowable pressure from the tables. Each limit is interpolated apart, then the lower is taken."""

from collections.abc import Callable
from dataclasses import astuple, dataclass

import numpy as np

from ..bearing.factors import ONES, Friction, Terms
from ..bearing.general import Factors
from ..bearing.shear import shear_limit
from ..design.allowable import Limits, allowable_pressure
from ..model.cases import Array, Cases, Numbers, Stratum
from ..model.choices import BearingSet, TwoClayMethod
from ..model.contact import Contact, effective_contact
from ..model.errors import StorageError
from ..model.ground import WATER_UNIT_WEIGHT
from ..settlement import elastic
from ..settlement.inverse import pressure_for
from ..settlement.logarithmic import compression
from ..settlement.response import MM, response
from ..settlement.selection import chosen_methods
from .coverage import Extent, OutsideTables, classify, extents
from .interpolation import interpolate, neighbours
from .unit_tables import (
    CIRCLE_CONSOLIDATION,
    CLAY_CAPACITY,
    CONSOLIDATION,
    ELASTIC,
    SAND_CAPACITY,
    SLICES,
    TWO_CLAYS,
)

Curve = Callable[[Array], Array]


@dataclass(frozen=True)
class Reading:
    """Limits, which of them are interpolated, and why the others come from the engine."""

    limits: Limits
    interpolated: Array
    family: str | None
    reason: str = ""


class _Tabulated(Factors):
    """Feeds the engine's own assembly of mechanisms from the unit tables."""

    def terms(
        self, method: BearingSet, phi: Friction, contact: Contact, embedment: Numbers | None
    ) -> tuple[Terms, Terms, Terms]:
        place = contact.ratio, 0.0 if embedment is None else embedment
        if not np.any(phi.degrees):
            return (
                Terms(interpolate(CLAY_CAPACITY, method, *place, 0.0)[..., 0], 1.0, 0.0),
                ONES,
                ONES,
            )
        variant = "terzaghi_circle" if contact.circle and method == "terzaghi" else method
        products = interpolate(SAND_CAPACITY, variant, phi.degrees, *place)
        return Terms(*np.moveaxis(products, -1, 0)), ONES, ONES

    def two_clays(self, method: TwoClayMethod, strength: Numbers, thickness: Numbers) -> Array:
        return interpolate(TWO_CLAYS, method, strength, thickness)[..., 0]


def require_coverage(cases: Cases) -> None:
    """Raises OutsideTables, naming the axis, if any case lies beyond the tables."""
    _covered(cases)


def _covered(cases: Cases) -> tuple[str, list["_Run"]]:
    family, runs, ranges = _survey(cases)
    for extent in ranges:
        if not extent.inside.all():
            raise extent.error()
    return family, runs


def lookup(cases: Cases) -> Reading:
    """From the tables alone, which must cover every case."""
    family, runs = _covered(cases)
    return Reading(_limits(cases, runs), np.ones(cases.shape, dtype=bool), family)


def lookup_or_compute(cases: Cases) -> Reading:
    """From the tables where they reach, and from the engine elsewhere or if they cannot be read."""
    inside, reason = np.ones(cases.shape, dtype=bool), ""
    try:
        family, runs, ranges = _survey(cases)
        for extent in ranges:
            if not extent.inside.all():
                inside, reason = inside & extent.inside, reason or str(extent.error())
        if inside.all():
            return Reading(_limits(cases, runs), inside, family)
        results = np.full((3, *cases.shape), np.nan)
        if inside.any():
            part = cases.part(np.flatnonzero(inside))
            results[:, inside] = astuple(_limits(part, _all_runs(part)))
    except (OutsideTables, StorageError) as error:
        return Reading(allowable_pressure(cases), np.zeros_like(inside), None, str(error))
    return completed(cases, Limits(*results), family, reason)


def completed(cases: Cases, tabled: Limits, family: str, reason: str) -> Reading:
    """The tables' limits, with the engine's wherever those are NaN."""
    results = np.array([np.broadcast_to(each, cases.shape) for each in astuple(tabled)])
    inside = np.asarray(~np.isnan(results[0]))
    if not inside.all():
        exact = allowable_pressure(cases.part(np.flatnonzero(~inside)))
        results[:, ~inside] = np.reshape(astuple(exact), (3, -1))
    return Reading(Limits(*results), inside, family, reason)


def _survey(cases: Cases) -> tuple[str, list["_Run"], list[Extent]]:
    """The cases' family, their clay, and where they lie on each axis."""
    family, strata = classify(cases)
    ranges = list(extents(cases, family, strata))
    runs, nodes = _all_runs(cases), CONSOLIDATION.axes[1].nodes
    for run in runs:
        ranges.append(Extent("overburden over unit_weight", run.overburden, nodes[0], nodes[-1]))
    return family.name, runs, ranges


def _limits(cases: Cases, runs: list["_Run"]) -> Limits:
    shear = shear_limit(cases, factors=_Tabulated())
    chosen = chosen_methods(cases)
    plan = shear.contact.width, shear.contact.ratio
    elastic_strata = [stratum for stratum, method in chosen if method == "elastic"]
    curves = [_elastic_curve(cases, stratum, *plan) for stratum in elastic_strata]
    curves += [_consolidation_curve(cases, run, *plan) for run in runs]
    if any(method == "burland_burbidge" for _, method in chosen):
        curves.append(response(cases, shear.contact).settlement)  # a power law needs no table
    q_settlement: Numbers = np.inf
    if curves:
        q_settlement = pressure_for(
            lambda pressure: np.asarray(sum(curve(pressure) for curve in curves)),
            cases.settlement_limit,
        )
    limits = shear.q_ult, shear.q_safe, q_settlement + shear.stress * cases.gross
    return Limits(*(np.broadcast_to(q, cases.shape) for q in limits))


def _elastic_curve(cases: Cases, stratum: Stratum, width: Array, ratio: Array) -> Curve:
    assert stratum.modulus is not None
    width = elastic.loaded_width(width, cases.circle)
    poisson = stratum.assumed_poisson_ratio

    def down_to(depth: Numbers) -> Array:
        reach = (depth - cases.depth) / width
        if np.all(reach <= 1e-9):
            return np.zeros(())
        return interpolate(ELASTIC, "", poisson, ratio, cases.depth / width, reach)[..., 0]

    point = elastic.POINT_FACTORS[cases.methods.elastic_point]
    compliance = (
        MM * point * width / stratum.modulus * (down_to(stratum.base) - down_to(stratum.top))
    )
    return lambda pressure: np.asarray(compliance * pressure)


@dataclass(frozen=True)
class _Run:
    """Clay of one effective unit weight. Depths are in widths below the base."""

    stratum: Stratum
    top: Array
    base: Array
    unit_weight: Numbers
    overburden: Array  # the depth of this clay alone that would give the same stresses


def _runs(cases: Cases, stratum: Stratum, width: Array) -> list[_Run]:
    """The stratum's parts above and below the water table."""
    top = np.maximum(stratum.top, cases.depth)
    water = np.clip(cases.profile.water_depth, top, stratum.base)
    buoyant = stratum.saturated_unit_weight - WATER_UNIT_WEIGHT
    runs = []
    for start, end, weight in ((top, water, stratum.unit_weight), (water, stratum.base, buoyant)):
        if np.any(end > start):
            equivalent = cases.profile.effective_stress(start) / weight - (start - cases.depth)
            faces = ((start - cases.depth) / width, (end - cases.depth) / width)
            runs.append(
                _Run(stratum, *faces, weight, np.where(end > start, equivalent / width, 0.0))
            )
    return runs


def _all_runs(cases: Cases) -> list[_Run]:
    clays = [stratum for stratum, method in chosen_methods(cases) if method == "consolidation"]
    width = effective_contact(cases).width
    return [run for clay in clays for run in _runs(cases, clay, width)]


def _consolidation_curve(cases: Cases, run: _Run, width: Array, ratio: Array) -> Curve:
    clay = run.stratum
    assert clay.compression_index is not None and clay.void_ratio is not None
    virgin = clay.compression_index / (1 + clay.void_ratio)
    reloading = (
        0.0
        if clay.recompression_index is None
        else clay.recompression_index / (1 + clay.void_ratio)
    )
    overlap = np.moveaxis(np.diff(np.clip(SLICES, run.top[..., None], run.base[..., None])), -1, 0)
    reached = np.flatnonzero(overlap.reshape(len(overlap), -1).any(axis=1))
    used, shape = slice(reached[0], reached[-1] + 1) if len(reached) else slice(0), cases.shape
    thickness = overlap[used]
    block = neighbours(CIRCLE_CONSOLIDATION if cases.circle else CONSOLIDATION, "", ratio)
    strains = block.along_last(used, *(np.broadcast_to(x, shape) for x in (ratio, run.overburden)))
    unit_load = np.broadcast_to(1 / (run.unit_weight * width), shape)

    def settlement(pressure: Array) -> Array:
        log_ratio = np.log(10) * strains(pressure * unit_load)
        return np.asarray(
            MM * width * compression(log_ratio, thickness, virgin, reloading, np.log(clay.ocr))
        )

    return settlement
