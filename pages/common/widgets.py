"""Inputs that show the chosen units and store SI. A stored value changes only when it is edited."""

import math
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar, get_args

import streamlit as st

from core.model.base import Table
from core.model.choices import spelled
from core.model.project import Project
from core.model.units import figure

from . import state
from .chart_first import redraw_chart
from .state import PROJECT, Settings, Slot

Option = TypeVar("Option")
_BROWSER_LAG = 3.0  # s, the longest that a busy browser is taken to be behind the server
_QUICKEST_EDIT = 0.3  # s; a report any sooner after a new value is not a reply to it


def begin_page(title: str) -> None:
    """A browser keeps a widget's value only while it stays on one page from run to run."""
    if st.session_state.get("page") != title:
        st.session_state["page"], st.session_state["in browser"] = title, set()
    st.session_state["drawn"] = set()
    st.session_state.pop("waiting", None)


def sliders_last() -> None:
    """For a quick page: its sliders keep their places, but are sent after the results."""
    st.session_state["waiting"] = []


def end_page() -> None:
    """Only a run that reached its end has surely told the browser of every value."""
    for place, draw in st.session_state.pop("waiting", ()):
        with place:
            draw()
    st.session_state["in browser"] = st.session_state.get("drawn", set())


@dataclass
class _Overruled:
    """When a widget was last given a value, and those that the browser may still report for it."""

    at: float = -math.inf
    late: tuple[Any, ...] = ()

    @property
    def recent(self) -> bool:
        return time.monotonic() - self.at < _BROWSER_LAG


def _another_changed(key: str) -> bool:
    shown = st.session_state["shown"]
    return any(st.session_state.get(k, value) != value for k, value in shown.items() if k != key)


def bound(
    key: str, shown: Any, store: Callable[[Any], object], paired: bool = False
) -> dict[str, Any]:
    """Arguments that make a widget show `shown` and pass each edit to `store`.

    Setting the session's value is what sends it to the browser. A widget that is new there would
    otherwise show its default, though the session still held the right value under its key.

    The browser reports every widget with each edit, even one whose new value has yet to reach it.
    For a widget that is `paired` with another, such a late report would undo the other's edit.
    """
    session = st.session_state
    known = session.setdefault("in browser", set())
    overruled: _Overruled = session.setdefault(f"overruled.{key}", _Overruled())
    if key in session and session[key] != shown:
        earlier = overruled.late if overruled.recent else ()
        overruled.at, overruled.late = time.monotonic(), (*earlier, session[key], shown)[-100:]
    if key not in known or key not in session or session[key] != shown:
        session[key] = shown
        known.discard(key)
    session.setdefault("drawn", set()).add(key)
    session.setdefault("shown", {})[key] = shown

    def changed() -> None:
        if overruled.recent:
            # This report may have crossed a value on its way to the browser, so send it afresh.
            session["in browser"].discard(key)
            at_once = time.monotonic() - overruled.at < _QUICKEST_EDIT
            overruled.at = time.monotonic()
            # On its own and after a pause, an earlier value is one that was entered again.
            if paired and session[key] in overruled.late and (at_once or _another_changed(key)):
                return
            overruled.late = ()
        state.attempt(store, session[key])

    return {"key": key, "on_change": changed}


def _round_step(size: float) -> float:
    """The largest of 1, 2 and 5 times a power of ten that is no more than `size`."""
    power = 10.0 ** math.floor(math.log10(size) + 1e-9)
    return power * next(step for step in (5, 2, 1) if step * power <= size * (1 + 1e-9))


def _tidy(value: float) -> float:
    """A number as it was typed, or to four figures if it comes from a change of units."""
    typed = float(f"{value:.7g}")
    return typed if math.isclose(typed, value, rel_tol=1e-11) else float(figure(value))


def _box(
    label: str,
    kind: str,
    key: str,
    value: float | None,
    store: Callable[[float | None], object],
    paired: bool = False,
    **options: Any,
) -> None:
    units = state.units()
    shown = None if value is None else _tidy(units.show(value, kind))

    def edit(new: float | None) -> None:
        store(None if new is None else units.store(new, kind))

    st.number_input(
        units.title(label, kind),
        value=None,
        step=10.0 ** math.floor(math.log10(abs(shown or 1)) - 1),
        format="%.7g",
        **bound(key, shown, edit, paired),
        **options,
    )


def table_at(path: str) -> type[Table]:
    """The model of the table that holds the key at a path."""
    table: type[Table] = Project
    for part in path.split(".")[:-1]:
        if not part.isdigit():
            annotation = table.model_fields[part].annotation
            table = (get_args(annotation) or (annotation,))[0]
    return table


def value_at(project: Project, path: str) -> Any:
    """The value at a path such as `ground.layers.0.thickness`; a missing table gives defaults."""
    value: Any = project
    for part in path.split("."):
        if value is None:
            info = table_at(path).model_fields[path.rpartition(".")[2]]
            return None if info.is_required() else info.get_default(call_default_factory=True)
        value = value[int(part)] if part.isdigit() else getattr(value, part)
    return value


