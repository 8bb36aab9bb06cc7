"""What the lines above a record say: which columns to read, their units, and whether it is one.

Every line is in lower case.
"""

import re
from typing import NamedTuple

from ..model.errors import InputError

_GRAVITY = 9.80665
_PER_S2 = r"\s*(?:/\s*s(?:ec)?\s*(?:\^?\s*2|²|\*\*2|/\s*s(?:ec)?)|[_p]?s-?2)"
# Each unit's size in g, and its spellings.
SIZES = {
    "cm/s2": (0.01 / _GRAVITY, rf"cm{_PER_S2}|gals?"),
    "mm/s2": (0.001 / _GRAVITY, rf"mm{_PER_S2}"),
    "m/s2": (1 / _GRAVITY, rf"m{_PER_S2}"),
    "ft/s2": (0.3048 / _GRAVITY, rf"ft{_PER_S2}"),
    "in/s2": (0.0254 / _GRAVITY, rf"in{_PER_S2}"),
    "%g": (0.01, r"%\s*g"),
    "mg": (0.001, "mg"),
    "g": (1.0, "g"),
}
_UNIT = rf"(?<![a-z.])({'|'.join(each for _, each in SIZES.values())})(?![a-z0-9]|\.\w|\s*=)"
# Gal, G and MG also name stations, so in a title they count only where it calls them a unit.
_DECLARED = (
    re.compile(rf"\bunits?\b(?:\W+(?:of|in|is|are|acc\w*))*\W*{_UNIT}"),
    re.compile(
        r"\b(?:acc[a-z]*|values|data)\b(?![^,;]*(?:recorded|station) in (?:gal|mg)\b)"
        rf"[^,;]*?\bin\s+{_UNIT}(?!\s+(?!and|at|with)[a-z])"
    ),
    re.compile(rf"\bacc(?!elero)[a-z]*[\W_]*{_UNIT}(?!\s+[a-z])"),
    re.compile(rf"(?<![\d\s])\s*(?=[a-z]+{_PER_S2}){_UNIT}|^(?!\W*(?:gal|mg)\s*$)\W*{_UNIT}\W*$"),
)
_BESIDE_UNIT = re.compile(
    r"acc[a-z]*|a[gxyz]?|in|units?|of|ground|[xyz]|ns|ew|ud|hor[a-z]*|vert[a-z]*"
)
_TIME = re.compile(r"\b(time|t|s|secs?|seconds?|ms|msec|zeit|temps|tiempo)\b(?!\^|2|²)|زمان")
_ACCELERATION = re.compile(r"\bacc(?!elerograph)|\ba[gxyz]?\b|شتاب")
_SPECTRUM = re.compile(r"\bperiods?\b|\bfreq|\bhz\b|spectr|\b(p?sa|psv|sd)\b")
_OTHER = re.compile(
    r"\b(depth|vel|disp|settle|load|force|stress|strain|press|elev|dist|q[ct]\b)"
    r"|\b([kmg]pa|kn|kips?|[kpt]sf)\b|[(\[]\s*([cm]?m|ft|in)(/s(ec)?)?\s*[)\]]"
)


class Layout(NamedTuple):
    """`headings` has one entry a column, or none if the readings have no header."""

    time: int
    acceleration: int
    headings: list[str]

    def heading(self, index: int) -> str:
        return self.headings[index] if self.headings else ""


def unit_in(text: str) -> str | None:
    """The unit in a column's heading, or in an option."""
    for found in reversed(list(re.finditer(_UNIT, text))):
        others = re.findall("[a-z]+", f"{text[: found.start()]} {text[found.end() :]}")
        bracketed = text[found.end() :].lstrip().startswith((")", "]"))
        # A column may be headed with its station's name.
        if bracketed or not found[1].isalpha() or all(map(_BESIDE_UNIT.fullmatch, others)):
            return _named(found[1])
    return None


def declared_unit(lines: list[str]) -> str | None:
    """The unit that a title gives the readings. That of a quoted peak is not theirs."""
    for pattern in _DECLARED:
        for line in reversed(lines):
            if not re.match(r"\W*(peak|max|pga)", line) and (found := pattern.search(line[:300])):
                return _named(next(filter(None, found.groups())))
    return None


def layout(lines: list[str], width: int) -> Layout:
    """The columns of time and acceleration, under a row of names and perhaps one of units."""
    headings = [""] * width
    for line in reversed([line for line in lines if line.strip(' \t,;"-=#')][-2:]):
        cells = _headings(line, width)
        if not any(_is_time(c) or _ACCELERATION.search(_words(c)) or _foreign(c) for c in cells):
            if len(cells) == width and unit_in(cells[-1]) and re.search(r"[(\[]", cells[0]):
                headings = cells
            break
        headings = [f"{cell} {below}".strip() for cell, below in zip(cells, headings, strict=True)]
        if any(re.match(r"\W*(time|t)\b", _words(cell)) for cell in cells):
            break
    if not any(headings):
        return Layout(0, 1, [])
    if any(_SPECTRUM.search(_words(heading)) for heading in headings):
        raise InputError("", "this is a spectrum, not a record; give acceleration against time")
    usable = [index for index, heading in enumerate(headings) if not _foreign(heading)]
    time = next((index for index in usable if _is_time(headings[index])), 0)
    others = [index for index in usable if index != time]
    named = [i for i in others if _ACCELERATION.search(_words(headings[i])) or unit_in(headings[i])]
    if time not in usable or not (named or (others and width == 2)):
        if any(re.search("vel|disp", heading) for heading in headings) and time in usable:
            raise InputError("", "the file holds velocity or displacement; give the acceleration")
        names = ", ".join(f'"{heading}"' for heading in headings[:6])
        raise InputError("", f"the columns {names} are not a time and an acceleration")
    return Layout(time, (named or others)[0], headings)


def check_titles(lines: list[str]) -> None:
    """Refuse what the titles call a spectrum, a velocity or a displacement."""
    text = " ".join(lines)
    if re.search(r"(response|design|fourier|elastic|target) spectr", text) and not re.search(
        "time|npts|match|compatible", text
    ):
        raise InputError("", "this is a spectrum, not a record; give acceleration against time")
    series = re.search(r"\b(velocity|displacement) time (series|history)", text)
    if series or (re.search(r"\b(vel(ocity)?|disp(lacement)?)\b", text) and "acc" not in text):
        raise InputError("", "the file holds velocity or displacement; give the acceleration")


def _headings(line: str, width: int) -> list[str]:
    """The line as `width` headings, or none."""
    line = line[:2000].strip(" \t,;|#%!/").replace('"', "")
    for between in ("\t", ";", r"\|", ",", r"\s{2,}", r"\s+(?![\s(\[])"):
        cells = [cell.strip() for cell in re.split(between, line) if cell.strip()]
        if len(cells) == width:
            return cells
    return []


def _words(heading: str) -> str:
    return heading.replace("_", " ")


def _is_time(heading: str) -> bool:
    return bool(_TIME.search(_words(heading))) and not (unit_in(heading) or "/s" in heading)


def _foreign(heading: str) -> bool:
    text = _words(heading)
    return bool(_SPECTRUM.search(text) or (_OTHER.search(text) and not unit_in(heading)))


def _named(spelling: str) -> str:
    return next(unit for unit, (_, each) in SIZES.items() if re.fullmatch(each, spelling))
