"""Eurocode 2, load cases in the concrete, top steel, dowels, and columns at an edge."""

from math import pi, sqrt

import numpy as np
import pytest

from core.api import reinforce
from core.validation.codes import bhatt_pad, tcc_pad

SAND = {"friction_angle": 34}


def named(result, name):
    return next(each for each in result.checks if each.name == name)


def test_the_published_pads_through_the_command(qallow, saved):
    result = qallow("reinforce", saved(tcc_pad()), "--json").json
    assert result["steel_area"] == pytest.approx(3242, abs=1)
    assert result["along_b"]["development"] == pytest.approx(35.7 * 20, rel=2e-3)
    checks = {
        e["name"]: e for e in qallow("reinforce", saved(bhatt_pad()), "--json").json["checks"]
    }
    face = checks["Shear at the column's face"]
    assert (face["demand"], face["capacity"]) == pytest.approx((1.61, 0.4 * 0.528 * 20), rel=1e-3)


@pytest.mark.parametrize("moment", [0, 150])
def test_punching_is_scanned_over_every_perimeter(assert_working, moment):
    cases = [{"kind": "dead", "moment_b": moment}]
    result = reinforce(bhatt_pad().edited({"load.cases": cases}))
    a, d, c = np.linspace(0.01, 1.05, 4000), 0.594, 0.4
    shear = 1530 * (1 - (c * c + 4 * a * c + pi * a * a) / 2.5**2)
    modulus = 1.5 * c * c + 2 * c * a + 4 * a * a + pi * a * c
    stress = (shear / (4 * c + 2 * pi * a) + 0.6 * 1.35 * moment / modulus) / (1000 * d)
    used = stress / (0.035 * (1 + sqrt(0.2 / d)) ** 1.5 * sqrt(30) * 2 * d / a)
    assert named(result, "Punching shear").utilisation == pytest.approx(used.max(), rel=1e-4)
    assert used.max() > 1.25 * used[-1]
    assert_working(result.working)


def test_dowels_take_the_columns_moment(fault, assert_working):
    by_cases = [
        {"kind": "dead", "vertical": 200, "moment_b": 100},
        {"kind": "live", "vertical": 100, "moment_b": 50},
    ]
    result = reinforce(fault("dowels_with_moment").edited({"load": {"cases": by_cases}}))
    assert result.joint.tension_dowels == pytest.approx(980, rel=0.01)
    assert result.joint.dowels == 2 * result.joint.tension_dowels
    assert_working(result.working)
    # A moment of no case may be all dead, and then acts on 1.4 times the dead load alone.
    assert reinforce(fault("dowels_with_moment")).joint.tension_dowels > 980


@pytest.mark.parametrize("code", ["aci318", "ec2", "mabhas9"])
def test_a_footing_that_hangs_from_its_column_gets_top_steel(make, assert_working, code):
    load = {"dead": 100, "cases": [{"kind": "wind", "vertical": -200}]}
    footing = {"width": 4, "depth": 1.5, "thickness": 0.4}
    result = reinforce(make(SAND, footing=footing, load=load, concrete={"code": code}))
    factor = {"aci318": 1.2, "ec2": 1.35, "mabhas9": 1.0}[code]
    moment = factor * (23.5 * 0.4 + 18 * 1.1) * 4 * 1.8**2 / 2
    assert named(result, "Bending along B, top").demand == pytest.approx(moment)
    assert result.steel_mass > result.along_b.mass + result.along_l.mass
    assert_working(result.working)
    assert not reinforce(
        make(SAND, footing=footing, load={"dead": 100}, concrete={"code": code})
    ).top


@pytest.mark.parametrize("code", ["aci318", "ec2", "mabhas9"])
def test_edge_and_corner_columns_need_more(make, assert_working, code):
    results = [
        reinforce(make(SAND, load={"dead": 400}, concrete={"code": code, "position": position}))
        for position in ("inner", "edge", "corner")
    ]
    inner, edge, corner = (each.thickness for each in results)
    assert inner < edge <= corner
    pressure = results[1].slab.load / 4
    assert named(results[1], "Bending along B").demand == pytest.approx(pressure * 2 * 1.6**2 / 2)
    assert "column_at_edge" in [each.code for each in results[2].notices]
    for each in results:
        assert_working(each.working)


def test_an_edge_columns_perimeter_by_the_textbook_formulas(make):
    concrete = {"position": "edge", "cover": 80, "strength": 25}
    result = reinforce(
        make(SAND, load={"dead": 400}, footing={"thickness": 0.6}, concrete=concrete)
    )
    d, b1, b2 = 0.5, 0.65, 0.9
    perimeter, load = 2 * b1 + b2, 560
    arm = b1**2 / perimeter
    polar = 2 * (d * b1**3 / 12 + b1 * d**3 / 12 + b1 * d * (b1 / 2 - arm) ** 2) + b2 * d * arm**2
    moment, share = load * (1 - (b1 - arm)), 1 - 1 / (1 + 2 / 3 * sqrt(b1 / b2))
    demand = load * (1 - b1 * b2 / 4) + share * moment * arm / polar * perimeter * d
    outer = share * moment * (b1 - arm) / polar * perimeter * d - load * (1 - b1 * b2 / 4)
    assert named(result, "Punching shear").demand == pytest.approx(max(demand, outer))


def test_mabhas_9_says_that_it_is_superseded(examples):
    (notice,) = reinforce(examples["pad_on_sand"]).notices
    assert (notice.code, notice.level) == ("superseded_code", "caution") and "40 %" in notice
