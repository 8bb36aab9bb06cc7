"""Punching on one perimeter at d/2 from the column, for an array of depths. Units are m and kN."""

from dataclasses import dataclass
from functools import reduce

import numpy as np

from ...codes.concrete import PerimeterCode
from ...model.cases import Array, Numbers
from ...model.working import Check
from .slab import Slab


@dataclass(frozen=True)
class Punching:
    """Pairs are along B, then along L. The perimeter is cut where the column is at an edge."""

    slab: Slab
    closed: Array  # whether it lies inside the footing; if not, the slab spans one way
    sides: tuple[Array, Array]
    perimeter: Array
    shear: Array
    moments: list[Array]  # about the perimeter's centroid
    shares: list[Array]  # of each moment, carried by eccentric shear
    inertias: list[Array]
    arms: list[Array]  # from that centroid to the inner face
    demand: Array  # the highest stress, times b0 d
    strengths: list[Numbers]
    capacity: Array

    @property
    def checks(self) -> list[Check]:
        demand = np.where(self.closed, self.demand, 0.0)
        check = Check("Punching shear", demand, self.capacity, "force", self.slab.name)
        return [check] if self.closed.any() else []


def on_one_perimeter(slab: Slab, depth: Array) -> Punching:
    """Moments add eccentric shear (ACI 318-19, 8.4.4.2), with no relief from the ground inside."""
    assert isinstance(slab.code, PerimeterCode)
    faces = [1 if flush else 2 for flush in slab.flush]  # that cross each axis
    sides = slab.column[0] + faces[0] * depth / 2, slab.column[1] + faces[1] * depth / 2
    perimeter = faces[1] * sides[0] + faces[0] * sides[1]
    shear = np.abs(slab.load - pushed_within(slab, *sides))
    moments, shares, inertias, arms, inner, outer = [], [], [], [], shear, -shear
    for axis, (along, across) in enumerate([sides, sides[::-1]]):
        shift = slab.flush[axis] * across * along / 2 / perimeter  # of the centroid, inward
        inertia = faces[1 - axis] * along * depth * ((along**2 + depth**2) / 12 + shift**2)
        inertia = inertia + faces[axis] * across * depth * (along / 2 - shift) ** 2
        from_column = shift + slab.flush[axis] * depth / 4
        moment = np.maximum(
            slab.joint_moments[axis] - abs(slab.load) * from_column, slab.moments[axis]
        )
        share = 1 - 1 / (1 + 2 / 3 * np.sqrt(along / across))
        per_metre = share * moment / inertia * perimeter * depth
        inner, outer = (
            inner + per_metre * (along / 2 - shift),
            outer + per_metre * (along / 2 + shift),
        )
        moments.append(moment)
        shares.append(share)
        inertias.append(inertia)
        arms.append(along / 2 - shift)
    ratio = max(slab.column) / min(slab.column)
    strengths = slab.code.punching_strengths(ratio, depth / perimeter, sum(faces))
    return Punching(
        slab,
        closed=(sides[0] < slab.sides[0]) & (sides[1] < slab.sides[1]),
        sides=sides,
        perimeter=perimeter,
        shear=shear,
        moments=moments,
        shares=shares,
        inertias=inertias,
        arms=arms,
        demand=np.maximum(inner, outer),
        strengths=strengths,
        capacity=1000 * reduce(np.minimum, strengths) * perimeter * depth,
    )


def pushed_within(slab: Slab, along_b: Numbers, along_l: Numbers) -> Array:
    """The net push of the ground on a rectangle about the column. At an edge, the least of it."""
    pressure, area = slab.pressure, along_b * along_l
    if not any(slab.flush):
        return np.asarray(pressure.within(along_b, along_l) - slab.weight * area)
    least = pressure.at(-slab.sides[0] / 2, -slab.sides[1] / 2) - slab.weight
    return np.asarray(np.maximum(least, 0.0) * area)
