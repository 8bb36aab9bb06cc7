"""Column loads: a plain table with a row a column, or joint reactions with a row a case."""

import re
from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np

from ..model.cases import Array
from ..model.columns import ACTIONS, LOADS_MISSING, MOST_COLUMNS, ColumnLoads, LoadCase, listed
from ..model.errors import InputError
from .ags_groups import groups_in
from .case_names import case_kind
from .headings import Heading, Vocabulary, key_of
from .listings import listed_sheets
from .load_rows import keep_sound_rows
from .reactions import (
    arrange,
    axis_of,
    is_applied,
    plan_of_y_up,
    separate_tables,
    take_stated_units,
    title_of,
    without_summary,
)
from .sheets import Sheet, parse_sheets, sheets_not_used
from .table import Table, find_table
from .text import plain, read_bytes
from .workbooks import is_workbook

SHARED_CASE = "Moments and shears"
_MOST_ENTRIES = 3_000_000  # columns times load cases and their steps

_SHEAR = "(shear(force)?|horizontal(load|force)?|lateral(load)?)"
_WORDS = Vocabulary(
    {
        "id": "(col(umn)?|joint|node|point|support|footing|pad)s?"
        "(id|name|no|number|mark|label|ref)?|(object)?label|(نام|شماره)?ستون",
        "other_id": "id|mark|name|ref",
        "unique": "uniquename|objectname",
        "story": "story|storey",
        "case": "(output|load)?case(name|combo)?|(load)?comb(o|ination)?|lc"
        "|loadpat(tern)?|loadname|(load)?case(no|number|combination)|loadcombo?name",
        "case_type": "casetype",
        "step_type": "steptype",
        "step": "step(num|number)?",
        "x": "(global|coord|coordinate)?x(coord|coordinate)?|xorr|easting",
        "y": "(global|coord|coordinate)?y(coord|coordinate)?|northing",
        "z": "(global|coord|coordinate)?z(coord|coordinate)?",
        "vertical": "fz|f3|rz|fgrav|(force|reaction)z"
        "|p|n|(vertical|axial)(load|force)?|load|reaction|force|بار",
        "v": "v",
        "moment_b": "m(oment)?(about)?(yy?|2|22)|momy|m(oment)?(along)?b|m|moment|لنگر",
        "moment_l": "m(oment)?(about)?(xx?|1|11)|momx|m(oment)?(along)?l",
        "shear_b": f"(f|v|h|r|force|reaction|{_SHEAR})(along)?[xb]|f1|h|{_SHEAR}|برش",
        "shear_l": f"(f|v|h|r|force|reaction|{_SHEAR})(along)?[yl]|f2",
        "torsion": "m(om|oment)?z|m3|torsion",
    }
)
_IDS = ("id", "other_id", "unique")
_LABELS = ("unique", "story", "case", "case_type", "step_type", "step", "x", "y")
_FOUNDATION = "(joint|support|design) reactions|point loads"

_Parts = dict[tuple[str, str], Heading]  # by case and action


def read_loads(path: str | Path) -> ColumnLoads:
    """The column loads in a file."""
    return parse_loads(read_bytes(path))


def parse_loads(content: bytes) -> ColumnLoads:
    """The column loads in the bytes of a CSV file, a workbook or a program's own text."""
    loads = printed_loads(content) or loads_in(parse_sheets(content, is_load_heading))
    if loads is None:
        raise InputError(
            "",
            "no column loads found; give a table headed Column, Dead (kN), Live (kN), "
            "or support reactions from ETABS, SAP2000, SAFE, STAAD or Midas",
        )
    return loads


def printed_loads(content: bytes) -> ColumnLoads | None:
    """The loads in an analysis program's own text, or None for any other file."""
    sheets = None if is_workbook(content) else listed_sheets(content)
    return loads_in(sheets) if sheets else None


def is_load_heading(text: str) -> bool:
    heading = _WORDS.heading(0, text)
    return bool(heading.role or _case_and_action(heading))


