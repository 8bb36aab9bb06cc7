"""How one footing's allowable pressure answers to its bearing method and to each input."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import get_args

from ..model.cases import Cases, Profile
from ..model.choices import BearingSet, spelled
from ..model.errors import InputError
from ..model.ground import Layer
from ..model.project import Design
from .allowable import Limits, allowable_pressure

_SHARE = 0.2
_SOIL_KEYS = (
    *("cohesion", "undrained_strength", "modulus", "compression_index", "recompression_index"),
    *("ocr", "preconsolidation_pressure", "hough_index", "spt_n", "spt_n60", "cone_resistance"),
)
_LAYERS_VARIED = 8  # from the base down; deeper ones hardly count


@dataclass(frozen=True)
class Swing:
    """Allowable pressure in kPa with one input lowered and raised by `change`, of `kind`.

    With no kind, `change` is a share of the input.
    """

    label: str
    change: float
    kind: str | None
    lowered: float
    raised: float


def by_bearing_method(design: Design) -> dict[str, Limits]:
    """The same footing by each set of factors."""
    return {
        spelled(method): allowable_pressure(Cases.of(design.edited({"methods.bearing": method})))
        for method in get_args(BearingSet)
    }


def swings(design: Design) -> tuple[float, list[Swing]]:
    """The allowable pressure, and each input's swing about it, widest first.

    A change that would make the design invalid is left at the design's own value. The layered
    rule stands in for limit analysis, which would need a solve for each.
    """
    design = design.changed(methods=design.methods.by_formula())
    base = float(allowable_pressure(Cases.of(design)).q_allow)

    def allowed(values: dict[str, float], change: float, share: bool) -> float:
        moved = {
            path: v * (1 + change) if share else max(v + change, 0) for path, v in values.items()
        }
        try:
            return float(allowable_pressure(Cases.of(design.edited(moved))).q_allow)
        except InputError:
            return base

    found = [
        Swing(label, change, kind, *(allowed(values, sign * change, not kind) for sign in (-1, 1)))
        for label, values, change, kind in _variations(design)
    ]
    moving = [
        each
        for each in found
        if max(abs(each.raised - base), abs(each.lowered - base)) > 1e-4 * base
    ]
    return base, sorted(moving, key=lambda each: -abs(each.raised - each.lowered))


def _variations(design: Design) -> Iterator[tuple[str, dict[str, float], float, str | None]]:
    footing, criteria, ground = design.need_footing(), design.criteria, design.ground
    sides = {"footing.width": footing.width} | (
        {"footing.length": footing.length} if footing.length else {}
    )
    yield "Footing size", sides, _SHARE, None
    yield "Depth Df", {"footing.depth": footing.depth}, 0.5, "length"
    yield "Safety factor", {"criteria.safety_factor": criteria.safety_factor}, _SHARE, None
    yield "Settlement limit", {"criteria.settlement_limit": criteria.settlement_limit}, _SHARE, None
    if ground.water_depth is not None:
        yield "Water depth", {"ground.water_depth": ground.water_depth}, 1.0, "length"
    weights = {
        f"ground.layers.{index}.{key}": value
        for index, layer in enumerate(ground.layers)
        for key in ("unit_weight", "saturated_unit_weight")
        if (value := getattr(layer, key))
    }
    yield "Unit weights", weights, 0.1, None
    first = int(Profile.of(ground).index_at(footing.depth))
    for index, layer in enumerate(ground.layers[first : first + _LAYERS_VARIED], first):
        for key in ("friction_angle", "thickness", *_SOIL_KEYS):
            value, quantity = getattr(layer, key), Layer.quantity(key)
            if value and quantity:
                change, kind = (2.0, "angle") if key == "friction_angle" else (_SHARE, None)
                label = f"{index + 1}. {layer.name or 'Layer'}: {quantity.label}"
                yield label, {f"ground.layers.{index}.{key}": value}, change, kind
