import io
from dataclasses import replace

import duckdb
import numpy as np
import pandas as pd
import pytest

from core.design.allowable import allowable_pressure
from core.design.check import check
from core.design.families import FAMILIES, family_cases
from core.design.sizing import size
from core.model.cases import Cases
from core.model.choices import Methods
from core.tables import database, site
from core.tables.audit import audit
from core.tables.coverage import OutsideTables
from core.tables.lookup import lookup, lookup_or_compute
from core.tables.quick_sizing import confirm, estimates
from core.tables.slices import Slice

pytestmark = pytest.mark.usefixtures("tables")
SAND = {"friction_angle": 33.3, "modulus": 23e3, "poisson_ratio": 0.27, "thickness": 11}
CLAY = {
    **{
        "undrained_strength": 47,
        "modulus": 17e3,
        "poisson_ratio": 0.45,
        "thickness": 9,
        "ocr": 2.3,
    },
    **{"compression_index": 0.27, "recompression_index": 0.04, "void_ratio": 0.83},
}


def test_error_is_within_its_goal_in_every_family():
    measured = audit(2000, seed=11)
    assert list(measured) == list(FAMILIES)
    for errors in measured.values():
        assert 0 < errors["p99"] <= 0.01
        assert errors["worst"] <= 0.02


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"criteria.basis": "gross", "criteria.safety_factor": 2.2},
        {"methods.water": "reduction_factors", "methods.depth_factors": False},
        {"methods.elastic_point": "centre", "ground.layers.0.saturated_unit_weight": 20.5},
        {"load": {"vertical": 900, "moment_b": 100, "moment_l": 700}},
        {"footing.width": 3.1, "footing.length": 1.9},
        {"footing.shape": "circle", "footing.length": None, "methods.bearing": "terzaghi"},
        {"methods.layering": "spread"},
    ],
)
@pytest.mark.parametrize(
    ("layers", "family"),
    [
        ([SAND], "sand"),
        ([CLAY], "clay"),
        ([CLAY | {"thickness": 2, "undrained_strength": 21}, CLAY], "two_clays"),
        ([SAND | {"thickness": 2.6}, CLAY], "sand_over_clay"),
        ([SAND | {"thickness": 2.1, "friction_angle": 38}, SAND], "sand_over_sand"),
        ([CLAY | {"thickness": 2}, SAND], "clay_over_sand"),
    ],
)
def test_whole_projects_agree_with_the_engine(make, layers, family, changes):
    design = make(layers, 0.7, footing={"shape": "rectangle", "width": 2.13, "length": 3.3}).edited(
        changes
    )
    reading, exact = lookup(Cases.of(design)), check(design)
    assert reading.family == family
    assert (reading.limits.q_safe, reading.limits.q_settlement) == pytest.approx(
        (exact.q_safe, exact.q_settlement), rel=0.01
    )


@pytest.mark.parametrize("depth", [1.999, 2, 2.001])
def test_the_depth_factor_jumps_where_the_engine_does(make, depth):
    design = make(CLAY, footing={"depth": depth})
    assert lookup(Cases.of(design)).limits.q_safe == pytest.approx(check(design).q_safe, rel=2e-3)


@pytest.mark.parametrize(
    ("changes", "axis"),
    [
        ({"footing.width": 10.5}, "width"),
        ({"footing.depth": 4.2}, "depth"),
        ({"ground.layers.0.friction_angle": 46}, "friction_angle"),
        ({"ground.layers.0.modulus": 2e5}, "modulus"),
        ({"ground.layers.0.thickness": 40}, "thickness_ratio"),
        ({"ground.layers.0.undrained_strength": 40}, "ground.layers"),
        ({"criteria.settlement_limit": 100}, "settlement_limit"),
        ({"methods.settlement": ["schmertmann"]}, "methods.settlement"),
        ({"load": {"vertical": 500, "shear_b": 5}}, "load.shear_b"),
    ],
)
def test_it_never_extrapolates(make, changes, axis):
    cases = Cases.of(make(SAND).edited(changes))
    with pytest.raises(OutsideTables) as refusal:
        lookup(cases)
    assert refusal.value.field == axis
    fallback = lookup_or_compute(cases)
    assert not fallback.interpolated.any()
    assert fallback.limits.q_allow == allowable_pressure(cases).q_allow


