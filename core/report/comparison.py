"""The report that sets a project's alternatives side by side."""

from ..charts.comparison import comparison_table, overlay_chart
from ..charts.ground import section_chart, section_reach
from ..design.compare import Comparison, Outcome, compare, differing_inputs
from ..design.piles.design import check_piles
from ..model.errors import InputError
from ..model.notices import ranked
from ..model.project import Project
from ..model.units import Units, figure
from .document import Cell, Document
from .inputs import add_design
from .methods import PILE_METHODS, QUANTITY_METHODS, footing_methods

_SECTIONS_IN_A_ROW = 3


def comparison_document(project: Project, units: Units) -> Document:
    """Results and costs, what differs, the first alternative's inputs, and each one's checks."""
    if not project.alternatives:
        raise InputError("alternatives", "the project has none; add them on the Compare page")
    result = compare(project, units)
    outcomes, names = result.outcomes, [each.name for each in result.outcomes]
    document = Document("Comparison of foundations", project.name, units, project.job)
    document.heading("Summary")
    _verdict(document, result)
    document.table(["", *names], _rows(result, units))
    rates = project.rates
    document.note(
        f"Costs are at {figure(rates.concrete)} for a m³ of concrete, {figure(rates.steel)} for a "
        f"kg of steel, {figure(rates.excavation)} for a m³ of excavation and "
        f"{figure(rates.boring)} for a m³ of pile boring."
    )
    document.warnings(result.all_warnings())
    _figures(document, result)
    document.heading("Inputs that differ")
    differences = differing_inputs([each.design for each in outcomes], units)
    if differences:
        document.table(["Input", *names], [[name, *row] for name, row in differences.items()])
    else:
        document.text("None.")
    for each in outcomes:
        _checks(document, each)
    document.heading(f"All the inputs of {names[0]}")
    add_design(document, outcomes[0].design)
    document.heading("Methods and assumptions")
    methods = [
        text for each in outcomes if each.footing for text in footing_methods(each.design, units)
    ]
    piled = any(each.allowable_load is not None for each in outcomes)
    document.entries([*methods, *(PILE_METHODS if piled else []), *QUANTITY_METHODS])
    return document


def _verdict(document: Document, result: Comparison) -> None:
    scope = "The checks are those of the ground. Read the warnings with this result."
    scope = " ".join([*(e for e in ranked(result.warnings) if e.code == "not_the_jobs"), scope])
    if result.cheapest is not None:
        best = result.outcomes[result.cheapest]
        wet = ", before dewatering" * best.needs_dewatering
        document.passed(f"Cheapest that passes{wet}: {best.name}", scope, best.warnings)
    elif all(each.passes is None for each in result.outcomes):
        document.verdict(
            "No load is given, so nothing is checked", "Pressures and costs are compared.", "plain"
        )
    else:
        document.verdict("No alternative passes", scope, "fail")


def _rows(result: Comparison, units: Units) -> list[list[Cell]]:
    """The page's table, with its ticks and crosses turned into colour."""
    tones = {"✓": "pass", "✗": "fail", "!": "doubt"}

    def cell(text: str) -> Cell:
        return {"text": text[1:].strip(), "tone": tones[text[0]]} if text[0] in tones else text

    table = comparison_table(result, units)
    return [[name, *map(cell, cells)] for name, *cells in table.itertuples()]


def _figures(document: Document, result: Comparison) -> None:
    units, outcomes = document.units, result.outcomes
    if (overlay := overlay_chart(result, units, 240)) is not None:
        document.figure(
            "Computed exactly. Curves are for a central vertical load; each dot is an "
            "alternative's applied pressure or, with no load, its allowable one.",
            overlay,
        )
    reach = max(section_reach(each.design) for each in outcomes)
    for start in range(0, len(outcomes), _SECTIONS_IN_A_ROW):
        row = outcomes[start : start + _SECTIONS_IN_A_ROW]
        document.figure(
            f"Sections to one scale. From the left: {'; '.join(each.name for each in row)}.",
            *(section_chart(each.design, units, reach, 160) for each in row),
        )


def _checks(document: Document, each: Outcome) -> None:
    document.heading(f"Checks of {each.name}")
    if each.footing and each.footing.checks:
        document.checks(each.footing.checks, each.warnings)
    elif each.allowable_load is not None and each.design.load:
        document.checks(check_piles(each.design).checks, each.warnings)
    else:
        document.text("It has no load." if each.passes is None else "It cannot be computed.")
