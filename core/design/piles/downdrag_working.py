"""What a single pile group in settling ground is told, and the working of its drag load."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ...model.cases import Stratum
from ...model.notices import Notice
from ...model.units import SI
from ...model.working import Section
from ...piles.downdrag import DRAGGING_ANGLE, STIFF, UNLOADED, Cause, drags, settling_layers
from ...piles.resistance import Strength
from ...settlement.selection import is_clay
from .assess import PileAssessment

_CAUSES: dict[Cause, str] = {
    "fill": "is fill",
    "under_fill": "consolidates under the fill",
    "underconsolidated": "is still consolidating",
    "young": "is very soft and normally consolidated",
    "organic": "is peat or organic soil",
}
_DEEPEST = 200.0  # m, of a settling_depth


def downdrag_notices(state: PileAssessment) -> Iterator[str]:
    """Why the ground is taken to settle, what that costs, and what may settle besides."""
    cases, downdrag = state.cases, state.capacity.downdrag
    layers, given = settling_layers(cases.profile), cases.piles.settling_depth
    depth = float(downdrag.settling) if downdrag else given or 0.0
    if downdrag is not None:
        dragging = [
            f'"{stratum.name}" {_CAUSES[cause]}'
            for stratum, cause in layers
            if given is None and drags(cases, stratum, cause)
        ]
        dragging = list(dict.fromkeys(dragging))
        why = "; ".join(dragging[:3]) + "; and more" * (len(dragging) > 3)
        advice = " If it has stopped settling, give a settling_depth of 0." * (given is None)
        yield Notice(
            f"The ground settles down to {depth:g} m{f' ({why})' * bool(why)}, and will drag the "
            "piles down. Its friction is not counted, and a drag load of "
            f"{SI.text(float(state.capacity.drag), 'force', 3)} is taken from the allowable "
            f"load of each {float(cases.diameter):g} m pile.{advice}",
            code="pile_downdrag",
        )
        plane = float(downdrag.neutral_plane(state.sustained_load))
        if plane < depth - 1e-6:
            yield Notice(
                "The neutral plane lies within the settling ground, so the piles go down with it, "
                "by more than the settlement given. Carry them further into firm ground.",
                code="pile_downdrag",
            )
        for part in state.capacity.parts:
            if part.stratum.top < depth - 1e-9 and not Strength.of(part.stratum).known:
                yield Notice(
                    f'"{part.stratum.name}" has no strength; its drag is that of a friction angle '
                    f"of {DRAGGING_ANGLE:g}°.",
                    code="assumed_value",
                )
    for stratum, cause in layers:
        if stratum.base > max(depth, cases.head) + 1e-9:
            yield _not_dragging(state, stratum, cause)
    fills = [float(stratum.base) for stratum, cause in layers if cause == "fill"]
    if given is None and (fills or downdrag is not None):
        yield from _passed_over(state, depth, min([*fills, depth or math.inf]))


def _not_dragging(state: PileAssessment, stratum: Stratum, cause: Cause) -> Notice:
    layer = f'"{stratum.name}" {_CAUSES[cause]}'
    if stratum.top >= state.cases.tip - 1e-9:
        outcome = "If it settles, the piles above it go with it; that is not in their settlement."
        if cause not in UNLOADED and state.cases.piles.settling_depth is None:
            advice = "Carry them through it or, if it has stopped, give a settling_depth."
            return Notice(f"{layer}. {outcome} {advice}", code="pile_over_settling_ground")
    elif state.cases.piles.settling_depth is not None:
        outcome = f"As given, no drag is counted below {state.cases.piles.settling_depth:g} m."
    else:
        outcome = "If fill or pumping loads it, it will drag the piles down: give a settling_depth."
    return Notice(f"{layer}. {outcome}", code="pile_downdrag")


def _passed_over(state: PileAssessment, depth: float, fill_base: float) -> Iterator[str]:
    """Clay that the rule takes to hold the piles up, but that nothing shows to be stiff enough.

    It lies below the `depth` that settles, and under fill or ground that drags.
    """
    doubted = [
        part.stratum
        for part in state.capacity.parts
        if part.stratum.top >= max(depth, fill_base) - 1e-9 and _may_settle(part.stratum)
    ]
    if not doubted:
        return
    cases, base = state.cases, float(doubted[-1].base)
    settling = replace(cases, piles=cases.piles.changed(settling_depth=min(base, _DEEPEST)))
    left = float(PileAssessment(state.design, settling).allowable)
    names = ", ".join(f'"{layer.name}"' for layer in doubted[:3]) + " and more" * (len(doubted) > 3)
    yield Notice(
        f"{names}: taken not to settle under the ground above, though new fill may make it. With "
        f"a settling_depth of {base:g} m a pile would be allowed {SI.text(left, 'force', 3)}.",
        code="pile_downdrag",
    )


def _may_settle(layer: Stratum) -> bool:
    if layer.ocr > 1 or layer.preconsolidation_pressure or not is_clay(layer):
        return False
    return bool(layer.compression_index or (Strength.of(layer).cu or 0) < STIFF)


def downdrag_working(state: PileAssessment) -> list[Section]:
    """None where the ground stands still."""
    cases, downdrag = state.cases, state.capacity.downdrag
    if downdrag is None:
        return []
    section = Section(
        "Downdrag",
        "After Fellenius: at the neutral plane the head's load and the drag above meet the "
        "resistance below, unless the ground stops settling first. Drag is the whole friction, "
        "drained where φ′ is known. The allowable load takes the plane at its deepest.",
    )
    add, deepest = section.add, downdrag.neutral_plane()
    source = "from the layers" if cases.piles.settling_depth is None else "as given"
    add("z_s", "Depth to which the ground settles", downdrag.settling, "length", source=source)
    add("z_h", "Depth of the heads", cases.head, "length")
    add("p", "Perimeter", cases.perimeter, "length")
    add("z_0", "Neutral plane at its deepest", deepest, "length")
    friction = state.capacity.drag / (cases.perimeter * max(float(deepest) - cases.head, 1e-12))
    add("f_n", "Mean negative friction above it", friction, "pressure")
    add("Q_n", "Greatest drag load", state.capacity.drag, "force", "p*(z_0 - z_h)*f_n")
    if state.design.load is not None:
        load = state.sustained_load
        plane = downdrag.neutral_plane(load)
        add("P", "Lasting load on the mean pile", load, "force")
        add("z_n", "Neutral plane under that load", plane, "length")
        add("Q_d", "Drag load then", downdrag.drag(plane), "force")
        add("P_n", "Axial force at the plane", load + downdrag.drag(plane), "force", "P + Q_d")
        add("R_n", "Ultimate resistance below the plane", downdrag.resistance(plane), "force")
    return [section]
