"""Whatever would replace the user's own ground or job asks first."""

from collections.abc import Callable
from dataclasses import dataclass

import streamlit as st

from core.model.errors import InputError
from core.model.project import Design, Project

from . import show, state
from .state import PROJECT

Action = Callable[[], object]
_NAMED_FOR_GROUND = ("Foundations at hole ", "Foundations at holes ", "Foundations on ")


@dataclass(frozen=True)
class _Question:
    text: str
    answers: dict[str, Action]
    then: str  # the page to go to


def has_own_ground() -> bool:
    ground = PROJECT.get().ground
    return all(ground != example.ground for example in state.examples().values())


def ask(text: str, answers: dict[str, Action], then: str = "") -> None:
    """Puts a question on the page that is drawn next. The first answer is the one asked for."""
    st.session_state["question"] = _Question(text, answers, then)


def replace_ground(action: Action, by: str) -> None:
    """Runs `action`, which puts in the ground that is described as `by`, once that is agreed."""
    if has_own_ground():
        ask(_about_ground(by), {"Replace my ground": action})
    else:
        action()


def _about_ground(by: str) -> str:
    ground = PROJECT.get().ground
    count, source = len(ground.layers), f", {ground.source.text}" if ground.source else ""
    return (
        f"Your job has its own ground: {count} layer{'s' * (count > 1)}{source}. Replace it with "
        f"{by}?"
    )


def named_for_ground(project: Project, name: str) -> Project:
    """A name that the user did not give would describe the wrong ground in a report."""
    stock = project.name in (example.name for example in state.examples().values())
    borrowed = stock or project.name.startswith(_NAMED_FOR_GROUND)
    return project.changed(name=name) if borrowed else project


def open_in_footing(design: Design) -> None:
    """Makes a design the working one, and goes to the Footing page."""
    project = PROJECT.get()

    def take(ground: bool) -> None:
        footing, taken = design.need_footing(), PROJECT.get()
        if taken.footing and (taken.footing.shape == "strip") != (footing.shape == "strip"):
            taken = taken.reshaped(footing.shape) if not design.load else taken
        # What the design says nothing of stays as the job has it.
        keys = [
            "load",
            "criteria",
            "methods",
            "sizing",
            "concrete",
            "dynamic",
            *["ground"] * ground,
        ]
        tables = {key: getattr(design, key) for key in keys if getattr(design, key) is not None}
        if not ground:
            tables = {key: tables[key] for key in tables.keys() & {"load"}}
        elif design.ground != taken.ground:
            example = design.name in (each.name for each in state.examples().values())
            named = design.name if example else f"Foundations on {design.name.lower()}"
            taken = named_for_ground(taken, named)
        PROJECT.set(taken.changed(footing=footing, **tables))

    if design.ground != project.ground and has_own_ground():
        answers: dict[str, Action] = {
            "Replace my ground": lambda: take(True),
            "Keep my ground, and take the footing": lambda: take(False),
        }
        ask(_about_ground("the ground shown here"), answers, "pages/footing.py")
        st.rerun()
    try:
        take(True)
    except InputError as error:
        st.error(show.sentence(error), icon=":material/error:")
    else:
        st.switch_page("pages/footing.py")


def pending_question() -> None:
    """Shows the question that waits for an answer, if one does."""
    if question := st.session_state.pop("question", None):
        _dialog(question)


@st.dialog("Replace your work?", width="medium")
def _dialog(question: _Question) -> None:
    st.markdown(f"{show.plain(question.text)} Undo brings it back.")
    with st.container(horizontal=True):
        for label, action in question.answers.items():
            if st.button(label):
                state.attempt(action)
                if question.then and "refusal" not in st.session_state:
                    st.switch_page(question.then)
                st.rerun()
        if st.button("Cancel", type="primary"):
            st.session_state.pop("toast", None)
            st.rerun()
