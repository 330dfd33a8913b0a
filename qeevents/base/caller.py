"""Who is calling: the command line, Python, or a study file.

Messages name an option in the way that the caller writes it, and long loops report their progress
to the caller. By default the caller is Python, which uses keywords and shows no progress.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Literal, Protocol, TypeVar

from qeevents.base.errors import BackupWarning
from qeevents.base.host import warn
from qeevents.base.shell import quoted

Item = TypeVar("Item")


class Progress(Protocol):
    """Wraps the items of a loop. The command line passes one that draws a bar."""

    def __call__(self, items: Sequence[Item], label: str, /) -> Iterable[Item]: ...


def silent(items: Sequence[Item], label: str, /) -> Iterable[Item]:
    """Report nothing."""
    return items


FLAG_NAMES = {"start": "from", "end": "to", "units": "unit", "rolls": "roll"} | dict.fromkeys(
    ("names", "event_names"), "as"
)
"""The keywords whose flags have other names."""
KEY_NAMES = {"country": "countries", "maturity": "maturities"}
"""The keywords whose keys in a study file have other names."""
SPELT_OPTION = re.compile(r"""(?<![^\s(])(--[a-z]|[a-z_]+=["\dTF{[-]|`[a-z])""")
"""Finds in a text what `option` has spelt for any caller, or a command in backticks."""


@dataclass(frozen=True)
class Caller:
    """Options are `flags` on the command line, `keywords` in Python and `keys` in YAML."""

    writes: Literal["flags", "keywords", "keys"] = "keywords"
    progress: Progress = silent
    say: Callable[[str], None] | None = None
    """Prints a message about files. A Python caller has none."""
    arguments: tuple[str, ...] = ()
    """The words of the command, so that a message can give it again with one more option."""
    runs_a_study: bool = False
    """Whether `run` makes the store afresh, so that a mend belongs in the study file."""


_PYTHON = Caller()
_CALLER = ContextVar("caller", default=_PYTHON)


@contextmanager
def called_by(caller: Caller) -> Iterator[None]:
    token = _CALLER.set(caller)
    try:
        yield
    finally:
        _CALLER.reset(token)


def current_caller() -> Caller:
    return _CALLER.get()


def tell(message: str) -> None:
    """Report on a file: on standard error for a command, and as a warning in Python."""
    if say := _CALLER.get().say:
        say(message)
    else:
        warn(message, BackupWarning)


def tracked(items: Sequence[Item], label: str, /) -> Iterable[Item]:
    """Wrap the items of a long loop in the caller's progress bar, if it has one."""
    return _CALLER.get().progress(items, label)


def either(with_flags: str, otherwise: str) -> str:
    """Choose the words for the command line, or those for any other caller."""
    return with_flags if _CALLER.get().writes == "flags" else otherwise


def option(keyword: str, value: object = None) -> str:
    """Spell an option for a message: `--date-order dmy`, `date_order="dmy"` or `date_order: dmy`.

    A dict of one entry is `COLUMN=VALUE` after a flag. Call it when the message is made, and not
    on import.
    """
    writes = _CALLER.get().writes
    if writes == "flags":
        return _as_flag(FLAG_NAMES.get(keyword, keyword).replace("_", "-"), value)
    if writes == "keys":
        spelt = str(value).lower() if isinstance(value, bool) else _as_python(value)
        key = KEY_NAMES.get(keyword, keyword)
        return f"`{key}`" if value is None else f"`{key}: {spelt}`"
    return f"`{keyword}`" if value is None else f"{keyword}={_as_python(value)}"


def options(given: Mapping[str, object]) -> str:
    """Spell several options, as they would stand together in a call."""
    return either(" ", ", ").join(option(keyword, value) for keyword, value in given.items())


def load_again_with(given: Mapping[str, object]) -> str:
    """Say how to repeat the present load with more options. The words follow a verb."""
    caller = _CALLER.get()
    if caller.runs_a_study:
        with called_by(Caller("keys")):
            return f"with {options(given)}, under `load:` in the study file"
    if caller.arguments[:1] == ("load",):
        return f"with `qeevents {' '.join(map(quoted, caller.arguments))} {options(given)}`"
    return f"by loading with {options(given)}"


def _as_flag(flag: str, value: object) -> str:
    if value is None or isinstance(value, bool):
        return f"--no-{flag}" if value is False else f"--{flag}"
    if isinstance(value, dict):
        value = [f"{key}={each}" for key, held in value.items() for each in _several(held)]
    if isinstance(value, list):
        return " ".join(f"--{flag} {quoted(str(each))}" for each in value)
    return f"--{flag} {quoted(str(value))}"


def _several(value: object) -> list[object]:
    return value if isinstance(value, list) else [value]


def _as_python(value: object) -> str:
    return re.sub(r"""'([^'"\\]*)'(?=[,:\]})]|$)""", r'"\1"', repr(value))
