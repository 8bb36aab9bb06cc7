"""The loads of several columns in the same combination, and their sum on one footing."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, Self

import numpy as np

from ...codes.combinations import Loading
from ...codes.rules import LimitState
from ...model.cases import Array

_ENVELOPE = re.compile(r"\b(?:Max|Min)\b|(?<=\()(?:least|most)(?=\))")
_SWAYS = {"+X": (0, 1), "−X": (0, -1), "+Y": (1, 1), "−Y": (1, -1)}


@dataclass(frozen=True, eq=False)
class Together:
    """A `Loading` set out as combinations by columns. A column with no row has no load."""

    state: LimitState
    name: Array
    weights: Array
    steadied: Array
    actions: Array
    placing: Array
    pull: Array

    @classmethod
    def of(cls, loading: Loading, count: int) -> Self:
        lines: dict[tuple[object, ...], int] = {}
        keys = zip(loading.name.tolist(), *loading.weights.T.tolist(), strict=True)
        line = np.array([lines.setdefault(key, len(lines)) for key in keys], dtype=int)
        first = np.unique(line, return_index=True)[1]

        def spread(values: Array) -> Array:
            table = np.zeros((len(lines), count, *values.shape[1:]))
            table[line, loading.column] = values
            return table

        steadied = np.bincount(line, loading.steadied) > 0
        loads = map(spread, (loading.actions, loading.placing, loading.pull))
        return cls(loading.state, loading.name[first], loading.weights[first], steadied, *loads)

    def of_columns(self, columns: Array) -> Self:
        actions, placing, pull = (v[:, columns] for v in (self.actions, self.placing, self.pull))
        return replace(self, actions=actions, placing=placing, pull=pull)

    def lines(self, which: Array) -> Self:
        return replace(self, **{f.name: getattr(self, f.name)[which] for f in fields(self)[1:]})

    def as_rows(self, columns: Array) -> Loading:
        """The rows of some columns, under their own indices."""
        own, count = self.of_columns(columns), len(columns)
        return Loading(
            self.state,
            name=self.name.repeat(count),
            column=np.tile(columns, len(self.name)),
            actions=own.actions.reshape(-1, 5),
            placing=own.placing.reshape(-1, 5),
            pull=own.pull.ravel(),
            weights=self.weights.repeat(count, axis=0),
            steadied=self.steadied.repeat(count),
        )

    def swayed(self, offsets: Array) -> Self:
        """With each envelope's greatest loads on one side of a footing, and its least on the other.

        An envelope does not say which of its values act together, and these tilt a footing most.
        `offsets` is each column's place from the middle of its footing.
        """
        off = np.abs(offsets) > 1e-6
        ways = {
            f"Max towards {way}": sense * offsets[:, axis] > 0
            for way, (axis, sense) in _SWAYS.items()
            if off[:, axis].any()
        }
        return self.mixed(ways) if ways else self

    def mixed(self, ways: dict[str, Array]) -> Self:
        """With lines for each envelope: its greatest load at some columns, its least at the rest.

        An envelope has lost its signs, so in these every column's greatest moments and shears act
        one way. Left to the signs of the gravity loads, those of neighbours would cancel.
        """
        families: dict[str, list[int]] = {}
        for line, name in enumerate(self.name):
            if _ENVELOPE.search(name):
                key = re.sub("[+−]", "", _ENVELOPE.sub("", name)) + str(self.weights[line])
                families.setdefault(key, []).append(line)
        parts, columns = [self], np.arange(self.actions.shape[1])
        for lines in map(np.array, families.values()):
            vertical, sideways = self.actions[lines, :, 0], self.actions[lines, :, 1:]
            own = ways if np.ptp(vertical, axis=0).any() else {}
            if (sideways < 0).any():
                own = own | {"Max, all one way": columns >= 0, "Min, all one way": columns < 0}
            if not own:
                continue
            most, least = lines[vertical.argmax(axis=0)], lines[vertical.argmin(axis=0)]
            picked = np.where(list(own.values()), most, least), columns
            actions, placing = self.actions[picked], self.placing[picked]
            actions[..., 1:] = np.abs(sideways).max(axis=0)
            placing[..., 1:] = np.abs(self.placing[lines, :, 1:]).max(axis=0)
            names = np.array([_ENVELOPE.sub(way, self.name[lines[0]]) for way in own], dtype=object)
            like, pull = self.lines(lines[:1].repeat(len(own))), self.pull[picked]
            parts.append(replace(like, name=names, actions=actions, placing=placing, pull=pull))
        if len(parts) == 1:
            return self
        keys = [each.name for each in fields(self)[1:]]
        every: dict[str, Any] = {k: np.concatenate([getattr(e, k) for e in parts]) for k in keys}
        return replace(self, **every)


@dataclass(frozen=True, eq=False)
class Summed(Loading):
    """A row for each footing under each combination, on the footing's own axes.

    `actions` hold the size of the columns' own moments. `leaning` is the moment of their vertical
    loads about the footing's point of reference.
    """

    leaning: Array
    placed_leaning: Array

    def about(self, centre: Array) -> Loading:
        """About a centre, in m from that point. The columns' moments take their worse sense."""

        def moved(actions: Array, leaning: Array) -> Array:
            moments = np.abs(leaning - actions[:, :1] * centre).round(6) + actions[:, 1:3]
            return np.column_stack([actions[:, 0], moments, actions[:, 3:]])

        own = {f.name: getattr(self, f.name) for f in fields(Loading)}
        own["actions"] = moved(self.actions, self.leaning)
        own["placing"] = moved(self.placing, self.placed_leaning)
        return Loading(**own)


