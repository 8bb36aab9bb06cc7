import pytest

from core.design.presets import PRESETS
from core.model.units import Units
from pages.common.layer_grid import edited_rows
from pages.common.replacing import named_for_ground


def go(app, name):
    app.switch_page(f"pages/{name}.py").run()
    assert not app.exception
    return app


def figure(app, label):
    return next(each.value for each in app.metric if each.label.startswith(label))


def number(text):
    return float(text.split()[0])


def press(app, label):
    next(each for each in app.button if each.label == label).click().run()
    assert not app.exception


def project(app):
    return app.session_state["slot.project"][-1]


def load(app, loaded):
    app.session_state["slot.project"] = [loaded]


def captions(app):
    return " ".join(each.value for each in app.caption)


def test_the_first_screen_is_interpolated_and_recomputes(app):
    app.number_input(key="charts.unit_weight").set_value(16.5).run()
    assert "Interpolated" in captions(app)
    assert number(figure(app, "Shear limit")) == pytest.approx((1006.3 - 16.5) / 3, rel=2e-3)
    press(app, "Recompute exactly")
    ultimate = app.table[0].value.iloc[0]
    assert ultimate["Exact"] == "1006.3 kPa"
    assert abs(float(ultimate["Difference"].rstrip("%"))) < 0.2


def test_a_late_report_from_a_sliders_box_does_not_undo_the_slider(app, monkeypatch):
    monkeypatch.setattr("pages.common.widgets._BROWSER_LAG", 1e6)
    monkeypatch.setattr("pages.common.widgets._QUICKEST_EDIT", 0)
    key = "charts.sand.friction_angle"
    app.slider(key=f"{key}.slider.SI").set_value(31.0).run()
    # As from a browser that the box's new value has not reached.
    app.number_input(key=key).set_value(32.0)
    app.slider(key=f"{key}.slider.SI").set_value(30.0).run()
    assert app.number_input(key=key).value == app.slider(key=f"{key}.slider.SI").value == 30
    app.number_input(key=key).set_value(32.0).run()  # on its own, it was typed
    assert app.slider(key=f"{key}.slider.SI").value == 32


def test_outside_the_grid_it_says_so(app):
    app.number_input(key="charts.sand.friction_angle").set_value(48).run()
    assert "The engine is used" in captions(app)
    assert "Interpolated" not in captions(app)


def test_the_bridge_pier_example(app):
    app.selectbox(key="charts.ground").set_value("example-bridge_pier").run()
    app.number_input(key="charts.example-bridge_pier.width").set_value(4.6).run()
    assert figure(app, "Allowable") == "414.9 kPa"


@pytest.mark.parametrize("ground", ["sand", "clay", "two_clays", "sand_over_clay"])
def test_a_curve_for_each_value_of_every_axis(app, ground):
    app.session_state["settings.charts"].update(ground=ground, view="curves")
    assert not app.run().selectbox(key="charts.ground").format_func(ground).startswith("Example")
    for index in range(len(app.selectbox(key="charts.by").options)):
        app.session_state["settings.charts"]["by"] = None
        app.selectbox(key="charts.by").select_index(index).run()
        assert not app.exception
        assert "The engine is used" not in captions(app)
        assert len(app.get("vega_lite_chart")) == 2


def test_inputs_survive_a_change_of_page(app):
    app.number_input(key="charts.depth").set_value(2.5).run()
    go(go(app, "footing"), "design_charts")
    assert app.number_input(key="charts.depth").value == 2.5


def test_units_change_what_is_shown_and_nothing_stored(app):
    before = project(go(app, "footing"))
    app.selectbox(key="units").set_value("US").run()
    assert app.number_input(key="project.footing.width").value == pytest.approx(
        2.4 / 0.3048, rel=5e-4
    )
    assert figure(app, "Allowable").endswith("ksf")
    assert project(app) == before
    app.number_input(key="project.footing.width").set_value(10).run()
    edited = project(app)
    assert (edited.footing.width, edited.sizing.step) == (3.048, 0.0762)
    assert (edited.ground, edited.load) == (before.ground, before.load)


