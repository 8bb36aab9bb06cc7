import pytest

from core.design.piles.design import check_piles

VIEWS = ["capacity", "charts", "curves", "earthquake"]


@pytest.fixture
def piles(app):
    app.session_state["settings.piles"] = {"source": "viaduct"}
    return app.switch_page("pages/piles.py").run()


def choose(page, name, value):
    page.session_state["settings.piles"][name] = value
    page.run()
    assert not page.exception


def metrics(page):
    return {metric.label: metric.value for metric in page.metric}


def press(page, label):
    next(button for button in page.button if button.label == label).click().run()
    assert not page.exception


def captions(page):
    return " ".join(caption.value for caption in page.caption)


def test_opens_on_a_group_that_passes(piles):
    assert not piles.exception and not piles.error
    assert "Passes" in metrics(piles)["Result"]


@pytest.mark.parametrize("view", VIEWS)
def test_every_view_draws_in_other_units(piles, refusals, view):
    piles.session_state["settings.all"]["units"] = "US"
    choose(piles, "view", view)
    assert not refusals(piles)
    assert any("(kip)" in chart.proto.spec for chart in piles.get("vega_lite_chart"))


def test_a_sideways_load_that_would_hinge_the_piles_gets_no_movement(piles):
    choose(piles, "view", "curves")
    assert metrics(piles)["Sideways load of 210 kN"].endswith(" mm")
    choose(piles, "trial_shear", 4200.0)
    assert "fails near" in metrics(piles)["Sideways load of 4200 kN"]


def test_the_job_line_and_undo_are_those_of_what_is_shown(piles):
    def job_line():
        return next(m.value for m in piles.markdown if " · " in m.value).replace("\\", "")

    history = piles.session_state["slot.project"]
    history.append(history[-1].edited({"criteria.code": "aashto_lrfd", "dynamic.kh": 0.1}))
    piles.number_input("viaduct.piles.length").set_value(23).run()
    assert job_line().startswith("**Viaduct pier") and "Office" not in job_line()
    press(piles, "Undo")
    assert piles.number_input("viaduct.piles.length").value == 21
    assert len(piles.session_state["slot.project"]) == 2
    choose(piles, "source", "project")
    assert job_line().startswith("**Office") and job_line().endswith("· FS 3, 25 mm, net")


def test_the_overloaded_example_says_so(piles):
    choose(piles, "source", "bridge")
    assert metrics(piles)["Allowable, one pile"] == "301.5 kN"
    assert "Fails" in metrics(piles)["Result"]
    assert "exceeds the allowable" in piles.warning[0].value


def test_least_length_mends_a_failing_group(piles):
    piles.number_input("viaduct.piles.length").set_value(8).run()
    assert "Fails" in metrics(piles)["Result"]
    press(piles, "Least length")
    assert "Passes" in metrics(piles)["Result"]


def test_own_project_gets_piles_and_goes_to_compare(piles):
    choose(piles, "source", "project")
    press(piles, "Keep these piles")
    press(piles, "Add to Compare")
    project = piles.session_state["slot.project"][-1]
    added = project.alternatives[-1]
    assert project.footing is not None and added.footing is None
    assert (added.ground, added.load) == (project.ground, project.load)
    assert check_piles(added).passes


def test_design_charts_leave_the_tables_off_their_grid(piles):
    choose(piles, "view", "charts")
    assert "Precomputed" in captions(piles)
    choose(piles, "cu", 47.0)
    assert "Exact" in captions(piles) and "Precomputed" not in captions(piles)
    assert not piles.warning
    choose(piles, "soil", "sand_driven")
    choose(piles, "phi", 40.0)
    assert not piles.warning
    choose(piles, "soil", "clay")
    choose(piles, "cu", 280.0)
    assert "above 100 kPa" in piles.warning[0].value


def test_earthquake_with_an_own_record(piles, refusals):
    choose(piles, "view", "earthquake")
    assert "not a three-dimensional continuum" in captions(piles)
    assert list(piles.table[0].value.columns) == ["Peak", "Tied", "Slip", "Damped"]
    assert "Report, with shaking" in [each.proto.label for each in piles.get("download_button")]
    choose(piles, "record", (b"0 0\n0.1 0.12\n0.2 -0.05\n0.3 0\n0.4 0\n", "pulse.txt"))
    for part in ("substructure", "record"):
        choose(piles, "part", part)
        assert "pulse" in captions(piles) and not refusals(piles)
    choose(piles, "scaled", True)  # which has not been run
    assert "Report" in [each.proto.label for each in piles.get("download_button")]
    choose(piles, "record", (b"no numbers", "notes.txt"))
    assert "notes" in refusals(piles)[0]


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("spacing", 0.2, "overlap"),
        ("length", 100, "below the last layer"),
        ("diameter", 0, "least"),
    ],
)
def test_bad_input_is_a_sentence(piles, key, value, words):
    choose(piles, "view", "curves")
    piles.number_input(f"viaduct.piles.{key}").set_value(value).run()
    assert not piles.exception
    assert words in piles.error[0].value


def test_a_group_without_a_load(piles):
    piles.session_state["slot.viaduct"].append(
        piles.session_state["slot.viaduct"][-1].changed(load=None)
    )
    assert metrics(piles.run())["Result"] == "No load"


def test_a_shear_and_settling_ground_bring_their_results(piles):
    assert not {"Deflection", "Drag load"} & set(metrics(piles))
    piles.number_input("viaduct.load.shear_b").set_value(300)
    piles.number_input("viaduct.piles.settling_depth").set_value(8).run()
    fixed = metrics(piles)
    # π × 0.75 m × 6 m × 30 kPa
    assert (fixed["Drag load"], fixed["Neutral plane"]) == ("424 kN", "8 m")
    piles.selectbox("viaduct.piles.head").set_value("free").run()
    assert float(metrics(piles)["Deflection"][:-3]) > 2 * float(fixed["Deflection"][:-3])
