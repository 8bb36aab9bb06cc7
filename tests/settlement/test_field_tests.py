"""Sand by its blow count or its cone resistance."""

from dataclasses import replace

import numpy as np
import pytest

from core.api import Cases, InputError, Project, allowable_pressure, check
from core.design.settle import by_method
from core.model.formula import evaluate


def sand(thickness, blows, **more):
    return {
        "thickness": thickness,
        "unit_weight": 18,
        "friction_angle": 34,
        "spt_n60": blows,
    } | more


def design(layers, width=2.0, net=150.0, water=None, **methods):
    return Project.parse(
        {
            "ground": {"layers": layers, "water_depth": water},
            "footing": {"width": width, "depth": 1},
            "load": {"vertical": net * width**2},
            "methods": {"creep_years": 0.1} | methods,
        }
    )


def settles(*layers, **more):
    return check(design(list(layers), **more)).settlement


def mean_line(blows, width=2.0, acting=156.0):
    return acting * width**0.7 * 1.71 / blows**1.4


@pytest.mark.parametrize("width", [1, 3, 20])
@pytest.mark.parametrize("blows", [5, 20, 50])
def test_uniform_sand_is_on_the_mean_line(width, blows):
    assert settles(sand(60, blows), width=width) == pytest.approx(mean_line(blows, width))


def test_the_factors_for_thin_sand_a_strip_time_and_preloading():
    assert settles(sand(1 + 2**0.75 / 2, 15)) == pytest.approx(0.75 * mean_line(15))
    assert settles(sand(30, 15), creep_years=3) == pytest.approx(1.3 * mean_line(15))
    preloaded = sand(30, 15, preconsolidation_pressure=400)
    assert settles(preloaded) == pytest.approx(mean_line(15, acting=168 / 3))
    strip = design([sand(60, 15)]).edited({"footing.shape": "strip", "load.vertical": 300})
    assert check(strip).settlement == pytest.approx(1.5625 * mean_line(15))


def test_gravel_counts_for_more_and_wet_silty_sand_for_less():
    assert settles(sand(30, 20, soil="gravel")) == pytest.approx(mean_line(25))
    assert settles(sand(30, 35, soil="silty sand")) == pytest.approx(mean_line(35))
    assert settles(sand(30, 35, soil="silty sand"), water=1) == pytest.approx(mean_line(25))


def test_counts_are_averaged_over_the_zone_and_deeper_where_they_fall():
    zone = 2**0.75
    assert settles(sand(1 + zone / 2, 14), sand(30, 18)) == pytest.approx(mean_line(16))
    falling = (30 * zone + 20 * (4 - zone)) / 4
    assert settles(sand(1 + zone, 30), sand(30, 20)) == pytest.approx(mean_line(falling), rel=0.02)


def test_loose_sand_is_not_averaged_away_at_any_depth():
    dense = settles(sand(30, 40))
    for top in (1.0, 1.5, 3.0, 6.0, 9.0):
        assert settles(sand(top, 40), sand(1, 3), sand(30, 40)) > 1.5 * dense


def test_clay_below_the_zone_adds_its_own_consolidation():
    clay = {"thickness": 3, "unit_weight": 18, "undrained_strength": 20}
    clay |= {"compression_index": 0.4, "void_ratio": 1}
    added = settles(sand(5, 20), clay, stress="2:1", sublayers="midpoint") - mean_line(20)
    assert added == pytest.approx(3000 * 0.2 * np.log10(1 + 150 * 4 / 7.5**2 / (18 * 6.5)))


def test_it_is_continuous_and_looser_sand_never_settles_less():
    random = np.random.default_rng(4)
    for _ in range(15):
        tops, blows = random.uniform(0.3, 3, 3), random.uniform(4, 50, 4)
        layers = [sand(*each) for each in zip([*tops, 20], blows, strict=True)]
        whole, cut = settles(*layers), random.integers(4)
        halves = [layers[cut] | {"thickness": layers[cut]["thickness"] / 2}] * 2
        assert settles(*layers[:cut], *halves, *layers[cut + 1 :]) == pytest.approx(whole)
        assert settles(*layers[:3], sand(1e-4, 4), layers[3]) == pytest.approx(whole, rel=0.01)
        layers[cut] = layers[cut] | {"spt_n60": 0.8 * blows[cut]}
        assert settles(*layers) >= whole * (1 - 1e-9)


def test_arrays_give_what_single_cases_do():
    project = design([sand(2.5, 25, soil="fine sand"), sand(3, 8), sand(20, 30)], water=1.5)
    widths = np.array([0.8, 2.0, 6.0])
    together = allowable_pressure(replace(Cases.of(project), width=widths, length=widths))
    for width, pressure in zip(widths, together.q_settlement, strict=True):
        loaded = project.edited({"footing.width": width, "load.vertical": pressure * width**2})
        assert check(loaded).settlement == pytest.approx(25)


@pytest.mark.parametrize("layers", [[sand(2, 12), sand(30, 15)], [sand(3, 40), sand(30, 4)]])
def test_the_working_adds_up(layers):
    sections = [s for s in check(design(layers)).working if "Burland" in s.title]
    assert len(sections) == 2
    for section in sections:
        for step in (step for step in section.steps if step.formula):
            assert evaluate(step.formula, section.values) == pytest.approx(step.value, abs=1e-9)


