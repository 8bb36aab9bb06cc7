"""The search for many columns' sizes at once, and their grouping into a few types."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...codes.combinations import Loading
from ...model.cases import Array, Cases
from ...model.project import Design
from ...model.working import Check
from ..assess import Assessment, frost_check
from .neighbours import settlement_among

NO_SIZE = -1
_RUN = 2048  # cases worked at a time
_LADDER = 1.5  # each size of the first, coarse pass over the one before


@dataclass(frozen=True)
class Trial:
    """The checks of some rows of loads. Settlement is in mm, and pressure in kPa."""

    rows: Array
    utilisation: Array
    governs: Array  # the name of the check with that utilisation
    q_applied: Array
    settlement_alone: Array
    settlement: Array

    @property
    def passes(self) -> Array:
        return Check("", self.utilisation, 1.0).passes


@dataclass(frozen=True)
class Trials:
    """Tries sizes, which are indices into `widths` and `lengths`, under rows of combinations.

    `stress` is what its neighbours add under each column, at `depths` below the base.
    """

    design: Design
    widths: Array
    lengths: Array
    loadings: Sequence[Loading]
    depths: Array | None = None
    stress: Array | None = None

    @cached_property
    def column(self) -> Array:
        """Of each row, through all the loadings in turn."""
        return np.concatenate([each.column for each in self.loadings])

    @cached_property
    def actions(self) -> Array:
        return np.concatenate([each.actions for each in self.loadings])

    @cached_property
    def names(self) -> Array:
        return np.concatenate([each.name for each in self.loadings])

    @cached_property
    def settles(self) -> Array:
        """Whether each row is one that settlement is checked under."""
        asked = ["settlement" in each.state.checks for each in self.loadings]
        return np.repeat(asked, list(map(len, self.loadings)))

    def of_column(self, column: int) -> list[Loading]:
        return [own for each in self.loadings if len(own := each.rows(each.column == column))]

    def run(self, sizes: Array) -> Trial:
        """Check every row of each column that has a size."""
        runs, first = [], 0
        for loading in self.loadings:
            own = np.flatnonzero(sizes[loading.column] != NO_SIZE)
            for rows in (own[at : at + _RUN] for at in range(0, len(own), _RUN)):
                runs.append((first + rows, *self._run(loading.rows(rows), sizes)))
            first += len(loading)
        parts = [np.concatenate(arrays) for arrays in zip(*runs, strict=True)]
        return Trial(*(parts or [np.zeros(0, dtype=int)] * 6))

    def passes(self, sizes: Array) -> Array:
        """Whether each column has a size that passes under all its rows."""
        trial, passes = self.run(sizes), sizes != NO_SIZE
        passes[self.column[trial.rows[~trial.passes]]] = False
        return np.asarray(passes)

    def _placed(self, loading: Loading, size: Array) -> tuple[Cases, Loading, list[Check]]:
        """Each row's footing, its loads about that footing's centre, and any further checks."""
        cases = replace(Cases.of(self.design), width=self.widths[size], length=self.lengths[size])
        return cases, loading, []

    def _run(self, loading: Loading, sizes: Array) -> tuple[Array, ...]:
        asked, none = loading.state.checks, np.zeros(len(loading))
        cases, loading, own = self._placed(loading, sizes[loading.column])
        state = Assessment.under(cases, self.design, loading)
        checks = [*state.checks, *frost_check(cases, self.design), *own, Check("", 0.0, 1.0)]
        alone = total = state.settlement + none if "settlement" in asked else none
        if "settlement" in asked and self.depths is not None and self.stress is not None:
            added = self.stress[loading.column]
            total = settlement_among(cases, state.response, state.net_pressure, self.depths, added)
            among = Check("Settlement", total, cases.settlement_limit)
            checks = [among if check.name == among.name else check for check in checks]
        used = np.array([check.utilisation + none for check in checks])
        governs = np.array([check.name for check in checks], dtype=object)[used.argmax(axis=0)]
        pressure = state.q_applied if asked & {"bearing", "settlement"} else none * np.nan
        return used.max(axis=0), governs, pressure, alone, total


def least_sizes(passes: Callable[[Array], Array], first: Array, last: Array) -> Array:
    """Each column's least size from `first` to `last` that passes, or else `NO_SIZE`.

    A rising ladder finds a size that passes, since the very largest can fail under its own weight.
    Halving then closes on the least. A column whose `first` is `NO_SIZE` is not searched.
    """
    failing, passing = first - 1, np.full(len(first), NO_SIZE)
    trying, step = first, 2.0
    while np.any(trying != NO_SIZE):
        passed = passes(trying)
        passing = np.where(passed, trying, passing)
        failing = np.where(~passed & (trying != NO_SIZE), trying, failing)
        step *= _LADDER
        climbing = (first != NO_SIZE) & (passing == NO_SIZE) & (failing < last)
        trying = np.where(climbing, np.minimum(failing + int(step), last), NO_SIZE)
        trying = np.where(passing > failing + 1, (passing + failing) // 2, trying)
    return passing


def grouped(needed: Array, areas: Array, most: int) -> Array:
    """Sizes rounded up to at most `most` types, chosen for the least total area."""
    sizes, counts = np.unique(needed[needed != NO_SIZE], return_counts=True)
    if len(sizes) <= most:
        return needed
    # cost[i, j] is the area of giving size j to the columns that need sizes i to j.
    upto = np.cumsum(counts)
    members = upto - (upto - counts)[:, None]
    cost = np.where(members > 0, members * areas[sizes], np.inf)
    best, starts = cost[0], []
    for _ in range(most - 1):
        totals = np.append(0.0, best[:-1])[:, None] + cost
        starts.append(totals.argmin(axis=0))
        best = totals.min(axis=0)
    ends = [len(sizes) - 1]
    for start in reversed(starts):
        ends.append(int(start[ends[-1]]) - 1)
    types = sizes[ends[::-1]]
    return np.where(needed == NO_SIZE, NO_SIZE, types[np.searchsorted(types, needed)])
