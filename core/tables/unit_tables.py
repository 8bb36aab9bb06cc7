"""The tables that lookup interpolates: the engine's results for a footing one unit wide.

Size, weight, strength and stiffness scale these exactly, so they need no axes. The nodes and
each axis's interpolation were chosen by `audit`.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, get_args

import numpy as np

from ..bearing.general import general_equation
from ..bearing.mechanisms import mechanisms
from ..bearing.two_clays import strip_ratio
from ..model.cases import Array, Cases, Numbers, Profile, Stratum
from ..model.choices import BearingSet, Methods, TwoClayMethod
from ..model.contact import effective_contact
from ..settlement.response import MM, response


def _linear(values: Array) -> Array:
    return values


@dataclass(frozen=True, eq=False)
class Axis:
    """Interpolation is linear in `scale` of the coordinate."""

    name: str
    nodes: Array
    scale: Callable[[Array], Array] = _linear


@dataclass(frozen=True, eq=False)
class UnitTable:
    """`compute` takes a variant and one broadcastable array an axis, and gives the columns."""

    name: str
    about: str
    axes: tuple[Axis, ...]
    columns: tuple[str, ...]
    compute: Callable[..., list[Array]]
    variants: tuple[str, ...] = ("",)
    logarithmic: bool = True  # whether it is the values' logarithms that are interpolated
    large: bool = False  # whether it is read in parts


def _nodes(*runs: Any) -> Array:
    return np.unique(np.round(np.concatenate([np.atleast_1d(run) for run in runs]), 14))


def _unit_cases(strata: list[Stratum], ratio: Array, depth: Numbers, **methods: Any) -> Cases:
    length = np.where(ratio > 0, 1 / np.maximum(ratio, 1e-12), np.inf)
    return Cases(Profile(tuple(strata)), 1.0, length, depth, methods=Methods(**methods))


def _sand_capacity(method: str, angle: Array, ratio: Array, embedment: Array) -> list[Array]:
    sand = Stratum(0.0, np.inf, 1.0, 1.0, friction_angle=angle)
    cases = _unit_cases([sand], ratio, embedment, bearing=method.removesuffix("_circle"))
    contact = replace(effective_contact(cases), circle=method.endswith("_circle"))
    equation = general_equation(cases, sand, True, contact, embedment)
    factors = zip(equation.capacity, equation.shape, equation.depth, strict=True)
    return [np.asarray(capacity * shape * depth) for capacity, shape, depth in factors]


def _clay_capacity(method: str, ratio: Array, embedment: Array, cover: Array) -> list[Array]:
    above = Stratum(0.0, embedment + cover, 1.0, 1.0)
    clay = Stratum(embedment + cover, np.inf, 1.0, 1.0, undrained_strength=1.0)
    cases = _unit_cases([above, clay], ratio, embedment, bearing=method, layering="spread")
    return [each.net for each in mechanisms(cases, 0, effective_contact(cases), True, None)]


def _elastic(_: str, poisson: Array, ratio: Array, embedment: Array, reach: Array) -> list[Array]:
    soil = Stratum(0.0, embedment + reach, 1.0, 1.0, modulus=1.0, poisson_ratio=poisson)
    cases = _unit_cases([soil], ratio, embedment, elastic_point="centre")
    return [response(cases).settlement(1.0) / MM]


# Faces of the slices of clay, in widths below the base; thin where the stress changes fast.
SLICES = np.round(
    np.concatenate([[0], np.geomspace(1e-4, 0.1, 24)[:-1], np.geomspace(0.1, 24, 80)]), 12
)


def _consolidation(
    _: str, ratio: Array, overburden: Array, load: Array, circle: bool = False
) -> list[Array]:
    """Each slice's mean strain in normally consolidated clay whose Cc/(1 + e0) is 1."""
    strains: list[Array] = []
    for top, base in zip(overburden + SLICES[:-1, None, None, None], np.diff(SLICES), strict=True):
        above = Stratum(0.0, top, 1.0, 1.0)
        clay = replace(above, top=top, base=top + base, compression_index=2.0, void_ratio=1.0)
        cases = replace(_unit_cases([above, clay], ratio, overburden), circle=circle)
        strains.append(response(cases).settlement(load) / MM / base)
    return [np.stack(strains, axis=-1)]


# The depth factor jumps just past Df/B = 1, so a node stands on each side.
_EMBEDMENT = Axis(
    "embedment",
    _nodes(np.linspace(0, 0.75, 4), 1 + 1e-9, 1 + 1.0001e-9, np.geomspace(1.125, 4, 11)),
)
_RATIO = Axis("length_ratio", _nodes(np.linspace(0, 1, 21) ** 1.5))

