"""What shaken piles say when they reach a limit, or when an input takes no part."""

import numpy as np
import pytest

from core.design.interaction.impedance import impedance
from core.design.interaction.push import push_and_pull
from core.design.piles.shaking import Shaking
from core.design.piles.shaking_cautions import shaking_warnings
from core.model.motion import Motion

CLAY = {"thickness": 6, "undrained_strength": 40, "modulus": 3e4, "poisson_ratio": 0.4}
HARD = {"thickness": 8, "friction_angle": 42, "modulus": 3e5}
PIER = {"pier_height": 10, "pier_period": 0.4}


def shaken(design, peak):
    """Two cycles near the pier's own period."""
    motion = Motion("Sine", 0.02, peak * np.sin(np.linspace(0, 4 * np.pi, 61)))
    shaking = Shaking.of(design, motion, "horizontal")
    damped = shaking.variant("damped")
    return damped, shaking_warnings(shaking, {"tied": damped, "damped": damped})


def saying(warnings, words):
    return [each.level for each in warnings if words in each]


@pytest.fixture(scope="module")
def end_bearing(site):
    keys = {"length": 6, "rows": 2, "columns": 2, "installation": "driven", "tip_nq": 400}
    return site(CLAY, HARD, load={"vertical": 600}, **keys, **PIER)


def test_a_pile_that_is_pulled_out_is_a_danger(end_bearing):
    # Das and Seeley's adhesion on the shaft, and the pile's weight.
    uplift = (0.9 - 0.00625 * 40) * 40 * np.pi * 0.5 * 6 + 25 * np.pi * 0.25**2 * 6
    damped, warnings = shaken(end_bearing, 0.15)
    assert -damped.least_axial[0] >= uplift
    assert saying(warnings, f"ultimate uplift, {uplift:.0f} kN") == ["danger"]
    assert not saying(warnings, "ultimate load")
    damped, warnings = shaken(end_bearing, 0.02)
    assert 0 < -damped.least_axial[0] < 0.9 * uplift
    assert saying(warnings, "pulls on a pile") == ["caution"]
    assert not saying(warnings, "ultimate uplift")


def test_a_moment_beyond_the_cage_is_said(end_bearing):
    cage = 0.3 * 0.01 * np.pi * 0.25**2 * 420e3 * 0.5
    damped, warnings = shaken(end_bearing, 0.15)
    leading = damped.moment.max() * (0.8 / 0.6) ** 0.5  # of two rows at 3 D
    assert saying(warnings, f"{leading / cage:.2f} times that at which a cage")


def test_a_head_that_the_models_do_not_follow_is_said(site):
    def design(head, columns):
        return site(CLAY, length=4, head=head, columns=columns, load={"vertical": 50})

    for head, columns, said in (("free", 2, 1), ("fixed", 1, 1), ("fixed", 2, 0), (None, 1, 0)):
        assert saying(shaken(design(head, columns), 0.01)[1], "piles.head") == ["caution"] * said
    assert saying(impedance(design("free", 2), [0], "winkler").warnings, "piles.head")


def test_layers_that_end_near_the_tips_are_said_to_stiffen_the_piles(site):
    near, far = (site(CLAY | {"thickness": depth}, length=6) for depth in (6, 11))
    stiff, soft = (impedance(each, [0]) for each in (near, far))
    # On a rigid base a pile is stiffer than its own EA/L, whatever the soil.
    assert stiff.terms["vertical"][0].real > 25e6 * np.pi * 0.25**2 / 6
    assert saying(stiff.warnings, "down to 11 m") == ["caution"]
    assert saying(push_and_pull(near).warnings, "down to 11 m") == ["caution"]
    assert not saying(soft.warnings, "taken as rigid")
