"""Piles in settling ground, against hand calculations."""

from math import pi, radians, tan

import numpy as np
import pytest
from pytest import approx

from core.design.piles.curves import downdrag_curves, resistance_curves
from core.design.piles.design import check_piles, least_length
from core.design.piles.shaking import load_curves

AREA, PERIMETER = pi / 16, pi / 2
FILL = {"thickness": 4, "friction_angle": 30, "made_ground": True, "name": "Fill"}
SOFT = {"thickness": 6, "undrained_strength": 20}
HARD = {"thickness": 40, "undrained_strength": 200, "modulus": 1e5}
INDEXED = {"compression_index": 0.4, "recompression_index": 0.04, "void_ratio": 1.2}
IN_FILL = 0.5 * tan(radians(24)) * 18 * 4**2 / 2  # kN/m


def test_settling_layers_load_the_pile_and_give_it_nothing(site, assert_working):
    design = site(FILL, SOFT, HARD, load={"dead": 600, "live": 200}, rows=2, columns=2)
    result, drag = check_piles(design), PERIMETER * (IN_FILL + 120)
    assert (result.downdrag, result.neutral_plane) == approx((drag, 10))
    assert result.shaft == approx(PERIMETER * 800)
    assert result.allowable == approx((PERIMETER * 800 + 1800 * AREA) / 3 - drag)
    assert result.group_allowable == approx(4 * result.allowable)
    checks = {check.name: check for check in result.checks}
    assert checks["Pile section"].demand == approx(result.pile_loads[0][0] + drag)
    assert checks["Group"].capacity == approx(result.group_allowable)
    assert_working(result.working)

    still = check_piles(design.edited({"piles.settling_depth": 0}))
    assert (still.downdrag, still.neutral_plane) == (0, None)
    assert still.shaft == approx(result.shaft + drag)
    assert still.uplift_ultimate == result.uplift_ultimate
    assert result.settlement > 1.5 * still.settlement


@pytest.mark.parametrize(
    ("layers", "plane"),
    [
        ([SOFT], None),
        ([FILL], 4),
        ([FILL | {"thickness": 0.5}, SOFT], 0.5),
        ([FILL, SOFT | {"undrained_strength": 60}], 4),
        ([FILL, SOFT | INDEXED | {"undrained_strength": 60}], 10),
        ([FILL, SOFT | INDEXED | {"ocr": 3}], 4),
        ([FILL, SOFT | INDEXED | {"ocr": 1.5}], 10),
        ([FILL, {"thickness": 2, "friction_angle": 32}, SOFT], 12),
        ([SOFT | INDEXED], 6),
        ([SOFT | INDEXED | {"ocr": 2}], None),
        ([SOFT | INDEXED | {"undrained_strength": 45, "preconsolidation_pressure": 40}], 6),
        ([SOFT | INDEXED | {"preconsolidation_pressure": 150}], None),
        ([SOFT | INDEXED | {"thickness": 30}], None),
    ],
)
def test_which_ground_settles(site, layers, plane):
    assert check_piles(site(*layers, HARD)).neutral_plane == approx(plane)


def test_fill_without_strength_still_drags_but_not_above_the_head(site):
    fill = FILL | {"friction_angle": None}
    assert check_piles(site(fill, HARD)).downdrag == approx(PERIMETER * IN_FILL)
    assert check_piles(site(fill, HARD, head_depth=2)).downdrag == approx(
        PERIMETER * IN_FILL * 0.75
    )
    assert check_piles(site(fill, HARD, head_depth=4)).neutral_plane is None


