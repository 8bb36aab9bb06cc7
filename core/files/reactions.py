"""How analysis programs lay out support reactions: their headings, axes, units and summaries."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ..model.errors import InputError
from .case_names import case_kind
from .headings import Heading, is_blank, key_of, kind_of_unit
from .numbers import read_written
from .sheets import Cell, Sheet, cell_text
from .table import Table

# With Y up, the plan's axes are X and -Z, which keeps them right-handed.
_Y_UP = {"fy": "vertical", "fz": "shear_l", "mz": "moment_b", "my": "torsion"}
_AXIS = re.compile(r"(?:(f|r|force|reaction)|m|mom|moment)([xyz])")
_CLEARLY = 3.0  # times the other axis's share of the weight
_STATED_UNITS = re.compile(r"\bunits?\b[^a-z]*(?:system|are|in)?[^a-z]*([a-z]+)[-,·/ ]+([a-z]+)")
_SPELLINGS = {"mete": "m", "mms": "mm", "feet": "ft", "inch": "in", "kns": "kn", "mton": "tf"}
_SPELLINGS |= {"poun": "lb", "newt": "n", "mns": "mn", "ton": "tf"}
_APPLIED = re.compile(r"joint loads.* force", re.IGNORECASE)


def separate_tables(sheet: Sheet) -> list[Sheet]:
    """ETABS and SAP2000 may stack their tables, each under a title that starts with "TABLE:"."""
    titles = {
        place: cell_text(cells[0])[6:].strip(' "')
        for place, (_, cells) in enumerate(sheet.rows)
        if isinstance(cells[0], str) and cells[0][:6].upper() == "TABLE:"
    }
    if len(set(titles.values())) < 2:
        return [sheet]
    starts = [0, *list(titles)[1:], len(sheet.rows)]
    return [
        replace(sheet, rows=sheet.rows[start:end], name=name)
        for name, (start, end) in zip(titles.values(), pairwise(starts), strict=True)
    ]


def title_of(table: Table) -> str:
    return " ".join([table.sheet.name, *(cell_text(cells[0]) for _, cells in table.titles)])


def is_applied(table: Table) -> bool:
    """Whether it lists the loads on a slab, and not reactions."""
    gravity = any(key_of(heading.name) == "fgrav" for heading in table.headings)
    return gravity or bool(_APPLIED.search(title_of(table)))


def without_summary(sheet: Sheet) -> Sheet:
    """Midas ends with a table of sums, whose rows have no node and must not join the last one."""
    for position, (number, cells) in enumerate(sheet.rows):
        first = next(cell for cell in cells if cell != "")
        if isinstance(first, str) and re.match(r"\W*summation of", first, re.IGNORECASE):
            note = f"Left out as totals: {sheet.place(number)} and the rows below it."
            return replace(sheet, rows=sheet.rows[:position], warnings=(*sheet.warnings, note))
    return sheet


def axis_of(heading: Heading) -> str:
    """Such as "fy" or "mz", for a heading that names a force or moment by its axis alone."""
    found = _AXIS.fullmatch(key_of(heading.name))
    return f"{'f' if found[1] else 'm'}{found[2]}" if found else ""


def arrange(table: Table) -> None:
    """Give the headings their true roles and units."""
    firsts = (cell_text(cell) for _, cells in table.rows for cell in cells[:2])
    if any(re.fullmatch(r"(max|min) [fm][xyz]", text, re.IGNORECASE) for text in firsts):
        raise InputError("", "this is a summary of extremes; export the reactions of every node")
    _choose_name(table)
    _find_cases(table)
    take_stated_units(table)
    if _APPLIED.search(title_of(table)):
        table.warnings.append("These are applied loads, so a negative FZ was read as downward.")
        table.headings = [
            replace(h, sign=-1) if h.role == "vertical" else h for h in table.headings
        ]
        return
    if not _is_y_up(table):
        return
    table.warnings.append(
        "Y was taken as up, so FY is the vertical load; the plan's x is X, and its y is -Z."
    )
    table.headings = [
        replace(h, role=_Y_UP.get(axis_of(h), h.role), sign=-1 if axis_of(h)[1:] == "z" else 1)
        for h in table.headings
    ]
    plan_of_y_up(table)


def plan_of_y_up(table: Table) -> None:
    """Where coordinates have a Z, it is in plan, and Y is a height."""
    if table.find("z"):
        table.headings = [
            replace(h, role="y", sign=-1)
            if h.role == "z"
            else replace(h, role="")
            if h.role == "y"
            else h
            for h in table.headings
        ]


def _choose_name(table: Table) -> None:
    """SAFE gives both the mesh's node and the drawn point, by which coordinates are listed."""
    named = {key_of(heading.name): heading for heading in table.headings if heading.role == "id"}
    if named.keys() == {"node", "point"}:
        spare = named["point" if any(map(is_blank, table.cells(named["point"]))) else "node"]
        table.headings = [replace(h, role="") if h is spare else h for h in table.headings]


