"""Read and check `study.yaml`.

Its options are not listed here. They are read from the signatures of the functions that take them.
"""

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from inspect import Parameter, signature
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, get_args

import numpy as np
from pydantic import Field, TypeAdapter, ValidationError, field_validator

import qeevents
from qeevents.analyses.study.settings import StudySettings, without_overridden
from qeevents.base.arguments import choose, words
from qeevents.base.caller import FLAG_NAMES
from qeevents.base.errors import DataError, UsageError
from qeevents.base.text import suggestion
from qeevents.base.validation import Schema, validated
from qeevents.batch.analyses import PRODUCTS, SHARED_OPTIONS, Keywords, parameters_of
from qeevents.readers.formats.yaml_file import read_yaml

STUDY_FILE = "study.yaml"

_AT_THE_TOP = {"country": "countries", "maturity": "maturities"}
_RESERVED_KEYS = frozenset({"paths", "store", "dry_run", "quotes", "path", *_AT_THE_TOP})
_ONLY_IN_PYTHON = frozenset(
    name for name, each in StudySettings.declared().items() if not each.metadata["flag"]
)
_NOUNS = {bool: "true or false", int: "a whole number", float: "a number"}


class _Content(Schema):
    data: list[str] = Field(min_length=1)
    events: str | list[str] | None = None
    countries: list[str] = Field(default_factory=list)
    maturities: list[str] = Field(default_factory=list)
    results: str = "results"
    load: Keywords = Field(default_factory=dict)
    settings: Keywords = Field(default_factory=dict)
    make: dict[str, Keywords | None] = Field(
        dict.fromkeys(("abnormal", "decompose", "report")), min_length=1
    )
    tables: list[Literal["txt", "csv", "tex", "md", "json", "xlsx"]] = Field(["txt", "csv", "tex"])
    figures: list[Literal["png", "svg", "pdf"]] = Field(["png"])

    @field_validator("data", mode="before")
    @classmethod
    def _one_or_several(cls, given: object) -> object:
        return [given] if isinstance(given, str) else given

    @field_validator("countries", "maturities", "tables", "figures", mode="before")
    @classmethod
    def _words(cls, given: object) -> object:
        return words(given) if isinstance(given, str) else given

    @field_validator("make", mode="before")
    @classmethod
    def _names_with_or_without_options(cls, given: object) -> object:
        listed = words(given) if isinstance(given, str) else given
        if not isinstance(listed, list):
            return listed
        entries = [each if isinstance(each, dict) else {str(each): None} for each in listed]
        joined = {name: options for entry in entries for name, options in entry.items()}
        if len(joined) < sum(map(len, entries)):
            raise ValueError("an analysis stands twice; keep one, or write a second study file")
        return joined


@dataclass(frozen=True)
class StudyFile:
    """What to read and make. Paths are relative to the study's folder; all else is plain data."""

    data: list[str]
    events: str | list[str] | None
    results: str
    load: Keywords
    settings: Keywords
    make: dict[str, Keywords]
    tables: list[str]
    figures: list[str]


def read_study(
    file: Path | None, overrides: Mapping[str, Any], setting_overrides: Keywords
) -> StudyFile:
    """Read a study file, if there is one. The caller's own options override it."""
    place = str(file or "The study")
    written = (read_yaml(file) if file else None) or {}
    if isinstance(written, dict):
        _refuse_misplaced(written, place)
        written = {key: value for key, value in written.items() if value is not None} | dict(
            overrides
        )
    content = validated(_Content, written, place)
    shared = {name: each.type for name, each in StudySettings.declared().items()}
    shared = _without(shared, _RESERVED_KEYS | _ONLY_IN_PYTHON) | dict.fromkeys(SHARED_OPTIONS, str)
    settings = _typed(content.settings, shared, place, "settings")
    named = {"country": content.countries, "maturity": content.maturities}
    settings |= {key: value for key, value in named.items() if value}
    loading = _typed(content.load, _types(signature(qeevents.load).parameters), place, "load")
    try:
        make = dict(_entry(name, own or {}, place) for name, own in content.make.items())
        _check_settings(settings)
        for own in _without(make, ["check"]).values():  # its `series` is an argument of its own
            _check_settings(without_overridden(settings, own) | own)
    except UsageError as error:
        raise DataError(f"{place}: {error}") from None
    settings = without_overridden(settings, setting_overrides) | setting_overrides
    _check_settings(settings)
    return StudyFile(
        content.data,
        content.events,
        content.results,
        loading,
        settings,
        {name: without_overridden(own, setting_overrides) for name, own in make.items()},
        list(dict.fromkeys(content.tables)),
        list(dict.fromkeys(content.figures)),
    )


