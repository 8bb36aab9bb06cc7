"""The lower bound: the largest load that some stress field carries without yield anywhere.

Stress is quadratic in each triangle and may jump between them (after Lysmer, 1970, and Sloan,
1988); yield is a cone (Makrodimopoulos and Martin, 2006). Compression is positive.

The field goes on for ever beyond the mesh, free of shear. Beside the mesh, the horizontal stress
at its side carries on. Under it, the vertical stress at its bottom carries on. One horizontal
stress, the `thrust`, acts everywhere below the level of the bottom.
"""

from dataclasses import dataclass

import numpy as np

from ..model.cases import Array
from . import bernstein
from .cone import Effort, Matrix, Program, picker, solve, stack, times
from .mesh import Mesh
from .soil import EDGE, Soil

STRESS_DEGREE = 2
# The solver's errors are absolute, and weak ground must stand clear of them.
MAGNIFY = 500.0


@dataclass(frozen=True)
class StressField:
    """Excess stress at the control points: (triangle, point, [xx, zz, xz])."""

    mesh: Mesh
    stress: Array
    thrust: float
    # The share of the load that each triangle's strength decides; the rest lies beyond the mesh.
    shares: Array


def stress_field(soil: Soil, mesh: Mesh, effort: Effort) -> StressField:
    """The best field on a mesh, not yet verified. Use units that make the pressure about 1."""
    weights = bernstein.powers(STRESS_DEGREE) / STRESS_DEGREE
    count = len(mesh) * len(weights)
    # The unknowns: the centre of Mohr's circle and its radius in two parts, then the thrust.
    unknowns = 3 * count + 1
    centre, half, xz = (picker(3 * np.arange(count) + k, unknowns) for k in range(3))
    xx, zz = centre + half, centre - half
    on_side = bernstein.on_sides(STRESS_DEGREE, len(mesh))
    at = {name: on_side[sides].ravel() for name, sides in mesh.boundary.items()}

    unsheared = [points for name, points in at.items() if name != "footing" or not soil.rough]
    equal = stack(
        _equilibrium(mesh, xx, zz, xz), zz[at["surface"]], xz[np.unique(np.concatenate(unsheared))]
    )

    band = np.repeat(soil.band_at(mesh.centres[:, 1]), len(weights))
    z = (mesh.corners[..., 1] @ weights.T).ravel()
    horizontal, vertical, band, z = beyond_mesh(soil, mesh, at, xx, zz, band, z)

    widths = mesh.lengths[mesh.boundary["footing"]] / EDGE
    program = Program(
        cost=-np.repeat(widths / (STRESS_DEGREE + 1), STRESS_DEGREE + 1) @ zz[at["footing"]],
        equal=equal,
        target=np.zeros(equal.shape[0]),
        radius=MAGNIFY * soil.radius(band, z),
        limit=times(soil.sine(band), stack(centre, (horizontal + vertical) / 2)),
        first=stack(half, (horizontal - vertical) / 2),
        second=stack(xz, Matrix(vertical.shape)),
        # Where four edges meet on two straight lines one equality repeats the others, and where
        # they nearly do it nearly does. This carries the solver over both.
        regularisation=1e-7,
    )
    solution, multipliers = solve(program, effort)
    solution /= MAGNIFY
    stress = np.stack([part @ solution for part in (xx, zz, xz)], axis=-1)
    work = multipliers * program.radius
    shares = work[:count].reshape(len(mesh), -1).sum(axis=1) / (work.sum() or 1.0)
    return StressField(mesh, stress.reshape(len(mesh), -1, 3), float(solution[-1]), shares)


def beyond_mesh(
    soil: Soil, mesh: Mesh, at: dict[str, Array], xx: Matrix, zz: Matrix, band: Array, z: Array
) -> tuple[Matrix, Matrix, Array, Array]:
    """Horizontal and vertical stress beside and under the mesh; `band` and `z` gain those places.

    `at` holds the control points along each boundary, and the last unknown is the thrust.
    """
    unknowns = xx.shape[1]
    # Under the mesh stands a column below each point of its bottom, and beside them an unloaded
    # one. Each band down there is weakest at its top.
    columns = stack(zz[at["bottom"]], Matrix((1, unknowns)))
    below = np.arange(int(soil.band_at(np.array(mesh.depth))), len(soil.top))
    deep = np.repeat(below, columns.shape[0])
    vertical = stack(Matrix((len(at["side"]), unknowns)), *[columns] * len(below))
    horizontal = stack(xx[at["side"]], picker(np.full(len(deep), unknowns - 1), unknowns))
    band = np.concatenate([band, band[at["side"]], deep])
    z = np.concatenate([z, z[at["side"]], np.maximum(soil.top[deep], mesh.depth)])
    return horizontal, vertical, band, z


def _equilibrium(mesh: Mesh, xx: Matrix, zz: Matrix, xz: Matrix) -> Matrix:
    """No net force inside any triangle, and the same traction on both sides of every edge."""
    d_x, d_z = (bernstein.derivative(STRESS_DEGREE, mesh.slopes[..., k]) for k in range(2))
    on_side = bernstein.on_sides(STRESS_DEGREE, len(mesh))
    near, far = mesh.pairs
    jump = picker(on_side[near], xx.shape[0]) - picker(on_side[far, ::-1], xx.shape[0])
    n_x, n_z = np.repeat(mesh.normals[near], STRESS_DEGREE + 1, axis=0).T
    across_x, across_z = stack(d_x, times(n_x, jump)), stack(d_z, times(n_z, jump))
    return stack(across_x @ xx + across_z @ xz, across_x @ xz + across_z @ zz)
