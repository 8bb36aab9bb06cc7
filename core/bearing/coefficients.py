"""The layered rule's coefficients, which `python -m core.bounds.fit` takes from the solved tables.

A pair or triple is a logarithm and its slopes with tan φ and with the weight's share of the
strength. A rectangle takes coefficients between the strip's and the circle's, linear in B/L.
"""

import csv
from dataclasses import dataclass
from functools import cache
from typing import Self

import numpy as np

from ..model.about import DATA
from ..model.cases import Array, Numbers

FOLDER = DATA / "bounds"
FILE = FOLDER / "coefficients.csv"


@dataclass(frozen=True)
class Coefficients:
    """By name, as the file's rows have them."""

    values: dict[str, Numbers]

    @classmethod
    def for_plan(cls, side_ratio: Numbers) -> Self:
        least = float(np.min(side_ratio))
        ratio = least if least == np.max(side_ratio) else side_ratio
        return cls(
            {name: strip + (circle - strip) * ratio for name, (strip, circle) in _shipped().items()}
        )

    def __getitem__(self, name: str) -> Numbers:
        return self.values[name]

    def at(self, name: str, tan: Numbers, weight_share: Numbers = 0.0) -> Array:
        """A coefficient for a soil; beyond the fitted 45 degrees it is held."""
        logarithm = self[name] + self[f"{name}_friction"] * np.minimum(tan, 1.0)
        if f"{name}_weight" in self.values:
            logarithm = logarithm + self[f"{name}_weight"] * weight_share
        return np.asarray(np.exp(logarithm))


@cache
def _shipped() -> dict[str, tuple[float, float]]:
    rows = csv.DictReader(FILE.read_text("utf-8").splitlines())
    return {row["name"]: (float(row["strip"]), float(row["circle"])) for row in rows}
