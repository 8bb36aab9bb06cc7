"""Seeded properties of the engine, over arrays of random cases."""

from dataclasses import replace

import numpy as np
import pytest

from core.bearing.shear import shear_limit
from core.design.allowable import allowable_pressure
from core.design.check import check
from core.design.families import FAMILIES, design_of, family_cases
from core.model.cases import Cases, Profile, Stratum
from core.model.choices import Methods
from core.settlement.response import response
from core.tables.audit import random_values

COUNT = 2000
every_set = pytest.mark.parametrize("method", ["vesic", "terzaghi", "meyerhof", "hansen", "ec7"])
every_family = pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)


def uniform_ground(method, rule="unit_weight", **added):
    random = np.random.default_rng(7)
    ranges = {
        "phi": 45,
        "c": 40,
        "depth": 3,
        "water": 6,
        "moment_b": 60,
        "moment_l": 60,
        "shear": 150,
    }
    # A fifth of each is exactly zero.
    v = {
        k: np.maximum(random.uniform(-most / 4, most, COUNT), 0) + added.get(k, 0)
        for k, most in ranges.items()
    }
    width = random.uniform(1, 5, COUNT)
    soil = Stratum(0.0, 40.0, 18.0, 20.0, friction_angle=v["phi"], cohesion=v["c"], modulus=2e4)
    return Cases(
        *(Profile((soil,), v["water"]), width, width * random.uniform(1, 4, COUNT), v["depth"]),
        vertical=500.0,
        moment_b=v["moment_b"],
        moment_l=v["moment_l"],
        shear_b=v["shear"],
        methods=Methods(bearing=method, water=rule),
    )


def capacity(cases):
    limit = shear_limit(cases)
    return limit.q_ult * limit.contact.area


def never_lower(higher, lower):
    assert np.all(higher >= lower * (1 - 1e-9))
    assert np.mean(higher > lower) > 0.3


@every_set
@pytest.mark.parametrize("strength", ["phi", "c"])
def test_capacity_rises_with_strength(method, strength):
    never_lower(capacity(uniform_ground(method, **{strength: 3})), capacity(uniform_ground(method)))


@every_set
@pytest.mark.parametrize("harm", ["moment_b", "moment_l", "shear"])
def test_capacity_never_rises_with_eccentricity_or_inclination(method, harm):
    never_lower(capacity(uniform_ground(method)), capacity(uniform_ground(method, **{harm: 25})))


@every_set
@pytest.mark.parametrize("rule", ["unit_weight", "reduction_factors"])
def test_capacity_never_rises_with_water(method, rule):
    lowered, raised = (
        shear_limit(uniform_ground(method, rule, water=by).central()).q_ult for by in (0.4, 0)
    )
    never_lower(lowered, raised)


@every_set
def test_nothing_is_nan(method):
    limits = allowable_pressure(uniform_ground(method))
    assert np.isfinite([limits.q_ult, limits.q_safe, limits.q_settlement]).all()
    assert limits.q_allow.min() >= 0


@every_family
@pytest.mark.parametrize("settlement", [None, ("schmertmann", "burland_burbidge", "consolidation")])
def test_settlement_at_its_pressure_is_the_limit(family, settlement):
    values = random_values(family, COUNT + 500, np.random.default_rng(1))
    cases = family_cases(family, values, Methods(settlement=settlement))
    reached = response(cases).settlement(allowable_pressure(cases).q_settlement)
    # By its blow count, very loose sand may pass the limit on being reloaded to its old stress.
    limit = np.maximum(values["settlement_limit"], response(cases).settlement(0.0))
    assert reached == pytest.approx(limit, rel=1e-8)


@every_family
@pytest.mark.parametrize("gross", [False, True])
def test_arrays_and_single_calls_agree(assert_working, family, gross):
    values = random_values(family, 12, np.random.default_rng(2))
    together = allowable_pressure(replace(family_cases(family, values, Methods()), gross=gross))
    for index in range(12):
        one = family_cases(
            family, {name: float(each[index]) for name, each in values.items()}, Methods()
        )
        alone = check(design_of(replace(one, gross=gross), ""))
        expected = together.row(index)
        assert (alone.q_ult, alone.q_settlement) == pytest.approx(
            (expected.q_ult, expected.q_settlement), rel=1e-7
        )
        assert_working(alone.working)


def test_depths_in_different_layers_agree_with_single_calls(examples):
    project, depths = examples["office_pad"], np.array([0, 2, 4.99, 5, 9])
    together = allowable_pressure(replace(Cases.of(project), depth=depths))
    alone = [check(project.edited({"footing.depth": depth})).q_allow for depth in depths]
    assert together.q_allow == pytest.approx(alone)
