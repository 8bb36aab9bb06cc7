"""The direct method: piles, cap, structure and soil springs as one system, in time or at rest."""

from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np
from scipy import sparse

from ..dynamics.ground_motion import Direction
from ..dynamics.synthesis import GRAVITY, Synthesis
from ..model.cases import Array
from ..model.errors import InputError
from .foundation import Bed, Foundation, Structure
from .group import offsets
from .limits import Limits
from .stepping import System, creep, energy, integrate

Way = Literal["push", "pull"]
Push = Literal[Way, "sideways"]
_PIER, _SWAY, _SLOPE, _LIFT = range(4)
_MOST_VALUES = 2e7  # steps times links, for memory
_CURVE_POINTS = 161


@dataclass(frozen=True)
class Shaken:
    """Histories of the cap in m, and envelopes at the nodes over all piles and times.

    Movement is along the shaking, upward if vertical, from where the static load left the pile.
    `head` and `displacement` are relative to the base, and `relative` to the soil beside the head.
    Forces and stresses, in kN, kN·m and kPa, include the static load.
    """

    head: Array
    relative: Array
    displacement: Array
    compression: Array
    least_axial: Array
    moment: Array
    stress: Array
    tension: Array
    drift: float | None  # of the pier, m
    slipped: bool
    energy_error: float | None  # None where there is no stepping in time


@dataclass(frozen=True)
class Curve:
    """The cap's load in kN against its movement in m, and its first slope."""

    movement: Array
    load: Array
    stiffness: float

    def movement_at(self, load: float) -> float | None:
        """None beyond the end of the curve."""
        return float(np.interp(load, self.load, self.movement)) if load <= self.load[-1] else None


@dataclass(frozen=True)
class _Model:
    """A system, the maps from its freedoms to the piles' own, and which links the ground drives."""

    system: System
    bending: sparse.csr_array
    axial: sparse.csr_array
    along: Array  # 1 for each freedom that lies along the shaking
    upward: Array
    driven: Array  # the node whose free field each link follows; −1 for none


def _model(
    foundation: Foundation,
    structure: Structure,
    direction: Direction,
    bed: Bed,
    frequency: float,
    limits: Limits | None,
) -> _Model:
    """All piles bend alike, so one beam stands for them; one bar stands for each column of them.

    Freedoms are numbered down the piles, which keeps the band narrow.
    """
    piles, nodes = foundation.cases.piles, len(foundation.depths)
    horizontal = direction == "horizontal"
    x = offsets(piles.columns, piles.centres) if horizontal else np.zeros(1)
    stride, each = 2 + len(x), piles.count / len(x)
    first = 4 + stride * np.arange(nodes - 1)
    unit = sparse.eye_array(4 + stride * (nodes - 1), format="csr")
    bending = unit[np.append((_SWAY, _SLOPE), first[:, None] + (0, 1))]
    lines = [
        sparse.vstack([unit[[_LIFT]] + offset * unit[[_SLOPE]], unit[first + 2 + line]])
        for line, offset in enumerate(x)
    ]
    axial, sway = sparse.vstack(lines, format="csr"), bending[::2]
    bars = sparse.kron(sparse.eye_array(len(x)), sparse.csr_array(foundation.bar.stiffness))
    stiffness = piles.count * bending.T @ sparse.csr_array(foundation.beam.stiffness) @ bending
    stiffness += each * axial.T @ bars @ axial
    mass = piles.count * sway.T @ foundation.masses
    mass += each * axial.power(2).T @ np.tile(foundation.masses, len(x))
    sways = structure.sways(direction)
    mass[[_SWAY, _LIFT]] += structure.cap_mass
    mass[[_PIER if sways else _SWAY, _LIFT]] += structure.mass

    free, index, none = np.full(nodes, np.inf), np.arange(nodes), np.full(nodes, -1)
    caps = limits or Limits(free, free, free, np.inf)
    followed = none if horizontal else index
    # Each set of links: its ends, then impedance, lower limit, upper limit, gap and driving node.
    sets: list[tuple[Any, ...]] = []
    for line in lines:
        shaft = each * bed.shaft[:, 0], -each * caps.push, each * caps.pull, 0 * index, followed
        lifts = 0.0 if limits else np.inf
        tip = each * bed.tip, [-each * caps.tip], [lifts], [limits is not None], followed[-1:]
        sets += [(line, *shaft), (line.tocsr()[[-1]], *tip)]
    if horizontal:
        most = piles.count * caps.lateral
        sets.append((sway, piles.count * bed.lateral[:, 0], -most, most, 0 * index, index))
    if sways:
        drift = unit[[_PIER]] - unit[[_SWAY]] + structure.height * unit[[_SLOPE]]
        pier = structure.stiffness + 1j * frequency * structure.dashpot
        sets.append((drift, [pier], [-np.inf], [np.inf], [False], [-1]))
    ends, *columns = zip(*sets, strict=True)
    impedance, lower, upper, gap, driven = map(np.concatenate, columns)

    upward = np.append([0, 0, 0, 1], np.tile(np.arange(stride) > 1, nodes - 1)).astype(float)
    across = np.append([1, 1, 0, 0], np.tile(np.arange(stride) == 0, nodes - 1)).astype(float)
    used = np.ones(len(mass), dtype=bool) if horizontal else upward > 0
    used[_PIER] = sways
    system = System(
        stiffness=sparse.csr_array(stiffness)[used][:, used],
        mass=mass[used],
        links=sparse.vstack(ends, format="csr")[:, used],
        spring=impedance.real,
        dashpot=impedance.imag / (frequency or 1.0),
        lower=lower,
        upper=upper,
        gap=gap.astype(bool),
    )
    along = across if horizontal else upward
    return _Model(system, bending[:, used], axial[:, used], along[used], upward[used], driven)


