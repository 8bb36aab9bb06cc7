"""Bounds on the ultimate pressure of a project's strip or circle."""

import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from ..bearing.shear import shear_limit
from ..model.cases import Cases
from ..model.errors import InputError
from ..model.footing import SIDEWAYS
from ..model.notices import Judged, Notice, messages, with_notices
from ..model.plausibility import implausible
from ..model.project import Design
from ..model.working import Section
from .bracket import Bracket, friction_share, weakest
from .ground import REACH, THINNEST, Condition, conditions
from .points import GAP, Solved, remember

GAPS = (0.001, 1.0)
ASSUMPTIONS = (
    "A rigid footing under a central vertical load. The ground is perfectly plastic with "
    "associated flow, and undrained clay takes tension. Ground above the base is a surcharge with "
    "no strength."
)


@dataclass(frozen=True)
class Round:
    """Gross bounds in kPa after one more solve, and the gap between the net ones."""

    seconds: float
    triangles: int
    lower: float
    upper: float
    gap: float


@dataclass(frozen=True)
class StripBounds(Judged):
    """The collapse pressure lies from `lower` to `upper`, in kPa, with the surcharge included."""

    rounds: tuple[Round, ...]
    condition: Condition  # the one with the least lower bound
    bracket: Bracket  # of that condition, net and in footing widths
    width: float
    depth: float
    formula: float  # q_ult by the project's methods, for the same load and no depth factors
    warnings: list[str]
    shortfalls: tuple[str, ...] = ()  # those of the warnings that are about the solve itself

    @property
    def lower(self) -> float:
        return self.rounds[-1].lower

    @property
    def upper(self) -> float:
        return self.rounds[-1].upper

    @property
    def gap(self) -> float:
        return self.rounds[-1].gap

    def summary(self) -> dict[str, Any]:
        """The result as plain values, in the project file's units."""
        return with_notices(
            {
                "lower": self.lower,
                "upper": self.upper,
                "gap": self.gap,
                "surcharge": self.condition.surcharge,
                "formula": self.formula,
                "condition": self.condition.term,
                "base": "rough" if self.condition.soil.rough else "smooth",
                "triangles": len(self.bracket.mesh),
                "seconds": self.rounds[-1].seconds,
                "domain_width": 2 * self.bracket.mesh.width * self.width,
                "domain_depth": self.bracket.mesh.depth * self.width,
                "far_share": self.bracket.far_share,
                "stress_residual": self.bracket.stress_residual,
                "flow_residual": self.bracket.flow_residual,
                "warnings": self.warnings,
            }
        )

    @property
    def working(self) -> list[Section]:
        q, bracket = self.condition.surcharge, self.bracket
        shape = "circle" if self.condition.soil.circle else "strip"
        result = Section(f"Bounds for the {shape}, {self.condition.term}", ASSUMPTIONS)
        kind = "Effective" if self.condition.drained else "Total"
        result.add("q", f"{kind} stress at the base", q, "pressure")
        result.add("p_L", "Net pressure that a stress field carries", self.lower - q, "pressure")
        result.add("p_U", "Net pressure that drives a mechanism", self.upper - q, "pressure")
        result.add("q_L", "Lower bound, gross", self.lower, "pressure", "p_L + q")
        result.add("q_U", "Upper bound, gross", self.upper, "pressure", "p_U + q")
        result.add("gap", "Gap", self.gap, formula="(p_U - p_L) / p_L")
        proof = Section(
            f"Verification for the {shape}",
            "Both fields are checked apart from the solver, and both hold for ground without "
            "limit: a domain that was too small could only widen the gap.",
        )
        proof.add("n", "Triangles on one side of the centre line", len(bracket.mesh))
        proof.add("X", "Mesh, from the centre line", bracket.mesh.width * self.width, "length")
        proof.add("Z", "Mesh, below the base", bracket.mesh.depth * self.width, "length")
        proof.add("s", "Share of the load from beyond half of either", bracket.far_share)
        proof.add("r_L", "Unbalanced force over the load", bracket.stress_residual)
        proof.add("r_U", "Breach of the flow rule over the swept volume", bracket.flow_residual)
        return [result, proof]


def strip_bounds(
    design: Design,
    gap: float = 0.05,
    seconds: float = 120.0,
    rough: bool = True,
    progress: Callable[[tuple[Round, ...]], object] | None = None,
) -> StripBounds:
    """Refines until the net bounds differ by `gap` of the lower, or for about `seconds`.

    `progress` is called after each solve. Raises SolveError if no field passes verification.
    """
    shape = design.need_footing().shape
    if shape != "strip":
        raise InputError(
            "footing.shape", f'strip_bounds needs "strip", not "{shape}"; use footing_bounds'
        )
    return bracketed(design, gap, seconds, rough, progress)


