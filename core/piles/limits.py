"""The forces at which the springs of a pile slip."""

from dataclasses import dataclass

import numpy as np

from ..model.cases import Array
from ..model.ground import WATER_UNIT_WEIGHT
from .capacity import still_capacity
from .foundation import Foundation
from .group import group_capacity
from .lateral import shadowing
from .resistance import Strength, lateral_pressure, unit_friction


@dataclass(frozen=True)
class Limits:
    """In kN, at each node of one pile in its group. `pull` includes the pile's effective weight."""

    lateral: Array
    push: Array
    pull: Array
    tip: float

    @property
    def bearing(self) -> float:
        """The load at which the pile plunges."""
        return float(self.push.sum() + self.tip)


def spring_limits(foundation: Foundation) -> Limits:
    """The static method's resistances, with the contact's own friction as a further cap in clay."""
    cases, column, piles = foundation.cases, foundation.column, foundation.cases.piles
    stresses = cases.profile.effective_stress(foundation.middles)
    lateral, push, pull = np.zeros((3, *stresses.shape))
    for index, stratum in enumerate(column.strata):
        strength, stress = Strength.of(stratum), stresses[:, index]
        friction = unit_friction(strength, stress, piles)
        contact: Array | float = np.inf
        if piles.interface_friction is not None and strength.phi is None:
            at_rest = column.poisson[index] / (1 - column.poisson[index])
            contact = piles.interface_friction * (piles.earth_pressure or at_rest) * stress
        push[:, index] = np.minimum(friction.push, contact)
        pull[:, index] = np.minimum(friction.pull, contact)
        depth_ratio = foundation.middles[:, index] / cases.diameter
        lateral[:, index] = lateral_pressure(strength, stress, depth_ratio)

    def at_nodes(per_metre: Array) -> Array:
        return np.asarray((foundation.within * per_metre).sum(axis=1))

    capacity = still_capacity(cases)
    efficiency = float(group_capacity(cases, capacity).efficiency)
    buoyancy = WATER_UNIT_WEIGHT * (foundation.middles > cases.profile.water_depth)
    weight = cases.area * (piles.unit_weight - buoyancy)
    return Limits(
        lateral=at_nodes(shadowing(cases, cases.columns) * cases.diameter * lateral),
        push=at_nodes(efficiency * cases.perimeter * push),
        pull=at_nodes(np.maximum(efficiency * cases.perimeter * pull + weight, 0.0)),
        tip=efficiency * float(capacity.tip),
    )
