"""A standard penetration test as drillers write it."""

import re

from ..model.borehole import SptTest
from .headings import Heading, is_blank
from .table import Table

_COUNT = r"\d{1,3}(?:[.,]\d+)?"
_PLAIN = re.compile(rf"(?:n\s*=?\s*)?({_COUNT})\s*(?:blows)?\s*(?:\([\d\s,/;-]*\))?")
_AFTER_INCREMENTS = re.compile(rf"[\d\s,/;()-]*n\s*=\s*({_COUNT})\)?")
_THREE_INCREMENTS = re.compile(r"\d{1,2}\s*([-/,])\s*(\d{1,2})\s*\1\s*(\d{1,2})")
_REFUSAL = re.compile(
    r"^r$|\bref|[>≥]|\d\s*[+*]$|\bfor\b|bounc|\d\s*(mm|cm|in\b|\"|'')|^(n\s*=\s*)?\d+\s*/\s*[\d.]+$"
)
_SANK = re.compile(r"w\.?o\.?[hr]\.?|w[hr]|self[- ]?weight")
_WHOLE_DRIVE = re.compile(r"\s*(?:/|for)?\s*\b450\s*mm$")
_ENERGY = (30.0, 100.0)  # per cent: the poorest donut hammer, and a free fall
_FULL_DRIVE = re.compile(r"\s*(?:/|for)\s*(?:300\s*(?:mm)?|30\s*cm|12\s*(?:in|\"))$")


def energy_ratios(table: Table, heading: Heading | None) -> list[float | None]:
    """A column of hammers' energy ratios, with an impossible one as a blank."""
    ratios = table.percentages(heading)
    odd = {ratio for ratio in ratios if ratio and not _ENERGY[0] <= ratio <= _ENERGY[1]}
    if odd:
        named = ", ".join(f"{ratio:g}" for ratio in sorted(odd)[:5])
        table.warnings.append(
            f"An energy ratio of {named} % is impossible for a hammer; "
            "those tests take the default."
        )
    return [None if ratio in odd else ratio for ratio in ratios]


def read_test(depth: float, count: str, energy_ratio: float | None = None) -> SptTest:
    """Raises ValueError for a count that is no number, blank or refusal."""
    count = count.replace("\u2044", "/")
    text = _FULL_DRIVE.sub("", count[:200].lower().lstrip("'"))
    text = _WHOLE_DRIVE.sub("", text) if "n" in text else text
    if is_blank(text) or text in ("nr", "nt", "no test", "not tested"):
        return SptTest(depth, None, "blank", count, energy_ratio)
    if match := _PLAIN.fullmatch(text) or _AFTER_INCREMENTS.fullmatch(text):
        n = float(match[1].replace(",", "."))
    elif match := _THREE_INCREMENTS.fullmatch(text):
        n = float(match[2]) + float(match[3])  # the first 150 mm only seats the sampler
    elif _SANK.fullmatch(text):
        n = 0.0
    elif _REFUSAL.search(text):
        return SptTest(depth, None, "refusal", count, energy_ratio)
    else:
        raise ValueError(
            f'"{count[:40]}" is not a blow count; write a number, a refusal such as >50, '
            "50/75mm or R, or leave it blank"
        )
    return SptTest(depth, n, "complete", count, energy_ratio)
