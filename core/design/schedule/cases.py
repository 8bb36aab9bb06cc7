"""Which of a file's load cases the footings are sized on."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from ...model.cases import Array
from ...model.columns import ACTIONS, CASE_KINDS, CaseKind, ColumnLoads, LoadCase, listed
from ...model.errors import InputError
from ...model.notices import Notice

_MOST_STEPS = 200
_TERM = re.compile(r"([-+]?)\s*(\d*\.?\d+)?\s*\*?\s*(.+)")


@dataclass(frozen=True)
class ServiceLoads:
    """One row for each column under each step of each chosen case, in kN and kN m."""

    names: tuple[str, ...]  # of the chosen cases
    labels: tuple[str, ...]  # of their steps
    column: Array  # index into the columns
    label: Array  # index into `labels`
    actions: Array  # rows by `ACTIONS`
    warnings: tuple[str, ...]


def offered_cases(loads: ColumnLoads) -> dict[str, LoadCase]:
    """The file's cases by name, after the plain sum of its dead and live loads if it has those."""
    cases = {case.name: case for case in loads.cases}
    total = _gravity_sum(loads)
    if total is None or any(_same(total, case) for case in loads.cases):
        return cases
    return {total.name: total} | cases


def default_cases(loads: ColumnLoads) -> list[str]:
    """The service combinations. A factored one is never among them."""
    cases = offered_cases(loads)
    service = [name for name, case in cases.items() if case.kind == "service"]
    return service or [name for name, c in cases.items() if len(cases) == 1 and c.kind == "other"]


def service_loads(loads: ColumnLoads, names: Sequence[str] | None = None) -> ServiceLoads:
    """The rows to size on. A name may also be a sum of cases, such as "Dead + 0.7 EQX"."""
    offered = offered_cases(loads)
    asked = list(dict.fromkeys(default_cases(loads) if names is None else names))
    if not asked:
        found = listed([f'"{name}" ({CASE_KINDS[case.kind]})' for name, case in offered.items()])
        cause = "none is chosen" if names is not None else "none is plainly a service combination"
        raise InputError("load cases", f"{cause}; choose the ones to size on from {found}")
    chosen = [_named(name, offered) for name in asked]
    tried = [*chosen, *(_live_load_absent(loads) if _has_sum(loads, chosen) else [])]
    labels = tuple(label for case in tried for label in case.labels)
    label, column = np.nonzero(np.concatenate([case.given for case in tried]))
    actions = np.concatenate([_enveloped(case) for case in tried])[label, column]
    if not np.any(actions[:, 0] > 0):
        raise InputError("load cases", "no column is pressed down; give downward loads as positive")
    warnings = _warnings(loads, chosen, offered)
    return ServiceLoads(tuple(c.name for c in chosen), labels, column, label, actions, warnings)


def dead_loads(loads: ColumnLoads) -> Array | None:
    """Each column's dead load in kN, if the file tells it apart."""
    dead = [case.actions[..., 0].max(axis=0) for case in loads.cases if case.kind == "dead"]
    return np.sum(dead, axis=0) if dead else None


def _gravity_sum(loads: ColumnLoads) -> LoadCase | None:
    """A case of unknown type counts if it adds weight to the building as a whole."""
    parts = [c for c in loads.cases if c.kind in ("dead", "live") or _adds_weight(c)]
    if not any(case.kind == "dead" for case in parts):
        return None
    heaviest = [_heaviest(case) for case in parts]
    given = np.any([case.given.any(axis=0) for case in parts if case.kind == "dead"], axis=0)
    name = " + ".join(case.name for case in parts if case.actions[..., 0].any()) or parts[0].name
    name += " alone" if any(name == case.name for case in parts) else ""
    return LoadCase(name, "service", ("",), np.sum(heaviest, axis=0)[None], given[None])


def _heaviest(case: LoadCase) -> Array:
    """Each column's actions in the step that presses it most."""
    steps = case.actions[..., 0].argmax(axis=0)
    return np.asarray(case.actions[steps, np.arange(len(steps))])


def _has_sum(loads: ColumnLoads, chosen: list[LoadCase]) -> bool:
    total = _gravity_sum(loads)
    return total is not None and any(_same(total, case) for case in chosen)


def _live_load_absent(loads: ColumnLoads) -> list[LoadCase]:
    """The sum without some or all of its live loads, for the columns where that may be worse.

    A live load can relieve a column, hold it down, or steady it against the dead load's moment.
    """
    dead = np.sum([_heaviest(c) for c in loads.cases if c.kind == "dead" or _adds_weight(c)], 0)
    live = np.reshape([_heaviest(c) for c in loads.cases if c.kind == "live"], (-1, *dead.shape))
    lifts = live[..., :1] < 0
    sums = {
        "Dead load alone": dead,
        "Dead and downward live loads": dead + (live * ~lifts).sum(axis=0),
        "Dead and upward live loads": dead + (live * lifts).sum(axis=0),
    }
    total, found = dead + live.sum(axis=0), []
    for name, actions in sums.items():
        vertical, whole = actions[:, :1], total[:, :1]
        leans = np.abs(actions) * whole > np.abs(total) * vertical * (1 + 1e-9)
        worse = (vertical > np.maximum(whole, 0)) | (vertical < np.minimum(whole, 0))
        worse = (worse | (leans & (vertical > 0))).any(axis=1)
        if actions is not dead:
            worse &= np.any(actions != dead, axis=1)
        if worse.any():
            found.append(LoadCase(name, "service", ("",), actions[None], worse[None]))
    return found


