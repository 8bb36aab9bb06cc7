"""A logged stratum is parted where one set of values would flatter some of it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ...model.borehole import LoggedLayer
from ...model.cases import Array
from ...model.ground import MOST_LAYERS
from . import correlations
from .descriptions import Described, described
from .evidence import CONE, DRIVE, SPT, Readings, between, located
from .parameters import Proposals, parameters
from .steps import binned, changes

Part = tuple[LoggedLayer, Sequence[Readings]]

APART = 1.5  # two values disagree beyond this ratio
_THINNEST = 0.15  # m, of a part
_SLICE = 0.2  # m of a sounding that counts as one test
_CONE_STRICTNESS = 1.35  # its slices stray together, as separate tests do not
_CONE_ENTRY = 0.3  # m; above this a cone reads low in any soil
# How far in m a test speaks against a lesser kind, and how much weaker that must be to prevail.
_AGAINST_TESTS = ((2.0, APART), (1.0, 3.0))
_CONE_REACH, _REFUSAL_REACH = 0.3, 1.5  # m
_UPWARD_REACH = 3.0  # m into untested ground, or a third of the test's depth if that is more
_LEAST_UNTESTED = 1.0  # m
_COMPARED = ("undrained_strength", "friction_angle", "modulus")
# Each kind of test that can set a layer's values, and the values that it sets.
_RULING = (
    ("undrained_strength", None, ("undrained_strength",)),
    ("friction_angle", None, ("friction_angle",)),
    ("uniaxial_strength", None, ("undrained_strength",)),
    ("volume_compressibility", None, ("modulus",)),
    ("cone_resistance", CONE, _COMPARED),
    ("spt_n60", SPT, _COMPARED),
    ("refusal", SPT, _COMPARED),
)


def parted(strata: Sequence[Part], made_ground: bool) -> list[Part]:
    """Where that would make too many layers, only the clearest changes count."""
    for strictness in (1.0, 1.5, 2.5, 4.0):
        parts = [part for each in strata for part in _stratum(*each, made_ground, strictness)]
        if len(parts) <= MOST_LAYERS:
            return parts
    return list(strata)


def estimate(layer: LoggedLayer, own: Sequence[Readings]) -> Proposals:
    """A layer's values at one stress, for setting one body of evidence against another."""
    return parameters(layer, described(layer.description), own, correlations.ATMOSPHERE)


def flatters(
    high: Proposals, low: Proposals, ratio: float = APART, keys: Sequence[str] = _COMPARED
) -> bool:
    """Whether a value is over a ratio above the other's. 3° count as 1.5, as they do in Nγ."""
    # A clay's modulus that is a multiple of its cu says nothing more, and leaps between classes.
    multiples = all(" cu" in each["modulus"].origin for each in (high, low) if "modulus" in each)
    # Nor is an undrained modulus beside Cc to be set against a long-term one.
    skipped = {"modulus"} if multiples or "compression_index" in high else set()

    def excess(key: str) -> float:
        one, other = high[key].value, low[key].value
        return float(APART ** ((one - other) / 3) if key == "friction_angle" else one / other)

    return any(excess(key) > ratio for key in high.keys() & low.keys() & set(keys) - skipped)


def _stratum(
    layer: LoggedLayer, own: Sequence[Readings], made_ground: bool, strictness: float
) -> Iterator[Part]:
    soil = described(layer.description)
    withheld = soil.kind == "organic" or soil.void or (layer.made_ground and not made_ground)
    if withheld or layer.values or _counted_as_a_whole(layer, own):
        yield layer, own
        return
    plasticity = [each for each in own if each.key == "plasticity_index"]
    for part, its in _parts(layer, soil, own, strictness):
        # A vane's correction must not be lost with the sample that went to another part.
        yield part, its if any(e.key == "plasticity_index" for e in its) else [*its, *plasticity]


def _counted_as_a_whole(layer: LoggedLayer, own: Sequence[Readings]) -> bool:
    """A table of layers gives each one count, which is put at its middle."""
    depths = np.unique(np.concatenate([np.zeros(0), *(each.depth for each in own)]))
    middle = (layer.top + layer.base) / 2
    counted = len(depths) == 1 and all(each.source == SPT for each in own)
    return counted and bool(np.isclose(depths[0] - middle, (0, DRIVE / 2), atol=1e-6).any())


