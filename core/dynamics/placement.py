"""Where a record was taken, and the motion of the layers' base that goes with it."""

import math
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from ..model.cases import Array
from ..model.errors import InputError
from .ground_motion import Direction
from .site_response import Column
from .synthesis import GRAVITY, Synthesis

Applied = Literal["base", "outcrop", "surface"]
PLACES: dict[Applied, str] = {
    "base": "at a rigid base under the layers",
    "outcrop": "on outcropping rock",
    "surface": "at the ground surface",
}
USUAL_ROCK_SPEED, ROCK_SPEEDS = 760.0, (100.0, 5000.0)  # m/s, of shear waves
ROCK_UNIT_WEIGHT = 22.0  # kN/m³
MOST_GAIN = 10.0  # of the base's motion over the surface's; undoing damping has no other bound
_FORERUNNER = 1.0  # s; hysteretic damping, undone, spreads a little ahead of the wave


@dataclass(frozen=True)
class Placement:
    """`rock_speed` is the shear wave's in the rock under the layers, and serves an outcrop only."""

    applied: Applied = "base"
    rock_speed: float = USUAL_ROCK_SPEED

    def __post_init__(self) -> None:
        if self.applied not in PLACES:
            raise InputError("applied", f"must be one of {', '.join(get_args(Applied))}")
        if not ROCK_SPEEDS[0] <= self.rock_speed <= ROCK_SPEEDS[1]:
            raise InputError("rock speed", "must be from {:g} to {:g} m/s".format(*ROCK_SPEEDS))

    def lead(self, column: Column, direction: Direction, step: float) -> int:
        """The steps by which the base starts to move before the record does."""
        travel = ((column.base - column.top) / column.speed(direction)).sum()
        return math.ceil((min(travel, 30.0) + _FORERUNNER) / step) * (self.applied == "surface")

    def at_base(self, column: Column, direction: Direction, record: Array, step: float) -> Array:
        """The base's acceleration. A surface record must start with its `lead` of rest."""
        if self.applied == "base":
            return record
        if self.applied == "surface":
            synthesis = Synthesis.of(record, step, decay=1e9)  # no window: this is not causal
            surface = column.waves(direction, synthesis.frequencies, np.zeros(1))[0][0]
            gain = 1 / np.maximum(np.abs(surface), 1 / MOST_GAIN)
            return synthesis.history(gain * np.exp(-1j * np.angle(surface)))
        synthesis = Synthesis.of(record, step, column.decay(direction))
        w = synthesis.frequencies
        stress = column.waves(direction, w, column.base[-1:])[1][0]
        speed = self.rock_speed * (1.0 if direction == "horizontal" else math.sqrt(3))  # ν = 0.25
        # An outcrop moves by twice the rising wave, which the base's motion and stress give.
        return synthesis.history(1 / (1 + stress / (1j * w * speed * ROCK_UNIT_WEIGHT / GRAVITY)))
