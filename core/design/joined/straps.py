"""Pads that are set back from a boundary, and the straps that balance them. Units are m and kN.

A strap is rigid and clear of the soil. With its columns S apart and the pad's centre e inside its
column, the pad carries P S/(S - e), and the strap lifts the other column by the difference.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from scipy.sparse import csc_array, eye_array
from scipy.sparse.linalg import splu

from ...codes.combinations import Loading
from ...codes.concrete import Code
from ...codes.rules import purposes
from ...model.cases import Array
from ...model.concrete import INCH, NUMBERED_BARS
from ...model.working import Check
from ..concrete.detailing import STEEL_DENSITY
from .diagrams import Diagram
from .loads import Together
from .plans import TOUCHING, Plan, on_step
from .sections import Layer, Steel
from .slab import THICKEST

LONGEST = 15.0
_MOST_SKEW = 0.5  # sideways, for each metre inward
_MOST_SHARE = 0.4  # e/S; past it the pads all but meet
_SLENDEREST = 8.0  # span over depth, for a strap that is to be rigid


@dataclass(frozen=True)
class Straps:
    """A row for each strap, from an `outer` column to an `inner` one. A corner pad has two.

    `share` is the strap's shear over its outer pad's reaction, which for one strap is e/S.
    """

    outer: Array
    inner: Array
    share: Array

    @classmethod
    def none(cls) -> Self:
        return cls(np.zeros(0, dtype=int), np.zeros(0, dtype=int), np.zeros(0))

    def __len__(self) -> int:
        return len(self.outer)

    def gain(self, count: int) -> Array:
        """Each pad's reaction over the load at its column."""
        return np.asarray(1 / (1 - np.bincount(self.outer, self.share, count)))

    def shifts(self, positions: Array) -> Array:
        """From each column to the centre of its pad."""
        shifts = np.zeros(positions.shape)
        spans = positions[self.inner] - positions[self.outer]
        np.add.at(shifts, self.outer, self.share[:, None] * spans)
        return shifts

    def _lifts(self, count: int) -> csc_array:
        """The lift at each column for each kN at another."""
        lifts = self.share * self.gain(count)[self.outer]
        return csc_array((lifts, (self.inner, self.outer)), shape=(count, count))

    def left(self, vertical: Array) -> Array:
        """What the straps leave of the columns' loads, which run along the last axis."""
        count = vertical.shape[-1]
        system = csc_array(eye_array(count) + self._lifts(count))
        return np.asarray(splu(system).solve(np.ascontiguousarray(vertical.T)).T)

    def relieving(self, loads: Together) -> Together:
        """The columns' loads, less the straps' lift. In an envelope, a strap's ends may differ."""
        outer, inner = (np.isin(range(loads.pull.shape[1]), e) for e in (self.outer, self.inner))
        ways = {"outer end pressed": outer, "inner end pressed": ~outer}
        if (outer & inner).any():
            ways |= {"outermost end pressed": ~inner, "outermost end eased": inner}
        loads = loads.mixed(ways)
        lifted = replace(loads, name=loads.name + ", less the strap's lift")
        return _with_vertical(
            lifted, *(self.left(v[..., 0]) for v in (loads.actions, loads.placing))
        )

    def on_pads(self, plain: Sequence[Together], hung: Array) -> Iterator[Loading]:
        """The rows that straps add: the pads' reactions, with and without their relief."""
        loads = carrying(plain, hung)
        for place, each in enumerate(loads):
            weighed = place >= len(plain)
            gain = self.gain(each.actions.shape[1])
            pressed = replace(each, name=each.name + ", with the strap")
            ends = np.r_[self.outer, self.inner] if weighed else self.outer
            for own, columns in ((pressed, ends), (self.relieving(each), self.inner)):
                reactions = (values[..., 0] * gain for values in (own.actions, own.placing))
                yield _with_vertical(own, *reactions).as_rows(np.unique(columns))
            if "uplift" in each.state.checks:
                # A state that checks no bearing has only the light loads that steady a footing.
                heavy = [each] if "bearing" in each.state.checks else loads
                greatest = np.max([own.actions[..., 0].max(axis=0) for own in heavy], axis=0)
                yield self._lifting(each, greatest).as_rows(np.unique(self.inner))

    def _lifting(self, loads: Together, greatest: Array) -> Together:
        """Each inner column at its least, under the lift of its outer ones at their greatest."""
        vertical = loads.actions[..., 0]
        lift = self._lifts(vertical.shape[1]) @ np.maximum(greatest, 0.0)
        alone = replace(
            loads,
            state=replace(loads.state, checks=purposes("uplift")),
            name=loads.name + ", less the strap's greatest lift",
            steadied=np.ones(len(vertical), dtype=bool),
        )
        return _with_vertical(alone, vertical - lift, vertical - lift)


