import re

import pytest

from core.files.any_file import parse_any
from core.files.case_names import case_kind, lateral_kind
from core.files.loads import parse_loads
from core.model.errors import InputError

STAAD = "Node,L/C,Fx kN,Fy kN,Fz kN,Mx kNm,My kNm,Mz kNm\n"
STAAD += "1,1 DEAD,4,620,-6,3,1,-9\n,2 LIVE,2,240,-3,1,1,-4"
PRINTED = """    20. LOAD 1 LOADTYPE Dead  TITLE LOAD CASE 1
    24. LOAD 2 LOADTYPE None  TITLE LL
   SUPPORT REACTIONS -UNIT KN   METE    STRUCTURE TYPE = SPACE
 JOINT  LOAD   FORCE-X   FORCE-Y   FORCE-Z     MOM-X     MOM-Y     MOM Z
      1    1      4.00    620.00     -6.00      3.00      0.00     -9.00
      STAAD SPACE                                   -- PAGE NO.    4
           2      2.00    240.00     -3.00      1.00      0.00     -4.00
   ************** END OF LATEST ANALYSIS RESULT **************
"""
F2K = """$ File job.f2k
TABLE:  "PROGRAM CONTROL"
   ProgramName="SAFE 2016"   Version=16.0.2   CurrUnits="KN, mm, C"

TABLE:  "SLAB PROPERTIES"
   Slab=S1   Thickness=500

TABLE:  "OBJECT GEOMETRY - POINT COORDINATES"
   Point=1   GlobalX=6000   GlobalY=-2500   GlobalZ=0   SpecialPt=Yes
   Point=2   GlobalX=0   GlobalY=0   GlobalZ=0   SpecialPt=No

TABLE:  "LOAD PATTERNS"
   LoadPat=PP   Type=DEAD   SelfWtMult=1
   LoadPat=SC   Type="REDUCIBLE LIVE"   SelfWtMult=0

TABLE:  "LOAD ASSIGNMENTS - POINT LOADS"
   Point=1   LoadPat=PP   Fx=4   Fy=6   Fgrav=620,000   Mx=3000 _
        My=9000   Mz=0   XDim=400   YDim=400
   Point=1   LoadPat=SC   Fx=2   Fy=3   Fgrav=240/0   Mx=1000   My=4.0E+03   Mz=0

END TABLE DATA
"""
SAFE_22 = """TABLE:  "PROGRAM CONTROL"
   ProgramName=SAFE   Version=22.5.1   CurrUnits="kN, m, C"
TABLE:  "SLAB PROPERTIES"
   Name=S1
TABLE:  "POINT OBJECT CONNECTIVITY"
   UniqueName=1   "Is Auto Point"=No   X=6   Y=-2.5   Z=0
TABLE:  "JOINT LOADS ASSIGNMENTS - FORCE"
   UniqueName=1   "Load Pattern"=Dead   FX=4   FY=6   FZ=-620   MX=3   MY=9   "X Dimension"=0.4
   UniqueName=1   "Load Pattern"=Live   FX=2   FY=3   FZ=-240   MX=1   MY=4   "X Dimension"=0.4
"""
EXPORTS = {
    "SAFE text": F2K,
    "SAFE 22 text": SAFE_22,
    "SAP2000 text": 'TABLE:  "JOINT REACTIONS"\n'
    "   Joint=1   OutputCase=DEAD   CaseType=LinStatic   F1=4   F2=6   F3=620   M1=3   M2=9\n"
    "   Joint=1   OutputCase=LIVE   CaseType=LinStatic   F1=2   F2=3   F3=240   M1=1   M2=4",
    "STAAD printed with joints": "  5. UNIT MMS KN\n  6. JOINT COORDINATES\n"
    f"  7. 1 6000 0 2500; 2 0 3000 0\n{PRINTED}JOINT DISPLACEMENT (CM RADIANS)\n"
    " 1 1 0.0 0.1 0.0 0.0 0.0 0.0",
    "older ETABS printed": "ETABS v9.7.4  File:JOB  Units:KN-m  PAGE 1\n\n"
    " STORY  POINT  LOAD   FX   FY   FZ   MX   MY   MZ\n\n"
    " BASE  1  DEAD  4.00  6.00  620.00  3.000  9.000  0.000\n"
    "ETABS v9.7.4  File:JOB  Units:KN-m  PAGE 2\n"
    " BASE  1  LIVE  2.00  3.00  240.00  1.000  4.000  0.000\n"
    " Summation  0, 0, Base  DEAD  4.00  6.00  620.00  3.000  9.000  0.000",
    "Midas printed": "Unit System : kN , m\n Node  LC  FX  FY  FZ  MX  MY  MZ\n ---- --- ---\n"
    "  1  Dead Load  4.0  6.0  620.0  3.0  9.0  0.0\n"
    "     Live Load  2.0  3.0  240.0  1.0  4.0  0.0",
    "stacked tables": "TABLE: Element Forces - Columns\nColumn,Output Case,P\nC1,Dead,-9\n"
    "TABLE: Joint Reactions\nLabel,Output Case,FX,FY,FZ,MX,MY\n1,Dead,4,6,620,3,9\n"
    "1,Live,2,3,240,1,4\nTABLE: Joint Displacements\nLabel,Output Case,Ux,Uy,Uz\n2,Dead,0,0,1",
    "STAAD": STAAD,
    "STAAD labelled": ",,Horizontal,Vertical,Horizontal,Moment,,\n" + STAAD,
    "STAAD printed": PRINTED,
    "SAFE": "Point,LoadPat,Fx,Fy,Fgrav,Mx,My,Mz\nText,Text,kN,kN,kN,kN-m,kN-m,kN-m\n"
    "1,DL_ABOVE,4,6,620,3,9,0\n1,Live_ABOVE,2,3,240,1,4,0",
    "SAFE nodes": "Node,Point,OutputCase,Fx,Fy,Fz,Mx,My\n~7,1,Dead,4,6,620,3,9\n"
    "~7,1,Live,2,3,240,1,4",
    "older ETABS": "Story,Point,Load,FX,FY,FZ,MX,MY,MZ\nBASE,1,DEAD,4,6,620,3,9,0\n"
    'BASE,1,LIVE,2,3,240,1,4,0\nSummation,"0, 0, Base",DEAD,4,6,620,3,9,0',
    "Midas": "Node,Load,FX (kN),FY (kN),FZ (kN),MX (kN*m),MY (kN*m)\n1,DL(ST),4,6,620,3,9\n"
    "1,LL(ST),2,3,240,1,4\n,SUMMATION OF REACTION FORCES PRINTOUT\n,Load,FX (kN),FY (kN),FZ (kN)\n"
    ",DL(ST),4,6,620",
}


