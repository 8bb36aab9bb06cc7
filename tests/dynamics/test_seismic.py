from dataclasses import replace
from math import exp, pi, radians, tan

import numpy as np
import pytest
from pytest import approx

from core.bearing.seismic import mononobe_okabe, richards_factors
from core.design.assess import assess
from core.design.check import check
from core.design.seismic import capacity_curve, demand_curve, earthquake
from core.design.sizing import size, with_plan
from core.model.cases import Cases

TAN = tan(radians(30))
NQ = 3 * exp(pi * TAN)
NG = 2 * (NQ + 1) * TAN
METHODS = ["paolucci_pecker", "richards"]


def sand_by_hand(tilt, lean, width=2.0):
    """Vesić's strip with Paolucci and Pecker's factor."""
    surcharge = 18 * NQ * (1 + 2 * TAN * 0.25 * 0.5) * (1 - lean) ** 2
    return (surcharge + 9 * width * NG * (1 - lean) ** 3) * (1 - tilt / TAN) ** 0.35


def named(result, name):
    return next(each for each in result.checks if each.name == name)


@pytest.mark.parametrize("load", [None, 300])
def test_sand_takes_the_inertia_of_soil_and_structure(footing_on, load):
    design = footing_on("sand", dynamic__kh=0.2, load=load and {"vertical": load})
    result = earthquake(design)
    assert result.q_ult == approx(sand_by_hand(0.2, 0.2))
    assert result.q_safe == approx((result.q_ult - 18) / 2)


def test_undrained_clay_keeps_its_overburden_and_takes_no_gain(footing_on):
    result = earthquake(footing_on("clay", dynamic__kh=0.2, load__vertical=200))
    inclination = 1 - 2 * 40 / (2 * 50 * (pi + 2))
    assert result.q_ult == approx(50 * (pi + 2) * 1.2 * inclination * (1 - 0.064) + 18)
    assert result.kh_limit is None
    assert result.sliding_safety == approx(100 / (0.2 * 236))


def test_a_loss_of_strength_is_taken(footing_on):
    softened = footing_on("clay", dynamic__kh=0.1, dynamic__strength_gain=0.8)
    weaker = footing_on("clay", {"undrained_strength": 40}, dynamic__kh=0.1)
    assert earthquake(softened).q_ult == approx(earthquake(weaker).q_ult)


def test_unloaded_clay_fails_under_its_own_inclination(footing_on):
    # q = (c Nc - 2 kh q) z, solved for q.
    z = 1 - 0.32 * 0.2
    result = earthquake(footing_on("clay", dynamic__kh=0.2, footing__depth=0))
    assert result.q_ult == approx(50 * (pi + 2) * z / (1 + 0.4 * z))


@pytest.mark.parametrize("bearing", ["vesic", "hansen", "ec7", "meyerhof"])
def test_unloaded_clay_carries_no_more_than_slides_it(footing_on, assert_working, bearing):
    result = earthquake(footing_on("clay", dynamic__kh=0.8, methods__bearing=bearing))
    assert 18 < result.q_ult <= (18 + 50 / 0.8) * (1 + 1e-6)
    assert_working(result.working)


@pytest.mark.parametrize("kv", [0.15, -0.15])
def test_lightening_governs_sand_whatever_the_sign_given(footing_on, kv):
    result = earthquake(footing_on("sand", dynamic__kh=0.2, dynamic__kv=kv, load__vertical=300))
    assert result.kv == 0.15
    assert result.q_ult == approx(sand_by_hand(0.2 / 0.85, 0.2 / 0.85))
    assert result.sliding_safety == approx(0.85 * TAN / 0.2)


def test_added_weight_governs_clay(footing_on):
    design = footing_on("clay", dynamic__kh=0, dynamic__kv=0.2, load__vertical=200)
    result = check(design)
    assert result.seismic["kv"] == -0.2
    utilisation = 1.2 * 100 / (50 * (pi + 2) * 1.2 / 2)
    assert named(result, "Seismic shear").utilisation == approx(utilisation)


