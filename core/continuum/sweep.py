"""A model at many frequencies: each solved in full, or all projected on a few such solutions."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import linalg

from ..model.cases import Array
from .elements import Matrix
from .model import Model

Progress = Callable[[float], object]
MOST_SOLVED = 24  # frequencies; a longer list is projected
_ANCHOR_RATIO = 1.45  # between the frequencies that are solved in full
_CLOSE, _MOST_CHECKS = 0.003, 12  # for a projection that is read at each frequency
_LOADS_AN_ANCHOR = 5
_KEPT = 1e-12  # of the greatest square, among the directions that the solutions span


def unheard(share: float) -> None:
    """Progress that nobody watches."""


def within(progress: Progress, start: float, end: float) -> Progress:
    """The progress of one part of some work."""
    return lambda share: progress(start + share * (end - start))


@dataclass(frozen=True)
class Loads:
    """Loads on the freedoms that vary with frequency: `shapes @ sizes(w)`."""

    shapes: Matrix
    sizes: Callable[[Array], Array]


@dataclass(frozen=True)
class Response:
    """Displacements of the freedoms as `basis @ amounts`; amounts are by load and by frequency."""

    model: Model
    w: Array
    basis: Array
    amounts: Array

    @property
    def head(self) -> Array:
        """Its movement by frequency, freedom and load; under unit loads, the flexibility."""
        return np.moveaxis(self.read(self.basis[-self.model.heads :]), -1, 0)

    def read(self, values: Array) -> Array:
        """What has these values, along their last axis, for each member of the basis."""
        return np.tensordot(values, self.amounts, 1)


def solved(model: Model, w: Array, progress: Progress = unheard) -> Response:
    """Under unit loads on the head."""
    if len(w) > MOST_SOLVED:
        return _checked(model, w, progress)
    solutions = []
    for done, each in enumerate(w, 1):
        solutions.append(model.solver(each)(model.unit_loads))
        progress(done / len(w))
    count = model.heads * len(w)
    amounts = np.eye(count).reshape(count, len(w), model.heads).swapaxes(1, 2)
    return Response(model, w, np.hstack(solutions), amounts)


def projected(
    model: Model,
    w: Array,
    loads: Loads | None,
    progress: Progress = unheard,
    ratio: float = _ANCHOR_RATIO,
) -> tuple[Response, Response | None]:
    """Under unit loads on the head, and under `loads`, by Galerkin's method."""
    anchors, heads, others = _anchors(model, w, ratio), [], []
    edges = np.concatenate([[0.0], np.sqrt(anchors[1:] * anchors[:-1]), anchors[-1:]])
    window = 1j * float(np.imag(w[0]))
    for number, anchor in enumerate(anchors):
        solve = model.solver(anchor + window)
        heads.append(solve(model.unit_loads))
        if loads:
            # The loads change shape faster than the ground's stiffness does, and cost little.
            near = np.linspace(edges[number], edges[number + 1], _LOADS_AN_ANCHOR + 1)[1:]
            others.append(solve(loads.shapes @ loads.sizes(near + window)))
        progress((number + 1) / (len(anchors) + 1))
    unit = _unit_response(model, w, heads)
    if loads is None:
        return unit, None
    basis = _spanning(model, np.hstack(heads + others))
    forces = (basis.T @ loads.shapes @ loads.sizes(w))[:, None]
    return unit, Response(model, w, basis, _amounts(model, basis, w, forces))


def _unit_response(model: Model, w: Array, solutions: list[Array]) -> Response:
    basis = _spanning(model, np.hstack(solutions))
    units = np.repeat(basis[-model.heads :].T[..., None], len(w), axis=-1)
    return Response(model, w, basis, _amounts(model, basis, w, units))


