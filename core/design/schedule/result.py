"""What a footing schedule holds. Lengths are m, loads kN, pressures kPa and settlements mm."""

from dataclasses import dataclass
from typing import Any

from ...codes.combinations import Loading
from ...model.notices import Judged, with_notices
from ...model.project import Design
from ..quantities import Quantities
from .distortion import Distortion


@dataclass(frozen=True)
class ScheduledFooting:
    """One column's footing. With no size that passes it has no type, no size and no results.

    `case`, `vertical`, `q_applied` and `governs` are those of the highest utilisation.
    `settlement` is the greatest of any case, with the neighbours' stress where they are known.
    """

    id: str
    x: float | None
    y: float | None
    passes: bool
    problems: tuple[str, ...]
    type: str | None = None
    width: float | None = None
    length: float | None = None
    least_width: float | None = None  # before grouping
    case: str | None = None
    vertical: float | None = None
    q_applied: float | None = None
    governs: str | None = None
    utilisation: float | None = None
    settlement: float | None = None
    settlement_alone: float | None = None
    distortion: float | None = None
    uplift: float = 0.0
    overlaps: tuple[str, ...] = ()


@dataclass(frozen=True)
class FootingType:
    """Footings of one size. `design` has the load of `governing`, its most utilised column."""

    name: str
    width: float
    length: float
    count: int
    governing: str
    design: Design
    each: Quantities
    loadings: tuple[Loading, ...] = ()  # all the combinations of `governing`


@dataclass(frozen=True)
class Schedule(Judged):
    """`distortion` indexes `footings`; it is None with no coordinates or no settlement."""

    design: Design
    cases: tuple[str, ...]
    footings: tuple[ScheduledFooting, ...]
    types: tuple[FootingType, ...]
    distortion: Distortion | None
    warnings: list[str]
    height: float = 0.0  # of the shears above the base

    @property
    def worst_distortion(self) -> float | None:
        return float(self.distortion.angular.max()) if self.distortion else None

    @property
    def worst_pair(self) -> tuple[str, ...]:
        """The two columns with the worst distortion between them."""
        pair = self.distortion.pairs[self.distortion.angular.argmax()] if self.distortion else ()
        return tuple(self.footings[index].id for index in pair)

    @property
    def worst_settlement(self) -> float | None:
        known = (each.settlement for each in self.footings if each.settlement is not None)
        return max(known, default=None)

    @property
    def passes(self) -> bool:
        """Whether every footing passes and the distortion is within its limit."""
        within = (self.worst_distortion or 0.0) <= self.design.criteria.distortion_limit
        return within and all(footing.passes for footing in self.footings)

    @property
    def totals(self) -> Quantities:
        """Of all the footings that have a size; the thickness is the greatest."""
        concrete, steel, excavation = (
            sum(each.count * getattr(each.each, name) for each in self.types)
            for name in ("concrete", "steel", "excavation")
        )
        thickness = max((each.each.thickness for each in self.types), default=0.0)
        return Quantities(concrete, steel, excavation, thickness)

    def summary(self) -> dict[str, Any]:
        """The schedule as plain values."""
        amounts = ("concrete", "steel", "excavation")
        return with_notices(
            {
                "footings": [vars(footing) for footing in self.footings],
                "types": [
                    {key: getattr(each, key) for key in ("name", "width", "length", "count")}
                    | {key: getattr(each.each, key) for key in ("thickness", *amounts)}
                    for each in self.types
                ],
                "cases": self.cases,
                "code": self.design.criteria.code,
                "depth": self.design.need_footing().depth,
                "worst_distortion": self.worst_distortion,
                "worst_pair": self.worst_pair,
                "worst_rotation": self.distortion and self.distortion.rotation.max(),
                "tilt": self.distortion and self.distortion.tilt,
                "quantities": {key: getattr(self.totals, key) for key in amounts},
                "passes": self.passes,
                "warnings": self.warnings,
            }
        )
