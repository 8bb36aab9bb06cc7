"""Eurocode 2 (EN 1992-1-1:2004, with amendment A1), on the loads of EN 1990."""

import math
from functools import cached_property
from typing import ClassVar

import numpy as np

from ..model.cases import Array, Numbers
from . import eurocode7
from .concrete import STRENGTH, Code
from .rules import Basis, Factor, Factors

EDITION = "EN 1992-1-1:2004"
STRONGEST = 50.0  # MPa; its stress block and tensile strength change above this
FACTORS = {
    "ec2_concrete": Factor(1.5, "γc, on concrete", 1),
    "ec2_steel": Factor(1.15, "γs, on steel", 1),
    "ec2_long_term": Factor(0.85, "αcc, on concrete in bending", 0.5, 1),
    "ec2_face": Factor(0.4, "On ν fcd, for shear at the column's face", 0.1, 0.5),
}
_FCK = f"min(f_c, {STRONGEST:g})"
_FCTM = f"0.3*{_FCK}**(2/3)"
_SIZE = "min(1 + sqrt(0.2/d), 2)"


class Eurocode2(Code):
    """For normal-weight concrete, and bars in good bond."""

    least_ratio = 0.0013
    most_lever = 0.95
    rules: ClassVar = {
        "P_u": ("gamma_G*P_D + gamma_Q*P_L", "EN 1990, expression 6.10"),
        "v_c": (
            f"max(0.18/gamma_c*{_SIZE}*(100*min(rho, 0.02)*{_FCK})**(1/3), "
            f"0.035*{_SIZE}**1.5*sqrt({_FCK}))",
            "EN 1992-1-1, 6.2.2",
        ),
        "v_max": (f"k_v*0.6*(1 - {_FCK}/250)*{_FCK}/gamma_c", "EN 1992-1-1, 6.4.5"),
        "f_cd": (f"alpha_cc*{_FCK}/gamma_c", "EN 1992-1-1, 3.1.6"),
        "f_yd": ("f_y/gamma_s", "EN 1992-1-1, 3.2.7"),
        "A_min": (f"max(0.26*{_FCTM}/f_y, 0.0013)*b*d*10**6", "EN 1992-1-1, 9.2.1.1"),
        "A_max": ("0.36*(f_cd/f_yd)*b*d*10**6", "a neutral axis at 0.45 d, or K = 0.167"),
        "s_max": ("min(3*1000*h, 400)", "EN 1992-1-1, 9.3.1.1"),
        "l_d": (
            f"max(d_b*f_y/gamma_s/(4*2.25*min((132 - d_b)/100, 1)*0.7*{_FCTM}/gamma_c), 10*d_b, "
            "100)",
            "EN 1992-1-1, 8.4",
        ),
        "f_b": (f"alpha_cc*{_FCK}/gamma_c", "EN 1992-1-1, 6.7"),
        "f_sd": ("min(f_y/gamma_s, 400)", "at the concrete's crushing strain"),
    }

    @cached_property
    def factors(self) -> Factors:
        return Factors(FACTORS | eurocode7.FACTORS, self.own_factors)

    @property
    def basis(self) -> Basis:
        recipes = [*eurocode7.persistent(self.factors, STRENGTH, "a1")]
        recipes.append(eurocode7.seismic(self.factors, STRENGTH))
        materials = {key: usual._replace(value=self.factors[key]) for key, usual in FACTORS.items()}
        return Basis(EDITION, tuple(recipes), materials | self.factors.used)

    @property
    def _strength(self) -> float:
        return min(self.concrete.strength, STRONGEST)

    @property
    def _tensile_strength(self) -> float:
        return 0.3 * math.pow(self._strength, 2 / 3)

    def least_steel(self, thickness: Numbers, depth: Numbers) -> Numbers:
        return max(0.26 * self._tensile_strength / self.concrete.steel_yield, 0.0013) * depth

    def one_way_strength(self, steel_ratio: Array, depth: Numbers = 1.0) -> Array:
        size = np.minimum(1 + np.sqrt(0.2 / depth), 2.0)
        steel = np.cbrt(100 * np.minimum(steel_ratio, 0.02) * self._strength)
        least = 0.035 * size**1.5 * math.sqrt(self._strength)
        return np.asarray(np.maximum(0.18 / self.factors["ec2_concrete"] * size * steel, least))

    @property
    def face_strength(self) -> float:
        """The most shear stress at the column's face."""
        cracked = 0.6 * (1 - self._strength / 250) * self._strength
        return self.factors["ec2_face"] * cracked / self.factors["ec2_concrete"]

    @property
    def block_stress(self) -> float:
        return self.factors["ec2_long_term"] * self._strength / self.factors["ec2_concrete"]

    @property
    def steel_stress(self) -> float:
        return self.concrete.steel_yield / self.factors["ec2_steel"]

    @property
    def most_ratio(self) -> float:
        return 0.8 * 0.45 * self.block_stress / self.steel_stress

    @property
    def bearing_stress(self) -> float:
        return self.block_stress

    @property
    def dowel_stress(self) -> float:
        return min(self.steel_stress, 400.0)

    @property
    def least_spacing(self) -> float:
        return self.concrete.bar_diameter + max(self.concrete.bar_diameter, 25.0)

    def most_spacing(self, thickness: Numbers) -> Array:
        return np.asarray(np.minimum(3000 * thickness, 400.0))

    def straight_length(self, spacing: float) -> float:
        return self.relaxed_length(1.0)

    def relaxed_length(self, stress_share: float) -> float:
        bar = self.concrete.bar_diameter
        bond = 2.25 * min((132 - bar) / 100, 1) * 0.7 * self._tensile_strength
        needed = bar * stress_share * self.steel_stress * self.factors["ec2_concrete"] / (4 * bond)
        return max(needed, 10 * bar, 100.0)
