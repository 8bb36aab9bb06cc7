"""Units: reading "6 ft" into SI, and showing SI values in the user's system."""

import math
import re
import unicodedata
from dataclasses import dataclass
from typing import Any, Literal, TypeVar

Value = TypeVar("Value", bound=Any)
System = Literal["SI", "US", "tf"]
SYSTEMS: dict[System, str] = {"SI": "SI", "US": "US customary", "tf": "Tonne-force, kgf/cm²"}

_FT, _IN, _LB, _TF = 0.3048, 0.0254, 4.4482216152605e-3, 9.80665
_KIP = 1000 * _LB
_LENGTHS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": _FT, "in": _IN}
_FORCES = {
    **{"kN": 1.0, "N": 1e-3, "MN": 1e3, "kip": _KIP, "kips": _KIP, "lb": _LB, "lbf": _LB},
    **{"tf": _TF, "tonf": _TF, "t": _TF, "kgf": _TF / 1000, "kg": _TF / 1000},
}
_DAYS = 365.25  # in a year
_NAMED_PRESSURES = {
    **{"kPa": 1.0, "Pa": 1e-3, "MPa": 1e3, "GPa": 1e6, "bar": 100.0},
    **{"psf": _LB / _FT**2, "ksf": _KIP / _FT**2, "tsf": 2 * _KIP / _FT**2},
    **{"psi": _LB / _IN**2, "ksi": _KIP / _IN**2},
}


def _per_length(power: int) -> dict[str, float]:
    suffix = str(power) if power > 1 else ""
    return {
        f"{force}/{length}{suffix}": newtons / metres**power
        for force, newtons in _FORCES.items()
        for length, metres in _LENGTHS.items()
    }


_MOMENTS = {f"{f} {d}": a * b for f, a in _FORCES.items() for d, b in _LENGTHS.items()}

# Each dimension's units, as multiples of its SI unit.
_DIMENSIONS: dict[str, dict[str, float]] = {
    "length": _LENGTHS,
    "area": {f"{name}2": size**2 for name, size in _LENGTHS.items()},
    "volume": {"m3": 1.0, "ft3": _FT**3, "yd3": 27 * _FT**3},
    "force": _FORCES,
    "line load": _per_length(1),
    "moment": _MOMENTS,
    "line moment": {f"{m}/{d}": a / b for m, a in _MOMENTS.items() for d, b in _LENGTHS.items()},
    "pressure": _NAMED_PRESSURES | _per_length(2),
    "unit weight": {"kN/m3": 1.0, "pcf": _LB / _FT**3, "kcf": _KIP / _FT**3, "pci": _LB / _IN**3}
    | {"g/cm3": _TF, "Mg/m3": _TF}
    | _per_length(3),
    "mass": {"kg": 1.0, "t": 1000.0, "lb": 0.45359237},
    "area per length": {"m2/m": 1.0, "mm2/m": 1e-6, "cm2/m": 1e-4, "in2/ft": _IN**2 / _FT},
    "angle": {"deg": 1.0, "°": 1.0, "degrees": 1.0, "rad": 180 / math.pi},
    "time": {"s": 1.0, "sec": 1.0, "ms": 1e-3, "min": 60.0},
    "diffusivity": {
        **{f"m2/{year}": 1.0 for year in ("yr", "year")},
        **{"ft2/yr": _FT**2, "m2/day": _DAYS, "ft2/day": _FT**2 * _DAYS},
        **{"m2/s": 86400 * _DAYS, "cm2/s": 8.64 * _DAYS},
    },
    "speed": {"m/s": 1.0, "ft/s": _FT},
    "rate": {"1/s": 1.0, "/s": 1.0},
    "number": {"": 1.0, "%": 0.01},
}

