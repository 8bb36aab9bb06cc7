from dataclasses import replace
from itertools import combinations

import numpy as np
import openpyxl
import pytest
from scipy.integrate import dblquad, quad

from core.design.check import check
from core.design.schedule.building import schedule
from core.design.schedule.cases import default_cases, service_loads
from core.design.schedule.distortion import distortion
from core.design.schedule.neighbours import Neighbourhood, beside_rectangle, settlement_among
from core.design.schedule.sizes import grouped
from core.design.sizing import size, with_plan
from core.files.loads import parse_loads
from core.files.project_file import project_text
from core.model.cases import Cases
from core.model.errors import InputError
from core.model.footing import Load
from core.model.project import Design
from core.settlement.response import response

PLAIN = "Column,Dead (kN),Live (kN),X (m),Y (m)\n"
REACTIONS = """Joint,Case,Step Type,FZ (kN),My (kN m)
1,Dead,,600,0
1,Live,,300,0
1,Walls,,100,0
1,EQX,,-900,50
1,1.2D+1.6L,,1320,0
1,SLS wind,Max,950,10
1,SLS wind,Min,400,-200
"""


def loads(text):
    return parse_loads(text.encode())


def on(**soil):
    layer = {"thickness": 12, "unit_weight": 18, "friction_angle": 32} | soil
    return Design.parse({"ground": {"layers": [layer]}, "footing": {"width": 2, "depth": 1}})


def point_load(r, z):
    return 3 * z**3 / (2 * np.pi * (r * r + z * z) ** 2.5)


@pytest.mark.parametrize("name", ["pad_on_sand", "sand_over_clay", "bridge_pier"])
@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"footing.shape": "circle", "footing.length": None},
        {"footing.shape": "rectangle", "footing.length": 7, "criteria.basis": "gross"},
    ],
)
def test_lone_footings_match_the_search_over_every_size(examples, name, changes):
    design = examples[name].edited(changes)
    rows = [(40, 0, 0), (250, 60, 0), (400, 30, 90), (520, 0, 0)]
    text = "".join(f"C{n},{v},{my},{vy}\n" for n, (v, my, vy) in enumerate(rows))
    result = schedule(design, loads("Column,Load (kN),My (kNm),Vy (kN)\n" + text))
    for footing, (v, my, vy) in zip(result.footings, rows, strict=True):
        expected = size(design.changed(load=Load(vertical=v, moment_b=my, shear_l=vy))).summary()
        assert (footing.width, footing.length) == (expected["width"], expected["length"])


def test_the_printed_pad(examples):
    (footing,) = schedule(examples["pad_on_sand"], loads(PLAIN + "A,1200,900,0,0")).footings
    assert (footing.width, footing.vertical, footing.passes) == (2.5, 2100, True)


def test_service_cases_are_the_default_and_envelopes_take_their_worst_moment():
    assert default_cases(loads(REACTIONS)) == ["Dead + Live + Walls", "SLS wind", "EQX"]
    service = service_loads(loads(REACTIONS), ["Dead + Live + Walls", "SLS wind"])
    assert service.actions[:, :2].tolist() == [[1000, 0], [950, 200], [400, 200]]
    assert 'Not sized on: "EQX", "1.2D+1.6L".' in service.warnings


def test_the_lightest_case_can_govern_through_its_moment():
    (footing,) = schedule(on(), loads(REACTIONS), ["Dead + Live + Walls", "SLS wind"]).footings
    assert (footing.width, footing.governs, footing.case) == (3, "kern", "SLS wind (Min)")


def test_a_factored_case_is_used_only_when_asked_for():
    factored = loads("Column,Pu (kN)\nA,900")
    with pytest.raises(InputError, match="none is plainly a service combination"):
        schedule(on(), factored)
    assert any("no service" in note for note in schedule(on(), factored, ["pu"]).warnings)


def test_uplift_sizes_the_footing_by_weight():
    result = schedule(on(), loads(REACTIONS), ["Dead + Live", "0.6 dead + 0.7EQX"])
    (footing,) = result.footings
    assert (footing.problems, footing.uplift) == ((), pytest.approx(270))
    # What 0.6 of the weight leaves over the pull keeps the moment of 35 kN m in the kern.
    widths = footing.width - np.array([0.05, 0])
    assert list(0.6 * 18 * widths**2 >= 270 + 6 * 35 / widths) == [False, True]


