"""Elastic piles on p-y curves, pushed and turned at their heads. Many are solved at once.

The unknowns are each node's deflection and moment, tied by equilibrium and by the equation of three
moments. Unlike a stiffness matrix, that stays well conditioned when a pile is all but rigid.
"""

from dataclasses import dataclass

import numpy as np

from ..model.cases import Array, Numbers, Profile
from .cases import PileCases
from .py_curves import Curves

_CELLS = 80
_GRADING = 2.0  # diameters: a cell's length goes as this plus its depth below the head
_TOLERANCE, _MOST_ROUNDS = 1e-6, 500
_SMALLEST = 1e-12  # m of deflection, and kN/m of a spring, so that neither is ever zero
_BAND = 3


@dataclass(frozen=True)
class Head:
    """What acts on a head in one vertical plane: kN, and kN·m in the sense that adds to it."""

    shear: Numbers
    moment: Numbers = 0.0  # a fixed head takes none
    fixed: Array | bool = False


@dataclass(frozen=True)
class Bent:
    """In m, kN·m and kN. Nodes run along the last axis, and planes along the first but of `depth`.

    Where the soil cannot hold a pile, `holds` is False and its other values mean nothing.
    """

    depth: Array
    deflection: Array
    moment: Array
    shear: Array
    holds: Array


def bend(
    cases: PileCases, heads: list[Head], multiplier: Numbers = 1.0, cells: int = _CELLS
) -> Bent:
    """With a `Head` for each of one or two planes. The soil yields to their resultant."""
    loads = [value for head in heads for value in (head.shear, head.moment, head.fixed)]
    rigidity = cases.piles.modulus * cases.inertia
    given = np.broadcast_arrays(cases.diameter, cases.length, rigidity, multiplier, *loads)
    diameter, length, rigidity, multiplier, *flat = (np.reshape(each, (-1, 1)) for each in given)
    shear, moment, fixed = (np.array(flat[kind::3])[..., 0] for kind in range(3))

    # A spring stands in the middle of each cell. The head and the tip are nodes without one.
    edges = _edges(cases.profile, cases.head, diameter, length, cells)
    middles, widths = (edges[:, 1:] + edges[:, :-1]) / 2, multiplier * np.diff(edges)
    depth = np.hstack([edges[:, :1], middles, edges[:, -1:]])
    curves = Curves.at(cases.profile, middles, diameter)
    band, forces = _equations(np.diff(depth), rigidity, shear, moment, fixed)

    # Secant springs only ever soften, so the deflections rise to equilibrium if there is one.
    found, holds = np.zeros(forces.shape), np.zeros(len(depth), dtype=bool)
    active, moved = np.arange(len(depth)), np.full(middles.shape, _SMALLEST)
    for _ in range(_MOST_ROUNDS):
        springs = widths[active] * curves.rows(active).reaction(moved) / moved
        found[:, active] = solved = _solve(band[:, :, active], forces[:, active], springs)
        before, moved = moved, np.linalg.norm(solved[..., 2:-2:2], axis=0) + _SMALLEST
        most = moved.max(axis=1)
        runs_away = ~(most < length[active, 0])
        settled = np.abs(moved - before).max(axis=1) <= _TOLERANCE * most
        holds[active] = settled & ~runs_away
        going = ~settled & ~runs_away
        active, moved = active[going], moved[going]
        if not len(active):
            break

    between = np.diff(found[..., 1::2]) / np.diff(depth)
    means = (between[..., 1:] + between[..., :-1]) / 2
    shears = np.concatenate([between[..., :1], means, between[..., -1:]], axis=-1)
    shape = given[0].shape
    planes = (found[..., ::2], found[..., 1::2], shears)
    deflection, moment, shear = (each.reshape(len(heads), *shape, -1) for each in planes)
    return Bent(depth.reshape(*shape, -1), deflection, moment, shear, holds.reshape(shape))


def _edges(profile: Profile, head: float, diameter: Array, length: Array, cells: int) -> Array:
    """Depths between cells. They crowd at the head, and the nearest moves to each boundary."""
    scale = _GRADING * diameter
    growth = np.log1p(length / scale) / cells
    places = np.tile(np.arange(cells + 1.0), (len(length), 1))
    for stratum in profile.strata[1:]:
        place = (np.log1p(max(float(stratum.top) - head, 0.0) / scale) / growth)[:, 0]
        nearest = np.rint(place).astype(int)
        inside = (nearest > 0) & (nearest < cells)
        places[inside, nearest[inside]] = place[inside]
    return np.asarray(head + scale * np.expm1(growth * places))


def _equations(
    spans: Array, rigidity: Array, shear: Array, moment: Array, fixed: Array
) -> tuple[Array, Array]:
    """The beam's matrix by diagonal, plane, pile and row, and its right-hand side.

    Even rows balance a node's forces, and odd rows join the slopes on either side of it.
    """
    size = 2 * (spans.shape[1] + 1)
    band = np.zeros((2 * _BAND + 1, *shear.shape, size))
    above, below = np.pad(spans, ((0, 0), (1, 0))), np.pad(spans, ((0, 0), (0, 1)))
    up, down = np.pad(1 / spans, ((0, 0), (1, 0))), np.pad(1 / spans, ((0, 0), (0, 1)))
    for side, difference, flexibility in (
        (-2, up, above),
        (0, -up - down, 2 * (above + below)),
        (2, down, below),
    ):
        band[_BAND + side + 1, ..., ::2] = band[_BAND + side - 1, ..., 1::2] = difference
        band[_BAND + side, ..., 1::2] = -flexibility / (6 * rigidity)
    # The moment is known at the tip and at a free head. A fixed head's own row holds it level.
    known = np.eye(len(band))[_BAND, :, None, None]
    band[..., -1], band[..., 1] = known, np.where(fixed, band[..., 1], known)
    forces = np.zeros(band.shape[1:])
    forces[..., 0], forces[..., 1] = shear, np.where(fixed, 0.0, moment)
    return band, forces


def _solve(band: Array, forces: Array, springs: Array) -> Array:
    """All the piles, as one banded system."""
    from scipy.linalg import solve_banded

    band[_BAND, ..., 2:-2:2] = springs + _SMALLEST
    # LAPACK wants each diagonal by column, from the highest down.
    by_column = [np.roll(band[_BAND + offset], offset) for offset in range(_BAND, -_BAND - 1, -1)]
    matrix = np.reshape(by_column, (len(band), -1))
    solved = solve_banded((_BAND, _BAND), matrix, forces.ravel(), check_finite=False)
    return np.asarray(solved.reshape(forces.shape))
