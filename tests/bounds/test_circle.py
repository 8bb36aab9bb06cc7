"""Limit analysis of a circle: against exact values, and the verifier against spoiled fields."""

from dataclasses import replace

import numpy as np
import pytest

from core.bounds import bernstein
from core.bounds.bracket import bracket
from core.bounds.circle.lower import stress_field
from core.bounds.circle.upper import velocity_field
from core.bounds.circle.verify import verify_lower, verify_upper
from core.bounds.cone import Effort
from core.bounds.estimate import footing_bounds
from core.bounds.lower import StressField
from core.bounds.mesh import Mesh, first_mesh
from core.bounds.soil import Soil
from core.model.errors import SolveError

CLAY = replace(Soil.uniform(0, 0.2), circle=True)
MESH = first_mesh(CLAY, 12, 8)


@pytest.fixture(scope="module")
def stresses():
    return stress_field(CLAY, MESH, Effort())


@pytest.fixture(scope="module")
def mechanism():
    return velocity_field(CLAY, MESH, Effort())


@pytest.mark.parametrize(
    ("soil", "exact", "gap"),
    [
        (Soil.uniform(0, 1), 6.05, 0.02),  # Eason and Shield
        (Soil.uniform(0, 1, rough=False), 5.69, 0.02),  # Shield
        (Soil.uniform(30, 0, weight=2), 15.54, 0.2),  # Martin
    ],
)
def test_exact_values_lie_between_the_bounds(soil, exact, gap):
    solved = bracket(replace(soil, circle=True), gap)
    assert solved.lower < exact < solved.upper <= (1 + gap) * solved.lower


def test_sand_over_clay_overlaps_an_independent_solution(make, qallow, saved):
    layers = [{"friction_angle": 30, "thickness": 2}, {"undrained_strength": 20}]
    result = qallow("bounds", saved(make(layers, footing={"shape": "circle"})), "--json").json
    assert result["lower"] - 18 < 307 and result["upper"] - 18 > 299
    assert result["gap"] <= 0.05


def test_a_square_gets_an_estimate_and_no_bounds(make, qallow, saved):
    file = saved(make({"undrained_strength": 100}))
    result = qallow("bounds", file, "--json", "--gap", 0.02).json
    assert result["estimate"] - 18 == pytest.approx(590, rel=0.01)  # Gourvenec's Nc of 5.90
    assert "lower" not in result and "not a bound" in result["warnings"][0]
    assert "Estimate of q_ult" in qallow("bounds", file).out


@pytest.mark.parametrize("sides", [(2, 4), (4, 2)])
def test_a_rectangle_lies_between_the_strip_and_the_square(make, assert_working, sides):
    footing = {"shape": "rectangle", "width": sides[0], "length": sides[1], "depth": 0}
    result = footing_bounds(make({"undrained_strength": 100}, footing=footing), gap=0.02)
    assert result.estimate == pytest.approx((514.2 + 590) / 2, rel=0.01)
    assert result.circle.width == 2
    assert_working(result.working)


def test_a_column_of_stress_carries_four_times_the_strength():
    """2c in both horizontal directions everywhere, and 4c down under the footing."""
    points = np.array([[0.5, 0], [0, 0], [3, 0], [0, 2], [0.5, 2], [3, 2]])
    mesh = Mesh(points, np.array([[1, 0, 4], [1, 4, 3], [0, 2, 5], [0, 5, 4]]))
    stress = np.repeat([[[2.0, 4, 0]], [[2, 4, 0]], [[2, 0, 0]], [[2, 0, 0]]], 10, axis=1)
    field, clay = StressField(mesh, stress, 2.0, np.zeros(4)), replace(CLAY, cohesion=np.ones(1))
    assert verify_lower(clay, field).pressure == pytest.approx(4)
    assert verify_lower(clay, replace(field, thrust=0.0)).pressure == pytest.approx(2, rel=1e-4)


def test_the_hoop_stress_can_be_what_yields():
    """A radial stress that falls to nothing within the ring asks for a large hoop tension."""
    points = np.array([[0.5, 0], [0, 0], [0.6, 0], [0, 2], [0.5, 2], [0.6, 2]])
    mesh = Mesh(points, np.array([[1, 0, 4], [1, 4, 3], [0, 2, 5], [0, 5, 4]]))
    r = bernstein.at_points(3, mesh.corners[..., 0])
    stress = np.zeros((4, 10, 3))
    stress[:2] = [2, 4, 0]
    stress[2:, :, 0] = 10 * (0.6 - r[2:]) / r[2:]  # r times it is linear, so the hoop stress is -10
    field, clay = StressField(mesh, stress, 2.0, np.zeros(4)), replace(CLAY, cohesion=np.ones(1))
    assert verify_lower(clay, field).pressure == pytest.approx(4 * 2 / 12, rel=1e-4)


@pytest.mark.parametrize("component", range(3))
def test_a_field_out_of_balance_is_refused(stresses, component):
    stress = stresses.stress.copy()
    stress[40, :, component] += 0.01
    with pytest.raises(SolveError, match="equilibrium"):
        verify_lower(CLAY, replace(stresses, stress=stress))


def test_a_mechanism_that_changes_volume_is_refused(mechanism):
    with pytest.raises(SolveError, match="flow rule"):
        verify_upper(CLAY, replace(mechanism, velocity=mechanism.velocity * [1.05, 1]))


def test_an_understated_plastic_rate_cannot_lower_the_bound(mechanism):
    cheated = replace(mechanism, rate=0.5 * mechanism.rate)
    assert verify_upper(CLAY, cheated).pressure >= verify_upper(CLAY, mechanism).pressure
