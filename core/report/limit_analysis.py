"""A footing's limit analysis, in a calculation report."""

import math
from functools import partial

from ..bounds.estimate import Estimate
from ..bounds.strip import ASSUMPTIONS, StripBounds, net_by_formula
from ..charts.mechanism import mechanism_chart
from ..model.errors import InputError
from ..model.project import Design
from .analysis import Analysis
from .document import Document

_METHOD = (
    "Finite-element limit analysis brackets the collapse pressure: a stress field that the ground "
    f"can bear gives the lower bound, and a mechanism the upper. {ASSUMPTIONS}"
)


def limit_analysis(design: Design, result: StripBounds | Estimate) -> Analysis:
    """Raises InputError if the result was plainly solved for another design."""
    figures: list[tuple[str, float | None, str]]
    if isinstance(result, Estimate):
        solved = [result.circle, *([result.strip] if result.strip else [])]
        figures = [("Estimate, gross; not a bound", result.estimate, "pressure")]
    else:
        solved, figures = [result], []
    footing, first = design.need_footing(), solved[0]
    own = min(footing.width, footing.plan_length), footing.depth, net_by_formula(design)
    given = first.width, first.depth, result.formula - first.condition.surcharge
    if not all(map(partial(math.isclose, abs_tol=1e-6), own, given)):
        raise InputError("bounds", "must be those of the design's own footing and ground")
    figures.append(("Formula, without depth factors", result.formula, "pressure"))
    for each in solved:
        figures += [
            (f"Lower bound for the {_shape(each)}, gross", each.lower, "pressure"),
            (f"Upper bound for the {_shape(each)}, gross", each.upper, "pressure"),
        ]
    details = partial(_details, result, solved)
    return Analysis("Limit analysis", figures, result.warnings, _METHOD, details)


def _shape(bounds: StripBounds) -> str:
    return "circle" if bounds.condition.soil.circle else "strip"


def _details(result: StripBounds | Estimate, solved: list[StripBounds], document: Document) -> None:
    for each in solved:
        base = "rough" if each.condition.soil.rough else "smooth"
        document.figure(
            f"The {_shape(each)}, with a {base} base, in the {each.condition.term}. Left: the "
            "mesh. Right: shear and movement. Lines mark layers and water.",
            mechanism_chart(each, document.units, 520, 210),
        )
    document.working(result.working)