SAND_CAPACITY = UnitTable(
    "unit_sand_capacity",
    "Ultimate pressure for a unit of cohesion, of surcharge, and of half γB",
    (Axis("friction_angle", _nodes(np.arange(20, 45.1, 0.5))), _RATIO, _EMBEDMENT),
    ("per_cohesion", "per_surcharge", "per_weight"),
    _sand_capacity,
    (*get_args(BearingSet), "terzaghi_circle"),  # the one set that tells a circle from a square
)
CLAY_CAPACITY = UnitTable(
    "unit_clay_capacity",
    "Net ultimate pressure for a unit of cu, with the clay at the base or under a cover",
    (
        _RATIO,
        _EMBEDMENT,
        Axis("layer_ratio", _nodes(np.expm1(np.linspace(0, np.log(5), 19))), np.log1p),
    ),
    ("per_strength",),
    _clay_capacity,
    get_args(BearingSet),
)
TWO_CLAYS = UnitTable(
    "unit_two_clays",
    "A strip's capacity on two clays over that on the top clay alone",
    (
        Axis(
            "strength_ratio",
            # The fit has an infinite slope just above equal strengths.
            _nodes(np.geomspace(0.2, 5, 161), 1 + np.geomspace(1e-3, 0.1, 10)),
            np.log,
        ),
        Axis("layer_ratio", _nodes(np.geomspace(0.15, 3, 121)), np.log),
    ),
    ("capacity_ratio",),
    lambda method, strength, thickness: [strip_ratio(method, strength, thickness)],
    get_args(TwoClayMethod),
)
ELASTIC = UnitTable(
    "unit_elastic_settlement",
    "Centre settlement times E/(qB), of the ground down to a depth below the base",
    (
        Axis("poisson_ratio", _nodes(np.linspace(0.1, 0.5, 9))),
        # Fox's factor nears that of a strip as 1/ln(L/B) does.
        Axis(
            "length_ratio",
            _nodes(0, 1e-5, 1e-3, 0.003, np.geomspace(0.01, 0.25, 13), np.linspace(0.3, 1, 11)),
            lambda ratio: 1 / (1 - np.log(np.maximum(ratio, 1e-300))),
        ),
        # Both go a little past the families' range, since a circle's square is narrower than it.
        Axis("embedment", _nodes(0.4 * np.expm1(np.linspace(0, np.log(11), 25)), 4.52)),
        Axis("reach", _nodes(np.geomspace(0.15, 28, 66))),
    ),
    ("settlement",),
    _elastic,
    logarithmic=False,
)
CONSOLIDATION = UnitTable(
    "unit_consolidation",
    "Strain of each slice of clay over Cc/(1 + e0), against the load q/(γB)",
    (
        Axis(
            "length_ratio",
            _nodes(0, 0.015, np.geomspace(0.03, 0.3, 10), np.geomspace(0.3, 1, 14)),
            lambda ratio: np.log(ratio + 0.03),
        ),
        Axis(
            "overburden",
            _nodes(1e-3 * np.expm1(np.linspace(0, np.log(1 + 150 / 1e-3), 44))),
            lambda overburden: np.log(overburden + 1e-3),
        ),
        Axis(
            "load",
            _nodes(1e-13, 1e-8, 1e-6, np.geomspace(1e-5, 1e4, 73), np.geomspace(1e4, 1e10, 19)),
            np.log,
        ),
    ),
    ("strains",),
    _consolidation,
    large=True,
)

CIRCLE_CONSOLIDATION = replace(
    CONSOLIDATION,
    name="unit_circle_consolidation",
    axes=(Axis("length_ratio", _nodes(1.0)), *CONSOLIDATION.axes[1:]),
    compute=partial(_consolidation, circle=True),
)

UNIT_TABLES = (
    SAND_CAPACITY,
    CLAY_CAPACITY,
    TWO_CLAYS,
    ELASTIC,
    CONSOLIDATION,
    CIRCLE_CONSOLIDATION,
)


def unit_rows(table: UnitTable, variant: str) -> Mapping[str, Array]:
    """One variant's rows, in row-major order of the axes."""
    grids = np.meshgrid(*(axis.nodes for axis in table.axes), indexing="ij", sparse=True)
    shape = tuple(len(axis.nodes) for axis in table.axes)
    values = [column.astype(np.float32) for column in table.compute(variant, *grids)]
    names = [*(axis.name for axis in table.axes), *table.columns]
    # A column may hold a list in each row, along a last dimension of its own.
    tails = [column.shape[len(shape) :] for column in (*grids, *values)]
    return {
        name: np.broadcast_to(column, (*shape, *tail)).reshape(-1, *tail)
        for name, column, tail in zip(names, [*grids, *values], tails, strict=True)
    }
