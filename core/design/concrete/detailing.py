"""The bars as they are fixed, their anchorage, and the joint with the column."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...model.cases import Array
from ...model.concrete import bar_name
from ...model.units import SI, Units
from .slab import Slab
from .strength import Cantilever, Layout, even_layout

STEEL_DENSITY = 7850.0  # kg/m3
HOOK_DIAMETERS = 12  # the tail of a standard 90° hook
_LEAST_DOWELS = 0.005  # of the column's section
MOST_DOWELS = 0.08  # of the column's section: ACI 318-19, 10.6.1.1, and Eurocode 2 at laps
_DOWEL_INSET = 0.06  # m, from the column's face to their centres


@dataclass(frozen=True)
class Bars:
    """The bars that run along one side. Areas are mm2; spacings and anchorages are mm.

    A strip's bars along B, and their areas, are per metre. Its bars along L only spread load.
    """

    along: str  # "B" or "L"
    diameter: float
    count: int
    required: float
    provided: float
    spacing: float  # in the central band, if there are end bars
    end_bars: int  # on each side of the band
    end_spacing: float
    length: float  # m, of one bar with its hooks
    per_metre: bool = False
    development: float = 0.0  # zero where there is nothing to develop
    embedment: float = 0.0
    hooked: bool = False

    @property
    def closest(self) -> float:
        """The least distance between the centres of two bars."""
        return min(self.spacing, self.end_spacing) if self.end_bars else self.spacing

    @property
    def mass(self) -> float:
        """In kg, with no laps or waste."""
        return self.provided * 1e-6 * self.length * STEEL_DENSITY

    @property
    def positions(self) -> Array:
        """Each bar's distance in m from the centre line."""
        central = self.count - 2 * self.end_bars
        band = (np.arange(central) - (central - 1) / 2) * self.spacing
        end = central * self.spacing / 2 + (np.arange(self.end_bars) + 0.5) * self.end_spacing
        return np.asarray(np.concatenate([-end[::-1], band, end]) / 1000)

    def text(self, units: Units = SI) -> str:
        """The call-out, such as "15 Ø20 mm at 166 mm"."""
        spacing, ends = (units.text(v, "small_length", 3) for v in (self.spacing, self.end_spacing))
        text = f"{bar_name(self.diameter)} at {spacing}"
        if not self.per_metre:
            text = f"{self.count - 2 * self.end_bars} {text}"
        if self.end_bars:
            text += f" in the central band, and {self.end_bars} at {ends} each side"
        return text + (", hooked" if self.hooked else "")


@dataclass(frozen=True)
class Face:
    """The dowels in mm2 on each of two opposite faces of the column, for one moment."""

    slab: Slab  # under the combination that governs
    depth: float  # to the dowels in tension, m
    block: float  # m
    crushing: bool  # whether the concrete governs, and the dowels are in compression too
    area: float
    share: float = 1.0  # of the column's concrete and load that goes with this moment


@dataclass(frozen=True)
class Joint:
    """Bearing of the column on the footing, in kN, and the dowels across the joint, in mm2."""

    gain: float  # √(A2/A1)
    capacity: float
    dowels: float
    faces: tuple[Face | None, Face | None] = (None, None)  # for the moments along B and along L
    pull: float = 0.0  # the greatest, kN

    @property
    def tension_dowels(self) -> float:
        """The most on any one face."""
        return max((face.area for face in self.faces if face), default=0.0)


def bending_bars(slab: Slab, axis: int, part: Cantilever) -> Bars:
    """A cantilever's bars: straight where they can develop so, or else hooked if that helps."""
    layout, cover = part.layout, slab.concrete.cover
    embedment = max(1000 * slab.overhang(axis) - cover, 0.0)
    closest = float(min(layout.spacing, layout.end_spacing) if layout.end_bars else layout.spacing)
    # Where the bars end under the column itself, the load goes straight down.
    straight = slab.code.straight_length(closest) if embedment else 0.0
    development = straight
    if straight > embedment:
        used = min(float(part.bending_steel / part.provided), 1.0)
        development = straight = slab.code.relaxed_length(used) or straight
    if straight > embedment:
        development = min(straight, slab.code.hooked_length(closest) or straight)
    hooked = development < straight
    hooks = 2 * HOOK_DIAMETERS * slab.concrete.bar_diameter * hooked
    length = slab.sides[axis] + (hooks - 2 * cover) / 1000
    fixed = _fixed(slab, layout, float(part.required))
    return Bars("BL"[axis], *fixed, length, slab.strip, development, embedment, hooked)


