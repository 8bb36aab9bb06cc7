"""The report of a building's footing schedule."""

from dataclasses import replace

import pandas as pd

from ..charts.combination_table import combination_table
from ..charts.plan import plan_chart
from ..design.check import FootingResult, check
from ..design.customary import usual_concrete
from ..design.schedule.distortion import one_in
from ..design.schedule.result import FootingType, Schedule
from ..design.schedule.tables import footing_table, type_table
from ..model.choices import spelled
from ..model.project import Project
from ..model.units import Units, figure
from .document import Cell, Document
from .figures import add_combinations, add_design_chart
from .inputs import add_design, plan_text, table_facts
from .methods import SCHEDULE_METHODS, WORKING_NOTE, footing_methods
from .unused import unused_inputs

MOST_LISTED = 2000  # footings; typesetting takes about 0.3 MB of memory for each
# The footings' table is too wide for a page, so the columns that start so make a second one.
_AMONG_NEIGHBOURS = ("X", "Y", "Settlement", "Distortion", "Uplift", "Overlaps")


def schedule_document(result: Schedule, units: Units, project: Project | None = None) -> Document:
    """Every footing, the checks of each type, and the full working of the most utilised one."""
    design = result.design
    document = Document("Footing schedule", design.name, units, project.job if project else None)
    _summary(document, result)
    if project and project.building and project.building.file:
        document.note(f"The column loads are from {project.building.file}.")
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
    _table(document, footings.drop(columns=second))
    if second:
        document.heading("Settlement and neighbours", 2)
        _table(document, footings[["Column", *second]])
    document.heading("Inputs")
    worked = _most_utilised(result)
    common = design.changed(footing=None, concrete=usual_concrete(design))
    sheared = any(own.actions[:, 3:].any() for each in result.types for own in each.loadings)
    sheared |= any(each.code == "shear_at_base" for each in result.notices)
    unused = unused_inputs(design, sheared)
    unused["criteria"] -= set() if result.distortion is None else {"distortion_limit"}
    add_design(document, common, worked.design if worked else design, unused)
    document.heading("Sizing", 2)
    document.facts(table_facts(design.sizing, units, unused=["max_depth"]))
    if worked:
        results = {each.name: check(each.design, each.loadings) for each in result.types}
        _type_checks(document, result, results)
        document.heading(f"Working: type {worked.name}, at column {worked.governing}")
        document.text(
            f"{plan_text(worked.design.need_footing(), units)}, standing alone. It is the most "
            "utilised type; the others follow the same steps with their own sizes and loads."
        )
        add_combinations(document, results[worked.name])
        add_design_chart(document, results[worked.name])
        document.working(results[worked.name].working)
    document.heading("Methods and assumptions")
    document.entries([*SCHEDULE_METHODS, *footing_methods(design, units), WORKING_NOTE])
    return document


def _summary(document: Document, result: Schedule) -> None:
    units, design, totals = document.units, result.design, result.totals
    count, failing = len(result.footings), sum(not each.passes for each in result.footings)
    worst, settlement = result.worst_distortion, result.worst_settlement
    document.heading("Summary")
    code, cases = spelled(design.criteria.code), "; ".join(result.cases)
    basis = f"{code}. Sized on: {cases}. Read the warnings with this result."
    if failing and (worst or 0) > design.criteria.distortion_limit:
        basis = f"Angular distortion is over its limit too. {basis}"
    if result.passes:
        document.passed(f"Every footing passes: {count} of {count}", basis, result.warnings)
    elif failing:
        document.verdict(f"Footings that fail: {failing} of {count}", basis, "fail")
    else:
        document.verdict("Fails: angular distortion", basis, "fail")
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
        types = type_table(result, units)
        _table(document, types.iloc[:, :7])
        _table(document, types.iloc[:, [0, *range(7, types.shape[1])]])
    document.warnings(result.warnings)


def _table(document: Document, table: pd.DataFrame) -> None:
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
    for each in result.types:
        size = " × ".join(units.text(side, "length") for side in (each.width, each.length))
        document.heading(f"Type {each.name}, {size}, at column {each.governing}", 2)
        own = results[each.name]
        named = {check.combination for check in own.checks}
        governing = [row for row in own.combinations if row.name in named]
        document.frame(combination_table(governing, False, units).iloc[:, :-2])
        among = settlements[each.governing] or 0.0
        checks = [replace(c, demand=among) if c.name == "Settlement" else c for c in own.checks]
        document.checks(checks, own.warnings)
