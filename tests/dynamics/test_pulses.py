from math import degrees, exp, pi, radians, sqrt, tan

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from core.bearing.factors import Friction, capacity_factors
from core.design.check import check
from core.design.dynamic.loads import dynamic_loads
from core.dynamics.oscillator import Pulse
from core.dynamics.punching import punch
from core.dynamics.rotation import clay_circle
from core.dynamics.spiral import Soil, lateral_wedge, static_wedge, wedge
from core.tables.special.pulse import tables
from core.validation.dynamics import examples as worked_examples


def first_stop(acceleration, end):
    """Displacement and time at which a body that starts from rest stops, by Runge-Kutta."""

    def stops(time, state):
        return state[1] if time else 1.0

    stops.terminal, stops.direction = True, -1
    run = solve_ivp(
        lambda time, state: [state[1], acceleration(time, state[0])],
        *((0, end), [0, 0]),
        events=stops,
        rtol=1e-10,
        atol=1e-14,
        first_step=1e-7,
    )
    assert run.status == 1
    return run.y[0, -1], run.t[-1]


def integrated(width, strength, weight, overload, decay, steady=0.0):
    def acceleration(time, angle):
        load = steady + (overload - steady) * exp(-decay * time)
        moment = 2.76 * strength * width**2 * (load - 1) - 2 / 3 * weight * width**3 * angle
        return moment / (0.706 * width**4 * weight / 9.81)

    angle, time = first_stop(acceleration, 20)
    return degrees(angle), time


@pytest.mark.parametrize("example", worked_examples(), ids=lambda each: each.quantity)
def test_worked_example(example):
    assert example.compute() == approx(example.expected, rel=example.tolerance)


@pytest.mark.parametrize(
    "case",
    [(0.6, 20, 16, 1.1, 2), (5, 200, 20, 4, 100), (2, 40, 18, 1.01, 0.01), (1, 9, 9, 9, 900)],
)
def test_rotation_against_integration_and_its_inverse(case):
    rotor, (overload, decay) = clay_circle(*case[:3]), case[3:]
    rotation, stop = rotor.final(overload, decay)
    assert (rotation, stop) == approx(integrated(*case), rel=1e-6)
    assert rotor.overload_for(rotation, decay) == approx(overload, rel=1e-9)
    history = rotor.history(overload, decay, np.linspace(0, 2 * stop, 50))
    assert history[0] == 0 and np.all(np.diff(history) >= 0) and history[-1] == approx(rotation)


def test_nothing_turns_up_to_an_overload_of_one():
    rotation, stop = clay_circle(1.5, 50, 18).final(np.array([0, 0.5, 1.0]), 10)
    assert not rotation.any() and not stop.any()


def test_the_pulse_takes_the_gain_and_the_wet_weight(footing_on, assert_working):
    design = footing_on(
        *("clay", {"saturated_unit_weight": 20}),
        ground__water_depth=0,
        dynamic={"overload": 1.4, "decay": 10, "rotation_limit": 0.5},
    )
    result = dynamic_loads(design)
    figures = result.pulse.figures
    assert figures["q_u"] == approx(5.52 * 75)
    assert figures["rotation"] == approx(integrated(2, 75, 20, 1.4, 10)[0])
    assert figures["edge_settlement"] == approx(2000 * radians(figures["rotation"]))
    assert integrated(2, 75, 20, figures["allowed_overload"], 10)[0] == approx(0.5)
    assert any("on the surface" in warning for warning in result.warnings)
    assert_working(result.working)


def test_a_steady_load_is_told_of_with_its_effect(footing_on):
    design = footing_on("clay", load__vertical=207, dynamic={"overload": 1.4, "decay": 10})
    rotation = integrated(2, 75, 18, 1.4, 10, steady=0.25)[0]
    assert any(f"is {rotation:.3g}°" in warning for warning in dynamic_loads(design).warnings)


@pytest.mark.parametrize(
    ("soil", "shape", "overload", "words"),
    [
        ("clay", "strip", 5, "small-angle"),
        ("clay", "square", 1.2, "strip on clay"),
        ("sand", "strip", 1.2, "strip on clay"),
    ],
)
def test_beyond_the_circle_there_is_a_sentence(footing_on, soil, shape, overload, words):
    design = footing_on(soil, footing__shape=shape, dynamic={"overload": overload, "decay": 2})
    summary = dynamic_loads(design).summary()
    assert summary["rotation"] is None and summary["pulse"]["edge_settlement"] is None
    assert any(words in warning for warning in summary["warnings"])


