"""One ground from several holes: the worst hole's strata, with every hole's tests in them."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from ...model.borehole import Borehole, Boreholes, LoggedLayer
from ...model.cases import Array, Cases, Profile, Stratum
from ...model.columns import listed
from ...model.errors import InputError
from ...model.footing import Footing
from ...model.ground import MOST_LAYERS, Ground, Remark, Source
from ...model.notices import Notice
from ...model.project import Design
from ...model.units import SI
from ..allowable import Limits, allowable_pressure
from ..curves import at_widths
from . import correlations
from .descriptions import described
from .evidence import DRIVE, Readings
from .ground import Proposal, from_evidence, propose_ground, with_ground
from .parting import Part, estimate, flatters, is_tested, parted

_TRIAL = Footing(width=2, depth=1)  # the shallowest of the pads by which holes are judged
_WIDTHS = np.array([1.0, 2.0, 4.0])  # m
_DEEPER = np.array([0.0, 0.5, 1.0, 2.0, 3.0])  # m below the highest sound base
_REACH = 6.0  # m below the trial footing's base
_DEEP_ENOUGH = 8.0  # m: a hole of this depth, or of half the deepest, may give the strata
_NEAR = 2.0  # m; a test joins a like stratum that is no further above or below it
_WEAKER = 0.8
_UNLIKE = 2.0  # the most that other holes may lift a tested value; scatter explains no more
_ASTRAY = 0.3  # m by which another hole's peat may lie deeper than the pooled ground's
_HARMLESS = ("unit_weight", "water_content", "liquid_limit", "plastic_limit", "plasticity_index")


@dataclass(frozen=True)
class SiteProposal:
    """`holes` has each hole's own proposal, and `reference` names the one that gave the strata."""

    pooled: Proposal
    holes: dict[str, Proposal]
    reference: str

    @property
    def ground(self) -> Ground:
        return self.pooled.ground

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.pooled.warnings


def propose_site(
    site: Boreholes,
    holes: Sequence[str] = (),
    energy_ratio: float = correlations.STANDARD_ENERGY,
    made_ground: bool = False,
) -> SiteProposal:
    """Ground from the named holes, or from all. The water is the highest in any of them."""
    own: dict[str, Proposal] = {}
    notices: list[str] = []
    chosen = _chosen(site, holes)
    for hole in chosen:
        try:
            own[hole.id] = propose_ground(hole, energy_ratio, made_ground)
        except InputError as error:
            if holes or len(chosen) == 1:
                raise
            notices.append(Notice(f"Left out: {error}.", code="ground_proposed"))
    if not own:
        raise InputError("", "No hole has strata, blow counts or a sounding")
    reference = _worst(own) if len(own) > 1 else next(iter(own))
    pooled = own[reference]
    if len(own) > 1:
        pooled = _pooled(reference, own, made_ground)
        notices.append(
            Notice(
                f"The strata are those of {reference}. Of the {len(own)} holes, it is the worst "
                "that goes deep enough, over pads of several widths and depths. Tests from like "
                "strata of the others are pooled with its own, and the water is the highest in "
                "any. Depths are from the top of each hole.",
                code="ground_proposed",
            )
        )
        pooled = _remarked(pooled, [*_peaty_holes(own, pooled), *_weaker_holes(own, pooled)])
    assumed = any(t.status == "complete" and not t.energy_ratio for h in chosen for t in h.spt)
    source = Source(
        holes=tuple(own),
        energy_ratio=energy_ratio if assumed else None,
        made_ground=made_ground or None,
    )
    ground = pooled.ground.changed(source=source)
    warnings = tuple(dict.fromkeys([*notices, *pooled.warnings]))
    return SiteProposal(replace(pooled, ground=ground, warnings=warnings), own, reference)


def has_ground(hole: Borehole) -> bool:
    """Whether layers can be drawn from it."""
    return bool(hole.layers or hole.spt or hole.cpt)


def _chosen(site: Boreholes, names: Sequence[str]) -> list[Borehole]:
    known = {hole.id.casefold(): hole for hole in site.holes}
    for name in names:
        if name.casefold() not in known:
            holes = listed([hole.id for hole in site.holes])
            raise InputError(f"hole {name}", f"is not in the files, which have {holes}")
    named = dict.fromkeys(name.casefold() for name in names)
    return [known[name] for name in named] or [hole for hole in site.holes if has_ground(hole)]


def hole_curves(
    design: Design, grounds: Mapping[str, Ground], widths: Array
) -> dict[str, tuple[float, Limits]]:
    """Each ground's limits against width, with the depth of the base, which stands on sound soil.

    Ground with no strength is left out. The layered rule stands in for limit analysis.
    """
    design = design.changed(methods=design.methods.by_formula(), load=None)
    curves = {}
    for name, ground in grounds.items():
        try:
            moved = with_ground(design, ground)[0]
            curves[name] = moved.need_footing().depth, allowable_pressure(at_widths(moved, widths))
        except InputError:
            continue
    return curves


