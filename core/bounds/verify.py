"""Turns a field into a bound, or refuses it. Nothing here uses the solver's matrices or status."""

from dataclasses import dataclass

import numpy as np

from ..model.cases import Array, Numbers
from ..model.errors import SolveError
from . import bernstein
from .lower import STRESS_DEGREE, StressField
from .mesh import Mesh
from .soil import EDGE, Soil
from .upper import VELOCITY_DEGREE, Places, VelocityField, places

# The most that all the out-of-balance forces may add up to, as a share of the footing's load; and
# all the breaches of the flow rule, as a share of the volume that the footing sweeps.
TOLERANCE = 1e-5
# Cohesionless ground has no strength at all at a bare surface, so yield is held to this share of
# the footing's pressure.
YIELD_SLACK = 1e-6


@dataclass(frozen=True)
class Verified:
    """A net pressure in the soil's units, and its field's residual (see TOLERANCE)."""

    pressure: float
    residual: float


@dataclass(frozen=True)
class Flow:
    """A mechanism's strain rates [xx, zz, xz] and power, at its places; tension is positive."""

    near: Array
    far: Array
    at: Places
    strain: Array
    rate: Array
    area: float = EDGE  # of the footing, over the mesh

    @property
    def power(self) -> Array:
        """Each place's part of the upper bound."""
        return np.asarray(self.at.weight * self.at.radius * self.rate / self.area)

    def by_triangle(self, values: Array, near_share: Numbers = 0.5) -> Array:
        """Sums over each triangle's places; an edge's are shared between its two sides."""
        split = len(values) - len(self.near) * (VELOCITY_DEGREE + 1)
        total = values[:split].reshape(-1, len(bernstein.powers(VELOCITY_DEGREE - 1))).sum(axis=1)
        edges = values[split:].reshape(len(self.near), -1).sum(axis=1)
        for sides, share in ((self.near, near_share), (self.far, 1 - near_share)):
            total += np.bincount(sides // 3, share * edges, len(total))
        return np.asarray(total)


def verify_mesh(soil: Soil, mesh: Mesh) -> None:
    """The triangles must fill the domain, meet side to side, and each lie in one band."""
    sides = np.concatenate([*mesh.pairs, *mesh.boundary.values()])
    z = mesh.corners[..., 1]
    band = soil.band_at(z.min(axis=1))
    if not (
        np.array_equal(np.sort(sides), np.arange(3 * len(mesh)))
        and (mesh.areas > 0).all()
        and np.isclose(mesh.areas.sum(), mesh.width * mesh.depth, rtol=1e-9)
        and (z.max(axis=1) <= np.append(soil.top[1:], np.inf)[band]).all()
    ):
        raise SolveError("the ground could not be meshed; leave out or thicken its thinnest layer")


def verify_lower(soil: Soil, field: StressField) -> Verified:
    """Checks equilibrium and the boundaries, then scales the field down until nothing yields."""
    mesh, stress = field.mesh, field.stress
    verify_mesh(soil, mesh)
    tensor = stress[..., [[0, 2], [2, 1]]]
    body = np.einsum("tpijj->tpi", gradient(mesh, tensor, STRESS_DEGREE))
    on_side = tensor.reshape(-1, 2, 2)[bernstein.on_sides(STRESS_DEGREE, len(mesh))]
    force = np.einsum("spij,sj,s->spi", on_side, mesh.normals, mesh.lengths) / (STRESS_DEGREE + 1)
    near, far = mesh.pairs
    edge = {name: force[sides] for name, sides in mesh.boundary.items()}
    unbalanced = [
        body * mesh.areas[:, None, None] / body.shape[1],
        force[near] + force[far, ::-1],
        edge["surface"],
        edge["axis"][..., 1],
        edge["side"][..., 1],
        edge["bottom"][..., 0],
        edge["footing"][..., 0] * (not soil.rough),
    ]
    load = -float(edge["footing"][..., 1].sum())
    residual = sum(float(np.abs(part).sum()) for part in unbalanced) / load if load > 0 else np.inf
    if not residual <= TOLERANCE:
        raise SolveError("the lower bound's stress field is not in equilibrium")

    pressure, factor = load / EDGE, 1.0
    for xx, zz, xz, band, z in _states(soil, field):
        demand = np.hypot((xx - zz) / 2, xz) - (xx + zz) / 2 * soil.sine(band)
        strength = soil.radius(band, z) + YIELD_SLACK * pressure
        factor = min(factor, float((strength / np.maximum(demand, strength)).min()))
    return Verified(factor * pressure, residual)


def _states(soil: Soil, field: StressField) -> list[tuple[Array, ...]]:
    """Stress, band and depth at the control points: in the mesh, beside it and under it."""
    mesh, nil = field.mesh, np.zeros(())
    xx, zz, xz = field.stress.reshape(-1, 3).T
    z = (mesh.corners[..., 1] @ bernstein.powers(STRESS_DEGREE).T / STRESS_DEGREE).ravel()
    band = np.repeat(soil.band_at(mesh.centres[:, 1]), field.stress.shape[1])
    on_side = bernstein.on_sides(STRESS_DEGREE, len(mesh))
    side, bottom = on_side[mesh.boundary["side"]], on_side[mesh.boundary["bottom"]]
    tops = np.append(mesh.depth, soil.top[soil.top > mesh.depth])[:, None]
    return [
        (xx, zz, xz, band, z),
        (xx[side], nil, nil, band[side], z[side]),
        (np.array(field.thrust), np.append(zz[bottom], 0.0), nil, soil.band_at(tops), tops),
    ]


def verify_upper(soil: Soil, field: VelocityField) -> Verified:
    """Checks the flow rule and the boundaries, and adds up the power that is dissipated."""
    mesh = field.mesh
    verify_mesh(soil, mesh)
    flow = flow_of(soil, field)
    dilation = flow.strain[:, 0] + flow.strain[:, 1]
    breach = float(flow.at.weight @ np.abs(dilation - flow.at.sine * flow.rate))
    on_side = field.velocity.reshape(-1, 2)[bernstein.on_sides(VELOCITY_DEGREE, len(mesh))]
    stray = {
        "side": np.abs(on_side).sum(axis=-1),
        "bottom": np.abs(on_side).sum(axis=-1),
        "axis": np.abs(on_side[..., 0]),
        "footing": np.abs(on_side[..., 1] - 1) * (not soil.rough),
    }
    for name, speed in stray.items():
        sides = mesh.boundary[name]
        breach += float(mesh.lengths[sides] @ speed[sides].mean(axis=1))
    if not breach / EDGE <= TOLERANCE:
        raise SolveError("the upper bound's mechanism breaks the flow rule or a boundary condition")
    return Verified(float(flow.power.sum()), breach / EDGE)


def flow_of(soil: Soil, field: VelocityField) -> Flow:
    """Strain in every triangle and the jump across every edge, whether or not it was let slip."""
    mesh = field.mesh
    near, far = mesh.pairs
    base = mesh.boundary["footing"] if soil.rough else near[:0]
    on_side = field.velocity.reshape(-1, 2)[bernstein.on_sides(VELOCITY_DEGREE, len(mesh))]
    jump = np.concatenate([on_side[far, ::-1] - on_side[near], [0, 1] - on_side[base]])
    near, far = np.append(near, base), np.append(far, base)
    inside = gradient(mesh, field.velocity, VELOCITY_DEGREE)
    across = np.einsum("spi,sj->spij", jump, mesh.normals[near])
    (xx, xz), (zx, zz) = np.append(inside, across).reshape(-1, 2, 2).transpose(1, 2, 0)
    at = places(soil, mesh, near, far)
    # At the apex of the cone, ground may dilate by more than its shear asks for.
    dilating = np.divide(xx + zz, at.sine, out=np.zeros_like(xx), where=at.sine > 0)
    rate = np.maximum(np.hypot(xx - zz, xz + zx), dilating)
    return Flow(near, far, at, np.column_stack([xx, zz, xz + zx]), rate)


def stress_power(stresses: StressField, mechanism: VelocityField, flow: Flow) -> Array:
    """Each triangle's part of the power of a stress field on a mechanism, as a pressure."""
    on_side = stresses.stress.reshape(-1, 3)[bernstein.on_sides(STRESS_DEGREE, len(mechanism.mesh))]
    stress = np.append(
        bernstein.means(VELOCITY_DEGREE - 1, STRESS_DEGREE) @ stresses.stress,
        bernstein.means(VELOCITY_DEGREE, STRESS_DEGREE, corners=2) @ on_side[flow.near],
    ).reshape(-1, 3)
    return -flow.by_triangle(flow.at.weight * (stress * flow.strain).sum(axis=1) / EDGE)


def gradient(mesh: Mesh, values: Array, degree: int) -> Array:
    """Control values of the gradient, whose direction is the last axis."""
    spans = mesh.corners[:, 1:] - mesh.corners[:, :1]
    triples = values[:, bernstein.raised(degree)]
    along_spans = degree * (triples[:, :, 1:] - triples[:, :, :1])
    return np.asarray(np.einsum("tpk...,tjk->tp...j", along_spans, np.linalg.inv(spans)))
