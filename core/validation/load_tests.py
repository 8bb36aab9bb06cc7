"""Each bearing set against footings on sand that were loaded to failure.

The tests are other people's and are not shipped, so their statistics are. To make them again:
`python -m core.validation.load_tests TESTS.csv > data/load_tests.json`.
"""

import csv
import json
import sys
from pathlib import Path
from typing import get_args

import numpy as np

from ..bearing.shear import shear_limit
from ..model.about import DATA
from ..model.cases import Cases, Profile, Stratum
from ..model.choices import BearingSet, Methods, spelled

SOURCE = (
    "The tests are of squares and rectangles on sand, from small models to 3 m pads, as compiled "
    "in XrisCP's soil-bearing-capacity-predictor_v2 (MIT licence). Most appear to be those of "
    "Muhs and Weiss, Briaud and Gibbens, and Gandhi; that credit is not checked. A median above 1 "
    "is on the unsafe side. The scatter is the standard deviation of the ratio's natural "
    "logarithm."
)
_COLUMNS = ("B_m", "L_m", "Df_m", "gamma_eff_kNm3", "phi_deg", "qu_kPa")
Statistics = dict[str, dict[str, float]]


def measure(path: Path) -> Statistics:
    """Predicted over measured ultimate pressure, for a CSV file with `_COLUMNS`."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = [[float(row[name]) for name in _COLUMNS] for row in csv.DictReader(file)]
    width, length, depth, weight, angle, carried = np.array(rows).T
    sand = Profile((Stratum(0.0, 100.0, weight, weight, friction_angle=angle),))
    found = {}
    for method in get_args(BearingSet):
        cases = Cases(sand, width, length, depth, methods=Methods(bearing=method))
        ratio = shear_limit(cases).q_ult / carried
        values = {"median": np.median(ratio), "scatter": np.log(ratio).std(ddof=1)}
        values |= {"worst": ratio.max(), "tests": len(ratio)}
        found[method] = {name: round(float(value), 3) for name, value in values.items()}
    return found


def recorded() -> Statistics:
    """Those that are shipped."""
    statistics: Statistics = json.loads((DATA / "load_tests.json").read_text(encoding="utf-8"))
    return statistics


def table() -> list[dict[str, str]]:
    """The shipped statistics as people see them."""
    return [
        {
            "Bearing set": spelled(method),
            "Tests": f"{each['tests']:.0f}",
            "Median, predicted ÷ measured": f"{each['median']:.2f}",
            "Scatter": f"{each['scatter']:.2f}",
            "Highest": f"{each['worst']:.1f}",
        }
        for method, each in recorded().items()
    ]


if __name__ == "__main__":
    print(json.dumps(measure(Path(sys.argv[1])), indent=2))
