"""Expected values are worked here with `math`, from the published equations."""

from math import acos, atan, degrees, exp, pi, radians, sin, sqrt, tan

import numpy as np
import pytest

from core.bearing.factors import Friction, capacity_factors
from core.design.check import check
from core.model.errors import InputError

SETS = ["vesic", "meyerhof", "hansen", "ec7", "terzaghi"]
RECTANGLE = {"shape": "rectangle", "width": 2, "length": 5, "depth": 1.2}


def by_hand(method, phi, c, q, gamma, b, length, embedment, across=0.0, vertical=1.0):
    t, s, r = tan(radians(phi)), sin(radians(phi)), b / length
    kp = tan(radians(45 + phi / 2)) ** 2
    nq = kp * exp(pi * t)
    nc = (nq - 1) / t
    k = embedment if embedment <= 1 else atan(embedment)
    deep = (1 + 0.4 * k, 1 + 2 * t * (1 - s) ** 2 * k, 1)
    lean, m = across / (vertical + b * length * c / t), (2 + r) / (1 + r)
    iq, ig = (1 - lean) ** m, (1 - lean) ** (m + 1)
    if method == "vesic":
        ng, shape = 2 * (nq + 1) * t, (1 + r * nq / nc, 1 + r * t, 1 - 0.4 * r)
    if method == "hansen":
        ng, shape = 1.5 * (nq - 1) * t, (1 + r * nq / nc, 1 + r * s, 1 - 0.4 * r)
        iq, ig = (1 - 0.5 * lean) ** 5, (1 - 0.7 * lean) ** 5
    if method == "ec7":
        ng, deep = 2 * (nq - 1) * t, (1, 1, 1)
        shape = (((1 + r * s) * nq - 1) / (nq - 1), 1 + r * s, 1 - 0.3 * r)
    ic = iq - (1 - iq) / (nq - 1)
    if method in ("meyerhof", "terzaghi"):
        angle = degrees(atan(across / vertical))
        ic = iq = (1 - angle / 90) ** 2
        ig = (1 - angle / phi) ** 2
    if method == "meyerhof":
        ng, shape = (nq - 1) * tan(radians(1.4 * phi)), (1 + 0.2 * kp * r, *[1 + 0.1 * kp * r] * 2)
        deep = (1 + 0.2 * sqrt(kp) * embedment, *[1 + 0.1 * sqrt(kp) * embedment] * 2)
    if method == "terzaghi":
        assert phi == 30
        nc, nq, ng, shape, deep = 37.162, 22.456, 19.13, (1 + 0.3 * r, 1, 1 - 0.2 * r), (1, 1, 1)
    terms = (c * nc * ic, q * nq * iq, 0.5 * gamma * b * ng * ig)
    return sum(term * a * d for term, a, d in zip(terms, shape, deep, strict=True))


@pytest.mark.parametrize("method", SETS)
@pytest.mark.parametrize("shear", [0, 150])
@pytest.mark.parametrize("depth", [1.2, 3])
def test_rectangle(make, assert_working, method, shear, depth):
    load = {"vertical": 1000, "shear_b": shear}
    soil, footing = {"friction_angle": 30, "cohesion": 8}, RECTANGLE | {"depth": depth}
    result = check(make(soil, footing=footing, load=load, methods={"bearing": method}))
    expected = by_hand(method, 30, 8, 18 * depth, 18, 2, 5, depth / 2, shear, 1000)
    assert result.q_ult == pytest.approx(expected, rel=1e-4)
    assert result.q_safe == pytest.approx((expected - 18 * depth) / 3, rel=1e-4)
    assert_working(result.working)


def test_the_effective_width_may_come_from_the_length(make):
    load = {"vertical": 1000, "moment_l": 1750, "shear_l": 100}
    result = check(make({"friction_angle": 30}, footing=RECTANGLE, load=load))
    # 5 - 2 x 1.75 = 1.5 is now the width, the shear acts across it, and Df/B keeps the real 2 m.
    assert result.q_ult == pytest.approx(by_hand("vesic", 30, 0, 21.6, 18, 1.5, 2, 0.6, 100, 1000))
    assert result.q_applied == pytest.approx(1000 / 3)
    assert not result.passes


def test_a_rectangle_given_the_other_way_round_is_the_same(make):
    soil = {"friction_angle": 33, "modulus": 2e4}
    turned = RECTANGLE | {"width": 5, "length": 2}
    one = check(
        make(soil, footing=RECTANGLE, load={"vertical": 900, "moment_b": 90, "shear_l": 70})
    )
    other = check(make(soil, footing=turned, load={"vertical": 900, "moment_l": 90, "shear_b": 70}))
    assert (other.q_ult, other.q_settlement) == pytest.approx((one.q_ult, one.q_settlement))


@pytest.mark.parametrize(
    ("water", "q", "gamma"),
    [(0, 1.2 * 10.19, 10.19), (0.6, 0.6 * 28.19, 10.19), (2.2, 21.6, 14.095), (3.2, 21.6, 18)],
)
def test_water_by_unit_weight(make, water, q, gamma):
    design = make({"friction_angle": 30, "saturated_unit_weight": 20}, water, footing=RECTANGLE)
    expected = by_hand("vesic", 30, 0, q, gamma, 2, 5, 0.6)
    assert check(design).q_safe == pytest.approx((expected - q) / 3)


def test_water_by_reduction_factors(make):
    design = make(
        {"friction_angle": 30}, 0.6, footing=RECTANGLE, methods={"water": "reduction_factors"}
    )
    expected = by_hand("vesic", 30, 0, 21.6 * 0.75, 18 * (0.5 + 0.3 / 4.2), 2, 5, 0.6)
    assert check(design).q_ult == pytest.approx(expected)


