import math

import numpy as np
import pytest

from core.charts.reinforcement import reinforcement_plan, reinforcement_section
from core.design.concrete.reinforce import reinforce
from core.model.about import DATA
from core.model.errors import InputError
from core.model.units import Units

ACI = {"concrete__code": "aci318", "concrete__strength": 28, "concrete__steel_yield": 420}
STRIP = {
    "footing__shape": "strip",
    "load__dead": 300,
    "load__live": 200,
    "concrete__column_l": None,
}
RECTANGLE = {"footing__shape": "rectangle", "footing__width": 3, "footing__length": 4.5}


def named(result, name):
    return next(check for check in result.checks if check.name == name)


def warned(result, words):
    return any(words in warning for warning in result.warnings)


def test_command_gives_the_worked_pad(qallow):
    file = DATA / "examples" / "pad_on_sand.toml"
    result = qallow("reinforce", file, "--json").json
    assert (result["effective_depth"], result["thickness"], result["bars"]) == (0.55, 0.65, 15)
    assert result["steel_area"] == pytest.approx(4441, abs=0.5)
    assert result["steel_mass"] == pytest.approx(30 * 2.35 * 2.466, rel=1e-3)
    assert result["passes"] is True
    assert [each["code"] for each in result["notices"]] == ["superseded_code"]
    assert "15 Ø20 mm at 166 mm" in qallow("reinforce", file, "--working").out


def test_command_names_a_missing_table(qallow):
    outcome = qallow("reinforce", DATA / "examples" / "bridge_pier.toml")
    assert outcome.status == 2
    assert "bridge_pier.toml: concrete: is missing" in outcome.err


@pytest.mark.parametrize(("depth", "passes"), [(0.546, False), (0.548, True)])
def test_a_given_thickness_is_checked_and_kept(pad, depth, passes):
    result = reinforce(pad(footing__thickness=depth + 0.095))
    assert result.effective_depth == pytest.approx(depth)
    assert result.passes is passes
    assert warned(result, "Thicken") is not passes


@pytest.mark.parametrize(("dead", "live", "factored"), [(1000, 100, 1400), (1000, 500, 2000)])
def test_aci_takes_the_worse_combination(pad, dead, live, factored):
    assert reinforce(pad(**ACI, load__dead=dead, load__live=live)).slab.load == factored


@pytest.mark.parametrize(("code", "factor"), [("aci318", 1.6), ("mabhas9", 1.5)])
def test_an_unsplit_load_is_all_live(pad, code, factor):
    result = reinforce(pad(concrete__code=code, load={"vertical": 1000}))
    assert result.slab.load == pytest.approx(1000 * factor)
    assert warned(result, f"factor of {factor}")


def test_strip_by_hand(pad):
    # 675 kN/m on 2.5 m is 270 kPa; 270 (1.025 - d) = 550 d gives d = 0.338 m.
    result = reinforce(pad(**STRIP))
    assert (result.thickness, result.effective_depth) == (0.45, 0.36)
    assert named(result, "Bending along B").demand == pytest.approx(270 * 1.025**2 / 2)
    assert result.steel_area == pytest.approx(1633, abs=1)
    assert (result.bars, result.along_b.text()) == (6, "Ø20 mm at 167 mm")
    assert result.along_l.required == pytest.approx(0.002 * 2500 * 450)
    assert "Punching shear" not in [check.name for check in result.checks]


def test_moment_by_hand(pad):
    # e = 0.2 m: 674.9 kPa at the edge, 495.4 at the face and 609.2 at d = 0.65 m from it.
    result = reinforce(pad(load__moment_l=-420, footing__thickness=0.745))
    moment = 2.5 * 1.025**2 * (2 * 674.88 + 495.4) / 6
    assert named(result, "Bending along L").demand == pytest.approx(moment, rel=1e-4)
    assert named(result, "Bending along B").demand == pytest.approx(598.9, rel=1e-4)
    shear = 2.5 * 0.375 * (674.88 + 609.2) / 2
    assert named(result, "One-way shear along L").demand == pytest.approx(shear, rel=1e-4)
    # A square perimeter of side b has J/c = b d (4 b)/3 + d^3/3, and takes 0.4 of the moment.
    modulus = 1.1 * 0.65 * 4.4 / 3 + 0.65**3 / 3
    stress = (2850 - 456 * 1.21) / (4.4 * 0.65) + 0.4 * 570 / modulus
    assert named(result, "Punching shear").demand == pytest.approx(stress * 4.4 * 0.65)
    assert result.heavier is result.along_l


