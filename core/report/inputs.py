"""The inputs of a design, set out so that a checker could type them in again."""

import re
from collections.abc import Collection
from itertools import accumulate

from ..design.boreholes.parameters import is_derived
from ..model.base import Table
from ..model.choices import spelled
from ..model.concrete import bar_name
from ..model.footing import Footing
from ..model.ground import Ground, Layer
from ..model.project import Design
from ..model.units import Units, figure
from .document import Document
from .figures import add_profile
from .unused import unused_inputs

_MOST_PARAMETERS = 8  # columns of one table; more go to a second


def table_facts(
    table: Table, units: Units, per_metre: bool = False, unused: Collection[str] = ()
) -> list[tuple[str, str]]:
    """Each value of a table of the project file but the `unused`, with its label and unit."""
    facts = []
    for name, value in table:
        quantity = table.quantity(name)
        if value is None or name in (
            "layers",
            "derived",
            "source",
            "remarks",
            "base_drains",
            "cases",
            "factors",
            *unused,
        ):
            continue
        if name == "bar_diameter":
            facts.append(("Bars", bar_name(value)))
        elif quantity is not None:
            kind = (
                f"line_{quantity.kind}"
                if per_metre and quantity.kind != "length"
                else quantity.kind
            )
            facts.append((quantity.label, units.text(value, kind, 5)))
        elif isinstance(value, bool):
            facts.append((spelled(name), "Yes" if value else "No"))
        elif isinstance(value, tuple):
            facts.append((spelled(name), ", ".join(map(spelled, value)) or "Left out"))
        else:
            facts.append((spelled(name), value if name == "name" else spelled(value)))
    return facts


def load_facts(design: Design, units: Units) -> list[tuple[str, str]]:
    """The service loads that are not zero."""
    if design.load is None:
        return []
    strip = design.footing is not None and design.footing.shape == "strip"
    facts = table_facts(design.load, units, strip)
    for case in design.load.cases:
        own = table_facts(case, units, strip, unused=("name", "kind"))
        facts += [
            (f"{case.name or case.kind.capitalize()} ({case.kind}): {label}", value)
            for label, value in own
        ]
    # An analysis program's export gives zero as rounding noise, such as 1e-13.
    return [(label, value) for label, value in facts if not re.match(r"0 |\S+e-", value)]


def method_facts(
    design: Design, units: Units, unused: dict[str, set[str]] | None = None
) -> list[tuple[str, str]]:
    """The criteria and the methods that took part."""
    unused = unused or unused_inputs(design)
    chosen = (
        [("Settlement", "By each layer's parameters")] if design.methods.settlement is None else []
    )
    criteria = table_facts(design.criteria, units, unused=unused["criteria"])
    return [*criteria, *table_facts(design.methods, units, unused=unused["methods"]), *chosen]


def add_design(
    document: Document,
    design: Design,
    drawn: Design | None = None,
    unused: dict[str, set[str]] | None = None,
) -> None:
    """The inputs that were used. The section shows the foundation of `drawn`, if that is given."""
    unused = unused or unused_inputs(drawn or design)
    units = document.units
    document.heading("Ground", 2)
    _add_ground(document, design.ground, unused["layer"])
    add_profile(document, drawn or design)
    titles = {
        "footing": "Footing",
        "piles": "Piles",
        "concrete": "Concrete",
        "dynamic": "Earthquake",
    }
    for key, title in titles.items():
        table = getattr(design, key)
        if facts := table and table_facts(table, units, unused=unused[key]):
            document.heading(title, 2)
            document.facts(facts)
    if design.load is not None:
        document.heading("Unfactored loads", 2)
        document.facts(load_facts(design, units))
    document.heading("Criteria and methods", 2)
    document.facts(method_facts(design, units, unused))


def _add_ground(document: Document, ground: Ground, unused: set[str]) -> None:
    """The layers with each parameter that any of them has, and where derived values came from."""
    units, layers = document.units, ground.layers
    if ground.source:
        document.text(f"Source: {ground.source.text}.")
    names = [f"{number}. {layer.name or 'Layer'}" for number, layer in enumerate(layers, 1)]
    bases = list(accumulate(layer.thickness for layer in layers))
    spans = [
        " to ".join(figure(units.show(depth, "length")) for depth in (top, base))
        for top, base in zip([0.0, *bases], bases, strict=False)
    ]
    parameters = [
        (key, quantity)
        for key, field in Layer.model_fields.items()
        if (quantity := Layer.quantity(key)) is not None
        and key not in ("thickness", *unused)
        and any(getattr(layer, key) != field.default for layer in layers)
    ]
    for start in range(0, len(parameters), _MOST_PARAMETERS):
        shown = parameters[start : start + _MOST_PARAMETERS]
        head = [
            "Layer",
            units.title("Depth", "length"),
            *(units.title(q.label, q.kind) for _, q in shown),
        ]
        rows = [
            [
                _described(name, layer),
                span,
                *(_value(layer, key, q.kind, units) for key, q in shown),
            ]
            for name, span, layer in zip(names, spans, layers, strict=True)
        ]
        document.table(head, rows)
    water, frost = ground.water_depth, ground.frost_depth
    document.text(
        (
            "No water table."
            if water is None
            else f"The water table is {units.text(water, 'length')} below the surface."
        )
        + (f" Frost reaches {units.text(frost, 'length')}." if frost else "")
    )
    origins: dict[str, list[str]] = {}
    for number, layer in enumerate(layers, 1):
        for key, origin in layer.derived.items():
            if key in unused:
                continue
            quantity = Layer.quantity(key) if key in Layer.model_fields else None
            origins.setdefault(
                f"{quantity.label if quantity else spelled(key)}: {origin}", []
            ).append(str(number))
    if origins:
        document.note("* Derived or typical, not measured. The origins are:", leads=True)
    for origin, holders in origins.items():
        document.note(f"{origin} (layer{'s' * (len(holders) > 1)} {', '.join(holders)}).")


def _described(name: str, layer: Layer) -> str:
    remarks = [layer.soil or "", "made ground" if layer.made_ground else ""]
    remarks = [remark.replace("_", " ") for remark in remarks if remark.lower() not in name.lower()]
    return f"{name} ({', '.join(remarks)})" if remarks else name


def _value(layer: Layer, key: str, kind: str, units: Units) -> str:
    value = getattr(layer, key)
    return "–" if value is None else figure(units.show(value, kind)) + "*" * is_derived(layer, key)


def plan_text(footing: Footing, units: Units) -> str:
    """A footing in words, such as "Square footing, 2 m wide, with its base 1 m deep"."""
    size = f"{units.text(footing.width, 'length')} wide"
    if footing.shape == "rectangle":
        size += f" by {units.text(footing.plan_length, 'length')} long"
    shape = {"rectangle": "Rectangular", "circle": "Circular"}.get(
        footing.shape, spelled(footing.shape)
    )
    return f"{shape} footing, {size}, with its base {units.text(footing.depth, 'length')} deep"
