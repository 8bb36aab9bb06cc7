"""The solved bounds for strips and circles on two layers, in the units of `bearing.solved`."""

import numpy as np

from ...bearing.solved import PAIRS, pair_rows
from ...model.cases import Array


def tables() -> dict[str, dict[str, Array]]:
    found = {}
    for name, pair in PAIRS.items():
        runs = []
        for shape in ("strip", "circle"):
            point, lower, upper = pair_rows(pair, shape == "circle")
            runs.append(
                {"shape": np.full(len(lower), shape), **point, "lower": lower, "upper": upper}
            )
        found[f"{name}_bounds"] = {
            key: np.concatenate([run[key] for run in runs]) for key in runs[0]
        }
    return found
