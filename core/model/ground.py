"""The ground: layers from the surface down, and the water table."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from .base import Quantity, Table
from .errors import InputError

WATER_UNIT_WEIGHT = 9.81  # kN/m3
MOST_LAYERS = 200


class Layer(Table):
    """One stratum. A parameter left out is unknown, never zero."""

    name: str = ""
    thickness: Annotated[
        float, Field(gt=0, le=1e4), Quantity("length", "Thickness", "From its top to its base.")
    ]
    unit_weight: Annotated[
        float,
        Field(ge=1, le=40),
        Quantity("unit_weight", "Unit weight γ", "Moist unit weight, above the water table."),
    ]
    saturated_unit_weight: Annotated[
        float | None,
        Field(ge=1, le=40),
        Quantity("unit_weight", "Saturated γ", "Below the water table. Blank: the same as γ."),
    ] = None
    friction_angle: Annotated[
        float | None,
        Field(ge=0, le=50),
        Quantity("angle", "Friction φ′", "Effective friction angle, for the drained check."),
    ] = None
    cohesion: Annotated[
        float,
        Field(ge=0, le=1e5),
        Quantity("pressure", "Cohesion c′", "Effective cohesion; used with φ′."),
    ] = 0.0
    undrained_strength: Annotated[
        float | None,
        Field(gt=0, le=1e5),
        Quantity("pressure", "Undrained cu", "Undrained shear strength, for the short-term check."),
    ] = None
    modulus: Annotated[
        float | None,
        Field(ge=1, le=1e9),
        Quantity("modulus", "Modulus E", "Young's modulus, for immediate settlement."),
    ] = None
    poisson_ratio: Annotated[
        float | None,
        Field(ge=0, le=0.5),
        Quantity("number", "Poisson ν", "About 0.3 for sand, and 0.5 for undrained clay."),
    ] = None
    compression_index: Annotated[
        float | None,
        Field(gt=0, le=20),
        Quantity("number", "Cc", "Compression index; needs the void ratio."),
    ] = None
    recompression_index: Annotated[
        float | None,
        Field(ge=0, le=20),
        Quantity("number", "Cr", "Recompression index; needed if the clay is overconsolidated."),
    ] = None
    void_ratio: Annotated[
        float | None, Field(gt=0, le=30), Quantity("number", "Void ratio e₀", "Initial void ratio.")
    ] = None
    ocr: Annotated[
        float,
        Field(ge=1, le=100),
        Quantity("number", "OCR", "Overconsolidation ratio; 1 is normally consolidated."),
    ] = 1.0
    preconsolidation_pressure: Annotated[
        float | None,
        Field(gt=0, le=1e6),
        Quantity("pressure", "Preconsolidation σ′p", "One value for the layer, in place of OCR."),
    ] = None
    hough_index: Annotated[
        float | None,
        Field(ge=1, le=1e4),
        Quantity("number", "Hough C′", "Hough's bearing capacity index, for settlement of sand."),
    ] = None
    spt_n: Annotated[
        float | None,
        Field(ge=0, le=1000),
        Quantity("number", "SPT N′", "Corrected blow count; gives Hough's index with a soil type."),
    ] = None
    spt_n60: Annotated[
        float | None,
        Field(ge=0, le=1000),
        Quantity(
            "number",
            "SPT N60",
            "Blow count corrected for energy, not for overburden; for the settlement of sand.",
        ),
    ] = None
    cone_resistance: Annotated[
        float | None,
        Field(ge=1, le=2e5),
        Quantity("modulus", "Cone resistance qc", "For the settlement of sand, by Schmertmann."),
    ] = None
    consolidation_coefficient: Annotated[
        float | None,
        Field(ge=1e-4, le=1e5),
        Quantity("diffusivity", "Consolidation cv", "For settlement in time."),
    ] = None
    secondary_index: Annotated[
        float | None,
        Field(ge=0, le=2),
        Quantity("number", "Secondary Cα", "Fall in void ratio for each tenfold time; near Cc/25."),
    ] = None
    soil: str | None = None
    damping: Annotated[
        float | None,
        Field(ge=0, le=0.5),
        Quantity("number", "Damping β", "Hysteretic damping ratio, for shaking of piles."),
    ] = None
    strain_50: Annotated[
        float | None,
        Field(ge=1e-4, le=0.1),
        Quantity(
            "number", "Strain ε₅₀", "Of clay at half its strength, for piles pushed sideways."
        ),
    ] = None
    made_ground: bool = False
    # Where a value is no measurement: its key, and the correlation or preset that gave it.
    derived: dict[str, str] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.compression_index is not None and self.void_ratio is None:
            raise InputError("void_ratio", "is missing; compression_index needs it")
        if self.secondary_index and self.void_ratio is None:
            raise InputError("void_ratio", "is missing; secondary_index needs it")
        if self.preconsolidation_pressure is not None and self.ocr != 1:
            raise InputError("ocr", "give ocr or preconsolidation_pressure, not both")
        if self.compression_index is not None:
            overconsolidated = self.ocr > 1 or self.preconsolidation_pressure is not None
            if overconsolidated and self.recompression_index is None:
                raise InputError(
                    "recompression_index", "is missing; an overconsolidated layer needs it"
                )
            if (self.recompression_index or 0) > self.compression_index:
                raise InputError("recompression_index", "must not exceed compression_index")
        if (self.saturated_unit_weight or self.unit_weight) < self.unit_weight:
            raise InputError("saturated_unit_weight", "must be at least unit_weight")
        return self


class Source(Table):
    """Where the ground came from: the files and holes, or the sentence that described it."""

    files: tuple[str, ...] = ()
    holes: tuple[str, ...] = ()
    description: str = ""
    energy_ratio: Annotated[float | None, Field(gt=0)] = None  # per cent, where one was assumed
    made_ground: bool | None = None  # true where made ground was given a strength
    edited: bool = False  # whether its layers or its water have been changed since

    @property
    def text(self) -> str:
        since = ", then edited" * self.edited
        if self.description:
            return f'described as "{self.description}"{since}'
        holes = f"hole{'s' * (len(self.holes) > 1)} {', '.join(self.holes)}" * bool(self.holes)
        return " of ".join(filter(None, [holes, " and ".join(self.files)])) + since


RemarkCode = Literal[
    "evidence_disagrees", "weaker_hole", "organic_ground", "layer_without_strength"
]


class Remark(Table):
    """A doubt from the investigation, repeated for a footing that reaches its depths, in m."""

    code: RemarkCode
    message: str
    top: Annotated[float, Field(ge=0)] = 0.0
    base: Annotated[float | None, Field(ge=0)] = None


class Ground(Table):
    """The last layer's base ends the compressible ground; its strength goes on below."""

    water_depth: Annotated[
        float | None,
        Field(ge=0, le=1e4),
        Quantity("length", "Water depth", "Below the ground surface. Blank: no water table."),
    ] = None
    frost_depth: Annotated[
        float | None,
        Field(ge=0, le=10),
        Quantity("length", "Frost depth", "The base must lie at least this deep."),
    ] = None
    layers: tuple[Layer, ...] = Field(min_length=1, max_length=MOST_LAYERS)
    source: Source | None = None
    remarks: tuple[Remark, ...] | None = None
    base_drains: bool = False  # whether water leaves through the last layer's base

    @property
    def bottom(self) -> float:
        """Depth of the last layer's base, m."""
        return sum(layer.thickness for layer in self.layers)

    @model_validator(mode="after")
    def _heavier_than_water(self) -> Self:
        base = 0.0
        for number, layer in enumerate(self.layers, 1):
            base += layer.thickness
            reached = self.water_depth is not None and (
                self.water_depth < base or number == len(self.layers)
            )
            if reached and (layer.saturated_unit_weight or layer.unit_weight) <= WATER_UNIT_WEIGHT:
                raise InputError(
                    f"layers[{number}].saturated_unit_weight",
                    "must exceed that of water, 9.81 kN/m³; give the total, not the buoyant weight",
                )
        return self
