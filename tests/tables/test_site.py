"""A site's own table, by formulas and by limit analysis, and a grid's rows on a chart."""

from dataclasses import replace
from math import pi

import duckdb
import numpy as np
import pytest

from core.bearing.shear import shear_limit
from core.bounds import points
from core.design.allowable import allowable_pressure
from core.design.check import check
from core.design.curves import exact_curves
from core.design.families import FAMILIES, family_cases
from core.design.sizing import size
from core.model.cases import Cases, Profile
from core.model.choices import Methods
from core.model.errors import InputError
from core.tables import database, site
from core.tables.grid_lookup import grid_lookup
from core.tables.lookup import lookup

ANALYSED = {"methods.layering": "limit_analysis", "methods.depth_factors": False}
STIFF = {"undrained_strength": 90, "thickness": 1.6, "modulus": 4e4}
SOFT = {"undrained_strength": 45, "thickness": 0.3, "modulus": 2e4}


@pytest.mark.parametrize(
    ("name", "lower", "upper"),
    [
        ("sand_over_sand", 761, 797),
        ("sand_over_sand_surface", 415, 463),
        ("split_sand_on_clay", 364, 382),
        ("thin_seam", 662, 700),
        ("soft_skin", 618, 647),
        ("depth_factor_in_fill", 392, 392),
    ],
)
def test_limit_analysis_gives_the_lower_bound(fault, assert_working, name, lower, upper):
    result = check(fault(name).edited(ANALYSED))
    assert 0.95 * lower <= result.q_ult <= upper
    assert_working(result.working)


def test_it_takes_the_sets_factors(make, assert_working):
    tables = {
        "footing": {"shape": "strip"},
        "load": {"vertical": 200, "shear_b": 40, "moment_b": 20},
    }
    design = make({"undrained_strength": 50}, **tables)
    plain, full = (
        check(design.central().edited(ANALYSED)),
        check(design.edited({"methods.layering": "limit_analysis"})),
    )
    leaning = 1 - 2 * 40 / (1.8 * 50 * (pi + 2))
    assert plain.q_ult - 18 == pytest.approx(50 * (pi + 2), rel=0.04)
    assert full.q_ult - 18 == pytest.approx((plain.q_ult - 18) * 1.2 * leaning)
    assert_working(full.working)


def test_it_never_passes_the_set_on_the_strongest_layer(make):
    design = make(
        {"friction_angle": 30}, footing={"shape": "circle"}, methods={"depth_factors": False}
    )
    result = check(design.edited(ANALYSED))
    assert result.q_ult == pytest.approx(check(design).q_ult)
    assert any("flatters sand" in warning for warning in result.warnings)


def test_layers_that_are_arrays_are_refused(make):
    cases = Cases.of(make(STIFF | {"thickness": 9}).edited(ANALYSED))
    strata = (replace(cases.profile.strata[0], undrained_strength=np.array([40.0, 50.0])),)
    with pytest.raises(InputError, match="one site"):
        allowable_pressure(replace(cases, profile=Profile(strata)))


def test_a_site_is_solved_once_stopped_resumed_and_read(make, qallow, saved, monkeypatch):
    design = make([STIFF, SOFT], load={"vertical": 300}, footing={"depth": 0.6}).edited(ANALYSED)
    profile, needed = Profile.of(design.ground), site.solves_needed(design)

    def stop(share, stage):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        site.build_site(design, stop)
    assert 0 < len(points.unsolved(profile, needed)) < len(needed)
    assert qallow("lookup", saved(design)).status == 2

    built = qallow("build", "--site", saved(design), "--json").json
    with duckdb.connect(built["path"], read_only=True) as connection:
        rows = connection.sql("SELECT count(*) FROM allowable_pressure").fetchall()
        solves = connection.sql("SELECT count(*) FROM shear_bounds WHERE lower < upper").fetchall()
    assert (rows, solves) == ([(built["rows"],)], [(len(needed),)])

    elsewhere = design.edited(
        {"footing.width": 1.37, "footing.depth": 0.85, "footing.shape": "strip"}
    )
    exact = check(elsewhere)
    sized = size(design)
    assert sized.found and check(sized.design).passes
    # From here on nothing may be solved, even by a process that has only the files.
    monkeypatch.setattr(points, "_memory", {})
    monkeypatch.setattr(points, "_solve", None)
    read = qallow("lookup", saved(elsewhere), "--json").json
    assert read["family"] == "site"
    assert (read["q_safe"], read["q_settlement"]) == pytest.approx(
        (exact.q_safe, exact.q_settlement), rel=0.03
    )
    curves = exact_curves(design)
    assert (curves.limits.q_safe <= curves.band[0] + 1e-9).all() and (
        curves.band[0] < curves.band[1]
    ).all()


