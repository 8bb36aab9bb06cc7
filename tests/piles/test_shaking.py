"""The Winkler model: closed forms, one method against the other, energy and convergence."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from pytest import approx

from core.design.interaction.impedance import impedance
from core.design.piles.shaking import Shaking, load_curves, shake_piles
from core.dynamics.ground_motion import el_centro
from core.model.errors import InputError, SolveError
from core.model.motion import Motion
from core.piles import stepping
from core.piles.cases import PileCases
from core.piles.foundation import Bed, Foundation
from core.piles.substructure import substructure
from core.piles.winkler import group_factor

DIRECTIONS = ["horizontal", "vertical"]
PIER = {"piles.pier_height": 6, "piles.pier_period": 0.5}
EA, EI, MASS = 21e6 * np.pi * 0.75**2 / 4, 21e6 * np.pi * 0.75**4 / 64, 25 / 9.81 * 0.44179
DENSITY = 18 / 9.81
SPEED = np.sqrt(16000 / DENSITY)


@pytest.fixture(scope="module")
def designs(single, group, site):
    soft = {"thickness": 9, "undrained_strength": 25, "modulus": 2e4, "damping": 0.06}
    dense = {"thickness": 20, "friction_angle": 36, "modulus": 2e5, "damping": 0.04}
    keys = {"length": 14, "rows": 2, "columns": 3, "head_depth": 1, "shape": "square"}
    layered = site(soft, dense, water=2, load={"vertical": 2500}, **keys)
    return {"single": single, "group": group, "pier": group.edited(PIER), "layered": layered}


def shaking_of(design, direction, refinement=1.0):
    return Shaking.of(design, el_centro(direction), direction, refinement)


def peak(history):
    return np.abs(history).max()


def lateral_impedance(w):
    """Well above the site's frequency of 2.9 rad/s."""
    return 48000 * (1 + 0.2j) + 2j * w * DENSITY * 0.75 * SPEED * (1 + 3.4 / (0.75 * np.pi))


def test_head_impedances_against_the_continuous_pile(single):
    w = np.array([6.0, 20, 60])
    foundation, a0 = Foundation.of(PileCases.of(single)), w * 0.75 / SPEED
    found = {d: foundation.cap_impedance(d, foundation.bed(d, w), w) for d in DIRECTIONS}
    wave = ((lateral_impedance(w) - MASS * w**2) / (4 * EI)) ** 0.25
    exact = 2 * EI * np.array([[2 * wave**3, wave**2], [wave**2, wave]])
    assert found["horizontal"] == approx(np.moveaxis(exact, -1, 0), rel=0.01)
    shaft = 24000 * (1 + 0.5 * np.sqrt(a0)) * (1 + 0.2j)
    shaft += 1j * w * 1.2 * a0**-0.25 * np.pi * 0.75 * DENSITY * SPEED
    wave = np.sqrt((shaft - MASS * w**2) / EA)
    tip = (32000 * (1 + 0.2j) + 1j * w * 3.4 * 0.375**2 * DENSITY * SPEED / 0.75) / (EA * wave)
    exact = EA * wave * (tip + np.tanh(30 * wave)) / (1 + tip * np.tanh(30 * wave))
    assert found["vertical"][:, 0, 0] == approx(exact, rel=0.01)


def test_kinematic_motion_of_a_long_pile_with_a_held_head(single):
    # The pile follows the free field times Γ = S / (EI q⁴ + S − m ω²) (Makris and Gazetas).
    w, foundation = np.array([5.0, 25, 45]), Foundation.of(PileCases.of(single))
    ground = foundation.column.free_field("horizontal", w, foundation.depths)
    pile = foundation.condensed(foundation.beam, foundation.bed("horizontal", w).lateral, w, ground)
    head = 1 - w**2 * pile.driving[:, 0] / pile.impedance[:, 0, 0]
    q, soil = w / (SPEED * np.sqrt(1 + 0.2j)), lateral_impedance(w)
    assert head == approx(soil / (EI * q**4 + soil - MASS * w**2) / np.cos(50 * q), rel=0.01)


@pytest.mark.parametrize(("rows", "columns"), [(1, 2), (3, 3), (2, 5)])
def test_group_factors_against_the_whole_matrix(group, rows, columns):
    cases = PileCases.of(group.edited({"piles.rows": rows, "piles.columns": columns}))
    x, y = 2.5 * np.array(list(product(range(columns), range(rows)))).T
    along, own = x[:, None] - x, np.eye(len(x))
    s = np.hypot(along, y[:, None] - y) + own
    shear, ahead = (
        np.sqrt(0.375 / s) * np.exp(-(0.1 + 1j) * 30 * s / speed) * (1 - own) + own
        for speed in (SPEED, 3.4 * SPEED / (0.75 * np.pi))
    )
    sway = shear + (ahead - shear) * (along / s) ** 2
    modes = {"vertical": (shear, x * 0 + 1), "rocking": (shear, x - x.mean())}
    for mode, (matrix, motion) in (modes | {"sway": (sway, x * 0 + 1)}).items():
        found = group_factor(Foundation.of(cases).column, cases, mode, np.array([30.0]))
        assert found[0] == approx(motion @ np.linalg.solve(matrix, motion) / (motion @ motion))


