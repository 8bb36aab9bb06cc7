"""The thickness and steel of a rigid base under any columns. Units are m, kN and mm2."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np

from ...codes.concrete import Code
from ...model.cases import Array
from ...model.concrete import NUMBERED_BARS
from ...model.working import Check
from .diagrams import Diagram, Loaded, diagram
from .loads import Together
from .plans import Plan, on_step, turned
from .punching import Seats, punching
from .sections import Layer, Steel

THINNEST, THICKEST = 0.3, 5.0
_METRIC_BARS = (12.0, 16.0, 20.0, 25.0, 32.0, 40.0)
_SPACING = "Least bar spacing"
_BAND = 0.75  # effective depths on each side of a column that carry its load across
# In a cluster, the half of the breadth that is under the columns takes three quarters of a moment.
_CROWDING = 1.5


@dataclass(frozen=True)
class SlabDesign:
    """`diagrams` run along B and along L. `line` is the axis that the columns lie along, if any."""

    base: Loaded
    line: int | None
    thickness: float
    effective_depth: float
    diagrams: tuple[Diagram, Diagram]
    hogging: tuple[float, float]  # kN m, that the steel is for
    sagging: tuple[float, float]
    steel: tuple[Steel, ...]
    checks: tuple[Check, ...]

    @property
    def passes(self) -> bool:
        return all(check.passes for check in self.checks)

    @property
    def steel_mass(self) -> float:
        return sum(each.bars.mass for each in self.steel)


def loaded_base(
    plan: Plan, places: Array, columns: Array, loads: Sequence[Together], overburden: float
) -> Loaded:
    """A plan under loads at places on the site. Their moments are tried in both senses.

    `overburden` is the soil's stress at the base in kPa, which footing and backfill are taken at.
    """
    local = plan.local(places)
    loads = [each.swayed(local) for each in loads]
    names, actions, weights = (
        np.concatenate([getattr(each, key) for each in loads])
        for key in ("name", "actions", "weights")
    )
    senses = list(product(*((1, -1) if actions[..., n].any() else (1,) for n in (1, 2))))
    moments = np.concatenate([turned(actions[..., 1:3] * each, -plan.angle) for each in senses])
    reversed_ = (", moments reversed" * (min(each) < 0) for each in senses)
    return Loaded(
        sides=np.array([plan.width, plan.length]),
        places=local,
        columns=columns,
        names=np.concatenate([names + suffix for suffix in reversed_]),
        forces=np.tile(actions[..., 0], (len(senses), 1)),
        moments=moments,
        weight=np.tile(weights[:, 1] * overburden, len(senses)),
    )


def thicknesses(
    code: Code, least: float | None = None, run: int = 16
) -> Iterator[tuple[Array, Array]]:
    """Runs of thicknesses on the step, with the mean effective depth of two layers of bars."""
    concrete = code.concrete
    step, level = concrete.thickness_step / 1000, (concrete.cover + concrete.bar_diameter) / 1000
    first = max(least or 0.0, float(on_step(max(THINNEST, level + 0.15), step)))
    every = np.arange(first, max(THICKEST, first) + 1e-9, step).round(9)
    for start in range(0, len(every), run):
        yield every[start : start + run], every[start : start + run] - level


def design_slab(
    base: Loaded, code: Code, ids: Sequence[str], line: int | None, least: float | None = None
) -> SlabDesign:
    """The least thickness from `least` that needs no links; if none will do, the greatest.

    Bars that would be too close give way to larger ones, since thickening would only add to them.
    """
    own = code.concrete.bar_diameter
    sizes = NUMBERED_BARS.values() if own in NUMBERED_BARS.values() else _METRIC_BARS
    for bar in (own, *sorted(size for size in sizes if size > own)):
        sized = replace(code, concrete=code.concrete.model_copy(update={"bar_diameter": bar}))
        slab = _with_bars(base, sized, ids, line, least)
        if next(check for check in slab.checks if check.name == _SPACING).passes:
            break
    return slab


def _with_bars(
    base: Loaded, code: Code, ids: Sequence[str], line: int | None, least: float | None
) -> SlabDesign:
    ways = _Way(base, 0, line, code), _Way(base, 1, line, code)
    seats = Seats.of(base)
    for thickness, depth in thicknesses(code, least):
        checks, punched = _checks(ways, seats, thickness, depth)
        passes = np.all([check.passes for check in checks if check.name != _SPACING], axis=0)
        for stress, strength in punched.values():
            passes &= (stress <= strength).all(axis=1)
        if passes.any():
            break
    at = [int(passes.argmax()) if passes.any() else -1]
    thickness, depth = thickness[at], depth[at]
    checks, punched = _checks(ways, seats, thickness, depth)
    single = [
        replace(c, demand=np.asarray(c.demand).item(), capacity=np.asarray(c.capacity).item())
        for c in checks
    ]
    return SlabDesign(
        base,
        line,
        thickness.item(),
        depth.item(),
        diagrams=(ways[0].diagram, ways[1].diagram),
        hogging=(ways[0].hogging[0], ways[1].hogging[0]),
        sagging=(ways[0].sagging[0], ways[1].sagging[0]),
        steel=tuple(_steel(ways, ids, thickness, depth)),
        checks=(*punching_checks(seats, punched, ids), *single),
    )


def punching_checks(
    seats: Seats, punched: dict[str, tuple[Array, Array]], ids: Sequence[str]
) -> Iterator[Check]:
    """At a single thickness: each column's worst, where it has a perimeter."""
    for title, ((stress,), (strength,)) in punched.items():
        order = np.argsort(-stress / strength, kind="stable")
        for seat in order[np.unique(seats.column[order], return_index=True)[1]]:
            if stress[seat]:
                name, values = ids[seats.column[seat]], (float(stress[seat]), float(strength[seat]))
                yield Check(f"{title} at column {name}", *values, "strength", seats.name[seat])


