"""The concrete and the quantities of a layout's joined footings, set-back pads and straps."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property, partial

import numpy as np

from ...codes.combinations import Loading
from ...model.cases import Array, Profile
from ...model.project import Design
from ...model.working import Check
from ..concrete.codes import code_for
from ..customary import usual_concrete
from ..joined.diagrams import Diagram, Loaded
from ..joined.loads import Together, service_loads
from ..joined.plans import Plan
from ..joined.sections import Layer, Steel
from ..joined.slab import SlabDesign, design_slab, loaded_base
from ..joined.straps import (
    StrapBeam,
    both_ways,
    carrying,
    least_links,
    strap_diagram,
    strap_section,
)
from ..quantities import Quantities, with_stubs
from .layout import Layout
from .result import FootingType, Form, Joined
from .sizes import NO_SIZE

_SLIGHT = 0.05  # of the columns' load
_FORMS: dict[int, Form] = {1: "set_back", 2: "combined"}


class Joints:
    """Designs those footings of a layout that are no plain pads.

    What has not changed since an `earlier` layout of the same design is not designed again.
    """

    def __init__(self, layout: Layout, earlier: "Joints | None" = None) -> None:
        self._slabs: dict[Hashable, SlabDesign] = earlier._slabs if earlier else {}
        self._section: Callable[..., tuple[float, float, Layer, Layer, list[Check]]]
        self.layout, self.site, design = layout, layout.site, layout.design
        self.footing = design.need_footing()
        self.code = code_for(usual_concrete(design), design.criteria.factors)
        self.overburden = float(Profile.of(design.ground).total_stress(self.footing.depth))
        self._section = earlier._section if earlier else cache(partial(strap_section, self.code))

    @cached_property
    def factored(self) -> list[Together]:
        """With straps, both with and without their lift."""
        loads = [
            Together.of(e, len(self.site.ids)) for e in self.layout.combined.concrete if len(e)
        ]
        straps, loads = self.layout.straps, carrying(loads, self.layout.hung)
        return [*loads, *map(straps.relieving, loads)] if len(straps) else loads

    @cached_property
    def reactions(self) -> Array:
        """Under each column's footing, for the service load."""
        straps = self.layout.straps
        left = straps.left(service_loads(self.layout.combined.together) + self.layout.hung)
        return np.asarray(left * straps.gain(len(left)))

    def lifted(self) -> list[Loading]:
        """The factored rows that straps add to the plain pads at their inner ends."""
        if not len(inner := np.unique(self.layout.straps.inner)):
            return []
        return [each.as_rows(inner) for each in self.factored]

    def surplus(self) -> Array:
        """For each column, in kPa: what its strip or raft weighs beyond what the checks count.

        A footing is usually taken to weigh what the soil did. That is kept where it is nearly so.
        """
        design, found = self.layout.design, np.zeros(len(self.site.ids))
        stress, footing = Profile.of(design.ground).total_stress, self.footing
        gross = design.criteria.basis == "gross" or design.criteria.code != "allowable"

        def excess(thickness: float) -> float:
            backfill = float(stress(max(footing.depth - thickness, 0.0)))
            return footing.unit_weight * thickness + backfill - self.overburden

        for own, each in (pair for pair in self.bases if len(pair[0]) > 2):
            more = excess(each.each.thickness) - excess(gross * (footing.thickness or 0.0))
            if more * each.width * each.length > _SLIGHT * self.reactions[own].sum():
                found[own] = max(more, 0.0)
        return found

    def hung(self) -> Array:
        """For each column, in kN: half the weight of its straps, where that is not slight."""
        place = {name: n for n, name in enumerate(self.site.ids)}
        found = np.zeros(len(self.site.ids))
        for beam in (beam for _, e in self.set_back if e.joined for beam in e.joined.straps):
            half = self.footing.unit_weight * beam.breadth * beam.depth * beam.clear / 2
            found[[place[beam.outer], place[beam.inner]]] += half
        return np.where(found > _SLIGHT * service_loads(self.layout.combined.together), found, 0.0)

    @cached_property
    def bases(self) -> list[tuple[Array, FootingType]]:
        """Each with its columns."""
        return list(self._bases())

    def _bases(self) -> Iterator[tuple[Array, FootingType]]:
        if (bases := self.layout.bases) is None:
            return
        steps = self.layout.steps
        for n, (own, row) in enumerate(zip(bases.members, bases.plans(steps), strict=True)):
            plan, line, ids = Plan(*row.tolist()), bases.lines[n], [self.site.ids[c] for c in own]
            slab = self._slab(self._loaded(plan, own), ids, line)
            form = _FORMS.get(len(own), "raft" if line is None else "strip")
            loadings = bases.about_centre(n, steps[n])
            yield own, self._type(f"C{n + 1}", Joined(form, tuple(ids), plan, slab), loadings)

    @cached_property
    def set_back(self) -> list[tuple[Array, FootingType]]:
        """Each pad that is strapped, with its column."""
        return list(self._set_back())

    def _set_back(self) -> Iterator[tuple[Array, FootingType]]:
        layout, straps = self.layout, self.layout.straps
        centres, gain = layout.centres, straps.gain(len(self.site.ids))
        for n, column in enumerate(np.unique(straps.outer).tolist(), 1):
            own, mine = np.array([column]), np.flatnonzero(straps.outer == column)
            plan = Plan(*centres[column].tolist(), *layout.sides(layout.sizes[own])[0].tolist())
            base, ids = self._loaded(plan, own), (self.site.ids[column],)
            shears = base.forces * gain[column] * straps.share[mine]
            base = replace(
                base,
                places=np.r_[base.places, plan.local(self.site.positions[straps.inner[mine]])],
                forces=np.c_[base.forces, shears],
                moments=np.pad(base.moments, ((0, 0), (0, len(mine)), (0, 0))),
            )
            slab = self._slab(base, ids, 0)
            # Two pads that are strapped to each other share one beam, which the first has.
            first = [s for s in mine.tolist() if straps.inner[s] > column or not len(self._back(s))]
            beams = (self._beam(strap, slab.thickness) for strap in first)
            joined = Joined("strap", ids, plan, slab, tuple(beams))
            yield own, self._type(f"S{n}", joined, layout.pads.of_column(column))

    def _loaded(self, plan: Plan, own: Array) -> Loaded:
        # Straps elsewhere leave these columns' loads as they were.
        distinct: dict[bytes, Together] = {}
        for each in (each.of_columns(own) for each in self.factored):
            distinct.setdefault(each.actions.round(6).tobytes() + each.weights.tobytes(), each)
        places, columns = self.site.positions[own], self.site.columns[own]
        return loaded_base(plan, places, columns, list(distinct.values()), self.overburden)

    def _slab(self, base: Loaded, ids: Sequence[str], line: int | None) -> SlabDesign:
        arrays = base.sides, base.places, base.forces, base.moments, base.weight
        if (key := (*ids, line, *(each.tobytes() for each in arrays))) not in self._slabs:
            self._slabs[key] = design_slab(base, self.code, ids, line, self.footing.thickness)
        return self._slabs[key]

    def _back(self, strap: int) -> Array:
        """Any strap between the same columns, the other way."""
        outer, inner = self.layout.straps.outer, self.layout.straps.inner
        return np.flatnonzero((outer == inner[strap]) & (inner == outer[strap]))

    def _statics(self, strap: int, loads: Sequence[Together]) -> tuple[Diagram, Array, Array]:
        """A strap's diagram, and by combination its shear and its column's moment along it."""
        layout, straps = self.layout, self.layout.straps
        outer, share = straps.outer[strap], float(straps.share[strap])
        way = self.site.positions[straps.inner[strap]] - self.site.positions[outer]
        span, axis = float(np.hypot(*way)), int(np.abs(way).argmax())
        actions = np.concatenate([each.actions[:, outer] for each in loads])
        shear = actions[:, 0] * straps.gain(len(self.site.ids))[outer] * share
        reach = layout.sides(layout.sizes[[outer]])[0, axis] / 2
        sizes = span, max(abs(share) * span, 1e-9), self.site.columns[outer, axis], reach
        drawn = strap_diagram(np.concatenate([each.name for each in loads]), shear, *sizes)
        return drawn, shear, np.abs(actions[:, 1:3]) @ np.abs(way) / span

    def _beam(self, strap: int, thickness: float) -> StrapBeam:
        """Being rigid, a strap may take the column's own moment too, and is designed for that."""
        layout, site, back = self.layout, self.site, self._back(strap)
        outer, inner = int(layout.straps.outer[strap]), int(layout.straps.inner[strap])
        start, end = site.positions[[outer, inner]]
        span = float(np.hypot(*(end - start)))
        way = (end - start) / span
        axis = int(np.abs(way).argmax())
        seat, breadth = site.columns[outer, axis], site.columns[outer, 1 - axis]
        loads = self.factored[len(self.factored) // 2 :] if len(back) else self.factored
        drawn, shear, turning = self._statics(strap, loads)
        for other, its_shear, its_turning in (self._statics(each, loads) for each in back):
            drawn, turning = both_ways(drawn, other, span), turning + its_turning
            shear = np.maximum(np.abs(shear), np.abs(its_shear))
        hogging, sagging = (
            float(((s * drawn.moment).max(axis=1) + turning).max()) for s in (-1, 1)
        )
        between = float((layout.centres[inner] - layout.centres[outer]) @ way)
        force = float((np.abs(shear) + turning / between).max())
        pads = layout.sizes[[outer, inner]]
        clear = max(between - float(layout.sides(pads)[pads != NO_SIZE, axis].sum()) / 2, 0.0)
        weight = self.footing.unit_weight * max(max(e.dead) for e in self.code.basis.recipes)
        breadth, depth, top, bottom, checks = self._section(
            (hogging, sagging), force, (span, clear, breadth, thickness), weight
        )
        title, length = f"Strap to column {site.ids[inner]}", span + seat
        middle, angle = (start + end) / 2, float(np.arctan2(way[1], way[0]))
        return StrapBeam(
            site.ids[outer],
            site.ids[inner],
            Plan(float(middle[0]), float(middle[1]), span, breadth, angle),
            clear,
            depth,
            shear=float(np.asarray(checks[2].demand).item()),
            moment=float(np.asarray(top.moment).item()),
            reactions=(float(self.reactions[outer]), float(self.reactions[inner])),
            diagram=drawn,
            steel=tuple(
                Steel(f"{title}, {face}", layer.bars("BL"[axis], length, seat))
                for face, layer in (("top", top), ("bottom", bottom))
            ),
            links=least_links(self.code, breadth),
            checks=tuple(
                replace(
                    check,
                    name=f"{title}: {check.name}",
                    demand=np.asarray(check.demand).item(),
                    capacity=np.asarray(check.capacity).item(),
                )
                for check in checks
            ),
        )

    def _type(self, name: str, joined: Joined, loadings: Sequence[Loading]) -> FootingType:
        plan, slab, depth = joined.plan, joined.slab, self.footing.depth
        area = plan.width * plan.length
        concrete, steel, dug = area * slab.thickness, slab.steel_mass, area * depth
        for beam in joined.straps:
            over_pads = (beam.plan.width - beam.clear) * max(beam.depth - slab.thickness, 0.0)
            concrete += beam.breadth * (beam.clear * beam.depth + over_pads)
            steel, dug = steel + beam.steel_mass, dug + beam.breadth * beam.clear * depth
        stubs = float(slab.base.columns.prod(axis=1).sum())
        each = with_stubs(Quantities(concrete, steel, dug, slab.thickness), stubs, depth)
        design = _as_rectangle(self.layout.design, plan, loadings)
        sized = name, plan.width, plan.length, 1, joined.columns[0]
        return FootingType(*sized, design, each, tuple(loadings), joined)


def _as_rectangle(design: Design, plan: Plan, loadings: Sequence[Loading]) -> Design:
    """The plain footing that has the same checks of the ground, under its heaviest service load."""
    service = [each.actions[:, 0].max() for each in loadings if "settlement" in each.state.checks]
    sides = {"shape": "rectangle", "width": plan.width, "length": plan.length}
    return design.changed(
        footing=design.need_footing().changed(**sides), load={"dead": float(max([1e-3, *service]))}
    )
