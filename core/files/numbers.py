"""One number as people write it: decimal commas, grouped thousands, a unit after it."""

import re
from typing import NamedTuple

from .sheets import Cell

_PARTS = re.compile(
    r"(?P<sign>[-+–]?)\s*(?P<digits>[.,]?\d(?:[\d.,'’ ]*\d)?[.,]?)(?P<power>[eE][-+]?\d+)?"
    r"\s*(?P<unit>[^\d\s.,/-].*)?(?P<minus>-?)"
)
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,'’ ])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d*)?")
_SIMPLE = re.compile(r"\d*([.,]?)\d*")
_USUAL = re.compile(r"-?\d{1,9}(\.\d+)?", re.ASCII)
_LARGEST = 1e15


class Written(NamedTuple):
    """`mark` is the decimal sign. A `doubtful` one could be a thousands separator instead."""

    value: float
    mark: str = ""
    doubtful: bool = False
    unit: str = ""


def read_written(cell: Cell) -> Written:
    """Raises ValueError, with a sentence, for anything but a number."""
    written = _parse(cell) if isinstance(cell, str) else Written(cell)
    if written is None or not abs(written.value) < _LARGEST:
        raise ValueError(f'"{str(cell)[:40]}" is not a usable number')
    return written


def _parse(text: str) -> Written | None:
    if usual := _USUAL.fullmatch(text):  # nearly every cell, so it is worth a short cut
        doubtful = len(usual[1] or "") == 4 and bool(_GROUPED.fullmatch(text.lstrip("-")))
        return Written(float(text), "." if usual[1] else "", doubtful)
    bracketed = text.startswith("(") and text.endswith(")")
    bare = text[1:-1] if bracketed else text.lstrip("'=").strip('"')
    parts = _PARTS.fullmatch(bare.replace("\u2044", ".")) if len(bare) < 60 else None
    if parts is None:
        return None
    digits, power = parts["digits"], parts["power"] or ""
    simple, grouped = _SIMPLE.fullmatch(digits), _GROUPED.fullmatch(digits)
    if simple:
        mark = simple[1]
    elif grouped:
        mark = grouped[2] or {",": ".", ".": ","}.get(grouped[1], "")
        digits = digits.replace(grouped[1], "")
    else:
        return None
    value = float(digits.replace(",", ".") + power)
    negative = bracketed or parts["minus"] or parts["sign"] in ("-", "–")
    doubtful = bool(simple and grouped and not power)
    return Written(-value if negative else value, mark, doubtful, parts["unit"] or "")
