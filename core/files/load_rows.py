"""Which rows of a table of loads can be trusted, and the danger that tells of the others."""

import re
from collections.abc import Iterable, Mapping

from ..model.columns import ACTIONS, LOADS_MISSING, listed
from ..model.errors import InputError
from .headings import Heading
from .table import Table
from .workbook_cells import cell_name

_SUBTITLE = re.compile(r".*:|[^\W\d]{3,} \D+")  # as "Notes:" or "Ground floor"


def keep_sound_rows(table: Table, name: Heading, actions: Mapping[Heading, str]) -> None:
    """Leave only whole rows, each with its column's name. `actions` has each heading's."""
    _leave_out_remarks(table, name, actions)
    _name_rows(table, name)
    case, names = table.find("case"), table.typed(name)
    _reject_broken(table, name, case, max(heading.index for heading in actions))
    for heading, action in actions.items():
        table.numbers(heading, ACTIONS[action], required=action == "vertical")
    read = table.rows
    table.drop_rejected()
    if not table.rows:
        raise table.faults[0]
    kept = {number for number, _ in table.rows}
    short = [label for label, row in zip(names, read, strict=True) if row[0] not in kept]
    table.warnings[:0] = _dangers(table, list(dict.fromkeys(filter(None, short))), actions)
    _count_repeats_once(table)


def _leave_out_remarks(table: Table, name: Heading, actions: Iterable[Heading]) -> None:
    """A row with no load has lost none if it names no column and no case, or is a subtitle."""
    others = zip(*map(table.cells, (table.find("case"), *actions)), strict=True)
    rows = []
    for row, label, cells in zip(table.rows, table.texts(name), others, strict=True):
        if cells.count("") < len(cells) or (label and not _SUBTITLE.fullmatch(label)):
            rows.append(row)
        else:
            table.skip(f"Left out as a note: {table.sheet.place(row[0])}.")
    table.rows = rows or table.rows


def _reject_broken(table: Table, name: Heading, case: Heading | None, last: int) -> None:
    for position, (label, of) in enumerate(zip(table.cells(name), table.cells(case), strict=True)):
        if label == "":
            fault = table.error(position, name, "is blank; every row needs its column's name")
        elif case and of == "":
            fault = table.error(position, case, "is blank; every row needs its load case")
        elif table.sheet.delimiter and "\n" in str(label) and table.sheet.delimiter in str(label):
            fault = table.error(position, name, "a stray quotation mark joins several rows")
        else:
            continue
        table.reject(fault, position)
    # A program writes every cell, so a short last row may have lost digits too.
    *above, (number, cells) = table.rows
    if case and above and len(cells) <= last < min(len(row) for _, row in above):
        table.reject(InputError(table.sheet.place(number), "is cut short"), len(above))


def _name_rows(table: Table, name: Heading) -> None:
    """STAAD names a node once for all its cases. Where a case comes again, the name was lost."""
    labels = table.cells(name)
    if not table.find("case") or "" not in labels[1:] or labels[0] == "":
        return
    table.warnings.append(f'Rows with a blank "{name.text}" belong to the one above.')
    cases = zip(*(table.texts(table.find(r)) for r in ("case", "step_type", "step")), strict=True)
    owner, seen = labels[0], set[tuple[str, ...]]()
    for position, (label, case) in enumerate(zip(labels, cases, strict=True)):
        if label != "" and label != owner:
            owner, seen = label, set()
        elif label == "" and case in seen:
            owner = ""
        seen.add(case)
        number, cells = table.rows[position]
        table.rows[position] = number, [*cells[: name.index], owner, *cells[name.index + 1 :]]


def _dangers(table: Table, short: list[str], actions: Mapping[Heading, str]) -> list[str]:
    header = table.titles[-1][0] + 1 if table.titles else 1
    columns = {heading.index + 1 for heading in actions}
    failed = [cell_name(r, c) for r, c in table.sheet.errors if r > header and c in columns]
    rows = [found[0] for fault in table.faults if (found := re.search(r"row \d+", str(fault)))]
    rows = sorted(set(rows), key=lambda row: int(row[4:]))
    causes = [f"{listed(rows)} could not be read"] * bool(rows)
    causes += [f"the formula in {listed(failed)} has no value"] * bool(failed)
    whose = " for " + listed([f'"{label}"' for label in short]) if short else ""
    advice = "Mend the file before you rely on the schedule."
    return [f"{LOADS_MISSING}{whose}: {', and '.join(causes)}. {advice}"] if causes else []


def _count_repeats_once(table: Table) -> None:
    first: dict[tuple[object, ...], int] = {}
    rows = []
    for number, cells in table.rows:
        if (same := first.setdefault(tuple(cells), number)) == number:
            rows.append((number, cells))
        else:
            table.skip(f"Left out, as it repeats row {same}: {table.sheet.place(number)}.")
    table.rows = rows
