"""Pile groups under a horizontal load or a moment: their deflection, bending and strength."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...model.cases import Array, Numbers
from ...model.footing import Actions
from ...piles.cases import PileCases
from ...piles.deflection import Bent, Head, bend
from ...piles.lateral import overturning, row_multipliers, shadowing
from ...settlement.response import MM


@dataclass(frozen=True)
class Plane:
    """The load on one pile along the cap's width, B, or along its length, L."""

    side: str
    in_line: Numbers  # piles
    head: Head


@dataclass(frozen=True)
class Sideways:
    """Groups under one combination. A shear and a moment are always taken to add."""

    cases: PileCases
    load: Actions

    @cached_property
    def planes(self) -> list[Plane]:
        """Those in which the piles bend. Two lines of piles take a moment by push and pull."""
        cases, load, asked = self.cases, self.load, self.cases.piles.head
        found = []
        for side, shear, turning, in_line in (
            ("B", load.shear_b, load.moment_b, cases.columns),
            ("L", load.shear_l, load.moment_l, cases.rows),
        ):
            moment = abs(turning) * (in_line == 1) / cases.count
            if shear or np.any(moment):
                # One line of piles is fixed only on request, and never against its own moment.
                fixed = (in_line > 1) if asked is None else (asked == "fixed") & (moment == 0)
                head = Head(abs(shear) / cases.count, moment, np.asarray(fixed))
                found.append(Plane(side, in_line, head))
        return found

    @cached_property
    def fixed(self) -> Array:
        """Whether the heads are fixed in every plane that has a shear."""
        held = np.asarray(True)
        for plane in self.planes:
            held = held & (plane.head.fixed | (plane.head.shear == 0))
        return held

    @cached_property
    def multiplier(self) -> Array:
        """The mean p-multiplier, in the direction where it is lower."""
        least = np.asarray(1.0)
        for plane in self.planes:
            bends = (plane.head.shear != 0) | (plane.head.moment != 0)
            least = np.minimum(least, np.where(bends, shadowing(self.cases, plane.in_line), 1.0))
        return least

    def overturning(self, moment: Numbers) -> tuple[Array, Array]:
        """The factor on the load at which rigid piles turn, and their pivot's depth in m.

        `moment` is the part of the group's that bends them.
        """
        shear = math.hypot(self.load.shear_b, self.load.shear_l)
        factor, pivot = overturning(self.cases, shear, moment)
        return factor * self.multiplier * self.cases.count, pivot

    @cached_property
    def bent(self) -> Bent:
        """The group's mean pile."""
        return bend(self.cases, [plane.head for plane in self.planes], self.multiplier)

    @cached_property
    def leading_gain(self) -> Array:
        """The leading row's moment over the mean pile's.

        The cap moves all the rows alike, and at one deflection a pile's moment goes as the root of
        its soil's resistance, whether that is linear or at its limit.
        """
        leading = np.where(self.multiplier < 1, row_multipliers(self.cases)[0], 1.0)
        return np.asarray(np.sqrt(leading / self.multiplier))

    @cached_property
    def leading_moment(self) -> Array:
        """Down a pile of the leading row, in each plane; kN·m."""
        gains = [np.where(plane.in_line > 1, self.leading_gain, 1.0) for plane in self.planes]
        return np.array([m * g[..., None] for m, g in zip(self.bent.moment, gains, strict=True)])

    def _greatest(self, by_plane: Array) -> Array:
        return np.where(self.bent.holds, np.linalg.norm(by_plane, axis=0).max(axis=-1), math.inf)

    @property
    def deflection(self) -> Array:
        """In mm; infinite where the soil cannot hold the piles."""
        return MM * self._greatest(self.bent.deflection) if self.planes else np.zeros(())

    @property
    def bending_moment(self) -> Array:
        """The greatest in any pile, kN·m."""
        return self._greatest(self.leading_moment) if self.planes else np.zeros(())

    @property
    def fixing_moments(self) -> tuple[Numbers, Numbers]:
        """What fixed heads put on the cap along B and L, for its lines of piles to share; kN·m."""
        found: dict[str, Numbers] = {"B": 0.0, "L": 0.0}
        for plane, moment in zip(self.planes, self.bent.moment, strict=True):
            shared = plane.head.fixed & (plane.in_line > 1) & self.bent.holds
            found[plane.side] = self.cases.count * np.abs(moment[..., 0]) * shared
        return found["B"], found["L"]

    def profile(self) -> dict[str, Array] | None:
        """Down a single group's mean pile, in m, mm, kN·m and kN; None if it is not held.

        Bending in two planes gives resultants, which have no sign.
        """
        if not self.planes or not self.bent.holds:
            return None
        bent = self.bent
        values = {
            "deflection": MM * bent.deflection,
            "moment": bent.moment,
            "leading_moment": self.leading_moment,
            "shear": bent.shear,
        }
        return {"depth": bent.depth} | {
            name: each[0] if len(each) == 1 else np.linalg.norm(each, axis=0)
            for name, each in values.items()
        }
