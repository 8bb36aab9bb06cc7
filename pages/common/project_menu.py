"""The top of every sidebar: units, design basis, and the job's name, title block and file."""

import re
from functools import partial
from typing import get_args

import streamlit as st

from core.design.customary import in_inches
from core.files.project_file import parse_project, project_text
from core.model.choices import DesignCode, spelled
from core.model.project import Project
from core.model.units import SYSTEMS

from . import replacing, show, state
from .state import PROJECT, Slot
from .widgets import bound

_UNITS = {"SI": "SI units", "US": "US units", "tf": "tf, kgf/cm²"}
_TITLE_BLOCK = {
    "number": "Job number",
    "revision": "Revision",
    "author": "Author",
    "checker": "Checker",
}


def project_menu() -> None:
    menu, switch = st.sidebar.columns(2, vertical_alignment="center", gap="xsmall", wrap=False)
    switch.selectbox(
        "Units",
        list(SYSTEMS),
        format_func=_UNITS.__getitem__,
        label_visibility="collapsed",
        **bound("units", state.units().system, lambda new: state.SHARED.values.update(units=new)),
    )
    box = menu.popover(
        "Project", icon=":material/folder_open:", width="stretch", key="menu", on_change="rerun"
    )
    # Its inputs are drawn only while it is open, so that each time they start from the job's
    # values.
    if box.open:
        with box:
            _contents(PROJECT.get())
    with st.sidebar:
        basis_choice()


def basis_choice(slot: Slot = PROJECT) -> None:
    """A code brings its own set of bearing factors."""

    def choose(code: DesignCode) -> None:
        slot.set(slot.get().under(code))
        state.BROWSING.values.pop("bearing", None)

    st.selectbox(
        "Design basis",
        get_args(DesignCode),
        format_func=lambda code: f"Basis: {spelled(code)}",
        label_visibility="collapsed",
        **bound(f"{slot.name}.criteria.code", slot.get().criteria.code, choose),
    )


def _text(label: str, path: str, value: str) -> None:
    st.text_input(label, **bound(f"project.{path}", value, partial(_set, path)))


def _set(path: str, value: str) -> None:
    PROJECT.edit({path: value})


def _contents(project: Project) -> None:
    _text("Project name", "name", project.name)
    for place, (key, label) in zip(
        (*st.columns(2), *st.columns(2)), _TITLE_BLOCK.items(), strict=True
    ):
        with place:
            _text(label, f"job.{key}", getattr(project.job, key))
    stem = re.sub(r"\W+", "-", project.name.lower()).strip("-")[:60] or "project"
    # The list is read on the click, which may come before a last edit has been drawn.
    history, customary = PROJECT.history, in_inches if state.units().system == "US" else None
    show.download(
        "Save project",
        lambda: project_text(customary(history[-1]) if customary else history[-1]),
        f"{stem}.toml",
        "application/toml",
        key="save",
    )
    # A new key after each file empties the box, so that the same file can be opened again.
    key = f"open.{st.session_state.get('opened', 0)}"
    st.file_uploader(
        "Open a project file",
        type=["toml", "txt"],
        key=key,
        on_change=state.attempt,
        args=(_open, key),
        max_upload_size=50,
    )
    examples = state.examples()
    st.selectbox(
        "Start from an example",
        list(examples),
        index=None,
        format_func=lambda name: examples[name].name,
        **bound("example", None, _start_from),
    )


def _put(project: Project) -> None:
    PROJECT.set(project)
    state.BROWSING.values["ground"] = "project"


def _start_from(name: str | None) -> None:
    if name is None:
        return
    example, st.session_state["menu"] = state.examples()[name], False
    if PROJECT.history[-1] in state.examples().values():
        _put(example)
    else:
        question = f'Replace your whole job with the example "{example.name}"?'
        replacing.ask(question, {"Replace my job": lambda: _put(example)})


def _open(key: str) -> None:
    if (file := st.session_state[key]) is None:
        return
    st.session_state["opened"] = st.session_state.get("opened", 0) + 1
    st.session_state["menu"] = False
    _put(state.parsed_upload(file, parse_project))
    state.tell(f"Opened {file.name}. Undo brings back the job before it.")
