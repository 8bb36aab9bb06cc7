"""One design under one record: on Winkler springs, or in the continuum."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import ClassVar, Literal, Self, get_args

import numpy as np

from ...continuum.grid import BRISK
from ...continuum.model import Model
from ...continuum.pile import cap_of, pile_models
from ...continuum.response import Group, respond
from ...continuum.sweep import Progress, unheard
from ...dynamics.ground_motion import Direction
from ...dynamics.placement import Placement
from ...dynamics.site_response import Column
from ...dynamics.synthesis import GRAVITY, HIGHEST_FREQUENCY, Synthesis, resampled
from ...model.cases import Array
from ...model.errors import InputError
from ...model.footing import CONCRETE_UNIT_WEIGHT
from ...model.motion import Motion
from ...model.project import Design
from ...piles.direct import Shaken, direct
from ...piles.foundation import Foundation, Structure
from ...piles.limits import Limits, spring_limits
from ...piles.substructure import Mode, Parts, first_mode, mode_on, substructure
from .assess import PileAssessment
from .design import assess_piles

Contact = Literal["tied", "slip", "damped"]
CONTACTS: tuple[Contact, ...] = get_args(Contact)
MODEL = (
    "A beam on Winkler springs and dashpots, driven by a linear free field. It is not a "
    "three-dimensional continuum."
)
MOST_SHAKEN = 25  # piles, in the continuum
_LONGEST_STEP: dict[Direction, float] = {"horizontal": 0.01, "vertical": 0.005}  # s
_SHORTEST_STEP, _STEPS_A_PERIOD = 0.0025, 50
_MESHED: dict[Direction, float] = {"horizontal": 15.0, "vertical": 25.0}  # Hz, at least


@dataclass(frozen=True)
class Shaking:
    """One design under one record, ready for either method on Winkler springs.

    `acceleration` is the record's, after `lead` steps of rest. `mode` is on those springs.
    """

    about: ClassVar[str] = MODEL
    contacts: ClassVar[tuple[Contact, ...]] = CONTACTS

    state: PileAssessment
    motion: Motion
    direction: Direction
    foundation: Foundation
    structure: Structure
    mode: Mode
    site_period: float
    step: float
    acceleration: Array
    placement: Placement = field(default_factory=Placement)
    lead: int = 0
    refinement: float = 1.0

    @classmethod
    def of(
        cls,
        design: Design,
        motion: Motion,
        direction: Direction,
        refinement: float = 1.0,
        placement: Placement | None = None,
    ) -> Self:
        """`refinement` divides the elements and the time step."""
        state = assess_piles(design)
        foundation, piles = Foundation.of(state.cases, refinement), state.cases.piles
        mass = design.load.gravity.vertical / GRAVITY if design.load else 0.0
        if piles.pier_height is not None and not mass:
            raise InputError("load", "is missing; the pier's mass is its vertical load")
        cap = float(CONCRETE_UNIT_WEIGHT * state.cap_volume / GRAVITY)
        structure = Structure(mass, cap, piles.pier_height or 0.0, piles.pier_period)
        mode, site = (
            first_mode(foundation, structure, direction),
            foundation.column.period(direction),
        )
        quiet = min(max(site, mode.period), 10.0)
        period = min(site, mode.period) if structure.sways(direction) else site
        step = min(max(period / _STEPS_A_PERIOD, _SHORTEST_STEP), _LONGEST_STEP[direction])
        step, record = resampled(motion, step / refinement, quiet)
        placement = placement or Placement()
        lead = placement.lead(foundation.column, direction, step)
        return cls(
            state,
            motion,
            direction,
            foundation,
            structure,
            mode,
            site,
            step,
            acceleration=np.pad(record, (lead, 0)),
            placement=placement,
            lead=lead,
            refinement=refinement,
        )

    @property
    def times(self) -> Array:
        return (np.arange(len(self.acceleration)) - self.lead) * self.step

    @cached_property
    def first_mode(self) -> Mode:
        """By this model."""
        return self.mode

    @property
    def weight(self) -> float:
        """On the pile heads, kN."""
        return GRAVITY * (self.structure.mass + self.structure.cap_mass)

    @cached_property
    def frequency(self) -> float:
        """At which the direct method takes its springs and dashpots, rad/s.

        It is the root-mean-square frequency of the cap's linear movement through the soil.
        """
        relative = self.parts.total - self.parts.free_field
        size, speed = np.linalg.norm(relative), np.linalg.norm(np.diff(relative)) / self.step
        return float(speed / size) if size and speed else self.mode.frequency

    def synthesis(self, damped: bool = True) -> Synthesis:
        """Of the base's acceleration."""
        column = self.foundation.column if damped else self.foundation.column.undamped()
        decay = min(column.decay(self.direction), self.mode.damping * self.mode.frequency)
        base = self.placement.at_base(column, self.direction, self.acceleration, self.step)
        return Synthesis.of(base, self.step, max(decay, 0.0))

    def limits(self) -> Limits:
        """Raises InputError if the piles would plunge before the shaking starts."""
        limits, piles = spring_limits(self.foundation), self.foundation.cases.piles
        if self.weight < piles.count * limits.bearing:
            return limits
        if self.direction == "horizontal" and piles.columns == 1:
            # A single line sways without any axial movement, so that result still stands.
            return replace(limits, push=np.full_like(limits.push, np.inf))
        raise InputError(
            "load.vertical",
            "with the cap's weight it is more than the piles' ultimate load, so they plunge before "
            "any shaking; add piles or lengthen them",
        )

    def direct(self, slips: bool, damped: bool) -> Shaken:
        foundation = self.foundation if damped else self.foundation.undamped()
        limits, synthesis = self.limits() if slips else None, self.synthesis(damped)
        return direct(foundation, self.structure, self.direction, synthesis, self.frequency, limits)

    def variant(self, contact: Contact, progress: Progress = unheard) -> Shaken:
        return self.direct(slips=contact != "tied", damped=contact == "damped")

    @cached_property
    def parts(self) -> Parts:
        """The linear response on damped soil, by the substructure method."""
        synthesis = self.synthesis()
        bed = self.foundation.bed(self.direction, synthesis.frequencies)
        return substructure(self.foundation, self.structure, self.direction, synthesis, bed)

    def static_stiffness(self) -> Array:
        return self.foundation.static_stiffness(self.direction)

    def cap_impedance(self, w: Array) -> Array:
        foundation = self.foundation
        return foundation.cap_impedance(self.direction, foundation.bed(self.direction, w), w)

    def springs(self) -> dict[str, Array]:
        """What the damped contact stands on, for one pile in its group; kN, m and s.

        There is a row for each node, and a last one, of no length, for the tip's own spring.
        """
        foundation, limits = self.foundation, spring_limits(self.foundation)
        bed = foundation.frozen(self.direction, self.frequency)
        axial = np.append(bed.shaft[:, 0], bed.tip)
        columns = {
            "depth": np.append(foundation.depths, foundation.depths[-1]),
            "length": np.append(foundation.within.sum(axis=1), 0.0),
            "axial_spring": axial.real,
            "axial_dashpot": axial.imag / self.frequency,
            "push_limit": np.append(limits.push, limits.tip),
            "pull_limit": np.append(limits.pull, 0.0),
        }
        if self.direction == "vertical":
            return columns
        lateral = np.append(bed.lateral[:, 0], 0.0)
        return columns | {
            "lateral_spring": lateral.real,
            "lateral_dashpot": lateral.imag / self.frequency,
            "lateral_limit": np.append(limits.lateral, 0.0),
        }

    def impedance(self, hertz: Array) -> dict[str, Array]:
        """The cap's impedances over their static values."""
        ratios = self.cap_impedance(2 * math.pi * hertz) / self.static_stiffness()
        names = ("Sway", "Rocking") if self.direction == "horizontal" else ("Vertical",)
        return {name: ratios[:, i, i] for i, name in enumerate(names)}


