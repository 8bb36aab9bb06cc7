"""A schedule as tables for people, in their units. Page, workbook and report share them."""

from collections.abc import Sequence
from operator import attrgetter

import pandas as pd

from ...model.choices import spelled
from ...model.notices import has_danger
from ...model.units import SI, Units
from ...model.wording import in_words
from .distortion import one_in
from .result import Schedule, ScheduledFooting

# Heading, attribute, and kind of unit; text has none.
_Columns = Sequence[tuple[str, str, str]]
_RESULTS = {
    "passes": "Passes",
    "unverified": "Unverified; see the dangers under Warnings",
    "fails": "Does not pass; see Status and Warnings",
}


def status(footing: ScheduledFooting, distortion_limit: float, verified: bool = True) -> str:
    """What is wrong with a footing, or that it passes."""
    distorted = ["distortion"] if (footing.distortion or 0.0) > distortion_limit else []
    return ", ".join([*footing.problems, *distorted]).capitalize() or (
        "Passes" if verified else "Unverified"
    )


def footing_table(result: Schedule, units: Units = SI) -> pd.DataFrame:
    """A row for each column. A column of the table that would be empty is left out."""
    criteria = result.design.criteria
    columns = [
        ("Column", "id", ""),
        ("Type", "type", ""),
        ("B", "width", "length"),
        ("L", "length", "length"),
        ("Utilisation", "utilisation", "number"),
        ("Governs", "governs", ""),
        ("Case", "case", ""),
        ("Load", "vertical", "force"),
        (
            f"Pressure, {criteria.basis if criteria.code == 'allowable' else 'gross'}",
            "q_applied",
            "pressure",
        ),
        ("Settlement", "settlement", "small_length"),
        ("Settlement alone", "settlement_alone", "small_length"),
        ("X", "x", "length"),
        ("Y", "y", "length"),
    ]
    footings, verified = result.footings, not has_danger(result.warnings)
    table = _table(footings, columns, units)
    table.insert(
        4, "Status", [status(each, criteria.distortion_limit, verified) for each in footings]
    )
    table["Distortion"] = [None if f.distortion is None else one_in(f.distortion) for f in footings]
    table[units.title("Uplift", "force")] = [
        units.show(f.uplift, "force") or None for f in footings
    ]
    table["Overlaps"] = [", ".join(footing.overlaps) or None for footing in footings]
    return table.dropna(axis="columns", how="all")


def type_table(result: Schedule, units: Units = SI) -> pd.DataFrame:
    """A row for each type, with the quantities of one footing."""
    columns = [
        ("Type", "name", ""),
        ("Count", "count", ""),
        ("B", "width", "length"),
        ("L", "length", "length"),
        ("Thickness", "each.thickness", "thickness"),
        ("Concrete each", "each.concrete", "volume"),
        ("Steel each", "each.footing_steel", "mass"),
        ("Stub steel each", "each.stub_steel", "mass"),
        ("Excavation each", "each.excavation", "volume"),
        ("Governing column", "governing", ""),
    ]
    table = _table(result.types, columns, units)
    for place, title in enumerate(
        f"{face} along {s}" for face in ("Bars", "Top bars") for s in "BL"
    ):
        bars = [each.each.bars[place : place + 1] for each in result.types]
        if place < 2 or any(bars):
            texts = [own[0].text(units) if own else None for own in bars]
            table.insert(5 + place, title, pd.Series(texts, dtype=object))
    return table


def schedule_sheets(result: Schedule, units: Units = SI) -> dict[str, pd.DataFrame]:
    """The sheets of the schedule's workbook."""
    design, totals, worst = result.design, result.totals, result.worst_distortion
    amounts = [
        ("Depth of the bases", design.need_footing().depth, "length"),
        *[("Safety factor", design.criteria.safety_factor, "number")]
        * (design.criteria.code == "allowable"),
        ("Settlement limit", design.criteria.settlement_limit, "small_length"),
        ("Concrete", totals.concrete, "volume"),
        ("Steel", totals.steel, "mass"),
        ("Excavation", totals.excavation, "volume"),
    ]
    summary = {
        "Project": design.name,
        "Result": _RESULTS[str(result.verdict)],
        "Design basis": spelled(design.criteria.code),
        "Sized on": "; ".join(result.cases),
        "Worst angular distortion": "not checked" if worst is None else one_in(worst),
        "Distortion limit": one_in(design.criteria.distortion_limit),
    } | {units.title(name, kind): units.show(value, kind) for name, value, kind in amounts}
    return {
        "Footings": footing_table(result, units),
        "Types": type_table(result, units),
        "Summary": pd.DataFrame({"Item": list(summary), "Value": list(summary.values())}),
        "Warnings": pd.DataFrame(
            {
                "Warning": [in_words(each, units) for each in result.notices],
                "Level": [each.level for each in result.notices],
            }
        ),
    }


def _table(rows: Sequence[object], columns: _Columns, units: Units) -> pd.DataFrame:
    table = {}
    for heading, attribute, kind in columns:
        values = pd.Series(list(map(attrgetter(attribute), rows)), dtype=float if kind else None)
        table[units.title(heading, kind) if kind else heading] = (
            units.show(values, kind) if kind else values
        )
    return pd.DataFrame(table)
