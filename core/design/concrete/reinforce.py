"""A footing's thickness and bottom steel, with every check."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ...model.errors import InputError
from ...model.notices import Judged, with_notices
from ...model.project import Design
from ...model.working import Check, Section
from .cautions import cautions
from .detailing import Bars, Joint, bending_bars, distribution_bars, joint
from .slab import Slab
from .strength import Strength, strength
from .working import concrete_working

# The search starts at the thinnest footing worth casting; few need the second range.
_THICKNESS_RANGES = ((0.25, 1.5), (1.5, 20.0))


@dataclass(frozen=True)
class Reinforcement(Judged):
    """Thickness and effective depth are m. A strip's steel is for one metre of it."""

    design: Design
    slab: Slab
    thickness: float
    effective_depth: float
    strength: Strength
    along_b: Bars
    along_l: Bars
    joint: Joint
    checks: tuple[Check, ...]

    @property
    def passes(self) -> bool:
        return all(check.passes for check in self.checks)

    @property
    def heavier(self) -> Bars:
        """The direction that needs more steel; for a strip, always the one that bends."""
        along_l = not self.slab.strip and self.along_l.required > self.along_b.required * (1 + 1e-9)
        return self.along_l if along_l else self.along_b

    @property
    def steel_area(self) -> float:
        """Required in the heavier direction, mm2."""
        return self.heavier.required

    @property
    def bars(self) -> int:
        """How many bars run in the heavier direction."""
        return self.heavier.count

    @property
    def steel_mass(self) -> float:
        """Of the bottom bars both ways, kg."""
        return self.along_b.mass + self.along_l.mass

    @cached_property
    def working(self) -> list[Section]:
        """Every step, in the order that a checker reads them."""
        return concrete_working(self)

    @cached_property
    def warnings(self) -> list[str]:
        return cautions(self)

    def summary(self) -> dict[str, Any]:
        """The result as plain values."""
        keys = ("effective_depth", "thickness", "steel_area", "bars", "steel_mass", "passes")
        return with_notices(
            {key: getattr(self, key) for key in keys}
            | {
                "code": self.slab.concrete.code,
                "factored_load": self.slab.load,
                "dowel_area": self.joint.dowels,
                "along_b": _bar_summary(self.along_b),
                "along_l": _bar_summary(self.along_l),
                "checks": [
                    {
                        "name": check.name,
                        "demand": float(check.demand),
                        "capacity": float(check.capacity),
                        "utilisation": float(check.utilisation),
                        "passes": bool(check.passes),
                    }
                    for check in self.checks
                ],
                "warnings": self.warnings,
            }
        )


def reinforce(design: Design) -> Reinforcement:
    """Check the footing's thickness, or find the least where it has none, and choose its bars."""
    footing, load = design.need_footing(), design.need_load()
    if design.concrete is None:
        raise InputError(
            "concrete", "is missing; give its code, strength, steel_yield and column_b"
        )
    slab = Slab.of(footing, load, design.concrete)
    if footing.thickness is None:
        thickness, depth = _least_thickness(slab)
    else:
        thickness, depth = footing.thickness, round(footing.thickness - slab.steel_level, 9)
        if depth < design.concrete.bar_diameter / 1000:
            raise InputError(
                "footing.thickness", f"is {thickness:g} m, too little to hold the cover and bars"
            )
    state = strength(slab, np.asarray(thickness), np.asarray(depth))
    bars = [bending_bars(slab, axis, part) for axis, part in enumerate(state.cantilevers)]
    if slab.strip:
        bars.append(distribution_bars(slab, thickness))
    seat = joint(slab, thickness)
    checks = (*state.checks, *_detailing_checks(slab, bars, seat))
    return Reinforcement(design, slab, thickness, depth, state, bars[0], bars[1], seat, checks)


def _least_thickness(slab: Slab) -> tuple[float, float]:
    """The least thickness on the step that has the strength, and its effective depth.

    That depth is rounded down to a fifth of the step, as by hand, unless the checks need it all.
    Whole bars make the checks uneven in thickness, so every step is tried.
    """
    step = slab.concrete.thickness_step / 1000
    for thinnest, thickest in _THICKNESS_RANGES:
        first = math.ceil(max(thinnest, slab.steel_level + 0.1) / step - 1e-9)
        thicknesses = step * np.arange(first, thickest / step + 1e-9)
        full = thicknesses - slab.steel_level
        rounded = np.floor(5 * full / step + 1e-9) * step / 5
        depths = np.column_stack([rounded, full]).ravel().round(9)
        thicknesses = thicknesses.repeat(2).round(9)
        checks = strength(slab, thicknesses, depths).checks
        passing = np.flatnonzero(np.all([check.passes for check in checks], axis=0))
        if passing.size:
            return float(thicknesses[passing[0]]), float(depths[passing[0]])
    raise InputError("load", f"is more than a footing {thickest:g} m thick carries; check its unit")


def _detailing_checks(slab: Slab, bars: list[Bars], seat: Joint) -> list[Check]:
    """The checks that a thicker footing would not put right."""
    closest = min(way.closest for way in bars)
    return [
        Check("Least bar spacing", slab.code.least_spacing, closest, "small_length"),
        *(
            Check(f"Development along {way.along}", way.development, way.embedment, "small_length")
            for way in bars
            if way.development
        ),
        Check("Bearing on the footing", slab.load, seat.capacity, slab.kind("force")),
    ]


def _bar_summary(bars: Bars) -> dict[str, Any]:
    names = ("required", "provided", "spacing", "end_bars", "end_spacing", "development", "hooked")
    return {"bars": bars.count} | {name: getattr(bars, name) for name in names}
