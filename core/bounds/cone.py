"""Second-order cone programs, solved with Clarabel."""

import math
from dataclasses import dataclass
from typing import TypeAlias

import clarabel
import numpy as np
from scipy import sparse

from ..model.cases import Array

Matrix: TypeAlias = sparse.csr_array


@dataclass(frozen=True)
class Program:
    """Least cost @ x, with equal @ x = target and |first @ x, second @ x| <= limit @ x + radius.

    With `demand`, also demand @ x <= capacity.
    """

    cost: Array
    equal: Matrix
    target: Array
    radius: Array
    limit: Matrix
    first: Matrix
    second: Matrix
    tolerance: float = 1e-8  # on the constraints
    regularisation: float = 1e-8
    demand: Matrix | None = None
    capacity: Array | None = None


@dataclass(frozen=True)
class Effort:
    """How long the solver may take, and whether it trades speed for accuracy."""

    seconds: float = math.inf
    careful: bool = False


def solve(program: Program, effort: Effort) -> tuple[Array, Array]:
    """The unknowns, and the multipliers of the cones and then of the capacities.

    They come whatever the solver's status: verify them.
    """
    count, size = len(program.radius), len(program.cost)
    by_cone = np.arange(3 * count).reshape(3, count).T.ravel()
    cones = stack(program.limit, program.first, program.second)[by_cone]
    offsets = np.pad(program.radius[:, None], ((0, 0), (0, 2))).ravel()
    norms = np.sqrt(program.equal.multiply(program.equal).sum(axis=1))
    used = norms > 0
    demand = Matrix((0, size)) if program.demand is None else program.demand
    capacity = np.zeros(demand.shape[0]) if program.capacity is None else program.capacity
    matrix = stack(times(1 / norms[used], program.equal[used]), demand, -cones).tocsc()
    matrix.eliminate_zeros()
    target = program.target[used] / norms[used]
    solution = clarabel.DefaultSolver(
        sparse.csc_array((size, size)),
        program.cost,
        matrix,
        np.concatenate([target, capacity, offsets]),
        [
            clarabel.ZeroConeT(len(target)),
            clarabel.NonnegativeConeT(len(capacity)),
            *[clarabel.SecondOrderConeT(3)] * count,
        ],
        _settings(program, effort),
    ).solve()
    linear, conic = np.split(np.nan_to_num(solution.z[len(target) :]), [len(capacity)])
    return np.nan_to_num(solution.x), np.append(conic[::3], linear)


def _settings(program: Program, effort: Effort) -> object:
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    settings.max_threads = 1
    settings.time_limit = effort.seconds
    settings.direct_solve_method = "faer" if effort.careful else "qdldl"
    settings.iterative_refinement_enable = effort.careful
    settings.static_regularization_constant = program.regularisation
    settings.tol_feas = program.tolerance / (10 if effort.careful else 1)
    # A bound needs a feasible field, but not quite the best one.
    settings.tol_gap_abs = settings.tol_gap_rel = 1e-4
    return settings


def picker(columns: Array, size: int, weights: Array | float = 1.0) -> Matrix:
    """The matrix that takes `columns` from a vector of `size`, each times its weight."""
    values = np.broadcast_to(weights, columns.shape).ravel().astype(float)
    return Matrix((values, columns.ravel(), np.arange(columns.size + 1)), (columns.size, size))


def times(factors: Array, matrix: Matrix) -> Matrix:
    """Each row times its factor."""
    return sparse.diags_array(factors) @ matrix


def stack(*blocks: Matrix) -> Matrix:
    return sparse.vstack(blocks, format="csr")
