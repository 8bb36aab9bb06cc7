"""The schemes as tables for people, in their units. Page, workbook and report share them."""

import math

import pandas as pd

from ...model.choices import Rates
from ...model.columns import listed
from ...model.units import SI, Units, figure
from ...model.wording import in_words
from ..schedule.distortion import one_in
from ..schedule.tables import schedule_sheets, table_of, warning_table
from .compare import Schemes
from .pads import PadScheme
from .piles import PileScheme
from .raft import STEEL, RaftScheme
from .result import Scheme


def result_text(result: Schemes, scheme: Scheme) -> str:
    """A scheme's verdict, with its place among the others."""
    text = str(scheme.verdict).capitalize()
    if scheme is result.best and scheme.checks:
        text += ", cheapest" if scheme.passes else ", nearest"
    return text


def comparison_table(result: Schemes, units: Units = SI) -> pd.DataFrame:
    """A row for each scheme."""
    rows = []
    for each in result.every:
        amounts = [
            ("Settlement", each.settlement, "small_length"),
            ("Its limit", each.settlement_limit, "small_length"),
            *(
                (key.capitalize(), each.quantities and getattr(each.quantities, key), kind)
                for key, kind in _AMOUNTS.items()
            ),
        ]
        shown = [
            (units.title(name, kind), math.nan if value is None else units.show(value, kind))
            for name, value, kind in amounts
        ]
        rows.append(
            {"Scheme": each.title, "Design": each.described(units)}
            | {"Result": result_text(result, each), "Governs": each.governs}
            | {"Cost": math.nan if each.cost is None else each.cost, **dict(shown[:2])}
            | {"Distortion": _slope(each), **dict(shown[2:])}
        )
    return pd.DataFrame(rows)


_AMOUNTS = {"concrete": "volume", "steel": "mass", "excavation": "volume", "boring": "volume"}


def _slope(scheme: Scheme) -> str | None:
    if scheme.distortion is None:
        return None
    if isinstance(scheme, RaftScheme):
        return "rigid" + f"; tilt {one_in(scheme.distortion)}" * (scheme.distortion > 1e-4)
    return one_in(scheme.distortion)


def rates_text(rates: Rates, units: Units = SI) -> str:
    """What the costs stand on."""
    parts = [
        f"{key} {figure(getattr(rates, key) * units.store(1.0, kind))} per {units.label(kind)}"
        for key, kind in _AMOUNTS.items()
    ]
    placeholders = " These are placeholders, for your own rates." * (rates == Rates())
    return f"Costs are at: {', '.join(parts)}.{placeholders}"


def depth_table(pads: PadScheme, units: Units = SI) -> pd.DataFrame:
    """The pads at each depth that was tried."""
    columns = [
        ("Depth", "depth", "length"),
        ("Cost", "cost", "number"),
        ("Settlement", "settlement", "small_length"),
    ]
    table = table_of(pads.tried, columns, units)
    table["Distortion"] = [_slope(each) for each in pads.tried]
    table["Footings that pass"] = [
        f"{each.schedule.passing} of {len(each.schedule.footings)}" for each in pads.tried
    ]
    return table


def raft_facts(raft: RaftScheme, units: Units = SI) -> list[tuple[str, str]]:
    """Labels and values; none where there is no raft."""
    if raft.plan is None or raft.quantities is None or raft.eccentricity is None:
        return []
    amounts = [
        ("Width B, along X", raft.plan.width, "length"),
        ("Length L", raft.plan.length, "length"),
        ("Turned from X", math.degrees(raft.plan.angle) or None, "angle"),
        ("Depth of the base", raft.depth, "length"),
        ("Thickness, for punching", raft.quantities.thickness, "thickness"),
        ("Columns' service load", raft.vertical, "force"),
        ("Eccentricity along B", abs(round(raft.eccentricity[0], 3)), "length"),
        ("Eccentricity along L", abs(round(raft.eccentricity[1], 3)), "length"),
        ("Gross pressure", raft.pressure, "pressure"),
        ("Less the soil dug out", raft.net_pressure, "pressure"),
        ("Subgrade modulus ks", raft.subgrade_modulus, "subgrade"),
    ]
    facts = [(name, units.text(value, kind)) for name, value, kind in amounts if value is not None]
    allowance = units.text(STEEL * units.store(1.0, "volume"), "mass", 3)
    return [*facts, ("Steel", f"{allowance} per {units.label('volume')}, not designed")]