def test_the_height_of_the_mass_narrows_the_base(footing_on):
    design = footing_on("sand", dynamic__kh=0.1, dynamic__load_height=3, load__vertical=300)
    result = earthquake(design)
    assert result.q_applied == approx(300 / 1.4)
    assert result.q_ult == approx(sand_by_hand(0.1, 0.1, width=1.4))
    toppled = earthquake(design.edited({"dynamic.load_height": 11}))
    assert toppled.q_ult is None and "overturns" in toppled.message and toppled.passes is False


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("bearing", ["vesic", "terzaghi", "meyerhof", "hansen", "ec7"])
def test_no_shaking_is_the_static_case(examples, method, bearing):
    for project in (each for each in examples.values() if each.footing):
        changes = {"dynamic.kh": 0, "dynamic.seismic_method": method, "methods.bearing": bearing}
        result = check(project.edited(changes))
        assert result.seismic["q_ult"] == approx(result.q_ult, rel=1e-9)


@pytest.mark.parametrize("kh", [0.0, 0.1, 0.3, 0.5])
def test_mononobe_okabe_against_trial_wedges(kh):
    phi, delta = radians(32), radians(16)
    slope = np.radians(np.linspace(0.01, 89.99, 200_001))
    active = (np.sin(slope - phi) + kh * np.cos(slope - phi)) / np.cos(slope - phi - delta)
    active = active / np.tan(slope)
    low = slope[slope < pi / 2 - phi - delta]
    passive = (np.sin(low + phi) - kh * np.cos(low + phi)) / np.cos(low + phi + delta) / np.tan(low)
    expected = (active.max(), passive.min(), np.degrees(slope[active.argmax()]))
    assert mononobe_okabe(32.0, kh) == approx(expected, rel=1e-4)


def test_richards_scales_the_chosen_set_and_reports_his_own(footing_on):
    design = footing_on(
        "sand", dynamic__kh=0.2, dynamic__seismic_method="richards", methods__depth_factors=False
    )
    result = earthquake(design)
    assert result.q_ult == approx(18 * NQ * 9.13 / 16.51 + 18 * NG * 8.22 / 23.76, rel=1e-3)
    own = {"nc": 14.09, "nq": 9.13, "ngamma": 8.22, "strip_q_ult": 18 * (9.13 + 8.22)}
    assert result.richards == approx(own, rel=1e-3)
    assert richards_factors(30.0, TAN) == approx((0, 1, 0), abs=1e-6)


@pytest.mark.parametrize(
    ("soil", "dynamic", "words"),
    [
        ("sand", {"kh": 0.58}, "tan φ"),
        ("silt", {"kh": 0.5}, "tan φ"),
        ("sand", {"kh": 0.5, "kv": -0.2}, "(1 − kv) tan φ"),
        ("sand", {"kh": 2, "seismic_method": "richards"}, "tan φ"),
        ("clay", {"kh": 0.1, "seismic_method": "richards"}, "undrained"),
    ],
)
@pytest.mark.parametrize("basis", ["net", "gross"])
def test_out_of_range_gives_a_sentence_and_fails(footing_on, soil, dynamic, words, basis):
    design = footing_on(soil, dynamic=dynamic, load__vertical=1, criteria__basis=basis)
    result = check(design)
    assert result.seismic["q_ult"] is None and result.seismic["q_safe"] is None
    assert words in result.seismic["message"] and result.seismic["message"] in result.warnings
    assert not named(result, "Seismic shear").passes
    assert "Seismic shear" in size(design).blocking


def test_a_weak_layer_below_is_shaken_too(footing_on):
    crust = {"thickness": 2, "unit_weight": 18, "friction_angle": 40}
    soft = {"thickness": 9, "unit_weight": 18, "undrained_strength": 20}
    design = footing_on("sand", ground__layers=[crust, soft], dynamic__kh=0.1, load__vertical=100)
    on_clay = (20 * (pi + 2) - 2 * 10 / 3) * 1.2 * (1 - 0.032)
    spread = design.edited({"methods.layering": "spread"})
    assert earthquake(spread).q_ult == approx(on_clay * 3 / 2 + 18)
    assert earthquake(design).q_ult < 0.99 * earthquake(design.edited({"dynamic.kh": 0.0})).q_ult


