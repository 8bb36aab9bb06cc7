from math import pi, radians, tan

import numpy as np
import pytest

from core.bearing.two_clays import ahmadi_mofarraj, chen_circle, meyerhof_hanna
from core.bounds.strip import strip_bounds
from core.design.check import check

NC = pi + 2
STRIP = {"shape": "strip", "depth": 0}
SPREAD = {"layering": "spread"}


def clay(strength, thickness=40):
    return {"undrained_strength": strength, "thickness": thickness}


def sand(thickness):
    return {"friction_angle": 36, "thickness": thickness}


@pytest.mark.parametrize("formula", [ahmadi_mofarraj, meyerhof_hanna])
def test_a_deep_stiff_layer_gives_nothing(formula):
    assert formula(0.2, np.array([1, 1.5, 2, 3])) == pytest.approx(1)


def test_soft_over_stiff_gains_on_a_strip_and_not_on_a_square(make, assert_working):
    gain = min(0.25 * 0.75 / 0.25**0.75, 1.25 * 0.75**6)
    shapes = {"strip": (None, 0), "rectangle": (8, 0.25), "square": (None, 1)}
    for shape, (length, r) in shapes.items():
        footing = {"shape": shape, "length": length, "depth": 0}
        result = check(make([clay(30, 0.5), clay(120)], footing=footing))
        assert result.q_ult == pytest.approx(30 * (NC + r) * (1 + gain * (1 - r)))
        assert_working(result.working)


def test_stiff_over_soft_takes_shape_and_depth_factors(make, assert_working):
    result = check(make([clay(90, 2), clay(30)], footing={"shape": "rectangle", "length": 4}))
    ratio = (1 + 0.75 * 2**0.75 * 0.5) / 3
    assert result.q_ult == pytest.approx(90 * ratio * (NC + 0.5) * 1.2 + 18)
    assert_working(result.working)


def test_splitting_a_clay_changes_nothing(make):
    whole = check(make([clay(90, 2), clay(30)], footing=STRIP))
    split = check(make([clay(90, 0.5), clay(90, 1.5), clay(30, 3), clay(30)], footing=STRIP))
    assert split.q_ult == pytest.approx(whole.q_ult)


def test_the_fit_warns_outside_its_range(make):
    def warns(top):
        return any("established" in w for w in check(make([top, clay(20)], footing=STRIP)).warnings)

    assert not warns(clay(100, 6))
    assert warns(clay(110, 2))
    assert warns(clay(60, 0.2))


@pytest.mark.parametrize(("strength", "thickness"), [(0.2, 0.3), (0.7, 0.15), (2, 0.5), (5, 2)])
def test_chen_against_a_plain_search(strength, thickness):
    radius, angle = np.meshgrid(np.geomspace(0.5, 12, 1500), np.linspace(0.2, pi / 2, 1500))
    lower = np.arccos(np.minimum(1, np.cos(angle) + thickness / radius))
    arm = radius * np.sin(angle) - 0.5
    factor = 2 * radius**2 * (angle + (1 / strength - 1) * lower) / np.where(arm > 0, arm, np.nan)
    assert NC * chen_circle(strength, thickness) == pytest.approx(np.nanmin(factor), rel=2e-3)


def test_load_spread_under_a_rectangle(make, assert_working):
    result = check(
        make(
            [sand(2.5), clay(25)], 0.5, footing={"shape": "rectangle", "length": 3}, methods=SPREAD
        )
    )
    net = 25 * (NC + 3.5 / 4.5) * 1.2 * 3.5 * 4.5 / 6
    assert result.q_safe == pytest.approx(net / 3)
    assert result.q_ult == pytest.approx(net + 18)
    assert_working(result.working)


@pytest.mark.parametrize("lower", [clay(25), {"friction_angle": 24, "cohesion": 3}])
@pytest.mark.parametrize("methods", [SPREAD, {}])
def test_layers_tend_to_each_one_alone(make, lower, methods):
    def capacity(layers):
        return check(make(layers, methods=methods)).q_ult

    assert capacity([sand(1 + 1e-6), lower]) == pytest.approx(capacity(lower), rel=1e-5)
    assert capacity([sand(300), lower]) == pytest.approx(capacity(sand(40)))


