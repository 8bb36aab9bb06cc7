"""Pads, a raft and piles side by side, against calculations worked apart."""

import math

import numpy as np
import pytest

from core.design.check import check
from core.design.piles.design import check_piles
from core.design.schedule.building import Draft, schedule
from core.design.schemes.compare import schemes
from core.design.schemes.pads import pad_scheme
from core.design.schemes.piles import pile_scheme
from core.design.schemes.raft import raft_scheme
from core.files.loads import parse_loads
from core.model.choices import Rates

SAND = {"friction_angle": 34, "modulus": 40_000, "poisson_ratio": 0.3}
CLAY = {"undrained_strength": 60, "modulus": 15_000, "poisson_ratio": 0.3}
FILL = {"thickness": 5, "made_ground": True}


def grid(dead=(600,) * 9, live=200, head="Dead (kN),Live (kN)"):
    """Three by three, at 6 m."""
    rows = (f"C{n},{each},{live},{6 * (n % 3)},{6 * (n // 3)}" for n, each in enumerate(dead))
    return parse_loads("\n".join([f"Column,{head},X (m),Y (m)", *rows]).encode())


def raft(design, loads, cases=None, boundary=None):
    return raft_scheme(Draft.of(design, loads, cases, 6, boundary), Rates())


def piles(design, loads):
    return pile_scheme(Draft.of(design, loads, None, 6, None), loads, None, Rates())


def named(scheme, name):
    return next(each for each in scheme.checks if each.name == name)


def weight(found):
    """Of the slab and its walls, kN."""
    (width, length), thickness = found.plan[2:4], found.quantities.thickness
    walls = 2 * (width + length) * 0.3 * max(found.depth - thickness, 0)
    return 23.5 * (width * length * thickness + walls)


def test_the_rafts_bearing_has_the_buildings_eccentricity(make):
    design = make(CLAY, criteria={"basis": "gross"})
    found = raft(design, grid((600, 600, 1200) * 3), boundary=(-0.5, -0.5, 12.5, 12.5))
    assert (*found.plan[:4], found.vertical) == (6, 6, 13, 13, 9000)
    assert found.eccentricity == pytest.approx((10_800 / 9000, 0))
    total = 9000 + weight(found)
    width = 13 - 2 * 10_800 / total
    assert named(found, "Bearing").demand == pytest.approx(total / (width * 13))
    footing = {"shape": "rectangle", "width": 13, "length": 13, "depth": found.depth}
    load = {"dead": total - 18 * found.depth * 169, "moment_b": 10_800}  # a footing has backfill
    alone = check(design.changed(footing=footing, load=load))
    shear = next(each for each in alone.checks if each.name == "Shear")
    assert named(found, "Bearing").capacity == pytest.approx(shear.capacity)


def test_the_soil_dug_out_is_credited_and_only_reloads(make):
    design = make([FILL | {"thickness": 2}, CLAY], footing={"depth": 2})
    found = raft(design, grid())
    (width, length), dug = found.plan[2:4], 18 * found.depth
    pressure = (7200 + weight(found)) / (width * length)
    assert (found.pressure, found.net_pressure) == pytest.approx((pressure, pressure - dug))
    footing = {"shape": "rectangle", "width": width, "length": length, "depth": found.depth}
    for_one_kpa = check(design.changed(footing=footing, load={"dead": width * length})).settlement
    assert pressure > dug
    assert found.settlement == pytest.approx(for_one_kpa * (pressure - dug + dug / 3))
    assert found.subgrade_modulus == pytest.approx(1000 * pressure / found.settlement)
    assert found.settlement_limit == 50
    assert any("allowance" in each and "not designed" in each for each in found.warnings)


def test_the_rafts_thickness_is_the_least_for_punching(make):
    found = raft(make(SAND), grid((600,) * 4 + (3000,) + (600,) * 4))
    pressure = 1.4 * 7800 / (found.plan.width * found.plan.length)
    depth = found.quantities.thickness - 0.095 - np.array([0.05, 0])
    stress = (4200 - pressure * (0.4 + depth) ** 2) / (4000 * (0.4 + depth) * depth)
    assert list(stress <= 0.75 * 0.332 * 5) == [False, True]


@pytest.mark.parametrize(
    ("code", "share"), [("allowable", 1 / 1.5), ("ec7_da1", 0.9), ("aashto_lrfd", 0.9)]
)
def test_a_light_building_floats_whatever_its_live_load(make, code, share):
    design = make([FILL, SAND], water=0, footing={"depth": 5}, criteria={"code": code})
    found = raft(design, grid((100,) * 9, live=2000))
    flotation = named(found, "Flotation")
    assert flotation.demand == pytest.approx(9.81 * 5 * found.plan.width * found.plan.length)
    assert flotation.capacity == pytest.approx(share * (900 + weight(found)))
    assert (found.passes, "tension piles" in found.remedy) == (False, True)
    ballast = flotation.demand / share - 900 - weight(found)
    assert f"or {math.ceil(ballast)} kN more dead load" in found.remedy


def test_a_ready_made_combination_does_not_hold_the_raft_down(make):
    design = make([FILL, SAND], water=0, footing={"depth": 5})
    found = raft(design, grid((100,) * 9, 2000, "Dead (kN),SLS1 (kN)"), ["SLS1"])
    assert named(found, "Flotation").capacity == pytest.approx((900 + weight(found)) / 1.5)


