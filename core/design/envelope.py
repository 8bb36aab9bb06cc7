"""The worst of all a column's combinations, for arrays of footings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from math import prod

import numpy as np

from ..codes.bases import loadings
from ..codes.combinations import Loading
from ..model.cases import Array, Cases
from ..model.project import Design
from ..model.working import Check, worst_of_each
from .assess import Assessment, frost_check

_RUN = 8192  # footings times combinations that are worked at a time


@dataclass(frozen=True)
class Envelope:
    """Each check at the combination that governs it, footing by footing."""

    checks: tuple[Check, ...]
    inside: Array  # whether every resultant that bears lies within the footing

    @property
    def utilisation(self) -> Array:
        return np.asarray(reduce(np.maximum, (check.utilisation for check in self.checks)))

    @property
    def passes(self) -> Array:
        return Check("", self.utilisation, 1.0).passes


def envelope(cases: Cases, design: Design, given: Sequence[Loading] = ()) -> Envelope:
    """`given` takes the place of the combinations of the design's own load."""
    checks: list[Check] = []
    inside = np.ones((), dtype=bool)
    for part, each in in_runs(cases, design, given or loadings(design)):
        shape = len(part), *cases.shape
        checks += [_governing(check, shape) for check in each.checks]
        if "bearing" in each.state.checks:
            inside = inside & np.broadcast_to(each.contact.inside, shape).all(axis=0)
    return Envelope(worst_of_each([*checks, *frost_check(cases, design)]), inside)


def in_runs(
    cases: Cases, design: Design, combinations: Sequence[Loading]
) -> Iterator[tuple[Loading, Assessment]]:
    """A few combinations at a time, along a new first dimension."""
    run = max(_RUN // prod(cases.shape), 1)
    for loading in combinations:
        for start in range(0, len(loading), run):
            part = loading.rows(slice(start, start + run))
            yield part, Assessment.under(cases, design, part, (-1, *(1,) * len(cases.shape)))


def _governing(check: Check, shape: tuple[int, ...]) -> Check:
    row = np.broadcast_to(check.utilisation, shape).argmax(axis=0)[None]
    demand, capacity = (
        np.take_along_axis(np.broadcast_to(values, shape), row, axis=0)[0]
        for values in (check.demand, check.capacity)
    )
    return Check(check.name, demand, capacity, check.kind)
