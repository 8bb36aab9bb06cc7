"""The `qallow` command: finds the commands, and turns errors into one message."""

import io
import pkgutil
import sys
from importlib import import_module

import typer

from ..model.about import VERSION
from ..model.errors import QallowError, SolveError, StorageError
from . import commands

COMMANDS = [module.name for module in pkgutil.iter_modules(commands.__path__)]


def _application(names: list[str]) -> typer.Typer:
    app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)

    @app.callback()
    def qallow() -> None:
        """Preliminary foundation design. With no command, opens the dashboard."""

    for name in names:
        app.command(name)(getattr(import_module(f"{commands.__name__}.{name}"), name))
    return app


def main(arguments: list[str] | None = None) -> None:
    """Exit with 0 when the calculation ran, 2 for bad input, and 1 for any other failure."""
    arguments = sys.argv[1:] if arguments is None else arguments
    for stream in (sys.stdout, sys.stderr):
        # A Windows pipe has a legacy code page with no Greek or Persian letters.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    if arguments == ["--version"]:
        print(f"qallow {VERSION}")
        sys.exit(0)
    if not arguments or (arguments[0].startswith("-") and arguments[0] != "--help"):
        arguments = ["serve", *arguments]
    # Importing only the command that was asked for keeps the start short.
    names = arguments[:1] if arguments[0] in COMMANDS else COMMANDS
    try:
        _application(names)(arguments, prog_name="qallow")
    except QallowError as error:
        print(f"qallow: {error}", file=sys.stderr)
        sys.exit(1 if isinstance(error, SolveError | StorageError) else 2)
