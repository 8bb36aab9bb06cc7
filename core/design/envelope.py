"""The worst of all a column's combinations, for arrays of footings."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from math import ceil, prod

import numpy as np

from ..codes.bases import loadings
from ..codes.combinations import Loading
from ..model.cases import Array, Cases, Numbers
from ..model.project import Design
from ..model.working import Check, worst_of_each
from .assess import Assessment, frost_check

_RUN = 8192  # footings times combinations that are worked at a time, on up to ten layers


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
    combinations, count, run = given or loadings(design), prod(cases.shape), _run(cases)
    if count <= run:
        return _envelope(cases, design, combinations)
    parts = [slice(start, start + run) for start in range(0, count, run)]
    found = [_envelope(cases.part(part), design, combinations) for part in parts]

    def joined(values: Iterable[tuple[slice, Numbers]], elsewhere: float) -> Array:
        whole = np.full(count, elsewhere)
        for part, value in values:
            whole[part] = value
        return whole.reshape(cases.shape)

    checks = []
    for name, kind in {c.name: c.kind for each in found for c in each.checks}.items():
        own = [
            (p, c) for p, e in zip(parts, found, strict=True) for c in e.checks if c.name == name
        ]
        demand = joined(((part, check.demand) for part, check in own), 0.0)
        capacity = joined(((part, check.capacity) for part, check in own), 1.0)
        checks.append(Check(name, demand, capacity, kind))
    return Envelope(
        tuple(checks), joined(zip(parts, (e.inside for e in found), strict=True), 1.0) > 0
    )


def _run(cases: Cases) -> int:
    return max(_RUN // ceil(len(cases.profile.strata) / 10), 1)


def _envelope(cases: Cases, design: Design, combinations: Sequence[Loading]) -> Envelope:
    checks: list[Check] = []
    inside = np.ones((), dtype=bool)
    for part, each in in_runs(cases, design, combinations):
        shape = len(part), *cases.shape
        checks += [_governing(check, shape) for check in each.checks]
        if "bearing" in each.state.checks:
            inside = inside & np.broadcast_to(each.contact.inside, shape).all(axis=0)
    return Envelope(worst_of_each([*checks, *frost_check(cases, design)]), inside)


def in_runs(
    cases: Cases, design: Design, combinations: Sequence[Loading]
) -> Iterator[tuple[Loading, Assessment]]:
    """A few combinations at a time, along a new first dimension."""
    run = max(_run(cases) // prod(cases.shape), 1)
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
