"""A design's piles in an earthquake, by both methods, and their static load curves."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, get_args

import numpy as np

from ...dynamics.ground_motion import Direction
from ...dynamics.site_response import USUAL_DAMPING
from ...dynamics.synthesis import GRAVITY, Synthesis, resampled
from ...model.cases import USUAL_POISSON_RATIO, Array
from ...model.errors import InputError
from ...model.footing import CONCRETE_UNIT_WEIGHT, SIDEWAYS
from ...model.motion import Motion
from ...model.notices import Judged, Notice, with_notices
from ...model.project import Design
from ...piles.direct import Curve, Push, Shaken, direct, push_curve
from ...piles.foundation import PIER_DAMPING, Foundation, Structure
from ...piles.limits import Limits, spring_limits
from ...piles.resistance import Strength
from ...piles.substructure import Mode, Parts, first_mode, substructure
from ...settlement.response import MM
from .assess import PileAssessment
from .cautions import strength_warnings
from .design import assess_piles

Contact = Literal["tied", "slip", "damped"]
CONTACTS: tuple[Contact, ...] = get_args(Contact)
MODEL = (
    "A beam on Winkler springs and dashpots, driven by a linear free field. It is not a "
    "three-dimensional continuum."
)
_LONGEST_STEP: dict[Direction, float] = {"horizontal": 0.01, "vertical": 0.005}  # s
_SHORTEST_STEP, _STEPS_A_PERIOD = 0.0025, 50
_AGREEMENT = 0.03  # of the two methods' peak movements, with no slip


@dataclass(frozen=True)
class Shaking:
    """One design under one record, ready for either method."""

    state: PileAssessment
    motion: Motion
    direction: Direction
    foundation: Foundation
    structure: Structure
    mode: Mode
    site_period: float
    step: float
    acceleration: Array

    @classmethod
    def of(
        cls, design: Design, motion: Motion, direction: Direction, refinement: float = 1.0
    ) -> "Shaking":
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
        record = resampled(motion, step / refinement, quiet)
        return cls(state, motion, direction, foundation, structure, mode, site, *record)

    @property
    def times(self) -> Array:
        return np.arange(len(self.acceleration)) * self.step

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
        site = float(self.foundation.column.damping.min()) * 2 * math.pi / self.site_period
        decay = min(site, self.mode.damping * self.mode.frequency) if damped else 0.0
        return Synthesis.of(self.acceleration, self.step, max(decay, 0.0))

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

    @cached_property
    def parts(self) -> Parts:
        """The linear response on damped soil, by the substructure method."""
        synthesis = self.synthesis()
        bed = self.foundation.bed(self.direction, synthesis.frequencies)
        return substructure(self.foundation, self.structure, self.direction, synthesis, bed)

    def impedance(self, hertz: Array) -> dict[str, Array]:
        """The cap's impedances over their static values."""
        w, foundation = 2 * math.pi * hertz, self.foundation
        matrix = foundation.cap_impedance(self.direction, foundation.bed(self.direction, w), w)
        ratios = matrix / foundation.static_stiffness(self.direction)
        names = ("Sway", "Rocking") if self.direction == "horizontal" else ("Vertical",)
        return {name: ratios[:, i, i] for i, name in enumerate(names)}