def _parts(
    layer: LoggedLayer, soil: Described, own: Sequence[Readings], strictness: float
) -> Iterator[Part]:
    steps = (changes(depth, value, strictness * more) for depth, value, more in _series(soil, own))
    for search in (steps, _unspoken_for(layer, own)):
        for found in search:
            edges = [layer.top]
            for cut in (round(each, 2) for each in found):
                if edges[-1] + _THINNEST <= cut <= layer.base - _THINNEST:
                    edges.append(cut)
            if len(edges) > 1:
                for top, base in pairwise([*edges, layer.base]):
                    part = replace(layer, top=top, base=base)
                    yield from _parts(part, soil, _within(layer, own, top, base), strictness)
                return
    yield layer, own


def _within(layer: LoggedLayer, own: Sequence[Readings], top: float, base: float) -> list[Readings]:
    """Another hole's tests may lie beyond the layer, and go with the part at that end."""
    return between(own, top if top > layer.top else -np.inf, base if base < layer.base else np.inf)


def _series(soil: Described, own: Sequence[Readings]) -> Iterator[tuple[Array, Array, float]]:
    """Each kind of test by itself, as kinds differ in uniform ground, and its strictness."""
    depth, resistance = located(own, "cone_resistance", CONE)
    if (embedded := depth > _CONE_ENTRY).any():
        slices = binned(depth[embedded], np.maximum(resistance[embedded], 100.0), _SLICE)
        yield *slices, _CONE_STRICTNESS
    if soil.kind not in ("sand", "gravel"):
        depth, strength = located(own, "undrained_strength")
        yield depth, np.maximum(strength, 5.0), 1.0
    depth, blows = located(own, "spt_n60", SPT)
    yield depth, np.clip(blows, 2.0, correlations.MOST_BLOWS), 1.0


def _unspoken_for(layer: LoggedLayer, own: Sequence[Readings]) -> Iterator[tuple[float, float]]:
    """Stretches far from the tests that set the values, where the rest of the evidence is weaker.

    Ground mostly gains strength with depth, so a test is carried down until another belies it.
    """
    whole = estimate(layer, own) if own else {}
    for key, source, keys in _RULING:
        depth = np.sort(located(own, key, source)[0])
        if not len(depth) or not whole:
            continue
        upward = max(_UPWARD_REACH, depth[0] / 3)
        for reach, ratio in ((_CONE_REACH, APART),) if source == CONE else _AGAINST_TESTS:
            for top, base in _gaps(layer, depth, reach, _THINNEST):
                there = _within(layer, own, top, base)
                if is_tested(there) and flatters(whole, estimate(layer, there), ratio, keys):
                    yield top, base
        untested = _gaps(layer, depth[:1], upward, _LEAST_UNTESTED)[:1]
        untested = [gap for gap in untested if gap[0] < depth[0]]
        if key == "refusal":
            untested = _gaps(layer, depth, _REFUSAL_REACH, _LEAST_UNTESTED)
        for top, base in untested:
            there = _within(layer, own, top, base)
            rest = estimate(layer, there)
            bare = not rest.keys() & {"undrained_strength", "friction_angle"}
            if (bare or flatters(whole, rest, APART, keys)) and (
                key != "refusal" or not is_tested(own)
            ):
                yield top, base


def is_tested(own: Sequence[Readings]) -> bool:
    """Whether any test gives a strength."""
    keys = ("spt_n60", "undrained_strength", "friction_angle", "uniaxial_strength")
    return any(each.key in keys for each in own)


def _gaps(
    layer: LoggedLayer, depth: Array, reach: float, least: float
) -> list[tuple[float, float]]:
    """The stretches of a layer that are beyond the reach of tests at sorted depths."""
    tops = np.maximum(np.append(layer.top, depth + reach), layer.top)
    bases = np.minimum(np.append(depth - reach, layer.base), layer.base)
    wide = bases - tops >= least
    return list(zip(tops[wide].tolist(), bases[wide].tolist(), strict=True))