def carrying(loads: Sequence[Together], hung: Array) -> list[Together]:
    """The loads, and then the same with the straps' weight at each column, in kN."""
    found = list(loads)
    for each in loads if hung.any() else ():
        weight, named = (
            each.weights[:, :1] * hung,
            replace(each, name=each.name + " + strap's weight"),
        )
        placed = each.placing[..., 0] + (hung if each.state.unfactoring else weight)
        found.append(_with_vertical(named, each.actions[..., 0] + weight, placed))
    return found


def _with_vertical(loads: Together, vertical: Array, placed: Array) -> Together:
    actions, placing = loads.actions.copy(), loads.placing.copy()
    actions[..., 0], placing[..., 0] = vertical, placed
    lost = np.maximum(loads.actions[..., 0] - vertical, 0.0)
    pull = loads.pull + lost if loads.state.partial else np.maximum(-vertical, 0.0)
    return replace(loads, actions=actions, placing=placing, pull=pull)


def strapped(
    column: int, sides: Array, seat: Array, positions: Array, others: Array, boundary: Array
) -> tuple[list[int], Array] | None:
    """The inner columns among `others` for a pad that crosses the boundary, with their shares.

    `seat` is the column's own sides. None where no straps will do.
    """
    here, spans = positions[column], positions[others] - positions[column]
    low, high = boundary[0] + sides / 2 - here, boundary[1] - sides / 2 - here
    shift = np.minimum(np.maximum(0.0, low), high)
    axes, chosen = np.flatnonzero(np.abs(shift) > TOUCHING), []
    for axis in axes:
        inward, aside = spans[:, axis] * np.sign(shift[axis]), np.abs(spans[:, 1 - axis])
        fits = (aside <= _MOST_SKEW * inward) & (np.hypot(inward, aside) <= LONGEST)
        if not fits.any():
            return None
        chosen.append(int(np.where(fits, inward + 3 * aside, np.inf).argmin()))
    if not chosen:
        return None
    shares = np.linalg.solve(spans[chosen][:, axes].T, shift[axes])
    moved = shares @ spans[chosen]  # one strap that is askew takes its pad sideways too
    within = np.all((moved >= low - TOUCHING) & (moved <= high + TOUCHING))
    seated = np.all(np.abs(moved) <= np.maximum(np.abs(shift), (sides - seat) / 2) + TOUCHING)
    if not (within and seated) or np.abs(shares).sum() > _MOST_SHARE:
        return None
    return others[chosen].tolist(), shares


@dataclass(frozen=True)
class StrapBeam:
    """`diagram` runs from the outer pad's edge to the inner column, in m from the outer column.

    `shear` and `moment` are the factored ones that the section is for. `reactions` are those of
    the outer and the inner pad under the service load.
    """

    outer: str
    inner: str
    plan: Plan  # its length is the beam's breadth
    clear: float  # between the pads
    depth: float
    shear: float
    moment: float
    reactions: tuple[float, float]
    diagram: Diagram
    steel: tuple[Steel, ...]
    links: float  # mm2 for each metre
    checks: tuple[Check, ...]

    @property
    def breadth(self) -> float:
        return self.plan.length

    @property
    def steel_mass(self) -> float:
        links = self.links * 1e-6 * self.plan.width * (self.breadth + self.depth) * STEEL_DENSITY
        return links + sum(each.bars.mass for each in self.steel)


