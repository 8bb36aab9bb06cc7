"""Ground proposed from tests, cones and several holes."""

import numpy as np
import pytest

from core.api import InputError, Project, check, propose_site
from core.design.boreholes.ground import propose_ground
from core.model.borehole import Borehole, Boreholes
from tests.design.holes import checked, codes, cu, hole, sounding


@pytest.mark.parametrize("soil", ["SAND", "silty SAND"])
def test_a_borehole_in_uniform_sand_settles_near_the_mean_line(soil):
    random = np.random.default_rng(2)
    for blows in (5, 15, 50):
        counts = [(z, blows * random.uniform(0.85, 1.15)) for z in np.arange(1, 50, 1.5)]
        ground = propose_ground(hole((50, soil), spt=counts)).ground
        for width in (1, 4, 20):
            line = (100 + 17 / 3) * width**0.7 * 1.71 / blows**1.4
            assert 0.95 < checked(ground, width).settlement / line < 1.5


@pytest.mark.parametrize("soil, corrected", [("SAND", 50), ("silty SAND", 15 + 35 / 2)])
def test_by_default_it_is_the_line_at_fifty_years_for_the_corrected_count(soil, corrected):
    counts = [(z, 50) for z in np.arange(1, 30, 1.5)]
    ground = propose_ground(hole((30, soil), spt=counts, water=(1.0,))).ground
    job = {"ground": ground, "footing": {"width": 2, "depth": 1}, "load": {"vertical": 400}}
    line = (1.3 + 0.2 * np.log10(50 / 3)) * (100 + 17 / 3) * 2**0.7 * 1.71 / corrected**1.4
    assert check(Project.parse(job)).settlement == pytest.approx(line)


def test_a_measurement_outranks_a_correlation_and_that_a_description():
    clay = (8, "Soft grey CLAY")
    measured = propose_ground(hole(clay, spt=[(2, 28)], tests=[cu(1.5, 32), cu(3, 36)]))
    correlated, described = propose_ground(hole(clay, spt=[(2, 28)])), propose_ground(hole(clay))
    strengths = [p.ground.layers[0].undrained_strength for p in (measured, correlated, described)]
    assert strengths == pytest.approx([34 - 2**0.5, 4.5 * 28, 20], abs=0.05)
    assert any("2 triaxial tests, but the SPT gives 126" in text for text in measured.warnings)
    assert any('the log says "soft"' in text for text in correlated.warnings)
    agreeing = propose_ground(hole(clay, spt=[(2, 7)], tests=[cu(1.5, 32)]))
    assert "evidence_disagrees" not in codes(agreeing)


def test_laboratory_tests_give_their_parameters():
    tests = [
        cu(1, 40, "vane"),
        (1, "index", {"plasticity_index": 60}),
        (2, "density", {"unit_weight": 16.5}),
        (2, "oedometer", {"volume_compressibility": 0.3, "consolidation_coefficient": 1.5}),
        (5, "shear_box", {"friction_angle": 33, "cohesion": 7}),
    ]
    clay, sand = propose_ground(hole((4, "Firm CLAY"), (9, "SAND"), tests=tests)).ground.layers
    assert clay.undrained_strength == pytest.approx(40 * (1.7 - 0.54 * np.log10(60)), abs=0.05)
    assert (clay.unit_weight, clay.modulus, clay.consolidation_coefficient) == (16.5, 3000, 1.5)
    assert (sand.friction_angle, sand.cohesion) == (33, 0)


def test_a_thick_stratum_is_parted_where_its_tests_step():
    tests = [cu(z, value) for z, value in ((1, 40), (3, 44), (9, 150), (12, 170), (15, 160))]
    upper, lower = propose_ground(hole((20, "CLAY"), tests=tests)).ground.layers
    assert upper.thickness == 6 and 40 <= upper.undrained_strength < 42
    assert 150 <= lower.undrained_strength < 160