def loads_in(sheets: list[Sheet]) -> ColumnLoads | None:
    """The loads of one sheet, with coordinates from any. Reactions come before other forces."""
    if groups_in(sheets):  # a row of AGS types, such as ID and T, could pass for a header
        return None
    sheets = [without_summary(part) for sheet in sheets for part in separate_tables(sheet)]
    tables = [table for sheet in sheets if (table := find_table(sheet, _WORDS, _is_header))]
    if not tables:
        return None
    table = min(tables, key=lambda each: not re.search(_FOUNDATION, title_of(each).lower()))
    arrange(table)
    name, by_row = table.find(*_IDS), bool(table.find("case"))
    assert name is not None
    parts = _case_parts(table) if by_row else _parts(table)
    keep_sound_rows(table, name, {heading: action for (_, action), heading in parts.items()})
    ids, columns = _identify(table, name)
    cases = _by_row(table, parts, columns) if by_row else _by_heading(table, parts, ids, columns)
    read = [*parts.values(), name]
    table.note_unused([h for h in table.headings if h not in read and h.role not in _LABELS])
    positions = np.full((len(ids), 2), np.nan)
    positions[columns], source = _positions(table, sheets)
    others = [other for other in tables if other is not table]
    table.warnings += [_also_holds_loads(table, other) for other in others]
    named = [table.sheet, source, *(other.sheet for other in others)]
    table.warnings += sheets_not_used(s for s in sheets if all(s is not each for each in named))
    placed = ~np.isnan(positions).any(axis=1)
    if placed.any() and not placed.all():
        missing = listed([ids[index] for index in np.flatnonzero(~placed)])
        table.warnings.append(f"No coordinates for {missing}.")
    warnings = tuple(dict.fromkeys(table.notes()))
    return ColumnLoads(ids, np.nan_to_num(positions), placed, tuple(cases), warnings)


def _also_holds_loads(table: Table, other: Table) -> str:
    """A sheet for each case, as "Dead" and "Live", would leave the columns part-loaded."""
    said = f'"{other.sheet.name}" also holds loads; only "{table.sheet.name}" was read.'
    if case_kind(other.sheet.name) in ("dead", "live", "lateral"):
        return f"{LOADS_MISSING}: sheet {said} Put all the cases in one table."
    return f"Sheet {said}"


def _joints(sheet: Sheet) -> Table | None:
    return find_table(sheet, _WORDS, lambda found: {"x", "y"} <= {h.role for h in found})


def _is_header(headings: list[Heading]) -> bool:
    parts = [part for heading in headings if (part := _case_and_action(heading))]
    has_load = any(action in ("vertical", "v") for _, action in parts)
    has_load |= {"fy", "mz"} <= set(map(axis_of, headings))  # a plane frame, with Y up
    # Under a depth, a bare N is a blow count.
    is_log = any(re.search("depth|thick|^top|^from", key_of(h.name)) for h in headings)
    if is_log and not any(heading.measures == "force" for heading in headings):
        return False
    if is_log and any(key_of(heading.name) in ("qc", "qt") for heading in headings):
        return False  # a sounding may give the force on its rods
    return has_load and any(heading.role in _IDS for heading in headings)


def _case_and_action(heading: Heading) -> tuple[str, str] | None:
    """Dead Mx is the dead load's moment, Dead its vertical load, and Mx of no one case."""
    if heading.role:
        return ("", heading.role) if heading.role in (*ACTIONS, "v") else None
    words = re.split(r"[\s_]+", heading.name)
    for cut in range(1, min(len(words), 5)):
        first, last = " ".join(words[:cut]), " ".join(words[cut:])
        for case, action in ((first, _WORDS.role(last)), (last, _WORDS.role(first))):
            if action in ACTIONS and case_kind(case) != "other":
                return (heading.name if key_of(last) == "load" else case), action
    kind = case_kind(heading.name) if len(words) < 8 else "other"
    # A wrong unit under Dead or Live is to be refused, and never to drop the load.
    plainly = kind in ("dead", "live") and len(heading.name) > 1 and heading.measures != "moment"
    sideways = re.search(f"{_SHEAR}|moment|^[vhm]u?[xy]", key_of(heading.name))
    is_load = heading.measures == "force" or plainly or (kind != "other" and not heading.measures)
    return (heading.name, "vertical") if is_load and not sideways else None


