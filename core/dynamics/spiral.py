"""A rigid log-spiral wedge under a strip (after Prakash and Chummar, 1967), per metre.

x runs from the footing's edge on the side that heaves, towards the edge that sinks at x = B.
Heights are above the base. The wedge's chord lies at base level and ends at the sinking edge.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..model.cases import Array, Numbers
from .threshold import threshold

# The thinnest wedge stands for sliding on the base, which is its limit.
THINNEST_SWEEP = np.radians(0.5)
_WIDEST_SWEEP = np.radians(178.0)
_LONGEST_CHORD = 100.0  # widths
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(12)


@dataclass(frozen=True)
class Soil:
    """In degrees, kPa and kN/m3. The weight is effective where the soil is drained."""

    friction_angle: float
    cohesion: float
    unit_weight: float
    surcharge: float = 0.0

    def weakened(self, share: float) -> "Soil":
        """The soil with this share of its cohesion and of the tangent of its friction."""
        angle = np.degrees(np.arctan(share * np.tan(np.radians(self.friction_angle))))
        return replace(self, friction_angle=float(angle), cohesion=share * self.cohesion)


@dataclass(frozen=True)
class Wedge:
    """Geometry in m and radians; the moments of area are about the pole."""

    width: float
    tan: float  # of the friction angle
    chord: Array
    sweep: Array
    start: Array  # the first radius' angle below the horizontal
    radius: Array  # the first, to the sinking edge
    pole_x: Array
    pole_height: Array
    arc_moment: Array  # the integral of r² over the sweep; times c, the cohesion's moment
    side_moment: Array  # positive where the centroid lies on the heaving side
    depth_moment: Array
    polar_moment: Array

    def outline(self, points: int = 60) -> tuple[Array, Array]:
        """x and height along one wedge's slip surface."""
        turned = np.linspace(0, self.sweep, points)
        radius, angle = self.radius * np.exp(self.tan * turned), self.start + turned
        return self.pole_x + radius * np.cos(angle), self.pole_height - radius * np.sin(angle)

    @property
    def load_arm(self) -> Array:
        """From the pole to the footing's centre line."""
        return np.asarray(self.width / 2 - self.pole_x)

    @property
    def surcharge_moment(self) -> Array:
        """Of a unit pressure on the wedge beside the footing."""
        beside = self.chord - self.width
        return np.asarray(beside * (self.pole_x + beside / 2))

    def resisting(self, soil: Soil) -> Array:
        """The moment in kN m of cohesion, weight and surcharge. Friction acts through the pole."""
        return np.asarray(
            soil.cohesion * self.arc_moment
            + soil.unit_weight * self.side_moment
            + soil.surcharge * self.surcharge_moment
        )


def wedge(width: float, friction_angle: float, chord: Numbers, sweep: Numbers) -> Wedge:
    """The spiral that spans a chord in m while its radius turns through `sweep` radians."""
    tan = float(np.tan(np.radians(friction_angle)))
    chord, sweep = np.asarray(chord), np.asarray(sweep)
    growth = np.exp(tan * sweep)
    across, down = 1 - growth * np.cos(sweep), growth * np.sin(sweep)
    start, radius = np.arctan2(down, across), chord / np.hypot(across, down)
    height = radius * np.sin(start)

    # Each ray from the pole crosses the wedge between base level and the spiral.
    turned = sweep[..., None] * (_NODES + 1) / 2
    angle, outer = start[..., None] + turned, np.exp(tan * turned)

    def sector(power: int, times: Numbers = 1.0) -> Array:
        """The integral of r to a power. The chord only scales it, so a grid of both is cheap."""
        return np.asarray(radius**power * ((outer**power * times) @ _WEIGHTS * sweep / 2))

    # The sector less the triangle between the pole and the chord, whose ends are `near` and `far`.
    near = radius * np.cos(start)
    far, triangle = near - chord, chord * height / 2
    side = triangle * (near + far) / 3 - sector(3, np.cos(angle)) / 3
    depth = sector(3, np.sin(angle)) / 3 - triangle * 2 * height / 3
    polar = sector(4) / 4 - triangle * (height**2 / 2 + (near**2 + near * far + far**2) / 6)
    return Wedge(
        *(width, tan, chord, sweep, start, radius, width - near, height),
        *(sector(2), side, depth, polar),
    )


def static_wedge(width: float, soil: Soil) -> tuple[Wedge, float]:
    """The critical wedge for a central vertical load, and that load's pressure in kPa."""

    def pressure(trial: Wedge) -> Array:
        return _quotient(trial.resisting(soil), trial.load_arm * width)

    return _least(width, soil, pressure)


def lateral_wedge(
    width: float, soil: Soil, vertical: float, height: float, rough: bool = False
) -> tuple[Wedge, float]:
    """The wedge that the least horizontal force turns, and that force in kN.

    The force acts `height` m above the base, either way, beside a steady `vertical` load in kN
    that the static wedge must carry.
    """

    def force(trial: Wedge) -> Array:
        spare = trial.resisting(soil) - vertical * trial.load_arm
        return _quotient(spare, np.abs(trial.pole_height - height))

    return _least(width, soil, force, rough)


def share_for(width: float, soil: Soil, vertical: float, height: float, force: float) -> float:
    """The share of the soil's strength at which the critical wedge yields to `force`, to 0.1 %."""

    def yields(loss: Array) -> Array:
        weaker = soil.weakened(1 - float(loss))
        return np.asarray(lateral_wedge(width, weaker, vertical, height, rough=True)[1] < force)

    return 1 - float(threshold(yields, 0.0, 1.0, 10))


def _quotient(moment: Array, arm: Array) -> Array:
    return np.where(arm > 1e-12, moment / np.maximum(arm, 1e-12), np.inf)


def _least(
    width: float, soil: Soil, load: Callable[[Wedge], Array], rough: bool = False
) -> tuple[Wedge, float]:
    """A grid over the chord's logarithm and the sweep, narrowed about its best point."""
    lowest = np.array([0.0, THINNEST_SWEEP])
    highest = np.array([np.log(_LONGEST_CHORD), _WIDEST_SWEEP])
    low, high, count = lowest, highest, 41 if rough else 81
    for _ in range(4 if rough else 12):
        logs, sweeps = np.linspace(low, high, count).T
        loads = load(wedge(width, soil.friction_angle, width * np.exp(logs)[:, None], sweeps))
        row, column = np.unravel_index(loads.argmin(), loads.shape)
        best, span = np.array([logs[row], sweeps[column]]), 4 * (high - low) / (count - 1)
        low, high, count = np.maximum(best - span, lowest), np.minimum(best + span, highest), 25
    found = wedge(width, soil.friction_angle, width * np.exp(best[0]), best[1])
    return found, float(load(found))
