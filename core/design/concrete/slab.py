"""The footing as a concrete slab: its plan, its column, and one factored combination."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from ...codes.bases import check_factors
from ...codes.combinations import Loading, LoadSet, combine
from ...model.cases import Array, Numbers, Profile
from ...model.concrete import Concrete
from ...model.errors import InputError
from ...model.footing import Footing, Load
from ...model.project import Design
from .codes import Code, code_for, recipes_for
from .pressure import Pressure

# Nearer the edge than this share of a half side, the contact is a knife edge.
_FARTHEST_RESULTANT = 0.99
_FARTHEST_STEADIED = 0.9


@dataclass(frozen=True)
class Slab:
    """Lengths are m and loads kN. Pairs are along B, then along L; a strip is one metre of it.

    Moments press the far side from an edge column. `pressure` is the ground's, and less `weight`
    it is what bends the slab.
    """

    code: Code
    strip: bool
    sides: tuple[float, float]
    column: tuple[float, float]
    name: str  # of the combination
    load: float  # factored; a negative one pulls
    moments: tuple[float, float]
    pressure: Pressure
    weight: float = 0.0  # kPa, of footing and backfill, where they help to keep the base down
    # Factored: the concrete's unit weight, the soil's stress at the base, and the base's depth.
    cover: tuple[float, float, float] = (0.0, 0.0, 0.0)

    @classmethod
    def of(cls, footing: Footing, load: Load, concrete: Concrete) -> Self:
        """Under the heaviest combination, with no weight of its own."""
        code = code_for(concrete)
        loadings = combine(LoadSet.of(load), code.basis.recipes)
        return max(cls.under(footing, code, loadings, 0.0), key=lambda each: each.load)

    @classmethod
    def under(
        cls, footing: Footing, code: Code, loadings: Sequence[Loading], overburden: float
    ) -> Iterator[Self]:
        """One for each combination. `overburden` is the soil's total stress at the base, kPa."""
        sides, column = _plan(footing, code.concrete)
        for loading in loadings:
            rows = (loading.name, loading.actions.tolist(), loading.weights, loading.steadied)
            for name, (load, *moments, _, _), (concrete, backfill), steadied in zip(
                *rows, strict=True
            ):
                along_b, along_l = map(abs, moments)
                soil = float(backfill) * overburden
                weight = _steadying(sides, load, (along_b, along_l), soil, bool(steadied))
                total = max(load + weight * math.prod(sides), 1e-6)
                yield cls(
                    *(code, footing.shape == "strip", sides, column, name, load),
                    moments=(along_b, along_l),
                    pressure=Pressure.under(*sides, total, along_b / total, along_l / total),
                    weight=weight,
                    cover=(float(concrete) * footing.unit_weight, soil, footing.depth),
                )

    @property
    def concrete(self) -> Concrete:
        return self.code.concrete

    @property
    def eccentricities(self) -> tuple[float, float]:
        """Of all that the ground carries."""
        total = max(self.load + self.weight * math.prod(self.sides), 1e-6)
        return self.moments[0] / total, self.moments[1] / total

    @property
    def flush(self) -> tuple[bool, bool]:
        """Whether the column stands at the end of each side."""
        position = self.concrete.position
        return position != "inner", position == "corner" and not self.strip

    @property
    def offsets(self) -> tuple[float, float]:
        """From the footing's centre back to the column's."""
        along_b, along_l = ((self.sides[a] - self.column[a]) / 2 * self.flush[a] for a in (0, 1))
        return along_b, along_l

    @property
    def joint_moments(self) -> tuple[float, float]:
        """What passes between the column and the footing, kN m."""
        along_b, along_l = (self.moments[a] + abs(self.load) * self.offsets[a] for a in (0, 1))
        return along_b, along_l

    @property
    def hangs(self) -> bool:
        """Whether the ground pushes less than the footing and backfill weigh, anywhere."""
        return self.pressure.lifts or self.weight > 0

    def hanging_weight(self, thickness: Numbers) -> Array:
        """Factored kPa on a part of the base that has left the ground."""
        concrete, soil, depth = self.cover
        backfill = soil * np.maximum(1 - thickness / max(depth, 1e-9), 0.0)
        return np.asarray(np.maximum(concrete * thickness + backfill, self.weight))

    def pushed_beyond(self, axis: int, distance: Numbers) -> tuple[Array, Array]:
        """The net upward force past a distance from the column's face, and its moment there."""
        pressure = self.pressure.turned() if axis else self.pressure
        cut = self.sides[axis] / 2 - self.overhang(axis) + distance
        force, moment = pressure.beyond(cut)
        reach = np.maximum(self.overhang(axis) - distance, 0.0)
        down = self.weight * self.sides[1 - axis] * reach
        return np.maximum(force - down, 0.0), np.maximum(moment - down * reach / 2, 0.0)

    @property
    def bar_area(self) -> float:
        """Of one bar, mm2."""
        return math.pi * self.concrete.bar_diameter**2 / 4

    @property
    def edge(self) -> float:
        """From a face to the centre of the nearest bar, m."""
        return (self.concrete.cover + self.concrete.bar_diameter / 2) / 1000

    @property
    def steel_level(self) -> float:
        """Height of the steel above the base, m: for a pad, the mean of its two layers."""
        return self.edge + (0.0 if self.strip else self.concrete.bar_diameter / 2000)

    def overhang(self, axis: int) -> float:
        """From the column's face to the far edge, m."""
        return max(self.sides[axis] - self.column[axis], 0.0) / 2 + self.offsets[axis]

    def kind(self, kind: str) -> str:
        """The kind of unit of a force, moment or steel area: per metre for a strip."""
        return f"line_{kind}" if self.strip else kind


