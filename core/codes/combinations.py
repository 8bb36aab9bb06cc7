"""The one function that turns load cases into a code's combinations, for any number of columns."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from itertools import groupby, product
from typing import Literal, Self

import numpy as np

from ..model.cases import Array
from ..model.footing import Actions, Load, LoadKind
from .rules import LimitState, Recipe

# Of loads of one kind that act or are absent apart. Past it: all, none, and one from the others.
_MOST_APART = 4
_ALTERNATIVES: tuple[LoadKind, ...] = ("wind", "earthquake")  # one case at a time, either way
DEAD_ALONE = "Dead load alone"


@dataclass(frozen=True, eq=False)
class LoadSet:
    """Unfactored cases. `actions` is cases by columns by `Actions`, at the base.

    A `plain` set names no cases of its own, so with live load on, its footing steadies it only if
    that is asked for.
    """

    names: tuple[str, ...]
    kinds: tuple[LoadKind | Literal["shared"], ...]
    actions: Array
    plain: bool = False

    @classmethod
    def of(cls, load: Load) -> Self:
        """One column's. A load that is not split is taken as live, which has the highest factor."""
        parts: list[tuple[str, LoadKind | Literal["shared"], Actions]] = []
        if load.dead is not None:
            parts.append(("Dead", "dead", Actions(load.dead)))
        if live := load.vertical or load.live:
            parts.append(("Service load" if load.vertical else "Live", "live", Actions(live)))
        for case in load.cases:
            name, taken = case.name.strip() or case.kind.capitalize(), [part[0] for part in parts]
            name = f"{name} ({len(parts) + 1})" if name in taken else name
            parts.append((name, case.kind, load.at_base(case)))
        if any(shared := load.at_base(load)):
            parts.append(("", "shared", shared))
        names, kinds, actions = zip(*parts, strict=True)
        return cls(names, kinds, np.array(actions)[:, None], plain=not load.cases)

    def of_kind(self, kind: str) -> list[int]:
        return [index for index, each in enumerate(self.kinds) if each == kind]


@dataclass(frozen=True, eq=False)
class Loading:
    """The combinations of one limit state: a row for each column under each, in kN and kN m."""

    state: LimitState
    name: Array
    column: Array
    actions: Array  # rows by `Actions`, without the footing's weight
    placing: Array  # those that place the resultant, which differ only where they are unfactored
    pull: Array  # the column's net lift; under partial factors, the sum of the cases that lift
    weights: Array  # rows by the factors on the concrete and on the backfill
    steadied: Array  # whether that weight counts in eccentricity and inclination

    def __len__(self) -> int:
        return len(self.name)

    def rows(self, which: Array | slice) -> Self:
        return replace(self, **{f.name: getattr(self, f.name)[which] for f in fields(self)[1:]})

    @classmethod
    def as_given(
        cls,
        state: LimitState,
        names: Array,
        columns: Array,
        actions: Array,
        weights: Sequence[float],
    ) -> Self:
        """Combinations that were made elsewhere, of which only the sums are known."""
        pull, count = np.maximum(-actions[:, 0], 0.0), len(actions)
        factors, steadied = np.tile(weights, (count, 1)), np.ones(count, dtype=bool)
        return cls(state, names, columns, actions, actions, pull, factors, steadied)


@dataclass(frozen=True)
class _Line:
    name: str
    factors: tuple[float, ...]  # on each case; NaN for the mean factor
    weights: tuple[float, float]


def combine(loads: LoadSet, recipes: Sequence[Recipe], steadying: bool = False) -> list[Loading]:
    """Each permanent load adverse and favourable, and each variable load present and absent.

    Wind and earthquake act one case at a time, in both senses. More cases only ever add
    combinations, so a variable load cannot make a footing pass.
    """
    found = []
    for state, run in groupby(recipes, lambda recipe: recipe.state):
        lines = {
            (str(line.factors), line.weights): line
            for recipe in run
            for line in _lines(loads, recipe)
        }
        if lines:
            found.append(_loading(loads, state, list(lines.values()), steadying))
    return found


def _lines(loads: LoadSet, recipe: Recipe) -> Iterator[_Line]:
    shared, sideways = loads.of_kind("shared"), loads.actions[..., 1:].any(axis=(1, 2))
    loose = [np.nan if recipe.shared is None else recipe.shared]
    if shared and loose[0] > 1 and sideways.sum() > 1:
        loose.append(1.0)  # it may relieve another case's moment
    for variable, (permanent, level), factor in product(
        _variable(loads, recipe), _permanent(loads, recipe), loose
    ):
        if factors := permanent | variable:
            name = _name(loads, factors, recipe.state)
            weights = recipe.dead[level], (recipe.backfill or recipe.dead)[level]
            if permanent and weights[0] not in permanent.values():
                name += f", footing × {weights[0]:g}"
            name += ", other moments × 1" * (factor == 1 and len(loose) > 1)
            factors |= dict.fromkeys(shared, factor)
            yield _Line(name, tuple(factors.get(n, 0.0) for n in range(len(loads.names))), weights)


