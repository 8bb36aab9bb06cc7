"""Alternatives side by side: what each carries, takes and costs, and where their inputs differ."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, get_args

import numpy as np

from ..model.base import Table
from ..model.choices import DesignCode, Rates, spelled
from ..model.errors import InputError, QallowError
from ..model.footing import Footing
from ..model.ground import Source
from ..model.notices import Judged, Notice, as_notice
from ..model.project import MOST_ALTERNATIVES, Design, Project
from ..model.units import SI, Units
from .check import FootingResult, check
from .concrete.reinforce import reinforce
from .customary import builds_in_inches
from .load_cautions import has_wind
from .quantities import Quantities, quantities
from .sizing import founding_depths, size

_SIZE = r"[\d.]+(?: × [\d.]+)? (?:m|ft)"
_DESCRIPTION = re.compile(
    rf"(?:{_SIZE}(?: square| strip| circle)? at {_SIZE}|\d+ × \d+ piles, {_SIZE})?(?: \(\d\))*"
)


@dataclass(frozen=True)
class Outcome(Judged):
    """One alternative. Pressure is kPa and settlement mm; None is not known or does not apply."""

    design: Design
    footing: FootingResult | None = None
    allowable_load: float | None = None  # kN, of a pile group
    governs: str | None = None
    utilisation: float | None = None
    settlement: float | None = None
    passes: bool | None = None
    quantities: Quantities | None = None
    cost: float | None = None
    warnings: list[str] = field(default_factory=list)
    combination: str | None = None  # that governs

    @property
    def name(self) -> str:
        return self.design.name

    @property
    def needs_dewatering(self) -> bool:
        return any(each.code == "base_under_water" for each in self.notices)

    @property
    def per_metre(self) -> bool:
        return self.design.footing is not None and self.design.footing.shape == "strip"


@dataclass(frozen=True)
class Comparison:
    """`cheapest` indexes the cheapest outcome that passes."""

    outcomes: list[Outcome]
    cheapest: int | None
    warnings: list[str]

    def all_warnings(self) -> list[str]:
        """Its own and the outcomes', each once, naming the alternatives unless it holds for all."""
        holders: dict[str, list[str]] = {}
        for each in self.outcomes:
            for warning in dict.fromkeys(each.warnings):
                holders.setdefault(warning, []).append(each.name)
        return self.warnings + [
            warning
            if len(names) == len(self.outcomes)
            else as_notice(warning).reworded(f"{', '.join(names)}: {warning}")
            for warning, names in holders.items()
        ]


def describe(design: Design, units: Units = SI) -> str:
    """The foundation in a few words."""
    footing, piles = design.footing, design.piles
    if footing is None:
        return (
            f"{piles.rows} × {piles.columns} piles, {units.text(piles.length, 'length')}"
            if piles
            else "No foundation"
        )
    shape = "" if footing.shape == "rectangle" else f" {footing.shape}"
    return f"{plan_text(footing, units)}{shape} at {units.text(footing.depth, 'length', 3)}"


def plan_text(footing: Footing, units: Units = SI) -> str:
    """The width, and a rectangle's length too."""
    width = units.text(footing.width, "length")
    if footing.shape != "rectangle":
        return width
    return f"{width.split()[0]} × {units.text(footing.plan_length, 'length')}"


def suggested_alternatives(project: Project) -> Project:
    """The project with its own design, and that design sized at its depth and a metre deeper."""
    design = project.design()
    suggested = with_alternative(project, design, "My design")
    if design.footing is None:
        return suggested
    depths = founding_depths(
        design, design.footing.depth + np.array([0.0, 0.9144 if builds_in_inches(design) else 1.0])
    )
    for name, depth in zip(("Least size", "Deeper"), depths, strict=False):
        moved = design.edited({"footing.depth": depth})
        with suppress(InputError):  # the comparison itself reports it, for the design as it is
            moved = size(moved).design if design.load else moved
            if moved != design:
                suggested = with_alternative(suggested, moved, name)
    return suggested


