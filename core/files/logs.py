"""Boreholes: AGS, GEF or BRO files, or plain tables of layers, blow counts and cone readings."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import PurePath

import numpy as np

from ..model.borehole import (
    Borehole,
    Boreholes,
    LoggedLayer,
    check_layer_count,
    gather,
    is_made_ground,
)
from ..model.errors import InputError
from ..model.ground import Layer
from .ags import ags_in, is_ags_heading
from .blow_counts import energy_ratios, read_test
from .bro import is_xml, parse_bro
from .cone_table import WORDS as CONE_WORDS
from .cone_table import cone_holes, cone_table, is_closely_spaced
from .gef import is_gef, parse_gef
from .headings import Heading, Vocabulary, is_blank
from .sheets import Sheet, parse_sheets
from .soundings import UNNAMED_SOUNDING
from .table import Table, find_table
from .text import decode_aloud, plain
from .workbooks import is_workbook

UNNAMED = "Borehole"

_PARAMETERS = {
    "unit_weight": "(bulk|moist|total|wet)?(unit(weight|wt)γ?|gamma|γ|density)|وزنمخصوص",
    "saturated_unit_weight": "sat(urated)?(unitweight|γ|gamma|density)|(gamma|γ|unitweight)sat",
    "friction_angle": "(effective)?friction(angle)?(phi|φ)?|phi|φ|angleof(internal)?friction"
    "|زاویهاصطکاک",
    "cohesion": "(effective)?cohesionc?|c|چسبندگی",
    "undrained_strength": "(peak)?(undrained(shear)?(strength)?(cu|su)?|cu|su)(peak)?",
    "modulus": "(youngs|elastic)?moduluse?|es?",
    "poisson_ratio": "poissons?(ratio)?ν?|nu|ν",
    "compression_index": "compressionindex|cc",
    "recompression_index": "(recompression|swelling)index|cr|cs",
    "void_ratio": "(initial)?voidratio(e0)?|e0",
    "ocr": "ocr",
    "preconsolidation_pressure": "preconsolidation(pressure|stress)?|pc",
    "hough_index": "hough(index|c)?",
}
_WORDS = Vocabulary(
    {
        "id": "(bore)?hole(id|no|name|number)?|bh(id|no)?|boring(id|no)?|loca(tion)?(id)?|گمانه",
        "label": "id|no|ref|(point|pit|trialpit|testpit|exploration|station|site)(id|no|name)?",
        "top": "(depth)?(top|from)(depth)?|depthtotop|(layer|geol|ispt)top|از(عمق)?",
        "base": "(depth)?(to)?(base|bottom|to)(depth)?|(layer|geol)(base|bottom)|تا(عمق)?",
        "thickness": "(layer)?thick(ness)?|h|ضخامت",
        "depth": "(test|spt|sample)?depth|z|عمق",
        "description": "(soil|layer|strata|stratum|geol)?desc(ription)?|شرح|توصیف",
        "soil": "soil(type|name)?|material|lithology|نوعخاک|خاک",
        "name": "(layer|stratum)?name",
        "uscs": "uscs|(soil)?class(ification)?",
        "layer": "layer(no)?|stratum|strata|لایه",
        "n": "(i?spt)?(field|raw|measured)?n(val|value|spt|field)?|spt(value|blows)?"
        "|(spt)?blows?(counts?)?n?|blows(per)?(ft|foot|300mm|30cm)|تعدادضربه",
        "n60": "(spt)?n60",
        "energy": "(hammer)?(energy(ratio)?|efficiency)|er",
        "water": "(ground)?water(depth|table|level|strike)?|gw[lt]|depthtowater",
        **_PARAMETERS,
    }
)
_NAMES = ("description", "soil", "name", "uscs", "layer")


def parse_boreholes(content: bytes, name: str = "") -> Boreholes:
    """The boreholes in the bytes of an AGS, GEF, BRO or CSV file, or of a workbook.

    A sounding that has no name takes the file's.
    """
    holes = exchanged_soundings(content) or boreholes_in(parse_sheets(content, is_log_heading))
    if holes is None:
        raise InputError(
            "",
            "no borehole found; give an AGS, GEF or BRO file, a table of layers headed Top (m), "
            "Base (m), Description, or of tests headed Depth (m), N or Depth (m), qc (MPa)",
        )
    return named_for_file(holes, name)


def named_for_file(found: Boreholes, name: str) -> Boreholes:
    """Two soundings with no names must not be taken for pushes of one hole."""
    stem, hole = PurePath(name).stem.strip(), found.holes[0] if len(found.holes) == 1 else None
    if (
        not (stem and hole and hole.id in (UNNAMED, UNNAMED_SOUNDING) and hole.cpt)
        or hole.layers
        or hole.spt
    ):
        return found
    warnings = (
        stem + text[len(hole.id) :] if text.startswith(f"{hole.id}: ") else text
        for text in found.warnings
    )
    return Boreholes((replace(hole, id=stem),), tuple(warnings))


def exchanged_soundings(content: bytes) -> Boreholes | None:
    """The soundings of a GEF or BRO file, or None if it is neither."""
    if is_workbook(content):
        return None
    text, warnings = decode_aloud(content)
    found = parse_gef(text) if is_gef(text) else parse_bro(text) if is_xml(text) else None
    return found and replace(found, warnings=(*warnings, *found.warnings))


def merged(files: Sequence[Boreholes]) -> Boreholes:
    """Several files as one site, such as a table of layers and a table of tests."""
    warnings = [warning for file in files for warning in file.warnings]
    return gather(_named([hole for file in files for hole in file.holes]), warnings)


def is_log_heading(text: str) -> bool:
    return is_ags_heading(text) or any(w.heading(0, text).role for w in (_WORDS, CONE_WORDS))


def boreholes_in(sheets: list[Sheet]) -> Boreholes | None:
    """The holes of all the sheets, or None if no sheet has any."""
    if holes := ags_in(sheets):
        return holes
    logs = [t for sheet in sheets if (t := find_table(sheet, _WORDS, _is_header))]
    # A sounding's export may also hold a soil type and an N, both worked out from the cone.
    cones = [table for sheet in sheets if (table := cone_table(sheet))]
    cones = [c for c in cones if is_closely_spaced(c) or all(t.sheet is not c.sheet for t in logs)]
    tables = [table for table in logs if all(table.sheet is not cone.sheet for cone in cones)]
    kinds = [_holds_layers(table) for table in tables]
    # Two sheets of one kind are two holes; one of each kind is the same hole.
    apart = len(set(kinds)) < len(kinds)
    parts: list[Borehole] = []
    for table, has_layers in zip(tables, kinds, strict=True):
        _find_hole_column(table)
        names = table.names(table.find("id"), table.sheet.name if apart else UNNAMED)
        found = list(
            _layers(table, names) if has_layers else _tests(table, names, _test_depths(table))
        )
        if not found and table.faults:
            raise table.faults[0]
        parts += [*found, *_water(table, names)]
        unused = {"", "label"} if has_layers else {"", "label", *_PARAMETERS}
        unused |= {"n60"} if table.find("n") else set()
        table.note_unused([heading for heading in table.headings if heading.role in unused])
    for table in cones:
        parts += cone_holes(table, table.sheet.name if len(cones) > 1 else UNNAMED)
    warnings = [warning for table in tables + cones for warning in table.notes()]
    read = {table.sheet.name for table in tables + cones}
    warnings += [
        f'Sheet "{s.name}" holds no log, and was not read.' for s in sheets if s.name not in read
    ]
    return gather(_named(parts), warnings) if read else None


def _named(parts: list[Borehole]) -> list[Borehole]:
    """A table that names no hole belongs to the only log that is named, or else the only hole.

    A name is the same in any script's digits.
    """
    spellings: dict[str, str] = {}
    parts = [replace(p, id=spellings.setdefault(plain(p.id), p.id)) for p in parts]
    named = [part for part in parts if part.id != UNNAMED]
    names = {part.id for part in named if not part.cpt} or {part.id for part in named}
    if len(names) != 1:
        return parts
    return [replace(part, id=min(names)) if part.id == UNNAMED else part for part in parts]


def _is_header(headings: list[Heading]) -> bool:
    roles = {heading.role for heading in headings}
    has_depth = roles & {"top", "base", "thickness", "depth"}
    return {"top", "base"} <= roles or bool(
        has_depth and roles & {*_NAMES, *_PARAMETERS, "n", "n60"}
    )


def _holds_layers(table: Table) -> bool:
    """Rows with counts and short runs of depth are samples, and not layers."""
    if not table.find("n", "n60"):
        return True
    top, base = table.find("top"), table.find("base")
    if top and base:
        runs = np.subtract(table.depths(base, False), table.depths(top, False))
        return bool((runs > 0.62).any())
    return bool(base or table.find("thickness"))


def _find_hole_column(table: Table) -> None:
    """An "ID" or a "Name" may be a row's own. It is a hole's if it changes where depths restart."""
    down = table.find("top", "depth", "base")
    if table.find("id") or down is None:
        return
    restarts = np.diff(table.depths(down, required=False)) <= 0
    for heading in (h for h in table.headings if h.role in ("label", "name")):
        given = table.texts(heading)
        labels = table.names(heading)
        changes = np.array([above != label for above, label in pairwise(labels)], dtype=bool)
        fits = restarts.any() and (changes == restarts).all()
        repeats = heading.role == "label" and all(given) and 2 * len(set(given)) <= len(given)
        if fits or (
            repeats and (changes[restarts].all() if restarts.any() else len(set(given)) == 1)
        ):
            table.headings[table.headings.index(heading)] = replace(heading, role="id")
            return


def _descriptions(table: Table) -> list[str]:
    """A column of layer numbers describes nothing."""
    columns = [table.typed(table.find(role)) for role in _NAMES]
    rows = zip(*columns, strict=True)
    return [", ".join(dict.fromkeys(t for t in row if t and not t.isdigit())) for row in rows]


def _extents(table: Table, names: list[str]) -> Iterator[tuple[float, float]]:
    """Each layer's top and base. A lone "Depth" is the base, as it is on a log.

    A bad row has NaN, and so has each row below that could only be placed by way of it.
    """
    lower = table.find("base", "thickness", "depth")
    upper = table.find("top")
    if lower is None:
        raise InputError("header", 'the layers need a "Base (m)" or "Thickness (m)" column')
    if lower.role == "depth" and upper is None:
        table.warnings.append(f'Column "{lower.text}" was read as the depth of each layer\'s base.')
    tops, ends = table.depths(upper, required=False), table.depths(lower)
    misread = [
        not is_blank(cell) and math.isnan(top)
        for cell, top in zip(table.cells(upper), tops, strict=True)
    ]
    reached: dict[str, float] = {}
    for row, name in enumerate(names):
        top = reached.get(name, 0.0) if math.isnan(tops[row]) else tops[row]
        base = reached[name] = round(top + ends[row], 9) if lower.role == "thickness" else ends[row]
        if base <= top:
            cause = f"puts the layer's base, at {base:g} m, at or above its top, at {top:g} m"
            table.reject(table.error(row, lower, cause), row)
        if base > top and not misread[row]:
            yield top, base
        else:
            table.leave_out(row, "the layer's top is unknown")
            reached[name] = base if math.isnan(top) or base > top else math.nan
            yield math.nan, math.nan


def _layers(table: Table, names: list[str]) -> Iterator[Borehole]:
    check_layer_count(*Counter(names).most_common(1)[0])
    extents, descriptions = list(_extents(table, names)), _descriptions(table)
    columns = {}
    for key in _PARAMETERS:
        heading, quantity = table.find(key), Layer.quantity(key)
        if heading and quantity:
            if heading.name == "e" and not heading.unit:
                raise InputError('column "e"', 'write "e0" for the void ratio, or "E (kPa)"')
            columns[key] = table.numbers(heading, quantity.kind).tolist()
    for row, (name, description) in enumerate(zip(names, descriptions, strict=True)):
        values = {key: each[row] for key, each in columns.items() if not math.isnan(each[row])}
        layer = LoggedLayer(*extents[row], description, is_made_ground(description), values)
        if not math.isnan(layer.top):
            yield Borehole(name, layers=(layer,))
    yield from _tests(table, names, [(top + base) / 2 for top, base in extents], of_layers=True)


def _test_depths(table: Table) -> list[float]:
    return table.depths(table.find("depth", "top"))


def _tests(
    table: Table, names: list[str], depths: list[float], of_layers: bool = False
) -> Iterator[Borehole]:
    heading = table.find("n", "n60")
    if heading is None:
        return
    ratios = energy_ratios(table, table.find("energy"))
    descriptions = _descriptions(table)
    for row, count in enumerate(table.texts(heading)):
        if math.isnan(depths[row]):
            continue
        try:
            test = read_test(depths[row], count, 60.0 if heading.role == "n60" else ratios[row])
        except ValueError as error:
            table.reject(table.error(row, heading, str(error)), row)
            continue
        if count or not of_layers:
            yield Borehole(names[row], spt=(replace(test, description=descriptions[row]),))


def _water(table: Table, names: list[str]) -> Iterator[Borehole]:
    depths = table.depths(table.find("water"), required=False)
    for name, depth in zip(names, depths, strict=True):
        if not math.isnan(depth):
            yield Borehole(name, water=(depth,))