@pytest.mark.parametrize("program", EXPORTS)
def test_every_program_gives_the_same_loads(program):
    loads = parse_any(EXPORTS[program].encode(), "")
    assert loads.ids == ("1",)
    assert {case.kind: case.actions[0, 0].tolist() for case in loads.cases} == {
        "dead": [620, 9, 3, 4, 6],
        "live": [240, 4, 1, 2, 3],
    }


def test_with_y_up_the_plan_is_x_and_z():
    loads = parse_loads(b"Node,Case,X (m),Y (m),Z (m),FY (kN),FZ (kN)\n1,Dead,2,0,5,620,6")
    assert loads.positions.tolist() == [[2, -5]]


def test_wind_along_y_does_not_turn_the_axes():
    loads = parse_loads(b"Node,Case,FY (kN),FZ (kN)\n1,Wind Y,90,5")
    assert loads.cases[0].actions[0, 0].tolist() == [5, 0, 0, 0, 90]


def test_units_in_a_title():
    loads = parse_loads(b"Support reactions. Units: Kip-ft\nPoint,Load,FY,FZ,MY\n1,DEAD,0,100,10")
    assert loads.cases[0].actions[0, 0, :2] == pytest.approx([444.822, 13.5582], rel=1e-5)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Node,Case,FY (kN),FZ (kN)\n1,Dead,90,60", "which axis is up"),
        ("Node,Dead Fy (kN),Dead Fz (kN)\n1,620,6", "which axis is up"),
        (",,,Vertical\nNode,Case,FY,FZ\n1,Dead,620,6", "which axis is up"),
        (",Node,L/C,Fy kN,Fz kN\nMax Fy,1,1 DEAD,620,6", "summary of extremes"),
        (F2K.replace("KN, mm", "dyne, mm"), "units .* are unknown"),
    ],
    ids=lambda text: text[:20],
)
def test_a_doubtful_load_is_never_read(text, message):
    with pytest.raises(InputError, match=message):
        parse_loads(text.encode())


