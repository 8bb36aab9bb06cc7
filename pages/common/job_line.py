"""The line on every page that says which job, ground, water, load and basis it works on."""

from dataclasses import dataclass

import streamlit as st

from core.model.choices import spelled
from core.model.ground import Ground
from core.model.project import Design
from core.model.units import Units

from . import show, state
from .state import PROJECT

TYPICAL, EXAMPLE, ALTERNATIVES = (
    "Typical ground, not your job's",
    "Example, not your job",
    "Alternatives",
)


@dataclass(frozen=True)
class _InUse:
    design: Design | None
    badge: str = ""
    load: str = ""
    text: str = ""


def showing(design: Design, badge: str = "", load: str = "") -> None:
    """Says that this page's results are for `design`, or for another `load` than its own."""
    st.session_state["in use"] = _InUse(design, badge, load)


def showing_apart(text: str, badge: str = TYPICAL) -> None:
    """Says that this page's results owe nothing to the job."""
    st.session_state["in use"] = _InUse(None, badge, text=text)


def job_line() -> str:
    """As Markdown, for whatever the page has said that it shows; else for the job itself."""
    project, units = PROJECT.get(), state.units()
    used: _InUse = st.session_state.pop("in use", None) or _InUse(project)
    examples = state.examples().values()
    own = ""
    if any(project.ground.layers == each.ground.layers for each in examples):
        own = "Example" if state.is_example(project) else "Example ground"
    job = " ".join(filter(None, [project.job.number, project.name or "Untitled job"]))
    parts = [f"**{show.plain(_short(job, 60))}**" + f" :orange-badge[{own}]" * bool(own)]
    facts = [used.text]
    if design := used.design:
        water = design.ground.water_depth
        borrowed = not own and any(design.load == each.load for each in examples if each.load)
        facts = [
            _ground(design.ground),
            "No water table" if water is None else f"Water at {units.text(water, 'length', 3)}",
            used.load or _load(design, units) + " (the example's)" * borrowed,
            _basis(design, units),
        ]
    badge = f":violet-badge[{used.badge}] " * bool(used.badge)
    return " · ".join([*parts, badge + " · ".join(map(show.plain, facts))])


def _short(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 1]}…"


def _ground(ground: Ground) -> str:
    names = [layer.name or f"Layer {number}" for number, layer in enumerate(ground.layers, 1)]
    layers = " over ".join(_short(name, 26) for name in names)
    layers = layers if len(names) < 3 else f"{len(names)} layers"
    filed = ground.source is not None and not ground.source.description
    return f"{layers}, {_short(ground.source.text, 50)}" if ground.source and filed else layers


def _load(design: Design, units: Units) -> str:
    if (load := design.load) is None:
        return "No load"
    strip = design.footing is not None and design.footing.shape == "strip"
    more = [
        name
        for name, has in (
            ("moment", load.moment_b or load.moment_l),
            ("shear", load.shear_b or load.shear_l),
        )
        if has
    ]
    kind = "line_force" if strip else "force"
    return f"Load {units.text(load.service, kind)}" + f" with {' and '.join(more)}" * bool(more)


def _basis(design: Design, units: Units) -> str:
    criteria, methods = design.criteria, design.methods
    parts = [
        *([spelled(methods.bearing)] if design.footing else []),
        *([] if methods.layering == "auto" else [spelled(methods.layering).lower()]),
        f"FS {criteria.safety_factor:g}",
        units.text(criteria.settlement_limit, "small_length", 2),
        criteria.basis,
        *([f"kh {design.dynamic.kh:g}"] if design.dynamic and design.dynamic.kh else []),
    ]
    return ", ".join(parts)
