"""`qallow audit`."""

from typing import Annotated

import typer

from ...bounds.trial import GROUPS, TRIED, trial
from ...model.errors import InputError
from ...tables import database
from ...tables.audit import audit as measure
from ..progress import show_build
from ..shared import AsJson, emit, line

_SHARES = (
    "at most {most_over_upper:.2f} of the upper bound; of the lower, median "
    "{median_over_lower:.2f}, nine in ten above {tenth_percentile_over_lower:.2f}, least "
    "{least_over_lower:.2f} ({samples})"
)


def audit(
    samples: Annotated[int, typer.Option(help="Random points in each family.")] = 2000,
    seed: Annotated[int, typer.Option(help="Of the random points.")] = 0,
    as_json: AsJson = False,
) -> None:
    """Measure the error of lookup against the engine, and of the layered rule against bounds."""
    if not 1 <= samples <= 1_000_000:
        raise InputError("--samples", f"must be from 1 to 1,000,000, but is {samples}")
    if seed < 0:
        raise InputError("--seed", f"must not be negative, but is {seed}")
    database.ensure(show_build)
    families = measure(samples, seed)
    lines = [
        line(name, f"99th percentile {errors['p99']:.2%}, worst {errors['worst']:.2%}")
        for name, errors in families.items()
    ]
    layered = trial().errors()
    for method, groups in layered.items():
        lines += [
            "",
            f"{TRIED[method][0]}, with no depth factors, on profiles that were not fitted:",
        ]
        lines += [line(GROUPS[name], _SHARES.format(**errors)) for name, errors in groups.items()]
    emit({"families": families, "layered": layered}, as_json, lines)
