"""The Winkler model of one group: what the direct and the substructure methods both stand on."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from ..dynamics.ground_motion import Direction
from ..dynamics.site_response import Column
from ..dynamics.synthesis import GRAVITY
from ..model.cases import Array
from ..model.errors import InputError
from .cases import PileCases
from .group import squared_offsets
from .member import Condensed, Member, bar, beam, node_depths
from .winkler import Mode, among_neighbours, soil_impedances

MOST_PILES = 100
PIER_DAMPING = 0.05
_AT_REST = np.zeros(1)
_TRIALS = np.geomspace(1e-3, 100, 900)  # the factors tried on a group's springs and dashpots


@dataclass(frozen=True)
class Bed:
    """One pile's nodal impedances in kN/m, by node and frequency, and its neighbours' effect.

    `lateral` has all of that effect in it. `shaft` and `tip` have its static part, and the rest is
    a `factor` on the head's impedance.
    """

    lateral: Array
    shaft: Array
    tip: Array
    factor: Array

    @property
    def axial(self) -> Array:
        return np.vstack([self.shaft[:-1], self.shaft[-1] + self.tip])


@dataclass(frozen=True)
class Foundation:
    """Piles on lumped springs. `within` is each node's share of the pile in each slice, m."""

    cases: PileCases
    column: Column
    depths: Array
    within: Array
    middles: Array  # the mean depth of each of those shares

    @classmethod
    def of(cls, cases: PileCases, refinement: float = 1.0) -> Self:
        column = Column.of(cases.profile)
        if cases.tip > column.base[-1] + 1e-9:
            raise InputError(
                "piles.length",
                f"the tips, at {cases.tip:g} m, are below the last layer, whose base is taken as "
                "rigid; describe the ground down to rock",
            )
        if cases.count > MOST_PILES:
            raise InputError("piles.rows", f"the spring model takes up to {MOST_PILES} piles")
        depths = node_depths(cases, column, refinement)
        bounds = np.concatenate([depths[:1], (depths[:-1] + depths[1:]) / 2, depths[-1:]])
        return cls.between(cases, column, depths, bounds)

    @classmethod
    def between(cls, cases: PileCases, column: Column, depths: Array, bounds: Array) -> Self:
        """With nodes at `depths`, each standing for the pile between two of the `bounds`."""
        cuts = np.clip(bounds[:, None], column.top, column.base)
        return cls(cases, column, depths, np.diff(cuts, axis=0), (cuts[:-1] + cuts[1:]) / 2)

    def undamped(self) -> Self:
        """Without the soil's own damping. Waves still carry energy away from the piles."""
        return replace(self, column=self.column.undamped())

    @cached_property
    def bar(self) -> Member:
        return bar(self.depths, float(self.cases.piles.modulus * self.cases.area))

    @cached_property
    def beam(self) -> Member:
        return beam(self.depths, float(self.cases.piles.modulus * self.cases.inertia))

    @property
    def masses(self) -> Array:
        """Of one pile at each node, t."""
        per_metre = self.cases.piles.unit_weight * self.cases.area / GRAVITY
        return np.asarray(per_metre * self.within.sum(axis=1))

    def bed(self, direction: Direction, w: Array) -> Bed:
        """The soil at each frequency. In horizontal shaking the axial springs resist rocking."""
        alone = self._alone(w)
        if self.cases.count == 1:
            return alone
        lateral, column, cases = alone.lateral, self.column, self.cases
        mode: Mode = "vertical"
        if direction == "horizontal":
            lateral, mode = among_neighbours(lateral, column, cases, "sway", w), "rocking"
        # The axial springs are softened until the head has the group's static efficiency.
        rest = self.undamped()._alone(_AT_REST)
        wanted = among_neighbours(self._head(rest.axial, _AT_REST), column, cases, mode, _AT_REST)
        trials = self._head(rest.axial * _TRIALS, _AT_REST)
        softening = np.interp(wanted[0].real, trials.real, _TRIALS)
        wanted = among_neighbours(self._head(alone.axial, w), column, cases, mode, w)
        factor = wanted / self._head(softening * alone.axial, w)
        return Bed(lateral, softening * alone.shaft, softening * alone.tip, factor)

    def _alone(self, w: Array) -> Bed:
        lateral, shaft, tip = soil_impedances(self.column, self.cases, w)
        under_tip = tip[self.column.index_at(self.depths[-1:])[0]]
        return Bed(self.within @ lateral, self.within @ shaft, under_tip, np.ones(len(w)))

    def _head(self, springs: Array, w: Array) -> Array:
        """The axial impedance of one pile's head."""
        return self.condensed(self.bar, springs, w).impedance[:, 0, 0]

    def condensed(
        self, member: Member, springs: Array, w: Array, ground: Array | None = None
    ) -> Condensed:
        """With `ground`, the free field and the base's unit acceleration load the pile."""
        masses = self.masses[:, None]
        forces = 0.0 if ground is None else springs * ground - masses
        return Condensed.of(member, springs - masses * w**2, forces)

    def dragged(self, sideways: bool, w: Array, soil: Array) -> tuple[Array, Array]:
        """The movement of a lone pile with a free head, and its internal force, as `soil` moves."""
        bed = self._alone(w)
        member, springs = (self.beam, bed.lateral) if sideways else (self.bar, bed.axial)
        movements = np.eye(len(member.stiffness))[:: member.freedoms]
        member = replace(member, forces=np.vstack([movements, member.forces]))
        pile = Condensed.of(member, springs - self.masses[:, None] * w**2, springs * soil)
        head = np.linalg.solve(pile.impedance, pile.driving[..., None])[..., 0]
        movement, force = np.split(pile.internal_forces(head, loaded=True), 2)
        return movement, force

    def axial_impedance(self, bed: Bed, w: Array) -> Array:
        """Of one pile among its neighbours, kN/m."""
        return np.asarray(bed.factor * self._head(bed.axial, w))

    def cap_impedance(self, direction: Direction, bed: Bed, w: Array) -> Array:
        """A matrix for each frequency: vertical alone, or sway and slope; in kN, m and radians."""
        cases, axial = self.cases, self.axial_impedance(bed, w)
        if direction == "vertical":
            return np.asarray(cases.count * axial[:, None, None])
        matrix = cases.count * self.condensed(self.beam, bed.lateral, w).impedance
        matrix[:, 1, 1] += squared_offsets(cases.columns, cases.rows, cases.spacing) * axial
        return np.asarray(matrix)

    def static_stiffness(self, direction: Direction) -> Array:
        """The cap's matrix at rest."""
        bed = self.undamped().bed(direction, _AT_REST)
        return np.asarray(self.cap_impedance(direction, bed, _AT_REST)[0].real)

    def frozen(self, direction: Direction, frequency: float) -> Bed:
        """Springs and dashpots for the time domain, as k + iωc at one frequency.

        The neighbours are in them: the springs keep the group's static efficiency, and the
        dashpots give its damping at that frequency.
        """
        w = np.array([frequency])
        bed, rest = self.bed(direction, w), self.undamped().bed(direction, _AT_REST)
        scale = 1.0
        if self.cases.count > 1:
            trials = self._head(bed.axial.real + 1j * _TRIALS * bed.axial.imag, w).imag
            wanted = self.axial_impedance(bed, w)[0].imag
            scale = float(np.interp(wanted, np.maximum.accumulate(trials), _TRIALS))
        shaft, tip = (z.real + 1j * scale * z.imag for z in (bed.shaft, bed.tip))
        return Bed(rest.lateral.real + 1j * bed.lateral.imag, shaft, tip, np.ones(1))


@dataclass(frozen=True)
class Structure:
    """Masses in t. The carried one sits at the pile heads, or on a pier of one storey."""

    mass: float
    cap_mass: float
    height: float = 0.0
    period: float | None = None  # of the pier's sway on a fixed base

    def sways(self, direction: Direction) -> bool:
        """A pier is rigid along its axis."""
        return direction == "horizontal" and self.period is not None and self.mass > 0

    @property
    def stiffness(self) -> float:
        """Of the pier, kN/m."""
        return self.mass * (2 * math.pi / (self.period or math.inf)) ** 2

    @property
    def dashpot(self) -> float:
        return 2 * PIER_DAMPING * math.sqrt(self.stiffness * self.mass)

    def lever(self, direction: Direction) -> Array:
        """How the cap's freedoms move the carried mass, which stands at a negative depth."""
        return np.array([1.0] if direction == "vertical" else [1.0, -self.height])
