"""The sizes that people build in where US units are used."""

import math
from typing import TypeVar

from ..model.concrete import INCH, NUMBERED_BARS, Concrete
from ..model.project import Design

AnyDesign = TypeVar("AnyDesign", bound=Design)

# Each round metric value and its counterpart in inches. Any other value was meant as it is.
_PLAN = {"step": {0.025: 1, 0.05: 3, 0.1: 6}, "min_width": {0.3: 12, 0.45: 18, 0.6: 24}}
_SECTION: dict[str, dict[float, float]] = {
    "thickness_step": {25: 1, 50: 2, 100: 4},
    "cover": {40: 1.5, 50: 2, 75: 3},
}
_METRIC_BARS = (10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40)


def in_inches(design: AnyDesign) -> AnyDesign:
    """The design with its round metric rules as their US counterparts. No size of its own moves."""
    steps = {
        key: round(inches[value] * INCH / 1000, 9)
        for key, inches in _PLAN.items()
        if (value := getattr(design.sizing, key)) in inches
    }
    concrete = design.concrete and _concrete_in_inches(design.concrete)
    if not steps and concrete == design.concrete:
        return design
    return design.changed(sizing=design.sizing.changed(**steps), concrete=concrete)


def builds_in_inches(design: Design) -> bool:
    """Whether its sizes go in steps of whole inches."""
    inches = 1000 * design.sizing.step / INCH
    return math.isclose(inches, round(inches))


def usual_concrete(design: Design) -> Concrete:
    """The design's concrete, or else the defaults in the sizes that it is built in."""
    if design.concrete:
        return design.concrete
    return _concrete_in_inches(Concrete()) if builds_in_inches(design) else Concrete()


def _concrete_in_inches(concrete: Concrete) -> Concrete:
    sizes = {
        key: round(inches[value] * INCH, 9)
        for key, inches in _SECTION.items()
        if (value := getattr(concrete, key)) in inches
    }
    if (bar := concrete.bar_diameter) in _METRIC_BARS:
        sizes["bar_diameter"] = min(NUMBERED_BARS.values(), key=lambda size: abs(size - bar))
    return concrete.changed(**sizes)
