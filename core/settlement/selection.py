"""Which settlement methods each layer takes, and the warnings that go with that choice."""

import re
from collections.abc import Iterator

import numpy as np

from ..model.cases import DEPTH_TOLERANCE, USUAL_POISSON_RATIO, Cases, Stratum
from ..model.choices import Methods, SettlementMethod, spelled
from ..model.errors import InputError
from ..model.notices import Notice
from . import burland
from .hough import BLOW_COUNTS, SOILS, hough_soil
from .schmertmann import by_cone

_NEEDS: dict[SettlementMethod, str] = {
    "elastic": "modulus",
    "schmertmann": "modulus or cone_resistance",
    "burland_burbidge": "spt_n60, and no undrained_strength or compression_index",
    "consolidation": "compression_index",
    "hough": f"hough_index, or spt_n with one of these as its soil: {'; '.join(SOILS)}",
}
CONE_PER_BLOW = (200.0, 1200.0)  # kPa of qc for each blow of N60, from silty sand to gravel
_FINE_SOIL = re.compile(r"\b(?:clays?|peat|organic soil)\b", re.IGNORECASE)
_COARSE_SOIL = re.compile(r"\b(?:sand|gravel)s?\b", re.IGNORECASE)


def is_clay(stratum: Stratum) -> bool:
    """By its parameters, its `soil`, or with no `soil` a name that tells of no sand."""
    words = re.split(r"\bwith\b|\(", stratum.soil or stratum.name, flags=re.IGNORECASE)[0]
    named = _FINE_SOIL.search(words) and (stratum.soil or not _COARSE_SOIL.search(words))
    return stratum.cohesive or bool(named)


def allows(stratum: Stratum, method: SettlementMethod) -> bool:
    """Whether a stratum has what a method needs."""
    if method == "hough":
        from_blows = stratum.spt_n is not None and hough_soil(stratum.soil) is not None
        return stratum.hough_index is not None or from_blows
    if method == "burland_burbidge":
        return stratum.spt_n60 is not None and not stratum.cohesive
    if method == "schmertmann":
        return stratum.modulus is not None or by_cone(stratum)
    return getattr(stratum, _NEEDS[method]) is not None


def automatic(stratum: Stratum) -> tuple[SettlementMethod, ...]:
    """The order of preference where the project names no methods.

    In sand a field test comes first, and the cone before the SPT. In clay they are a last resort.
    """
    cone: tuple[SettlementMethod, ...] = ("schmertmann",) if by_cone(stratum) else ()
    if is_clay(stratum):
        return ("elastic", "hough", *cone, "burland_burbidge", "consolidation")
    return (*cone, "burland_burbidge", "elastic", "hough", "consolidation")


def methods_for(stratum: Stratum, methods: Methods) -> list[SettlementMethod]:
    """The first listed immediate method that the stratum allows, and then consolidation."""
    asked = automatic(stratum) if methods.settlement is None else methods.settlement
    allowed = [method for method in dict.fromkeys(asked) if allows(stratum, method)]
    immediate: list[SettlementMethod] = [m for m in allowed if m != "consolidation"]
    return immediate[:1] + [method for method in allowed if method == "consolidation"]


def chosen_methods(cases: Cases) -> list[tuple[Stratum, SettlementMethod]]:
    """Every stratum that reaches below a base, with each of its methods."""
    chosen = [
        (stratum, method)
        for stratum in cases.profile.strata
        if np.any(stratum.base > cases.depth + DEPTH_TOLERANCE)
        for method in methods_for(stratum, cases.methods)
    ]
    if cases.methods.settlement and not chosen:
        method = cases.methods.settlement[0]
        raise InputError(
            "methods.settlement", f"{method} needs a layer below the base with {_NEEDS[method]}"
        )
    return chosen


