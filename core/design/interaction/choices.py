"""The models and contacts that a caller may name."""

from typing import Any, Literal, get_args

from ...model.errors import InputError

SoilModel = Literal["continuum", "winkler"]
FootingContact = Literal["bonded", "smooth"]


def need_one_of(name: str, value: object, choices: Any) -> None:
    """Python's callers have no parser to refuse a misspelt choice."""
    if value not in get_args(choices):
        raise InputError(name, f"must be {' or '.join(get_args(choices))}, but is {value!r}")
