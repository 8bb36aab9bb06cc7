"""What a footing schedule holds. Lengths are m, loads kN, pressures kPa and settlements mm."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from ...codes.combinations import Loading
from ...model.notices import Judged, with_notices
from ...model.project import Design
from ...model.working import Check
from ..joined.plans import Plan
from ..joined.sections import Steel
from ..joined.slab import SlabDesign
from ..joined.straps import StrapBeam
from ..quantities import Quantities
from .distortion import Distortion
from .site import Site

Form = Literal["combined", "strip", "raft", "strap", "set_back"]
FORMS: dict[Form, str] = {
    "combined": "Combined",
    "strip": "Strip",
    "raft": "Local raft",
    "strap": "Strapped pad",
    "set_back": "Pad at the boundary",
}


@dataclass(frozen=True)
class ScheduledFooting:
    """One column's footing. With no size that passes it has no type, no size and no results.

    `case`, `vertical`, `q_applied` and `governs` are those of the highest utilisation.
    `settlement` is the greatest of any case, with the neighbours' stress where they are known.
    `columns` are those that share its footing, or its straps. `vertical` is the column's own load,
    but for a pad that is set back on a strap, where it is the pad's reaction.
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
    overlaps: tuple[str, ...] = ()  # always empty, since pads that overlap are joined
    kind: Literal["pad", "combined", "strap"] = "pad"
    columns: tuple[str, ...] = ()
    centre_x: float | None = None  # of the footing
    centre_y: float | None = None
    angle: float = 0.0  # from X to its width, in degrees anticlockwise


@dataclass(frozen=True)
class Joined:
    """A footing that is no plain pad, with its concrete and any straps that hold it."""

    form: Form
    columns: tuple[str, ...]
    plan: Plan
    slab: SlabDesign
    straps: tuple[StrapBeam, ...] = ()

    @property
    def checks(self) -> tuple[Check, ...]:
        """Of the concrete."""
        return *self.slab.checks, *(check for beam in self.straps for check in beam.checks)

    @property
    def steel(self) -> tuple[Steel, ...]:
        return *self.slab.steel, *(each for beam in self.straps for each in beam.steel)

    @cached_property
    def passes(self) -> bool:
        return all(check.passes for check in self.checks)

    def summary(self, diagrams: bool = False) -> dict[str, Any]:
        """As plain values. Moments are along B and then along L."""
        slab, names = self.slab, ("outer", "inner", "breadth", "depth", "shear", "moment", "links")
        values: dict[str, Any] = {
            "form": self.form,
            "columns": self.columns,
            "effective_depth": slab.effective_depth,
            "hogging": slab.hogging,
            "sagging": slab.sagging,
            "bars": [each.summary() for each in self.steel],
            "straps": [
                {name: getattr(beam, name) for name in (*names, "reactions")}
                for beam in self.straps
            ],
            "checks": [check.summary() for check in self.checks],
        }
        drawn = {"along_b": slab.diagrams[0], "along_l": slab.diagrams[1]}
        drawn |= {f"strap_{n}": beam.diagram for n, beam in enumerate(self.straps, 1)}
        if diagrams:
            values["diagrams"] = {key: each.envelope() for key, each in drawn.items()}
        return values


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
    # Where it is one footing of its own, `design` is the plain rectangle under the summed loads.
    joined: Joined | None = None

    @property
    def form(self) -> str:
        """In words."""
        return FORMS[self.joined.form] if self.joined else "Pad"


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
    site: Site | None = None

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
    def passing(self) -> int:
        """How many columns have a footing that passes its own checks."""
        return sum(footing.passes for footing in self.footings)

    @property
    def distortion_passes(self) -> bool | None:
        """Of the building as a whole; None where it is not checked."""
        worst = self.worst_distortion
        return None if worst is None else worst <= self.design.criteria.distortion_limit

    @property
    def passes(self) -> bool:
        """Whether every footing passes and the distortion is within its limit."""
        return self.distortion_passes is not False and self.passing == len(self.footings)

    @property
    def telling_types(self) -> list[FootingType]:
        """The pads' types, and of the rest the extremes in size, settlement and utilisation."""
        rows = {footing.type: footing for footing in self.footings}
        joined = [each for each in self.types if each.joined]
        scores = [
            (
                *(sign * min(each.width, each.length) for sign in (1, -1)),
                each.width * each.length,
                rows[each.name].settlement_alone or 0.0,
                rows[each.name].utilisation or 0.0,
            )
            for each in joined
        ]
        picks = sorted({values.index(max(values)) for values in zip(*scores, strict=True)})
        return [each for each in self.types if not each.joined] + [joined[n] for n in picks]

    @property
    def totals(self) -> Quantities:
        """Of all the footings that have a size; the thickness is the greatest."""
        concrete, steel, excavation = (
            sum(each.count * getattr(each.each, name) for each in self.types)
            for name in ("concrete", "steel", "excavation")
        )
        thickness = max((each.each.thickness for each in self.types), default=0.0)
        return Quantities(concrete, steel, excavation, thickness)

    def summary(self, diagrams: bool = False) -> dict[str, Any]:
        """The schedule as plain values, with the joined footings' `diagrams` if they are wanted."""
        amounts = ("concrete", "steel", "excavation")
        return with_notices(
            {
                "footings": [vars(footing) for footing in self.footings],
                "types": [
                    {key: getattr(each, key) for key in ("name", "width", "length", "count")}
                    | {key: getattr(each.each, key) for key in ("thickness", *amounts)}
                    | (each.joined.summary(diagrams) if each.joined else {"form": "pad"})
                    for each in self.types
                ],
                "cases": self.cases,
                "code": self.design.criteria.code,
                "depth": self.design.need_footing().depth,
                "footings_passing": self.passing,
                "distortion_passes": self.distortion_passes,
                "worst_distortion": self.worst_distortion,
                "worst_pair": self.worst_pair,
                "worst_rotation": self.distortion and self.distortion.rotation.max(),
                "tilt": self.distortion and self.distortion.tilt,
                "quantities": {key: getattr(self.totals, key) for key in amounts},
                "passes": self.passes,
                "warnings": self.warnings,
            }
        )
