"""The upper bound under a circle.

r times each velocity is cubic, so r squared times each strain is cubic too. r times the plastic
rate is quadratic, so the power is a polynomial and its integral is exact. The rate must cover the
sum of the three principal strains' sizes. A jump has no hoop strain, and is as under a strip.
"""

import numpy as np

from ...model.cases import Array
from .. import bernstein
from ..cone import Effort, Matrix, Program, picker, solve, stack, times
from ..mesh import Mesh
from ..soil import Soil
from ..upper import VELOCITY_DEGREE, VelocityField, motion_on
from .lower import AREA


def velocity_field(soil: Soil, mesh: Mesh, effort: Effort) -> VelocityField:
    """The best mechanism on a mesh, not yet verified. Use units that make the pressure about 1."""
    motion = motion_on(soil, mesh)
    r = bernstein.at_points(VELOCITY_DEGREE, mesh.corners[..., 0]).ravel()
    live = np.flatnonzero(r > 0)
    slips = (abs(motion.slip_xx) + abs(motion.slip_zz) + abs(motion.slip_xz)).sum(axis=1) > 0
    slips = np.flatnonzero(slips & (r[motion.slipping] > 0))
    d_r, d_z = (bernstein.derivative(VELOCITY_DEGREE, mesh.slopes[..., k]) for k in range(2))

    # The unknowns: the speeds, the plastic rate in the triangles and along the jumps, and a limit
    # on the size of the hoop strain at each point off the axis.
    sizes = [motion.u.shape[1], d_r.shape[0], len(slips), len(live)]
    speeds, rate, slip, ring = (
        picker(columns, sum(sizes))
        for columns in np.split(np.arange(sum(sizes)), np.cumsum(sizes)[:-1])
    )
    # A small speed far away sweeps a large volume, so each is solved for as the volume it sweeps.
    z = bernstein.at_points(VELOCITY_DEGREE, mesh.corners[..., 1]).ravel()
    moved, sweep = (motion.u + motion.w).T, _sweep(r, z)
    speeds = times(np.maximum(moved.sum(axis=1), 1) / np.maximum(moved @ sweep, 1), speeds)
    outward, downward = times(r, motion.u) @ speeds, times(r, motion.w) @ speeds
    # Strain times a length is a speed, like a jump: large and small triangles then weigh alike.
    scale = np.sqrt(mesh.areas / 6) / mesh.centres[:, 0] * _sweep(*mesh.centres.T)
    of_rate, of_point = np.repeat(scale, sizes[1] // len(mesh)), scale[live * len(mesh) // len(r)]
    lifted = times(1 / r[live], bernstein.product(VELOCITY_DEGREE, mesh.corners[..., 0])[live])
    hoop = times(of_point / r[live], outward[live])
    plastic = lifted @ rate

    def scaled(quadratic: Matrix) -> Matrix:
        return lifted @ times(of_rate, quadratic)

    at, along, of_slip = motion.at, sizes[1] + slips, sweep[motion.slipping[slips]]
    slip_xx, slip_zz, slip_xz = (
        times(of_slip, part[slips]) @ speeds
        for part in (motion.slip_xx, motion.slip_zz, motion.slip_xz)
    )
    sine = soil.sine(soil.band_at(mesh.centres[:, 1]))[live * len(mesh) // len(r)]
    power = at.weight * at.radius / AREA
    equal = stack(
        times(of_rate, d_r @ outward + d_z @ downward) - times(at.sine[: sizes[1]], rate),
        slip_xx + slip_zz - times(at.sine[along], slip),
        speeds[[sizes[0] - 1]],
    )
    program = Program(
        cost=(power[: sizes[1]] / of_rate) @ rate
        + (power[along] * r[motion.slipping[slips]] / of_slip) @ slip,
        equal=equal,
        target=np.append(np.zeros(equal.shape[0] - 1), 1.0),
        radius=np.zeros(len(live) + len(slips)),
        limit=stack(plastic - ring, slip),
        first=stack(scaled(d_r @ outward - d_z @ downward) - hoop, slip_xx - slip_zz),
        second=stack(
            scaled(d_z @ outward + d_r @ downward) - times(of_point / r[live], downward[live]),
            slip_xz,
        ),
        tolerance=1e-8,
        # The last two hold the rate where the strains in the section both have one sign.
        demand=stack(
            hoop - ring,
            -hoop - ring,
            2 * hoop - times(1 + sine, plastic),
            -2 * hoop - times(1 - sine, plastic),
        ),
    )
    solution = solve(program, effort)[0]
    velocity = np.stack([part @ (speeds @ solution) for part in (motion.u, motion.w)], axis=-1)
    rates = (rate @ solution / of_rate).reshape(len(mesh), -1)
    return VelocityField(mesh, velocity.reshape(len(mesh), -1, 2), rates)


def _sweep(r: Array, z: Array) -> Array:
    return np.asarray(np.maximum(r * r + z * z, 1.0))
