"""The report's section on settlement by each method and in time."""

from ..charts.settling import methods_table, time_chart, time_table
from ..design.check import FootingResult
from ..design.settle import likely_text, settling_of, time_notices
from ..model.errors import InputError
from ..model.notices import messages
from ..model.units import figure
from ..model.wording import in_words
from .document import Document


def add_settling(document: Document, result: FootingResult) -> None:
    """The history is given where something consolidates or creeps."""
    if not result.settling.response.parts:
        return
    units = document.units
    document.heading("Settlement")
    likely = likely_text(result, units)
    document.text(
        f"Under a net pressure of {units.text(result.settling_pressure, 'pressure')}."
        + f" About two real footings in three would settle {likely}." * bool(likely)
    )
    document.frame(methods_table(result, units))
    try:
        settling = settling_of(result)
    except InputError as error:
        document.note(f"Settlement in time is not given. {in_words(str(error), units)}.")
        return
    rows, history = settling.rows(), settling.history
    if not history.clays and rows[0]["settlement"] == rows[-1]["settlement"]:
        return
    placed = f"rises evenly over {history.ramp:g} years" if history.ramp else "is placed at once"
    caption = f"The load {placed}."
    if years := settling.years_to(0.9):
        base = "drains" if result.design.ground.base_drains else "does not drain"
        caption += (
            f" Sand and the footing's base drain, and the last layer's base {base}. Consolidation "
            f"is 90 % over after {figure(years, 2)} years."
        )
    document.figure(caption, time_chart(settling, units, 200))
    table = time_table(settling, units)
    document.frame(table.loc[:, table.any()] if history.clays else table.iloc[:, :2])
    for notice in messages(time_notices(settling)):
        document.note(in_words(notice, units))
