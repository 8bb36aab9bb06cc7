"""Bearing capacity, shape and depth factors by the name of their set. Angles are degrees."""

from typing import get_args

import numpy as np

from ..model.cases import Numbers
from ..model.choices import BearingSet
from .sets.base import set_of
from .terms import ONES as ONES
from .terms import PRANDTL as PRANDTL
from .terms import Friction as Friction
from .terms import Terms as Terms
from .terms import depth_parameter as depth_parameter

SOURCES: dict[BearingSet, str] = {name: set_of(name).source for name in get_args(BearingSet)}


def capacity_factors(method: BearingSet, phi: Friction) -> Terms:
    """Nc, Nq and Nγ."""
    chosen = set_of(method)
    nq = chosen.surcharge_factor(phi)
    # Below this slope the quotient loses more digits than the limit does.
    nc = np.where(phi.tan > 1e-8, (nq - 1) / np.maximum(phi.tan, 1e-8), chosen.frictionless)
    return Terms(nc, nq, chosen.weight_factor(phi, nq))


def shape_factors(
    method: BearingSet, phi: Friction, capacity: Terms, ratio: Numbers, circle: bool
) -> Terms:
    """sc, sq and sγ, for a ratio B'/L'."""
    return set_of(method).shape(phi, capacity, ratio, circle)


def depth_factors(method: BearingSet, phi: Friction, embedment: Numbers) -> Terms:
    """dc, dq and dγ, for Df over the real width."""
    return set_of(method).depth(phi, embedment)
