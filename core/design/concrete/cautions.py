"""What a concrete design assumed or left out, and what would put a failed check right."""

from ...codes.eurocode2 import STRONGEST
from ...model.choices import spelled
from ...model.concrete import Concrete
from ...model.notices import Notice
from ..load_cautions import edge_notices
from .codes import Aci318
from .designed import Designed
from .punching import Punching

_THICKEN = "Thicken the footing, or leave its thickness blank to have it found."
# The start of a check's name, and its remedy.
_REMEDIES = {
    "Least bar spacing": "The bars are too close together. Use larger bars.",
    "Development": "The bars cannot develop their strength between the column and the edge. "
    "Use smaller bars or a wider footing.",
    "Room for dowels": "The column cannot hold the dowels for its moment. Use a larger column or, "
    "at an edge, a strap or a combined footing.",
    "Bearing": "The column crushes the concrete under it. Use a larger column, a pedestal or "
    "stronger concrete, or carry the excess on dowels.",
}


def cautions(result: Designed) -> list[str]:
    """The warnings of a design, remedies first."""
    remedies = [
        next((text for start, text in _REMEDIES.items() if check.name.startswith(start)), _THICKEN)
        for check in result.checks
        if not check.passes
    ]
    advice = [Notice(text, code="check_fails") for text in dict.fromkeys(remedies)]
    return [*advice, *_on_loads(result), *_on_materials(result)]


def _on_loads(result: Designed) -> list[str]:
    design, slab = result.design, result.slab
    found: list[str] = []
    load = design.need_load()
    factor = slab.load / (load.service or 1.0)
    if load.vertical is not None:
        found.append(
            Notice(
                f"The load is not split into dead and live, so the concrete design takes it all as "
                f"live, with a factor of {factor:g}. Give dead and live for a leaner footing.",
                code="load_factor",
            )
        )
    elif (load.moment_b or load.moment_l) and slab.concrete.code != "ec2":
        found.append(
            Notice(
                f"Moments of no case take the vertical load's mean factor, {factor:.3g}. One that "
                "is mostly from live load, wind or earthquake needs its own load case.",
                code="load_factor",
            )
        )
    if result.top:
        found.append(
            Notice(
                "Part of the base lifts, or hangs from the column. The top steel carries a whole "
                "overhang with its backfill.",
                code="top_steel",
            )
        )
    found += edge_notices(design)
    if any(each.load < 0 for each in result.slabs):
        found.append(
            Notice(
                "The column pulls on the footing. Whether its weight holds it down is one of the "
                "ground's checks, not the concrete's.",
                code="concrete_unchecked",
            )
        )
    if load.has("shear_b", "shear_l"):
        found.append(
            Notice(
                "The passage of horizontal load from the column to the footing is not checked.",
                code="concrete_unchecked",
            )
        )
    if design.dynamic is not None:
        found.append(
            Notice(
                "The concrete is designed for static loads; the dynamic table is not used.",
                code="static_only",
            )
        )
    return found


def material_notices(concrete: Concrete) -> list[str]:
    """Those of the code and the materials, which hold for any footing."""
    found: list[str] = []
    if concrete.code == "mabhas9":
        found.append(
            Notice(
                "This edition of Mabhas 9 is superseded. The current one is reported to follow "
                "ACI 318-19, under which strips to this edition can fail one-way shear by 40 %. "
                "Check the footing to ACI 318-19 too.",
                code="superseded_code",
            )
        )
    if concrete.code == "ec2" and concrete.strength > STRONGEST:
        found.append(
            Notice(f"Concrete above {STRONGEST:g} MPa is taken as that.", code="assumed_value")
        )
    if concrete.cover < 75:
        found.append(
            Notice(
                "Concrete cast against the ground needs 75 mm of cover; this has less.",
                code="concrete_detail",
            )
        )
    if concrete.strength < 17:
        found.append(
            Notice(
                "The concrete is weaker than 17 MPa, the least for structural use.",
                code="concrete_detail",
            )
        )
    return found


def _on_materials(result: Designed) -> list[str]:
    slab, concrete = result.slab, result.slab.concrete
    found: list[str] = []
    defaults = {
        "code": spelled(concrete.code),
        "strength": f"f′c = {concrete.strength:g} MPa",
        "steel_yield": f"fy = {concrete.steel_yield:g} MPa",
        "column_b": f"a {'wall' if slab.strip else 'column'} of {concrete.column_b:g} m",
    }
    assumed = [text for key, text in defaults.items() if key not in concrete.model_fields_set]
    if assumed:
        found.append(
            Notice(f"Not given, and so assumed: {', '.join(assumed)}.", code="assumed_value")
        )
    found += material_notices(concrete)
    if slab.strip and concrete.column_l is not None:
        found.append(
            Notice(
                "A strip carries a concrete wall, column_b thick; column_l is not used.",
                code="unused_input",
            )
        )
    if result.thickness > result.design.need_footing().depth + 1e-9:
        found.append(
            Notice(
                f"The footing is {result.thickness:g} m thick, so its top stands above the ground.",
                code="concrete_detail",
            )
        )
    punching = result.strength.punching
    if isinstance(slab.code, Aci318) and isinstance(punching, Punching) and punching.closed:
        perimeter = float(punching.perimeter)
        stress = float(punching.shear) / (1000 * perimeter * result.effective_depth)
        asked = slab.code.slab_steel(stress, perimeter)
        given = 1000 * slab.bar_area / max(result.along_b.spacing, result.along_l.spacing)
        if asked > given:
            found.append(
                Notice(
                    "ACI 318-19, 8.6.1.2, the least steel beside a slab's column, is not applied. "
                    f"If you hold footings to it, place {asked:.0f} mm²/m each way within 1.5 h "
                    f"of the column, where this design has {given:.0f}.",
                    code="slab_steel",
                )
            )
    return found