@pytest.mark.parametrize(
    ("kind", "names"),
    {
        "wind": ["3 WL X", "5 WIND +Z", "12: WL-Z", "WX(ST)", "WL_ABOVE", "7 WL IN X DIR"],
        "earthquake": ["4 EQ X", "1 EL +X", "2 SEISMIC Z", "RX(RS)", "EQX_ABOVE"],
        "dead": ["1 DL", "LC1 Dead", "2. SIDL"],
        "factored": ["101 1.5(DL+LL)", "102 0.9 DL + WL X"],
        "service": ["201 DL+LL"],
        "unknown": ["gLCB1", "5 COMBINATION LOAD CASE 5", "7 GENERATED INDIAN CODE 1"],
    }.items(),
)
def test_numbered_and_suffixed_cases(kind, names):
    found = {n: lateral_kind(n) if case_kind(n) == "lateral" else case_kind(n) for n in names}
    assert found == dict.fromkeys(names, kind)


@pytest.mark.parametrize(
    ("text", "row"),
    [
        (STAAD + "\n,1 DEAD,4,810,6,3,1,9", 4),
        (STAAD + "\n2,1 DEAD,4,x,6,3,1,9", 4),
        (STAAD + "\n2,1 DEAD,4,81", 4),
        (
            PRINTED.replace("   ****", "      2    1  4.00 ********  1.00 0.00 0.00 0.00\n****", 1),
            8,
        ),
    ],
    ids=lambda text: str(text)[-20:],
)
def test_a_lost_reaction_is_a_danger(text, row):
    loads = parse_loads(text.encode())
    assert [case.actions[0, :, 0].tolist() for case in loads.cases] == [[620], [240]]
    assert loads.warnings[0].level == "danger"
    assert f"row {row} could not be read" in loads.warnings[0]


@pytest.mark.parametrize("program", ["SAFE text", "SAFE 22 text", "STAAD printed with joints"])
def test_text_files_give_coordinates_and_name_their_other_tables(program):
    loads = parse_loads(EXPORTS[program].encode())
    assert loads.positions.tolist() == [[6, -2.5]]
    assert re.search('not used: "(SLAB PROPERTIES|JOINT DISPLACEMENT)"', " ".join(loads.warnings))
    assert "assumed" not in " ".join(loads.warnings)


def test_staad_combinations_are_known_by_their_factors():
    commands = (
        "30. LOAD COMB 3 SERVICE\n31. 1 1.5 2 1.5\n32. LOAD 4 LOADTYPE None TITLE DL\n"
        "33. REPEAT LOAD\n34. 1 1.0\n35. LOAD COMB 5 COMBINATION LOAD CASE 5\n36. 4 1.0 2 1.0\n"
    )
    rows = "".join(f"  {n} 0.00 100.00 0.00 0.00 0.00 0.00\n" for n in (3, 4, 5))
    again = f"SUPPORT REACTIONS -UNIT KIP  FEET\n  1{rows}"
    cases = parse_loads((PRINTED + commands + again).encode()).cases
    assert [case.kind for case in cases] == ["dead", "live", "factored", "service", "service"]
    assert cases[2].actions[0, 0, 0] == pytest.approx(444.822)


def test_a_load_that_safe_does_not_list_is_zero():
    loads = parse_loads(F2K.replace("END TABLE DATA", "Point=2 LoadPat=PP Fgrav=80").encode())
    assert loads.cases[1].given.tolist() == [[True, True]]


def test_a_frame_s_joint_loads_are_not_its_reactions():
    with pytest.raises(InputError, match="has no column loads"):
        parse_any(SAFE_22.replace("=SAFE", "=ETABS").encode(), "")