def test_a_bad_edit_is_refused_and_a_good_one_undone(app):
    go(app, "footing").number_input(key="project.footing.depth").set_value(99).run()
    assert "below the bottom" in app.error[0].value
    assert app.number_input(key="project.footing.depth").value == 1.2
    app.number_input(key="project.footing.depth").set_value(2).run()
    press(app, "Undo")
    assert project(app).footing.depth == 1.2


ELASTIC = {"methods.settlement": ["elastic", "consolidation"]}


@pytest.mark.parametrize(
    ("name", "changes", "width"),
    [
        ("pad_on_sand", {"footing.width": 4}, 2.5),
        ("bridge_pier", {}, 4.5),
        ("sand_over_clay", {}, 2.65),
        ("sand_over_clay", ELASTIC, 3.35),
        ("sand_over_clay", ELASTIC | {"load.moment_b": 100, "load.moment_l": 100}, 3.85),
    ],
)
def test_the_sizing_examples_on_both_pages(app, examples, name, changes, width):
    given = examples[name].edited(changes)
    load(app, given)
    press(go(app, "footing"), "Least size")
    assert project(app).footing.width == width
    load(app, given)
    go(app, "quick_sizing").selectbox(key="sizing.ground").set_value("project").run()
    app.button(key=f"size.Square.{given.footing.depth:g}").click().run()
    assert app.title[0].value == "Footing"
    assert project(app).footing.width == width
    # Two of the textbooks give no strength to a layer within the footing's reach.
    assert ("Passes" if name == "pad_on_sand" else "Unverified") in app.metric[0].value


def test_the_reinforced_pad(app, examples):
    load(app, examples["pad_on_sand"])
    app.session_state["settings.footing"] = {"view": "concrete"}
    shown = " ".join(each.value for each in go(app, "footing").metric)
    assert "0.65 m" in shown
    assert "4441 mm²" in shown


def test_alternatives_are_added_copied_edited_and_removed(app):
    press(go(app, "footing"), "Add to Compare")
    press(go(app, "compare"), "Copy")
    app.number_input(key="alternative1.footing.width").set_value(1.0).run()
    press(app, "Piles")
    results = app.table[0].value.loc["Result"].tolist()
    assert ["cheapest" in results[0], "fails" in results[1], "passes" in results[2]] == [True] * 3
    press(app, "Remove")
    assert [each.footing and each.footing.width for each in project(app).alternatives] == [
        2.4,
        None,
    ]
    assert project(app).footing.width == 2.4


def test_a_preset_is_marked_until_it_is_edited(app):
    press(go(app, "site"), "Use these typical values")
    assert project(app).ground.layers[-1].derived["modulus"] == "typical value"
    edits = {
        "edited_rows": {1: {"thickness": 10, "modulus": None}},
        "deleted_rows": [0],
        "added_rows": [{"friction_angle": 30}],
    }
    kept, added = edited_rows((PRESETS["Silt"], PRESETS["Dense sand"]), edits, Units("US"))
    assert (kept["thickness"], kept["unit_weight"]) == (3.048, 19)
    assert "modulus" not in kept | kept["derived"]
    assert added["friction_angle"] == 30


def test_the_database_page_counts_its_slice(app, tables):
    assert figure(go(app, "database"), "Rows") == f"{tables.rows:,}"
    app.multiselect(key="filter.sand.width").set_value([2.0]).run()
    assert len(app.dataframe[0].value) == len(tables.grid["sand"]["depth"])


@pytest.mark.thorough
def test_the_validation_page_agrees_throughout(app):
    go(app, "validation")
    assert figure(app, "Within tolerance") == figure(app, "Values computed") != "0"


@pytest.mark.parametrize(("typed", "kept"), [(None, "Foundations on sand"), ("Job 12", "Job 12")])
def test_other_ground_replaces_an_examples_name_but_not_the_users(app, typed, kept):
    if typed:
        load(app, project(app).changed(name=typed))
    press(app, "Open in Footing")
    assert project(app).name == kept