def test_the_table_holds_the_equation():
    table = tables()["pulse_rotation"]
    assert len({len(column) for column in table.values()}) == 1
    assert table["rotation"].max() <= 15
    names = ("width", "undrained_strength", "unit_weight", "overload", "decay")
    for row in np.flatnonzero(table["overload"] > 1)[::2500]:
        expected = integrated(*(table[name][row] for name in names))[0]
        assert table["rotation"][row] == approx(expected, rel=1e-5)


def test_the_spiral_becomes_the_circle():
    half = brentq(lambda angle: tan(angle) - 2 * angle, 1, 1.4)
    found, pressure = static_wedge(2.0, Soil(0, 50, 18, 10))
    assert pressure == approx(50 * 4 * half / np.sin(half) ** 2 + 10)
    assert (found.pole_x, found.pole_height) == approx((0, 2 / tan(half)), abs=1e-4)
    circle = clay_circle(2.0, 50, 18)
    assert 18 * found.depth_moment == approx(circle.stiffness, rel=1e-3)
    assert 18 / 9.81 * found.polar_moment == approx(circle.inertia, rel=1e-3)


@pytest.mark.parametrize("phi", [0, 1, 5, 10, 20, 30, 40, 50])
def test_the_spiral_is_never_below_prandtl(phi):
    nc, nq, weight = capacity_factors("hansen", Friction.of(phi))
    for cohesion, unit_weight, surcharge in [(20, 0, 0), (1, 0, 30), (10, 18, 18)]:
        pressure = static_wedge(2.0, Soil(phi, cohesion, unit_weight, surcharge))[1]
        assert pressure >= cohesion * nc + surcharge * nq + unit_weight * weight
        assert unit_weight or pressure < 1.5 * (cohesion * nc + surcharge * nq)


def test_the_wedges_moments_against_a_fine_polygon():
    found = wedge(2.0, 30.0, 7.0, 2.0)
    x, z = found.outline(20_001)
    assert (x[0], z[0], x[-1], z[-1]) == approx((2, 0, -5, 0), abs=1e-9)
    x, z = x - found.pole_x, z - found.pole_height
    x1, z1 = np.roll(x, -1), np.roll(z, -1)
    cross = x1 * z - x * z1
    assert found.side_moment == approx(-(cross * (x + x1)).sum() / 6)
    assert found.depth_moment == approx(-(cross * (z + z1)).sum() / 6)
    squares = x * x + x * x1 + x1 * x1 + z * z + z * z1 + z1 * z1
    assert found.polar_moment == approx((cross * squares).sum() / 12)
    assert found.arc_moment == approx(cross[:-1].sum())


@pytest.mark.parametrize(("phi", "vertical"), [(0, 100), (25, 20)])
def test_a_light_load_slides_at_coulombs_force(phi, vertical):
    force = lateral_wedge(2.0, Soil(phi, 50, 18), vertical, 0.0)[1]
    assert force == approx(100 + vertical * tan(radians(phi)), rel=1e-3)


@pytest.mark.parametrize(("phi", "vertical", "height"), [(0, 500, 0), (25, 900, 0), (25, 600, 3)])
def test_the_search_finds_the_critical_pole(phi, vertical, height):
    soil = Soil(phi, 50 - phi, 18, 9)
    trial = wedge(2.0, phi, np.linspace(2, 14, 400)[:, None], np.linspace(0.05, 3.1, 400))
    forces = (trial.resisting(soil) - vertical * trial.load_arm) / abs(trial.pole_height - height)
    assert 0.995 * forces.min() <= lateral_wedge(2.0, soil, vertical, height)[1] <= forces.min()


def test_a_sliver_moves_as_a_sliding_block(footing_on, assert_working):
    dynamic = {"strength_gain": 1, "lateral_ratio": 1.0, "decay": 5}
    result = dynamic_loads(
        footing_on("clay", footing__depth=0, load__vertical=150, dynamic=dynamic)
    )
    slid, stop = first_stop(lambda time, _: (150 * exp(-5 * time) - 100) / (150 / 9.81), 5)
    figures = result.lateral.figures
    assert figures["yield_force"] == approx(100, rel=1e-4)
    assert (figures["sway"], figures["stop_time"]) == approx((1000 * slid, stop), rel=2e-3)
    assert_working(result.working)


