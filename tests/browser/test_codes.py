"""Choosing a code, and giving load cases, in Chromium."""

from playwright.sync_api import expect

from benchmarks.dashboard import CHART


def test_one_choice_of_basis_holds_on_every_page(visitor):
    visitor.open()
    page = visitor.page
    visitor.choose("Design basis", "Eurocode 7, DA1")
    expect(page.locator(CHART).first).to_contain_text("DA1-2 resistance")
    expect(page.get_by_text("Read from the precomputed tables")).to_be_visible()
    expect(page.locator(".copyable span")).to_contain_text("design resistance")
    for title in ("Quick sizing", "Schedule", "Footing"):
        visitor.go(title)
        expect(page.locator(".st-key-job")).to_contain_text("Eurocode 7, DA1")
        expect(page.get_by_test_id("stException")).to_have_count(0)
    visitor.open("footing")
    expect(visitor.figure("Design resistance")).to_be_visible()
    expect(page.get_by_test_id("stTable").first).to_contain_text("DA1-2: Dead + 1.3 Live")
