"""Every notice's code, with its level and its meaning. Run this module to print docs/notices.md."""

import sys
from typing import Literal

Level = Literal["danger", "caution", "note"]

_DANGERS = {
    "implausible_value": "A layer has a value that no soil has, most likely in the wrong unit.",
    "layer_without_strength": "A layer in the footing's reach has no strength, and is left out.",
    "weaker_layer_ignored": "Only the bearing layer is checked, and a layer below would govern.",
    "spread_too_high": "The 2:1 spread gives over 10 % more than limit analysis bears out.",
    "formula_above_bound": "The chosen formula is above the upper bound of limit analysis.",
    "slip_plane": "A hairline weak seam may be a slip plane, which the layered rule lets fade.",
    "short_term_unchecked": "A clay has no undrained strength, and a typical one would govern.",
    "soft_ground_below_zone": "Softer ground below Schmertmann's zone would add settlement.",
    "ground_ends_early": "Settlement passes only because the layers end on a rigid base.",
    "organic_ground": "Peat or organic soil is in reach, and its consolidation is left out.",
    "soft_ground_uncounted": "Soft ground in reach has no stiffness, and adds no settlement.",
    "weak_sliding_layer": "The footing would fail the sliding check on a layer just under it.",
    "liquefaction": "Saturated sand that is not known to be dense is shaken.",
    "pile_tip_overridden_high": "The tip factors given are too high for undrained clay.",
    "pile_tip_over_unknown": "A layer close under the pile tips has no strength.",
    "pile_over_settling_ground": "Ground under the pile tips settles, and takes the piles with it.",
    "pile_strip_load": "Piles are checked for only one metre of a wall's load.",
    "pile_yields": "In shaking, the piles plunge, pull out or crush, beyond the model's range.",
    "soil_slips": "In shaking, slip adds much to what the continuum's tied piles give.",
    "loads_missing": "Part of a file of loads could not be read, so a load or a column is missing.",
    "grid_too_coarse": "Between a grid's rows, interpolation reads over 2 % too high.",
}
_CAUTIONS = {
    "no_size": "No footing passes; the message says what blocks it.",
    "check_fails": "A check fails; the message says what would put it right.",
    "no_result": "The method has no answer for this case.",
    "no_capacity": "The ground has no net bearing capacity under this load.",
    "above_frost_depth": "The base is above the frost depth.",
    "base_under_water": "The base is under the water table, and no dewatering is costed.",
    "long_term_unchecked": "A clay has no drained strength, and a typical one would govern.",
    "likely_overconsolidated": "A clay taken as normally consolidated is too strong for that.",
    "unusual_value": "A layer has a value at the edge of what soils have.",
    "made_ground": "Made ground lies under the footing.",
    "thin_bearing_layer": "A slightly deeper base would carry far more.",
    "set_above_limit_analysis": "The bearing factors give over 15 % more than limit analysis.",
    "set_above_load_tests": "Meyerhof's set is used for a pad on sand, where load tests give less.",
    "presumed_values": "A layer under the footing has no test; its strength is presumed.",
    "deep_base": "The base is beyond the range of shallow-footing methods.",
    "local_shear": "The soil is compressible enough to fail in local or punching shear.",
    "outside_method_range": "An input is outside the range for which a method was established.",
    "inclination_off": "A horizontal load acts, and the inclination factors are off.",
    "water_factors_high": "The water reduction factors give over 10 % more than buoyant weights.",
    "shear_at_base": "A horizontal load is taken to act at the base, with no moment.",
    "load_not_split": "A load is not split, so all of it steadies its moment or shear.",
    "held_by_weight": "A column lifts, and its footing and backfill hold it down.",
    "large_eccentricity": "Under Eurocode 7, a resultant lies beyond a third of the side.",
    "other_bearing_set": "A code's partial factors are used with another set of bearing factors.",
    "superseded_code": "The concrete code is an old edition.",
    "columns_overlap": "Columns stand so close that their sections overlap.",
    "column_at_edge": "An edge or corner column needs a tie or the frame to hold its offset.",
    "settlement_left_out": "Settlement is left out, wholly or in a layer.",
    "consolidation_left_out": "A clay has no compression index.",
    "secondary_left_out": "A clay's secondary compression is not in the figure.",
    "shallow_profile": "The layers end within the foundation's reach, on ground taken as rigid.",
    "underconsolidated": "The preconsolidation pressure is below the present stress.",
    "central_load_only": "A chart or a bound leaves out the moments and shears.",
    "static_only": "The result leaves out the project's dynamic loads.",
    "bounds_apart": "Limit analysis stopped before its bounds closed.",
    "associated_flow": "Limit analysis may flatter drained soil.",
    "concrete_unchecked": "Something that the concrete needs is not designed.",
    "concrete_detail": "A dimension or material is outside usual practice.",
    "quantities_estimated": "Quantities stand on an estimate or on a failing design.",
    "not_comparable": "The alternatives do not carry like loads.",
    "not_the_jobs": "No alternative has the job's ground, or its load.",
    "distortion": "The building's distortion or tilt needs attention.",
    "distortion_unchecked": "Neighbours' stress, overlaps or distortion could not be checked.",
    "rigid_foundation": "A raft or a strip is taken as rigid, and its bending needs a model.",
    "strap": "What a strap needs on site, and what its design leaves out.",
    "no_scheme": "No scheme passes; the message says what comes nearest.",
    "drill_deeper": "The known ground is too shallow for a sensible pile.",
    "load_cases": "Which cases of a file of loads were or were not sized on.",
    "uplift_unchecked": "A case that is not sized on lifts a column.",
    "ground_proposed": "A borehole's layer has presumed values, or none.",
    "evidence_disagrees": "A layer's tests, correlations or description say different things.",
    "weaker_hole": "One hole alone allows much less than the pooled ground.",
    "input_file": "A reader left out or assumed something in its file.",
    "seismic_model": "Something that the seismic case leaves out.",
    "pulse_model": "Something that a pulse or rapid-loading model leaves out.",
    "piles_on_global_factor": "Piles stay on a global safety factor under a code.",
    "pile_tip": "Something that the pile's tip resistance rests on.",
    "pile_shaft": "Something that the pile's shaft friction rests on.",
    "pile_adhesion_high": "Tomlinson's adhesion gives over 15 % more shaft friction than API's.",
    "pile_downdrag": "Ground settles, or may settle, and drags the piles down.",
    "pile_sideways": "Something that the piles' deflection and bending rest on.",
    "pile_layout": "The piles' size or spacing is outside usual practice.",
    "pile_structure": "The piles' section or cage needs attention.",
    "shaking_model": "Something that the model of shaking leaves out.",
    "continuum_model": "Something that the continuum or its equivalent discs leave out.",
    "tables_unavailable": "The tables cannot be built, so the engine is used.",
}
_NOTES = {
    "headings_not_used": "An AGS group that was read has other headings, which were not.",
    "assumed_value": "A value was not given, and a usual one is taken.",
    "unused_input": "A value that was given takes no part.",
    "deep_layer_without_strength": "A layer beyond the footing's reach has no strength.",
    "no_depth_factor": "Made ground, or ground with no strength, lies above the base.",
    "borrowed_factors": "Terzaghi's set takes Meyerhof's inclination factors.",
    "shape_estimate": "Limit analysis of a square or rectangle is an estimate.",
    "capped_by_set": "The lower bound is above the set's value on the strongest layer.",
    "surcharge_only": "Limit analysis takes the ground above the base as a surcharge.",
    "least_width": "The least width allowed decides the size.",
    "load_factor": "How a load was factored, where there was a choice.",
    "weight_left_out": "The footing's weight is not counted against its moment and shear.",
    "global_factor": "Something stays on a global safety factor, though a code is named.",
    "vertical_flow_only": "Consolidation leaves out sideways flow, and so is too slow.",
    "joined_footing": "What the design of a combined or set-back footing assumes.",
    "scheme_basis": "What a scheme's sizes or cost assume.",
    "top_steel": "Part of the base hangs, and has top steel.",
    "slab_steel": "A rule for slabs that is not applied to the footing.",
    "pile_limit": "What limits the piles' allowable load.",
    "other_foundation": "The project has another foundation or load, which is reported apart.",
    "linear_soil": "Springs are those of linear soil, at the moduli given.",
    "superposition": "A group's stiffness is found by superposing the field of one pile.",
    "coarse_record": "The built-in record is a coarse reading.",
}
_BY_LEVEL: dict[Level, dict[str, str]] = {"danger": _DANGERS, "caution": _CAUTIONS, "note": _NOTES}
CODES = {code: (level, text) for level, codes in _BY_LEVEL.items() for code, text in codes.items()}

_PREFACE = """# Notices

Every result lists what it leaves out or assumes, as notices with a code and a level.

| Level | Means | On a page |
|---|---|---|
| `danger` | the result may be too high, or the input is implausible | above the result, in red |
| `caution` | check this | under the result |
| `note` | an assumption | folded away |

A result that passes its checks with a danger is **unverified**, on every page, report and command.
In JSON, `notices` holds each one's `code`, `level` and `message`, worst first; `warnings` holds the
messages alone; and a `verdict` of `passes`, `unverified` or `fails` stands beside each `passes`.
Commands name the project file's keys and use SI. Pages and reports use words and the chosen units.

This page is generated: `python -m core.model.notice_codes > docs/notices.md`.
"""


def markdown() -> str:
    """The docs page."""
    lines = [_PREFACE]
    for level, codes in _BY_LEVEL.items():
        rows = [f"| `{code}` | {text} |" for code, text in codes.items()]
        lines += [f"## {level.capitalize()}s\n", "| Code | Means |", "|---|---|", *rows, ""]
    return "\n".join(lines)


if __name__ == "__main__":
    sys.stdout.buffer.write(markdown().encode())
