from dataclasses import replace

import numpy as np
import pytest

from core.design.check import check
from core.design.compare import compare, differing_inputs, with_alternative
from core.design.envelope import envelope
from core.design.quantities import quantities
from core.design.sensitivity import by_bearing_method, swings
from core.design.sizing import cheapest, size, with_plan
from core.model.cases import Cases
from core.model.errors import InputError

# With no depth factors, Eurocode 7 gives this clay 100 (1 + 0.2 B/L) kPa net at any size.
CLAY = {"undrained_strength": 300 / (np.pi + 2)}
FLAT = {"methods": {"bearing": "ec7", "settlement": []}}


def plan(sized):
    assert sized.found
    return sized.design.footing.width, sized.design.footing.plan_length


def test_each_shape_against_its_closed_form(make):
    def least(**footing):
        return plan(size(make(CLAY, footing=footing, load={"vertical": 800}, **FLAT)))

    assert least() == (2.6, 2.6)  # sqrt(800/120) = 2.58
    assert least(shape="circle") == (2.95, 2.95)  # 2.91
    assert least(shape="rectangle", length=4) == (1.95, 3.9)  # 1.91
    assert least(shape="strip") == (8, np.inf)


def test_a_limit_on_one_side_lengthens_the_other(make):
    # 100 (1.5 L + 0.2 x 1.5²) = 800 gives L = 5.03.
    design = make(CLAY, load={"vertical": 800}, **FLAT)
    assert plan(size(design.edited({"sizing.max_width": 1.5}))) == (1.5, 5.05)
    assert plan(size(design.edited({"sizing.max_length": 1.5}))) == (5.05, 1.5)


def test_the_kern_and_sliding_can_decide(make):
    assert plan(
        size(make(CLAY, load={"vertical": 100, "moment_b": 30, "moment_l": 20}, **FLAT))
    ) == (3, 3)
    # 1.5 x 200 / tan 30° = 520 kN, of which the footing and backfill give 18 B²: B = 4.83.
    sliding = make(
        {"friction_angle": 30},
        load={"vertical": 100, "shear_b": 200},
        methods={"inclination_factors": False},
    )
    assert plan(size(sliding)) == (4.85, 4.85)


def test_the_least_size_is_found_where_wider_ones_fail(make):
    """A wide strip's stress reaches a soft layer, and a light load makes a narrow one fail."""
    design = make(
        {"friction_angle": 33, "modulus": 1e4},
        criteria={"basis": "gross"},
        footing={"thickness": 3, "depth": 1},
        load={"vertical": 150},
    )
    widths = np.round(np.arange(0.3, 12, 0.05), 2)
    passes = [check(with_plan(design, width, width)).passes for width in widths]
    assert not passes[0]
    assert not passes[-1]
    assert plan(size(design))[0] == widths[passes.index(True)]


def test_where_nothing_passes_there_is_no_size(make):
    frozen = make(CLAY, load={"vertical": 800}, **FLAT).edited({"ground.frost_depth": 1.4})
    summary = size(frozen).summary()
    assert (summary["width"], summary["passes"], summary["blocking"]) == (
        None,
        False,
        ["Frost depth"],
    )
    assert "found at or below" in summary["warnings"][0]
    boxed = size(
        make(CLAY, load={"vertical": 800}, sizing={"max_width": 2, "max_length": 2}, **FLAT)
    )
    assert boxed.blocking == ("Shear",)
    assert "relax the limit" in boxed.advice


def test_the_depth_search_goes_through_a_weak_crust(make):
    layers = [{"thickness": 1.73, "undrained_strength": 15}, {"friction_angle": 38}]
    design = make(layers, load={"vertical": 1500}, rates={"excavation": 2000})
    best = cheapest(design, design.rates)
    assert best.design.footing.depth >= 1.73
    for depth in (0.5, 1, 1.73, 2.5, 4):
        other = size(design.edited({"footing.depth": depth})).design
        assert quantities(best.design).cost(design.rates) <= quantities(other).cost(design.rates)


def with_widths(project, *widths):
    for width in widths:
        project = with_alternative(project, project.edited({"footing.width": width}))
    return project


def test_the_cheapest_must_pass(examples):
    comparison = compare(with_widths(examples["pad_on_sand"], 3, 2, 2.5))
    assert [each.passes for each in comparison.outcomes] == [True, False, True]
    assert comparison.cheapest == 2
    assert differing_inputs([each.design for each in comparison.outcomes]) == {
        "Footing: Width B": ["3 m", "2 m", "2.5 m"]
    }


def test_a_slab_too_thin_or_a_broken_design_is_not_the_cheapest(examples):
    project = with_widths(examples["pad_on_sand"], 3)
    for changes in ({"footing.thickness": 0.3}, {"load.moment_b": 9000}):
        project = with_alternative(project, project.edited(changes))
    comparison = compare(project)
    assert [each.passes for each in comparison.outcomes] == [True, False, False]
    assert "outside the footing" in comparison.outcomes[2].warnings[0]


def test_six_alternatives_at_most_each_with_its_own_name(examples):
    project = with_widths(examples["pad_on_sand"], *[3] * 6)
    assert len({each.name for each in project.alternatives}) == 6
    with pytest.raises(InputError, match="remove one"):
        with_widths(project, 3)


def test_tornado_and_methods(make):
    base, found = swings(make(CLAY, **FLAT))
    assert base == pytest.approx(120)
    ends = {each.label: (each.lowered, each.raised) for each in found}
    assert list(ends) == ["Safety factor", "1. Layer: Undrained cu"]
    assert ends["Safety factor"] == pytest.approx((150, 100))
    assert by_bearing_method(make(CLAY))["Eurocode 7"].q_safe == pytest.approx(120)


def test_candidates_worked_in_runs_give_the_checks_of_each_alone(make):
    clay = {"undrained_strength": 60, "compression_index": 0.2, "void_ratio": 0.8}
    design = make([clay | {"thickness": 1}] * 12, load={"dead": 400, "live": 150, "moment_b": 60})
    widths = np.linspace(0.5, 6, 5000)
    found = envelope(replace(Cases.of(design), width=widths, length=widths), design)
    for index in (300, 4095, 4096, 4999):
        alone = check(with_plan(design, widths[index], widths[index]))
        used = {each.name: each.utilisation[index] for each in found.checks}
        assert used == pytest.approx({each.name: float(each.utilisation) for each in alone.checks})
