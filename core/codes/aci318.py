"""ACI 318-19."""

import math
from typing import ClassVar

import numpy as np

from ..model.cases import Array, Numbers
from .concrete import STRENGTH, PerimeterCode
from .rules import Basis, Recipe, always

# The code's coefficients multiply √f′c in psi; this turns them to MPa. The metric edition rounds
# them instead (0.33 for 4 × 0.083), which moves a capacity by up to 2 %.
_ROOT_PSI = 0.083
_ROOT = "min(sqrt(f_c), 8.3)"


class Aci318(PerimeterCode):
    """ACI 318-19 for normal-weight concrete and uncoated bars.

    The size effect λs is 1, as 13.2.6.2 permits for isolated and strip footings.
    """

    least_ratio = 0.0018
    rules: ClassVar = {
        "P_u": ("max(1.4*P_D, 1.2*P_D + 1.6*P_L)", "ACI 318-19, 5.3.1"),
        "v_c": (
            f"0.75*min(8*rho**(1/3), 5)*0.083*{_ROOT}",
            "ACI 318-19, table 22.5.5.1(c); size effect λs = 1 by 13.2.6.2",
        ),
        "v_1": (
            f"0.75*4*0.083*{_ROOT}",
            "ACI 318-19, table 22.6.5.2; size effect λs = 1 by 13.2.6.2",
        ),
        "v_2": (f"0.75*(2 + 4/beta)*0.083*{_ROOT}", ""),
        "v_3": (f"0.75*(2 + 10*n_f*d/b_0)*0.083*{_ROOT}", "αs = 40, 30 or 20"),
        "f_cd": ("0.9*0.85*f_c", "ACI 318-19, 22.2.2.4, with φ = 0.9"),
        "f_yd": ("0.9*min(f_y, 690)", "ACI 318-19, 20.2.2.4, with φ = 0.9"),
        "A_min": ("0.0018*b*h*10**6", "ACI 318-19, 7.6.1.1 and 8.6.1.1"),
        "A_max": (
            "0.85*beta_1*(f_c/f_y)*(600/(1200 + f_y))*b*d*10**6",
            "tension-controlled; ACI 318-19, table 21.2.2",
        ),
        "beta_1": ("min(max(0.85 - 0.05*(f_c - 28)/7, 0.65), 0.85)", "ACI 318-19, 22.2.2.4.3"),
        "s_max": ("min(2*1000*h, 450)", "ACI 318-19, 8.7.2.2"),
        "l_d": (
            f"max(3*f_y*psi_s*psi_g*d_b/(40*0.083*{_ROOT}*min(c_b/d_b, 2.5)), 300)",
            "ACI 318-19, 25.4.2.4",
        ),
        "l_dh": (
            f"max(f_y*psi_r*1.25*min(f_c/105 + 0.6, 1)*d_b**1.5/(23*{_ROOT}), 8*d_b, 150)",
            "ACI 318-19, 25.4.3.1, with ψo = 1.25",
        ),
        "f_b": ("0.65*0.85*f_c", "ACI 318-19, 22.8.3.2"),
        "f_sd": ("0.65*min(f_y, 550)", "ACI 318-19, 22.4.2.1"),
    }

    @property
    def basis(self) -> Basis:
        recipes = (
            always(STRENGTH, (1.2,), live=1.6, snow=0.5),
            always(STRENGTH, (1.4,)),
            always(STRENGTH, (1.2,), snow=1.6, live=1.0),
            Recipe(STRENGTH, (1.2,), {"snow": 1.6, "wind": 0.5}, fewest=2, shared=None),
            always(STRENGTH, (1.2,), wind=1.0, live=1.0, snow=0.5),
            always(STRENGTH, (0.9,), wind=1.0),
            always(STRENGTH, (1.2,), earthquake=1.0, live=1.0, snow=0.2),
            always(STRENGTH, (0.9,), earthquake=1.0),
        )
        return Basis("ACI 318-19, 5.3.1", recipes)

    @property
    def _root(self) -> float:
        return min(math.sqrt(self.concrete.strength), 8.3)

    def one_way_strength(self, steel_ratio: Array, depth: Numbers = 1.0) -> Array:
        return np.asarray(0.75 * np.minimum(8 * np.cbrt(steel_ratio), 5) * _ROOT_PSI * self._root)

    def punching_strengths(
        self, column_ratio: float, depth_ratio: Array, faces: int = 4
    ) -> list[Numbers]:
        multiples: list[Numbers] = [4.0, 2 + 4 / column_ratio, 2 + 10 * faces * depth_ratio]
        return [0.75 * multiple * _ROOT_PSI * self._root for multiple in multiples]

    def slab_steel(self, shear_stress: float, perimeter: float) -> float:
        """Least steel in mm2/m beside the column of a two-way slab (8.6.1.2); b0 is in m."""
        if shear_stress <= 0.75 * 2 * _ROOT_PSI * self._root:
            return 0.0
        return 5e6 * shear_stress * perimeter / (0.75 * 40 * self.concrete.steel_yield)

    @property
    def block_stress(self) -> float:
        return 0.9 * 0.85 * self.concrete.strength

    @property
    def steel_stress(self) -> float:
        return 0.9 * min(self.concrete.steel_yield, 690)

    @property
    def block_depth_factor(self) -> float:
        """β1."""
        return min(max(0.85 - 0.05 * (self.concrete.strength - 28) / 7, 0.65), 0.85)

    @property
    def most_ratio(self) -> float:
        strength, steel = self.concrete.strength, self.concrete.steel_yield
        # The bars reach their yield strain plus 0.003 as the concrete reaches 0.003.
        return 0.85 * self.block_depth_factor * strength / steel * 600 / (1200 + steel)

    @property
    def bearing_stress(self) -> float:
        return 0.65 * 0.85 * self.concrete.strength

    @property
    def dowel_stress(self) -> float:
        return 0.65 * min(self.concrete.steel_yield, 550)

    @property
    def least_spacing(self) -> float:
        return self.concrete.bar_diameter + max(self.concrete.bar_diameter, 25.0)

    def most_spacing(self, thickness: Numbers) -> Array:
        return np.asarray(np.minimum(2000 * thickness, 450.0))

    @property
    def size_factor(self) -> float:
        """ψs: bars up to No. 6 bond better."""
        return 0.8 if self.concrete.bar_diameter <= 19.1 else 1.0

    @property
    def grade_factor(self) -> float:
        """ψg, for grades 60, 80 and 100."""
        steel = self.concrete.steel_yield
        return 1.0 if steel <= 420 else 1.15 if steel <= 552 else 1.3

    def splitting_cover(self, spacing: float) -> float:
        """cb: from a bar's centre to the surface, or half way to the next bar."""
        return min(self.concrete.cover + self.concrete.bar_diameter / 2, spacing / 2)

    def confinement_factor(self, spacing: float) -> float:
        """ψr, for hooks with no ties."""
        bar = self.concrete.bar_diameter
        return 1.0 if bar <= 36 and spacing >= 6 * bar else 1.6

    def straight_length(self, spacing: float) -> float:
        bar = self.concrete.bar_diameter
        bond = 40 / 3 * _ROOT_PSI * self._root * min(self.splitting_cover(spacing) / bar, 2.5)
        force = self.concrete.steel_yield * self.size_factor * self.grade_factor
        return max(force * bar / bond, 300.0)

    def hooked_length(self, spacing: float) -> float:
        bar = self.concrete.bar_diameter
        factors = self.confinement_factor(spacing) * 1.25
        factors *= min(self.concrete.strength / 105 + 0.6, 1)
        length = self.concrete.steel_yield * factors * math.pow(bar, 1.5) / (23 * self._root)
        return max(length, 8 * bar, 150.0)
