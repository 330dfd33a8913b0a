"""Checks of the public functions' arguments, with plain error messages."""

import os
from collections.abc import Callable, Mapping
from datetime import date
from functools import wraps
from inspect import signature
from numbers import Integral
from typing import Any, ParamSpec, TypeVar

import numpy as np
import pandas as pd

from qeevents.base import arguments
from qeevents.base.arguments import refuse_unknown
from qeevents.base.caller import option
from qeevents.base.errors import UsageError
from qeevents.base.frames import as_pandas

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")

_TABLES = ("paths", "bound_path", "holdings")
_FILE = (str, os.PathLike)
_SCALAR_TYPES = {
    **dict.fromkeys(("name", "curve", "extend", "method", "expectations", "effect_maturity"), str),
    **dict.fromkeys(("max_steps", "linearisations", "horizon"), int),
}
_ACCEPTED_TYPES: dict[tuple[str, ...], tuple[tuple[type, ...], str]] = {
    _TABLES: ((pd.DataFrame, *_FILE), "a frame or a file's path"),
    ("source", "path"): (_FILE, "a file's path"),
    ("scenario",): ((Mapping, *_FILE), 'a file\'s path, a dict or "synthetic"'),
    ("start", "end", "base"): (
        (str, date, Integral, np.datetime64, pd.Period),
        'a date, like "2015-03"',
    ),
}
"""Other arguments are checked where they are parsed."""


def checked(function: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
    """Refuse unknown keywords and wrong types, and turn other libraries' frames into pandas."""
    declared = signature(function)

    @wraps(function)
    def call(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Returned:
        refuse_unknown(kwargs, declared.parameters)
        try:
            bound = declared.bind(*args, **kwargs)
        except TypeError as error:
            raise UsageError(f"`{function.__name__}`: {error}. See its `help`.") from None
        for name, given in bound.arguments.items():
            if given is not None or declared.parameters[name].default is declared.empty:
                bound.arguments[name] = _accepted(name, given)
        return function(*bound.args, **bound.kwargs)

    return arguments.reading_iterators_once(call)


def _accepted(name: str, given: Any) -> Any:
    if name in _TABLES and (frame := as_pandas(given)) is not None:
        return frame
    if name in _SCALAR_TYPES:
        return arguments.checked(name, given, _SCALAR_TYPES[name])
    if isinstance(given, bool | np.bool_):
        raise UsageError(f"{option(name)} needs a value, not {given}.")
    for names, (types, words) in _ACCEPTED_TYPES.items():
        if name in names and not isinstance(given, types):
            raise UsageError(f"{option(name)} must be {words}, not {type(given).__name__}.")
    return given