def cap_table(piles: PileScheme, units: Units = SI) -> pd.DataFrame:
    """A row for each cap."""
    columns = [
        ("Type", "type", ""),
        ("Piles", "count", ""),
        ("Load", "vertical", "force"),
        ("Utilisation", "utilisation", "number"),
        ("Settlement", "settlement", "small_length"),
        *[("X", "plan.x", "length"), ("Y", "plan.y", "length")] * bool(piles.site.placed.all()),
    ]
    table = table_of(piles.caps, columns, units)
    table.insert(0, "Column", [listed(cap.columns) for cap in piles.caps])
    passing = "Unverified" if any(each.level == "danger" for each in piles.notices) else "Passes"
    table.insert(3, "Status", [", ".join(c.problems).capitalize() or passing for c in piles.caps])
    return table.dropna(axis="columns", how="all")


def cap_type_table(piles: PileScheme, units: Units = SI) -> pd.DataFrame:
    """A row for each type of cap."""
    kinds = sorted({cap.type: cap for cap in piles.caps}.values(), key=lambda c: int(c.type[1:]))
    columns = [
        ("Type", "type", ""),
        ("Diameter", "diameter", "thickness"),
        ("Cap B", "plan.width", "length"),
        ("Cap L", "plan.length", "length"),
        ("Cap thickness", "thickness", "thickness"),
    ]
    table = table_of(kinds, columns, units)
    table.insert(1, "Count", [sum(cap.type == each.type for cap in piles.caps) for each in kinds])
    table.insert(2, "Piles", [f"{each.across} × {each.along}" for each in kinds])
    return table


def check_table(scheme: Scheme, units: Units = SI) -> pd.DataFrame:
    rows = [
        (
            *(check.name, check.combination, units.label(check.kind)),
            *(units.show(float(each), check.kind) for each in (check.demand, check.capacity)),
            float(check.utilisation),
        )
        for check in scheme.checks
    ]
    head = ["Check", "Combination", "Unit", "Demand", "Limit", "Utilisation"]
    return pd.DataFrame(rows, columns=head)


def scheme_sheets(result: Schemes, units: Units = SI) -> dict[str, pd.DataFrame]:
    """The sheets of the workbook: the comparison, and then the chosen scheme in full."""
    chosen, comparison = result.chosen, comparison_table(result, units)
    comparison.insert(3, "Chosen", ["Yes" * (each is chosen) for each in result.every])
    comparison["To pass"] = [in_words(each.remedy, units) for each in result.every]
    sheets = {"Comparison": comparison}
    if isinstance(chosen, RaftScheme):
        sheets["Raft"] = pd.DataFrame(raft_facts(chosen, units), columns=["Item", "Value"])
    elif isinstance(chosen, PileScheme) and chosen.caps:
        sheets |= {
            "Pile caps": cap_table(chosen, units),
            "Cap types": cap_type_table(chosen, units),
        }
    if chosen is not result.pads:
        sheets["Checks"] = check_table(chosen, units)
    pads = schedule_sheets(result.pads.schedule, units)
    pads["Summary" if chosen is result.pads else "Pads' summary"] = pads.pop("Summary")
    del pads["Warnings"]
    sheets |= pads | {"Pads by depth": depth_table(result.pads, units)}
    sheets["Rates"] = pd.DataFrame({"Rates": [rates_text(chosen.rates, units)]})
    warnings = [
        warning_table(each.notices, units).assign(Scheme=each.title)
        for each in sorted(result.every, key=lambda each: each is not chosen)
    ]
    advice = [each for each in result.notices if each.code == "no_scheme"]
    every = [warning_table(advice, units).assign(Scheme="All"), *warnings]
    return sheets | {"Warnings": pd.concat([each for each in every if len(each)] or every)}