def _checked(model: Model, w: Array, progress: Progress) -> Response:
    """A projection can have a false resonance between its solutions.

    So the frequency that is furthest from equilibrium is solved too, until two change nothing.
    """
    anchors, solutions = _anchors(model, w, _ANCHOR_RATIO), []
    for done, anchor in enumerate(anchors, 1):
        solutions.append(model.solver(anchor)(model.unit_loads))
        progress(done / (len(anchors) + 3))
    found, close = _unit_response(model, w, solutions), 0
    for _ in range(_MOST_CHECKS):
        worst = int(_unbalanced(found).argmax())
        solutions.append(model.solver(w[worst])(model.unit_loads))
        errors = found.head[worst].diagonal() / solutions[-1][-model.heads :].diagonal() - 1
        found = _unit_response(model, w, solutions)
        close = close + 1 if np.abs(errors).max() < _CLOSE else 0
        if close == 2:
            break
    return found


def _unbalanced(response: Response) -> Array:
    """At each frequency, the forces left over, as a share of the work of the unit loads."""
    model, w = response.model, response.w
    weights = 1 / np.sqrt(np.abs(model.system[0].diagonal()))[:, None]
    forces = np.hstack([*(matrix @ response.basis for matrix in model.system), model.unit_loads])
    loads = np.repeat(np.eye(model.heads)[..., None], len(w), axis=-1)
    amounts = np.concatenate([response.amounts, -(w**2) * response.amounts, -loads])
    left = np.tensordot(np.linalg.qr(weights * forces, mode="r"), amounts, 1)
    work = np.abs(response.head.diagonal(axis1=1, axis2=2)).T
    return np.asarray(((np.abs(left) ** 2).sum(axis=0) / work).max(axis=0))


def _anchors(model: Model, w: Array, ratio: float) -> Array:
    """Evenly spread in the logarithm, and at the site's own frequencies, where it changes fast."""
    shear, compression = (2 * math.pi / model.column.period(d) for d in ("horizontal", "vertical"))
    high = float(w.real.max())
    low = max(min(1.4 * shear, high / 4), high / 500)
    knee = min(max(model.grid.meshed, 4 * low), high)  # above it the mesh itself is coarse
    anchors = [each for each in (shear / 2, shear, compression) if each < high]
    for start, end, step in ((low, knee, ratio), (knee, high, 2.0)):
        count = math.ceil(math.log(end / start) / math.log(step) - 0.2)
        anchors += list(np.geomspace(start, end, count + 1))
    return np.unique(anchors)


def _spanning(model: Model, solutions: Array) -> Array:
    """A real basis, which keeps the matrices symmetric and the damping's sign."""
    weights = np.sqrt(np.abs(model.system[0].diagonal()))[:, None]
    scaled = weights * solutions
    scaled /= np.maximum(np.linalg.norm(scaled, axis=0), 1e-300)
    parts = np.hstack([scaled.real, scaled.imag])
    squares, directions = np.linalg.eigh(parts.T @ parts)
    kept = squares > _KEPT * squares[-1]
    return np.asarray(parts @ (directions[:, kept] / np.sqrt(squares[kept])) / weights)


def _amounts(model: Model, basis: Array, w: Array, forces: Array) -> Array:
    """One Schur form makes the projected system triangular at every frequency."""
    stiffness, mass = (
        basis.T @ (matrix.real @ basis) + 1j * (basis.T @ (_imaginary(matrix) @ basis))
        for matrix in model.system
    )
    factor = linalg.lu_factor(stiffness)
    triangle, turn = linalg.schur(linalg.lu_solve(factor, mass), output="complex")
    found = np.tensordot(turn.conj().T @ linalg.lu_solve(factor, np.eye(len(mass))), forces, 1)
    for row in reversed(range(len(found))):
        found[row] += w**2 * np.tensordot(triangle[row, row + 1 :], found[row + 1 :], 1)
        found[row] /= 1 - w**2 * triangle[row, row]
    return np.tensordot(turn, found, 1)


def _imaginary(matrix: Matrix) -> Matrix:
    part = matrix.imag.copy()
    part.eliminate_zeros()
    return part
