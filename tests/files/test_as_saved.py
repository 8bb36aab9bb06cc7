"""Files as people save them give the same result as clean ones. Each property is seeded."""

import contextlib
import csv
import io
import re
import zipfile

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from core.files.any_file import parse_any
from core.files.project_file import parse_project, project_text
from core.files.text import MOST_BYTES, decode
from core.model.errors import InputError

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=60)

ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "cp1256"]
DIGITS = ["0123456789.", "0123456789,", "۰۱۲۳۴۵۶۷۸۹٫", "٠١٢٣٤٥٦٧٨٩٫"]
PROJECT = """format = 1
name = "Café 2,5"  # the “old” one
[[ground.layers]]
thickness = 12.5
unit_weight = "18 kN/m³"
friction_angle = 32
[footing]
shape = "square"
width = 2
depth = 1
[methods]
settlement = ["elastic"]
"""


def hundredths(low, high):
    return st.integers(round(low * 100), round(high * 100)).map(lambda count: count / 100)


@st.composite
def saved(draw, headings, rows):
    """A table under (name, unit) headings, with any mixture of habits."""
    encoding = draw(st.sampled_from(ENCODINGS))
    digits = draw(st.sampled_from(DIGITS if encoding.startswith("utf") else DIGITS[:2]))
    spelling = str.maketrans(DIGITS[0], digits)
    case = draw(st.sampled_from([str, str.upper, str.lower]))
    lines = [["Riverside school; block A, rev. 2"], []] if draw(st.booleans()) else []
    if draw(st.booleans()):
        lines += [[case(name) for name, _ in headings], [case(unit) for _, unit in headings]]
    else:
        lines += [[case(f"{name} ({unit})" if unit else name) for name, unit in headings]]
    for row in rows:
        lines += [[""] * len(row)] * draw(st.integers(0, 1))
        lines += [[c if isinstance(c, str) else f"{c:.2f}".translate(spelling) for c in row]]
    text = io.StringIO()
    delimiter, ending = draw(st.sampled_from(",;\t")), draw(st.sampled_from(["\n", "\r\n", "\r"]))
    quoting = draw(st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]))
    csv.writer(text, delimiter=delimiter, lineterminator=ending, quoting=quoting).writerows(lines)
    return text.getvalue().encode(encoding)


@seeded
@given(
    st.data(), st.lists(st.tuples(hundredths(0, 9000), hundredths(-99, 99)), min_size=1, max_size=5)
)
def test_loads(data, values):
    rows = [(f"C{number}", *row) for number, row in enumerate(values)]
    loads = parse_any(data.draw(saved([("Column", ""), ("Dead", "kN"), ("X", "m")], rows)), "")
    found = zip(loads.ids, loads.cases[0].actions[0, :, 0], loads.positions[:, 0], strict=True)
    assert (list(found), loads.warnings) == (rows, ())


@seeded
@given(st.data(), st.sets(hundredths(0.1, 90), min_size=1, max_size=5))
def test_layers(data, bases):
    depths = [0.0, *sorted(bases)]
    rows = [(depths[n], base, "Sand; grey, très dense") for n, base in enumerate(depths[1:])]
    content = data.draw(saved([("Top", "m"), ("Base", "m"), ("Description", "")], rows))
    (hole,) = parse_any(content, "").holes
    assert [(layer.top, layer.base, layer.description) for layer in hole.layers] == rows


@seeded
@given(
    st.data(),
    st.lists(st.sampled_from(["7", "0", "", ">50", "50/75mm", "R"]), min_size=1, max_size=6),
)
def test_blow_counts(data, counts):
    rows = [(1.5 * number, count) for number, count in enumerate(counts, 1)]
    (hole,) = parse_any(data.draw(saved([("Depth", "m"), ("N", "")], rows)), "").holes
    expected = [(depth, int(count) if count.isdigit() else None) for depth, count in rows]
    assert [(test.depth, test.n) for test in hole.spt] == expected


@seeded
@given(st.data(), st.lists(hundredths(-9, 9), min_size=2, max_size=6))
def test_motion(data, values):
    rows = [(0.02 * number, value) for number, value in enumerate(values)]
    motion = parse_any(data.draw(saved([("Time", "s"), ("Acc", "m/s2")], rows)), "")
    assert motion.time_step == pytest.approx(0.02)
    assert motion.acceleration * 9.80665 == pytest.approx(values)


