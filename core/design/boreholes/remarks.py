"""What the reader of a proposed ground must be told."""

from collections.abc import Iterator, Sequence

from ...model.borehole import Borehole
from ...model.columns import listed
from ...model.ground import Ground, Layer
from ...model.notices import Notice
from . import correlations
from .descriptions import CONSISTENCIES, DENSITIES, Described
from .evidence import CONE, SPT, Readings, values_of
from .parameters import MEASURED, STRENGTHS, blow_counts, clay_strengths

_APART = 1.5  # two strengths disagree beyond this ratio, and two angles beyond these degrees
_APART_DEGREES = 5.0
# The top of each term's range: cu in kPa, and blows.
_CONSISTENCY_TOPS = {"very soft": 20, "soft": 40, "medium stiff": 50, "firm": 75, "stiff": 150}
_DENSITY_TOPS = {"very loose": 4, "loose": 10, "medium dense": 30, "dense": 50}


def layer_remarks(ground: Ground, soils: Sequence[Described]) -> Iterator[Notice]:
    """Layers that share a finding are named together."""

    def untested(layer: Layer) -> bool:
        origins = [origin for key, origin in layer.derived.items() if key in STRENGTHS]
        tested = (o.startswith(MEASURED) or o.endswith(("SPT", "the cone")) for o in origins)
        return not all(tested)

    flagged: dict[str, list[str]] = {}
    for number, (layer, soil) in enumerate(zip(ground.layers, soils, strict=True), 1):
        bare = layer.friction_angle is None and layer.undrained_strength is None
        correlated = bool(STRENGTHS & layer.derived.keys())
        presumed_rock = soil.kind == "rock" and "cohesion" in layer.derived
        soft = (layer.undrained_strength or 40) < 40 and layer.compression_index is None
        soft = soft and not layer.derived.get("modulus", MEASURED).startswith(MEASURED)
        findings = {
            "Made ground, which is variable and no place to found": layer.made_ground,
            "Peat or organic soil, which settles greatly; found below it": soil.kind == "organic",
            "No strength could be proposed": bare and not layer.made_ground,
            "No complete SPT, so the values are presumed; confirm them by tests": (
                untested(layer) and not presumed_rock
            ),
            "Rock, with a cautious presumed strength; its joints and any voids are not known": (
                presumed_rock
            ),
            "Rock or soil of unknown type, given the strength of both a silt and a clay": (
                soil.kind in ("rock", "other") and correlated and not presumed_rock
            ),
            "Soft clay, whose settlement needs an oedometer test": soft and soil.cohesive,
        }
        for finding in (finding for finding, holds in findings.items() if holds):
            flagged.setdefault(finding, []).append(str(number))
    for finding, numbers in flagged.items():
        layers = f"Layer{'s' * (len(numbers) > 1)} {listed(numbers)}"
        yield Notice(f"{layers}: {finding[0].lower()}{finding[1:]}.", code="ground_proposed")


def disagreements(
    number: int, layer: Layer, soil: Described, own: Sequence[Readings]
) -> Iterator[Notice]:
    """Where the evidence that was outranked says something else."""
    for text in _disagreeing(layer, soil, own):
        yield Notice(f"Layer {number}: the evidence disagrees. {text}", code="evidence_disagrees")


def _disagreeing(layer: Layer, soil: Described, own: Sequence[Readings]) -> Iterator[str]:
    counted = len(values_of(own, "spt_n60", SPT)) > 0
    blows = blow_counts(soil, own, correlations.ATMOSPHERE) if counted else None
    strength, origin = layer.undrained_strength, layer.derived.get("undrained_strength", "")
    if strength and soil.cohesive and "description" not in origin:
        basis = _source(origin)
        others = [
            f"{_source(each.origin)} gives {each.value:.0f} kPa"
            for each in clay_strengths(soil, own, blows)
            if "description" not in each.origin and not 1 / _APART < each.value / strength < _APART
        ]
        if (term := soil.consistency) and _belies(strength, term, CONSISTENCIES, _CONSISTENCY_TOPS):
            others.append(f'the log says "{term}"')
        if others:
            yield f"cu is taken as {strength:g} kPa from {basis}, but {' and '.join(others)}."
    if not soil.granular:
        return
    if blows and (term := soil.density) and _belies(blows[0], term, DENSITIES, _DENSITY_TOPS):
        yield f'N60 is {blows[0]:.3g} by the tests, which are taken, but the log says "{term}".'
    if angle := layer.friction_angle:
        estimates = {"the SPT": float(correlations.friction_angle(blows[1]))} if blows else {}
        if len(read := values_of(own, "friction_angle", CONE)):
            estimates["the cone"] = correlations.cautious_mean(read)
        basis = _source(layer.derived.get("friction_angle", ""))
        for source, other in estimates.items():
            if source != basis and abs(other - angle) > _APART_DEGREES:
                yield f"φ′ is taken as {angle:g}° from {basis}, but {source} gives {other:.0f}°."
    if len(lenses := values_of(own, "undrained_strength")) and strength is None:
        yield (
            f"It is logged as {soil.kind}, yet a sample gave cu = {lenses.min():.0f} kPa, which is "
            "not used. Look for clay in it."
        )


def _source(origin: str) -> str:
    if origin.startswith(MEASURED):
        return origin.split(" of ")[1].split(",")[0]
    return "the cone" if origin.endswith("cone") else "the SPT" if origin else "the log"


def _belies(value: float, term: str, bottoms: dict[str, float], tops: dict[str, int]) -> bool:
    """Whether a value is well outside a term's range. A log's "firm to stiff" is read as firm."""
    return value < bottoms[term] / _APART or value > 2 * tops.get(term, float("inf"))


def hole_remarks(hole: Borehole, energy_ratio: float, water: float | None) -> Iterator[Notice]:
    """`water` is the depth that is proposed."""
    if not hole.layers:
        yield Notice(
            "The file has no strata for this hole, so layers were drawn between its tests.",
            code="ground_proposed",
        )
    if hole.cpt and not (hole.cpt.fs > 0).any():
        yield Notice(
            "The sounding has no sleeve friction, so its soil types are unknown. Ground over 5 MPa "
            "is taken as sand, and the rest as both sand and clay.",
            code="ground_proposed",
        )
    if hole.water_depth is None and water is not None:
        yield Notice(
            f"No water is recorded, so it is put at {water:g} m from the cone's pore pressures.",
            code="ground_proposed",
        )
    if water is None:
        yield Notice(
            "No water is recorded. Set a design water level if the site can be wet.",
            code="ground_proposed",
        )
    if any(test.status == "complete" and not test.energy_ratio for test in hole.spt):
        yield Notice(
            f"The hammer's energy is not recorded; {energy_ratio:g} % was assumed.",
            code="assumed_value",
        )
    if incomplete := sum(test.status != "complete" for test in hole.spt):
        yield Notice(
            f"Refusals and blank counts are left out of the averages: {incomplete} in this hole.",
            code="assumed_value",
        )
