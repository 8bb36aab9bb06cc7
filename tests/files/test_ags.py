"""AGS3, and what both versions hold beside strata. Expected values are worked by hand."""

import pytest

from core.files.any_file import parse_any
from core.files.logs import parse_boreholes

AGS3 = """"**HOLE"
"*HOLE_ID","*HOLE_INCL",
"*?HOLE_CREW"
"<UNITS>","deg",""
"BH1","90","AB"

"**GEOL"
"*HOLE_ID","*GEOL_TOP",
"*GEOL_BASE","*GEOL_DESC","*GEOL_LEG"
"<UNITS>","ft",
"ft","",""
"BH1","0","10","Loose ash with ",""
"<CONT>","","","some cli",""
"<CONT>","","","nker","FILL"
"BH1","10","20","Stiff CLAY with 2" stones, grey",""

"**POBS"
"*HOLE_ID","*PREF_TDEP","*POBS_DEP","*POBS_HEAD"
"BH1","6","2.5",""
"BH1","6","","4"
"BH1","6","Dry",""

"**?MONR"
"*?HOLE_ID","*?MONR_WDEP"
"BH1","2.2"

"**GRAD"
"*HOLE_ID","*GRAD_SIZE"
"BH1","2"
"""


def group(name, headings, *rows, units=None):
    """An AGS4 group for hole A. A heading that starts with _ takes the group's name."""
    names = [name + each if each[0] == "_" else each for each in headings.split()]
    lines = [f"GROUP,{name}", f"HEADING,LOCA_ID,{','.join(names)}"]
    lines += [f"UNIT,,{units}"] if units else []
    lines += [f"DATA,A,{row}" for row in rows]
    return "".join('"' + line.replace(",", '","') + '"\n' for line in lines)


def read(*groups):
    found = parse_boreholes("\n".join(groups).encode())
    return found.holes[0], " ".join(found.warnings)


def results(*groups):
    return [(test.depth, test.kind, test.values) for test in read(*groups)[0].tests]


def test_ags3():
    hole, said = read(AGS3)
    assert [(x.base, x.description, x.made_ground) for x in hole.layers] == [
        (3.048, "Loose ash with some clinker", True),
        (6.096, 'Stiff CLAY with 2" stones, grey', False),
    ]
    assert hole.water == (2, 2.2, 2.5)
    assert said == "Groups not used, with their rows: GRAD (1). Headings not used: HOLE_CREW."


@pytest.mark.parametrize("bad", [",,", "x,2,a", "3,2,a", "1,2", "1,2,a,b", "-1,2,a"])
def test_a_bad_stratum_costs_only_itself(bad):
    hole, said = read(group("GEOL", "_TOP _BASE _DESC", bad, "0,5,CLAY"))
    assert [(layer.top, layer.base) for layer in hole.layers] == [(0, 5)]
    assert "row 3" in said


def test_a_row_of_types_is_not_a_header_of_loads():
    text = group("LOCA", "_STAR _FDEP", "9:00,5").replace('"DATA', '"TYPE","ID","T","U"\n"DATA')
    assert parse_any(text.encode(), "").holes[0].id == "A"


def test_a_line_break_inside_a_field():
    hole, said = read(group("GEOL", "_TOP _BASE _DESC", "0,5,Firm\nCLAY", units="m,m,"))
    assert (hole.layers[0].description, said) == ("Firm CLAY", "")


@pytest.mark.parametrize(
    ("row", "n", "status"),
    [
        ("20,450,,", 20, "complete"),
        ("20,0.45,0,", 20, "complete"),
        ("0,450,0,", 0, "complete"),
        ("12,300,12,", 12, "complete"),
        ("20,450,20,N=20 (2;2/5;5;5;5) 450mm", 20, "complete"),
        ("50,300,50,", 50, "refusal"),
        ("40,380,40,", 40, "refusal"),
        ("50,275,0,", None, "refusal"),
        ("50,,,", None, "refusal"),
        (",,,", None, "blank"),
    ],
)
def test_drives(row, n, status):
    hole, _ = read(group("ISPT", "_TOP _MAIN _NPEN _NVAL _REP", f"1,{row}", "9,9,450,9,"))
    assert (hole.spt[0].n, hole.spt[0].status) == (n, status)