def _adds_weight(case: LoadCase) -> bool:
    vertical = case.actions[..., 0]
    return case.kind == "other" and bool(vertical.sum() > 0.1 * np.abs(vertical).sum())


def _same(total: LoadCase, case: LoadCase) -> bool:
    alike = case.kind == "service" and case.actions.shape == total.actions.shape
    return alike and bool(np.allclose(case.actions, total.actions, rtol=1e-6, atol=1e-6))


def _named(name: str, offered: dict[str, LoadCase]) -> LoadCase:
    known = {"".join(key.lower().split()): case for key, case in offered.items()}
    text = "".join(name.lower().split())
    if text in known:
        return known[text]
    terms = []
    for term in filter(None, re.split(r"(?=[-+])", text)):
        match = _TERM.fullmatch(term)
        if match is None or match[3] not in known:
            names = listed([f'"{key}"' for key in offered], 20)
            raise InputError("load cases", f'"{name}" is not among {names}, nor a sum of them')
        terms.append((float(f"{match[1]}{match[2] or 1}"), known[match[3]]))
    if not terms or np.prod([float(len(case.steps)) for _, case in terms]) > _MOST_STEPS:
        raise InputError("load cases", f'"{name}" must have from 1 to {_MOST_STEPS} steps')
    steps = [", ".join(filter(None, each)) for each in product(*(c.steps for _, c in terms))]
    actions = [np.sum(each, axis=0) for each in product(*(k * c.actions for k, c in terms))]
    given = [np.all(each, axis=0) for each in product(*(c.given for _, c in terms))]
    factored = any(abs(factor) > 1 or case.kind == "factored" for factor, case in terms)
    kind: CaseKind = "factored" if factored else "service"
    return LoadCase(name, kind, tuple(steps), np.array(actions), np.array(given))


def _enveloped(case: LoadCase) -> Array:
    """An envelope's values do not act together, so each step takes the worst moment and shear."""
    if not {"Max", "Min"} & {word for step in case.steps for word in step.split(", ")}:
        return case.actions
    worst = np.abs(case.actions).max(axis=0)
    return np.where(np.arange(len(ACTIONS)) == 0, case.actions, worst)


def _warnings(
    loads: ColumnLoads, chosen: list[LoadCase], offered: dict[str, LoadCase]
) -> tuple[str, ...]:
    notes = [
        Notice(
            f'"{case.name}" was sized on as asked, but it is no service combination '
            f"({CASE_KINDS[case.kind]}).",
            code="load_cases",
        )
        for case in chosen
        if case.kind not in ("service", "other")
    ]
    names = {case.name for case in chosen}
    summed, dead = _has_sum(loads, chosen), dead_loads(loads)
    if summed and (guessed := [f'"{case.name}"' for case in loads.cases if _adds_weight(case)]):
        notes.append(
            Notice(
                f"Added to the dead and live loads as weight: {listed(guessed)}.", code="load_cases"
            )
        )
    left = [
        case
        for case in offered.values()
        if case.name not in names
        and not (summed and (case.kind in ("dead", "live") or _adds_weight(case)))
    ]
    if left:
        notes.append(
            Notice(
                f"""Not sized on: {listed([f'"{case.name}"' for case in left], 12)}.""",
                code="load_cases",
            )
        )
    for case in left:
        lifted = np.flatnonzero((case.actions[..., 0] < 0).any(axis=0))
        if lifted.size and case.kind in ("service", "seismic", "factored", "unknown"):
            columns = listed([loads.ids[index] for index in lifted])
            notes.append(
                Notice(
                    f'Uplift under "{case.name}", which is not sized on, at columns {columns}.',
                    code="uplift_unchecked",
                )
            )
        if case.kind == "lateral" and dead is not None:
            lifted = np.flatnonzero(np.abs(case.actions[..., 0]).max(axis=0) > np.maximum(dead, 0))
            if lifted.size:
                columns = listed([loads.ids[index] for index in lifted])
                notes.append(
                    Notice(
                        f'"{case.name}", taken either way, is more than the dead load at columns '
                        f"{columns}: check them for uplift.",
                        code="uplift_unchecked",
                    )
                )
    for case in chosen:
        if absent := [loads.ids[index] for index in np.flatnonzero(~case.given.any(axis=0))]:
            notes.append(
                Notice(
                    f'The file has no "{case.name}" for columns {listed(absent)}.',
                    code="load_cases",
                )
            )
    return tuple(notes)
