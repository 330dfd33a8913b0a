"""Read and check `study.yaml`.

Its options are not listed here. They are read from the signatures of the functions that take them.
"""

import os
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields
from inspect import Parameter, signature
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, get_args

import numpy as np
from pydantic import Field, TypeAdapter, ValidationError, field_validator

import qeevents
from qeevents.analyses import ANALYSES
from qeevents.analyses.study.settings import StudySettings, without_overridden
from qeevents.base.arguments import choose, words
from qeevents.base.caller import FLAG_NAMES
from qeevents.base.errors import DataError, UsageError
from qeevents.base.text import suggestion
from qeevents.base.validation import Schema, validated
from qeevents.batch.analyses import (
    PAPER_OPTIONS,
    PRODUCTS,
    SHARED_OPTIONS,
    SIDE_BY_SIDE,
    Keywords,
    options_for,
    parameters_of,
)
from qeevents.output.paper import Paper
from qeevents.readers.formats.yaml_file import read_yaml

STUDY_FILE = "study.yaml"

_AT_THE_TOP = {"country": "countries", "maturity": "maturities"}
_RESERVED_KEYS = frozenset({"paths", "store", "dry_run", "quotes", "path", *_AT_THE_TOP})
_ONLY_IN_PYTHON = frozenset(
    name for name, each in StudySettings.declared().items() if not each.metadata["flag"]
)
_FROM_THE_TOP = {key: name for name, key in _AT_THE_TOP.items()}
_BY_YIELD = ("abnormal", "decompose", "explain", "report")
_OF_SIDE_BY_SIDE = {"of": Any, "channel": str, "stars": str, "brackets": str}
_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,79}")
_NOUNS = {bool: "true or false", int: "a whole number", float: "a number"}


class _Content(Schema):
    data: list[str] = Field(min_length=1)
    events: str | list[str] | None = None
    countries: list[str] = Field(default_factory=list)
    maturities: list[str] = Field(default_factory=list)
    results: str = "results"
    load: Keywords = Field(default_factory=dict)
    settings: Keywords = Field(default_factory=dict)
    make: list[dict[str, Keywords | None]] = Field(
        [dict.fromkeys(("abnormal", "decompose", "report"))], min_length=1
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
        if isinstance(listed, dict):
            return [{name: options} for name, options in listed.items()]
        if not isinstance(listed, list):
            return listed
        return [each if isinstance(each, dict) else {str(each): None} for each in listed]


@dataclass(frozen=True)
class Entry:
    """An analysis that has a name of its own, so that a study can make it several times."""

    analysis: str
    options: Keywords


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
    named: dict[str, Entry] = field(default_factory=dict)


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
        make, entries = _entries(content.make, place)
        _check_settings(settings)
        for each in (*map(Entry, make, make.values()), *entries.values()):
            _check_paper(settings | each.options)
            if each.analysis != "check":  # its `series` is an argument of its own
                _check_settings(options_for(each.analysis, settings, each.options))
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
        {
            name: Entry(each.analysis, without_overridden(each.options, setting_overrides))
            for name, each in entries.items()
        },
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


def _entries(
    listed: list[dict[str, Keywords | None]], place: str
) -> tuple[dict[str, Keywords], dict[str, Entry]]:
    """Return the options of the analyses that have no name, and the entries that have one."""
    plain: dict[str, Keywords] = {}
    named: dict[str, Entry] = {}
    turns: Counter[str] = Counter()
    for spelt, given in (each for entry in listed for each in entry.items()):
        analysis = choose(
            spelt.replace("-", "_"), (*PRODUCTS, SIDE_BY_SIDE), "analysis under `make`"
        )
        name = (given or {}).get("name", SIDE_BY_SIDE if analysis == SIDE_BY_SIDE else None)
        own = _without(given or {}, ["name"])
        turns[analysis] += 1
        if name is None and analysis in plain:
            name = f"{analysis}-{turns[analysis]}"
        if name is None:
            plain[analysis] = _options(analysis, own, place, is_named=False)
        elif not (isinstance(name, str) and _NAME.fullmatch(name)):
            raise UsageError(f"The name {name!r} is for files. Use letters, digits, _ and -.")
        elif name.lower() in (*map(str.lower, named), *PRODUCTS):
            raise UsageError(f"The name {name} is that of an analysis or another entry. Change it.")
        else:
            named[name] = Entry(analysis, _options(analysis, own, place, is_named=True))
    for entry in (each for each in named.values() if each.analysis == SIDE_BY_SIDE):
        entry.options["of"] = _columns(entry.options.get("of"), named)
    return plain, named


def _options(analysis: str, given: Keywords, place: str, *, is_named: bool) -> Keywords:
    if analysis == SIDE_BY_SIDE:
        return _typed(given, PAPER_OPTIONS | _OF_SIDE_BY_SIDE, place, f"make.{analysis}")
    parameters = parameters_of(analysis)
    known = _without(_types(parameters), _ONLY_IN_PYTHON)
    known |= {} if analysis == "report" else PAPER_OPTIONS
    # Without a name, these analyses' files are named after the study's own yields.
    if is_named or analysis not in _BY_YIELD:
        known |= {name: Any for name in _AT_THE_TOP if name in parameters}
        given = {_FROM_THE_TOP.get(key, key): value for key, value in given.items()}
    options = _typed(given, known, place, f"make.{analysis}")
    for key, parameter in parameters.items():
        if key in known and parameter.default is Parameter.empty and key not in options:
            raise DataError(f"{place}: The key 'make.{analysis}.{key}' is missing; add it.")
    return options


def _columns(given: object, named: Mapping[str, Entry]) -> dict[str, str]:
    """Return each column's heading, with the name of the entry that fills it."""
    offered = [name for name, each in named.items() if each.analysis in ANALYSES]
    columns = given if isinstance(given, dict) else {name: name for name in words(given)}
    if not (columns and offered):
        raise UsageError(
            f"`{SIDE_BY_SIDE}` needs the names of other entries, as in `of: [first, second]`."
        )
    return {str(title): choose(name, offered, "name under `of`") for title, name in columns.items()}


def _check_paper(options: Mapping[str, Any]) -> None:
    Paper(**{f.name: options[f.name] for f in fields(Paper) if f.name in options})


def _types(parameters: Mapping[str, Parameter]) -> Keywords:
    """Where a parameter has no annotation, its default has the type."""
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
            if key := _AT_THE_TOP.get(_FROM_THE_TOP.get(name, name)):
                named = ", or give this entry a `name`" if section.startswith("make") else ""
                hint = f" Write `{key}:` at the top of the file{named}."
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
