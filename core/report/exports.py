"""A schedule, or a building's schemes, as the file that a suffix names."""

from ..design.schedule.outlines import schedule_drawing
from ..design.schedule.result import Schedule
from ..design.schemes.compare import Schemes
from ..model.errors import InputError
from ..model.project import Project
from ..model.units import SI, Units


def exported(
    result: Schedule | Schemes, suffix: str, units: Units = SI, project: Project | None = None
) -> bytes:
    """ ".xlsx" for the tables, ".dxf" for the plan, or ".pdf" for the report.

    Schemes give the chosen one, with the comparison. The `project` gives the report's title block.
    """
    # Each kind has its own heavy packages, so they are imported here.
    if suffix == ".dxf":
        from .cad import plan_dxf

        drawing = (
            schedule_drawing(result) if isinstance(result, Schedule) else result.chosen.drawing
        )
        return plan_dxf(drawing, units)
    if suffix == ".xlsx":
        from ..design.schedule.tables import schedule_sheets
        from ..design.schemes.tables import scheme_sheets
        from .workbook import workbook

        if isinstance(result, Schedule):
            return workbook(schedule_sheets(result, units))
        return workbook(scheme_sheets(result, units))
    if suffix != ".pdf":
        raise InputError("suffix", f'must be ".xlsx", ".dxf" or ".pdf", but is "{suffix}"')
    from .schedule import schedule_document
    from .schemes import schemes_document

    if isinstance(result, Schedule):
        return schedule_document(result, units, project).pdf()
    return schemes_document(result, units, project).pdf()
