"""One ground from several holes: the worst hole's strata, with every hole's tests in them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...model.borehole import Borehole, Boreholes, LoggedLayer
from ...model.cases import Array, Profile, Stratum
from ...model.columns import listed
from ...model.errors import InputError
from ...model.footing import Footing
from ...model.ground import Ground
from ...model.notices import Notice
from ...model.project import Design
from ...model.units import SI
from ..allowable import Limits, allowable_pressure
from ..curves import at_widths
from . import correlations
from .descriptions import described
from .evidence import Readings
from .ground import Proposal, from_evidence, propose_ground, with_ground

_TRIAL = Footing(width=2, depth=1)  # by which holes are ranked
_REACH = 6.0  # m below the trial footing's base
_DEEP_ENOUGH = 8.0  # m: a hole of this depth, or of half the deepest, may give the strata
_NEAR = 2.0  # m; a test joins a like stratum that is no further above or below it
_WEAKER = 0.8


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
        notices += _pooling_notices(reference, own, pooled)
    ground = pooled.ground.changed(source={"holes": list(own)})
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


def _trials(grounds: Mapping[str, Ground]) -> dict[str, tuple[float, float]]:
    """The trial footing's depth and allowable pressure; nothing is allowed over peat."""
    design = Design(ground=next(iter(grounds.values())), footing=_TRIAL.changed(depth=0.0))
    curves = hole_curves(design.model_copy(update={"footing": _TRIAL}), grounds, np.array([2.0]))
    return {
        name: (depth, 0.0 if _over_peat(grounds[name], depth) else float(limits.q_allow[0]))
        for name, (depth, limits) in curves.items()
    }


def _over_peat(ground: Ground, depth: float) -> bool:
    return any(described(each.soil or "").kind == "organic" for each in _in_reach(ground, depth))


def _in_reach(ground: Ground, depth: float) -> list[Stratum]:
    strata = Profile.of(ground).strata
    return [each for each in strata if each.base > depth + 1e-6 and each.top < depth + _REACH]


def _worst(own: Mapping[str, Proposal]) -> str:
    """Of the holes that are deep enough."""
    grounds = {name: each.ground for name, each in own.items()}
    trials = _trials(grounds)
    usable = [name for name in grounds if name in trials] or list(grounds)
    enough = min(_DEEP_ENOUGH, max(grounds[name].bottom for name in usable) / 2)
    deep = [name for name in usable if grounds[name].bottom >= enough]
    return min(deep, key=lambda name: trials.get(name, (0.0, 0.0))[1])


def _alike(one: LoggedLayer, other: LoggedLayer) -> bool:
    """Loose sand learns nothing from tests in dense sand."""
    first, second = described(one.description), described(other.description)
    same_soil = (first.kind, one.made_ground) == (second.kind, other.made_ground)
    return same_soil and (first.term == second.term or None in (first.term, second.term))


def _pooled(reference: str, own: Mapping[str, Proposal], made_ground: bool) -> Proposal:
    home = own[reference]
    evidence: list[list[Readings]] = [list(each) for each in home.evidence]
    for name, other in own.items():
        for layer, readings in zip(other.logged, other.evidence, strict=True):
            like = [
                n for n, each in enumerate(home.logged) if name != reference and _alike(each, layer)
            ]
            edges = np.array([(home.logged[n].top, home.logged[n].base) for n in like])
            for each in readings if like else ():
                away = np.maximum(edges[:, :1] - each.depth, each.depth - edges[:, 1:])
                for place, index in enumerate(like):
                    if (near := (away.argmin(axis=0) == place) & (away[place] <= _NEAR)).any():
                        evidence[index].append(each.where(near))
    levels = [each.ground.water_depth for each in own.values()]
    water = min((level for level in levels if level is not None), default=None)
    ground, remarks = from_evidence(reference, water, home.logged, evidence, made_ground)
    about_holes = [
        text
        for text in home.warnings
        if not text.startswith("Layer") and (water is None or not text.startswith("No water"))
    ]
    return replace(home, ground=ground, warnings=(*remarks, *about_holes), evidence=tuple(evidence))


def _pooling_notices(
    reference: str, own: Mapping[str, Proposal], pooled: Proposal
) -> Iterator[Notice]:
    yield Notice(
        f"The strata are those of {reference}, the worst of the {len(own)} holes that goes deep "
        "enough. Tests from like strata of the others are pooled with its own, and the water is "
        "the highest in any. Depths are from the top of each hole.",
        code="ground_proposed",
    )
    trials = _trials({name: each.ground for name, each in own.items()} | {"": pooled.ground})
    allowed = trials.pop("", (0.0, 0.0))[1]
    peaty = [name for name, (depth, _) in trials.items() if _over_peat(own[name].ground, depth)]
    if peaty and reference not in peaty:
        yield Notice(
            f"Peat or organic soil lies under the footing in {listed(peaty)}, and the pooled "
            "ground has none. Design that part of the site on its own hole.",
            code="organic_ground",
        )
    weaker = sorted((q, name) for name, (_, q) in trials.items() if name not in peaty)
    if weaker := [(q, name) for q, name in weaker if q < _WEAKER * allowed]:
        least, whole = (SI.text(q, "pressure", 2) for q in (weaker[0][0], allowed))
        yield Notice(
            f"On {listed([name for _, name in weaker])} alone a 2 m pad is allowed as little as "
            f"{least}, against {whole} on the pooled ground. Unless its tests are only scatter, "
            "design that part of the site on its own hole.",
            code="weaker_hole",
        )
