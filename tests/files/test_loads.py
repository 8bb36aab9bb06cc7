import io

import numpy as np
import pytest
import xlsxwriter

from core.files.case_names import case_kind
from core.files.loads import parse_loads, read_loads
from core.files.project_file import project_text, read_project
from core.model.about import DATA
from core.model.errors import InputError
from core.model.job import Building
from core.model.notices import has_danger


def vertical(text, case="Dead"):
    loads = parse_loads(text.encode())
    return next(c for c in loads.cases if c.name == case).actions[0, :, 0].tolist()


def book(**sheets):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as workbook:
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return content.getvalue()


def test_plain_table_with_moments_shears_and_coordinates():
    loads = parse_loads(
        b"Column,Dead (kN),Live (kN),Mx (kN m),My (kNm),Vx (kN),X (mm),Y (mm)\n"
        b"A,100,50,7,9,3,6000,4000\nB,200,80,,,,0,0\n"
    )
    dead, live, shared = loads.cases
    assert (dead.kind, live.kind) == ("dead", "live")
    assert shared.actions[0].tolist() == [[0, 9, 7, 3, 0], [0] * 5]
    assert loads.positions.tolist() == [[6, 4], [0, 0]]
    assert loads.warnings == ()


def test_moments_of_a_named_case():
    loads = parse_loads(b"Col,Dead load (kN),Mx dead (kNm),Live (kN),Live My (kNm)\nA,100,5,50,7")
    assert [case.actions[0, 0].tolist() for case in loads.cases] == [
        [100, 0, 5, 0, 0],
        [50, 7, 0, 0, 0],
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Column,Dead (kip)\nA,100", 444.822),
        ("Column,Dead [tonf]\nA,100", 980.665),
        ("Column,Dead_MN\nA,2", 2000),
        ("Column,Dead\n,kips\nA,100", 444.822),
        ("Column,Dead\nA,100 kip", 444.822),
        ("Column,Dead,Live (kip)\nA,100,5", 444.822),
        ('Column,Dead (kN)\nA,"1,200"', 1200),
        ('Column,Dead (kN)\nA,"1,200.5"', 1200.5),
        ("Column;Dead (kN)\nA;1.200,5", 1200.5),
        ("Column;Dead (kN)\nA;1 200,5", 1200.5),
        ("Column;Dead (kN);Live (kN)\nA;1.200;10,5", 1200),
        ("Column;Dead (kN);Live (kN)\nA;1,200;10,5", 1.2),
        ("Column;Dead (kN);Live (kN)\nA;574,271;29,896", 574.271),
        ("Column,Dead (kN)\nA,۱۲۰۰/۵", 1200.5),
        ("Column,Dead (kN)\nA,１２００．５", 1200.5),
        ("Column,Dead (kN)\nA,(12.5)", -12.5),
        ("sep=;\nColumn;Dead (kN)\nA;7", 7),
    ],
)
def test_numbers_and_units(text, expected):
    assert vertical(text) == pytest.approx([expected], rel=1e-5)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Column;Dead (kN)\nA;1,200", r'row 2, column "Dead \(kN\)": could be 1.2 or 1200'),
        ("Column;Dead (kN)\nA;1.200", "could be 1.2 or 1200"),
        ("Column,Dead (kN),Live (kN)\nA,100,5,50,2", "row 2: has more cells"),
        ("Column,Dead (kN),Live (kN)\n\nA,100,", r'row 3, column "Live \(kN\)": is blank'),
        ("Column,Dead (kN)\nA,abc", '"abc" is not a usable number'),
        ("Column,Dead (kN)\nA,1e999", "not a usable number"),
        ("Column,Dead (kN)\nA,1\nA,2", 'row 3: column "A" is also in row 2'),
        ("Column,Dead (kN)\n,1", "needs its column's name"),
        ("Column,Dead (tons)\nA,1", '"tons" is not a unit of force'),
        ("Column,Dead (kN),Live (m)\nA,1,2", '"m" is not a unit of force'),
        ("Column,Dead (kN),dead (kN)\nA,1,2", "mean the same"),
        ("Column,Dead (kN)\n", "no rows follow"),
        ("Joint,Case,FZ (kN)\n1,Dead,5\n1,Dead,6", "same case in row 2"),
        ("Column,Dead (kN)\n" + "".join(f"C{n},1\n" for n in range(20_001)), "limit is 20,000"),
    ],
    ids=lambda value: value[:40],
)
def test_refusals_name_the_place_and_cause(text, message):
    with pytest.raises(InputError, match=message):
        parse_loads(text.encode())


@pytest.mark.parametrize(
    "row",
    [
        *("B,abc,50,0", "B,100,,0", "B,100,50,?", ",100,50,0", "B,100,5,50,2", "B 100 50 0"),
        *("#REF!,#REF!,#REF!,#REF!", '"B,100,50,0\nD",1,1,0'),
    ],
)
def test_a_bad_row_costs_itself_and_is_a_danger(row):
    text = f"Column,Dead (kN),Live (kN),My (kN m)\nA,300,90,0\n{row}\nC,400,80,5"
    loads = parse_loads(text.encode())
    assert (loads.ids, vertical(text)) == (("A", "C"), [300, 400])
    assert loads.warnings[0].code == "loads_missing"
    assert "row 3" in loads.warnings[0]


