"""The layered rule and the hand method, measured on profiles that the rule was not fitted on."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from ..bearing.shear import shear_limit
from ..model.cases import Array, Cases
from ..model.project import Design
from .profiles import SHAPES, solved_profiles

METHODS = {"auto": "Layered rule", "spread": "2:1 spread"}
# Each trial's name, layering and bearing set. Vesić's is the default set.
TRIED = {
    "auto": ("Layered rule, Hansen", "auto", "hansen"),
    "spread": ("2:1 spread, Hansen", "spread", "hansen"),
    "auto_vesic": ("Layered rule, Vesić", "auto", "vesic"),
}
# How each group is named for people. On sand a circle gets the set's value, which is about half
# of limit analysis, whether or not there is clay further down.
GROUPS = {
    "all": "All but circles on sand alone",
    "strips": "Strips",
    "circles": "Other circles",
    "circles_in_sand": "Circles held to their sand's value",
    "circles_on_sand": "Circles on sand alone",
}


@dataclass(frozen=True)
class Trial:
    """Net pressures in kPa, without depth factors; one value a profile."""

    group: Array  # a key of GROUPS other than "all"
    lower: Array
    upper: Array
    by_method: dict[str, Array]

    def errors(self) -> dict[str, dict[str, dict[str, float]]]:
        """For each method and group: the most over the upper bound, and shares of the lower."""
        members = {name: self.group == name for name in GROUPS}
        members["all"] = ~members["circles_on_sand"]
        return {
            method: {name: self._errors(values, chosen) for name, chosen in members.items()}
            for method, values in self.by_method.items()
        }

    def _errors(self, values: Array, chosen: Array) -> dict[str, float]:
        share = (values / self.lower)[chosen]
        return {
            "most_over_upper": float((values / self.upper)[chosen].max()),
            "median_over_lower": float(np.median(share)),
            "tenth_percentile_over_lower": float(np.percentile(share, 10)),
            "least_over_lower": float(share.min()),
            "samples": len(share),
        }


@cache
def trial() -> Trial:
    """Each method on the shipped trial profiles."""
    profiles = [each for shape in SHAPES for each in solved_profiles("trial", shape)]
    return Trial(
        np.array([_group(each.design) for each in profiles]),
        np.array([each.lower for each in profiles]),
        np.array([each.upper for each in profiles]),
        {
            key: np.array([_net(each.design, *how) for each in profiles])
            for key, (_, *how) in TRIED.items()
        },
    )


def _group(design: Design) -> str:
    if design.need_footing().shape == "strip":
        return "strips"
    sands = [layer.undrained_strength is None for layer in design.ground.layers]
    if all(sands):
        return "circles_on_sand"
    held = sands[0] and abs(_net(design, "auto") / _net(design, "bearing_layer") - 1) < 0.01
    return "circles_in_sand" if held else "circles"


def _net(design: Design, layering: str, bearing: str = "hansen") -> float:
    methods = design.methods.changed(layering=layering, bearing=bearing)
    limit = shear_limit(Cases.of(design.changed(methods=methods)))
    return float(limit.q_ult - limit.stress)
