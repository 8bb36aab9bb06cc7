"""All the worked examples, computed. Run this module to print docs/validation.md."""

import pkgutil
import sys
from dataclasses import dataclass
from importlib import import_module
from itertools import groupby
from pathlib import Path
from textwrap import wrap

from ..model.units import figure
from . import load_tests
from .example import Example

_FIRST = ("bearing", "settlement", "field_tests", "footings")
_PREFACE = """# Validation

Each value is computed by Qallow beside its reference. The reference is the printed value or, where
the print rounds or slips, an independent calculation from the same equations; the printed value and
the reason then stand beside it. The Validation page computes the same list live, and the tests hold
every value to its tolerance.

This page is generated: `python -m core.validation.catalogue > docs/validation.md`.
"""


@dataclass(frozen=True)
class Finding:
    """An example with the value that the engine gives."""

    example: Example
    value: float

    @property
    def difference(self) -> float:
        """From the reference, as a share of it."""
        return (self.value - self.example.expected) / (abs(self.example.expected) or 1.0)

    @property
    def agrees(self) -> bool:
        return abs(self.difference) <= self.example.tolerance

    def cells(self) -> dict[str, str]:
        """A row of the table that people see."""
        example, printed = self.example, self.example.printed
        against_print = f" ({self.value / printed - 1:+.1%})" if printed else ""
        return {
            "Quantity": example.quantity + (f" ({example.unit})" if example.unit else ""),
            "Qallow": figure(self.value, 4),
            "Reference": figure(example.expected, 6),
            "Difference": f"{round(self.difference, 3) + 0.0:+.1%} {'✓' if self.agrees else '✗'}",
            "Printed": "" if printed is None else figure(printed, 6) + against_print,
            "Reason": example.reason,
        }


def all_examples() -> list[Example]:
    """Those of every module of this package that has `examples()`."""
    found = [module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)])]
    modules = [import_module(f".{name}", __package__) for name in dict.fromkeys([*_FIRST, *found])]
    return [each for module in modules for each in getattr(module, "examples", list)()]


def findings() -> list[Finding]:
    return [Finding(example, float(example.compute())) for example in all_examples()]


def _table(rows: list[dict[str, str]]) -> list[str]:
    columns = [name for name in rows[0] if any(row[name] for row in rows)]
    table = [columns, ["---"] * len(columns), *([row[name] for name in columns] for row in rows)]
    return [*(f"| {' | '.join(cells)} |" for cells in table), ""]


def markdown(found: list[Finding]) -> str:
    """The docs page."""
    lines = [_PREFACE, "## Measured footings\n", *_table(load_tests.table())]
    lines += [*wrap(load_tests.SOURCE, 100), ""]
    for topic, in_topic in groupby(found, lambda each: each.example.topic):
        lines.append(f"## {topic}\n")
        for source, in_source in groupby(in_topic, lambda each: each.example.source):
            lines += [f"**{source}**\n", *_table([each.cells() for each in in_source])]
    return "\n".join(lines)


if __name__ == "__main__":
    sys.stdout.buffer.write(markdown(findings()).encode())
