"""A file's chosen cases as combinations: for the ground's checks, and for the concrete.

Load cases go through the code's own combinations. Those that arrive combined serve the limit
states that want their kind.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...codes.allowable import seismic_state, service_state
from ...codes.bases import basis_of, combined
from ...codes.combinations import Loading, LoadSet, combine
from ...codes.concrete import STRENGTH
from ...codes.rules import Recipe
from ...files.case_names import lateral_kind, lateral_kinds_in
from ...model.cases import Array
from ...model.choices import spelled
from ...model.columns import ColumnLoads, LoadCase
from ...model.errors import InputError
from ...model.notices import Notice
from ...model.project import Design
from ..concrete.codes import code_for
from ..customary import usual_concrete
from ..joined.loads import Together
from . import cases as choice


@dataclass(frozen=True)
class Combined:
    """`generated` counts the loadings of `ground`, from the first, that were made from `cases`."""

    names: tuple[str, ...]  # of the chosen cases
    cases: LoadSet | None
    ground: list[Loading]
    generated: int
    concrete: list[Loading]
    warnings: list[str]
    # `ground` with the rows that a lone pad can do without, but that shift a shared resultant.
    whole: Sequence[Loading] = ()
    count: int = 0  # of columns

    @cached_property
    def together(self) -> list[Together]:
        return [Together.of(each, self.count) for each in self.whole if len(each)]


def combined_loads(
    design: Design, loads: ColumnLoads, names: Sequence[str] | None, height: float = 0.0
) -> Combined:
    """`height` is that of the shears above the base, m."""
    by_code = design.criteria.code != "allowable"
    chosen = choice.chosen_cases(loads, names, by_code)
    warnings = list(choice.choice_notices(loads, chosen, by_code))
    recipes = code_for(usual_concrete(design), design.criteria.factors).basis.recipes
    steadying = design.methods.steadying_weight or by_code
    cases, ground, concrete, arrived = None, list[Loading](), list[Loading](), chosen
    whole: list[Loading] = []
    if choice.combines(loads, chosen):
        cases, total = _load_set(loads, chosen, height), choice.gravity_sum(loads)
        assert total is not None
        every = combine(
            cases, basis_of(design, cases.plain).recipes, design.methods.steadying_weight
        )
        ground, whole, concrete = (
            [each.rows(total.given[0, each.column]) for each in found]
            for found in (combined(design, cases), every, combine(cases, recipes, steadying))
        )
        sums = [case for case in chosen if choice.is_sum(loads, case)]
        for found in (ground, whole) if sums and not by_code else ():
            first = found[0]
            found[0] = replace(
                first, name=np.where(first.name == first.name[0], sums[0].name, first.name)
            )
        arrived = [case for case in chosen if case.kind != "lateral" and case not in sums]
    generated = len(ground)

    # Under allowable pressure, a factored case that is asked for is sized on as it stands.
    strong = [c for c in arrived if c.kind == "seismic" or (by_code and c.kind == "factored")]
    service = [case for case in arrived if case not in strong]
    factored = [case for case in loads.cases if case.kind == "factored"]
    for case in dict.fromkeys([*factored, *strong]):
        concrete.append(Loading.as_given(STRENGTH, *_rows([case], height), (1.0, 1.0)))
    if service and not factored:
        concrete += _split(loads, service, height, recipes)
    if not by_code:
        ground += [_as_served(design, service, height)] if service else []
        if strong:
            ground.append(Loading.as_given(seismic_state(design), *_rows(strong, height), (1, 1)))
    else:
        ground += _by_code(design, loads, service, strong, height, bool(ground), warnings)
    names = tuple(case.name for case in chosen)
    whole += ground[generated:]
    return Combined(names, cases, ground, generated, concrete, warnings, whole, len(loads.ids))


def _as_served(design: Design, service: Sequence[LoadCase], height: float) -> Loading:
    """As for a plain load, the footing's weight counts if it is asked to, or if a column lifts."""
    loading = Loading.as_given(service_state(design), *_rows(service, height), (1.0, 1.0))
    return replace(loading, steadied=(loading.actions[:, 0] <= 0) | design.methods.steadying_weight)


