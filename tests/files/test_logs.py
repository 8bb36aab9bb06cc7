import pytest

from core.files.blow_counts import read_test
from core.files.logs import merged, parse_boreholes
from core.model.borehole import is_made_ground
from core.model.errors import InputError

AGS = """"GROUP","LOCA"
"HEADING","LOCA_ID"
"DATA","BH1"
"DATA","BH2"

"GROUP","GEOL"
"HEADING","LOCA_ID","GEOL_TOP","GEOL_BASE","GEOL_DESC","GEOL_LEG"
"UNIT","","m","m","",""
"TYPE","ID","2DP","2DP","X","PA"
"DATA","BH1","1.50","8.00","Dense SAND, with 2"" stones","401"
"DATA","BH1","0.00","1.50","Ash","102"

"GROUP","ISPT"
"HEADING","LOCA_ID","ISPT_TOP","ISPT_NPEN","ISPT_NVAL","ISPT_REP","ISPT_ERAT"
"UNIT","","m","mm","","","%"
"DATA","BH1","2.00","450","31","","72"
"DATA","BH1","3.00","","","N=50 (9,12/50 for 200mm)",""
"DATA","BH1","4.00","40","50","",""
"DATA","BH1","5.00","","","",""

"GROUP","WSTD"
"HEADING","LOCA_ID","WSTG_DPTH","WSTD_POST"
"UNIT","","m","m"
"DATA","BH1","4.20","3.60"
"""


def hole_of(text):
    (hole,) = parse_boreholes(text.encode()).holes
    return hole


@pytest.mark.parametrize("text", [AGS, AGS.replace('","', '";"').replace(".", ",")])
def test_ags(text):
    first, second = parse_boreholes(text.encode()).holes
    assert [(x.top, x.base, x.made_ground) for x in first.layers] == [
        (0, 1.5, True),
        (1.5, 8, False),
    ]
    assert first.layers[1].description == 'Dense SAND, with 2" stones'
    assert [(test.n, test.status) for test in first.spt] == [
        (31, "complete"),
        (None, "refusal"),
        (50, "refusal"),
        (None, "blank"),
    ]
    assert first.spt[0].energy_ratio == 72
    assert first.water_depth == 3.6
    assert (second.id, second.layers) == ("BH2", ())


@pytest.mark.parametrize(
    ("status", "counts"),
    {
        "complete": {
            "12": 12,
            "0": 0,
            "N=17 (2,5/6,4,3,4)": 17,
            "5-7-9": 16,
            "WOH": 0,
            "50/300mm": 50,
        },
        "refusal": dict.fromkeys(
            [">50", "50/75mm", "R", "Refusal", "50+", '50/3"', "50/10", "50 for 20"]
        ),
        "blank": dict.fromkeys(["", "-", "n/a"]),
    }.items(),
)
def test_blow_counts(status, counts):
    tests = {text: read_test(1.0, text) for text in counts}
    assert {text: test.n for text, test in tests.items()} == counts
    assert {test.status for test in tests.values()} == {status}


def test_layer_table_in_feet_with_parameters():
    hole = hole_of(
        "Name,Thickness (ft),Unit weight (pcf),phi,E (MPa),N\nFill,5,110,,,\nSand,10,125,33,20,18"
    )
    assert [layer.base for layer in hole.layers] == pytest.approx([1.524, 4.572])
    expected = {"unit_weight": 19.636, "friction_angle": 33, "modulus": 20_000}
    assert hole.layers[1].values == pytest.approx(expected, rel=1e-4)
    assert [(test.depth, test.n) for test in hole.spt] == [(pytest.approx(3.048), 18)]


def test_samples_with_a_top_and_base_are_tests_and_not_layers():
    hole = hole_of("From (m),To (m),SPT N\n1.5,1.95,8\n3,3.45,>50")
    assert (hole.layers, [test.depth for test in hole.spt]) == ((), [1.5, 3])


def test_a_blank_hole_name_continues_the_one_above():
    holes = parse_boreholes(b"Hole,Depth (m),N\nA,1,5\n,2,6\nB,1,7").holes
    assert {hole.id: len(hole.spt) for hole in holes} == {"A": 2, "B": 1}


def test_layers_and_tests_from_two_files_make_one_hole():
    files = [b"Hole,Top (m),Base (m),Soil\nB7,0,5,Sand", b"Depth (m),N,Water (m)\n2,14,3"]
    (hole,) = merged([parse_boreholes(content) for content in files]).holes
    assert (hole.id, len(hole.layers), len(hole.spt), hole.water_depth) == ("B7", 1, 1, 3)


