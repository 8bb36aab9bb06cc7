import numpy as np
import pytest
from pytest import approx

from core.model.about import DATA

BRIDGE = DATA / "examples" / "bridge_piles.toml"


@pytest.fixture
def edited(tmp_path):
    def write(old, new):
        path = tmp_path / "piles.toml"
        path.write_text(BRIDGE.read_text().replace(old, new), encoding="utf-8")
        return path

    return write


def test_pile(qallow):
    result = qallow("pile", BRIDGE, "--json").json
    expected = {"tip": 499.2, "shaft": 706.9, "ultimate": 1206.1, "allowable": 301.5}
    expected |= {"uplift_ultimate": 923.3, "uplift_allowable": 230.8, "group_ultimate": 4824.3}
    assert {key: result[key] for key in expected} == approx(expected, rel=5e-4)
    assert result["passes"] is False
    assert "exceeds the allowable" in result["warnings"][0]
    assert "too high for undrained clay" in result["warnings"][1]
    assert "Skempton" in qallow("pile", BRIDGE, "--working").out


def test_pile_finds_the_least_number(qallow, edited):
    # Four piles allow 1206 kN, and would carry 1000 kN and a cap of 248 kN.
    file = edited("[load]\nvertical = 1700", "cap_thickness = 1\n[load]\nvertical = 1000")
    result = qallow("pile", file, "--least", "number", "--json").json
    assert (result["rows"] * result["columns"], result["passes"]) == (6, True)


def test_sizes_carry_units(qallow, edited):
    result = qallow("pile", edited("diameter = 0.75", 'diameter = "750 mm"'), "--json").json
    assert result["shaft"] == approx(706.9, rel=1e-4)


@pytest.mark.parametrize(
    ("command", "old", "new", "field"),
    [
        ("pile", "spacing = 2.5", "spacing = 0.5", "piles.spacing"),
        ("pile", "rows = 2", "rows = 1.5", "piles.rows"),
        ("pile", "21e6", "21000", "piles.modulus"),
        ("pile", "undrained_strength = 10", "", "ground.layers[1].undrained_strength"),
        ("shake", "modulus = 40000", "", "ground.layers[1].modulus"),
        ("shake", "length = 30", "length = 60", "piles.length"),
        ("shake", "rows = 2", "pier_height = 5", "piles.pier_period"),
        ("shake", "1700", "9000", "load.vertical"),
    ],
)
def test_bad_input(qallow, edited, command, old, new, field):
    outcome = qallow(command, edited(old, new))
    assert outcome.status == 2
    assert f"piles.toml: {field}: " in outcome.err


@pytest.mark.parametrize("command", ["pile", "shake"])
def test_no_piles(qallow, command):
    outcome = qallow(command, DATA / "examples" / "pad_on_sand.toml")
    assert (outcome.status, "piles: is missing" in outcome.err) == (2, True)


def test_shake_a_slow_record_gives_the_static_movement_of_the_ground(qallow, tmp_path):
    times = np.arange(0, 16.01, 0.1)
    record = tmp_path / "slow.txt"
    np.savetxt(record, np.c_[times, np.sin(np.pi * times / 16) ** 2])
    options = "--record", record, "--peak", 0.01, "--direction", "vertical", "--json"
    tied = qallow("shake", BRIDGE, *options).json["variants"]["tied"]
    # The soil beside the piles moves by 0.01 γ (H² − z²) / 2M: 4.7 mm at the head, 3 mm at the tip.
    assert 3 < tied["peak_displacement"] < 4.7


def test_shake_summary(qallow):
    outcome = qallow("shake", BRIDGE)
    assert outcome.status == 0
    for words in (
        "Winkler",
        "not a three-dimensional",
        "coarse",
        "damped",
        "exceeds the allowable",
    ):
        assert words in outcome.out


def test_shake_names_a_bad_record(qallow, tmp_path):
    outcome = qallow("shake", BRIDGE, "--record", tmp_path / "absent.AT2")
    assert (outcome.status, "absent.AT2" in outcome.err) == (2, True)
    assert qallow("shake", BRIDGE, "--peak", -1).status == 2
    assert (
        qallow("shake", BRIDGE, "--record", DATA / "el_centro_vertical.csv", "--unit", "x").status
        == 2
    )
