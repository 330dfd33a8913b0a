"""Spelling what a caller passed, so that a reader of the report can pass it again."""

import os
from pathlib import Path
from typing import Any

from qeevents.analyses.study.settings import Settings
from qeevents.api.events import EventsLike
from qeevents.api.stores import DEFAULT_STORE, QuotesLike, named_store
from qeevents.base.paths import user_path
from qeevents.base.text import words
from qeevents.report.explorer.commands import Call, Variable

STAGING = ".qeevents-run"
"""`run` makes its results in this folder, and moves them up out of it when all are made."""


def call_of(quotes: QuotesLike, events: EventsLike, settings: Settings, **more: str | None) -> Call:
    keywords = {"quotes": quotes, "events": events, **settings.keywords(), **more}
    if isinstance(quotes, str | os.PathLike | None):
        store = named_store(quotes)
        keywords["quotes"] = None if store == user_path(DEFAULT_STORE) else store
    if "window" in keywords:
        keywords["window"] = str(settings.method.window)
    for name in keywords.keys() & {"country", "maturity", "series", "group"}:
        keywords[name] = ",".join(words(keywords[name])) or None
    return Call({name: _spelt(name, value) for name, value in keywords.items()})


def _spelt(name: str, value: Any) -> Any:
    if isinstance(value, list | tuple) and all(isinstance(each, str) for each in value):
        return ",".join(value) if all("," not in each for each in value) else Variable(name)
    if isinstance(value, os.PathLike) or (isinstance(value, str) and Path(value).is_absolute()):
        return _from_here(user_path(value))
    return value if isinstance(value, str | int | float | None) else Variable(name)


def _from_here(path: Path) -> str:
    """A path inside the working folder is the same on a colleague's machine."""
    here = user_path("").absolute()
    if path.is_relative_to(here):
        path = path.relative_to(here)
    return Path(*(part for part in path.parts if part != STAGING)).as_posix()
