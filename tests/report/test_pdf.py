import re

import altair as alt
import pandas as pd
import pytest
from python_calamine import CalamineWorkbook

from core.bounds.estimate import footing_bounds
from core.design.check import check
from core.design.schedule.building import schedule
from core.files.loads import parse_loads
from core.files.project_file import project_text
from core.model.about import DATA, VERSION
from core.model.errors import InputError
from core.model.units import SI, Units
from core.model.wording import in_words
from core.model.working import Section
from core.report.calculation import calculation_document
from core.report.document import Document
from core.report.pdf import calculation_report, comparison_report, schedule_report
from core.report.schedule import schedule_document

MARKUP = '=#panic("x") $a^2$ <b> *c* _d_ [e] @f \\ `g` // h'
PAD = DATA / "examples" / "pad_on_sand.toml"


def missing(text, *phrases):
    return [phrase for phrase in phrases if phrase not in text]


def test_command_writes_all_that_a_checker_needs(pdf_text, qallow, tmp_path):
    result = qallow("report", PAD, "-o", tmp_path / "pad.pdf", "--json").json
    text = pdf_text((tmp_path / "pad.pdf").read_bytes(), "-layout")
    assert not missing(
        text,
        *("Square pad on sand", "Passes every check", f"Qallow {VERSION}", "Meyerhof"),
        *("340.2 kPa", "Width B (m)", "Vertical stress (kPa)", "Methods and assumptions"),
        *("1.25 × 1200 + 1.5 × 900", "4441 mm²", "15 Ø20 mm", *map(in_words, result["warnings"])),
    )
    assert result["warnings"]


@pytest.mark.parametrize("system", ["SI", "US"])
def test_every_example_typesets_with_its_warnings(pdf_text, examples, system):
    for project in list(examples.values())[system == "US" :: 2]:
        document = calculation_document(project, Units(system))
        text = pdf_text(document.pdf(system_fonts=False))
        assert not re.search(r"\b(nan|None(?!\.)|inf)\b", text)
        assert not missing(
            text, *(in_words(warning, Units(system))[:40] for warning in document.cautions)
        )


def test_a_failing_concrete_check_fails_the_report(pdf_text, examples):
    text = pdf_text(calculation_report(examples["pad_on_sand"].edited({"footing.thickness": 0.55})))
    assert "Fails: Punching shear" in text
    assert "Passes every check" not in text


def test_a_seismic_circle_in_other_units(pdf_text, examples):
    changes = {"footing.shape": "circle", "footing.width": 3.048, "dynamic.kh": 0.1}
    design = examples["pad_on_sand"].edited(changes)
    text = pdf_text(calculation_report(design, Units("US")))
    allowable = f"{check(design).q_allow / 47.880259:.4g} ksf"
    assert not missing(text, "10 ft wide", allowable, "Seismic shear", "not circles")


def test_users_text_stays_text_with_no_installed_font(pdf_text, examples):
    changes = {
        "name": MARKUP,
        "ground.layers.0.name": "گچ پژ\x00",
        "ground.layers.0.derived": {"friction_angle": "#a $preset"},
    }
    document = calculation_document(examples["pad_on_sand"].edited(changes), SI)
    assert not missing(
        pdf_text(document.pdf(system_fonts=False)), MARKUP, *"گچپژ", "32*", "#a $preset"
    )


def test_long_formulas_and_names_stay_on_the_page(pdf_text):
    section, names = Section("x" * 300), [f"a_{number}" for number in range(40)]
    for name in names:
        section.add(name, "y" * 100, 1234.5)
    total = " + ".join(names)
    section.add("S", "Sum", 49380, formula=total)
    section.add("lambda", "Unbreakable", 1, formula=f"({' + '.join(names[:16])})/(16*a_0)")
    section.add("T", "With a keyword for a symbol", 2, formula="2*lambda")
    document = Document("Test", "z" * 200, SI)
    document.working([section])
    edges = re.findall(r'xMax="([\d.]+)"', pdf_text(document.pdf(), "-bbox"))
    assert 500 < max(map(float, edges)) < 546  # the right margin is at 544.3 pt