def _by_code(
    design: Design,
    loads: ColumnLoads,
    service: list[LoadCase],
    strong: list[LoadCase],
    height: float,
    has_cases: bool,
    warnings: list[str],
) -> Iterator[Loading]:
    recipes = basis_of(design).recipes
    settling = next(each.state for each in recipes if "settlement" in each.state.checks)
    ultimate = [each for each in recipes if "settlement" not in each.state.checks]
    shaken = [c for c in strong if c.kind == "seismic" or "earthquake" in lateral_kinds_in(c.name)]
    still = [case for case in strong if case not in shaken]
    if service and not still and choice.dead_loads(loads) is not None:
        yield from _split(loads, service, height, ultimate)
    elif not still and not has_cases:
        raise InputError(
            "load cases",
            f"have no dead load, which {spelled(design.criteria.code)} factors apart. Give Dead "
            "and Live columns, or factored combinations",
        )
    for own, seismic in ((still, False), (shaken, True)):
        ways = {
            (each.state, weights): None
            for each in ultimate
            # Where the cases are known, a state that wants other factors takes those alone.
            if ("earthquake" in each.variable) == seismic
            and "wind" not in each.leading
            and (seismic or not has_cases or each.state == ultimate[0].state)
            for weights in zip(each.dead, each.backfill or each.dead, strict=True)
        }
        for state, weights in ways if own else ():
            labels, columns, actions = _rows(own, height)
            labels = f"{state.name}: " + labels + f", footing × {weights[0]:g}"
            yield Loading.as_given(state, labels, columns, actions, weights)
    if service or not has_cases:
        yield Loading.as_given(settling, *_rows(service or still, height), (1.0, 1.0))
    if still and not has_cases:
        more = "" if service else " With no service combination, they serve settlement too."
        warnings.append(
            Notice(
                "The file has no dead load of its own, so its factored combinations serve every "
                f"ultimate limit state as they stand.{more} Export the load cases for the code's "
                "own combinations.",
                code="load_cases",
            )
        )


def _at_base(actions: Array, height: float) -> Array:
    """An export's signs may follow any axes, so a shear's moment is taken to add to the other."""
    moments, added = actions[..., 1:3], height * np.abs(actions[..., 3:])
    way = np.where(moments != 0, np.sign(moments), np.sign(actions[..., 3:]))
    return np.concatenate([actions[..., :1], moments + way * added, actions[..., 3:]], axis=-1)


def _rows(cases: Sequence[LoadCase], height: float) -> tuple[Array, Array, Array]:
    labels, column, label, actions = choice.rows_of(cases)
    return np.array(labels, dtype=object)[label], column, _at_base(actions, height)


def _load_set(loads: ColumnLoads, chosen: Sequence[LoadCase], height: float) -> LoadSet:
    """Snow, and weight of unknown type, count as live. Each step of a lateral case is a case."""
    parts = [
        (case.name, "live" if case.kind == "other" else case.kind, choice.heaviest_step(case))
        for case in choice.gravity_cases(loads)
    ]
    lateral = [
        (label, lateral_kind(case.name), actions)
        for case in chosen
        if case.kind == "lateral"
        for label, actions in zip(case.labels, choice.enveloped(case), strict=True)
    ]
    names, kinds, actions = zip(*parts, *lateral, strict=True)
    return LoadSet(names, kinds, _at_base(np.array(actions), height), plain=not lateral)


def _split(
    loads: ColumnLoads, service: Sequence[LoadCase], height: float, recipes: Sequence[Recipe]
) -> list[Loading]:
    """Service combinations, factored: what is beyond the column's dead load is taken as live."""
    labels, columns, actions = _rows(service, height)
    parts, dead = np.zeros((3, *actions.shape)), choice.dead_loads(loads)
    if dead is not None:
        parts[0, :, 0] = np.clip(dead[columns], 0.0, np.maximum(actions[:, 0], 0.0))
    parts[1, :, 0], parts[2, :, 1:] = actions[:, 0] - parts[0, :, 0], actions[:, 1:]
    split = LoadSet(("Dead", "the rest", ""), ("dead", "live", "shared"), parts)
    if dead is None:
        split = LoadSet(split.names[1:], split.kinds[1:], parts[1:])
    return [
        replace(each, name=each.name + ", of " + labels[each.column], column=columns[each.column])
        for each in combine(split, recipes)
    ]
