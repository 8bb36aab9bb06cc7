"""Closes the two bounds on each other by refining the mesh where they disagree."""

import math
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from ..model.cases import Array
from ..model.errors import SolveError
from . import verify as strip_verify
from .circle import lower as circle_lower
from .circle import upper as circle_upper
from .circle import verify as circle_verify
from .cone import Effort
from .lower import StressField, stress_field
from .mesh import Mesh, first_mesh, refined
from .soil import Soil
from .upper import VelocityField, velocity_field
from .verify import Flow, Verified

Field = TypeVar("Field", StressField, VelocityField)

_WIDTH, _DEPTH = 30.0, 20.0  # of the first domain on clay, in footing widths
_CIRCLE_SHARE = 0.4  # of those: stress dies away faster about an axis
_WIDEST = 1e4
_REFINED_SHARE = 0.6  # of the error, that the triangles to be cut hold between them
_ONE_MECHANISM = 0.5  # of the power, that both bounds must put in the same triangles
_MOST_TRIANGLES = 60_000  # about 2 GB for the two solves


@dataclass(frozen=True)
class Bracket:
    """The best verified bounds so far on the net pressure, in the soil's units."""

    soil: Soil
    lower: float
    upper: float
    mechanism: VelocityField  # the one that gave `upper`
    mesh: Mesh  # the latest
    stress_residual: float
    flow_residual: float
    # The share of either bound that comes from beyond half the domain's width or depth.
    far_share: float

    @property
    def gap(self) -> float:
        """The bounds' difference, as a share of the lower."""
        return self.upper / self.lower - 1


def bracket(soil: Soil, gap: float, seconds: float = math.inf, threads: int = 2) -> Bracket:
    """The first bracket within `gap`, or else the best that the time allows."""
    for latest in closing(soil, time.monotonic() + seconds, threads, gap):
        if latest.gap <= gap:
            break
    return latest


def closing(soil: Soil, deadline: float, threads: int = 2, gap: float = 0.0) -> Iterator[Bracket]:
    """Ever closer brackets, until a `time.monotonic` deadline. The first comes however late.

    Clarabel releases the interpreter's lock, so two threads solve the two bounds side by side.
    Near the `gap` that is wanted, fewer triangles are cut, since the last solve costs the most.
    """
    friction = float(soil.friction[soil.top < 3].max())
    prandtl = math.tan(math.pi / 4 + friction / 2) * math.exp(math.pi / 2 * math.tan(friction))
    size = _CIRCLE_SHARE if soil.circle else 1.0
    mesh = first_mesh(soil, size * _WIDTH * math.sqrt(prandtl), size * _DEPTH)
    depths = np.linspace(0.05, 1, 20)
    unit = 5 * prandtl * float(np.median(soil.radius(soil.band_at(depths), depths)))
    best: Bracket | None = None
    checks = circle_verify if soil.circle else strip_verify
    find_lower = circle_lower.stress_field if soil.circle else stress_field
    find_upper = circle_upper.velocity_field if soil.circle else velocity_field
    while best is None or (time.monotonic() < deadline and len(mesh) <= _MOST_TRIANGLES):
        scaled, until = soil.in_units_of(unit), deadline if best else math.inf
        with ThreadPoolExecutor(threads) as pool:
            static = pool.submit(_solved, find_lower, checks.verify_lower, scaled, mesh, until)
            moving = pool.submit(_solved, find_upper, checks.verify_upper, scaled, mesh, until)
        try:
            (stresses, lower), (mechanism, upper) = static.result(), moving.result()
        except SolveError:
            if best is None:
                raise
            return
        flow_shares, gaps = _disagreement(scaled, stresses, mechanism)
        near = (mesh.centres < [mesh.width / 2, mesh.depth / 2]).all(axis=1)
        far_share = max(0.0, 1 - min(stresses.shares[near].sum(), flow_shares[near].sum()))
        latest = Bracket(
            soil,
            unit * lower.pressure,
            unit * upper.pressure,
            mechanism,
            mesh,
            lower.residual,
            upper.residual,
            float(far_share),
        )
        best = _best(latest, best or latest)
        yield best

        unit = best.upper
        if far_share > np.clip(best.gap / 4, 0.005, 0.05) and mesh.width < _WIDEST:
            mesh = first_mesh(soil, 4 * mesh.width, 4 * mesh.depth)
        else:
            share = float(np.clip(1.1 - gap / best.gap, 0.25, _REFINED_SHARE))
            if np.minimum(flow_shares, stresses.shares).sum() < _ONE_MECHANISM:
                # The bounds fail in different ways, and the gap shows only the upper one's. So a
                # mechanism is sought where the lower one yields, and its gap guides the cuts.
                with suppress(SolveError):
                    confined = _confined(scaled, stresses, find_upper, deadline)
                    gaps = _disagreement(scaled, stresses, confined)[1]
            mesh = refined(mesh, _largest(gaps / gaps.sum() + stresses.shares, share))


