"""The built-in record, and a record's response spectrum."""

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from ..model.about import DATA
from ..model.cases import Array
from ..model.motion import Motion
from ..model.notices import Notice
from .synthesis import GRAVITY, Synthesis, resampled

Direction = Literal["horizontal", "vertical"]
SPECTRUM_PERIODS = np.geomspace(0.05, 5.0, 81)


@dataclass(frozen=True)
class Spectrum:
    """Peak response of oscillators: periods in s, displacement in m."""

    periods: Array
    displacement: Array
    damping: float

    @property
    def acceleration(self) -> Array:
        """Pseudo-acceleration, g."""
        return np.asarray(self.displacement * (2 * math.pi / self.periods) ** 2 / GRAVITY)


def el_centro(direction: Direction) -> Motion:
    """Niyazpoor's (2011) coarse readings of the first seconds of El Centro 1940."""
    readings = np.loadtxt(DATA / f"el_centro_{direction}.csv", delimiter=",", skiprows=1)
    motion = Motion.from_readings(f"El Centro 1940, {direction} (coarse)", *readings.T)
    note = (
        "The built-in record is a coarse reading of the first seconds of El Centro, for "
        "illustration. Design with full records chosen for the site."
    )
    return replace(motion, warnings=(Notice(note, code="coarse_record"),))


def response_spectrum(
    motion: Motion, periods: Array = SPECTRUM_PERIODS, damping: float = 0.05
) -> Spectrum:
    """For viscous oscillators that start at rest, and ring on after the record ends."""
    longest = float(np.max(periods))
    step, acceleration = resampled(motion, 0.005, quiet=longest / 2)
    synthesis = Synthesis.of(acceleration, step, decay=damping * 2 * math.pi / longest)
    w = synthesis.frequencies
    peaks = [
        np.abs(synthesis.history(1 / (natural**2 + 2j * damping * natural * w - w**2))).max()
        for natural in 2 * math.pi / periods
    ]
    return Spectrum(periods, np.array(peaks), damping)
