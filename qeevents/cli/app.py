"""The `qeevents` command. Command modules import the library only when they run."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from io import TextIOWrapper
from pkgutil import iter_modules
from signal import SIGINT, default_int_handler, getsignal, signal
from threading import current_thread, main_thread
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from qeevents import __version__
from qeevents.analyses import ANALYSES, ESTIMATE, GET_DATA, TEST
from qeevents.base.caller import Caller, called_by
from qeevents.base.errors import QeeventsError, UsageError
from qeevents.base.guard import tracking_files
from qeevents.cli import commands
from qeevents.cli.declare import SETTINGS, with_option_groups
from qeevents.cli.output import progress_bar, say

_OTHER_COMMANDS = {
    GET_DATA: "download load series remove undo",
    "Choose the events": "events surprises",
    ESTIMATE: "",
    TEST: "",
    "Write it up": "report init run",
    "Policy models": "limits shadow exit",
}
GROUPS = {
    heading: names.split() + [name for name, each in ANALYSES.items() if each.heading == heading]
    for heading, names in _OTHER_COMMANDS.items()
}
"""The commands under each heading of `qeevents --help`."""


class GroupedCommands(TyperGroup):
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        width = max(map(len, self.commands))
        for title, names in GROUPS.items():
            rows = [
                (
                    name.ljust(width),
                    self.commands[name].get_short_help_str(formatter.width - width - 4),
                )
                for name in names
                if name in self.commands
            ]
            if rows:
                with formatter.section(title):
                    formatter.write_dl(rows)


_INTERRUPTED = 130


def command_names() -> list[str]:
    return [module.name for module in iter_modules(commands.__path__)]


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"qeevents {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """What did an ECB announcement do to a government bond yield, and through which channel?

    With no store, commands run on a synthetic sample. Try: qeevents abnormal --maturity 5y
    """


def build_app(arguments: Sequence[str]) -> typer.Typer:
    """Build the command line. Declaring a command is slow, so only the one named is declared."""
    names = command_names()
    named = [name for name in names if name in arguments[:1]]
    return _app(tuple(named or names), overview=list(arguments) in (["--help"], ["-h"]))


@cache
def _app(names: tuple[str, ...], *, overview: bool) -> typer.Typer:
    app = typer.Typer(cls=GroupedCommands, no_args_is_help=True, **SETTINGS)
    app.callback()(_root)
    for name in names:
        module = import_module(f"{commands.__name__}.{name}")
        if hasattr(module, "app"):
            app.add_typer(module.app, name=name)
        elif overview:  # which shows no command's options
            app.command(name, help=module.command.__doc__)(lambda: None)
        else:
            app.command(name)(with_option_groups(module.command))
    return app


_runnable = cache(typer.main.get_command)


@contextmanager
def _interruptible() -> Iterator[None]:
    """End with 130 after Ctrl-C, even where a library turns it into an error of its own."""
    pressed = False

    def on_interrupt(*_: object) -> None:
        nonlocal pressed
        pressed = True
        raise KeyboardInterrupt

    ours = current_thread() is main_thread() and getsignal(SIGINT) is default_int_handler
    if ours:
        signal(SIGINT, on_interrupt)
    try:
        yield
    except KeyboardInterrupt:
        pressed = True
    finally:
        if ours:
            signal(SIGINT, default_int_handler)
        if pressed:
            say("Interrupted.")
            sys.exit(_INTERRUPTED)


def main(arguments: Sequence[str] | None = None) -> None:
    """Run a command. Exit with 1 for a fault in the data, 2 for a wrong call and 130 on Ctrl-C."""
    arguments = sys.argv[1:] if arguments is None else arguments
    if isinstance(sys.stdout, TextIOWrapper):
        # Typer prints help in the system's code page, which may lack some of its letters.
        sys.stdout.reconfigure(errors="backslashreplace")
    caller = Caller("flags", progress_bar, say, tuple(arguments))
    try:
        with _interruptible(), called_by(caller), tracking_files():
            _runnable(build_app(arguments))(list(arguments), prog_name="qeevents")
    except QeeventsError as error:
        say(f"Error: {error}")
        sys.exit(2 if isinstance(error, UsageError) else 1)
