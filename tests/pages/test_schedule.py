import json

import pytest

LOADS = "Column,Dead (kN),Live (kN),Pu (kN)\n*A*,400,200,800\nB,-5e5,0,-7e5"


@pytest.fixture
def page(app):
    return app.switch_page("pages/schedule.py").run()


def upload(app, prefix, *files):
    box = next(box for box in app.file_uploader if box.key.startswith(prefix))
    named = [(name, text.encode(), "text/csv") for name, text in files]
    box.set_value(named if len(named) > 1 else named[0]).run()


def said(elements):
    return " ".join(element.value for element in elements).replace("\\", "")


@pytest.mark.parametrize(("system", "length"), [("SI", "m"), ("US", "ft"), ("tf", "m")])
def test_every_view_of_the_example(page, system, length):
    page.session_state["settings.all"] = {"units": system}
    page.run()
    assert "15 of 15" in page.metric[0].value
    assert f"B ({length})" in page.dataframe[0].value
    for view in ("settlement", "footings", "types", "loads", *["schemes"] * (system == "US")):
        page.button_group(key="schedule.view").set_value(view).run()
        assert not page.exception
        assert len(page.dataframe[0].value)


def test_the_plan_is_sent_with_its_footings(page):
    plan = page.get("vega_lite_chart")[0].proto
    assert json.loads(plan.spec)["data"]["name"] in [each.name for each in plan.datasets]


def test_uploaded_loads_survive_a_change_of_page(page):
    upload(page, "schedule", ("loads.csv", LOADS))
    page.switch_page("pages/site.py").run().switch_page("pages/schedule.py").run()
    assert "1 of 2" in page.metric[0].value
    assert page.multiselect[0].value == ["Dead + Live"]
    assert "uplift" in said(page.warning)
    page.multiselect[0].set_value([]).run()
    assert "none is chosen" in said(page.error)


def test_a_bad_file_is_named_and_changes_nothing(page):
    upload(page, "schedule", ("bad.csv", "Column,Dead (kN)\nA,heavy"))
    assert '"bad.csv": row 2, column "Dead (kN)"' in said(page.error)
    assert "15 of 15" in page.metric[0].value


@pytest.mark.parametrize(
    ("path", "extremes"),
    [
        ("footing.depth", (0, 500)),
        ("criteria.settlement_limit", (0.1, 2000)),
        ("criteria.safety_factor", (1, 20)),
        ("sizing.step", (0.005, 2)),
        ("sizing.min_width", (0.01, 100)),
    ],
)
def test_extremes_give_a_result_or_a_sentence(page, path, extremes):
    for value in extremes:
        page.number_input(key=f"project.{path}").set_value(value).run()
        assert not page.exception
        assert page.metric or page.error
        assert "nan" not in said(page.metric)


def test_a_boundary_gives_straps_and_one_too_tight_names_its_columns(page):
    page.checkbox(key="schedule.bounded").check().run()
    page.button_group(key="schedule.view").set_value("joined").run()
    assert "Strap to column" in said(page.markdown)
    page.number_input(key="project.schedule.boundary.x0").set_value(1).run()
    assert "outside it" in said(page.error)


def test_the_examples_boundary_does_not_outlast_its_columns(page):
    page.checkbox(key="schedule.bounded").check().run()
    upload(page, "schedule", ("far.csv", "Column,Dead (kN),X (m),Y (m)\nA,400,90,90"))
    assert "1 of 1" in page.metric[0].value


def test_the_chosen_scheme_is_kept_with_the_job(page):
    page.button_group(key="schedule.view").set_value("schemes").run()
    assert [each.label for each in page.metric] == ["Pads: cheapest", "Raft", "Piles"]
    page.selectbox(key="schedule.scheme").set_value("raft").run()
    assert "Subgrade modulus" in said(page.markdown)
    assert page.session_state["slot.project"][-1].schedule.scheme == "raft"


def test_two_columns_on_the_footing_page(app):
    app.switch_page("pages/footing.py").run()
    app.button_group(key="footing.view").set_value("two_columns").run()
    assert "Combined (m)" in [each.label for each in app.metric]
    app.number_input(key="project.second_column.spacing").set_value(7).run()
    app.selectbox(key="project.second_column.joined_by").set_value("strap").run()
    assert "Strap to column 2" in said(app.markdown)


def test_the_piles_page_says_how_deep_to_drill(app):
    app.switch_page("pages/footing.py").run()
    app.number_input(key="project.load.dead").set_value(4000).run()
    assert "Drill to" in said(app.switch_page("pages/piles.py").run().warning)


def test_a_borehole_becomes_the_projects_ground(app):
    app.switch_page("pages/site.py").run().button_group(key="site.view").set_value("import").run()
    layers = ("layers.csv", "Top (m),Base (m),Description\n0,2,Brick fill\n2,15,Dense SAND")
    upload(app, "borehole", layers, ("spt.csv", "Depth (m),N\n3,30\n5,>50\n7,"))
    app.button_group(key="borehole.view").set_value("tests").run()
    assert app.dataframe[0].value["Test"].tolist() == ["complete", "refusal", "blank"]
    for view in ("log", "origins", "values"):
        app.button_group(key="borehole.view").set_value(view).run()
        assert not app.exception
    next(button for button in app.button if button.label == "Use this ground").click().run()
    project = app.session_state["slot.project"][-1]
    assert (project.footing.depth, project.ground.layers[0].made_ground) == (2, True)
    assert "moved to 2 m" in said(app.success)
    assert project.name.startswith("Foundations at hole")
