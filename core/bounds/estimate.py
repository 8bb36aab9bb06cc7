"""Limit analysis for any shape: bounds for a strip or a circle, and an estimate for the others."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ..bearing.plan_shape import between, square_share
from ..model.cases import Cases
from ..model.notices import Judged, Notice, with_notices
from ..model.project import Design
from ..model.working import Section
from .bracket import friction_share
from .strip import Round, StripBounds, bracketed, cautions, net_by_formula

NOT_A_BOUND = Notice(
    "This is an estimate and not a bound: a square or rectangle is not solved itself, but placed "
    "between the circle and the strip of its width.",
    code="shape_estimate",
)


@dataclass(frozen=True)
class Estimate(Judged):
    """The collapse pressure of a square or rectangle, in kPa with the surcharge included."""

    circle: StripBounds
    strip: StripBounds | None  # a square needs none
    side_ratio: float
    formula: float  # q_ult by the project's methods, for the same load and no depth factors
    warnings: list[str]

    @property
    def estimate(self) -> float:
        return _net(self.circle, self.strip, self.side_ratio) + self.circle.condition.surcharge

    def summary(self) -> dict[str, Any]:
        """As plain values. The bounds stand under their own shapes, lest they be taken for its."""
        solved = {"circle": self.circle, "strip": self.strip}
        return with_notices(
            {
                "estimate": self.estimate,
                "surcharge": self.circle.condition.surcharge,
                "formula": self.formula,
                **{
                    shape: each and {k: v for k, v in each.summary().items() if k not in _OWN}
                    for shape, each in solved.items()
                },
                "warnings": self.warnings,
            }
        )

    @property
    def working(self) -> list[Section]:
        section, formula = Section("Estimate for this shape", NOT_A_BOUND), "s*p_circle"
        add = section.add
        add("p_circle", "Circle, net, midway between its bounds", _middle(self.circle), "pressure")
        share = square_share(friction_share(self.circle.bracket))
        add("s", "A square over its circle", share, source="0.975 on clay and 0.93 on sand")
        if self.strip:
            add("p_strip", "Strip, net, midway between its bounds", _middle(self.strip), "pressure")
            add("r", "Side ratio B/L", self.side_ratio)
            formula = "(1 - r)*p_strip + r*s*p_circle"
        add("q", "Stress at the base", self.circle.condition.surcharge, "pressure")
        add("q_ult", "Estimate, gross", self.estimate, "pressure", f"{formula} + q")
        return [section, *self.circle.working, *(self.strip.working if self.strip else [])]


_OWN = ("formula", "warnings", "notices")


def _middle(bounds: StripBounds) -> float:
    return (bounds.lower + bounds.upper) / 2 - bounds.condition.surcharge


def _net(circle: StripBounds, strip: StripBounds | None, side_ratio: float) -> float:
    square = _middle(circle) * square_share(friction_share(circle.bracket))
    return float(between(_middle(strip), square, side_ratio) if strip else square)


def footing_bounds(
    design: Design,
    gap: float = 0.05,
    seconds: float = 120.0,
    rough: bool = True,
    progress: Callable[[tuple[Round, ...]], object] | None = None,
) -> StripBounds | Estimate:
    """As `strip_bounds`, for any shape. A square or rectangle gets an `Estimate`."""
    footing, start = design.need_footing(), time.monotonic()
    if footing.shape in ("strip", "circle"):
        return bracketed(design, gap, seconds, rough, progress)

    def as_shape(shape: str, time_limit: float) -> StripBounds:
        plan = footing.changed(
            shape=shape, width=min(footing.width, footing.plan_length), length=None
        )
        return bracketed(design.changed(footing=plan, load=None), gap, time_limit, rough, progress)

    ratio, strip = float(Cases.of(design).side_ratio), None
    circle = as_shape("circle", seconds * (1.0 if ratio == 1 else 0.7))
    if ratio < 1:
        strip = as_shape("strip", max(seconds - (time.monotonic() - start), 0.01))
    formula, net = net_by_formula(design), _net(circle, strip, ratio)
    warnings: list[str] = [
        NOT_A_BOUND,
        *cautions(design),
        *circle.shortfalls,
        *(strip.shortfalls if strip else ()),
    ]
    if rough and formula > 1.05 * net:
        warnings.append(
            Notice(
                f"The project's bearing method, even without depth factors, is "
                f"{100 * (formula / net - 1):.0f} % above this estimate of the net pressure.",
                code="formula_above_bound",
            )
        )
    gross = formula + circle.condition.surcharge
    return Estimate(circle, strip, ratio, gross, list(dict.fromkeys(warnings)))
