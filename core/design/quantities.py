"""Concrete, steel and excavation of one footing, and their cost."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ..codes.combinations import Loading
from ..model.choices import Rates, spelled
from ..model.contact import plan_area
from ..model.errors import InputError
from ..model.notices import Notice
from ..model.project import Design
from .concrete.codes import code_for
from .concrete.detailing import STEEL_DENSITY, Bars
from .concrete.reinforce import reinforce
from .customary import usual_concrete

# Steel in the stub, as a share of its volume: the least for a column, and for a wall both ways.
_COLUMN_STEEL, _WALL_STEEL = 0.01, 0.0035
_THINNEST_ESTIMATE = 0.3  # m


@dataclass(frozen=True)
class Quantities:
    """Volumes are m3, steel is kg and the thickness is m; a strip's are for one metre of it."""

    concrete: float
    steel: float
    excavation: float
    thickness: float
    boring: float = 0.0
    warnings: list[str] = field(default_factory=list)
    stub_steel: float = 0.0  # the part of `steel` that is in the column's stub
    bars: tuple[Bars, ...] = ()  # along B and along L, and then any top bars

    @property
    def footing_steel(self) -> float:
        return self.steel - self.stub_steel

    def cost(self, rates: Rates) -> float:
        """In the currency of the rates."""
        return (
            self.concrete * rates.concrete
            + self.steel * rates.steel
            + self.excavation * rates.excavation
            + self.boring * rates.boring
        )


def assumed_concrete(design: Design) -> list[str]:
    """A note of the concrete that is taken where the design gives none."""
    concrete = usual_concrete(design)
    text = (
        f"Quantities assume {spelled(concrete.code)}, f′c = {concrete.strength:g} MPa, "
        f"fy = {concrete.steel_yield:g} MPa and a column or wall of {concrete.column_b:g} m."
    )
    return [] if design.concrete else [Notice(text, code="assumed_value")]


def quantities(design: Design, given: Sequence[Loading] = ()) -> Quantities:
    """The footing and its column's stub up to ground level, in a pit of the footing's own plan.

    Thickness and steel come from the concrete design, or from a stated estimate where there can
    be none. No warning holds a size, so those of many footings can be merged. Factored
    combinations that are `given` take the place of those of the design's own load.
    """
    footing, concrete = design.need_footing(), usual_concrete(design)
    warnings = assumed_concrete(design)
    bars: tuple[Bars, ...] = ()
    strip, circle = footing.shape == "strip", footing.shape == "circle"
    area = float(plan_area(footing.width, footing.plan_length, circle))
    if circle:
        footing = footing.model_copy(
            update={"shape": "square", "width": math.sqrt(area), "length": None}
        )
        warnings.append(
            Notice(
                "A circle's thickness and steel are those of the square of its area.",
                code="assumed_value",
            )
        )
    column_b = min(concrete.column_b, footing.width)
    column_l = 1.0 if strip else min(concrete.column_l or concrete.column_b, footing.plan_length)
    fitted = concrete.model_copy(update={"column_b": column_b, "column_l": column_l})
    try:
        result = reinforce(
            design.model_copy(update={"footing": footing, "concrete": fitted}), given
        )
    except InputError as error:
        overhang = max(footing.width - column_b, 0 if strip else footing.plan_length - column_l) / 2
        thickness = footing.thickness or max(overhang / 2, _THINNEST_ESTIMATE)
        steel = 2 * code_for(concrete).least_ratio * area * thickness * STEEL_DENSITY
        warnings.append(
            Notice(
                f"Quantities are an estimate, as there is no concrete design (see {error.field}): "
                "the least steel each way and, unless it is given, a thickness of half the "
                "overhang.",
                code="quantities_estimated",
            )
        )
    else:
        thickness, steel = result.thickness, result.steel_mass
        bars = result.along_b, result.along_l, *result.top
        if footing.thickness and not all(check.passes for check in result.strength.checks):
            warnings.append(
                Notice(
                    "Quantities use the given thickness, which fails the concrete checks.",
                    code="quantities_estimated",
                )
            )
    bare = Quantities(
        area * thickness, steel, area * footing.depth, thickness, 0.0, warnings, 0.0, bars
    )
    return with_stubs(bare, column_b * column_l, footing.depth, strip)


def with_stubs(footing: Quantities, area: float, depth: float, wall: bool = False) -> Quantities:
    """With columns of so many m2 in all, from its top up to the ground, `depth` above its base."""
    stub = area * max(depth - footing.thickness, 0.0)
    steel = stub * (_WALL_STEEL if wall else _COLUMN_STEEL) * STEEL_DENSITY
    proud = Notice(
        "The footing is thicker than it is deep: its top stands above the ground.",
        code="concrete_detail",
    )
    return replace(
        footing,
        concrete=footing.concrete + stub,
        steel=footing.steel + steel,
        stub_steel=steel,
        warnings=footing.warnings + [proud] * (footing.thickness > depth + 1e-9),
    )
