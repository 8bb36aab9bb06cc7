"""The design basis that a project names, and its column's combinations."""

from difflib import get_close_matches

from ..model.choices import spelled
from ..model.errors import InputError
from ..model.project import Design
from . import aashto, allowable, eurocode2, eurocode7
from .combinations import Loading, LoadSet, combine
from .rules import Basis

FACTORS = allowable.FACTORS | eurocode7.FACTORS | eurocode2.FACTORS | aashto.FACTORS


def basis_of(design: Design, plain: bool = False) -> Basis:
    """`plain`: the loads name no cases of their own."""
    check_factors(design)
    if design.criteria.code == "allowable":
        return allowable.basis(design, plain)
    return (
        aashto.basis(design) if design.criteria.code == "aashto_lrfd" else eurocode7.basis(design)
    )


def check_factors(design: Design) -> None:
    """Those of another code may stay in a project, so that it can be switched back."""
    for key, value in design.criteria.factors.items():
        if key not in FACTORS:
            close = get_close_matches(key, FACTORS, n=1, cutoff=0.6)
            hint = f"did you mean {close[0]}?" if close else "the docs list them"
            raise InputError(f"criteria.factors.{key}", f"is no factor of any code; {hint}")
        usual = FACTORS[key]
        if not usual.least <= value <= usual.most:
            raise InputError(
                f"criteria.factors.{key}",
                f"must be from {usual.least:g} to {usual.most:g}, but is {value:g}",
            )


def on_global_factors(design: Design) -> Design:
    """For what stays on allowable loads under a code, whose wind is at service level already."""
    if design.criteria.code == "allowable":
        return design
    factors = design.criteria.factors | {"asd_wind": 1.0}
    return design.under("allowable").edited({"criteria.factors": factors})


def loadings(design: Design) -> list[Loading]:
    """The design's load in every combination of its basis."""
    return combined(design, LoadSet.of(design.need_load()))


def combined(design: Design, loads: LoadSet) -> list[Loading]:
    """Any columns' loads in every combination of the design's basis."""
    code = design.criteria.code
    if code != "allowable" and not loads.actions[loads.of_kind("dead"), :, 0].any():
        raise InputError(
            "load.dead",
            f"is missing; {spelled(code)} factors dead and live load apart. Give dead and live in "
            "place of one vertical load, or a case whose kind is dead",
        )
    found = combine(loads, basis_of(design, loads.plain).recipes, design.methods.steadying_weight)
    return [each for each in map(_unless_implied, found) if len(each)] if loads.plain else found


def _unless_implied(loading: Loading) -> Loading:
    """On global factors, less of a load that only presses down is never worse."""
    if loading.state.partial:
        return loading
    full = loading.name == loading.name[0]
    heavier = loading.actions[:, 0] > loading.actions[full, 0][loading.column]
    return loading.rows(full | heavier | loading.actions[:, 1:].any(axis=1) | (loading.pull > 0))
