"""The figures that several reports share, with their captions."""

from ..charts.allowable import design_chart
from ..charts.combination_table import combination_table
from ..charts.ground import profile_chart, section_chart
from ..charts.piles import SIDEWAYS, downdrag_chart, sideways_caption, sideways_lines
from ..design.check import FootingResult
from ..design.curves import curve_warnings, exact_curves
from ..design.piles.design import PileResult
from ..model.project import Design
from ..model.wording import in_words
from .document import Document

_MOST_COMBINATIONS = 30


def add_profile(document: Document, design: Design) -> None:
    """The layers with their stresses, and the foundation in them."""
    units = document.units
    document.figure("The ground and its vertical stresses.", profile_chart(design, units, 190))
    document.figure(
        "Section through the foundation, to scale.", section_chart(design, units, side=190)
    )


def add_design_chart(document: Document, result: FootingResult) -> None:
    """The chart, with any warning that holds at other widths than the footing's own."""
    design, units = result.design, document.units
    footing, curves = design.need_footing(), exact_curves(design)
    mark = footing.width, result.limit if result.q_applied is None else result.q_applied
    shown = "limit" if result.q_applied is None else result.applied_title.lower()
    document.figure(
        f"Computed exactly, for a central vertical load at a depth of "
        f"{units.text(footing.depth, 'length')}. The dot is this footing's {shown}.",
        design_chart(curves, units, mark if result.assessment.contact.inside else None, 280),
    )
    others = [text for text in curve_warnings(design, curves.widths) if text not in result.warnings]
    if others:
        document.note(f"On the chart, at some or all widths: {in_words(' '.join(others), units)}")


def add_combinations(document: Document, result: FootingResult) -> None:
    """The combinations, worst first, where there is more to the load than one."""
    if result.combined:
        document.heading("Combinations", 2)
        strip = result.design.need_footing().shape == "strip"
        table = combination_table(result.combinations, strip, document.units)
        document.frame(table.head(_MOST_COMBINATIONS).astype(object).fillna("no capacity"))
        if len(table) > _MOST_COMBINATIONS:
            document.note(f"The {_MOST_COMBINATIONS} most used of {len(table)}, all checked.")


def add_pile_profiles(document: Document, result: PileResult) -> None:
    """What happens down a pile that bends or is dragged down."""
    units = document.units
    if result.sideways is not None:
        lines = [sideways_lines(result.sideways, key, units) for key in SIDEWAYS]
        document.figure(
            f"Sideways, down the pile. {sideways_caption(result)}",
            *(each.chart(220, legend=False) for each in lines),
        )
    if result.neutral_plane is not None:
        document.figure("Downdrag on one pile.", downdrag_chart(result, units, 220))
