"""Works the guide's job in Chromium and saves its pictures: `python -m benchmarks.pictures`."""

import os
import tempfile

from core.model.about import DATA, ROOT

from .dashboard import Visitor, chromium, served

EXAMPLES = DATA / "examples"


def _save(visitor: Visitor, name: str) -> None:
    visitor.page.mouse.move(0, 0)
    visitor.page.wait_for_timeout(1500)  # charts are drawn after the page has settled
    visitor.page.screenshot(path=ROOT / "docs" / f"{name}.png")


def _work_the_job(visitor: Visitor) -> None:
    page = visitor.page
    visitor.open()
    page.get_by_role("button", name="Project").click()
    page.get_by_label("Project name").fill("Office, from two boreholes")
    page.get_by_label("Project name").press("Enter")
    visitor.settle()
    visitor.open("site")
    visitor.click("Import a borehole")
    upload = page.get_by_test_id("stMain").locator("input[type=file]")
    upload.set_input_files(EXAMPLES / "office_site.ags")
    visitor.choose("Hole", "Several holes")
    visitor.click("Use this ground")
    visitor.open("site")
    visitor.click("Tests")
    _save(visitor, "job-ground")
    visitor.go("Design charts")
    _save(visitor, "design-charts")
    visitor.go("Schedule")
    upload = page.get_by_test_id("stSidebar").locator("input[type=file]").last
    upload.set_input_files(EXAMPLES / "office_columns.csv")
    page.get_by_text("office_columns.csv", exact=True).first.wait_for()
    visitor.settle()
    _save(visitor, "job-schedule")
    visitor.click("Pads, raft or piles")
    _save(visitor, "job-schemes")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as jobs:
        os.environ["QALLOW_DATA"] = jobs
        with chromium() as browser, served() as address:
            _work_the_job(Visitor(browser, address))