def _permanent(loads: LoadSet, recipe: Recipe) -> Iterator[tuple[dict[int, float], int]]:
    """The dead cases' factors, with the place in the recipe of the footing's own.

    What only presses down is one source with the footing. Any other may help or harm by itself.
    """
    dead, levels = loads.of_kind("dead"), range(len(recipe.dead))
    apart = [
        index
        for index in dead
        if loads.actions[index, :, 1:].any() or (loads.actions[index, :, 0] < 0).any()
    ]
    sources = [[index] for index in apart] if len(apart) < _MOST_APART else [apart]
    only_steadies = recipe.state.checks and recipe.state.checks <= {"uplift", "overturning"}
    for level, *others in product(
        levels[-1:] if only_steadies else levels, *[levels] * len(sources)
    ):
        factors = dict.fromkeys(dead, recipe.dead[level])
        for source, other in zip(sources, others, strict=True):
            factors |= dict.fromkeys(source, recipe.dead[other])
        yield factors, level


def _variable(loads: LoadSet, recipe: Recipe) -> Iterator[dict[int, float]]:
    ways = []
    for kind, factor in recipe.variable.items():
        cases = loads.of_kind(kind) if factor else []
        if kind in _ALTERNATIVES:
            present = [{index: sense * factor} for index in cases for sense in (1, -1)]
        else:
            present = [dict.fromkeys(chosen, factor) for chosen in _subsets(cases)]
        ways.append(present if kind in recipe.leading else [*present, {}])
    for parts in product(*ways):
        if sum(map(bool, parts)) >= recipe.fewest:
            yield {index: factor for part in parts for index, factor in part.items()}


def _subsets(cases: list[int]) -> list[list[int]]:
    """Those that are not empty, the whole first."""
    if len(cases) > _MOST_APART:
        return [cases, *([n] for n in cases), *([m for m in cases if m != n] for n in cases)]
    picks = product((True, False), repeat=len(cases))
    return [[n for n, on in zip(cases, pick, strict=True) if on] for pick in picks if any(pick)]


def _name(loads: LoadSet, factors: dict[int, float], state: LimitState) -> str:
    terms = [
        f"{'−' if factor < 0 else '+'} {f'{abs(factor):.4g} ' * (abs(factor) != 1)}{loads.names[n]}"
        for n, factor in factors.items()
    ]
    name = " ".join(terms).removeprefix("+ ")
    if state.partial:
        return f"{state.name}: {name}"
    alone = {(loads.kinds[n], factor) for n, factor in factors.items()} == {("dead", 1.0)}
    return DEAD_ALONE if alone and set(loads.kinds) - {"dead", "shared"} else name


def _loading(loads: LoadSet, state: LimitState, lines: list[_Line], steadying: bool) -> Loading:
    factors, columns = np.array([line.factors for line in lines]), loads.actions.shape[1]
    scaled = factors[..., None, None] * loads.actions
    if (mean := np.isnan(factors)).any():
        vertical = np.abs(loads.actions[..., 0])
        known = np.nan_to_num(factors)
        whole = (known != 0) @ vertical
        share = np.divide(np.abs(known) @ vertical, whole, out=np.ones_like(whole), where=whole > 0)
        share = np.where(whole > 0, np.maximum(share, 1.0), np.abs(known).max(axis=1)[:, None])
        scaled = np.where(mean[..., None, None], share[:, None, :, None] * loads.actions, scaled)
    actions = placing = scaled.sum(axis=1).reshape(-1, len(Actions._fields))
    if state.unfactoring:
        varies = np.array([kind not in ("dead", "shared") for kind in loads.kinds])
        plain = np.where(varies, factors / state.unfactoring, 1.0)
        placing = np.einsum("lc,cma->lma", plain, loads.actions).reshape(actions.shape)
    lifts = np.maximum(-scaled[..., 0], 0.0)
    full = (factors != 0).all(axis=1) & (
        loads.plain and "live" in loads.kinds and not state.partial
    )
    return Loading(
        state,
        name=np.repeat(np.array([line.name for line in lines], dtype=object), columns),
        column=np.tile(np.arange(columns), len(lines)),
        actions=actions,
        placing=placing,
        pull=lifts.sum(axis=1).ravel() if state.partial else np.maximum(-actions[:, 0], 0.0),
        weights=np.repeat([line.weights for line in lines], columns, axis=0),
        steadied=np.repeat(~full | steadying, columns),
    )