def test_shear_alone_needs_no_settlement_axes(make):
    design = make(SAND | {"thickness": 90, "modulus": 9e5}, methods={"settlement": []})
    limits = lookup(Cases.of(design)).limits
    assert limits.q_allow == pytest.approx(check(design).q_allow, rel=0.01)
    assert np.isinf(limits.q_settlement)


def test_a_chart_that_leaves_the_tables_is_exact_there(make):
    widths = np.array([0.3, 2.2, 12])
    cases = replace(Cases.of(make(SAND)), width=widths, length=widths)
    reading = lookup_or_compute(cases)
    assert reading.interpolated.tolist() == [False, True, False]
    assert reading.limits.q_allow == pytest.approx(allowable_pressure(cases).q_allow, rel=0.005)


def test_plain_sql(tables):
    with duckdb.connect(tables.path, read_only=True) as connection:
        [(q_ult, q_safe)] = connection.sql(
            """SELECT DISTINCT q_ult, q_safe FROM allowable_pressure
            WHERE family = 'clay' AND width = 2 AND depth = 1 AND length_ratio = 1
            AND undrained_strength = 50 AND unit_weight = 18"""
        ).fetchall()
    assert q_ult == pytest.approx(50 * (np.pi + 3) * 1.2 + 18)
    assert q_safe == pytest.approx((q_ult - 18) / 3)


@pytest.mark.parametrize("name", FAMILIES)
def test_each_row_joins_the_limits_of_one_case(name):
    sample = (
        f"FROM (FROM allowable_pressure WHERE family = '{name}' AND method = 'vesic') USING "
        "SAMPLE 200 (reservoir, 1)"
    )
    rows = database.read(lambda connection: connection.sql(sample).df()).fillna(
        {"water_depth": np.inf}
    )
    values = {axis: rows[axis].to_numpy() for axis in FAMILIES[name].parameters}
    exact = allowable_pressure(family_cases(FAMILIES[name], values, Methods()))
    assert len(rows) == 200
    assert rows["q_allow"].to_numpy() == pytest.approx(exact.q_allow)
    assert rows["governs"].tolist() == exact.governs.tolist()


def test_a_slice_downloads_in_both_forms(tables):
    axes = tables.grid["two_clays"]
    part = Slice(
        "two_clays", {axis: values[-1:] for axis, values in axes.items() if axis != "layer_ratio"}
    )
    text, parquet = (
        pd.read_csv(io.BytesIO(part.export("csv"))),
        pd.read_parquet(io.BytesIO(part.export("parquet"))),
    )
    assert text["layer_ratio"].tolist() == axes["layer_ratio"]
    assert text["water_depth"].isna().all()
    assert parquet["q_allow"].tolist() == pytest.approx(text["q_allow"].tolist())


def test_a_site_table_gives_the_published_pressures_and_heals(examples):
    pier = examples["bridge_pier"]
    for _ in range(2):
        table = site.site_table(pier).query(
            "shape == 'square' and depth == 2.3 and width == 3 and settlement_limit == 38"
        )
        assert table["q_allow"].item() == pytest.approx(589.1, rel=1e-3)
        assert table["subgrade_modulus"].item() == pytest.approx(589.1 / 0.038, rel=1e-3)
        site.site_path(pier).write_bytes(b"damaged")


@pytest.mark.parametrize("load", [{}, {"moment_b": 150, "moment_l": 90}, {"shear_b": 200}])
def test_quick_sizes_are_within_a_step_and_confirm(make, load):
    found = estimates(make(SAND, load={"vertical": 1100} | load))
    assert len(found) == 16
    for each in found:
        assert each.design.footing.width == pytest.approx(
            size(each.trial).design.footing.width, abs=0.051
        )
        assert confirm(each).result.passes


def test_an_estimate_that_fails_exactly_is_not_confirmed(examples):
    [first, *_] = estimates(examples["pad_on_sand"])
    short = replace(first, design=first.design.edited({"footing.width": 2.45}))
    assert confirm(short).design.footing.width == 2.5
