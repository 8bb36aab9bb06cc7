"""The array form of a design. Every number may be an array; all broadcast against each other."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .choices import Methods
from .footing import CONCRETE_UNIT_WEIGHT, Actions
from .ground import WATER_UNIT_WEIGHT, Ground
from .notices import Notice as Notice
from .notices import messages as messages
from .project import Design

Array: TypeAlias = NDArray[Any]
Numbers: TypeAlias = float | Array

# Sums of thicknesses carry rounding: a base this close above a boundary stands on the layer below.
DEPTH_TOLERANCE = 1e-9
USUAL_POISSON_RATIO = 0.3


@dataclass(frozen=True)
class Stratum:
    """A layer between two depths in m. Units are those of `Layer`; None is unknown."""

    top: Numbers
    base: Numbers
    unit_weight: Numbers
    saturated_unit_weight: Numbers
    name: str = ""
    friction_angle: Numbers | None = None
    cohesion: Numbers = 0.0
    undrained_strength: Numbers | None = None
    modulus: Numbers | None = None
    poisson_ratio: Numbers | None = None
    compression_index: Numbers | None = None
    recompression_index: Numbers | None = None
    void_ratio: Numbers | None = None
    ocr: Numbers = 1.0
    preconsolidation_pressure: Numbers | None = None
    hough_index: Numbers | None = None
    spt_n: Numbers | None = None
    soil: str | None = None
    damping: Numbers | None = None
    made_ground: bool = False
    spt_n60: Numbers | None = None
    cone_resistance: Numbers | None = None
    consolidation_coefficient: Numbers | None = None
    secondary_index: Numbers | None = None
    strain_50: Numbers | None = None

    @property
    def assumed_poisson_ratio(self) -> Numbers:
        """The given ratio, or else the usual one."""
        return USUAL_POISSON_RATIO if self.poisson_ratio is None else self.poisson_ratio

    @property
    def cohesive(self) -> bool:
        return self.undrained_strength is not None or self.compression_index is not None

    @property
    def has_strength(self) -> bool:
        return self.friction_angle is not None or self.undrained_strength is not None


@dataclass(frozen=True)
class Profile:
    """Strata from the surface down; the last one's weight and strength go on below its base."""

    strata: tuple[Stratum, ...]
    water_depth: Numbers = math.inf

    @classmethod
    def of(cls, ground: Ground) -> Self:
        strata, top = [], 0.0
        for number, layer in enumerate(ground.layers, 1):
            values = {k: v for k, v in vars(layer).items() if k not in ("thickness", "derived")}
            values["name"] = layer.name or f"Layer {number}"
            values["saturated_unit_weight"] = layer.saturated_unit_weight or layer.unit_weight
            if layer.friction_angle == 0 and (layer.cohesion or layer.undrained_strength):
                # "φ = 0" is how many write an undrained clay.
                strength = min(filter(None, (layer.cohesion, layer.undrained_strength)))
                values |= {"friction_angle": None, "cohesion": 0.0, "undrained_strength": strength}
            strata.append(Stratum(top=top, base=top + layer.thickness, **values))
            top += layer.thickness
        return cls(tuple(strata), math.inf if ground.water_depth is None else ground.water_depth)

    def total_stress(self, depth: Numbers) -> Array:
        """Total vertical stress in kPa at a depth in m."""
        if (line := self._stress_line) is None:
            return self._summed_stress(depth)
        depths, stresses, last_weight = line
        beyond = last_weight * np.maximum(depth - depths[-1], 0.0)
        return np.asarray(np.interp(depth, depths, stresses) + beyond)

    @cached_property
    def _stress_line(self) -> tuple[Array, Array, Numbers] | None:
        """Where all cases share several strata: the corners of total stress, and its last slope."""
        if len(self.strata) < 3 or any(_shapes(self)):
            return None
        last, wet = self.strata[-1], bool(np.isfinite(self.water_depth))
        depths = np.unique([*(each.top for each in self.strata), *[self.water_depth] * wet])
        weight = last.saturated_unit_weight if wet else last.unit_weight
        return depths, self._summed_stress(depths), weight

    def _summed_stress(self, depth: Numbers) -> Array:
        stress: Array = np.zeros(())
        for stratum in self.strata:
            base = math.inf if stratum is self.strata[-1] else stratum.base
            reach = np.clip(depth, stratum.top, base)
            water = np.clip(self.water_depth, stratum.top, reach)
            stress = stress + (
                stratum.unit_weight * (water - stratum.top)
                + stratum.saturated_unit_weight * (reach - water)
            )
        return stress

    def pore_pressure(self, depth: Numbers) -> Array:
        """Hydrostatic pore pressure in kPa."""
        return np.asarray(WATER_UNIT_WEIGHT * np.maximum(depth - self.water_depth, 0.0))

    def effective_stress(self, depth: Numbers) -> Array:
        """Effective vertical stress in kPa."""
        return np.asarray(self.total_stress(depth) - self.pore_pressure(depth))

    def index_at(self, depth: Numbers) -> Array:
        """Index of the stratum that lies just under a depth."""
        index: Array = np.zeros(np.shape(depth), dtype=int)
        for stratum in self.strata[1:]:
            index = index + (depth >= stratum.top - DEPTH_TOLERANCE)
        return index


