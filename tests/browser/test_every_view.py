"""A chart can be valid in Python and still fail to draw, so each view is drawn in Chromium."""

from playwright.sync_api import expect

from core.model.about import ROOT


def test_every_chart_has_marks(visitor):
    visitor.open()
    links = visitor.page.locator(".st-key-pages").get_by_role("link")
    expect(links).to_have_count(len(list((ROOT / "pages").glob("*.py"))))
    for title in map(str.strip, links.all_inner_texts()):
        visitor.go(title)
        draw_every_view(visitor, title)


def draw_every_view(visitor, title):
    main = visitor.page.get_by_test_id("stMain")
    views = main.get_by_test_id("stButtonGroup").first.locator("button")
    for view in range(max(views.count(), 1)):
        if view:
            views.nth(view).click()
            visitor.settle()
        expect(main.get_by_test_id("stException"), title).to_have_count(0)
        for chart in main.get_by_test_id("stVegaLiteChart").all():
            mark = chart.locator(".role-mark > *, canvas").first
            expect(mark, f"{title}, view {view}").to_be_attached(timeout=30_000)
