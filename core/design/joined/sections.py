"""The steel of a rectangular section, for arrays of thicknesses. Areas are mm2."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from ...codes.concrete import Code
from ...model.cases import Array, Numbers
from ...model.units import SI, Units
from ..concrete.detailing import HOOK_DIAMETERS, Bars


@dataclass(frozen=True)
class Steel:
    """One set of bars, and where it lies, such as "Top, along B"."""

    place: str
    bars: Bars

    def text(self, units: Units = SI) -> str:
        return f"{self.place}: {self.bars.text(units)}"

    def summary(self) -> dict[str, object]:
        names = ("diameter", "required", "provided", "spacing", "hooked")
        own = {"place": self.place, "bars": self.bars.count}
        return own | {name: getattr(self.bars, name) for name in names}


@dataclass(frozen=True)
class Layer:
    """Bars spread over a breadth in m, for a moment in kN m."""

    code: Code
    moment: Numbers
    required: Array
    count: Array
    spacing: Array  # mm
    ratio: Array  # of the required steel, over b d
    capacity: Array  # of the bars provided, and of no more than the code allows

    @classmethod
    def under(
        cls,
        code: Code,
        moment: Numbers,
        breadth: Numbers,
        thickness: Array,
        depth: Array,
        least: Numbers | None = None,
    ) -> Self:
        """`least` is the least area, where it is not that of a slab."""
        concrete, thrust = code.concrete, 1000 * code.block_stress * breadth
        block = depth - np.sqrt(np.maximum(depth**2 - 2 * moment / thrust, 0.0))
        lever = np.minimum(depth - block / 2, code.most_lever * depth)
        least = 1e6 * breadth * code.least_steel(thickness, depth) if least is None else least
        required = np.maximum(1000 * moment / (lever * code.steel_stress), least)
        reach = np.maximum(1000 * breadth - 2 * concrete.cover - concrete.bar_diameter, 1.0)
        bar = math.pi * concrete.bar_diameter**2 / 4
        gaps = np.maximum(required / bar - 1, reach / code.most_spacing(thickness))
        count = np.ceil(gaps - 1e-9) + 1
        force = np.minimum(count * bar, 1e6 * code.most_ratio * breadth * depth) * code.steel_stress
        arm = np.minimum(depth - force / 1000 / thrust / 2, code.most_lever * depth)
        ratio = required / (1e6 * breadth * depth)
        return cls(code, moment, required, count, reach / (count - 1), ratio, force * arm / 1000)

    def bars(self, along: str, span: float, embedment: float) -> Bars:
        """Of a single section, across `span` m; hooked if `embedment` m is too short for them."""
        concrete, count, spacing = self.code.concrete, int(self.count.item()), self.spacing.item()
        diameter = concrete.bar_diameter
        hooked = self.code.straight_length(spacing) > 1000 * embedment - concrete.cover
        length = span + 2 * (HOOK_DIAMETERS * diameter * hooked - concrete.cover) / 1000
        areas = self.required.item(), count * math.pi * diameter**2 / 4
        return Bars(along, diameter, count, *areas, spacing, 0, 0.0, length, hooked=bool(hooked))
