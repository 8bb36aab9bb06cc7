"""The least footing for each depth and shape, estimated from the tables and confirmed exactly."""

from dataclasses import dataclass, replace

import numpy as np

from ..design.allowable import Limits
from ..design.assess import applied_pressure
from ..design.check import check
from ..design.customary import builds_in_inches
from ..design.envelope import envelope
from ..design.families import COMMON
from ..design.sizing import Sized, founding_depths, plan_candidates, size, solved_depths, with_plan
from ..design.stability import kern_share
from ..model.cases import Array, Cases
from ..model.contact import effective_contact
from ..model.footing import SIDEWAYS, Footing
from ..model.project import Design
from .lookup import Reading, lookup_or_compute

WIDEST = COMMON["width"].most
# Each shape's name in the project file, and its length over its width.
PADS = {
    "Square": ("square", 1.0),
    "L = 1.5 B": ("rectangle", 1.5),
    "L = 2 B": ("rectangle", 2.0),
    "Circle": ("circle", 1.0),
}


@dataclass(frozen=True)
class Estimate:
    """One depth and shape: its curves in m and kPa, and where they cross."""

    shape: str
    depth: float
    widths: Array
    limits: Limits
    applied: Array
    trial: Design  # of that depth and shape
    index: int | None  # of the least width that passes, if any does up to WIDEST
    design: Design | None
    interpolated: bool
    solved_depths: tuple[float, ...] = ()  # of the site's limit analysis
    # Under a code or load cases no one pressure decides: the highest utilisation, and its check.
    used: tuple[Array, Array] | None = None


def trial_depths(design: Design) -> list[float]:
    """The design's own depth and up to three more that can be built on."""
    own, frost = design.need_footing().depth, design.ground.frost_depth or 0.0
    deeper = np.array([0, 0.5, 1, 2, 3, 4, 6]) * (4 * 0.3048 if builds_in_inches(design) else 1.0)
    others = founding_depths(design, np.round(max(own, frost) + deeper, 6))
    deepest = max(solved_depths(design), default=np.inf)
    return [depth for depth in others if depth <= deepest][:4] or [own]


def estimates(design: Design) -> list[Estimate]:
    """For each trial depth and each shape of pad, or for the strip if the design has one."""
    design.need_load()
    footing = design.need_footing()
    shapes = {"Strip": ("strip", 1.0)} if footing.shape == "strip" else dict(PADS)
    own_ratio = footing.plan_length / footing.width
    if footing.shape == "rectangle" and not any(np.isclose(own_ratio, r) for _, r in PADS.values()):
        shapes[f"L = {own_ratio:.2f} B"] = ("rectangle", own_ratio)
    found, solved = [], solved_depths(design)
    for depth in trial_depths(design):
        for name, (shape, ratio) in shapes.items():
            plan = {"shape": shape, "width": 1.0, "length": ratio if shape == "rectangle" else None}
            trial: Footing = footing.changed(depth=depth, **plan)
            found.append(_estimate(design.changed(footing=trial), name, solved))
    return found


def _estimate(trial: Design, shape: str, solved: tuple[float, ...]) -> Estimate:
    widths, lengths = plan_candidates(trial)
    keep = widths <= max(WIDEST, widths[0])
    widths, lengths = widths[keep], lengths[keep]
    cases = replace(Cases.of(trial), width=widths, length=lengths, solved_depths=solved)
    load, used = trial.need_load(), None
    combined = trial.criteria.code != "allowable" or bool(load.cases)
    # The tables know neither sliding, nor earthquakes, nor the dead load alone.
    beyond = load.has("shear_b", "shear_l") or (load.live and load.has(*SIDEWAYS))
    worst = envelope(cases, trial) if combined or beyond or trial.dynamic else None
    if combined and worst:
        each = np.array([check.utilisation + 0 * widths for check in worst.checks])
        used = each.max(axis=0), np.array([c.name for c in worst.checks])[each.argmax(axis=0)]
        shear = next(check for check in worst.checks if check.name == "Shear")
        resisted = shear.capacity + 0 * widths
        limits = Limits(resisted, resisted, np.inf + widths)
        reading = Reading(limits, np.zeros(widths.shape, dtype=bool), None)
        applied, passes = shear.demand + 0 * widths, worst.passes
    else:
        reading, applied = lookup_or_compute(cases), applied_pressure(cases)
        passes = kern_share(cases, effective_contact(cases)) <= 1 + 1e-9
        passes = passes & (applied <= reading.limits.q_allow) & (worst.passes if worst else True)
    index = int(np.argmax(passes)) if passes.any() else None
    return Estimate(
        *(shape, trial.need_footing().depth, widths, reading.limits, applied, trial, index),
        design=None if index is None else with_plan(trial, widths[index], lengths[index]),
        interpolated=index is not None and bool(solved or reading.interpolated[index]),
        solved_depths=solved,
        used=used,
    )


def confirm(estimate: Estimate) -> Sized:
    """The estimate's size if it passes exactly, and otherwise the engine's own least size."""
    if estimate.design is not None and (result := check(estimate.design)).passes:
        return Sized(result, (), "")
    return size(estimate.trial, estimate.solved_depths)
