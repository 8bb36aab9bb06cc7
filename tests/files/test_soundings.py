import numpy as np
import pytest

from core.files.any_file import parse_any
from core.files.investigation import read_investigation
from core.files.logs import merged
from core.model.errors import InputError

GEF = """#GEFID= 1, 1, 0
#TESTID= S1
#COLUMNINFO= 1, m, length, 1
#COLUMNINFO= 2, kPa, friction, 3
#COLUMNINFO= 3, MPa, cone, 2
#COLUMNVOID= 2, 999.0
#COLUMNSEPARATOR= ;
#RECORDSEPARATOR= !
#MEASUREMENTVAR= 3, 0.8, -, area
#EOH=
1.00;30;4.2;!
1.02;999;4.4;!
"""
AGS4 = """"GROUP","SCPT"
"HEADING","LOCA_ID","SCPG_TESN","SCPT_DPTH","SCPT_RES","SCPT_FRES"
"UNIT","","","m","MPa","MPa"
"DATA","C1","2","1.02","4.4",""
"DATA","C1","1","1.00","4.2","0.03"
"""
AGS3 = """"**STCN"
"*HOLE_ID","*STCN_DPTH","*STCN_RES","*STCN_FRES"
"<UNITS>","m","MN/m2","kN/m2"
"C1","1.00","4.2","30"
"C1","1.02","4.4",""
"""


def record(depth, qc, fs):
    return ",".join(map(str, [depth, depth, 9, qc, *[-999999] * 14, fs, *[-999999] * 6]))


BRO = f"""<?xml version="1.0"?><d xmlns="urn:a" xmlns:c="urn:b"><CPT_O><c:broId>CPT1</c:broId>
<conePenetrometerSurvey><c:cptResult><c:values>{record(1.02, 4.4, -999999)};{record(1, 4.2, 0.03)};
</c:values></c:cptResult><c:dissipationTest><c:values>1,2,3,4,5;</c:values></c:dissipationTest>
</conePenetrometerSurvey></CPT_O></d>"""


def read(text):
    return parse_any(text.encode(), "")


@pytest.mark.parametrize(
    "text",
    [
        *(GEF, AGS4, AGS3, BRO),
        GEF.replace("#COLUMNSEPARATOR= ;\n#RECORDSEPARATOR= !\n", "")
        .replace(";", " ")
        .replace("!", ""),
        "Depth (m),qc (MPa),fs (kPa)\n1,4.2,30\n1.02,4.4,",
        "Depth;Cone resistance (qc);Sleeve friction (fs)\n-1;4,2;30\n-1,02;4,4;-9999",
        "z,qc,fs\n1,4200,0.03\n1.02,4400,",
        "Depth [cm],qc [bar],Rf [%]\n100,42,0.7142857143\n102,44,",
        "ID,Depth (m),qc (MPa),fs (kPa),Force (kN),N60\n1,1,4.2,30,9,9\n2,1.02,4.4,,9,9",
    ],
    ids=lambda text: text[:25],
)
def test_every_form_gives_the_same_sounding(qallow, tmp_path, text):
    (tmp_path / "file").write_text(text)
    (hole,) = qallow("read", tmp_path / "file", "--json").json["boreholes"]
    assert [hole["cpt"][key] for key in ("depth", "qc", "fs", "u2")] == [
        [1, 1.02],
        [4200, 4400],
        [30, None],
        [None, None],
    ]
    assert hole["tests"] == hole["spt"] == []


def test_the_lines_above_a_table_give_water_and_the_area_ratio():
    (hole,) = read("Assumed GWL:,0.94,m\nNet area ratio,0.8\nDepth (m),qc (MPa)\n1,2").holes
    assert (hole.water_depth, hole.cpt.area_ratio) == (0.94, 0.8)


@pytest.mark.parametrize("title", ["Groundwater study 3", "Groundwater: 12/05/2020", "GWL,3,m AOD"])
def test_other_numbers_above_a_table_are_not_water(title):
    assert read(f"{title}\nDepth (m),qc (MPa)\n1,2").holes[0].water == ()


def test_columns_parted_by_spaces():
    found = read("Site A\nDepth (m)  qc (MPa)  fs (kPa)\n1.00  4.2  30\n1.02  31\n1.04  4.4  32")
    assert found.holes[0].cpt.qc.tolist() == [4200, 4400]
    assert "row 4" in found.warnings[0]


def test_a_corrected_resistance_is_not_corrected_again():
    assert read("Depth (m),qt (MPa)\n1,2").holes[0].cpt.area_ratio == 1


