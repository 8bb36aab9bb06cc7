"""Fits the layered rule's coefficients to the solved tables: `python -m core.bounds.fit`.

It takes the two-layer tables and the `fitting` sample of profiles, and never the `trial` sample.
"""

from collections.abc import Callable
from dataclasses import fields

import numpy as np
from scipy.optimize import least_squares

from ..bearing.coefficients import FILE, Coefficients
from ..bearing.layered import Beds, Own, passage
from ..bearing.layering import beds_of, drainage
from ..bearing.solved import PAIRS, pair_beds, pair_rows
from ..bearing.two_clays import ahmadi_mofarraj
from ..model.cases import Array, Cases
from .profiles import SHAPES, solved_profiles
from .saved import write_rows

_BEDS = 4
# Where the search starts: rough values from the hand methods.
_UNIFORM = {
    **{"cohesion_shape": 0.0, "cohesion_shape_friction": 0.0},
    **{"weight_shape": 0.0, "weight_shape_friction": 0.0, "interaction": 0.7},
}
_LAYERED = {
    **{"punch": -1.2, "punch_friction": -1.0, "punch_weight": 0.0, "punch_deepening": 0.3},
    **{"punch_near": -1.0, "punch_near_friction": 1.0},
    **{"punch_onto_sand": 0.4, "punch_onto_clay": 0.2},
    **{"punch_power": -0.7, "punch_power_friction": 0.0, "punch_power_weight": -0.5},
    **{"punch_order": -0.9, "punch_order_friction": 0.7},
    **{"squeeze": 1.5, "squeeze_friction": -2.0, "squeeze_weight": 0.0},
    **{"squeeze_deepening": 1.0, "squeeze_deepening_friction": -0.5},
    **{"squeeze_buried": 1.0, "squeeze_buried_friction": -1.0},
    **{"squeeze_power": 0.0, "squeeze_power_friction": -2.0, "squeeze_power_weight": 0.0},
    **{"cover": 2.5, "cover_contrast": 1.5},
    **{"drag": -0.3, "drag_friction": 1.5, "drag_strength": 0.2, "drag_rate": 3.5},
}
_RANGES = {
    "punch_deepening": (0.0, 1.0),
    **dict.fromkeys(("punch_onto_sand", "punch_onto_clay"), (0.0, 10.0)),
    "two_clay_loss": (0.0, 1.0),
    # So that a stronger layer a few widths down stays out of reach.
    "squeeze_deepening": (0.0, 8.0),
    "squeeze_deepening_friction": (-1.0, 8.0),
    **dict.fromkeys(("cover", "cover_contrast", "drag_strength", "drag_rate"), (0.01, 30.0)),
}
_TABLE_WEIGHT = 0.6  # of a table's row against a profile, since rows reach to rarer ground
_PULL = 0.02  # toward the starting values, which holds coefficients that the data leave free


def fitted(shape: str) -> dict[str, float]:
    """One shape's coefficients. An error on the unsafe side counts the more."""
    beds, truth, weights = solved_cases(shape)
    one_soil = (np.ptp(beds.tan, axis=0) == 0) & (np.ptp(beds.cohesion, axis=0) == 0)

    def errors(values: dict[str, float]) -> Array:
        return np.asarray(np.log(passage(beds, Coefficients(dict(values))).net / truth))

    def lopsided(values: dict[str, float]) -> Array:
        error = errors(values)
        return np.asarray(
            weights * (error + np.maximum(error, 0) + 6 * np.maximum(error - 0.04, 0))
        )

    values = _UNIFORM | _LAYERED | {"two_clay_loss": 0.0}
    # A strip's Nc is exact as it stands.
    free = [name for name in _UNIFORM if shape == "circle" or not name.startswith("cohesion")]
    values = _least(lambda trial: 10 * errors(trial)[one_soil], values, free)
    values = _least(lopsided, values, list(_LAYERED))
    return (
        values
        if shape == "strip"
        else _least(_from_two_clay_fit, values | {"two_clay_loss": 0.5}, ["two_clay_loss"])
    )


def solved_cases(shape: str) -> tuple[Beds, Array, Array]:
    """Every case that is fitted, with the middle of its bracket and its weight."""
    parts = []
    for pair in PAIRS.values():
        point, lower, upper = pair_rows(pair, shape == "circle")
        weight = (
            _TABLE_WEIGHT * min(1.0, 150 / len(lower))
            if pair.name == "two_clays"
            else _TABLE_WEIGHT
        )
        parts.append(
            (pair_beds(pair.name, point), np.sqrt(lower * upper), np.full(len(lower), weight))
        )
    for profile in solved_profiles("fitting", shape):
        cases = Cases.of(profile.design).part(slice(None))
        (condition,) = drainage(cases.profile.strata[int(cases.profile.index_at(cases.depth)) :])
        middle = np.sqrt([profile.lower * profile.upper])
        parts.append((beds_of(cases, condition, cases.width), middle, np.ones(1)))
    beds = Beds(
        *(
            np.hstack([_padded(getattr(part[0], each.name), len(part[1])) for part in parts])
            for each in fields(Beds)
        )
    )
    _, truths, weights = zip(*parts, strict=True)
    return beds, np.concatenate(truths), np.concatenate(weights)


def _padded(values: Array, count: int) -> Array:
    """The last bed again, which changes nothing, until there are _BEDS."""
    columns = np.broadcast_to(values.reshape(len(values), -1), (len(values), count))
    return np.pad(columns, ((0, _BEDS - len(values)), (0, 0)), mode="edge")


def _from_two_clay_fit(values: dict[str, float]) -> Array:
    """A circle's design value on stiff over soft clay, against the default two-clay method."""
    ratio, thickness = (
        a.ravel() for a in np.meshgrid(np.geomspace(1.2, 5, 8), np.linspace(0.2, 2, 10))
    )
    beds = pair_beds("two_clays", {"strength_ratio": ratio, "layer_ratio": thickness})
    fit = Coefficients(dict(values))
    alone = passage(beds, fit).alone
    design = passage(beds, fit, Own(alone, alone, alone, 0 * alone, 1.0)).net
    return np.asarray(np.log(design / alone[0] / ahmadi_mofarraj(ratio, thickness)))


def _least(
    errors: Callable[[dict[str, float]], Array], start: dict[str, float], free: list[str]
) -> dict[str, float]:
    first = np.array([start[name] for name in free])

    def residuals(trial: Array) -> Array:
        return np.append(
            errors(start | dict(zip(free, trial, strict=True))), _PULL * (trial - first)
        )

    limits = np.transpose([_RANGES.get(name, (-8.0, 8.0)) for name in free])
    best = least_squares(residuals, first, bounds=limits, x_scale=1.0, max_nfev=200).x
    return start | dict(zip(free, np.round(best, 4).tolist(), strict=True))


if __name__ == "__main__":
    _strip, _circle = map(fitted, SHAPES)
    write_rows(FILE, ("name", *SHAPES), [(name, _strip[name], _circle[name]) for name in _strip])
