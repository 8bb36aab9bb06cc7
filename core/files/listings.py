"""Analysis programs' text files as sheets: STAAD's, the tables of SAFE and SAP2000, printouts."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ..model.errors import InputError
from .case_names import case_kind
from .reactions import stated_units
from .sheets import Cell, Row, Sheet
from .staad import staad_sheets
from .text import decode_aloud, visible

_Records = list[tuple[int, dict[str, str]]]

_CSI_FILE = re.compile(r'^TABLE: +"[^"\n]+"\s*\n *("[^"\n]+"|\w+)=', re.MULTILINE)
_PAIR = re.compile(r'(?<!\S)("[^"]*"|\w+)=("[^"]*"|\S*)')
_COORDINATES = "(POINT|JOINT) COORDINATES|POINT OBJECT CONNECTIVITY"
# SAFE's reactions are the soil's, and the joint loads of a frame are not its columns'.
_SAFE_LOADS, _FRAME_LOADS = "POINT LOADS|JOINT LOADS.* FORCE", "POINT LOADS|JOINT REACTIONS"
_PRINTED_HEADER = re.compile(
    r"^ *((?:story +)?(?:point|node|joint) +(?:load|lc|case)) +fx +fy +fz +mx +my +mz *$",
    re.IGNORECASE | re.MULTILINE,
)
_FIGURE = re.compile(r"[-+]?\d*\.\d+(e[-+]?\d+)?", re.IGNORECASE)


def listed_sheets(content: bytes) -> list[Sheet] | None:
    """The tables of such a file, or None for any other."""
    text, warnings = decode_aloud(content)
    text = visible(text)
    sheets = staad_sheets(text) or _csi_sheets(text) or _printout(text)
    return sheets and [replace(sheet, warnings=warnings) for sheet in sheets]


def _csi_sheets(text: str) -> list[Sheet] | None:
    """A table that holds neither loads nor coordinates is left empty."""
    if not _CSI_FILE.search(text):
        return None
    tables = _csi_tables(text)
    control = {k: v for _, record in tables.pop("PROGRAM CONTROL", []) for k, v in record.items()}
    wanted = _SAFE_LOADS if "SAFE" in control.get("ProgramName", "") else _FRAME_LOADS
    if not any(re.search(wanted, name) and records for name, records in tables.items()):
        raise InputError(
            "", "has no column loads; export SAFE's point loads, or a frame's joint reactions"
        )
    units = f"Units: {control['CurrUnits']}" if "CurrUnits" in control else ""
    if units and not stated_units(units):
        raise InputError("CurrUnits", f'the units "{control["CurrUnits"]}" are unknown')
    types = {
        record.get("LoadPat", record.get("Name", "")): record.get("Type", "")
        for name in ("LOAD PATTERNS", "LOAD PATTERN DEFINITIONS")
        for _, record in tables.pop(name, [])
    }
    sheets = []
    for name, records in tables.items():
        rows: list[Row] = []
        if re.search(f"{wanted}|{_COORDINATES}", name):
            keys = list(dict.fromkeys(key for _, record in records for key in record))
            rows = [(0, [units or name]), (0, list(keys))]
            rows += [(n, [_csi_cell(k, r.get(k, ""), types) for k in keys]) for n, r in records]
        if records:
            sheets.append(Sheet(rows, name))
    return sheets


def _csi_tables(text: str) -> dict[str, _Records]:
    """Under each "TABLE:" line, a record is a row of name=value pairs. An underscore runs on."""
    tables: dict[str, _Records] = {}
    records: _Records = []
    carried = ""
    for number, line in enumerate(text.split("\n"), 1):
        if title := re.match(r'TABLE: +"(.*)"', line):
            records = tables.setdefault(title[1].upper(), [])
        elif line.rstrip().endswith(" _"):
            carried += line.rstrip()[:-1]
        elif line.strip() and not line.lstrip().startswith(("$", "END TABLE")):
            pairs = _PAIR.findall(carried + line)
            record = {key.strip('"'): value.strip('"') for key, value in pairs if value.strip('"')}
            if record or records:  # a spoilt line stays, for the reader to name
                records.append((number, record or dict.fromkeys(records[0][1], "?")))
            carried = ""
    return tables


def _csi_cell(key: str, value: str, types: dict[str, str]) -> Cell:
    if key in ("LoadPat", "Load Pattern"):
        kind = types.get(value, "")
        telling = case_kind(kind) not in ("other", case_kind(value))
        return f"{value} ({kind.capitalize()})" if telling else value
    # These programs write Windows's decimal sign, which in Iran is a slash, and no thousands.
    measured = re.fullmatch(r"[FM]([xyzXYZ123]|grav)|(Global)?[XYZ]|XorR", key)
    if measured and re.fullmatch(r"-?\d+[.,/]\d+(E[-+]?\d{1,2})?", value):
        return float(re.sub("[,/]", ".", value))
    return value


def _printout(text: str) -> list[Sheet] | None:
    """Older ETABS and Midas print reactions in columns parted by spaces, over many pages."""
    header = _PRINTED_HEADER.search(text)
    if header is None:
        return None
    above = text[: header.start()].split("\n")
    units: list[Row] = [(0, [line]) for line in reversed(above) if stated_units(line)]
    rows = _printed_rows(text[header.end() :], len(above), len(header[1].split()))
    return [Sheet([*units[:1], (len(above), list(header[0].split())), *rows])]


def _printed_rows(text: str, first: int, labels: int) -> Iterator[Row]:
    """Midas names a node once for all its cases. A case's name may hold spaces."""
    owner: list[str] = [""] * (labels - 1)
    for number, line in enumerate(text.split("\n"), first):
        words = line.split()
        if re.match(r"\W*summation", line, re.IGNORECASE):
            return
        if sum(bool(_FIGURE.fullmatch(word)) for word in words) < 3:
            continue
        if len(words) >= labels + 6 and (labels > 2 or words[0].isdecimal()):
            owner, words = words[: labels - 1], words[labels - 1 :]
        sound = len(words) > 6 and not _FIGURE.fullmatch(words[-7])
        values = words[-6:] if sound else [f"? {line.strip()}"] * 6
        yield number, [*owner, " ".join(words[:-6]), *values]
