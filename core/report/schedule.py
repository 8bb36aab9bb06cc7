"""The report of a building's footing schedule."""

from dataclasses import replace

import pandas as pd

from ..charts.combination_table import combination_table
from ..charts.diagrams import diagram_chart, diagrams_of
from ..charts.plan import plan_chart
from ..design.check import FootingResult, check
from ..design.customary import usual_concrete
from ..design.schedule.distortion import one_in
from ..design.schedule.result import FootingType, Joined, Schedule
from ..design.schedule.tables import footing_table, joined_table, strap_table, type_table
from ..model.choices import spelled
from ..model.columns import listed
from ..model.project import Design, Project
from ..model.units import Units, figure
from .document import Cell, Document
from .figures import add_combinations, add_design_chart
from .inputs import add_design, plan_text, table_facts
from .methods import SCHEDULE_METHODS, WORKING_NOTE, footing_methods
from .unused import unused_inputs

MOST_LISTED = 2000  # footings; typesetting takes about 0.3 MB of memory for each
# The footings' table is too wide for a page, so the columns that start so make a second one.
_AMONG_NEIGHBOURS = ("X", "Y", "Settlement", "Distortion", "Uplift", "Joined to")
_MOST_ROWS = 40  # of one footing's checks, or its sets of bars
MOST_DETAILED = 12  # joined footings, with their diagrams


def schedule_document(result: Schedule, units: Units, project: Project | None = None) -> Document:
    """Every footing, the checks of each type, and the full working of the most utilised one."""
    job = project.job if project else None
    document = Document("Footing schedule", result.design.name, units, job)
    document.heading("Summary")
    add_verdict(document, result)
    add_summary(document, result)
    add_source(document, project)
    add_footings(document, result)
    add_inputs(document, result)
    add_workings(document, result)
    document.heading("Methods and assumptions")
    document.entries([*SCHEDULE_METHODS, *footing_methods(result.design, units), WORKING_NOTE])
    return document


def add_source(document: Document, project: Project | None) -> None:
    if project and project.building and project.building.file:
        document.note(f"The column loads are from {project.building.file}.")


def add_footings(document: Document, result: Schedule) -> None:
    """The plan, and a row for each column."""
    units = document.units
    document.heading("Footings")
    surveyed = any(each.x is not None for each in result.footings)
    document.figure(
        "Plan, to scale."
        if surveyed
        else "The footings to scale, in rows: no coordinates were given.",
        plan_chart(result, units, width=560, height=340),
    )
    footings = footing_table(result, units)
    if len(footings) > MOST_LISTED:
        flagged = footings[~footings["Status"].isin(["Passes", "Unverified"])]
        footings = pd.concat([flagged, footings.drop(flagged.index)]).head(MOST_LISTED)
        document.text(
            f"{MOST_LISTED} of the {len(result.footings)} footings are listed, starting with "
            f"those that do not pass, which number {len(flagged)}. The schedule's workbook has all."
        )
    second = [name for name in footings if str(name).startswith(_AMONG_NEIGHBOURS)]
    document.heading("Sizes, with the case that governs each", 2)
    add_table(document, footings.drop(columns=second))
    if second:
        document.heading("Settlement and neighbours", 2)
        add_table(document, footings[["Column", *second]])


def add_inputs(document: Document, result: Schedule, drawn: Design | None = None) -> None:
    """The section shows the foundation of `drawn`, or else the most utilised footing."""
    design, units, worked = result.design, document.units, _most_utilised(result)
    document.heading("Inputs")
    common = design.changed(footing=None, concrete=usual_concrete(design))
    sheared = any(own.actions[:, 3:].any() for each in result.types for own in each.loadings)
    sheared |= any(each.code == "shear_at_base" for each in result.notices)
    unused = unused_inputs(design, sheared)
    unused["criteria"] -= set() if result.distortion is None else {"distortion_limit"}
    add_design(document, common, drawn or (worked.design if worked else design), unused)
    document.heading("Sizing", 2)
    document.facts(table_facts(design.sizing, units, unused=["max_depth"]))


def add_workings(document: Document, result: Schedule) -> None:
    """The checks of each type, the joined footings' diagrams and steel, and one full working."""
    units, joined = document.units, [each for each in result.types if each.joined]
    if worked := _most_utilised(result):
        telling = {each.name for each in (worked, *result.telling_types)}
        telling |= {each.name for each in joined[: max(MOST_DETAILED - len(telling), 0)]}
        shown = [each for each in result.types if each.name in telling]
        results = {each.name: check(each.design, each.loadings) for each in shown}
        _type_checks(document, result, results)
        if len(shown) < len(result.types):
            document.note(
                f"Of the joined and set-back footings, {len(result.types) - len(shown)} more pass "
                "through the same checks. The workbook has their bars."
            )
        document.heading(f"Working: type {worked.name}, at column {worked.governing}")
        document.text(
            f"{plan_text(worked.design.need_footing(), units)}, standing alone. It is the most "
            "utilised type; the others follow the same steps with their own sizes and loads."
        )
        add_combinations(document, results[worked.name])
        add_design_chart(document, results[worked.name])
        document.working(results[worked.name].working)


