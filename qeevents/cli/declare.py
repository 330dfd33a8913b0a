"""Declaring commands whose options come in shared groups."""

from collections.abc import Callable, Iterator
from dataclasses import is_dataclass
from functools import wraps
from inspect import Parameter, Signature, signature
from pathlib import Path
from typing import Annotated, Any, get_args

from typer import Option

from qeevents.base.arguments import Assignments, Words
from qeevents.base.caller import FLAG_NAMES
from qeevents.base.files import expanded, plan_output, replacing_on_success
from qeevents.base.options import Options, described
from qeevents.base.paths import user_path

SETTINGS: dict[str, Any] = {
    "add_completion": False,
    "pretty_exceptions_enable": False,
    "rich_markup_mode": None,  # plain help starts faster, and leaves [brackets] alone
    "context_settings": {"help_option_names": ["--help", "-h"]},
}
"""Keywords for every `typer.Typer`."""

OUTPUT_FLAGS = frozenset({"--out", "--plot", "--save", "--write-scenario"})
"""The flags that name a file to write, in any command."""

Keywords = dict[str, Any]
_FLAG_TYPES: dict[object, Any] = {
    Words: list[str],
    Assignments: list[str],
    int: int,
    int | None: int,
    float: float,
    bool: bool,
}


def with_option_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Let a parameter stand for several flags.

    It is a dataclass whose fields are flags, or `Annotated[Keywords, SomeOptions]`: a dict of the
    library's options, from which those flags are made.
    """
    groups: dict[str, tuple[Callable[..., object], list[Parameter]]] = {}
    flat: list[Parameter] = []
    for name, parameter in signature(command).parameters.items():
        kind = parameter.annotation
        if isinstance(kind, type) and is_dataclass(kind):
            groups[name] = kind, list(signature(kind).parameters.values())
        elif get_args(kind)[:1] == (Keywords,):
            groups[name] = dict, list(_flags(get_args(kind)[1]))
        flat += groups[name][1] if name in groups else [parameter]

    by_name = {parameter.name: parameter for parameter in flat}

    @wraps(command)
    def run(**values: Any) -> None:
        for name, parameter in by_name.items():
            values[name] = _prepared(parameter, values[name])
        built = {
            name: build(**{each.name: values.pop(each.name) for each in members})
            for name, (build, members) in groups.items()
        }
        with replacing_on_success():
            command(**values, **built)

    keywords = [parameter.replace(kind=Parameter.KEYWORD_ONLY) for parameter in flat]
    run.__signature__ = Signature(keywords)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in flat}
    return run


def _prepared(parameter: Parameter, value: Any) -> Any:
    """Check every command's outputs before it starts, and expand wildcards among its inputs."""
    if isinstance(value, Path):
        value = user_path(value)
    if value and _flag_of(parameter) in OUTPUT_FLAGS:
        plan_output(value)
    if isinstance(value, list) and all(isinstance(each, Path) for each in value):
        return expanded(value)
    return value


def _flag_of(parameter: Parameter) -> str:
    # Typer holds the first argument of an `Option` in `Annotated` as its default.
    for part in get_args(parameter.annotation):
        if isinstance(named := getattr(part, "default", None), str):
            return named
    return f"--{parameter.name.replace('_', '-')}"


def _flags(options: type[Options]) -> Iterator[Parameter]:
    """Every flag defaults to None, so that the library alone knows the defaults."""
    for name, declared in options.declared().items():
        if declared.metadata["flag"]:
            kind = _FLAG_TYPES.get(declared.type, str)
            meaning = described(declared, _spelt)
            spelt = [f"--{FLAG_NAMES[name]}"] if name in FLAG_NAMES else []
            flag = Option(*spelt, metavar=declared.metadata["metavar"] or None, help=meaning)
            annotation = Annotated[kind | None, flag]  # type: ignore[valid-type]
            yield Parameter(name, Parameter.KEYWORD_ONLY, default=None, annotation=annotation)


def _spelt(default: object) -> str:
    return ("off", "on")[default] if isinstance(default, bool) else str(default)