def test_gaps_and_overlaps_are_reported():
    warnings = parse_boreholes(b"Top (m),Base (m),Soil\n0,1,a\n2,4,b\n3,5,c").warnings
    assert "nothing is logged from 1 to 2 m" in warnings[0]
    assert "overlap from 3 to 4 m" in warnings[1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Depth (m),N\n1,lots", 'row 2, column "N": "lots" is not a blow count'),
        ("Depth (m),N\n1,-5", "not a blow count"),
        ("Depth (m),N\n-1,5", "is not a depth"),
        ("Top (m),Base (m),Soil\n2,1,Sand", "at or above its top"),
        ("Thickness (m),Soil\n" + "1,Sand\n" * 201, "201 layers; the limit is 200"),
        ('"**PROJ"\n"*PROJ_ID"', "has no holes"),
        ('"GROUP","GEOL"\n"HEADING","LOCA_ID","GEOL_TOP"\n"DATA","A"', "row 3: has 2 fields"),
        ('"GROUP","GEOL"\n"HEADING","LOCA_ID"\n"DATA","A"', "GEOL_TOP: this heading is missing"),
    ],
    ids=lambda value: value[:30],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        parse_boreholes(text.encode())


@pytest.mark.parametrize("bad", ["2,lots", "x,7", ",7", "-2,7", "2,7,8", "1e999,7", "#REF!,#REF!"])
def test_a_bad_row_of_tests_costs_only_itself(bad):
    found = parse_boreholes(f"Depth (m),N\n1,5\n{bad}\n3,9".encode())
    assert [(test.depth, test.n) for test in found.holes[0].spt] == [(1, 5), (3, 9)]
    (warning,) = found.warnings
    assert "row 3" in warning


@pytest.mark.parametrize(
    ("text", "extents"),
    [
        ("Top (m),Base (m),Soil\n0,1,a\n1,x,b\n2,3,c", [(0, 1), (2, 3)]),
        ("Top (m),Base (m),Soil\n0,1,a\nx,2,b\n2,3,c", [(0, 1), (2, 3)]),
        ("Top (m),Base (m),Soil,phi\n0,1,a,30\n1,2,b,high", [(0, 1), (1, 2)]),
        ("Thickness (m),Soil\n1,a\nx,b\n1,c", [(0, 1)]),
        ("Base (m),Soil\n1,a\nx,b\n3,c\n4,d", [(0, 1), (3, 4)]),
    ],
)
def test_a_bad_layer_never_moves_or_stretches_another(text, extents):
    found = parse_boreholes(text.encode())
    assert [(layer.top, layer.base) for layer in found.holes[0].layers] == extents
    assert "row 3" in found.warnings[0]


def test_a_stray_quotation_mark_swallows_nothing():
    found = parse_boreholes(b'Depth (m),N\n1,5\n"2,7\n3,9')
    assert [test.n for test in found.holes[0].spt] == [5, 7, 9]
    assert "row 3: a quotation mark" in found.warnings[0]


def test_many_bad_rows_are_counted():
    warnings = parse_boreholes(b"Depth (m),N\n1,5\n" + b"2,lots\n" * 50).warnings
    assert len(warnings) == 5
    assert "45 more" in warnings[-1]


@pytest.mark.parametrize(
    ("text", "layers"),
    [
        ("ID;From;To;Soil\nA;0;3;a\nA;3;8;b\nB;0;2;c\nB;2;8;d", {"A": 2, "B": 2}),
        ("Name;From;To;Soil\nA;0;3;a\n;3;8;b\nB;0;2;c", {"A": 2, "B": 1}),
        ("ID;From;To;Soil\n1;0;3;a\n2;3;8;b", {"Borehole": 2}),
    ],
)
def test_an_id_names_a_hole_only_where_it_does_not_number_rows(text, layers):
    assert {hole.id: len(hole.layers) for hole in parse_boreholes(text.encode()).holes} == layers


def test_samples_need_no_lower_depth():
    hole = hole_of("Hole;Depth from;Depth to;Test Type;SPT-N\nA;1.5;;SPT;14\nA;3.0;;SPT;>50")
    assert [(t.depth, t.n, t.status) for t in hole.spt] == [
        (1.5, 14, "complete"),
        (3, None, "refusal"),
    ]


@pytest.mark.parametrize(
    ("made", "description"),
    [
        (False, "Strong SANDSTONE. Joints are tight, some with clay fill."),
        (False, "Weak MUDSTONE with clay fill in fractures"),
        (False, "Weathered LIMESTONE recovered as rubble"),
        (False, "Soft grey SILT (channel fill)"),
        (True, "FILL: fractured SANDSTONE boulders"),
        (True, "Firm fissured CLAY (possible fill)"),
        (True, "Firm fissured clay FILL"),
        (True, "Fractured sandstone fill"),
        (True, "MADE GROUND: LIMESTONE rubble"),
        (True, "Brick rubble"),
    ],
)
def test_made_ground(made, description):
    assert is_made_ground(description) is made


@pytest.mark.parametrize(
    ("name", "strata", "tests", "without_n", "water"),
    [
        ("44315", 6, 27, 1, [4.2, 4.2]),
        ("Southwark", 20, 16, 0, [5.85, 6.0]),
        ("19-1316", 13, 8, 3, [None, None]),
    ],
)
def test_real_files(samples, qallow, name, strata, tests, without_n, water):
    holes = qallow("read", samples / f"{name}.ags", "--json").json["boreholes"]
    counts = [test["n"] for hole in holes for test in hole["spt"]]
    assert sum(len(hole["layers"]) for hole in holes) == strata
    assert (len(counts), counts.count(None)) == (tests, without_n)
    assert [hole["water_depth"] for hole in holes] == water
