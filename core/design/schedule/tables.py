"""A schedule as tables for people, in their units. Page, workbook and report share them."""

import math
from collections.abc import Sequence
from operator import attrgetter

import pandas as pd

from ...model.choices import spelled
from ...model.columns import listed
from ...model.notices import Notice, has_danger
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


def status(
    footing: ScheduledFooting, distortion_limit: float = math.inf, verified: bool = True
) -> str:
    """What is wrong with a footing, or that it passes. Distortion counts only if given a limit."""
    distorted = ["distortion"] if (footing.distortion or 0.0) > distortion_limit else []
    return ", ".join([*footing.problems, *distorted]).capitalize() or (
        "Passes" if verified else "Unverified"
    )


def distortion_text(slope: float | None, limit: float) -> str | None:
    return None if slope is None else one_in(slope) + ", over the limit" * (slope > limit)


def _joined_to(footing: ScheduledFooting) -> str | None:
    others = listed([name for name in footing.columns[:9] if name != footing.id][:8])
    if (more := len(footing.columns) - 9) > 0:
        others += f" and {more:,} more"
    return f"{others}{', by a strap' * (footing.kind == 'strap')}" if others else None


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
    table = table_of(footings, columns, units)
    table.insert(4, "Status", [status(each, verified=verified) for each in footings])
    table["Distortion"] = [
        distortion_text(f.distortion, criteria.distortion_limit) for f in footings
    ]
    table[units.title("Uplift", "force")] = [
        units.show(f.uplift, "force") or None for f in footings
    ]
    table["Joined to"] = [_joined_to(footing) for footing in footings]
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
    table = table_of(result.types, columns, units)
    for place, title in enumerate(
        f"{face} along {s}" for face in ("Bars", "Top bars") for s in "BL"
    ):
        bars = [each.each.bars[place : place + 1] for each in result.types]
        if place < 2 or any(bars):
            texts = [own[0].text(units) if own else None for own in bars]
            table.insert(5 + place, title, pd.Series(texts, dtype=object))
    return table


def joined_table(result: Schedule, units: Units = SI) -> pd.DataFrame:
    """A row for each footing that is no plain pad."""
    types = [each for each in result.types if each.joined]
    columns = [
        ("Type", "name", ""),
        ("Form", "form", ""),
        ("B", "width", "length"),
        ("L", "length", "length"),
        ("Thickness", "each.thickness", "thickness"),
        ("Centre X", "joined.plan.x", "length"),
        ("Centre Y", "joined.plan.y", "length"),
    ]
    table, joined = table_of(types, columns, units), [each.joined for each in types if each.joined]
    table.insert(2, "Columns", [listed(each.columns) for each in joined])
    if any(each.plan.angle for each in joined):
        table["B turned from X (°)"] = [math.degrees(each.plan.angle) for each in joined]
    return table


def bar_table(result: Schedule, units: Units = SI) -> pd.DataFrame:
    """A row for each set of bars of the joined footings and their straps."""
    rows = [
        (
            each.name,
            steel.place,
            steel.bars.text(units),
            units.show(steel.bars.required, "steel_area"),
        )
        for each in result.types
        for steel in (each.joined.steel if each.joined else ())
    ]
    return pd.DataFrame(
        rows, columns=["Type", "Place", "Bars", units.title("Required", "steel_area")]
    )


def strap_table(result: Schedule, units: Units = SI) -> pd.DataFrame:
    """A row for each strap."""
    columns = [
        ("From column", "outer", ""),
        ("To column", "inner", ""),
        ("Breadth", "breadth", "thickness"),
        ("Depth", "depth", "thickness"),
        ("Factored shear", "shear", "force"),
        ("Factored moment", "moment", "moment"),
        ("Least links", "links", "line_steel_area"),
    ]
    beams = [beam for each in result.types if each.joined for beam in each.joined.straps]
    return table_of(beams, columns, units)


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
        "Footings that pass": f"{result.passing} of {len(result.footings)}",
        "Worst angular distortion": distortion_text(worst, design.criteria.distortion_limit)
        or "not checked",
        "Distortion limit": one_in(design.criteria.distortion_limit),
    } | {units.title(name, kind): units.show(value, kind) for name, value, kind in amounts}
    joined = {"Joined footings": joined_table, "Their bars": bar_table, "Straps": strap_table}
    return {
        "Footings": footing_table(result, units),
        "Types": type_table(result, units),
        **{name: table for name, make in joined.items() if len(table := make(result, units))},
        "Summary": pd.DataFrame({"Item": list(summary), "Value": list(summary.values())}),
        "Warnings": warning_table(result.notices, units),
    }


def warning_table(notices: Sequence[Notice], units: Units) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Warning": [in_words(each, units) for each in notices],
            "Level": [each.level for each in notices],
        }
    )


def table_of(rows: Sequence[object], columns: _Columns, units: Units) -> pd.DataFrame:
    table = {}
    for heading, attribute, kind in columns:
        values = pd.Series(list(map(attrgetter(attribute), rows)), dtype=float if kind else None)
        table[units.title(heading, kind) if kind else heading] = (
            units.show(values, kind) if kind else values
        )
    return pd.DataFrame(table)