def _find_cases(table: Table) -> None:
    """Older ETABS, Midas and STAAD head the load case "Load", beside the forces."""
    roles = [heading.role for heading in table.headings]
    if "case" in roles or not any(axis_of(h) in ("fy", "fz") for h in table.headings):
        return
    for place, heading in enumerate(table.headings):
        if key_of(heading.name) == "load" and not heading.unit:
            named = any(np.isnan(_size(cell)) for cell in table.cells(heading) if cell != "")
            if named or roles.count("vertical") > 1:
                table.headings[place] = replace(heading, role="case")


def stated_units(title: str) -> tuple[str, str] | None:
    """The units of force and length in a title such as "Units: kip-ft"."""
    found = _STATED_UNITS.search(title.lower())
    if not found:
        return None
    force, length = (_SPELLINGS.get(word, word) for word in found.groups())
    return (force, length) if kind_of_unit(f"{force} {length}") == "moment" else None


def take_stated_units(table: Table) -> None:
    """A title's units serve the headings that have none."""
    for _, cells in table.titles:
        title = " ".join(map(cell_text, cells))
        if not (found := stated_units(title)):
            continue
        force, length = found
        units = {"x": length, "y": length, "z": length}
        units |= dict.fromkeys(("vertical", "shear_b", "shear_l"), force)
        units |= dict.fromkeys(("moment_b", "moment_l", "torsion"), f"{force} {length}")
        table.headings = [h if h.unit else h.in_unit(units.get(h.role, "")) for h in table.headings]
        if re.search(r"\bton\b", title.lower()):
            table.warnings.append('"Ton" was read as the metric tonne-force.')


def _is_y_up(table: Table) -> bool:
    """By the label over FY if there is one, and otherwise by which way the weight acts."""
    axes = {axis_of(heading): heading for heading in table.headings}
    fy, fz = axes.get("fy"), axes.get("fz")
    others = [h for h in table.headings if h.role in ("vertical", "v") and h is not fz]
    if fy is None or others:
        return False
    if fz is None:
        return "mz" in axes and not any(
            h.measures == "force" and not h.role for h in table.headings
        )
    above = dict(enumerate(map(cell_text, table.titles[-1][1]))) if table.titles else {}
    labelled = [h for h in (fy, fz) if above.get(h.index, "").lower() == "vertical"]
    names = table.texts(table.find("case"))
    kinds = {name: case_kind(name) for name in set(names)}
    weight = [kinds[name] == "dead" for name in names]
    if not any(weight):
        weight = [kinds[name] != "lateral" and "mod" not in name.lower() for name in names]
    along_y, along_z = (
        float(np.nansum(np.abs([_size(cell) for cell in table.cells(h)])[weight])) for h in (fy, fz)
    )
    if labelled:
        up, across = (along_y, along_z) if labelled[0] is fy else (along_z, along_y)
        if across > _CLEARLY * up and "dead" in kinds.values():
            raise InputError(
                f'column "{labelled[0].text}"',
                "is labelled Vertical, but the dead load acts across it; which axis is up?",
            )
        return labelled[0] is fy
    if along_z < along_y <= _CLEARLY * along_z:
        raise InputError(
            f'columns "{fy.text}" and "{fz.text}"',
            'which axis is up? Both carry weight; write "Vertical" in the cell above one of them',
        )
    return along_y > along_z


def _size(cell: Cell) -> float:
    try:
        return np.nan if is_blank(cell) else read_written(cell).value
    except ValueError:
        return np.nan