def top_bars(slab: Slab, axis: int, part: Cantilever) -> Bars:
    """They run from edge to edge, and are lightly stressed."""
    length = slab.sides[axis] - 2 * slab.concrete.cover / 1000
    return Bars("BL"[axis], *_fixed(slab, part.layout, float(part.required)), length, slab.strip)


def distribution_bars(slab: Slab, thickness: float) -> Bars:
    """The least steel along a strip, for one metre of it."""
    least = (
        1e6 * slab.sides[0] * float(slab.code.least_steel(thickness, thickness - slab.steel_level))
    )
    layout = even_layout(slab, slab.sides[0], np.asarray(least), np.asarray(thickness))
    return Bars("L", *_fixed(slab, layout, least), length=1.0)


def _fixed(
    slab: Slab, layout: Layout, required: float
) -> tuple[float, int, float, float, float, int, float]:
    count = int(layout.bars)
    spread = float(layout.spacing), int(layout.end_bars), float(layout.end_spacing)
    return slab.concrete.bar_diameter, count, required, count * slab.bar_area, *spread


def joint(slab: Slab, thickness: float, others: Sequence[Slab] = ()) -> Joint:
    """The supporting area is similar to the column's, and spreads at no more than 2 to 1.

    A wall cannot spread along its length, so a strip takes no gain, and nor does an edge column.
    `slab` is under the heaviest combination, and the `others` may govern the dowels.
    """
    room = (side / column for side, column in zip(slab.sides, slab.column, strict=True))
    gain = 1.0 if any(slab.flush) else min(2.0, *room, 1 + 4 * thickness / max(slab.column))
    area = slab.column[0] * slab.column[1]
    unconfined = 1000 * slab.code.bearing_stress * area
    excess = 1000 * (slab.load - unconfined) / slab.code.dowel_stress
    every = [slab, *others]
    along_b, along_l = (
        max((_face(e, a) for e in every if e.joint_moments[a]), key=lambda f: f.area, default=None)
        for a in (0, 1)
    )
    pull = max(0.0, *(-each.load for each in every))
    bending = 2 * sum(face.area for face in (along_b, along_l) if face)
    dowels = max(1e6 * _LEAST_DOWELS * area, excess, bending, 1000 * pull / slab.code.steel_stress)
    return Joint(gain, gain * unconfined, dowels, (along_b, along_l), pull)


def _face(slab: Slab, axis: int) -> Face:
    """The column's section under its load and one moment, with a rectangular stress block.

    Two moments share the concrete and the load between them, so that neither is counted twice.
    """
    turning = [moment / side for moment, side in zip(slab.joint_moments, slab.column, strict=True)]
    share = turning[axis] / sum(turning)
    code, side, breadth = slab.code, slab.column[axis], slab.column[1 - axis]
    load, moment, depth = (
        slab.load,
        slab.joint_moments[axis] / share,
        side - min(_DOWEL_INSET, side / 4),
    )
    thrust, lever = 1000 * code.block_stress * breadth, 2 * depth - side
    about_bars = moment + load * lever / 2
    block = depth - math.sqrt(max(depth**2 - 2 * max(about_bars, 0.0) / thrust, 0.0))
    if block <= code.most_ratio * code.steel_stress / code.block_stress * depth:
        tension = thrust * block - load if block else moment / lever - load / 2
        area = share * max(1000 * tension / code.steel_stress, 0.0)
        return Face(slab, depth, block, False, area, share)
    bearing = 1000 * code.bearing_stress * breadth
    block = min(max(load, 0.0) / bearing, side)
    couple = (moment - load * (side - block if load > 0 else lever) / 2) / lever
    excess = max(load - bearing * side, 0.0) / 2
    area = share * max(1000 * (couple + excess) / code.dowel_stress, 0.0)
    return Face(slab, depth, block, True, area, share)
