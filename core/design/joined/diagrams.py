"""Shear and moment through a rigid base, by statics on a linear contact pressure."""

from dataclasses import dataclass

import numpy as np

from ...model.cases import Array
from ..concrete.pressure import Pressure

_STATIONS, _RUN = 201, 256
_FARTHEST = 0.9  # of a half side: past it, the base takes the weight that would just hold it


@dataclass(frozen=True)
class Loaded:
    """A rectangle under factored loads, in m and kN. Places are from its centre.

    `forces` are combinations by loads, downward. `moments` have a last axis too, and move the
    resultant along it. The first loads are the `columns`; any others come through straps, and stand
    where the strap ends. `weight` is that of footing and backfill, in kPa for each combination.
    """

    sides: Array
    places: Array
    columns: Array  # their sides
    names: Array
    forces: Array
    moments: Array
    weight: Array

    @property
    def turning(self) -> Array:
        """The moment of all the loads about the centre."""
        return np.asarray(self.forces @ self.places + self.moments.sum(axis=1))

    @property
    def mean_pressure(self) -> Array:
        """What bends the base, kPa."""
        return np.asarray(self.forces.sum(axis=1) / self.sides.prod())

    def pressure_at(self, places: Array) -> Array:
        """The linear pressure less the base's own weight, by combination and place."""
        slopes = 12 * self.turning / (self.sides.prod() * self.sides**2)
        return np.asarray(self.mean_pressure[:, None] + slopes @ places.T)

    def faces(self, axis: int) -> Array:
        """The low faces of the columns, and the high ones, within the base."""
        centres, half = self.places[: len(self.columns), axis], self.columns[:, axis] / 2
        edge = self.sides[axis] / 2
        return np.asarray(np.clip([centres - half, centres + half], -edge, edge))


@dataclass(frozen=True)
class Diagram:
    """On the whole breadth, by combination and station. Sagging moments are positive.

    `stations` are m from the centre. Shear is the net upward force on the low side of one.
    """

    names: Array
    stations: Array
    shear: Array
    moment: Array

    def envelope(self) -> dict[str, list[float]]:
        """The least and greatest of any combination, as plain values."""
        found = {"x": self.stations}
        for name, values in (("shear", self.shear), ("moment", self.moment)):
            found |= {f"least_{name}": values.min(axis=0), f"most_{name}": values.max(axis=0)}
        return {name: values.tolist() for name, values in found.items()}


def diagram(base: Loaded, axis: int) -> Diagram:
    """Each column's load and moment are spread over its own side."""
    half, faces, count = base.sides[axis] / 2, base.faces(axis), len(base.columns)
    x = np.unique(np.concatenate([np.linspace(-half, half, _STATIONS), *faces]).round(9))
    shear, moment = _from_the_ground(base, axis, x)
    ends = base.places[count:, axis]
    low, high = (np.concatenate([face, ends]) for face in faces)
    # What stands off the middle of its seat, as at a boundary, brings a moment to it.
    couples = base.moments[..., axis] + base.forces * (base.places[:, axis] - (low + high) / 2)
    for run in (slice(at, at + _RUN) for at in range(0, len(low), _RUN)):
        start, seat = low[run, None], np.maximum(high - low, 1e-12)[run, None]
        passed = np.clip((x - start) / seat, 0.0, 1.0)
        shear -= base.forces[:, run] @ passed
        moment -= base.forces[:, run] @ (passed * (x - start - passed * seat / 2))
        moment += couples[:, run] @ passed
    return Diagram(base.names, x, shear, moment)


def _from_the_ground(base: Loaded, axis: int, x: Array) -> tuple[Array, Array]:
    """Of the pressure less the weight. Where the base stays down, that weight cancels out."""
    side, area, turning = base.sides[axis], base.sides.prod(), base.turning
    total, run = base.forces.sum(axis=1), x + side / 2
    slope = (12 * turning[:, axis] / side**3)[:, None]
    start = total[:, None] / side - slope * side / 2
    shear, moment = start * run + slope * run**2 / 2, start * run**2 / 2 + slope * run**3 / 6
    reaches = 2 * np.abs(turning) / base.sides
    carried = np.maximum(total + base.weight * area, reaches.max(axis=1) / _FARTHEST)
    for row in np.flatnonzero(3 * reaches.sum(axis=1) > carried * (1 + 1e-9)):
        offsets = np.abs(turning[row]) / carried[row]
        pressure = Pressure.under(
            side, base.sides[1 - axis], carried[row], offsets[axis], offsets[1 - axis]
        )
        if turning[row, axis] < 0:
            force, about = pressure.beyond(-x)
        else:
            force, about = pressure.beyond(x)
            force, about = carried[row] - force, about + carried[row] * (x - offsets[axis])
        down = (carried[row] - total[row]) / side
        shear[row], moment[row] = force - down * run, about - down * run**2 / 2
    return shear, moment
