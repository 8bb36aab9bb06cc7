"""The scheme of one rigid raft, with no backfill on it. Units are m, kN, kPa and mm."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...model.cases import Array
from ...model.choices import Rates, spelled
from ...model.notices import Notice
from ...model.units import SI, Units
from ...model.working import Check
from ..concrete.codes import code_for
from ..concrete.detailing import STEEL_DENSITY
from ..customary import usual_concrete
from ..joined.loads import Together, service_loads
from ..joined.plans import NO_BOUNDARY, Plan, on_step, turned
from ..joined.punching import Seats, punching
from ..joined.slab import loaded_base, punching_checks, thicknesses
from ..quantities import Quantities
from ..schedule.building import Draft
from ..schedule.outlines import Drawing, Outline
from ..schedule.preparing import concrete_notices
from ..schedule.site import Site
from ..sizing import founding_depths
from .pads import trial_depths
from .raft_ground import WALL, RaftGround
from .result import Scheme, remedy_for

STEEL = 110.0  # kg/m3: an allowance, for the raft and its walls
USUAL_LIMIT = 50.0  # mm
_PUNCHING_STEEL = 0.003  # each way in each face, which that allowance holds
_OVERHANGS = (0.5, 1.0, 2.0, 3.0)  # beyond the outer columns' faces
_MOST_DEPTHS, _SHALLOWEST = 7, 0.5


@dataclass(frozen=True, kw_only=True)
class RaftScheme(Scheme):
    """`vertical` is the columns' service load, and `eccentricity` its place from the centre.

    `pressure` is gross, and `net_pressure` is less the soil dug out. `subgrade_modulus` is kN/m3.
    """

    site: Site
    plan: Plan | None = None
    depth: float | None = None
    vertical: float | None = None
    eccentricity: tuple[float, float] | None = None
    pressure: float | None = None
    net_pressure: float | None = None
    subgrade_modulus: float | None = None

    @property
    def drawing(self) -> Drawing | None:
        if self.plan is None:
            return None
        status = "Passes" if self.passes else str(self.governs).capitalize()
        results = self.vertical, self.settlement, self.utilisation
        outline = Outline("R1", "Raft", "all", self.plan, status, *results)
        return Drawing.of(self.site, [outline], self.depth or 0.0)

    def described(self, units: Units = SI) -> str:
        if self.plan is None or self.quantities is None:
            return super().described(units)
        sides = self.plan.width, self.plan.length, self.depth or 0.0
        width, length, depth = (units.text(side, "length") for side in sides)
        thickness = units.text(self.quantities.thickness, "thickness")
        return f"{width} × {length}, {thickness} thick, at {depth}"

    def details(self) -> dict[str, Any]:
        keys = ("depth", "vertical", "eccentricity", "pressure", "net_pressure", "subgrade_modulus")
        plan = self.plan._asdict() if self.plan else dict.fromkeys(Plan._fields)
        return (
            plan
            | {"angle": self.plan and math.degrees(self.plan.angle)}
            | {"thickness": self.quantities and self.quantities.thickness}
            | {key: getattr(self, key) for key in keys}
        )


def raft_limit(footings_limit: float) -> float:
    """A raft evens out settlement, so it may have more than footings (Terzaghi and Peck)."""
    return min(max(USUAL_LIMIT, footings_limit), 2 * footings_limit)


def raft_scheme(draft: Draft, rates: Rates, limit: float | None = None) -> RaftScheme:
    """The cheapest that passes, of several overhangs and depths; or else the nearest miss."""
    site, design = draft.site, draft.design
    limit = limit or raft_limit(design.criteria.settlement_limit)
    empty = RaftScheme(name="raft", rates=rates, site=site, settlement_limit=limit)
    depths = founding_depths(design, np.array(trial_depths(design, _MOST_DEPTHS, _SHALLOWEST)))
    if not site.placed.all() or not depths:
        need = (
            "ground with a strength to found on" if site.placed.all() else "every column's X and Y"
        )
        remedy = f"It would need {need}."
        return replace(
            empty, remedy=remedy, warnings=[Notice(f"No raft. {remedy}", code="no_size")]
        )
    design = design.changed(
        criteria=design.criteria.changed(settlement_limit=limit),
        methods=design.methods.by_formula(),
    )
    service = service_loads(draft.combined.together)
    resultant = np.average(site.positions, axis=0, weights=np.maximum(service, 1e-9))
    plans = list(dict.fromkeys(_plans(site, resultant, design.sizing.step)))
    factored = [Together.of(each, len(service)) for each in draft.combined.concrete if len(each)]
    punched = [_punched(draft, plan, factored) for plan in plans]
    ground = RaftGround(
        design,
        site,
        draft.combined.together,
        plans=np.repeat(plans, len(depths), axis=0),
        depths=np.tile(depths, len(plans)),
        thicknesses=np.repeat([thickness for thickness, _ in punched], len(depths)),
    )

    def candidate(n: int) -> RaftScheme:
        plan, (thickness, worst) = plans[n // len(depths)], punched[n // len(depths)]
        checks, area, depth = (
            (*ground.checks(n), *worst),
            plan.width * plan.length,
            ground.depths[n],
        )
        named = {check.name: float(check.demand) for check in checks}
        concrete = area * thickness + float(ground.walls[n])
        pressure, settlement = float(ground.service_pressure[n]), named.get("Settlement")
        along_b, along_l = plan.local(resultant).round(9).tolist()
        return replace(
            empty,
            plan=plan,
            depth=float(depth),
            vertical=float(service.sum()),
            eccentricity=(along_b, along_l),
            pressure=pressure,
            net_pressure=pressure - float(ground.dug[n]),
            subgrade_modulus=ground.subgrade_modulus(n),
            quantities=Quantities(concrete, STEEL * concrete, float(area * depth), thickness),
            settlement=settlement,
            distortion=named.get("Tilt"),
            checks=checks,
        )

    n, best = min(enumerate(map(candidate, range(len(ground.depths)))), key=lambda e: e[1].rank)
    lift = next((c.demand - c.capacity for c in best.checks if c.name == "Flotation"), 0.0)
    anchors = f"anchors or tension piles for {math.ceil(lift)} kN of uplift"
    weight = f"{math.ceil(ground.ballast(n))} kN more dead load"
    remedy = remedy_for(best.checks, {"Flotation": f"{anchors}, or {weight}"})
    fails = [Notice(f"The raft fails in {best.governs}. {remedy}", code="check_fails")] * bool(
        remedy
    )
    notes = [
        *fails,
        *_notices(draft, best, bool(ground.walls[n])),
        *ground.notices(n),
        *concrete_notices(draft.design),
        *draft.notes,
    ]
    return replace(best, remedy=remedy, warnings=list(dict.fromkeys(notes)))


def _plans(site: Site, resultant: Array, step: float) -> Iterator[Plan]:
    """Rectangles about the columns, and the least of them drawn out to centre it on the load."""
    angles = np.radians(np.arange(-44.5, 45.1, 0.5))
    angle, limits = 0.0, site.boundary
    if not site.bounded:
        areas = [(np.ptp(turned(site.positions, -each), axis=0) + 2).prod() for each in angles]
        if min(areas) < 0.9 * (np.ptp(site.positions, axis=0) + 2).prod():
            angle, limits = float(angles[np.argmin(areas)]), NO_BOUNDARY
    points, centre = turned(site.positions, -angle), turned(resultant, -angle)
    first, last = (points - site.columns / 2).min(axis=0), (points + site.columns / 2).max(axis=0)
    reach = np.maximum(centre - first, last - centre) + _OVERHANGS[0]
    extents = [(first - each, last + each) for each in _OVERHANGS]
    for low, high in [*extents, (centre - reach, centre + reach)]:
        low, high = np.maximum(low, limits[0]), np.minimum(high, limits[1])
        sides = np.minimum(on_step(high - low, step), limits[1] - limits[0])
        middle = np.clip((low + high) / 2, limits[0] + sides / 2, limits[1] - sides / 2)
        x, y = turned(middle, angle).round(9).tolist()
        yield Plan(x, y, float(sides[0]), float(sides[1]), angle)


def _punched(draft: Draft, plan: Plan, factored: list[Together]) -> tuple[float, list[Check]]:
    """The least thickness that no column punches, and the worst column's check at that."""
    site, design = draft.site, draft.design
    code = code_for(usual_concrete(design), design.criteria.factors)
    seats = Seats.of(loaded_base(plan, site.positions, site.columns, factored, 0.0))
    for thickness, depth in thicknesses(code, run=6):  # noqa: B007
        found = punching(seats, code, depth, np.full(depth.shape, _PUNCHING_STEEL))
        passes = np.all([(stress <= limit).all(axis=1) for stress, limit in found.values()], axis=0)
        if passes.any():
            break
    at = [int(passes.argmax()) if passes.any() else -1]
    found = {name: (stress[at], limit[at]) for name, (stress, limit) in found.items()}
    checks = punching_checks(seats, found, site.ids)
    return thickness[at].item(), sorted(checks, key=lambda each: each.demand / each.capacity)[-1:]


