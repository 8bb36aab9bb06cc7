"""A schedule's file, however it arrives, is sized as that column's own cases would be."""

import numpy as np
import pytest

from core.design.schedule.building import schedule
from core.design.schedule.combining import combined_loads
from core.files.case_names import case_kind
from core.files.loads import parse_loads


@pytest.fixture
def sand(make):
    def design(code="allowable"):
        soil = {"friction_angle": 34, "modulus": 60_000}
        return make(soil, criteria={"code": code})

    return design


def table(*rows):
    """Rows of a case, its step, its load and its moment."""
    lines = "".join(f"1,{name},{step},{load},{moment}\n" for name, step, load, moment in rows)
    return parse_loads(f"Joint,Case,Step Type,FZ (kN),My (kN m)\n{lines}".encode())


def actions(loadings, check=None):
    own = [each for each in loadings if check is None or check in each.state.checks]
    return np.concatenate([each.actions for each in own])


DEAD, LIVE = ("Dead", "", 200, 0), ("Live", "", 100, 0)


def test_a_factored_lift_is_held_down_though_the_cases_are_known(sand):
    design = sand("ec7_da2")
    (footing,) = schedule(design, table(DEAD, LIVE, ("ULS2", "", -175, 0))).footings
    # Nothing in a metre's depth weighs over 25 kN/m3, and UPL counts 0.9 of it.
    assert 0.9 * 25 * footing.width**2 >= 175
    assert footing.governs == "uplift"


def test_da1_2_meets_a_load_that_the_cases_do_not_account_for(sand):
    def second(*rows):
        found = combined_loads(sand("ec7_da1"), table(("Dead", "", 800, 0), *rows), None)
        return actions([each for each in found.ground if each.state.name == "DA1-2"])[:, 0].max()

    assert second(("1.35G+1.5Q", "", 1500, 0), ("G+Q", "", 1080, 0)) >= 800 + 1.3 * 280
    assert second(("1.35G+1.5Q", "", 1500, 0), ("Live", "", 280, 0)) == pytest.approx(1164)


def test_wind_is_combined_though_the_file_has_one_combination_with_it(sand):
    loads = table(DEAD, LIVE, ("Wind X", "", 600, 0), ("D+0.6W", "", 560, 0))
    found = combined_loads(sand(), loads, None)
    assert actions(found.ground, "uplift")[:, 0].min() == pytest.approx(0.6 * 200 - 0.6 * 600)


def test_the_lightest_step_of_a_live_case_is_combined(sand):
    found = combined_loads(
        sand(), table(DEAD, ("Live", "Max", 100, 0), ("Live", "Min", -300, 0)), None
    )
    vertical = actions(found.ground)[:, 0]
    assert (vertical.min(), vertical.max()) == (-100, 300)


def test_what_relieves_a_service_combination_is_factored(sand):
    found = combined_loads(sand("ec7_da2"), table(DEAD, ("Dead+Wind", "", 10, 0)), None)
    assert actions(found.ground, "uplift")[:, 0].min() == pytest.approx(0.9 * 200 - 1.5 * 190)


def test_concrete_takes_a_service_combination_that_no_factored_one_covers(sand):
    rows = ("1.2D+1.6L", "", 400, 0), ("D+L", "", 300, 0)
    assert actions(combined_loads(sand(), table(*rows), None).concrete)[:, 0].max() == 400
    found = combined_loads(sand(), table(*rows, ("D+W", "", 280, 150)), None)
    assert np.abs(actions(found.concrete)[:, 1]).max() >= 1.2 * 150


@pytest.mark.parametrize("moment", [40, -40])
@pytest.mark.parametrize("spectrum", [("EQX", "Max", 100, 50), ("RSX", "", 100, 50)])
def test_a_spectrums_lift_meets_its_moment_added_to_gravitys(sand, moment, spectrum):
    found = combined_loads(sand("ec7_da2"), table(("Dead", "", 300, moment), spectrum), None)
    rows = actions([each for each in found.ground if each.state.name == "Seismic"])
    assert {(200, 90), (400, 90)} <= {(v, abs(m)) for v, m in rows[:, :2].tolist()}


def test_a_ready_made_cut_in_dead_load_cuts_the_footings_weight_too(sand):
    ready = table(("D+L", "", 300, 0), ("0.6D+0.6W", "", -120, 0))
    cases = table(DEAD, LIVE, ("Wind", "", -400, 0))
    one, other = (schedule(sand(), each).footings[0] for each in (ready, cases))
    assert one.width == other.width
    assert one.governs == "uplift"


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("Wind +X", "lateral"),
        ("W+X", "lateral"),
        ("Wind uplift", "lateral"),
        ("Earthquake", "lateral"),
        ("Buoyancy", "live"),
        ("Earth pressure", "live"),
    ],
)
def test_names(name, kind):
    assert case_kind(name) == kind


def test_buoyancy_lifts_but_is_not_relied_on(sand):
    found = combined_loads(sand(), table(DEAD, LIVE, ("Buoyancy", "", -260, 0)), None)
    vertical = actions(found.ground)[:, 0]
    assert (vertical.min(), vertical.max()) == (-60, 300)
