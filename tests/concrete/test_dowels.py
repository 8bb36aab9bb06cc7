"""Dowels against a section worked by strain compatibility, with a bar in each corner."""

import numpy as np
import pytest

from core.api import Project, check, reinforce


def pad(load, **concrete):
    return Project.parse(
        {
            "ground": {"layers": [{"thickness": 20, "unit_weight": 18, "friction_angle": 36}]},
            "footing": {"width": 3.5, "depth": 1.5},
            "load": load,
            "concrete": {"code": "ec2", "strength": 30, "steel_yield": 500, "column_b": 0.4}
            | concrete,
        }
    )


def moment_capacity(steel, load, diagonal):
    """In kN m about each axis that is loaded, for a 0.4 m column and `steel` mm2 in all."""
    x, y = np.meshgrid(*[np.linspace(-0.198, 0.198, 100)] * 2)
    bar_x, bar_y = np.array([(a, b) for a in (-0.14, 0.14) for b in (-0.14, 0.14)]).T
    along, bars = (x + y * diagonal, bar_x + bar_y * diagonal)
    for depth in np.linspace(0.02, 3, 1500):
        stress = 17e3 * 0.004**2 * (along > along.max() - 0.8 * depth)
        strain = 0.0035 * (bars - along.max() + depth) / depth
        force = np.clip(2e8 * strain, -435e3, 435e3) * steel / 4e6
        if stress.sum() + force.sum() >= load:
            return (stress * x).sum() + force @ bar_x
    return 0.0


@pytest.mark.parametrize(("load", "moment", "diagonal"), [(2600, 75, 0), (800, 110, 1)])
def test_they_carry_the_load_with_its_moments(load, moment, diagonal):
    case = {"kind": "dead", "vertical": load, "moment_b": moment, "moment_l": moment * diagonal}
    dowels = reinforce(pad({"cases": [case]})).joint.dowels
    assert moment_capacity(dowels, 1.35 * load, diagonal) > 1.35 * moment
    assert moment_capacity(dowels / 2, 1.35 * load, diagonal) < 1.35 * moment


def test_more_than_a_column_can_hold_fails_and_the_ground_check_tells_of_the_edge():
    corner = pad({"dead": 800, "live": 300}, position="corner")
    assert "Room for dowels" in [each.name for each in reinforce(corner).checks if not each.passes]
    assert "column_at_edge" in [each.code for each in check(corner).notices]


def test_aci_raises_a_codes_wind_to_strength_level():
    load = {"dead": 300, "cases": [{"kind": "wind", "moment_b": 100}]}
    for code, moment in (("allowable", 100), ("ec7_da1", 160)):
        slabs = reinforce(pad(load, code="aci318").under(code)).slabs
        assert max(each.moments[0] for each in slabs) == pytest.approx(moment)