@pytest.mark.parametrize(
    "footing",
    [
        {"width": 1.13, "depth": 1.12},
        {"width": 1.11, "depth": 1.12},
        {"shape": "rectangle", "width": 7.3, "length": 2.2, "depth": 2.9},
        {"shape": "circle", "width": 3.33, "depth": 0.1},
    ],
)
@pytest.mark.parametrize("basis", ["net", "gross"])
def test_lookup_reads_a_built_site_anywhere_inside_it(make, qallow, saved, footing, basis):
    sand = {"friction_angle": 34, "thickness": 1.3, "modulus": 3e4}
    design = make([STIFF, sand, SOFT | {"thickness": 20}], 2.2, criteria={"basis": basis})
    site.site_table(design)
    other = design.edited({"footing": footing})
    read, exact = qallow("lookup", saved(other), "--json").json, check(other)
    assert (read["q_safe"], read["q_settlement"]) == pytest.approx(
        (exact.q_safe, exact.q_settlement), rel=0.02
    )
    refused = qallow("lookup", saved(design.edited({"footing.depth": 4.5})))
    assert refused.status == 2 and "depth" in refused.err


@pytest.mark.parametrize("name", FAMILIES)
def test_charts_at_grid_points_are_the_sql_rows(tables, name):
    family = FAMILIES[name]
    sample = (
        f"FROM (FROM allowable_pressure WHERE family = '{name}' AND method = 'vesic') USING SAMPLE "
        "60 (reservoir, 2)"
    )
    rows = database.read(lambda connection: connection.sql(sample).df()).fillna(
        {"water_depth": np.inf}
    )
    values = {axis: rows[axis].to_numpy() for axis in family.parameters}
    from_grid, reason = grid_lookup(family, values, "vesic")
    from_fine = lookup(family_cases(family, values, Methods())).limits
    assert not reason
    for column in ("q_ult", "q_safe", "q_settlement", "q_allow"):
        assert getattr(from_grid, column) == pytest.approx(rows[column].to_numpy(), rel=1e-9)
        assert getattr(from_fine, column) == pytest.approx(rows[column].to_numpy(), rel=0.01)


def test_a_grid_is_interpolated_and_never_extrapolated(tables):
    family = FAMILIES["sand"]
    values = family.defaults | {
        "friction_angle": np.array([32.0, 46.0]),
        "width": 2.2,
        "modulus": 3e4,
    }
    read, reason = grid_lookup(family, values, "hansen", 2.5, gross=True)
    cases = family_cases(family, values, Methods(bearing="hansen"))
    exact = allowable_pressure(replace(cases, safety_factor=2.5, gross=True))
    assert (read.q_safe[0], read.q_settlement[0]) == pytest.approx(
        (exact.q_safe[0], exact.q_settlement[0]), rel=0.03
    )
    assert np.isnan(read.q_allow[1]) and "Friction" in reason


def test_a_thin_soft_layer_at_one_solved_depth_does_not_lift_those_above(make):
    layers = [{"undrained_strength": 25, "thickness": 4.1}, {"undrained_strength": 200}]
    design = make(layers, footing={"shape": "strip", "width": 5, "depth": 3.5}).edited(ANALYSED)
    between = shear_limit(replace(Cases.of(design), solved_depths=(2.25, 4.0)))
    own = shear_limit(Cases.of(design))
    assert 0.95 * own.q_safe < between.q_safe < 1.02 * own.bounds()[1] / 3
