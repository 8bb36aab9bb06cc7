"""Every view of every page, with each input at its extremes.

To keep the suite short, every third input of the main pages is tried, at one end and in one unit
system, in turn. QALLOW_THOROUGH=1 tries both ends of all, in all three systems and on every view.
"""

import copy
import json
import os
import re
from itertools import count

import pytest

from core.model.about import ROOT
from core.model.units import SYSTEMS, Units
from pages.common.widgets import table_at

THOROUGH = bool(os.environ.get("QALLOW_THOROUGH"))
# The example job is no strip on clay, which the pulse needs.
FIRST = {"dynamic_loads": {"dynamic": {"case": "clay"}}}
STARTS = [(path.stem, FIRST.get(path.stem, {})) for path in sorted((ROOT / "pages").glob("*.py"))]
STARTS += [
    ("design_charts", {"charts": {"ground": name, "water": True}})
    for name in ("clay", "two_clays", "sand_over_clay")
]
STARTS += [("quick_sizing", {"charts": {"ground": "project"}}), ("compare", {"keep": True})]
MAIN = ("design_charts", "quick_sizing", "site", "footing", "schedule")
STARTS = [each for each in STARTS if THOROUGH or (each[0] in MAIN and not each[1])]


def assert_sound(app, what):
    assert not app.exception, (what, app.exception[0].message, app.exception[0].stack_trace[-3:])
    texts = [
        each.value
        for kind in ("metric", "markdown", "caption", "warning", "error", "info")
        for each in app.get(kind)
    ]
    texts += [str(cell) for table in app.table for cell in table.value.to_numpy().ravel()]
    assert not [text for text in texts if re.search(r"\b(nan|NaN|inf)\b", text)], what
    charts = app.get("vega_lite_chart")
    for chart in charts:
        spec = chart.proto.spec
        assert "NaN" not in spec and "Infinity" not in spec, what
        assert (
            chart.proto.datasets
            or chart.proto.data.data
            or json.loads(spec).get("datasets")
            or '"values"' in spec
        ), what
    assert len(app.main) > 1 and (charts or texts or app.dataframe or app.expander), what


def remembered(app):
    return {
        key: value
        for key, value in app.session_state.to_dict().items()
        if key.startswith(("slot.", "settings."))
    }


def extremes(box, system):
    """A project's field goes to the ends that its model allows; other numbers hold themselves."""
    if box.min is not None and abs(box.min) < 1e15:
        return [type(box.value)(end) for end in (box.min, min(box.max, 1e6))]
    try:
        path = box.key.partition(".")[2]
        table, name = table_at(path), path.rpartition(".")[2]
        marks, kind = table.model_fields[name].metadata, table.quantity(name).kind
    except (KeyError, AttributeError):
        return [-1e12, 1e12]
    inward = {"gt": 1e-3, "ge": 0, "lt": -1e-3, "le": 0}
    ends = [
        getattr(mark, key) + step
        for mark in marks
        for key, step in inward.items()
        if hasattr(mark, key)
    ]
    return [Units(system).show(float(end), kind) for end in ends]


def views(app):
    """Puts the page in each of its views in turn."""
    yield "first"
    for key in [each.key for each in app.segmented_control]:
        control = app.segmented_control(key=key)
        first = control.value
        for option in control.options:
            app.segmented_control(key=key).set_value(option).run()
            if app.segmented_control(key=key).value != first:
                yield option
        app.segmented_control(key=key).set_value(first).run()


@pytest.mark.parametrize(
    ("name", "settings"), STARTS, ids=lambda each: each if isinstance(each, str) else ""
)
def test_page(app, refusals, name, settings):
    for page, values in settings.items():
        app.session_state[f"settings.{page}"] = values
    app.switch_page(f"pages/{name}.py").run()
    if settings.get("keep"):
        next(each for each in app.button if each.label.startswith("Keep")).click().run()
    tried, turn, systems = set(), count(), list(SYSTEMS)
    for view in views(app):
        start = remembered(app)

        def restore(system, start=start):
            for key, value in start.items():
                app.session_state[key] = copy.copy(value)
            app.session_state["settings.all"] = {"units": system}

        for system in systems if THOROUGH else ("US", "SI"):
            restore(system)
            assert_sound(app.run(), (view, system))
            assert not refusals(app), (view, system)
        for box in [each for each in app.number_input if THOROUGH or each.key not in tried]:
            tried.add(box.key)
            place, skipped = divmod(next(turn), 3)
            if skipped and not THOROUGH:
                continue
            for system in systems if THOROUGH else [systems[place % 3]]:
                ends = extremes(box, system)
                for value in ends if THOROUGH else ends[-(place % 2) :][:1]:
                    restore(system)
                    if box.key not in [each.key for each in app.number_input]:
                        app.run()
                    if box.key not in [each.key for each in app.number_input]:
                        assert (box.key, system) == ("project.concrete.bar_diameter", "US")
                        continue  # numbered bars are a list
                    app.number_input(key=box.key).set_value(value).run()
                    assert_sound(app, (view, system, box.key, value))
        restore("SI")
        app.run()