def _confined(
    soil: Soil,
    stresses: StressField,
    find: Callable[[Soil, Mesh, Effort], VelocityField],
    deadline: float,
) -> VelocityField:
    """The best mechanism if the bands in which the stress field hardly yields were far stronger."""
    bands = soil.band_at(stresses.mesh.centres[:, 1])
    idle = np.where(np.bincount(bands, stresses.shares, len(soil.top)) < 0.02, 5.0, 1.0)
    if (idle == 1).all():
        raise SolveError("every band yields")
    stronger = replace(soil, cohesion=idle * soil.cohesion, gradient=idle * soil.gradient)
    field = find(stronger, stresses.mesh, Effort(max(deadline - time.monotonic(), 0.0)))
    (circle_verify if soil.circle else strip_verify).verify_upper(soil, field)
    return field


def weakest(
    soils: Sequence[Soil], gap: float, deadline: float = math.inf, threads: int = 2
) -> Iterator[tuple[int, Bracket, float]]:
    """Round by round: the soil of least lower bound, its bracket, and the least upper bound.

    The weakest governs, so only the one that may be the weakest is refined.
    """
    solves = [closing(soil, deadline, threads, gap) for soil in soils]
    brackets = [next(solve) for solve in solves]
    while True:
        least = min(range(len(soils)), key=lambda index: brackets[index].lower)
        yield least, brackets[least], min(each.upper for each in brackets)
        if (closer := next(solves[least], None)) is None:
            return
        brackets[least] = closer


def friction_share(solved: Bracket) -> float:
    """The share of the mechanism's power that ground with friction takes."""
    flow = flow_of(solved.soil, solved.mechanism)
    return float(flow.power[flow.at.sine > 0].sum() / flow.power.sum())


def _solved(
    find: Callable[[Soil, Mesh, Effort], Field],
    verify: Callable[[Soil, Field], Verified],
    soil: Soil,
    mesh: Mesh,
    deadline: float,
) -> tuple[Field, Verified]:
    """A verified field. One that fails verification is solved again, with more care."""
    field = find(soil, mesh, Effort(max(deadline - time.monotonic(), 0.0)))
    try:
        return field, verify(soil, field)
    except SolveError:
        if time.monotonic() >= deadline:
            raise
    field = find(soil, mesh, Effort(max(deadline - time.monotonic(), 0.0), careful=True))
    return field, verify(soil, field)


def _best(latest: Bracket, before: Bracket) -> Bracket:
    if before.lower > latest.lower:
        latest = replace(
            latest,
            lower=before.lower,
            stress_residual=before.stress_residual,
            far_share=before.far_share,
        )
    if before.upper < latest.upper:
        latest = replace(
            latest,
            upper=before.upper,
            mechanism=before.mechanism,
            flow_residual=before.flow_residual,
        )
    if latest.gap < 0:
        raise SolveError("the lower bound came out above the upper, so neither can be trusted")
    return latest


def _disagreement(
    soil: Soil, stresses: StressField, mechanism: VelocityField
) -> tuple[Array, Array]:
    """Each triangle's share of the upper bound, and its part of the gap.

    That part is the power dissipated less the power of the lower bound's stress on the same
    strain. It is never negative, and by virtual work the parts add up to the gap.
    """
    flow = flow_of(soil, mechanism)
    power = flow.by_triangle(flow.power)
    checks = circle_verify if soil.circle else strip_verify
    return power / power.sum(), power - checks.stress_power(stresses, mechanism, flow)


def flow_of(soil: Soil, mechanism: VelocityField) -> Flow:
    """A mechanism's strain rates and power, under either shape."""
    return (circle_verify.flow_of if soil.circle else strip_verify.flow_of)(soil, mechanism)


def _largest(errors: Array, share: float) -> Array:
    order = np.argsort(-errors)
    enough = np.cumsum(errors[order]) >= share * errors.sum()
    return order[: enough.argmax() + 1]