@dataclass(frozen=True)
class ContinuumShaking(Shaking):
    """The same in the continuum, where the piles are always tied. Results keep the same depths."""

    about: ClassVar[str] = (
        "Axisymmetric finite elements in linear soil, to which the piles are tied. A group is "
        "found by superposing the field of one pile."
    )
    contacts: ClassVar[tuple[Contact, ...]] = ("tied", "damped")
    _solved: dict[bool, tuple[Shaken, Parts]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.foundation.cases.count > MOST_SHAKEN:
            raise InputError(
                "piles.rows",
                f"the continuum shakes up to {MOST_SHAKEN} piles; use the Winkler model for more",
            )

    @property
    def column(self) -> Column:
        return self.foundation.column.compressible()

    @cached_property
    def rest(self) -> Group:
        return Group.at_rest(self.foundation, self.column, self.refinement)

    @property
    def meshed(self) -> float:
        """The circular frequency up to which the mesh should carry waves."""
        own = min(1.5 * self.mode.frequency / (2 * math.pi), HIGHEST_FREQUENCY)
        return 2 * math.pi * max(_MESHED[self.direction], own)

    def _models(self, column: Column) -> tuple[Model, Model]:
        return pile_models(self.foundation.cases, column, self.meshed, 0.0, self.refinement, BRISK)

    @cached_property
    def models(self) -> tuple[Model, Model]:
        return self._models(self.column)

    def static_stiffness(self) -> Array:
        return np.asarray(self.rest.cap.impedance(self.direction)[0].real)

    def cap_impedance(self, w: Array) -> Array:
        return cap_of(self.foundation.cases, self.models, w, unheard).impedance(self.direction)

    @cached_property
    def first_mode(self) -> Mode:
        return mode_on(self.static_stiffness(), self.cap_impedance, self.structure, self.direction)

    def _respond(self, damped: bool, progress: Progress = unheard) -> tuple[Shaken, Parts]:
        if damped not in self._solved:
            foundation = self.foundation if damped else self.foundation.undamped()
            models = self.models if damped else self._models(self.column.undamped())
            synthesis = self.synthesis(damped)
            self._solved[damped] = respond(
                foundation, self.structure, self.direction, models, self.rest, synthesis, progress
            )
        return self._solved[damped]

    def variant(self, contact: Contact, progress: Progress = unheard) -> Shaken:
        return self._respond(contact == "damped", progress)[0]

    @cached_property
    def parts(self) -> Parts:
        return self._respond(damped=True)[1]
