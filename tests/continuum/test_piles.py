"""Piles in the continuum: reference values, convergence, damping, slip and shaking."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from core.continuum.group import Neighbours, passive
from core.continuum.pile import Shaft, cap_of, pile_models
from core.continuum.slip import Interface
from core.continuum.sweep import Response, projected, solved, unheard
from core.design.interaction.impedance import impedance
from core.design.interaction.push import push_and_pull
from core.design.piles.shaking import Shaking, shake_piles
from core.design.piles.shaking_models import ContinuumShaking
from core.dynamics.ground_motion import el_centro
from core.model.errors import InputError
from core.model.motion import Motion
from core.piles.cases import PileCases
from core.piles.foundation import Foundation
from core.piles.limits import Limits

# From a separate program of the same method, converged to 0.03 %; MN, m and radians.
REFERENCE = {
    "vertical": [416.4, 457.3 + 184.4j, 526.5 + 258.7j],
    "lateral": [116.2, 115.2 + 31.8j, 115.3 + 52.3j],
    "coupled": [114.2, 115.3 + 23.7j, 119.6 + 40.5j],
    "rocking": [290.6, 293.1 + 26.9j, 298.4 + 42.0j],
}


def models_of(design, hertz):
    foundation = Foundation.of(PileCases.of(design))
    column = foundation.column if hertz else foundation.column.undamped()
    return foundation, pile_models(foundation.cases, column, 2 * np.pi * hertz)


def scattered(shaft, w):
    """Solved in full at each frequency."""
    loads = shaft.scattering()
    found = [shaft.model.solver(x)(loads.shapes @ loads.sizes(np.array([x]))) for x in w]
    return Response(shaft.model, w, np.hstack(found), np.eye(len(w))[:, None])


def test_the_reference_pile(single):
    found = impedance(single, [0, 2, 5]).terms
    for name, values in REFERENCE.items():
        assert found[name].real / 1000 == approx(np.real(values), rel=0.005)
        assert found[name].imag / 1000 == approx(np.imag(values), rel=0.005)


def test_winklers_damping_just_below_the_sites_frequency(single):
    layer = {"ground.layers.0.thickness": 15, "ground.layers.0.damping": 0.05}  # 1.56 Hz
    found = impedance(single.edited(layer | {"piles.length": 12}), [1.5])
    for name, exact in found.terms.items():
        assert 0.5 < np.angle(found.winkler[name]) / np.angle(exact) < 1


def test_the_reference_group(group):
    found = impedance(group, [0]).terms
    assert [z[0] / 1000 for z in found.values()] == approx([831, 256, 333, 4709], rel=0.01)


def test_a_fixed_heads_movement_over_the_free_fields(single):
    w = 2 * np.pi * np.array([2.0, 5, 10])
    foundation, (_, model) = models_of(single, 15)
    held = np.linalg.inv(solved(model, w).head)[:, 0]
    added = (held * scattered(Shaft(model, foundation.depths), w).head[..., 0]).sum(1) / held[:, 0]
    surface = foundation.column.waves("horizontal", w, np.zeros(1))[0][0]
    assert abs(1 - w**2 * added / surface) == approx([0.996, 0.923, 0.398], rel=0.02)


@pytest.mark.parametrize("sideways", [False, True])
def test_the_mesh_with_no_pile_gives_the_one_dimensional_column(short, sideways):
    stiff = short.ground.layers[0].changed(modulus=1.5e5, poisson_ratio=0.4, unit_weight=20)
    layered = short.changed(ground=short.ground.changed(layers=[*short.ground.layers, stiff]))
    foundation, models = models_of(layered, 12)
    model, w = models[sideways], 2 * np.pi * 6
    soil = replace(model, body=replace(model.body, radius=0.0, base=0.0, modulus=None))
    soil = replace(soil, movement="sway" if sideways else "heave")  # a disc of no size
    inertia = soil.freedoms.T @ soil.intact[1] @ soil.rigid(0.0)[0].ravel()
    found = soil.fields(soil.solver(w)(-inertia[:, None]))[:, 4, 0 if sideways else 2, 0]
    direction = "horizontal" if sideways else "vertical"
    exact = foundation.column.free_field(direction, np.array([w]), model.grid.depths)[:, 0]
    assert found == approx(exact, abs=0.005 * abs(exact).max())


def test_convergence(short):
    design = short.edited({"piles.head_depth": 1, "ground.layers.0.poisson_ratio": 0.49})
    coarse, usual, fine = (
        np.array(list(impedance(design, [7], refinement=n).terms.values())) for n in (0.5, 1, 1.6)
    )
    assert usual == approx(fine, rel=0.015)
    assert (abs(usual - fine) < abs(coarse - fine)).all()


def test_no_negative_damping_near_resonance(short):
    # The solver's own values, before `passive` has seen them.
    hertz = np.array([2.85, 2.92, 4.7, 4.9, 5.06])
    design = short.edited({"ground.layers.0.damping": 0.002, "piles.columns": 2})
    foundation, models = models_of(design, 5)
    cap = cap_of(foundation.cases, models, 2 * np.pi * hertz, unheard)
    for direction in ("vertical", "horizontal"):
        matrices = cap.resultants(direction) @ cap.following(direction)
        assert np.linalg.eigvalsh(matrices.imag).min() > 0


def test_negative_damping_from_superposition_is_dropped():
    found = passive(np.array([[[4 - 1j, 0], [0, 9 + 2j]]]))
    assert found[0] == approx(np.diag([4, 9 + 2j]))


def test_projection_against_full_solutions(short):
    foundation, (model, _) = models_of(short, 25)
    shaft, w = Shaft(model, foundation.depths), 2 * np.pi * np.array([1.0, 4.4, 9, 17, 50])
    unit, shaken = projected(model, w, shaft.scattering())
    assert unit.head == approx(solved(model, w).head, rel=0.01)
    exact = shaft.force(scattered(shaft, w), shaken=True)
    assert shaft.force(shaken, shaken=True) == approx(exact, abs=0.01 * abs(exact).max())


def test_a_distant_neighbour_feels_boussinesq_and_cerruti(short):
    design = short.edited({"ground.layers.0.thickness": 1e4, "piles.length": 1})
    design = design.edited({"piles.rows": 2, "piles.columns": 2, "piles.spacing": 30})
    models = models_of(design, 0)[1]
    near = Neighbours(design.piles, *(solved(m, np.zeros(1)) for m in models), np.zeros(1))
    unit = 1 / (2 * np.pi * 16000 * 30)
    for freedom, pile, sideways, share in ((4, 1, 0, 0.75), (0, 1, 1, 1), (0, 2, 1, 0.75)):
        loads = np.zeros((4, 5, 1))
        loads[0, freedom] = 1
        assert near.movement(pile, loads, sideways)[0, 0] == approx(share * unit, rel=0.02)


def test_the_reference_push_and_pull(single):
    interface = Interface.of(models_of(single, 0)[1][0])
    bounds = interface.bounds
    friction = np.pi * 0.75 * np.diff(bounds) * np.minimum(1.2 * (bounds[1:] + bounds[:-1]), 10)
    limits = Limits(friction, friction, friction, 499.2)
    for way, load, expected in (("push", 600, 1.63e-3), ("pull", 400, 1.04e-3)):
        movements, loads = interface.curve(limits, way)
        assert np.interp(load, loads, movements) == approx(expected, rel=0.025)


def test_a_group_is_pushed_and_pulled_to_its_static_capacity(group):
    curves = push_and_pull(group.edited({"piles.interface_friction": None})).curves
    assert curves["push"].load[-1] == approx(4 * 1206.1, rel=1e-3)
    assert curves["pull"].load[-1] == approx(4 * 923.3, rel=1e-3)
    assert curves["push"].movement_at(100) == approx(100 / 831e3, rel=0.01)


def test_a_pier_on_two_piles_against_the_winkler_model(short):
    pier = {"piles.pier_height": 3, "piles.pier_period": 0.6, "piles.columns": 2}
    design, motion = short.edited(pier), el_centro("horizontal")
    shaking = ContinuumShaking.of(design, motion, "horizontal")
    found = shaking.variant("damped")
    simple = Shaking.of(design, motion, "horizontal").direct(slips=False, damped=True)
    assert found.head == approx(simple.head, abs=0.08 * abs(simple.head).max())
    assert found.drift == approx(simple.drift, rel=0.05)
    assert found.displacement[0] == approx(abs(found.head).max(), rel=0.02)
    # Statics: the heads' couple and moments resist the pier's shear times its height.
    couple = (found.compression[0] - shaking.weight / 2) * 2.5
    overturning = shaking.structure.stiffness * found.drift * 3
    assert abs(couple - overturning) < 2.1 * found.moment[0] < 0.5 * overturning
    assert found.moment[-1] < 0.25 * found.moment.max()


def test_shake_in_the_continuum(qallow, saved, examples, short):
    project = examples["bridge_piles"].changed(
        ground=short.ground, piles=short.piles, load=short.load
    )
    options = "shake", saved(project), "--direction", "vertical", "--json"
    found, simple = qallow(*options, "--model", "continuum").json, qallow(*options).json
    assert list(found["variants"]) == ["tied", "damped"] and set(found) == set(simple)
    assert found["variants"]["damped"]["displacement_change"] < 0
    for key in ("peak_displacement", "peak_free_field"):
        assert found["substructure"][key] == approx(simple["substructure"][key], rel=0.1)
    # Winkler's springs do not feel the rigid base 2 m under the tip, so they give no period.
    stiffness = impedance(short, [0]).terms["vertical"][0].real
    mass = (300 + 23.5 * 0.75**2 * 1.125) / 9.81  # with a cap of 1.5 D
    assert found["substructure"]["period"] == approx(
        2 * np.pi * np.sqrt(mass / stiffness), rel=0.01
    )
    assert any("linear" in each for each in found["warnings"])


@pytest.mark.parametrize(("peak", "told"), [(0.01, False), (1.0, True)])
def test_a_danger_tells_when_slip_would_add_much(short, peak, told):
    # The pile's 145 kN doubles at 1 g, and the ground holds (π 0.75 × 6 + 9 × 0.44) 12 = 217 kN.
    design = short.edited({"ground.layers.0.undrained_strength": 12, "load.vertical": 130})
    design = design.edited({f"piles.{k}": None for k in ("interface_friction", "tip_nc", "tip_nq")})
    jolt = Motion("jolt", 0.1, peak * np.array([0, 1, 1, -1, 0]))
    found = shake_piles(design, jolt, "vertical", model="continuum")
    assert any(each.code == "soil_slips" for each in found.notices) == told


def test_what_cannot_be_shaken(group):
    motion = el_centro("horizontal")
    with pytest.raises(InputError, match="up to 25 piles"):
        shake_piles(group.edited({"piles.rows": 13}), motion, model="continuum")
    with pytest.raises(InputError, match="continuum or winkler"):
        shake_piles(group, motion, model="fem")