@dataclass(frozen=True)
class ShakeResult(Judged):
    """The direct method with each contact, and the substructure method on damped soil."""

    shaking: Shaking
    variants: dict[Contact, Shaken]
    parts: Parts
    warnings: list[str]

    def peaks(self, contact: Contact) -> dict[str, float]:
        """Movements in mm, forces in kN and kN·m, stresses in kPa."""
        shaken = self.variants[contact]
        peaks = {
            "peak_displacement": MM * np.abs(shaken.head).max(),
            "peak_relative": MM * np.abs(shaken.relative).max(),
            "peak_axial": np.maximum(shaken.compression, -shaken.least_axial).max(),
            "peak_moment": shaken.moment.max(),
            "peak_stress": shaken.stress.max(),
            "peak_tension": shaken.tension.max(),
        }
        drift = {} if shaken.drift is None else {"peak_drift": MM * shaken.drift}
        return {key: float(value) for key, value in (peaks | drift).items()}

    def change(self, contact: Contact, key: str) -> float | None:
        """A peak's difference from that of the contact before, in per cent."""
        index = CONTACTS.index(contact)
        before = self.peaks(CONTACTS[index - 1])[key]
        return 100 * (self.peaks(contact)[key] / before - 1) if index and before > 1e-9 else None

    def summary(self) -> dict[str, Any]:
        """The result as plain values."""
        shaking, parts, mode = self.shaking, self.parts, self.shaking.mode
        static = shaking.foundation.static_stiffness(shaking.direction)
        if shaking.direction == "vertical":
            stiffness = {"vertical": static[0, 0]}
        else:
            stiffness = {"sway": static[0, 0], "coupled": static[0, 1], "rocking": static[1, 1]}
        movements = {"displacement": parts.total} | {
            name: getattr(parts, name) for name in ("free_field", "kinematic", "inertial")
        }
        return with_notices(
            {
                "model": MODEL,
                "direction": shaking.direction,
                "record": shaking.motion.name,
                "peak": shaking.motion.peak,
                "site_period": shaking.site_period,
                "variants": {
                    contact: self.peaks(contact)
                    | {
                        "displacement_change": self.change(contact, "peak_displacement"),
                        "stress_change": self.change(contact, "peak_stress"),
                        "energy_error": shaken.energy_error,
                    }
                    for contact, shaken in self.variants.items()
                },
                "substructure": {
                    f"peak_{k}": MM * float(np.abs(v).max()) for k, v in movements.items()
                }
                | {
                    "stiffness": stiffness,
                    "period": mode.period,
                    "period_ratio": mode.ratio,
                    "uncoupled_period_ratio": mode.uncoupled_ratio,
                    "effective_damping": mode.damping,
                    "fixed_base_damping": PIER_DAMPING if mode.ratio else None,
                },
                "warnings": self.warnings,
            }
        )


def shake_piles(
    design: Design,
    motion: Motion,
    direction: Direction = "horizontal",
    progress: Callable[[float], object] = lambda share: None,
) -> ShakeResult:
    """The record is applied at the base of the last layer. `progress` hears the share done."""
    shaking = Shaking.of(design, motion, direction)
    shaking.limits()
    variants = {}
    for number, contact in enumerate(CONTACTS, 1):
        variants[contact] = shaking.direct(slips=contact != "tied", damped=contact == "damped")
        progress(number / (len(CONTACTS) + 0.5))
    warnings = [
        *_response_warnings(shaking, variants),
        *_method_warnings(shaking),
        *_input_warnings(shaking),
        *strength_warnings(shaking.state),
        *motion.warnings,
    ]
    return ShakeResult(shaking, variants, shaking.parts, list(dict.fromkeys(warnings)))


def load_curves(design: Design) -> dict[Push, Curve]:
    """The cap's static curves, on the springs of the shaking model at rest."""
    foundation = Foundation.of(assess_piles(design).cases)
    limits = spring_limits(foundation)
    return {push: push_curve(foundation, limits, push) for push in get_args(Push)}


