"""The methods and assumptions behind a design, for a reader who does not have the program."""

from ..codes.bases import basis_of
from ..model.cases import Cases
from ..model.choices import spelled
from ..model.ground import WATER_UNIT_WEIGHT
from ..model.project import Design
from ..model.units import Units
from ..settlement.selection import chosen_methods

_BASIS = {
    "net": "Pressures other than the ultimate one are net: they are in addition to the stress "
    "already at the base, so the weight of the footing and its backfill is not added to the load.",
    "gross": "Pressures are gross: the weight of the footing and its backfill is added to the "
    "load, and the stress at the base is added to the pressure that gives the settlement limit.",
}
_ALLOWABLE = (
    "The allowable pressure is the lower of the shear limit, which is the bearing capacity over "
    "the safety factor, and the pressure that gives the settlement limit."
)
_BY_CODE = (
    "The design is to {}. Pressures are gross: the footing and its backfill are permanent loads. "
    "Factored loads meet the design resistance, and unfactored ones the settlement limit."
)
_WATER = {
    "aashto": "Water lowers the surcharge and weight terms by AASHTO's factors on total weights.",
    "unit_weight": "Drained, the surcharge is the effective stress, and the unit weight runs from "
    "buoyant, with water at the base, to moist, with water B′ below it.",
    "reduction_factors": "Water lowers the surcharge and weight terms by reduction factors on "
    "total weights.",
}
_LAYERING = {
    "auto": "Layers below the bearing layer enter by a rule fitted to limit analysis, which works "
    "up from the deepest. Made ground gives no depth factor.",
    "limit_analysis": "The capacity is the lower bound of limit analysis on these layers, with the "
    "set's factors for depth, eccentricity and inclination, and no more than the set gives on the "
    "strongest layer alone.",
    "spread": "Each layer below the bearing layer is checked under a 2:1 spread, and the lowest "
    "capacity governs.",
    "bearing_layer": "Only the layer that the base stands on is checked for shear.",
}
_SETTLEMENT = {
    "elastic": "elastic compression by Steinbrenner, with Fox's depth factor",
    "consolidation": "one-dimensional primary consolidation",
    "hough": "Hough's method, as in FHWA GEC 6",
    "burland_burbidge": "Burland and Burbidge's fit of 1985 to real footings on sand",
    "schmertmann": "Schmertmann's strain influence method of 1978",
}
_STRESS = {"boussinesq": "Boussinesq's, under the centre", "2:1": "spread at 2 to 1"}

WORKING_NOTE = (
    "Formulas are worked in m, kN and kPa, with angles in degrees, settlements and bar sizes in "
    "mm, and concrete and steel strengths in MPa; the powers of ten in them convert between "
    "these. Numbers are shown to four figures and carried unrounded."
)
PILE_METHODS = [
    "A pile's ultimate load is its tip resistance plus its shaft friction; the working names the "
    "method for each layer.",
    "A group carries the lesser of the sum of its piles and the block that encloses them. Its cap "
    "is rigid and shares moments linearly among the piles.",
    "The cap and the piles' reinforcement are not designed; their quantities are typical ratios.",
]
SCHEDULE_METHODS = [
    "Each column is sized for the worst of the cases named in the summary, and the sizes are then "
    "grouped into types. The working is given for the most utilised column of each type.",
    "Where the columns have coordinates, each settlement includes the stress from neighbouring "
    "footings. Angular distortion is the rotation between two footings less the tilt of the whole "
    "(Burland and Wroth, 1974).",
    "Pads that overlap are joined on one rigid footing, centred under the service resultant. A pad "
    "that would cross the boundary is set back, and strapped or joined to its neighbour. Shear and "
    "moment follow by statics from a linear pressure under each factored combination.",
    "A plain pad's thickness and steel serve the quantities only. Design its concrete for its own "
    "column and factored combinations.",
]
QUANTITY_METHODS = [
    "A footing's quantities take in its column up to ground level, and a pit of its own plan area. "
    "Its thickness and steel come from the concrete design, whose checks are not shown here.",
    "Each alternative's full working is in its own calculation report.",
]
CONCRETE_METHODS = [
    "The concrete design takes each factored combination on a linear contact pressure. It covers "
    "the bottom steel, any top steel and the dowels' area; the column, the dowels' anchorage, "
    "crack widths and seismic detailing are outside it.",
]


def footing_methods(design: Design, units: Units) -> list[str]:
    """One statement for each method that the design's footing uses."""
    methods = design.methods
    chosen = {name for _, name in chosen_methods(Cases.of(design))}
    used = [text for name, text in _SETTLEMENT.items() if name in chosen]
    settlement = "Settlement is left out."
    if used:
        settlement = (
            f"Settlement is {'; plus '.join(used)}, in the layers that the working lists. The "
            "ground below the last layer does not compress."
        )
    if {"consolidation", "hough"} & chosen:
        settlement += f" The added stress is {_STRESS[methods.stress]}."
    water, concrete = (
        units.text(weight, "unit_weight")
        for weight in (WATER_UNIT_WEIGHT, design.need_footing().unit_weight)
    )
    edition, basis = basis_of(design).edition, [_ALLOWABLE, _BASIS[design.criteria.basis]]
    if design.criteria.code != "allowable":
        basis = [_BY_CODE.format(edition)]
    return [
        *basis,
        "Bearing capacity is by the general equation on Meyerhof's effective area, with the "
        f"factors of {spelled(methods.bearing)}. A layer with both strengths is checked drained "
        f"and undrained. {_LAYERING[methods.layering]}",
        *([_WATER[methods.water_rule]] if design.ground.water_depth is not None else []),
        settlement,
        f"Load cases are combined to {edition}, with each variable load present and absent. The "
        f"ground and the base are level. Water weighs {water} and concrete {concrete}.",
    ]
