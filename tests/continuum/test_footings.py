"""Rigid footings: closed forms, published fits, and the stress under one that is shaken."""

import numpy as np
import pytest
from pytest import approx

from core.continuum.disc import Discs, DiscSolver
from core.continuum.sweep import solved
from core.design.dynamic.vertical_stress import vertical_stress
from core.design.interaction.field import soil_field
from core.design.interaction.impedance import impedance
from core.design.interaction.springs import footing_discs, footing_springs
from core.dynamics.site_response import Column
from core.model.cases import Profile
from core.model.errors import InputError
from core.model.motion import Motion
from core.model.units import SI
from core.report.document import Document
from core.report.springs import add_springs

G, DENSITY = 1e4, 18 / 9.81


def under_a_punch(depth):
    """Sneddon's stress on the axis of a rigid disc of unit radius, over its mean pressure."""
    return (1 + 3 * depth**2) / (1 + depth**2) ** 2 / 2


def test_a_disc_on_incompressible_ground_does_not_lock(disc):
    found = footing_springs(disc(0.5))
    values = found.vertical, found.lateral, found.rocking, found.torsion
    assert values == approx(G * np.array([8, 16 / 3, 16 / 3, 16 / 3]), rel=0.01)
    assert (found.coupled, found.contact) == (0, "smooth")


def test_a_bonded_disc_against_mossakovskii(disc):
    found = impedance(disc(), [0], contact="bonded").terms
    assert found["vertical"] == approx(4 * G * np.log(2) / 0.5, rel=0.01)


def test_a_buried_cylinder_on_a_layer_against_kausels_fit(disc):
    # Depth = R and layer = 4 R; the fit is good to about a tenth.
    design = disc(1 / 3, 4, depth=1).edited({"footing.thickness": 1})
    found = footing_springs(design)
    assert found.lateral == approx(4.8 * G * 1.125 * (5 / 3) * 1.3125, rel=0.1)
    assert found.rocking == approx(4 * G * (1 + 1 / 24) * 3 * 1.175, rel=0.1)
    assert 0.25 < -found.coupled / found.lateral < 0.45


def test_a_rectangle_against_pais_and_kausel(disc):
    found = footing_springs(disc(shape="rectangle", length=4))
    assert found.vertical == approx(G / 0.75 * (3.1 * 2**0.75 + 1.6), rel=0.08)
    assert found.rocking == approx(G / 0.75 * (3.2 * 2 + 0.8), rel=0.08)
    assert found.rocking_length == approx(G / 0.75 * (3.73 * 2**2.4 + 0.27), rel=0.08)


def test_slow_waves_carry_off_what_lambs_solution_gives(disc):
    # At low frequency ωc/k tends to 0.79 a0 for a disc that heaves on ν = 1/4 (Bycroft).
    design, w = disc(damping=0.005, thickness=3000), np.array([0.3 * np.sqrt(G / DENSITY)])
    column = Column.of(Profile.of(design.ground))
    found = DiscSolver(Discs.of(design.footing, column), column, w).vertical()[0]
    assert found.imag / (4 * G / 0.75) == approx(0.79 * 0.3 + 0.01, rel=0.03)


def test_a_curve_has_no_false_resonance_between_its_full_solutions(examples):
    # Projected on a fixed set of frequencies, this footing is out by over 1 % near 9 Hz.
    design = examples["office_pad"].design()
    column = Column.of(Profile.of(design.ground))
    discs, w = footing_discs(design, None), 2 * np.pi * np.linspace(0.25, 10, 40)
    model = discs.model(column, discs.area, "vertical", w[-1])
    assert solved(model, w).head[[33, 34]] == approx(solved(model, w[[33, 34]]).head, rel=0.003)


def test_the_field_under_a_disc(disc):
    field = soil_field(disc())
    depths, pressure = (field.z[1:] + field.z[:-1]) / 2, 100 / np.pi
    stress = field.values["vertical_stress"][:, 0]
    assert stress == approx(pressure * under_a_punch(depths), rel=0.03)
    assert field.values["displacement"][0, 0] == approx(1e5 * 0.75 / (4 * G), rel=0.01)


def test_slow_shaking_scales_the_static_stresses(disc):
    times = np.arange(0, 12, 0.05)
    slow = Motion("slow", 0.05, 0.1 * np.sin(np.pi * times / 12) ** 2)
    found = vertical_stress(disc(0.45, 20, load={"vertical": 100 * np.pi}), slow)
    assert found.static == approx(18 * found.depth)
    assert found.footing == approx(100 * under_a_punch(found.depth), abs=0.7)
    assert found.free_field == approx(0.1 * found.static, rel=0.01, abs=1e-6)
    assert found.with_footing == approx(0.1 * (found.static + found.footing), rel=0.01)


def test_steady_shaking_against_the_column_and_one_oscillator(disc):
    design, w = disc(thickness=10, damping=0.1, depth=0, load={"vertical": 500}), 2 * np.pi * 2.5
    times = np.arange(0, 12, 0.005)
    sine = Motion("sine", 0.005, 0.01 * np.sin(w * times) * np.sin(np.pi * times / 12) ** 2)
    found = vertical_stress(design, sine)
    k = w / np.sqrt(3 * G * (1 + 0.2j) / DENSITY)
    column = 0.01 * 18 * np.sin(k * found.depth) / (k * np.cos(10 * k))
    assert found.free_field == approx(np.abs(column), rel=0.01, abs=1e-6)
    spring = impedance(design, [2.5]).terms["vertical"][0]
    gain = spring / (spring - 500 / 9.81 * w**2) / np.cos(10 * k)
    assert found.acceleration == approx(0.01 * abs(gain), rel=0.01)
    assert not any("lift" in each for each in found.warnings)
    assert "lift" in vertical_stress(design, sine.scaled_to(0.5)).warnings[0]


def test_footings_that_have_no_springs(disc, examples):
    for design, field in ((disc(shape="strip"), "shape"), (examples["pad_on_sand"], "modulus")):
        with pytest.raises(InputError, match=field):
            footing_springs(design)
        add_springs(document := Document("", "", SI), design)
        assert not document.items


def test_springs_in_a_report(disc):
    add_springs(document := Document("", "", SI), disc(thickness=1e3))
    table = next(item for item in document.items if item["kind"] == "table")
    assert table["rows"][0] == ["Vertical (kN/m)", "53,500"]  # 4GR/(1 − ν), and 1.28 R/H