def settlement_notices(cases: Cases) -> Iterator[Notice]:
    """Layers and parameters that the settlement leaves out."""
    methods = cases.methods
    if methods.settlement == ():
        yield Notice(
            "Settlement is left out, as asked. It often governs wide footings.",
            code="settlement_left_out",
        )
        return
    chosen = chosen_methods(cases)
    if not chosen:
        yield Notice(
            "Settlement is left out: no layer below the base has a modulus, a blow count, a cone "
            "resistance, a compression index or a Hough index. It often governs wide footings.",
            code="settlement_left_out",
        )
        return
    for method in methods.settlement or ():
        if all(method != used for _, used in chosen):
            yield Notice(
                f"{spelled(method)} settlement was asked for, but no layer takes it.",
                code="unused_input",
            )
    for stratum in cases.profile.strata:
        below = np.asarray(stratum.base > cases.depth + DEPTH_TOLERANCE)
        for notice in _stratum_notices(cases, stratum):
            yield notice.only(below, stratum.name)


def _stratum_notices(cases: Cases, stratum: Stratum) -> Iterator[Notice]:
    used = methods_for(stratum, cases.methods)
    if not used:
        yield Notice(
            "no settlement is counted, for want of parameters for the methods in use. Give its "
            "modulus.",
            code="settlement_left_out",
        )
        return
    tested = "burland_burbidge" in used or ("schmertmann" in used and by_cone(stratum))
    takes = {
        "modulus": not tested and {"elastic", "schmertmann"} & {*used},
        "compression_index": "consolidation" in used,
        "hough_index": tested or "hough" in used,
        "spt_n60": "burland_burbidge" in used,
        "cone_resistance": "schmertmann" in used,
    }
    for key, taken in takes.items():
        if getattr(stratum, key) is not None and not taken:
            instead = " Its field test is; clear that to use the modulus." * (
                tested and key == "modulus"
            )
            yield Notice(
                f"the {key} is not used by the settlement methods in use.{instead}",
                code="unused_input",
            )
    if (
        stratum.spt_n is not None
        and stratum.spt_n60 is None
        and not is_clay(stratum)
        and not tested
    ):
        yield Notice(
            "with its spt_n60 it would settle by Burland and Burbidge's fit to real footings.",
            code="unused_input",
        )
    if tested and is_clay(stratum):
        yield Notice(
            "clay or peat, which settles here by a rule for sand, and may settle far more. Give "
            "its modulus or its compression_index.",
            code="soft_ground_uncounted",
        )
    if "schmertmann" in used and tested and stratum.spt_n60 is not None:
        yield Notice(
            "it settles by its cone_resistance, but its spt_n60 is of far looser sand.",
            np.asarray(stratum.cone_resistance > CONE_PER_BLOW[1] * np.asarray(stratum.spt_n60)),
            code="evidence_disagrees",
        )
    if "burland_burbidge" in used and stratum.spt_n60 is not None:
        yield Notice(
            "N60 is under 4, looser than the sands of Burland and Burbidge's footings.",
            np.asarray(stratum.spt_n60 < burland.BLOW_COUNTS[0]),
            code="outside_method_range",
        )
    if stratum.secondary_index:
        yield Notice(
            "its secondary compression is not in this figure. Settlement in time has it.",
            code="secondary_left_out",
        )
    if "elastic" in used and stratum.poisson_ratio is None:
        yield Notice(
            f"no poisson_ratio is given, so {USUAL_POISSON_RATIO} is assumed.", code="assumed_value"
        )
    if is_clay(stratum) and stratum.compression_index is None and stratum.soil != "rock":
        yield Notice(
            "clay with no compression_index, so consolidation is left out unless the stiffness "
            "given is a long-term one.",
            code="consolidation_left_out",
        )
    if "hough" in used and stratum.hough_index is None and stratum.spt_n is not None:
        yield Notice(
            "the blow count is outside Hough's chart (5 to 50).",
            np.asarray((stratum.spt_n < BLOW_COUNTS[0]) | (stratum.spt_n > BLOW_COUNTS[-1])),
            code="outside_method_range",
        )
    if "consolidation" in used and stratum.preconsolidation_pressure is not None:
        yield Notice(
            "the preconsolidation_pressure is below the present effective stress at depth. The "
            "clay is taken as normally consolidated there; any settlement still to come under its "
            "own weight is left out.",
            stratum.preconsolidation_pressure < cases.profile.effective_stress(stratum.base),
            code="underconsolidated",
        )
