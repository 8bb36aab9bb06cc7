"""What goes to the drawing office: the plan, the workbook and the report."""

import io
from dataclasses import replace

import ezdxf
import numpy as np
import openpyxl
import pytest

from core.design.schedule.building import schedule
from core.design.schemes.compare import schemes
from core.files.loads import parse_loads
from core.model.errors import InputError
from core.model.units import Units
from core.report.exports import exported

SAND = {"friction_angle": 34, "modulus": 50_000, "poisson_ratio": 0.3}
LOADS = """Column,Dead (kN),Live (kN),X (m),Y (m)
A,600,200,0,0
B,900,300,6,0
C,900,300,14,0
D,900,300,14.8,0
"""


@pytest.fixture(scope="module")
def result(make):
    return schemes(make(SAND), parse_loads(LOADS.encode()), boundary=(-0.2, -8, 25, 8))


def drawn(result, system="SI"):
    return ezdxf.read(io.StringIO(exported(result, ".dxf", Units(system)).decode()))


def boxes(document, layer):
    lines = document.modelspace().query(f'LWPOLYLINE[layer=="{layer}"]')
    corners = [np.array(each.get_points("xy")) for each in lines]
    return np.array([[*each.mean(axis=0), *np.ptp(each, axis=0)] for each in corners])


@pytest.mark.parametrize(("system", "metres", "unit"), [("SI", 1, 6), ("US", 0.3048, 2)])
def test_the_plan_reads_back_to_scale(result, system, metres, unit):
    document, rows = drawn(result.schedule, system), result.schedule.footings
    assert (document.units, document.audit().has_errors) == (unit, False)
    plans = [(row.centre_x, row.centre_y, row.width, row.length) for row in rows[:3]]
    assert metres * boxes(document, "FOOTINGS") == pytest.approx(np.array(plans))
    assert metres * boxes(document, "COLUMNS")[:, 0] == pytest.approx([0, 6, 14, 14.8])
    assert metres * boxes(document, "BOUNDARY")[0] == pytest.approx([12.4, 0, 25.2, 16])
    assert metres * boxes(document, "STRAPS")[0, :3] == pytest.approx([3, 0, 6])
    marks = {each.dxf.text for each in document.modelspace().query('TEXT[layer=="MARKS"]')}
    assert marks == {*"ABCD", "S1", "F1", "C1"}


def test_the_plan_is_of_the_chosen_scheme(result):
    raft = boxes(drawn(replace(result, asked="raft")), "FOOTINGS")
    assert raft == pytest.approx(np.array([result.raft.plan[:4]]))
    piles = drawn(replace(result, asked="piles")).modelspace().query('CIRCLE[layer=="PILES"]')
    assert len(piles) == result.piles.count > 0


def test_no_plan_without_coordinates(make):
    with pytest.raises(InputError, match="no X and Y"):
        exported(schedule(make(SAND), parse_loads(b"Column,Dead (kN)\nA,500")), ".dxf")


@pytest.mark.parametrize(
    ("asked", "sheet"), [("pads", "Straps"), ("raft", "Raft"), ("piles", "Pile caps")]
)
def test_the_workbook_has_the_comparison_and_the_chosen_scheme(result, asked, sheet):
    content = exported(replace(result, asked=asked), ".xlsx", Units("US"))
    book = openpyxl.load_workbook(io.BytesIO(content))
    head, *rows = book["Comparison"].values
    table = dict(zip(head, zip(*rows, strict=True), strict=True))
    assert table["Cost"] == pytest.approx([each.cost for each in result.every])
    assert table["Settlement (in)"] == pytest.approx([e.settlement / 25.4 for e in result.every])
    assert table["Scheme"][table["Chosen"].index("Yes")].lower() == asked
    assert book[sheet].max_row > 1


def test_the_report_has_the_comparison_and_the_chosen_scheme(result, pdf_text):
    text = pdf_text(exported(result, ".pdf"))
    costs = [f"{each.cost:,.0f}" for each in result.every]
    parts = ["Chosen: pads", "Alternative: raft", "Strap to column B", "Punching at column D"]
    assert [each for each in (*costs, *parts, "is an allowance") if each not in text] == []
