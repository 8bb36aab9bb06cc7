"""Punching at columns that stand anywhere on a base, on perimeters that its edges may cut.

Lengths are m, loads kN and stresses MPa. Arrays are trial depths by seats.
"""

from dataclasses import dataclass
from functools import reduce
from itertools import product
from typing import Self

import numpy as np
from scipy.spatial import KDTree

from ...codes.concrete import Code, PerimeterCode
from ...codes.eurocode2 import Eurocode2
from ...model.cases import Array
from .diagrams import Loaded
from .plans import linked, members_of

_CLOSE = (0.5, 1.5)  # m between faces: columns this close are tried as one seat too
_LEVERS = (0.0, 1.0, 3.0, 10.0)  # per m: from a load alone to a moment almost alone
_SHARES = np.linspace(0, 1, 33)[1:, None, None]  # of the farthest perimeter's distance
_CUTS = list(product((0, 1), repeat=2))


@dataclass(frozen=True)
class Seats:
    """A column, or a close group of them, under one of the combinations that may punch it."""

    column: Array  # the first of a group
    name: Array
    load: Array
    pressure: Array  # kPa, that relieves it
    moments: Array  # these four have a first axis for B and L
    sides: Array
    near: Array  # from its faces to the nearer edge
    far: Array

    @classmethod
    def of(cls, base: Loaded) -> Self:
        count = len(base.columns)
        low, high = np.stack([base.faces(0), base.faces(1)], axis=-1)
        first, forces, moments = np.arange(count), base.forces[:, :count], base.moments[:, :count]
        for group in _close_groups(base):
            start, end = low[group].min(axis=0), high[group].max(axis=0)
            arms = base.places[group] - (start + end) / 2
            about = forces[:, group] @ arms + moments[:, group].sum(axis=1)
            first, low, high = np.append(first, group[0]), np.r_[low, [start]], np.r_[high, [end]]
            forces = np.column_stack([forces, forces[:, group].sum(axis=1)])
            moments = np.concatenate([moments, about[:, None]], axis=1)
        turning = np.abs(moments).sum(axis=2)
        relief = np.minimum(base.pressure_at((low + high) / 2), base.mean_pressure[:, None])
        # A moment is as large in either sense, but one of them leaves less pressure to relieve.
        net = np.abs(forces) - relief * (high - low).prod(axis=1) * (forces > 0)
        scores = [-forces, np.abs(forces), *(net + lever * turning for lever in _LEVERS)]
        picks = np.array([score.argmax(axis=0) for score in scores])
        row, seat = np.divmod(np.unique(picks * len(first) + np.arange(len(first))), len(first))
        gaps = np.array([base.sides / 2 + low, base.sides / 2 - high])[:, seat]
        return cls(
            column=first[seat],
            name=base.names[row],
            load=np.abs(forces[row, seat]),
            pressure=np.maximum(relief[row, seat], 0.0) * (forces[row, seat] > 0),
            moments=np.abs(moments[row, seat]).T,
            sides=(high - low)[seat].T,
            near=gaps.min(axis=0).T,
            far=gaps.max(axis=0).T,
        )


def _close_groups(base: Loaded) -> list[Array]:
    count, found = len(base.columns), dict[bytes, Array]()
    tree = KDTree(base.places[:count])
    for gap in _CLOSE:
        pairs = tree.query_pairs(gap + base.columns.max(), p=np.inf, output_type="ndarray")
        if len(pairs):
            groups = members_of(linked(count, pairs), np.arange(count))
            found |= {each.tobytes(): each for each in groups if len(each) > 1}
    return list(found.values())


def punching(
    seats: Seats, code: Code, depth: Array, steel_ratio: Array
) -> dict[str, tuple[Array, Array]]:
    """Each check's stress and strength. Where no perimeter fits, the base spans one way."""
    depth, steel_ratio = depth[:, None], steel_ratio[:, None]
    if isinstance(code, Eurocode2):
        return _within_two_depths(seats, code, depth, steel_ratio)
    assert isinstance(code, PerimeterCode)
    return {"Punching": _at_half_a_depth(seats, code, depth)}


