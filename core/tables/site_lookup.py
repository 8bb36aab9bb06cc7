"""Allowable pressure from a site's own table, at any width, depth and shape inside it."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ..bearing.shear import safe_pressure, shear_limit
from ..bearing.solved_site import cautiously
from ..design.allowable import Limits
from ..design.curves import Curves, assemble, at_widths, settlement_levels, shear_band
from ..model.cases import Array, Cases
from ..model.multilinear import multilinear
from ..model.project import Design
from .coverage import Extent, OutsideTables
from .lookup import Reading
from .site import SHAPES, WIDTHS


def site_lookup(table: pd.DataFrame, cases: Cases) -> Reading:
    """Interpolates the rows, which must cover every case. Raises OutsideTables.

    The shear limit jumps with the depth factors and bends at each layer, between any two rows. So
    it is the rows over the formulas' values that are interpolated.
    """
    for name in ("moment_b", "moment_l", "shear_b", "shear_l"):
        if np.any(getattr(cases, name)):
            raise OutsideTables(f"load.{name}", "a site's is for a central vertical load")
    depths, levels = (np.unique(table[name]) for name in ("depth", "settlement_limit"))
    width = np.minimum(cases.width, cases.length)
    for extent in (
        Extent("width", width, WIDTHS[0], WIDTHS[-1], "length"),
        Extent("depth", cases.depth, depths[0], depths[-1], "length"),
        Extent("settlement_limit", cases.settlement_limit, levels[0], levels[-1], "small_length"),
    ):
        if not extent.inside.all():
            raise extent.error()

    shapes = (
        ["circle"]
        if cases.circle
        else sorted(SHAPES.keys() - {"circle"}, key=SHAPES.__getitem__)[::-1]
    )
    lengths = np.array([SHAPES[shape] for shape in shapes])
    rows = pd.concat(
        table[table["shape"] == shape].sort_values(["depth", "settlement_limit", "width"])
        for shape in shapes
    )
    q_ult, q_settlement = (
        rows[name]
        .to_numpy(float, na_value=np.inf)
        .reshape(len(shapes), len(depths), len(levels), -1)
        for name in ("q_ult", "q_settlement")
    )
    formulas = replace(cases, methods=cases.methods.by_formula(), settlement_limit=levels[0])
    at_rows = shear_limit(
        replace(
            formulas,
            width=WIDTHS,
            length=WIDTHS * lengths.reshape(-1, 1, 1, 1),
            depth=depths.reshape(-1, 1, 1),
            vertical=0.0,
        )
    )
    here = shear_limit(formulas)

    def read(values: Array, ratios: Array, ratio: Array) -> Array:
        nodes = ratios, depths, np.log(levels), np.log(WIDTHS)
        place = ratio, cases.depth, np.log(cases.settlement_limit), np.log(width)
        return multilinear(nodes, values[..., None], place)[..., 0]

    guide = at_rows.q_ult - at_rows.stress
    share = np.divide(q_ult - at_rows.stress, guide, out=np.zeros_like(q_ult), where=guide > 0)
    share = cautiously(lambda values: read(values, 1 / lengths, cases.side_ratio), share)
    net = share * (here.q_ult - here.stress)
    # Nothing settles where a base lies under all that compresses, so the inverse is interpolated.
    compliance = 1 / np.maximum(q_settlement - at_rows.stress * cases.gross, 1e-9)
    logs = np.log(np.maximum(compliance, 1e-300))
    place = _towards_strip(1 / lengths), _towards_strip(cases.side_ratio)
    compliance = np.exp(read(logs, *place)) if compliance.all() else read(compliance, *place)
    settling = np.divide(1, compliance, out=np.full(compliance.shape, np.inf), where=compliance > 0)
    limits = (
        net + here.stress,
        safe_pressure(net, here.stress, cases.safety_factor, cases.gross),
        settling + here.stress * cases.gross,
    )
    everywhere = np.ones(cases.shape, dtype=bool)
    return Reading(Limits(*(np.broadcast_to(q, cases.shape) for q in limits)), everywhere, "site")


def site_curves(table: pd.DataFrame, design: Design, solved_depths: tuple[float, ...]) -> Curves:
    """The design chart at the design's own shape and depth, with any band between the bounds."""
    footing, levels = design.need_footing(), settlement_levels(design.criteria.settlement_limit)
    across = max(footing.width / footing.plan_length, 1.0)  # the table's width is the shorter side
    own = np.clip([footing.width / across, footing.depth, footing.depth - 1e-6], *WIDTHS[[0, -1]])
    widths = np.unique(np.round([*WIDTHS, *own], 9))
    cases = replace(at_widths(design, widths * across), solved_depths=solved_depths)
    every = site_lookup(table, replace(cases, settlement_limit=np.array(levels)[:, None])).limits
    curves = assemble(design, widths * across, every, levels)
    return replace(curves, widths=widths, band=shear_band(cases))


def _towards_strip(ratio: Array) -> Array:
    """Settlement nears that of a strip as 1/ln(L/B) does."""
    return np.asarray(1 / (1 - np.log(np.maximum(ratio, 1e-300))))
