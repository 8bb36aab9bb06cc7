import pytest
from streamlit.testing.v1 import AppTest


def panel(project):
    def script():
        from pages.footing_parts.concrete import concrete_panel

        concrete_panel()

    app = AppTest.from_function(script, default_timeout=60)
    app.session_state["slot.project"] = [project]
    app.run()
    assert not app.exception
    return app


def figures(app):
    return {metric.label: metric.value for metric in app.metric}


def test_it_shows_the_worked_pad_and_follows_an_edit(pad):
    app = panel(pad())
    assert figures(app)["Effective depth d"] == "0.55 m"
    assert figures(app)["Steel along B"] == "4441 mm²"
    app.number_input(key="project.concrete.steel_yield").set_value(400).run()
    assert figures(app)["Steel along B"] == "3330 mm²"


def test_defaults_join_the_project_only_when_asked(pad):
    app = panel(pad(concrete=None))
    assert figures(app)["Concrete checks"] == ":green[✓ Passes]"
    assert app.session_state["slot.project"][-1].concrete is None
    app.checkbox(key="concrete.kept").check().run()
    assert app.session_state["slot.project"][-1].concrete.code == "aci318"


@pytest.mark.parametrize("changes", [{"footing__shape": "circle"}, {"load": None}])
def test_what_cannot_be_designed_is_a_sentence(pad, changes):
    assert "cannot be designed" in panel(pad(**changes)).info[0].value
