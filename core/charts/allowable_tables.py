"""The numbers behind the charts of allowable pressure, in shown units."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from ..design.allowable import Limits
from ..design.curves import Curves
from ..model.cases import Array
from ..model.units import SI, Units


def limits_table(widths: Array, limits: Limits, basis: str, units: Units = SI) -> pd.DataFrame:
    """The limits in shown units, under headings for people. Blank is left out."""
    pressures = {
        "Ultimate, gross": limits.q_ult,
        f"Shear limit, {basis}": limits.q_safe,
        f"Settlement limit, {basis}": limits.q_settlement,
        f"Allowable, {basis}": limits.q_allow,
    }
    table = {units.title("Width", "length"): units.show(widths, "length")}
    for name, values in pressures.items():
        finite = np.where(np.isfinite(values), values, np.nan)
        table[units.title(name, "pressure")] = units.show(finite, "pressure")
    return pd.DataFrame(table | {"Governs": limits.governs}).dropna(axis="columns", how="all")


def curves_table(curves: Curves, units: Units = SI) -> pd.DataFrame:
    """All that the design chart draws."""
    table = limits_table(curves.widths, curves.limits, curves.basis, units)
    if curves.resistances:
        table = table.iloc[:, :1].copy()
    for name, pressures in curves.resistances.items():
        title = units.title(f"Design resistance in {name}, gross", "pressure")
        table[title] = units.show(pressures, "pressure")
    for level, pressures in curves.equal_settlement.items():
        name = f"For {units.text(level, 'small_length', 3)}"
        finite = np.where(np.isfinite(pressures), pressures, np.nan)
        table[units.title(name, "pressure")] = units.show(finite, "pressure")
    for name, pressures in zip(("lower", "upper"), curves.band or (), strict=False):
        title = units.title(f"Shear limit by the {name} bound", "pressure")
        table[title] = units.show(pressures, "pressure")
    return table


def family_table(
    family: Mapping[str, tuple[Array, Limits]], legend: str, basis: str, units: Units = SI
) -> pd.DataFrame:
    """The curves of `family_chart`, one under another."""
    tables = {name: limits_table(*curve, basis, units) for name, curve in family.items()}
    return pd.concat(tables, names=[legend]).reset_index(level=0).reset_index(drop=True)