def test_rock_gets_a_cautious_strength_in_the_order_of_its_description():
    texts = ["Highly weathered MUDSTONE", "Grey MUDSTONE", "Weak SILTSTONE", "Strong DOLERITE"]
    results = [checked(propose_ground(hole((15, text))).ground) for text in texts]
    limits = [each.q_safe for each in results]
    assert limits == sorted(limits) and limits[0] > 100 and limits[2] < 600 and limits[3] < 2500
    assert all(each.verdict == "passes" for each in results)


@pytest.mark.parametrize("tests", [[], [cu(3, 30, "vane")]])
def test_peat_under_the_base_is_never_a_plain_pass(tests):
    peat = "Firm spongy dark brown to black slightly sandy pseudo-fibrous PEAT"
    ground = propose_ground(hole((1.8, "Dense SAND"), (5, peat), tests=tests)).ground
    assert checked(ground, net=20).verdict != "passes"


def test_a_sounding_gives_layers_types_and_cautious_values():
    steps = [(3, 8, 0.6), (3.4, 0.5, 4), (6, 12, 0.6), (8, 0.4, 9), (12, 1.2, 4), (20, 20, 0.7)]
    proposal = propose_ground(Borehole("C", cpt=sounding(steps, water=1.5)))
    layers = proposal.ground.layers
    assert proposal.ground.water_depth == 1.5
    assert [each.base for each in proposal.logged] == pytest.approx([s[0] for s in steps], abs=0.1)
    for index in (0, 2, 5):
        assert 0.85 < layers[index].cone_resistance / (1000 * steps[index][1]) <= 1
        assert 30 < layers[index].friction_angle <= 38 and layers[index].undrained_strength is None
    assert layers[3].soil.startswith("peat") and layers[3].undrained_strength is None
    assert layers[4].undrained_strength == pytest.approx((1200 - 170) / 14, rel=0.1)


def test_with_no_friction_soft_ground_is_checked_as_clay_too():
    proposal = propose_ground(Borehole("C", cpt=sounding([(4, 0.6, 0), (9, 15, 0)], False)))
    soft, dense = proposal.ground.layers
    assert soft.undrained_strength < 45 and soft.cone_resistance is None
    assert dense.cone_resistance > 12e3
    assert any("no sleeve friction" in text for text in proposal.warnings)


def test_holes_pool_like_strata_on_the_worst_log_with_the_highest_water():
    good = hole((12, "Firm CLAY"), tests=[cu(2, 60), cu(4, 70)], name="A", water=(1.0,))
    poor = hole((10, "Firm CLAY"), tests=[cu(3, 50)], name="B", water=(4.0,))
    other = hole((11, "Very stiff CLAY"), tests=[cu(3, 200)], name="C")
    site = propose_site(Boreholes((good, poor, other)))
    assert (site.reference, site.ground.water_depth, site.ground.bottom) == ("B", 1, 10)
    assert site.ground.layers[0].undrained_strength == 55  # a mean of 60, less half of 10
    assert propose_site(Boreholes((good, poor)), ["a"]).ground.source.holes == ("A",)
    with pytest.raises(InputError, match="hole Z"):
        propose_site(Boreholes((good, poor)), ["Z"])


def test_pooling_does_not_hide_a_weak_hole_or_peat():
    sound = [hole((20, "SAND"), spt=[(2, 30), (4, 32), (6, 31)], name=name) for name in "AB"]
    weak = hole((20, "SAND"), spt=[(2, 6)], name="C")
    assert propose_site(Boreholes((*sound, weak))).ground.layers[0].spt_n60 == 6
    shallow = hole((4, "Loose SILT"), spt=[(2, 6)], name="C")
    assert "weaker_hole" in codes(propose_site(Boreholes((*sound, shallow))))
    pit = hole((1.5, "SAND"), (2.5, "PEAT"), name="P")
    assert "organic_ground" in codes(propose_site(Boreholes((*sound, pit))))