SAMPLES = [
    b"Column,Dead (kN),Live (kN),X (m)\nA,100,50,0\nB,200,80,6\n",
    b"Joint,Case,Step Type,FZ (kN)\n1,Dead,,5\n1,SLS,Max,6\n",
    b"Top (m),Base (m),Soil,N\n0,2,Sand,12\n2,5,Clay,R\n",
    b'"GROUP","GEOL"\n"HEADING","LOCA_ID","GEOL_TOP","GEOL_BASE"\n"UNIT","","m","m"\n"DATA","A","0","2"',
    b'"**ISPT"\n"*HOLE_ID","*ISPT_TOP",\n"*ISPT_NVAL"\n"<UNITS>","m",""\n"A","1",""\n"<CONT>","","7"',
    b"GWL,1,m\nDepth (m),qc,fs,u2\n1,2,30,0\n1.02,3,40,5\n",
    b"#GEFID= 1\n#COLUMNINFO= 1, m, l, 1\n#COLUMNINFO= 2, MPa, q, 2\n#EOH=\n1 2\n2 3\n",
    b"Node,L/C,Fx kN,Fy kN,Fz kN\n1,1 DEAD,4,620,6\n,2 LIVE,2,240,3\n",
    b'TABLE: "POINT LOADS"\n Point=1 LoadPat=D Fgrav=5\n Point=2 LoadPat=D Fgrav=5\n',
    b"1. LOAD 1 DL\n2. LOAD COMB 2\n3. 1 1.5\nSUPPORT REACTIONS -UNIT KN METE\n1 1" + b" 1.0" * 6,
    b"ACCELERATION IN G\nNPTS= 3, DT= .01 SEC\n.1 .2 -.3\n",
    b"t,a (g)\n0,0\n0.1,0.2\n0.25,0\n",
]
DAMAGE = st.binary(max_size=3) | st.text('0123456789,;."\n-e ()', max_size=4).map(str.encode)


@settings(seeded, max_examples=300)
@given(st.sampled_from([*SAMPLES, PROJECT.encode()]), st.data())
def test_a_damaged_file_is_read_or_refused_with_a_sentence(sample, data):
    start = data.draw(st.integers(0, len(sample)))
    content = sample[:start] + data.draw(DAMAGE) + sample[start + data.draw(st.integers(0, 12)) :]
    try:
        found = parse_project(content) if b"footing" in sample else parse_any(content, "")
    except InputError as error:
        assert error.cause
    else:
        assert "nan" not in re.sub(r"(qc|fs|u2)=array\([^)]*\)", "", repr(found))  # gaps are NaN


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Argile à silex, béton Ø 150", "cp1252"),
        ("Müller Straße", "cp1252"),
        ("ستون,گچ 1", "cp1256"),
        ("Суглинок тугопластичный, песок средней крупности", "cp1251"),
        ("Άργιλος με άμμο και χαλίκια", "cp1253"),
        ("Piasek średni, żółty, glina pylasta, ił", "cp1250"),
        ("Jíl písčitý, štěrk, hlína", "cp1250"),
        ("Yumuşak kil, çakıl, sıkı kum", "cp1254"),
        ("粉质粘土,可塑,中砂,稍密,强风化花岗岩,淤泥质土", "gbk"),
        ("18 kN/m³, 30°", "cp1252"),
        ("Stütze", "cp1252"),
        ("Arcilla limosa marrón, 18 kN/m³", "cp850"),
        ("Суглинок, песок мелкий", "cp866"),
        ("חרסית שמנה, חול כורכרי", "cp1255"),
    ],
)
def test_code_pages_are_told_apart(text, encoding):
    assert decode(text.encode(encoding)) == text


def test_a_guessed_code_page_is_named():
    (warning,) = parse_any("Top (m),Base (m),Soil\n0,1,Песок".encode("cp1251"), "").warnings
    assert "cp1251" in warning


@pytest.mark.parametrize("name", ["۱/۲", "ستون ٣", "Ｃ１，北", "www.example.com"])
def test_names_stay_as_typed(name):
    loads = parse_any(f"Column,Case,FZ (kN)\n{name},{name},۱۲/۵".encode(), "")
    assert (loads.ids, loads.cases[0].name) == ((name,), name)
    assert loads.cases[0].actions[0, 0, 0] == 12.5
    table = f"Hole,Top,Base,Soil\n{name},۰,۱/۵,{name}"
    ags = f"GROUP,GEOL\nHEADING,LOCA_ID,GEOL_TOP,GEOL_BASE,GEOL_DESC\nDATA,{name},0,1.5,{name}"
    for text in (table, ags):
        (hole,) = parse_any(text.encode(), "").holes
        assert (hole.id, hole.layers[0].description, hole.layers[0].base) == (name, name, 1.5)