def test_past_the_kern_the_toe_takes_the_whole_load(pad):
    # e = 0.95 m leaves 0.9 m in contact, all of it beyond the column's face.
    result = reinforce(pad(load__moment_b=0.95 * 2100))
    assert named(result, "Bending along B").demand == pytest.approx(2850 * (0.95 - 0.225))
    assert warned(result, "top steel")


def test_aci_strengths_against_the_inch_pound_code(pad):
    result = reinforce(pad(**ACI, footing__thickness=0.695, concrete__column_l=1.35))
    psi = 6.894757e-3
    root = math.sqrt(28 / psi) * psi
    ratio = result.along_b.required / (2500 * 600)
    one_way = 0.75 * 8 * ratio ** (1 / 3) * root * 2500 * 0.6
    assert named(result, "One-way shear along B").capacity == pytest.approx(one_way, rel=1e-3)
    punching = 0.75 * (2 + 4 / 3) * root * 6000 * 0.6
    assert named(result, "Punching shear").capacity == pytest.approx(punching, rel=1e-3)
    development = 0.075 * 420 / psi / math.sqrt(28 / psi) / 2.5 * 20
    assert result.along_b.development == pytest.approx(development, rel=1e-3)
    most = 0.85 * 0.85 * 28 / 420 * 0.003 / (0.003 + 0.0051) * 2500 * 600
    assert named(result, "Most steel along B").capacity == pytest.approx(most)
    bearing = 0.65 * 0.85 * 28 * 450 * 1.35 * 2.5 / 1.35
    assert named(result, "Bearing on the footing").capacity == pytest.approx(bearing)


@pytest.mark.parametrize("bar", [12, 20, 32])
def test_the_steel_required_is_enough_for_one_way_shear(pad, bar):
    # Large bars at the widest spacing give far more steel than a wall footing needs.
    wall = {"footing__shape": "strip", "load__dead": 500, "load__live": 0}
    result = reinforce(pad(**ACI, **wall, concrete__bar_diameter=bar))
    d = result.effective_depth
    capacity = 0.75 * 0.664 * (result.steel_area / (1e6 * d)) ** (1 / 3) * math.sqrt(28) * 1000 * d
    assert capacity >= 1.4 * 500 / 2.5 * (1.025 - d)


def test_short_bars_crowd_into_the_central_band(pad):
    result = reinforce(pad(**RECTANGLE, concrete__bar_diameter=16, concrete__column_l=1.5))
    bars, bending = result.along_b, result.strength.cantilevers[0].bending_steel
    assert bars.end_bars > 0
    assert np.sum(abs(bars.positions) < 1.5) * 201.06 >= 0.8 * bending
    assert bars.positions[-1] == pytest.approx(2.25 - 0.083)


def test_turning_the_footing_turns_the_bars(pad):
    first = reinforce(pad(**RECTANGLE, concrete__column_l=0.7, load__moment_l=500))
    turned = RECTANGLE | {"footing__width": 4.5, "footing__length": 3}
    second = reinforce(pad(**turned, concrete__column_b=0.7, load__moment_b=500))
    assert first.thickness == second.thickness
    assert first.along_b.text() == second.along_l.text()
    assert first.along_l.required == pytest.approx(second.along_b.required)


def test_short_overhangs_get_hooks_and_then_fail(pad):
    light = ACI | {"load__dead": 200, "load__live": 100}
    hooked = reinforce(pad(**light, footing__width=1.5))
    assert hooked.along_b.hooked
    assert hooked.passes
    assert hooked.along_b.development == pytest.approx(334.4, abs=0.1)
    short = reinforce(pad(**light, footing__width=1.0))
    assert not short.passes
    assert warned(short, "smaller bars")


