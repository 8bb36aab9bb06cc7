"""Piles pushed sideways: against openpile, closed forms and statics."""

from dataclasses import replace
from math import inf, pi, sqrt

import numpy as np
import pytest
from pytest import approx

from core.design.piles.curves import hinge_load
from core.design.piles.design import check_piles, least_length, least_number
from core.design.piles.shaking import load_curves
from core.files.project_file import project_text
from core.model.project import Project
from core.piles.cases import PileCases
from core.piles.deflection import Head, bend
from core.piles.py_curves import sand_coefficients

CLAY = {"thickness": 30, "undrained_strength": 30, "strain_50": 0.02}
SAND = {"thickness": 30, "unit_weight": 19, "friction_angle": 33}
SOFT = CLAY | {"thickness": 2, "unit_weight": 17, "undrained_strength": 20}
FIRM = CLAY | {"undrained_strength": 60, "strain_50": 0.01}


def load(**actions):
    return {"vertical": 100} | actions


def named(result, name):
    return next(check for check in result.checks if check.name == name)


# By openpile 1.0.3: Euler-Bernoulli elements of 0.1 m, and no axial springs.
@pytest.mark.parametrize(
    ("layers", "water", "size", "shear", "moment", "head", "expected"),
    [
        ([CLAY], 0, (0.6, 20), 100, 0, "fixed", (5.876, 188.7)),
        ([SAND], 0, (0.5, 15), 100, 0, "fixed", (3.608, 135.1)),
        ([CLAY], 0, (0.6, 20), 50, 100, None, (12.67, 155.3)),
        ([SAND], 0, (0.5, 15), 50, 100, None, (10.80, 147.6)),
        ([SAND | {"friction_angle": 36}], None, (0.5, 15), 150, 0, None, (8.861, 156.4)),
        ([SOFT, SAND | {"friction_angle": 35}], 0, (0.75, 18), 200, 0, "fixed", (4.108, 407.3)),
        ([FIRM], None, (1.0, 4), 200, 0, None, (52.21, 169.0)),
    ],
)
def test_against_openpile(site, layers, water, size, shear, moment, head, expected):
    piles = {"diameter": size[0], "length": size[1], "head": head}
    result = check_piles(
        site(*layers, water=water, load=load(shear_b=shear, moment_b=moment), **piles)
    )
    assert (result.deflection, result.bending_moment) == approx(expected, rel=0.03)


def test_apis_coefficients_for_sand():
    assert sand_coefficients(30) == approx((1.91, 2.67, 28.7), rel=0.005)


def test_a_long_pile_in_deep_clay_is_hetenyis_beam(site):
    # Under a small load k = 0.23 × 9 cu D/(0.1 y50) at every depth.
    k = 0.23 * 9 * 30 / (0.1 * 2.5 * 0.02)
    beta = (k / (4 * 25e6 * pi * 0.5**4 / 64)) ** 0.25
    found = check_piles(site(CLAY, load=load(shear_b=5), head_depth=8)).sideways
    x = beta * (np.array(found["depth"]) - 8)
    assert found["deflection"] == approx(1e4 * beta / k * np.exp(-x) * np.cos(x), abs=1e-3)
    assert found["moment"] == approx(5 / beta * np.exp(-x) * np.sin(x), abs=0.01)
    assert found["shear"] == approx(5 * np.exp(-x) * (np.cos(x) - np.sin(x)), abs=0.01)


def test_a_rigid_pile_that_is_fixed_slides_by_y50_at_half_its_limit(site):
    piles = {"diameter": 5, "length": 1, "modulus": 1e10, "head_depth": 50, "head": "fixed"}
    result = check_piles(site(CLAY, load=load(shear_b=0.5 * 9 * 30 * 5), **piles))
    assert (result.deflection, result.bending_moment) == approx((250, 675 / 2), rel=1e-4)


def test_the_mesh_is_fine_enough_and_blind_to_the_direction_and_to_splitting(site):
    design = site(SOFT, SAND, water=1, length=28, diameter=0.3, load=load(shear_b=50))
    cases, result = PileCases.of(design), check_piles(design)
    fine = bend(cases, [Head(50.0)], cells=640)
    assert result.deflection == approx(1000 * fine.deflection[0, 0], rel=0.01)
    assert result.bending_moment == approx(fine.moment.max(), rel=0.01)
    askew = check_piles(design.edited({"load.shear_b": -30, "load.shear_l": 40}))
    assert askew.deflection == approx(result.deflection, rel=1e-5)
    split = [SOFT | {"thickness": h} for h in (0.7, 1e-6, 1.3 - 1e-6)]
    again = check_piles(site(*split, SAND, water=1, length=28, diameter=0.3, load=load(shear_b=50)))
    assert again.deflection == approx(result.deflection, rel=0.002)


def test_many_piles_at_once_are_each_as_alone(site):
    cases, lengths = PileCases.of(site(SOFT, SAND)), np.array([1.5, 6.0, 20.0])
    together = bend(replace(cases, length=lengths), [Head(60.0)])
    assert list(together.holds) == [False, True, True]
    for index in (1, 2):
        alone = bend(replace(cases, length=lengths[index]), [Head(60.0)])
        assert together.deflection[0, index] == approx(alone.deflection[0], abs=1e-9)