@pytest.mark.parametrize("shape", ["strip", "square", "circle"])
@pytest.mark.parametrize("soil", ["sand", "silt", "clay"])
def test_the_lateral_pulse_yields_before_the_footing_topples(
    footing_on, assert_working, soil, shape
):
    def lateral(ratio, load=400):
        dynamic = {"lateral_ratio": ratio, "decay": 10, "load_height": 3}
        design = footing_on(soil, footing__shape=shape, load__vertical=load, dynamic=dynamic)
        return dynamic_loads(design).lateral

    still = lateral(0).figures
    start = still["yield_force"]
    assert 0 < start < 400 * 1 / 3 and start <= still["wedge_force"]
    below, above, more = (lateral(share * start / 400) for share in (0.99, 1.5, 2))
    assert 0 == below.figures["sway"] < above.figures["sway"] < more.figures["sway"]
    assert_working(above.working + below.working)
    toppled = lateral(50)
    assert toppled.figures["rotation"] is None and "failed" in toppled.message
    assert "steady load alone" in lateral(0.1, load=1e5).message


@pytest.mark.parametrize(("load", "duration"), [(0.8, 50.0), (1.5, 4.0), (3.0, 2.0)])
def test_punching_against_the_rectangular_pulses_closed_form(load, duration):
    # Elastic up to cos t = 1 - 1/load, with a speed there that follows from the energy.
    yields, speed = np.arccos(1 - 1 / load), sqrt(2 * load - 1)
    if load < 1:
        expected = speed**2 / (2 * (1 - load))
    else:
        pushed = duration - yields
        expected = speed * pushed + (load - 1) * pushed**2 / 2
        expected += (speed + (load - 1) * pushed) ** 2 / 2
    motion = punch(Pulse(load, 0.0, duration))
    assert (motion.permanent, motion.peak) == approx((expected, 1 + expected))


def test_punching_at_its_limits():
    elastic = punch(Pulse(0.4, 0.0, 2 * pi))
    assert (elastic.peak, elastic.permanent) == approx((0.8, 0))
    # A short pulse is an impulse, whose energy the spring takes up.
    assert punch(Pulse(3000.0, 0.0, 1e-3)).permanent == approx((3**2 - 1) / 2, rel=1e-5)
    # A stiff spring leaves the rigid-plastic block: n (n - 1) T²/2.
    assert punch(Pulse(2.0, 0.0, 1e4)).permanent == approx(1e8, rel=1e-3)


@pytest.mark.parametrize(("overload", "decay"), [(0.3, 5), (0.9, 5), (1.3, 20), (4, 300)])
def test_punching_of_a_footing_against_integration(footing_on, assert_working, overload, decay):
    design = footing_on(
        *("clay", {"modulus": 40_000, "poisson_ratio": 0.5}),
        footing__shape="square",
        load__vertical=400,
        dynamic={"overload": overload, "decay": decay},
    )
    result = dynamic_loads(design).punching
    capacity, mass = 75 * (pi + 3) * 1.2, 36 / 9.81
    stiffness = 40_000 / (0.93 * 2 * 2 * 0.75 * 0.498)  # Steinbrenner's printed I1 at N = 10

    def acceleration(time, sunk):
        pulse = (overload * capacity - 100) * exp(-decay * time)
        return (pulse - min(stiffness * sunk, capacity - 100)) / mass

    deepest = first_stop(acceleration, 5)[0]
    assert result.figures["peak_settlement"] == approx(1000 * deepest, rel=2e-3)
    permanent = max(deepest - (capacity - 100) / stiffness, 0)
    assert result.figures["settlement"] == approx(1000 * permanent, rel=2e-3)
    assert result.trace.movement[-1] == approx(result.figures["peak_settlement"])
    assert_working(result.working)


def test_punching_says_why_it_has_no_answer(footing_on):
    dynamic = {"overload": 3, "decay": 1}
    assert "modulus" in dynamic_loads(footing_on("sand", dynamic=dynamic)).punching.message
    deep = dynamic_loads(footing_on("sand", {"modulus": 4e4}, dynamic=dynamic)).punching
    assert deep.figures["settlement"] is None and "failed" in deep.message
    assert any("Above 13 g" in warning for warning in deep.warnings)


def test_a_footing_that_fails_in_bearing_sinks_and_does_not_slide(footing_on):
    dynamic = {"lateral_ratio": 0.8, "decay": 8, "load_height": 0.5}
    footing = {"shape": "strip", "width": 1.5, "depth": 0.5}
    design = footing_on("silt", footing=footing, load__vertical=300, dynamic=dynamic)
    result = dynamic_loads(design).lateral
    force = result.figures["yield_force"]
    at_yield = design.edited(
        {
            "ground.layers.0.friction_angle": 24,
            "load": {"vertical": 300, "shear_b": force, "moment_b": 0.5 * force},
            "criteria.safety_factor": 1,
        }
    )
    assert check(at_yield).checks[0].utilisation == approx(1)
    assert result.working[0].values["H_w"] == approx(force, rel=0.02)
    assert result.figures["edge_settlement"] > 0.1 * result.figures["sway"]
