"""The shipped bounds on two layers, and the coefficients that come from them."""

from dataclasses import replace
from math import prod

import numpy as np
import pytest

from core.bearing.coefficients import Coefficients
from core.bearing.layered import passage
from core.bearing.solved import PAIRS, pair_bounds, pair_rows
from core.bounds import fit, pairs, profiles
from core.bounds.strip import strip_bounds
from core.bounds.two_layers import TwoLayers
from core.design.families import design_of


@pytest.mark.parametrize("circle", [False, True])
@pytest.mark.parametrize("name", PAIRS)
def test_each_table_is_whole_and_within_five_percent(name, circle):
    point, lower, upper = pair_rows(PAIRS[name], circle)
    assert len(lower) == prod(len(np.unique(axis)) for axis in point.values()) > 100
    assert (lower <= upper).all() and (upper <= 1.05 * lower).all()
    assert np.array(pair_bounds(PAIRS[name], circle, point)) == pytest.approx(
        np.array([lower, upper])
    )


@pytest.mark.parametrize(
    ("angle", "strength", "thickness", "lower", "upper"),
    [
        (30, 20, 1, 299, 307),
        (30, 60, 2, 918, 949),
        (38, 20, 2, 1023, 1069),
        (38, 60, 0.5, 520, 530),
    ],
)
def test_circles_between_the_nodes_agree_with_an_independent_solution(
    angle, strength, thickness, lower, upper
):
    at = TwoLayers(
        "sand_over_clay", True, angle, strength, 2, thickness, 1, 18, "hansen"
    ).compared()
    assert (at["lower"] + at["upper"]) / 2 - 18 == pytest.approx((lower + upper) / 2, rel=0.05)


@pytest.mark.parametrize(
    "site",
    [("clay_over_sand", 102, 34, 2.2, 1.32, 0.48), ("sand_over_sand", 40, 34, 1.4, 0.63, 0.6)],
)
def test_a_real_site_finds_its_node_in_the_table(site):
    case = TwoLayers(site[0], False, *site[1:], 17, "hansen")
    at, solved = case.compared(), strip_bounds(design_of(case.cases(), ""))
    assert at["lower"] < solved.upper and at["upper"] > solved.lower


def test_generation_resumes_and_skips_what_neighbours_settle(tmp_path):
    axes = {"strength_ratio": (0.5, 0.7, 1.0), "layer_ratio": (3.0,)}
    pair, file = replace(PAIRS["two_clays"], strip_axes=axes), tmp_path / "table.csv"
    first = next(pairs.generate(pair, False, file))
    rest = list(pairs.generate(pair, False, file))
    assert [row[0] for row in (first, *rest)] == [0.5, 1.0, 0.7]
    assert rest[-1][-1] == 0 and rest[-1][2] < np.pi + 2 < rest[-1][3]
    assert list(pairs.generate(pair, False, file)) == []


def test_a_shipped_profile_is_the_one_that_its_number_draws(tmp_path):
    (row,) = profiles.generate("trial", "strip", 1, tmp_path / "trial.csv")
    shipped = profiles.solved_profiles("trial", "strip")[0]
    assert float(row[0]) == shipped.design.footing.width
    assert float(row[-2]) < shipped.upper and float(row[-1]) > shipped.lower


@pytest.mark.parametrize("shape", profiles.SHAPES)
def test_the_shipped_coefficients_are_those_that_the_tables_give(shape):
    beds = fit.solved_cases(shape)[0]
    shipped = passage(beds, Coefficients.for_plan(float(shape == "circle"))).net
    assert passage(beds, Coefficients(fit.fitted(shape))).net == pytest.approx(shipped, rel=0.01)