@pytest.mark.parametrize(
    ("method", "factor"),
    [
        ("vesic", (pi + 2 + 0.4) * 1.24 * (1 - 2.4 / 1.4 * 0.3 / (pi + 2))),
        ("hansen", (pi + 2 + 0.4) * 1.24 * (0.5 + 0.5 * sqrt(0.7))),
        ("ec7", (pi + 2) * 1.08 * (0.5 + 0.5 * sqrt(0.7))),
    ],
)
def test_undrained_and_inclined_under_water(make, assert_working, method, factor):
    load = {"vertical": 800, "shear_b": 150}
    result = check(
        make(
            {"undrained_strength": 50}, 0, footing=RECTANGLE, load=load, methods={"bearing": method}
        )
    )
    assert result.q_ult == pytest.approx(50 * factor + 21.6)
    assert result.sliding_safety == pytest.approx(50 * 10 / 150)
    assert_working(result.working)


def test_meyerhof_runs_linearly_below_ten_degrees(make, assert_working):
    result = check(
        make({"friction_angle": 5}, footing={"depth": 0}, methods={"bearing": "meyerhof"})
    )
    nq = tan(radians(47.5)) ** 2 * exp(pi * tan(radians(5)))
    shape = 1 + 0.05 * tan(radians(50)) ** 2
    assert result.q_ult == pytest.approx(18 * (nq - 1) * tan(radians(7)) * shape)
    assert_working(result.working)


@pytest.mark.parametrize("method", SETS)
def test_capacity_does_not_come_back_past_the_friction_angle(make, method):
    soil, methods = {"friction_angle": 20}, {"bearing": method}
    for shear in (1500, 5000):
        load = {"vertical": 1000, "shear_b": shear}
        result = check(make(soil, footing={"depth": 0}, load=load, methods=methods))
        assert (result.q_safe, result.passes) == (0, False)


def test_kumbhojkar_table_is_smooth_through_its_printed_values():
    weight = capacity_factors("terzaghi", Friction.of(np.arange(51.0))).weight
    printed = [0, 0.14, 0.56, 1.52, 3.64, 8.34, 19.13, 45.41, 115.31, 325.34]
    assert weight[:46:5] == pytest.approx(printed)
    assert np.abs(np.diff(np.log(weight[15:]), 2)).max() < 0.011


def test_circle(make, assert_working):
    footing = {"shape": "circle", "depth": 0}
    central = check(make({"friction_angle": 30}, footing=footing, methods={"bearing": "terzaghi"}))
    assert central.q_ult == pytest.approx(0.3 * 18 * 2 * 19.13)
    off = check(
        make(
            {"friction_angle": 30},
            footing=footing,
            load={"vertical": 100, "moment_b": 18, "moment_l": 24},
        )
    )
    assert off.q_applied == pytest.approx(100 / (2 * (acos(0.3) - 0.3 * sqrt(0.91))))
    assert next(c for c in off.checks if c.name == "Kern").utilisation == pytest.approx(0.3 / 0.25)
    assert_working(off.working)


@pytest.mark.parametrize("strength", [20, 400])
def test_both_strengths_take_the_lower(make, strength):
    drained, undrained = {"friction_angle": 26}, {"undrained_strength": strength}
    apart = [check(make(soil, 0.5)).q_safe for soil in (drained, undrained)]
    assert check(make(drained | undrained, 0.5)).q_safe == pytest.approx(min(apart))


def test_gross_counts_the_weight_once(make, assert_working):
    tables = {"footing": {"thickness": 0.4}, "load": {"vertical": 800}}
    soil = {"friction_angle": 30, "modulus": 2e4}
    net, gross = (check(make(soil, criteria={"basis": b}, **tables)) for b in ("net", "gross"))
    assert net.q_applied == pytest.approx(200)
    assert gross.q_applied == pytest.approx(200 + 0.4 * 23.5 + 0.6 * 18)
    assert gross.q_safe == pytest.approx(net.q_ult / 3)
    assert gross.q_settlement == pytest.approx(net.q_settlement + 18)
    assert gross.settlement == pytest.approx(net.settlement * (200 + 0.4 * 5.5) / 200)
    assert_working(gross.working)


def test_sliding_takes_the_buoyant_weight(make):
    load = {"vertical": 400, "shear_b": 60, "shear_l": 80}
    result = check(make({"friction_angle": 30}, 0, load=load))
    assert result.sliding_safety == pytest.approx((400 + 4 * 8.19) * tan(radians(30)) / 100)


def test_a_base_on_a_boundary_stands_on_the_lower_layer(make):
    fills = [{"thickness": 0.1}, {"thickness": 0.2}]
    design = make([*fills, {"undrained_strength": 50}], footing={"depth": 0.3, "shape": "strip"})
    assert check(design).q_safe == pytest.approx(50 * (pi + 2) / 3)
    with pytest.raises(InputError, match=r"layers\[2\].*no strength"):
        check(design.edited({"footing.depth": 0.29}))


def test_rigidity_warns_of_local_shear(make):
    def warns(modulus):
        result = check(make({"friction_angle": 35, "modulus": modulus, "poisson_ratio": 0.3}))
        return any("rigidity" in warning for warning in result.warnings)

    # Critical Ir is 0.5 exp(2.85 cot 27.5°) = 119.3, so E = 119.3 x 2.6 x 36 tan 35° = 7820 kPa.
    assert warns(7700)
    assert not warns(7950)
