"""The layered rule: against limit analysis, at its limits, and under small changes."""

from itertools import product
from math import pi
from typing import get_args

import numpy as np
import pytest

from core.bearing.shear import shear_limit
from core.bounds.trial import trial
from core.design.check import check
from core.model.cases import Cases, Profile, Stratum
from core.model.choices import BearingSet, TwoClayMethod

PLAIN = {"methods.bearing": "hansen", "methods.depth_factors": False}
# Gross kPa, by `qallow bounds`.
BRACKETS = {
    "sand_over_sand": (761, 797),
    "sand_over_sand_surface": (415, 463),
    "split_sand_on_clay": (364, 382),
    "thin_seam": (662, 700),
    "soft_skin": (618, 647),
}
KINDS = [kinds for count in (2, 3) for kinds in product((False, True), repeat=count)]


class Ground:
    """400 random profiles of one pattern of sands and clays, under strips or squares."""

    def __init__(self, sands, square):
        random = np.random.default_rng([square, *sands])
        self.width, self.depth = random.uniform(1, 4, 400), random.uniform(0, 2, 400)
        self.length = self.width if square else np.inf
        self.water = np.where(random.random(400) < 0.5, np.inf, random.uniform(0, 6, 400))
        self.layers = [
            (
                sand,
                random.uniform(28, 39, 400) if sand else 20 * 10 ** random.random(400),
                self.width * np.exp(random.uniform(np.log(0.15), np.log(2), 400)),
            )
            for sand in sands
        ]
        self.cut = random.random(400)

    def net(self, layers=None):
        """Thicknesses are below the base, and the last layer goes on down."""
        strata, top, base = [], 0.0, self.depth
        for sand, strength, thickness in layers or self.layers:
            base = base + thickness
            strengths = {"friction_angle" if sand else "undrained_strength": strength}
            strata.append(Stratum(top, base, 18.0, 19.5, **strengths))
            top = base
        profile = Profile(tuple(strata), self.water)
        limit = shear_limit(Cases(profile, self.width, self.length, self.depth))
        return limit.q_ult - limit.stress

    def split(self, index, *between, factor=1.0):
        sand, strength, thickness = self.layers[index]
        upper, lower = (
            (sand, strength, thickness * self.cut),
            (sand, strength * factor, thickness * (1 - self.cut)),
        )
        return [*self.layers[:index], upper, *between, lower, *self.layers[index + 1 :]]


@pytest.fixture(params=list(product(KINDS, (False, True))), ids=str)
def ground(request):
    return Ground(*request.param)


def test_splitting_a_layer_moves_it_under_one_percent(ground):
    for index in range(len(ground.layers)):
        assert ground.net(ground.split(index, factor=1.001)) == pytest.approx(
            ground.net(), rel=0.01
        )


@pytest.mark.parametrize("seam", [(False, 20.0), (False, 200.0), (True, 39.0)])
def test_a_seam_vanishes_with_its_thickness(ground, seam):
    for index in range(len(ground.layers)):
        assert ground.net(ground.split(index, (*seam, 1e-5))) == pytest.approx(
            ground.net(), rel=0.01
        )


@pytest.mark.parametrize("deep", [(False, 20.0), (False, 200.0), (True, 39.0)])
def test_a_layer_beyond_reach_does_nothing(ground, deep):
    *upper, (sand, strength, _) = ground.layers
    layers = [*upper, (sand, strength, 10 * ground.width), (*deep, 5.0)]
    assert ground.net(layers) == pytest.approx(ground.net(), rel=0.001)


def test_it_never_passes_the_strongest_layer_alone(ground):
    assert (
        ground.net() <= 1.000001 * np.max([ground.net([each]) for each in ground.layers], axis=0)
    ).all()


def test_on_profiles_that_it_was_not_fitted_on():
    errors = trial().errors()
    for group in errors["auto"].values():
        assert group["most_over_upper"] <= 1.10
    assert errors["auto"]["all"]["median_over_lower"] >= 0.90
    assert errors["auto"]["strips"]["tenth_percentile_over_lower"] >= 0.75
    assert errors["auto"]["strips"]["least_over_lower"] >= 0.60
    assert errors["spread"]["all"]["most_over_upper"] > 1.3


@pytest.mark.parametrize("name", BRACKETS)
@pytest.mark.parametrize(
    "changes", [PLAIN, {"methods.depth_factors": False}], ids=["hansen", "vesic"]
)
def test_profiles_that_the_spread_got_wrong(fault, assert_working, name, changes):
    result, (lower, upper) = check(fault(name).edited(changes)), BRACKETS[name]
    assert 0.75 * lower <= result.q_ult <= 1.10 * upper
    assert_working(result.working)


