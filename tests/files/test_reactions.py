import io
import zipfile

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
EXPORTS = {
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
        (STAAD + "\n,1 DEAD,4,810,6,3,1,9", "same case in row 2"),
        (STAAD.replace("240", "x"), "row 3"),
        (PRINTED.replace("240.00", ""), "row 7"),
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


def test_an_error_cell_in_ods_is_named():
    def row(*texts):
        cells = "".join(
            '<table:table-cell table:formula="of:=1/0" office:value-type="string" '
            f'office:string-value=""><text:p>{text}</text:p></table:table-cell>'
            if text[0] == "#"
            else '<table:table-cell office:value-type="string">'
            f"<text:p>{text}</text:p></table:table-cell>"
            for text in texts
        )
        return f"<table:table-row>{cells}</table:table-row>"

    rows = row("Column", "Dead (kN)", "My (kN m)") + row("A", "500", "#DIV/0!")
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f'<d><table:table table:name="S">{rows}</table:table></d>')
    assert "read as blank: C2" in parse_loads(content.getvalue()).warnings[0]
