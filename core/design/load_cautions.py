"""What a footing's reader must be told about its loads and its design basis."""

from collections.abc import Iterator, Sequence

from ..codes.bases import FACTORS, basis_of
from ..model.choices import CODE_SETS, spelled
from ..model.footing import SIDEWAYS, Load, NamedCase
from ..model.notices import Notice
from ..model.project import Design
from .combination import Combination
from .stability import offset_share


def load_notices(design: Design, combinations: Sequence[Combination], own: bool) -> list[str]:
    """`own`: the combinations are those of the design's own load."""
    found = [*basis_notices(design), *edge_notices(design)]
    if design.load is not None:
        found += _on_the_load(design) if own else ()
        found += [*_on_combinations(design, combinations), *_far_out(design, combinations)]
    return found


def has_wind(design: Design) -> bool:
    return design.load is not None and any(case.kind == "wind" for case in design.load.cases)


def edge_notices(design: Design) -> Iterator[str]:
    """For a column that does not stand at its footing's centre."""
    if design.concrete and design.concrete.position != "inner":
        yield Notice(
            "The column stands at the footing's edge, but the ground's checks take its load at "
            "the centre. That holds only if a tie, a strap or the frame takes the moment of "
            "the offset; design them, and the column, for it.",
            code="column_at_edge",
        )


def own_factors(design: Design) -> list[str]:
    """The keys of the project's own factors that its basis uses."""
    return [key for key in basis_of(design).factors if key in design.criteria.factors]


def basis_notices(design: Design) -> Iterator[str]:
    """Those that hold with or without a load."""
    code, bearing = design.criteria.code, design.methods.bearing
    changed = [
        f"{FACTORS[key].label} is {value:g}, not {FACTORS[key].value:g}"
        for key in own_factors(design)
        if (value := design.criteria.factors[key]) != FACTORS[key].value
    ]
    if changed:
        yield Notice(f"Factors are the project's own. {'; '.join(changed)}.", code="load_factor")
    if code == "allowable":
        if bearing in CODE_SETS.values():
            yield Notice(
                f"These are the bearing factors of {spelled(bearing)} under a global safety "
                "factor. For its partial factors, choose it as the design basis.",
                code="global_factor",
            )
        return
    if bearing != CODE_SETS[code] and (code, bearing) != ("aashto_lrfd", "vesic"):
        yield Notice(
            f"The partial factors of {spelled(code)} go with its own bearing factors, but those "
            f'of {spelled(bearing)} are chosen. Set bearing = "{CODE_SETS[code]}" unless your '
            "national rules allow them.",
            code="other_bearing_set",
        )
    if design.dynamic and design.dynamic.kh is not None:
        yield Notice("The case of kh stays on its own global safety factors.", code="global_factor")


def _on_the_load(design: Design) -> Iterator[str]:
    load = design.need_load()
    parts: list[Load | NamedCase] = [load, *load.cases]
    if not load.height and any(
        (each.shear_b and not each.moment_b) or (each.shear_l and not each.moment_l)
        for each in parts
    ):
        yield Notice(
            "The shear is taken to act at the base, so it brings no moment. If it acts higher, "
            "give load.height.",
            code="shear_at_base",
        )
    if has_wind(design):
        level = (
            "at strength level, as ASCE 7 gives it, so 0.6 of it acts in service"
            if design.criteria.code == "allowable"
            else "at service level, as a characteristic load"
        )
        if design.criteria.code != "allowable" or "asd_wind" not in design.criteria.factors:
            yield Notice(f"Wind is taken to be {level}.", code="load_factor")
    loose = any(getattr(load, key) for key in SIDEWAYS)
    if loose and design.criteria.code != "allowable":
        yield Notice(
            "Moments and shears that belong to no case act in every combination, with the factor "
            "of a variable load. Give them in load cases for a leaner footing.",
            code="load_factor",
        )
    if load.vertical is not None and (
        load.shear_b or load.shear_l or load.moment_b or load.moment_l
    ):
        yield Notice(
            "The whole vertical load steadies the footing against its moment and shear. If part "
            "of it is live, give dead and live, so that the dead load is tried alone.",
            code="load_not_split",
        )


def _on_combinations(design: Design, combinations: Sequence[Combination]) -> Iterator[str]:
    leaning = [each.loading for each in combinations if any(each.actions[1:])]
    if design.criteria.basis == "net" and not all(each.steadied.all() for each in leaning):
        yield Notice(
            "Under the full load, the weight of the footing and backfill is left out of the "
            "eccentricity and inclination, which is cautious. To count it, turn on "
            "steadying_weight.",
            code="weight_left_out",
        )
    if any(each.loading.state.name in ("Seismic", "Extreme I") for each in combinations):
        yield Notice(
            "The earthquake's combinations load the footing only. The soil's own inertia, and "
            "liquefaction, are left out of them; give kh to check those.",
            code="seismic_model",
        )
    if any(each.actions.vertical < 0 for each in combinations):
        yield Notice(
            "A column lifts its footing, and only the weight of that and its backfill resists. The "
            "backfill must be in place before that load can act.",
            code="held_by_weight",
        )


def _far_out(design: Design, combinations: Sequence[Combination]) -> Iterator[str]:
    """Eurocode 7 has no rule of the middle third, but asks for care past a third of the side."""
    for each in combinations if design.criteria.code.startswith("ec7") else ():
        if "bearing" not in each.loading.state.checks or not any(each.actions[1:3]):
            continue
        state = each.assessed(design)
        if offset_share(state.cases, state.contact) > 1:
            yield Notice(
                "In an ultimate combination the eccentricity is over a third of the side. Review "
                "the loads, and allow 0.1 m for where the edge is built (EN 1997-1, 6.5.4).",
                code="large_eccentricity",
            )
            return