def test_a_name_is_the_same_in_any_digits():
    assert parse_any("Column,Case,FZ\n۱,Dead,5\n1,Live,5".encode(), "").ids == ("1",)
    assert len(parse_any("Hole,Depth,N\n۱,1,5\n1,2,5".encode(), "").holes) == 1


@pytest.mark.parametrize("label", ["BASE,é1", ",É1", "Base,E\u03011", "Base,É1\x00"])
def test_another_spelling_does_not_split_a_column_s_loads(label):
    text = f"Story,Label,Case,FZ\nBase,É1,Dead,5\n{label},Live,5"
    assert len(parse_any(text.encode(), "").ids) == 1


def test_a_modulus_with_grouped_thousands():
    (hole,) = parse_any(b'Top,Base,E (kPa)\n0,1.5,"12,000"', "").holes
    assert hole.layers[0].values == {"modulus": 12000}


def test_a_log_is_not_mistaken_for_loads():
    assert parse_any(b"Name,Thickness (m),N\nSand,4,12", "").holes[0].spt[0].n == 12
    assert parse_any(b"Name,Thickness (m),N (kN)\nC1,0.4,12", "").ids == ("C1",)


def test_persian_headings_in_windows_1256():
    loads = parse_any("ستون;بار مرده (تن);بار زنده (تن)\nس1;10;5".encode("cp1256"), "")
    assert loads.ids == ("س1",)
    assert [(case.kind, case.actions[0, 0, 0]) for case in loads.cases] == [
        ("dead", pytest.approx(98.0665)),
        ("live", pytest.approx(49.03325)),
    ]


@pytest.mark.parametrize(
    "content",
    [
        *(PROJECT.replace("\n", "\r\n").encode(encoding) for encoding in ENCODINGS),
        PROJECT.replace("12.5", "۱۲٫۵").encode(),
        PROJECT.replace("12.5", "12,5").encode(),
        PROJECT.replace('"square"', "“Square”").replace("width ", "WIDTH\u00a0").encode(),
        PROJECT.replace("[footing]", "[Footing]").replace("elastic", "ELASTIC").encode(),
    ],
    ids=lambda _: "",
)
def test_project_files(content):
    project = parse_project(content)
    assert project == parse_project(PROJECT.encode())
    assert (project.name, project.ground.bottom) == ("Café 2,5", 12.5)


@seeded
@given(st.text(max_size=30))
def test_any_name_survives_saving(name):
    project = parse_project(PROJECT.encode()).changed(name=name)
    assert parse_project(project_text(project).encode()).name == name


@pytest.mark.parametrize(
    ("slip", "hint"), [("1,200", "thousands separator"), ("6 ft", "in quotation marks")]
)
def test_usual_slips_in_a_project_get_a_hint(slip, hint):
    with pytest.raises(InputError, match=f"thickness = {slip}.*line 4.*{hint}"):
        parse_project(PROJECT.replace("12.5", slip).encode())


def zipped(size):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * size)
    return content.getvalue()


def with_a_stray_cell():
    content = io.BytesIO()
    with contextlib.closing(xlsxwriter.Workbook(content)) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "Column")
        sheet.write("ZZ100000", 1)
    return content.getvalue()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda path: None, "no such file"),
        (lambda path: path.mkdir(), "is a folder"),
        (lambda path: path.write_bytes(b""), "is empty"),
        (lambda path: path.write_bytes(bytes(range(256))), "is not text"),
        (lambda path: path.write_bytes(b"Dear Sir,\nthank you."), "no header"),
        (lambda path: path.write_bytes(b"a" * (MOST_BYTES + 1)), "limit of 50 MB"),
        (lambda path: path.write_bytes(zipped(MOST_BYTES + 1)), "50 MB once unzipped"),
        (lambda path: path.write_bytes(zipped(9)), "not a workbook"),
        (lambda path: path.write_bytes(zipped(9)[:40]), "damaged"),
        (lambda path: path.write_bytes(with_a_stray_cell()), "stray cell"),
    ],
)
def test_unusable_files_give_one_message(qallow, tmp_path, make, cause):
    path = tmp_path / "site.dat"
    make(path)
    outcome = qallow("read", path)
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert "site.dat" in outcome.err
    assert cause in outcome.err


def test_a_typeset_fraction_is_never_read_as_a_decimal():
    loads = parse_any("Column,Dead (kN)\nA,500\nB,3\u20444\n".encode(), "")
    assert any("not a usable number" in warning for warning in loads.warnings)
