"""A cone sounding in the Dutch and Belgian Geotechnical Exchange Format."""

import math
import re
from dataclasses import replace

import numpy as np

from ..model.borehole import Boreholes, gather
from ..model.cases import Array
from ..model.columns import listed
from ..model.errors import InputError
from ..model.units import unit_factor
from .soundings import UNNAMED_SOUNDING, cone_hole, number_rows, vertical_depths

# The standard's numbers for quantities, and for the variables of the header.
_LENGTH, _QC, _FS, _RATIO, _U2, _TILT, _TILT_NS, _TILT_EW, _DEPTH, _QT = (
    1,
    2,
    3,
    4,
    6,
    8,
    9,
    10,
    11,
    13,
)
_AREA_RATIO, _PREDRILLED, _WATER = 3, 13, 14
_UNITS = {_LENGTH: "m", _DEPTH: "m", _QC: "MPa", _FS: "MPa", _U2: "MPa", _QT: "MPa"}

_BELOW_GROUND = re.compile(r"maaiveld|\bmv\b|below|surface|depth|diepte", re.IGNORECASE)

_Header = dict[str, list[str]]


def is_gef(text: str) -> bool:
    return bool(re.search(r"^\s*#\s*GEFID\s*=", text[:2000], re.IGNORECASE | re.MULTILINE))


def parse_gef(text: str) -> Boreholes:
    """The sounding in a GEF file's text."""
    head, *rest = re.split(r"(?im)^[ \t]*#[ \t]*EOH\b.*$", text, maxsplit=1)
    if not rest:
        raise InputError("#EOH", "is missing, so the GEF file has no readings")
    header: _Header = {}
    for key, value in re.findall(r"(?m)^[ \t]*#[ \t]*(\w+)[ \t]*=(.*)$", head):
        header.setdefault(key.upper(), []).append(value.strip())
    report = " ".join(header.get("REPORTCODE", []) + header.get("PROCEDURECODE", []))
    if re.search("bore|diss|sieve", report, re.IGNORECASE):
        raise InputError("", f'this GEF file is a "{report.split(",")[0]}", not a cone sounding')
    warnings: list[str] = []
    columns, count = _columns(header, rest[0], warnings)
    if not columns.keys() & {_QC, _QT} or not columns.keys() & {_LENGTH, _DEPTH}:
        raise InputError("#COLUMNINFO", "a sounding needs a length (1) and a cone resistance (2)")
    gap = np.full(count, math.nan)
    length, qc = columns.get(_LENGTH, gap), columns.get(_QC, columns.get(_QT, gap))
    tilt = columns.get(_TILT, np.hypot(columns.get(_TILT_NS, gap), columns.get(_TILT_EW, gap)))
    depth = vertical_depths(length, columns.get(_DEPTH, gap), tilt)
    fs = columns.get(_FS, columns.get(_RATIO, gap) * qc / 100)
    variables = _numbered(header, "MEASUREMENTVAR")
    below = ~(np.abs(length) < variables.get(_PREDRILLED, 0.0))
    if (qc[~below] > 0).any():
        warnings.append(
            f"Readings in the hole predrilled to {variables[_PREDRILLED]:g} m were left out."
        )
    water = _water(header, variables.get(_WATER, 0.0), warnings)
    depth, qc, fs, u2 = (each[below] for each in (depth, qc, fs, columns.get(_U2, gap)))
    area = variables.get(_AREA_RATIO) if _QC in columns else 1.0
    hole = cone_hole(
        header.get("TESTID", [""])[0] or UNNAMED_SOUNDING, depth, qc, fs, u2, area, warnings
    )
    if hole.cpt is None:
        raise InputError("", " ".join(["the GEF file has no usable readings.", *warnings[:1]]))
    return gather([replace(hole, water=water)], warnings)


def _water(header: _Header, level: float, warnings: list[str]) -> tuple[float, ...]:
    """Files give a depth of either sign, or a height above the datum, and 0 for none.

    Unless the line says which, the higher water of the two is the safe one.
    """
    if not 0 < abs(level) < 900:
        return ()
    said = next(each for each in header["MEASUREMENTVAR"] if re.match(rf"0*{_WATER}\s*,", each))
    ground = next(iter(_numbered(header, "ZID").values()), None)
    depths = {"a depth": abs(level)}
    if re.search(r"\b(n\.?a\.?p|taw|datum|zid)\b", said, re.IGNORECASE):
        depths = {} if ground is None else {"a height": max(ground - level, 0.0)}
    elif ground is not None and ground >= level and not _BELOW_GROUND.search(said):
        depths["a height"] = ground - level
    if not depths:
        warnings.append(f"The groundwater level, {level:g} m, was not used: #ZID is missing.")
        return ()
    reading = min(depths, key=lambda each: depths[each])
    others = "".join(
        f" As {k}, it would be {v:g} m down." for k, v in depths.items() if k != reading
    )
    warnings.append(
        f"The groundwater level, {level:g} m, was read as {reading}, "
        f"so the water is {depths[reading]:g} m down.{others}"
    )
    return (round(depths[reading], 6),)


def _numbered(header: _Header, key: str) -> dict[int, float]:
    """The value after the number on each line of one keyword."""
    pattern = re.compile(r"(\d{1,6})\s*,\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)")
    matches = (pattern.match(line) for line in header.get(key, []))
    return {int(match[1]): float(match[2]) for match in matches if match}


def _columns(header: _Header, data: str, warnings: list[str]) -> tuple[dict[int, Array], int]:
    """Each quantity's readings in m and kPa, and their count."""
    described = [
        [part.strip() for part in line.split(",")] for line in header.get("COLUMNINFO", [])
    ]
    described = [p for p in described if len(p) >= 4 and re.fullmatch(r"[1-9]\d?", p[0])]
    width = max((int(parts[0]) for parts in described), default=1)
    between, end = (header.get(f"{key}SEPARATOR", [""])[0] for key in ("COLUMN", "RECORD"))
    lines = (data.replace(end, "\n") if end else data).split("\n")
    records = [line.replace(between or ";", " ").split() for line in lines if line.strip()]
    stated = header.get("COLUMN", [""])[0]
    # Text may follow a record's numbers, but a further number shows that they have shifted.
    if "COLUMNTEXT" in header or (stated.isdecimal() and int(stated) > width):
        records = [words[:width] for words in records]
    values, voids = number_rows(records, width, warnings), _numbered(header, "COLUMNVOID")
    columns, unused = {}, []
    for place, unit, name, *others in described:
        quantity = next((int(word) for word in reversed(others) if word.isdecimal()), 0)
        column = values[:, int(place) - 1]
        column = np.where(column == voids.get(int(place)), math.nan, column)
        if quantity in _UNITS:
            kind = "length" if _UNITS[quantity] == "m" else "pressure"
            try:
                column = column * unit_factor(unit.split(" ")[0] or _UNITS[quantity], kind)
            except ValueError as error:
                raise InputError(f"#COLUMNINFO {place}", str(error)) from None
        columns[quantity] = column
        if quantity not in (_LENGTH, _QC, _FS, _U2, _DEPTH, _TILT, _TILT_NS, _TILT_EW):
            unused.append((quantity, name))
    stand_ins = {_QT: _QC, _RATIO: _FS}
    if names := [f'"{name}"' for q, name in unused if stand_ins.get(q, q) in columns]:
        warnings.append(f"Columns not used: {listed(names, 12)}.")
    return columns, len(values)