def slabs_of(design: Design, concrete: Concrete, given: Sequence[Loading] = ()) -> list[Slab]:
    """The design's footing under each combination of its concrete code, or under those `given`."""
    check_factors(design)
    footing, code = design.need_footing(), code_for(concrete, design.criteria.factors)
    steadying = design.methods.steadying_weight or design.criteria.code != "allowable"
    loadings = given or combine(
        LoadSet.of(design.need_load()), recipes_for(design, concrete), steadying
    )
    overburden = float(Profile.of(design.ground).total_stress(footing.depth))
    slabs = Slab.under(footing, code, loadings, overburden)
    return list({(e.load, e.moments, e.cover if e.hangs else None): e for e in slabs}.values())


def _plan(footing: Footing, concrete: Concrete) -> tuple[tuple[float, float], tuple[float, float]]:
    if footing.shape == "circle":
        side = footing.width * math.sqrt(math.pi) / 2
        raise InputError(
            "footing.shape",
            "the concrete design covers squares, rectangles and strips, not circles; "
            f"the square of the same area has sides of {side:.3g} m",
        )
    strip = footing.shape == "strip"
    sides = footing.width, 1.0 if strip else footing.plan_length
    column = concrete.column_b, 1.0 if strip else concrete.column_l or concrete.column_b
    for key, side, support in zip("bl", sides, column, strict=True):
        if support > side + 1e-9:
            raise InputError(
                f"concrete.column_{key}",
                f"is {support:g} m, more than the footing's {side:g} m; it is given in metres",
            )
        if 1000 * side < 2 * concrete.cover + 3 * concrete.bar_diameter:
            raise InputError("concrete.cover", f"leaves no room for bars in {side:g} m")
    return sides, column


def _steadying(
    sides: tuple[float, float],
    load: float,
    moments: tuple[float, float],
    soil: float,
    steadied: bool,
) -> float:
    """The weight in kPa that counts in the contact pressure. Within the kern it changes nothing.

    A footing that is stable under service loads may not be under factored ones. It then takes the
    weight that would just hold it, which is the most that it can be asked to carry.
    """
    reaches = [2 * moment / side for moment, side in zip(moments, sides, strict=True)]
    if 3 * sum(reaches) <= load:
        return 0.0
    if steadied or load <= 0:
        return max(soil, (max(reaches) / _FARTHEST_STEADIED - load) / math.prod(sides))
    for key, side, reach in zip("bl", sides, reaches, strict=True):
        if reach > _FARTHEST_RESULTANT * load:
            raise InputError(
                f"load.moment_{key}",
                f"puts the column's load {reach * side / 2 / load:.3g} m from the centre, at or "
                f"past the edge at {side / 2:.3g} m. Enlarge the footing or lessen the moment",
            )
    return 0.0
