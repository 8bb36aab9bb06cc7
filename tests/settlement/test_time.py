"""Settlement in time, against Terzaghi's series."""

import numpy as np
import pytest

from core.api import InputError, Project, check, settle

CLAY = {
    **{"thickness": 2, "unit_weight": 18, "undrained_strength": 60},
    **{"compression_index": 0.3, "void_ratio": 1, "consolidation_coefficient": 2},
}
SAND = {"thickness": 1, "unit_weight": 18, "friction_angle": 33}


def terzaghi(time_factor):
    m = np.pi * (np.arange(500) + 0.5)
    return 1 - (2 / m**2 * np.exp(-(m**2) * time_factor)).sum()


def wide(*layers, drains=False, **methods):
    """So wide and deep that stress and mv hardly vary through the clay."""
    return Project.parse(
        {
            "ground": {"layers": [SAND | {"thickness": 200}, *layers], "base_drains": drains},
            "footing": {"width": 100, "depth": 200},
            "load": {"vertical": 1e6},
            "methods": methods,
        }
    )


@pytest.mark.parametrize(
    "project, path",
    [
        (wide(CLAY), 2),
        (wide(CLAY, drains=True), 1),
        (wide(CLAY, SAND), 1),
        (wide(CLAY, SAND | {"undrained_strength": 300}, drains=True), 2),
        (wide(CLAY | {"thickness": 0.7}, CLAY | {"thickness": 1.3}), 2),
        (wide(CLAY, SAND | {"thickness": 0.01}, CLAY, drains=True), 1),
        (wide(CLAY | {"compression_index": None, "modulus": 5e3}), 2),
    ],
)
def test_the_drainage_path_is_found(project, path):
    for row in settle(project, [0.01, 0.2, 1, 3]).rows():
        assert row["consolidated"] == pytest.approx(terzaghi(2 * row["years"] / path**2), abs=0.004)


def test_it_ends_at_the_checked_settlement():
    top = SAND | {"thickness": 2, "spt_n60": 15}
    stiff = CLAY | {"ocr": 2, "recompression_index": 0.05, "modulus": 2e4}
    project = wide(CLAY).edited(
        {"ground.layers": [top, stiff, CLAY], "footing.width": 2, "footing.depth": 1}
        | {"load.vertical": 600, "methods.creep_years": 500}
    )
    first, last = settle(project, [0, 500]).rows()
    assert first["consolidated"] == 0 and first["immediate"] < last["immediate"]
    assert last["settlement"] == pytest.approx(check(project).settlement)


def test_a_ramp_is_the_mean_of_sudden_loads():
    (row,) = settle(wide(CLAY, construction_years=1), [1.5]).rows()
    expected = np.mean([terzaghi(2 * t / 4) for t in np.linspace(0.5025, 1.4975, 200)])
    assert row["consolidated"] == pytest.approx(expected, abs=0.002)


def test_secondary_compression_starts_at_95_per_cent():
    ends = 1.129 * 4 / 2
    result = settle(wide(CLAY | {"secondary_index": 0.03}), [0.9 * ends, 10 * ends])
    assert [row["secondary"] for row in result.rows()] == pytest.approx([0, 30], abs=0.1)
    assert any("over the limit" in text for text in result.warnings)


def test_bad_input_names_its_cause():
    with pytest.raises(InputError, match=r"layers\[3\].consolidation_coefficient"):
        settle(wide(CLAY, CLAY | {"consolidation_coefficient": None}))
    with pytest.raises(InputError, match="years"):
        settle(wide(CLAY), [-1])
    with pytest.raises(InputError, match="secondary_index needs it"):
        wide(SAND | {"secondary_index": 0.01})
