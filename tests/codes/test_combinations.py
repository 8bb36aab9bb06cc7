"""Load cases, their combinations, and the unsafe results that they put right."""

from math import radians, tan

import numpy as np
import pytest

from core.api import InputError, check, check_piles, size
from core.codes.bases import loadings

SAND = {"friction_angle": 32, "modulus": 30_000, "poisson_ratio": 0.3}
CODES = ["allowable", "ec7_da1", "ec7_da2", "ec7_da2_star", "ec7_da3", "aashto_lrfd"]


def cases(**kinds):
    listed = [
        {"kind": kind} | (each if isinstance(each, dict) else {"vertical": each})
        for kind, each in kinds.items()
    ]
    return {"cases": listed}


def named(result, name):
    return next(each for each in result.checks if each.name == name)


def verticals(design, state=None):
    chosen = [each for each in loadings(design) if state in (None, each.state.name)]
    return sorted({round(v, 6) for each in chosen for v in each.actions[:, 0]})


def test_the_allowable_combinations_are_those_of_asce_7(make):
    dead, live, snow, wind, quake = 1000, 300, 70, 110, 13
    design = make(SAND, load=cases(dead=dead, live=live, snow=snow, wind=wind, earthquake=quake))
    expected = {dead, dead + live, dead + snow, dead + 0.75 * (live + snow)}
    for side in (0.6 * wind, -0.6 * wind, 0.7 * quake, -0.7 * quake):
        expected |= {dead + side, 0.6 * dead + side}
        expected |= {dead + 0.75 * (more + side) for more in (live, snow, live + snow)}
    assert verticals(design) == pytest.approx(sorted(expected))


def test_each_variable_load_leads_in_turn_under_eurocode(make):
    design = make(SAND, load=cases(dead=1000, live=300, wind=100), criteria={"code": "ec7_da2"})
    variable = [0, 450, 450 + 90, 450 - 90, 150, -150, 150 + 315, -150 + 315]
    expected = sorted(dead + more for dead in (1350, 1000) for more in variable)
    assert verticals(design, "DA2") == pytest.approx(expected)


def test_a_dead_load_that_relieves_is_taken_as_favourable(make):
    load = {"cases": [{"kind": "dead", "vertical": v} for v in (1000, -200)]}
    assert max(verticals(make(SAND, load=load, criteria={"code": "ec7_da2"}), "DA2")) == 1150


def test_live_load_does_not_steady_a_footing(fault, qallow, saved, tmp_path):
    result = qallow("check", saved(fault("live_load_resists")), "--json").json
    assert result["sliding_safety"] == pytest.approx((100 + 18 * 1.7**2) * tan(radians(32)) / 100)
    sliding = next(each for each in result["checks"] if each["name"] == "Sliding")
    assert (result["passes"], sliding["combination"]) == (False, "Dead load alone")
    table = tmp_path / "loads.csv"
    table.write_text("Column,Dead (kN),Live (kN),My (kN m),Vx (kN)\nA1,100,200,70,100")
    (footing,) = qallow("schedule", saved(fault("live_load_resists")), table, "--json").json[
        "footings"
    ]
    assert footing["width"] == size(fault("live_load_resists")).design.footing.width
    assert (100 + 18 * footing["width"] ** 2) * tan(radians(32)) >= 150


def test_clay_that_water_can_reach_takes_two_fifths_of_its_load(fault):
    design = fault("clay_sliding")
    assert named(check(design), "Sliding").capacity == pytest.approx(0.4 * (50 + 0.6 * 18 * 1.5**2))
    sealed = check(design.edited({"criteria.sealed_base": True}))
    assert named(sealed, "Sliding").capacity == pytest.approx(100 * 1.5**2 / 1.5)


def test_a_shear_at_a_height_is_a_moment(fault):
    raised = check(fault("shear_no_moment").edited({"load.height": 1.5}))
    by_hand = check(fault("shear_no_moment").edited({"load.moment_b": 150}))
    assert raised.utilisation == by_hand.utilisation
    assert "shear_at_base" not in [each.code for each in raised.notices]


def test_its_own_weight_steadies_a_light_column(fault):
    design = fault("light_column_net")
    assert size(design).design.footing.width == 9
    assert "weight_left_out" in [each.code for each in size(design).notices]
    sized = size(design.edited({"methods.steadying_weight": True})).result
    assert sized.design.footing.width == 2.2  # 60/(40 + 27 B²) is first within B/6 there
    total = 40 + 27 * 2.2**2
    assert sized.q_applied == pytest.approx(total / (2.2 * (2.2 - 120 / total)) - 27)