@dataclass(frozen=True)
class _Way:
    """The base as a beam along one axis."""

    base: Loaded
    axis: int
    line: int | None
    code: Code

    @cached_property
    def diagram(self) -> Diagram:
        return diagram(self.base, self.axis)

    @property
    def side(self) -> str:
        return "BL"[self.axis]

    @property
    def breadth(self) -> float:
        return float(self.base.sides[1 - self.axis])

    @property
    def banded(self) -> bool:
        """Whether it runs across a line of columns, so that a band under each takes its moment."""
        return self.line == 1 - self.axis and len(self.base.columns) > 1

    def clear(self, x: Array) -> Array:
        """The distance from the nearest column, which is negative under one."""
        low, high = self.base.faces(self.axis)
        return np.asarray(np.maximum(low - x[..., None], x[..., None] - high).min(axis=-1))

    def _greatest(self, moments: Array) -> tuple[float, str]:
        """With three columns or more, no less than wl²/10, which a base that bends would have."""
        row = int(moments.max(axis=1).argmax())
        most, base = max(0.0, float(moments[row].max())), self.base
        if len(base.columns) > 2 and not self.banded:
            low, high = np.sort(base.faces(self.axis))
            span = max(float((low[1:] - high[:-1]).max()), 0.0)
            most = max(most, float(base.mean_pressure.max()) * self.breadth * span**2 / 10)
        return round(most * (_CROWDING if self.line is None else 1.0), 6), base.names[row]

    @cached_property
    def hogging(self) -> tuple[float, str]:
        return self._greatest(-self.diagram.moment)

    @cached_property
    def sagging(self) -> tuple[float, str]:
        """At the faces of a line of columns; in a cluster, those of one are beside another."""
        moment = self.diagram.moment
        if self.line is not None:
            moment = moment * (self.clear(self.diagram.stations) > -1e-8)
        return self._greatest(moment)

    def shear(self, depth: Array) -> tuple[Array, str]:
        """At d from the faces of a line of columns that press. Otherwise, the greatest."""
        x, sizes = self.diagram.stations, np.abs(self.diagram.shear)
        most = sizes.max(axis=0)
        if self.line is None or (self.base.forces[:, : len(self.base.columns)] < 0).any():
            return np.full(depth.shape, most.max()), self.base.names[sizes.max(axis=1).argmax()]
        (low, high), d = self.base.faces(self.axis), depth[:, None]
        cuts = np.hstack([low - d, high + d, x + 0 * d])
        found = np.interp(cuts, x, most, 0.0, 0.0) * (self.clear(cuts) >= d - 1e-8)
        station = np.abs(x - cuts[0, found[0].argmax()]).argmin()
        return found.max(axis=1), self.base.names[sizes[:, station].argmax()]

    def bottom(self, thickness: Array, depth: Array) -> Layer:
        moment = 0.0 if self.banded else self.sagging[0]
        return Layer.under(self.code, moment, self.breadth, thickness, depth)

    def top(self, thickness: Array, depth: Array) -> Layer:
        """With no hogging, its bars only tie those of the other way."""
        least = None if self.hogging[0] else 0.0
        return Layer.under(self.code, self.hogging[0], self.breadth, thickness, depth, least)

    def bands(self, thickness: Array, depth: Array) -> tuple[Layer, Array]:
        """By thickness and column, with their breadths. They share the moment by their loads."""
        base, d = self.base, depth[:, None]
        (low, high), edge = base.faces(1 - self.axis), self.breadth / 2
        centres = (low + high) / 2
        between = np.sort(centres)
        limits = np.concatenate([[-edge], (between[1:] + between[:-1]) / 2, [edge]])
        rank = np.argsort(np.argsort(centres))
        start, end = np.maximum(low - _BAND * d, limits[rank]), high + _BAND * d
        breadth = np.maximum(np.minimum(end, limits[rank + 1]) - start, high - low)
        loads = np.abs(base.forces)
        share = loads.max(axis=0) / max(loads.sum(axis=1).max(), 1e-9)
        own = np.abs(base.moments[..., self.axis])
        moment = self.sagging[0] * share + own.max(axis=0) / 2
        return Layer.under(self.code, moment, breadth, thickness[:, None], d), breadth


