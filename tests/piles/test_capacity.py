"""One pile against hand calculations."""

from dataclasses import replace
from math import pi, radians, sin, tan

import numpy as np
import pytest
from pytest import approx

from core.design.piles.curves import resistance_curves
from core.design.piles.design import check_piles
from core.model.errors import InputError
from core.piles.capacity import pile_capacity
from core.piles.cases import PileCases
from core.tables.special.piles import tables

AREA, PERIMETER = pi / 16, pi / 2


def clay(thickness, cu, **more):
    return {"thickness": thickness, "undrained_strength": cu, **more}


def sand(thickness, phi, **more):
    return {"thickness": thickness, "friction_angle": phi, **more}


def warned(result, words):
    return any(words in warning for warning in result.warnings)


def test_layered_clay_with_water(site):
    result = check_piles(site(clay(8, 30), clay(30, 100), water=5))
    assert result.tip == approx(9 * 100 * AREA)
    assert result.shaft == approx(PERIMETER * (8 * 30 + 12 * 0.5 * 100))
    weight = AREA * (25 * 20 - 9.81 * 15)
    assert result.uplift_ultimate == approx(PERIMETER * (8 * 0.7125 * 30 + 12 * 40) + weight)


def test_api_adhesion_is_integrated_through_the_layer(site):
    # σ′ = 18 z meets cu = 54 at 3 m, and α reaches 1 at 12 m.
    expected = 54 * (0.5 * 3 * 0.8 + 0.5 * 3 * (4**1.5 - 1) / 1.5 + 8)
    result = check_piles(site(clay(40, 54), clay_method="api"))
    assert result.shaft == approx(PERIMETER * expected, rel=1e-3)


def test_sand_uses_effective_stress_on_each_side_of_the_water(site):
    layer = sand(40, 30, saturated_unit_weight=20)
    result = check_piles(site(layer, water=6, interface_friction=0.4))
    stress = 18 * 6**2 / 2 + 108 * 14 + 10.19 * 14**2 / 2
    assert result.shaft == approx(PERIMETER * 0.5 * 0.4 * stress)
    assert result.tip == approx(AREA * 50 * 56.7 * tan(radians(30)) / 3)
    assert warned(result, "taken as bored")


def test_shallow_tip_in_sand_is_below_meyerhofs_limit(site):
    result = check_piles(site(sand(40, 35), water=0, length=3, installation="driven"))
    assert result.tip == approx(AREA * 3 * 8.19 * 143)


def test_installation_and_square_section(site):
    usual = check_piles(site(sand(40, 35), shape="square", length=15))
    assert usual.shaft == approx(2 * (1 - sin(radians(35))) * tan(radians(28)) * 18 * 112.5)
    bored = check_piles(site(sand(40, 35), shape="square", length=15, installation="bored"))
    driven = check_piles(site(sand(40, 35), shape="square", length=15, installation="driven"))
    assert (bored.tip, bored.shaft) == approx((usual.tip, usual.shaft))
    assert (driven.tip, driven.shaft) == approx((3 * usual.tip, 1.4 * usual.shaft))


def test_a_rough_contact_fails_in_the_soil(site):
    result = check_piles(site(sand(40, 30), interface_friction=25, length=15))
    assert result.shaft == approx(PERIMETER * 0.5 * tan(radians(30)) * 18 * 112.5)
    assert warned(result, "coefficient")


def test_a_buried_head_leaves_out_the_friction_above_it(site):
    result = check_piles(site(clay(3, 45), clay(40, 20), head_depth=2))
    assert result.shaft == approx(PERIMETER * (45 + 19 * 20))


def test_two_strengths_give_the_lower(site):
    # K tan δ σ′ = 0.5 × 0.4 × 18 z meets α cu = 36 at 10 m.
    result = check_piles(site(clay(40, 36, friction_angle=30), interface_friction=0.4))
    assert result.shaft == approx(PERIMETER * (36 * 5 + 36 * 10), rel=1e-3)
    assert result.tip == approx(9 * 36 * AREA)


@pytest.mark.parametrize("layer", [sand(40, 0, cohesion=40), clay(40, 40, friction_angle=0)])
def test_zero_friction_angle_means_undrained(site, layer):
    assert check_piles(site(layer)).ultimate == approx(40 * (9 * AREA + 20 * PERIMETER))


