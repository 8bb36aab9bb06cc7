"""The working of a result: what pages, commands and reports all draw."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from .cases import Array, Numbers


@dataclass(frozen=True)
class Step:
    """One line of working, in stored units. `kind` is a kind of `units`.

    `formula` is arithmetic in Python's syntax over the symbols of earlier steps, with angles in
    degrees (see `formula`). It is empty for a given value.
    """

    symbol: str
    label: str
    value: float
    kind: str = "number"
    formula: str = ""
    source: str = ""


@dataclass
class Section:
    """A titled run of steps, with an optional sentence on what it assumes."""

    title: str
    note: str = ""
    steps: list[Step] = field(default_factory=list)

    def add(
        self,
        symbol: str,
        label: str,
        value: Numbers,
        kind: str = "number",
        formula: str = "",
        source: str = "",
    ) -> None:
        """Append a step for a single case."""
        self.steps.append(Step(symbol, label, float(value), kind, formula, source))

    @property
    def values(self) -> dict[str, float]:
        """Each symbol's value. A symbol stands once in a section."""
        return {step.symbol: step.value for step in self.steps}


@dataclass(frozen=True)
class Check:
    """A demand against a capacity, for one case or for arrays. `kind` is a kind of `units`."""

    name: str
    demand: Numbers
    capacity: Numbers
    kind: str = "number"
    combination: str = ""  # the one that governs it, for a single case

    @property
    def utilisation(self) -> Array:
        """Demand over capacity; infinite where a demand meets no capacity."""
        demand, capacity = np.broadcast_arrays(self.demand, self.capacity)
        unmet = np.where(demand > 0, math.inf, 0.0)
        return np.asarray(np.divide(demand, capacity, out=unmet, where=capacity > 0))

    @property
    def passes(self) -> Array:
        return np.asarray(self.utilisation <= 1 + 1e-9)

    def summary(self) -> dict[str, object]:
        """A single case's check as plain values."""
        values = {"name": self.name, "demand": float(self.demand), "capacity": float(self.capacity)}
        result = {"utilisation": float(self.utilisation), "passes": bool(self.passes)}
        return values | result | {"combination": self.combination or None}

    def worse(self, other: "Check") -> "Check":
        """For each case, whichever of the two is the more used."""
        higher = other.utilisation > self.utilisation
        if not higher.ndim:
            return other if higher else self
        demand = np.where(higher, other.demand, self.demand)
        return Check(self.name, demand, np.where(higher, other.capacity, self.capacity), self.kind)


def worst_of_each(checks: Iterable[Check]) -> tuple[Check, ...]:
    """One check of each name, in the order that they first come."""
    worst: dict[str, Check] = {}
    for check in checks:
        worst[check.name] = worst[check.name].worse(check) if check.name in worst else check
    return tuple(worst.values())