@pytest.mark.parametrize("bearing", get_args(BearingSet))
@pytest.mark.parametrize(
    "soil", [{"friction_angle": 33, "cohesion": 5}, {"undrained_strength": 70}]
)
def test_uniform_ground_in_many_layers_is_exactly_the_set(make, bearing, soil):
    tables = {
        "methods": {"bearing": bearing},
        "load": {"vertical": 500, "shear_b": 60, "moment_l": 80},
    }
    layers = [soil | {"thickness": size} for size in (1.2, 0.3, 2, 30)]
    whole, split = (check(make(each, 1.6, **tables)) for each in (soil, layers))
    assert split.q_ult == pytest.approx(whole.q_ult, rel=1e-12)


@pytest.mark.parametrize("method", get_args(TwoClayMethod))
@pytest.mark.parametrize("shape", ["strip", "square", "circle"])
@pytest.mark.parametrize("top", [25, 150])
def test_two_clays_take_the_chosen_method_split_or_not(make, assert_working, method, shape, top):
    def result(layering, *strengths):
        sizes = (1.3, 0.4, 30)
        layers = [
            {"undrained_strength": c, "thickness": t} for c, t in zip(strengths, sizes, strict=True)
        ]
        return check(
            make(
                layers,
                footing={"shape": shape},
                methods={"two_clays": method, "layering": layering},
            )
        )

    by_hand, nudged = result("spread", top, top, 60), result("auto", top, 1.001 * top, 60)
    assert result("auto", top, top, 60).q_ult == by_hand.q_ult
    assert nudged.q_ult == pytest.approx(by_hand.q_ult, rel=0.002)
    assert_working(nudged.working)


def test_one_kilopascal_in_a_middle_clay(fault):
    design = fault("three_clays_1kPa")
    same = design.edited({"ground.layers.1.undrained_strength": 100})
    two_clays = 60 * (pi + 3) * 1.2 * (1 + 0.75 * (100 / 60 - 1) ** 0.75 * 0.5) + 18
    assert check(same).q_ult == pytest.approx(two_clays)
    assert check(design).q_ult == pytest.approx(two_clays, rel=0.01)


def test_sand_forty_widths_down_does_nothing(fault):
    two_clays = 150 * (pi + 2) * 1.4 + 18
    assert check(fault("deep_strong_layer")).q_ult == pytest.approx(two_clays, rel=0.005)


def test_the_spread_keeps_its_values_and_warns(fault):
    values = {"sand_over_sand_surface": 1030, "three_clays_1kPa": 755, "depth_factor_in_fill": 540}
    for name, value in values.items():
        result = check(fault(name).edited({"methods.layering": "spread"}))
        assert result.q_ult == pytest.approx(value, abs=0.5)
        assert any("2:1 spread gives over 10 %" in warning for warning in result.warnings)


def test_fill_gives_no_depth_factor_and_sound_ground_under_it_does(fault, assert_working):
    design = fault("depth_factor_in_fill")
    assert check(design).q_ult == pytest.approx(60 * (pi + 3) + 24)
    deeper = check(design.edited({"footing.depth": 2.1}))
    assert deeper.q_ult == pytest.approx(60 * (pi + 3) * (1 + 0.4 * 0.6 / 1.5) + 24 + 0.6 * 18)
    assert_working(deeper.working)
    strong_fill = design.edited({"ground.layers.0.friction_angle": 30})
    assert check(strong_fill).q_ult == check(design).q_ult


def test_a_soft_skin_brings_advice_to_found_under_it(fault):
    assert any("50 mm" in w and "deeper" in w for w in check(fault("soft_skin")).warnings)


def test_a_hairline_seam_is_called_a_slip_plane(fault):
    design = fault("thin_seam").edited({"ground.layers.1.thickness": 0.002})
    assert any("slip plane" in warning for warning in check(design).warnings)


def test_ks_goes_through_a_split_sand(fault):
    split = fault("split_sand_on_clay").edited({"methods.punching_coefficient": 2})
    sand, _, clay = split.ground.layers
    whole = split.changed(ground=split.ground.changed(layers=[sand.changed(thickness=1.8), clay]))
    sides = 2 * 18 * (1.8**2 - 1) / 2 * 2 * np.tan(np.radians(32)) / 2
    for design in (split, whole):
        assert check(design).q_ult == pytest.approx(60 * (pi + 2) + sides + 18)


def test_both_terms_are_worked_and_the_lower_governs(make, assert_working):
    both = {"undrained_strength": 40, "friction_angle": 22, "cohesion": 2}
    layers = [{"friction_angle": 36, "thickness": 2}, both]
    result = check(make(layers, 1))
    each = [
        check(make([layers[0], both | {key: None}], 1)).q_safe
        for key in ("undrained_strength", "friction_angle")
    ]
    assert result.q_safe == pytest.approx(min(each))
    assert_working(result.working)