def test_each_cap_passes_by_itself_and_settles_more_among_the_rest(make):
    design = make(CLAY | {"undrained_strength": 100, "modulus": 40_000})
    found = piles(design, grid((400, 900, 1600) * 3))
    assert (found.passes, len(found.diameters) <= 2, len(found.caps)) == (True, True, 9)
    concrete = 0
    for cap in found.caps[:3]:
        group = found.piles.changed(diameter=cap.diameter, rows=cap.along, columns=cap.across)
        alone = check_piles(design.changed(footing=None, piles=group, load={"dead": cap.vertical}))
        assert alone.passes
        assert alone.settlement < cap.settlement <= 25
        concrete += 3 * alone.concrete
    assert found.quantities.concrete == pytest.approx(concrete)


def test_piles_hold_a_column_that_lifts_and_is_pushed(make):
    table = "Column,Case,FZ (kN),FX (kN)\nA,Dead,200,0\nA,Wind,-1500,300"
    design = make(CLAY)
    found = piles(design, parse_loads(table.encode()))
    (cap,) = found.caps
    cases = [{"kind": "dead", "vertical": 200}, {"kind": "wind", "vertical": -1500, "shear_b": 300}]
    group = found.piles.changed(diameter=cap.diameter, rows=cap.along, columns=cap.across)
    alone = check_piles(design.changed(footing=None, piles=group, load={"cases": cases}))
    assert (found.passes, alone.passes) == (True, True)
    for name in ("Uplift", "Pile bending"):
        assert named(found, name).demand == pytest.approx(named(alone, name).demand)


def test_shallow_ground_says_how_deep_to_drill(make, qallow, saved):
    design = make(CLAY | {"thickness": 10}, load={"dead": 900, "live": 300})
    found = piles(design, parse_loads(b"Column,Dead (kN),Live (kN)\nA,900,300"))
    alone = qallow("pile", saved(design), "--least", "group", "--json").json
    assert alone["rows"] * alone["columns"] > 4
    remark = next(each["message"] for each in alone["notices"] if each["code"] == "drill_deeper")
    assert any("too shallow" in each and "Drill to" in each for each in found.warnings)
    depth = int(remark.split("Drill to ")[1].split()[0])
    drilled = saved(
        design.edited({"ground.layers": [CLAY | {"unit_weight": 18, "thickness": depth}]})
    )
    assert "drill_deeper" not in qallow("pile", drilled, "--least", "group", "--json").out
    thin = saved(make(CLAY | {"thickness": 5}, load={"dead": 900, "live": 300}))
    assert "Drill to" in qallow("pile", thin, "--least", "group").err


@pytest.mark.parametrize("code", ["allowable", "ec7_da1"])
def test_the_command_prices_all_three_and_marks_the_cheapest(make, qallow, saved, tmp_path, code):
    table = tmp_path / "loads.csv"
    table.write_text("Column,Dead (kN),Live (kN),X (m),Y (m)\nA,600,200,0,0\nB,900,300,7,0")
    rates = {"concrete": 100, "steel": 2, "excavation": 10, "boring": 50}
    project = saved(make(SAND, criteria={"code": code}, rates=rates))
    result = qallow("schedule", project, table, "--schemes", "--json").json
    for each in result["schemes"].values():
        assert each["passes"]
        assert 0 < each["settlement"] <= each["settlement_limit"]
        cost = sum(rate * each["quantities"][key] for key, rate in rates.items())
        assert each["cost"] == pytest.approx(cost)
    pads = result["schemes"]["pads"]
    assert (result["cheapest"], pads["cheapest"], len(pads["depths"]) > 2) == ("pads", True, True)
    assert pads["cost"] == min(each["cost"] for each in pads["depths"] if each["passes"])
    assert result["schemes"]["raft"]["vertical"] == 2000


def test_where_nothing_passes_the_advice_works(make):
    design = make(
        CLAY | {"modulus": 4000}, criteria={"settlement_limit": 2, "distortion_limit": 0.01}
    )
    loads = grid((600, 600))
    result = schemes(design, loads)
    assert (result.cheapest, result.passes, result.notices[0].level) == (None, False, "caution")
    limit = math.ceil(result.best.settlement)
    assert "nearest" in result.advice[0]
    assert f"a settlement limit of {limit} mm" in result.advice[0]
    assert schemes(design.edited({"criteria.settlement_limit": limit}), loads).passes


def test_a_footings_pass_and_the_distortion_are_apart(make):
    result = schedule(make(SAND, criteria={"distortion_limit": 1e-4}), grid((900, 20, 900), 0))
    summary = result.summary()
    assert [each["passes"] for each in summary["footings"]] == [True] * 3
    assert [summary[key] for key in ("footings_passing", "distortion_passes", "passes")] == [
        3,
        False,
        False,
    ]


def test_the_pads_advice_names_what_fails_behind_settlement(make):
    """The resultant is 0.2 m from the heavy column, far outside the kern of a 2.4 m footing."""
    loads = parse_loads(b"Column,Dead (kN),X (m),Y (m)\nA,900,0,0\nB,100,2,0")
    design = make(SAND, criteria={"settlement_limit": 1})
    pads = pad_scheme(Draft.of(design, loads, None, 6, (-0.2, -9, 9, 9)), Rates())
    assert pads.governs == "settlement"
    assert named(pads, "Kern").demand == pytest.approx(6 * 0.8 / 2.4)
    assert "room to centre" in pads.remedy
