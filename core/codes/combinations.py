"""The one function that turns load cases into a code's combinations, for any number of columns."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from itertools import compress, groupby, product
from typing import Literal, Self

import numpy as np

from ..model.cases import Array
from ..model.footing import Actions, Load, LoadKind
from .rules import LimitState, Recipe

# Of cases of one kind: past the first number, those that only press down go together, and past the
# second the rest go together by the sign of each action.
_MOST_APART, _MOST_SOURCES = 4, 7
_ALTERNATIVES: tuple[LoadKind, ...] = ("wind", "earthquake")  # one case at a time, either way
DEAD_ALONE = "Dead load alone"


@dataclass(frozen=True, eq=False)
class LoadSet:
    """Unfactored cases. `actions` is cases by columns by `Actions`, at the base.

    A `plain` set names no cases of its own. Its footing steadies the whole of a plain dead and live
    load only if that is asked for. In another set, `bare` lists the cases of such a load, so that
    naming a wind beside them does not change how they are checked.
    """

    names: tuple[str, ...]
    kinds: tuple[LoadKind | Literal["shared"], ...]
    actions: Array
    plain: bool = False
    bare: tuple[int, ...] = ()

    @classmethod
    def of(cls, load: Load) -> Self:
        """One column's. A load that is not split is taken as live, which has the highest factor."""
        parts: list[tuple[str, LoadKind | Literal["shared"], Actions]] = []
        if load.dead is not None:
            parts.append(("Dead", "dead", Actions(load.dead)))
        if live := load.vertical or load.live:
            parts.append(("Service load" if load.vertical else "Live", "live", Actions(live)))
        bare = list(range(len(parts)))
        for case in load.cases:
            name, taken = case.name.strip() or case.kind.capitalize(), [part[0] for part in parts]
            name = f"{name} ({len(parts) + 1})" if name in taken else name
            parts.append((name, case.kind, load.at_base(case)))
        if any(shared := load.at_base(load)):
            bare.append(len(parts))
            parts.append(("", "shared", shared))
        if load.dead is None or any(case.kind == "dead" for case in load.cases):
            bare = []
        names, kinds, actions = zip(*parts, strict=True)
        return cls(names, kinds, np.array(actions)[:, None], not load.cases, tuple(bare))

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

    Wind and earthquake act one case at a time, in both senses. A variable load only adds
    combinations, so it cannot make a footing pass.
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
            if permanent and weights[0] != permanent[_with_footing(loads)[0]]:
                name += f", footing × {weights[0]:g}"
            name += ", other moments × 1" * (factor == 1 and len(loose) > 1)
            factors |= dict.fromkeys(shared, factor)
            yield _Line(name, tuple(factors.get(n, 0.0) for n in range(len(loads.names))), weights)


def _presses(loads: LoadSet, index: int) -> bool:
    return not loads.actions[index, :, 1:].any() and not (loads.actions[index, :, 0] < 0).any()


def _with_footing(loads: LoadSet) -> list[int]:
    """The dead cases, with those that are one source with the footing first."""
    return sorted(loads.of_kind("dead"), key=lambda index: not _presses(loads, index))


def _permanent(loads: LoadSet, recipe: Recipe) -> Iterator[tuple[dict[int, float], int]]:
    """The dead cases' factors, with the place in the recipe of the footing's own.

    What only presses down is one source with the footing. Any other may help or harm by itself.
    """
    dead, levels = loads.of_kind("dead"), range(len(recipe.dead))
    apart = [index for index in dead if not _presses(loads, index)]
    adverse = [*_subsets(loads, apart), []] if len(levels) > 1 else [[]]
    only_steadies = recipe.state.checks and recipe.state.checks <= {"uplift", "overturning"}
    for level, chosen in product(levels[-1:] if only_steadies else levels, adverse):
        factors = dict.fromkeys(dead, recipe.dead[level]) | dict.fromkeys(apart, recipe.dead[-1])
        yield factors | dict.fromkeys(chosen, recipe.dead[0]), level


def _variable(loads: LoadSet, recipe: Recipe) -> Iterator[dict[int, float]]:
    ways = []
    for kind, factor in recipe.variable.items():
        cases = loads.of_kind(kind) if factor else []
        if kind in _ALTERNATIVES:
            present = [{index: sense * factor} for index in cases for sense in (1, -1)]
        else:
            present = [dict.fromkeys(chosen, factor) for chosen in _subsets(loads, cases)]
        ways.append(present if kind in recipe.leading else [*present, {}])
    for parts in product(*ways):
        if sum(map(bool, parts)) >= recipe.fewest:
            yield {index: factor for part in parts for index, factor in part.items()}


def _subsets(loads: LoadSet, cases: list[int]) -> list[list[int]]:
    """Those that are not empty and may govern, the whole first."""
    pressing = [n for n in cases if len(cases) > _MOST_APART and _presses(loads, n)]
    others = [n for n in cases if n not in pressing]
    sources = [[n] for n in others] + [pressing] * bool(pressing)
    if len(sources) <= _MOST_SOURCES:
        picks = (pick for pick in product((True, False), repeat=len(sources)) if any(pick))
        return [sorted(n for source in compress(sources, pick) for n in source) for pick in picks]
    found = [others, *([n] for n in others), *([m for m in others if m != n] for n in others)]
    # What makes one action greatest in a column is every case that has that sign there.
    signs = np.sign(loads.actions[others]).reshape(len(others), -1).T
    patterns, counts = np.unique(np.vstack([signs > 0, signs < 0]), axis=0, return_counts=True)
    commonest = patterns[np.argsort(-counts, kind="stable")[: 2**_MOST_SOURCES]]
    found += [list(compress(others, pattern)) for pattern in commonest]
    both = (tuple(sorted(each + more)) for each in [*found, []] for more in (pressing, []))
    return [list(each) for each in dict.fromkeys(both) if each]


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
    bare = np.isin(np.arange(len(loads.names)), loads.bare) | loads.plain
    loaded = bare[loads.of_kind("live")].any() and not state.partial
    full = ((factors != 0) == bare).all(axis=1) & loaded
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