def test_a_floating_pile_finds_its_plane_by_equilibrium(site, assert_working):
    design = site(SOFT | {"thickness": 40}, load={"dead": 150, "live": 90}, settling_depth=30)
    result = check_piles(design)
    sustained = 150 + 23.5 * 0.25 * 0.75
    drag = (400 * PERIMETER + 180 * AREA - sustained) / 2
    assert (result.downdrag, result.neutral_plane) == approx((drag, drag / (20 * PERIMETER)))
    assert (result.allowable, result.passes) == (0, False)
    assert any("go down with it" in each for each in result.warnings)
    curves = downdrag_curves(result.assessment)
    assert (curves["load"].max(), curves["load"][-1]) == approx((sustained + drag, 180 * AREA))
    assert_working(result.working)


def test_settling_ground_under_the_tips_is_said(site):
    result = check_piles(site(FILL, HARD | {"thickness": 20}, SOFT, HARD))
    assert result.neutral_plane == 4
    assert any("piles above it go with it" in each for each in result.warnings)


def test_the_curves_and_the_search_count_the_drag(site):
    design = site(FILL, SOFT, HARD, load={"vertical": 300})
    curves = resistance_curves(design)
    assert np.interp(20, curves["length"], curves["allowable"]) == approx(
        check_piles(design).allowable
    )
    # (1800 A + 80 p (L − 10))/3 must reach 304.4 kN and a drag of 238.8 kN, so L > 20.16 m.
    assert least_length(design).piles.length == 20.5


def test_a_brief_push_meets_all_the_friction(site):
    layers = ({"modulus": 2e4} | layer for layer in (FILL, SOFT, HARD))
    pushed = load_curves(site(*layers))["push"].load[-1]
    assert pushed == approx(PERIMETER * (IN_FILL + 920) + 1800 * AREA, rel=1e-3)


PEAT = {"thickness": 6, "name": "Brown fibrous PEAT"}
DRAINED = {"thickness": 6, "friction_angle": 22}


@pytest.mark.parametrize(
    ("layers", "plane"),
    [
        ([FILL, PEAT], 10),
        ([FILL, {"thickness": 6, "soil": "peat or organic soil"}], 10),
        ([{"thickness": 2, "friction_angle": 34}, PEAT], 8),
        ([FILL, DRAINED | {"name": "Soft grey clay"}], 10),
        ([FILL, DRAINED | {"name": "Clay", "modulus": 2000}], 10),
        ([FILL | {"made_ground": False}, SOFT], 10),
        ([FILL, DRAINED | {"name": "Stiff clay", "modulus": 3e4}], 4),
        ([FILL, DRAINED | {"name": "Loose sand with peat traces", "modulus": 5000}], 4),
        ([{"thickness": 0.3, "name": "TOPSOIL", "soil": "peat or organic soil"}], None),
    ],
)
def test_ground_that_only_its_description_shows_to_settle(site, layers, plane):
    assert check_piles(site(*layers, HARD)).neutral_plane == approx(plane)


def test_a_crust_on_peat_hangs_on_the_pile(site):
    crust = {"thickness": 4, "friction_angle": 30}
    result = check_piles(site(crust, PEAT | {"undrained_strength": 10}, HARD))
    assert result.downdrag == approx(PERIMETER * (IN_FILL + 60))
    assert result.shaft == approx(PERIMETER * 800)


@pytest.mark.parametrize(("head", "in_fill"), [(0, IN_FILL), (4, 0)])
def test_firm_clay_under_fill_is_given_both_ways(site, head, in_fill):
    firm = SOFT | {"undrained_strength": 45}
    result = check_piles(site(FILL, firm, HARD, head_depth=head, length=30 - head))
    left = (PERIMETER * 1600 + 1800 * AREA) / 3 - PERIMETER * (in_fill + 270)
    assert any(f"of 10 m a pile would be allowed {left:.0f} kN" in w for w in result.warnings)


def test_piles_over_ground_that_settles_are_unverified(site):
    design = site(FILL, HARD | {"thickness": 20}, SOFT | {"modulus": 5e3}, HARD, load={"dead": 90})
    assert check_piles(design).verdict == "unverified"
    assert check_piles(design.edited({"piles.settling_depth": 0})).verdict == "passes"
