"""Ties a browser to its job on disk, by a cookie that holds a secret of its own."""

import hashlib
import math
import re
import secrets
import time
from typing import Any

import streamlit as st

from core.files.kept_jobs import KeptJob
from core.model.errors import StorageError
from core.model.project import Project

HISTORY, INPUTS = "slot.project", "settings."
_COOKIE = "qallow_job"
_FRESH = 0.03  # s; a page asks for the job a hundred times, and one look at the disk serves them
# Browsers keep a cookie for 400 days at most, so each visit renews it.
_SET_COOKIE = """<script>
document.cookie = "{name}={secret}; Max-Age=34560000; Path=/; SameSite=Strict"
  + (location.protocol === "https:" ? "; Secure" : "");</script>"""


def _secret() -> str:
    if "secret" not in st.session_state:
        given = st.context.cookies.get(_COOKIE)
        known = isinstance(given, str) and re.fullmatch(r"[0-9a-f]{48}", given)
        st.session_state["secret"] = given if known else secrets.token_hex(24)
    return str(st.session_state["secret"])


def visitor_mark() -> str:
    """Tells one visitor's addresses from another's, and gives nothing away."""
    return hashlib.sha256(f"mark {_secret()}".encode()).hexdigest()[:6]


def catch_up() -> None:
    """Takes in the job as an earlier visit, or another tab, has left it."""
    first = "kept job" not in st.session_state
    if first:
        st.session_state["kept job"] = KeptJob(_secret())
    job: KeptJob = st.session_state["kept job"]
    if time.monotonic() - st.session_state.get("caught up", -math.inf) < _FRESH:
        return
    st.session_state["caught up"] = time.monotonic()
    if not job.changed_elsewhere():
        return
    try:
        history, inputs = job.read()
    except StorageError as error:
        st.session_state["refusal"] = str(error)
        return
    if history and history[-1:] != st.session_state.get(HISTORY, [])[-1:]:
        st.session_state[HISTORY] = history
    for page, values in inputs.items() if first else ():
        st.session_state[INPUTS + page] = values


def keep(history: list[Project], untouched: bool) -> str | None:
    """Writes the job, unless a newcomer has changed nothing. Gives the cause if it cannot."""
    script = _SET_COOKIE.format(name=_COOKIE, secret=_secret())
    st.html(script, unsafe_allow_javascript=True)
    inputs: dict[str, Any] = {
        str(key).removeprefix(INPUTS): values
        for key, values in st.session_state.items()
        if str(key).startswith(INPUTS) and values
    }
    job: KeptJob = st.session_state["kept job"]
    try:
        if inputs or not untouched or job.folder.exists():
            job.write(history, inputs)
    except StorageError as error:
        return str(error)
    return None