def summed(loads: Together, counts: Sequence[int], offsets: Array, angles: Array) -> Summed:
    """Each run of `counts` columns on one footing, whose axes are turned by one of `angles`.

    `offsets` are the columns' places on those axes, in m from the point of reference.
    """
    starts, footings = np.cumsum(counts) - counts, len(counts)
    cos, sin = np.abs(np.cos(angles))[:, None], np.abs(np.sin(angles))[:, None]

    def total(actions: Array) -> Array:
        sums = np.add.reduceat(actions, starts, axis=1)
        sideways = np.abs(sums[..., 1:])
        sums[..., 1:] = cos * sideways + sin * sideways[..., [1, 0, 3, 2]]
        return sums.reshape(-1, 5)

    def leaning(actions: Array) -> Array:
        return np.add.reduceat(actions[..., :1] * offsets, starts, axis=1).reshape(-1, 2)

    actions, lifting = total(loads.actions), np.add.reduceat(loads.pull, starts, axis=1).ravel()
    return Summed(
        loads.state,
        name=loads.name.repeat(footings),
        column=np.tile(np.arange(footings), len(loads.name)),
        actions=actions,
        placing=total(loads.placing),
        pull=lifting if loads.state.partial else np.maximum(-actions[:, 0], 0.0),
        weights=loads.weights.repeat(footings, axis=0),
        steadied=loads.steadied.repeat(footings),
        leaning=leaning(loads.actions),
        placed_leaning=leaning(loads.placing),
    )


def with_weight(loading: Loading, weight: Array) -> Loading:
    """With more concrete at the centre of each row's footing, in kN before its factor."""
    factor, actions, placing = loading.weights[:, 0], loading.actions.copy(), loading.placing.copy()
    actions[:, 0] += factor * weight
    placing[:, 0] += weight if loading.state.unfactoring else factor * weight
    return replace(loading, actions=actions, placing=placing)


def service_loads(loads: Sequence[Together]) -> Array:
    """Each column's load in kN, in the service combination that is heaviest in all.

    Those that are checked for the soil's inertia have no wind, so they come first.
    """
    for purpose in ("inertia", "settlement", None):
        found = [e.actions[..., 0] for e in loads if not purpose or purpose in e.state.checks]
        if found:
            break
    vertical = np.concatenate(found)
    return np.asarray(vertical[vertical.sum(axis=1).argmax()])
