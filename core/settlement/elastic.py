"""Immediate settlement of an elastic layer: Steinbrenner (1934), with Fox's (1948) depth factor."""

import numpy as np

from ..model.cases import Array, Numbers

# Settlement as a share of that at a flexible footing's centre.
POINT_FACTORS = {"centre": 1.0, "rigid": 0.93, "average": 0.85}


def loaded_width(width: Array, circle: bool) -> Array:
    """A circle is taken as the square of its area."""
    return np.asarray(width * np.sqrt(np.pi) / 2) if circle else width


def steinbrenner(ratio: Numbers, n: Numbers) -> tuple[Array, Array]:
    """I1 and I2 for B/L (zero for a strip) and N = 2z/B."""
    r = np.maximum(ratio, 1e-9)
    root = np.sqrt(1 + r * r * (1 + n * n))
    # The usual logarithms as inverse hyperbolic sines, which keep their digits as L grows.
    first = (np.arcsinh(r) - np.arcsinh(r / np.sqrt(1 + (n * r) ** 2))) / r
    second = np.arcsinh(1 / r) - np.arcsinh(1 / (r * np.sqrt(1 + n * n)))
    return (first + second) / np.pi, n * np.arctan2(1, n * root) / (2 * np.pi)


def shape_influence(ratio: Numbers, n: Numbers, poisson: Numbers) -> Array:
    """Is, for the ground from the base down to N = 2z/B."""
    first, second = steinbrenner(ratio, n)
    return np.asarray(first + second * (1 - 2 * poisson) / (1 - poisson))


def fox(ratio: Numbers, embedment: Numbers, poisson: Numbers) -> Array:
    """If for B/L and Df/B. It tends to 1 as the footing lengthens, which a strip takes."""
    # Lengths are in widths, so the short side is 1.
    b, r = 1 / np.maximum(ratio, 1e-6), np.maximum(2 * embedment, 1e-9)
    r1, r2 = np.sqrt(1 + r * r), np.sqrt(b * b + r * r)
    r3, r4 = np.sqrt(1 + r2 * r2), np.sqrt(1 + b * b)

    def cubes(larger: Array, smaller: Array) -> Array:
        """larger³ - smaller³ where the squares differ by 1, without cancellation."""
        return np.asarray(
            (larger * larger + larger * smaller + smaller * smaller) / (larger + smaller)
        )

    y1 = np.arcsinh(b) + b * np.arcsinh(1 / b) - (cubes(r4, b) - 1) / (3 * b)
    y2 = np.arcsinh(b / r1) + b * np.arcsinh(1 / r2) - (cubes(r3, r2) - cubes(r1, r)) / (3 * b)
    y3 = (
        (np.arcsinh(b / r) - np.arcsinh(b / r1) + (np.arcsinh(1 / r) - np.arcsinh(1 / r2)) / b)
        * r
        * r
    )
    y4 = r * r * (1 / (r1 + r) - 1 / (r3 + r2)) / b
    y5 = r * np.arctan(b / (r * r3))
    nu = poisson
    b1, b2 = 3 - 4 * nu, 5 - 12 * nu + 8 * nu**2
    b3, b4, b5 = -4 * nu * (1 - 2 * nu), -1 + 4 * nu - 8 * nu**2, -4 * (1 - 2 * nu) ** 2
    factor = (b1 * y1 + b2 * y2 + b3 * y3 + b4 * y4 + b5 * y5) / ((b1 + b2) * y1)
    return np.where((ratio > 0) & (embedment > 0), factor, 1.0)


def centre_compliance(
    width: Numbers, modulus: Numbers, poisson: Numbers, influence: Numbers
) -> Array:
    """Settlement of the centre in m for each kPa, where `influence` is Is times If."""
    return np.asarray(2 * width * (1 - poisson**2) * influence / modulus)
