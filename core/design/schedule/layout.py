"""Every column's footing in plan: pads, joined where they overlap and set back at the boundary.

Footings only ever grow and join, so the search ends.
"""

from copy import copy
from dataclasses import replace

import numpy as np

from ...model.cases import Array, Cases
from ...model.project import Design
from ...settlement.selection import chosen_methods
from ..joined.loads import service_loads
from ..joined.plans import NO_BOUNDARY, crosses, linked, members_of, overlapping
from ..joined.straps import LONGEST, Straps, carrying, strapped
from ..sizing import plan_candidates
from .bases import Bases
from .combining import Combined
from .neighbours import Neighbourhood, nearest_neighbours
from .site import Site
from .sizes import NO_SIZE, Trials, grouped, least_sizes

ALONE = -1
_MOST_ROUNDS, _MOST_RETRIES, _HEADROOM = 5, 2, 1.02
_MOST_AREA = 12.0  # of a joined footing, over that of the pads that it replaces
_MOST_GROWTH = 1.5  # of a side, for the neighbours' sake


class Layout:
    """Sizes each footing alone. Then adds its neighbours' stress, and lets it grow until it passes.

    `needed` and `sizes` are each column's pad, before and after grouping into types. Columns that
    share a footing have one label in `group`; the footings are `bases`, at the sizes `steps`.
    """

    def __init__(self, design: Design, site: Site, combined: Combined, most_types: int) -> None:
        self.design, self.site, self.combined, self.most_types = design, site, combined, most_types
        self.pads = Trials(design, *plan_candidates(design), combined.ground)
        count, actions = len(site.ids), self.pads.actions
        self.carries = np.isin(np.arange(count), self.pads.column[actions.any(axis=1)])
        self.heaviest = np.zeros(count)
        np.maximum.at(self.heaviest, self.pads.column, actions[:, 0] * self.pads.settles)
        self.last = np.full(count, len(self.pads.widths) - 1)
        self.needed = least_sizes(self.pads.passes, np.where(self.carries, 0, NO_SIZE), self.last)
        self.sizes, self.straps = self.needed, Straps.none()
        self.group = np.full(count, 0 if site.as_one else ALONE)
        self.bases: Bases | None = None
        self.steps = np.zeros(0, dtype=int)
        self.surplus = np.zeros(count)  # kPa; see `weighing`
        self._hung = np.zeros(count)
        self._squared = np.zeros(count, dtype=bool)
        self._found: dict[bytes, tuple[int, bool]] = {}  # by members: a size, and if it passed
        self._neighbourhood: tuple[bytes, Neighbourhood] | None = None
        self._arrange()
        self._allow_for_neighbours()

    @classmethod
    def found(cls, design: Design, site: Site, combined: Combined, most_types: int) -> "Layout":
        """Close footings that settle too much are joined too, where that cures them."""
        layout = cls(design, site, combined, most_types)
        for _ in range(_MOST_RETRIES if layout.pads.stress is not None else 0):
            failing = layout._failing()
            pairs = layout._overlaps(layout.needed, _MOST_GROWTH)
            if not len(pairs := pairs[failing[pairs].any(axis=1)]):
                break
            other = layout._with(pairs)
            cured = ~other._failing()[pairs[:, 0]]
            if cured.any() and not cured.all():
                other = layout._with(pairs[cured])
            if other._failing().sum() >= failing.sum():
                break
            layout = other
        return layout

    def weighing(self, surplus: Array, hung: Array, resize: bool) -> "Layout":
        """With each column's joined footing heavier than the soil by at least so many kPa.

        `hung` is the least weight of straps at each column, in kN.
        """
        other = copy(self)
        other.surplus, other._hung = np.maximum(self.surplus, surplus), np.maximum(self.hung, hung)
        if resize:
            return other._with(np.zeros((0, 2), dtype=int))
        other._load_pads()
        if (bases := self.bases) is not None:
            weighed = other._bases_on(self.site, list(bases.members))
            other.bases = replace(weighed, depths=bases.depths, stress=bases.stress)
        return other

    @property
    def hung(self) -> Array:
        """The straps' weight that each column's footing carries, in kN."""
        ends = np.r_[self.straps.outer, self.straps.inner]
        return np.asarray(self._hung * np.isin(np.arange(len(self._hung)), ends))

    def _with(self, pairs: Array) -> "Layout":
        other = copy(self)
        other.group, other._squared = self.group.copy(), self._squared.copy()
        other._found, other.pads = dict(self._found), replace(self.pads, stress=None)
        other._join(pairs)
        other._arrange()
        other._allow_for_neighbours()
        return other

    def _failing(self) -> Array:
        """Whether each column's footing fails."""
        failing = ~self.pads.passes(self.sizes)
        if self.bases is not None:
            for own, passes in zip(self.bases.members, self.bases.passes(self.steps), strict=True):
                failing[own] = not passes
        return failing

    @property
    def single(self) -> Array:
        """Whether each column has a pad of its own."""
        return np.asarray((self.group == ALONE) & (self.needed != NO_SIZE))

    @property
    def founded(self) -> Array:
        """Whether each column has a place on the plan, and a footing."""
        return np.asarray(self.site.placed & (self.single | (self.group != ALONE)))

    @property
    def centres(self) -> Array:
        """Of each column's pad."""
        return np.asarray(self.site.positions + self.straps.shifts(self.site.positions))

    def sides(self, sizes: Array) -> Array:
        return np.column_stack([self.pads.widths[sizes], self.pads.lengths[sizes]])

    def _arrange(self) -> None:
        while self._set_back() or self._size_bases() or self._join(self._overlaps(self.needed)):
            pass
        self.sizes = self._typed()

    def _join(self, pairs: Array) -> bool:
        """Put each pair of columns on one footing. Says whether there were any."""
        if not len(pairs):
            return False
        joined = np.flatnonzero(self.group != ALONE)
        kept = [np.column_stack([own[:-1], own[1:]]) for own in members_of(self.group, joined)]
        labels = linked(len(self.group), np.concatenate([pairs, *kept]))
        joined = np.union1d(joined, pairs)
        self.group[joined] = labels[joined]
        return True

    def _plans(self, sizes: Array) -> tuple[Array, Array, int]:
        """Rows of `Plan`, a column of each, and how many of them, from the first, are pads."""
        pads = np.flatnonzero(self.single & self.site.placed)
        plans = np.column_stack([self.centres[pads], self.sides(sizes[pads]), 0.0 * pads])
        if self.bases is None:
            return plans, pads, len(pads)
        firsts = [own[0] for own in self.bases.members]
        return np.r_[plans, self.bases.plans(self.steps)], np.r_[pads, firsts], len(pads)

    def _overlaps(self, sizes: Array, growth: float = 1.0) -> Array:
        """Pairs of columns whose footings overlap, or would if the pads' sides grew by a factor."""
        plans, columns, pads = self._plans(sizes)
        plans[:pads, 2:4] *= growth
        circles = (np.arange(len(plans)) < pads) & (self.design.need_footing().shape == "circle")
        return np.asarray(columns[overlapping(plans, circles)])

    def _crossing(self, sizes: Array) -> Array:
        plans = np.column_stack([self.site.positions, self.sides(sizes), np.zeros(len(sizes))])
        return np.asarray(crosses(plans, self.site.boundary) & self.single)

    def _set_back(self) -> bool:
        """Strap the pads that cross the boundary, or else join them. Says if anything moved."""
        site, sides = self.site, self.sides(self.needed)
        if not site.bounded:
            return False
        founded, rows, unstrapped = np.flatnonzero(self.founded), [], []
        nearest = founded[nearest_neighbours(site.positions[founded])]
        for column in np.flatnonzero(self._crossing(self.needed)).tolist():
            others = nearest[np.searchsorted(founded, column)]
            found = self.design.need_footing().shape != "circle" and strapped(
                column, sides[column], site.columns[column], site.positions, others, site.boundary
            )
            if found:
                rows += [(column, *strap) for strap in zip(*found, strict=True)]
                continue
            other = self._inward(np.array([column]), sides[column] / 2)[0]
            # A slab to one that is far off on the diagonal would cover those between them.
            between = np.abs(site.positions[other] - site.positions[column]).prod()
            sprawls = between > sides[[column, other]].prod(axis=1).sum()
            unstrapped.append((column, column if sprawls else other))
        if self._join(np.array(unstrapped, dtype=int)):
            return True
        self.straps = Straps(*map(np.array, zip(*rows, strict=True))) if rows else Straps.none()
        self._load_pads()
        pairs = np.column_stack([self.straps.outer, self.straps.inner])
        trying = np.isin(np.arange(len(sides)), pairs) & self.single
        alone = replace(self.pads, stress=None)
        grown = least_sizes(alone.passes, np.where(trying, self.needed, NO_SIZE), self.last)
        grew, self.needed = np.any(grown > self.needed), np.maximum(self.needed, grown)
        return self._join(pairs[(trying & (grown == NO_SIZE))[pairs].any(axis=1)]) or bool(grew)

    def _load_pads(self) -> None:
        added = self.straps.on_pads(self.combined.together, self.hung) if len(self.straps) else ()
        self.pads = replace(self.pads, loadings=[*self.combined.ground, *added])

    def _inward(self, members: Array, reach: Array) -> Array:
        """For each of some columns, the nearest other that lies away from the boundary, or itself.

        The boundary counts on the sides where it is within `reach` of them.
        """
        positions, (low, high) = self.site.positions, self.site.boundary
        own = positions[members]
        way = 1.0 * (own.min(axis=0) - low < reach) - (high - own.max(axis=0) < reach)
        others = np.setdiff1d(np.flatnonzero(self.founded), members)
        found = members.copy()
        for place, here in enumerate(own if len(others) else ()):
            spans = positions[others] - here
            apart = np.hypot(*spans.T)
            inward = (spans @ way > 0.3 * apart) | (not way.any())
            fits = inward & (apart <= LONGEST)
            found[place] = (
                others[np.where(fits, apart, np.inf).argmin()] if fits.any() else members[0]
            )
        return found

    def _bases_on(self, site: Site, members: list[Array]) -> Bases:
        loads = self.combined.together
        service = service_loads(loads)
        if np.any(self.group[self.straps.inner] != ALONE):
            loads = carrying(loads, self.hung)
            loads = [*loads, *map(self.straps.relieving, loads)]
        return Bases.under(self.design, site, members, loads, service, self._squared, self.surplus)

    def _size_bases(self) -> bool:
        """Size the joined footings. Says whether the boundary makes any turn, or take more in."""
        members = members_of(self.group, np.flatnonzero(self.group != ALONE))
        if not members:
            return False
        self.bases = bases = self._bases_on(self.site, members)
        pads = self.sides(np.where(self.needed == NO_SIZE, self.last, self.needed)).prod(axis=1)
        areas = np.array([pads[own].sum() for own in members])
        last = bases.size_for(_MOST_AREA * np.maximum(areas, bases.widths * bases.lengths))
        before, passed = np.array([self._found.get(own.tobytes(), (0, True)) for own in members]).T
        found = least_sizes(bases.passes, np.where(passed, before, NO_SIZE), last)
        # One that cannot pass keeps the area of its pads, and is reported as it fails.
        failing = found == NO_SIZE
        self.steps = np.where(failing, bases.size_for(areas), found)
        crossing = crosses(bases.plans(self.steps), self.site.boundary) & (bases.angles != 0)
        for own, step, fails, turn in zip(members, self.steps, failing, crossing, strict=True):
            self._squared[own] |= turn
            self._found[own.tobytes()] = (0, True) if turn else (step, not fails)
        if crossing.any():
            return True
        hemmed = failing & (passed == 1) & bases.confined(last).any(axis=1)
        if not (self.site.bounded and hemmed.any()):
            return False
        free = self._bases_on(replace(self.site, boundary=NO_BOUNDARY), members)
        sizes = least_sizes(free.passes, np.where(hemmed, 0, NO_SIZE), last)
        reaches, pairs = free.plans(sizes)[:, 2:4] / 2, [np.zeros((0, 2), dtype=int)]
        for n in np.flatnonzero(sizes != NO_SIZE):
            reach = reaches[n] * bases.confined(last)[n]
            pairs.append(np.column_stack([members[n], self._inward(members[n], reach)]))
        more = np.concatenate(pairs)
        return self._join(more[self.group[more[:, 0]] != self.group[more[:, 1]]])

    def _typed(self) -> Array:
        """A pad keeps its own size if its type's would fail, overlap or cross the boundary."""
        own, pads = np.where(self.single, self.needed, NO_SIZE), self.pads
        plain = own.copy()
        plain[self.straps.outer] = NO_SIZE
        sizes = np.maximum(grouped(plain, pads.widths * pads.lengths, self.most_types), own)
        failing = ~pads.passes(np.where(sizes == own, NO_SIZE, sizes)) & (sizes != own)
        keeps = pads.passes(np.where(failing, own, NO_SIZE)) | self._crossing(sizes)
        keeps[self._overlaps(sizes).ravel()] = True
        return np.where(keeps, own, sizes)

    def _allow_for_neighbours(self) -> None:
        base = Cases.of(self.design)
        compressible = [float(stratum.base - base.depth) for stratum, _ in chosen_methods(base)]
        if self.site.placed.sum() < 2 or not compressible:
            return
        largest = self._room()
        for rounds_left in range(_MOST_ROUNDS, -1, -1):
            self._add_stress(max(compressible))
            if not rounds_left or not (self._grow_pads(largest) | self._grow_bases()):
                break
            self._arrange()

    def _room(self) -> Array:
        """The size that each pad may grow to: half as wide again, or up to the column spacing.

        Past that the pads are a raft in all but name.
        """
        placed, largest = self.site.placed, self.needed.copy()
        positions, sizes = self.site.positions[placed], self.needed[placed]
        apart = np.abs(positions[nearest_neighbours(positions)] - positions[:, None])
        spacing = (apart / self.sides(sizes)[:, None]).max(axis=2).min(axis=1)
        areas = self.pads.widths * self.pads.lengths
        most = areas[sizes] * np.maximum(spacing, _MOST_GROWTH) ** 2
        largest[placed] = np.searchsorted(areas, most, side="right") - 1
        return largest

    def _add_stress(self, thickness: float) -> None:
        """A joined footing loads the others as a square under each of its columns."""
        placed, centres, count = self.site.placed, self.centres, len(self.group)
        loads = (self.heaviest + self.hung) * self.straps.gain(count)
        loads -= np.bincount(self.straps.inner, self.straps.share * loads[self.straps.outer], count)
        loads = np.maximum(loads, 0.0)
        # A circle loads its neighbours as the square of its area.
        side = np.sqrt(np.pi) / 2 if self.design.need_footing().shape == "circle" else 1.0
        sides, shares = side * self.sides(np.maximum(self.sizes, 0)), []
        if self.bases is not None:
            for own, plan in zip(self.bases.members, self.bases.plans(self.steps), strict=True):
                shares.append(np.maximum(loads[own], 1e-9) / np.maximum(loads[own], 1e-9).sum())
                sides[own] = np.sqrt(plan[2] * plan[3] * shares[-1])[:, None]
        footings = np.where(self.group == ALONE, -1 - np.arange(count), self.group)
        key = footings.tobytes() + centres.tobytes()
        if self._neighbourhood is None or self._neighbourhood[0] != key:
            found = Neighbourhood.of(centres[placed], loads[placed], thickness, footings[placed])
            self._neighbourhood = key, found
        depths = self._neighbourhood[1].depths
        stress = np.zeros((count, len(depths)))
        stress[placed] = self._neighbourhood[1].stress(*sides[placed].T)
        self.pads = replace(self.pads, depths=depths, stress=stress)
        if self.bases is not None:
            means = [w @ stress[own] for w, own in zip(shares, self.bases.members, strict=True)]
            self.bases = replace(self.bases, depths=depths, stress=np.array(means))

    def _grow_pads(self, largest: Array) -> bool:
        """One that no size cures is left out of later rounds, whose stress is no less."""
        trying = self.single & (largest != NO_SIZE)
        grown = _grown(self.pads, np.where(trying, self.needed, NO_SIZE), largest)
        largest[grown == NO_SIZE] = NO_SIZE
        grew, self.needed = np.any(grown > self.needed), np.maximum(self.needed, grown)
        return bool(grew)

    def _grow_bases(self) -> bool:
        if (bases := self.bases) is None:
            return False
        keys = [own.tobytes() for own in bases.members]
        passed = np.array([self._found[key][1] for key in keys])
        largest = bases.size_for(bases.plans(self.steps)[:, 2:4].prod(axis=1) * _MOST_GROWTH**2)
        grown = _grown(bases, np.where(passed, self.steps, NO_SIZE), largest)
        for n in np.flatnonzero(grown > self.steps):
            self._found[keys[n]] = grown[n], True
        return bool(np.any(grown > self.steps))


def _grown(trials: Trials, sizes: Array, largest: Array) -> Array:
    """Growing spreads a footing's stress further, so those that grow allow for more of it."""
    assert trials.stress is not None
    # Neighbours change nothing but settlement, so the other states only confirm what is found.
    settling = [each for each in trials.loadings if "settlement" in each.state.checks]
    quick = replace(trials, loadings=settling)
    grown = least_sizes(quick.passes, sizes, largest)
    ahead = replace(quick, stress=_HEADROOM * trials.stress)
    roomy = least_sizes(ahead.passes, np.where(grown > sizes, grown, NO_SIZE), largest)
    wanted = np.where(grown > sizes, np.maximum(grown, roomy), NO_SIZE)
    return np.where(grown > sizes, least_sizes(trials.passes, wanted, largest), grown)