@pytest.mark.parametrize(
    ("changes", "name", "remedy"),
    [
        ({"concrete__bar_diameter": 10}, "Least bar spacing", "larger bars"),
        (
            {"concrete__column_b": 0.25, "concrete__column_l": 0.25},
            "Bearing on the footing",
            "pedestal",
        ),
        ({"footing__thickness": 0.2}, "Bending along B", "Thicken"),
        ({"footing__thickness": 0.28}, "Most steel along B", "Thicken"),
    ],
)
def test_each_failure_has_its_remedy(pad, assert_working, changes, name, remedy):
    result = reinforce(pad(**changes))
    assert not named(result, name).passes
    assert not result.passes
    assert warned(result, remedy)
    assert_working(result.working)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"footing__shape": "circle"}, "footing.shape"),
        ({"concrete__column_l": 3}, "concrete.column_l"),
        ({"footing__thickness": 0.1}, "footing.thickness"),
        ({"load__moment_b": 3000}, "load.moment_b"),
        ({"load__dead": 1e9, "footing__width": 60}, "load"),
        ({"load": None}, "load"),
    ],
)
def test_refusals_name_the_field(pad, changes, field):
    with pytest.raises(InputError) as error:
        reinforce(pad(**changes))
    assert error.value.field == field


def random_changes(random):
    shape = str(random.choice(["square", "rectangle", "strip"]))
    width = random.uniform(0.8, 6)
    length = {"square": width, "rectangle": random.uniform(0.8, 8), "strip": 1}[shape]
    load = random.uniform(50, 500) * width * length
    e_b, e_l = random.uniform(-0.4, 0.4, 2) * random.choice([0, 0.3, 1], 2)
    return {
        "footing": {"shape": shape, "width": width, "depth": 1.5}
        | ({"length": length} if shape == "rectangle" else {}),
        "load": {
            "dead": 0.6 * load,
            "live": 0.4 * load,
            "moment_b": e_b * width * load,
            "moment_l": e_l * length * load * (shape != "strip"),
        },
        "concrete": {
            "code": str(random.choice(["aci318", "mabhas9"])),
            "strength": random.uniform(20, 80),
            "steel_yield": random.uniform(280, 700),
            "column_b": random.uniform(0.25, 0.8),
            "column_l": random.uniform(0.25, 0.8),
            "bar_diameter": float(random.choice([12, 16, 20, 25, 32])),
        },
    }


def test_random_footings_are_least_and_show_true_working(pad, assert_working):
    random = np.random.default_rng(1)
    for _ in range(150):
        design = pad(**random_changes(random))
        result = reinforce(design)
        assert_working(result.working)
        assert all(check.passes for check in result.strength.checks)
        for bars in (result.along_b, result.along_l):
            assert bars.provided >= bars.required
            assert np.diff(bars.positions).max() <= 0.45 + 1e-9
        if result.thickness > 0.25:
            thinner = reinforce(design.edited({"footing.thickness": result.thickness - 0.05}))
            assert not all(check.passes for check in thinner.strength.checks)


@pytest.mark.parametrize("changes", [{}, STRIP, RECTANGLE])
def test_drawings_are_to_scale_and_hold_every_bar(pad, changes):
    result = reinforce(pad(**changes))
    plan, section = (
        draw(result, Units("US")).to_dict() for draw in (reinforcement_plan, reinforcement_section)
    )
    for drawing in (plan, section):
        x, y = (np.ptp(drawing["layer"][0]["encoding"][axis]["scale"]["domain"]) for axis in "xy")
        assert drawing["width"] / x == pytest.approx(drawing["height"] / y, rel=0.01)
    parts = [row.get("Part") for rows in plan["datasets"].values() for row in rows]
    assert parts.count("Bars along B") == result.along_b.count
    assert parts.count("Bars along L") == result.along_l.count