def test_a_tilted_cone_goes_less_deep():
    text = GEF.replace("kPa, friction, 3", "deg, tilt, 8").replace("1.02;999", "3.00;45")
    assert read(text).holes[0].cpt.depth == pytest.approx([1, 1 + 2**0.5])


@pytest.mark.parametrize("text", [GEF + "1.04;x;4;!", "Depth (m),qc (MPa)\n1,4\n1.02,4\nx,4"])
def test_a_bad_reading_costs_only_itself(text):
    found = read(text)
    assert (len(found.holes[0].cpt.depth), bool(found.warnings)) == (2, True)


def test_soundings_join_their_hole_and_never_interleave():
    texts = ["Hole,Top (m),Base (m),Soil\nC1,0,5,Sand", "Depth (m),qc (MPa)\n1,1\n2,1\n3,1"]
    texts.append("Depth (m),qc (MPa)\n2.4,9\n2.8,9\n3.2,9")
    found = merged([read(text) for text in texts])
    (hole,) = found.holes
    assert (len(hole.layers), hole.cpt.depth.tolist()) == (1, [1, 2, 3, 3.2])
    assert "overlap" in found.warnings[0]


def test_layers_with_a_qc_are_not_a_sounding():
    (hole,) = read("Depth (m),Soil,qc (MPa)\n2,Sand,9\n5,Clay,1").holes
    assert (len(hole.layers), hole.cpt) == (2, None)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (BRO.replace("<d ", '<!DOCTYPE d [<!ENTITY a "b">]><d '), "DOCTYPE"),
        (BRO[:-5], "damaged"),
        ('<?xml version="1.0"?><a/>', "no BRO cone sounding"),
        (GEF.replace("#EOH=", ""), "#EOH"),
        (GEF.replace("#TESTID= S1", "#REPORTCODE= GEF-BORE-Report, 1"), "not a cone sounding"),
        ("Depth (m),qc (MPa)\n1,4200\n2,4400", "check the unit"),
        ("Depth (m),qc (MPa),Depth (m),qc (MPa)\n1,4,1,5", "comes twice"),
        ("Depth (m),Vs (m/s)\n1,0.4\n2,0.9", "not a time"),
        ("width,ratio\n1,0.4\n2,0.9", "no header"),
    ],
    ids=lambda text: text[:20],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("name", "count", "peak"),
    [
        ("cpt.gef", 1000, 18_949),
        ("CPT000000155283.xml", 305, 10_359),
        ("standard_1.csv", 2765, 14_070),
    ],
)
def test_real_files(samples, name, count, peak):
    cpt = parse_any((samples / name).read_bytes(), name).holes[0].cpt
    assert (len(cpt.depth), np.nanmax(cpt.qc)) == (pytest.approx(count, abs=5), peak)


NAMELESS_GEF = (
    "#GEFID= 1,1,0\n#COLUMNINFO= 1, m, l, 1\n#COLUMNINFO= 2, MPa, q, 2\n{}#EOH=\n1 2\n2 3\n"
)


def test_nameless_soundings_take_their_files_names(tmp_path):
    files = {"S1.csv": "Depth (m),qc (MPa)\n1,2\n1.1,3", "S2.gef": NAMELESS_GEF.format("")}
    files |= {"log.csv": "Hole,Top,Base,Soil\nBH1,0,5,Sand", "spt.csv": "Depth,N\n1,9"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    holes = read_investigation(*(tmp_path / name for name in files)).holes
    assert [(hole.id, len(hole.spt)) for hole in holes] == [("S1", 0), ("S2", 0), ("BH1", 1)]


@pytest.mark.parametrize(
    ("ground", "level", "depth"),
    [
        (70, "1.7, m, WaterLevel", 1.7),
        (70, "68.5, m, grondwaterstand", 1.5),
        (4.25, "-1.3, m, WaterLevel", 1.3),
        (4.25, "-1.25, m, grondwaterstand t.o.v. NAP", 5.5),
        (-1.5, "-2.1, m, grondwaterstand", 0.6),
        (3, "2, m, onder maaiveld", 2),
        (3, "0.000, m, WaterLevel", None),
    ],
)
def test_the_water_level_of_a_gef_file(ground, level, depth):
    found = read(NAMELESS_GEF.format(f"#ZID= 31000, {ground}\n#MEASUREMENTVAR= 14, {level}\n"))
    assert found.holes[0].water_depth == depth
    assert len(found.warnings) == (depth is not None)
