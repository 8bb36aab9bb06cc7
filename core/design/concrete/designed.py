"""The figures of a concrete design, which its working and its cautions both read."""

from dataclasses import dataclass

from ...model.project import Design
from ...model.working import Check
from .detailing import Bars, Joint
from .slab import Slab
from .strength import Strength


@dataclass(frozen=True)
class Designed:
    """Thickness and effective depth are m. A strip's steel is for one metre of it."""

    design: Design
    slab: Slab
    thickness: float
    effective_depth: float
    strength: Strength
    along_b: Bars
    along_l: Bars
    joint: Joint
    checks: tuple[Check, ...]
    top: tuple[Bars, ...] = ()  # along B and along L, where part of the base hangs
    slabs: tuple[Slab, ...] = ()  # under each combination; `slab` is under the heaviest

    @property
    def passes(self) -> bool:
        return all(check.passes for check in self.checks)

    @property
    def heavier(self) -> Bars:
        """The direction that needs more steel; for a strip, always the one that bends."""
        along_l = not self.slab.strip and self.along_l.required > self.along_b.required * (1 + 1e-9)
        return self.along_l if along_l else self.along_b

    @property
    def steel_area(self) -> float:
        """Required in the heavier direction, mm2."""
        return self.heavier.required

    @property
    def bars(self) -> int:
        """How many bars run in the heavier direction."""
        return self.heavier.count

    @property
    def steel_mass(self) -> float:
        """Of the bars both ways, top and bottom, kg."""
        return sum(bars.mass for bars in (self.along_b, self.along_l, *self.top))
