"""The concrete code that a project names."""

from collections.abc import Mapping

from ...codes.aci318 import Aci318
from ...codes.concrete import Code
from ...codes.eurocode2 import Eurocode2
from ...codes.mabhas9 import Mabhas9
from ...model.concrete import Concrete

__all__ = ["Aci318", "Code", "Eurocode2", "Mabhas9", "code_for"]

_CODES: dict[str, type[Code]] = {"aci318": Aci318, "mabhas9": Mabhas9, "ec2": Eurocode2}


def code_for(concrete: Concrete, factors: Mapping[str, float] | None = None) -> Code:
    """Its rules, with any of the project's own `factors`."""
    return _CODES[concrete.code](concrete, factors or {})