def bracketed(
    design: Design,
    gap: float,
    seconds: float,
    rough: bool,
    progress: Callable[[tuple[Round, ...]], object] | None,
) -> StripBounds:
    """`strip_bounds` for a strip or a circle."""
    if not GAPS[0] <= gap <= GAPS[1]:
        raise InputError("gap", f"must be a share from {GAPS[0]} to 1, such as 0.05 for 5 %")
    if not seconds > 0:
        raise InputError("time limit", "must be above zero")

    start, footing = time.monotonic(), design.need_footing()
    states = conditions(design, rough)
    rounds: tuple[Round, ...] = ()
    for least, bracket, upper in weakest([state.soil for state in states], gap, start + seconds):
        q, lower, elapsed = states[least].surcharge, bracket.lower, time.monotonic() - start
        rounds += (Round(elapsed, len(bracket.mesh), lower + q, upper + q, upper / lower - 1),)
        if progress:
            progress(rounds)
        if rounds[-1].gap <= gap:
            break

    if gap == GAP and rounds[-1].gap <= gap and rough:
        remember(states, Solved(bracket.lower, upper, friction_share(bracket)))
    formula, warnings = net_by_formula(design), list(cautions(design))
    shortfalls: list[str] = []
    if rough and formula > 1.01 * upper:
        warnings.append(
            Notice(
                f"The project's bearing method, even without depth factors, is "
                f"{100 * (formula / upper - 1):.0f} % above the upper bound on the net pressure.",
                code="formula_above_bound",
            )
        )
    if states[least].thickened:
        shortfalls.append(
            Notice(
                f"A sliver of ground under the base is thinner than B/{1 / THINNEST:g}, and is "
                "analysed at that thickness.",
                code="assumed_value",
            )
        )
    if rounds[-1].gap > gap:
        cause = "the time ran out" if time.monotonic() >= start + seconds else "refinement ended"
        shortfalls.append(
            Notice(
                f"The gap is {100 * rounds[-1].gap:.2f} %, not the {100 * gap:g} % asked for, "
                f"since {cause}. Both bounds still hold.",
                code="bounds_apart",
            )
        )
    return StripBounds(
        rounds,
        states[least],
        bracket,
        footing.width,
        footing.depth,
        formula + q,
        warnings + shortfalls,
        tuple(shortfalls),
    )


def net_by_formula(design: Design) -> float:
    """The net capacity in kPa by the project's formulas, for what limit analysis solves."""
    methods = design.methods.by_formula().changed(depth_factors=False)
    limit = shear_limit(replace(Cases.of(design).central(), methods=methods, gross=False))
    return float(limit.q_ult - limit.stress)


def cautions(design: Design) -> Iterator[str]:
    """What limit analysis leaves out of this design."""
    cases, load = Cases.of(design), design.load
    yield from messages(implausible(cases.profile))
    if load is not None and load.has(*SIDEWAYS):
        yield (
            Notice(
                "The moment and the horizontal load are left out: the bounds are for a central "
                "vertical load, and this footing carries less than they show.",
                code="central_load_only",
            )
        )
    if design.dynamic is not None:
        yield Notice(
            "The dynamic table is not used: the bounds are for a static load.", code="static_only"
        )
    if cases.depth > 0:
        yield (
            Notice(
                "The ground above the base counts as a surcharge only. Its strength would add to "
                "the capacity, so a formula with depth factors may rightly pass the upper bound.",
                code="surcharge_only",
            )
        )
    under = cases.profile.strata[int(cases.profile.index_at(cases.depth)) :]
    for stratum in under:
        if not stratum.has_strength:
            yield (
                Notice(
                    f'"{stratum.name}" has no strength. It lies over {REACH} widths under the '
                    "base, and is taken to be as strong as the layer above it.",
                    code="deep_layer_without_strength",
                )
            )
        elif stratum.friction_angle is None and stratum.cohesion > 0:
            yield Notice(
                f'The cohesion of "{stratum.name}" is not used: it needs a friction angle.',
                code="unused_input",
            )
        if stratum.made_ground:
            yield Notice(
                f'"{stratum.name}" is made ground under the footing; its strength is uncertain.',
                code="made_ground",
            )
    if any(stratum.friction_angle for stratum in under):
        yield (
            Notice(
                "Associated flow makes drained soil dilate at its friction angle. Real soil "
                "dilates less, and dense sand may carry less than the lower bound.",
                code="associated_flow",
            )
        )
