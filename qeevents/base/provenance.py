"""Which files a result came from, so that it is never written over one of them.

A command, or a call of a public function, keeps a ledger. Readers enter each file in it, and what
a function returns carries those entries on to whatever is made from it.
"""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import wraps
from pathlib import Path
from typing import Any, ParamSpec, Self, TypeVar

from qeevents.base.errors import UsageError
from qeevents.base.paths import real_path, same_file

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")

_ATTRIBUTE = "_came_from"
_RECORD = "qeevents"
"""The key in a frame's `attrs` under which `Result` keeps its record."""


@dataclass(frozen=True)
class Inputs:
    """Files that were read; and the SHA-256 of each export behind a store that was."""

    files: frozenset[Path] = frozenset()
    exports: frozenset[str] = frozenset()

    def __or__(self, other: "Inputs") -> "Inputs":
        return Inputs(self.files | other.files, self.exports | other.exports)


@dataclass
class Ledger:
    """What one command or call has read, is going to write, and has written."""

    inputs: Inputs = field(default_factory=Inputs)
    planned: list[Path] = field(default_factory=list)
    written: list[Path] = field(default_factory=list)
    waiting: list["Replacement"] | None = None
    """In a command, the files that are to be replaced once all its work has succeeded."""


@dataclass(frozen=True)
class Replacement:
    path: Path
    content: bytes
    keep_old: bool


_LEDGERS: ContextVar[tuple[Ledger, ...]] = ContextVar("ledgers", default=())


@contextmanager
def keeping_ledger(*, apart: bool = False) -> Iterator[Ledger]:
    """Open a ledger. Its entries also go into those already open, unless it is `apart`."""
    ledger = Ledger()
    token = _LEDGERS.set((ledger,) if apart else (*_LEDGERS.get(), ledger))
    try:
        yield ledger
    finally:
        _LEDGERS.reset(token)


def current_ledger() -> Ledger:
    """Return the outermost ledger, which knows most."""
    return next(iter(_LEDGERS.get()), None) or Ledger()


def note_read(path: Path, exports: Iterable[str] = ()) -> None:
    """Enter a file that is about to be read; stop if an output is aimed at it."""
    if not os.path.isfile(path):  # noqa: PTH113
        return
    for output in current_ledger().planned:
        if same_file(output, path):
            raise over_an_input(output, path)
    _enter(Inputs(frozenset({real_path(path)}), frozenset(filter(None, exports))))


def over_an_input(output: Path, read: Path) -> UsageError:
    also = "" if output.absolute() == read.absolute() else f" (it is {read})"
    return UsageError(
        f"{output} is an input here{also}, and an output never replaces one. Name another file."
    )


def traced(function: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
    """Make what a function returns remember the files that it, or its arguments, came from."""

    @wraps(function)
    def call(*args: Arguments.args, **keywords: Arguments.kwargs) -> Returned:
        with keeping_ledger() as ledger:
            for argument in (*args, *keywords.values()):
                _enter(inputs_of(argument))
            result = function(*args, **keywords)
        _attach(result, ledger.inputs)
        return result

    return call


def inputs_of(result: object) -> Inputs:
    if isinstance(result, Inputs):
        return result
    found = getattr(_record_of(result) or result, "__dict__", {}).get(_ATTRIBUTE)
    return found if isinstance(found, Inputs) else Inputs()


def _enter(inputs: Inputs) -> None:
    for ledger in _LEDGERS.get():
        ledger.inputs |= inputs


def _attach(result: Any, inputs: Inputs) -> None:
    if record := _record_of(result):
        result.attrs[_RECORD] = result = _Record(record)
    if type(result).__module__.startswith("qeevents.") and hasattr(result, "__dict__"):
        vars(result)[_ATTRIBUTE] = inputs
    # A frame held by a result, such as its `holdings`, may be saved on its own.
    for part in getattr(result, "__dict__", {}).values():
        if _record_of(part):
            _attach(part, inputs)


def _record_of(result: object) -> str | None:
    attrs = getattr(result, "attrs", None)
    return attrs.get(_RECORD) if isinstance(attrs, dict) else None


class _Record(str):
    """A frame's record, with its inputs on the side.

    pandas carries it through filters. It is compared and saved as plain text, so results from
    different files still join, and no user's path ends up in a file that they pass on.
    """

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        return str, (str(self),)
