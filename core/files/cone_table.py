"""Cone soundings as a table of depth, qc, fs and u2."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..model.borehole import Borehole
from ..model.cases import Array
from ..model.errors import InputError
from ..model.units import unit_factor
from .headings import Heading, Vocabulary
from .numbers import read_written
from .sheets import Sheet, cell_text
from .soundings import cone_hole
from .table import Table, find_table

_CONE = "(measured)?(cone|tip|conetip)(resistance|res|stress|bearing|pressure)?"
WORDS = Vocabulary(
    {
        "id": "(cpt|sounding|test|(bore)?hole|loca(tion)?)(id|no|name|number)|id|name|cpt|sounding"
        "|(bore)?hole|location",
        "vertical": "(corrected|vertical|true)depth|gecorrigeerdediepte",
        "depth": "(test|cone)?depth(z|bgl)?|z|d|h|diepte|tiefe|profondeur|profundidad|عمق"
        "|(scpt|stcn)dpth",
        "length": "penetration(length|depth)?|(sondeer)?lengte|length",
        "qc": f"(qc)?{_CONE}(qc)?|qc|conus(weerstand)?|spitzendruck|(scpt|stcn)res|مقاومتنوک",
        "qt": f"(qt)?(corrected|total){_CONE}(qt)?|qt",
        "fs": "(fs)?(sleeve|local|side|skin)(friction|resistance|stress)?(resistance)?(fs)?|fs"
        "|friction|(plaatselijke)?wrijving|mantelreibung|(scpt|stcn)fres",
        "rf": "(frictionratio)(rf)?|rf|wrijvingsgetal",
        "u2": "(u2)?(dynamic|shoulder)?pore(water)?(pressure)?(u2?)?|u2?|pwp2?|waterspanning(u2)?"
        "|(scpt|stcn)pwp2",
    }
)
_DEPTHS = ("vertical", "depth", "length")
_WATER = re.compile(r"\bgw[lt]\b|water ?(level|table|depth)|ground ?water", re.IGNORECASE)
_AREA = re.compile(r"area (ratio|quotient|factor)|^a\W*$", re.IGNORECASE)
# Only a unit or a word of place may stand between a label and its number, which is not a date.
_VALUE = re.compile(
    r"(?:[\s:=,]|[(\[][^)\]]*[)\]]|level|table|depth|at|a|m|ft|bgl){0,12}"
    r"(-?\d{1,3}(?:[.,]\d{1,3})?)(?![\d/.-])",
    re.IGNORECASE,
)
_HEIGHT = re.compile(r"elev|\b(m?a?od|nap|m?asl|rl)\b", re.IGNORECASE)
_WIDEST_STEP = 0.5  # m
_MOST_MPA = 100.0


def cone_table(sheet: Sheet) -> Table | None:
    """The sheet's table, if it holds a sounding."""

    def is_header(headings: list[Heading]) -> bool:
        roles = {heading.role for heading in headings}
        return bool(roles & {*_DEPTHS} and roles & {"qc", "qt"})

    return find_table(sheet, WORDS, is_header)


def is_closely_spaced(table: Table) -> bool:
    """A cone reads every few centimetres; layers or samples with a qc each lie further apart."""
    apart = Table(table.sheet, table.headings, table.rows[:50])
    steps = np.abs(np.diff(apart.numbers(_first(table, *_DEPTHS), "length")))
    return bool(2 * (steps <= _WIDEST_STEP).sum() > len(steps))


def cone_holes(table: Table, default: str) -> Iterator[Borehole]:
    """The table's soundings, with any water level and area ratio that stand above its header."""
    down, tip = _first(table, *_DEPTHS), _first(table, "qc", "qt")
    assert down is not None and tip is not None
    if sum(h.role == tip.role and h.unit == tip.unit for h in table.headings) > 1:
        raise InputError(
            f'column "{tip.text}"',
            'comes twice; give each sounding a sheet, or stack them and add a "CPT" column',
        )
    depth = table.numbers(down, "length")
    qc = _pressures(table, tip, None)
    friction, pore, label = _first(table, "fs", "rf"), _first(table, "u2"), _first(table, "id")
    if friction and (friction.role == "rf" or friction.unit == "%"):
        fs = table.numbers(replace(friction, unit=""), "number") * qc / 100
    else:
        fs = _pressures(table, friction, qc * 0.02)
    u2 = _pressures(table, pore, np.maximum(10 * np.abs(depth), qc * 0.02))
    used = (down, tip, friction, pore, label)
    table.note_unused([heading for heading in table.headings if heading not in used])
    water, area = _above(table, _WATER, "length"), _above(table, _AREA, "number")
    soundings: dict[str, list[int]] = {}
    names = table.names(label, default)
    # A label that never repeats numbers the readings.
    for row, name in enumerate(names if len(set(names)) < len(names) else [default] * len(names)):
        soundings.setdefault(name, []).append(row)
    holes = [
        cone_hole(
            name,
            depth[rows],
            qc[rows],
            fs[rows],
            u2[rows],
            1.0 if tip.role == "qt" else area,
            table.warnings,
        )
        for name, rows in soundings.items()
    ]
    if not any(hole.cpt for hole in holes):
        cause = f'no reading has a depth and a possible "{tip.text}"; check the unit'
        raise next(iter(table.faults), InputError("", cause))
    return (replace(hole, water=() if water is None else (water,)) for hole in holes)


def _first(table: Table, *roles: str) -> Heading | None:
    """Exports often give a quantity in two units; either will do."""
    return next((h for role in roles for h in table.headings if h.role == role), None)


def _pressures(table: Table, heading: Heading | None, typical: Array | None) -> Array:
    """In kPa. kPa and MPa are mixed freely, so a column with no unit is judged by its size."""
    if heading is None or heading.unit:
        return table.numbers(heading, "pressure")
    values = table.numbers(heading.in_unit("kPa"), "pressure")
    if any(re.search(r"\d\s*[a-z]{3}", text, re.IGNORECASE) for text in table.texts(heading)[:5]):
        return values  # each number has its own unit
    known = (values > 0) & (True if typical is None else typical > 0)
    if not known.any():
        return values
    if typical is None:
        mega = np.percentile(values[known], 90) < _MOST_MPA
    else:
        mega = np.median(values[known] / typical[known]) < 1 / math.sqrt(1000)
    unit = "MPa" if mega else "kPa"
    table.warnings.append(
        f'Column "{heading.text}" names no unit; {unit} was assumed from its size.'
    )
    return values * 1000 if mega else values


def _above(table: Table, label: re.Pattern[str], kind: str) -> float | None:
    """The number after a label in the rows above the header."""
    for number, cells in table.titles:
        text = " ".join(cell_text(cell) for cell in cells if cell != "")
        found = label.search(text) or label.search(cell_text(cells[0]))
        value = found and _VALUE.match(text, found.end())
        if not value:
            continue
        unit = re.search(r"(?<![a-z])(ft|cm|mm|m)\b", text.lower().replace("feet", "ft"))
        depths = _first(table, *_DEPTHS)
        usual = depths.unit if depths and depths.measures == "length" else "m"
        size = unit_factor(unit[1] if unit else usual, "length")
        amount = read_written(value[1]).value
        if amount >= 0 and not _HEIGHT.search(text):
            return amount * size if kind == "length" else amount
        table.warnings.append(
            f'Not used, as it may be a height: {table.sheet.place(number)}, "{text[:40]}".'
        )
    return None
