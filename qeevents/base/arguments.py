"""Checks of the arguments of public functions. Each error names the argument and the remedy."""

import os
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from functools import wraps
from io import IOBase
from numbers import Integral, Real
from typing import Any, ParamSpec, TypeVar

from qeevents.base.caller import option
from qeevents.base.errors import UsageError
from qeevents.base.text import suggestion


def listed(given: object) -> list[object]:
    """Return one value, several or None as a list."""
    if isinstance(given, Iterable) and not isinstance(given, str | bytes | Mapping):
        return list(given)
    return [] if given is None else [given]


Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")

Words = str | Iterable[str] | None
"""One word, a list, or words separated by commas."""


Sides = str | Iterable[str | Iterable[str]] | None
"""Text such as "QE:QT", "QE vs QT" or "IT,ES:DE,FR"; or a pair of names, or of lists of names."""
Assignments = str | Iterable[str] | Mapping[str, Any] | None
"""`VALUE` or `COLUMN=VALUE`, a list of those, or a mapping from column to value."""


def words(given: object) -> list[str]:
    """Return one word, several, or words separated by commas, as a list."""
    items = list(given) if isinstance(given, Mapping) else listed(given)
    return [word.strip() for item in items for word in str(item).split(",") if word.strip()]


def texts(given: object, keyword: str) -> list[str]:
    """Return one text, several or None as a list, and refuse any other type."""
    items = listed(given)
    for each in items:
        if not isinstance(each, str):
            raise UsageError(f"{option(keyword)} takes text, but holds {repr(each)[:60]}.")
    return list(map(str, items))


def choose(word: str, choices: Iterable[str], what: str) -> str:
    """Return the choice that `word` spells in any letter case, or raise a UsageError."""
    by_lower_case = {choice.lower(): choice for choice in choices}
    try:
        return by_lower_case[str(word).strip().lower()]
    except KeyError:
        known = by_lower_case.values()
        raise UsageError(
            f"Unknown {what} {word!r}.{suggestion(str(word), known)} "
            f"Choose from: {', '.join(known)}."
        ) from None


def refuse_unknown(options: Iterable[str], known: Collection[str]) -> None:
    """Catch a mistyped keyword of a function that takes `**options`."""
    for name in options:
        if name not in known:
            raise UsageError(f"Unknown option {name!r}.{suggestion(name, known)}")


_KINDS: dict[object, tuple[type, str]] = {
    int: (Integral, "a whole number"),
    float: (Real, "a number"),
    str: (str, "text"),
    str | None: (str, "text"),
}


def checked(name: str, value: Any, wanted: Any) -> Any:
    """Check that a switch, a number or a text has its declared type.

    Other types are not checked.
    """
    if wanted is bool:
        if isinstance(value, str) or not (_is_scalar(value) and value in (0, 1)):
            raise UsageError(f"{option(name)} is {value!r}. Give True or False, with no quotes.")
        return bool(value)
    kind, noun = _KINDS.get(wanted, (object, ""))
    if not isinstance(value, kind) or (noun and isinstance(value, bool)):
        raise UsageError(f"{option(name)} is {value!r}. Give {noun}.")
    return wanted(value) if wanted in (int, float) else value


def whole_number(what: str, value: object, least: int, most: int) -> int:
    """Refuse anything but a whole number in a range. `what` starts the message."""
    if isinstance(value, bool) or not (isinstance(value, Integral) and least <= int(value) <= most):
        raise UsageError(f"{what} is {value!r}. Give a whole number from {least} to {most:,}.")
    return int(value)


def require_path(keyword: str, given: object, what: str) -> None:
    """Refuse an argument that is neither a path nor None."""
    if not isinstance(given, str | os.PathLike | None):
        raise UsageError(f"{option(keyword)} is of type {type(given).__name__}. Give {what}.")


def given_or(name: str, value: Value | None, default: Value) -> Value:
    """Return the default for None. Otherwise, check that the value has the default's type."""
    return default if value is None else checked(name, value, type(default))


def _is_scalar(value: object) -> bool:
    return isinstance(value, Integral) or getattr(value, "shape", None) == ()


def reading_iterators_once(function: Callable[Arguments, Value]) -> Callable[Arguments, Value]:
    """Turn any argument that can be read only once, such as a generator, into a list."""

    def reusable(given: Any) -> Any:
        is_iterator = isinstance(given, Iterator) and not isinstance(given, IOBase)
        return list(given) if is_iterator else given

    @wraps(function)
    def call(*args: Arguments.args, **keywords: Arguments.kwargs) -> Value:
        return function(
            *map(reusable, args), **{name: reusable(each) for name, each in keywords.items()}
        )

    return call