def test_inclination_factors_off_is_obeyed_and_its_cost_told(footing_on):
    result = earthquake(footing_on("sand", dynamic__kh=0.2, methods__inclination_factors=False))
    assert result.q_ult == approx(sand_by_hand(0.2, 0))
    loss = 1 - sand_by_hand(0.2, 0.2) / sand_by_hand(0.2, 0)
    assert any(f"{loss:.0%} lower" in warning for warning in result.warnings)


def test_the_inertia_joins_the_static_shear(footing_on):
    load = {"vertical": 1000, "shear_b": -30, "shear_l": 40}
    result = earthquake(footing_on("sand", footing__shape="square", load=load, dynamic__kh=0.1))
    assert result.sliding_safety == approx(1072 * TAN / (50 + 107.2))


def test_which_side_is_called_the_width_does_not_matter(footing_on):
    def rectangle(width, length):
        footing = {"shape": "rectangle", "width": width, "length": length, "depth": 1}
        dynamic = {"kh": 0.15, "load_height": 2}
        return earthquake(footing_on("silt", footing=footing, load__vertical=900, dynamic=dynamic))

    assert rectangle(2, 4).q_ult == approx(rectangle(4, 2).q_ult)


def test_critical_kh_is_where_capacity_meets_the_load(footing_on):
    design = footing_on("sand", dynamic__kh=0.1, load__vertical=500)
    result = earthquake(design)
    kh = result.critical_kh
    assert result.critical_cause == "bearing"
    assert sand_by_hand(kh, kh) == approx(250 + 18, rel=1e-6)
    curves = (
        curve(design, design.dynamic, np.array([kh])) for curve in (capacity_curve, demand_curve)
    )
    assert [float(np.ravel(each)[0]) for each in curves] == approx([268, 268], rel=1e-6)


def test_a_light_footing_on_clay_slides_first(footing_on):
    result = earthquake(footing_on("clay", dynamic__kh=0.1, load__vertical=100))
    assert (result.critical_cause, result.critical_kh) == ("sliding", approx(100 / 136))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("load", [None, {"vertical": 400}])
def test_capacity_falls_with_kh(footing_on, method, load):
    design = footing_on("silt", dynamic={"kh": 0, "seismic_method": method}, load=load)
    capacity = capacity_curve(design, design.dynamic, np.linspace(0, 0.6, 31))
    assert np.all(np.diff(capacity[:25]) < 0) and np.isnan(capacity[25:]).all()


def test_size_is_the_least_that_passes_the_earthquake(examples):
    design = examples["pad_on_sand"].edited({"dynamic.kh": 0.2})
    sized = size(design)
    width = sized.design.footing.width
    assert sized.found and width > 2.5
    smaller = check(with_plan(design, width - 0.05, width - 0.05))
    assert [each.name for each in smaller.checks if not each.passes] == ["Seismic shear"]
    assert size(design.edited({"dynamic.safety_factor": 1.2})).design.footing.width == 2.5


def test_arrays_agree_with_single_cases(examples):
    design = examples["bridge_pier"].edited({"dynamic": {"kh": 0.2, "kv": 0.1, "load_height": 3}})
    widths = np.array([3.0, 4.5, 7.0])
    state = assess(replace(Cases.of(design), width=widths, length=widths), design)
    for name in ("Seismic shear", "Seismic sliding"):
        singles = [named(check(with_plan(design, b, b)), name).utilisation for b in widths]
        assert named(state, name).utilisation == approx(np.array(singles))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("basis", ["net", "gross"])
def test_working(examples, assert_working, method, basis):
    dynamic = {"kh": 0.15, "kv": 0.1, "load_height": 1, "seismic_method": method}
    for project in (each for each in examples.values() if each.footing):
        result = check(project.edited({"dynamic": dynamic, "criteria.basis": basis}))
        assert_working(result.seismic_working)


def test_kv_alone_is_not_passed_over_in_silence(footing_on):
    result = check(footing_on("sand", dynamic__kv=0.1))
    assert result.seismic is None and any("kv is not used" in each for each in result.warnings)
