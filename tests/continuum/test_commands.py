import csv

import numpy as np
import pytest
from pytest import approx

from core.design.dynamic.vertical_stress import vertical_stress
from core.model.about import DATA
from core.model.errors import InputError
from core.model.motion import Motion
from core.model.units import SI
from core.report.calculation import calculation_document
from core.report.document import Document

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


@pytest.fixture
def reported(qallow, saved, tmp_path, monkeypatch):
    """What the report of a project under a short record says, before it is typeset."""
    monkeypatch.setattr(Document, "pdf", lambda document: repr(document.items).encode())
    monkeypatch.setattr(Document, "figure", lambda document, caption, *_: document.note(caption))
    record, output = tmp_path / "jolt.txt", tmp_path / "a.pdf"
    record.write_text("0 0\n0.1 0.12\n0.2 -0.05\n0.3 0\n", encoding="utf-8")

    def report(project, *options):
        options = "--record", record, "--direction", "vertical", *options
        assert qallow("report", saved(project), "-o", output, *options).status == 0
        return output.read_text(encoding="utf-8")

    return report


def test_a_report_takes_the_model_and_the_records_place(reported, examples, short):
    project = examples["bridge_piles"].changed(
        ground=short.ground, piles=short.piles, load=short.load
    )
    text = reported(project, "--model", "continuum", "--applied", "outcrop", "--rock-speed", 900)
    assert all(words in text for words in ("Axisymmetric", "outcropping rock", "900 m/s"))
    assert "Slip caps" not in text


def test_a_footings_report_takes_its_vertical_shaking(reported, disc):
    text = reported(disc(thickness=8, load={"vertical": 100}), "--applied", "surface")
    assert all(words in text for words in ("Vertical shaking", "ground surface", "Damping β"))


def test_a_report_refuses_another_footings_shaking(disc):
    shaken = vertical_stress(disc(thickness=5), Motion("jolt", 0.1, np.array([0, 0.1, 0])))
    with pytest.raises(InputError, match="own footing"):
        calculation_document(disc(thickness=6), SI, shaking=shaken)


def test_options_for_a_footing_are_not_taken_for_the_piles(qallow, tmp_path):
    strip = DATA / "examples" / "two_clays.toml"  # refused for its ground, before any solving
    report = "-o", tmp_path / "a.pdf", "--direction", "vertical", "--bounds"
    assert "modulus" in qallow("report", strip, *report).err
    assert "the piles have one of their own" in qallow("report", BRIDGE, *report).err
    options = "--frequencies", "0", "--model", "winkler", "--contact", "smooth"
    assert "contact is a footing's" in qallow("impedance", BRIDGE, *options).out