def _at_half_a_depth(seats: Seats, code: PerimeterCode, d: Array) -> tuple[Array, Array]:
    """On the shortest perimeter, with the moment about its centroid (ACI 318-19, 8.4.4.2)."""
    shortest = np.full((len(d), len(seats.load)), np.inf)
    stress, strength = np.zeros(shortest.shape), np.ones(shortest.shape)
    # A code takes one column's proportions, so the few that differ are worked in turn.
    ratios = (seats.sides.max(axis=0) / seats.sides.min(axis=0)).round(6)
    for cut in _CUTS:
        outer = [seats.near[a] + 0 * d if cut[a] else d / 2 for a in (0, 1)]
        sides = [seats.sides[a] + outer[a] + d / 2 for a in (0, 1)]
        faces = [2 - cut[0], 2 - cut[1]]  # that cross each axis
        perimeter, push = faces[1] * sides[0] + faces[0] * sides[1], sides[0] * sides[1]
        push = push * seats.pressure
        own = np.abs(seats.load - push) / (perimeter * d)
        for axis, (along, across) in enumerate([sides, sides[::-1]]):
            shift = cut[axis] * across * along / 2 / perimeter  # of the centroid, inward
            inertia = faces[1 - axis] * along * d * ((along**2 + d**2) / 12 + shift**2)
            inertia = inertia + faces[axis] * across * d * (along / 2 - shift) ** 2
            offset = seats.load * (shift + (d / 2 - outer[axis]) / 2) - push * shift
            share = 1 - 1 / (1 + 2 / 3 * np.sqrt(along / across))
            own += share * (np.abs(offset) + seats.moments[axis]) * (along / 2 + shift) / inertia
        room = np.minimum(*(seats.far[a] if cut[a] else seats.near[a] for a in (0, 1)))
        better = (room >= d / 2) & (perimeter < shortest)
        shortest, stress = np.where(better, perimeter, shortest), np.where(better, own, stress)
        for ratio in np.unique(ratios[better.any(axis=0)]):
            three = code.punching_strengths(float(ratio), d / perimeter, sum(faces))
            strength = np.where(better & (ratios == ratio), reduce(np.minimum, three), strength)
    return stress / 1000, strength


def _within_two_depths(
    seats: Seats, code: Eurocode2, d: Array, steel_ratio: Array
) -> dict[str, tuple[Array, Array]]:
    """On every perimeter that fits within 2d, and at the face (EN 1992-1-1, 6.4.3 to 6.4.5)."""
    distance = np.clip(2 * d, 1e-6, np.maximum(seats.far.min(axis=0), 1e-6)) * _SHARES
    stress = np.zeros(distance.shape)
    for cut in _CUTS:
        room = np.minimum(*(seats.far[a] if cut[a] else seats.near[a] for a in (0, 1)))
        _, effective, area, bending = _rounded(seats, cut, distance, d)
        own = (np.abs(seats.load - seats.pressure * area) / effective + bending) / (1000 * d)
        # A perimeter runs out to an edge only where that shortens it.
        shorter = np.ones(distance.shape, dtype=bool)
        for a in np.flatnonzero(cut):
            shorter &= 2 * seats.near[a] < seats.sides[1 - a] + np.pi * distance
        stress = np.maximum(stress, own * ((room >= distance - 1e-9) & shorter))
    strength = code.one_way_strength(steel_ratio, d) * 2 * d / distance
    worst = (stress / strength).argmax(axis=0)[None]
    stress, strength = (np.take_along_axis(each, worst, 0)[0] for each in (stress, strength))

    face, (along_b, along_l) = np.zeros(stress.shape), seats.sides
    for cut in _CUTS:
        length, effective, _, bending = _rounded(seats, cut, 2 * d, d)
        girth = {
            (0, 0): 2 * (along_b + along_l),
            (1, 0): along_l + np.minimum(3 * d, 2 * along_b),
            (0, 1): along_b + np.minimum(3 * d, 2 * along_l),
            (1, 1): np.minimum(3 * d, along_b + along_l),
        }[cut[0], cut[1]]
        applies = ((seats.near[0] < d / 2) == cut[0]) & ((seats.near[1] < d / 2) == cut[1])
        face += applies * length * (seats.load / effective + bending) / (1000 * girth * d)
    most = np.full(face.shape, code.face_strength)
    return {"Punching": (stress, strength), "Shear at the face": (face, most)}


def _rounded(seats: Seats, cut: tuple[int, ...], distance: Array, d: Array) -> tuple[Array, ...]:
    """A perimeter's length, the part that shares the load, its area, and kN/m from moments."""
    faces = [2 - cut[0], 2 - cut[1]]
    arcs = faces[0] * faces[1] * np.pi * distance / 2
    spans = [seats.sides[a] + cut[a] * seats.near[a] for a in (0, 1)]
    counted = [
        np.minimum(1.5 * d, seats.sides[a] / 2) + seats.near[a] if cut[a] else spans[a]
        for a in (0, 1)
    ]
    straight, bending = faces[1] * spans[0] + faces[0] * spans[1], np.zeros(())
    for moment, (along, across) in zip(
        seats.moments, (seats.sides, seats.sides[::-1]), strict=True
    ):
        share = np.interp(along / across, (0.5, 1, 2, 3), (0.45, 0.6, 0.7, 0.8))
        modulus = along * (along / 2 + across) + distance * (
            2 * across + 4 * distance + np.pi * along
        )
        bending = bending + share * moment / (modulus * faces[0] * faces[1] / 4)
    effective = faces[1] * counted[0] + faces[0] * counted[1] + arcs
    return (
        straight + arcs,
        effective,
        spans[0] * spans[1] + distance * (straight + arcs / 2),
        bending,
    )
