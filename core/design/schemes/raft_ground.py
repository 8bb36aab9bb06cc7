"""The ground's checks of some rafts under every combination. Units are m, kN, kPa and mm."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...codes.combinations import Loading
from ...model.cases import Array, Cases, Profile
from ...model.notices import messages
from ...model.project import Design
from ...model.working import Check, worst_of_each
from ...settlement.cautions import early_end
from ...settlement.response import MM, LogarithmicPart, Response
from ..assess import Assessment, frost_check
from ..cautions import layer_notices
from ..check import engine_warnings
from ..joined.loads import Together, service_loads, summed, with_weight
from ..joined.plans import Plan
from ..load_cautions import basis_notices
from ..schedule.site import Site
from ..seismic import seismic_result

WALL = 0.3  # m, of the walls that keep the hole open
# Ground is about three times as stiff in reloading, and a clay with no Cr five times.
_RELOADING, _CLAY_RELOADING = 1 / 3, 1 / 5


@dataclass(frozen=True)
class RaftGround:
    """Each raft is a row of `Plan`, a depth and a thickness. All share one angle."""

    design: Design
    site: Site
    loads: Sequence[Together]
    plans: Array
    depths: Array
    thicknesses: Array

    @property
    def areas(self) -> Array:
        return np.asarray(self.plans[:, 2] * self.plans[:, 3])

    @cached_property
    def walls(self) -> Array:
        """In m3."""
        height = np.maximum(self.depths - self.thicknesses, 0.0)
        return np.asarray(2 * self.plans[:, 2:4].sum(axis=1) * WALL * height)

    @cached_property
    def dug(self) -> Array:
        """The total stress of the soil that is taken out."""
        return Profile.of(self.design.ground).total_stress(self.depths)

    @cached_property
    def service_pressure(self) -> Array:
        """Gross, over the whole plan."""
        own = self.design.need_footing().unit_weight * (self.walls + self.areas * self.thicknesses)
        return np.asarray((service_loads(self.loads).sum() + own) / self.areas)

    def checks(self, raft: int) -> tuple[Check, ...]:
        """Each at the combination that governs it."""
        found = []
        for names, checks in self._checked:
            for check, used in checks:
                line = int(used[:, raft].argmax())
                demand, capacity = (
                    float(np.asarray(each)[line, raft]) for each in (check.demand, check.capacity)
                )
                found.append(Check(check.name, demand, capacity, check.kind, names[line]))
        cases = replace(Cases.of(self.design), depth=float(self.depths[raft]))
        return worst_of_each([*found, *frost_check(cases, self.design)])

    def ballast(self, raft: int) -> float:
        """The dead weight in kN, before any factor, that would stop it from floating."""
        found = [0.0]
        for loading, (_, checks) in zip(self._loadings, self._checked, strict=True):
            for check in (each for each, _ in checks if each.name == "Flotation"):
                short = np.subtract(check.demand, check.capacity)[:, raft]
                factor = loading.weights[loading.column == raft, 0] / loading.state.stability
                found.append(float((short / factor).max()))
        return max(found)

    def subgrade_modulus(self, raft: int) -> float | None:
        """In kN/m3: the pressure that the soil carries over its settlement, under service load."""
        state = self._alone(raft, "settlement")
        if state is None or not state.response.parts:
            return None
        # A raft that floats still needs springs, so the pressure has a floor.
        water = float(state.cases.profile.pore_pressure(self.depths[raft]))
        carried = max(float(self.service_pressure[raft]) - water, 1.0)
        settles = _settlement(state.response, np.asarray(carried + water), self.dug[raft], water)
        return MM * carried / float(settles) if settles > 0 else None

    def notices(self, raft: int) -> Iterator[str]:
        """Those of the ground under one raft."""
        yield from basis_notices(self.design)
        if state := self._alone(raft, "bearing"):
            yield from engine_warnings(state.cases, state.shear)
            yield from messages(layer_notices(self.design, state.cases))
        if (state := self._alone(raft, "settlement")) and state.response.parts:
            # What is reloaded counts as the net pressure that would settle as much.
            settles = next(c.demand for c in self.checks(raft) if c.name == "Settlement")
            pressure = state.response.pressure(max(float(settles), 1e-6))
            yield from messages([early_end(state.cases, np.minimum(pressure, 1e6))])
        if state and self.design.dynamic:
            sides = {"shape": "rectangle", "width": state.cases.width, "length": state.cases.length}
            footing = self.design.need_footing().changed(**sides, depth=state.cases.depth)
            load = {"dead": max(float(state.cases.vertical), 1e-3)}
            yield from seismic_result(self.design.changed(footing=footing, load=load))[2]

    def _cases(self, which: Array | int) -> Cases:
        return replace(
            Cases.of(self.design),
            circle=False,
            width=self.plans[which, 2],
            length=self.plans[which, 3],
            depth=self.depths[which],
            thickness=self.thicknesses[which],
        )

    @cached_property
    def _loadings(self) -> list[Loading]:
        """A row for each raft under each combination, with the walls' weight and no backfill."""
        origin, count, found = Plan(*self.plans[0]), len(self.plans), []
        offsets, centres = origin.local(self.site.positions), origin.local(self.plans[:, :2])
        for each in self.loads:
            total = summed(each.swayed(offsets), [len(offsets)], offsets, self.plans[:1, 4])
            raft = np.tile(np.arange(count), len(total))
            loading = total.rows(np.arange(len(total)).repeat(count)).about(centres[raft])
            walls = self.design.need_footing().unit_weight * self.walls[raft]
            loading = with_weight(loading, walls)
            weights, steadied = loading.weights * (1, 0), np.ones(len(raft), dtype=bool)
            found.append(replace(loading, column=raft, weights=weights, steadied=steadied))
        return found

    def _alone(self, raft: int, purpose: str) -> Assessment | None:
        """One raft, under the heaviest combination of the first state that has a check."""
        for each in (each for each in self._loadings if purpose in each.state.checks):
            own = each.rows(each.column == raft)
            heaviest = own.rows(np.array([own.actions[:, 0].argmax()]))
            return Assessment.under(self._cases(raft), self.design, heaviest, ())
        return None

    @cached_property
    def _checked(self) -> list[tuple[Array, list[tuple[Check, Array]]]]:
        """Each state's combinations, with its checks and utilisations by combination and raft."""
        found, count = [], len(self.plans)
        for loading in self._loadings:
            none, checks = np.zeros(len(loading)), []
            for check in self._of_state(loading):
                demand, capacity = (
                    (v + none).reshape(-1, count) for v in (check.demand, check.capacity)
                )
                laid = replace(check, demand=demand, capacity=capacity)
                checks.append((laid, laid.utilisation))
            found.append((loading.name[::count], checks))
        return found

    def _of_state(self, loading: Loading) -> Iterator[Check]:
        raft, asked = loading.column, loading.state.checks
        cases, area, dug = self._cases(raft), self.areas[raft], self.dug[raft]
        state = Assessment.under(cases, self.design, loading)
        concrete = loading.weights[:, 0] * cases.concrete_weight * cases.thickness
        water, total = (
            cases.profile.pore_pressure(cases.depth),
            loading.actions[:, 0] + concrete * area,
        )
        for check in state.checks:
            if check.name == "Shear" and not state.cases.gross:
                # The engine's net pressure takes a footing to weigh what the soil did.
                net = np.maximum(check.demand + concrete - dug, 0.0)
                yield replace(
                    check, name="Bearing", demand=np.where(state.contact.inside, net, total / area)
                )
            elif check.name == "Shear":
                yield replace(check, name="Bearing")
            elif check.name == "Settlement":
                curve, pressure = state.response, total / state.contact.area
                yield replace(check, demand=_settlement(curve, pressure, dug, water))
                slopes = []
                for moment, side in zip(
                    loading.actions.T[1:3], (cases.width, cases.length), strict=True
                ):
                    edges = (total / area + sense * 6 * moment / (area * side) for sense in (1, -1))
                    down, up = (_settlement(curve, each, dug, water) for each in edges)
                    slopes.append((down - up) / MM / side)
                yield Check("Tilt", np.hypot(*slopes), self.design.criteria.distortion_limit)
            elif check.name != "Uplift" or np.any(loading.pull):
                yield check
        if "uplift" in asked and np.any(water):
            holding = np.maximum(total + loading.pull, 0.0) / loading.state.stability
            yield Check("Flotation", water * area + loading.pull, holding, "force")


def _settlement(curve: Response, pressure: Array, dug: Array, water: Array | float) -> Array:
    """Under a gross pressure. Up to what was dug out, the soil's share of it only reloads."""
    total = curve.settlement(np.maximum(pressure - dug, 0.0))
    reloaded = np.maximum(np.minimum(pressure, dug) - water, 0.0)
    for part in curve.parts:
        if isinstance(part, LogarithmicPart) and part.method == "consolidation":
            slope = part.reloading if np.any(part.reloading) else _CLAY_RELOADING * part.virgin
            total = total + replace(part, virgin=slope, log_ocr=None).settlement(reloaded)
        else:
            total = total + _RELOADING * part.settlement(reloaded)
    return total
