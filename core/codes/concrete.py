"""What differs between the concrete codes. Stresses are MPa; bars and their lengths are mm.

Each rule stands beside its formula and clause, which the working shows.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar

from ..model.cases import Array, Numbers
from ..model.concrete import Concrete
from .rules import Basis, LimitState

STRENGTH = LimitState("Strength")


@dataclass(frozen=True)
class Code(ABC):
    """A code applied to one set of materials."""

    concrete: Concrete
    own_factors: Mapping[str, float] = field(default_factory=dict)

    # Symbol: its formula and its source.
    rules: ClassVar[dict[str, tuple[str, str]]]
    least_ratio: ClassVar[float]  # of the gross section, near enough for an estimate
    most_lever: ClassVar[float] = 1.0  # of the effective depth

    @property
    @abstractmethod
    def basis(self) -> Basis:
        """Its combinations of loads."""

    def factored(self, dead: float, live: float) -> float:
        """The greatest ultimate load from those two."""
        still = (each for each in self.basis.recipes if set(each.leading) <= {"live"})
        return max(each.dead[0] * dead + each.variable.get("live", 0.0) * live for each in still)

    def least_steel(self, thickness: Numbers, depth: Numbers) -> Numbers:
        """In m2 for each metre of breadth."""
        return self.least_ratio * thickness

    @abstractmethod
    def one_way_strength(self, steel_ratio: Array, depth: Numbers = 1.0) -> Array:
        """Design shear stress of a section with no links, at an effective depth in m."""

    @property
    @abstractmethod
    def block_stress(self) -> float:
        """Design stress of the rectangular compression block."""

    @property
    @abstractmethod
    def steel_stress(self) -> float:
        """Design stress of the bars in bending."""

    @property
    @abstractmethod
    def most_ratio(self) -> float:
        """The most steel, over b d."""

    @property
    @abstractmethod
    def bearing_stress(self) -> float:
        """Design bearing stress with no gain from the concrete around."""

    @property
    @abstractmethod
    def dowel_stress(self) -> float:
        """Design stress of dowels in compression."""

    @property
    @abstractmethod
    def least_spacing(self) -> float:
        """Between the centres of bars."""

    @abstractmethod
    def most_spacing(self, thickness: Numbers) -> Array:
        """Between the centres of bars, for a thickness in m."""

    @abstractmethod
    def straight_length(self, spacing: float) -> float:
        """Development length of a straight bottom bar."""

    def relaxed_length(self, stress_share: float) -> float | None:
        """That of a straight bar at a share of its design stress; None where that earns nothing."""
        return None

    def hooked_length(self, spacing: float) -> float | None:
        """Development length with a standard hook; None where hooks earn no credit."""
        return None


class PerimeterCode(Code):
    """A code that checks punching on one perimeter, at d/2 from the column."""

    @abstractmethod
    def punching_strengths(
        self, column_ratio: float, depth_ratio: Array, faces: int = 4
    ) -> list[Numbers]:
        """The three design stresses; `depth_ratio` is d/b0, on a perimeter of so many `faces`."""
