"""Laboratory and vane tests in AGS files, as one test a specimen."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from statistics import fmean

import numpy as np

from ..model.borehole import Borehole, SoilTest, TestKind
from ..model.cases import Array
from ..model.errors import InputError
from .ags_groups import Group
from .headings import NOT_PEAK
from .oedometer import Increment, compressibility

_CU, _PHI, _C = "undrained_strength", "friction_angle", "cohesion"
_WEIGHT, _WATER, _MV = "unit_weight", "water_content", "volume_compressibility"
_LIMITS = {"LL": "liquid_limit", "PL": "plastic_limit", "PI": "plasticity_index"}

# Each group's kinds of test, and the value under each heading, less the group's own prefix.
_COLUMNS: dict[str, dict[TestKind, dict[str, str]]] = {
    "TRIG": {"triaxial": {"CU": _CU, "COH": _C, "PHI": _PHI}},
    "TRIT": {"triaxial": {"CU": _CU, "DEVF": "deviator", "BDEN": _WEIGHT, "IMC": _WATER}},
    "TRIX": {"triaxial": {"CU": _CU, "DEVF": "deviator", "BDEN": _WEIGHT, "MC": _WATER}},
    "TREG": {"triaxial": {"COH": _C, "PHI": _PHI}},
    "TRET": {"triaxial": {"BDEN": _WEIGHT, "IMC": _WATER}},
    "SHBG": {"shear_box": {"PCOH": _C, "PHI": _PHI}},
    "SHBT": {"shear_box": {"BDEN": _WEIGHT, "MCI": _WATER}},
    "IVAN": {"vane": {"IVAN": _CU}},
    "LVAN": {"vane": {"VNPK": _CU}},
    "CONG": {
        "oedometer": {"IVR": "void_ratio", "BDEN": _WEIGHT, "MCI": _WATER, "INCM": _MV}
        | {"PRCP": "preconsolidation_pressure"}
    },
    "CONS": {"oedometer": {}},
    "LDEN": {"density": {"BDEN": _WEIGHT, "MC": _WATER}},
    "IDEN": {"density": {"IDEN": _WEIGHT, "MC": _WATER}},
    "LNMC": {"index": {"MC": _WATER}},
    "LLPL": {"index": _LIMITS},
    "CLSS": {
        "index": {"NMC": _WATER, **_LIMITS},
        "density": {"BDEN": _WEIGHT},
        "vane": {"HVP": _CU, "VNPK": _CU},
    },
    "RUCS": {"rock": {"UCS": "uniaxial_strength"}},
    "RPLT": {"rock": {"PLSI": "point_load_index"}},
    "ROCK": {"rock": {"UCS": "uniaxial_strength", "PLSI": "point_load_index", "BDEN": _WEIGHT}},
}
TEST_GROUPS = tuple(_COLUMNS)

# Each value's kind of quantity, the standard's unit, and what is possible in stored units.
_MEASURES = {
    _CU: ("pressure", "kPa", 0.5, 5e3),
    "deviator": ("pressure", "kPa", 1, 1e4),
    _C: ("pressure", "kPa", 0, 5e3),
    _PHI: ("angle", "deg", 0, 60),
    _WEIGHT: ("unit_weight", "Mg/m3", 7, 35),
    "void_ratio": ("number", "", 0.05, 30),
    "preconsolidation_pressure": ("pressure", "kPa", 1, 1e5),
    "uniaxial_strength": ("pressure", "MPa", 10, 6e5),
    "point_load_index": ("pressure", "MPa", 1, 3e4),
    _MV: ("number", "", 1e-4, 100),
    **dict.fromkeys((_WATER, *_LIMITS.values()), ("number", "", 0.01, 3000)),
}
# Multiples of m2/MN and m2 a year.
_MV_UNITS = {"m2/mn": 1.0, "1/mpa": 1.0, "mpa-1": 1.0, "m2/kn": 1e3, "1/kpa": 1e3}
_CV_UNITS = {"m2/s": 3.15576e7, "cm2/s": 3155.76, "mm2/s": 31.5576, "mm2/min": 0.52596}
_CV_UNITS |= {"m2/day": 365.25, **dict.fromkeys(("m2/yr", "m2/year", "m2/y", "m2/a"), 1.0)}
_REMADE = re.compile(r"remou?ld|compact|reconst|^rem$|^r$|(?<!un)disturbed", re.IGNORECASE)
_RESIDUAL_COLUMNS = ("_IVAR", "_VNRM", "_HVR", "_RCOH", "_RPHI")
# "No residual" and "remoulded 12 kPa" are remarks on a peak.
_ALSO_PEAK = re.compile(r"peak|\bnot?\b|unable|(remou?lded|residual)\D{0,20}\d", re.IGNORECASE)
_CONSOLIDATED = re.compile(r"^c[aik0]*[ud]|(?<!un)consolidated|(?<!un)drained|effective", re.I)
_IN_SAMPLE = 0.3  # m; a specimen nearer than this to its sample's top is known by that depth


@dataclass
class _Specimen:
    hole: str
    depth: float
    kind: TestKind
    effective: bool = False
    remade: bool = False
    residual: bool = False
    readings: dict[str, list[float]] = field(default_factory=dict)
    increments: list[tuple[float, Increment]] = field(default_factory=list)


_Specimens = dict[tuple[object, ...], _Specimen]


def soil_tests(groups: list[Group]) -> Iterator[Borehole]:
    """A specimen's rows are joined across its groups, and its stages are averaged."""
    specimens: _Specimens = {}
    read = [g for name in _COLUMNS for g in groups if g.name == name and g.rows]
    for group in read:
        try:
            _collect(group, specimens)
        except InputError as error:
            group.faults.append(error)
            group.warnings.append(f"Group {group.name} was not read: {error}.")
    seen = set()
    lost = remade = 0
    for key, specimen in specimens.items():
        values = _values(specimen)
        tested = specimen.kind in ("triaxial", "shear_box", "oedometer") or specimen.readings
        lost += bool(tested and not values)
        # An envelope is repeated for each of the specimens that it was fitted to.
        envelope = (*key[:4], values.get(_PHI), values.get(_C))
        if values and not (_PHI in values and envelope in seen):
            seen.add(envelope)
            remade += specimen.remade
            yield Borehole(specimen.hole, tests=(SoilTest(specimen.depth, specimen.kind, values),))
    if lost:
        read[0].warnings.append(
            f"Specimens left out, as remoulded, residual or with no result: {lost}."
        )
    if remade:
        read[0].warnings.append(f"Friction angles measured on recompacted specimens: {remade}.")