@pytest.mark.parametrize("length, ratio", [(2, 2.5), (11, 3.0), (20, 3.5)])
def test_schmertmann_takes_its_modulus_from_the_cone(length, ratio):
    def settlement(methods, **stiffness):
        project = design([sand(30, None, **stiffness)], **methods)
        return check(project.edited({"footing.shape": "rectangle", "footing.length": length}))

    expected = settlement({"settlement": ["schmertmann"]}, modulus=8000 * ratio).settlement
    assert settlement({}, cone_resistance="8 MPa").settlement == pytest.approx(expected)


def test_loose_sand_under_schmertmanns_diagram_counts_when_a_cone_chose_him():
    dense, loose = (sand(depth, None, cone_resistance=qc) for depth, qc in ((5, 12e3), (1e4, 2e3)))
    # At the centre of a square, Is is 0.561 for a half-space and 0.408 + 0.037 × 4/7 down to 2B.
    under = 2 * 150 * 2 * 0.91 * (0.561 - 0.408 - 0.037 * 4 / 7) * (1 / 5 - 1 / 30)
    assert settles(dense, loose) - settles(dense) == pytest.approx(under, rel=0.01)
    named = check(design([dense, loose], settlement=["schmertmann"]))
    assert named.notices[0].code == "soft_ground_below_zone"


def test_methods_stand_side_by_side_with_a_range():
    layer = sand(30, 20, modulus=20e3, cone_resistance=8e3, hough_index=70)
    result = check(design([layer]))
    found = {each.method: each for each in by_method(result)}
    assert [name for name, each in found.items() if each.in_use] == ["Schmertmann"]
    assert found["Burland and Burbidge"].settlement == pytest.approx(mean_line(20))
    for method in ("elastic", "hough", "schmertmann"):
        alone = settles(layer, settlement=[method])
        assert found[method.capitalize()].settlement == pytest.approx(alone)
    by_hand = 25.4 * 150 / (11.98 * 20 * (1 + 1 / 6.56) ** 2 * 1.165)
    assert found["Meyerhof and Bowles"].settlement == pytest.approx(by_hand)
    likely = check(design([sand(30, 20)])).settlement_range
    assert likely == pytest.approx((mean_line(20) / 1.8, mean_line(20) * 1.8))


def test_the_cone_outranks_the_blow_count_and_a_far_lower_count_is_told():
    by_cone = settles(sand(30, None, cone_resistance=2500))
    assert settles(sand(30, 30, cone_resistance=2500)) == by_cone
    for blows, told in ((4, True), (30, False)):
        notices = check(design([sand(30, blows, cone_resistance=15e3)])).notices
        assert ("evidence_disagrees" in {each.code for each in notices}) == told


@pytest.mark.parametrize("stiffness", [{"cone_resistance": 1500}, {"modulus": 3000}])
def test_the_cross_check_adds_the_sand_that_has_no_blow_count(stiffness):
    rows = by_method(check(design([sand(3, 30), sand(20, None, **stiffness)])))
    lower = settles(sand(3, None), sand(20, None, **stiffness))
    by_hand = 25.4 * 150 / (11.98 * 30 * (1 + 1 / 6.56) ** 2 * 1.165)
    assert rows[-1].method == "Meyerhof and Bowles"
    assert rows[-1].settlement == pytest.approx(by_hand + lower)


@pytest.mark.parametrize("words", [{"soil": "clay"}, {"soil": "sandy clay"}, {"name": "Soft peat"}])
@pytest.mark.parametrize("test", [{"spt_n60": 8}, {"cone_resistance": 3000}])
def test_clay_with_no_cu_settles_by_its_modulus_or_is_a_danger(words, test):
    clay = sand(20, None) | words | test
    assert settles(clay | {"modulus": 3000}) == settles(sand(20, None, modulus=3000))
    assert "soft_ground_uncounted" in {each.code for each in check(design([clay])).notices}


@pytest.mark.parametrize("words", [{"soil": "clayey sand"}, {"name": "Sand with clay lenses"}])
def test_sand_that_mentions_clay_is_still_sand(words):
    assert settles(sand(30, 20, modulus=3000, **words)) == pytest.approx(mean_line(20))


def test_clay_never_settles_by_a_blow_count():
    with pytest.raises(InputError, match="spt_n60, and no undrained_strength"):
        settles(sand(30, 20, undrained_strength=80), settlement=["burland_burbidge"])


def test_soft_ground_with_no_stiffness_and_a_cone_in_the_wrong_unit_are_dangers():
    soft = {"thickness": 5, "unit_weight": 16, "undrained_strength": 25}
    for layers, code in (
        ([sand(4, 30), soft], "soft_ground_uncounted"),
        ([sand(30, None, cone_resistance=8)], "implausible_value"),
    ):
        assert code in {each.code for each in check(design(layers, net=50)).notices}


def test_meyerhof_is_cautioned_for_pads_on_sand_only():
    pad = design([sand(30, 20)], bearing="meyerhof")
    for project, expected in ((pad, True), (pad.edited({"footing.shape": "strip"}), False)):
        codes = {each.code for each in check(project).notices}
        assert ("set_above_load_tests" in codes) == expected
