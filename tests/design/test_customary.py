"""In US units, sizes are those that people build."""

import pytest

from core.api import reinforce, size
from core.design.compare import describe
from core.design.customary import in_inches
from core.model.concrete import bar_name
from core.model.units import Units


def test_steps_thicknesses_and_bars(examples):
    sized = size(in_inches(examples["office_pad"])).design
    inches = sized.footing.width / 0.0254
    assert inches == pytest.approx(3 * round(inches / 3))
    assert describe(sized, Units("US")).startswith(f"{round(inches) / 12:g} ft square")
    thickness = reinforce(sized).summary()["thickness"] / 0.0254
    assert thickness == pytest.approx(round(thickness))
    assert bar_name(sized.concrete.bar_diameter) == "#5"


def test_a_value_that_was_meant_stays(examples):
    design = examples["office_pad"].edited({"sizing.step": 0.07, "concrete.cover": 63})
    converted = in_inches(design)
    assert (converted.sizing.step, converted.concrete.cover) == (0.07, 63)
    assert converted.footing == design.footing and in_inches(converted) == converted
