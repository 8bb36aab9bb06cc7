"""Meyerhof's set. His q and γ factors hold from 10 degrees, and run linearly to 1 at zero."""

import numpy as np

from ...model.cases import Array, Numbers
from ...model.working import Section
from ..terms import Friction, Terms
from .base import Formulas
from .leaning import ByAngle

_PASSIVE_AT_TEN = float(Friction.of(10.0).passive)


class Meyerhof(ByAngle):
    source = "Meyerhof (1963)"
    weight_formula = "(N_q - 1)*tan(1.4*phi)"
    has_depth_factors = True

    def weight_factor(self, phi: Friction, nq: Array) -> Numbers:
        return np.asarray((nq - 1) * np.tan(np.radians(1.4 * phi.degrees)))

    def shape(self, phi: Friction, capacity: Terms, ratio: Numbers, circle: bool) -> Terms:
        return _factors(phi, 1.0, ratio)

    def shape_formulas(self, phi: float, circle: bool) -> Formulas:
        return _formulas(phi, "K_p", "r")

    def depth(self, phi: Friction, embedment: Numbers) -> Terms:
        return _factors(phi, 0.5, embedment)

    def depth_formulas(self, section: Section, phi: float, embedment: Numbers) -> Formulas:
        section.add("k", "Embedment Df/B", embedment)
        return _formulas(phi, "sqrt(K_p)", "k")


def _factors(phi: Friction, power: float, variable: Numbers) -> Terms:
    """Both kinds grow with a power of Kp."""
    passive, share = np.maximum(phi.passive, _PASSIVE_AT_TEN), np.minimum(phi.degrees / 10, 1.0)
    frictional = 1 + 0.1 * share * passive**power * variable
    return Terms(1 + 0.2 * phi.passive**power * variable, frictional, frictional)


def _formulas(phi: float, passive: str, variable: str) -> Formulas:
    below_ten = "phi/10*" + passive.replace("K_p", f"{_PASSIVE_AT_TEN:.7f}")
    frictional = f"1 + 0.1*{passive if phi >= 10 else below_ten}*{variable}"
    return f"1 + 0.2*{passive}*{variable}", frictional, frictional


SET = Meyerhof()
