"""Every page shows the one job that it works on, and the job is never lost."""

import re

import pytest
from playwright.sync_api import expect

from benchmarks.dashboard import CHART, Visitor, served
from core.files.project_file import project_text, read_project

SOIL = "medium dense sand, N 20, water at 2 m"


def job_line(visitor):
    return visitor.page.locator(".st-key-job")


def chosen(visitor, label):
    return visitor.page.get_by_test_id("stSelectbox").filter(has_text=label).first.locator("input")


def unfold(visitor, title):
    visitor.page.get_by_test_id("stSidebar").locator("summary", has_text=title).first.click()
    visitor.settle()


def reload(visitor):
    visitor.open(visitor.page.url.removeprefix(f"{visitor.address}/"))


def describe(visitor, text=SOIL):
    visitor.page.get_by_label("Describe your ground", exact=True).fill(text)
    visitor.page.keyboard.press("Enter")
    expect(job_line(visitor)).to_contain_text("Foundations on")
    visitor.settle()


def open_project(visitor, project, folder):
    (folder / "job.toml").write_text(project_text(project), encoding="utf-8")
    visitor.click("Project")
    uploader = visitor.page.get_by_test_id("stPopoverBody").locator('input[type="file"]')
    uploader.set_input_files(folder / "job.toml")
    expect(visitor.page.get_by_text("Opened job.toml")).to_be_visible()
    visitor.settle()


def test_inputs_that_pages_share_show_what_is_in_use(visitor):
    visitor.open("footing")
    for title in ("Criteria", "Methods"):
        unfold(visitor, title)
    visitor.choose("Bearing factors", "Eurocode 7")
    visitor.choose("Pressures", "Gross")
    result = visitor.figure("Allowable, gross").inner_text()
    for title in ("Site", "Footing"):
        visitor.go(title)
        for fold in ("Criteria", "Methods"):
            unfold(visitor, fold)
        expect(chosen(visitor, "Bearing factors")).to_have_value("Eurocode 7")
        expect(chosen(visitor, "Pressures")).to_have_value("Gross")
        expect(visitor.box("Safety factor FS")).to_have_value("3")
        expect(job_line(visitor)).to_contain_text("Eurocode 7, FS 3, 25 mm, gross")
    expect(visitor.figure("Allowable, gross")).to_have_text(result)
    visitor.click("Undo")
    expect(chosen(visitor, "Pressures")).to_have_value("Net")


def test_the_job_outlives_a_reload_a_tab_and_the_server(browser, tables):
    with served() as address:
        owner = Visitor(browser, address)
        owner.open("footing")
        owner.enter("Width B (m)", 1.25)
        reload(owner)
        expect(owner.figure("1.25 m square")).to_contain_text("Fails")
        stranger = Visitor(browser, address)
        stranger.open("footing")
        expect(stranger.figure("2.4 m square")).to_contain_text("Passes")
        stranger.page.context.close()
        context = owner.page.context
        owner.page.close()
    with served(int(address.rpartition(":")[2])):
        owner.page = context.new_page()
        owner.open("footing")
        expect(owner.box("Width B (m)")).to_have_value("1.25")
        expect(owner.figure("1.25 m square")).to_contain_text("Fails")
        context.close()


@pytest.mark.thorough
def test_a_saved_file_brings_back_the_column_loads(visitor, browser, server, tmp_path):
    (tmp_path / "loads.csv").write_text("Column,Dead (kN),Live (kN)\nA,600,200\nB,9e5,300")
    visitor.open("schedule")
    visitor.page.locator("input[type=file]").last.set_input_files(tmp_path / "loads.csv")
    expect(visitor.figure("Footings that pass")).to_have_text("1 of 2")
    visitor.click("Project")
    with visitor.page.expect_download() as saving:
        visitor.click("Save project")
    saving.value.save_as(tmp_path / "saved.toml")
    reader = Visitor(browser, server)
    reader.open("schedule")
    open_project(reader, read_project(tmp_path / "saved.toml"), tmp_path)
    expect(reader.figure("Footings that pass")).to_have_text("1 of 2")
    expect(job_line(reader)).to_contain_text("loads.csv")
    reader.page.context.close()


