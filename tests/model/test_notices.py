"""Notices: their codes and levels, the verdict, and the words that pages show them in."""

import re

import pytest

from core.api import ground_from_sentence
from core.design.check import check
from core.design.compare import compare, on_the_job
from core.model import notice_codes
from core.model.about import ROOT
from core.model.notices import Notice, ranked, verdict_of
from core.model.units import Units
from core.model.wording import in_words

SAND = {"friction_angle": 33, "modulus": 30_000, "poisson_ratio": 0.3}


def notice(result, code):
    (found,) = [each for each in result.notices if each.code == code]
    return found


def test_the_codes_in_use_are_the_codes_in_the_docs():
    sources = [*(ROOT / "core").rglob("*.py"), *(ROOT / "pages").rglob("*.py")]
    text = "".join(p.read_text(encoding="utf-8") for p in sources if p.stem != "notice_codes")
    assert set(re.findall(r'\bcode="(\w+)"', text)) <= set(notice_codes.CODES)
    assert [code for code in notice_codes.CODES if f'"{code}"' not in text] == []
    assert (ROOT / "docs/notices.md").read_text(encoding="utf-8") == notice_codes.markdown()


def test_the_worst_comes_first_and_only_a_danger_spoils_a_pass():
    note, caution, danger = (
        Notice(code, code=code) for code in ("assumed_value", "made_ground", "slip_plane")
    )
    assert ranked([note, danger, caution, note]) == [danger, caution, note]
    assert verdict_of(True, [note, caution]) == "passes"
    assert verdict_of(True, [note, danger]) == "unverified"
    assert verdict_of(False, [danger]) == "fails"
    assert verdict_of(None, [danger]) is None


@pytest.mark.parametrize(
    ("name", "code", "words"),
    [
        ("clay_drained_only", "short_term_unchecked", "68 kPa"),
        ("clay_undrained_only", "long_term_unchecked", "86 kPa"),
        ("stiff_clay_ocr_default", "likely_overconsolidated", "OCR is likely"),
        ("schmertmann_soft_below_2B", "soft_ground_below_zone", "elastic method"),
        ("modulus_in_mpa", "implausible_value", "25 MPa was probably meant"),
        ("shear_no_moment", "shear_at_base", "at the base"),
    ],
)
def test_what_once_went_unsaid(fault, name, code, words):
    assert words in notice(check(fault(name)), code).message


def test_a_rigid_base_says_what_it_saves(fault):
    design = fault("rigid_base_at_2B")
    result, deep = check(design), check(design.edited({"ground.layers.0.thickness": 1500}))
    assert f"{deep.settlement:.3g} mm" in notice(result, "ground_ends_early")
    assert (result.verdict, deep.verdict) == ("unverified", "fails")


def test_what_a_layers_name_and_origin_say_against_it(make):
    peat = make({"name": "Organic clay", "undrained_strength": 40}, load={"vertical": 50})
    assert (check(peat).verdict, check(peat).notices[0].code) == ("unverified", "organic_ground")
    untested = peat.changed(ground=ground_from_sentence("medium dense sand").ground)
    assert "Confirm" in notice(check(untested), "presumed_values")


def test_a_set_that_is_well_above_limit_analysis_says_so(make):
    strip = make(SAND, footing={"shape": "strip", "depth": 0})
    assert "Vesić" in notice(check(strip), "set_above_limit_analysis")
    hansen = check(strip.edited({"methods.bearing": "hansen"}))
    assert "set_above_limit_analysis" not in [each.code for each in hansen.notices]


def test_alternatives_that_the_job_has_left_behind(make):
    job = make(SAND, load={"vertical": 900})
    job = job.changed(alternatives=[job.design()]).edited({"ground.water_depth": 0.5})
    assert "job's ground" in compare(job).warnings[0]
    assert compare(on_the_job(job)).warnings == []


@pytest.mark.parametrize(
    "slip", [{"unit_weight": 1.9}, {"modulus": 25}, {"friction_angle": 0.58}, {"modulus": 3e7}]
)
def test_an_implausible_value_is_a_danger(make, slip):
    assert notice(check(make(SAND | slip)), "implausible_value").level == "danger"
    assert check(make(SAND, load={"vertical": 300})).verdict == "passes"


@pytest.mark.parametrize("command", ["check", "size", "pile", "schedule"])
def test_no_command_gives_a_plain_pass_with_a_danger(make, qallow, saved, command):
    piles = {"diameter": 0.6, "length": 20, "rows": 2, "columns": 2, "installation": "driven"}
    soil = SAND | {"unit_weight": 1.9, "modulus": 2e5}
    project = make(soil, load={"vertical": 50}, footing={"width": 3}, piles=piles)
    loads = [ROOT / "data/examples/office_columns.csv"] * (command == "schedule")
    result = qallow(command, saved(project), *loads, "--json").json
    assert result["notices"][0]["code"] == "implausible_value"
    assert result["verdict"] == ("unverified" if result["passes"] else "fails")
    assert sorted(result["warnings"]) == sorted(each["message"] for each in result["notices"])
    if result["passes"]:
        assert "unverified" in qallow(command, saved(project), *loads).out.lower()


def test_the_cheapest_under_water_says_so(make):
    dry = make(SAND, 1.5, load={"vertical": 900}, footing={"width": 4})
    wet = dry.edited({"footing.depth": 2, "footing.width": 2})
    comparison = compare(dry.changed(alternatives=[dry.design(), wet.design()]))
    assert [each.needs_dewatering for each in comparison.outcomes] == [False, True]
    assert "dewatering" in " ".join(comparison.all_warnings())


def test_pages_get_words_and_their_own_units_and_names_stay():
    message = '"fill_2 m": give ground.layers[2].undrained_strength, as 3.048 m needs 47.88 kPa.'
    assert in_words(message, Units("US")) == (
        '"fill_2 m": give layer 2, undrained strength cu, as 10 ft needs 1 ksf.'
    )


def test_every_table_is_put_in_words_and_a_files_name_is_not():
    assert in_words("second_column.spacing: see job.toml") == "Second column, spacing: see job.toml"
