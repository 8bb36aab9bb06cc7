"""The upper bound: the least load that drives some mechanism which obeys the flow rule.

Velocity is cubic in each triangle (after Makrodimopoulos and Martin, 2007). It may jump along a
rough base, between bands, and across the rays from the footing's edge. A jump is treated as the
strain of a thin band, so one cone serves both. The footing sinks at unit speed, and the ground
beyond the mesh stays still.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ..model.cases import Array
from . import bernstein
from .cone import Effort, Matrix, Program, picker, solve, stack, times
from .mesh import Mesh
from .soil import EDGE, Soil

VELOCITY_DEGREE = 3


@dataclass(frozen=True)
class VelocityField:
    """Velocity at the control points: (triangle, point, [outward, downward])."""

    mesh: Mesh
    velocity: Array
    rate: Array | None = None  # under a circle: r times the plastic rate, a degree lower


@dataclass(frozen=True)
class Places:
    """Where the flow rule is held: the strain's control points, then those of the jumps."""

    weight: Array  # the area, or the length of edge, that each stands for
    radius: Array
    sine: Array


@dataclass(frozen=True)
class Motion:
    """What a mesh may do, as matrices on its free speeds; the last speed is the footing's."""

    u: Matrix  # outward, at every control point
    w: Matrix  # downward
    slipping: Array  # the control points along the sides where the velocity may jump
    slip_xx: Matrix  # each of those jumps, as the strain of a band of unit thickness
    slip_zz: Matrix
    slip_xz: Matrix
    at: Places


def places(soil: Soil, mesh: Mesh, near: Array, far: Array) -> Places:
    """For jumps between the sides `near` and `far`. Slip takes the weaker side's strength."""
    band = soil.band_at(mesh.centres[:, 1])
    ends = mesh.points[mesh.ends[near], 1]
    first, second = band[near // 3], band[far // 3]
    weaker = soil.radius(first, ends[:, 0]) <= soil.radius(second, ends[:, 0])
    inside = mesh.corners[..., 1] @ bernstein.means(VELOCITY_DEGREE - 1, 1).T
    along = ends @ bernstein.means(VELOCITY_DEGREE, 1, corners=2).T
    counts = np.repeat([inside.shape[1], along.shape[1]], [len(inside), len(along)])
    band = np.repeat(np.append(band, np.where(weaker, first, second)), counts)
    weight = np.repeat(np.append(mesh.areas, mesh.lengths[near]) / counts, counts)
    return Places(weight, soil.radius(band, np.append(inside, along)), soil.sine(band))


def velocity_field(soil: Soil, mesh: Mesh, effort: Effort) -> VelocityField:
    """The best mechanism on a mesh, not yet verified. Use units that make the pressure about 1."""
    motion = motion_on(soil, mesh)
    u, w, at, speeds = motion.u, motion.w, motion.at, motion.u.shape[1]
    d_x, d_z = (bernstein.derivative(VELOCITY_DEGREE, mesh.slopes[..., k]) for k in range(2))
    xx = stack(d_x @ u, motion.slip_xx)
    zz = stack(d_z @ w, motion.slip_zz)
    xz = stack(d_z @ u + d_x @ w, motion.slip_xz)

    # Strain times a length is a speed, like a jump: large and small triangles then weigh alike.
    scale = np.append(np.sqrt(at.weight[: d_x.shape[0]]), np.ones(len(motion.slipping)))
    live = (abs(xx) + abs(zz) + abs(xz)).sum(axis=1) > 0  # a jump is nil where its line ends
    # The unknowns: the speeds, then a plastic shear rate at each place.
    count = int(live.sum())
    widen = picker(np.arange(speeds), speeds + count)
    rate = picker(speeds + np.arange(count), speeds + count)
    volume, first, second = (times(scale, part)[live] @ widen for part in (xx + zz, xx - zz, xz))
    program = Program(
        cost=(at.weight * at.radius / scale / EDGE)[live] @ rate,
        equal=stack(volume - times(at.sine[live], rate), widen[[speeds - 1]]),
        target=np.append(np.zeros(count), 1.0),
        radius=np.zeros(count),
        limit=rate,
        first=first,
        second=second,
        tolerance=1e-10,  # breaches add up over the large triangles that stay still
    )
    solution = widen @ solve(program, effort)[0]
    velocity = np.stack([u @ solution, w @ solution], axis=-1)
    return VelocityField(mesh, velocity.reshape(len(mesh), -1, 2))


def motion_on(soil: Soil, mesh: Mesh) -> Motion:
    """The velocities that meet the boundaries, and their jumps."""
    band = soil.band_at(mesh.centres[:, 1])
    near, far = mesh.pairs
    slips = (band[near // 3] != band[far // 3]) | (mesh.ends[near] == 0).any(axis=1)
    u, w = _velocities(mesh, near[~slips], far[~slips], soil)
    near, far = near[slips], far[slips]
    base = mesh.boundary["footing"] if soil.rough else near[:0]
    sides, speeds = np.append(near, base), u.shape[1]

    on_side = bernstein.on_sides(VELOCITY_DEGREE, len(mesh))
    here, there = on_side[sides].ravel(), on_side[far, ::-1].ravel()
    footing = picker(np.full(on_side[base].size, speeds - 1), speeds)
    jump_u = stack(u[there], Matrix(footing.shape)) - u[here]
    jump_w = stack(w[there], footing) - w[here]
    n_x, n_z = np.repeat(mesh.normals[sides], VELOCITY_DEGREE + 1, axis=0).T
    return Motion(
        u,
        w,
        slipping=here,
        slip_xx=times(n_x, jump_u),
        slip_zz=times(n_z, jump_w),
        slip_xz=times(n_z, jump_u) + times(n_x, jump_w),
        at=places(soil, mesh, sides, np.append(far, base)),
    )


def _velocities(mesh: Mesh, near: Array, far: Array, soil: Soil) -> tuple[Matrix, Matrix]:
    """Both components at every control point, from the free speeds; the last is the footing's.

    The sides `near` and `far` are joined, so their control points share their unknowns.
    """
    on_side = bernstein.on_sides(VELOCITY_DEGREE, len(mesh))
    count = len(mesh) * len(bernstein.powers(VELOCITY_DEGREE))
    joined = on_side[near].ravel(), on_side[far, ::-1].ravel()
    links = sparse.coo_array((np.ones(len(joined[0])), joined), shape=(count, count))
    nodes, node = connected_components(links, directed=False)
    at = {name: node[on_side[sides]].ravel() for name, sides in mesh.boundary.items()}
    still, sinks = np.zeros((2, nodes, 2), dtype=bool)
    still[at["side"]] = still[at["bottom"]] = still[at["axis"], 0] = True
    if soil.circle:
        still[node[bernstein.at_points(VELOCITY_DEGREE, mesh.corners[..., 0]).ravel() == 0]] = True
    sinks[at["footing"], 1] = not soil.rough
    free = ~still & ~sinks
    column = np.where(free, np.cumsum(free).reshape(-1, 2) - 1, free.sum())
    u, w = (picker(column[node, k], int(free.sum()) + 1, ~still[node, k]) for k in range(2))
    return u, w
