"""Piles, cap and structure under a record, solved frequency by frequency."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from ..dynamics.ground_motion import Direction
from ..dynamics.site_response import Column
from ..dynamics.synthesis import GRAVITY, Synthesis
from ..model.cases import Array
from ..piles.direct import Shaken
from ..piles.foundation import Foundation, Structure
from ..piles.substructure import Parts, on_impedance
from .group import DOWN, SLOPE, SWAY, Cap, Neighbours, positions
from .model import Model
from .pile import Shaft, pile_models
from .sweep import Progress, Response, projected, solved, within

_SPARSE_RATIO = 2.5  # between full solutions, for the slight sway of piles that move vertically


@dataclass(frozen=True)
class Group:
    """The piles under loads on their heads. One pile needs only the response that is used."""

    foundation: Foundation
    axial: Response | None
    lateral: Response | None

    @classmethod
    def at_rest(cls, foundation: Foundation, column: Column, refinement: float = 1.0) -> Self:
        models = pile_models(foundation.cases, column.undamped(), 0.0, refinement=refinement)
        return cls(foundation.undamped(), *(solved(model, np.zeros(1)) for model in models))

    @cached_property
    def cap(self) -> Cap:
        return Cap.of(self.foundation.cases.piles, self.axial, self.lateral)

    @cached_property
    def _alone(self) -> dict[bool, tuple[Array, Array]]:
        """Movement and force down a pile, for unit loads along it and sideways."""
        return {
            sideways: (shaft.movement(response), shaft.force(response))
            for sideways, response in ((False, self.axial), (True, self.lateral))
            if response and (shaft := Shaft(response.model, self.foundation.depths))
        }

    @cached_property
    def _neighbours(self) -> Neighbours:
        assert self.axial and self.lateral
        piles, depths = self.foundation.cases.piles, self.foundation.depths
        return Neighbours(piles, self.axial, self.lateral, depths)

    def down(self, pile: int, loads: Array, sideways: bool) -> tuple[Array, Array]:
        """A pile's movement and its moment or axial force, by depth and frequency.

        The neighbours move the soil round it, and that part reaches it through Winkler's springs.
        """
        own = loads[pile, [SWAY, SLOPE] if sideways else [DOWN]]
        movement, force = ((each * own).sum(axis=1) for each in self._alone[sideways])
        if len(loads) == 1:
            return movement, force
        soil = self._neighbours.movement(pile, loads, sideways)
        dragged, bent = self.foundation.dragged(sideways, self._neighbours.axial.w, soil)
        return movement + dragged, force + (bent if sideways else -bent)

    def carrying(self, pile: int, weight: float) -> Array:
        """The axial force down a pile at rest. Under a rigid cap the corner piles take most."""
        loads = self.cap.forces[..., -1].transpose(1, 2, 0)
        return self.down(pile, loads * weight / loads[:, DOWN].sum(), False)[1].real


def _shaken_group(
    foundation: Foundation, shaft: Shaft, other: Model, w: Array, progress: Progress
) -> tuple[Group, Response]:
    """The group, and what the free field adds round one pile whose head is free."""
    grouped, sideways = foundation.cases.piles.count > 1, shaft.direction == "horizontal"
    share = (0.8 if sideways else 0.5) if grouped else 1.0
    unit, scattered = projected(shaft.model, w, shaft.scattering(), within(progress, 0, share))
    assert scattered
    if sideways:
        axial = projected(other, w, None, within(progress, share, 1))[0] if grouped else None
        return Group(foundation, axial, unit), scattered
    rest = within(progress, share, 1)
    lateral = projected(other, w, None, rest, _SPARSE_RATIO)[0] if grouped else None
    return Group(foundation, unit, lateral), scattered


def respond(
    foundation: Foundation,
    structure: Structure,
    direction: Direction,
    models: tuple[Model, Model],
    rest: Group,
    synthesis: Synthesis,
    progress: Progress,
) -> tuple[Shaken, Parts]:
    """The linear response of tied piles, at the foundation's depths."""
    w, cases, sideways = synthesis.frequencies, foundation.cases, direction == "horizontal"
    shaft = Shaft(models[sideways], foundation.depths)
    group, scattered = _shaken_group(foundation, shaft, models[not sideways], w, progress)
    cap, field = group.cap, shaft.model.column.free_field(direction, w, np.array([0.0, cases.head]))
    unloaded = np.zeros((len(w), cap.movements.shape[-1]), dtype=complex)  # a free head's movement
    unloaded[:, (0, 1) if sideways else (-1,)] = scattered.head[..., 0]
    unloaded[:, 0 if sideways else -1] += field[1]
    resultants, following = cap.resultants(direction), cap.following(direction)
    kinematic = np.linalg.solve(resultants @ following, resultants @ unloaded[..., None])
    inertial, drift = on_impedance(structure, direction, w, cap.impedance(direction), kinematic)
    from_cap, from_mass = (
        np.einsum("wpfm,wm->pfw", cap.forces, movement)
        for movement in (kinematic[..., 0] @ following.T - unloaded, inertial[..., 0] @ following.T)
    )
    free = shaft.movement(scattered, shaken=True)[:, 0], shaft.force(scattered, shaken=True)[:, 0]

    def peaks(pile: int) -> dict[str, Array]:
        held, carried = (group.down(pile, loads, sideways) for loads in (from_cap, from_mass))
        by_ground, by_mass = synthesis.from_rest(free[1] + held[1]), synthesis.from_rest(carried[1])
        total = by_ground + by_mass
        most = least = rest.carrying(pile, GRAVITY * (structure.mass + structure.cap_mass))
        moment = np.abs(total) * sideways
        if not sideways:
            most = least = most - total  # the record is upward
        elif cases.piles.columns > 1:
            rocking = np.abs(synthesis.from_rest(group.down(pile, from_cap + from_mass, False)[1]))
            most, least = most + rocking, least - rocking
        flexure = moment / cases.section_modulus
        histories = {
            "displacement": np.abs(synthesis.from_rest(free[0] + held[0] + carried[0])),
            "compression": most,
            "pull": -least,
            "moment": moment,
            "stress": np.maximum(most, -least) / cases.area + flexure,
            "tension": np.maximum(flexure - least / cases.area, 0.0),
            "kinematic": np.abs(by_ground),
            "inertial": np.abs(by_mass),
            "total": np.abs(total),
        }
        return {name: history.max(axis=1) for name, history in histories.items()}

    x, y = positions(cases.piles)
    each = [
        peaks(int(pile)) for pile in np.flatnonzero((x >= 0) & (y >= 0))
    ]  # the rest mirror them
    worst: dict[str, Array] = {
        name: np.max([pile[name] for pile in each], axis=0) for name in each[0]
    }
    surface, beside_head = synthesis.from_rest(field)
    parts = Parts(
        free_field=surface,
        kinematic=synthesis.from_rest(kinematic[:, 0, 0]),
        inertial=synthesis.from_rest(inertial[:, 0, 0]),
        kinematic_force=worst["kinematic"],
        inertial_force=worst["inertial"],
        total_force=worst["total"],
    )
    shaken = Shaken(
        head=parts.total,
        relative=parts.total - beside_head,
        displacement=worst["displacement"],
        compression=worst["compression"],
        least_axial=-worst["pull"],
        moment=worst["moment"],
        stress=worst["stress"],
        tension=worst["tension"],
        drift=None if drift is None else float(np.abs(synthesis.from_rest(drift)).max()),
        slipped=False,
        energy_error=None,
    )
    return shaken, parts