def under_every_basis(project: Project, design: Design | None = None) -> Project:
    """The project with one column as its alternatives, sized to each design basis in turn."""
    design, found = design or project.design(), []
    for code in get_args(DesignCode):
        trial = design.under(code).changed(piles=None)
        found.append(size(trial).design.changed(name=spelled(code)))
    return project.changed(alternatives=found)


def with_alternative(project: Project, design: Design, name: str | None = None) -> Project:
    """The project with one more alternative, under a name that no other has."""
    if len(project.alternatives) >= MOST_ALTERNATIVES:
        raise InputError("alternatives", f"Compare holds {MOST_ALTERNATIVES}; remove one first")
    stem, taken = name or describe(design), {each.name for each in project.alternatives}
    names = [stem, *(f"{stem} ({number})" for number in range(2, MOST_ALTERNATIVES + 2))]
    alone = design.design() if isinstance(design, Project) else design
    # An alternative is one foundation, and piles beside a footing are a trial of their own.
    added = alone.changed(
        piles=None if alone.footing else alone.piles,
        name=next(name for name in names if name not in taken),
    )
    return project.changed(alternatives=(*project.alternatives, added))


def outcome(design: Design, rates: Rates) -> Outcome:
    """A design that cannot be computed fails with its reason, and does not stop the others."""
    try:
        return (
            _pile_outcome(design, rates)
            if design.footing is None and design.piles
            else _footing_outcome(design, rates)
        )
    except QallowError as error:
        return Outcome(design, passes=False, warnings=[Notice(str(error), code="no_result")])


def _footing_outcome(design: Design, rates: Rates) -> Outcome:
    result, taken = check(design), quantities(design)
    passes, footing = result.passes, design.need_footing()
    worst = max(result.checks, key=lambda each: float(each.utilisation), default=None)
    # A thickness that is left to the concrete design passes by its making; a given one may not.
    if passes and design.concrete and footing.thickness and footing.shape != "circle":
        passes = reinforce(design).passes
    return Outcome(
        design,
        footing=result,
        governs=worst.name.lower() if worst and result.combined else result.governs,
        utilisation=result.utilisation,
        settlement=result.settlement,
        passes=passes,
        quantities=taken,
        cost=taken.cost(rates),
        warnings=result.warnings + taken.warnings,
        combination=worst.combination if worst and result.combined else None,
    )


def _pile_outcome(design: Design, rates: Rates) -> Outcome:
    from .piles.design import check_piles

    result = check_piles(design)
    worst = max(result.checks, key=lambda each: float(each.utilisation), default=None)
    taken = Quantities(
        result.concrete, result.steel, result.excavation, result.cap_thickness, result.boring
    )
    return Outcome(
        design,
        allowable_load=result.group_allowable,
        governs=worst.name.lower() if worst else None,
        utilisation=float(worst.utilisation) if worst else None,
        settlement=result.settlement,
        passes=result.passes,
        quantities=taken,
        cost=taken.cost(rates),
        warnings=result.warnings,
    )


def compare(project: Project, units: Units = SI) -> Comparison:
    """Every alternative of the project, at the project's rates. `units` are for their names."""
    named = named_alternatives(project, units)
    outcomes = [outcome(design, project.rates) for design in named]
    passing = {
        i: each.cost for i, each in enumerate(outcomes) if each.passes and each.cost is not None
    }
    warnings: list[str] = []
    if len({outcomes[index].per_metre for index in passing}) > 1:
        passing = {index: cost for index, cost in passing.items() if not outcomes[index].per_metre}
        warnings.append(
            Notice(
                "A strip's load and cost are for one metre, so it is not ranked with pads or "
                "piles.",
                code="not_comparable",
            )
        )
    if (
        len(
            {
                each.design.load.service
                for each in outcomes
                if each.design.load and not each.per_metre
            }
        )
        > 1
    ):
        warnings.append(Notice("The alternatives carry different loads.", code="not_comparable"))
    windy = [each.design for each in outcomes if has_wind(each.design)]
    if len({each.criteria.code == "allowable" for each in windy}) > 1:
        warnings.append(
            Notice(
                "Allowable pressure takes the wind as at strength level, and uses 0.6 of it. The "
                "codes take it as at service level, and raise it. One figure cannot be both, so "
                "edit the wind of the allowable alternative before you compare costs.",
                code="not_comparable",
            )
        )
    warnings += _apart_from_the_job(project)
    # One that is unverified is the cheapest only if none is verified.
    ranks = {index: (outcomes[index].verdict != "passes", cost) for index, cost in passing.items()}
    return Comparison(outcomes, min(ranks, key=ranks.__getitem__, default=None), warnings)


