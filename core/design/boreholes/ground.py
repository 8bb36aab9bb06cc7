"""From a hole's log and tests to ground that can be designed on, with each value's origin."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from ...model.borehole import Borehole, LoggedLayer
from ...model.cases import Profile
from ...model.errors import InputError
from ...model.footing import Footing
from ...model.ground import Ground, Remark
from ...model.notices import Notice
from ...model.project import Design
from . import correlations
from .cone import Cone, interpret, water_from_pressure
from .descriptions import described
from .evidence import CorrectedTest as CorrectedTest
from .evidence import Readings, between, corrected, hole_readings
from .parameters import Proposals, given, parameters, weights
from .parting import parted
from .remarks import doubts, hole_remarks, layer_remarks
from .strata import continuous, retyped, short_name

AnyDesign = TypeVar("AnyDesign", bound=Design)


@dataclass(frozen=True)
class Proposal:
    """The ground that a hole suggests. `logged` and `evidence` match its layers one for one."""

    ground: Ground
    logged: tuple[LoggedLayer, ...]
    tests: tuple[CorrectedTest, ...]
    warnings: tuple[str, ...]
    evidence: tuple[Sequence[Readings], ...] = ()
    cone: Cone | None = None


def propose_ground(
    hole: Borehole, energy_ratio: float = correlations.STANDARD_ENERGY, made_ground: bool = False
) -> Proposal:
    """Keep the values that the log gives, and propose the rest from the tests and descriptions.

    `energy_ratio`, in per cent, is for tests that record none. Made ground is given a strength and
    a stiffness only if `made_ground` is true.
    """
    water = hole.water_depth
    if water is None and hole.cpt:
        water = water_from_pressure(hole.cpt)
    cone = interpret(hole.cpt, water) if hole.cpt else None
    logged: Sequence[LoggedLayer] = continuous(hole, cone)
    profile = _weighed(hole.id, water, logged)
    readings = hole_readings(
        hole, (corrected(test, profile, energy_ratio) for test in hole.spt), cone, profile
    )
    if hole.layers and cone:
        logged = retyped(logged, cone)
    parts = [(layer, between(readings, layer.top, layer.base)) for layer in logged]
    logged, evidence = zip(
        *(parted(parts, made_ground) if hole.layers or not cone else parts), strict=True
    )
    profile = _weighed(hole.id, water, logged)
    tests = tuple(corrected(test, profile, energy_ratio) for test in hole.spt)
    ground, remarks = from_evidence(hole.id, water, logged, evidence, made_ground)
    warnings = (*remarks, *hole_remarks(hole, energy_ratio, water))
    return Proposal(ground, tuple(logged), tests, warnings, evidence, cone)


def from_evidence(
    hole: str,
    water: float | None,
    logged: Sequence[LoggedLayer],
    evidence: Sequence[Sequence[Readings]],
    made_ground: bool,
) -> tuple[Ground, list[str]]:
    """The ground, which keeps the doubts about it, and all the remarks on its layers."""
    soils = [described(layer.description) for layer in logged]
    profile, proposals = _weighed(hole, water, logged), []
    for layer, soil, own in zip(logged, soils, evidence, strict=True):
        stress = float(profile.effective_stress((layer.top + layer.base) / 2))
        withheld = layer.made_ground and not made_ground
        proposals.append(
            weights(layer, soil, own) | ({} if withheld else parameters(layer, soil, own, stress))
        )
    ground = _ground(hole, water, logged, proposals)
    remarks: list[str] = [*layer_remarks(ground, soils)]
    kept: list[Remark] = []
    for number, (log, taken, own) in enumerate(
        zip(logged, ground.layers, evidence, strict=True), 1
    ):
        for code, text in doubts(log, taken, own) if made_ground or not log.made_ground else ():
            remarks.append(Notice(f"Layer {number}: {text}", code=code))
            message = f"from {log.top:g} to {log.base:g} m, {text}"
            kept.append(Remark(code=code, message=message, top=log.top, base=log.base))
    return ground.changed(remarks=kept or None), remarks


def with_ground(design: AnyDesign, ground: Ground) -> tuple[AnyDesign, list[str]]:
    """The design on other ground, and a sentence for each thing that had to change with it."""
    ground = ground.changed(frost_depth=design.ground.frost_depth)
    footing, notes = design.footing or Footing(width=2, depth=1), []
    strata = Profile.of(ground).strata
    sound = [stratum for stratum in strata if stratum.has_strength]
    below = [stratum for stratum in sound if stratum.base > footing.depth + 1e-6]
    if below:
        depth = max(footing.depth, float(below[0].top))
    elif footing.depth < ground.bottom - 1e-6 and not sound:
        depth = footing.depth
    else:
        last = (sound or strata)[-1]
        depth = float(last.top + last.base) / 2
    if depth != footing.depth:
        footing = footing.changed(depth=round(depth, 6))
        reason = "on the nearest layer that has a strength" if sound else "within the layers"
        notes.append(f"The footing's base was moved to {depth:g} m, {reason}.")
    elif sound:
        notes.append(f"The footing's base stays at {depth:g} m.")
    if not sound:
        notes.append("No layer has a strength yet; give φ′ or cu to the one under the footing.")
    methods = design.methods
    if methods.settlement is not None or methods.layering == "bearing_layer":
        layering = "auto" if methods.layering == "bearing_layer" else methods.layering
        methods = methods.changed(settlement=None, layering=layering)
        notes.append(
            "Settlement now follows each layer's parameters, and lower layers are checked."
        )
    return design.changed(ground=ground, footing=footing, methods=methods), notes


def _weighed(hole: str, water: float | None, logged: Sequence[LoggedLayer]) -> Profile:
    """The layers with presumed weights alone, for the stresses that tests are corrected by."""
    presumed = [weights(layer, described(layer.description)) for layer in logged]
    return Profile.of(_ground(hole, water, logged, presumed))


def _ground(
    hole: str, water: float | None, logged: Sequence[LoggedLayer], proposals: Sequence[Proposals]
) -> Ground:
    layers, named = [], Counter(layer.description for layer in logged)
    for layer, proposed in zip(logged, proposals, strict=True):
        kept = {key: each for key, each in proposed.items() if key not in layer.values}
        data: dict[str, Any] = {key: float(f"{each.value:.3g}") for key, each in kept.items()}
        data |= {
            "name": short_name(layer, named[layer.description] > 1),
            "soil": None if layer.made_ground else described(layer.description).soil_type,
            "thickness": round(layer.base - layer.top, 6),
            "made_ground": layer.made_ground,
            "derived": {key: each.origin for key, each in kept.items()},
        }
        layers.append(data | given(layer))
    try:
        return Ground.parse({"water_depth": water, "layers": layers})
    except InputError as error:
        raise InputError(f"hole {hole}, {error.field}", error.cause) from None
