"""From any format's cone readings to a sounding that can be trusted."""

import math

import numpy as np

from ..model.borehole import Borehole, Sounding
from ..model.cases import Array

UNNAMED_SOUNDING = "CPT"

# What a cone can read, in kPa. Anything else marks a gap, as -9999 does, or has the wrong unit.
_POSSIBLE = {"qc": (-500, 200_000), "fs": (-90, 5000), "u2": (-500, 30_000)}
_DEEPEST = 900.0  # m
_GREATEST_FRICTION = 0.3  # of qc, through most of a sounding; peat reaches about 0.1
_LEAST_PEAK = 50.0  # kPa


def cone_hole(
    name: str,
    depth: Array,
    qc: Array,
    fs: Array,
    u2: Array,
    area_ratio: float | None,
    warnings: list[str],
) -> Borehole:
    """A hole with these readings, in m and kPa, at rising depths. Adds to `warnings`."""
    depth = (depth if (depth > 0).any() else np.abs(depth)).round(6)  # some count upwards
    columns = []
    for (key, (least, most)), values in zip(_POSSIBLE.items(), (qc, fs, u2), strict=True):
        impossible = (values < least) | (values > most)
        if impossible.any():
            warnings.append(
                f"{name}: impossible values of {key} were read as gaps: {impossible.sum():,}. "
                "If they are not marks for missing readings, check the unit."
            )
        columns.append(np.where(impossible, math.nan, values).round(6))
    qc, fs, u2 = columns
    both = (qc > 0) & (fs > 0)
    if both.any() and np.median(fs[both] / qc[both]) > _GREATEST_FRICTION:
        warnings.append(f"{name}: fs is too high for its qc, and was left out; check their units.")
        fs = np.full(len(fs), math.nan)
    placed = (depth >= 0) & (depth < _DEEPEST)
    if lost := int((~placed & ~np.isnan(qc)).sum()):
        warnings.append(f"{name}: cone readings left out, as they have no usable depth: {lost:,}.")
    if not (qc[placed] > 0).any():
        warnings.append(f"{name}: the sounding has no cone resistance, and was left out.")
        return Borehole(name)
    if np.nanmax(qc) < _LEAST_PEAK:
        warnings.append(f"{name}: qc is never above {np.nanmax(qc):g} kPa; check its unit.")
    rows = np.flatnonzero(placed)
    rows = rows[np.lexsort((np.isnan(qc[rows]), depth[rows]))]
    fresh = np.diff(depth[rows], prepend=-1.0) > 0
    if not fresh.all():
        warnings.append(
            f"{name}: cone readings left out, as their depth repeats: {(~fresh).sum():,}."
        )
    rows = rows[fresh]
    filled = np.flatnonzero(~np.isnan([qc[rows], fs[rows], u2[rows]]).all(axis=0))
    rows = rows[filled[0] : filled[-1] + 1]
    if area_ratio is not None and not 0.3 <= area_ratio <= 1:
        if area_ratio > 0:
            warnings.append(f"{name}: a net area ratio of {area_ratio:g} is impossible; not used.")
        area_ratio = None
    return Borehole(name, cpt=Sounding(depth[rows], qc[rows], fs[rows], u2[rows], area_ratio))


def vertical_depths(length: Array, depth: Array, tilt: Array) -> Array:
    """The file's corrected depths, or else the rods' length corrected for a tilt in degrees."""
    length, depth = np.abs(length), np.abs(depth)
    known = ~np.isnan(length)
    if (depth > 0).any():
        both = known & ~np.isnan(depth)
        if not both.any():
            return depth
        order = np.argsort(length[both])
        loss = np.interp(length, length[both][order], (length - depth)[both][order])
        return np.where(np.isnan(depth), length - loss, depth)
    rows = np.flatnonzero(known)[np.argsort(length[known], kind="stable")]
    angles = np.radians(np.where(np.abs(tilt[rows]) < 60, tilt[rows], 0.0))
    depth = length.copy()
    depth[rows] -= (np.diff(length[rows], prepend=length[rows][:1]) * (1 - np.cos(angles))).cumsum()
    return depth


def number_rows(records: list[list[str]], width: int, warnings: list[str]) -> Array:
    """Records of numbers as rows. One that is not `width` numbers is left out, with a warning."""
    rows, bad = [], []
    for number, words in enumerate(records, 1):
        try:
            row = [float(word.replace(",", ".")) for word in words]
        except ValueError:
            row = []
        if len(row) == width:
            rows.append(row)
        else:
            bad.append(number)
    if bad:
        warnings.append(
            f"Readings left out, as they are not {width} numbers: {len(bad):,}, "
            f"of which the first is no. {bad[0]}."
        )
    values = np.array(rows, dtype=float).reshape(-1, width)
    return np.where(np.abs(values) < 1e12, values, math.nan)