def test_splitting_a_layer_changes_nothing(site):
    soil = {"modulus": 3e4, "poisson_ratio": 0.3}
    keys = {"water": 7, "rows": 2, "columns": 3, "load": {"vertical": 3000, "shear_b": 90}}
    whole = check_piles(site(sand(40, 33, **soil), **keys))
    split = check_piles(site(*(sand(h, 33, **soil) for h in (4, 15.5, 1, 19.5)), **keys))
    for name in ("tip", "shaft", "uplift_ultimate", "block", "settlement", "utilisation"):
        assert getattr(split, name) == approx(getattr(whole, name))


def test_weak_layer_under_the_tip(site):
    result = check_piles(site(sand(22, 35), clay(20, 20), installation="driven"))
    strong = 50 * 143 * tan(radians(35))
    assert result.tip == approx(AREA * (180 + (strong - 180) * 2 / 5))
    assert warned(result, "close below the tip")


def test_the_tip_is_continuous_across_boundaries(site):
    cases = PileCases.of(site(clay(10, 20), sand(6, 38), clay(20, 30)))
    tip = pile_capacity(replace(cases, length=np.arange(8, 20, 0.001))).tip
    assert np.abs(np.diff(tip)).max() < 0.002 * tip.max()
    assert tip[2000] == approx(180 * AREA, rel=1e-3)


def test_layers_without_strength(site):
    fill = {"thickness": 4, "name": "Fill", "made_ground": True}
    result = check_piles(site(fill, clay(17, 40), {"thickness": 9, "name": "Peat"}))
    assert result.shaft == approx(PERIMETER * 16 * 40)
    for words in ('"Fill" has no strength', "drag the piles down", '"Peat" lies under'):
        assert warned(result, words)
    with pytest.raises(InputError, match=r"layers\[2\].undrained_strength"):
        check_piles(site(clay(10, 40), {"thickness": 30}))


def test_the_last_layer_goes_on_with_a_warning(site):
    result = check_piles(site(clay(12, 40)))
    assert result.shaft == approx(PERIMETER * 20 * 40)
    assert warned(result, "do not reach")


def test_the_section_limits_what_is_allowed(site):
    result = check_piles(site(sand(40, 44), installation="driven", tensile_strength=1))
    assert result.uplift_allowable == approx(1000 * AREA / 3)
    assert result.group_allowable == approx(0.25 * 25000 * AREA)
    assert warned(result, "section breaks") and warned(result, "section allows less")


def test_curves_pass_through_the_single_result(site):
    design = site(clay(8, 30), sand(30, 34), water=3, length=13.3)
    curves, result = resistance_curves(design), check_piles(design)
    assert np.interp(13.3, curves["length"], curves["allowable"]) == approx(result.allowable)


def test_table_rows():
    table = tables()["pile_capacity"]
    size = (table["diameter"] == 0.6) & (table["length"] == 20) & table["submerged"]
    in_clay = size & (table["soil"] == "clay") & (table["strength"] == 40)
    assert table["allowable"][in_clay] == approx([40 * pi * (9 * 0.09 + 12) / 3])
    in_sand = size & (table["soil"] == "sand_bored") & (table["strength"] == 30)
    assert table["shaft"][in_sand] == approx([0.6 * pi * 0.5 * tan(radians(24)) * 8.19 * 200])


@pytest.mark.parametrize("installation", ["driven", "bored"])
def test_a_driven_pile_is_warned_that_its_uplift_is_a_cast_piles(site, installation):
    design = site({"thickness": 30, "undrained_strength": 40}, installation=installation)
    warned = any("cast pile" in text for text in check_piles(design).warnings)
    assert warned == (installation == "driven")


@pytest.mark.parametrize(("phi", "limit"), [(25, 67.0), (37.5, 95.7), (44, 100.0)])
def test_friction_in_sand_is_capped_at_each_depth(site, assert_working, phi, limit):
    result = check_piles(site(sand(60, phi), length=45, earth_pressure=1))
    reached = limit / (18 * tan(radians(0.8 * phi)))
    assert result.shaft == approx(PERIMETER * limit * (45 - reached / 2))
    assert warned(result, "limit for sand") and not warned(result, "above 100 kPa")
    assert_working(result.working)


def test_tomlinson_well_above_api_is_a_caution(site):
    def cautioned(cu, **piles):
        notices = check_piles(site(clay(40, cu), water=0, **piles)).notices
        return [each for each in notices if each.code == "pile_adhesion_high"]

    # σ′ = 8.19 z meets cu = 50 at 6.105 m; API's α sums to 0.4 of that above, and 10.03 m below.
    assert "60%" in cautioned(50)[0]
    assert not (cautioned(50, clay_method="api") or cautioned(50, adhesion=1) or cautioned(10))