# Kind of quantity: its dimension, then the unit that is stored (and shown in SI), US, tonne-force.
_KINDS: dict[str, tuple[str, str, str, str]] = {
    "length": ("length", "m", "ft", "m"),
    "thickness": ("length", "m", "in", "m"),
    "small_length": ("length", "mm", "in", "mm"),
    "area": ("area", "m²", "ft²", "m²"),
    "steel_area": ("area", "mm²", "in²", "cm²"),
    "line_steel_area": ("area per length", "mm²/m", "in²/ft", "cm²/m"),
    "volume": ("volume", "m³", "yd³", "m³"),
    "mass": ("mass", "kg", "lb", "kg"),
    "force": ("force", "kN", "kip", "tf"),
    "line_force": ("line load", "kN/m", "kip/ft", "tf/m"),
    "moment": ("moment", "kN·m", "kip·ft", "tf·m"),
    "line_moment": ("line moment", "kN·m/m", "kip·ft/ft", "tf·m/m"),
    "pressure": ("pressure", "kPa", "ksf", "kgf/cm²"),
    "modulus": ("pressure", "kPa", "ksf", "kgf/cm²"),
    "strength": ("pressure", "MPa", "ksi", "kgf/cm²"),
    "unit_weight": ("unit weight", "kN/m³", "pcf", "tf/m³"),
    "subgrade": ("unit weight", "kN/m³", "pci", "kgf/cm³"),
    "stiffness": ("line load", "kN/m", "kip/in", "tf/m"),
    "diffusivity": ("diffusivity", "m²/yr", "ft²/yr", "m²/yr"),
    "angle": ("angle", "°", "°", "°"),
    "time": ("time", "s", "s", "s"),
    "speed": ("speed", "m/s", "ft/s", "m/s"),
    "rate": ("rate", "1/s", "1/s", "1/s"),
    "number": ("number", "", "", ""),
}
# Where the unit that is shown in SI is not the one that is stored.
_SHOWN_IN_SI = {"modulus": "MPa"}

_NUMBER = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*?)\s*", re.DOTALL)


def _spelling(unit: str) -> str:
    return re.sub(r"[\s·*.^-]", "", unicodedata.normalize("NFKC", unit)).lower()


_SIZES = {
    dimension: {_spelling(name): size for name, size in units.items()}
    for dimension, units in _DIMENSIONS.items()
}


def unit_factor(unit: str, kind: str) -> float:
    """How many stored units of `kind` make one `unit`. Raises ValueError if it does not fit."""
    dimension, *usual = _KINDS[kind]
    sizes = _SIZES[dimension]
    if _spelling(unit) not in sizes:
        examples = ", ".join(dict.fromkeys(usual)) or "no unit"
        raise ValueError(f'"{unit}" is not a unit of {dimension} (use, for example, {examples})')
    return sizes[_spelling(unit)] / sizes[_spelling(usual[0])]


def stored_unit(kind: str) -> str:
    """The unit of a number that a file gives without one."""
    return _KINDS[kind][1]


def western_digits(text: str) -> str:
    """Persian and Arabic digits, their decimal sign and the typographic minus, as ASCII."""
    digits = re.sub(r"\d", lambda match: str(int(match[0])), text)
    return digits.replace("\u066b", ".").replace("\u2212", "-")


def read_quantity(text: str, kind: str) -> float:
    """The stored value of a string such as "6 ft"; without a unit it is taken as stored."""
    match = _NUMBER.fullmatch(western_digits(text))
    if match is None:
        raise ValueError(f'"{text}" is not a number')
    number, unit = match.groups()
    if unit.startswith(","):
        raise ValueError(f'"{text}" has a comma; write a decimal point and no thousands separator')
    return float(number) * (unit_factor(unit, kind) if unit else 1.0)


def figure(value: float, digits: int = 4) -> str:
    """A number for people: `digits` significant figures, whole numbers never cut."""
    if not math.isfinite(value):
        return "∞" if value > 0 else "–"
    if value == 0:
        return "0"
    if not 1e-5 <= abs(value) < 1e10:
        return f"{value:.{digits - 1}e}"
    text = f"{value:.{max(0, digits - 1 - math.floor(math.log10(abs(value))))}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


@dataclass(frozen=True)
class Units:
    """A system for display. Stored values never change with it."""

    system: System = "SI"

    def label(self, kind: str) -> str:
        """The unit in which this kind of quantity is shown."""
        _, si, us, tonne = _KINDS[kind]
        return {"SI": _SHOWN_IN_SI.get(kind, si), "US": us, "tf": tonne}[self.system]

    def show(self, stored: Value, kind: str) -> Value:
        """A stored number, array or column in the shown unit."""
        shown: Value = stored / unit_factor(self.label(kind), kind)
        return shown

    def store(self, shown: Value, kind: str) -> Value:
        """The inverse of `show`."""
        stored: Value = shown * unit_factor(self.label(kind), kind)
        return stored

    def title(self, name: str, kind: str) -> str:
        """A heading with its unit, such as "Width B (m)"."""
        return f"{name} ({self.label(kind)})" if self.label(kind) else name

    def text(self, stored: float, kind: str, digits: int = 4) -> str:
        """A value with its unit, such as "2.5 m"."""
        gap = "" if kind in ("angle", "number") else " "
        return f"{figure(float(self.show(stored, kind)), digits)}{gap}{self.label(kind)}"


SI = Units()
