"""Weak ground is not lost among stronger evidence, and scatter is not taken for it."""

import tomllib
from dataclasses import replace
from functools import partial

import numpy as np
import pytest

from core.api import Project, check, propose_site
from core.design.boreholes.ground import propose_ground
from core.files.project_file import project_text
from core.model.borehole import Borehole, Boreholes, LoggedLayer, Sounding, SptTest
from tests.design.holes import checked, codes, cu, hole, sounding


def profile(proposal, key):
    """Each layer's base and one of its values."""
    layers = proposal.ground.layers
    return [(log.base, getattr(e, key)) for log, e in zip(proposal.logged, layers, strict=True)]


def at(proposal, depth):
    layers = zip(proposal.logged, proposal.ground.layers, strict=True)
    return next(layer for log, layer in layers if log.base > depth)


def reopened(ground, depth=1.0):
    """The check of a project that was saved and opened again."""
    footing = {"width": 2, "depth": depth}
    text = project_text(Project.parse({"ground": ground, "footing": footing}))
    return check(Project.parse(tomllib.loads(text)))


@pytest.mark.parametrize("log", ["Medium dense SAND", "Stiff CLAY", "SILT", "CHALK", ""])
def test_a_log_does_not_hide_peat_that_the_cone_finds(log):
    sound = (2, 3) if "CLAY" in log else (12, 0.6)
    cone = sounding([(1.8, *sound), (2.8, 0.3, 8), (12, *sound)])
    proposal = propose_ground(hole((12, log), cpt=cone))
    assert at(proposal, 2.3).soil.startswith("peat")
    assert checked(proposal.ground, net=20).verdict == "unverified"


def test_the_cone_finds_clay_in_logged_sand_and_sand_in_logged_clay():
    cone = sounding([(1.8, 12, 0.6), (3.3, 0.35, 3.5), (12, 12, 0.6)])
    logged = propose_ground(hole((12, "Medium dense SAND"), cpt=cone))
    assert at(logged, 2.5).undrained_strength == pytest.approx((350 - 45) / 14, rel=0.1)
    unlogged = propose_ground(Borehole("C", cpt=cone))
    assert checked(logged.ground).q_allow == pytest.approx(checked(unlogged.ground).q_allow, 0.05)
    assert any(
        "logged as sand, but the cone finds clay" in w for w in reopened(logged.ground).warnings
    )
    assert at(propose_ground(hole((12, "CLAY"), cpt=cone)), 6).friction_angle <= 32


@pytest.mark.parametrize("log", ["SAND", "SANDSTONE"])
def test_a_loose_band_that_only_the_cone_sees_is_a_layer(log):
    cone = sounding([(2, 15, 0.5), (2.6, 3, 0.5), (12, 15, 0.5)])
    assert at(propose_ground(hole((12, log), cpt=cone)), 2.3).modulus <= 4 * 3000


@pytest.mark.parametrize("weak", [(0,), (2,), (1, 2), (3, 4, 5), (7,), (1, 5)])
def test_weak_tests_are_not_averaged_away(weak):
    depths, sound = 1 + 1.5 * np.arange(8), [25, 28, 24, 30, 27, 32, 30, 26]
    tests = [(z, 4 if n in weak else sound[n]) for n, z in enumerate(depths)]
    sand = propose_ground(hole((13, "SAND"), spt=tests))
    clay = propose_ground(hole((13, "CLAY"), tests=[cu(z, 4 * n) for z, n in tests]))
    for depth, blows in tests:
        for found in (at(sand, depth + 0.2).spt_n60, at(clay, depth).undrained_strength / 4):
            assert found == 4 if blows == 4 else 24 <= found <= 32


def test_a_lone_high_count_is_no_layer_and_a_lowish_one_is_told():
    def sand(*counts):
        return propose_ground(hole((12, "SAND"), spt=enumerate(counts, 1)))

    assert profile(sand(60, 10, 10, 10, 10, 10), "spt_n60") == [(12, 10)]
    lowish = sand(20, 32, 10, 24, 30, 18, 28, 22)
    assert len(lowish.logged) == 1 and any("gave N60 = 10" in w for w in lowish.warnings)


@pytest.mark.parametrize("count", [5, 6, 9])
@pytest.mark.parametrize("ends", [(80, 190), (190, 80)])
def test_a_steady_trend_does_not_flatter_its_weak_end(count, ends):
    depths, strengths = np.linspace(1, 16, count), np.linspace(*ends, count)
    clay = propose_ground(hole((17, "CLAY"), tests=map(cu, depths, strengths)))
    # As one layer, the cautious mean would be 113 to 116 kPa.
    assert 80 <= at(clay, depths[strengths.argmin()]).undrained_strength < 100


