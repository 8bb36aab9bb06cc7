"""A specimen's compressibility, from the increments of an oedometer test."""

import math
from itertools import pairwise
from typing import NamedTuple

_STRESS_PER_METRE, _ADDED_STRESS = 10.0, 100.0  # kPa: the ground's own weight, and a footing's


class Increment(NamedTuple):
    """`stress` (kPa) and `end` (a void ratio) are at its end. NaN is unknown."""

    stress: float
    start: float
    end: float
    mv: float
    cv: float


def compressibility(depth: float, increments: list[Increment]) -> dict[str, float]:
    """mv and cv near a footing's stress, and e0, Cc and Cr where the increments allow them."""
    steps = [step for step in increments if step.stress >= 0]
    if not steps:
        return {}
    ends = [*(step.start for step in steps[1:]), math.nan]
    steps = [s if s.end > 0 else s._replace(end=end) for s, end in zip(steps, ends, strict=True)]
    loading: list[Increment] = []  # beyond any earlier stress, so not a reloading
    for step in steps:
        if step.stress > (loading[-1].stress if loading else 0):
            loading.append(step)
    values = {"void_ratio": steps[0].start}
    target = _STRESS_PER_METRE * depth + _ADDED_STRESS
    befores = [0.0, *(step.stress for step in loading)]
    spans = [(low, _with_mv(low, step)) for low, step in zip(befores, loading, strict=False)]
    # The increment that spans the target comes first, and then those nearest to it.
    spans.sort(key=lambda span: max(span[0] - target, target - span[1].stress, 0))
    values["volume_compressibility"] = next((s.mv for _, s in spans if s.mv > 0), math.nan)
    values["consolidation_coefficient"] = next((s.cv for _, s in spans if s.cv > 0), math.nan)
    slopes = [slope for pair in pairwise(loading) if (slope := _slope(*pair)) > 0]
    if len(slopes) >= 2:
        values["compression_index"] = max(slopes[-2:])
    if loading:
        unloading = [loading[-1]]
        for step in steps[steps.index(loading[-1]) + 1 :]:
            if 0 < step.stress < unloading[-1].stress and step.end > 0:
                unloading.append(step)
        values["recompression_index"] = _slope(unloading[-1], unloading[0])
    return {key: value for key, value in values.items() if value > 0}


def _with_mv(before: float, step: Increment) -> Increment:
    if step.mv > 0 or not step.start > 0:
        return step
    strain = (step.start - step.end) / (1 + step.start)
    return step._replace(mv=1000 * strain / (step.stress - before))


def _slope(low: Increment, high: Increment) -> float:
    """The fall in void ratio for a tenfold stress."""
    if high.stress <= low.stress:
        return math.nan
    return (low.end - high.end) / math.log10(high.stress / low.stress)
