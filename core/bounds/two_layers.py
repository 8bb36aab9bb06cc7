"""A strip or circle on any two layers: the tabled bounds, beside the rule and the hand method."""

from dataclasses import dataclass, replace

import numpy as np

from ..bearing.shear import shear_limit
from ..bearing.solved import PAIRS, pair_bounds
from ..model.cases import Array, Cases, Numbers, Profile, Stratum
from ..model.choices import BearingSet, Methods
from .trial import METHODS


@dataclass(frozen=True)
class TwoLayers:
    """m, kPa and kN/m3, with no water. A strength is φ′ for sand and cu for clay."""

    pair: str  # a key of PAIRS
    circle: bool
    top: Numbers
    lower: Numbers
    width: float
    thickness: Numbers  # of the top layer, below the base
    depth: float
    unit_weight: float
    bearing: BearingSet

    @property
    def sands(self) -> tuple[bool, bool]:
        """Whether the top layer, and the lower, is sand."""
        return self.pair.startswith("sand"), self.pair.endswith("sand")

    def cases(self, layering: str = "auto") -> Cases:
        """Without depth factors, which limit analysis does not have."""
        boundary, weight = self.depth + self.thickness, self.unit_weight
        faces = (0.0, boundary), (boundary, boundary + 10 * self.width)
        strata = tuple(
            Stratum(
                top,
                base,
                weight,
                weight,
                f"{place} {'sand' if sand else 'clay'}",
                friction_angle=strength if sand else None,
                undrained_strength=None if sand else strength,
            )
            for place, (top, base), sand, strength in zip(
                ("Top", "Lower"), faces, self.sands, (self.top, self.lower), strict=True
            )
        )
        methods = {"bearing": self.bearing, "layering": layering, "depth_factors": False}
        length = self.width if self.circle else np.inf
        chosen = Methods.parse(methods | {"settlement": ()})
        return Cases(Profile(strata), self.width, length, self.depth, self.circle, methods=chosen)

    def place(self) -> tuple[dict[str, Numbers], Numbers]:
        """Where it lies in its table, and that table's unit of pressure."""
        point = {"layer_ratio": self.thickness / self.width}
        if self.pair == "two_clays":
            return point | {"strength_ratio": self.top / self.lower}, self.top
        cover = self.depth + (0.0 if self.sands[0] else self.thickness)
        unit = self.unit_weight * (cover + self.width)
        point["surcharge"] = cover / (cover + self.width)
        if self.pair == "sand_over_sand":
            return point | {"friction_angle": self.top, "lower_friction_angle": self.lower}, unit
        sand, clay = (self.top, self.lower) if self.sands[0] else (self.lower, self.top)
        return point | {"friction_angle": sand, "strength": clay / unit}, unit

    def compared(self) -> dict[str, Array]:
        """Flat columns: gross `lower` and `upper`, NaN off the table, and each method's q_ult.

        A method's `error_` is the share of the net pressure by which it lies above the upper
        bound or, negative, below the lower.
        """
        point, unit = self.place()
        lower, upper = (unit * each for each in pair_bounds(PAIRS[self.pair], self.circle, point))
        surcharge = self.unit_weight * self.depth
        columns: dict[str, Numbers] = {
            "top": self.top,
            "lower_strength": self.lower,
            "thickness": self.thickness,
            "lower": lower + surcharge,
            "upper": upper + surcharge,
        }
        for method in METHODS:
            columns[method] = gross = shear_limit(self.cases(method)).q_ult
            net = gross - surcharge
            columns[f"error_{method}"] = net / np.clip(net, lower, upper) - 1
        return dict(
            zip(columns, map(np.ravel, np.broadcast_arrays(*columns.values())), strict=True)
        )

    def over_thickness(self) -> dict[str, Array]:
        """`compared` across the table's range of H/B."""
        return replace(self, thickness=self.width * np.geomspace(0.15, 3, 60)).compared()

    def lower_strengths(self, count: int) -> Array:
        """The lower layer's strength, across ordinary ground."""
        return np.linspace(28, 40, count) if self.sands[1] else np.geomspace(20, 200, count)
