"""The views that the sweep of every page does not reach, since they lie inside another."""


def show(app, page, **settings):
    for name, values in settings.items():
        app.session_state[f"settings.{name}"] = values
    app.session_state["settings.all"] = {"units": "US"}
    app.switch_page(f"pages/{page}.py").run()
    assert not app.exception
    return " ".join(chart.proto.spec for chart in app.get("vega_lite_chart"))


def test_the_inner_views(app):
    piles = {"source": "bridge", "view": "stiffness"}
    assert "Pull (kip)" in show(app, "piles", piles=piles | {"continuum": "push"})
    field = piles | {"continuum": "soil", "quantity": "shear_stress", "loading": "lateral"}
    assert "Shear stress (ksf)" in show(app, "piles", piles=field)
    show(app, "piles", piles=piles | {"view": "earthquake", "part": "springs"})
    assert "Lateral dashpot (kip·s/in)" in app.dataframe[0].value
    soil = {"footing": {"view": "springs"}, "springs": {"part": "soil"}}
    assert "Displacement (in)" in show(app, "footing", **soil)
