"""Turns a circle's field into a bound, or refuses it, without the solver's matrices or status."""

import numpy as np

from ...model.cases import Array
from ...model.errors import SolveError
from .. import bernstein
from ..lower import StressField
from ..mesh import Mesh
from ..soil import Soil
from ..upper import VELOCITY_DEGREE, VelocityField, places
from ..verify import TOLERANCE, YIELD_SLACK, Flow, Verified, gradient, verify_mesh
from .lower import AREA, DEGREE


def verify_lower(soil: Soil, field: StressField) -> Verified:
    """Checks equilibrium and the boundaries, then scales the field down until nothing yields."""
    mesh = field.mesh
    verify_mesh(soil, mesh)
    tensor, divergence = _times_radius(field)
    on_side = tensor.reshape(-1, 2, 2)[bernstein.on_sides(DEGREE, len(mesh))]
    force = np.einsum("spij,sj,s->spi", on_side, mesh.normals, mesh.lengths) / (DEGREE + 1)
    near, far = mesh.pairs
    edge = {name: force[sides] for name, sides in mesh.boundary.items()}
    # The radial part of the divergence is the hoop stress, so that part balances by itself.
    unbalanced = [
        divergence[..., 1] * mesh.areas[:, None] / divergence.shape[1],
        force[near] + force[far, ::-1],
        edge["surface"],
        edge["side"][..., 1],
        edge["bottom"][..., 0],
        edge["footing"][..., 0] * (not soil.rough),
    ]
    load = -float(edge["footing"][..., 1].sum())
    residual = sum(float(np.abs(part).sum()) for part in unbalanced) / load if load > 0 else np.inf
    if not residual <= TOLERANCE:
        raise SolveError("the lower bound's stress field is not in equilibrium")

    pressure, factor = load / AREA, 1.0
    for xx, zz, xz, hoop, band, z in _states(soil, field, divergence[..., 0]):
        centre, radius = (xx + zz) / 2, np.hypot((xx - zz) / 2, xz)
        major, minor = np.maximum(centre + radius, hoop), np.minimum(centre - radius, hoop)
        demand = (major - minor) / 2 - (major + minor) / 2 * soil.sine(band)
        strength = soil.radius(band, z) + YIELD_SLACK * pressure
        factor = min(factor, float((strength / np.maximum(demand, strength)).min()))
    return Verified(factor * pressure, residual)


def _radii(mesh: Mesh) -> Array:
    return bernstein.at_points(DEGREE, mesh.corners[..., 0])


def _times_radius(field: StressField) -> tuple[Array, Array]:
    """r times the stress tensor in the section, and its divergence."""
    tensor = (field.stress * _radii(field.mesh)[..., None])[..., [[0, 2], [2, 1]]]
    return tensor, np.einsum("tpijj->tpi", gradient(field.mesh, tensor, DEGREE))


def _lifted(mesh: Mesh, quadratic: Array) -> Array:
    """The control values of r times a quadratic, each over its own r; zero on the axis."""
    cubic = np.zeros(_radii(mesh).shape)
    for corner, points in enumerate(bernstein.raised(DEGREE).T):
        share = bernstein.powers(DEGREE)[points, corner] / DEGREE
        cubic[:, points] += share * mesh.corners[:, corner, :1] * quadratic
    return _over_radius(mesh, cubic)


def _over_radius(mesh: Mesh, values: Array) -> Array:
    r = _radii(mesh)
    return np.asarray(np.divide(values, r, out=np.zeros_like(r), where=r > 0))


def _states(soil: Soil, field: StressField, hoop: Array) -> list[tuple[Array, ...]]:
    """Stress, hoop stress, band and depth at the control points: in, beside and under the mesh."""
    mesh, nil = field.mesh, np.zeros(())
    xx, zz, xz = field.stress.reshape(-1, 3).T
    z = _lifted(mesh, bernstein.at_points(DEGREE - 1, mesh.corners[..., 1])).ravel()
    band = np.repeat(soil.band_at(mesh.centres[:, 1]), field.stress.shape[1])
    on_side, live = bernstein.on_sides(DEGREE, len(mesh)), _radii(mesh).ravel() > 0
    side, bottom = on_side[mesh.boundary["side"]], on_side[mesh.boundary["bottom"]]
    tops = np.append(mesh.depth, soil.top[soil.top > mesh.depth])[:, None]
    thrust = np.array(field.thrust)
    return [
        tuple(part[live] for part in (xx, zz, xz, _lifted(mesh, hoop).ravel(), band, z)),
        (xx[side], nil, nil, xx[side], band[side], z[side]),
        (thrust, np.append(zz[bottom], 0.0), nil, thrust, soil.band_at(tops), tops),
    ]


