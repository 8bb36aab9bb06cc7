"""The warnings that stand beside one pile group's result."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...model.choices import spelled
from ...model.notices import Notice, messages, ranked
from ...model.piles import LEAST_SPACING
from ...model.plausibility import implausible
from ...piles.capacity import friction_capped, pile_capacity
from ...piles.cases import PileCases
from ...piles.resistance import DEEP_NC, Strength
from ...piles.resistance import HIGH_FRICTION as HIGH_FRICTION
from ...settlement.cautions import ground_notices
from ...settlement.selection import settlement_notices
from .assess import PileAssessment
from .downdrag_working import downdrag_notices
from .sideways_working import sideways_notices

STUBBIEST, MOST_SLENDER = 5.0, 50.0  # length over diameter
_ABOVE_API = 1.15  # of its shaft resistance
_SOFTEST_CLAY = 10.0  # kPa; EN 1997-1, 7.8, asks for a buckling check below it


def pile_warnings(state: PileAssessment) -> list[str]:
    """Overload first, then what the numbers rest on."""
    movement = [*sideways_notices(state), *_settlement(state)] if state.design.load else []
    return list(dict.fromkeys([*strength_warnings(state), *movement]))


def strength_warnings(state: PileAssessment) -> list[str]:
    """All but those of deflection and settlement."""
    load = _load(state) if state.design.load else ()
    return [
        *load,
        *messages(implausible(state.cases.profile)),
        *_tip(state),
        *downdrag_notices(state),
        *_shaft(state),
        *_adhesion(state),
        *_layout(state),
    ]


def _load(state: PileAssessment) -> Iterator[str]:
    if state.design.criteria.code != "allowable":
        yield Notice(
            f"Piles are not designed to {spelled(state.design.criteria.code)}: they stay on a "
            f"global safety factor of {state.safety_factor:g}, under unfactored combinations.",
            code="piles_on_global_factor",
        )
    if state.cases.head > state.cases.profile.water_depth + 1e-9:
        yield Notice(
            "The cap's base is under the water table. Its pit needs dewatering, which is not "
            "costed.",
            code="base_under_water",
        )
    every = state.combinations
    most, allowable = max(float(each.corner_load(1)) for each in every), float(state.allowable)
    if most > allowable and state.capacity.drag:
        yield Notice(
            "The load exceeds the allowable load: with the drag load, the most loaded pile has a "
            f"safety factor of {float(state.capacity.ultimate / (most + state.capacity.drag)):.2f} "
            f"where {state.safety_factor:g} is asked.",
            code="check_fails",
        )
    elif most > allowable > 0:
        yield (
            Notice(
                f"The load exceeds the allowable load: the most loaded pile carries "
                f"{most / allowable:.2f} times it, at a safety factor of "
                f"{float(state.capacity.ultimate) / most:.2f} where {state.safety_factor:g} is "
                "asked.",
                code="check_fails",
            )
        )
    if state.design.footing is not None and state.design.footing.shape == "strip":
        yield Notice(
            "The load is a strip's, per metre; the piles are checked for one metre of it only. "
            "Give the load on the group.",
            code="pile_strip_load",
        )
    if any(each.corner_load(-1) < 0 for each in every):
        yield Notice(
            "The load pulls on a pile. Reinforce it for tension and tie it into the cap.",
            code="pile_structure",
        )


def _tip(state: PileAssessment) -> Iterator[str]:
    cases, tip, piles = state.cases, state.capacity.base, state.cases.piles
    strata = cases.profile.strata
    stratum = strata[int(tip.index)]
    strength = Strength.of(stratum)
    overrides = [key for key in ("tip_nc", "tip_nq") if getattr(piles, key) is not None]
    if overrides:
        given = " and ".join(f"{key} = {getattr(piles, key):g}" for key in overrides)
        high = strength.cu is not None and ((piles.tip_nc or 0) > DEEP_NC or piles.tip_nq)
        advice = (
            " That is too high for undrained clay, which takes 9 and 0; leave them blank."
            if high
            else ""
        )
        code = "pile_tip_overridden_high" if high else "pile_tip"
        yield Notice(f"The tip factors are overridden: {given}.{advice}", code=code)
    if tip.pressure < tip.own:
        side = "above" if tip.weaker < tip.index else "below"
        yield (
            Notice(
                f'The weaker "{strata[int(tip.weaker)].name}" lies close {side} the tip, which '
                f"keeps {float(tip.pressure / tip.own):.0%} of its resistance.",
                code="pile_limit",
            )
        )
    if strength.phi is not None and piles.tip_nq is None:
        if not 20 <= strength.phi <= 45:
            yield Notice(
                f'The friction angle of "{stratum.name}" is outside Meyerhof\'s 20° to 45°.',
                code="outside_method_range",
            )
        if cases.tip - _top_of_sand(cases, int(tip.index)) < 10 * cases.diameter:
            yield Notice(
                "The tip is under 10 diameters into sand; Meyerhof's full value may need more.",
                code="pile_tip",
            )
    reach = max(10 * cases.diameter, 2 * min(cases.group_width, cases.group_length))
    for below in strata[int(tip.index) + 1 :]:
        if not Strength.of(below).known and below.top < cases.tip + reach:
            yield Notice(
                f'"{below.name}" lies under the tips with no strength, so it is not checked. Give '
                "it one.",
                code="pile_tip_over_unknown",
            )
    if cases.tip + 3 * cases.diameter > strata[-1].base + 1e-9:
        yield (
            Notice(
                "The layers do not reach 3 diameters below the tip; the last one's strength is "
                "taken to go on. Describe the deeper ground.",
                code="pile_tip",
            )
        )


def _top_of_sand(cases: PileCases, index: int) -> float:
    """Depth of the top of the unbroken run of frictional strata that holds the tip."""
    strata = cases.profile.strata
    while index and Strength.of(strata[index - 1]).phi is not None:
        index -= 1
    return float(strata[index].top)


def _shaft(state: PileAssessment) -> Iterator[str]:
    piles = state.cases.piles
    strengths = [Strength.of(part.stratum) for part in state.capacity.parts]
    for part, strength in zip(state.capacity.parts, strengths, strict=True):
        name = f'"{part.stratum.name}"'
        if not strength.known:
            yield Notice(
                f"{name} has no strength, so it gives no shaft friction.", code="pile_shaft"
            )
        if friction_capped(state.cases, part):
            yield Notice(
                f"The shaft friction in {name} reaches API's limit for sand, and is held there.",
                code="pile_limit",
            )
        if part.push > HIGH_FRICTION * part.length * (1 + 1e-9):
            yield Notice(
                f"The shaft friction in {name} is above 100 kPa. Confirm it by a load test.",
                code="pile_shaft",
            )
        if strength.cu is not None and strength.cu < _SOFTEST_CLAY:
            yield Notice(
                f"{name} is so soft that the piles may buckle in it; that is not checked.",
                code="pile_structure",
            )
        if strength.phi is not None and strength.cohesion:
            yield Notice(
                f"The cohesion of {name} is not counted on the shaft.", code="unused_input"
            )
        rough = piles.interface_friction or 0
        if strength.phi is not None and rough > np.tan(np.radians(strength.phi)):
            yield Notice(
                f"interface_friction is a coefficient, and is held at tan φ′ in {name}.",
                code="pile_shaft",
            )
    under_tip = Strength.of(state.cases.profile.strata[int(state.capacity.base.index)])
    if piles.installation is None and any(each.phi is not None for each in [*strengths, under_tip]):
        yield Notice(
            "The piles are taken as bored. A driven pile has three times the tip resistance in "
            "sand: "
            'if they are driven, set installation = "driven".',
            code="assumed_value",
        )
    in_clay = any(strength.cu is not None for strength in strengths)
    if in_clay and piles.installation == "driven":
        yield Notice(
            "The uplift in clay is that of a cast pile. A driven one may have much less.",
            code="pile_shaft",
        )
    if piles.adhesion is not None:
        use = "overrides the clay method" if in_clay else "is not used: the shaft meets no clay"
        yield Notice(f"adhesion = {piles.adhesion:g} {use}.", code="pile_shaft")
    if piles.earth_pressure is not None and all(strength.phi is None for strength in strengths):
        yield Notice(
            "earth_pressure is not used for capacity: the shaft meets no frictional layer.",
            code="unused_input",
        )


def _adhesion(state: PileAssessment) -> Iterator[str]:
    cases, piles = state.cases, state.cases.piles
    in_clay = any(Strength.of(part.stratum).cu is not None for part in state.capacity.bearing)
    if in_clay and piles.clay_method == "tomlinson" and piles.adhesion is None:
        by_api = float(pile_capacity(replace(cases, piles=piles.changed(clay_method="api"))).shaft)
        if state.capacity.shaft > _ABOVE_API * by_api > 0:
            yield Notice(
                f"Tomlinson's adhesion gives {float(state.capacity.shaft) / by_api - 1:.0%} more "
                "shaft resistance than API's, which allows for the low stress in this clay. "
                "Without "
                'a load test, set clay_method = "api".',
                code="pile_adhesion_high",
            )


def _layout(state: PileAssessment) -> Iterator[str]:
    cases = state.cases
    if cases.count > 1 and cases.spacing < LEAST_SPACING * cases.diameter - 1e-9:
        yield Notice(
            f"The spacing is under {LEAST_SPACING:g} diameters, the least for these methods.",
            code="pile_layout",
        )
    if state.group.block < state.group.piles_sum:
        yield Notice(
            "Block failure governs the group. A wider spacing would raise its capacity.",
            code="pile_limit",
        )
    if cases.length > MOST_SLENDER * cases.diameter + 1e-9:
        yield Notice(
            f"The piles are over {MOST_SLENDER:g} diameters long, and hard to build straight.",
            code="pile_layout",
        )
    if cases.length < STUBBIEST * cases.diameter:
        yield Notice(
            f"The piles are under {STUBBIEST:g} diameters long, too short for deep tip factors.",
            code="pile_layout",
        )
    if state.section_allowable < state.allowable:
        yield Notice(
            "The concrete section allows less than the ground does, and so limits the pile.",
            code="pile_limit",
        )
    if state.section_tension < state.capacity.uplift:
        yield Notice(
            "The section breaks before the pile pulls out, and so limits the allowable uplift.",
            code="pile_limit",
        )
    if state.safety_factor < 2.5:
        yield Notice(
            "Piles without a load test usually take a safety factor of 2.5 to 4.",
            code="pile_layout",
        )
    if state.design.dynamic is not None:
        yield Notice(
            "These pile checks are static: kh and other dynamic loads are not applied.",
            code="static_only",
        )


def _settlement(state: PileAssessment) -> Iterator[str]:
    if state.response.parts:
        raft = state.raft_cases
        for notice in ranked(messages([*settlement_notices(raft), *ground_notices(raft)])):
            text = notice.replace("the footing's", "the piles'")
            yield notice.reworded(text.replace("the base", "the equivalent raft"))
    elif state.design.methods.settlement == ():
        yield Notice("Settlement is left out, as asked.", code="settlement_left_out")
    else:
        yield Notice(
            "Settlement is left out: no layer under the equivalent raft has parameters for it.",
            code="settlement_left_out",
        )