def scatter(seed, count, together=1):
    """Lognormal factors with a mean of 1 and 30 % scatter, alike over some readings."""
    noise = np.random.default_rng(seed).normal(size=count + together - 1)
    noise = np.convolve(noise, np.ones(together) / together**0.5, "valid")
    return np.exp(0.294 * noise - 0.043)


@pytest.mark.parametrize("kind", ["N", "cu", "qc in sand", "qc in clay"])
def test_scatter_in_uniform_ground_makes_no_layers_and_costs_little(kind):
    depths, close = 1 + 1.5 * np.arange(12), np.arange(0.02, 12, 0.02)

    def ground(factors):
        if kind == "N":
            found = hole((18, "SAND"), spt=zip(depths, 15 * factors(12), strict=True))
        elif kind == "cu":
            found = hole((18, "CLAY"), tests=map(cu, depths, 120 * factors(12)))
        else:
            log, qc, ratio = ("SAND", 8e3, 0.006) if "sand" in kind else ("CLAY", 1e3, 0.035)
            qc = qc * factors(len(close), 15)
            found = hole((12, log), cpt=Sounding(close, qc, ratio * qc, close * np.nan))
        return propose_ground(found).ground

    uniform = checked(ground(lambda count, _=1: np.ones(count))).q_allow
    grounds = [ground(partial(scatter, seed)) for seed in range(30 if "qc" in kind else 200)]
    assert np.mean([len(each.layers) > 1 for each in grounds]) <= 0.1
    # Half a standard deviation is 15 %, which is 20 % of a settlement by N.
    assert np.median([checked(each).q_allow for each in grounds[:30]]) > 0.75 * uniform


def test_scattered_counts_mostly_keep_within_the_band_of_the_mean_line():
    depths, line = 1 + 1.5 * np.arange(20), (100 + 17 / 3) * 2**0.7 * 1.71 / 20**1.4
    ratios = []
    for seed in range(30):
        counts = zip(depths, 20 * scatter(seed, 20), strict=True)
        ratios.append(
            checked(propose_ground(hole((30, "SAND"), spt=counts)).ground).settlement / line
        )
    assert sum(0.95 < each < 1.5 for each in ratios) >= 27


def test_the_cone_outranks_deep_counts_and_the_saved_ground_says_so():
    cone = sounding([(12, 2.5, 0.6)])
    both = propose_ground(hole((12, "SAND"), spt=[(9, 30), (10.5, 32)], cpt=cone)).ground
    alone = propose_ground(hole((12, "SAND"), cpt=cone)).ground
    assert checked(both).q_allow == checked(alone).q_allow
    assert "evidence_disagrees" in codes(reopened(both)) - codes(reopened(alone))


def test_one_deep_test_does_not_set_the_ground_above_it():
    refused = replace(
        hole((10, "SAND"), (15, "Strong SANDSTONE")), spt=(SptTest(9.6, None, "refusal"),)
    )
    assert at(propose_ground(refused), 5).spt_n60 == 4
    assert "presumed_values" in codes(reopened(propose_ground(refused).ground, 9))
    clay = (12, "Soft becoming stiff CLAY")
    assert at(propose_ground(hole(clay, spt=[(11, 30)])), 3).undrained_strength == 20
    for counts in ([(1, 4), (2, 4), (3, 4), (7, 14), (9, 22), (11, 28)], [(1, 4), (3, 4), (5, 4)]):
        proposal = propose_ground(hole(clay, spt=counts, tests=[cu(11, 140)]))
        assert [at(proposal, z).undrained_strength for z in (2, 11)] == [4.5 * 4, 140]
    box = [(11, "shear_box", {"friction_angle": 39})]
    assert at(propose_ground(hole((12, "SAND"), spt=[(2, 5)], tests=box)), 2).friction_angle < 30


def test_a_count_for_a_whole_layer_or_near_its_top_stands_for_it():
    for depth in (10, 2):
        assert profile(propose_ground(hole((20, "SAND"), spt=[(depth, 30)])), "spt_n60") == [
            (20, 30)
        ]


def test_each_part_keeps_the_vanes_correction():
    tests = [cu(z, value, "vane") for z, value in ((1, 20), (2, 20), (5, 80), (6, 80))]
    tests.append((6, "index", {"plasticity_index": 100}))
    assert at(propose_ground(hole((7, "CLAY"), tests=tests)), 1).undrained_strength == 12.4