def test_an_impossible_hammer_takes_the_default():
    hole, said = read(group("ISPT", "_TOP _NVAL _ERAT", "1,9,6", "2,9,0.72", "3,9,140"))
    assert [test.energy_ratio for test in hole.spt] == [None, 72, None]
    assert "6, 140 % is impossible" in said


def test_only_water_depths_are_taken_from_monitoring():
    rows = ["WDEP,80,cm,", "GOX,0.2,%,", "WDEP,DRY,m,", "WDEP,0,m,Dry", "WLEV,0.1,m,"]
    hole, said = read(group("WSTG", "_DPTH", "4.5"), group("MOND", "_TYPE _RDNG _UNIT _REM", *rows))
    assert hole.water == (0.8, 4.5)
    assert "GOX, WLEV" in said


def test_every_depth_of_an_inclined_hole_becomes_vertical():
    hole, said = read(
        group("HORN", "_TOP _BASE _INCL", "0,2,90", "2,10,30"),
        group("GEOL", "_TOP _BASE", "0,10"),
        group("ISPT", "_TOP _NVAL", "4,9"),
        group("WSTG", "_DPTH", "1"),
        group("IVAN", "_DPTH _IVAN", "6,40"),
        group("SCPT", "_DPTH _RES", "8,2"),
    )
    depths = hole.layers[0].base, hole.spt[0].depth, *hole.water, hole.tests[0].depth
    assert (*depths, *hole.cpt.depth) == pytest.approx((6, 3, 1, 4, 5))
    assert "inclined at 30°" in said


@pytest.mark.parametrize("angle", [0, 90, -90, 5])
def test_angles_that_mean_vertical(angle):
    hole, _ = read(group("HORN", "_TOP _INCL", f"0,{angle}"), group("GEOL", "_TOP _BASE", "0,10"))
    assert hole.layers[0].base == 10


def test_total_and_effective_triaxial_tests_are_kept_apart():
    general = ["1,UUM,,53,12", "2,CU,,5,28", "3,UU,Remoulded,9,0"]
    assert results(
        group("TRIG", "SAMP_TOP _TYPE _COND _COH _PHI", *general),
        group("TRIX", "SAMP_TOP _DEVF", "1,100", "1,140", "2,300", "3,18"),
        group("TREG", "SAMP_TOP _COH _PHI", "4,0,31"),
    ) == [
        (1, "triaxial", {"undrained_strength": 60}),
        (2, "triaxial", {"cohesion": 5, "friction_angle": 28}),
        (4, "triaxial", {"cohesion": 0, "friction_angle": 31}),
    ]


def test_the_other_tests():
    assert results(
        group("SHBG", "SAMP_TOP SPEC_REF _PCOH _PHI _RPHI", "1,a,7,33,20", "1,b,7,33,20"),
        group("LVAN", "SAMP_TOP _VNPK _VNRM", "2,>120,15"),
        group("LDEN", "SAMP_TOP _BDEN", "3,2.00", "3.5,20"),
        group("LLPL", "SAMP_TOP SPEC_REF _LL _PL", "4,a,46,24", "5,a,30,NP"),
        group("LNMC", "SAMP_TOP SPEC_REF _MC", "4,b,21", units="m,,%"),
        group("RUCS", "SAMP_TOP SPEC_DPTH _UCS", "6,7.2,12.5", units="m,m,MPa"),
    ) == [
        (1, "shear_box", {"cohesion": 7, "friction_angle": 33}),
        (2, "vane", {"undrained_strength": 120}),
        (3, "density", {"unit_weight": 19.6133}),
        (
            4,
            "index",
            {"water_content": 21, "liquid_limit": 46, "plastic_limit": 24, "plasticity_index": 22},
        ),
        (5, "index", {"liquid_limit": 30}),
        (7.2, "rock", {"uniaxial_strength": 12_500}),
    ]


