"""Measures lookup against the engine, at random points between the grid lines."""

from dataclasses import replace
from typing import get_args

import numpy as np

from ..design.allowable import allowable_pressure
from ..design.families import DEEPEST_EMBEDMENT, FAMILIES, Family, family_cases
from ..model.cases import Array
from ..model.choices import BearingSet, Methods, TwoClayMethod
from .lookup import lookup

_BATCH = 500


def random_values(family: Family, count: int, random: np.random.Generator) -> dict[str, Array]:
    """Points over the family's whole range, half of them even in each axis's logarithm.

    One in ten is put on a strip, and one in ten on the surface, where the tables bend most.
    """
    values = {}
    for name, parameter in family.parameters.items():
        share = random.random(count)
        least, most = (
            max(parameter.least, 1e-3 * parameter.most * (parameter.least == 0)),
            parameter.most,
        )
        even = parameter.least + share * (most - parameter.least)
        values[name] = np.where(random.random(count) < 0.5, even, least * (most / least) ** share)
    for name, edge in (("length_ratio", 0.0), ("depth", 0.0), ("water_depth", np.inf)):
        values[name] = np.where(random.random(count) < 0.1, edge, values[name])
    deepest = DEEPEST_EMBEDMENT * values["width"]
    values["depth"] = np.where(
        values["depth"] > deepest, deepest * random.random(count), values["depth"]
    )
    return values


def audit(samples: int = 2000, seed: int = 0) -> dict[str, dict[str, float]]:
    """For each family, the 99th percentile and the worst relative error. A quarter are circles.

    A point's error is the larger of those in q_safe and q_settlement, whichever governs, so it
    bounds the error in q_allow. `unsafe` is the most by which q_allow is too high.
    """
    random = np.random.default_rng(seed)
    sets, two_clays = get_args(BearingSet), get_args(TwoClayMethod)
    batches = min(samples, max(len(sets), -(-samples // _BATCH)))
    measured = {}
    for family in FAMILIES.values():
        errors, excess = [], []
        for number, batch in enumerate(np.array_split(np.arange(samples), batches)):
            methods = Methods(
                bearing=sets[number % len(sets)], two_clays=two_clays[number % len(two_clays)]
            )
            cases = family_cases(family, random_values(family, len(batch), random), methods)
            if number % 4 == 3:
                cases = replace(cases, length=cases.width, circle=True)
            tabled, exact = lookup(cases).limits, allowable_pressure(cases)
            shear, settlement = (
                tabled.q_safe / exact.q_safe,
                tabled.q_settlement / exact.q_settlement,
            )
            errors.append(np.maximum(np.abs(shear - 1), np.abs(settlement - 1)))
            excess.append(tabled.q_allow / exact.q_allow - 1)
        error = np.concatenate(errors)
        measured[family.name] = {
            "p99": float(np.percentile(error, 99)),
            "worst": float(error.max()),
            "unsafe": float(np.concatenate(excess).max(initial=0)),
            "samples": samples,
        }
    return measured
