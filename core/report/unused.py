"""The inputs that take no part in a design's result, which its report must not print."""

from collections import defaultdict

from ..bearing.sets.base import set_of
from ..model.cases import Profile
from ..model.concrete import Concrete
from ..model.dynamic import Dynamic
from ..model.footing import SIDEWAYS
from ..model.project import Design
from ..settlement.selection import methods_for

_BEARING = {"bearing", "depth_factors", "inclination_factors", "water"}
_LAYERED = {"layering", "two_clays", "punching_coefficient"}
_SEISMIC = {"kh", "kv", "load_height", "seismic_method", "safety_factor", "sliding_factor"}
_CONSOLIDATION = {"compression_index", "recompression_index", "void_ratio"}


def unused_inputs(
    design: Design, sheared: bool = False, piles_shaken: bool = False
) -> dict[str, set[str]]:
    """By table, with "layer" for the layers. `sheared`: a shear acts that the design lacks."""
    methods, load, footing = design.methods, design.load, design.footing
    profile = Profile.of(design.ground)
    below = profile.strata[int(profile.index_at(footing.depth)) :] if footing else profile.strata
    settling = {method for stratum in below for method in methods_for(stratum, methods)}
    shaken = footing is not None and design.dynamic is not None and design.dynamic.kh is not None
    sheared = sheared or bool(load and load.has("shear_b", "shear_l"))
    clays = sum(stratum.undrained_strength is not None for stratum in below)
    by_code, lateral = design.criteria.code != "allowable", load is None or bool(load.cases)
    leans = sheared or shaken or load is None or load.has(*SIDEWAYS)
    bent = design.piles and (sheared or (load and load.has(*SIDEWAYS)))
    # Each table's keys, with whether they take part.
    parts: list[tuple[str, set[str], object]] = [
        ("criteria", {"distortion_limit"}, False),
        ("criteria", {"sliding_factor"}, footing and sheared and not by_code),
        ("criteria", {"safety_factor", "basis"}, not by_code or design.piles),
        ("criteria", {"stability_factor"}, footing and lateral and not by_code),
        ("criteria", {"sealed_base"}, footing and (sheared or shaken) and clays),
        ("criteria", {"code"}, footing),
        ("footing", {"unit_weight"}, footing and footing.thickness),
        ("methods", {"steadying_weight"}, footing and leans and not by_code),
        ("methods", {"water"}, methods.bearing != "aashto"),
        ("methods", {"depth_factors"}, set_of(methods.bearing).has_depth_factors),
        ("criteria", {"settlement_limit"}, settling),
        ("methods", _BEARING | _LAYERED, footing),
        ("methods", {"inclination_factors"}, sheared or shaken),
        ("methods", {"water"}, design.ground.water_depth is not None),
        ("methods", _LAYERED, len(below) > 1 or methods.layering == "limit_analysis"),
        ("methods", {"two_clays"}, clays > 1 and methods.layering in ("auto", "spread")),
        ("methods", {"stress", "sublayers"}, settling & {"consolidation", "hough"}),
        ("methods", {"elastic_point"}, "elastic" in settling),
        ("methods", {"creep_years"}, settling & {"schmertmann", "burland_burbidge"}),
        ("methods", {"construction_years"}, footing and settling),
        ("layer", {"spt_n60"}, "burland_burbidge" in settling),
        ("layer", {"cone_resistance"}, "schmertmann" in settling),
        ("layer", {"consolidation_coefficient", "secondary_index"}, footing and settling),
        ("dynamic", set(Dynamic.model_fields) - _SEISMIC, False),
        ("dynamic", _SEISMIC - {"safety_factor", "sliding_factor"}, shaken),
        ("dynamic", _SEISMIC, shaken or (lateral and not by_code)),
        ("piles", {"pier_height", "pier_period"}, piles_shaken),
        ("piles", {"head", "deflection_limit"}, bent),
        ("concrete", set(Concrete.model_fields) - {"strength", "steel_yield"}, footing),
        ("concrete", {"thickness_step"}, footing and footing.thickness is None),
        ("layer", {"damping"}, piles_shaken),
        ("layer", {"strain_50"}, bent),
        ("layer", {"hough_index", "spt_n"}, "hough" in settling),
        ("layer", _CONSOLIDATION, "consolidation" in settling or design.piles),  # for downdrag
        (
            "layer",
            {"ocr", "preconsolidation_pressure"},
            settling & {"consolidation", "burland_burbidge"} or design.piles,
        ),
    ]
    unused: dict[str, set[str]] = defaultdict(set)
    for table, keys, used in parts:
        unused[table] |= set() if used else keys
    if shaken and design.dynamic and design.dynamic.strength_gain < 1:
        unused["dynamic"].remove("strength_gain")
    return unused
