"""The report of a building's schemes: the comparison, and the chosen one in full."""

from ..charts.plan import plan_chart
from ..design.schedule.distortion import one_in
from ..design.schemes.compare import Schemes
from ..design.schemes.piles import PileScheme
from ..design.schemes.raft import RaftScheme
from ..design.schemes.result import Scheme
from ..design.schemes.tables import (
    cap_table,
    cap_type_table,
    comparison_table,
    depth_table,
    raft_facts,
    rates_text,
)
from ..model.choices import spelled
from ..model.project import Design, Project
from ..model.units import Units, figure
from ..model.wording import in_words
from . import schedule as pads
from .document import Cell, Document
from .methods import SCHEDULE_METHODS, footing_methods

_METHODS = [
    "Pads are sized at each depth shown, and the cheapest that passes is kept.",
    "The raft is a rigid rectangle with no backfill. It takes the summed loads of each combination "
    "on its effective area. Pressure up to that of the soil dug out reloads the ground at a third "
    "of its compliance, or on a clay's recompression index; the rest settles it as a footing does.",
    "Piles have one length and at most two diameters, at three diameters' spacing, on a global "
    "safety factor. Each group settles as its equivalent raft, under the stress of all the others.",
]
_TONES = {"Passes": "pass", "Unverified": "doubt", "Fails": "fail"}


def schemes_document(result: Schemes, units: Units, project: Project | None = None) -> Document:
    """The schemes that are not chosen have their plan, their checks and their warnings."""
    design, chosen = result.draft.design, result.chosen
    document = Document("Foundation schemes", design.name, units, project.job if project else None)
    document.heading("Summary")
    _verdict(document, result)
    _comparison(document, result)
    pads.add_source(document, project)
    for scheme in sorted(result.every, key=lambda each: each is not chosen):
        document.heading(f"{'Chosen' if scheme is chosen else 'Alternative'}: {scheme.name}")
        document.text(f"{scheme.described(units)}. {in_words(scheme.remedy, units)}")
        if scheme is result.pads:
            pads.add_table(document, depth_table(result.pads, units))
        if scheme is chosen is result.pads:
            pads.add_summary(document, result.pads.schedule)
            pads.add_footings(document, result.pads.schedule)
            pads.add_workings(document, result.pads.schedule)
        else:
            _scheme(document, scheme, scheme is chosen)
    pads.add_inputs(document, result.pads.schedule, _drawn(design, chosen))
    document.heading("Methods and assumptions")
    document.entries([*_METHODS, *SCHEDULE_METHODS[1:], *footing_methods(design, units)])
    return document


def _verdict(document: Document, result: Schemes) -> None:
    chosen, best, draft, units = result.chosen, result.best, result.draft, document.units
    basis = (
        f"{len(draft.site.ids):,} columns. {spelled(draft.design.criteria.code)}. Sized on: "
        f"{'; '.join(draft.combined.names)}. Read the warnings with this result."
    )
    about = f"{chosen.title}: {chosen.described(units)}."
    if chosen is not best and best.passes:
        about += f" The cheapest that passes is the {best.name}."
    if chosen.passes:
        why = "The cheapest scheme that passes" if chosen is best else "The chosen scheme passes"
        document.passed(f"{why}: {chosen.name}", f"{about} {basis}", chosen.warnings)
    elif best.passes:
        remedy = in_words(chosen.remedy, units)
        document.verdict(
            f"The chosen scheme fails: {chosen.name}", f"{about} {remedy} {basis}", "fail"
        )
    else:
        advice = in_words(result.advice[0], units).removeprefix("No scheme passes. ")
        document.verdict("No scheme passes", f"{advice} {basis}", "fail")


def _comparison(document: Document, result: Schemes) -> None:
    table = comparison_table(result, document.units).set_index("Scheme")

    def cell(name: str, value: object) -> Cell:
        if isinstance(value, str):
            return (
                {"text": value, "tone": _TONES[value.split(",")[0]]} if name == "Result" else value
            )
        if not isinstance(value, float) or value != value:
            return "–"
        return f"{value:,.0f}" if value >= 1000 else figure(value, 3)

    rows = [[str(name), *(cell(str(name), each) for each in table[name])] for name in table]
    document.table(["", *table.index], rows)
    limit = one_in(result.draft.design.criteria.distortion_limit)
    document.note(
        f"The limit on distortion is {limit}. {rates_text(result.chosen.rates, document.units)}"
    )


def _scheme(document: Document, scheme: Scheme, in_full: bool) -> None:
    units = document.units
    if drawing := scheme.drawing:
        caption = "Plan, to scale." if drawing.surveyed else "To scale, in rows."
        height = 250 if in_full else 220
        document.figure(caption, plan_chart(drawing, units, width=520, height=height))
    if isinstance(scheme, RaftScheme) and scheme.plan:
        document.facts(raft_facts(scheme, units))
    if isinstance(scheme, PileScheme) and scheme.caps:
        pads.add_table(document, cap_type_table(scheme, units))
    if scheme.checks:
        document.heading("The worst of each check", 2)
        document.checks(scheme.checks, scheme.warnings)
    if isinstance(scheme, PileScheme) and scheme.caps and in_full:
        document.heading("Caps", 2)
        pads.add_table(document, cap_table(scheme, units).head(pads.MOST_LISTED))
    # What the chosen scheme has said already is not said again.
    document.warnings(
        [each for each in scheme.warnings if each not in document.cautions],
        "Warnings" if in_full else "Further warnings",
    )


def _drawn(design: Design, scheme: Scheme) -> Design | None:
    """The foundation for the section through the ground."""
    if isinstance(scheme, RaftScheme) and scheme.plan and scheme.quantities:
        sides = {
            "shape": "rectangle",
            "width": min(scheme.plan.width, 500),
            "length": scheme.plan.length,
        }
        return design.changed(
            footing=sides | {"depth": scheme.depth, "thickness": scheme.quantities.thickness}
        )
    if isinstance(scheme, PileScheme) and scheme.piles and scheme.caps:
        cap = max(scheme.caps, key=lambda each: each.vertical)
        piles = scheme.piles.changed(diameter=cap.diameter, rows=cap.along, columns=cap.across)
        return design.changed(footing=None, piles=piles)
    return None