def _identify(table: Table, heading: Heading) -> tuple[tuple[str, ...], Array]:
    """The columns' names, and each row's index among them."""
    stories = table.names(table.find("story"))
    labels = table.texts(heading)
    if table.find("case"):  # "c1" under one case and "C1" under another must not halve its load
        labels = [label.casefold().removesuffix(".0") for label in labels]
    keys = list(zip(labels, (plain(each).casefold().rstrip(".") for each in stories), strict=True))
    typed = dict(zip(keys, zip(table.typed(heading), stories, strict=True), strict=True))
    order = {key: index for index, key in enumerate(dict.fromkeys(keys))}
    if len(order) > MOST_COLUMNS:
        raise InputError("", f"has {len(order):,} columns; the limit is {MOST_COLUMNS:,}")
    # On a stepped base one label can be supported at two storeys.
    uses = Counter(label for label, _ in order)
    ids = tuple(name + f" ({story})" * (uses[key[0]] > 1) for key, (name, story) in typed.items())
    return ids, np.array([order[key] for key in keys])


def _by_heading(
    table: Table, parts: _Parts, ids: tuple[str, ...], columns: Array
) -> list[LoadCase]:
    if len(columns) > len(ids):
        again = int(np.flatnonzero(columns != np.arange(len(columns)))[0])
        raise InputError(
            table.sheet.place(table.rows[again][0]),
            f'column "{ids[columns[again]]}" is also in row {table.rows[columns[again]][0]}; '
            'give each its own name, or add a "Case" heading',
        )
    _refuse_y_up(table, parts)
    actions: dict[str, Array] = {}
    for (case, action), heading in parts.items():
        values = table.numbers(heading, ACTIONS[action])
        block = actions.setdefault(case, np.zeros((1, len(ids), len(ACTIONS))))
        block[0, :, list(ACTIONS).index(action)] = np.nan_to_num(values)
    given = np.ones((1, len(ids)), dtype=bool)
    shared = actions.pop("", np.zeros((1, len(ids), len(ACTIONS))))
    cases = [LoadCase(name, case_kind(name), ("",), each, given) for name, each in actions.items()]
    # Moments that name no case are service moments, and go with every total.
    sideways = shared * (np.arange(len(ACTIONS)) > 0)
    cases = [replace(c, actions=c.actions + sideways) if c.kind == "service" else c for c in cases]
    if sideways.any() and any(case.kind in ("dead", "live", "other") for case in cases):
        cases.append(LoadCase(SHARED_CASE, "shared", ("",), sideways, given))
    if ("", "vertical") in parts:
        cases.append(LoadCase(parts["", "vertical"].name, "service", ("",), shared, given))
    return cases


def _refuse_y_up(table: Table, parts: _Parts) -> None:
    """Under headings such as "Dead Fy" and "Dead Fz", the weight must act along Z."""
    for (case, action), fy in parts.items():
        fz = parts.get((case, "vertical"))
        if action == "shear_l" and fz and "fz" in key_of(fz.name) and case_kind(case) == "dead":
            along_y, along_z = (np.nansum(np.abs(table.numbers(h, "force"))) for h in (fy, fz))
            if along_y > along_z:
                raise InputError(
                    f'columns "{fy.text}" and "{fz.text}"',
                    "which axis is up? The weight acts along Y; head the vertical load Fz",
                )


def _parts(table: Table) -> _Parts:
    """The heading of each case's action. V is the vertical load only if nothing else is."""
    found = [(part, h) for h in table.headings if (part := _case_and_action(h))]
    v_is = "shear_b" if any(action == "vertical" for (_, action), _ in found) else "vertical"
    spellings: dict[str, str] = {}
    parts: _Parts = {}
    for (case, action), heading in found:
        name = spellings.setdefault(case.lower().removesuffix("load").strip(" _"), case)
        key = (name, v_is if action == "v" else action)
        if key in parts:
            raise table.twice(parts[key], heading)
        parts[key] = heading
    return parts


def _case_parts(table: Table) -> _Parts:
    """Beside a column of cases, a heading names an action alone."""
    heading = table.find("case")
    parts = {key: found for key, found in _parts(table).items() if not key[0]}
    if heading and ("", "vertical") not in parts:
        raise InputError(
            f'column "{heading.text}"', 'needs a vertical load beside it, as "FZ (kN)"'
        )
    return parts


