"""The lower bound under a circle.

r times each of the radial, vertical and shear stresses is cubic. Radial equilibrium then gives the
hoop stress, and Mohr-Coulomb holds for each pair of the three principal stresses. Beyond the mesh
the field goes on as the strip's does, with the hoop stress equal to the radial.
"""

import numpy as np

from ...model.cases import Array
from .. import bernstein
from ..cone import Effort, Matrix, Program, picker, solve, stack, times
from ..lower import MAGNIFY, StressField, beyond_mesh
from ..mesh import Mesh
from ..soil import EDGE, Soil

DEGREE = 3
AREA = EDGE**2 / 2  # of the footing, per radian


def stress_field(soil: Soil, mesh: Mesh, effort: Effort) -> StressField:
    """The best field on a mesh, not yet verified. Use units that make the pressure about 1."""
    r, z = control_places(mesh)
    live = r > 0
    count = int(live.sum())
    # The unknowns: Mohr's circle in the section (its centre, its radius in two parts, and a limit
    # on that radius) at each point off the axis, and then the thrust.
    unknowns, first = 4 * count + 1, 4 * np.maximum(np.cumsum(live) - 1, 0)
    centre, half, xz, reach = (picker(first + k, unknowns, live) for k in range(4))
    xx, zz = centre + half, centre - half
    on_side = bernstein.on_sides(DEGREE, len(mesh))
    at = {name: on_side[sides].ravel() for name, sides in mesh.boundary.items()}

    d_r, d_z = (bernstein.derivative(DEGREE, mesh.slopes[..., k]) for k in range(2))
    hoop = bernstein.product(DEGREE, mesh.corners[..., 0]) @ (
        d_r @ times(r, xx) + d_z @ times(r, xz)
    )
    unsheared = [points for name, points in at.items() if name != "footing" or not soil.rough]
    equal = stack(
        d_r @ times(r, xz) + d_z @ times(r, zz),
        _tractions(mesh, xx, zz, xz),
        zz[at["surface"]],
        xz[np.unique(np.concatenate(unsheared))],
    )

    band = np.repeat(soil.band_at(mesh.centres[:, 1]), len(r) // len(mesh))
    horizontal, vertical, band, z = beyond_mesh(soil, mesh, at, xx, zz, band, z)
    sine, radius = soil.sine(band), MAGNIFY * soil.radius(band, z)
    inside, beyond = np.flatnonzero(live), slice(len(r), None)
    major, minor = (centre + reach)[inside], (centre - reach)[inside]
    hoop = times(1 / r[inside], hoop[inside])
    demand = stack(
        _shearing(sine[inside], major, minor),
        _shearing(sine[inside], major, hoop),
        _shearing(sine[inside], hoop, minor),
        _shearing(sine[beyond], horizontal, vertical),
        _shearing(sine[beyond], vertical, horizontal),
    )
    capacity = np.append(np.tile(radius[inside], 3), np.tile(radius[beyond], 2))
    widths = np.repeat(mesh.lengths[mesh.boundary["footing"]], DEGREE + 1) / (DEGREE + 1)
    program = Program(
        cost=-(widths * r[at["footing"]] / AREA) @ zz[at["footing"]],
        equal=equal,
        target=np.zeros(equal.shape[0]),
        radius=np.zeros(count),
        limit=reach[inside],
        first=half[inside],
        second=xz[inside],
        tolerance=1e-7,
        regularisation=1e-7,
        demand=demand,
        capacity=capacity,
    )
    solution, multipliers = solve(program, effort)
    solution /= MAGNIFY
    stress = np.stack([part @ solution for part in (xx, zz, xz)], axis=-1)
    work = multipliers[count:] * capacity
    triangle = np.tile(inside * len(mesh) // len(r), 3)
    shares = np.bincount(triangle, work[: 3 * count], len(mesh)) / (work.sum() or 1.0)
    return StressField(mesh, stress.reshape(len(mesh), -1, 3), float(solution[-1]), shares)


def control_places(mesh: Mesh) -> tuple[Array, Array]:
    """r at every control point, and the depth whose strength r times the strength has there."""
    r = bernstein.at_points(DEGREE, mesh.corners[..., 0]).ravel()
    depths = bernstein.at_points(DEGREE - 1, mesh.corners[..., 1]).ravel()
    moment = bernstein.product(DEGREE, mesh.corners[..., 0]) @ depths
    plain = bernstein.at_points(DEGREE, mesh.corners[..., 1]).ravel()
    return r, np.divide(moment, r, out=plain, where=r > 0)


def _shearing(sine: Array, major: Matrix, minor: Matrix) -> Matrix:
    """What two principal stresses ask of c cos(phi)."""
    return times((1 - sine) / 2, major) - times((1 + sine) / 2, minor)


def _tractions(mesh: Mesh, xx: Matrix, zz: Matrix, xz: Matrix) -> Matrix:
    """The difference between the tractions on the two sides of every edge."""
    on_side = bernstein.on_sides(DEGREE, len(mesh))
    near, far = mesh.pairs
    jump = picker(on_side[near], xx.shape[0]) - picker(on_side[far, ::-1], xx.shape[0])
    n_x, n_z = np.repeat(mesh.normals[near], DEGREE + 1, axis=0).T
    across_x, across_z = times(n_x, jump), times(n_z, jump)
    return stack(across_x @ xx + across_z @ xz, across_x @ xz + across_z @ zz)