def test_comparison(pdf_text, examples):
    pad = examples["pad_on_sand"]
    changes = {MARKUP[:12]: {}, "Narrow": {"footing.width": 2}, "Tipped": {"load.moment_b": 9e3}}
    designs = [pad.design().edited({"name": name} | change) for name, change in changes.items()]
    project = pad.changed(alternatives=(*designs, examples["bridge_piles"].design()))
    assert not missing(
        pdf_text(comparison_report(project)),
        *(f"Cheapest that passes: {MARKUP[:12]}", "303 kPa", "340 kPa", "Footing: Width B"),
        *("resultant lies outside", "Most loaded pile"),
    )


def test_schedule(pdf_text, examples):
    rows = "Column,X (m),Y (m),Dead (kN),Live (kN)\n=A#1,0,0,500,200\nB$,9,0,900,300\nUp,0,9,-5e5,0"
    result = schedule(examples["office_pad"], parse_loads(rows.encode()))
    text = pdf_text(schedule_report(result))
    assert not missing(text, "=A#1", "B$", "Footings that fail: 1 of 3", "Uplift")
    assert not missing(text, "Type F1", "Type F2", "Dead + Live 700", "Dead + Live 1200")
    worst = max(result.footings[:2], key=lambda each: each.utilisation)
    assert re.findall(r"Working: type (\w+)", text) == [worst.type]


def test_sections_with_the_same_steps_are_worked_once(pdf_text):
    sections = [Section(f"Weight of {name}") for name in ("sand", "silt", "clay", "peat")]
    for thickness, section in enumerate(sections, 2):
        section.add("H", "Thickness", thickness, "length")
        factor = 11 if "peat" in section.title else 19
        section.add("q", "Stress", factor * thickness, "pressure", f"{factor}*H")
    document = Document("Test", "", SI)
    document.working(sections)
    text = pdf_text(document.pdf(), "-layout")
    assert not missing(text, "19 × 2", "silt clay", "Stress (kPa)", "57 76", "11 × 5")
    assert "19 × 3" not in text


def test_chart_tables(qallow, tmp_path):
    assert qallow("report", PAD, "-o", tmp_path / "pad.XLSX").status == 0
    with (tmp_path / "pad.XLSX").open("rb") as file:
        book = CalamineWorkbook.from_filelike(file)
    for sheet, heading in (
        ("Chart", "Allowable, net"),
        ("By depth", "Allowable at Df = 0.8 m, net"),
    ):
        head, *rows = book.get_sheet_by_name(sheet).to_python()
        allowable = {row[0]: row[head.index(f"{heading} (kPa)")] for row in rows}
        assert [allowable[2], allowable[2.5]] == pytest.approx([303.2, 340.2], abs=0.05)


@pytest.mark.parametrize(
    ("output", "options", "words"),
    [
        ("a.docx", [], "must end in .pdf or .xlsx"),
        ("a.xlsx", ["--compare"], "must end in .pdf"),
        ("nowhere/a.pdf", [], "does not exist"),
        ("a.xlsx", ["--bounds"], "calculation report only"),
        ("a.pdf", ["--shake"], "piles: is missing"),
        ("a.pdf", ["--peak", "-1"], "must be above 0"),
        ("a.pdf", ["--compare"], "pad_on_sand.toml: alternatives"),
    ],
)
def test_bad_requests_write_nothing(qallow, tmp_path, output, options, words):
    outcome = qallow("report", PAD, "-o", tmp_path / output, *options)
    assert outcome.status == 2
    assert words in outcome.err
    assert not list(tmp_path.iterdir())


def test_a_project_with_no_foundation_is_refused(qallow, tmp_path, examples):
    file = tmp_path / "bare.toml"
    file.write_text(project_text(examples["pad_on_sand"].changed(footing=None)), encoding="utf-8")
    outcome = qallow("report", file, "-o", tmp_path / "a.pdf")
    assert outcome.status == 2
    assert "footing: is missing" in outcome.err


