"""A group under a rigid cap: block failure, the sharing of load, and the equivalent raft."""

import math
from dataclasses import dataclass

import numpy as np

from ..model.cases import Array, Numbers
from .capacity import Capacity
from .cases import PileCases
from .resistance import Strength, drained_tip, lowest


@dataclass(frozen=True)
class Group:
    """Ultimate loads in kN. The block's base pressure is set by the stratum `base_index`."""

    piles_sum: Array
    base_pressure: Array
    base_index: Array
    side_friction: Array  # kN for each m of the block's perimeter
    block: Array  # infinite for one pile

    @property
    def ultimate(self) -> Array:
        return np.asarray(np.minimum(self.piles_sum, self.block))

    @property
    def efficiency(self) -> Array:
        whole = np.ones(self.ultimate.shape)
        return np.asarray(
            np.divide(self.ultimate, self.piles_sum, out=whole, where=self.piles_sum > 0)
        )


@dataclass(frozen=True)
class Raft:
    """The footing that stands for the group in settlement; m."""

    depth: Array
    width: Array
    length: Array
    shaft_share: Array
    friction_length: Array


def skempton_nc(width: Numbers, length: Numbers, depth: Numbers) -> Array:
    """Skempton's factor for a rectangle on clay; at most 9."""
    short, long = np.minimum(width, length), np.maximum(width, length)
    return np.asarray(5 * (1 + 0.2 * short / long) * (1 + 0.2 * np.minimum(depth / short, 2.5)))


def group_capacity(cases: PileCases, capacity: Capacity) -> Group:
    """The piles' sum and the block. Each stratum under the block is tried through a 2:1 spread."""
    profile, width, length = cases.profile, cases.group_width, cases.group_length
    # Overrides describe one pile's tip, not the ground under a block.
    usual = cases.piles.changed(tip_nc=None, tip_nq=None)
    stress = profile.effective_stress(cases.tip)
    pressure, index = np.asarray(math.inf), capacity.base.index
    for number, stratum in enumerate(profile.strata):
        strength = Strength.of(stratum)
        if not strength.known:
            continue
        gap = np.maximum(stratum.top - cases.tip, 0.0)
        ways: list[Numbers] = []
        if strength.cu is not None:
            ways.append(strength.cu * skempton_nc(width + gap, length + gap, cases.tip + gap))
        if strength.phi is not None:
            ways.append(drained_tip(strength.phi, strength.cohesion, stress, usual))
        spread = lowest(ways) * (width + gap) * (length + gap) / (width * length)
        governs = (number >= capacity.base.index) & (spread < pressure)
        pressure, index = np.where(governs, spread, pressure), np.where(governs, number, index)
    pressure = np.where(capacity.base.supported, pressure, 0.0)
    sides = np.asarray(sum(part.block for part in capacity.bearing))
    block = width * length * pressure + 2 * (width + length) * sides
    return Group(
        piles_sum=cases.count * capacity.ultimate,
        base_pressure=pressure,
        base_index=index,
        side_friction=sides,
        block=np.where(cases.count > 1, block, math.inf),
    )


def offsets(count: int, spacing: float) -> Array:
    """Positions of a line of piles from its middle, m."""
    return (np.arange(count) - (count - 1) / 2) * spacing


def squared_offsets(along: Numbers, across: Numbers, spacing: Numbers) -> Numbers:
    """Σx² over a group with `along` piles in the direction of x, m²."""
    return across * along * (along**2 - 1) * spacing**2 / 12


def pile_load(
    cases: PileCases, vertical: Numbers, moments: tuple[Numbers, Numbers], x: Numbers, y: Numbers
) -> Array:
    """Axial load in kN on the pile at x along the width and y along the length.

    A moment across a single line of piles bends them instead, and adds nothing here.
    """
    load = np.asarray(vertical / cases.count)
    lines = (cases.columns, cases.rows), (cases.rows, cases.columns)
    for moment, offset, (along, across) in zip(moments, (x, y), lines, strict=True):
        squares = squared_offsets(along, across, cases.spacing)
        load = load + moment * offset / np.where(squares > 0, squares, math.inf)
    return load


def equivalent_raft(cases: PileCases, capacity: Capacity) -> Raft:
    """Tomlinson's rafts, blended by the shaft's share of the resistance.

    A friction group spreads its load at 1 in 4 down to two thirds of the length that carries it,
    which is twice the height of the friction's centroid. An end-bearing group loads at its tips.
    """
    moment = cases.perimeter * sum(part.moment for part in capacity.bearing)
    centroid = moment / np.maximum(capacity.shaft, 1e-9)
    carrying = np.minimum(2 * (cases.tip - centroid), cases.length)
    share = capacity.shaft / np.maximum(capacity.ultimate, 1e-9)
    third = share * carrying / 3
    return Raft(
        cases.tip - third, cases.group_width + third, cases.group_length + third, share, carrying
    )
