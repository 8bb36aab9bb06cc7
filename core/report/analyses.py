"""Which analyses a calculation report holds, and what it says of those that it does not."""

from ..bounds.estimate import Estimate
from ..bounds.strip import StripBounds
from ..design.dynamic.vertical_stress import VerticalStress
from ..design.piles.design import same_piles
from ..design.piles.shaking import ShakeResult
from ..model.errors import InputError
from ..model.notices import Notice
from ..model.project import Design
from .analysis import Analysis
from .limit_analysis import limit_analysis
from .pulses import pulse_analysis
from .shaking import shaking_analysis, stress_analysis

Shaken = ShakeResult | VerticalStress


def analyses_of(
    design: Design, bounds: StripBounds | Estimate | None, shaking: Shaken | None
) -> tuple[list[Analysis], list[str]]:
    """Pulses come from the design. The slow results are given, and must be its own."""
    found, omissions = [], []
    if bounds is not None:
        found.append(limit_analysis(design, bounds))
    if isinstance(shaking, VerticalStress):
        tables = "ground", "footing", "load"
        if any(getattr(shaking.design, each) != getattr(design, each) for each in tables):
            raise InputError("shaking", "must be that of the design's own footing")
        found.append(stress_analysis(shaking))
    elif shaking is not None:
        if design.footing or not same_piles(shaking.shaking.state.design, design):
            raise InputError("shaking", "must be that of the design's own piles, with no footing")
        found.append(shaking_analysis(shaking))
    elif design.piles and (design.piles.pier_height or design.dynamic):
        omissions.append("The piles have not been shaken for this report.")
    dynamic = design.dynamic
    if design.footing and dynamic and (dynamic.decay or dynamic.rapid_time):
        try:
            found.append(pulse_analysis(design, dynamic))
        except InputError as error:
            omissions.append(f"Rapid and pulse loads are left out. {error}.")
    return found, [Notice(text, code="static_only") for text in omissions]