def _collect(group: Group, specimens: _Specimens) -> None:
    name, in_field = group.name, group.name in ("IVAN", "IDEN")
    depths = group.values(f"{name}_DPTH", "length", "m") if in_field else _depths(group)
    samples, references = group.words("SAMP_REF", "SAMP_TYPE"), group.words("SPEC_REF")
    conditions, types = group.words(f"{name}_COND"), group.words(f"{name}_TYPE")
    increments = _increments(group) if name == "CONS" else []
    not_peak = _not_peak(group)
    for kind, keys in _COLUMNS[name].items():
        columns = [(key, _measured(group, f"{name}_{end}", key)) for end, key in keys.items()]
        for row, hole in group.holes():
            if not 0 <= depths[row] < 5000:
                group.leave_out(row, "the test has no depth")
                continue
            # Water content and limits are found on separate specimens of one sample.
            own = row if in_field else "" if kind == "index" else references[row]
            key = (hole.casefold(), kind, depths[row], samples[row], own, name[:3] == "TRE")
            specimen = specimens.setdefault(key, _Specimen(hole, float(depths[row]), kind))
            specimen.remade |= bool(_REMADE.search(conditions[row]))
            if not_peak[row] and kind in ("vane", "triaxial", "shear_box") and name != "SHBT":
                specimen.remade |= not_peak[row].startswith("rem")
                specimen.residual |= not not_peak[row].startswith("rem")
            specimen.effective |= name[:3] in ("TRE", "SHB") or bool(
                _CONSOLIDATED.search(types[row])
            )
            specimen.increments += increments[row : row + 1]
            for value, column in columns:
                if not math.isnan(column[row]):
                    specimen.readings.setdefault(value, []).append(float(column[row]))