def test_a_figure_may_have_more_rows_than_altair_allows(pdf_text):
    document = Document("Test", "", SI)
    line = alt.Chart(pd.DataFrame({"x": range(5001)})).mark_line().encode(x="x:Q", y="x:Q")
    document.figure("Many points", line)
    assert "5,000" in pdf_text(document.pdf())


def test_a_long_schedule_lists_its_failures_first(examples, monkeypatch):
    monkeypatch.setattr("core.report.schedule.MOST_LISTED", 1)
    rows = b"Column,Dead (kN),Live (kN)\nSound,500,200\nLifted,-5e5,0"
    document = schedule_document(schedule(examples["office_pad"], parse_loads(rows)), SI)
    listed = next(item for item in document.items if item.get("head", [""])[0] == "Column")
    assert [row[0] for row in listed["rows"]] == ["Lifted"]
    assert any("1 of the 2 footings" in item.get("text", "") for item in document.items)


def test_a_report_can_be_issued(pdf_text, examples):
    title = {"number": "24-117", "revision": "P2", "author": "AUTH", "checker": "CHECK"}
    source = {"files": ["site.ags"], "holes": ["BH2"]}
    project = examples["office_pad"].edited({"job": title, "ground.source": source})
    text = pdf_text(calculation_report(project))
    assert not missing(text, *title.values(), "BH2", "site.ags", "Passes every check")
    assert missing(text, "Deepest base", "Sliding factor", "Creep time") == [
        *("Deepest base", "Sliding factor", "Creep time")
    ]


def test_a_footings_report_is_not_judged_by_piles(pdf_text, examples):
    piles = {"diameter": 0.3, "length": 4, "installation": "bored"}
    text = pdf_text(calculation_report(examples["office_pad"].edited({"piles": piles})))
    assert "Passes every check" in text and "Fails" not in text


def test_a_danger_heads_the_report_as_unverified(pdf_text, examples):
    text = pdf_text(calculation_report(examples["bridge_pier"]))
    assert "Unverified" in text and "Passes every check" not in text


def test_a_pulse_and_limit_analysis_join_the_report(pdf_text, examples):
    strip = examples["pulse_on_clay"]
    bounds = footing_bounds(strip.design(), gap=0.5)
    text = pdf_text(calculation_report(strip, bounds=bounds))
    assert not missing(text, "Triandafilidis", "414 kPa", "The wedge that turns", "Time (s)")
    assert not missing(
        text, "Lower bound for the strip", SI.text(bounds.upper, "pressure"), "the mesh"
    )
    with pytest.raises(InputError, match="own footing"):
        calculation_document(strip.edited({"ground.layers.0.undrained_strength": 60}), SI, bounds)


@pytest.mark.parametrize(("overload", "tone"), [(1.5, "pass"), (1.7, "fail"), (9, "fail")])
def test_a_pulse_counts_in_the_verdict(examples, overload, tone):
    changes = {"dynamic.overload": overload, "dynamic.rotation_limit": 2}
    document = calculation_document(examples["pulse_on_clay"].edited(changes), SI)
    assert next(item for item in document.items if item["kind"] == "verdict")["tone"] == tone


def test_shaking_bending_and_downdrag_join_the_report(pdf_text, qallow, tmp_path, examples):
    changes = {"load.shear_b": 100, "piles.settling_depth": 5, "piles.columns": 1}
    changes |= {"load.vertical": 600, "ground.layers.0.modulus": 4e5}
    file, record = tmp_path / "piles.toml", tmp_path / "jolt.txt"
    file.write_text(project_text(examples["bridge_piles"].edited(changes)), encoding="utf-8")
    record.write_text("0 0\n0.1 0.12\n0.2 -0.05\n0.3 0\n0.4 0\n", encoding="utf-8")
    assert qallow("report", file, "-o", tmp_path / "a.pdf", "--record", record).status == 0
    assert not missing(
        pdf_text((tmp_path / "a.pdf").read_bytes()),
        *("jolt", "Winkler", "Damping β", "Peaks down the pile", "Deflection (mm)", "p-y curve"),
        *("Neutral plane", "117.8 kN"),  # π × 0.75 m × 5 m × 10 kPa
    )