def free_field(
    foundation: Foundation, direction: Direction, synthesis: Synthesis
) -> tuple[Array, Array]:
    """The soil's displacement and velocity beside each node, relative to the base, by time."""
    w = synthesis.frequencies
    transfer = foundation.column.free_field(direction, w, foundation.depths)
    speed = np.ascontiguousarray(synthesis.history(1j * w * transfer).T)
    speed[0] = 0.0
    # Integrated as Newmark's method integrates the pile, so that a pile which follows the soil
    # strains no dashpot.
    return synthesis.step * (np.cumsum(speed, axis=0) - speed / 2), speed


def direct(
    foundation: Foundation,
    structure: Structure,
    direction: Direction,
    synthesis: Synthesis,
    frequency: float,
    limits: Limits | None,
) -> Shaken:
    """The response in time, on springs frozen at `frequency`. Without `limits` the pile is tied."""
    bed = foundation.frozen(direction, frequency)
    model = _model(foundation, structure, direction, bed, frequency, limits)
    system, cases = model.system, foundation.cases
    if len(synthesis.acceleration) * len(model.driven) > _MOST_VALUES:
        raise InputError("record", "is too long for a group this large; cut it to its strong part")
    field = free_field(foundation, direction, synthesis)
    ground, speed = (values[:, model.driven] * (model.driven >= 0) for values in field)
    steady = np.zeros(len(system.mass))
    steady[model.upward.argmax()] = -GRAVITY * (structure.mass + structure.cap_mass)
    loads = -np.outer(synthesis.acceleration, system.mass * model.along)
    history = integrate(system, synthesis.step, steady, loads, ground, speed)

    u = history.displacement.T
    lines = (model.axial @ u).reshape(-1, len(foundation.depths), u.shape[1])
    bending = model.bending @ u
    axial, moment = foundation.bar.forces @ lines, np.abs(foundation.beam.forces @ bending)
    moved = bending[::2] if direction == "horizontal" else lines[0] - lines[0][:, :1]
    most, least = axial.max(axis=0), axial.min(axis=0)
    flexure = moment / cases.section_modulus
    drift = None
    if structure.sways(direction):
        drift = float(np.abs(system.links[[-1]] @ u).max())
    return Shaken(
        head=moved[0],
        relative=moved[0] - field[0][:, 0],
        displacement=np.abs(moved).max(axis=1),
        compression=most.max(axis=1),
        least_axial=least.min(axis=1),
        moment=moment.max(axis=1),
        stress=(np.maximum(most, -least) / cases.area + flexure).max(axis=1),
        tension=np.maximum(flexure - least / cases.area, 0.0).max(axis=1),
        drift=drift,
        slipped=bool(np.ptp(history.slip, axis=0).any()),
        energy_error=energy(system, synthesis.step, history, loads + steady, ground).error,
    )


def push_curve(foundation: Foundation, limits: Limits, push: Way) -> Curve:
    """The cap jacked down or up to failure."""
    still, cases = foundation.undamped(), foundation.cases
    bed = still.frozen("vertical", 0.0)
    model = _model(still, Structure(0.0, 0.0), "vertical", bed, 0.0, limits)
    stiffness = float(still.static_stiffness("vertical")[0, 0])
    shaft, tip = (limits.push, limits.tip) if push == "push" else (limits.pull, 0.0)
    last_to_slip = max((shaft / bed.shaft[:, 0].real).max(), tip / bed.tip[0].real)
    stretch = (shaft.sum() + tip) * cases.length / (cases.piles.modulus * cases.area)
    reach = max(1.2 * float(last_to_slip + stretch), 1e-4)

    system, sign = model.system, -1.0 if push == "push" else 1.0
    jack = {
        "spring": 1e3 * stiffness,
        "dashpot": 0,
        "lower": -np.inf,
        "upper": np.inf,
        "gap": False,
    }
    system = replace(
        system,
        links=sparse.vstack([system.links, sparse.eye_array(1, len(system.mass))], format="csr"),
        **{name: np.append(getattr(system, name), value) for name, value in jack.items()},
    )
    ground = np.zeros((_CURVE_POINTS, len(system.spring)))
    ground[:, -1] = sign * reach * np.linspace(0, 1, _CURVE_POINTS) ** 2
    history = creep(system, np.zeros(len(system.mass)), ground)
    return Curve(sign * history.displacement[:, 0], -sign * history.force[:, -1], stiffness)
