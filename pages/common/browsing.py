"""Which ground Design charts and Quick sizing look at: the job's, a typical one, or an example."""

import streamlit as st

from core.design.families import FAMILIES
from core.model.project import Design

from . import job_line, keeping, state
from .families import FAMILY_TITLES
from .state import PROJECT, Settings
from .widgets import choice


def browsed_ground(settings: Settings) -> str:
    """Draws the choice. A newcomer starts on typical sand, and anyone with a job on its ground."""
    project, address, values = PROJECT.get(), settings.read_address(), settings.values
    if address:
        values.setdefault("ground", "sand")
    owner = values.pop("job", None)
    if address.get("ground") == "project" and owner != keeping.visitor_mark():
        shown = "an example" if state.is_example(project) else "your own job"
        st.session_state["above results"].warning(
            "This address is for someone's own job, which an address does not carry. You see "
            f"{shown} in its place. Ask them for the project file, and open it from the Project "
            "menu.",
            icon=":material/link_off:",
        )
    grounds = {"project": "The example job" if state.is_example(project) else "My job"}
    grounds |= {name: f"Typical: {title.lower()}" for name, title in FAMILY_TITLES.items()}
    grounds |= {
        f"example-{k}": f"Example: {p.name}" for k, p in state.examples().items() if p.footing
    }
    help = "Looking at typical ground, or at an example, never changes your job."
    with st.sidebar:
        first = "sand" if state.is_example(project) else "project"
        ground = choice(settings, "ground", "Ground", grounds, help, default=first)
    if values:
        values["ground"] = ground  # the inputs that were set belong to it
    return ground


def browsed_design(ground: str) -> Design:
    """The job's design or an example's, for a ground that is no family."""
    if ground == "project":
        return PROJECT.get().design()
    example = state.customary(state.examples()[ground.removeprefix("example-")].design())
    if (code := PROJECT.get().criteria.code) != "allowable":
        example = state.on_job_basis(example).under(code)
    job_line.showing(example, job_line.EXAMPLE)
    return example


def publish(settings: Settings, ground: str) -> None:
    """An address for the job is marked, so that another reader is told that it is not theirs."""
    if ground == "project":
        settings.publish(ground=ground, job=keeping.visitor_mark())
    else:
        settings.publish(
            **({} if ground in FAMILIES and not settings.values else {"ground": ground})
        )
