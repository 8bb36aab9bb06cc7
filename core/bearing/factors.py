"""Bearing capacity, shape and depth factors of each set. Angles are degrees."""

from typing import NamedTuple

import numpy as np

from ..model.cases import Array, Numbers
from ..model.choices import BearingSet

PRANDTL = np.pi + 2

SOURCES: dict[BearingSet, str] = {
    "vesic": "Vesić (1973, 1975)",
    "terzaghi": "Terzaghi (1943); Nγ by Kumbhojkar (1993)",
    "meyerhof": "Meyerhof (1963)",
    "hansen": "Hansen (1970)",
    "ec7": "EN 1997-1, annex D",
    "aashto": "AASHTO LRFD, 10.6.3.1.2",
}

# Kumbhojkar's solution for Terzaghi's weight factor, at 1, 2, ... 50 degrees.
_KUMBHOJKAR = np.array([
    0.01, 0.04, 0.06, 0.10, 0.14, 0.20, 0.27, 0.35, 0.44, 0.56,
    0.69, 0.85, 1.04, 1.26, 1.52, 1.82, 2.18, 2.59, 3.07, 3.64,
    4.31, 5.09, 6.00, 7.08, 8.34, 9.84, 11.60, 13.70, 16.18, 19.13,
    22.65, 26.87, 31.94, 38.04, 45.41, 54.36, 65.27, 78.61, 95.03, 115.31,
    140.51, 171.99, 211.56, 261.60, 325.34, 407.11, 512.84, 650.67, 831.99, 1072.80,
])  # fmt: skip


class Terms(NamedTuple):
    """One number for each term of the general equation."""

    cohesion: Numbers
    surcharge: Numbers
    weight: Numbers


ONES = Terms(1.0, 1.0, 1.0)


class Friction(NamedTuple):
    """A friction angle with the functions of it that every factor needs."""

    degrees: Array
    tan: Array
    sin: Array
    passive: Array  # Kp

    @classmethod
    def of(cls, degrees: Numbers) -> "Friction":
        tan = np.tan(np.asarray(degrees) * (np.pi / 180))
        sin = tan / np.sqrt(1 + tan * tan)
        return cls(np.asarray(degrees), tan, sin, (1 + sin) / (1 - sin))


def capacity_factors(method: BearingSet, phi: Friction) -> Terms:
    """Nc, Nq and Nγ."""
    if method == "terzaghi":
        nq = np.exp((1.5 * np.pi - np.radians(phi.degrees)) * phi.tan) / (1 - phi.sin)
        frictionless = 1.5 * np.pi + 1
    else:
        nq = phi.passive * np.exp(np.pi * phi.tan)
        frictionless = PRANDTL
    # Below this slope the quotient loses more digits than the limit does.
    nc = np.where(phi.tan > 1e-8, (nq - 1) / np.maximum(phi.tan, 1e-8), frictionless)
    match method:
        case "vesic" | "aashto":
            weight = 2 * (nq + 1) * phi.tan
        case "meyerhof":
            weight = (nq - 1) * np.tan(np.radians(1.4 * phi.degrees))
        case "hansen":
            weight = 1.5 * (nq - 1) * phi.tan
        case "ec7":
            weight = 2 * (nq - 1) * phi.tan
        case "terzaghi":
            logarithm = np.interp(phi.degrees, np.arange(1, 51), np.log(_KUMBHOJKAR))
            weight = np.exp(logarithm) * np.minimum(phi.degrees, 1)
    return Terms(nc, nq, weight)


def shape_factors(
    method: BearingSet, phi: Friction, capacity: Terms, ratio: Numbers, circle: bool
) -> Terms:
    """sc, sq and sγ, for a ratio B'/L'."""
    nc, nq, _ = capacity
    match method:
        case "vesic" | "hansen":
            slope = phi.tan if method == "vesic" else phi.sin
            return Terms(1 + ratio * nq / nc, 1 + ratio * slope, 1 - 0.4 * ratio)
        case "aashto":
            slope = np.where(phi.tan > 0, nq / nc, 0.2)
            return Terms(1 + ratio * slope, 1 + ratio * phi.tan, 1 - 0.4 * ratio)
        case "meyerhof":
            passive, share = _meyerhof_friction(phi)
            frictional = 1 + 0.1 * share * passive * ratio
            return Terms(1 + 0.2 * phi.passive * ratio, frictional, frictional)
        case "ec7":
            # (sq Nq - 1)/(Nq - 1), in a form that holds as phi goes to zero.
            slope = np.where(phi.tan > 0, nq / nc / np.sqrt(1 + phi.tan**2), 0.2)
            return Terms(1 + ratio * slope, 1 + ratio * phi.sin, 1 - 0.3 * ratio)
        case "terzaghi":
            return Terms(1 + 0.3 * ratio, 1.0, 0.6 if circle else 1 - 0.2 * ratio)


def depth_factors(method: BearingSet, phi: Friction, embedment: Numbers) -> Terms:
    """dc, dq and dγ, for Df over the real width."""
    if method in ("ec7", "terzaghi"):
        return ONES
    if method == "meyerhof":
        passive, share = _meyerhof_friction(phi)
        frictional = 1 + 0.1 * share * np.sqrt(passive) * embedment
        return Terms(1 + 0.2 * np.sqrt(phi.passive) * embedment, frictional, frictional)
    gain = 2 * phi.tan * (1 - phi.sin) ** 2
    if method == "aashto":
        return Terms(1.0, np.minimum(1 + gain * np.arctan(embedment), 1.4), 1.0)
    k = depth_parameter(embedment)
    return Terms(1 + 0.4 * k, 1 + gain * k, 1.0)


def depth_parameter(embedment: Numbers) -> Array:
    """Hansen's k. It jumps at Df/B = 1, so rounding in that quotient must not decide the side."""
    return np.where(embedment <= 1 + 1e-9, embedment, np.arctan(embedment))


def _meyerhof_friction(phi: Friction) -> tuple[Array, Array]:
    """His q and γ factors hold from 10 degrees, and run linearly to 1 at zero."""
    return np.maximum(phi.passive, Friction.of(10.0).passive), np.minimum(phi.degrees / 10, 1.0)
