"""The substructure method: the cap's kinematic motion, then the structure on its impedance."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..dynamics.ground_motion import Direction
from ..dynamics.synthesis import Synthesis
from ..model.cases import Array
from .foundation import Bed, Foundation, Structure


@dataclass(frozen=True)
class Mode:
    """The structure as one oscillator on the foundation; periods in s.

    With no pier to sway, the fixed-base period is zero and there are no ratios.
    """

    period: float
    damping: float
    fixed_period: float = 0.0
    uncoupled_ratio: float | None = None

    @property
    def frequency(self) -> float:
        return 2 * math.pi / self.period

    @property
    def ratio(self) -> float | None:
        return self.period / self.fixed_period if self.fixed_period else None


@dataclass(frozen=True)
class Parts:
    """Histories in m relative to the base, and the peak internal force at each node of a pile.

    The forces are moments in horizontal shaking, and axial forces less the static in vertical.
    """

    free_field: Array
    kinematic: Array
    inertial: Array
    kinematic_force: Array
    inertial_force: Array
    total_force: Array

    @property
    def total(self) -> Array:
        return np.asarray(self.kinematic + self.inertial)


def period_ratio(stiffness: float, height: float, sway: float, rocking: float) -> float:
    """T′/T of a pier on uncoupled springs (Veletsos and Meek, 1974)."""
    return math.sqrt(1 + stiffness / sway + stiffness * height**2 / rocking)


def first_mode(foundation: Foundation, structure: Structure, direction: Direction) -> Mode:
    """On Winkler springs."""

    def impedance(w: Array) -> Array:
        return foundation.cap_impedance(direction, foundation.bed(direction, w), w)

    return mode_on(foundation.static_stiffness(direction), impedance, structure, direction)


def mode_on(
    static: Array, impedance: Callable[[Array], Array], structure: Structure, direction: Direction
) -> Mode:
    """The period from the static stiffness, coupling included, and the damping at that period."""
    lever = structure.lever(direction)
    sways = structure.sways(direction)
    mass = structure.mass + (0.0 if sways else structure.cap_mass)
    flexibility = lever @ np.linalg.solve(static, lever) + (1 / structure.stiffness if sways else 0)
    w = np.array([1 / math.sqrt(mass * flexibility)])
    dynamic = lever @ np.linalg.solve(impedance(w)[0], lever)
    if sways:
        dynamic += 1 / (structure.stiffness + 1j * w[0] * structure.dashpot)
    period, damping = float(2 * math.pi / w[0]), float((1 / dynamic).imag * flexibility / 2)
    if not sways:
        return Mode(period, damping)
    uncoupled = period_ratio(structure.stiffness, structure.height, static[0, 0], static[1, 1])
    return Mode(period, damping, structure.period or 0.0, uncoupled)


def on_impedance(
    structure: Structure, direction: Direction, w: Array, impedance: Array, kinematic: Array
) -> tuple[Array, Array | None]:
    """What the masses add to the cap's `kinematic` movement, and a pier's drift, by frequency."""
    carried, pier = np.full(len(w), structure.mass, dtype=complex), None
    if structure.sways(direction):
        pier = structure.stiffness + 1j * w * structure.dashpot
        carried *= pier / (pier - structure.mass * w**2)
    lever = structure.lever(direction)
    inertia = carried[:, None, None] * np.outer(lever, lever)
    inertia[:, 0, 0] += structure.cap_mass
    squares = w[:, None, None] ** 2
    acceleration = np.eye(len(lever))[:, :1] - squares * kinematic
    inertial = np.linalg.solve(impedance - squares * inertia, -inertia @ acceleration)
    if pier is None:
        return inertial, None
    return inertial, -carried / pier * ((acceleration - squares * inertial)[..., 0] @ lever)


def substructure(
    foundation: Foundation,
    structure: Structure,
    direction: Direction,
    synthesis: Synthesis,
    bed: Bed,
) -> Parts:
    """The linear response, on a `bed` given at the synthesis's frequencies."""
    w, horizontal = synthesis.frequencies, direction == "horizontal"
    field = foundation.column.free_field(direction, w, np.append(0.0, foundation.depths))
    member, springs = (foundation.beam, bed.lateral) if horizontal else (foundation.bar, bed.axial)
    pile = foundation.condensed(member, springs, w, field[1:])
    impedance = foundation.cap_impedance(direction, bed, w)
    # The bed's factor acts at the heads: it changes the force for a motion, but not the motion
    # that the free field gives an unloaded group.
    count = foundation.cases.count
    neighbours = np.ones(1) if horizontal else (impedance / (count * pile.impedance))[:, 0, 0]
    driving = count * pile.driving * neighbours[:, None]
    kinematic = np.linalg.solve(impedance, driving[..., None])
    inertial, _ = on_impedance(structure, direction, w, impedance, kinematic)

    from_ground = synthesis.from_rest(pile.internal_forces(kinematic[..., 0], loaded=True))
    from_mass = synthesis.from_rest(neighbours * pile.internal_forces(inertial[..., 0], False))
    return Parts(
        *synthesis.from_rest(np.array([field[0], kinematic[:, 0, 0], inertial[:, 0, 0]])),
        *(
            np.abs(forces).max(axis=1)
            for forces in (from_ground, from_mass, from_ground + from_mass)
        ),
    )
