"""The families of ground, each a few named parameters that stand for a whole design."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..model.cases import Cases, Numbers, Profile, Stratum
from ..model.choices import Methods
from ..model.ground import Layer
from ..model.project import Design
from .boreholes.correlations import friction_angle

DEEPEST_EMBEDMENT = 4.0  # Df/B
# What the families hold fixed. Only Cc/(1 + e0) matters, so the void ratio is a free choice.
_SAND_POISSON, _CLAY_POISSON, _VOID_RATIO, _RECOMPRESSION_SHARE = 0.3, 0.5, 1.0, 0.2


@dataclass(frozen=True)
class Parameter:
    """An axis of a family, with the range that the tables cover, in stored units."""

    label: str
    kind: str
    least: float
    most: float
    default: float
    help: str


@dataclass(frozen=True)
class Family:
    """`shear` and `settlement` name the parameters on which each limit depends."""

    name: str
    title: str
    own: dict[str, Parameter]
    shear: tuple[str, ...]
    settlement: tuple[str, ...]
    fixed: str

    @property
    def parameters(self) -> dict[str, Parameter]:
        return COMMON | self.own

    @property
    def defaults(self) -> dict[str, float]:
        """A typical case, with no water table."""
        return {key: each.default for key, each in self.parameters.items()} | {
            "water_depth": math.inf
        }


COMMON = {
    "width": Parameter("Width B", "length", 0.5, 10, 2, "The footing's shorter side."),
    "depth": Parameter("Depth Df", "length", 0, 4, 1, "From the surface to the footing's base."),
    "length_ratio": Parameter("Side ratio B/L", "number", 0, 1, 1, "0 is a strip, 1 a square."),
    "unit_weight": Parameter("Unit weight γ", "unit_weight", 14, 22, 18, "Above and below water."),
    "water_depth": Parameter("Water depth", "length", 0, 20, 2, "Below the ground surface."),
    "settlement_limit": Parameter("Settlement limit", "small_length", 10, 75, 25, "Total."),
}
_FRICTION = Parameter("Friction φ′", "angle", 20, 45, 32, "Effective friction angle of the sand.")
_SAND_MODULUS = Parameter("Modulus E", "modulus", 5e3, 150e3, 20e3, "Young's modulus of the sand.")
_STRENGTH = Parameter("Strength cu", "pressure", 10, 300, 60, "Undrained shear strength.")
_COMPRESSIBILITY = Parameter("Cc/(1+e₀)", "number", 0.05, 0.4, 0.1, "The clay's compression ratio.")
_OCR = Parameter("OCR", "number", 1, 8, 4, "Overconsolidation ratio; 1 is normally consolidated.")
_THICKNESS = Parameter(
    "Thickness H/B", "number", 1, 10, 5, "Compressible ground below the base, in footing widths."
)
_LOWER_THICKNESS = Parameter(
    "Lower layer H₂/B", "number", 0.5, 20, 4, "Thickness of the lower layer, in footing widths."
)
_STIFFNESS = Parameter("Eu/cu", "number", 100, 1000, 400, "Undrained modulus over strength.")
_LAYER_HELP = "Thickness of the top layer below the base, in footing widths."
_PLAN = ("width", "depth", "length_ratio")
_WEIGHTS = (*_PLAN, "unit_weight", "water_depth")
_CLAY_FIXED = f"ν = {_CLAY_POISSON} and Cr = {_RECOMPRESSION_SHARE} Cc in clay"

FAMILIES = {
    family.name: family
    for family in (
        Family(
            "sand",
            "Sand",
            {
                "friction_angle": _FRICTION,
                "cohesion": Parameter("Cohesion c′", "pressure", 0, 50, 0, "Effective cohesion."),
                "modulus": _SAND_MODULUS,
                "thickness_ratio": _THICKNESS,
            },
            shear=(*_WEIGHTS, "friction_angle", "cohesion"),
            settlement=(*_PLAN, "settlement_limit", "modulus", "thickness_ratio"),
            fixed=f"ν = {_SAND_POISSON}",
        ),
        Family(
            "sand_by_blow_count",
            "Sand by blow count",
            {
                "spt_n60": Parameter(
                    "Blow count N60", "number", 4, 60, 20, "With no correction for overburden."
                ),
                "thickness_ratio": _THICKNESS,
            },
            shear=(*_WEIGHTS, "spt_n60"),
            settlement=(*_WEIGHTS, "settlement_limit", "spt_n60", "thickness_ratio"),
            fixed="φ′ from N60 by Peck, Hanson and Thornburn; clean sand that settles by Burland "
            "and Burbidge, with 50 years of creep",
        ),
        Family(
            "clay",
            "Clay",
            {
                "undrained_strength": _STRENGTH,
                "compressibility": _COMPRESSIBILITY,
                "ocr": _OCR,
                "modulus": Parameter("Modulus Eu", "modulus", 1e3, 200e3, 25e3, "Undrained."),
                "thickness_ratio": _THICKNESS,
            },
            shear=(*_WEIGHTS, "undrained_strength"),
            settlement=(
                *(*_WEIGHTS, "settlement_limit"),
                *("compressibility", "ocr", "modulus", "thickness_ratio"),
            ),
            fixed=_CLAY_FIXED,
        ),
        Family(
            "two_clays",
            "Two clays",
            {
                "undrained_strength": replace(_STRENGTH, label="Top strength c₁", default=100),
                "strength_ratio": Parameter(
                    "Strength ratio c₁/c₂", "number", 0.2, 5, 3, "Top clay over lower clay."
                ),
                "layer_ratio": Parameter("Top layer H/B", "number", 0.15, 3, 0.75, _LAYER_HELP),
                "compressibility": replace(_COMPRESSIBILITY, label="Top Cc/(1+e₀)", default=0.05),
                "lower_compressibility": replace(_COMPRESSIBILITY, label="Lower Cc/(1+e₀)"),
                "ocr": _OCR,
                "stiffness_ratio": _STIFFNESS,
                "thickness_ratio": _LOWER_THICKNESS,
            },
            shear=(*_WEIGHTS, "undrained_strength", "strength_ratio", "layer_ratio"),
            settlement=(
                *(*_WEIGHTS, "settlement_limit", "undrained_strength", "strength_ratio"),
                *("layer_ratio", "compressibility", "lower_compressibility", "ocr"),
                *("stiffness_ratio", "thickness_ratio"),
            ),
            fixed=f"{_CLAY_FIXED}; one unit weight, OCR and Eu/cu for both",
        ),
        Family(
            "sand_over_clay",
            "Sand over clay",
            {
                "friction_angle": _FRICTION,
                "undrained_strength": replace(_STRENGTH, default=30),
                "layer_ratio": Parameter("Sand H/B", "number", 0.25, 4, 1, _LAYER_HELP),
                "modulus": replace(_SAND_MODULUS, default=30e3),
                "compressibility": _COMPRESSIBILITY,
                "ocr": replace(_OCR, default=2),
                "stiffness_ratio": _STIFFNESS,
                "thickness_ratio": _LOWER_THICKNESS,
            },
            shear=(*_WEIGHTS, "friction_angle", "undrained_strength", "layer_ratio"),
            settlement=(
                *(*_WEIGHTS, "settlement_limit", "undrained_strength", "layer_ratio", "modulus"),
                *("compressibility", "ocr", "stiffness_ratio", "thickness_ratio"),
            ),
            fixed=f"ν = {_SAND_POISSON} and c′ = 0 in sand; {_CLAY_FIXED}; one unit weight",
        ),
        Family(
            "sand_over_sand",
            "Sand over sand",
            {
                "friction_angle": replace(_FRICTION, label="Top friction φ′", default=36),
                "lower_friction_angle": replace(_FRICTION, label="Lower friction φ′", default=30),
                "layer_ratio": Parameter("Top sand H/B", "number", 0.25, 4, 1, _LAYER_HELP),
                "modulus": replace(_SAND_MODULUS, label="Top modulus E", default=50e3),
                "lower_modulus": replace(_SAND_MODULUS, label="Lower modulus E"),
                "thickness_ratio": _LOWER_THICKNESS,
            },
            shear=(*_WEIGHTS, "friction_angle", "lower_friction_angle", "layer_ratio"),
            settlement=(
                *(*_PLAN, "settlement_limit", "layer_ratio"),
                *("modulus", "lower_modulus", "thickness_ratio"),
            ),
            fixed=f"ν = {_SAND_POISSON} and c′ = 0; one unit weight",
        ),
        Family(
            "clay_over_sand",
            "Clay over sand",
            {
                "undrained_strength": _STRENGTH,
                "friction_angle": replace(_FRICTION, default=34),
                "layer_ratio": Parameter("Clay H/B", "number", 0.25, 4, 0.5, _LAYER_HELP),
                "compressibility": _COMPRESSIBILITY,
                "ocr": _OCR,
                "modulus": replace(_SAND_MODULUS, label="Sand modulus E", default=30e3),
                "stiffness_ratio": _STIFFNESS,
                "thickness_ratio": _LOWER_THICKNESS,
            },
            shear=(*_WEIGHTS, "friction_angle", "undrained_strength", "layer_ratio"),
            settlement=(
                *(*_WEIGHTS, "settlement_limit", "undrained_strength", "layer_ratio", "modulus"),
                *("compressibility", "ocr", "stiffness_ratio", "thickness_ratio"),
            ),
            fixed=f"ν = {_SAND_POISSON} and c′ = 0 in sand; {_CLAY_FIXED}; one unit weight",
        ),
    )
}


def family_cases(
    family: Family,
    values: Mapping[str, Numbers],
    methods: Methods,
    ratio_width: Numbers | None = None,
) -> Cases:
    """The cases that parameter values stand for; those not given take their defaults.

    Layer ratios are multiples of each case's own width, or of `ratio_width` if that is given.
    """
    v: dict[str, Numbers] = {**family.defaults, **values}
    width, depth, weight = v["width"], v["depth"], v["unit_weight"]
    unit = width if ratio_width is None else ratio_width
    boundary = depth + v.get("layer_ratio", 0.0) * unit
    bottom = boundary + v["thickness_ratio"] * unit

    def sand(name: str, top: Numbers, base: Numbers, prefix: str = "") -> Stratum:
        return Stratum(
            *(top, base, weight, weight, name),
            friction_angle=v[f"{prefix}friction_angle"],
            cohesion=v.get("cohesion", 0.0),
            modulus=v[f"{prefix}modulus"],
            poisson_ratio=_SAND_POISSON,
        )

    def clay(name: str, top: Numbers, base: Numbers, strength: Numbers, ratio: Numbers) -> Stratum:
        return Stratum(
            *(top, base, weight, weight, name),
            undrained_strength=strength,
            modulus=v["stiffness_ratio"] * strength if "stiffness_ratio" in v else v["modulus"],
            poisson_ratio=_CLAY_POISSON,
            compression_index=ratio * (1 + _VOID_RATIO),
            recompression_index=ratio * (1 + _VOID_RATIO) * _RECOMPRESSION_SHARE,
            void_ratio=_VOID_RATIO,
            ocr=v["ocr"],
        )

    strata: tuple[Stratum, ...]
    match family.name:
        case "sand":
            strata = (sand("Sand", 0.0, bottom),)
        case "sand_by_blow_count":
            blows = v["spt_n60"]
            known = Stratum(0.0, bottom, weight, weight, "Sand", friction_angle(blows))
            strata = (replace(known, spt_n60=blows),)
        case "clay":
            strata = (clay("Clay", 0.0, bottom, v["undrained_strength"], v["compressibility"]),)
        case "two_clays":
            lower = v["undrained_strength"] / v["strength_ratio"]
            strata = (
                clay("Top clay", 0.0, boundary, v["undrained_strength"], v["compressibility"]),
                clay("Lower clay", boundary, bottom, lower, v["lower_compressibility"]),
            )
        case "sand_over_sand":
            strata = (
                sand("Top sand", 0.0, boundary),
                sand("Lower sand", boundary, bottom, "lower_"),
            )
        case "clay_over_sand":
            over = clay("Clay", 0.0, boundary, v["undrained_strength"], v["compressibility"])
            strata = (over, sand("Sand", boundary, bottom))
        case _:
            under = clay("Clay", boundary, bottom, v["undrained_strength"], v["compressibility"])
            strata = (sand("Sand", 0.0, boundary), under)
    ratio = v["length_ratio"]
    length = np.where(ratio > 0, width / np.maximum(ratio, 1e-12), np.inf)
    profile = Profile(strata, v["water_depth"])
    return Cases(
        profile, width, length, depth, settlement_limit=v["settlement_limit"], methods=methods
    )


def design_of(cases: Cases, name: str) -> Design:
    """The design that a single, centrally loaded case stands for. Validates it on the way."""
    layers: list[dict[str, Any]] = []
    for stratum in cases.profile.strata:
        given = {
            k: v for k, v in vars(stratum).items() if k in Layer.model_fields and v is not None
        }
        plain = {k: v if isinstance(v, str | bool) else float(v) for k, v in given.items()}
        layers.append(plain | {"thickness": round(float(stratum.base - stratum.top), 12)})
    width, length, water = float(cases.width), float(cases.length), float(cases.profile.water_depth)
    shape = "strip" if math.isinf(length) else "square" if length == width else "rectangle"
    footing = {
        "shape": "circle" if cases.circle else shape,
        "width": width,
        "length": length if shape == "rectangle" else None,
        "depth": float(cases.depth),
    }
    criteria = {
        "safety_factor": float(cases.safety_factor),
        "settlement_limit": float(cases.settlement_limit),
        "basis": "gross" if cases.gross else "net",
    }
    return Design.parse(
        {
            "name": name,
            "ground": {"layers": layers, "water_depth": None if math.isinf(water) else water},
            "footing": footing,
            "load": {"vertical": float(cases.vertical)} if cases.vertical else None,
            "criteria": criteria,
            "methods": cases.methods,
        }
    )
