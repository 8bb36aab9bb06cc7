"""Random layered profiles with their bounds: `python -m core.bounds.profiles SAMPLE SHAPE COUNT`.

The layered rule is fitted on the tables and the `fitting` sample, and judged on the `trial` sample
alone. A profile follows from its sample, shape and number, and a stopped run resumes.
"""

import argparse
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, get_args

import numpy as np

from ..bearing.coefficients import FOLDER
from ..model.project import Design
from .bracket import bracket
from .ground import conditions
from .saved import outward, read_rows, write_rows

Sample = Literal["fitting", "trial"]
SHAPES = ("strip", "circle")
GAP = 0.04
_FOOTING = ("width", "depth")
_LAYER = (
    *("thickness", "unit_weight", "saturated_unit_weight"),
    *("friction_angle", "cohesion", "undrained_strength"),
)
_COLUMNS = (*_FOOTING, "water_depth", "layers", "lower", "upper")


@dataclass(frozen=True)
class SolvedProfile:
    """A footing on its ground, and the bounds on its net collapse pressure in kPa."""

    design: Design
    lower: float
    upper: float


def solved_profiles(sample: Sample, shape: str) -> list[SolvedProfile]:
    """The shipped profiles of one sample, by Hansen's set without depth factors."""
    return [
        SolvedProfile(_design(shape, row), float(row["lower"]), float(row["upper"]))
        for row in read_rows(_file(sample, shape))
    ]


def _file(sample: Sample, shape: str) -> Path:
    return FOLDER / f"{sample}_{shape}.csv"


def _design(shape: str, row: dict[str, str]) -> Design:
    layers = [
        {key: float(value) for key, value in zip(_LAYER, text.split(":"), strict=True) if value}
        for text in row["layers"].split()
    ]
    ground: dict[str, Any] = {"layers": layers, "water_depth": row["water_depth"] or None}
    footing = {"shape": shape} | {key: row[key] for key in _FOOTING}
    methods = {"bearing": "hansen", "depth_factors": False, "settlement": []}
    return Design.parse({"ground": ground, "footing": footing, "methods": methods})


def _drawn(sample: Sample, shape: str, number: int) -> dict[str, str]:
    """Two to four layers under the base. The fitting sample also has seams, silts and gravels."""
    random = np.random.default_rng([get_args(Sample).index(sample), SHAPES.index(shape), number])
    wide = sample == "fitting"
    width, depth = random.uniform(1, 4), random.uniform(0.3, 2) * (random.random() > 0.08)
    count = int(random.choice([2, 3, 4], p=[0.15, 0.45, 0.4] if wide else None))
    layers = []
    for index in range(count):
        thickness = width * np.exp(random.uniform(np.log(0.15), np.log(2)))
        if wide and random.random() < 0.15:
            thickness = width * np.exp(random.uniform(np.log(0.015), np.log(0.15)))
        thickness = 30 if index == count - 1 else thickness + depth * (index == 0)
        weight, kind = random.uniform(16.5, 19.5), random.random()
        if wide and kind < 0.12:
            strength = f"{random.uniform(10, 45):.1f}:{random.uniform(0, 25):.0f}:"
        elif kind < 0.5 + 0.06 * wide:
            strength = f"{random.uniform(28, 39):.1f}::"
        else:
            evenly, by_ratio = random.uniform(20, 200), 20 * 10 ** random.random()
            strength = f"::{random.choice([evenly, by_ratio]):.0f}"
        layers.append(f"{thickness:.2f}:{weight:.1f}:{weight + 1.5:.1f}:{strength}")
    water = f"{random.uniform(0, depth + 1.5 * width):.2f}" if random.random() < 0.5 else ""
    footing = {"width": f"{width:.2f}", "depth": f"{depth:.2f}"}
    return footing | {"water_depth": water, "layers": " ".join(layers)}


def generate(
    sample: Sample, shape: str, count: int, file: Path, threads: int = 2
) -> Iterator[list[str]]:
    """Solves the profiles that the file lacks, up to `count`, and yields each one's row."""
    rows = [[row[name] for name in _COLUMNS] for row in read_rows(file)]
    for number in range(len(rows), count):
        row = _drawn(sample, shape, number)
        (condition,) = conditions(_design(shape, row), rough=True)
        solved = bracket(condition.soil, GAP, seconds=60, threads=threads)
        rows.append([*row.values(), *(f"{q:g}" for q in outward(solved.lower, solved.upper))])
        write_rows(file, _COLUMNS, rows)
        yield rows[-1]


def _main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sample", choices=get_args(Sample))
    parser.add_argument("shape", choices=SHAPES)
    parser.add_argument("count", type=int)
    parser.add_argument("--threads", type=int, default=2, choices=(1, 2))
    options = parser.parse_args()
    file = _file(options.sample, options.shape)
    for row in generate(options.sample, options.shape, options.count, file, options.threads):
        print(*row, flush=True)


if __name__ == "__main__":
    _main()
