"""A site's own table, over width, depth, shape and settlement limit, in its own DuckDB file."""

import hashlib
from dataclasses import replace
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd

from ..bearing.shear import shear_limit
from ..bearing.solved_site import site_points
from ..bounds.points import Point, Solved, solved
from ..design.allowable import Limits, allowable_pressure
from ..design.curves import settlement_levels, shear_band
from ..design.sizing import founding_depths, solved_depths
from ..model.cases import Array, Cases, Profile
from ..model.errors import InputError
from ..model.project import Design
from ..settlement.response import MM, response
from ..settlement.selection import chosen_methods
from . import cache
from .connections import clear_dead_writer, reading, writing
from .interpolation import within
from .precompute import Progress, insert, quiet

# Length over width of each shape.
SHAPES = {
    "square": 1.0,
    "L = 1.5 B": 1.5,
    "L = 2 B": 2.0,
    "L = 5 B": 5.0,
    "strip": np.inf,
    "circle": 1.0,
}
WIDTHS = np.concatenate([np.arange(5, 40) / 10, np.arange(16, 41) / 4])
BAND = ("q_safe_lower", "q_safe_upper")  # columns of a table by limit analysis
_KEPT_FILES, _MOST_TOPS = 30, 10


def site_depths(design: Design) -> list[float]:
    """The footing's own depth, and each half metre that can be built on, to about 4 m."""
    own = design.need_footing().depth
    depths = _usable(design, np.arange(0, max(4, own + 1) + 0.1, 0.5))
    return sorted(sorted(depths, key=lambda depth: abs(depth - own))[:12])


def _row_depths(design: Design) -> list[float]:
    """Those, with the quarter metres and the layers' tops between them, to interpolate on."""
    first, *_, last = site_depths(design) * 2
    tops = np.array([stratum.top for stratum in Profile.of(design.ground).strata], dtype=float)
    tops = tops[(tops > first) & (tops < last)][:_MOST_TOPS]
    return _usable(
        design, np.concatenate([np.arange(first, last, 0.25), tops, site_depths(design)])
    )


def _usable(design: Design, depths: Array) -> list[float]:
    wanted = np.unique([design.need_footing().depth, *np.round(depths, 9)])
    if solved := solved_depths(design):
        wanted = wanted[within(wanted, solved[0], solved[-1])]
    settling = [each for each in founding_depths(design, wanted) if _can_settle(design, each)]
    if not settling:
        raise InputError(
            "ground.layers", "no depth has a strength and the parameters that the methods need"
        )
    return settling


def _can_settle(design: Design, depth: float) -> bool:
    try:
        chosen_methods(replace(Cases.of(design), depth=depth))
    except InputError:
        return False
    return True


def site_table(design: Design, progress: Progress = quiet) -> pd.DataFrame:
    """The rows of the site's table, which is precomputed if it is not there or is damaged."""
    table = stored_table(design)
    if table is None or not np.isin(site_depths(design), table["depth"]).all():
        return build_site(design, progress)
    return table


def stored_table(design: Design) -> pd.DataFrame | None:
    """The rows of the site's table, if one has been built for its ground, criteria and methods."""
    path = site_path(design)
    try:
        return _read(path) if path.exists() else None
    except duckdb.Error:
        return None


def solves_needed(design: Design) -> list[Point]:
    """The limit analyses that the site's table stands on; none for the other methods."""
    if not (depths := solved_depths(design)):
        return []
    shapes = np.array([1, np.inf])[:, None, None]
    cases = replace(Cases.of(design), width=WIDTHS, length=WIDTHS * shapes, circle=False)
    return site_points(replace(cases, depth=np.array(depths)[:, None], solved_depths=depths))


