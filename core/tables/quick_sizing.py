"""The least footing for each depth and shape, estimated from the tables and confirmed exactly."""

from dataclasses import dataclass, replace

import numpy as np

from ..design.allowable import Limits
from ..design.assess import applied_pressure, assess
from ..design.check import check
from ..design.customary import builds_in_inches
from ..design.families import COMMON
from ..design.sizing import Sized, founding_depths, plan_candidates, size, solved_depths, with_plan
from ..design.stability import kern_share
from ..model.cases import Array, Cases
from ..model.contact import effective_contact
from ..model.footing import Footing
from ..model.project import Design
from .lookup import lookup_or_compute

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
    reading, contact = lookup_or_compute(cases), effective_contact(cases)
    applied = applied_pressure(cases)
    passes = (applied <= reading.limits.q_allow) & (kern_share(cases, contact) <= 1 + 1e-9)
    if np.any(contact.shear) or (trial.dynamic and trial.dynamic.kh):
        # The tables know neither sliding nor earthquakes.
        passes &= assess(cases, trial).passes
    index = int(np.argmax(passes)) if passes.any() else None
    return Estimate(
        *(shape, trial.need_footing().depth, widths, reading.limits, applied, trial, index),
        design=None if index is None else with_plan(trial, widths[index], lengths[index]),
        interpolated=index is not None and bool(solved or reading.interpolated[index]),
        solved_depths=solved,
    )


def confirm(estimate: Estimate) -> Sized:
    """The estimate's size if it passes exactly, and otherwise the engine's own least size."""
    if estimate.design is not None and (result := check(estimate.design)).passes:
        return Sized(result, (), "")
    return size(estimate.trial, estimate.solved_depths)
