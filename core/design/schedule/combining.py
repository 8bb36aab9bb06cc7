"""A file's chosen cases as combinations: for the ground's checks, and for the concrete.

Load cases go through the code's own combinations. Those that arrive combined serve the limit
states that want their kind.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...codes.bases import basis_of, combined
from ...codes.combinations import Loading, LoadSet, combine
from ...files.case_names import is_spectrum, lateral_kind
from ...model.cases import Array
from ...model.columns import ColumnLoads, LoadCase
from ...model.project import Design
from ..concrete.codes import recipes_for
from ..customary import usual_concrete
from ..joined.loads import Together
from . import cases as choice
from .arrived import Arrived, at_base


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
    recipes = recipes_for(design, usual_concrete(design))
    ground, whole, concrete = list[Loading](), list[Loading](), list[Loading]()
    cases, generated, ready = None, 0, chosen
    if choice.combines(loads, chosen):
        total, steadying = choice.gravity_sum(loads), design.methods.steadying_weight
        assert total is not None
        for own in _load_sets(loads, chosen, height):
            for kept, found in (
                (ground, combined(design, own)),
                (whole, combine(own, basis_of(design, own.plain).recipes, steadying)),
                (concrete, combine(own, recipes, steadying or by_code)),
            ):
                kept += [each.rows(total.given[0, each.column]) for each in found]
            if cases is None:
                cases, generated = own, len(ground)
        sums = [case for case in chosen if choice.is_sum(loads, case)]
        for found in (ground, whole) if sums and not by_code else ():
            first = found[0]
            found[0] = replace(
                first, name=np.where(first.name == first.name[0], sums[0].name, first.name)
            )
        ready = [case for case in chosen if case.kind != "lateral" and case not in sums]

    arrived = Arrived(design, loads, ready, height)
    more, remarks = arrived.by_code(ground) if by_code else (list(arrived.on_global_factors()), [])
    return Combined(
        names=tuple(case.name for case in chosen),
        cases=cases,
        ground=ground + more,
        generated=generated,
        concrete=concrete + arrived.for_concrete(recipes, concrete),
        warnings=warnings + remarks,
        whole=whole + more,
        count=len(loads.ids),
    )


def _load_sets(loads: ColumnLoads, chosen: Sequence[LoadCase], height: float) -> Iterator[LoadSet]:
    """Snow, and weight of unknown type, count as live.

    The first set has each gravity case's heaviest step. Where there are other steps, their least
    and greatest loads follow, each with the greatest moments and shears.
    """
    gravity = choice.gravity_cases(loads)
    heaviest = np.array([choice.heaviest_step(case) for case in gravity])
    lateral = [
        (label, lateral_kind(case.name), actions)
        for case in chosen
        if case.kind == "lateral"
        for label, actions in _lateral_steps(case, at_base(heaviest, height).sum(axis=0), height)
    ]
    steps = {"": heaviest}
    for word, pick in ((" (least)", np.min), (" (most)", np.max)):
        extreme = np.array([_extreme(case, pick(case.actions[..., 0], axis=0)) for case in gravity])
        if not any(np.array_equal(extreme, each) for each in steps.values()):
            steps[word] = extreme
    for word, actions in steps.items():
        parts = [
            (c.name + word * (len(c.steps) > 1), "live" if c.kind == "other" else c.kind, own)
            for c, own in zip(gravity, at_base(actions, height), strict=True)
        ]
        names, kinds, every = zip(*parts, *lateral, strict=True)
        bare = tuple(range(len(parts)))
        yield LoadSet(names, kinds, np.array(every), not lateral, bare)


def _extreme(case: LoadCase, vertical: Array) -> Array:
    """That vertical load, with each moment and shear at its greatest over the steps."""
    greatest = np.abs(case.actions).argmax(axis=0)
    actions = np.take_along_axis(case.actions, greatest[None], axis=0)[0]
    return np.column_stack([vertical, actions[:, 1:]])


def _lateral_steps(case: LoadCase, gravity: Array, height: float) -> list[tuple[str, Array]]:
    """A spectrum or an envelope has lost its signs: its push and its pull each meet its moments."""
    if not (choice.is_envelope(case) or is_spectrum(case.name)):
        steps = (at_base(each, height) for each in case.actions)
        return list(zip(case.labels, steps, strict=True))
    pushing = at_base(np.abs(case.actions).max(axis=0), height)
    pushing[:, 1:] *= np.where(gravity[:, 1:] < 0, -1.0, 1.0)
    pulling = pushing * [-1, 1, 1, 1, 1]
    return [(f"{case.name} (Max)", pushing), (f"{case.name} (Min)", pulling)]
