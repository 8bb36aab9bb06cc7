"""The one job that every page works on, and each page's own inputs. No other visitor sees them."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeVar, cast

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from core.design.compare import with_alternative
from core.design.customary import AnyDesign, in_inches
from core.files.project_file import example_projects
from core.model.base import Table
from core.model.errors import InputError, QallowError
from core.model.project import Design, Project
from core.model.units import Units

from . import keeping

Value = TypeVar("Value")
_UNDO_STEPS = 30


@cache
def examples() -> dict[str, Project]:
    """New jobs start from the office column, and so on the leaner rule for its weight."""
    found = example_projects()
    return found | {"office_pad": found["office_pad"].edited({"methods.steadying_weight": True})}


@dataclass(frozen=True)
class Slot:
    """A project held in the session, in stored units. A bad edit leaves it as it was."""

    name: str
    default: Callable[[], Project]

    @property
    def history(self) -> list[Project]:
        keeping.catch_up()
        key = f"slot.{self.name}"
        if key not in st.session_state:
            st.session_state[key] = [self.default()]
        history: list[Project] = st.session_state[key]
        return history

    def get(self) -> Project:
        """In US units its round metric rules read as inches, which the next edit then keeps."""
        return customary(self.history[-1])

    def set(self, project: Project) -> None:
        before = self.get()
        if project == before:
            return
        self.history.append(project)
        del self.history[:-_UNDO_STEPS]
        if self is PROJECT and project.ground != before.ground:
            BROWSING.values["ground"] = "project"

    def edit(self, changes: Mapping[str, Any]) -> None:
        """Set values by path, as `Design.edited` does."""
        before = self.get()
        soil = any(path.startswith(("ground.layers", "ground.water_depth")) for path in changes)
        since = {"ground.source.edited": True} if soil and before.ground.source else {}
        self.set(before.edited({**changes, **since}))

    @property
    def can_undo(self) -> bool:
        return len(self.history) > 1

    def undo(self) -> None:
        if self.can_undo:
            self.history.pop()


PROJECT = Slot("project", lambda: examples()["office_pad"])


@dataclass(frozen=True)
class AlternativeSlot(Slot):
    """One of the project's alternatives, edited as if it were a project of its own."""

    index: int = 0

    def get(self) -> Project:
        design = PROJECT.get().alternatives[self.index]
        return customary(Project.parse(vars(design)))

    def set(self, project: Project) -> None:
        designs = list(PROJECT.get().alternatives)
        designs[self.index] = project.design()
        PROJECT.set(PROJECT.get().changed(alternatives=designs))


@dataclass(frozen=True)
class TrialSlot(Slot):
    """The project with a table that it lacks. The table joins it once that is edited, or kept."""

    key: str = ""
    table: Table | None = None

    def get(self) -> Project:
        return PROJECT.get().changed(**{self.key: self.table})

    def set(self, project: Project) -> None:
        if getattr(project, self.key) == self.table:
            project = project.changed(**{self.key: getattr(PROJECT.get(), self.key)})
        PROJECT.set(project)

    def keep(self) -> None:
        PROJECT.set(self.get())


@dataclass(frozen=True)
class Settings:
    """A page's own inputs, in stored units. With `in_address`, the address carries them too.

    Pages that name one `store` share their values. Each must be a value of JSON, or bytes.
    """

    page: str
    in_address: bool = False
    store: str = ""

    @property
    def values(self) -> dict[str, Any]:
        keeping.catch_up()
        values: dict[str, Any] = st.session_state.setdefault(
            keeping.INPUTS + (self.store or self.page), {}
        )
        return values

    def read_address(self) -> dict[str, str]:
        """On a visit's first page, what its address holds takes the place of what was kept."""
        given: dict[str, str] = st.session_state.pop("address", {})
        if given:
            self.values.clear()
            self.values.update(given)
        return given

    def number(self, name: str, default: float, least: float, most: float) -> float:
        """A remembered number. One from the address may be anything, so it is held in range."""
        try:
            value = float(self.values.get(name, default))
        except ValueError:
            value = default
        return float(min(max(value if math.isfinite(value) else default, least), most))

    def publish(self, **more: str) -> None:
        """Put the inputs in the address, so that it reproduces the view."""
        wanted = {
            name: f"{v:.10g}" if isinstance(v, float) else str(v) for name, v in self.values.items()
        } | more
        if units().system != "SI":
            wanted["units"] = units().system
        if wanted != st.query_params.to_dict():
            st.query_params.from_dict(wanted)


SHARED = Settings("all")
BROWSING = Settings("charts", in_address=True)  # the ground that the browsing pages look at


def begin() -> str | None:
    """Called before each page, after any callback. Gives the cause if the job cannot be kept."""
    if "begun" not in st.session_state:
        st.session_state["begun"], address = True, st.query_params.to_dict()
        if "units" in address:
            SHARED.values["units"] = address.pop("units")
        st.session_state["address"] = address
    else:
        st.session_state.pop("address", None)
    return keeping.keep(PROJECT.history, PROJECT.history == [PROJECT.default()])


def units() -> Units:
    """The system that the user chose."""
    system = SHARED.values.get("units")
    return Units(system if system in ("US", "tf") else "SI")


def customary(design: AnyDesign) -> AnyDesign:
    """The design with the rules that people build to in the chosen units."""
    return in_inches(design) if units().system == "US" else design


def on_job_basis(design: AnyDesign) -> AnyDesign:
    """Ground that is only looked at still takes the job's code, with its factors."""
    job = PROJECT.get()
    criteria = design.criteria.changed(code=job.criteria.code, factors=job.criteria.factors)
    methods = design.methods.changed(steadying_weight=job.methods.steadying_weight)
    return design.changed(criteria=criteria, methods=methods)


def is_example(design: Design) -> bool:
    """Whether its ground, footing and load are an example's, as shipped."""
    parts = design.ground, design.footing, design.load
    return any(parts == (each.ground, each.footing, each.load) for each in examples().values())


def attempt(action: Callable[..., object], *arguments: Any) -> None:
    """Run a widget's callback. Its error is shown at the top of the page, and nothing changes."""
    try:
        action(*arguments)
    except QallowError as error:
        st.session_state["refusal"] = f"Not changed. {error}"


def tell(message: str) -> None:
    """Something to mention in passing, on the page that is drawn next."""
    st.session_state["toast"] = message


def cached(name: str, inputs: object, work: Callable[[], Value]) -> Value:
    """The session's last answer, while its inputs are the same."""
    key = f"cached.{name}"
    if key not in st.session_state or st.session_state[key][0] != inputs:
        st.session_state[key] = inputs, work()
    return cast(Value, st.session_state[key][1])


def parsed_upload(file: UploadedFile, parse: Callable[[bytes], Value]) -> Value:
    """An uploaded file's content. Bad input names the file."""
    try:
        return parse(file.getvalue())
    except InputError as error:
        raise InputError(f'"{file.name}"', str(error)) from None


def add_alternative(design: Design, name: str | None = None) -> None:
    """Add a design to the Compare page, under a name that no other there has."""
    PROJECT.set(with_alternative(PROJECT.get(), design, name))
    tell(f"Added to Compare, which now has {len(PROJECT.get().alternatives)}.")
