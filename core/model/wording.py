"""Messages for people who do not see the project file: its keys as words, and SI in their units."""

import re
from functools import cache
from typing import get_args

from .base import Table
from .choices import spelled
from .project import Project
from .units import SI, Units, figure

_KINDS = {
    **{"mm²/m": "line_steel_area", "kN/m³": "unit_weight", "kN/m": "line_force", "kN": "force"},
    **{"kPa": "pressure", "MPa": "strength", "mm": "small_length", "m": "length"},
}
_NUMBER = r"\d+(?:\.\d+)?"
_AMOUNT = re.compile(
    rf"(?<![\w.,])(?:({_NUMBER}) to )?({_NUMBER}) ({'|'.join(_KINDS)})(?![\w/²³·])"
)
_PATH = "|".join(name for name in Project.model_fields if name not in ("name", "format"))
_KEY = re.compile(rf"\b(?:{_PATH})(?:\[\d+\]|\.[a-z_][a-z_\d]*)+|\b[a-z]+(?:_[a-z\d]+)+\b")
# Names stay as they were typed, and they stand in quotation marks.
_SETTING_OR_NAME = re.compile(r'(\b[a-z_]+ = "[a-z_]+"|"[^"]*")')
_WORDS = {
    "layering": "the method for layered ground",
    "water": "the rule for water",
    "bearing": "the bearing factors",
    "steadying_weight": "“Its weight steadies the footing”, under Methods",
    "modulus": "modulus",
    "spt_n60": "blow count N60",
    "cone_resistance": "cone resistance qc",
    "consolidation_coefficient": "coefficient of consolidation cv",
    "secondary_index": "secondary compression index Cα",
    "hough_index": "Hough index",
    "compression_index": "compression index Cc",
    "recompression_index": "recompression index Cr",
    "undrained_strength": "undrained strength cu",
    "friction_angle": "friction angle φ′",
    "poisson_ratio": "Poisson's ratio",
    "saturated_unit_weight": "saturated unit weight",
    "settlement": "settlement methods",
}


def in_words(message: str, units: Units = SI) -> str:
    """A notice or an error as a page or a report shows it."""
    parts = _SETTING_OR_NAME.split(message)
    for index, part in enumerate(parts):
        if index % 2 == 0:
            parts[index] = _in_units(_KEY.sub(_key_in_words, part), units)
        elif not part.startswith('"'):
            key, value = part.split(" = ")
            parts[index] = f"""{_words(key)} to “{spelled(value.strip('"'))}”"""
    text = "".join(parts)
    return text[:1].upper() + text[1:] if re.match(r"[a-z]{4}", text) else text


def _key_in_words(found: re.Match[str]) -> str:
    *owners, key = found[0].split(".")
    if key.partition("[")[0] not in _labels():
        return found[0]  # a misspelt key, or a file's name
    places = [_numbered(part) for part in owners if part != "ground"]
    return ", ".join([*places, _numbered(key) if "[" in key else _words(key)])


def _numbered(part: str) -> str:
    name, _, number = part.partition("[")
    return f"{name.removesuffix('s')} {number.rstrip(']')}" if number else name.replace("_", " ")


def _words(key: str) -> str:
    return _WORDS.get(key) or _labels().get(key) or key.replace("_", " ")


@cache
def _labels() -> dict[str, str]:
    labels = {}
    seen: list[type[Table]] = [Project]
    for table in seen:
        for name, field in table.model_fields.items():
            label = quantity.label if (quantity := table.quantity(name)) else name.replace("_", " ")
            labels[name] = label[0].lower() + label[1:] if label[1:4].islower() else label
            for member in get_args(field.annotation) or [field.annotation]:
                if isinstance(member, type) and issubclass(member, Table) and member not in seen:
                    seen.append(member)
    return labels


def _in_units(text: str, units: Units) -> str:
    def converted(found: re.Match[str]) -> str:
        first, last, kind = found[1], float(found[2]), _KINDS[found[3]]
        if units.label(kind) == found[3]:
            return found[0]
        start = f"{figure(units.show(float(first), kind), 3)} to " if first else ""
        return start + units.text(last, kind, 3)

    return _AMOUNT.sub(converted, text)