@pytest.mark.parametrize(("ground", "table"), [("sand", "table"), ("project", "source")])
def test_a_grid_and_a_site_are_charted_from_their_rows(app, ground, table):
    app.session_state["settings.charts"].update(ground=ground)
    options = app.run().selectbox(key=f"charts.{table}")
    options.select_index(1).run()
    assert not app.exception and "Interpolated" in captions(app)
    press(app, "Recompute exactly")
    assert abs(float(app.table[0].value.iloc[3]["Difference"].rstrip("%"))) < 2


def test_an_unsolved_site_offers_its_solve_and_a_way_back(app, examples):
    load(app, examples["office_pad"].edited({"methods.layering": "limit_analysis"}))
    assert "not solved yet" in go(app, "footing").info[0].value and not app.metric
    press(app, "Use the layered rule instead")
    assert "Passes" in app.metric[0].value


@pytest.mark.parametrize("code", ["allowable", "ec7_da1", "aashto_lrfd"])
def test_every_page_takes_load_cases_under_a_code(app, examples, refusals, code):
    wind = {"kind": "wind", "vertical": -1100, "moment_l": 150, "shear_b": 60}
    job = examples["office_pad"].edited({"load.cases": [wind], "footing.width": 7.5})
    load(app, job.under(code))
    app.session_state["settings.charts"].update(ground="project")
    views = {
        "footing": ["checks", "loads", "settlement", "contact", "working", "concrete"],
        "compare": ["table", "bases", "tornado"],
        "site": ["charts"],
    }
    for name in ("design_charts", "quick_sizing", "schedule", "piles", "dynamic_loads", *views):
        for view in views.get(name, [None]):
            app.session_state[f"settings.{name}"] = {"view": view}
            assert not refusals(go(app, name)), (name, view)


def test_a_code_asks_for_the_dead_load_and_takes_a_national_factor(app, examples):
    load(app, examples["sand_over_clay"])
    go(app, "footing").selectbox(key="project.criteria.code").set_value("ec7_da2").run()
    assert project(app).methods.bearing == "ec7" and "Give dead and live" in app.error[0].value
    app.checkbox(key="project.split").check().run()
    before = number(figure(app, "Design resistance"))
    app.session_state["settings.footing"] = {"view": "loads"}
    app.session_state["factors"] = True
    app.run().number_input(key="factor.r2_bearing").set_value(2.8)
    app.session_state["factors"] = True
    assert number(figure(app.run(), "Design resistance")) == pytest.approx(before / 2, rel=1e-3)


def test_a_refused_sentence_keeps_its_reason_and_an_edit_marks_the_ground(app):
    app.number_input(key="charts.depth").set_value(2).run()
    app.text_input(key="describe").set_value("dense sand, N 35, water at 3 m").run()
    assert project(app).footing.depth == 2
    app.text_input(key="describe").set_value("soft clay 20 kPa").run()
    assert "not in use" in go(go(app, "footing"), "design_charts").error[0].value
    app.number_input(key="project.ground.water_depth").set_value(0.5).run()
    assert project(app).ground.source.text.endswith("then edited")


def test_a_strip_turned_back_has_its_column_load_again(app):
    before = project(go(app, "footing")).load
    app.selectbox(key="project.shape").set_value("strip").run()
    app.number_input(key="project.footing.width").set_value(1).run()
    app.selectbox(key="project.shape").set_value("square").run()
    assert project(app).load == before


def test_pooled_holes_keep_measured_values_unstarred_and_their_name_for_their_ground(app):
    job = project(app)
    origins = {"friction_angle": "Measured: mean of 3 tests", "modulus": "From N"}
    job = job.edited({"ground.layers.0.derived": origins})
    load(app, job.changed(name="Foundations at holes BH1, BH2"))
    app.run().selectbox(key="charts.ground").set_value("project").run()
    assert "MPa\\*" in captions(app)
    assert "°\\*" not in captions(app)
    assert named_for_ground(project(app), "Foundations on clay").name == "Foundations on clay"