def test_quote_from_a_blow_count_and_pick_a_width(visitor, browser, server):
    visitor.open()
    page = visitor.page
    describe(visitor)
    expect(page.get_by_test_id("stSidebar")).to_contain_text("E 20 MPa")
    page.locator(CHART).first.click(position={"x": 400, "y": 200})
    expect(visitor.box("Width B (m)")).not_to_have_value("2.4")
    visitor.settle()
    width, sentence = visitor.box("Width B (m)").input_value(), page.locator(".copyable span")
    said = sentence.inner_text()
    assert re.match(r"Allow \d+ kPa net on square pads .* m wide, .* deep .* 25 mm", said)
    page.context.grant_permissions(["clipboard-read"])
    page.get_by_role("button", name="Copy", exact=True).click()
    assert page.evaluate("navigator.clipboard.readText()") == said
    reload(visitor)
    expect(visitor.box("Width B (m)")).to_have_value(width)
    expect(sentence).to_have_text(said)

    reader = Visitor(browser, server)
    reader.open("?" + page.url.partition("?")[2])
    expect(reader.page.get_by_text("This address is for someone's own job")).to_be_visible()
    expect(chosen(reader, "Ground")).to_have_value("The example job")
    reader.page.context.close()


def test_typical_ground_asks_before_it_replaces_the_users(visitor):
    visitor.open()
    describe(visitor, "stiff clay, cu 90, water at 7 m")
    visitor.choose("Ground", "Typical: sand")
    visitor.click("Open in Footing")
    expect(visitor.page.get_by_role("dialog")).to_contain_text("Your job has its own ground")
    visitor.click("Cancel")
    for title in ("Piles", "Dynamic loads", "Footing"):
        visitor.go(title)
        expect(job_line(visitor)).to_contain_text("Stiff clay · Water at 7 m")
    visitor.go("Design charts")
    visitor.click("Open in Footing")
    visitor.click("Replace my ground")
    expect(visitor.page.locator("h1")).to_have_text("Footing")
    expect(job_line(visitor)).to_contain_text("Sand · No water table")
    visitor.settle()
    visitor.click("Undo")
    expect(job_line(visitor)).to_contain_text("Stiff clay · Water at 7 m")


@pytest.mark.thorough
def test_depth_and_water_go_on_to_quick_sizing(visitor):
    visitor.open()
    visitor.enter("Depth Df (m)", 1.75)
    visitor.page.get_by_test_id("stSidebar").get_by_text("Water table", exact=True).click()
    visitor.settle()
    visitor.enter("Water depth (m)", 2.5)
    visitor.go("Quick sizing")
    expect(visitor.box("Least depth Df (m)")).to_have_value("1.75")
    expect(job_line(visitor)).to_contain_text("Water at 2.5 m")


@pytest.mark.thorough
def test_trial_piles_do_not_fail_the_footings_report(visitor, examples, tmp_path, pdf_text):
    visitor.open("piles")
    visitor.enter("Length L (m)", 2)
    expect(visitor.figure("Result")).to_contain_text("Fails")
    visitor.go("Footing")
    expect(visitor.figure("2.4 m square")).to_contain_text("Passes")
    with visitor.page.expect_download() as download:
        visitor.click("Report")
    text = pdf_text(download.value.path().read_bytes())
    assert "Passes every check" in text and "Fails" not in text


@pytest.mark.thorough
def test_a_strip_keeps_the_pressure_and_not_the_number(visitor):
    visitor.open("footing")
    visitor.choose("Shape", "Strip")
    expect(job_line(visitor)).to_contain_text("Load 500 kN/m")  # 1200 kN over 2.4 m


@pytest.mark.thorough
def test_compare_follows_an_edit_and_agrees_with_footing(visitor):
    visitor.open("footing")
    visitor.click("Concrete")
    steel = re.search(r"weigh ([\d.]+) kg", visitor.page.get_by_text("bars weigh").inner_text())[1]
    visitor.click("Add to Compare")
    visitor.go("Compare")
    visitor.click("Copy")
    visitor.enter("Width B (m)", 1.9)
    table = visitor.page.get_by_test_id("stTable").first
    expect(table.locator("thead")).to_contain_text("1.9 m square")
    expect(table).to_contain_text(f"Steel{float(steel):.3g} kg")
    lines = visitor.page.locator(CHART).first.locator(".mark-line path")
    drawn = {(p.get_attribute("stroke"), p.get_attribute("stroke-width")) for p in lines.all()}
    assert len({width for _, width in drawn}) == len({colour for colour, _ in drawn}) == 2


@pytest.mark.parametrize("path", ["", "quick_sizing"])
def test_a_phone(browser, server, path):
    visitor = Visitor(browser, server, 390)
    visitor.open(path)
    main = visitor.page.get_by_test_id("stMain")
    assert main.evaluate("element => element.scrollWidth") <= 390
    if path:
        sizes = visitor.page.locator('[class*="st-key-size-"] button:visible')
        expect(sizes).to_have_count(16)
        assert len({round(each.bounding_box()["y"] / 20) for each in sizes.all()[:4]}) <= 2
        assert sizes.nth(3).bounding_box()["x"] > sizes.first.bounding_box()["x"] + 150
        cut = "all => all.filter(each => each.scrollWidth > each.clientWidth + 1).length"
        assert sizes.locator("p").evaluate_all(cut) == 0
    visitor.page.context.close()
