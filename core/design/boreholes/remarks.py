"""What the reader of a proposed ground must be told."""

from collections.abc import Iterator, Sequence

from ...model.borehole import Borehole, LoggedLayer
from ...model.columns import listed
from ...model.ground import Ground, Layer, RemarkCode
from ...model.notices import Notice
from ...settlement.selection import CONE_PER_BLOW
from . import correlations
from .descriptions import CONSISTENCIES, DENSITIES, Described, Inclusion, described, terms_in
from .evidence import CONE, SPT, Readings, located, values_of
from .parameters import MEASURED, STRENGTHS, blow_counts, clay_strengths
from .parting import APART
from .strata import Retyped

_APART_DEGREES = 5.0  # two angles disagree beyond this
_LOW_TEST = 0.55  # of a layer's value, among up to ten tests; the least of more is lower by chance
_INCLUSIONS: dict[Inclusion, tuple[RemarkCode, str]] = {
    "peat beds": ("organic_ground", "beds of peat"),
    "peat": ("evidence_disagrees", "some peat"),
    "a void": ("layer_without_strength", "a void or workings"),
    "voids": ("evidence_disagrees", "voids"),
    "soft soil": ("evidence_disagrees", "soft soil"),
}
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


def doubts(
    log: LoggedLayer, layer: Layer, own: Sequence[Readings]
) -> Iterator[tuple[RemarkCode, str]]:
    """What the layer's values leave out, and where evidence that was outranked says otherwise."""
    soil = described(log.description)
    if soil.holds:
        code, held = _INCLUSIONS[soil.holds]
        yield code, f"the log tells of {held} in it, which its values may not allow for."
    texts = [*_disagreeing(layer, log.description, own), *_low_tests(layer, own)]
    if isinstance(log, Retyped) and log.logged_as != "other":
        found = log.description.lower().removesuffix(" by the cone")
        texts.insert(
            0, f"It is logged as {log.logged_as}, but the cone finds {found}, which is taken."
        )
    for text in texts:
        yield "evidence_disagrees", f"the evidence disagrees. {text}"


def _low_tests(layer: Layer, own: Sequence[Readings]) -> Iterator[str]:
    """A test that is far under the value in use, yet not clearly enough to be a layer."""
    blows = layer.spt_n60 or (layer.undrained_strength or 0) / correlations.STROUD
    counted = any(layer.derived.get(key, "").endswith("SPT") for key in STRENGTHS)
    for key, source, taken, name in (
        ("spt_n60", SPT, min(blows, correlations.MOST_BLOWS) * counted, "N60 = {:.0f}"),
        ("undrained_strength", None, layer.undrained_strength or 0, "cu = {:.0f} kPa"),
    ):
        depth, value = located(own, key, source)
        low = _LOW_TEST * taken * (10 / max(len(value), 10)) ** 0.2
        if len(value) and max(value.min(), 2.0) < low:
            yield (
                f"A test at {depth[value.argmin()]:.1f} m gave {name.format(value.min())}, against "
                f"{name.format(taken)} in use. It is taken as scatter."
            )


def _disagreeing(layer: Layer, log: str, own: Sequence[Readings]) -> Iterator[str]:
    soil = described(log)
    counted = len(values_of(own, "spt_n60", SPT)) > 0
    blows = blow_counts(soil, own, correlations.ATMOSPHERE) if counted else None
    strength, origin = layer.undrained_strength, layer.derived.get("undrained_strength", "")
    if strength and soil.cohesive and "description" not in origin:
        basis = _source(origin)
        others = [
            f"{_source(each.origin)} gives {each.value:.0f} kPa"
            for each in clay_strengths(soil, own, blows)
            if "description" not in each.origin and not 1 / APART < each.value / strength < APART
        ]
        if (term := soil.consistency) and _belies(strength, log, CONSISTENCIES, _CONSISTENCY_TOPS):
            others.append(f'the log says "{term}"')
        if others:
            yield f"cu is taken as {strength:g} kPa from {basis}, but {' and '.join(others)}."
    if not soil.granular:
        return
    if blows and (resistance := layer.cone_resistance):
        least, most = (blows[0] * each for each in CONE_PER_BLOW)
        if resistance < least or (resistance > most and blows[0] < correlations.MOST_BLOWS):
            yield (
                f"qc is taken as {resistance:.0f} kPa from the cone, but the SPT gives N60 = "
                f"{blows[0]:.3g}, which goes with {least:.0f} to {most:.0f} kPa."
            )
    if blows and (term := soil.density) and _belies(blows[0], log, DENSITIES, _DENSITY_TOPS):
        yield f'N60 is {blows[0]:.3g} by the tests, but the log says "{term}".'
    if angle := layer.friction_angle:
        estimates = {"the SPT": float(correlations.friction_angle(blows[1]))} if blows else {}
        if len(read := values_of(own, "friction_angle", CONE)):
            estimates["the cone"] = correlations.cautious_mean(read)
        basis = _source(layer.derived.get("friction_angle", ""))
        if soil.density in ("very loose", "loose") and not estimates:
            loosest = correlations.friction_angle(_DENSITY_TOPS[soil.density])
            estimates[f'the log\'s "{soil.density}"'] = float(loosest)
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


def _belies(value: float, log: str, bottoms: dict[str, float], tops: dict[str, int]) -> bool:
    """Whether a value is well outside the range of a description's terms."""
    terms = terms_in(log, bottoms)
    return value < bottoms[terms[0]] / APART or value > 2 * tops.get(terms[-1], float("inf"))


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
