"""Each design basis through the commands, the charts, the schedule and the reports."""

from math import pi

import numpy as np
import pytest

from core.api import calculation_report, check, compare, quote, size, under_every_basis
from core.design.curves import exact_curves
from core.design.schedule.building import schedule
from core.files.loads import parse_loads
from core.report.pdf import schedule_report
from core.tables.quick_sizing import estimates
from core.validation.codes import eurocode_pad, lrfd_pier

SAND = {"friction_angle": 33, "modulus": 60_000, "poisson_ratio": 0.3}
CODES = ["ec7_da1", "ec7_da2", "ec7_da2_star", "ec7_da3", "aashto_lrfd"]
WIND = {"name": "Wind", "kind": "wind", "vertical": -150, "moment_b": 120, "shear_b": 40}
TABLE = (
    "Column,Case,FZ (kN),My (kN m),FX (kN)\nA,Dead,500,0,0\nA,Live,250,0,0\nA,Wind,-150,120,40\n"
)


@pytest.mark.parametrize(
    ("code", "used"), [("ec7_da1", 0.968), ("ec7_da2", 0.751), ("ec7_da3", 1.229)]
)
def test_bond_and_harris_through_the_command(qallow, saved, code, used):
    result = qallow("check", saved(eurocode_pad(code)), "--json").json
    assert (result["utilisation"], result["passes"]) == (pytest.approx(used, abs=5e-4), used < 1)
    assert result["combinations"][0]["vertical"] == pytest.approx(1818.3, abs=0.05)
    assert result["q_allow"] is None


def test_the_pier_through_the_command(qallow, saved):
    rows = qallow("check", saved(lrfd_pier()), "--json").json["combinations"]
    assert (rows[0]["vertical"], rows[0]["utilisation"]) == pytest.approx(
        (10_922.5, 475.4 / (0.35 * 3863)), rel=1e-3
    )


def test_a_national_annex_replaces_a_factor(assert_working):
    result = check(eurocode_pad("ec7_da2").edited({"criteria.factors": {"r2_bearing": 1.2}}))
    assert result.q_safe == pytest.approx(903.5 / 1.2, rel=1e-4)
    shown = {step.label: (step.value, step.source) for step in result.working[0].steps}
    assert shown["R2: bearing"] == (1.2, "the project's own")
    assert_working(result.working)


def test_aashto_on_clay_and_its_depth_and_water_factors(make):
    lrfd = {"criteria": {"code": "aashto_lrfd"}}
    clay = check(make({"undrained_strength": 80}, **lrfd))
    assert clay.q_safe == pytest.approx(0.5 * (80 * (pi + 2) * 1.2 + 18))
    strip = {"footing": {"shape": "strip"}} | lrfd
    depth = 1 + 2 * 0.57735 * 0.25 * np.arctan(0.5)
    sand = {"friction_angle": 30}
    for water, shares in ((0, (0.5, 0.5)), (1, (1, 0.5)), (2.5, (1, 0.75)), (4, (1, 1))):
        expected = 18 * 18.401 * depth * shares[0] + 18 * 22.402 * shares[1]
        assert check(make(sand, water, **strip)).q_safe == pytest.approx(0.45 * expected, rel=1e-4)
    covered = check(make([{"friction_angle": 25, "thickness": 1}, sand], **strip))
    assert covered.q_ult == pytest.approx(18 * 18.401 + 18 * 22.402, rel=1e-4)


@pytest.mark.parametrize("code", CODES)
def test_every_way_of_sizing_agrees(make, code):
    load = {"dead": 500, "live": 250, "cases": [WIND]}
    design = make(SAND, 2, load=load, criteria={"code": code})
    width = size(design).design.footing.width
    assert not check(design.edited({"footing.width": width - 0.05})).passes
    assert estimates(design)[0].design.footing.width == width
    (footing,) = schedule(design, parse_loads(TABLE.encode())).footings
    assert (footing.width, footing.passes) == (width, True)


@pytest.mark.parametrize("code", CODES)
def test_the_chart_from_the_tables_is_the_engines_and_has_no_envelope(
    make, tables, qallow, saved, code
):
    design = make(SAND | {"thickness": 11}, criteria={"code": code})
    exact = check(design)
    (row,) = qallow("chart", saved(design), "--widths", "2", "--json").json["rows"]
    for found in (row, qallow("lookup", saved(design), "--json").json):
        assert min(found["resistances"].values()) == pytest.approx(exact.q_safe, rel=0.01)
        assert found["q_settlement"] == pytest.approx(exact.q_settlement, rel=0.01)
        assert found["q_allow"] is None
    assert len(exact_curves(design).resistances) == 1 + (code == "ec7_da1")
    assert 0.9 * exact.q_safe < quote(design).pressure <= exact.q_safe


def test_combinations_that_arrive_factored_serve_the_checks_that_want_them(make):
    design = make(SAND, criteria={"code": "ec7_da2"}, methods={"settlement": []})
    arrived = parse_loads(b"Column,Case,FZ (kN)\nA,SLS,1250\nA,1.35G+1.5Q,1755")
    (footing,) = schedule(design, arrived).footings
    by_cases = size(design.edited({"load": {"dead": 800, "live": 450}}))
    assert (footing.width, footing.vertical) == (by_cases.design.footing.width, 1755)

    plain = make(SAND, concrete={})
    light, heavy = (
        schedule(plain, parse_loads(f"Column,Case,FZ (kN)\nA,SLS,1250\nA,ULS,{v}".encode())).types[
            0
        ]
        for v in (1500, 3000)
    )
    assert light.width == heavy.width and light.each.thickness < heavy.each.thickness


def test_a_seismic_combination_takes_the_seismic_safety_factor(make):
    design = make({"friction_angle": 33})
    loads = parse_loads(b"Column,Case,FZ (kN)\nA,G+Q,600\nA,G+0.3Q+EQX,2400")
    (footing,) = schedule(design, loads).footings
    by_hand = size(design.edited({"load.vertical": 2400, "criteria.safety_factor": 2}))
    assert (footing.width, footing.case) == (by_hand.design.footing.width, "G+0.3Q+EQX")


def test_one_column_under_every_basis(examples):
    outcomes = compare(under_every_basis(examples["office_pad"])).outcomes
    assert [each.design.methods.bearing for each in outcomes] == ["vesic", *["ec7"] * 4, "aashto"]
    assert all(each.passes and 0.85 < each.utilisation <= 1 for each in outcomes)


def test_reports_show_the_factors_and_the_combinations(make, pdf_text):
    design = make(SAND, load={"dead": 500, "cases": [WIND]}, criteria={"code": "ec7_da1"})
    scheduled = schedule(design, parse_loads(TABLE.encode()))
    for pdf in (
        calculation_report(design.edited({"concrete.code": "ec2"})),
        schedule_report(scheduled),
    ):
        text = pdf_text(pdf)
        for words in ("EN 1997-1:2004", "M2: tan", "DA1-2: Dead", "EQU: 0.9 Dead"):
            assert words in text
        assert "Safety factor FS" not in text and "llowable pressure" not in text