def test_period_lengthening_of_a_pier_on_one_pile(single):
    mode = shaking_of(single.edited(PIER), "horizontal").mode
    k, sway, coupled, rocking = 600 / 9.81 * (4 * np.pi) ** 2, 109.6e3, 125.1e3, 285.7e3
    assert mode.uncoupled_ratio == approx(np.sqrt(1 + k / sway + 36 * k / rocking), rel=0.01)
    # A load 6 m above the head moves and turns it the same way, so coupling softens it further.
    flexibility = (rocking + 12 * coupled + 36 * sway) / (sway * rocking - coupled**2)
    assert mode.ratio == approx(np.sqrt(1 + k * flexibility), rel=0.01)


def test_a_pier_on_rock_keeps_its_period_and_damping(group):
    rock = {"ground.layers.0.modulus": 1e9, "piles.modulus": 1e10}
    mode = shaking_of(group.edited(PIER | rock), "horizontal").mode
    assert (mode.ratio, mode.damping) == approx((1, 0.05), rel=0.01)


@pytest.mark.parametrize("direction", DIRECTIONS)
@pytest.mark.parametrize("name", ["single", "group", "pier", "layered"])
def test_direct_against_substructure(designs, name, direction):
    shaking = shaking_of(designs[name], direction)
    direct = shaking.direct(slips=False, damped=True)
    assert peak(direct.head) == approx(peak(shaking.parts.total), rel=0.03)

    # On the same constant springs and dashpots they agree all through, and in force too.
    synthesis = shaking.synthesis()
    frozen, w = shaking.foundation.frozen(direction, shaking.frequency), synthesis.frequencies
    springs = (frozen.lateral, frozen.shaft, frozen.tip)
    bed = Bed(*(z.real + 1j * z.imag * w / shaking.frequency for z in springs), np.ones(len(w)))
    parts = substructure(shaking.foundation, shaking.structure, direction, synthesis, bed)
    assert peak(direct.head - parts.total) < 0.01 * peak(parts.total)
    if direction == "horizontal":
        assert peak(direct.moment - parts.total_force) < 0.03 * parts.total_force.max()
    else:
        static = shaking.weight / designs[name].piles.count
        swing = max(direct.compression[0] - static, static - direct.least_axial[0])
        assert swing == approx(parts.total_force[0], rel=0.03)


@pytest.mark.parametrize("direction", DIRECTIONS)
@pytest.mark.parametrize("name", ["single", "pier", "layered"])
def test_energy_and_convergence_with_slip(designs, name, direction):
    usual, fine = (shaking_of(designs[name], direction, n).direct(True, True) for n in (1, 3))
    assert usual.slipped
    assert fine.energy_error < usual.energy_error < 0.001
    assert peak(usual.head) == approx(peak(fine.head), rel=0.01)
    assert usual.stress.max() == approx(fine.stress.max(), rel=0.03)


def test_a_close_group_has_no_false_resonance(site):
    # Superposed waves leave this group no damping at 36 Hz, where its mass resonates.
    strata = [(2, 5e3, 0.3, 0.1), (5, 2e5, 0.5, 0.05), (5, 5e3, 0.5, 0.05), (25, 2e6, 0.5, 0.1)]
    keys = ("thickness", "modulus", "poisson_ratio", "damping")
    layers = [dict(zip(keys, row, strict=True), undrained_strength=200) for row in strata]
    piles = {"diameter": 0.6, "length": 12, "rows": 2, "columns": 3, "spacing": 1.5}
    design = site(*layers, load={"vertical": 1200}, **piles)
    *others, finest = (peak(shaking_of(design, "vertical", n).parts.inertial) for n in (1, 2, 4))
    assert others == approx([finest, finest], rel=0.01)


def test_a_warning_tells_when_the_two_methods_part(site, group):
    # Thick piles through a soft skin feel the site's and the record's frequencies alike.
    soft = {"thickness": 2, "modulus": 3e4, "poisson_ratio": 0, "damping": 0}
    stiff = {"thickness": 25, "modulus": 2e5, "poisson_ratio": 0.5, "undrained_strength": 200}
    design = site(soft, stiff, load={"vertical": 150}, diameter=1.2, columns=3)
    for each, parted in ((design, True), (group, False)):
        warnings = shake_piles(each, el_centro("vertical"), "vertical").warnings
        assert any("less than the substructure" in text for text in warnings) == parted


def test_the_mesh_alone_converges(designs):
    usual = shaking_of(designs["layered"], "horizontal")
    moments = [
        replace(usual, foundation=Foundation.of(usual.foundation.cases, n)).parts
        for n in (0.5, 1, 4)
    ]
    coarse, found, fine = (parts.total_force.max() for parts in moments)
    assert abs(found - fine) < min(abs(coarse - fine), 0.01 * fine)


