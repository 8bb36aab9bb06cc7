import math

import numpy as np
import pytest
import tomli_w

from core.bounds.ground import conditions
from core.bounds.strip import strip_bounds
from core.model.about import DATA
from core.model.project import Design

NC = math.pi + 2
NQ_20 = math.tan(math.radians(55)) ** 2 * math.exp(math.pi * math.tan(math.radians(20)))


def layer(thickness=30, unit_weight=18, **values):
    return {"thickness": thickness, "unit_weight": unit_weight, **values}


def project(*layers, width=2, depth=0, water=None, shape="strip", **tables):
    ground = {"layers": list(layers)} | ({} if water is None else {"water_depth": water})
    return {"ground": ground, "footing": {"shape": shape, "width": width, "depth": depth}, **tables}


@pytest.fixture
def bounds(qallow, tmp_path):
    def run(data, *options):
        file = tmp_path / "site.toml"
        file.write_text(tomli_w.dumps(data))
        return qallow("bounds", file, "--json", *options)

    return run


def warned(result, words):
    return any(words in warning for warning in result["warnings"])


def test_two_clays_fall_inside_the_published_bounds(qallow):
    result = qallow("bounds", DATA / "examples/two_clays.toml", "--gap", 0.02, "--json").json
    assert 388 < result["lower"] < 425.9 and 419.6 < result["upper"] < 443
    assert result["gap"] == pytest.approx(result["upper"] / result["lower"] - 1)
    assert result["gap"] <= 0.02
    assert result["formula"] == pytest.approx(401.1, rel=1e-3)
    assert result["warnings"] == []


def test_the_summary_states_its_assumptions(qallow):
    outcome = qallow("bounds", DATA / "examples/two_clays.toml", "--gap", 0.5, "--smooth")
    assert outcome.status == 0
    assert all(words in outcome.out for words in ("Lower bound", "associated flow", "smooth base"))


def test_undrained_clay_takes_the_total_surcharge_in_any_units(bounds):
    fill, clay = layer("3 ft", "100 pcf"), layer(undrained_strength="1000 psf")
    result = bounds(project(fill, clay, width="6 ft", depth="3 ft", water=0), "--gap", 0.02).json
    assert result["lower"] < (1000 * NC + 300) * 0.04788 < result["upper"]
    assert result["surcharge"] == pytest.approx(300 * 0.04788, rel=1e-4)
    assert warned(result, "surcharge only")


def test_drained_ground_takes_the_effective_surcharge(bounds):
    """Ground as heavy as water is weightless under it, so Reissner's q Nq is exact."""
    fill, sand = layer(2, 20), layer(unit_weight=9.8101, friction_angle=20)
    result = bounds(project(fill, sand, depth=2, water=1), "--gap", 0.03).json
    assert result["lower"] < (40 - 9.81) * NQ_20 < result["upper"]
    assert result["condition"] == "long term" and warned(result, "dilate")


def test_submerged_sand_takes_its_buoyant_weight(bounds):
    sand = layer(friction_angle=30, saturated_unit_weight=20)
    result = bounds(project(sand, width=3, water=0), "--gap", 0.12).json
    assert result["lower"] < 0.5 * (20 - 9.81) * 3 * 14.754 < result["upper"]
    assert warned(result, "above the upper bound")  # Vesić's Nγ is 22.4


def test_water_splits_a_drained_layer_and_equal_layers_merge():
    sand = layer(3, friction_angle=45, cohesion=5, saturated_unit_weight=19.81)
    clay = layer(2, undrained_strength=40)
    design = Design.parse(project(sand, sand, clay, clay, depth=1, water=2))
    (condition,) = conditions(design, rough=True)
    soil = condition.soil
    assert soil.top == pytest.approx([0, 0.5, 2.5])
    assert soil.cohesion == pytest.approx([5 + 18, 5 + 36, 40])
    assert soil.gradient == pytest.approx([18 * 2, 10 * 2, 0])
    assert np.degrees(soil.friction) == pytest.approx([45, 45, 0])


@pytest.mark.parametrize(("cu", "term"), [(20, "short term"), (60, "long term")])
def test_the_weaker_of_two_strengths_governs(bounds, cu, term):
    clay = layer(unit_weight=9.8101, undrained_strength=cu, friction_angle=20, cohesion=10)
    result = bounds(project(clay, water=0)).json
    drained = 10 * (NQ_20 - 1) / math.tan(math.radians(20))
    assert result["lower"] < min(cu * NC, drained) < result["upper"] <= 1.05 * result["lower"]
    assert result["condition"] == term


def test_the_last_layer_goes_on_below_its_base(bounds):
    result = bounds(project(layer(0.1, undrained_strength=50))).json
    assert result["lower"] < 50 * NC < result["upper"]


def test_a_base_that_misses_a_boundary_by_rounding_still_solves(bounds):
    crust, clay = layer(1, undrained_strength=100), layer(undrained_strength=50)
    result = bounds(project(crust, clay, depth="3.28083 ft")).json
    assert result["lower"] < 50 * NC + 18 < result["upper"]
    assert warned(result, "sliver")


def test_what_is_left_out_is_said(bounds):
    clay = layer(11, undrained_strength=50, cohesion=5, made_ground=True)
    load = {"vertical": 100, "moment_b": 20}
    result = bounds(project(clay, layer(name="Rock"), load=load, dynamic={"kh": 0.1})).json
    assert result["lower"] < 50 * NC < result["upper"]
    for words in ("moment", "static load", '"Rock" has no strength', "cohesion", "made ground"):
        assert warned(result, words), words


def test_running_out_of_time_gives_wider_bounds_and_a_warning(bounds):
    result = bounds(
        project(layer(undrained_strength=50)), "--gap", 0.001, "--time-limit", 1e-6
    ).json
    assert result["lower"] < 50 * NC < result["upper"]
    assert warned(result, "time ran out")


CLAY = layer(3, undrained_strength=50)


@pytest.mark.parametrize(
    ("data", "options", "words"),
    [
        ({"ground": {"layers": [CLAY]}}, (), "footing: is missing"),
        (project(CLAY, layer()), (), "ground.layers[2]"),
        (project(layer()), (), "ground.layers[1]"),
        (project(CLAY, layer(friction_angle=0)), (), "neither friction nor cohesion"),
        (project(CLAY), ("--gap", 5), "0.05 for 5 %"),
        (project(CLAY), ("--gap", 0), "gap"),
        (project(CLAY), ("--gap", "nan"), "gap"),
        (project(CLAY), ("--time-limit", 0), "time limit"),
    ],
)
def test_bad_input_is_refused(bounds, data, options, words):
    outcome = bounds(data, *options)
    assert (outcome.status, outcome.out) == (2, "")
    assert "site.toml" in outcome.err and words in outcome.err


def test_working_and_progress(assert_working):
    seen = []
    design = Design.parse(project(CLAY, depth=1))
    result = strip_bounds(design, 0.02, progress=seen.append)
    assert [len(rounds) for rounds in seen] == list(range(1, len(result.rounds) + 1))
    assert result.rounds[-2].gap > 0.02 >= result.gap
    assert_working(result.working)