def test_a_cap_fixes_the_heads_only_where_it_has_two_lines(site):
    def moved(shear, **piles):
        return check_piles(site(CLAY, load=load(**shear), spacing=4, **piles)).deflection

    free, fixed = moved({"shear_b": 40}), moved({"shear_b": 40}, head="fixed")
    assert moved({"shear_b": 80}, columns=2) == approx(fixed) and fixed < free / 2
    assert moved({"shear_l": 80}, columns=2) == approx(free)
    assert moved({"shear_b": 80}, columns=2, head="free") == approx(free)


@pytest.mark.parametrize(("spacing", "multiplier"), [(1.5, 0.8), (2.5, 1.0)])
def test_piles_side_by_side_share_their_soil(site, spacing, multiplier):
    # Hetenyi's free head moves by 2 H β/k.
    result = check_piles(site(CLAY, load=load(shear_b=9), head_depth=8, rows=3, spacing=spacing))
    k, rigidity = multiplier * 0.23 * 9 * 30 / 0.005, 25e6 * pi * 0.5**4 / 64
    assert result.deflection == approx(6000 * (k / (4 * rigidity)) ** 0.25 / k, rel=0.005)


def test_the_leading_row_bends_most(site):
    # Hetenyi's fixed head moves by H β/k and bends by 2 EI β² y; the multipliers are 0.8 and 0.4.
    result = check_piles(site(CLAY, load=load(shear_b=10), head_depth=8, columns=2))
    k, rigidity = 0.23 * 9 * 30 / 0.005, 25e6 * pi * 0.5**4 / 64
    moved = 5 * (0.6 * k / (4 * rigidity)) ** 0.25 / (0.6 * k)
    assert result.deflection == approx(1000 * moved, rel=0.005)
    assert result.bending_moment == approx(sqrt(0.8 * k * rigidity) * moved, rel=0.005)


def test_fixing_moments_push_and_pull_the_piles(site):
    result = check_piles(
        site(CLAY, load=load(shear_b=200), columns=2, spacing=4, cap_thickness=0.5)
    )
    couple, mean = 2 * result.bending_moment / 4, result.pile_loads[0][0]
    assert named(result, "Pile load with fixed heads").demand == approx(mean + couple)
    assert named(result, "Uplift with fixed heads").demand == approx(couple - mean)


@pytest.mark.parametrize("head", [None, "fixed"])
def test_a_moment_on_one_line_is_checked_against_the_soil(site, head):
    # In sand p = 3 Kp γ z D, the pivot is at L/√2, and M = Kp γ D L³ (1 − 1/√2).
    # Side by side at 3 D, each pile has AASHTO's 0.8 of that.
    sand = {"thickness": 30, "friction_angle": 30}
    design = site(sand, load=load(moment_b=300), diameter=1, length=3, rows=2, head=head)
    result = check_piles(design)
    check = named(result, "Moment on the soil")
    assert check.capacity == approx(0.8 * 54 * 27 * (1 - 0.5**0.5) / 3, rel=1e-3)
    assert not check.passes and named(result, "Pile bending").passes and result.deflection > 0


def test_a_short_pile_turns_in_a_crust_over_mud(site):
    crust, mud = CLAY | {"thickness": 12, "undrained_strength": 50}, {"thickness": 2.9}
    piles = {"length": 5, "head_depth": 10, "diameter": 1}
    result = check_piles(
        site(crust, mud, CLAY | {"undrained_strength": 0.01}, load=load(shear_b=10), **piles)
    )
    assert named(result, "Horizontal load").capacity == approx(900 * (sqrt(2) - 1) / 3, rel=0.01)


def test_a_load_that_the_soil_cannot_hold_fails(site, qallow, tmp_path, assert_working):
    design = site(CLAY, load=load(shear_b=300), length=3)
    result = check_piles(design)
    assert (result.deflection, result.sideways, result.passes) == (inf, None, False)
    assert any("cannot hold" in each for each in result.warnings)
    assert_working(result.working)
    (file := tmp_path / "short.toml").write_text(project_text(Project.parse(vars(design))), "utf-8")
    assert qallow("pile", file, "--json").json["verdict"] == "fails"


def test_the_searches_keep_to_the_limit_on_deflection(site):
    design = site(SAND, load=load(shear_b=15, vertical=10), deflection_limit=1.0)
    found = least_length(design)
    shorter = check_piles(found.edited({"piles.length": found.piles.length - 0.5}))
    assert check_piles(found).passes
    assert [check.name for check in shorter.checks if not check.passes] == ["Deflection"]
    assert least_number(design.edited({"piles.deflection_limit": 0.3})).piles.count > 1


def test_every_combination_is_tried(site, assert_working):
    cases = [{"kind": "wind", "shear_l": 90}, {"kind": "live", "moment_b": 40}]
    layers = CLAY | {"thickness": 2, "friction_angle": 25}, SAND
    result = check_piles(site(*layers, load={"dead": 300, "cases": cases}, rows=2))
    assert "Wind" in named(result, "Deflection").combination
    assert result.deflection == named(result, "Deflection").demand
    assert_working(result.working)


def test_only_a_load_that_bends_the_piles_moves_them(site):
    assert check_piles(site(CLAY, load=load())).deflection is None
    braced = check_piles(site(CLAY, load=load(moment_b=50), columns=2))
    assert (braced.deflection, braced.bending_moment) == (0, 0)


def test_the_curve_passes_through_the_single_result(site):
    design = site(CLAY | {"modulus": 1e4}, load=load(shear_b=150), rows=2, columns=2)
    curve = load_curves(design)["sideways"]
    assert 1000 * curve.movement_at(150) == approx(check_piles(design).deflection, rel=0.01)
    assert curve.load[-1] == approx(hinge_load(design))