def _not_peak(group: Group) -> list[str]:
    """The word by which a row calls its only strength residual or remoulded, if it does."""
    beside = [h for h in group.headings if h.role.endswith(_RESIDUAL_COLUMNS)]
    has_both = [any(cells[h.index] for h in beside) for _, cells in group.rows]
    said = group.words(*(f"{group.name}_{end}" for end in ("TYPE", "COND", "TESN", "REM")))
    return [
        found[0].lower()
        if (found := NOT_PEAK.search(text)) and not (both or _ALSO_PEAK.search(text))
        else ""
        for text, both in zip(said, has_both, strict=True)
    ]


def _depths(group: Group) -> Array:
    tops, own = (group.values(name, "length", "m") for name in ("SAMP_TOP", "SPEC_DPTH"))
    return np.where(np.isnan(tops) | (own > tops + _IN_SAMPLE), own, tops).round(6)


def _measured(group: Group, name: str, key: str) -> Array:
    """A column less its impossible values. A zero is a blank, unless zero is possible."""
    kind, unit, least, most = _MEASURES[key]
    values = _rate(group, name, _MV_UNITS) if key == _MV else group.values(name, kind, unit)
    if key == _WEIGHT:
        # Mg/m3 differs from mg/m3 by its case alone, and some files label it kg/m3.
        values = np.where(values < 0.035, values * 1000, values)
    impossible = (values < least) | (values > most)
    for row in np.flatnonzero(impossible & (values != 0)).tolist():
        heading = group.need(name)
        cause = f"{group.texts(heading)[row]} {heading.unit} is not a possible value"
        group.reject(group.error(row, heading, " ".join(cause.split())))
    return np.where(impossible, math.nan, values)


def _rate(group: Group, name: str, sizes: dict[str, float]) -> Array:
    heading = group.first(name)
    unit = re.sub(r"[\s^]", "", heading.unit.lower().replace("²", "2")) if heading else ""
    if unit and unit not in sizes:
        group.warnings.append(f'{name} was not read: its unit, "{unit}", is unknown.')
    return group.values(name, "number") * (sizes.get(unit, math.nan) if unit else 1.0)


def _increments(group: Group) -> list[tuple[float, Increment]]:
    """Each row's increment and its number. Of two fits for cv, the slower is taken."""
    fits = [_rate(group, f"CONS_{end}", _CV_UNITS) for end in ("INCV", "CVRT", "CVLG")]
    columns = (
        group.values("CONS_INCF", "pressure", "kPa"),
        group.values("CONS_IVR", "number"),
        group.values("CONS_INCE", "number"),
        _rate(group, "CONS_INMV", _MV_UNITS),
        np.fmin.reduce([np.where(fit > 0, fit, math.nan) for fit in fits]),
    )
    numbers = [float(n) if n.isdecimal() else math.inf for n in group.words("CONS_INCN")]
    return list(
        zip(numbers, (Increment(*row) for row in np.transpose(columns).tolist()), strict=True)
    )


def _values(specimen: _Specimen) -> dict[str, float]:
    values = {key: fmean(each) for key, each in specimen.readings.items()}
    if specimen.residual:
        return {}
    deviator = values.pop("deviator", None)
    if specimen.effective and specimen.kind != "oedometer":
        # After consolidation in the cell, the undrained strength is no longer the ground's.
        values.pop(_CU, None)
        if not values.get(_PHI):
            return {}
    elif specimen.kind == "triaxial":
        # An undrained test's intercept and slope are in total stress, and are not c' and phi'.
        values.pop(_PHI, None)
        intercept = values.pop(_C, None)
        strength = values.get(_CU) or (deviator and deviator / 2) or intercept
        if not strength:
            return {}
        values[_CU] = strength
    if specimen.remade:
        # Sand cannot be sampled intact, and its friction outlasts recompaction; nothing else does.
        values = {key: values[key] for key in (_PHI, _C) if key in values}
    elif specimen.increments:
        ordered = [step for _, step in sorted(specimen.increments, key=lambda pair: pair[0])]
        initial = {key: values[key] for key in ("void_ratio",) if key in values}
        values |= compressibility(specimen.depth, ordered) | initial
    if values.get("liquid_limit", 0) > values.get("plastic_limit", math.inf):
        values.setdefault("plasticity_index", values["liquid_limit"] - values["plastic_limit"])
    return {key: round(value, 6) for key, value in values.items()}
