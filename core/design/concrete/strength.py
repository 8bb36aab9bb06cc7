"""Bending, shear and punching of a slab in all its combinations, for many thicknesses at once.

Lengths are m, forces kN, stresses MPa, steel areas mm2 and spacings mm.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from ...model.cases import Array, Numbers
from ...model.working import Check, worst_of_each
from .codes import Eurocode2
from .punching import Punching as Punching
from .punching import on_one_perimeter
from .punching_scan import Scan, on_every_perimeter
from .slab import Slab

LEAST_DEPTH = 0.15  # m; ACI 318-19, 13.3.1.2, held for every code
_NARROWEST_END = 0.1  # m; an end zone narrower than this is not worth its own spacing


@dataclass(frozen=True)
class Layout:
    """Parallel bars. `end_bars` lie on each side of a central band; none means an even spread."""

    bars: Array
    spacing: Array
    end_bars: Array
    end_spacing: Array


@dataclass(frozen=True)
class Cantilever:
    """The slab past one face of the column: on the more pressed side, or hanging from it."""

    bent: Slab  # under the combination that bends it most
    sheared: Slab
    moment: Numbers
    block: Array  # depth of the compression block
    bending_steel: Array
    least_steel: Array
    most_steel: Array
    layout: Layout
    provided: Array
    steel_ratio: Array
    used: Array  # depth of the block that the provided steel balances
    moment_capacity: Array
    shear: Array
    shear_strength: Array
    shear_capacity: Array

    @property
    def required(self) -> Array:
        return np.asarray(np.maximum(self.bending_steel, self.least_steel))


@dataclass(frozen=True)
class Strength:
    """Everything that depends on the thickness. `punching` is the worst, at a single thickness."""

    cantilevers: list[Cantilever]
    punching: Punching | Scan | None
    checks: list[Check]
    hanging: list[Cantilever]  # for the top steel, where it needs any


def strength(slabs: Slab | Sequence[Slab], thickness: Array, depth: Array) -> Strength:
    """The slab, under each of its combinations, at each pair of thickness and effective depth."""
    slabs = [slabs] if isinstance(slabs, Slab) else slabs
    first = slabs[0]
    axes = range(1 if first.strip else 2)
    cantilevers = [_pressed(slabs, axis, thickness, depth) for axis in axes]
    hanging = _hanging([each for each in slabs if each.hangs], axes, thickness, depth)
    punched: list[Punching | Scan] = []
    if not first.strip and isinstance(first.code, Eurocode2):
        ratio = np.sqrt(cantilevers[0].steel_ratio * cantilevers[1].steel_ratio)
        # A column that pulls puts the top steel in tension.
        top = np.sqrt(hanging[0].steel_ratio * hanging[1].steel_ratio) if hanging else ratio
        punched += [on_every_perimeter(e, depth, top if e.load < 0 else ratio) for e in slabs]
    elif not first.strip:
        punched += [on_one_perimeter(each, depth) for each in slabs]
    checks = list(worst_of_each(check for each in punched for check in each.checks))
    for side, part in zip("BL", cantilevers, strict=False):
        checks += _checks(part, f"along {side}")
    for side, part in zip("BL", hanging, strict=False):
        checks += _checks(part, f"along {side}, top")
    checks.append(Check("Least effective depth", LEAST_DEPTH, depth, "length"))
    governing = (each for each in punched if each.slab.name == checks[0].combination)
    return Strength(cantilevers, next(governing, punched[0] if punched else None), checks, hanging)


def _checks(part: Cantilever, way: str) -> list[Check]:
    force, moment, area = map(part.bent.kind, ("force", "moment", "steel_area"))
    return [
        Check(f"One-way shear {way}", part.shear, part.shear_capacity, force, part.sheared.name),
        Check(f"Bending {way}", part.moment, part.moment_capacity, moment, part.bent.name),
        Check(f"Most steel {way}", part.provided, part.most_steel, area),
    ]


def _pressed(slabs: Sequence[Slab], axis: int, thickness: Array, depth: Array) -> Cantilever:
    pushes = [each.pushed_beyond(axis, np.append(0.0, depth)) for each in slabs]
    shears = np.array([forces[1:] for forces, _ in pushes])
    moments = [float(moments[0]) for _, moments in pushes]
    bent, sheared = slabs[int(np.argmax(moments))], slabs[int(shears[:, 0].argmax())]
    shear = shears.max(axis=0).reshape(depth.shape)
    return replace(_section(bent, axis, max(moments), shear, thickness, depth), sheared=sheared)


def _hanging(
    slabs: Sequence[Slab], axes: range, thickness: Array, depth: Array
) -> list[Cantilever]:
    """A whole overhang, with its backfill, is taken to hang from the column.

    Where the base stays on the ground, plain concrete may carry that (ACI 318-19, 14.5.2).
    """
    if not slabs:
        return []
    weights = [each.hanging_weight(thickness) for each in slabs]
    slab, weight = slabs[int(np.argmax([w.flat[0] for w in weights]))], reduce(np.maximum, weights)
    uncracked = 1000 * 0.6 * 0.42 * np.sqrt(slab.concrete.strength) * thickness**2 / 6
    needed = weight * max(map(slab.overhang, axes)) ** 2 / 2 > uncracked
    needed = needed | any(each.pressure.lifts or each.load < 0 for each in slabs)
    parts = []
    for axis in axes if needed.any() else ():
        load, reach = needed * weight * slab.sides[1 - axis], slab.overhang(axis)
        shear = load * np.maximum(reach - depth, 0.0)
        parts.append(_section(slab, axis, load * reach**2 / 2, shear, thickness, depth))
    return parts


def band_share(slab: Slab, axis: int) -> float:
    """Share of the bending steel that belongs in a central band as wide as the short side."""
    span, breadth = slab.sides[axis], slab.sides[1 - axis]
    return 1.0 if slab.strip or span >= breadth else 2 / (breadth / span + 1)


def even_layout(slab: Slab, breadth: float, steel: Array, thickness: Array) -> Layout:
    """The fewest evenly spread bars that give an area of steel and keep the widest spacing."""
    reach = 1000 * (breadth - 2 * slab.edge)
    gaps = _whole(reach / slab.code.most_spacing(thickness))
    bars = np.maximum(_whole(steel / slab.bar_area), gaps + 1)
    return Layout(bars, reach / (bars - 1), 0 * bars, 0 * bars)


def _whole(count: Array) -> Array:
    return np.asarray(np.ceil(count - 1e-9))


def _section(
    slab: Slab, axis: int, moment: Numbers, shear: Array, thickness: Array, depth: Array
) -> Cantilever:
    code, breadth = slab.code, slab.sides[1 - axis]
    thrust = 1000 * code.block_stress * breadth  # kN for each metre of the block's depth
    # A section that cannot carry the moment gets a block of its full depth, and fails below.
    block = depth - np.sqrt(np.maximum(depth**2 - 2 * moment / thrust, 0.0))
    longest = code.most_lever * depth
    bending = 1000 * thrust * block / code.steel_stress
    if code.most_lever < 1:
        bending = np.maximum(bending, 1000 * moment / (longest * code.steel_stress))
    least = np.asarray(1e6 * breadth * code.least_steel(thickness, depth))
    given = (slab.concrete.bars or 0) * slab.bar_area
    layout = _layout(slab, axis, bending, np.maximum(least, given), thickness)
    provided = layout.bars * slab.bar_area
    used = np.minimum(provided * code.steel_stress / (1000 * thrust), depth)
    # Shear must not lean on spare bars: the area reported as required has to be enough.
    steel_ratio = np.maximum(np.maximum(bending, least), given) / (1e6 * breadth * depth)
    shear_strength = code.one_way_strength(steel_ratio, depth)
    return Cantilever(
        slab,
        slab,
        moment,
        block,
        bending,
        least,
        most_steel=1e6 * code.most_ratio * breadth * depth,
        layout=layout,
        provided=provided,
        steel_ratio=steel_ratio,
        used=used,
        moment_capacity=thrust * used * np.minimum(depth - used / 2, longest),
        shear=shear,
        shear_strength=shear_strength,
        shear_capacity=1000 * shear_strength * breadth * depth,
    )


def _layout(slab: Slab, axis: int, bending: Array, least: Array, thickness: Array) -> Layout:
    """A rectangle's short bars crowd into a central band, unless an even spread takes no more."""
    span, breadth, widest = (
        slab.sides[axis],
        slab.sides[1 - axis],
        slab.code.most_spacing(thickness),
    )
    if slab.strip:
        bars = _whole(np.maximum(np.maximum(bending, least) / slab.bar_area, 1000 / widest))
        return Layout(bars, 1000 / bars, 0 * bars, 0 * bars)
    share, band = band_share(slab, axis), min(span / breadth, 1.0)
    in_band = np.maximum(share * bending, band * least)
    even = even_layout(slab, breadth, in_band / band, thickness)
    end = (breadth - span) / 2 - slab.edge
    if end < _NARROWEST_END:
        return even
    in_end = np.maximum((1 - share) * bending, (1 - band) * least) / 2
    band_bars = _whole(np.maximum(in_band / slab.bar_area, 1000 * span / widest))
    end_bars = _whole(np.maximum(in_end / slab.bar_area, 1000 * end / widest + 0.5))
    banded = band_bars + 2 * end_bars < even.bars
    return Layout(
        np.where(banded, band_bars + 2 * end_bars, even.bars),
        np.where(banded, 1000 * span / band_bars, even.spacing),
        banded * end_bars,
        banded * 1000 * end / (end_bars - 0.5),
    )
