"""Print the public interface as JSON: commands, functions, output columns and kinds of note.

At a release, keep it for the test that later versions still honour it:

    python -m scripts.record_interface > tests/releases/COMMIT.json
"""

import contextlib
import dataclasses
import inspect
import io
import json
import pkgutil
import shlex
import tempfile
import typing
from importlib import import_module

import typer.main

import qeevents
from qeevents.base.notes import Kind
from qeevents.cli.app import build_app, main

_SHADOW = "shadow filter published --scenario synthetic --table"
CALLS = [
    "load --dry-run {sample}",
    "series",
    "check yield.PT.5y",
    "events",
    "events qe-qt",
    "events meetings",
    *(f"decompose --maturity 5y --split {split}" for split in ("quanto", "credit", "spread")),
    "decompose --maturity 5y --split isda --country IT",
    "decompose --maturity 5y --split none",
    "abnormal --maturity 5y",
    "abnormal --maturity 5y --adjust holm",
    "explain 2020-06-04",
    *(
        f"explain 2020-06-04 --table {table}"
        for table in ("estimates", "quotes", "coefficients", "diagnostics", "placebos")
    ),
    *(
        f"sensitivity --maturity 5y --grid window=0:1 --grid model=ar1 --grid gap=5 {table}"
        for table in ("", "--table runs")
    ),
    "persistence --maturity 5y",
    "pool --maturity 5y",
    "compare --maturity 5y",
    *(
        f"limits --table {table}"
        for table in (
            *("summary", "purchases", "holdings", "income"),
            *("run-off", "reserves", "assumptions"),
        )
    ),
    "limits --against later-rules",
    *(
        f"{_SHADOW} {table}"
        for table in ("rate", "summary", "parameters", "yields", "errors", "effect")
    ),
    "shadow paths",
    "exit scenarios",
    "regress --maturity 5y",
    "regress --maturity 5y --horizons 0:2",
    "abnormal --series ois.ESTR.5y",
    "limits august-2026 --table headroom",
    "exit run",
    "exit run --table summary",
    "exit run gains-by-size --set sizes=5",
]
"""Calls whose CSV headings stand for every table that a program can read."""


def commands(group=None, prefix=""):
    """Map each command to its flags and arguments, and each of those to how it is given."""
    found = {}
    for name, command in (group or typer.main.get_command(build_app([]))).commands.items():
        if hasattr(command, "commands"):
            found |= commands(command, f"{prefix}{name} ")
            continue
        arguments = [each for each in command.params if not each.opts[0].startswith("-")]
        found[prefix + name] = {
            (f"argument {arguments.index(each) + 1}" if each in arguments else flag): _manner(each)
            for each in command.params
            for flag in (*each.opts, *each.secondary_opts)
        }
    return found


def _manner(parameter):
    traits = {
        "switch": getattr(parameter, "is_flag", False),
        "required": parameter.required,
        "repeats": parameter.multiple or parameter.nargs == -1,
    }
    return " ".join(name for name, holds in traits.items() if holds)


def functions():
    """Map each public function and method to its positional, keyword and required arguments."""
    public = {name: getattr(qeevents, name) for name in qeevents.__all__}
    for owner, kind in [(name, each) for name, each in public.items() if inspect.isclass(each)]:
        methods = inspect.getmembers(kind, inspect.isfunction)
        public |= {f"{owner}.{name}": each for name, each in methods if name[0] != "_"}
    return {name: _arguments(each) for name, each in public.items() if inspect.isfunction(each)}


def _arguments(function):
    found = {"positional": [], "keywords": [], "required": []}
    for name, each in inspect.signature(function).parameters.items():
        if each.kind is each.VAR_KEYWORD:
            unpacked = typing.get_args(each.annotation)
            found["keywords"] += list(unpacked[0].__annotations__) if unpacked else ["**"]
        else:
            found["keywords" if each.kind is each.KEYWORD_ONLY else "positional"].append(name)
            found["required"] += [name] * (each.default is each.empty)
    return found


def attributes():
    """Map each kind of object that a public function returns to its public attributes."""
    results = {
        "explain": qeevents.explain("2020-06-04"),
        "simulate_purchases": qeevents.simulate_purchases(),
        "solve_exit": qeevents.solve_exit(),
        "read_shadow_fit": qeevents.read_shadow_fit("published"),
    }
    return {
        name: sorted(
            {field.name for field in dataclasses.fields(result) if field.name[0] != "_"}
            | {each for each in vars(type(result)) if each in ("converged", "synthetic")}
        )
        for name, result in results.items()
    }


def note_kinds():
    """List the kinds of note. A kind is the name of the function that words it."""
    names = (each.name for each in pkgutil.walk_packages(qeevents.__path__, "qeevents."))
    values = (value for name in names for value in vars(import_module(name)).values())
    return sorted(kind.name for kind in {each for each in values if isinstance(each, Kind)})


def columns(call):
    sample = shlex.quote(str(qeevents.__path__[0] + "/../sample_data"))
    printed = io.StringIO()
    with (
        contextlib.redirect_stdout(printed),
        contextlib.redirect_stderr(io.StringIO()),
        contextlib.suppress(SystemExit),
    ):
        main([*shlex.split(call.format(sample=sample)), "--format", "csv"])
    return printed.getvalue().partition("\n")[0]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as empty, contextlib.chdir(empty):
        interface = {
            "names": qeevents.__all__,
            "commands": commands(),
            "functions": functions(),
            "attributes": attributes(),
            "note_kinds": note_kinds(),
            "columns": {call: columns(call) for call in CALLS},
        }
    parts = (
        f' "{part}": {{\n'
        + ",\n".join(f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in held.items())
        + "\n }"
        if isinstance(held, dict)
        else f' "{part}": {json.dumps(held)}'
        for part, held in interface.items()
    )
    print("{\n" + ",\n".join(parts) + "\n}")