def build_site(design: Design, progress: Progress = quiet) -> pd.DataFrame:
    """Precomputes the table afresh. `progress` may stop it by raising; solves are then kept."""
    path, points, depths = site_path(design), solves_needed(design), _row_depths(design)
    clear_dead_writer(path)
    bounds = solved(
        Profile.of(design.ground),
        points,
        lambda done: progress(0.95 * done / len(points), f"solve {done} of {len(points)}"),
    )
    runs = []
    for number, depth in enumerate(depths):
        share = number / len(depths)
        progress(0.95 + 0.05 * share if points else share, f"rows at {depth:g} m")
        runs += [_rows(design, shape, depth) for shape in SHAPES]
    with cache.sole_builder():
        path.parent.mkdir(exist_ok=True)
        with cache.draft_of(path) as draft:
            with writing(draft) as connection:
                rows = {name: np.concatenate([run[name] for run in runs]) for name in runs[0]}
                insert(connection, "allowable_pressure", rows)
                if points:
                    insert(connection, "shear_bounds", _solved_rows(points, bounds))
            cache.swap_in(draft, path)
        cache.keep_newest(path.parent, "*.duckdb", _KEPT_FILES)
        progress(1.0, "done")
        return _read(path)


def site_path(design: Design) -> Path:
    """The file is named for all that its numbers depend on."""
    design.need_footing()
    inputs = design.model_dump_json(
        include={"ground": {"water_depth", "layers"}, "criteria": True, "methods": True}
    )
    digest = hashlib.sha256(f"{cache.fingerprint()} {inputs}".encode())
    return cache.cache_folder() / "sites" / f"{digest.hexdigest()[:20]}.duckdb"


def _solved_rows(points: list[Point], bounds: list[Solved]) -> dict[str, Array]:
    (width, depth, circle), (lower, upper, _) = np.transpose(points), np.transpose(bounds)
    shape = np.where(circle, "circle", "strip")
    return {"shape": shape, "depth": depth, "width": width, "lower": lower, "upper": upper}


def _read(path: Path) -> pd.DataFrame:
    with reading(path) as connection:
        return connection.execute("FROM allowable_pressure ORDER BY settlement_limit, width").df()


def _rows(design: Design, shape: str, depth: float) -> dict[str, Array]:
    levels = settlement_levels(design.criteria.settlement_limit)
    widths, limit = (grid.ravel() for grid in np.meshgrid(WIDTHS, levels))
    cases = replace(
        Cases.of(design).central(),
        width=widths,
        length=widths * SHAPES[shape],
        depth=depth,
        circle=shape == "circle",
        settlement_limit=limit,
        solved_depths=solved_depths(design),
    )
    limits = allowable_pressure(cases)
    net = np.maximum(limits.q_allow - (shear_limit(cases).stress if cases.gross else 0.0), 0.0)
    settlement = response(cases).settlement(net)
    # The secant at the allowable pressure, in kN/m3.
    modulus = np.divide(MM * net, settlement, out=np.full(net.shape, np.inf), where=settlement > 0)
    place = {
        "shape": np.full(net.shape, shape),
        "depth": np.full(net.shape, depth),
        "width": widths,
    }
    rows = place | {"settlement_limit": limit} | limits.columns() | {"subgrade_modulus": modulus}
    band = shear_band(cases)
    return rows | ({} if band is None else dict(zip(BAND, band, strict=True)))


def site_limits(table: pd.DataFrame, shape: str, depth: float) -> Limits:
    """One shape and depth: a row for each settlement limit, and a column for each of WIDTHS."""
    rows = table[(table["shape"] == shape) & (table["depth"] == depth)]
    columns = (
        rows[name].to_numpy(float, na_value=np.inf) for name in ("q_ult", "q_safe", "q_settlement")
    )
    return Limits(*(column.reshape(-1, len(WIDTHS)) for column in columns))


def site_band(table: pd.DataFrame, shape: str, depth: float) -> tuple[Array, Array] | None:
    """The shear limit by the lower bound and by the upper, at each of WIDTHS, if it has them."""
    if BAND[0] not in table:
        return None
    rows = table[(table["shape"] == shape) & (table["depth"] == depth)].head(len(WIDTHS))
    return rows[BAND[0]].to_numpy(), rows[BAND[1]].to_numpy()
