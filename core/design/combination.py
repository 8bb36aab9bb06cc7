"""One footing under each of its combinations, and the one that governs each check."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..codes.combinations import Loading
from ..model.cases import Cases
from ..model.footing import Actions
from ..model.project import Design
from ..model.working import Check
from .assess import Assessment
from .envelope import in_runs


@dataclass(frozen=True)
class Combination:
    """`vertical` is in kN, and includes the footing and backfill where pressures are gross."""

    name: str
    loading: Loading  # of this one row
    vertical: float
    checks: tuple[Check, ...]

    @property
    def actions(self) -> Actions:
        """Those of the column."""
        return Actions(*self.loading.actions[0].tolist())

    @property
    def governing(self) -> Check:
        return max(self.checks, key=lambda check: float(check.utilisation))

    @property
    def utilisation(self) -> float:
        return float(self.governing.utilisation)

    def assessed(self, design: Design) -> Assessment:
        return Assessment.under(Cases.of(design), design, self.loading, ())

    def summary(self) -> dict[str, object]:
        """As plain values."""
        own = {"name": self.name, "vertical": self.vertical, "utilisation": self.utilisation}
        column = {"column": self.actions.vertical, "governs": self.governing.name}
        return self.actions._asdict() | own | column


def each_combination(design: Design, loadings: Sequence[Loading]) -> list[Combination]:
    """Those that have something to check."""
    found = []
    for part, state in in_runs(Cases.of(design), design, loadings):
        spread = [
            (
                check,
                np.broadcast_to(check.demand, len(part)),
                np.broadcast_to(check.capacity, len(part)),
            )
            for check in state.checks
        ]
        verticals = np.broadcast_to(state.vertical, len(part)).tolist() if spread else []
        for row, (name, vertical) in enumerate(zip(part.name, verticals, strict=False)):
            checks = tuple(
                replace(check, demand=demands[row], capacity=capacities[row], combination=name)
                for check, demands, capacities in spread
            )
            found.append(Combination(name, part.rows(slice(row, row + 1)), vertical, checks))
    return found
