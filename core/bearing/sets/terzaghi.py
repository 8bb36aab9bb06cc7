"""Terzaghi's set. He gave no depth factors, and it borrows Meyerhof's for inclination."""

import numpy as np

from ...model.cases import Array, Numbers
from ..terms import Friction, Terms
from .base import Formulas
from .leaning import ByAngle

# Kumbhojkar's solution for Terzaghi's weight factor, at 1, 2, ... 50 degrees.
_KUMBHOJKAR = np.array([
    0.01, 0.04, 0.06, 0.10, 0.14, 0.20, 0.27, 0.35, 0.44, 0.56,
    0.69, 0.85, 1.04, 1.26, 1.52, 1.82, 2.18, 2.59, 3.07, 3.64,
    4.31, 5.09, 6.00, 7.08, 8.34, 9.84, 11.60, 13.70, 16.18, 19.13,
    22.65, 26.87, 31.94, 38.04, 45.41, 54.36, 65.27, 78.61, 95.03, 115.31,
    140.51, 171.99, 211.56, 261.60, 325.34, 407.11, 512.84, 650.67, 831.99, 1072.80,
])  # fmt: skip


class Terzaghi(ByAngle):
    source = "Terzaghi (1943); Nγ by Kumbhojkar (1993)"
    weight_formula = ""
    surcharge_formula = "exp(pi*(270 - phi)/180*tan(phi))/(2*cos(45 + phi/2)**2)"
    frictionless, frictionless_formula = 1.5 * np.pi + 1, "1.5*pi + 1"

    def surcharge_factor(self, phi: Friction) -> Array:
        return np.asarray(np.exp((1.5 * np.pi - np.radians(phi.degrees)) * phi.tan) / (1 - phi.sin))

    def weight_factor(self, phi: Friction, nq: Array) -> Numbers:
        logarithm = np.interp(phi.degrees, np.arange(1, 51), np.log(_KUMBHOJKAR))
        return np.asarray(np.exp(logarithm) * np.minimum(phi.degrees, 1))

    def shape(self, phi: Friction, capacity: Terms, ratio: Numbers, circle: bool) -> Terms:
        return Terms(1 + 0.3 * ratio, 1.0, 0.6 if circle else 1 - 0.2 * ratio)

    def shape_formulas(self, phi: float, circle: bool) -> Formulas:
        return "1 + 0.3*r", "", "" if circle else "1 - 0.2*r"


SET = Terzaghi()
