"""An elastic structure on links that yield, stepped by Newmark's average acceleration.

A link is a spring and a dashpot side by side, in series with a slider that caps their sum. It
joins the structure to a point of moving ground.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.linalg import lapack

from ..model.cases import Array
from ..model.errors import SolveError

MOST_ITERATIONS = 60
_PLAIN_ITERATIONS = 4  # Newton's method can cycle between yield states; after these it is damped
_YIELDED = 1e-9  # of a link's stiffness, so that a mechanism is not a singular matrix


@dataclass(frozen=True)
class System:
    """In kN, m, t and s. `links` maps the freedoms to each link's end; a `gap` link lifts off."""

    stiffness: sparse.csr_array
    mass: Array
    links: sparse.csr_array
    spring: Array
    dashpot: Array
    lower: Array
    upper: Array
    gap: Array


@dataclass(frozen=True)
class History:
    """One row for each time."""

    displacement: Array
    velocity: Array
    force: Array  # in the links
    slip: Array


@dataclass(frozen=True)
class Energy:
    """Totals in kJ at each time. What is put in should equal the sum of the others."""

    put_in: Array
    kinetic: Array
    strain: Array
    viscous: Array
    sliding: Array

    @property
    def error(self) -> float:
        """The worst imbalance, as a share of the most that was put in."""
        imbalance = self.put_in - self.kinetic - self.strain - self.viscous - self.sliding
        return float(np.abs(imbalance).max() / max(np.abs(self.put_in).max(), 1e-9))


class _Equilibrium:
    """Solves A u + Bᵀ clip(g B u + shift) = load, keeping the banded factor while it is valid."""

    def __init__(self, matrix: sparse.csr_array, system: System, gain: Array) -> None:
        self.matrix, self.gain = matrix, gain
        self.links, self.spread = system.links, system.links.T.tocsr()
        self.lower, self.upper = system.lower, system.upper
        limits = np.abs([system.lower, system.upper])
        self.tolerance = 1e-7 * max(limits[np.isfinite(limits)].max(initial=0.0), 1.0)
        self.band, self.assembly = _banded(matrix, system.links)
        self.u = np.zeros(len(system.mass))
        self.stretch, self.force, self.trial = np.zeros((3, len(gain)))
        self._factorise(np.ones(len(gain), dtype=bool))

    def solve(self, load: Array, shift: Array) -> None:
        for iteration in range(MOST_ITERATIONS):
            offset = np.where(self.holds, shift, self.force - self.slope * self.stretch)
            u = lapack.dpbtrs(self.factor, load - self.spread @ offset)[0]
            stretch = self.links @ u
            trial = self.gain * stretch + shift
            force = np.minimum(np.maximum(trial, self.lower), self.upper)
            settled = np.abs(force - (self.slope * stretch + offset)).max() <= self.tolerance
            if not settled and iteration >= _PLAIN_ITERATIONS:
                u = self.u + self._step_length(u - self.u, load) * (u - self.u)
                stretch = self.links @ u
                trial = self.gain * stretch + shift
                force = np.clip(trial, self.lower, self.upper)
            self.u, self.stretch, self.trial, self.force = u, stretch, trial, force
            if settled:
                return
            self._factorise(force == trial)
        raise SolveError(
            f"The soil springs found no equilibrium in {MOST_ITERATIONS} iterations; the piles "
            "may be failing under this load."
        )

    def _factorise(self, holds: Array) -> None:
        self.holds, self.slope = holds, np.where(holds, self.gain, _YIELDED * self.gain)
        band = (self.band + self.assembly @ self.slope).reshape(len(self.u), -1).T
        self.factor, failed = lapack.dpbtrf(band, overwrite_ab=True)
        if failed:
            raise SolveError("The soil has yielded all round the piles, and no longer holds them.")

    def _step_length(self, direction: Array, load: Array) -> float:
        """The energy is convex, and its slope along a direction is linear between yields."""
        pull = self.links @ direction
        rate = self.gain * pull
        moving = np.abs(rate) > 1e-200  # a smaller one would overflow the quotient
        kinks = (np.array([self.lower, self.upper]) - self.trial)[:, moving] / rate[moving]
        lengths = np.unique(np.append(kinks[(kinks > 0) & (kinks < 1)], (0.0, 1.0)))
        forces = np.clip(self.trial + lengths[:, None] * rate, self.lower, self.upper)
        elastic = direction @ (self.matrix @ self.u - load)
        slopes = elastic + lengths * (direction @ (self.matrix @ direction)) + forces @ pull
        return float(np.interp(0.0, slopes, lengths))


