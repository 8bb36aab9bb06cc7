"""Every geotechnical check of loaded footings in one limit state, on arrays of cases."""

from dataclasses import dataclass, replace
from functools import cached_property, reduce
from typing import Any, Self

import numpy as np

from ..bearing.shear import ShearLimit, shear_limit
from ..codes.allowable import service_state
from ..codes.combinations import Loading
from ..codes.rules import LimitState
from ..model.cases import Array, Cases, Numbers
from ..model.contact import Contact, effective_contact, own_weight, plan_area, pressing_weight
from ..model.footing import Actions
from ..model.project import Design
from ..model.working import Check
from ..settlement.response import Response, response
from .resistance import in_state
from .seismic import seismic_checks
from .stability import allowed_shear, kern_share, offset_share, overturning, per_length, uplift


@dataclass(frozen=True)
class Assessment:
    """Pressures in kPa and settlement in mm, each worked out when first asked for.

    `loaded` has the design loads. `cases` has those that place the resultant, which are the same
    unless the state takes them unfactored.
    """

    design: Design
    state: LimitState
    loaded: Cases
    cases: Cases
    pull: Numbers = 0.0  # the part of the column's load that lifts
    name: str = ""  # of the combination, for a single case

    @classmethod
    def under(
        cls, cases: Cases, design: Design, loading: Loading, shape: tuple[int, ...] = (-1,)
    ) -> Self:
        """With the loading's rows laid out in `shape`, to broadcast against the cases."""

        def laid(values: Array) -> Any:
            return values.reshape(shape) if shape else values.item()

        def acting(actions: Array) -> dict[str, Any]:
            return dict(zip(Actions._fields, map(laid, actions.T), strict=True))

        ground = replace(in_state(cases, loading.state, design), steadied=laid(loading.steadied))
        concrete, backfill = map(laid, loading.weights.T)
        loaded = placed = replace(
            ground, concrete_factor=concrete, backfill_factor=backfill, **acting(loading.actions)
        )
        if loading.state.unfactoring:
            placed = replace(ground, **acting(loading.placing))
        name = "" if shape else str(loading.name[0])
        return cls(design, loading.state, loaded, placed, laid(loading.pull), name)

    @cached_property
    def contact(self) -> Contact:
        return effective_contact(self.cases)

    @cached_property
    def shear(self) -> ShearLimit:
        cases = self.cases
        if "bearing" not in self.state.checks:  # then only the stress at the base is wanted
            cases = replace(cases, methods=cases.methods.by_formula())
        return shear_limit(cases)

    @cached_property
    def response(self) -> Response:
        return response(self.cases, self.contact)

    @cached_property
    def q_applied(self) -> Array:
        """Net or gross, as the cases ask."""
        weight = pressing_weight(self.loaded, self.contact, self.shear.drained)
        return np.asarray(np.maximum(self.loaded.vertical + weight, 0.0) / self.contact.area)

    @property
    def net_pressure(self) -> Array:
        """What settles the ground."""
        return np.asarray(np.maximum(self.q_applied - self.shear.stress * self.cases.gross, 0.0))

    @cached_property
    def settlement(self) -> Array:
        """Zero where it is left out, which `response.parts` tells."""
        return self.response.settlement(self.net_pressure)

    @property
    def vertical(self) -> Array:
        """The column's load in kN, with the footing and backfill where pressures are gross."""
        drained = self.shear.drained if "bearing" in self.state.checks else True
        return np.asarray(
            self.loaded.vertical + own_weight(self.loaded, drained) * self.loaded.gross
        )

    @property
    def push(self) -> Array:
        return np.asarray(np.hypot(self.loaded.shear_b, self.loaded.shear_l))

    @cached_property
    def allowed_shear(self) -> Array:
        sealed = self.design.criteria.sealed_base
        return allowed_shear(self.loaded, self.contact, self.state.sliding, sealed)

    @property
    def sliding_safety(self) -> Array:
        """Infinite with no horizontal load. Under partial factors, 1 is enough."""
        resistance = self.allowed_shear * (1.0 if self.state.partial else self.state.sliding[0])
        return np.where(self.push > 0, resistance / np.maximum(self.push, 1e-30), np.inf)

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        """A resultant outside the footing fails here; it is no error, since a search meets many."""
        cases, state, asked, checks = self.loaded, self.state, self.state.checks, []
        turning = np.any(cases.moment_b) or np.any(cases.moment_l)
        if "bearing" in asked:
            checks.append(self._shear_check())
        if "settlement" in asked and self.response.parts:
            limit = cases.settlement_limit
            checks.append(Check("Settlement", self.settlement, limit, "small_length"))
        if "kern" in asked and turning:
            checks.append(Check("Kern", kern_share(cases, self.contact), 1.0))
        if "eccentricity" in asked and turning:
            checks.append(Check("Eccentricity", offset_share(cases, self.contact), 1.0))
        if "sliding" in asked and np.any(self.push):
            checks.append(
                Check("Sliding", self.push, self.allowed_shear, per_length(cases, "force"))
            )
        if turning and ("overturning" in asked or ("kern" in asked and np.any(self.pull))):
            checks.append(overturning(cases, self.pull, state.stability))
        floats = state.partial and np.any(cases.profile.water_depth < cases.depth)
        if "uplift" in asked and (np.any(self.pull) or floats):
            checks.append(uplift(cases, self.pull, state.stability, state.partial))
        return *checks, *(self._shaken() if "inertia" in asked else ())

    @property
    def q_shown(self) -> Array:
        """A resultant outside the base has no effective area, so its load is shown on the whole."""
        share = self.contact.area / plan_area(
            self.cases.width, self.cases.length, self.cases.circle
        )
        return np.asarray(self.q_applied * np.where(self.contact.inside, 1.0, share))

    def _shear_check(self) -> Check:
        return Check("Shear", self.q_shown, self.shear.q_safe * self.contact.inside, "pressure")

    def _shaken(self) -> list[Check]:
        """The pseudo-static case stays on the project's own basis and its seismic factors."""
        if self.design.dynamic is None or self.design.dynamic.kh is None:
            return []
        gross, weighing = (
            self.design.criteria.basis == "gross",
            np.maximum(self.cases.vertical, 0.0),
        )
        return seismic_checks(replace(self.cases, gross=gross, vertical=weighing), self.design)

    @property
    def utilisation(self) -> Array:
        """The highest of the checks'."""
        used = (check.utilisation for check in self.checks)
        return np.asarray(reduce(np.maximum, used, np.zeros(())))

    @property
    def passes(self) -> Array:
        return Check("", self.utilisation, 1.0).passes


def applied_pressure(cases: Cases, shear: ShearLimit | None = None) -> Array:
    """The load over each case's effective area, with the footing's weight if gross.

    Pass the cases' shear limit if it is at hand; a gross pressure needs it.
    """
    drained = (shear or shear_limit(cases)).drained if cases.gross else False
    contact = shear.contact if shear else effective_contact(cases)
    return np.asarray((cases.vertical + pressing_weight(cases, contact, drained)) / contact.area)


def frost_check(cases: Cases, design: Design) -> list[Check]:
    frost = design.ground.frost_depth
    return [Check("Frost depth", frost, cases.depth, "length")] if frost else []


def assess(cases: Cases, design: Design) -> Assessment:
    """The cases under their own loads alone, on the design's global factors."""
    return Assessment(design, service_state(design, plain=True), cases, cases)
