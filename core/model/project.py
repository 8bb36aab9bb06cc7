"""The whole project, as the project file holds it."""

import copy
import math
from collections.abc import Mapping
from typing import Any, Self

from pydantic import Field, model_validator

from .base import Table
from .choices import CODE_SETS, Criteria, DesignCode, Methods, Rates, Sizing
from .concrete import Concrete
from .dynamic import Dynamic
from .errors import InputError
from .footing import Footing, Load, Shape
from .ground import Ground
from .job import Building, Job, Scheduling, SecondColumn
from .piles import Piles
from .units import read_quantity

FORMAT = 1
MOST_ALTERNATIVES = 6


class Design(Table):
    """One foundation on one site: all that a calculation needs."""

    name: str = ""
    ground: Ground
    footing: Footing | None = None
    load: Load | None = None
    criteria: Criteria = Field(default_factory=Criteria)
    methods: Methods = Field(default_factory=Methods)
    sizing: Sizing = Field(default_factory=Sizing)
    concrete: Concrete | None = None
    dynamic: Dynamic | None = None
    piles: Piles | None = None

    def need_footing(self) -> Footing:
        """The footing, or an InputError if there is none."""
        if self.footing is None:
            raise InputError("footing", "is missing; give its shape, width and depth")
        return self.footing

    def need_load(self) -> Load:
        """The load, or an InputError if there is none."""
        if self.load is None:
            raise InputError("load", "is missing; give vertical, or dead and live")
        return self.load

    def central(self) -> Self:
        """The same design under its vertical load alone."""
        return self.changed(load=self.load and self.load.scaled(1.0, 0.0))

    def under(self, code: DesignCode) -> Self:
        """The same design on another basis, with that code's own set of bearing factors."""
        own = self.methods.bearing
        came_with_code = own in ("aashto", CODE_SETS.get(self.criteria.code))
        bearing = CODE_SETS.get(code, "vesic" if came_with_code else own)
        return self.changed(
            criteria=self.criteria.changed(code=code), methods=self.methods.changed(bearing=bearing)
        )

    def reshaped(self, shape: Shape) -> Self:
        """Another shape of the same width. To or from a strip, the load keeps its pressure."""
        footing, load = self.need_footing(), self.load
        length = 1.5 * footing.width if shape == "rectangle" else None
        moved = footing.changed(shape=shape, length=length)
        if load and shape == "strip" and load.has("moment_l"):
            raise InputError("load.moment_l", "a strip takes none; set it to zero first")
        if load and (shape == "strip") != (footing.shape == "strip"):
            pad = footing if shape == "strip" else moved
            along = pad.plan_length * (math.pi / 4 if pad.shape == "circle" else 1.0)
            factor = 1 / along if shape == "strip" else along
            load = load.scaled(factor, factor)
        return self.changed(footing=moved, load=load)

    def edited(self, changes: Mapping[str, Any]) -> Self:
        """A validated copy with values set by path, such as `ground.layers.0.thickness`.

        None removes a key, and a missing table is made.
        """
        # A building's loads may be large, and are only ever replaced whole.
        data = self.model_dump(mode="json", exclude_none=True, exclude={"building"})
        if building := getattr(self, "building", None):
            data["building"] = building
        for path, value in changes.items():
            *parents, key = path.split(".")
            table = data
            for part in parents:
                table = table[int(part)] if isinstance(table, list) else table.setdefault(part, {})
            if value is None:
                table.pop(key, None)
            else:
                is_table = isinstance(value, Table)
                table[key] = value.model_dump(mode="json") if is_table else copy.deepcopy(value)
        return self.parse(data)

    @model_validator(mode="before")
    @classmethod
    def _read_line_loads(cls, data: Any) -> Any:
        """A strip's loads are per length, so "3 kip/ft" fits there and "3 kip" does not."""
        if not isinstance(data, dict) or not isinstance(data.get("load"), dict):
            return data
        footing = data.get("footing")
        shape = footing.get("shape") if isinstance(footing, dict) else getattr(footing, "shape", "")
        if shape != "strip":
            return data
        load = _per_length(data["load"], "load")
        if isinstance(cases := load.get("cases"), list):
            load["cases"] = [
                _per_length(case, f"load.cases[{number}]") if isinstance(case, dict) else case
                for number, case in enumerate(cases, 1)
            ]
        return data | {"load": load}

    @model_validator(mode="before")
    @classmethod
    def _take_the_codes_set(cls, data: Any) -> Any:
        """A file that names a code and no bearing set means the code's own."""
        if not isinstance(data, dict) or not isinstance(criteria := data.get("criteria"), dict):
            return data
        own, methods = CODE_SETS.get(str(criteria.get("code"))), data.get("methods", {})
        return (
            data | {"methods": {"bearing": own} | methods}
            if own and type(methods) is dict
            else data
        )

    @model_validator(mode="after")
    def _footing_fits(self) -> Self:
        if self.footing is None:
            return self
        if self.footing.depth >= self.ground.bottom - 1e-9:
            raise InputError(
                "footing.depth",
                f"the base, at {self.footing.depth:g} m, is at or below the bottom of the last "
                f"layer, at {self.ground.bottom:g} m; describe the ground under it",
            )
        if self.footing.shape == "strip" and self.load and self.load.has("moment_l"):
            raise InputError("load.moment_l", "a strip has no length for it to act along")
        return self


def _per_length(table: dict[str, Any], path: str) -> dict[str, Any]:
    read = dict(table)
    for key, value in table.items():
        quantity = Load.quantity(key) if key in Load.model_fields else None
        if quantity is not None and quantity.kind != "length" and isinstance(value, str):
            try:
                read[key] = read_quantity(value, f"line_{quantity.kind}")
            except ValueError as error:
                raise InputError(
                    f"{path}.{key}", f"a strip's loads are per unit length: {error}"
                ) from None
    return read


class Project(Design):
    """The working design, the alternatives that are compared with it, and the rest of the job."""

    format: int = FORMAT
    rates: Rates = Field(default_factory=Rates)
    alternatives: tuple[Design, ...] = Field(default=(), max_length=MOST_ALTERNATIVES)
    job: Job = Field(default_factory=Job)
    schedule: Scheduling = Field(default_factory=Scheduling)
    building: Building | None = None
    second_column: SecondColumn | None = None

    def design(self) -> Design:
        """The working design alone."""
        return Design.parse({name: getattr(self, name) for name in Design.model_fields})

    def with_design(self, design: Design) -> Self:
        """This project, with its name, rates and alternatives, working on another design."""
        tables = {name: getattr(design, name) for name in Design.model_fields if name != "name"}
        return self.changed(**tables)

    @classmethod
    def parse(cls, data: Any) -> Self:
        """The format is judged first, since a newer file also has keys that are unknown here."""
        given = data.get("format", FORMAT) if isinstance(data, dict) else FORMAT
        if type(given) is not int or given < 1:
            raise InputError("format", f"must be a whole number such as {FORMAT}")
        if given > FORMAT:
            raise InputError(
                "format",
                f"this file is format {given}, from a newer Qallow; this version reads up to "
                f"format {FORMAT}. Update Qallow to open it",
            )
        return super().parse(data)