@pytest.mark.parametrize(
    ("code", "weight"),
    [("allowable", 300 - 100), ("ec7_da1", 450 / 0.9 - 100), ("aashto_lrfd", 420 - 90)],
)
def test_a_case_that_lifts_sizes_the_footing_by_weight(make, code, weight):
    sized = size(make(SAND, load=cases(dead=100, wind=-300), criteria={"code": code}))
    assert sized.design.footing.width == pytest.approx(np.ceil((weight / 18) ** 0.5 / 0.05) * 0.05)
    assert max(sized.result.checks, key=lambda each: each.utilisation).name == "Uplift"


def test_water_lifts_too(make):
    design = make(SAND, 0, load=cases(dead=100, wind=-50), criteria={"code": "ec7_da1"})
    lifted = named(check(design), "Uplift")
    assert (lifted.demand, lifted.capacity) == pytest.approx((75 + 9.81 * 4, 0.9 * (100 + 72)))


def test_equ_sets_the_moments_about_the_edge_against_each_other(make):
    load = cases(dead=200, wind={"moment_b": 100, "vertical": -20})
    tipping = named(check(make(SAND, load=load, criteria={"code": "ec7_da1"})), "Overturning")
    assert (tipping.demand, tipping.capacity) == pytest.approx((1.5 * 120, 0.9 * 272))
    assert tipping.combination == "EQU: 0.9 Dead + 1.5 Wind"


def test_a_combination_that_overturns_fails_and_is_no_error(make, qallow, saved):
    design = make(SAND, load=cases(dead=50, wind={"moment_b": 900, "vertical": -400}))
    assert qallow("check", saved(design), "--json").json["verdict"] == "fails"
    assert "FAILS" in qallow("check", saved(design), "--working").out


def random_case(random, kind):
    sideways = random.normal(0, (60, 30, 25, 10)) * (random.random(4) < 0.6)
    keys = ("moment_b", "moment_l", "shear_b", "shear_l")
    vertical = random.uniform(50, 600) if kind == "dead" else random.normal(80, 150)
    return {"kind": kind, "vertical": vertical, **dict(zip(keys, sideways, strict=True))}


@pytest.mark.parametrize("code", CODES)
def test_adding_a_variable_load_never_makes_a_footing_pass(make, assert_working, code):
    random, verdicts = np.random.default_rng(CODES.index(code)), set()
    soils = [SAND, {"undrained_strength": 90, "modulus": 40_000}]
    for number in range(25):
        tables = {"footing": {"width": random.uniform(1.5, 3.5)}, "criteria": {"code": code}}
        kinds = ["dead", *random.choice(["live", "wind", "snow", "earthquake"], 3)]
        loads = [random_case(random, kind) for kind in kinds]
        soil, water = soils[number % 2], [None, 0.5, 3][number % 3]
        results = [check(make(soil, water, load={"cases": loads[:n]}, **tables)) for n in (1, 2, 4)]
        used = [each.utilisation for each in results]
        assert used[0] <= used[1] * (1 + 1e-9) and used[1] <= used[2] * (1 + 1e-9)
        verdicts |= {each.passes for each in results}
        assert_working(results[1].working)

        plain = {k: v for k, v in loads[0].items() if k not in ("kind", "vertical")}
        plain["dead"] = loads[0]["vertical"] + 150
        alone, both = (
            check(make(soil, water, load=plain | more, **tables)) for more in ({}, {"live": 200})
        )
        assert alone.utilisation <= both.utilisation * (1 + 1e-9)
    assert verdicts == {True, False}


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"load": cases(dead=100, traffic=50)}, r"cases\[2\].kind: must be 'dead', 'live', 'wind'"),
        ({"load": {"vertical": 500}, "criteria": {"code": "ec7_da1"}}, "Give dead and live"),
        ({"load": cases(live=500), "criteria": {"code": "aashto_lrfd"}}, "kind is dead"),
        ({"load": {"vertical": 500} | cases(wind=5)}, "give dead and live"),
        ({"criteria": {"factors": {"m2_fricton": 1.2}}}, "did you mean m2_friction"),
        ({"criteria": {"factors": {"m2_friction": 0.8}}}, "must be from 1"),
    ],
)
def test_bad_input_says_what_to_give(make, tables, words):
    with pytest.raises(InputError, match=words):
        check(make(SAND, **tables))


