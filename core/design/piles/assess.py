"""The checks of any number of pile groups under one design's load and criteria."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...codes.bases import combined, on_global_factors
from ...codes.combinations import Loading, LoadSet
from ...model.cases import DEPTH_TOLERANCE, Array, Cases, Numbers
from ...model.concrete import Concrete
from ...model.footing import CONCRETE_UNIT_WEIGHT, Actions
from ...model.piles import LEAST_SPACING
from ...model.project import Design
from ...model.working import Check, worst_of_each
from ...piles.capacity import Capacity, pile_capacity
from ...piles.cases import PileCases
from ...piles.group import Group, Raft, equivalent_raft, group_capacity, pile_load
from ...piles.lateral import Lateral, lateral_capacity, yield_moment
from ...settlement.response import MM, Response, response
from ...settlement.selection import methods_for
from .sideways import Sideways

WORKING_STRESS = 0.25  # of the concrete's strength, for a pile in compression
WITH_FIXING = "with fixed heads"


@dataclass(frozen=True)
class PileAssessment:
    """Forces in kN and settlement in mm, each worked out when first asked for."""

    design: Design
    cases: PileCases
    combination: Loading | None = None  # of one row; without it, the service load

    @cached_property
    def load(self) -> Actions:
        if self.combination is None:
            return self.design.need_load().gravity
        return Actions(*self.combination.actions[0].tolist())

    @cached_property
    def combinations(self) -> list["PileAssessment"]:
        """The same groups under each combination for a global safety factor, whatever the code."""
        loadings = combined(on_global_factors(self.design), LoadSet.of(self.design.need_load()))
        found = []
        for loading in loadings:
            for row in range(len(loading)):
                each = PileAssessment(self.design, self.cases, loading.rows(slice(row, row + 1)))
                vars(each).update(capacity=self.capacity, group=self.group)  # no load enters these
                found.append(each)
        return found

    @property
    def name(self) -> str:
        return "" if self.combination is None else str(self.combination.name[0])

    @property
    def cap_factor(self) -> float:
        return 1.0 if self.combination is None else float(self.combination.weights[0, 0])

    def governing(self, *names: str) -> "PileAssessment":
        """Under the combination that governs the most used of these checks, for a single group."""
        checks = [each for each in self.checks if each.name in names]
        worst = max(checks, key=lambda each: float(each.utilisation), default=None)
        named = (each for each in self.combinations if worst and each.name == worst.combination)
        return next(named, self)

    @cached_property
    def capacity(self) -> Capacity:
        return pile_capacity(self.cases)

    @cached_property
    def group(self) -> Group:
        return group_capacity(self.cases, self.capacity)

    @property
    def materials(self) -> Concrete:
        return self.design.concrete or Concrete()

    @property
    def safety_factor(self) -> float:
        return self.design.criteria.safety_factor

    @property
    def allowable(self) -> Array:
        """On one pile's head, by the ground: what is left beside any drag load."""
        by_ground = self.capacity.ultimate / self.safety_factor
        return np.asarray(np.maximum(by_ground - self.capacity.drag, 0.0))

    @property
    def sustained_load(self) -> Array:
        """On the mean pile, with the cap: the dead load, or all of a load that is not split."""
        if (load := self.design.load) is None:
            return np.zeros(())
        lasting = load.vertical or load.dead or 0.0
        lasting += sum(case.vertical for case in load.cases if case.kind == "dead")
        return np.asarray(np.maximum(lasting + self.cap_weight, 0.0) / self.cases.count)

    @property
    def group_drag(self) -> Numbers:
        return self.cases.count * self.capacity.drag

    def _beside_drag(self, resistance: Numbers) -> Array:
        return np.asarray(np.maximum(resistance - self.group_drag, 0.0))

    @property
    def section_allowable(self) -> Numbers:
        return WORKING_STRESS * 1000 * self.materials.strength * self.cases.area

    @property
    def section_tension(self) -> Numbers:
        """Ultimate; infinite where no tensile strength is given."""
        return 1000 * (self.cases.piles.tensile_strength or math.inf) * self.cases.area

    @property
    def uplift_allowable(self) -> Array:
        lesser = np.minimum(self.capacity.uplift, self.section_tension)
        return np.asarray(lesser / self.safety_factor)

    @property
    def group_allowable(self) -> Array:
        by_sections = self.cases.count * self.section_allowable
        return self._beside_drag(np.minimum(self.group.ultimate / self.safety_factor, by_sections))

    @property
    def cap_volume(self) -> Array:
        return self.cases.cap_width * self.cases.cap_length * self.cases.cap_thickness

    @property
    def pile_volume(self) -> Numbers:
        return self.cases.count * self.cases.area * self.cases.length

    @property
    def soil_allowance(self) -> Array:
        """In kPa over the cap: plus its backfill if gross, less the soil it displaces if net."""
        cases = self.cases
        cover = cases.profile.total_stress(np.maximum(cases.head - cases.cap_thickness, 0.0))
        if self.design.criteria.basis == "gross":
            return cover
        displaced = cases.profile.total_stress(cases.head) - cover
        return np.asarray(-np.minimum(displaced, CONCRETE_UNIT_WEIGHT * cases.cap_thickness))

    @property
    def cap_weight(self) -> Array:
        plan = self.cases.cap_width * self.cases.cap_length
        return np.asarray(CONCRETE_UNIT_WEIGHT * self.cap_volume + self.soil_allowance * plan)

    @cached_property
    def vertical(self) -> Array:
        """On the pile heads: the column's load and the cap's."""
        return np.asarray(self.load.vertical + self.cap_factor * self.cap_weight)

    def corner_load(self, sign: int, fixing: tuple[Numbers, Numbers] = (0.0, 0.0)) -> Array:
        """The axial load on the most loaded pile (+1) or the least loaded (−1)."""
        cases, load = self.cases, self.load
        x, y = (sign * (count - 1) * cases.spacing / 2 for count in (cases.columns, cases.rows))
        moments = abs(load.moment_b) + fixing[0], abs(load.moment_l) + fixing[1]
        return pile_load(cases, self.vertical, moments, x, y)

    @property
    def line_moment(self) -> Array:
        """The moment that acts across a single line of piles, and so bends them; kN·m."""
        cases, load = self.cases, self.load
        return np.asarray(
            np.hypot(load.moment_b * (cases.columns == 1), load.moment_l * (cases.rows == 1))
        )

    @property
    def head_moment(self) -> Array:
        """Each pile's share of `line_moment`."""
        return np.asarray(self.line_moment / self.cases.count)

    @property
    def head_shear(self) -> Numbers:
        load = self.load
        return math.hypot(load.shear_b, load.shear_l) / self.cases.count

    @property
    def yield_moment(self) -> Numbers:
        return yield_moment(self.cases, self.materials.steel_yield)

    @cached_property
    def sideways(self) -> Sideways:
        return Sideways(self.cases, self.load)

    @property
    def restraint(self) -> tuple[Array, Array]:
        """Against horizontal load: hinges in a pile (2 if its head is fixed), and p-multiplier."""
        return np.where(self.sideways.fixed, 2, 1), self.sideways.multiplier

    @cached_property
    def hinged(self) -> Lateral:
        """The long pile's mechanism."""
        hinges, multiplier = self.restraint
        spare = hinges * self.yield_moment - self.safety_factor * self.head_moment
        return lateral_capacity(self.cases, spare, multiplier)

    @cached_property
    def overturning(self) -> tuple[Array, Array]:
        """The short pile's mechanism: the factor on the load that it bears, and the pivot."""
        moment = self.line_moment
        return self.sideways.overturning(moment if np.any(moment) else 0.0)

    @cached_property
    def lateral(self) -> Lateral:
        """The lesser of the two mechanisms."""
        if np.all(self.sideways.fixed):
            return self.hinged
        turns = np.where(self.sideways.fixed, math.inf, self.overturning[0] * self.head_shear)
        return replace(self.hinged, load=np.minimum(self.hinged.load, turns))

    @cached_property
    def raft(self) -> Raft:
        return equivalent_raft(self.cases, self.capacity)

    @property
    def raft_cases(self) -> Cases:
        raft = self.raft
        sides = np.minimum(raft.width, raft.length), np.maximum(raft.width, raft.length)
        return Cases(self.cases.profile, *sides, raft.depth, methods=self.design.methods)

    @cached_property
    def response(self) -> Response:
        """Without parts where no layer under the raft has a settlement method."""
        settles = any(
            np.any(stratum.base > self.raft.depth + DEPTH_TOLERANCE)
            and methods_for(stratum, self.design.methods)
            for stratum in self.cases.profile.strata
        )
        return response(self.raft_cases) if settles else Response(())

    @property
    def raft_load(self) -> Array:
        return np.asarray(self.vertical + self.group_drag)

    @property
    def raft_pressure(self) -> Array:
        return np.asarray(np.maximum(self.raft_load, 0.0) / (self.raft.width * self.raft.length))

    @property
    def shortening(self) -> Array:
        """Of the piles above the raft, under their whole load."""
        cases = self.cases
        stiffness = cases.count * cases.area * cases.piles.modulus
        return np.asarray(MM * self.raft_load * (self.raft.depth - cases.head) / stiffness)

    @cached_property
    def settlement(self) -> Array:
        return np.asarray(self.response.settlement(self.raft_pressure) + self.shortening)

    @cached_property
    def strength_checks(self) -> tuple[Check, ...]:
        """The checks that cost little, each at the combination that governs it."""
        return worst_of_each(
            replace(check, combination=each.name)
            for each in self.combinations
            for check in each.own_checks()
        )

    def own_checks(self) -> tuple[Check, ...]:
        cases, factor = self.cases, self.safety_factor
        most, pull = self.corner_load(1), np.maximum(-self.corner_load(-1), 0.0)
        checks = [
            Check("Most loaded pile", most, self.allowable, "force"),
            Check("Pile section", most + self.capacity.drag, self.section_allowable, "force"),
        ]
        if np.any(cases.count > 1):
            least = np.where(cases.count > 1, LEAST_SPACING * cases.diameter, 0.0)
            checks += [
                Check(
                    "Group", self.vertical, self._beside_drag(self.group.ultimate / factor), "force"
                ),
                Check("Spacing", least, cases.spacing, "length"),
            ]
        if np.any(pull):
            checks.append(Check("Uplift", pull, self.uplift_allowable, "force"))
        if np.any(self.head_shear):
            checks.append(
                Check("Horizontal load", self.head_shear, self.lateral.load / factor, "force")
            )
        if np.any(self.head_moment):
            borne = self.overturning[0] * self.head_moment / factor
            checks += [
                Check("Moment on the soil", self.head_moment, borne, "moment"),
                Check("Pile bending", self.head_moment, self.yield_moment / factor, "moment"),
            ]
        return tuple(checks)

    def own_bending_checks(self) -> list[Check]:
        """Those that need the piles solved on their p-y curves."""
        sideways, piles = self.sideways, self.cases.piles
        if not sideways.planes:
            return []
        allowed = self.yield_moment / self.safety_factor
        checks = [
            Check("Pile bending", sideways.bending_moment, allowed, "moment"),
            Check("Deflection", sideways.deflection, piles.deflection_limit, "small_length"),
        ]
        fixing = sideways.fixing_moments
        if any(np.any(moment) for moment in fixing):
            most = np.minimum(self.allowable, self.section_allowable - self.capacity.drag)
            checks.append(
                Check(f"Pile load {WITH_FIXING}", self.corner_load(1, fixing), most, "force")
            )
            if np.any(pull := np.maximum(-self.corner_load(-1, fixing), 0.0)):
                checks.append(Check(f"Uplift {WITH_FIXING}", pull, self.uplift_allowable, "force"))
        return checks

    @cached_property
    def bending_checks(self) -> tuple[Check, ...]:
        """None where nothing bends the piles."""
        alike: dict[Actions, Sideways] = {}
        for each in self.combinations:  # many differ in their vertical load alone
            key = Actions(0.0, *map(abs, each.load[1:]))
            vars(each).update(sideways=alike.setdefault(key, each.sideways))
        return worst_of_each(
            replace(check, combination=each.name)
            for each in self.combinations
            for check in each.own_bending_checks()
        )

    @cached_property
    def settlement_checks(self) -> tuple[Check, ...]:
        """None where settlement is left out."""
        if not self.response.parts:
            return ()
        limit = self.design.criteria.settlement_limit
        settling = [
            e
            for e in self.combinations
            if e.combination and "settlement" in e.combination.state.checks
        ]
        most = max(settling, key=lambda each: each.load.vertical)
        vars(most).update(raft=self.raft, response=self.response)
        return (Check("Settlement", most.settlement, limit, "small_length", most.name),)

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        return worst_of_each([*self.strength_checks, *self.bending_checks, *self.settlement_checks])
