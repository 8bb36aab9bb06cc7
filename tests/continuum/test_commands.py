import csv

import pytest
from pytest import approx

from core.model.about import DATA

BRIDGE, PAD = (DATA / "examples" / f"{name}.toml" for name in ("bridge_piles", "office_pad"))


def rows_of(path):
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_impedance_keeps_the_order_asked_for(qallow):
    rows = qallow("impedance", BRIDGE, "--frequencies", "5,0,5", "--model", "winkler", "--json")
    rows = rows.json["rows"]
    assert [row["frequency"] for row in rows] == [5, 0, 5] and rows[0] == rows[2]
    assert rows[1]["vertical"] == approx([4 * 434.5e3 * 0.476, 0], rel=0.005)


def test_a_footings_springs_and_field(qallow, saved, disc, tmp_path):
    options = "--frequencies", "0", "--field", tmp_path / "field.csv"
    outcome = qallow("impedance", saved(disc(thickness=30)), *options)
    assert all(words in outcome.out for words in ("Continuum", "Simple springs", "Torsion"))
    first = rows_of(tmp_path / "field.csv")[0]
    assert float(first["vertical_stress"]) == approx(50 / 3.1416, rel=0.03)


def test_push(qallow):
    found = qallow("push", BRIDGE, "--model", "winkler", "--load", 4000, "--json").json
    assert found["pull"]["movement"] is None and found["push"]["movement"] > 4000 / 828
    assert "beyond the ultimate" in qallow("push", BRIDGE, "--model", "winkler", "--load", 4e3).out


def test_the_springs_of_a_shaking(qallow, tmp_path):
    options = "--springs", tmp_path / "springs.csv", "--applied", "outcrop", "--json"
    found = qallow("shake", BRIDGE, *options).json
    written = [float(row["lateral_spring"]) for row in rows_of(tmp_path / "springs.csv")]
    assert (found["applied"], written) == ("outcrop", found["springs"]["lateral_spring"])


def test_vertical_stress(qallow):
    found = qallow("dynamic", PAD, "--record", DATA / "el_centro_vertical.csv", "--json").json
    first, *_, last = found["vertical_stress"]
    assert (first["depth"], first["static"]) == approx((0, 1.2 * 18))
    assert first["with_footing"] > 2 * first["free_field"]
    assert last["with_footing"] == approx(last["free_field"], rel=0.1)
    assert "vertical_stress" not in qallow("dynamic", PAD, "--json").json


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("impedance", BRIDGE, "--frequencies", "2 5"), "with commas"),
        (("impedance", BRIDGE, "--frequencies", "-1"), "from 0 to 200"),
        (("impedance", BRIDGE, "--frequencies", "nan"), "from 0 to 200"),
        (("impedance", BRIDGE, "--frequencies", "190"), "too short to mesh"),
        (("push", PAD), "piles: is missing"),
        (("push", BRIDGE, "--load", "-1"), "--load"),
        (("shake", BRIDGE, "--model", "continuum", "--springs", "x.csv"), "has none"),
        (("shake", BRIDGE, "--rock-speed", "5"), "from 100 to 5000"),
        (("dynamic", PAD, "--peak", "0.2"), "--record"),
    ],
)
def test_bad_input(qallow, arguments, words):
    outcome = qallow(*arguments)
    assert (outcome.status, words in outcome.err) == (2, True)
