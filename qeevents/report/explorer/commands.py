"""The command, or the Python call, with which a reader can reproduce a figure of the explorer."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qeevents.analyses.study.settings import StudySettings
from qeevents.api.events import EventsLike
from qeevents.api.stores import DEFAULT_STORE, QuotesLike, named_store
from qeevents.base.arguments import words
from qeevents.base.caller import Caller, called_by, option
from qeevents.base.paths import user_path
from qeevents.events.choices import pairs
from qeevents.quotes.names import SeriesName

_ONLY_ABNORMAL = ("adjust", "stars")


@dataclass(frozen=True)
class Variable:
    """An input that only Python can name, such as a frame."""

    name: str

    def __repr__(self) -> str:
        return self.name


@dataclass(frozen=True)
class Call:
    """How the report was asked for: its inputs and settings, by their keywords."""

    keywords: Mapping[str, Any]

    @property
    def in_python(self) -> bool:
        return any(isinstance(value, Variable) for value in self.keywords.values())

    def commands(self, subject: SeriesName, alone: bool, changes: Mapping[str, Any]) -> list[str]:
        """Return `abnormal` for one yield or series, and then `explain` either side of its date."""
        chosen: dict[str, Any] = {"country": subject.issuer, "maturity": subject.maturity}
        if alone:
            chosen = {"series": str(subject)}
        others = {"country": None, "maturity": None, "series": None}
        merged = {**chosen, **self.keywords, **others, **chosen, **changes}
        given = {name: value for name, value in merged.items() if value is not None}
        working = {name: value for name, value in given.items() if name not in _ONLY_ABNORMAL}
        if self.in_python:
            given.pop("stars", None)
            estimates, rest = _keywords(given), _keywords(working)
            return [f"qeevents.abnormal({estimates})", 'qeevents.explain("', f'", {rest})']
        return [f"qeevents abnormal {_flags(given)}", "qeevents explain ", f" {_flags(working)}"]


def _flags(keywords: Mapping[str, Any]) -> str:
    with called_by(Caller("flags")):
        return " ".join(
            option("store" if name == "quotes" else name, value) for name, value in keywords.items()
        )


def _keywords(keywords: Mapping[str, Any]) -> str:
    with called_by(Caller("keywords")):
        return ", ".join(option(name, value) for name, value in keywords.items())


STAGING = ".qeevents-run"
"""`run` makes its results in this folder, and moves them up out of it when all are made."""


def call_of(
    quotes: QuotesLike, events: EventsLike, settings: StudySettings, **more: str | None
) -> Call:
    keywords = {"quotes": quotes, "events": events, **settings.keywords(), **more}
    if isinstance(quotes, str | os.PathLike | None):
        store = named_store(quotes)
        keywords["quotes"] = None if store == user_path(DEFAULT_STORE) else store
    if "window" in keywords:
        keywords["window"] = str(settings.method.window)
    for name in keywords.keys() & {"where", "event_names"}:
        keywords[name] = _Repeated(f"{key}={each}" for key, each in pairs(name, keywords[name]))
    for name in keywords.keys() & {"country", "maturity", "series", "group"}:
        keywords[name] = ",".join(words(keywords[name])) or None
    return Call({name: _spelt(name, value) for name, value in keywords.items()})


class _Repeated(list[str]):
    """The values of an option that is given once for each."""


def _spelt(name: str, value: Any) -> Any:
    if isinstance(value, _Repeated):
        return value
    if isinstance(value, list | tuple) and all(isinstance(each, str) for each in value):
        return ",".join(value) if all("," not in each for each in value) else Variable(name)
    if isinstance(value, os.PathLike) or (isinstance(value, str) and Path(value).is_absolute()):
        return _from_here(user_path(value))
    return value if isinstance(value, str | int | float | None) else Variable(name)


def _from_here(path: Path) -> str:
    """Give a path relative to the working folder, so that it works on a colleague's machine too."""
    here = user_path("").absolute()
    if path.is_relative_to(here):
        path = path.relative_to(here)
    return Path(*(part for part in path.parts if part != STAGING)).as_posix()