def uncounted_ground(design: Design, ground: Ground) -> bool:
    """Whether peat, or a layer with no strength, lies within reach under the footing's base."""
    depth = with_ground(design, ground)[0].need_footing().depth
    return _over_peat(ground, depth) or not all(e.has_strength for e in _in_reach(ground, depth))


def _highest_base(ground: Ground) -> float:
    design = Design(ground=ground, footing=_TRIAL.changed(depth=0.0))
    moved = with_ground(design.model_copy(update={"footing": _TRIAL}), ground)[0]
    return moved.need_footing().depth


def _trials(ground: Ground, depths: Array) -> Array:
    """Allowable pressures, a row for each depth. NaN where the base has no soil with a strength."""
    profile, allowed = Profile.of(ground), np.full((len(depths), len(_WIDTHS)), np.nan)
    sound = np.array([each.has_strength for each in profile.strata])[profile.index_at(depths)]
    sound &= depths < ground.bottom - 1e-6
    if sound.any():
        design = Design(ground=ground, footing=_TRIAL.changed(depth=float(depths[sound][0])))
        depth, width = np.meshgrid(depths[sound], _WIDTHS, indexing="ij")
        cases = replace(Cases.of(design), width=width, length=width, depth=depth)
        with suppress(InputError):
            allowed[sound] = allowable_pressure(cases).q_allow
    return allowed


def _merit(ground: Ground) -> float:
    """The geometric mean of the trial pads' pressures, so that no thin layer decides it alone."""
    depth = _highest_base(ground)
    allowed = _trials(ground, depth + _DEEPER)
    if np.isnan(allowed).all():
        return np.nan
    mean = float(np.exp(np.nanmean(np.log(np.maximum(allowed, 1.0)))))
    return 0.0 if _over_peat(ground, depth) else mean


def _over_peat(ground: Ground, depth: float) -> bool:
    return any(described(each.soil or "").kind == "organic" for each in _in_reach(ground, depth))


def _in_reach(ground: Ground, depth: float) -> list[Stratum]:
    strata = Profile.of(ground).strata
    return [each for each in strata if each.base > depth + 1e-6 and each.top < depth + _REACH]


def _worst(own: Mapping[str, Proposal]) -> str:
    """Of the holes that are deep enough."""
    grounds = {name: each.ground for name, each in own.items()}
    merits = {name: _merit(ground) for name, ground in grounds.items()}
    usable = [name for name in grounds if not np.isnan(merits[name])] or list(grounds)
    enough = min(_DEEP_ENOUGH, max(grounds[name].bottom for name in usable) / 2)
    deep = [name for name in usable if grounds[name].bottom >= enough]
    return min(deep, key=merits.__getitem__)


def _alike(one: LoggedLayer, other: LoggedLayer) -> bool:
    """Loose sand learns nothing from tests in dense sand."""
    first, second = described(one.description), described(other.description)
    same_soil = (first.kind, one.made_ground) == (second.kind, other.made_ground)
    return same_soil and (first.term == second.term or None in (first.term, second.term))


def _offered(home: Proposal, other: Proposal) -> list[list[Readings]]:
    """Another hole's tests, by the nearest like stratum of the home hole."""
    offered: list[list[Readings]] = [[] for _ in home.logged]
    for layer, readings in zip(other.logged, other.evidence, strict=True):
        like = [n for n, each in enumerate(home.logged) if _alike(each, layer)]
        edges = np.array([(home.logged[n].top, home.logged[n].base) for n in like])
        for each in readings if like else ():
            away = np.maximum(edges[:, :1] - each.depth, each.depth - edges[:, 1:])
            for place, index in enumerate(like):
                if (near := (away.argmin(axis=0) == place) & (away[place] <= _NEAR)).any():
                    offered[index].append(each.where(near))
    return offered


def _joined(part: Part, offers: Mapping[str, list[Readings]]) -> tuple[list[Readings], list[str]]:
    """A layer's tests with those of other holes, and the holes that are too strong to be alike."""
    layer, own = part
    alone, joined, refused = estimate(layer, own) if is_tested(own) else {}, list(own), []
    for name, offered in offers.items():
        if offered and alone and flatters(estimate(layer, [*joined, *offered]), alone, _UNLIKE):
            refused.append(name)
            offered = [each for each in offered if each.key in _HARMLESS]
        joined += offered
    return joined, refused


