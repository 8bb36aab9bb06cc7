import pytest

from pages.dynamic_loads_parts.inputs import VIEWS

CASES = [(view, soil) for view in VIEWS for soil in VIEWS[view].examples]


@pytest.fixture
def page(app):
    return app.switch_page("pages/dynamic_loads.py").run()


def view(page, name, case=None):
    page.session_state["settings.dynamic"].update({"view": name, "case": case})
    page.run()
    assert not page.exception
    return page


def figures(page):
    return {metric.label: metric.value for metric in page.metric}


def enter(page, key, value):
    page.number_input(key=key).set_value(value).run()
    assert not page.exception


def test_it_opens_on_the_job_whose_wet_sand_may_liquefy(page):
    assert figures(page)["Seismic checks"] == ":orange[⚠ Unverified]"
    assert "liquefy" in page.error[0].value
    assert page.session_state["slot.project"][-1].dynamic is None


def test_every_example_opens_with_its_result(page):
    assert figures(view(page, "earthquake", "sand"))["Seismic checks"] == ":green[✓ Passes]"
    for name, soil in CASES:
        view(page, name, soil)
        assert not page.error, (name, soil)
        assert page.metric and "–" not in figures(page).values()
        assert page.get("vega_lite_chart")


def test_the_pulse_in_each_unit_system(page):
    assert figures(view(page, "pulse", "clay"))["Final rotation"] == "1.48°"
    assert figures(page)["Edge settlement"] == "38.8 mm"
    page.session_state["settings.all"] = {"units": "US"}
    assert figures(page.run())["Edge settlement"] == "1.53 in"
    page.session_state["settings.all"] = {"units": "tf"}
    page.run()
    assert figures(page)["Resistance qu, net"] == "2.814 kgf/cm²"


def test_beyond_a_range_there_is_a_sentence(page):
    enter(view(page, "earthquake", "sand"), "dynamic.earthquake.sand.dynamic.kh", 0.9)
    assert figures(page)["Ultimate, gross"] == "–" and "the method ends" in page.error[0].value
    enter(view(page, "pulse", "clay"), "dynamic.pulse.clay.dynamic.overload", 5.0)
    assert figures(page)["Final rotation"] == "–" and "has failed" in page.error[0].value


def test_stored_and_recomputed_design_charts_agree(page):
    def drawn():
        chart = page.get("vega_lite_chart")[0].proto
        return chart.spec, [each.data.data for each in chart.datasets]

    view(page, "charts")
    stored = drawn()
    assert any("Precomputed" in caption.value for caption in page.caption)
    assert page.table[0].value["10"][0] == "1.431"
    page.checkbox(key="dynamic.exact").check().run()
    assert not any("Precomputed" in caption.value for caption in page.caption)
    assert drawn() == stored
    enter(page, "dynamic.width", 2.2)
    assert drawn() != stored


def test_a_pasted_curve_replaces_the_gain(page):
    view(page, "rapid", "clay")
    page.text_area[0].set_value("0.00625\t1.2\n0.625, 1.4\n").run()
    assert figures(page)["Strength gain"] == "1.3"
    page.text_area[0].set_value("fast").run()
    assert "two numbers" in page.error[0].value and figures(page)["Strength gain"] == "1.3"


def test_each_loading_is_added_to_the_project_and_removed(page):
    def press(label):
        next(button for button in page.button if button.label == label).click().run()
        assert not page.exception

    for name in ("earthquake", "pulse", "lateral", "punching"):
        view(page, name, "project")
        press("Keep this loading")
        dynamic = page.session_state["slot.project"][-1].dynamic
        assert {key: getattr(dynamic, key) for key in VIEWS[name].load} == VIEWS[name].load
        assert page.metric and "liquefy" in page.error[0].value
        press("Remove this loading")
        left = page.session_state["slot.project"][-1].dynamic
        assert [getattr(left, key) for key in VIEWS[name].load] == [None] * len(VIEWS[name].load)


def test_extremes_leave_no_traceback(page):
    extremes = {
        "earthquake.clay": {"dynamic.kh": 2.0, "dynamic.load_height": 500.0, "dynamic.kv": 0.99},
        "earthquake.sand": {"load.vertical": None, "ground.layers.0.friction_angle": 0.0},
        "pulse.clay": {"dynamic.decay": 1e5, "dynamic.overload": 0.0, "footing.width": 500.0},
        "lateral.clay": {"dynamic.lateral_ratio": 0.0, "load.vertical": None},
        "punching.sand": {"ground.layers.0.modulus": None, "footing.depth": 500.0},
    }
    for example, values in extremes.items():
        view(page, *example.split("."))
        for path, value in values.items():
            enter(page, f"dynamic.{example}.{path}", value)
            assert page.metric or page.error
            assert not any("nan" in text.lower() for text in figures(page).values())
