"""The views that the sweep of every page does not reach, since they lie inside another."""

from core.report import pdf
from pages.common import show as views


def show(app, page, **settings):
    for name, values in settings.items():
        app.session_state[f"settings.{name}"] = values
    app.session_state["settings.all"] = {"units": "US"}
    app.switch_page(f"pages/{page}.py").run()
    assert not app.exception
    return " ".join(chart.proto.spec for chart in app.get("vega_lite_chart"))


def test_the_inner_views(app):
    piles = {"source": "bridge", "view": "stiffness"}
    pushed = show(app, "piles", piles=piles | {"view": "curves", "model": "continuum"})
    assert all(words in pushed for words in ("Pull (kip)", "Continuum", "Winkler springs"))
    field = piles | {"continuum": "soil", "quantity": "shear_stress", "loading": "lateral"}
    assert "Shear stress (ksf)" in show(app, "piles", piles=field)
    show(app, "piles", piles=piles | {"view": "earthquake", "part": "springs"})
    assert "Lateral dashpot (kip·s/in)" in app.dataframe[0].value
    soil = {"footing": {"view": "springs"}, "springs": {"part": "soil"}}
    assert "Displacement (in)" in show(app, "footing", **soil)


def test_the_report_takes_the_shaking_of_the_chosen_model(app, examples, monkeypatch):
    downloads = {}
    monkeypatch.setattr(
        views, "download", lambda _, make, name, *a, **k: downloads.update({name: make})
    )
    monkeypatch.setattr(pdf, "calculation_report", lambda design, units, shaking: shaking)
    short = {"piles.rows": 1, "piles.columns": 1, "piles.length": 6, "load.vertical": 100}
    short["ground.layers.0.thickness"] = 8
    app.session_state["slot.bridge"] = [examples["bridge_piles"].edited(short)]
    piles = {
        "source": "bridge",
        "direction": "vertical",
        "record": (b"0 0\n0.1 0.1\n0.2 0\n", "a.txt"),
    }
    for view, model, contacts in (
        ("earthquake", "winkler", 3),
        ("earthquake", "continuum", 2),
        ("capacity", "winkler", 3),
    ):
        show(app, "piles", piles=piles | {"view": view, "model": model})
        assert len(downloads["pile-report.pdf"]().variants) == contacts
