"""The PDF reports. Each is made offline, from the same results that the pages show.

Each imports its document late, so that `core.api` loads no Altair.
"""

from typing import TYPE_CHECKING

from ..bounds.estimate import Estimate
from ..bounds.strip import StripBounds
from ..design.schedule.result import Schedule
from ..model.project import Design, Project
from ..model.units import SI, Units

if TYPE_CHECKING:
    from .analyses import Shaken


def calculation_report(
    design: Design,
    units: Units = SI,
    *,
    bounds: StripBounds | Estimate | None = None,
    shaking: "Shaken | None" = None,
) -> bytes:
    """A footing, with its concrete and pulses if the design gives them, or else its piles, in full.

    `bounds` from `footing_bounds`, or `shaking` from `shake_piles` or as the `vertical_stress` of
    `dynamic_loads`, joins it.
    """
    from .calculation import calculation_document

    return calculation_document(design, units, bounds, shaking).pdf()


def comparison_report(project: Project, units: Units = SI) -> bytes:
    """The project's alternatives side by side, with their warnings and the checks of each."""
    from .comparison import comparison_document

    return comparison_document(project, units).pdf()


def schedule_report(result: Schedule, units: Units = SI, project: Project | None = None) -> bytes:
    """A building's footings, with the checks of each type and the working of one.

    The `project` gives the title block, and the name of the file of loads.
    """
    from .schedule import schedule_document

    return schedule_document(result, units, project).pdf()
