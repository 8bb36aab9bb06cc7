import re

import pytest


@pytest.fixture
def clay(app):
    return app.switch_page("pages/layered_clay.py").run()


def enter(page, **values):
    for name, value in values.items():
        page.number_input(key=f"layered_clay.{name}").set_value(value).run()


def view(page, name):
    page.button_group(key="layered_clay.view").set_value(name).run()
    assert not page.exception and not page.error


def numbers(metric):
    return [float(text) for text in re.findall(r"\d+\.?\d*", metric.value)]


def test_it_opens_on_the_bounds_and_each_formulas_verdict(clay):
    assert not clay.exception
    lower, upper = numbers(clay.metric[0])
    assert 415 < lower < 425.9 and 419.6 < upper < 430
    verdicts = dict(clay.table[0].value[["Formula", "Against the bounds"]].to_numpy())
    assert "unsafe" in verdicts["Chen's circle"]
    assert "below the lower bound" in verdicts["Meyerhof and Hanna"]


def test_the_surcharge_is_added_and_units_are_converted(clay):
    enter(clay, c1=50.0, c2=50.0, depth=2.0)
    assert numbers(clay.metric[0]) == [289.1]
    clay.session_state["settings.all"] = {"units": "US"}
    assert clay.run().metric[0].value == "6.038 ksf"


@pytest.mark.parametrize(
    "values", [{"c1": 1e9, "c2": 0.0, "thickness": 0.0}, {"c1": 0.0, "width": 0.0, "depth": 1e9}]
)
def test_outside_the_table_it_says_so_and_gives_no_bounds(clay, values):
    enter(clay, **values)
    for name in ("map", "curves"):
        view(clay, name)
        assert "solve it under Limit analysis" in clay.info[0].value and not clay.metric
        assert "nan" not in clay.table[0].value.to_string().lower()


def test_a_solved_case_shows_until_its_inputs_change(clay):
    enter(clay, c1=50.0, c2=50.0)
    view(clay, "solve")
    clay.button(key="layered_clay.solve").click().run()
    assert not clay.exception
    (lower,), (upper,), (gap,), _ = map(numbers, clay.metric)
    assert lower < 257.1 < upper and gap <= 2
    assert len(clay.run().metric) == 4
    enter(clay, c2=40.0)
    assert not clay.metric


@pytest.mark.parametrize("pair", ["sand_over_clay", "sand_over_sand", "clay_over_sand"])
@pytest.mark.parametrize("shape", ["strip", "circle"])
def test_any_pair_in_either_shape(clay, pair, shape):
    clay.session_state["settings.layered_clay"].update(pair=pair, shape=shape)
    for name in ("map", "curves"):
        view(clay.run(), name)
    (lower, upper), (rule,) = map(numbers, clay.metric)
    assert lower < upper < 1.06 * lower and 0.45 * lower < rule < 1.1 * upper
