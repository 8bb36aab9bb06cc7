"""Records of an outcrop and of the surface, against the closed forms of one uniform layer."""

import numpy as np
import pytest
from pytest import approx

from core.design.interaction.cautions import record_warnings
from core.design.piles.shaking import Shaking
from core.dynamics.ground_motion import el_centro
from core.dynamics.placement import Placement
from core.model.errors import InputError
from core.model.motion import Motion

TIMES = np.arange(2000) * 0.01
SHEAR_SPEED = np.sqrt(16000 * 9.81 / 18)


@pytest.fixture(scope="module")
def pile(examples):
    return examples["bridge_piles"].design().edited({"piles.rows": 1, "load.vertical": 600})


def surface(design, motion, direction, placement, damped=True):
    """The free field's acceleration there, in g, from the record's start."""
    shaking = Shaking.of(design, motion, direction, placement=placement)
    column, synthesis = shaking.foundation.column, shaking.synthesis(damped)
    column = column if damped else column.undamped()
    found = synthesis.history(column.waves(direction, synthesis.frequencies, np.zeros(1))[0][0])
    return np.interp(motion.times, shaking.times, found) / 9.81


@pytest.mark.parametrize(("direction", "faster"), [("horizontal", 1), ("vertical", np.sqrt(3))])
@pytest.mark.parametrize("damping", [0.1, 0])
def test_an_outcrop_against_a_layer_on_elastic_rock(pile, direction, faster, damping):
    w, speed = 3.0 * faster, faster * SHEAR_SPEED * np.sqrt(1 + 2j * damping)  # near resonance
    ratio = 18 * speed / (22 * 400 * faster)
    exact = 1 / abs(np.cos(50 * w / speed) + 1j * ratio * np.sin(50 * w / speed))
    sine = Motion("sine", 0.01, 0.01 * np.sin(w * TIMES))
    found = surface(pile, sine, direction, Placement("outcrop", 400), damping > 0)
    assert np.abs(found[1400:1700]).max() == approx(0.01 * exact, rel=0.01)


@pytest.mark.parametrize("damped", [True, False])
def test_a_surface_record_comes_back_at_the_surface(pile, damped):
    pulse = Motion("pulse", 0.01, np.sin(12 * TIMES) * np.exp(-4 * (TIMES - 1.5) ** 2))
    found = surface(pile, pulse, "horizontal", Placement("surface"), damped)
    assert found == approx(pulse.acceleration, abs=0.005)


def test_a_surface_record_that_the_ground_could_not_pass_gets_a_caution(pile):
    buzz = Motion("buzz", 0.01, 0.1 * np.sin(2 * np.pi * 20 * TIMES[:100]))
    for motion, told in ((buzz, True), (el_centro("horizontal"), False)):
        shaking = Shaking.of(pile, motion, "horizontal", placement=Placement("surface"))
        about = shaking.placement, shaking.foundation.column, "horizontal"
        warnings = record_warnings(*about, shaking.synthesis(), shaking.acceleration)
        assert any("pass almost nothing" in each for each in warnings) == told


@pytest.mark.parametrize("wrong", [("rock", 760), ("outcrop", 0), ("outcrop", float("nan"))])
def test_a_bad_placement(wrong):
    with pytest.raises(InputError, match="must be"):
        Placement(*wrong)