def _response_warnings(shaking: Shaking, variants: dict[Contact, Shaken]) -> Iterator[str]:
    state, damped = shaking.state, variants["damped"]
    piles = state.cases.piles
    bearing = spring_limits(shaking.foundation).bearing
    if shaking.weight >= piles.count * bearing:
        yield Notice(
            "The piles plunge under the static load alone. Only their sway is worked out here.",
            code="pile_yields",
        )
    elif damped.compression[0] >= bearing:
        yield Notice(
            "With damped soil a pile reaches its ultimate load, so the cap will settle or tilt.",
            code="pile_yields",
        )
    if damped.stress.max() > 1000 * state.materials.strength:
        yield (
            Notice(
                "With damped soil the peak stress is above the concrete's strength. The piles are "
                "taken as elastic; real ones would form hinges.",
                code="pile_yields",
            )
        )
    elif damped.tension.max() > 1000 * (piles.tensile_strength or 0.1 * state.materials.strength):
        yield Notice(
            "With damped soil the piles crack, but keep their uncracked stiffness here.",
            code="pile_structure",
        )
    if shaking.direction == "horizontal":
        if weak := _overstressed(shaking):
            yield (
                Notice(
                    "The free field is linear, but its shear stress exceeds the strength of "
                    f'"{weak}". '
                    "Real ground would yield; use a modulus and a damping that suit the strain.",
                    code="shaking_model",
                )
            )
        if piles.pier_height is None:
            yield Notice(
                "With no pier_height the mass sits at the pile heads, and does not overturn them.",
                code="assumed_value",
            )
    if np.abs(variants["slip"].head).max() > 2 * np.abs(damped.head).max():
        yield (
            Notice(
                "Tied and slip leave out the soil's damping, so the ground rings on and they move "
                "far more than real piles would. Compare them with each other, and design with "
                "damped.",
                code="shaking_model",
            )
        )
    if max(shaken.energy_error for shaken in variants.values()) > 0.05:
        yield Notice(
            "The energy balance is out by over 5 %: the time step is coarse for this case.",
            code="shaking_model",
        )


def _method_warnings(shaking: Shaking) -> Iterator[str]:
    """Constant springs stand for the varying ones only where one frequency dominates."""
    in_time = np.abs(shaking.direct(slips=False, damped=True).head).max()
    in_frequency = np.abs(shaking.parts.total).max()
    if abs(in_time - in_frequency) > max(_AGREEMENT * in_frequency, 1e-9):
        yield (
            Notice(
                f"Without slip the direct method moves {abs(in_time / in_frequency - 1):.0%} "
                f"{'more' if in_time > in_frequency else 'less'} than the substructure method, "
                "since its springs and dashpots do not vary with frequency. The three contacts "
                "are at least that uncertain.",
                code="shaking_model",
            )
        )


def _overstressed(shaking: Shaking) -> str | None:
    """The first stratum in which the damped free field's shear stress passes its strength."""
    column, synthesis = shaking.foundation.column, shaking.synthesis()
    middles, w = (column.top + column.base) / 2, synthesis.frequencies
    shear = np.abs(synthesis.history(column.waves("horizontal", w, middles)[1] / w**2)).max(axis=1)
    stresses = shaking.state.cases.profile.effective_stress(middles)
    for stratum, demand, stress in zip(column.strata, shear, stresses, strict=True):
        strength = Strength.of(stratum)
        drained = strength.cohesion + stress * np.tan(np.radians(strength.phi or 0))
        if strength.known and demand > (strength.cu or drained):
            return stratum.name
    return None


def _input_warnings(shaking: Shaking) -> Iterator[str]:
    design, profile = shaking.state.design, shaking.state.cases.profile
    for stratum in profile.strata:
        name, wet = f'"{stratum.name}"', stratum.base > profile.water_depth
        if stratum.damping is None:
            yield Notice(
                f"{name} has no damping; {USUAL_DAMPING} is assumed.", code="assumed_value"
            )
        if stratum.poisson_ratio is None:
            yield Notice(
                f"{name} has no poisson_ratio; {USUAL_POISSON_RATIO} is assumed.",
                code="assumed_value",
            )
        if wet and Strength.of(stratum).cu is None and stratum.friction_angle:
            yield Notice(
                f"{name} is saturated sand. Liquefaction is not checked, and would void this.",
                code="liquefaction",
            )
        if wet and shaking.direction == "vertical" and (stratum.poisson_ratio or 0) < 0.45:
            yield Notice(
                f"{name} is saturated, so its poisson_ratio in vertical shaking is nearer 0.5.",
                code="shaking_model",
            )
    load = design.load
    if load is None:
        yield Notice("There is no load, so the piles carry only their cap.", code="assumed_value")
    elif load.has(*SIDEWAYS):
        yield Notice(
            "The load's moments and shears are not applied during shaking.", code="shaking_model"
        )