@pytest.mark.parametrize("header", ["Column,Dead (kip),Live (kip)", ",kip,kip", "Column,Live,Dead"])
def test_rows_under_a_second_header_are_not_read_by_the_first(header):
    loads = parse_loads(f"Column,Dead (kN),Live (kN)\nA,300,90\n{header}\nB,70,20".encode())
    assert (loads.ids, loads.warnings[0].level) == (("A",), "danger")


def test_subtitles_remarks_and_a_repeated_header_lose_no_load():
    text = "Column,Dead (kN),Note\nGround floor\n# 1,3\n,,see plan\nCOLUMN,DEAD [kN],NOTE,\nB,7"
    loads = parse_loads(text.encode())
    assert (loads.ids, has_danger(loads.warnings)) == (("# 1", "B"), False)


def test_a_sheet_for_each_case_is_a_danger():
    rows = [["Column", "P (kN)"], ["A", 100]]
    assert parse_loads(book(Dead=rows, Live=rows)).warnings[0].level == "danger"


def test_a_lost_load_leaves_the_schedule_unverified_even_once_saved(qallow, tmp_path):
    project, saved, table = (
        DATA / "examples" / "office_pad.toml",
        tmp_path / "p",
        tmp_path / "t",
    )
    verdicts = []
    for live in ("50", "5O"):
        table.write_text(f"Column,Dead (kN),Live (kN)\nA,300,90\nB,200,{live}")
        building = Building.of(read_loads(table))
        saved.write_text(project_text(read_project(project).changed(building=building)), "utf-8")
        for arguments in ((project, table), (saved,)):
            verdicts.append(qallow("schedule", *arguments, "--json").json["verdict"])
    assert verdicts == ["passes", "passes", "unverified", "unverified"]


def test_whatever_is_left_out_or_assumed_is_named():
    loads = parse_loads(b"Column,Dead,Remark\nA,100,new\nTotal,100,\nAll loads are final,,")
    assert loads.ids == ("A",)
    said = " ".join(loads.warnings)
    assert all(part in said for part in ("row 3", "row 4", "kN was assumed", '"Remark"'))


def test_joint_reactions_with_steps_modes_and_a_sheet_of_joints():
    head = ["Story", "Label", "Unique Name", "Output Case", "Case Type", "Step Type", "FZ", "MY"]
    reactions = [
        ["TABLE: Joint Reactions"],
        head,
        [*[""] * 6, "tonf", "tonf-m"],
        ["Base", 1, 31, "Dead", "LinStatic", "", 10, 1],
        ["Base", 1, 31, "Modal", "LinModEigen", "Mode", 99, 0],
        ["Base", 1, 31, "SLS", "Combination", "Max", 12, 1],
        ["Base", 1, 31, "SLS", "Combination", "Min", -2, -3],
        ["Step", 1, 32, "Dead", "LinStatic", "", 20, 0],
    ]
    joints = [
        ["Story", "Object Name", "Global X", "Global Y"],
        ["", "", "mm", "mm"],
        ["Roof", 99, 1, 1],
        ["Base", 31, 6000, 2000],
    ]
    loads = parse_loads(book(Joints=joints, Reactions=reactions))
    assert loads.ids == ("1 (Base)", "1 (Step)")
    assert loads.positions[0].tolist() == [6, 2]
    assert loads.placed.tolist() == [True, False]
    dead, service = loads.cases
    assert dead.actions[0, 0, :2] == pytest.approx([98.0665, 9.80665])
    assert service.labels == ["SLS (Max)", "SLS (Min)"]
    assert "1 modal rows were left out" in loads.warnings[0]


@pytest.mark.parametrize(
    ("kind", "names"),
    {
        "dead": ["Dead", "DL", "SDL", "Super Dead", "Gk", "Dead load", "Service dead", "بار مرده"],
        "live": ["LIVE", "LL", "Roof live", "Snow", "Q", "Unfactored live"],
        "lateral": ["EQX", "EX", "Wind Y", "WX", "SPECX"],
        "service": ["G+Q", "D + L", "G+psiQ", "SLS1", "D+0.7E", "0.6D+0.6W", "Total", "D+W"],
        "seismic": ["G+psiQ + EQX + 0.3EQY", "D+L+E"],
        "factored": [
            *("1.2G + 1.5Q", "1.4D", "1,35G+1,5Q", "0.9D+W", "0.9D-E", "ULS2", "DCon3", "Pu"),
            *("Factored dead", "1.2(D+L)", "Total factored", "Comb2: 1.2D+1.6L", "D*1.2+L*1.6"),
            *("Comb1 (1.4D)", "Dead x 1.4"),
        ],
        "unknown": ["Comb1", "Envelope"],
        "other": ["Walls", "Finishes", "Exterior walls", "Structure"],
    }.items(),
)
def test_case_kinds(kind, names):
    assert {name: case_kind(name) for name in names} == dict.fromkeys(names, kind)


def test_real_etabs_export(samples, qallow):
    path = samples / "etabs_tutorial.xlsx"
    result = qallow("read", path, "--json").json
    assert (result["kind"], len(result["columns"])) == ("loads", 49)
    first = result["columns"][0]
    assert (first["id"], first["x"], first["y"]) == ("1", 0, 4)
    assert first["cases"]["Dead"]["vertical"] == pytest.approx(574.27, abs=0.005)
    assert first["cases"]["Live"]["vertical"] == pytest.approx(329.90, abs=0.005)
    assert any("588 modal" in warning for warning in result["warnings"])
    assert np.all(read_loads(path).placed)
