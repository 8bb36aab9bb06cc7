"""Combinations that arrive ready made, put to the limit states that want their kind."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...codes.allowable import lightened, seismic_state, service_state
from ...codes.bases import basis_of
from ...codes.combinations import Loading, LoadSet, combine
from ...codes.concrete import STRENGTH
from ...codes.rules import LimitState, Recipe
from ...files.case_names import dead_factor_in, lateral_kinds_in
from ...model.cases import Array
from ...model.choices import spelled
from ...model.columns import ColumnLoads, LoadCase, listed
from ...model.errors import InputError
from ...model.notices import Notice
from ...model.project import Design
from . import cases as choice

# Another code's factors on the same cases give up to about a tenth more.
_SAME_LOADS = 0.9
# No code's factors add less than this to a service combination.
_LEAST_FACTORED = 1.15


@dataclass(frozen=True)
class Arrived:
    """`chosen` are those to size on. `height` is that of the shears above the base, m."""

    design: Design
    loads: ColumnLoads
    chosen: Sequence[LoadCase]
    height: float

    @property
    def strong(self) -> list[LoadCase]:
        """Under allowable pressure, a factored case that is asked for is sized on as it stands."""
        by_code = self.design.criteria.code != "allowable"
        return [c for c in self.chosen if c.kind == "seismic" or (by_code and c.kind == "factored")]

    @property
    def service(self) -> list[LoadCase]:
        strong = self.strong
        return [case for case in self.chosen if case not in strong]

    def for_concrete(self, recipes: Sequence[Recipe], generated: list[Loading]) -> list[Loading]:
        factored = [case for case in self.loads.cases if case.kind == "factored"]
        found = [
            self._as_given(STRENGTH, [case]) for case in dict.fromkeys([*factored, *self.strong])
        ]
        service = [case for case in self.service if case not in factored]
        if factored:
            service = self._beyond(service, generated + found, _LEAST_FACTORED)
        return found + self._split(service, recipes)

    def on_global_factors(self) -> Iterator[Loading]:
        """As for a plain load, the footing's weight counts if asked to, or if a column lifts."""
        design = self.design
        for state, cases, steadying in (
            (service_state(design), self.service, design.methods.steadying_weight),
            (seismic_state(design), self.strong, True),
        ):
            cuts = [dead_factor_in(case.name) if case.kind != "factored" else 1.0 for case in cases]
            for cut in sorted(set(cuts), reverse=True):
                own = [case for case, each in zip(cases, cuts, strict=True) if each == cut]
                if cut < 1:
                    yield self._as_given(lightened(state, cut), own, (cut, cut))
                else:
                    loading = self._as_given(state, own)
                    yield replace(loading, steadied=(loading.actions[:, 0] <= 0) | steadying)

    def by_code(self, generated: list[Loading]) -> tuple[list[Loading], list[str]]:
        """`generated` are the code's own combinations of the file's cases, if it has those."""
        recipes, service = basis_of(self.design).recipes, self.service
        settling = next(each.state for each in recipes if "settlement" in each.state.checks)
        ultimate = [each for each in recipes if "settlement" not in each.state.checks]
        shaken = [case for case in self.strong if _is_shaken(case)]
        still = [case for case in self.strong if not _is_shaken(case)]
        has_dead = choice.dead_loads(self.loads) is not None
        if not (still or generated or (service and has_dead)):
            raise InputError(
                "load cases",
                f"have no dead load, which {spelled(self.design.criteria.code)} factors apart. "
                "Give Dead and Live columns, or factored combinations",
            )
        known = [each for each in generated if "settlement" not in each.state.checks]
        unexplained = self._beyond(still, known, _SAME_LOADS)
        found = list(self._factored(ultimate, still, unexplained, shaken))
        uncovered = self._beyond(service, known + found, _LEAST_FACTORED) if still else service
        found = self._split(uncovered, ultimate) + found
        if service or not generated:
            found.append(self._as_given(settling, service or still))
        if not unexplained:
            return found, []
        return found, [_stand_as_given(unexplained, bool(generated), bool(service))]

    def _factored(
        self,
        ultimate: Sequence[Recipe],
        still: list[LoadCase],
        unexplained: list[LoadCase],
        shaken: list[LoadCase],
    ) -> Iterator[Loading]:
        """A state that cuts the soil's strength wants lighter loads, which the cases give it."""
        ways: dict[tuple[LimitState, tuple[float, float]], list[LoadCase]] = {}
        for recipe in (each for each in ultimate if "wind" not in each.leading):
            state = recipe.state
            other_factors = "bearing" in state.checks and state != ultimate[0].state
            own = unexplained if other_factors else still
            for weights in zip(recipe.dead, recipe.backfill or recipe.dead, strict=True):
                ways[state, weights] = shaken if "earthquake" in recipe.variable else own
        for (state, weights), own in ways.items():
            if own:
                loading = self._as_given(state, own, weights)
                names = f"{state.name}: " + loading.name + f", footing × {weights[0]:g}"
                yield replace(loading, name=names)

    def _beyond(
        self, cases: Sequence[LoadCase], known: Sequence[Loading], scale: float
    ) -> list[LoadCase]:
        """Those that, times `scale`, press, lift, bend or shear a column more than `known` do."""
        most = np.zeros((len(self.loads.ids), 6))
        for each in known:
            np.maximum.at(most, each.column, _demands(each.actions))
        slack = 0.01 * most.max(axis=1, keepdims=True)

        def exceeds(case: LoadCase) -> bool:
            _, columns, actions = self._rows([case])
            return bool(np.any(scale * _demands(actions) > (most + slack)[columns]))

        return [case for case in cases if exceeds(case)]

    def _split(self, service: Sequence[LoadCase], recipes: Sequence[Recipe]) -> list[Loading]:
        """Service combinations, factored: what differs from the dead load is taken as live."""
        if not service:
            return []
        labels, columns, actions = self._rows(service)
        parts, dead = np.zeros((3, *actions.shape)), choice.dead_loads(self.loads)
        parts[0, :, 0] = 0.0 if dead is None else dead[columns]
        parts[1, :, 0], parts[2, :, 1:] = actions[:, 0] - parts[0, :, 0], actions[:, 1:]
        split = LoadSet(("Dead", "the rest", ""), ("dead", "live", "shared"), parts)
        if dead is None:
            split = LoadSet(split.names[1:], split.kinds[1:], parts[1:])
        return [
            replace(e, name=e.name + ", of " + labels[e.column], column=columns[e.column])
            for e in combine(split, recipes)
        ]

    def _as_given(
        self, state: LimitState, cases: Sequence[LoadCase], weights: Sequence[float] = (1.0, 1.0)
    ) -> Loading:
        return Loading.as_given(state, *self._rows(cases), weights)

    def _rows(self, cases: Sequence[LoadCase]) -> tuple[Array, Array, Array]:
        labels, column, label, actions = choice.rows_of(cases)
        for step in range(len(labels) if self.height else 0):
            actions[label == step] = at_base(actions[label == step], self.height)
        return np.array(labels, dtype=object)[label], column, actions


