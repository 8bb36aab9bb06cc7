"""From a borehole's log to ground that can be designed on, with each derived value marked."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from typing import Any, TypeVar

import numpy as np

from ...model.borehole import Borehole, LoggedLayer, SptTest, is_made_ground
from ...model.cases import Profile
from ...model.columns import listed
from ...model.errors import InputError
from ...model.footing import Footing
from ...model.ground import MOST_LAYERS, Ground, Layer
from ...model.notices import Notice
from ...model.project import Design
from ...settlement.hough import hough_index
from . import correlations
from .descriptions import CONSISTENCIES, DENSITIES, Described, described

AnyDesign = TypeVar("AnyDesign", bound=Design)
_Proposals = dict[str, tuple[float, str]]  # by the key of `Layer`: a value and its origin

_DRIVE = 0.45  # m; a test belongs to the layer at the middle of its drive
_REFUSAL_BLOWS = 50.0
# Moist and saturated, kN/m3.
_UNIT_WEIGHTS = {
    "gravel": (18.0, 20.0),
    "sand": (17.0, 19.0),
    "silt": (17.0, 19.0),
    "clay": (18.0, 18.0),
    "organic": (13.0, 13.0),
    "rock": (19.0, 20.0),
    "other": (17.0, 19.0),
}
_UNDESCRIBED_DENSITY = {"gravel": "medium dense", "sand": "loose"}
_STRENGTHS = {"friction_angle", "undrained_strength"}
_STIFFNESSES = {"modulus", "compression_index", "hough_index"}


@dataclass(frozen=True)
class CorrectedTest:
    """A test in the layer at an index. A blank or a refusal has no corrected count."""

    test: SptTest
    layer: int
    effective_stress: float
    overburden_factor: float
    n60: float | None

    @property
    def n1_60(self) -> float | None:
        return None if self.n60 is None else self.n60 * self.overburden_factor


@dataclass(frozen=True)
class Proposal:
    """The ground that a hole suggests. `logged` matches `ground.layers` one for one."""

    ground: Ground
    logged: tuple[LoggedLayer, ...]
    tests: tuple[CorrectedTest, ...]
    warnings: tuple[str, ...]


def propose_ground(
    hole: Borehole, energy_ratio: float = correlations.STANDARD_ENERGY, made_ground: bool = False
) -> Proposal:
    """Keep the values that the log gives, and propose the rest.

    `energy_ratio`, in per cent, is for tests that record none. Made ground is given a strength and
    a stiffness only if `made_ground` is true.
    """
    logged = _continuous(hole)
    soils = [described(layer.description) for layer in logged]
    weights = [_weights(layer, soil) for layer, soil in zip(logged, soils, strict=True)]
    profile = Profile.of(_ground(hole, logged, weights))
    tests = tuple(_corrected(test, profile, energy_ratio) for test in hole.spt)
    proposals = []
    for index, (layer, soil, stratum) in enumerate(zip(logged, soils, profile.strata, strict=True)):
        withheld = soil.kind == "organic" or (layer.made_ground and not made_ground)
        stress = float(profile.effective_stress((stratum.top + stratum.base) / 2))
        own = [test for test in tests if test.layer == index]
        proposals.append(weights[index] | ({} if withheld else _propose(layer, soil, own, stress)))
    ground = _ground(hole, logged, proposals)
    warnings = (*_layer_warnings(ground, soils), *_hole_warnings(hole, energy_ratio))
    return Proposal(ground, tuple(logged), tests, warnings)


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


def _continuous(hole: Borehole) -> list[LoggedLayer]:
    """Layers from the surface with no gap or overlap."""
    layers: list[LoggedLayer] = []
    for layer in hole.layers or _from_tests(hole):
        reached = layers[-1].base if layers else 0.0
        if layer.top > reached + 1e-6:
            layers.append(LoggedLayer(reached, layer.top, "Not logged"))
        if layer.base > reached + 1e-6:
            layers.append(replace(layer, top=layers[-1].base if layers else 0.0))
    if not 0 < len(layers) <= MOST_LAYERS:
        cause = f"gives {len(layers)} layers; from 1 to {MOST_LAYERS} are needed"
        raise InputError(f"hole {hole.id}", cause)
    return layers


def _from_tests(hole: Borehole) -> list[LoggedLayer]:
    """With no strata logged: a layer for each run of one description, or else for each test."""
    runs = [list(run) for _, run in groupby(hole.spt, lambda test: test.description or test.depth)]
    if not runs:
        return []
    between = [(upper[-1].depth + _DRIVE + lower[0].depth) / 2 for upper, lower in pairwise(runs)]
    extents = pairwise([0.0, *between, runs[-1][-1].depth + _DRIVE])
    names = [run[0].description for run in runs]
    return [
        LoggedLayer(top, base, name, is_made_ground(name))
        for (top, base), name in zip(extents, names, strict=True)
    ]


def _weights(layer: LoggedLayer, soil: Described) -> _Proposals:
    if "unit_weight" in layer.values:
        return {}
    moist, saturated = _UNIT_WEIGHTS["other" if layer.made_ground else soil.kind]
    origin = "Presumed for the soil type"
    moist = min(moist, layer.values.get("saturated_unit_weight", moist))
    return {"unit_weight": (moist, origin), "saturated_unit_weight": (saturated, origin)}


def _ground(hole: Borehole, logged: list[LoggedLayer], proposals: list[_Proposals]) -> Ground:
    layers = []
    for layer, proposed in zip(logged, proposals, strict=True):
        kept = {key: pair for key, pair in proposed.items() if key not in layer.values}
        data: dict[str, Any] = {key: float(f"{value:.3g}") for key, (value, _) in kept.items()}
        data |= {
            "name": _short_name(layer),
            "thickness": round(layer.base - layer.top, 6),
            "made_ground": layer.made_ground,
            "derived": {key: origin for key, (_, origin) in kept.items()},
        }
        layers.append(data | _measured(layer))
    try:
        return Ground.parse({"water_depth": hole.water_depth, "layers": layers})
    except InputError as error:
        raise InputError(f"hole {hole.id}, {error.field}", error.cause) from None


def _measured(layer: LoggedLayer) -> dict[str, float]:
    """Tables often hold a zero for a parameter that the soil does not have."""
    zero_is_real = ("cohesion", "poisson_ratio", "friction_angle", "recompression_index")
    values = {key: value for key, value in layer.values.items() if value or key in zero_is_real}
    if values.get("friction_angle") == 0 and not values.get("cohesion"):
        del values["friction_angle"]
    return values


def _short_name(layer: LoggedLayer) -> str:
    """The description if it is short, or else its terms and the words in capitals."""
    text = layer.description
    if len(text) <= 40:
        return text
    soil = described(text)
    term = soil.consistency if soil.cohesive else soil.density
    if layer.made_ground:
        return "Made ground"
    if soil.kind in ("rock", "other", "organic"):
        return f"{text[:39].rsplit(' ', 1)[0]}…"
    return f"{term or ''} {soil.kind} from {layer.top:g} m".strip().capitalize()


def _corrected(test: SptTest, profile: Profile, energy_ratio: float) -> CorrectedTest:
    depth = test.depth + _DRIVE / 2
    stress = float(profile.effective_stress(depth))
    n60 = None
    if test.status == "complete" and test.n is not None:
        n60 = float(correlations.energy_corrected(test.n, test.energy_ratio or energy_ratio))
    # A test below the last layer says nothing of that layer.
    layer = int(profile.index_at(depth)) if test.depth <= profile.strata[-1].base + 1e-6 else -1
    return CorrectedTest(test, layer, stress, float(correlations.overburden_factor(stress)), n60)


def _blows(
    soil: Described, tests: list[CorrectedTest], stress: float
) -> tuple[float, float, str] | None:
    """The layer's N60 and N1,60, and where they come from."""
    counted = np.array([(t.n60, t.n1_60) for t in tests if t.n60 is not None], dtype=float)
    if len(counted):
        n60, n1_60 = (correlations.cautious_mean(column) for column in counted.T)
        return n60, n1_60, f"{len(counted)} SPT"
    if soil.density and not soil.cohesive:
        blows, origin = DENSITIES[soil.density], f'description "{soil.density}" (BS 5930)'
    elif soil.consistency and soil.cohesive:
        return None
    elif any(test.test.status == "refusal" for test in tests):
        blows, origin = _REFUSAL_BLOWS, "refusals, taken as 50"
    elif soil.kind in _UNDESCRIBED_DENSITY:
        term = _UNDESCRIBED_DENSITY[soil.kind]
        blows, origin = DENSITIES[term], f"no test: presumed barely {term}"
    else:
        return None
    return blows, blows * min(float(correlations.overburden_factor(stress)), 1.0), origin


