"""The stress that footings add under each other, and the settlement that it causes."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import KDTree

from ...model.cases import Array, Cases
from ...settlement.response import MM, ElasticPart, LogarithmicPart, Response
from ...settlement.stress import boussinesq

NEAREST = 24  # neighbours taken as loaded rectangles; the rest are point loads
# Loads further than this many depths of compressible ground add under 1.5 % of a wide
# building's stress at the bottom of that ground, and far less above it.
REACH = 4.0
_DEPTHS = 48
_RING = 0.004  # far loads are gathered in rings, each this share wider than the last
_CLOSEST = 0.1  # m; a point load is never nearer
_RUN = 128  # footings worked at a time, so that memory stays flat


def nearest_neighbours(positions: Array) -> Array:
    """For each position, the indices of up to `NEAREST` others."""
    count = len(positions)
    if count < 2:
        return np.zeros((count, 0), dtype=int)
    found = KDTree(positions).query(positions, min(NEAREST + 1, count))[1]
    # Among coincident points, a point need not be its own nearest.
    own_last = np.argsort(found == np.arange(count)[:, None], axis=1, kind="stable")
    return np.take_along_axis(found, own_last, axis=1)[:, :-1]


def neighbouring_pairs(positions: Array, among: Array) -> Array:
    """Of the positions that `among` picks: the indices of neighbours, each pair once."""
    members, count = np.flatnonzero(among), len(positions)
    others = members[nearest_neighbours(positions[members])]
    low, high = np.minimum(members[:, None], others), np.maximum(members[:, None], others)
    return np.column_stack(np.divmod(np.unique(low * count + high), count))


def beside_rectangle(x: Array, y: Array, width: Array, length: Array, depth: Array) -> Array:
    """Boussinesq's stress as a share of a rectangle's pressure, at x and y from its centre.

    Four rectangles that meet over the point are added and taken away.
    """
    share: Array = np.zeros(())
    for across in (width / 2 + x, width / 2 - x):
        for along in (length / 2 + y, length / 2 - y):
            sides = (2 * np.maximum(np.abs(side), 1e-9) for side in (across, along))
            corner = boussinesq(next(sides), next(sides), depth) / 4
            share = share + np.sign(across * along) * corner
    return np.asarray(np.maximum(share, 0.0))


@dataclass(frozen=True)
class Neighbourhood:
    """Loads in kN at positions in m. Stress is in kPa, by footing and depth below the base."""

    positions: Array
    loads: Array
    nearest: Array
    depths: Array
    far_stress: Array
    footings: Array | None = None

    @classmethod
    def of(
        cls, positions: Array, loads: Array, thickness: float, footings: Array | None = None
    ) -> "Neighbourhood":
        """`thickness` is that of the compressible ground below the bases.

        Loads with one label in `footings` are parts of one footing, and add nothing to each other.
        """
        depths = np.expm1(np.linspace(0, np.log1p(thickness), _DEPTHS))
        nearest = nearest_neighbours(positions)
        if footings is not None and len(np.unique(footings)) == len(footings):
            footings = None
        far = _far_stress(positions, loads, nearest, depths, footings)
        return cls(positions, loads, nearest, depths, far, footings)

    def stress(self, width: Array, length: Array) -> Array:
        """Under the centre of each footing, from all the others."""
        stress, pressure = self.far_stress.copy(), self.loads / (width * length)
        for start in range(0, len(stress), _RUN):
            run = slice(start, start + _RUN)
            others = self.nearest[run]
            x, y = np.moveaxis(self.positions[others] - self.positions[run, None], 2, 0)[..., None]
            sides = width[others, None], length[others, None]
            share = beside_rectangle(x, y, *sides, self.depths)
            if self.footings is not None:
                share[self.footings[others] == self.footings[run, None]] = 0.0
            stress[run] += np.einsum("ij,ijk->ik", pressure[others], share)
        return stress


def _far_stress(
    positions: Array, loads: Array, nearest: Array, depths: Array, footings: Array | None
) -> Array:
    stress = np.zeros((len(loads), len(depths)))
    if len(loads) <= NEAREST + 1:
        return stress
    reach = max(REACH * depths[-1], 2 * _CLOSEST)
    rings = int(np.log(reach / _CLOSEST) / _RING) + 1
    radii = _CLOSEST * np.exp((np.arange(rings)[:, None] + 0.5) * _RING)
    point_load = 1.5 / np.pi * depths**3 / (radii**2 + depths**2) ** 2.5
    # The tree's order keeps each run compact, so that few loads are within its reach.
    order, slot = KDTree(positions).indices, np.zeros(len(loads), dtype=int)
    for start in range(0, len(loads), _RUN):
        run = order[start : start + _RUN]
        here, rows = positions[run], np.arange(len(run))[:, None]
        inside = (positions > here.min(axis=0) - reach) & (positions < here.max(axis=0) + reach)
        within = inside.all(axis=1)
        within[nearest[run]] = True
        sources = np.flatnonzero(within)
        slot[sources] = np.arange(len(sources))
        x, y = (positions[sources] - here[0]).T.astype(np.float32)
        at_x, at_y = (here - here[0]).T.astype(np.float32)[..., None]
        squared = np.maximum((x - at_x) ** 2 + (y - at_y) ** 2, _CLOSEST**2) / _CLOSEST**2
        ring = np.minimum((np.log(squared) / (2 * _RING)).astype(int), rings)
        # The last ring gathers what is left out: too far, already a rectangle, or the footing.
        ring[rows, slot[np.column_stack([nearest[run], run])]] = rings
        if footings is not None:
            ring[footings[run, None] == footings[sources]] = rings
        weights = np.tile(loads[sources], len(run))
        totals = np.bincount((ring + rows * (rings + 1)).ravel(), weights, len(run) * (rings + 1))
        stress[run] = totals.reshape(len(run), -1)[:, :-1] @ point_load
    return stress


def settlement_among(
    cases: Cases, response: Response, pressure: Array, depths: Array, stress: Array
) -> Array:
    """Settlement in mm of a flat run of cases, with `stress` added at `depths` below each base.

    Consolidation and Hough's method take the added stress inside their logarithm. Any other
    layer shortens by the added stress over its modulus, with no credit for sideways stress.
    """
    total = np.zeros(len(stress))
    for part in response.parts:
        if isinstance(part, LogarithmicPart):
            initial = part.points.initial_stress
            added = _at(depths, stress, _depth_of(cases, initial) - cases.depth) / initial
            total += replace(part, loading=part.loading * pressure + added).settlement(1.0)
            continue
        top, base = (float(edge - cases.depth) for edge in (part.stratum.top, part.stratum.base))
        creep = 1.0 if isinstance(part, ElasticPart) else part.creep
        shortening = MM * creep * (stress @ _shares(depths, top, base)) / part.modulus
        total += part.settlement(pressure) + shortening
    return total


def _depth_of(cases: Cases, effective_stress: Array) -> Array:
    """Effective stress rises with depth, so it tells where a sublayer lies."""
    profile = cases.profile
    edges = [0.0, *(float(stratum.base) for stratum in profile.strata)]
    knots = np.unique([*edges, min(float(profile.water_depth), edges[-1])])
    return np.asarray(np.interp(effective_stress, profile.effective_stress(knots), knots))


def _at(depths: Array, stress: Array, below: Array) -> Array:
    """Each case's stress at its own depths, which run along the first axis."""
    place = np.interp(below, depths, np.arange(len(depths)))
    upper, case = np.minimum(place.astype(int), len(depths) - 2), np.arange(len(stress))
    over, under = stress[case, upper], stress[case, upper + 1]
    return np.asarray(over + (place - upper) * (under - over))


def _shares(depths: Array, top: float, base: float) -> Array:
    """Weights that integrate a stress, linear between `depths`, from `top` to `base`."""
    cut, gaps = np.clip(depths, top, base), np.diff(depths)
    lengths = np.diff(cut)
    lower = lengths * ((cut[:-1] + cut[1:]) / 2 - depths[:-1]) / gaps
    return np.asarray(np.append(lengths - lower, 0.0) + np.append(0.0, lower))