def test_a_column_with_no_size_has_none_and_says_why():
    design = on().edited({"sizing.max_width": 2, "sizing.max_length": 2})
    result = schedule(design, loads(PLAIN + "A,100,0,0,0\nB,9000,0,8,0\nC,-500,0,16,0"))
    assert [(f.width is None, f.passes) for f in result.footings] == [
        (False, True),
        (True, False),
        (True, False),
    ]
    assert any("Column B: No size passes. Blocked by shear" in note for note in result.warnings)


def test_grouping_gives_the_least_area():
    needed, areas = np.random.default_rng(0).integers(0, 14, 40), np.arange(1, 15) ** 2.0
    sizes = np.unique(needed)
    choices = (np.array([*some, sizes[-1]]) for some in combinations(sizes[:-1], 3))
    least = min(areas[types[np.searchsorted(types, needed)]].sum() for types in choices)
    result = grouped(needed, areas, 4)
    assert (areas[result].sum(), len(set(result))) == (least, 4)
    assert np.all(result >= needed)


@pytest.mark.parametrize(("x", "y"), [(0, 0), (1, 0.5), (3, -2)])
def test_stress_beside_a_rectangle_is_the_sum_of_point_loads(x, y):
    expected = dblquad(lambda v, u: point_load(np.hypot(u - x, v - y), 2), -1, 1, -1.5, 1.5)[0]
    assert beside_rectangle(*np.array([x, y, 2, 3, 2.0])) == pytest.approx(expected)


def test_far_neighbours_are_simplified_and_cut_off_with_little_loss():
    random = np.random.default_rng(2)
    positions = 5.0 * np.indices((30, 20)).reshape(2, -1).T + [532_000, 180_000]
    forces, sides = random.uniform(300, 1500, 600), random.uniform(2, 4, 600)
    site = Neighbourhood.of(positions, forces, 15)
    stress = site.stress(sides, sides)
    for column in (0, 310):
        x, y = (positions - positions[column]).T[..., None]
        shares = beside_rectangle(x, y, sides[:, None], sides[:, None], site.depths)
        exact = np.delete(forces / sides**2, column) @ np.delete(shares, column, axis=0)
        assert np.trapezoid(stress[column], site.depths) == pytest.approx(
            np.trapezoid(exact, site.depths), rel=0.01
        )


@pytest.mark.parametrize(
    ("soil", "strain"),
    [
        ({"modulus": 20_000}, lambda added, before: added / 20_000),
        ({"hough_index": 60}, lambda added, before: np.log10(1 + added / before) / 60),
        (
            {"compression_index": 0.2, "void_ratio": 1},
            lambda added, before: 0.1 * np.log10(1 + added / before),
        ),
    ],
)
def test_a_neighbours_settlement_against_direct_integration(soil, strain):
    cases = replace(Cases.of(on(**soil)), width=np.array([2.0]), length=np.array([2.0]))
    site = Neighbourhood.of(np.array([[0, 0], [4, 0.0]]), np.array([400, 900.0]), 11)
    stress, curve = site.stress(np.array([2, 3]), np.array([2, 3]))[:1], response(cases)

    def extra(z):
        own = 100 * beside_rectangle(0, 0, 2, 2, z)
        return strain(100 * beside_rectangle(4, 0, 3, 3, z), 18 * (1 + z) + own)

    total = settlement_among(cases, curve, np.array([100.0]), site.depths, stress)
    assert total - curve.settlement(100) == pytest.approx(1000 * quad(extra, 0, 11)[0], rel=0.003)


def test_footings_grow_for_their_neighbours_and_every_one_is_verified():
    design = on(modulus=15_000)
    text = "".join(f"C{n},{500 + 40 * n},0,{6 * (n % 4)},{6 * (n // 4)}\n" for n in range(12))
    result = schedule(design, loads(PLAIN + text), most_types=3)
    assert len(result.types) == 3
    for footing in result.footings:
        loaded = design.changed(load=Load(vertical=footing.vertical))
        alone = check(with_plan(loaded, footing.width, footing.length))
        assert footing.passes
        assert footing.settlement_alone == pytest.approx(alone.settlement)
        assert alone.settlement < footing.settlement <= 25
    assert footing.least_width > size(loaded).summary()["width"]
    excavation = sum(footing.width * footing.length for footing in result.footings)
    assert result.totals.excavation == pytest.approx(excavation)


