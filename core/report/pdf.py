"""The PDF reports. Each is made offline, from the same results that the pages show."""

from ..design.schedule.result import Schedule
from ..model.project import Design, Project
from ..model.units import SI, Units
from .calculation import calculation_document
from .comparison import comparison_document
from .schedule import schedule_document


def calculation_report(design: Design, units: Units = SI) -> bytes:
    """A footing, with its concrete if the design gives that, or else its piles, in full."""
    return calculation_document(design, units).pdf()


def comparison_report(project: Project, units: Units = SI) -> bytes:
    """The project's alternatives side by side, with their warnings and the checks of each."""
    return comparison_document(project, units).pdf()


def schedule_report(result: Schedule, units: Units = SI, project: Project | None = None) -> bytes:
    """A building's footings, with the checks of each type and the working of one.

    The `project` gives the title block, and the name of the file of loads.
    """
    return schedule_document(result, units, project).pdf()