def test_another_holes_tests_neither_lift_the_worst_nor_set_it_from_far_below():
    soft = hole((12, "CLAY"), spt=[(z, 4) for z in (1, 3, 5, 7)])
    stiff = hole((12, "Stiff CLAY"), tests=[cu(2, 120), cu(5, 130)], name="B")
    ground = propose_site(Boreholes((soft, stiff))).ground
    assert [each.undrained_strength for each in ground.layers] == [18]
    assert any("tests of B give far more" in text for text in reopened(ground).warnings)
    deep = hole((12, "SAND"), spt=[(11, 40)], name="B")
    assert at(propose_site(Boreholes((hole((12, "SAND")), deep))).pooled, 2).spt_n60 == 4


def test_a_thin_skin_does_not_choose_the_worst_hole():
    skin = hole((1.1, "Very soft CLAY"), (12, "Very stiff CLAY"), name="Skin")
    deep = hole((3.5, "Stiff CLAY"), (6, "Very soft SILT"), (12, "Stiff CLAY"), name="Deep")
    site = propose_site(Boreholes((skin, deep)))
    assert site.reference == "Deep"
    assert any("On Skin alone" in text for text in reopened(site.ground).warnings)


def test_another_holes_deep_peat_and_fill_stay_with_the_ground_for_footings_in_reach():
    loose = hole((20, "Loose SAND"))
    peaty = hole((7.5, "Dense SAND"), (10, "PEAT"), (20, "Dense SAND"), name="P")
    ground = propose_site(Boreholes((loose, peaty))).ground
    assert [checked(ground, width, 1).verdict for width in (1, 5)] == ["passes", "unverified"]
    filled = Borehole("F", (LoggedLayer(0, 4, "Fill", True), LoggedLayer(4, 20, "Dense SAND")))
    assert "weaker_hole" in codes(reopened(propose_site(Boreholes((loose, filled))).ground))


@pytest.mark.parametrize(
    "text, like",
    [
        ("Very soft white shelly MARL", "Very soft CLAY"),
        ("MERCIA MUDSTONE: soft red brown clay", "Soft CLAY"),
        ("TERRACE GRAVEL: very soft brown clay", "Very soft CLAY"),
        ("Weak MUDSTONE. Recovered as firm clay", "Firm CLAY"),
        ("Completely weathered GRANITE, loose sand", "Loose SAND"),
        ("Soft clay containing SANDSTONE fragments", "Soft CLAY"),
        ("SHALE with thin bands of strong sandstone", "SHALE"),
        ("MUDSTONE with strong hydrocarbon odour", "MUDSTONE"),
        ("MUDSTONE, strong hydrocarbon odour", "MUDSTONE"),
        ("CLAY with hard nodules", "CLAY"),
        ("SAND with dense rootlets", "SAND"),
        ("Stiff CLAY with soft pockets", "Soft CLAY"),
        ("Brown fibrous peat and SAND", "PEAT"),
        ("Void in LIMESTONE", "Not logged"),
        ("No recovery. Possible cavity in strong LIMESTONE", "Not logged"),
        ("Brown CLAY with gravel. Stiff.", "Stiff CLAY"),
        ("(Dense) brown SAND with cobbles", "Dense SAND"),
        ("SANDSTONE: weak, clay-filled joints, no voids", "Weak SANDSTONE"),
        ("Hard grey LIMESTONE", "LIMESTONE"),
        ("Stiff CLAY, traces of peat", "Stiff CLAY"),
    ],
)
def test_a_description_gives_the_values_of_its_plain_equal(text, like):
    one, other = (propose_ground(hole((9, each))).ground.layers[0] for each in (text, like))
    assert one.changed(name="") == other.changed(name="")


@pytest.mark.parametrize(
    "text",
    [
        "Void in LIMESTONE",
        "LIMESTONE. Void at 2 m",
        "peat and SAND",
        "Firm CLAY with bands of peat",
    ],
)
def test_a_void_or_peat_is_a_danger_whatever_a_test_in_it_gave(text):
    found = hole((1.5, "Dense SAND"), (3, text), (15, "Dense SAND"), spt=[(2, 20)])
    assert checked(propose_ground(found).ground, net=20).verdict == "unverified"


def test_ground_with_no_remarks_is_saved_without_the_key():
    assert "remarks" not in project_text(Project(ground=propose_ground(hole((9, "SAND"))).ground))