def _banded(matrix: sparse.csr_array, links: sparse.csr_array) -> tuple[Array, sparse.csr_array]:
    """LAPACK's upper band of the matrix, flat, and what each link's unit stiffness adds to it."""
    size = matrix.shape[0]
    reach = sparse.triu(abs(matrix) + abs(links).T @ abs(links), format="coo")
    width = int((reach.col - reach.row).max())

    def place(row: Array, column: Array) -> Array:
        return np.asarray(column * (width + 1) + width + row - column)

    upper, band = sparse.triu(matrix, format="coo"), np.zeros(size * (width + 1))
    band[place(upper.row, upper.col)] = upper.data
    ends = links.tocoo()
    first, second = np.nonzero((ends.row[:, None] == ends.row) & (ends.col[:, None] <= ends.col))
    where = place(ends.col[first], ends.col[second]), ends.row[first]
    shape = len(band), links.shape[0]
    return band, sparse.csr_array((ends.data[first] * ends.data[second], where), shape=shape)


def creep(system: System, load: Array, ground: Array) -> History:
    """Static equilibrium under a steady load, at each row of `ground` displacements in turn."""
    state = _Equilibrium(system.stiffness, system, system.spring)
    anchor, rows = np.zeros(len(system.spring)), []
    for moved in ground:
        state.solve(load, -system.spring * (moved + anchor))
        slip = anchor + (state.trial - state.force) / system.spring
        anchor = np.where(system.gap & (slip > anchor), anchor, slip)
        rows.append((state.u, np.zeros_like(state.u), state.force, slip))
    return History(*map(np.array, zip(*rows, strict=True)))


def integrate(
    system: System, step: float, steady: Array, loads: Array, ground: Array, speed: Array
) -> History:
    """The motion from rest under `steady`. `loads` add to it, with a row for each time.

    `ground` and `speed` are the displacement and velocity of each link's far end.
    """
    start = creep(system, steady, ground[:1])
    history = History(*(np.repeat(rows, len(loads), axis=0) for rows in vars(start).values()))
    k, c, rate = system.spring, system.dashpot, 2 / step
    inertial = system.mass * rate**2
    state = _Equilibrium(system.stiffness + sparse.diags_array(inertial), system, k + c * rate)
    u, v, slip = start.displacement[0], start.velocity[0], start.slip[0]
    anchor, inertia, stretch = slip, loads[0], system.links @ u
    end_speed = np.zeros(len(k))
    # The trapezoidal rule would make slip chatter at each stick, and a plain backward difference
    # lags half a step, which loses energy in the dashpots. So slip takes the backward difference
    # of second order; only a gap, which shuts abruptly, takes the plain one.
    lead = np.where(system.gap, 0.0, 1 / 3)
    drag, coasting = c / (step * (1 - lead)), slip
    sliding, pushes, has_gap = k + drag, -(k * ground + c * speed), bool(system.gap.any())
    for now in range(1, len(loads)):
        carried = inertial * (u + step * v) + inertia
        lagging = rate * stretch + end_speed
        shift = pushes[now] - c * lagging - sliding * anchor + drag * coasting
        state.solve(steady + loads[now] + carried, shift)
        v = rate * (state.u - u) - v
        u, stretch = state.u, state.stretch
        inertia, end_speed = inertial * u - carried, rate * stretch - lagging
        slip = anchor + (state.trial - state.force) / sliding
        coasting = slip + lead * (slip - history.slip[now - 1])
        anchor = np.where(system.gap & (slip > anchor), anchor, coasting) if has_gap else coasting
        history.displacement[now], history.velocity[now] = u, v
        history.force[now], history.slip[now] = state.force, slip
    return history


def energy(system: System, step: float, history: History, loads: Array, ground: Array) -> Energy:
    """Each term from its own definition, in the base's frame. `loads` include the steady one."""

    def work(force: Array, path: Array) -> Array:
        return np.append(
            0.0, np.cumsum(((force[1:] + force[:-1]) * np.diff(path, axis=0)).sum(1)) / 2
        )

    u = history.displacement
    elastic = (system.links @ u.T).T - ground - history.slip
    strain = ((system.stiffness @ u.T).T * u).sum(axis=1) / 2 + elastic**2 @ system.spring / 2
    return Energy(
        put_in=work(loads, u) - work(history.force, ground),
        kinetic=history.velocity**2 @ system.mass / 2,
        strain=strain - strain[0],
        viscous=np.append(0.0, np.cumsum(np.diff(elastic, axis=0) ** 2 @ system.dashpot) / step),
        sliding=work(history.force, history.slip),
    )