def _by_row(table: Table, parts: _Parts, columns: Array) -> list[LoadCase]:
    heading = table.find("case")
    assert heading is not None
    values = [table.numbers(parts.get(("", action)), kind) for action, kind in ACTIONS.items()]
    actions, count = np.nan_to_num(np.stack(values, axis=1)), int(columns.max()) + 1
    groups = _group_rows(table, heading)
    if count * sum(map(len, groups.values())) > _MOST_ENTRIES:
        raise InputError("", f"has over {_MOST_ENTRIES:,} pairs of a column and a load case")
    cases = []
    for (name, case_type), steps in groups.items():
        block = np.zeros((len(steps), count, len(ACTIONS)))
        given = np.zeros((len(steps), count), dtype=bool)
        for step, rows in enumerate(steps.values()):
            _refuse_repeats(table, heading, rows, columns)
            block[step, columns[rows]], given[step, columns[rows]] = actions[rows], True
        given |= is_applied(table) and not table.faults  # a load of zero is not listed
        cases.append(
            LoadCase(
                name,
                case_kind(plain(name).replace("\u2044", "."), case_type),
                tuple(steps),
                block,
                given,
            )
        )
    return cases


def _group_rows(table: Table, heading: Heading) -> dict[tuple[str, str], dict[str, list[int]]]:
    """The rows of each step of each case, less the modal ones."""
    groups: dict[tuple[str, str], dict[str, list[int]]] = {}
    spellings: dict[str, tuple[str, str]] = {}
    texts = (table.texts(table.find(role)) for role in ("case_type", "step_type", "step"))
    modal = 0
    for row, (name, case_type, step_type, step) in enumerate(
        zip(table.typed(heading), *texts, strict=True)
    ):
        words = f"{name}|{case_type}|{step_type}".lower()
        if re.search(r"^modal|^mode\b|\|.*(eigen|ritz|modal\||buckl)|\|mode$", words):
            modal += 1
            continue
        if extreme := re.fullmatch(r"(.+?)(?: (max|min)| ?\((max|min)\))", name, re.IGNORECASE):
            name, step_type = extreme[1], extreme[2] or extreme[3]
        case = spellings.setdefault(plain(name).lower(), (name, case_type))
        label = f"step {step}" if step else step_type.capitalize()
        groups.setdefault(case, {}).setdefault(label, []).append(row)
    if not groups:
        raise InputError("", "holds modal results only, which are not loads")
    if modal:
        table.warnings.append(f"{modal} modal rows were left out: they are not loads.")
    return groups


def _refuse_repeats(table: Table, heading: Heading, rows: list[int], columns: Array) -> None:
    first: dict[int, int] = {}
    for row, column in zip(rows, columns[rows].tolist(), strict=True):
        if first.setdefault(column, row) != row:
            cause = f"this column has the same case in row {table.rows[first[column]][0]}"
            raise table.error(row, heading, cause)


def _positions(table: Table, sheets: list[Sheet]) -> tuple[Array, Sheet]:
    """Each row's x and y, with NaN where unknown, and the sheet that gives them."""
    if table.find("x") or table.find("y"):
        return _coordinates(table), table.sheet
    for sheet in sheets:
        joints = _joints(sheet)
        if joints is None:
            continue
        take_stated_units(joints)
        if any(axis_of(h) == "fy" and h.role == "vertical" for h in table.headings):
            plan_of_y_up(joints)
        role = next((r for r in ("unique", *_IDS) if table.find(r) and joints.find(r)), None)
        if role:
            roles = [role, *(["story"] if table.find("story") and joints.find("story") else [])]
            known = dict(zip(_keys(joints, roles), _coordinates(joints), strict=True))
            table.warnings += joints.notes()
            return np.array([known.get(k, (np.nan, np.nan)) for k in _keys(table, roles)]), sheet
    return np.full((len(table.rows), 2), np.nan), table.sheet


def _keys(table: Table, roles: list[str]) -> list[tuple[str, ...]]:
    return list(zip(*(table.texts(table.find(role)) for role in roles), strict=True))


def _coordinates(table: Table) -> Array:
    """With one coordinate only, the columns stand in a line."""
    headings = [table.find("x"), table.find("y")]
    zeros = np.zeros(len(table.rows))
    return np.stack([table.numbers(h, "length") if h else zeros for h in headings], axis=1)
