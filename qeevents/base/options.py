"""Options declared once, and from there offered as keywords, flags and keys of a file."""

import inspect
import textwrap
from collections.abc import Callable, Iterator, Mapping
from dataclasses import Field, dataclass, field, fields
from functools import wraps
from io import IOBase
from numbers import Integral, Real
from typing import Any, ParamSpec, Self, TypeVar

from qeevents.base.caller import option
from qeevents.base.errors import UsageError, refuse_unknown

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")

_KINDS: dict[object, tuple[type, str]] = {
    int: (Integral, "a whole number"),
    float: (Real, "a number"),
    str: (str, "text"),
    str | None: (str, "text"),
}


def setting(default: Value, meaning: str, metavar: str = "", *, flag: bool = True) -> Value:
    """Declare a field of `Options`. Where the default is None, `meaning` says what that does."""
    return field(default=default, metadata={"meaning": meaning, "metavar": metavar, "flag": flag})


@dataclass(frozen=True, kw_only=True)
class Options:
    """Options that have been checked. Build them with `of`."""

    given: frozenset[str] = frozenset()
    """The options that the caller set; the others have their defaults."""

    @classmethod
    def declared(cls) -> dict[str, Field[Any]]:
        return {each.name: each for each in fields(cls) if each.metadata}

    @classmethod
    def of(cls, options: Mapping[str, Any]) -> Self:
        """Check loose options. None stands for the default."""
        declared = cls.declared()
        refuse_unknown(options, declared)
        given = {
            name: checked(name, value, declared[name].type)
            for name, value in options.items()
            if value is not None
        }
        return cls(given=frozenset(given), **given)

    def keywords(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.declared() if name in self.given}


def checked(name: str, value: Any, wanted: Any) -> Any:
    """Refuse a switch, a number or a text that is something else. Other types pass."""
    if wanted is bool:
        if isinstance(value, str) or not (_is_scalar(value) and value in (0, 1)):
            raise UsageError(f"{option(name)} is {value!r}. Give True or False, with no quotes.")
        return bool(value)
    kind, noun = _KINDS.get(wanted, (object, ""))
    if not isinstance(value, kind) or (noun and isinstance(value, bool)):
        raise UsageError(f"{option(name)} is {value!r}. Give {noun}.")
    return wanted(value) if wanted in (int, float) else value


def given_or(name: str, value: Value | None, default: Value) -> Value:
    """Check an option of one function against the type of its default, which None stands for."""
    return default if value is None else checked(name, value, type(default))


def _is_scalar(value: object) -> bool:
    return isinstance(value, Integral) or getattr(value, "shape", None) == ()


def described(declared: Field[Any], spell: Callable[[Any], str] = repr) -> str:
    """Return an option's meaning and default."""
    meaning: str = declared.metadata["meaning"]
    return meaning if declared.default is None else f"{meaning} Default: {spell(declared.default)}."


def with_settings(function: Callable[..., Value]) -> Callable[..., Value]:
    """Put a keyword for each option in the place of a function's parameter `settings`.

    The function's signature and docstring list them, so that `help` teaches them all.
    """
    signature = inspect.signature(function)
    kind: type[Options] = signature.parameters["settings"].annotation
    own = [each for name, each in signature.parameters.items() if name != "settings"]
    taken = signature.parameters
    declared = {name: each for name, each in kind.declared().items() if name not in taken}

    @wraps(function)
    def call(*args: Any, **keywords: Any) -> Value:
        refuse_unknown(keywords, [*(each.name for each in own), *declared])
        options = {name: keywords.pop(name) for name in declared if name in keywords}
        return function(*args, **keywords, settings=kind.of(options))

    added = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=each.default)
        for name, each in declared.items()
    ]
    call.__signature__ = signature.replace(parameters=[*own, *added])  # type: ignore[attr-defined]
    entries = (
        f"{name}\n{textwrap.indent(textwrap.fill(described(each), 88), '    ')}"
        for name, each in declared.items()
    )
    call.__doc__ = "\n".join([inspect.getdoc(function) or "", *entries])
    return call


def reading_iterators_once(function: Callable[Arguments, Value]) -> Callable[Arguments, Value]:
    """Turn any argument that can be read only once, such as a generator, into a list."""

    def listed(given: Any) -> Any:
        return (
            list(given) if isinstance(given, Iterator) and not isinstance(given, IOBase) else given
        )

    @wraps(function)
    def call(*args: Arguments.args, **keywords: Arguments.kwargs) -> Value:
        return function(
            *map(listed, args), **{name: listed(each) for name, each in keywords.items()}
        )

    return call
