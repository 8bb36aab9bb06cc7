"""Records, spectra and the free field."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from core.dynamics.ground_motion import el_centro, response_spectrum
from core.dynamics.site_response import Column
from core.dynamics.synthesis import Synthesis, resampled
from core.files.motion import read_motion
from core.model.cases import Profile
from core.model.errors import InputError
from core.model.motion import Motion

W = np.linspace(0.1, 60, 300)


def column_of(design):
    return Column.of(Profile.of(design.ground))


def test_built_in_records_keep_their_readings():
    horizontal, vertical = el_centro("horizontal"), el_centro("vertical")
    assert (horizontal.peak, horizontal.peak_time, horizontal.duration) == approx((-0.3, 2.4, 5))
    assert (vertical.peak, vertical.peak_time, vertical.duration) == approx((-0.23, 1, 4))
    assert "coarse" in horizontal.name


@pytest.mark.parametrize("damping", [0.0, 0.05])
def test_spectrum_of_a_step(damping):
    step = Motion("step", 0.005, np.append(0.05, np.full(4000, 0.1)))
    # The step ends after a whole number of cycles, which adds nothing to the first overshoot.
    spectrum = response_spectrum(step, np.array([0.5, 1, 2]), damping)
    overshoot = np.exp(-np.pi * damping / np.sqrt(1 - damping**2))
    assert spectrum.acceleration == approx(0.1 * (1 + overshoot), rel=0.005)


def test_spectrum_against_chopra(samples):
    # Dynamics of Structures, figure 6.4.1: 2 % damping.
    spectrum = response_spectrum(
        read_motion(samples / "elcentro_chopra.csv"), np.array([0.5, 1, 2]), 0.02
    )
    assert spectrum.displacement / 0.0254 == approx([2.67, 5.97, 7.47], rel=0.01)


@pytest.mark.parametrize(("direction", "modulus"), [("horizontal", 16e3), ("vertical", 48e3)])
def test_uniform_column(group, direction, modulus):
    speed = np.sqrt(modulus * (1 + 0.2j) * 9.81 / 18)
    depths = np.array([0, 17.0, 50])
    motion, stress = column_of(group).waves(direction, W, depths)
    phase = W * depths[:, None] / speed
    assert motion == approx(np.cos(phase) / np.cos(W * 50 / speed))
    assert stress == approx(-18 / 9.81 * speed * W * np.sin(phase) / np.cos(W * 50 / speed))


def test_two_layers(site):
    top = {"thickness": 10, "modulus": 2e4, "poisson_ratio": 0.25, "damping": 0}
    column = column_of(site(top, top | {"thickness": 25, "modulus": 18e4}))
    speed = np.sqrt(8000 * 9.81 / 18)

    def base_over_surface(w):
        first, second = w * 10 / speed, w * 25 / (3 * speed)
        return np.cos(first) * np.cos(second) - np.sin(first) * np.sin(second) / 3

    assert 1 / column.waves("horizontal", W, np.zeros(1))[0][0] == approx(base_over_surface(W))
    root = brentq(base_over_surface, 1, 10)
    assert column.period("horizontal") == approx(2 * np.pi / root)


def test_undamped_column_under_a_steady_acceleration(group):
    # Its surface swings between rest and twice the static a H² / 2 Vs², without decay.
    synthesis = Synthesis.of(np.append(0.5, np.ones(3000)), 0.01, decay=0)
    transfer = (
        column_of(group).undamped().free_field("horizontal", synthesis.frequencies, np.zeros(1))
    )
    late = synthesis.history(transfer)[0, -500:]
    assert late.min() == approx(-2500 * 18 / 9.81 / 16000, rel=0.005)
    assert late.max() == approx(0, abs=0.001)


def test_missing_modulus_and_endless_record(site):
    with pytest.raises(InputError, match=r"layers\[1\].modulus"):
        column_of(site({"thickness": 30, "undrained_strength": 30}))
    with pytest.raises(InputError, match="cut it"):
        resampled(Motion("long", 1.0, np.zeros(1000)), 0.01, 0)
