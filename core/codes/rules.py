"""What a code is made of: its factors, its limit states and the lines of its table of loads."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, cast

from ..model.footing import LoadKind

# "inertia" is the pseudo-static case of a project that gives kh.
Purpose = Literal[
    "bearing", "settlement", "kern", "eccentricity", "sliding", "overturning", "uplift", "inertia"
]


class Factor(NamedTuple):
    """A number that a project may replace."""

    value: float
    label: str
    least: float = 0.0
    most: float = 10.0


class Factors:
    """A code's factors with a project's own in their place. It notes which are read."""

    def __init__(self, table: Mapping[str, Factor], own: Mapping[str, float]) -> None:
        self.table, self.own = table, own
        self.used: dict[str, Factor] = {}

    def __getitem__(self, key: str) -> float:
        usual = self.table[key]
        self.used[key] = usual._replace(value=self.own.get(key, usual.value))
        return self.used[key].value


@dataclass(frozen=True)
class LimitState:
    """How the ground is judged under some combinations. Every factor divides.

    A pair is for drained ground and for undrained clay. `bearing` left out is the project's own
    safety factor.
    """

    name: str
    checks: frozenset[Purpose] = frozenset()
    friction: float = 1.0  # on tan φ′
    cohesion: float = 1.0
    undrained: float = 1.0
    bearing: tuple[float, float] | None = None
    sliding: tuple[float, float] = (1.0, 1.0)
    stability: float = 1.0  # against uplift and overturning
    partial: bool = False  # a code's partial factors, which go with gross pressures
    # Where unfactored loads place the resultant: the factor that takes a variable load back.
    unfactoring: float | None = None


@dataclass(frozen=True)
class Recipe:
    """One line of a table of combinations. A variable load is tried absent too, unless it leads."""

    state: LimitState
    dead: tuple[float, ...]  # adverse, then favourable
    variable: Mapping[LoadKind, float] = field(default_factory=dict)
    leading: tuple[LoadKind, ...] = ()
    fewest: int = 0  # kinds of variable load that must be present
    backfill: tuple[float, ...] | None = None  # where it differs from `dead`
    shared: float | None = 1.0  # on moments and shears of no case; None: the load's mean factor


@dataclass(frozen=True)
class Basis:
    """A code as it applies to one project."""

    edition: str
    recipes: tuple[Recipe, ...]
    factors: Mapping[str, Factor] = field(default_factory=dict)

    @property
    def states(self) -> list[LimitState]:
        return list(dict.fromkeys(recipe.state for recipe in self.recipes))

    @property
    def charted(self) -> list[LimitState]:
        """The states whose bearing resistances a design chart draws, each once."""
        found: dict[tuple[object, ...], LimitState] = {}
        for recipe in self.recipes:
            state = recipe.state
            if "bearing" in state.checks and "earthquake" not in recipe.variable:
                found.setdefault((state.friction, state.undrained, state.bearing), state)
        return list(found.values())


def purposes(*names: Purpose) -> frozenset[Purpose]:
    return frozenset(names)


def always(state: LimitState, dead: tuple[float, ...], **variable: float) -> Recipe:
    """A line for concrete, whose first variable load leads. Loose moments take the mean factor."""
    factors = cast(dict[LoadKind, float], variable)
    return Recipe(state, dead, factors, tuple(factors)[:1], shared=None)