def at_base(actions: Array, height: float) -> Array:
    """An export's signs may follow any axes, so a shear's moment is taken to add to the other.

    Loads that may be summed come together, and share the axes that most of them suggest. The sign
    of a slight moment, as at a pin, must not set one shear's moment against the next one's.
    """
    moments, added = actions[..., 1:3], height * actions[..., 3:]
    added = added * np.where((moments * added).reshape(-1, 2).sum(axis=0) < 0, -1.0, 1.0)
    moved = np.copysign(np.abs(moments) + np.abs(added), moments + added)
    return np.concatenate([actions[..., :1], moved, actions[..., 3:]], axis=-1)


def _is_shaken(case: LoadCase) -> bool:
    return case.kind == "seismic" or "earthquake" in lateral_kinds_in(case.name)


def _demands(actions: Array) -> Array:
    """Each row's push and pull, and the sizes of its moments and shears."""
    return np.column_stack([actions[:, 0], -actions[:, 0], np.abs(actions[:, 1:])])


def _stand_as_given(cases: Sequence[LoadCase], has_cases: bool, has_service: bool) -> Notice:
    if has_cases:
        names = listed([f'"{case.name}"' for case in cases])
        cause = f"The file's load cases do not account for {names}, so those"
    else:
        cause = "The file has no dead load of its own, so its factored"
    more = " With no service combination, they serve settlement too."
    return Notice(
        f"{cause} combinations serve every ultimate limit state as they stand."
        f"{more * (not has_service and not has_cases)} Export all the load cases for the code's "
        "own combinations.",
        code="load_cases",
    )