@dataclass(frozen=True)
class Cases:
    """Footings on ground, in m, kN and kPa, with the settlement limit in mm.

    A strip has infinite length and loads per metre; a circle has its diameter as both sides.
    `vertical` is the column's load, and zero where there is none.
    """

    profile: Profile
    width: Numbers
    length: Numbers
    depth: Numbers
    circle: bool = False
    thickness: Numbers = 0.0
    vertical: Numbers = 0.0
    moment_b: Numbers = 0.0
    moment_l: Numbers = 0.0
    shear_b: Numbers = 0.0
    shear_l: Numbers = 0.0
    safety_factor: Numbers = 3.0
    settlement_limit: Numbers = 25.0
    gross: bool = False
    methods: Methods = field(default_factory=Methods)
    # Limit analysis is solved at these depths and interpolated between; with none, at each case's.
    solved_depths: tuple[float, ...] = ()
    # Whether the footing and backfill count in eccentricity and inclination, if not `gross`.
    steadied: bool | Array = False
    concrete_weight: Numbers = CONCRETE_UNIT_WEIGHT
    concrete_factor: Numbers = 1.0  # a combination's load factor on the footing's weight
    backfill_factor: Numbers = 1.0
    characteristic: Profile | None = None  # the ground as it is, where `profile` is factored

    @classmethod
    def of(cls, design: Design) -> Self:
        """The single case that a design describes; `replace` then puts arrays in."""
        footing, load, criteria = design.need_footing(), design.load, design.criteria
        return cls(
            profile=Profile.of(design.ground),
            width=footing.width,
            length=footing.plan_length,
            depth=footing.depth,
            circle=footing.shape == "circle",
            thickness=footing.thickness or 0.0,
            **(load.gravity if load else Actions(0.0))._asdict(),
            safety_factor=criteria.safety_factor,
            settlement_limit=criteria.settlement_limit,
            gross=criteria.basis == "gross",
            methods=design.methods,
            steadied=design.methods.steadying_weight,
            concrete_weight=footing.unit_weight,
        )

    @cached_property
    def shape(self) -> tuple[int, ...]:
        """The shape that all the arrays broadcast to."""
        return np.broadcast_shapes(*set(_shapes(self)))

    @property
    def embedment(self) -> Array:
        """Df/B of the real footing, whose width is its shorter side."""
        return np.asarray(self.depth / np.minimum(self.width, self.length))

    @property
    def side_ratio(self) -> Array:
        """B/L of the real footing."""
        return np.asarray(np.minimum(self.width, self.length) / np.maximum(self.width, self.length))

    def central(self) -> Self:
        """The same cases with no moment and no horizontal load."""
        return replace(self, moment_b=0.0, moment_l=0.0, shear_b=0.0, shear_l=0.0)

    def part(self, which: slice | Array) -> Self:
        """Some of the cases, by their places in row-major order, as flat arrays."""
        part: Self = _cut(self, self.shape, which)
        return part


def _shapes(value: Any) -> Iterable[tuple[int, ...]]:
    if isinstance(value, np.ndarray):
        yield value.shape
    elif isinstance(value, tuple | Cases | Profile | Stratum):
        for member in value if isinstance(value, tuple) else _members(value).values():
            if member is not None and not isinstance(member, float):
                yield from _shapes(member)


def _members(value: Cases | Profile | Stratum) -> dict[str, Any]:
    return {name: getattr(value, name) for name in value.__dataclass_fields__}


def _cut(value: Any, shape: tuple[int, ...], run: slice | Array) -> Any:
    if isinstance(value, np.ndarray) and value.ndim:
        whole = np.broadcast_to(value, shape)
        return whole[run] if whole.ndim == 1 else whole.flat[run]
    if isinstance(value, tuple):
        return tuple(_cut(member, shape, run) for member in value)
    if isinstance(value, Cases | Profile | Stratum) and any(_shapes(value)):
        members = _members(value)
        return type(value)(**{name: _cut(each, shape, run) for name, each in members.items()})
    return value