def _pooled(reference: str, own: Mapping[str, Proposal], made_ground: bool) -> Proposal:
    home = own[reference]
    offers = {name: _offered(home, other) for name, other in own.items() if name != reference}
    parts: list[Part] = []
    doubts = []
    for index, (layer, tests) in enumerate(zip(home.logged, home.evidence, strict=True)):
        joined, refused = _joined((layer, tests), {name: o[index] for name, o in offers.items()})
        # A layer with tests of its own is parted already.
        fits = len(parts) + len(home.logged) < MOST_LAYERS // 2
        whole: list[Part] = [(layer, joined)]
        parts += parted(whole, made_ground) if fits and not is_tested(tests) else whole
        if refused and (made_ground or not layer.made_ground):
            message = (
                f"From {layer.top:g} to {layer.base:g} m the tests of {listed(refused)} give far "
                f"more than those of {reference}, and are left out."
            )
            doubts.append(
                Remark(code="evidence_disagrees", message=message, top=layer.top, base=layer.base)
            )
    logged, evidence = zip(*parts, strict=True)
    levels = [each.ground.water_depth for each in own.values()]
    water = min((level for level in levels if level is not None), default=None)
    ground, remarks = from_evidence(reference, water, logged, evidence, made_ground)
    about_holes = [
        text
        for text in home.warnings
        if not text.startswith("Layer") and (water is None or not text.startswith("No water"))
    ]
    profile = Profile.of(ground)
    counts = tuple(
        replace(each, layer=int(profile.index_at(each.test.depth + DRIVE / 2)))
        if each.layer >= 0
        else each
        for each in home.tests
    )
    pooled = Proposal(ground, logged, counts, (*remarks, *about_holes), evidence, home.cone)
    return _remarked(pooled, doubts)


def _remarked(proposal: Proposal, remarks: Sequence[Remark]) -> Proposal:
    """With more remarks, both kept in its ground and among its warnings."""
    ground = proposal.ground.changed(remarks=[*remarks, *(proposal.ground.remarks or ())] or None)
    notices = (Notice(each.message, code=each.code) for each in remarks)
    return replace(proposal, ground=ground, warnings=(*notices, *proposal.warnings))


def _peat(ground: Ground) -> list[tuple[float, float]]:
    """The tops and bases of peat below the shallowest trial base."""
    return [
        (round(float(each.top), 6), round(float(each.base), 6))
        for each in Profile.of(ground).strata
        if described(each.soil or "").kind == "organic" and each.base > _TRIAL.depth + 1e-6
    ]


def _peaty_holes(own: Mapping[str, Proposal], pooled: Proposal) -> Iterator[Remark]:
    """At any depth, since a wide footing reaches far."""
    known = _peat(pooled.ground)
    lacking = {
        name: beds
        for name, each in own.items()
        if (
            beds := [
                (top, base)
                for top, base in _peat(each.ground)
                if not any(
                    upper - _NEAR <= top and base <= lower + _ASTRAY for upper, lower in known
                )
            ]
        )
    }
    if lacking:
        depths = np.concatenate(list(lacking.values()))
        top, base = float(depths.min()), float(depths.max())
        message = (
            f"Peat or organic soil lies between {top:g} and {base:g} m in {listed(list(lacking))}, "
            "where the pooled ground has none. Design that part of the site on its own hole."
        )
        yield Remark(code="organic_ground", message=message, top=top, base=base)


def _weaker_holes(own: Mapping[str, Proposal], pooled: Proposal) -> Iterator[Remark]:
    """Each hole against the pooled ground, under the same pads at the same depths."""
    depths = _highest_base(pooled.ground) + _DEEPER
    allowed, weaker, unsound = _trials(pooled.ground, depths), [], []
    for name, each in own.items():
        alone = _trials(each.ground, depths)
        if (np.isnan(alone) & np.isfinite(allowed))[depths < each.ground.bottom - 1e-6].any():
            unsound.append(name)
        shares = np.nan_to_num(alone / np.maximum(allowed, 1e-9), nan=1.0)
        at = np.unravel_index(shares.argmin(), shares.shape)
        if shares[at] < _WEAKER and allowed[at] > 1:
            weaker.append((shares[at], name, alone[at], allowed[at], depths[at[0]], _WIDTHS[at[1]]))
    if weaker:
        weaker.sort()
        _, name, least, whole, depth, width = weaker[0]
        others = (
            f" Less is allowed on {listed([e[1] for e in weaker[1:]])} too." if weaker[1:] else ""
        )
        message = (
            f"On {name} alone a {width:g} m pad at {depth:.3g} m is allowed "
            f"{SI.text(least, 'pressure', 2)}, against {SI.text(whole, 'pressure', 2)} on the "
            f"pooled ground.{others} Unless that is only scatter, design that part of the site on "
            "its own hole."
        )
        yield Remark(code="weaker_hole", message=message)
    if unsound:
        message = (
            f"Between {depths[0]:.3g} and {depths[-1]:.3g} m, made ground or soil with no known "
            f"strength lies in {listed(unsound)} where the pooled ground has a strength."
        )
        yield Remark(code="weaker_hole", message=message)
