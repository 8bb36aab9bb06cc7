"""Solves the tables of bounds on two layers: `python -m core.bounds.pairs [PAIR ...]`.

A file is saved after every point and points already in it are kept, so a stopped run resumes.
"""

import argparse
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import product
from pathlib import Path

import numpy as np

from ..bearing.solved import PAIRS, Pair, pair_bounds, pair_rows
from ..model.cases import Array
from ..model.errors import SolveError
from .bracket import bracket
from .saved import outward, read_rows, write_rows
from .soil import Soil

GAP = 0.05
# The collapse load never falls as one of these grows (1), or as it shrinks (-1).
_STRONGER = {"friction_angle": 1, "lower_friction_angle": 1, "strength": 1, "strength_ratio": -1}


def pair_soil(name: str, point: Mapping[str, float], circle: bool) -> Soil:
    """The ground at a point of a table, in that table's units."""
    thickness = point["layer_ratio"]
    if name == "two_clays":
        return replace(Soil.two_clays(point["strength_ratio"], thickness), circle=circle)
    surcharge, weight = point["surcharge"], 1 - point["surcharge"]

    def sand(angle: float, stress: float) -> tuple[float, float, float]:
        slope = np.tan(np.radians(angle))
        return np.radians(angle), stress * slope, weight * slope

    bands = [sand(point["friction_angle"], surcharge)]
    if name != "sand_over_sand":
        bands.insert(int(name == "sand_over_clay"), (0.0, point["strength"], 0.0))
    elif point["lower_friction_angle"] != point["friction_angle"]:
        bands.append(sand(point["lower_friction_angle"], surcharge + weight * thickness))
    friction, cohesion, gradient = np.array(bands).T
    return Soil(np.array([0, thickness][: len(bands)]), friction, cohesion, gradient, True, circle)


def generate(pair: Pair, circle: bool, file: Path, threads: int = 2) -> Iterator[tuple[float, ...]]:
    """Finds each point that the file lacks, and yields its row. 0 triangles: it needed no solve."""
    axes = pair.axes(circle)
    columns = (*axes, "lower", "upper", "triangles")
    found = ([float(row[name]) for name in columns] for row in read_rows(file))
    rows = {tuple(row[:-3]): tuple(row) for row in found}
    # The ends of each axis first, since a point between two alike needs no solve.
    orders = [(nodes[0], *nodes[:0:-1]) for nodes in axes.values()]
    for point in product(*orders):
        if point in rows:
            continue
        lower, upper, triangles = *_inherited(pair, point, list(rows.values())), 0
        if upper > lower * (1 + GAP):
            soil = pair_soil(pair.name, dict(zip(axes, point, strict=True)), circle)
            solved = bracket(soil, GAP - 5e-4, threads=threads)
            (lower, upper), triangles = outward(solved.lower, solved.upper), len(solved.mesh)
            if upper > lower * (1 + GAP):
                raise SolveError(f"{pair.name} at {point} stopped at {solved.gap:.2%}")
        rows[point] = (*point, lower, upper, triangles)
        write_rows(file, columns, sorted(rows.values()))
        yield rows[point]


def _inherited(
    pair: Pair, point: tuple[float, ...], rows: list[tuple[float, ...]]
) -> tuple[float, float]:
    """The best bounds that weaker and stronger ground of the same geometry hand on."""
    table = np.reshape(rows, (-1, len(point) + 3))
    way = np.array([_STRONGER.get(name, 0) for name in pair.strip_axes])
    beyond = table[:, :-3] - point
    alike = beyond == 0
    if pair.name == "sand_over_sand" and point[0] == point[1]:
        alike[:, -1] |= table[:, 0] == table[:, 1]  # one sand has no thickness
    weaker, stronger = ((alike | (sign * way * beyond > 0)).all(axis=1) for sign in (-1, 1))
    return table[weaker, -3].max(initial=0.0), table[stronger, -2].min(initial=np.inf)


def interpolation_errors(pair: Pair, circle: bool, count: int, threads: int = 2) -> Array:
    """At random points solved afresh: the middle of the interpolated bounds over theirs, less 1."""
    random, errors = np.random.default_rng(0), []
    ends = {name: places[[0, -1]] for name, places in pair_rows(pair, circle)[0].items()}
    for _ in range(count):
        point = {
            name: float(
                random.uniform(*span) if span[0] == 0 else np.exp(random.uniform(*np.log(span)))
            )
            for name, span in ends.items()
        }
        solved = bracket(pair_soil(pair.name, point, circle), GAP, threads=threads)
        errors.append(sum(pair_bounds(pair, circle, point)) / (solved.lower + solved.upper) - 1)
    return np.array(errors)


def _main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pairs", nargs="*", default=list(PAIRS), help=", ".join(PAIRS))
    parser.add_argument("--shape", choices=("strip", "circle"))
    parser.add_argument("--threads", type=int, default=2, choices=(1, 2))
    parser.add_argument(
        "--check", type=int, default=0, help="measure interpolation at so many points"
    )
    options = parser.parse_args()
    for shape, name in product(
        [options.shape] if options.shape else ("strip", "circle"), options.pairs
    ):
        pair, circle = PAIRS[name], shape == "circle"
        if options.check:
            errors = interpolation_errors(pair, circle, options.check, options.threads)
            ends = f"{errors.min():+.1%} to {errors.max():+.1%}"
            print(name, shape, f"median {np.median(np.abs(errors)):.1%}, {ends}", flush=True)
        elif (name, shape) != ("two_clays", "strip"):  # `generate` solves that, to a closer gap
            for row in generate(pair, circle, pair.file(circle), options.threads):
                print(name, shape, *(f"{value:g}" for value in row), flush=True)


if __name__ == "__main__":
    _main()