def plain_data(name: str, value: object) -> Any:
    """Return a caller's option as a study file would hold it, so that the manifest can too."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, list | tuple | Iterator):
        return [plain_data(name, each) for each in value]
    if isinstance(value, Mapping):
        return {str(key): plain_data(name, each) for key, each in value.items()}
    if isinstance(value, np.generic):
        return plain_data(name, value.item())
    if not isinstance(value, str | int | float):
        raise UsageError(
            f"`{name}` is of type {type(value).__name__}. A study must be repeatable from its "
            "manifest, so give text, a number, a path or a list of those."
        )
    return value


def _refuse_misplaced(written: Mapping[str, Any], place: str) -> None:
    events = written.get("events")
    if any(isinstance(each, dict) for each in (events if isinstance(events, list) else [events])):
        raise DataError(
            f"{place} describes events, which belong in a file of their own. A study file names "
            "that file, as in `events: events.yaml`."
        )
    for key in written:
        if key in _AT_THE_TOP:
            raise DataError(f"{place}: Unknown key {key!r}. Did you mean {_AT_THE_TOP[key]!r}?")
        if key in (*StudySettings.declared(), *SHARED_OPTIONS):
            under = "load" if key in _ONLY_IN_PYTHON else "settings"
            raise DataError(f"{place}: The key {key!r} belongs under `{under}:`. Move it there.")


def _entry(name: str, given: Keywords, place: str) -> tuple[str, Keywords]:
    name = choose(name, PRODUCTS, "analysis under `make`")
    parameters = parameters_of(name)
    known = _without(_types(parameters), _ONLY_IN_PYTHON)
    options = _typed(given, known, place, f"make.{name}")
    for key, parameter in parameters.items():
        if key in known and parameter.default is Parameter.empty and key not in options:
            raise DataError(f"{place}: The key 'make.{name}.{key}' is missing; add it.")
    return name, options


def _types(parameters: Mapping[str, Parameter]) -> Keywords:
    """A keyword made from a setting has no annotation, but its default has the type."""
    types = {
        name: type(each.default) if each.annotation is Parameter.empty else each.annotation
        for name, each in parameters.items()
    }
    return _without(types, _RESERVED_KEYS)


def _typed(given: Keywords, known: Mapping[str, Any], place: str, section: str) -> Keywords:
    """Convert each option to its declared type. YAML is read as text, so this finds the numbers."""
    options = {}
    for spelt, value in given.items():
        name = spelt.replace("-", "_")
        if name not in known:  # a flag may be spelt otherwise than its keyword
            name = next((k for k, flag in FLAG_NAMES.items() if flag == name and k in known), name)
        if name not in known:
            hint = suggestion(name, known) or f" Choose from: {', '.join(known)}."
            if name in _AT_THE_TOP:
                hint = f" Write `{_AT_THE_TOP[name]}:` at the top of the file."
            raise DataError(f"{place}: Unknown key '{section}.{spelt}'.{hint}")
        if value is None:
            continue
        kind = _bare(known[name])
        try:
            options[name] = TypeAdapter(kind).validate_python(value) if kind in _NOUNS else value
        except ValidationError:
            raise DataError(
                f"{place}: Key '{section}.{spelt}': should be {_NOUNS[kind]}, but is "
                f"{repr(value)[:60]}."
            ) from None
    return options


def _bare(kind: Any) -> Any:
    kinds = [each for each in get_args(kind) if each is not NoneType]
    return kinds[0] if isinstance(kind, UnionType) and len(kinds) == 1 else kind


def _check_settings(options: Keywords) -> None:
    StudySettings.of(
        {name: value for name, value in options.items() if name in StudySettings.declared()}
    )


def _without(options: Mapping[str, Any], names: Any) -> Keywords:
    return {name: value for name, value in options.items() if name not in names}