def strap_diagram(
    names: Array, shear: Array, span: float, offset: float, seat: float, reach: float
) -> Diagram:
    """Of the part of a column's load that one strap balances, for each of the strap's shears.

    The pad's centre is `offset` inside the column, and it presses evenly for `reach` each way.
    """
    start, half = offset - reach, max(min(seat / 2, reach - offset), 1e-9)
    x = np.unique(
        np.r_[np.linspace(min(start, -half), span, 201), -half, half, offset + reach, span - 1e-6]
    )
    reaction = shear[:, None] * span / offset
    pressed, loaded = np.clip((x - start) / (2 * reach), 0, 1), np.clip(x / (2 * half) + 0.5, 0, 1)
    load = reaction - shear[:, None]
    forces = reaction * pressed - load * loaded - shear[:, None] * (x >= span)
    moment = reaction * pressed * (x - start - pressed * reach)
    return Diagram(names, x, forces, moment - load * loaded * (x + half - loaded * half))


def both_ways(first: Diagram, second: Diagram, span: float) -> Diagram:
    """Of one beam between two pads that are both set back, from the first one's column."""
    x = np.unique(np.r_[first.stations, span - second.stations].round(9))

    def on(own: Diagram, values: Array, places: Array) -> Array:
        return np.array([np.interp(places, own.stations, row, 0.0, 0.0) for row in values])

    shear = on(first, first.shear, x) - on(second, second.shear, span - x)
    moment = on(first, first.moment, x) + on(second, second.moment, span - x)
    return Diagram(first.names, x, shear, moment)


def strap_section(
    code: Code, moments: tuple[float, float], shear: float, sizes: Sequence[float], weight: float
) -> tuple[float, float, Layer, Layer, list[Check]]:
    """The breadth and depth of least area whose concrete alone carries the shear, and its steel.

    `moments` are hogging and sagging. `sizes` are the span, the clear span, and the least breadth
    and depth. `weight` is the factored unit weight of the beam itself.
    """
    span, clear, narrowest, shallowest = sizes
    own = code.concrete.bar_diameter
    bar = max(own, INCH if own in NUMBERED_BARS.values() else 25.0)
    code = replace(code, concrete=code.concrete.model_copy(update={"bar_diameter": bar}))
    step = max(code.concrete.thickness_step / 1000, 0.05)
    first = float(on_step(max(shallowest, span / _SLENDEREST), step))
    grid = np.meshgrid(
        on_step(max(narrowest, 0.3), step) + step * np.arange(40),
        np.arange(first, max(THICKEST, first) + 1e-9, step),
    )
    breadths, depths = (each.ravel().round(9) for each in grid)

    def section(b: Array, h: Array) -> tuple[Layer, Layer, list[Check]]:
        d = h - (code.concrete.cover + 10 + 1.5 * bar) / 1000  # inside links, between two layers
        # A beam's least steel (ACI 318-19, 9.6.1.2) is above that of every code's slab.
        least = 1e6 * b * d * max(0.25 * math.sqrt(code.concrete.strength), 1.4)
        least, dead = least / code.concrete.steel_yield, weight * b * h * clear
        top, bottom = (Layer.under(code, m + dead * clear / 8, b, h, d, least) for m in moments)
        resists = 1000 * code.one_way_strength(np.minimum(top.ratio, 0.02), d) * b * d
        closest = 2 * np.minimum(top.spacing, bottom.spacing)
        return (
            top,
            bottom,
            [
                Check("hogging", top.moment, top.capacity, "moment"),
                Check("sagging", bottom.moment, bottom.capacity, "moment"),
                Check("shear", shear + dead / 2, resists, "force"),
                Check("least bar spacing", code.least_spacing, closest, "small_length"),
            ],
        )

    passes = np.all([check.passes for check in section(breadths, depths)[2]], axis=0)
    # Depth costs digging, so a beam goes deeper than twice its breadth only where it must.
    cost = breadths * depths * np.maximum(depths / (2 * breadths), 1.0)
    at = [int(np.where(passes, cost, np.inf).argmin()) if passes.any() else -1]
    return breadths[at].item(), depths[at].item(), *section(breadths[at], depths[at])


def least_links(code: Code, breadth: float) -> float:
    """In mm2/m: the greater of ACI 318-19, 9.6.3.4, and EN 1992-1-1, 9.2.2."""
    stress = max(0.35, 0.08 * math.sqrt(code.concrete.strength))
    return 1e6 * breadth * stress / code.concrete.steel_yield
