"""The dashboard in Chromium, used as a person uses it."""

import pandas as pd
import pytest
from playwright.sync_api import expect

from benchmarks.dashboard import CHART, Visitor
from core.files.project_file import read_project


def test_read_a_pressure_move_a_slider_and_recompute(visitor):
    visitor.open()
    page = visitor.page
    chart = page.locator(CHART).first
    expect(chart).to_be_in_viewport(ratio=1)
    lines, before = (
        chart.locator(".mark-line path").last.get_attribute("d"),
        visitor.figure("Shear limit").inner_text(),
    )
    page.get_by_role("slider", name="Friction").press("ArrowLeft")
    expect(visitor.figure("Shear limit")).not_to_have_text(before)
    visitor.settle()
    assert chart.locator(".mark-line path").last.get_attribute("d") != lines

    visitor.enter("Friction φ′ (°)", 32)
    visitor.enter("Cohesion c′ (kPa)", 20)
    page.get_by_text("Methods and more").click()
    visitor.enter("Unit weight γ (kN/m³)", 16.5)
    with page.expect_download() as data:
        visitor.click("Data")
    assert pd.read_excel(data.value.path(), engine="calamine")["Width (m)"].max() == 10
    visitor.click("Recompute exactly")
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text("2414.3 kPa")
    dialog.get_by_text("Bearing capacity: Sand").click()
    expect(dialog.locator(".katex").first).to_be_visible()
    expect(dialog.locator(".katex-error")).to_have_count(0)

    shown = visitor.figure("Shear limit").inner_text()
    visitor.open("?" + page.url.partition("?")[2])
    expect(visitor.figure("Shear limit")).to_have_text(shown)


def test_from_a_load_to_a_saved_and_reopened_comparison(visitor, tmp_path):
    visitor.open("quick_sizing")
    page = visitor.page
    visitor.enter("Service load V (kN)", 1350)
    page.locator(".st-key-size-Square-1 button:visible").click()
    expect(page.locator("h1")).to_have_text("Footing")
    expect(visitor.figure("square at 1 m")).to_contain_text("Passes")
    visitor.settle()
    visitor.click("Add to Compare")

    visitor.go("Compare")
    visitor.click("Copy")
    visitor.enter("Depth Df (m)", 2)
    visitor.open("compare")
    expect(visitor.box("Depth Df (m)")).to_have_value("2")
    visitor.click("Least size")
    visitor.click("Piles")
    table = page.get_by_test_id("stTable").first
    expect(table).to_contain_text("piles")
    expect(table).to_contain_text("cheapest")
    shown = table.inner_text()

    visitor.click("Project")
    with page.expect_download() as saving:
        visitor.click("Save project")
    saving.value.save_as(tmp_path / "saved.toml")
    shallow, deep, piles = read_project(tmp_path / "saved.toml").alternatives
    assert [each.load.service for each in (shallow, deep, piles)] == [1350] * 3
    assert deep.footing.depth == 2
    assert deep.footing.width < shallow.footing.width

    visitor.open("compare")
    expect(table).to_have_text(shown, use_inner_text=True)

    page.context.clear_cookies()
    visitor.open("compare")
    expect(page.get_by_text("You have no alternatives yet")).to_be_visible()
    visitor.click("Project")
    page.locator('input[type="file"]').set_input_files(tmp_path / "saved.toml")
    expect(table).to_have_text(shown, use_inner_text=True)


def test_a_layer_is_edited_in_the_grid(visitor):
    visitor.open("site")
    page = visitor.page
    profile, editor = page.locator(CHART).first, page.locator(".gdg-input")
    expect(profile).to_contain_text("Medium dense sand")
    # The grid is a canvas, which gives no sign of when it takes clicks or has the focus.
    for _ in range(20):
        page.get_by_test_id("data-grid-canvas").click(position={"x": 240, "y": 52}, force=True)
        page.wait_for_timeout(1000)
        if editor.count():  # a second click on the first layer's thickness opens it
            break
    editor.fill("0.5")
    expect(editor).to_have_value("0.5")
    editor.press("Enter")
    expect(profile).not_to_contain_text("Medium dense sand")  # now too thin for a label
    visitor.settle()
    visitor.go("Footing")
    visitor.click("Working")
    expect(page.get_by_text("Bearing capacity: Stiff clay, undrained")).to_be_visible()
    expect(page.get_by_text("Bearing capacity: Medium dense sand")).to_have_count(0)


@pytest.mark.thorough
def test_ten_people_at_once_each_keep_their_own_project(browser, server):
    people = {2 + number / 10: Visitor(browser, server) for number in range(10)}
    try:
        for person in people.values():
            person.open("footing")
        for width, person in people.items():
            person.box("Width B (m)").fill(str(width))
        for person in people.values():
            person.box("Width B (m)").press("Enter")
        for width, person in people.items():
            expect(person.figure(f"{width:g} m square")).to_be_visible()
            total = 1200 + 1.2 * 18 * width**2
            applied = total / (width * (width - 120 / total)) - 1.2 * 18
            expect(person.figure("Applied")).to_have_text(f"{applied:.4g} kPa")
    finally:
        for person in people.values():
            person.page.context.close()
