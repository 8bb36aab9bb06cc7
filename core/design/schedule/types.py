"""A schedule's types of footing: each one's governing column, and its concrete."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from ...codes.combinations import Loading
from ...model.cases import Array
from ...model.columns import ACTIONS
from ...model.errors import InputError
from ...model.footing import Load
from ...model.project import Design
from .combining import Combined
from .sizes import Trials


def loaded(trials: Trials, combined: Combined, row: int, dead: Array | None) -> Design:
    """The design under the load of a row's column, as near as a project's `load` can give it."""
    column = trials.column[row]
    if combined.cases and row < sum(map(len, trials.loadings[: combined.generated])):
        with suppress(InputError):  # it may have more cases than a project holds
            return trials.design.changed(load=_as_cases(combined, column))
    service = np.flatnonzero((trials.column == column) & trials.settles)
    if trials.design.criteria.code != "allowable" and service.size:
        row = service[trials.actions[service, 0].argmax()]
    values = dict(zip(ACTIONS, trials.actions[row].tolist(), strict=True))
    if (total := values["vertical"]) <= 0:
        cases = [{"kind": "dead"}, {"name": trials.names[row], "kind": "live"} | values]
        return trials.design.changed(load={"cases": cases})
    if dead is not None:
        permanent = float(np.clip(dead[column], 0.0, values.pop("vertical")))
        values |= {"dead": permanent, "live": total - permanent}
    return trials.design.changed(load=values)


def _as_cases(combined: Combined, column: int) -> Load:
    assert combined.cases is not None
    loads = combined.cases
    rows = [dict(zip(ACTIONS, each, strict=True)) for each in loads.actions[:, column].tolist()]
    shared = next((rows[index] for index in loads.of_kind("shared")), {}) | {"vertical": None}
    named = [index for index, kind in enumerate(loads.kinds) if kind != "shared"]
    own = loads.actions[named, column]
    if loads.plain and not own[:, 1:].any() and (own[:, 0] >= 0).all():
        sums = {
            k: float(loads.actions[loads.of_kind(k), column, 0].sum()) for k in ("dead", "live")
        }
        return Load.parse(shared | sums)
    cases = [{"name": loads.names[n], "kind": loads.kinds[n]} | rows[n] for n in named]
    return Load.parse(shared | {"cases": cases})


def hardest_on_concrete(
    loadings: Sequence[Loading], members: Array, width: float, length: float
) -> list[Loading]:
    """Of the rows of the columns that are `members`: those that press, bend or lift the most."""
    own = [each.rows(members[each.column]) for each in loadings]
    vertical, along_b, along_l = np.concatenate([each.actions[:, :3] for each in own]).T
    tilts = 6 * np.abs(along_b) / width, 6 * np.abs(along_l) / length
    scores = [sign * vertical + tilt for sign in (1, -1) for tilt in (0, *tilts, sum(tilts))]
    picked = np.zeros(len(vertical), dtype=bool)
    picked[[int(np.argmax(score)) for score in (*scores, *tilts)]] = True
    cuts = np.cumsum(list(map(len, own)))[:-1]
    return [
        each.rows(part)
        for each, part in zip(own, np.split(picked, cuts), strict=True)
        if part.any()
    ]
