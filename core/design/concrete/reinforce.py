"""A footing's thickness and steel, with every check."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ...codes.combinations import Loading
from ...model.errors import InputError
from ...model.notices import Judged, with_notices
from ...model.project import Design
from ...model.working import Check, Section
from .cautions import cautions
from .designed import Designed
from .detailing import MOST_DOWELS, Bars, Joint, bending_bars, distribution_bars, joint, top_bars
from .slab import Slab, slabs_of
from .strength import strength
from .working import concrete_working

# The search starts at the thinnest footing worth casting; few need the second range.
_THICKNESS_RANGES = ((0.25, 1.5), (1.5, 20.0))


@dataclass(frozen=True)
class Reinforcement(Designed, Judged):
    """A concrete design, with its working and its warnings."""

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
                "tension_dowel_area": self.joint.tension_dowels,
                **{f"top_{bars.along.lower()}": _bar_summary(bars) for bars in self.top},
                "checks": [check.summary() for check in self.checks],
                "combinations": [
                    {
                        "name": e.name,
                        "vertical": e.load,
                        "moment_b": e.moments[0],
                        "moment_l": e.moments[1],
                    }
                    for e in self.slabs
                ],
                "warnings": self.warnings,
            }
        )


def reinforce(design: Design, given: Sequence[Loading] = ()) -> Reinforcement:
    """Check the footing's thickness, or find the least where it has none, and choose its bars.

    Factored combinations that are `given` take the place of those of the design's own load.
    """
    footing, _ = design.need_footing(), design.need_load()
    if design.concrete is None:
        raise InputError(
            "concrete", "is missing; give its code, strength, steel_yield and column_b"
        )
    slabs = slabs_of(design, design.concrete, given)
    slab = max(slabs, key=lambda each: each.load)
    if footing.thickness is None:
        thickness, depth = _least_thickness(slabs)
    else:
        thickness, depth = footing.thickness, round(footing.thickness - slab.steel_level, 9)
        if depth < design.concrete.bar_diameter / 1000:
            raise InputError(
                "footing.thickness", f"is {thickness:g} m, too little to hold the cover and bars"
            )
    state = strength(slabs, np.asarray(thickness), np.asarray(depth))
    bars = [bending_bars(slab, axis, part) for axis, part in enumerate(state.cantilevers)]
    top = [top_bars(slab, axis, part) for axis, part in enumerate(state.hanging)]
    if slab.strip:
        bars.append(distribution_bars(slab, thickness))
        top += bars[1:] * len(top)
    seat = joint(slab, thickness, slabs)
    checks = (*state.checks, *_detailing_checks(slab, bars, seat))
    return Reinforcement(
        design,
        slab,
        thickness,
        depth,
        state,
        bars[0],
        bars[1],
        seat,
        checks,
        tuple(top),
        tuple(slabs),
    )


def _least_thickness(slabs: Sequence[Slab]) -> tuple[float, float]:
    """The least thickness on the step that has the strength, and its effective depth.

    That depth is rounded down to a fifth of the step, as by hand, unless the checks need it all.
    Whole bars make the checks uneven in thickness, so every step is tried.
    """
    slab = slabs[0]
    step = slab.concrete.thickness_step / 1000
    for thinnest, thickest in _THICKNESS_RANGES:
        first = math.ceil(max(thinnest, slab.steel_level + 0.1) / step - 1e-9)
        thicknesses = step * np.arange(first, thickest / step + 1e-9)
        full = thicknesses - slab.steel_level
        rounded = np.floor(5 * full / step + 1e-9) * step / 5
        depths = np.column_stack([rounded, full]).ravel().round(9)
        thicknesses = thicknesses.repeat(2).round(9)
        checks = strength(slabs, thicknesses, depths).checks
        passing = np.flatnonzero(np.all([check.passes for check in checks], axis=0))
        if passing.size:
            return float(thicknesses[passing[0]]), float(depths[passing[0]])
    raise InputError("load", f"is more than a footing {thickest:g} m thick carries; check its unit")


def _detailing_checks(slab: Slab, bars: list[Bars], seat: Joint) -> list[Check]:
    """The checks that a thicker footing would not put right."""
    closest = min(way.closest for way in bars)
    most = 1e6 * MOST_DOWELS * slab.column[0] * slab.column[1]
    turning = bool(any(seat.faces) or seat.pull)
    return [
        Check("Least bar spacing", slab.code.least_spacing, closest, "small_length"),
        *(
            Check(f"Development along {way.along}", way.development, way.embedment, "small_length")
            for way in bars
            if way.development
        ),
        Check("Bearing on the footing", slab.load, seat.capacity, slab.kind("force"), slab.name),
        *[Check("Room for dowels", seat.dowels, most, slab.kind("steel_area"))] * turning,
    ]


def _bar_summary(bars: Bars) -> dict[str, Any]:
    names = ("required", "provided", "spacing", "end_bars", "end_spacing", "development", "hooked")
    return {"bars": bars.count} | {name: getattr(bars, name) for name in names}
