"""`qallow serve`."""

import gc
import runpy
import socket
import sys
import threading
import time
import webbrowser
from importlib import import_module
from typing import Annotated

import typer

from ...model.about import ROOT
from ...model.errors import InputError, StorageError
from ..progress import show_build

_FIRST_PORT = 8501
_FIRST_PAGE = ("pandas", "altair", "pages.common.frame", "pages.design_charts_parts.family_views")
_OPTIONS = {
    # Headless, Streamlit asks for no e-mail; the browser is opened from here.
    "server.headless": "true",
    "server.fileWatcherType": "none",
    "server.maxUploadSize": "50",
    # A full collection after every run holds back the chart that the run has just drawn.
    "runner.postScriptGC": "false",
    "browser.gatherUsageStats": "false",
    "client.toolbarMode": "viewer",
    "global.developmentMode": "false",
    "theme.light.primaryColor": "#1f77b4",
    "theme.dark.primaryColor": "#3d9be0",
}


def serve(
    port: Annotated[
        int | None, typer.Option(help="[default: the first free one from 8501]")
    ] = None,
    address: Annotated[str, typer.Option(help="Where to listen.")] = "localhost",
    browser: Annotated[bool, typer.Option(help="Open the dashboard in a browser.")] = True,
) -> None:
    """Open the dashboard, building the tables first if they are missing or stale."""
    port = _free_port(address, port)
    _build_if_missing()
    options = _OPTIONS | {"server.port": str(port), "server.address": address}
    flags = [f"--{name}={value}" for name, value in options.items()]
    threading.Thread(target=_when_ready, args=(address, port, browser), daemon=True).start()
    # In this process, so that stopping the command stops the server.
    sys.argv = ["streamlit", "run", str(ROOT / "app.py"), *flags]
    runpy.run_module("streamlit", run_name="__main__")


def _build_if_missing() -> None:
    """A file that is there is verified later, while the browser loads."""
    from ...tables import cache

    if cache.database_path().exists():
        return
    from ...tables import database

    try:
        database.ensure(show_build)
    except StorageError as error:
        print(f"{error} The charts will come from the engine.", file=sys.stderr)


def _free_port(address: str, asked: int | None) -> int:
    cause = ""
    for port in range(_FIRST_PORT, _FIRST_PORT + 100) if asked is None else [asked]:
        try:
            with socket.create_server((address, port)) as probe:
                return int(probe.getsockname()[1])
        except (OSError, OverflowError) as error:
            cause = str(error)
    raise InputError("--port", f"cannot listen on {address}, port {port}: {cause}")


def _when_ready(address: str, port: int, browser: bool) -> None:
    host = "localhost" if address == "0.0.0.0" else address
    for _ in range(1500):
        with socket.socket() as client:
            if client.connect_ex((host, port)) == 0:
                break
        time.sleep(0.02)
    if browser:
        threading.Thread(
            target=webbrowser.open, args=(f"http://{host}:{port}",), daemon=True
        ).start()
    # The first page needs these, and the browser takes as long to load its own scripts.
    for module in _FIRST_PAGE:
        import_module(module)
    gc.freeze()  # they stay for good, and need not be searched for garbage