def _apart_from_the_job(project: Project) -> Iterator[str]:
    """Alternatives are copies, so they stay behind when the job's ground or load changes."""
    soil = {"layers", "water_depth"}
    grounds = [each.ground.model_dump(include=soil) for each in project.alternatives]
    stale = {
        "ground": project.ground.model_dump(include=soil) not in grounds,
        "load": project.load and all(each.load != project.load for each in project.alternatives),
    }
    if project.alternatives and (parts := [part for part, differs in stale.items() if differs]):
        yield Notice(
            f"No alternative has the job's {' or its '.join(parts)}: each keeps what it was added "
            "with. Move them to the job before you rely on this comparison.",
            code="not_the_jobs",
        )


def on_the_job(project: Project) -> Project:
    """The project with each alternative on its ground, and under its load if that is of a kind."""

    def per_metre(design: Design) -> bool:
        return design.footing is not None and design.footing.shape == "strip"

    moved = [
        each.changed(
            ground=project.ground,
            load=project.load
            if project.load and per_metre(each) == per_metre(project)
            else each.load,
        )
        for each in project.alternatives
    ]
    return project.changed(alternatives=moved)


def named_alternatives(project: Project, units: Units = SI) -> list[Design]:
    """Each under a name of its own. One that only described its size describes the present one."""
    designs = project.alternatives
    names = [
        describe(design, units) if _DESCRIPTION.fullmatch(design.name) else design.name
        for design in designs
    ]
    return [
        design.changed(name=name if names.count(name) == 1 else f"{name} ({number})")
        for number, (design, name) in enumerate(zip(designs, names, strict=True), 1)
    ]


def differing_inputs(designs: list[Design], units: Units = SI) -> dict[str, list[str]]:
    """Each input that is not the same in all the designs, with every design's value as text."""
    inputs = [
        dict(
            _inputs(
                design, "", units, design.footing is not None and design.footing.shape == "strip"
            )
        )
        for design in designs
    ]
    labels = dict.fromkeys(label for each in inputs for label in each if label != "Name")
    values = {label: [each.get(label, (None, "–")) for each in inputs] for label in labels}
    return {
        label: [text for _, text in row]
        for label, row in values.items()
        if any(value != row[0][0] for value, _ in row)
    }


def _inputs(
    table: Table, prefix: str, units: Units, strip: bool
) -> Iterator[tuple[str, tuple[Any, str]]]:
    for name in type(table).model_fields:
        value, quantity = getattr(table, name), table.quantity(name)
        label = prefix + (quantity.label if quantity else spelled(name))
        if isinstance(value, Table):
            yield from _inputs(value, f"{spelled(name)}: ", units, strip)
        elif name in ("layers", "cases"):
            for number, member in enumerate(value, 1):
                yield from _inputs(member, f"{spelled(name[:-1])} {number}: ", units, strip)
        elif name == "factors":
            yield from ((f"Factor {key}", (own, f"{own:g}")) for key, own in value.items())
        elif (
            value is not None
            and name not in ("derived", "remarks")
            and not isinstance(table, Source)
        ):
            kind = quantity.kind if quantity else None
            kind = f"line_{kind}" if strip and kind in ("force", "moment") else kind
            yield label, (value, units.text(value, kind) if kind else _words(value, name))


def _words(value: Any, name: str) -> str:
    if isinstance(value, tuple):
        return ", ".join(_words(each, name) for each in value) or "left out"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return spelled(value) if isinstance(value, str) and name != "name" else str(value)
