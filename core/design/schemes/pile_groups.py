"""The pile groups that could stand under a building's columns, and what each would cost.

Every check is that of `design/piles`, put to arrays of loads. Units are m and kN.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from typing import Any, Self

import numpy as np
from scipy.spatial import KDTree

from ...codes.combinations import Loading
from ...model.cases import Array, Profile
from ...model.choices import Rates
from ...model.footing import Actions
from ...model.piles import USUAL_SPACING
from ...model.project import Design
from ...piles.cases import PileCases, need_piles
from ..joined.loads import Summed, Together, service_loads, summed
from ..joined.plans import TOUCHING
from ..piles.assess import PileAssessment
from ..piles.design import CAP_STEEL, PILE_STEEL
from ..quantities import Quantities
from ..schedule.site import Site

_SIDES = range(1, 13)
ROWS, COLUMNS = np.array([(r, c) for r in _SIDES for c in _SIDES if abs(r - c) <= 1]).T
_CELLS = 200_000  # loads times groups that are checked at a time
_CROWDED = 1.5  # on the cost of a cap that would reach its neighbour's


@dataclass(frozen=True)
class Under(PileAssessment):
    """Groups under `actions` that may be arrays, or under each of some `given` rows."""

    actions: Any = None
    given: Sequence[Loading] = ()

    @cached_property
    def load(self) -> Actions:
        return Actions(*self.actions)

    @cached_property
    def combinations(self) -> list[PileAssessment]:
        found = [PileAssessment(self.design, self.cases, each) for each in self.given]
        return [_sharing(each, self) for each in found]

    @property
    def quantities(self) -> Quantities:
        """With arrays for its amounts."""
        cases, piles, cap = self.cases, self.pile_volume, self.cap_volume
        dug = cases.cap_width * cases.cap_length * np.maximum(cases.head, cases.cap_thickness)
        steel = PILE_STEEL * piles + CAP_STEEL * cap
        amounts: list[Any] = [piles + cap, steel, dug, cases.cap_thickness, piles]
        return Quantities(*amounts)


def _sharing(state: PileAssessment, other: PileAssessment) -> PileAssessment:
    """No load enters the capacities, so they are worked out once."""
    vars(state).update(capacity=other.capacity, group=other.group)
    return state


def pile_cases(design: Design, diameter: Any, length: Any, layout: Any = slice(None)) -> PileCases:
    """At the usual spacing, in some of the layouts of `ROWS` and `COLUMNS`."""
    sizes = diameter, length, ROWS[layout], COLUMNS[layout], np.round(USUAL_SPACING * diameter, 6)
    return PileCases(Profile.of(design.ground), need_piles(design), *sizes)


@dataclass(frozen=True)
class Caps:
    """The columns under each cap, and their loads about its service resultant."""

    site: Site
    members: Sequence[Array]
    resultants: Array
    reaches: Array  # from the resultant to the farthest face of a column, each way
    loadings: Sequence[Summed]

    @classmethod
    def of(cls, site: Site, members: Sequence[Array], loads: Sequence[Together]) -> Self:
        counts, columns = list(map(len, members)), np.concatenate(members)
        starts, owner = np.cumsum(counts) - counts, np.arange(len(counts)).repeat(counts)
        weights = np.maximum(service_loads(loads)[columns], 1e-9)[:, None]
        resultants = np.add.reduceat(weights * site.positions[columns], starts)
        resultants /= np.add.reduceat(weights, starts)
        offsets = (site.positions[columns] - resultants[owner]).round(6)
        reaches = np.maximum.reduceat(np.abs(offsets) + site.columns[columns] / 2, starts)
        each = (own.of_columns(columns).swayed(offsets) for own in loads)
        sums = [summed(own, counts, offsets, np.zeros(len(counts))) for own in each]
        # An analysis program's export gives zero as rounding noise.
        sums = [replace(own, actions=own.actions.round(3)) for own in sums]
        return cls(site, members, resultants, reaches, sums)

    def __len__(self) -> int:
        return len(self.members)

    def extreme(self, score: Any, settling: bool = False) -> Array:
        """For each cap, the greatest of a function of its rows of actions."""
        found = np.full(len(self), -np.inf)
        for each in self.loadings:
            if not settling or "settlement" in each.state.checks:
                np.maximum.at(found, each.column, score(each.about(np.zeros(2)).actions))
        return found

    @cached_property
    def service(self) -> Array:
        """The greatest load that settles each."""
        return np.asarray(np.maximum(self.extreme(lambda a: a[:, 0], settling=True), 0.0))

    @cached_property
    def shear(self) -> Array:
        return self.extreme(lambda actions: np.hypot(*actions[:, 3:].T))

    def hardest(self, caps: Array) -> list[Summed]:
        """Of some caps: in each state, the rows that press, lift, turn and push each the most."""
        found = []
        for each in self.loadings:
            actions = each.about(np.zeros(2)).actions.reshape(-1, len(self), 5)[:, caps]
            vertical, turning = actions[..., 0], actions[..., 1:3].sum(axis=-1)
            scores = [sign * vertical + lever * turning for sign in (1, -1) for lever in (0, 1)]
            scores += [*np.moveaxis(actions[..., 1:], -1, 0) + 1e-6 * vertical]
            lines = np.array([score.argmax(axis=0) for score in scores])
            found.append(each.rows(np.unique(lines * len(self) + caps)))
        return found

    def set_back(self, caps: Array, width: Array, length: Array) -> list[Array]:
        """From the resultants of some caps to their centres, along X and Y, by cap and size."""
        shape, shifts = (-1, *(1,) * np.ndim(width * length)), []
        for axis, side in enumerate((width, length)):
            low, high = (each - self.resultants[caps, axis] for each in self.site.boundary[:, axis])
            low, high = low.reshape(shape) + side / 2, high.reshape(shape) - side / 2
            shifts.append(np.where(low <= high + TOUCHING, np.clip(0.0, low, high), np.inf))
        return shifts

    def utilisation(self, state: Under, caps: Array, loadings: Sequence[Summed]) -> Array:
        """By each of the rising `caps`, whose rows `loadings` hold, and by the groups of `state`.

        It is infinite where a cap does not fit, or a moment acts across a single line of piles.
        """
        cases = state.cases
        shape = np.broadcast_shapes(*map(np.shape, (cases.diameter, cases.length, cases.rows)))
        used, laid = np.zeros((len(caps), *shape)), (-1, *(1,) * len(shape))
        sides, lines = (
            (cases.cap_width + used[0], cases.cap_length + used[0]),
            (cases.columns, cases.rows),
        )
        shifts = self.set_back(caps, *sides)
        for side, reach, shift in zip(sides, self.reaches[caps].T, shifts, strict=True):
            used[np.isinf(shift) | (side < 2 * reach.reshape(laid) - TOUCHING)] = np.inf
        shifts = [np.where(np.isinf(shift), 0.0, shift) for shift in shifts]
        pushed: dict[tuple[bool, ...], Array] = {}
        for rows in _runs(loadings, max(_CELLS // used[0].size, 1)):
            place, vertical = np.searchsorted(caps, rows.column), rows.actions[:, 0].reshape(laid)
            moments = [
                np.abs(rows.leaning[:, a].reshape(laid) - vertical * shifts[a][place]).round(3)
                + rows.actions[:, 1 + a].reshape(laid)
                for a in (0, 1)
            ]
            braced = [moment * (count > 1) for moment, count in zip(moments, lines, strict=True)]
            each = Under(state.design, cases, rows.rows(slice(1)), (vertical, *braced))
            checks = _sharing(each, state).own_checks()
            own = reduce(np.maximum, (check.utilisation for check in checks))
            own = np.where((braced[0] < moments[0]) | (braced[1] < moments[1]), np.inf, own)
            if any(ways := tuple(map(bool, rows.actions[0, 3:]))):
                if ways not in pushed:
                    probe = Under(state.design, cases, None, (0.0, 0.0, 0.0, *map(float, ways)))
                    pushed[ways] = cases.count * probe.lateral.load / state.safety_factor
                shear = np.hypot(*rows.actions[:, 3:].T).reshape(laid)
                own = np.maximum(own, shear / np.maximum(pushed[ways], 1e-9))
            np.maximum.at(used, place, own)
        return used

    def costs(self, state: Under, caps: Array, rates: Rates) -> Array:
        """To choose by. The volume decides where the rates do not."""
        amounts, cases = state.quantities, state.cases
        cost = np.asarray(amounts.cost(rates) + 1e-6 * amounts.concrete)
        room = np.full(len(caps), np.inf)
        if len(self) > 1 and self.site.placed.all():
            room = KDTree(self.resultants).query(self.resultants[caps], 2, p=np.inf)[0][:, 1]
        side = np.maximum(cases.cap_width, cases.cap_length)
        return np.asarray(
            cost * np.where(side > room.reshape(-1, *(1,) * cost.ndim), _CROWDED, 1.0)
        )


def _runs(loadings: Sequence[Summed], most: int) -> Iterator[Summed]:
    """Rows that share the factor on the cap's weight and the ways of their shears."""
    for each in loadings:
        keys = np.column_stack([each.weights[:, 0], each.actions[:, 3:] != 0])
        kinds = np.unique(keys, axis=0, return_inverse=True)[1].ravel()
        for kind in np.unique(kinds):
            rows = np.flatnonzero(kinds == kind)
            yield from (each.rows(rows[at : at + most]) for at in range(0, len(rows), most))