def test_weak_shaking_does_not_slip(single):
    design = single.edited({"load.vertical": 50, "piles.interface_friction": None})
    shaking = Shaking.of(design, el_centro("horizontal").scaled_to(0.002), "horizontal")
    tied, slipping = (shaking.direct(slips, damped=True) for slips in (False, True))
    assert not slipping.slipped
    assert slipping.head == approx(tied.head, abs=1e-9)


def test_still_ground_leaves_the_static_load(group):
    result = shake_piles(group, Motion("still", 0.01, np.zeros(50)), "vertical")
    load = (1700 + 3.25**2 * 1.125 * 23.5) / 4
    for contact in result.variants:
        assert result.peaks(contact)["peak_displacement"] == approx(0, abs=1e-6)
        assert result.peaks(contact)["peak_stress"] == approx(load / 0.44179, rel=0.002)


def test_slip_leaves_a_pile_lower_and_damping_lessens_it(single):
    variants = shake_piles(single, el_centro("vertical"), "vertical").variants
    assert variants["slip"].relative[-1] < variants["damped"].relative[-1] < -0.01
    assert variants["damped"].compression.max() < variants["tied"].compression.max()


def test_static_curves_end_at_the_static_capacity(single):
    curves = load_curves(single.edited({"piles.interface_friction": None}))
    assert curves["push"].load[-1] == approx(1206.1, rel=1e-3)
    assert curves["pull"].load[-1] == approx(923.3, rel=1e-3)
    assert curves["push"].movement_at(100) == approx(100 / 434.5e3, rel=0.01)
    assert curves["pull"].movement_at(1000) is None


def test_contact_friction_caps_the_shaft_near_the_surface(single):
    # 0.4 × ν/(1 − ν) × 18 z reaches cu = 10 at 4.17 m.
    expected = 499.2 + np.pi * 0.75 * 10 * (30 - 4.1667 / 2)
    assert load_curves(single)["push"].load[-1] == approx(expected, rel=1e-3)


def test_overloaded_piles(single):
    heavy = single.edited({"load.vertical": 2000})
    with pytest.raises(InputError, match="plunge"):
        shake_piles(heavy, el_centro("vertical"), "vertical")
    assert "plunge" in shake_piles(heavy, el_centro("horizontal")).warnings[0]


def test_a_rocking_pier_reaches_the_ultimate_load(designs):
    rocking, low = (shake_piles(designs[n], el_centro("horizontal")) for n in ("pier", "group"))
    assert "ultimate load" in rocking.warnings[0]
    assert not any("ultimate load" in warning for warning in low.warnings)


def test_the_leading_rows_moment_is_told(group):
    # At 3 D the rows have 0.8 and 0.4 of the soil's resistance, and √(0.8/0.6) is 1.155.
    close = group.edited({"piles.columns": 2, "piles.spacing": 3 * group.piles.diameter})
    warnings = shake_piles(close, el_centro("horizontal")).warnings
    assert any("may take 15 % more" in warning for warning in warnings)


def test_a_solve_that_does_not_converge_raises(single, monkeypatch):
    monkeypatch.setattr(stepping, "MOST_ITERATIONS", 1)
    with pytest.raises(SolveError):
        shaking_of(single, "horizontal").direct(slips=True, damped=True)


def test_no_waves_leave_below_the_sites_frequency(single):
    # Hysteresis alone: k and ωc of a long pile vary as the soil's spring to the power 3/4.
    short = {"piles.length": 12, "ground.layers.0.thickness": 15, "ground.layers.0.damping": 0.05}
    for design in (single.edited(short), single.edited(short | {"piles.columns": 2})):
        terms = impedance(design, [1.5], "winkler").terms
        assert terms["lateral"].imag / terms["lateral"].real / 2 == approx(0.0375, rel=0.02)
        assert terms["vertical"].imag / terms["vertical"].real / 2 < 0.05
        still = impedance(design.edited({"ground.layers.0.damping": 0}), [1.5], "winkler").terms
        assert all(z.imag == 0 for z in still.values())


def test_lateral_damping_against_the_continuums_reference(single):
    found = impedance(single, [2, 5], "winkler").terms["lateral"]
    assert found.imag == approx([31.8e3, 52.3e3], rel=0.1)


def test_the_springs_that_are_shown_are_those_used(single):
    shaking = shaking_of(single, "horizontal")
    springs = shaking.springs()
    assert springs["lateral_spring"] == approx(48000 * springs["length"])
    assert springs["length"].sum() == approx(30)
    assert springs["axial_spring"][-1] == approx(32000)
    assert springs["push_limit"][-1] == approx(499.2, rel=1e-3)
    per_metre = lateral_impedance(shaking.frequency).imag / shaking.frequency
    assert springs["lateral_dashpot"].sum() == approx(30 * per_metre)