def _notices(draft: Draft, raft: RaftScheme, walled: bool) -> Iterator[str]:
    code = spelled(usual_concrete(draft.design).code)
    yield Notice(
        f"The raft's bending steel is an allowance of {STEEL:g} kg for each m³ "
        f"({100 * STEEL / STEEL_DENSITY:.1f} % by volume), and is not designed. "
        f"Its thickness is the least for punching to {code}; bending, one-way shear or "
        "stiffness may need more.",
        code="concrete_unchecked",
    )
    yield Notice(
        "The raft is taken as rigid, so its distortion is its tilt alone. A real one dishes; model "
        "it on springs of its subgrade modulus.",
        code="rigid_foundation",
    )
    walls = f" Walls of {WALL:g} m round the hole are costed; propping and a floor over it are not."
    yield Notice(
        "The raft has no backfill on it, so the soil dug out is credited. That much of its "
        "pressure only reloads the ground." + walls * walled,
        code="scheme_basis",
    )
    if any(check.name == "Flotation" for check in raft.checks):
        unsplit = " The file has no dead load of its own, so check flotation under that alone."
        yield Notice(
            "Flotation is checked for the finished building, at today's water table. Keep the pit "
            "drained until the building's weight is on the raft." + unsplit * (draft.dead is None),
            code="base_under_water",
        )
    if draft.design.methods.layering == "limit_analysis":
        yield Notice("The raft is on the layered rule, not limit analysis.", code="scheme_basis")