def field(
    path: str,
    slot: Slot = PROJECT,
    label: str | None = None,
    kind: str | None = None,
    edit: Callable[[float | None], object] | None = None,
) -> None:
    """A box for a number of the project, with the model's own label, unit and help."""
    quantity = table_at(path).quantity(path.rpartition(".")[2])
    assert quantity is not None, path
    _box(
        *(label or quantity.label, kind or quantity.kind, f"{slot.name}.{path}"),
        value_at(slot.get(), path),
        edit or (lambda value: slot.edit({path: value})),
        help=quantity.help or None,
        placeholder="none",
    )


def fields(*paths: str, slot: Slot = PROJECT, across: int = 2, kind: str | None = None) -> None:
    """Several boxes, in rows."""
    for start in range(0, len(paths), across):
        for column, path in zip(
            st.columns(across, vertical_alignment="bottom"), paths[start:], strict=False
        ):
            with column:
                field(path, slot, kind=kind)


def field_choice(path: str, label: str, slot: Slot = PROJECT, help: str | None = None) -> None:
    """A list, or a tick box, for a choice of the project."""
    value = value_at(slot.get(), path)
    binding = bound(f"{slot.name}.{path}", value, lambda new: slot.edit({path: new}))
    if isinstance(value, bool):
        st.checkbox(label, help=help, **binding)
    else:
        options = get_args(table_at(path).model_fields[path.rpartition(".")[2]].annotation)
        st.selectbox(label, options, format_func=spelled, help=help, **binding)


def number(
    settings: Settings,
    name: str,
    label: str,
    kind: str,
    default: float,
    limits: tuple[float, float],
    help: str | None = None,
    slider: tuple[float, float] | None = None,
) -> float:
    """A page's own number, held within `limits`. With a `slider` range, a slider beside the box."""
    value, units = settings.number(name, default, *limits), state.units()
    key = f"{settings.page}.{name}"

    def store(new: float | None) -> None:
        settings.values[name] = default if new is None else new
        if new is not None and not limits[0] * (1 - 1e-5) <= new <= limits[1] * (1 + 1e-5):
            least, most = (units.text(end, kind) for end in limits)
            state.tell(f"{label} is held between {least} and {most}.")

    if slider is None:
        _box(label, kind, key, value, store, help=help)
        return value

    def slide(new: float) -> None:
        store(new)
        redraw_chart(name, new)

    draw = partial(_slider, label, kind, key, value, store, slide, slider, help)
    if "waiting" in st.session_state:
        st.session_state["waiting"].append((st.container(), draw))
    else:
        draw()
    return value


def _slider(
    label: str,
    kind: str,
    key: str,
    value: float,
    store: Callable[[float | None], object],
    slide: Callable[[float], object],
    span: tuple[float, float],
    help: str | None,
) -> None:
    units = state.units()
    least, most = (units.show(end, kind) for end in span)
    step = _round_step((most - least) / 45)
    step = 0.25 if units.label(kind) == "ft" and step > 0.1 else step  # three inches
    ends = (math.ceil(least / step - 1e-9) * step, math.floor(most / step + 1e-9) * step)
    least, most = (float(f"{end:.9g}") for end in ends)
    shown = min(max(_tidy(units.show(value, kind)), least), most)
    left, right = st.columns([5, 2], vertical_alignment="center", gap="xsmall", wrap=False)
    name = f"{key}.slider.{units.system}"
    left.slider(
        units.title(label, kind),
        min_value=least,
        max_value=most,
        step=step,
        format="%g",
        help=help,
        **bound(name, shown, lambda new: slide(units.store(new, kind)), paired=True),
    )
    with right:
        _box(label, kind, key, value, store, paired=True, label_visibility="collapsed")


def choice(
    settings: Settings,
    name: str,
    label: str,
    options: Sequence[str] | Mapping[str, str],
    help: str | None = None,
    buttons: bool = False,
    default: str | None = None,
) -> str:
    """A page's own choice, as a list or a row of buttons. A mapping gives each option's label."""
    labels = options if isinstance(options, Mapping) else {key: spelled(key) for key in options}
    chosen = settings.values.get(name)
    value = chosen if chosen in labels else default or next(iter(labels))
    key = f"{settings.page}.{name}"
    if st.session_state.get(f"labels.{key}", labels) != labels:
        st.session_state["in browser"].discard(key)  # the browser knows the choice by its label
    st.session_state[f"labels.{key}"] = labels
    binding = bound(key, value, lambda new: settings.values.update({name: new}))
    if buttons:
        st.segmented_control(
            label,
            list(labels),
            required=True,
            format_func=labels.__getitem__,
            help=help,
            label_visibility="collapsed",
            **binding,
        )
    else:
        st.selectbox(label, list(labels), format_func=labels.__getitem__, help=help, **binding)
    return str(value)


def switch(
    settings: Settings, name: str, label: str, default: bool = False, help: str | None = None
) -> bool:
    """A page's own tick box."""
    value = str(settings.values.get(name, default)) == "True"
    binding = bound(
        f"{settings.page}.{name}", value, lambda new: settings.values.update({name: new})
    )
    st.checkbox(label, help=help, **binding)
    return value
