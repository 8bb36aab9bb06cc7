"""A column's heading: its name, its unit, and its role for a reader."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from ..model.units import unit_factor
from .sheets import Cell, cell_text

_KINDS = ("length", "force", "moment", "pressure", "unit_weight", "angle", "number")
_BLANKS = {"", "-", "--", "–", "—", "n/a", "na", "none", "null", "dry", "not encountered"}
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
NOT_PEAK = re.compile(r"remou?ld|\bresid(?!ent|ual (soil|clay))|^re[ms]\.?$|ring ?shear", re.I)
_LOCAL_UNITS = {"متر": "m", "کیلونیوتن": "kN", "تن": "tf", "tonne": "tf", "tonnes": "tf"} | {
    **dict.fromkeys(("metre", "metres", "meter", "meters", "mbgl"), "m"),
    **dict.fromkeys(("feet", "foot"), "ft"),
    **{"lbs": "lb", "k": "kip", "kft": "kip ft", "ftkip": "kip ft", "ftkips": "kip ft"},
    **dict.fromkeys(("degree", "degs", "graden"), "deg"),
    **{"mton": "tf", "mtonm": "tf m", "kns": "kN", "knsm": "kN m", "tonm": "tf m"},
    **{"gcc": "g/cm3", "mgm3": "Mg/m3", "mbg": "m", "mbgs": "m", "ftbgs": "ft"},
}


@dataclass(frozen=True)
class Heading:
    """`name` is the text less its unit. `role` is empty where the reader does not know it."""

    index: int
    text: str
    name: str
    unit: str
    role: str = ""
    sign: int = 1  # -1 where the file's axis points against Qallow's

    @property
    def measures(self) -> str:
        """The kind of quantity that its unit shows, if any."""
        return kind_of_unit(self.unit)

    def in_unit(self, unit: str) -> "Heading":
        return replace(self, unit=plain_unit(unit))


class Vocabulary:
    """Each role's spellings, as a pattern over a heading's lower-case letters and digits."""

    def __init__(self, patterns: Mapping[str, str]) -> None:
        self._patterns = {role: re.compile(pattern) for role, pattern in patterns.items()}

    def role(self, name: str) -> str:
        key = key_of(name)
        return next((role for role, known in self._patterns.items() if known.fullmatch(key)), "")

    def heading(self, index: int, cell: Cell) -> Heading:
        text = cell_text(cell)[:120]
        name, unit = text, ""
        if brackets := _BRACKETS.findall(text):
            name = _BRACKETS.sub(" ", text)
            if any(map(NOT_PEAK.search, brackets)):
                return Heading(index, text, text, "")
            brackets = [each for each in brackets if each.lower() != "peak"] or [""]
            unit = next(filter(kind_of_unit, reversed(brackets)), brackets[-1])
            # In "Cone resistance (qc)" the brackets hold a symbol.
            if self.role(unit) == self.role(name) != "" and not kind_of_unit(unit):
                unit = next(filter(kind_of_unit, brackets), "")
        elif not self.role(text):
            for gap in re.finditer(r"[\s_,/:]+(?:in )?", text):
                suffix = text[gap.end() :]
                spellings = filter(
                    kind_of_unit, (suffix.replace("_", ""), suffix.replace("_", "/"))
                )
                # "Moment in X" and "Dead N" end in a word, and not in inches or newtons.
                if suffix.lower() not in ("in", "n") and (spelling := next(spellings, "")):
                    name, unit = text[: gap.start()], spelling
                    break
        return Heading(index, text, cell_text(name), plain_unit(unit), self.role(name))


def key_of(text: str) -> str:
    """Letters and digits alone, in lower case. Windows-1256 has only the Arabic yeh and kaf."""
    folded = unicodedata.normalize("NFKC", text).casefold()
    return re.sub(r"[\W_]", "", folded).replace("ي", "ی").replace("ك", "ک")


@lru_cache(maxsize=1024)
def kind_of_unit(unit: str) -> str:
    """What a unit measures, or nothing if it is not one."""
    for kind in _KINDS if plain_unit(unit) else ():
        try:
            unit_factor(plain_unit(unit), kind)
        except ValueError:
            continue
        return kind
    return ""


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.lower() in _BLANKS


def plain_unit(text: str) -> str:
    """A unit as `unit_factor` spells it."""
    unit = text.strip("()[] ")
    blank = is_blank(unit) or unit.lower() in ("text", "unitless")
    return "" if blank else _LOCAL_UNITS.get(key_of(unit), unit)