def add_verdict(document: Document, result: Schedule) -> None:
    """The footings' own checks, and apart from them the building's distortion."""
    count, failing = len(result.footings), len(result.footings) - result.passing
    code, cases = spelled(result.design.criteria.code), "; ".join(result.cases)
    basis = f"{code}. Sized on: {cases}. Read the warnings with this result."
    if result.passes:
        document.passed(f"Every footing passes: {count} of {count}", basis, result.warnings)
    elif failing:
        too = "Angular distortion is over its limit too. " * (result.distortion_passes is False)
        document.verdict(f"Footings that fail: {failing} of {count}", too + basis, "fail")
    else:
        own = f"Each footing passes its own checks: {count} of {count}. "
        document.verdict("Fails: angular distortion", own + basis, "fail")


def add_summary(document: Document, result: Schedule) -> None:
    units, design, totals = document.units, result.design, result.totals
    worst, settlement = result.worst_distortion, result.worst_settlement
    pair = " and ".join(result.worst_pair)
    document.facts(
        [
            *[("Height of the shears", units.text(result.height, "length"))] * bool(result.height),
            ("Depth of the bases", units.text(design.need_footing().depth, "length")),
            (
                "Greatest settlement",
                "not checked" if settlement is None else units.text(settlement, "small_length"),
            ),
            (
                "Worst angular distortion",
                "not checked" if worst is None else f"{one_in(worst)}, at {pair}",
            ),
            ("Distortion limit", one_in(design.criteria.distortion_limit)),
            ("Concrete", units.text(totals.concrete, "volume")),
            ("Steel", units.text(totals.steel, "mass")),
            ("Excavation", units.text(totals.excavation, "volume")),
        ]
    )
    if result.types:
        document.heading("Types", 2)
        types = type_table(result, units).head(MOST_LISTED)
        add_table(document, types.iloc[:, :7])
        add_table(document, types.iloc[:, [0, *range(7, types.shape[1])]])
    for title, make in (("Joined and set-back footings", joined_table), ("Straps", strap_table)):
        if len(table := make(result, units)):
            document.heading(title, 2)
            add_table(document, table.head(MOST_LISTED))
    document.warnings(result.warnings)


def add_table(document: Document, table: pd.DataFrame) -> None:
    head = [str(name) for name in table]
    rows = [
        [_cell(name, value) for name, value in zip(head, row, strict=True)]
        for row in table.itertuples(index=False)
    ]
    document.table(head, rows)


def _cell(heading: str, value: str | float | None) -> Cell:
    if heading == "Status":
        return {
            "text": str(value),
            "tone": {"Passes": "pass", "Unverified": "doubt"}.get(str(value), "fail"),
        }
    if value is None or pd.isna(value):
        return "–"
    if isinstance(value, str):
        return value
    if heading == "Cost":
        return f"{value:,.0f}"
    return f"{value:.3f}" if heading == "Utilisation" else figure(value)


def _most_utilised(result: Schedule) -> FootingType | None:
    sized = (each for each in result.footings if each.type)
    worst = max(sized, key=lambda each: each.utilisation or 0.0, default=None)
    return next((each for each in result.types if worst and each.name == worst.type), None)


def _type_checks(document: Document, result: Schedule, results: dict[str, FootingResult]) -> None:
    units, settlements = document.units, {each.id: each.settlement for each in result.footings}
    document.heading("Checks of each type")
    document.text(
        "Each type is checked at its most utilised column, under the combinations that govern. "
        "Its settlement includes any stress from its neighbours."
    )
    for each in (each for each in result.types if each.name in results):
        size = " × ".join(units.text(side, "length") for side in (each.width, each.length))
        where = f"at column {each.governing}"
        if each.joined:
            where = f"{each.form.lower()} under {listed(each.joined.columns)}"
        document.heading(f"Type {each.name}, {size}, {where}", 2)
        own = results[each.name]
        named = {check.combination for check in own.checks}
        governing = [row for row in own.combinations if row.name in named]
        document.frame(combination_table(governing, False, units).iloc[:, :-2])
        among = settlements[each.governing] or 0.0
        checks = [replace(c, demand=among) if c.name == "Settlement" else c for c in own.checks]
        document.checks(checks, own.warnings)
        if each.joined:
            _add_concrete(document, each.joined, own.warnings)


def _add_concrete(document: Document, joined: Joined, warnings: list[str]) -> None:
    units, slab, (title, drawn) = (
        document.units,
        joined.slab,
        next(iter(diagrams_of(joined).items())),
    )
    document.figure(
        f"{title}: the envelopes of factored shear and moment, on the whole breadth. "
        "Sagging is positive.",
        *(diagram_chart(drawn, name, units, 140) for name in ("Shear", "Moment")),
        width=460,
    )
    thickness, depth = (units.text(e, "thickness") for e in (slab.thickness, slab.effective_depth))
    document.text(f"The concrete is {thickness} thick, with an effective depth of {depth}.")
    hardest = sorted(joined.checks, key=lambda each: -float(each.utilisation))[:_MOST_ROWS]
    document.checks([each for each in joined.checks if each in hardest], warnings)
    document.entries(each.text(units) for each in joined.steel[:_MOST_ROWS])
