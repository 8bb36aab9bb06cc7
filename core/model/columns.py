"""A building's columns and the loads that they bring to the ground."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from numpy.typing import NDArray

from .notices import Notice

Array: TypeAlias = NDArray[Any]  # as in `cases`, which imports this module by way of the project

MOST_COLUMNS = 20_000
LOADS_MISSING = "Loads are missing"  # how a reader starts its warning of them

# A footing's width B lies along X, so a moment about Y moves the resultant along B.
ACTIONS = {
    "vertical": "force",
    "moment_b": "moment",
    "moment_l": "moment",
    "shear_b": "force",
    "shear_l": "force",
}

CaseKind = Literal[
    "dead", "live", "lateral", "other", "service", "seismic", "factored", "unknown", "shared"
]
CASE_KINDS: dict[CaseKind, str] = {
    "dead": "dead load",
    "live": "live load",
    "lateral": "wind, earthquake or temperature alone",
    "other": "load case of unknown type",
    "service": "service combination",
    "seismic": "combination with a strength-level earthquake",
    "factored": "factored combination",
    "unknown": "combination with unknown factors",
    "shared": "moments and shears of no case, which always act",
}


@dataclass(frozen=True, eq=False)
class LoadCase:
    """A load case or combination. Most have one step, whose name is empty.

    `actions` is steps by columns by `ACTIONS`, in kN and kN m, with a downward load positive.
    `given` is steps by columns; where it is false the file has no row and the actions are zero.
    """

    name: str
    kind: CaseKind
    steps: tuple[str, ...]
    actions: Array
    given: Array

    @property
    def labels(self) -> list[str]:
        """The name of each step, with the case's own."""
        return [f"{self.name} ({step})" if step else self.name for step in self.steps]


@dataclass(frozen=True, eq=False)
class ColumnLoads:
    """`positions` is columns by (x, y) in m; `placed` says which columns have one."""

    ids: tuple[str, ...]
    positions: Array
    placed: Array
    cases: tuple[LoadCase, ...]
    warnings: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        # A saved job keeps warnings as plain text, and this one must stay a danger.
        coded = (
            Notice(text, code="loads_missing") if text.startswith(LOADS_MISSING) else text
            for text in self.warnings
        )
        object.__setattr__(self, "warnings", tuple(coded))


def listed(names: Sequence[str], most: int = 8) -> str:
    """Names for a message, cut short where there are many."""
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more
