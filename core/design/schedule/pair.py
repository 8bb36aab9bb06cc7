"""Two columns on one foundation: a combined footing, or two pads and a strap."""

from dataclasses import replace

import numpy as np

from ...codes.bases import basis_of, combined
from ...codes.combinations import LoadSet, combine
from ...model.errors import InputError
from ...model.job import SecondColumn
from ...model.notices import Notice
from ...model.project import Project
from ..concrete.codes import code_for
from ..customary import usual_concrete
from ..joined.plans import NO_BOUNDARY, TOUCHING
from ..quantities import assumed_concrete
from .building import Draft
from .combining import Combined
from .preparing import for_columns
from .result import Schedule
from .site import Site


def two_columns(project: Project) -> Schedule:
    """The project's own column, "1", and its `second_column`, "2", which stands along B from it."""
    if (second := project.second_column) is None:
        raise InputError("second_column", "is missing; give its spacing and its load")
    if project.need_footing().shape == "strip":
        raise InputError("footing.shape", "a strip carries a wall's load; choose a pad for columns")
    loads = _side_by_side(LoadSet.of(project.need_load()), LoadSet.of(second.load))
    design, notes = for_columns(project)
    notes += assumed_concrete(design)
    design = design.changed(concrete=usual_concrete(design))
    by_code, steadying = design.criteria.code != "allowable", design.methods.steadying_weight
    if by_code and (project.need_load().vertical or second.load.vertical):
        raise InputError("load.dead", "is missing; give both columns a dead and a live load")
    ground, code = (
        combined(design, loads),
        code_for(usual_concrete(design), design.criteria.factors),
    )
    concrete = combine(loads, code.basis.recipes, steadying or by_code)
    whole = combine(loads, basis_of(design, loads.plain).recipes, steadying)
    names = tuple(filter(None, loads.names))
    combinations = Combined(names, loads, ground, len(ground), concrete, [], whole, 2)
    site = _site(project, second)
    result = Draft(design, site, combinations, 2, notes=[*site.notices(), *notes]).finished
    kind = result.footings[0].kind
    if second.joined_by == "strap" and kind != "strap" and result.footings[0].type:
        why = (
            "The first column's pad stays clear of the boundary, so it needs no strap."
            if kind == "pad"
            else "The two pads leave no room for a strap, so they are combined."
        )
        return replace(result, warnings=[*result.warnings, Notice(why, code="strap")])
    return result


def _side_by_side(first: LoadSet, second: LoadSet) -> LoadSet:
    """Cases of one name and kind act together."""
    own = [list(zip(each.names, each.kinds, strict=True)) for each in (first, second)]
    cases = list(dict.fromkeys([*own[0], *own[1]]))
    actions = np.zeros((len(cases), 2, first.actions.shape[-1]))
    for column, loads in enumerate((first, second)):
        actions[[cases.index(case) for case in own[column]], column] = loads.actions[:, 0]
    names, kinds = zip(*cases, strict=True)
    return LoadSet(names, kinds, actions, first.plain and second.plain)


def _site(project: Project, second: SecondColumn) -> Site:
    concrete, as_one = usual_concrete(project), second.joined_by == "combined"
    first = concrete.column_b, concrete.column_l or concrete.column_b
    columns = np.array([first, (second.side,) * 2 if second.side else first])
    if second.spacing < (touching := columns[:, 0].mean()) - TOUCHING:
        raise InputError(
            "second_column.spacing", f"must be at least {touching:g} m, or the columns overlap"
        )
    boundary, edge = NO_BOUNDARY.copy(), second.edge
    if edge is not None or not as_one:
        boundary[0, 0] = -(first[0] / 2 if edge is None else edge)
    reach = second.spacing + columns[1, 0] / 2 + min(first[0] / 2, -boundary[0, 0])
    given = {"along": (second.along, reach), "across": (second.across, columns[:, 1].max())}
    for key, (side, least) in given.items():
        if as_one and side is not None and side < least - TOUCHING:
            raise InputError(
                f"second_column.{key}", f"must be at least {least:g} m, to hold both columns"
            )
    sides = (second.along or np.nan, second.across or np.nan) if as_one else (np.nan, np.nan)
    positions = np.array([[0.0, 0.0], [second.spacing, 0.0]])
    return Site(("1", "2"), positions, np.ones(2, dtype=bool), columns, boundary, as_one, sides)