def test_a_weak_third_layer_is_found(make):
    result = check(make([clay(150, 1), clay(200, 1), clay(20)], footing=STRIP, methods=SPREAD))
    assert result.q_ult == pytest.approx(20 * NC * 2)


def test_bearing_layer_alone_warns_of_what_it_ignores(make):
    result = check(make([sand(2), clay(15)], methods={"layering": "bearing_layer"}))
    assert result.q_ult == pytest.approx(check(make(sand(40))).q_ult)
    assert any("weaker layer" in warning for warning in result.warnings)


def test_a_layer_without_strength_warns(examples):
    assert any(
        "clay" in w and "no strength" in w for w in check(examples["sand_over_clay"]).warnings
    )


def test_meyerhof_and_hanna_punching(make, assert_working):
    methods = {"punching_coefficient": 3, "bearing": "meyerhof"}
    result = check(
        make([sand(2.2), clay(30)], footing={"shape": "rectangle", "length": 4}, methods=methods)
    )
    sides = 18 * 1.2**2 * 1.5 * (1 + 2 / 1.2) * 3 * tan(radians(36)) / 2
    assert result.q_ult == pytest.approx(1.1 * NC * 30 + sides + 18)
    assert_working(result.working)


def test_a_deep_third_layer_does_not_raise_two_clays(make, assert_working):
    result = check(make([clay(60, 1), clay(40, 30), sand(10)], footing=STRIP))
    assert result.q_ult == pytest.approx(40 * NC * (1 + 0.75 * 0.5**0.75 * 0.5))
    assert_working(result.working)


@pytest.mark.parametrize("key", ["cohesion", "undrained_strength"])
def test_phi_zero_is_an_undrained_clay(make, key):
    layers = [{"thickness": 1, "friction_angle": 0, key: 60}, {"friction_angle": 0, key: 40}]
    assert check(make(layers, footing=STRIP)).q_ult == pytest.approx(
        40 * NC * (1 + 0.75 * 0.5**0.75 * 0.5)
    )


@pytest.mark.parametrize("method", ["meyerhof", "terzaghi", "vesic"])
def test_a_deep_clay_does_not_govern_an_inclined_load(make, method):
    tables = {"load": {"vertical": 1000, "shear_b": 250}, "methods": {"bearing": method}}
    deep, alone = (check(make(layers, **tables)) for layers in ([sand(30), clay(20)], sand(40)))
    assert deep.q_safe == pytest.approx(alone.q_safe)


def test_sliding_warns_of_clay_close_under_the_base(make):
    def warns(cover):
        design = make([sand(1 + cover), clay(60)], load={"vertical": 500, "shear_b": 200})
        return any("sliding" in warning for warning in check(design).warnings)

    assert warns(0.01)
    assert not warns(1.5)


@pytest.mark.parametrize(
    ("method", "top", "unsafe"),
    [("meyerhof_hanna", 24, True), ("meyerhof_hanna", 200, False), ("load_spread", 60, True)],
)
def test_a_formula_above_the_upper_bound_warns(make, method, top, unsafe):
    result = check(make([clay(top, 0.8), clay(40)], footing=STRIP, methods={"two_clays": method}))
    assert any("limit analysis" in warning for warning in result.warnings) == unsafe


@pytest.mark.parametrize(("angle", "strength", "unsafe"), [(38, 100, True), (38, 20, False)])
def test_the_spread_warns_where_limit_analysis_shows_it_too_high(make, angle, strength, unsafe):
    layers = [{"friction_angle": angle, "thickness": 3}, clay(strength)]
    design = make(layers, footing=STRIP, methods=SPREAD)
    result = check(design)
    assert (result.q_ult > 1.1 * strip_bounds(design, gap=0.1).upper) == unsafe
    assert any("punching through the sand" in warning for warning in result.warnings) == unsafe