def test_a_strips_cases_are_per_length(make):
    design = make(
        SAND, footing={"shape": "strip"}, load=cases(dead="3 kip/ft") | {"height": "1 ft"}
    )
    assert (design.load.service, design.load.height) == pytest.approx((43.78, 0.3048), rel=1e-3)


def test_piles_take_every_combination_and_stay_on_a_global_factor(make, assert_working):
    piles = {"diameter": 0.6, "length": 15, "rows": 2, "columns": 2, "installation": "bored"}
    design = make(SAND, piles=piles, load=cases(dead=400, wind={"moment_b": 2000}))
    result = check_piles(design)
    assert named(result, "Uplift").combination.startswith("0.6 Dead")
    assert_working(result.working)
    coded = check_piles(design.under("ec7_da1"))
    # A code's wind is at service level already, so the piles take all of it.
    whole_wind = check_piles(design.edited({"criteria.factors": {"asd_wind": 1.0}}))
    assert coded.utilisation == whole_wind.utilisation > result.utilisation
    assert "piles_on_global_factor" in [each.code for each in coded.notices]


@pytest.mark.parametrize("code", ["allowable", "ec7_da1"])
@pytest.mark.parametrize(("kind", "count"), [("live", 4), ("live", 10), ("dead", 4)])
def test_many_cases_still_find_the_worst_moment(make, code, kind, count):
    turning = [{"kind": kind, "vertical": 10, "moment_b": 20 * (-1) ** n} for n in range(count)]
    load = {"dead": 300, "cases": [*turning, {"kind": kind, "vertical": 1}]}
    found = check(make(SAND, load=load, criteria={"code": code})).combinations
    factor = {"allowable": {"live": 1, "dead": 0}, "ec7_da1": {"live": 1.5, "dead": 0.35}}[code]
    assert max(e.actions.moment_b for e in found) == pytest.approx(10 * count * factor[kind])
    assert len({each.name for each in found}) == len(found)


def test_a_first_named_case_does_not_rescue_a_plain_load(make):
    load = {"dead": 100, "live": 20, "moment_b": 60}
    for more in ({}, cases(snow=1), cases(wind=1)):
        result = check(make(SAND, footing={"width": 2.4}, load=load | more))
        assert named(result, "Kern").utilisation == pytest.approx(6 * 60 / 120 / 2.4)


def test_a_drained_strength_never_hides_the_undrained_check(make):
    clay = {"undrained_strength": 60, "unit_weight": 19}
    tables = {
        "footing": {"width": 3.05, "depth": 2.5},
        "load": {"dead": 300, "cases": [{"kind": "wind", "moment_b": 400}]},
        "criteria": {"code": "ec7_da3"},
    }
    for soil in (clay, clay | {"friction_angle": 28}):
        assert not named(check(make(soil, 0, **tables)), "Shear").passes


def test_the_allowable_pressure_is_never_an_earthquakes(make):
    shaking = [{"kind": "earthquake", "moment_b": 480, "shear_b": 100}]
    load = {"dead": 500, "live": 100, "cases": shaking}
    result = check(make(SAND | {"modulus": 11e3}, footing={"width": 2.6}, load=load))
    assert result.q_allow == min(result.q_safe, result.q_settlement)


def test_the_seismic_case_slides_without_its_live_load(make):
    load = {"dead": 150, "live": 450, "shear_b": 90}
    result = check(make(SAND, footing={"width": 2.5}, load=load, dynamic={"kh": 0.2}))
    weight = 150 + 18 * 2.5**2 * result.design.footing.depth
    safety = weight * tan(radians(32)) / (90 + 0.2 * weight)
    assert result.seismic["sliding_safety"] == pytest.approx(safety)
    assert result.seismic["passes"] is False


def test_leaving_a_code_leaves_its_bearing_set(make):
    assert make(SAND).under("ec7_da1").under("allowable").methods.bearing == "vesic"


def test_a_live_load_that_lifts_is_accepted(make):
    assert named(check(make(SAND, load={"dead": 200} | cases(live=-300))), "Uplift").demand > 0
