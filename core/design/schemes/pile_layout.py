"""A building on piles of one length: the group under each cap, and the settlement of the whole."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...codes.combinations import Loading
from ...model.cases import Array
from ...model.choices import Rates
from ...model.footing import Actions
from ...model.project import Design
from ...model.working import Check
from ...piles.cases import need_piles
from ..joined.loads import Together
from ..joined.plans import linked, members_of, overlapping
from ..schedule.neighbours import Neighbourhood, settlement_among
from ..schedule.site import Site
from ..schedule.sizes import NO_SIZE, least_sizes
from .pile_groups import COLUMNS, ROWS, Caps, Under, pile_cases
from .pile_sizes import Option

_MOST_JOINS, _MOST_ROUNDS = 4, 8
_MOST_COST = 2.25  # of a group that grows to settle less, over the least that is strong enough
_COUNTS = ROWS * COLUMNS
_ALIKE = 0.9  # of a failing cap's load: those of its kind with as much take the next group too


class PileLayout:
    """Each cap takes the cheapest group that is strong enough, and a larger one if that helps.

    A `kind` of group is a diameter's place times the number of layouts, plus a layout's. Each cap
    ranks the kinds by cost in `order`, and has the one at `rank`; `NO_SIZE` where none will do.
    Only a layout that is `thorough` has the checks that are slow, such as the piles' bending.
    """

    def __init__(
        self,
        design: Design,
        site: Site,
        loads: Sequence[Together],
        option: Option,
        rates: Rates,
        thorough: bool,
    ) -> None:
        self.design, self.site, self.option, self.rates = design, site, option, rates
        self.thorough = thorough
        self.diameters = np.array(option.diameters)
        self.grid = Under(design, pile_cases(design, self.diameters[:, None], option.length))
        self._full: dict[tuple[bytes, int], Under] = {}
        self.stress: Array | None = None
        self._neighbours: Neighbourhood | None = None
        count, joins = len(site.ids), np.zeros((0, 2), dtype=int)
        for _ in range(_MOST_JOINS):
            self.caps = Caps.of(site, members_of(linked(count, joins), np.arange(count)), loads)
            self._rank()
            self._settle()
            if thorough:
                self._confirm()
            if not len(clashes := self.overlaps()):
                break
            firsts = np.array([own[0] for own in self.caps.members])
            joins = np.r_[joins, firsts[clashes]]
        self._add_stress()
        self.settlement = self._settlement(self.rank)

    def kinds(self, rank: Array | None = None) -> Array:
        rank = self.rank if rank is None else rank
        return np.where(rank == NO_SIZE, NO_SIZE, self.order[np.arange(len(rank)), rank])

    def of_kinds(self, values: Array | float) -> Array:
        """Something of the grid's groups, for each cap."""
        return np.broadcast_to(values, (len(self.diameters), len(ROWS))).ravel()[self.kinds()]

    def plans(self) -> Array:
        """Rows of `Plan`, for the caps."""
        cases, every = self.grid.cases, np.arange(len(self.caps))
        sides = np.column_stack([self.of_kinds(cases.cap_width), self.of_kinds(cases.cap_length)])
        low, high = self.site.boundary
        centres = np.minimum(np.maximum(self.caps.resultants, low + sides / 2), high - sides / 2)
        return np.column_stack([centres, sides, 0.0 * every])

    @property
    def placed(self) -> Array:
        """Whether each cap has a group, and a place."""
        return np.asarray(
            (self.rank != NO_SIZE) & self.site.placed[[m[0] for m in self.caps.members]]
        )

    def overlaps(self) -> Array:
        placed = np.flatnonzero(self.placed)
        return np.asarray(placed[overlapping(self.plans()[placed])])

    def in_full(self, cap: int) -> Under:
        """One cap's group under its hardest combinations, for all the checks of a pile group."""
        kind = int(self.kinds()[cap])
        if (key := (self.caps.members[cap].tobytes(), kind)) not in self._full:
            diameter, layout = float(self.diameters[kind // len(ROWS)]), kind % len(ROWS)
            sizes = {"diameter": diameter, "length": self.option.length}
            sizes |= {"rows": int(ROWS[layout]), "columns": int(COLUMNS[layout])}
            load = max(float(self.caps.service[cap]), 1e-3)
            piles = need_piles(self.design).changed(**sizes)
            design = self.design.changed(piles=piles, load={"dead": load})
            shift = self.plans()[cap, :2] - self.caps.resultants[cap]
            rows: list[Loading] = []
            for each in self.caps.hardest(np.array([cap])):
                moved = each.about(shift)
                moved = replace(moved, actions=moved.actions.round(3))
                rows += [moved.rows(slice(n, n + 1)) for n in range(len(moved))]
            cases = pile_cases(design, diameter, self.option.length, layout)
            cases = replace(cases, rows=piles.rows, columns=piles.columns)
            self._full[key] = Under(design, cases, None, Actions(load), rows)
        return self._full[key]

    def hardest_of_each_kind(self) -> list[int]:
        """The caps that are the most used, and the most pushed sideways."""
        kinds, used, found = self.kinds(), self.utilisation, set()
        for kind in np.unique(kinds[kinds != NO_SIZE]):
            own = np.flatnonzero(kinds == kind)
            found |= {
                int(own[(score[own] + 1e-6 * used[own]).argmax()])
                for score in (used, self.caps.shear)
            }
        return sorted(found)

    def strength_checks(self, cap: int) -> list[Check]:
        return [check for check in self.in_full(cap).checks if check.name != "Settlement"]

    @property
    def utilisation(self) -> Array:
        """Of each cap's piles in strength."""
        return np.asarray(self.used[np.arange(len(self.rank)), self.kinds()])

    def _rank(self) -> None:
        every = np.arange(len(self.caps))
        self.used = self.caps.utilisation(self.grid, every, self.caps.loadings).reshape(
            len(every), -1
        )
        costs = self.caps.costs(self.grid, every, self.rates).reshape(self.used.shape)
        costs = np.where(self.used <= 1, costs, np.inf)
        self.order, ranked = costs.argsort(axis=1), np.sort(costs, axis=1)
        self.last = np.isfinite(ranked).sum(axis=1) - 1
        self.affordable = np.minimum(
            (ranked <= _MOST_COST * ranked[:, :1]).sum(axis=1) - 1, self.last
        )
        self.rank, self._neighbours = np.minimum(self.last, 0), None

    def _confirm(self) -> None:
        """Bending and deflection are slow to check, so only each kind's hardest caps have them."""
        for _ in range(_MOST_ROUNDS):
            kinds, used, shear = self.kinds(), self.utilisation, self.caps.shear
            wanted = np.zeros(len(kinds))  # piles of the same diameter
            for cap in self.hardest_of_each_kind():
                if failed := [c for c in self.strength_checks(cap) if not c.passes]:
                    own = kinds == kinds[cap]
                    measure = shear if 0 < shear[cap] == shear[own].max() else used
                    over = min(max(float(check.utilisation) for check in failed), _MOST_COST)
                    share = over * measure / max(measure[cap], 1e-9)
                    fails = own & (share >= min(_ALIKE * over, 1.0))
                    count = _COUNTS[kinds[cap] % len(ROWS)]
                    wanted = np.maximum(wanted, fails * count * np.maximum(share, 1.0))
            if not (more := (wanted > 0) & (self.rank < self.last)).any():
                return
            # A pile's share falls with their number, so groups with too few are passed over.
            diameters, layouts = np.divmod(self.order, len(ROWS))
            few = (diameters == kinds[:, None] // len(ROWS)) & (_COUNTS[layouts] < wanted[:, None])
            later = (np.arange(few.shape[1]) > self.rank[:, None]) & ~few
            self.rank = np.where(
                more, later.argmax(axis=1).clip(self.rank + 1, self.last), self.rank
            )

    def _settle(self) -> None:
        """If no larger group would settle little enough, the building is settling as a whole."""
        limit = self.design.criteria.settlement_limit
        for _ in range(3):
            self._add_stress()
            grown = least_sizes(
                lambda rank: (rank != NO_SIZE) & ~(self._settlement(rank) > limit),
                self.rank,
                self.affordable,
            )
            if np.all(grown <= self.rank):
                return
            self.rank = np.maximum(self.rank, grown)

    def _add_stress(self) -> None:
        """Each group loads the ground through its equivalent raft, all taken at one level."""
        placed, raft, self.stress = self.placed, self.grid.raft, None
        if placed.sum() < 2:
            return
        if self._neighbours is None:
            caps = Under(self.design, self.grid.cases, None, (0.0,)).vertical
            loads = np.maximum(self.caps.service + self.of_kinds(caps), 0.0)[placed]
            thickness = self.design.ground.bottom - float(np.min(raft.depth))
            self._neighbours = Neighbourhood.of(self.plans()[placed, :2], loads, thickness)
        self.stress = np.zeros((len(placed), len(self._neighbours.depths)))
        sides = (self.of_kinds(side)[placed] for side in (raft.width, raft.length))
        self.stress[placed] = self._neighbours.stress(*sides)

    def _settlement(self, rank: Array) -> Array:
        """In mm; NaN where there is no group, or no ground that settles."""
        found, kinds = np.full(len(rank), np.nan), self.kinds(rank)
        for place, diameter in enumerate(self.diameters.tolist()):
            every = np.flatnonzero((kinds != NO_SIZE) & (kinds // len(ROWS) == place))
            for own in (every[at : at + 1024] for at in range(0, len(every), 1024)):
                cases = pile_cases(
                    self.design, diameter, self.option.length, kinds[own] % len(ROWS)
                )
                state = Under(self.design, cases, None, (self.caps.service[own],))
                if not state.response.parts:
                    continue
                if self.stress is None or self._neighbours is None:
                    found[own] = state.settlement
                    continue
                raft = replace(state.raft_cases, depth=float(np.min(state.raft.depth)))
                added = self._neighbours.depths, self.stress[own]
                among = settlement_among(raft, state.response, state.raft_pressure, *added)
                found[own] = among + state.shortening
        return found
