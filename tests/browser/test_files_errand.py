"""From a borehole file and a file of loads to a schedule and a report."""

import openpyxl
import pytest
from playwright.sync_api import expect

from benchmarks.dashboard import CHART


def run_errand(visitor, borehole, loads, folder):
    """Gives the rows of the schedule's workbook, by their headings."""
    page = visitor.page
    visitor.open("site")
    visitor.click("Import a borehole")
    page.get_by_test_id("stMain").locator("input[type=file]").set_input_files(borehole)
    visitor.click("Use this ground")
    expect(page.get_by_text("The footing's base was moved")).to_be_visible(timeout=30_000)
    visitor.open("schedule")  # as after a reload
    page.get_by_test_id("stSidebar").locator("input[type=file]").last.set_input_files(loads)
    page.get_by_text(loads.name, exact=True).first.wait_for()
    visitor.settle()
    visitor.open("schedule")
    expect(page.locator(CHART)).to_be_in_viewport(timeout=30_000)
    for label, name in (("Schedule (xlsx)", "schedule.xlsx"), ("Report (PDF)", "schedule.pdf")):
        with page.expect_download() as download:
            visitor.click(label)
        download.value.save_as(folder / name)
    assert (folder / "schedule.pdf").read_bytes().startswith(b"%PDF")
    headings, *rows = openpyxl.load_workbook(folder / "schedule.xlsx")["Footings"].values
    return [dict(zip(headings, row, strict=True)) for row in rows]


def test_small_files(visitor, tmp_path):
    borehole, loads = tmp_path / "hole.csv", tmp_path / "loads.csv"
    log = "Top (m);Base (m);Description;N\n0;1,5;Fill;\n1,5;20;Dense SAND;35"
    borehole.write_text(log, encoding="utf-16")
    table = "Column,Dead (kN),Live (kN),X (m)\n=A1,600,200,0\nستون,900,300,7"
    loads.write_text(table, encoding="utf-8")
    rows = run_errand(visitor, borehole, loads, tmp_path)
    assert [(row["Column"], row["Load (kN)"], row["Status"]) for row in rows] == [
        ("=A1", 800, "Passes"),
        ("ستون", 1200, "Passes"),
    ]


@pytest.mark.thorough
def test_holes_are_pooled_and_the_design_line_is_the_jobs(visitor, tmp_path):
    page, log = visitor.page, tmp_path / "holes.csv"
    log.write_text("Hole,Top (m),Base (m),Description,N\nA,0,20,SAND,30\nB,0,20,SAND,20")
    visitor.open("site")
    visitor.click("Import a borehole")
    page.get_by_test_id("stMain").locator("input[type=file]").set_input_files(log)
    visitor.click("Holes")
    expect(page.get_by_text("B allows least at your width")).to_be_visible(timeout=30_000)
    visitor.choose("Hole", "Several holes")
    visitor.click("Use this ground")
    visitor.open("site")
    visitor.click("Tests")
    expect(page.get_by_text("The red line is the value in use")).to_be_visible(timeout=30_000)
    visitor.enter("Energy (%)", 90)
    expect(page.get_by_text("proposed with an energy of 60 %")).to_be_visible()
    expect(page.get_by_text("The red line is the proposed value")).to_be_visible()
    visitor.go("Footing")
    expect(page.get_by_text("holes A, B of holes.csv")).to_be_visible()
    expect(page.get_by_text("likely ")).to_be_visible()


def test_names_are_shown_as_typed(visitor, tmp_path):
    name = "۱/۲ www.example.com me@example.com :smile: a -> b"
    page, log = visitor.page, tmp_path / "hole.csv"
    log.write_text(f"Top (m),Base (m),Description\n0,20,SAND {name}", encoding="utf-8")
    visitor.open("site")
    visitor.click("Import a borehole")
    page.get_by_test_id("stMain").locator("input[type=file]").set_input_files(log)
    visitor.click("Strata")
    expect(page.get_by_test_id("stTable")).to_contain_text(name)
    expect(page.locator('a[href*="example.com"]')).to_have_count(0)
