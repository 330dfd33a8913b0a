"""Options that are declared once, and then offered as keywords, flags and keys of a file."""

import inspect
import textwrap
from collections.abc import Callable, Mapping
from dataclasses import Field, dataclass, field, fields
from functools import wraps
from typing import Any, Self, TypeVar

from qeevents.base.arguments import checked, refuse_unknown

Value = TypeVar("Value")


def setting(default: Value, meaning: str, metavar: str = "", *, flag: bool = True) -> Value:
    """Declare a field of `Options`.

    If the default is None, `meaning` must say what happens then.
    """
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
        """Check a dict of options. None means the default."""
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


def described(declared: Field[Any], spell: Callable[[Any], str] = repr) -> str:
    """Return an option's meaning and default."""
    meaning: str = declared.metadata["meaning"]
    return meaning if declared.default is None else f"{meaning} Default: {spell(declared.default)}."


def with_settings(function: Callable[..., Value]) -> Callable[..., Value]:
    """Replace a function's parameter `settings` with one keyword for each option.

    The signature and the docstring then list every option, so that `help` shows them.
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
    parameters, heading, rest = (inspect.getdoc(function) or "").partition("\n\nReturns\n")
    call.__doc__ = "\n".join([parameters, *entries]) + heading + rest
    return call
