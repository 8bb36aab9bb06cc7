"""The concrete code that a project names."""

from collections.abc import Mapping
from dataclasses import replace

from ...codes.aci318 import Aci318
from ...codes.concrete import Code
from ...codes.eurocode2 import Eurocode2
from ...codes.mabhas9 import Mabhas9
from ...codes.rules import Recipe
from ...model.concrete import Concrete
from ...model.project import Design

__all__ = ["Aci318", "Code", "Eurocode2", "Mabhas9", "code_for", "recipes_for"]

_SERVICE_WIND = 1.6  # ACI 318-19, 5.3.5
_CODES: dict[str, type[Code]] = {"aci318": Aci318, "mabhas9": Mabhas9, "ec2": Eurocode2}


def code_for(concrete: Concrete, factors: Mapping[str, float] | None = None) -> Code:
    """Its rules, with any of the project's own `factors`."""
    return _CODES[concrete.code](concrete, factors or {})


def recipes_for(design: Design, concrete: Concrete) -> tuple[Recipe, ...]:
    """The concrete's combinations. ACI's take wind at strength level, which a code's is not."""
    recipes = code_for(concrete, design.criteria.factors).basis.recipes
    if concrete.code != "aci318" or design.criteria.code == "allowable":
        return recipes
    return tuple(
        replace(
            each,
            variable={
                k: v * (_SERVICE_WIND if k == "wind" else 1) for k, v in each.variable.items()
            },
        )
        for each in recipes
    )
