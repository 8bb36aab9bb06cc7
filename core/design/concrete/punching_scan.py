"""Punching to Eurocode 2 (6.4): at the column's face, and on every perimeter within 2d."""

from dataclasses import dataclass

import numpy as np

from ...model.cases import Array
from ...model.working import Check
from .codes import Eurocode2
from .punching import pushed_within
from .slab import Slab

_SHARES = np.linspace(0, 1, 201)[1:]  # of the farthest perimeter's distance


@dataclass(frozen=True)
class Perimeter:
    """At a distance in m from the column's faces, with its corners rounded. Stresses are MPa."""

    distance: Array
    length: Array
    effective: Array  # the length that shares the load of an edge or corner column
    area: Array
    shear: Array  # kN, less the ground's push inside
    shares: list[float]  # of each moment, carried in shear
    moduli: list[Array]  # W, m2
    stress: Array
    strength: Array


@dataclass(frozen=True)
class Scan:
    """`worst` is the most used perimeter that lies on the footing, where there is one."""

    slab: Slab
    closed: Array
    steel_ratio: Array
    worst: Perimeter
    face: Array  # its length, m
    unevenness: Array  # β
    face_stress: Array

    @property
    def checks(self) -> list[Check]:
        assert isinstance(self.slab.code, Eurocode2)
        worst, name = self.worst, self.slab.name
        most = self.slab.code.face_strength
        return [Check("Punching shear", worst.stress, worst.strength, "strength", name)] * bool(
            self.closed.any()
        ) + [Check("Shear at the column's face", self.face_stress, most, "strength", name)]


def on_every_perimeter(slab: Slab, depth: Array, steel_ratio: Array) -> Scan:
    """The ground's push inside a perimeter relieves it, so the worst lies well within 2d."""
    room = min(slab.overhang(0), slab.overhang(1))
    distances = np.maximum(np.minimum(2 * depth, room), 1e-6)[..., None] * _SHARES
    every = perimeter_at(slab, distances, depth[..., None], steel_ratio[..., None])
    place = (every.stress / every.strength).argmax(axis=-1)[..., None]
    worst = perimeter_at(slab, np.take_along_axis(distances, place, -1)[..., 0], depth, steel_ratio)

    basic, (across, along) = perimeter_at(slab, 2 * depth, depth, steel_ratio), slab.column
    face = {
        0: 2 * (across + along) + 0 * depth,
        1: along + np.minimum(3 * depth, 2 * across),
        2: np.minimum(3 * depth, across + along),
    }[sum(slab.flush)]
    load = max(abs(slab.load), 1e-6)
    unevenness = basic.length * (
        1 / basic.effective + _from_moments(slab, basic.shares, basic.moduli) / load
    )
    face_stress = unevenness * load / (1000 * face * depth)
    return Scan(
        slab, np.full(depth.shape, room > 1e-3), steel_ratio, worst, face, unevenness, face_stress
    )


def perimeter_at(slab: Slab, distance: Array, depth: Array, steel_ratio: Array) -> Perimeter:
    """An edge column's offset is allowed for by a shorter perimeter (6.4.3), not as a moment."""
    faces, column = [1 if flush else 2 for flush in slab.flush], slab.column
    corners = faces[0] * faces[1]
    arcs = corners * np.pi * distance / 2
    straight = faces[1] * column[0] + faces[0] * column[1]
    counted = [
        np.minimum(1.5 * depth, c / 2) if f else c for c, f in zip(column, slab.flush, strict=True)
    ]
    effective = faces[1] * counted[0] + faces[0] * counted[1] + arcs
    area = column[0] * column[1] + distance * (straight + arcs / 2)
    # A linear pressure's mean about the centre is its value there. Any other is taken well inside.
    linear = not slab.pressure.lifts and not any(slab.flush)
    inside = [c + n * distance / np.sqrt(2) for c, n in zip(column, faces, strict=True)]
    push = (slab.pressure.centre - slab.weight) * area if linear else pushed_within(slab, *inside)
    shares, moduli = [], []
    for along, across in (column, column[::-1]):
        shares.append(float(np.interp(along / across, (0.5, 1, 2, 3), (0.45, 0.6, 0.7, 0.8))))
        whole = (
            along**2 / 2 + along * across + distance * (2 * across + 4 * distance + np.pi * along)
        )
        moduli.append(whole * corners / 4)
    shear = np.abs(slab.load - push)
    return Perimeter(
        distance,
        length=straight + arcs,
        effective=effective,
        area=area,
        shear=shear,
        shares=shares,
        moduli=moduli,
        stress=(shear / effective + _from_moments(slab, shares, moduli)) / (1000 * depth),
        strength=slab.code.one_way_strength(steel_ratio, depth) * 2 * depth / distance,
    )


def _from_moments(slab: Slab, shares: list[float], moduli: list[Array]) -> Array:
    """Shear in kN for each metre of the perimeter."""
    return np.asarray(sum(k * m / w for k, m, w in zip(shares, slab.moments, moduli, strict=True)))
