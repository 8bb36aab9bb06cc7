"""Hansen's set."""

import numpy as np

from ...model.cases import Array, Numbers
from ...model.working import Section
from ..terms import Friction, Terms, depth_parameter
from .base import FactorSet, Formulas
from .leaning import LEAN, ByLean


class HansenDepth(FactorSet):
    """His depth factors, which Vesić took over."""

    has_depth_factors = True

    def depth(self, phi: Friction, embedment: Numbers) -> Terms:
        k = depth_parameter(embedment)
        return Terms(1 + 0.4 * k, 1 + 2 * phi.tan * (1 - phi.sin) ** 2 * k, 1.0)

    def depth_formulas(self, section: Section, phi: float, embedment: Numbers) -> Formulas:
        label = "Embedment in sound ground: Df/B up to 1, its arctangent above"
        section.add("k", label, depth_parameter(embedment))
        return "1 + 0.4*k", "1 + 2*tan(phi)*(1 - sin(phi))**2*k", ""


class Hansen(HansenDepth, ByLean):
    source = "Hansen (1970)"
    weight_formula = "1.5*(N_q - 1)*tan(phi)"
    leaning_formulas = f"max(1 - 0.5*{LEAN}, 0)**5", f"max(1 - 0.7*{LEAN}, 0)**5"

    def weight_factor(self, phi: Friction, nq: Array) -> Numbers:
        return np.asarray(1.5 * (nq - 1) * phi.tan)

    def shape(self, phi: Friction, capacity: Terms, ratio: Numbers, circle: bool) -> Terms:
        nc, nq, _ = capacity
        return Terms(1 + ratio * nq / nc, 1 + ratio * phi.sin, 1 - 0.4 * ratio)

    def shape_formulas(self, phi: float, circle: bool) -> Formulas:
        return "1 + r*N_q/N_c", "1 + r*sin(phi)", "1 - 0.4*r"

    def leaning(self, lean: Numbers, exponent: Array) -> tuple[Array, Array]:
        return np.maximum(1 - 0.5 * lean, 0) ** 5, np.maximum(1 - 0.7 * lean, 0) ** 5


SET = Hansen()
