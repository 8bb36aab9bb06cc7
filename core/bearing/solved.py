"""The shipped bounds for a rough strip or circle on two layers: their grids, and interpolation.

`layer_ratio` is the top layer's thickness below the base over the width. With sand, pressures are
net and in units of q + γB, where γ is the sand's effective unit weight and q the effective stress
at its top, or at the base if that is lower; `surcharge` is q's share of that unit, and `strength`
is cu in it. On two clays they are in units of the top clay's strength.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from ..model.cases import Array, Numbers
from ..model.multilinear import multilinear
from .bound_table import TABLE_FILE, bound_table
from .coefficients import FOLDER, Coefficients
from .factors import PRANDTL, Friction
from .layered import Beds, passage, stacked

_ANGLES = (28.0, 34.0, 40.0)
_STRENGTHS = (0.2, 0.55, 1.5, 4.0, 10.0)
# Leaving out each node in turn showed interpolation at its worst between 0.3 and 0.6.
_LAYER_RATIOS = (0.15, 0.3, 0.45, 0.6, 1.0, 1.5, 2.2, 3.0)
_SURCHARGES = (0.0, 0.3, 0.8)


@dataclass(frozen=True, eq=False)
class Pair:
    """Two kinds of soil, one over the other, and the nodes that are solved."""

    name: str
    strip_axes: dict[str, tuple[float, ...]]

    def axes(self, circle: bool) -> dict[str, tuple[float, ...]]:
        """A circle on bare sand takes minutes to close, so its least surcharge is above zero."""
        if not circle or "surcharge" not in self.strip_axes:
            return self.strip_axes
        least, *others = self.strip_axes["surcharge"]
        return self.strip_axes | {"surcharge": (max(least, 0.1), *others)}

    def file(self, circle: bool) -> Path:
        if self.name == "two_clays" and not circle:
            return TABLE_FILE
        return FOLDER / f"{self.name}_{'circle' if circle else 'strip'}.csv"


def _with_clay(name: str, surcharges: tuple[float, ...]) -> Pair:
    axes = {"friction_angle": _ANGLES, "strength": _STRENGTHS, "surcharge": surcharges}
    return Pair(name, axes | {"layer_ratio": _LAYER_RATIOS})


PAIRS = {
    pair.name: pair
    for pair in (
        _with_clay("sand_over_clay", _SURCHARGES),
        Pair(
            "sand_over_sand",
            {
                "friction_angle": _ANGLES,
                "lower_friction_angle": _ANGLES,
                "surcharge": _SURCHARGES,
                "layer_ratio": _LAYER_RATIOS,
            },
        ),
        _with_clay("clay_over_sand", (0.15, 0.45, 0.85)),
        Pair(
            "two_clays",
            {
                "strength_ratio": (0.1, 0.2, 0.4, 0.7, 1.0, 1.25, 1.6, 2.2, 3.2, 5.0, 7.0, 10.0),
                "layer_ratio": (0.05, 0.1, 0.15, 0.3, 0.45, 0.6, 0.8, 1.0, 1.25, 1.5, 2.2, 3.0),
            },
        ),
    )
}


@cache
def pair_rows(pair: Pair, circle: bool) -> tuple[dict[str, Array], Array, Array]:
    """Every solved point's place on each axis, in row-major order, and its two bounds."""
    if pair.file(circle) == TABLE_FILE:
        table = bound_table()
        places = [
            a.ravel()
            for a in np.meshgrid(table.strength_ratio, table.thickness_ratio, indexing="ij")
        ]
        lower, upper = PRANDTL * table.lower.ravel(), PRANDTL * table.upper.ravel()
    else:
        *places, lower, upper, _ = np.loadtxt(pair.file(circle), delimiter=",", skiprows=1).T
    return dict(zip(pair.strip_axes, places, strict=True)), lower, upper


def pair_beds(name: str, point: Mapping[str, Numbers]) -> Beds:
    """Points of a table as the layered rule sees them. Clay weighs as much as sand, if it can."""
    thickness, dimensions = point["layer_ratio"], max(map(np.ndim, point.values()))
    surcharge = point.get("surcharge", 0.0)
    weight = 1 - surcharge
    stress = [surcharge, surcharge + weight * thickness]
    tan: list[Numbers] = [Friction.of(point.get("friction_angle", 0.0)).tan, 0.0]
    cohesion = [0.0, point.get("strength", 0.0)]
    if name == "two_clays":
        cohesion = [1.0, 1 / point["strength_ratio"]]
    elif name == "sand_over_sand":
        tan[1] = Friction.of(point["lower_friction_angle"]).tan
    elif name == "clay_over_sand":
        tan, cohesion = tan[::-1], cohesion[::-1]
        stress = [np.maximum(surcharge - weight * thickness, 0.0), surcharge]
    return Beds(
        top=stacked([0.0, thickness], dimensions),
        thickness=stacked([thickness, 0.0], dimensions),
        tan=stacked(tan, dimensions),
        cohesion=stacked(cohesion, dimensions),
        stress=stacked(stress, dimensions),
        mean_stress=stacked([(stress[0] + stress[1]) / 2, stress[1]], dimensions),
        weight=stacked([stress[1] - stress[0], 0.0], dimensions),
        wedge=stacked([weight, weight], dimensions),
    )


def pair_bounds(pair: Pair, circle: bool, point: Mapping[str, Numbers]) -> tuple[Array, Array]:
    """Both bounds, interpolated, in the table's units; NaN outside it.

    What is interpolated is each over the layered rule's estimate, which follows their bends.
    """
    nodes, shares = _shares(pair, circle)
    places = [_scaled(name, point[name]) for name in pair.strip_axes]
    inside = np.ones((), dtype=bool)
    for axis, place in zip(nodes, places, strict=True):
        inside = inside & (place >= axis[0] - 1e-9) & (place <= axis[-1] + 1e-9)
    bounds = multilinear(nodes, shares, places) * _estimate(pair, circle, point)[..., None]
    lower, upper = np.moveaxis(np.where(inside[..., None], bounds, np.nan), -1, 0)
    return lower, upper


@cache
def _shares(pair: Pair, circle: bool) -> tuple[list[Array], Array]:
    point, lower, upper = pair_rows(pair, circle)
    nodes = [_scaled(name, np.unique(places)) for name, places in point.items()]
    shares = np.column_stack([lower, upper]) / _estimate(pair, circle, point)[:, None]
    return nodes, shares.reshape(*map(len, nodes), 2)


def _estimate(pair: Pair, circle: bool, point: Mapping[str, Numbers]) -> Array:
    return passage(pair_beds(pair.name, point), Coefficients.for_plan(float(circle))).net


def _scaled(name: str, values: Numbers) -> Array:
    return np.asarray(np.log(values) if name.startswith("strength") else values)
