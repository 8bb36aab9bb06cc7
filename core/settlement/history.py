"""One footing's settlement against time: at once, by consolidation, and by creep."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ..model.cases import DEPTH_TOLERANCE, Array, Cases, Stratum
from ..model.contact import Contact
from ..model.errors import InputError
from . import burland, schmertmann
from .drainage import Drainage, years_until
from .response import MM, BlowCountPart, LogarithmicPart, Part, Response, SchmertmannPart
from .stress import influence

END_OF_PRIMARY = 0.95  # the degree of consolidation from which secondary compression runs
_CELLS, _MOST_CELLS = 60, 600  # in a stratum, and in all
_LEAST_PRESSURE = 1e-6  # kPa


@dataclass(frozen=True)
class Clay:
    """Strata that consolidate together between drains. Settlements are in mm."""

    strata: tuple[Stratum, ...]
    thickness: float
    primary: float
    drainage: Drainage
    secondary_rate: float  # for each tenfold time
    ramp: float

    def degree(self, years: Array) -> Array:
        return self.drainage.degree(years, self.ramp)

    def secondary(self, years: Array) -> Array:
        start = years_until(END_OF_PRIMARY, self.degree)
        return np.asarray(self.secondary_rate * np.log10(np.maximum(years / start, 1.0)))


@dataclass(frozen=True)
class History:
    """Settlements in mm at years from the start of construction."""

    prompt: tuple[Part, ...]  # the parts that wait for no water
    clays: tuple[Clay, ...]
    pressure: float
    ramp: float

    @property
    def primary(self) -> float:
        return sum(clay.primary for clay in self.clays)

    def immediate(self, years: Array) -> Array:
        """With the creep of sand, which runs from the end of construction."""
        placed = np.minimum(years / self.ramp, 1.0) if self.ramp else np.ones(len(years))
        return np.array(
            [
                sum(
                    float(_aged(part, max(year - self.ramp, 0.1)).settlement(self.pressure))
                    for part in self.prompt
                )
                * share
                for year, share in zip(years, placed, strict=True)
            ]
        )

    def consolidated(self, years: Array) -> Array:
        """The share of primary consolidation that is over; all of it where there is none."""
        if not self.primary:
            return np.ones(len(years))
        return np.asarray(
            sum(clay.primary * clay.degree(years) for clay in self.clays) / self.primary
        )

    def secondary(self, years: Array) -> Array:
        return sum((clay.secondary(years) for clay in self.clays), np.zeros(len(years)))


def history(
    cases: Cases, contact: Contact, response: Response, pressure: float, base_drains: bool
) -> History:
    """Of a single case under a net pressure in kPa. Sand and the footing's base drain."""
    slow = {id(part.stratum): part for part in response.parts if _consolidates(part)}
    pressure = max(pressure, _LEAST_PRESSURE)
    cells = max(min(_CELLS, _MOST_CELLS // max(len(slow), 1)), 3)
    clays = []
    for strata, top, base in _bodies(cases, set(slow), base_drains):
        parts = [slow[id(stratum)] for stratum in strata]
        columns = zip(*(_cells(cases, contact, p, pressure, cells) for p in parts), strict=True)
        thickness, cv, mv, stress = map(np.concatenate, columns)
        # Clay between layers of unknown cv must drain somewhere, so its top is left open.
        drainage = Drainage.of(thickness, cv, mv, stress, top or not base, base)
        clays.append(
            Clay(
                strata,
                float(thickness.sum()),
                sum(float(part.settlement(pressure)) for part in parts),
                drainage,
                sum(_secondary_rate(cases, stratum) for stratum in strata),
                cases.methods.construction_years,
            )
        )
    prompt = tuple(part for part in response.parts if not _consolidates(part))
    return History(prompt, tuple(clays), pressure, cases.methods.construction_years)


def _consolidates(part: Part) -> bool:
    """Clay that is known by a long-term modulus alone consolidates too, if it has a cv."""
    stratum = part.stratum
    timed = stratum.consolidation_coefficient is not None
    return part.method == "consolidation" or (timed and stratum.compression_index is None)


def _aged(part: Part, years: float) -> Part:
    if isinstance(part, BlowCountPart):
        return replace(part, creep=burland.time_factor(years))
    if isinstance(part, SchmertmannPart):
        return replace(part, creep=schmertmann.creep_factor(years))
    return part


def _bodies(
    cases: Cases, slow: set[int], base_drains: bool
) -> Iterator[tuple[tuple[Stratum, ...], bool, bool]]:
    """Each run of consolidating strata, with whether its top and its base drain."""
    run: list[Stratum] = []
    top = True
    for number, stratum in enumerate(cases.profile.strata, 1):
        if stratum.base <= cases.depth + DEPTH_TOLERANCE:
            continue
        if id(stratum) in slow:
            if stratum.consolidation_coefficient is None:
                raise InputError(
                    f"ground.layers[{number}].consolidation_coefficient",
                    "is missing; settlement in time needs it for each layer that consolidates",
                )
            run.append(stratum)
            continue
        drains = not stratum.cohesive
        if run:
            yield tuple(run), top, drains
        run, top = [], drains
    if run:
        yield tuple(run), top, base_drains


def _cells(
    cases: Cases, contact: Contact, part: Part, pressure: float, count: int
) -> tuple[Array, Array, Array, Array]:
    """Thickness, cv, mv and added stress. mv is the final strain over the added stress."""
    stratum = part.stratum
    top = float(np.maximum(stratum.top, cases.depth))
    # Cells thin toward both faces, where the water leaves first.
    edges = top + (stratum.base - top) * (1 - np.cos(np.linspace(0, np.pi, count + 1))) / 2
    thickness, middle = np.diff(edges), (edges[1:] + edges[:-1]) / 2
    plan = contact.width, contact.length
    stress = pressure * influence(cases.methods.stress, *plan, middle - cases.depth, contact.circle)
    strain = stress
    if isinstance(part, LogarithmicPart) and cases.methods.sublayers == "converged":
        initial = cases.profile.effective_stress(middle)
        past = stratum.preconsolidation_pressure
        past = initial * stratum.ocr if past is None else np.maximum(past, initial)
        beyond = np.log(np.maximum((initial + stress) / past, 1.0))
        reloading = max(float(part.reloading), 1e-3 * float(part.virgin))
        strain = reloading * np.log1p(stress / initial) + (part.virgin - reloading) * beyond
    strain = strain * max(float(part.settlement(pressure)), 1e-12) / MM / (strain @ thickness)
    return thickness, np.full(count, stratum.consolidation_coefficient), strain / stress, stress


def _secondary_rate(cases: Cases, stratum: Stratum) -> float:
    if stratum.secondary_index is None or stratum.void_ratio is None:
        return 0.0
    thickness = stratum.base - np.maximum(stratum.top, cases.depth)
    return float(MM * stratum.secondary_index * thickness / (1 + stratum.void_ratio))