def _propose(
    layer: LoggedLayer, soil: Described, tests: list[CorrectedTest], stress: float
) -> _Proposals:
    """A soil of unknown type is treated as both sand and clay, so that the worse governs."""
    blows = _blows(soil, tests, stress)
    options = [
        *([] if soil.cohesive or not blows else [_as_sand(soil, *blows)]),
        *([] if soil.granular else [_as_clay(layer, soil, blows)]),
    ]
    # The softer option comes last and stands, but weak rock does not compress as soft clay does.
    options.sort(key=lambda each: each.get("modulus", (0, ""))[0], reverse=True)
    proposed: _Proposals = {}
    for option in options:
        proposed |= option
    if soil.kind == "rock" and blows:
        proposed["modulus"] = _as_sand(soil, *blows)["modulus"]
    given = _measured(layer).keys()
    # A measured strength or stiffness is not set against a correlation for the same thing.
    settled = (_STRENGTHS if given & _STRENGTHS else set()) | (
        {*_STIFFNESSES, "poisson_ratio", "spt_n"} if given & _STIFFNESSES else set()
    )
    return {key: pair for key, pair in proposed.items() if key not in settled}


def _as_sand(soil: Described, n60: float, n1_60: float, origin: str) -> _Proposals:
    angle = float(correlations.friction_angle(n1_60))
    fines = soil.has_fines or soil.kind not in ("sand", "gravel")
    curve = {
        "gravel": "well-graded silty sand and gravel",
        "sand": "well-graded silty sand" if fines else "clean well-graded sand",
    }.get(soil.kind, "inorganic silt")
    return {
        "friction_angle": (
            angle if soil.kind in ("sand", "gravel") else min(angle, 32.0),
            f"Peck, Hanson and Thornburn (Wolff, 1989), N1,60 = {n1_60:.3g} from {origin}",
        ),
        "modulus": (
            float(correlations.sand_modulus(max(n60, 0.5), fines)),
            f"Kulhawy and Mayne (1990), N60 = {n60:.3g} from {origin}",
        ),
        "poisson_ratio": (0.3, "Presumed, drained"),
        "spt_n": (n1_60, f"N1,60 (Liao and Whitman, 1986) from {origin}"),
        "hough_index": (float(hough_index(n1_60, curve)), f"Hough's curve for {curve}"),
    }


