"""The three schemes for one building, and the cheapest that passes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ...model.choices import Rates
from ...model.columns import ColumnLoads
from ...model.job import Boundary, Scheduling, SchemeName
from ...model.notices import Judged, Notice, with_notices
from ...model.project import Design, Project
from ..schedule.building import Draft
from ..schedule.result import Schedule
from .pads import PadScheme, pad_scheme
from .piles import PileScheme, pile_scheme
from .raft import RaftScheme, raft_scheme
from .result import Scheme


@dataclass(frozen=True)
class Schemes(Judged):
    """`asked` is the scheme that the user chose, if any. The verdict is the chosen scheme's."""

    draft: Draft
    pads: PadScheme
    raft: RaftScheme
    piles: PileScheme
    asked: SchemeName | None = None

    @property
    def every(self) -> tuple[Scheme, ...]:
        return self.pads, self.raft, self.piles

    @property
    def schedule(self) -> Schedule:
        """The footings at the project's own depth."""
        return self.draft.finished

    @property
    def best(self) -> Scheme:
        """The cheapest that passes, or else the one that comes nearest."""
        return min(self.every, key=lambda each: each.rank)

    @property
    def cheapest(self) -> SchemeName | None:
        """Of those that pass."""
        return self.best.name if self.best.passes else None

    @property
    def chosen(self) -> Scheme:
        return next((each for each in self.every if each.name == self.asked), self.best)

    @property
    def passes(self) -> bool:
        return self.chosen.passes

    @property
    def advice(self) -> list[str]:
        """Where nothing passes: what comes nearest, and what would have to change."""
        if (best := self.best).passes:
            return []
        nearest = f"{best.title} come{'s' * (best is self.raft)} nearest".replace("Raft", "A raft")
        how = f", at {best.utilisation:.2f} times the limit in {best.governs}"
        first = f"{nearest}{how}. {best.remedy}" if best.utilisation < 100 else ""
        rest = [f"{e.title}: {e.remedy}" for e in self.every if e is not best or not first]
        return [
            Notice(" ".join(filter(None, ["No scheme passes.", first, *rest])), code="no_scheme")
        ]

    @property
    def warnings(self) -> list[str]:
        return [*self.advice, *self.chosen.warnings]

    def summary(self) -> dict[str, Any]:
        """The schedule at the project's own depth as plain values, with the schemes beside it."""
        own = self.schedule.summary()
        schemes = {e.name: e.summary() | {"cheapest": e.name == self.cheapest} for e in self.every}
        drilling = [each for each in self.piles.notices if each.code == "drill_deeper"]
        return with_notices(
            own
            | {"schemes": schemes, "cheapest": self.cheapest, "chosen": self.chosen.name}
            | {"warnings": [*self.advice, *drilling, *own["warnings"]]}
        )


def schemes(
    design: Design,
    loads: ColumnLoads,
    cases: Sequence[str] | None = None,
    most_types: int | None = None,
    boundary: Boundary | Sequence[float] | None = None,
) -> Schemes:
    """Pads, a raft and piles for all the columns, priced.

    The arguments are those of `schedule`. A `Project` also gives its rates, its kind of pile, and
    its schedule's types, boundary, raft's limit and chosen scheme.
    """
    rates, rules = (
        (design.rates, design.schedule) if isinstance(design, Project) else (Rates(), Scheduling())
    )
    draft = Draft.of(
        design, loads, cases, rules.types if most_types is None else most_types, boundary
    )
    return Schemes(
        draft,
        pad_scheme(draft, rates),
        raft_scheme(draft, rates, rules.raft_settlement_limit),
        pile_scheme(draft, loads, design.piles, rates),
        rules.scheme,
    )
