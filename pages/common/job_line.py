"""The line on every page that says which job, ground, water, load and basis it works on."""

from dataclasses import dataclass

import streamlit as st

from core.codes import eurocode7
from core.model.choices import CODE_SETS, spelled
from core.model.ground import Ground
from core.model.project import Design
from core.model.units import Units

from . import show, state
from .state import PROJECT, Slot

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
    slot: Slot = PROJECT


def showing(design: Design, badge: str = "", load: str = "", slot: Slot = PROJECT) -> None:
    """Says that this page's results are for `design`, or for another `load` than its own.

    `slot` is what the page's inputs edit.
    """
    st.session_state["in use"] = _InUse(design, badge, load, slot=slot)


def showing_apart(text: str, badge: str = TYPICAL) -> None:
    """Says that this page's results owe nothing to the job."""
    st.session_state["in use"] = _InUse(None, badge, text=text)


def undo_button() -> None:
    """On an example's scratch pad it must not take back a change to the job, which is unseen."""
    slot: Slot = getattr(st.session_state.get("in use"), "slot", PROJECT)
    st.button(
        "Undo",
        key="undo",
        icon=":material/undo:",
        type="tertiary",
        on_click=slot.undo,
        disabled=not slot.can_undo,
        help=f"Takes back the last change to {'the job' if slot is PROJECT else 'this example'}.",
    )


def job_line() -> str:
    """As Markdown, for whatever the page has said that it shows; else for the job itself."""
    project, units = PROJECT.get(), state.units()
    used: _InUse = st.session_state.pop("in use", None) or _InUse(project)
    examples = state.examples().values()
    own = ""
    if any(project.ground.layers == each.ground.layers for each in examples):
        own = "Example" if state.is_example(project) else "Example ground"
    job = " ".join(filter(None, [project.job.number, project.name or "Untitled job"]))
    if example := used.design if used.badge == EXAMPLE else None:
        job, own = example.name or "Untitled", ""
    parts = [f"**{show.plain(_short(job, 60))}**" + f" :orange-badge[{own}]" * bool(own)]
    facts = [used.text]
    if design := used.design:
        water = design.ground.water_depth
        facts = [
            _ground(design.ground),
            "No water table" if water is None else f"Water at {units.text(water, 'length', 3)}",
            used.load
            or _load(design, units) + _borrowed(design) * (own != "Example" and not example),
            _basis(design, units),
        ]
    badge = f":violet-badge[{used.badge}] " * bool(used.badge)
    return " · ".join([*parts, badge + " · ".join(map(show.plain, facts))])


def _borrowed(design: Design) -> str:
    """A new job starts from the example's load, and any part of it may have been overlooked."""
    load, usual = design.load, PROJECT.default().need_load()
    if load and any(load == each.load for each in state.examples().values()):
        return " (the example's)"
    parts = {"dead": "dead", "live": "live", "moment_b": "moment"}
    same = [
        name for key, name in parts.items() if load and getattr(load, key) == getattr(usual, key)
    ]
    return f" ({', '.join(same)} as in the example)" * bool(same)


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
            ("moment", load.has("moment_b", "moment_l")),
            ("shear", load.has("shear_b", "shear_l")),
        )
        if has
    ]
    kind = "line_force" if strip else "force"
    more += [f"{len(load.cases)} case{'s' * (len(load.cases) > 1)}"] * bool(load.cases)
    return f"Load {units.text(load.service, kind)}" + f" with {', '.join(more)}" * bool(more)


def _basis(design: Design, units: Units) -> str:
    criteria, methods = design.criteria, design.methods
    by_code = criteria.code != "allowable" and design.footing is not None
    own_set = by_code and CODE_SETS[criteria.code] == methods.bearing
    prefixes = ("lrfd_",) if criteria.code == "aashto_lrfd" else tuple(eurocode7.FACTORS)
    own = any(key.startswith(prefixes) for key in criteria.factors)
    parts = [
        *[spelled(criteria.code) + " with your factors" * own] * by_code,
        *([spelled(methods.bearing)] if design.footing and not own_set else []),
        *([] if methods.layering == "auto" else [spelled(methods.layering).lower()]),
        *[f"FS {criteria.safety_factor:g}"] * (not by_code),
        units.text(criteria.settlement_limit, "small_length", 2),
        "gross" if by_code else criteria.basis,
        *([f"kh {design.dynamic.kh:g}"] if design.dynamic and design.dynamic.kh else []),
    ]
    return ", ".join(parts)
