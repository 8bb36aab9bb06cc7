"""A set of bearing factors. Each stands beside its formula, which the working shows."""

from abc import ABC, abstractmethod
from functools import cache
from importlib import import_module

import numpy as np

from ...model.cases import Array, Numbers
from ...model.choices import BearingSet
from ...model.contact import Contact
from ...model.working import Section
from ..terms import ONES, PRANDTL, Friction, Terms

Formulas = tuple[str, str, str]  # for the three terms; empty where a factor is a plain number
NO_FORMULAS: Formulas = ("", "", "")


class FactorSet(ABC):
    """Prandtl's and Reissner's Nc and Nq, and no depth factors, unless a set has its own."""

    source: str
    weight_formula: str
    surcharge_formula = "K_p*exp(pi*tan(phi))"
    frictionless, frictionless_formula = PRANDTL, "pi + 2"
    has_depth_factors = False

    def surcharge_factor(self, phi: Friction) -> Array:
        return np.asarray(phi.passive * np.exp(np.pi * phi.tan))

    @abstractmethod
    def weight_factor(self, phi: Friction, nq: Array) -> Numbers: ...

    @abstractmethod
    def shape(self, phi: Friction, capacity: Terms, ratio: Numbers, circle: bool) -> Terms: ...

    @abstractmethod
    def shape_formulas(self, phi: float, circle: bool) -> Formulas: ...

    def depth(self, phi: Friction, embedment: Numbers) -> Terms:
        return ONES

    def depth_formulas(self, section: Section, phi: float, embedment: Numbers) -> Formulas:
        """Adds the steps that the formulas need to `section`."""
        return NO_FORMULAS

    @abstractmethod
    def inclination(
        self, phi: Friction, cohesion: Numbers, nc: Numbers, contact: Contact
    ) -> Terms: ...

    @abstractmethod
    def inclination_formulas(
        self, section: Section, drained: bool, factors: Terms, contact: Contact
    ) -> Formulas:
        """Adds the steps that the formulas need to `section`, which holds H and V."""


@cache
def set_of(method: BearingSet) -> FactorSet:
    found: FactorSet = import_module(f"..{method}", __name__).SET
    return found
