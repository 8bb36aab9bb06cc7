"""From a sentence on the soil to a sentence to quote."""

import numpy as np
import pytest

from core.api import InputError, check, ground_from_sentence, quote
from core.design.quote import rounded_down
from core.model.units import Units


def described(text, system="SI"):
    return ground_from_sentence(text, Units(system)).ground


def test_a_blow_count_and_water():
    ground = described("medium dense sand, N 20, water at 2 m")
    (sand,) = ground.layers
    assert (ground.water_depth, sand.name, sand.modulus) == (2, "Medium dense sand", 20_000)
    assert 33 < sand.friction_angle < 37 and "friction_angle" in sand.derived


def test_layers_with_their_own_values_and_units():
    sand, clay = described("3 m of loose sand, phi 29 over stiff clay, cu 2 ksf, E 30 MPa").layers
    assert (sand.thickness, sand.friction_angle, clay.modulus) == (3, 29, 30_000)
    assert clay.undrained_strength == pytest.approx(95.76, abs=0.01)
    assert "undrained_strength" not in clay.derived
    assert described("dense sand N=35, GWT 10", "US").water_depth == pytest.approx(3.048)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("sand, N 20, high water", "depth of the water"),
        ("sand 20", "not understood"),
        ("N 20", "names no soil"),
        ("sand, N 20 over clay, cu 40", "thickness"),
        ("sand, N 400", "outside"),
        ("peat", "strength|no soil"),
        ("clay, cu -5", "negative"),
        ("loose sand, N 8, water at 5 m rising to 2 m", "rising"),
        ("sand, N 20, water 1 m above ground", "above"),
        ("dense sand with peat, N 40", "two soils"),
        ("dense sand, soft clay", "two soils"),
        ("very loose sand, N 45", "far too high"),
        ("3 m of sand, N 10", "what lies under"),
        ("made ground, N 20", "no place to found"),
    ],
)
def test_nothing_is_passed_over(text, words):
    with pytest.raises(InputError, match=words):
        described(text)


@pytest.mark.parametrize(
    ("text", "plainly"),
    [
        ("2 m of sand, N 40, underlain by soft clay", "2 m of sand, N 40 over soft clay"),
        ("sand, N 20, no water to 3 m", "sand, N 20, water at 3 m"),
        ("sand, N 20, water at 500 mm", "sand, N 20, water at 0.5 m"),
        ("sand, N 30 to 10", "sand, N 10"),
    ],
)
def test_other_ways_of_saying_it(text, plainly):
    assert described(text).changed(source=None) == described(plainly).changed(source=None)


def test_rounding_is_down_and_gives_little_away():
    assert [rounded_down(value) for value in (187, 437, 3.94, 100, 0)] == [180, 425, 3.75, 100, 0]
    for value in np.geomspace(0.05, 9000, 500):
        assert value * 11 / 12 <= rounded_down(value) <= value


@pytest.mark.parametrize("basis", ["net", "gross"])
@pytest.mark.parametrize("width", [0.8, 1.5, 3])
def test_the_sentence_holds_at_every_width_that_it_names(make, basis, width):
    soil = {"friction_angle": 32, "modulus": 20_000}
    design = make(soil, 2, footing={"width": width, "depth": 1.25}, criteria={"basis": basis})
    quoted = quote(design)
    assert quoted.narrowest <= width <= quoted.widest
    for each in np.linspace(quoted.narrowest, quoted.widest, 25):
        assert check(design.edited({"footing.width": each})).q_allow >= quoted.pressure
    for words in (f"{quoted.pressure:g} kPa {basis}", "1.25 m deep", "25 mm"):
        assert words in quoted.sentence