def test_a_building_that_settles_as_a_whole_fails():
    text = "".join(f"C{n},600,0,{5 * (n % 5)},{5 * (n // 5)}\n" for n in range(25))
    middle = schedule(on(modulus=3000), loads(PLAIN + text)).footings[12]
    assert middle.settlement > 25
    assert "settlement" in middle.problems


def test_pads_that_overlap_are_joined_and_those_that_touch_are_not(examples):
    rows = "A,1200,900,0,0\nB,1200,900,2.4,2.4\nC,1200,900,-2.5,0\nD,1200,900,30,0\nE,9,0,31,0"
    result = schedule(examples["pad_on_sand"], loads(PLAIN + rows))
    assert [f.columns for f in result.footings[3:]] == [("D", "E")] * 2
    assert {"A", "B"} <= set(result.footings[0].columns)
    assert [(f.passes, f.overlaps) for f in result.footings] == [(True, ())] * 5
    touching = schedule(examples["pad_on_sand"], loads(PLAIN + "A,1200,900,0,0\nC,1200,900,-2.5,0"))
    assert [f.kind for f in touching.footings] == ["pad", "pad"]


def test_distortion_is_rotation_less_tilt():
    line, pairs = np.array([[0, 0], [3, 4], [6, 8.0]]), np.array([[0, 1], [1, 2]])
    sagging = distortion(line, np.array([10, 30, 20.0]), pairs)
    assert sagging.rotation == pytest.approx([0.004, 0.002])
    assert (sagging.tilt, *sagging.angular) == pytest.approx((0.001, 0.003, 0.003))
    assert distortion(line, np.array([10, 20, 30.0]), pairs).angular.tolist() == [0, 0]


def test_command_and_workbook(qallow, tmp_path, examples):
    project, table, output = (tmp_path / name for name in ("p.toml", "l.csv", "s.xlsx"))
    project.write_text(project_text(examples["sand_over_clay"]), encoding="utf-8")
    table.write_text(PLAIN + "=A1,300,100,0,0\nB,50,20,7,0\nC,300,100,14,0")
    result = qallow("schedule", project, table, "-o", output, "--json").json
    first, second, _ = result["footings"]
    sag = abs(first["settlement"] - second["settlement"]) / 7000
    assert result["worst_distortion"] == pytest.approx(sag)
    sheet = openpyxl.load_workbook(output)["Footings"]
    assert (sheet["A2"].value, sheet["A2"].data_type) == ("=A1", "s")
    assert (sheet["C1"].value, sheet["C2"].value) == ("B (m)", first["width"])
    assert "Type F1" in qallow("schedule", project, table).out
    refused = qallow("schedule", project, table, "--case", "Wind")
    assert (refused.status, "l.csv" in refused.err, "p.toml" in refused.err) == (2, True, False)
    assert qallow("schedule", project, table, "-o", tmp_path / "no" / "s.xlsx").status == 1


@pytest.mark.parametrize(
    ("rows", "worst"),
    [
        ("A,Dead,1000,0\nA,Live,-400,0", {"vertical": 1000}),
        ("A,Dead,300,150\nA,Live,400,0", {"dead": 300, "moment_b": 150}),
        ("A,Dead,500,0\nA,Live 1,600,0\nA,Live 2,-400,0", {"vertical": 1100}),
        ("A,Dead,0,0\nA,Live,600,0", {"vertical": 600}),
    ],
)
def test_a_live_load_that_helps_is_not_relied_on(rows, worst):
    design = on(modulus=30000, poisson_ratio=0.3)
    (footing,) = schedule(design, loads("Column,Case,FZ (kN),My (kN m)\n" + rows)).footings
    assert footing.passes
    assert footing.width == pytest.approx(
        size(design.changed(load=Load(**worst))).design.footing.width
    )


def test_uplift_that_the_sum_hides_is_sized_for():
    table = "Column,Dead (kN),Live (kN),Wind (kN)\nA,-100,400,0\nB,100,50,-400\nC,500,50,-400"
    result = schedule(on(), loads(table))
    assert [footing.uplift for footing in result.footings] == pytest.approx([100, 180, 0])
    assert [(f.passes, f.governs) for f in result.footings[:2]] == [(True, "uplift")] * 2
    unasked = schedule(on(), loads(table), ["Dead + Live"])
    assert any("at columns B: check" in text for text in unasked.warnings)
