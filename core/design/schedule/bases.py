"""Footings under several columns: the plans that each may take, and the checks of the ground."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from ...codes.combinations import Loading
from ...model.cases import Array, Cases
from ...model.project import Design
from ...model.working import Check
from ..joined.loads import Summed, Together, summed, with_weight
from ..joined.plans import NO_BOUNDARY, Room, line_of, on_step, turned
from .site import Site
from .sizes import Trials

_MOST_OVERHANG = 5.0  # m, of a strip or local raft; further out it would not act as rigid


@dataclass(frozen=True, kw_only=True)
class Bases(Trials):
    """Trials whose "columns" are footings. A size is the steps that both sides have grown by.

    `widths` and `lengths` are the least. `resultants` are the service loads' places on the site.
    """

    members: Sequence[Array]
    lines: Sequence[int | None]  # the axis that each one's columns lie along
    angles: Array
    resultants: Array
    room: Room
    together: Sequence[Together]  # of the members, in turn
    surplus: Array  # kPa that each weighs beyond the soil that it replaces

    @classmethod
    def under(
        cls,
        design: Design,
        site: Site,
        members: Sequence[Array],
        loads: Sequence[Together],
        service: Array,
        squared: Array,
        surplus: Array,
    ) -> Self:
        """The footings of the columns that are `squared` keep to the site's axes."""
        counts, columns = list(map(len, members)), np.concatenate(members)
        starts, owner = np.cumsum(counts) - counts, np.arange(len(counts)).repeat(counts)
        found = [line_of(site.positions[own], site.columns[own].min() / 2) for own in members]
        found = [
            (0.0, None) if angle and squared[own].any() else (angle, line)
            for own, (angle, line) in zip(members, found, strict=True)
        ]
        angles, lines = np.array([angle for angle, _ in found]), [line for _, line in found]
        weights = np.maximum(service[columns], 1e-9)[:, None]
        resultants = np.add.reduceat(weights * site.positions[columns], starts)
        resultants /= np.add.reduceat(weights, starts)
        offsets = turned(site.positions[columns] - resultants[owner], -angles[owner])
        half = site.columns[columns] / 2
        faces = (
            np.minimum.reduceat(offsets - half, starts),
            np.maximum.reduceat(offsets + half, starts),
        )
        # A turned footing is sized without the boundary, and is squared if it then crosses it.
        limits = site.boundary[:, None] - resultants
        limits = np.where(angles[:, None] == 0, limits, NO_BOUNDARY[:, None])
        rules = design.sizing
        room = Room.about(np.clip(faces, *limits), limits, rules.step, rules.min_width)
        widest = room.least + np.where(np.greater(counts, 2), 2 * _MOST_OVERHANG, np.inf)[:, None]
        room = replace(room, most=np.minimum(room.most, on_step(widest, rules.step)))
        room = _within_rules(room, design, lines, site.sides)
        together = [each.of_columns(columns).swayed(offsets) for each in loads]
        return cls(
            design.changed(footing=design.need_footing().changed(shape="square", length=None)),
            room.least[:, 0],
            room.least[:, 1],
            [summed(each, counts, offsets, angles) for each in together],
            members=members,
            lines=lines,
            angles=angles,
            resultants=resultants,
            room=room,
            together=together,
            surplus=np.maximum.reduceat(surplus[columns], starts),
        )

    def plans(self, sizes: Array) -> Array:
        """Rows of `Plan`."""
        sides, centres = self._at(np.arange(len(sizes)), sizes)
        return np.column_stack([self.resultants + turned(centres, self.angles), sides, self.angles])

    def size_for(self, areas: Array) -> Array:
        """The size at which each has an area in m2. One side makes up for the other, in reason."""
        (width, length), most = self.room.least.T, self.room.most
        free = (np.sqrt((width - length) ** 2 + 4 * areas) - width - length) / 2
        held = (areas[:, None] / most[:, ::-1] - self.room.least).max(axis=1)
        growth = np.clip(held, free, np.maximum(2 * free, free))
        return np.asarray(np.maximum(np.ceil(growth / self.design.sizing.step), 0).astype(int))

    def confined(self, sizes: Array) -> Array:
        """By footing and axis: whether a limit holds that side back at these sizes."""
        return np.asarray(self._at(np.arange(len(sizes)), sizes)[0] >= self.room.most - 1e-9)

    def about_centre(self, footing: int, size: int) -> list[Loading]:
        """One footing's combinations, as the loads on a plain rectangle."""
        return [self._placed(e, np.full(len(e), size))[1] for e in self.of_column(footing)]

    def columns_under(self, row: int) -> Array:
        """The vertical load of each of a footing's columns, in a row's combination."""
        line, footing = divmod(row, len(self.members))
        first = sum(map(len, self.members[:footing]))
        for each in self.together:
            if line < len(each.name):
                break
            line -= len(each.name)
        return each.actions[line, first : first + len(self.members[footing]), 0]

    def _at(self, footings: Array, sizes: Array) -> tuple[Array, Array]:
        return self.room.at(footings, sizes * self.design.sizing.step)

    def _placed(self, loading: Loading, size: Array) -> tuple[Cases, Loading, list[Check]]:
        """Whatever the code, the service resultant stays in the kern, lest the footing tilt."""
        assert isinstance(loading, Summed)
        sides, centres = self._at(loading.column, size)
        cases = replace(Cases.of(self.design), width=sides[:, 0], length=sides[:, 1])
        centring = Check("Kern", 6 * (np.abs(centres) / sides).sum(axis=1), 1.0)
        moved, weight = loading.about(centres), self.surplus[loading.column] * sides.prod(axis=1)
        return cases, with_weight(moved, weight), [centring]


def _within_rules(
    room: Room, design: Design, lines: Sequence[int | None], given: tuple[float, float]
) -> Room:
    """A limit on a pad's side holds across a line of columns. A given side is kept to."""
    limits = np.array([design.sizing.max_width or np.inf, design.sizing.max_length or np.inf])
    across = np.array([[line == 1, line == 0] for line in lines])
    most = np.where(across, np.clip(limits, room.least, room.most), room.most)
    least, most = (np.where(np.isnan(given), each, given) for each in (room.least, most))
    return replace(room, least=least, most=most)