def test_oedometer():
    rows = ["1,50,1.0,0.98,0.4,5", "2,100,0.98,0.95,0.3,4", "3,200,0.95,0.86,0.46,2"]
    rows += ["4,400,0.86,0.74,0.32,1", "5,40,0.74,0.79,0.08,9"]
    headings = "SAMP_TOP _INCN _INCF _IVR _INCE _INMV _CVRT"
    ((_, _, values),) = results(group("CONS", headings, *(f"4,{row}" for row in rows[::-1])))
    # 140 kPa lies in the third increment; Cc is 0.12 / log 2, and Cr is 0.05 / log 10.
    expected = {"volume_compressibility": 0.46, "consolidation_coefficient": 2, "void_ratio": 1}
    expected |= {"compression_index": 0.3986, "recompression_index": 0.05}
    assert values == pytest.approx(expected, abs=1e-4)


def test_real_files(samples):
    def holes(name):
        return {hole.id: hole for hole in parse_boreholes((samples / name).read_bytes()).holes}

    def values(hole, key):
        return [(test.depth, test.values[key]) for test in hole.tests if key in test.values]

    bridge = holes("19-1565.ags")["BH02"]
    assert values(bridge, "undrained_strength") == [(2, 120), (4, 38)]
    assert values(bridge, "friction_angle") == [(1, 33)]
    assert {2.02, 1.7, 1.9} <= set(holes("Keele.ags")["WS01"].water)
    old = holes("19684.ags")["BH01"]
    assert [test.n for test in old.spt] == [58, 61, 29, 24, 34, 28, 30, 28]
    assert (len(old.layers), old.water_depth) == (7, 5)
    assert holes("F11661_F.AGS")["BH1"].spt[-1].status == "refusal"
    assert [len(hole.cpt.depth) for hole in holes("C6048_cpt_excerpt.ags").values()] == [168, 331]


@pytest.mark.parametrize(
    ("group", "value", "remark", "kept"),
    [
        ("IVAN", "IVAN_IVAN", "Remoulded", False),
        ("IVAN", "IVAN_IVAN", "Residual test", False),
        ("IVAN", "IVAN_IVAN", "Residual 12 kPa", True),
        ("IVAN", "IVAN_IVAN", "No residual taken", True),
        ("IVAN", "IVAN_IVAN", "In residual soil", True),
        ("TRIT", "TRIT_CU", "Specimen remoulded", False),
        ("SHBG", "SHBG_PHI", "Ring shear", False),
        ("SHBG", "SHBG_PHI", "Peak and residual", True),
    ],
)
def test_only_a_peak_strength_is_taken(group, value, remark, kept):
    text = (
        f"GROUP,LOCA\nHEADING,LOCA_ID\nDATA,A\nGROUP,{group}\n"
        f"HEADING,LOCA_ID,SAMP_TOP,IVAN_DPTH,{value},{group}_REM\nDATA,A,1,1,30,{remark}"
    )
    found = parse_boreholes(text.encode())
    assert len(found.holes[0].tests) == kept
    assert ("remoulded, residual" in " ".join(found.warnings)) != kept


def test_a_table_s_remoulded_strength_is_not_its_peak():
    text = "Top,Base,cu (remoulded) (kPa),cu (peak) (kPa),phi (residual)\n0,1,12,40,14"
    found = parse_boreholes(text.encode())
    assert found.holes[0].layers[0].values == {"undrained_strength": 40}
    assert 'not used: "cu (remoulded) (kPa)", "phi (residual)"' in " ".join(found.warnings)
