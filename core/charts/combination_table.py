"""A footing's combinations, as a table for a page or a report."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ..design.combination import Combination
from ..model.units import SI, Units


def combination_table(
    combinations: Sequence[Combination], strip: bool, units: Units = SI
) -> pd.DataFrame:
    """A row for each, worst first, in shown units. A utilisation is NaN where there is no capacity.

    A moment or shear that none has is left out.
    """
    force, moment = (f"line_{kind}" if strip else kind for kind in ("force", "moment"))
    actions = np.array([each.actions for each in combinations])
    table: dict[str, object] = {"Combination": [each.name for each in combinations]}
    titles = {"Column V": force, "Mb": moment, "Ml": moment, "Hb": force, "Hl": force}
    for (title, kind), values in zip(titles.items(), actions.T, strict=True):
        if values.any():
            table[units.title(title, kind)] = units.show(values, kind)
    verticals = np.array([each.vertical for each in combinations])
    if not np.array_equal(verticals, actions[:, 0]):
        table[units.title("With the footing", force)] = units.show(verticals, force)
    table["Governs"] = [each.governing.name for each in combinations]
    table["Utilisation"] = [each.utilisation for each in combinations]
    ranked = pd.DataFrame(table).sort_values("Utilisation", ascending=False, kind="stable")
    return ranked.replace(np.inf, np.nan)
