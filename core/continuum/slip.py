"""A pile pushed or pulled at rest, with friction on its shaft and no tension at its tip.

Soil and pile stay elastic, so both are condensed to the slips between them and to the head.
"""

from dataclasses import dataclass
from typing import Literal, Self

import numpy as np
from scipy import sparse

from ..model.cases import Array
from ..piles.limits import Limits
from ..piles.stepping import System, creep
from .elements import Matrix
from .model import Model

_RIGID = 1e3  # a contact that holds, over the stiffness of the head
_POINTS = 121


@dataclass(frozen=True)
class Interface:
    """The stiffness of the slip at each node of the shaft, of that under the tip, and of the head.

    `bounds` are the depths between which each of the shaft's nodes takes its friction.
    """

    bounds: Array
    stiffness: Array

    @classmethod
    def of(cls, model: Model) -> Self:
        grid, rows, radius = model.grid, model.rows, 2 * model.rings
        shaft = grid.slots[2 * rows.start : 2 * rows.stop, radius, 2]
        tip = grid.slots[2 * rows.stop, : radius + 1, 2]
        which = np.append(np.arange(len(shaft)), np.full(len(tip), len(shaft)))
        shape = grid.slots.size, len(shaft) + 1
        slips = Matrix((np.ones(len(which)), (np.append(shaft, tip), which)), shape)
        # The freedoms are the pile's, and the soil against it lags by the slips. Under a tip on the
        # rigid base they are the base's, so there the pile moves ahead instead.
        on_rock = (np.arange(shape[1]) == len(shaft)) & (rows.stop == len(grid.z) - 1)
        ahead = slips @ sparse.diags_array(1.0 * on_rock)
        behind = ahead - slips
        pile, soil = model.pile[0], model.intact[0] - model.displaced[0]
        loads = (model.freedoms.T @ (pile @ ahead + soil @ behind)).toarray()
        own = (ahead.T @ pile @ ahead + behind.T @ soil @ behind).toarray()
        found = model.solver(0.0)(np.hstack([loads, model.unit_loads]))
        drag, head = found[-1, :-1], found[-1, -1]
        stiffness = np.outer(np.append(drag, 1.0), np.append(drag, 1.0)) / head
        stiffness[:-1, :-1] += own - loads.T @ found[:, :-1]
        edges = grid.z[rows.start : rows.stop + 1]
        # A quadratic element gives a sixth of an even friction to each end.
        inner = edges[:-1, None] + np.diff(edges)[:, None] * np.array([1, 5]) / 6
        return cls(np.concatenate([edges[:1], inner.ravel()[:-1], edges[-1:]]), stiffness)

    def curve(self, limits: Limits, push: Literal["push", "pull"]) -> tuple[Array, Array]:
        """The head's movement in m and its load in kN, until all has slipped."""
        most = np.append(limits.push, limits.tip) if push == "push" else np.append(limits.pull, 0.0)
        stiffness, count = self.stiffness, len(self.stiffness)
        # With every contact at its limit the pile slides freely; the last to slip sets the reach.
        slips = np.linalg.solve(stiffness[:-1, :-1], -most)
        reach = max(-1.2 * float(slips.min()), 1e-4)
        free = np.append(most, np.inf)
        system = System(
            stiffness=Matrix(stiffness),
            mass=np.zeros(count),
            links=sparse.eye_array(count, format="csr"),
            spring=_RIGID * np.maximum(np.diag(stiffness), stiffness[-1, -1]),
            dashpot=np.zeros(count),
            lower=-free,
            upper=free,
            gap=np.zeros(count, dtype=bool),
        )
        jack = np.zeros((_POINTS, count))
        jack[:, -1] = reach * np.linspace(0, 1, _POINTS) ** 1.5
        history = creep(system, np.zeros(count), jack)
        return history.displacement[:, -1], -history.force[:, -1]
