"""One footing's settlement in time, and by each method side by side."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..model.cases import Array
from ..model.choices import SettlementMethod, spelled
from ..model.errors import InputError
from ..model.notices import Judged, Notice, messages, with_notices
from ..model.project import Design
from ..model.units import SI, Units, figure
from ..settlement import burland
from ..settlement.drainage import years_until
from ..settlement.history import END_OF_PRIMARY, History, history
from ..settlement.meyerhof import meyerhof_bowles
from ..settlement.response import response
from ..settlement.selection import allows, is_clay, methods_for
from .check import FootingResult, check

USUAL_YEARS = (0.1, 0.5, 1, 2, 5, 10, 25, 50)
_IMMEDIATE: tuple[SettlementMethod, ...] = ("burland_burbidge", "schmertmann", "elastic", "hough")


@dataclass(frozen=True)
class ByMethod:
    """The footing's whole settlement in mm, with one method wherever a layer can take it."""

    method: str
    settlement: float
    note: str
    in_use: bool = False


@dataclass(frozen=True)
class Settling(Judged):
    """Settlement in mm under a net pressure in kPa, at years from the start of construction."""

    footing: FootingResult
    history: History
    years: Array
    warnings: list[str]

    def rows(self, years: Array | None = None) -> list[dict[str, float]]:
        """`consolidated` is the share of primary consolidation; the three parts are in mm."""
        years, history = self.years if years is None else years, self.history
        share = history.consolidated(years)
        parts = {
            "immediate": history.immediate(years),
            "primary": share * history.primary,
            "secondary": history.secondary(years),
        }
        columns = {"years": years, "settlement": sum(parts.values()), "consolidated": share} | parts
        return [
            dict(zip(columns, map(float, row), strict=True))
            for row in np.array(list(columns.values())).T
        ]

    def years_to(self, share: float) -> float | None:
        """When primary consolidation reaches a share; None where there is none."""
        return years_until(share, self.history.consolidated) if self.history.primary else None

    def summary(self) -> dict[str, Any]:
        """The result as plain values."""
        return with_notices(
            {
                "pressure": self.history.pressure,
                "rows": self.rows(),
                **{f"years_to_{n}": self.years_to(n / 100) for n in (50, 90)},
                "methods": [vars(each) for each in by_method(self.footing)],
                "warnings": self.warnings,
            }
        )


def settle(design: Design, years: Sequence[float] = USUAL_YEARS) -> Settling:
    """Under the load that governs settlement or, with no load, the allowable pressure."""
    return settling_of(check(design), years)


def settling_of(result: FootingResult, years: Sequence[float] = USUAL_YEARS) -> Settling:
    """The same, for a footing that has been checked."""
    times = np.array(years, dtype=float)
    if not len(times) or not np.all((times >= 0) & (times <= 1e6)):
        raise InputError("years", "must be from 0 to a million")
    state = result.settling
    if not state.response.parts:
        raise InputError("ground.layers", "no layer below the base has a stiffness to settle by")
    drains = result.design.ground.base_drains
    found = history(state.cases, state.contact, state.response, result.settling_pressure, drains)
    settling = Settling(result, found, times, [])
    others = [text for text in result.notices if text.code != "secondary_left_out"]
    return replace(settling, warnings=[*others, *messages(time_notices(settling))])


def time_notices(settling: Settling) -> Iterator[Notice]:
    """What the history adds to the footing's own notices."""
    result, found = settling.footing, settling.history
    width, life = float(result.settling.contact.width), result.design.methods.creep_years
    for part in found.prompt:
        soil = part.stratum
        if soil.cohesive and soil.compression_index is None and soil.soil != "rock":
            yield Notice(
                "with no consolidation_coefficient, all its settlement is taken at once.",
                layer=part.stratum.name,
                code="assumed_value",
            )
    for clay in found.clays:
        yield Notice(
            "Water is taken to flow up and down only. Under a footing this narrow on thick clay it "
            "also flows sideways, and settlement comes sooner than shown.",
            clay.thickness > width,
            code="vertical_flow_only",
        )
        for stratum in clay.strata:
            yield Notice(
                "with no secondary_index, secondary compression is left out. It is usually 0.04 "
                "of Cc in clay, and 0.06 in peat.",
                stratum.secondary_index is None and stratum.compression_index is not None,
                stratum.name,
                "secondary_left_out",
            )
    (aged,) = settling.rows(np.array([life + found.ramp]))
    yield Notice(
        f"With secondary compression, from {END_OF_PRIMARY:.0%} consolidation on, the settlement "
        f"is {SI.text(aged['settlement'], 'small_length', 3)} at {figure(life, 3)} years, which "
        "is over the limit.",
        aged["secondary"] > 0 and aged["settlement"] > result.design.criteria.settlement_limit,
        code="check_fails",
    )


def likely_text(result: FootingResult, units: Units) -> str:
    """Such as "8 to 26 mm"; empty where there is no settlement under a load."""
    if result.settlement_range is None:
        return ""
    low, high = result.settlement_range
    return f"{figure(units.show(low, 'small_length'), 2)} to {units.text(high, 'small_length', 2)}"


def by_method(result: FootingResult) -> list[ByMethod]:
    """Every method that some layer has parameters for. Other layers keep their own."""
    state, pressure = result.settling, result.settling_pressure
    cases, own = state.cases, state.response
    if not own.parts:
        return []
    below = [stratum for stratum in cases.profile.strata if stratum.base > cases.depth + 1e-9]
    # Clay keeps its own methods, since the others are for sand.
    sands = [stratum for stratum in below if not is_clay(stratum)]
    aged = f"with creep to {figure(cases.methods.creep_years, 3)} years"
    found = []
    for method in _IMMEDIATE:
        if not any(allows(stratum, method) for stratum in sands):
            continue
        tested = [stratum for stratum in sands if allows(stratum, method)]
        used = all(method in methods_for(stratum, cases.methods) for stratum in tested)
        total = float(own.settlement(pressure))
        if not used:
            trial = replace(cases, methods=cases.methods.changed(settlement=(method,)))
            swapped = {id(stratum) for stratum in tested}
            for parts, sign in ((response(trial, state.contact).parts, 1), (own.parts, -1)):
                total += sign * sum(
                    float(part.settlement(pressure))
                    for part in parts
                    if id(part.stratum) in swapped
                )
        note = aged if method in _IMMEDIATE[:2] else "with no creep"
        found.append(ByMethod(spelled(method), total, note, used))
    if len({part.method for part in own.parts}) > 1:
        # No one method is then the one in use, and a row would only repeat the total.
        found = [each for each in found if not each.in_use]
    if not any(each.in_use for each in found):
        names = " + ".join(dict.fromkeys(spelled(part.method) for part in own.parts))
        whole = float(own.settlement(pressure))
        found.insert(0, ByMethod(names, whole, "layer by layer", in_use=True))
    counted = [stratum for stratum in sands if allows(stratum, "burland_burbidge")]
    if counted and counted[0] is below[0]:
        others = [part for part in own.parts if all(part.stratum is not each for each in counted)]
        rest = sum(float(part.settlement(pressure)) for part in others)
        blows = burland.mean_count(cases, state.contact, counted)
        cross = meyerhof_bowles(pressure, blows, state.contact.width, cases.depth)
        note = "a cross-check, with no creep and one mean N60"
        found.append(ByMethod("Meyerhof and Bowles", rest + float(cross), note))
    return found