def verify_upper(soil: Soil, field: VelocityField) -> Verified:
    """Checks the flow rule and the boundaries, and adds up the power that is dissipated."""
    mesh = field.mesh
    verify_mesh(soil, mesh)
    flow = flow_of(soil, field)
    dilation = flow.strain[:, 0] + flow.strain[:, 1]
    breach = float(flow.at.weight @ np.abs(dilation - flow.at.sine * flow.rate))
    on_side = bernstein.on_sides(VELOCITY_DEGREE, len(mesh))
    velocity, r = field.velocity.reshape(-1, 2)[on_side], _radii(mesh).ravel()[on_side]
    stray = {
        "side": np.abs(velocity).sum(axis=-1),
        "bottom": np.abs(velocity).sum(axis=-1),
        "footing": np.abs(velocity[..., 1] - 1) * (not soil.rough),
    }
    for name, speed in stray.items():
        sides = mesh.boundary[name]
        breach += float(mesh.lengths[sides] @ (r * speed)[sides].mean(axis=1))
    if not breach / AREA <= TOLERANCE:
        raise SolveError("the upper bound's mechanism breaks the flow rule or a boundary condition")
    return Verified(float(flow.power.sum()), breach / AREA)


def flow_of(soil: Soil, field: VelocityField) -> Flow:
    """As for a strip, but of r times the velocity; its first two strains add up to the dilation."""
    assert field.rate is not None
    mesh, r = field.mesh, _radii(field.mesh)
    moment = field.velocity * r[..., None]
    near, far = mesh.pairs
    base = mesh.boundary["footing"] if soil.rough else near[:0]
    sides = bernstein.on_sides(VELOCITY_DEGREE, len(mesh))
    on_side, sinking = moment.reshape(-1, 2)[sides], r.ravel()[sides[base], None] * [0, 1]
    jump = np.concatenate([on_side[far, ::-1] - on_side[near], sinking - on_side[base]])
    near, far = np.append(near, base), np.append(far, base)
    inside = gradient(mesh, moment, VELOCITY_DEGREE)
    across = np.einsum("spi,sj->spij", jump, mesh.normals[near])
    (xx, xz), (zx, zz) = np.append(inside, across).reshape(-1, 2, 2).transpose(1, 2, 0)
    at = places(soil, mesh, near, far)
    dilating = np.divide(xx + zz, at.sine, out=np.zeros_like(xx), where=at.sine > 0)
    rate = np.maximum(np.hypot(xx - zz, xz + zx), dilating)

    # The stated rate is raised, a triangle at a time, until it covers the principal strains.
    hoop, downward = np.moveaxis(field.velocity * (r > 0)[..., None], -1, 0)
    radial, vertical = _lifted(mesh, inside[..., 0, 0]) - hoop, _lifted(mesh, inside[..., 1, 1])
    shear = _lifted(mesh, inside[..., 0, 1] + inside[..., 1, 0]) - downward
    needed = np.maximum(np.abs(radial + vertical), np.hypot(radial - vertical, shear))
    lacking = np.maximum(needed + np.abs(hoop) - _lifted(mesh, field.rate), 0.0)
    rate[: field.rate.size] = (field.rate + lacking.max(axis=1, keepdims=True)).ravel()
    return Flow(near, far, at, np.column_stack([xx, zz, xz + zx]), rate, AREA)


def stress_power(stresses: StressField, mechanism: VelocityField, flow: Flow) -> Array:
    """Each triangle's part of the power of a stress field on a mechanism, as a pressure.

    It only guides refinement, so Gauss points are near enough.
    """
    mesh = stresses.mesh
    tensor, divergence = _times_radius(stresses)
    moment = mechanism.velocity * _radii(mesh)[..., None]
    along, weights = np.polynomial.legendre.leggauss(5)
    along, weights = (along + 1) / 2, weights / 2
    first, second = np.repeat(along, 5), np.outer(1 - along, along).ravel()
    points = np.column_stack([first, second, 1 - first - second])
    cubic, quadratic = bernstein.basis(DEGREE, points), bernstein.basis(DEGREE - 1, points)

    r = mesh.corners[..., 0] @ points.T
    velocity = cubic @ moment / r[..., None]
    slopes = np.einsum("qp,tpij->tqij", quadratic, gradient(mesh, moment, DEGREE))
    slopes[..., 0] -= velocity
    density = (np.einsum("qp,tpij->tqij", cubic, tensor) * slopes).sum(axis=(2, 3)) / r
    density += divergence[..., 0] @ quadratic.T * velocity[..., 0]
    total = mesh.areas * (density @ np.outer(2 * weights * (1 - along), weights).ravel())

    on_edge = np.column_stack([1 - along, along])
    basis, r = bernstein.basis(DEGREE, on_edge), mesh.points[mesh.ends[flow.near], 0] @ on_edge.T
    stress = tensor.reshape(-1, 4)[bernstein.on_sides(DEGREE, len(mesh))[flow.near]][..., [0, 3, 1]]
    slip = flow.strain[len(mesh) * quadratic.shape[1] :].reshape(stress.shape)
    edges = mesh.lengths[flow.near] * (
        ((basis @ stress) * (basis @ slip)).sum(axis=2) / r @ weights
    )
    for sides in (flow.near, flow.far):
        total += np.bincount(sides // 3, edges / 2, len(mesh))
    return np.asarray(-total / AREA)