def _checks(
    ways: Sequence[_Way], seats: Seats, thickness: Array, depth: Array
) -> tuple[list[Check], dict[str, tuple[Array, Array]]]:
    code, checks, ratios, spacings = ways[0].code, [], [], []
    for way in ways:
        bottom, along = way.bottom(thickness, depth), f"along {way.side}"
        moment, capacity = way.sagging[0] + 0 * depth, bottom.capacity
        spacings.append(bottom.spacing)
        under = spread = bottom.ratio
        if way.banded:
            bands, breadths = way.bands(thickness, depth)
            worst = np.arange(len(depth)), (bands.moment / bands.capacity).argmax(axis=1)
            moment, capacity = np.asarray(bands.moment)[worst[1]], bands.capacity[worst]
            under = bands.ratio.min(axis=1)
            spread = spread + ((bands.ratio - spread[:, None]) * breadths).sum(axis=1) / way.breadth
            spacings.append(bands.spacing.min(axis=1))
        checks.append(Check(f"Sagging {along}", moment, capacity, "moment", way.sagging[1]))
        if way.hogging[0]:
            top, (moment_on_top, name) = way.top(thickness, depth), way.hogging
            checks.append(Check(f"Hogging {along}", moment_on_top, top.capacity, "moment", name))
            spread = np.minimum(spread, top.ratio)  # either face may be in tension at a section
            spacings.append(top.spacing)
        shear, name = way.shear(depth)
        resists = 1000 * code.one_way_strength(spread, depth) * way.breadth * depth
        checks.append(Check(f"One-way shear {along}", shear, resists, "force", name))
        ratios.append(under)
    closest = np.min(spacings, axis=0)
    checks.append(Check(_SPACING, code.least_spacing, closest, "small_length"))
    return checks, punching(seats, code, depth, np.sqrt(ratios[0] * ratios[1]))


def _steel(
    ways: Sequence[_Way], ids: Sequence[str], thickness: Array, depth: Array
) -> Iterator[Steel]:
    for way in ways:
        span, side = float(way.base.sides[way.axis]), way.side
        overhang = span / 2 - float(np.abs(way.base.faces(way.axis)).max())
        bottom, rest = way.bottom(thickness, depth), ""
        if way.banded:
            bands, breadths = way.bands(thickness, depth)
            for n, name in enumerate(ids):
                own = {k: getattr(bands, k)[:, n] for k in ("required", "count", "spacing")}
                bars = replace(bands, **own).bars(side, span, overhang)
                yield Steel(f"Bottom, along {side}, in a band under column {name}", bars)
            left, rest = way.breadth - float(breadths.sum()), ", outside the bands"
            bottom = Layer.under(way.code, 0.0, max(left, 1e-3), thickness, depth)
        if not way.banded or left > 0.3:
            yield Steel(f"Bottom, along {side}{rest}", bottom.bars(side, span, overhang))
        if any(each.hogging[0] for each in ways):
            yield Steel(f"Top, along {side}", way.top(thickness, depth).bars(side, span, overhang))
