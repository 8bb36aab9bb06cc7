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
    total = gravity_sum(loads)
    if total is None or any(_same(total, case) for case in loads.cases):
        return cases
    return {total.name: total} | cases


def default_cases(loads: ColumnLoads, by_code: bool = False) -> list[str]:
    """Service and seismic combinations, and under a code the factored ones too.

    Wind and earthquake cases always join them: the file's own may lack a direction or a sense.
    """
    cases, wanted = offered_cases(loads), {"service", "seismic", *["factored"] * by_code}
    combined = [name for name, case in cases.items() if case.kind in wanted]
    if not combined:
        return [name for name, c in cases.items() if len(cases) == 1 and c.kind == "other"]
    lateral = [name for name, case in cases.items() if case.kind == "lateral"]
    return combined + lateral * (gravity_sum(loads) is not None)


def chosen_cases(
    loads: ColumnLoads, names: Sequence[str] | None = None, by_code: bool = False
) -> list[LoadCase]:
    """The cases to size on. A name may also be a sum of cases, such as "Dead + 0.7 EQX"."""
    offered = offered_cases(loads)
    asked = list(dict.fromkeys(default_cases(loads, by_code) if names is None else names))
    if not asked:
        found = listed([f'"{name}" ({CASE_KINDS[case.kind]})' for name, case in offered.items()])
        cause = "none is chosen" if names is not None else "none is plainly a service combination"
        raise InputError("load cases", f"{cause}; choose the ones to size on from {found}")
    chosen = [_named(name, offered) for name in asked]
    if not any(np.any(case.actions[..., 0] > 0) for case in chosen):
        raise InputError("load cases", "no column is pressed down; give downward loads as positive")
    return chosen


def service_loads(loads: ColumnLoads, names: Sequence[str] | None = None) -> ServiceLoads:
    """The chosen cases as the file gives them, before any are combined."""
    chosen = chosen_cases(loads, names)
    return ServiceLoads(
        tuple(case.name for case in chosen), *rows_of(chosen), choice_notices(loads, chosen)
    )


def rows_of(cases: Sequence[LoadCase]) -> tuple[tuple[str, ...], Array, Array, Array]:
    """The labels of their steps, and each row's column, label and actions."""
    labels = tuple(label for case in cases for label in case.labels)
    label, column = np.nonzero(np.concatenate([case.given for case in cases]))
    return labels, column, label, np.concatenate([enveloped(c) for c in cases])[label, column]


def dead_loads(loads: ColumnLoads) -> Array | None:
    """Each column's dead load in kN, if the file tells it apart."""
    dead = [case.actions[..., 0].max(axis=0) for case in loads.cases if case.kind == "dead"]
    return np.sum(dead, axis=0) if dead else None


def gravity_sum(loads: ColumnLoads) -> LoadCase | None:
    parts = gravity_cases(loads)
    if not any(case.kind == "dead" for case in parts):
        return None
    heaviest = [heaviest_step(case) for case in parts]
    given = np.any([case.given.any(axis=0) for case in parts if case.kind == "dead"], axis=0)
    name = " + ".join(case.name for case in parts if case.actions[..., 0].any()) or parts[0].name
    name += " alone" if any(name == case.name for case in parts) else ""
    return LoadCase(name, "service", ("",), np.sum(heaviest, axis=0)[None], given[None])


def heaviest_step(case: LoadCase) -> Array:
    """Each column's actions in the step that presses it most."""
    steps = case.actions[..., 0].argmax(axis=0)
    return np.asarray(case.actions[steps, np.arange(len(steps))])


def is_sum(loads: ColumnLoads, case: LoadCase) -> bool:
    """Whether a case is the plain sum of the file's dead and live loads."""
    total = gravity_sum(loads)
    return total is not None and _same(total, case)


def combines(loads: ColumnLoads, chosen: Sequence[LoadCase]) -> bool:
    """Whether the file's own load cases are put through the code's combinations."""
    lateral = any(case.kind == "lateral" for case in chosen) and gravity_sum(loads) is not None
    return lateral or any(is_sum(loads, case) for case in chosen)


def gravity_cases(loads: ColumnLoads) -> list[LoadCase]:
    """A case of unknown type counts if it adds weight to the building as a whole."""
    return [c for c in loads.cases if c.kind in ("dead", "live", "shared") or _adds_weight(c)]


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


def is_envelope(case: LoadCase) -> bool:
    return bool({"Max", "Min"} & {word for step in case.steps for word in step.split(", ")})


def enveloped(case: LoadCase) -> Array:
    """An envelope's values do not act together, so each step takes the worst moment and shear."""
    if not is_envelope(case):
        return case.actions
    worst = np.abs(case.actions).max(axis=0)
    return np.where(np.arange(len(ACTIONS)) == 0, case.actions, worst)


def choice_notices(
    loads: ColumnLoads, chosen: Sequence[LoadCase], by_code: bool = False
) -> tuple[str, ...]:
    """What was sized on against the usual, and what was not."""
    offered, summed, dead = offered_cases(loads), combines(loads, chosen), dead_loads(loads)
    usual = {"service", "other", "seismic", *["lateral"] * summed, *["factored"] * by_code}
    notes = [
        Notice(
            f'"{case.name}" was sized on as asked, but it is no service combination '
            f"({CASE_KINDS[case.kind]}).",
            code="load_cases",
        )
        for case in chosen
        if case.kind not in usual
    ]
    names = {case.name for case in chosen}
    if summed and (guessed := [f'"{case.name}"' for case in loads.cases if _adds_weight(case)]):
        notes.append(
            Notice(
                "Added to the dead and live loads as weight that may be absent: "
                f"{listed(guessed)}.",
                code="load_cases",
            )
        )
    left = [
        case
        for case in offered.values()
        if case.name not in names and not (summed and case in gravity_cases(loads))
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