def _as_clay(
    layer: LoggedLayer, soil: Described, blows: tuple[float, float, str] | None
) -> _Proposals:
    if measured := layer.values.get("undrained_strength"):
        strength, origin = measured, "the log"
    elif blows:
        strength = float(correlations.undrained_strength(max(blows[0], 0.5)))
        origin = f"Stroud (1974), N60 = {blows[0]:.3g} from {blows[2]}"
    elif soil.consistency and soil.cohesive:
        strength = CONSISTENCIES[soil.consistency]
        origin = f'Low end of the description "{soil.consistency}" (BS 5930)'
    else:
        return {}
    ratio, source = correlations.clay_stiffness_ratio(strength)
    return {
        "undrained_strength": (strength, origin),
        "modulus": (ratio * strength, f"Long-term E = {ratio:g} cu, {source}"),
        "poisson_ratio": (0.2, "Presumed, drained"),
    }


def _layer_warnings(ground: Ground, soils: list[Described]) -> Iterator[str]:
    def untested(layer: Layer) -> bool:
        origins = [origin for key, origin in layer.derived.items() if key in _STRENGTHS]
        return any(not origin.endswith("SPT") for origin in origins)

    flagged: dict[str, list[str]] = {}
    for number, (layer, soil) in enumerate(zip(ground.layers, soils, strict=True), 1):
        bare = layer.friction_angle is None and layer.undrained_strength is None
        correlated = bool(_STRENGTHS & layer.derived.keys())
        soft = "modulus" in layer.derived and (layer.undrained_strength or 40) < 40
        findings = {
            "Made ground, which is variable and no place to found": layer.made_ground,
            "Peat or organic soil, which settles greatly; found below it": soil.kind == "organic",
            "No strength could be proposed": bare and not layer.made_ground,
            "No complete SPT, so the values are presumed; confirm them by tests": untested(layer),
            "Rock or soil of unknown type, given the strength of both a silt and a clay": (
                soil.kind in ("rock", "other") and correlated
            ),
            "Soft clay, whose settlement needs an oedometer test": soft and soil.cohesive,
        }
        for finding in (finding for finding, holds in findings.items() if holds):
            flagged.setdefault(finding, []).append(str(number))
    for finding, numbers in flagged.items():
        layers = f"Layer{'s' * (len(numbers) > 1)} {listed(numbers)}"
        yield Notice(f"{layers}: {finding[0].lower()}{finding[1:]}.", code="ground_proposed")


def _hole_warnings(hole: Borehole, energy_ratio: float) -> Iterator[str]:
    if not hole.layers:
        yield Notice(
            "The file has no strata for this hole, so layers were drawn between its tests.",
            code="ground_proposed",
        )
    if hole.water_depth is None:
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
