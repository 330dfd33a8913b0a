"""Finding and reading events."""

import os
from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from pathlib import Path, PurePath

import pandas as pd

from qeevents.api.event_settings import bank_and_settings, settings_in, with_settings_column
from qeevents.base.bundled import bundled
from qeevents.base.errors import DataError, UsageError, choose, suggestion
from qeevents.base.files import is_file
from qeevents.base.frames import FrameLike, as_pandas
from qeevents.base.options import given_or
from qeevents.base.paths import PathLike, user_path
from qeevents.base.results import Result
from qeevents.base.text import Words, words
from qeevents.events import catalogue
from qeevents.events.banks import ECB
from qeevents.events.columns import events_table, notes_on_times
from qeevents.events.event import Event, Events, banks_in
from qeevents.events.files import table_listing
from qeevents.events.listing import Listing, frame_listing
from qeevents.events.notes import (
    about_the_catalogue,
    dated_by_the_close,
    labelled_by_a_model,
    own_settings,
    time_not_used,
)
from qeevents.events.yaml_files import yaml_listing
from qeevents.readers.cells.dates import DATE_ORDERS, parse_span
from qeevents.readers.cells.times import split_stamp
from qeevents.readers.date_spellings import looks_like_date
from qeevents.readers.formats.yaml_file import YAML_SUFFIXES

DEFAULT_FILE = "events.yaml"
_THESIS_SETS = ("qe-qt", "smp-omt", "rate-rises")
_PAPER_SETS = ("gagnon-2011", "kvj-2011", "joyce-2011", "knv-2018")
_FILE_SETS = {name: f"events/{name}.yaml" for name in (*_THESIS_SETS, "fed", "boe", *_PAPER_SETS)}
_CATALOGUES = {
    "announcements": catalogue.announcements,
    "meetings": catalogue.meetings,
    "all-meetings": catalogue.all_meetings,
}

EventsLike = FrameLike | PathLike | date | Iterable[str | date] | None
"""A frame with a `date` column, a file, a bundled set, programmes of the catalogue, or dates."""


def events_file(source: EventsLike) -> Path | None:
    """Return the file that `source` names; by default `./events.yaml`, else the bundled copy."""
    if source is None:
        default = user_path(DEFAULT_FILE)
        return default if default.exists() else bundled(_FILE_SETS["qe-qt"])
    if not isinstance(source, str | os.PathLike):
        return None
    if is_file(source):
        return user_path(source)
    name = _FILE_SETS.get(str(source).lower())
    return bundled(name) if name else None


def read_events(source: EventsLike = None, *, date_order: str | None = None) -> pd.DataFrame:
    """Return events as a frame with the columns date, group, programme, kind and label.

    After those come `country` and `announced_at`, if the source gives countries or times of day,
    and then its other columns, as floats where they hold numbers. Last come `bank`, if the source
    says whose events they are, and `study_settings`, if it brings options for the study.
    `attrs["bank"]` and `attrs["settings"]` repeat those two.

    Parameters
    ----------
    source
        A file; a set of the ECB's ("qe-qt", "smp-omt", "rate-rises", "announcements", "meetings",
        "all-meetings"), another bank's ("fed", "boe") or a paper's ("gagnon-2011", "kvj-2011",
        "joyce-2011", "knv-2018"); programmes of the ECB's catalogue, such as "PEPP,TPI"; a date
        or several; or a frame with a column `date`.
        Default: ./events.yaml, else "qe-qt".
    date_order
        "dmy" or "mdy", for dates like 03/04/2020. Default: refuse those.
    """
    order = None if date_order is None else choose(date_order, DATE_ORDERS, "date order")
    if source is None or isinstance(source, str | os.PathLike):
        file = events_file(source)
        return _read(_file_listing(file), order) if file else _named(str(source), order)
    frame = as_pandas(source)
    if frame is None:
        frame = pd.DataFrame({"date": list(source) if isinstance(source, Iterable) else [source]})
    return _read(frame_listing(frame), order)


def _file_listing(path: Path) -> Listing:
    is_yaml = path.suffix.lower() in (*YAML_SUFFIXES, ".json")
    return yaml_listing(path) if is_yaml else table_listing(path)


def _read(listing: Listing, date_order: str | None) -> pd.DataFrame:
    bank, settings, unused = bank_and_settings(listing.about, PurePath(listing.name).name)
    table, notes = events_table(listing, bank, date_order)
    return events_frame(
        Result(with_settings_column(table, settings), (*unused, *notes), analysis="events")
    )


def events_frame(result: Result) -> pd.DataFrame:
    """Return events for a caller, who may also look for two of the columns in `attrs`."""
    banks = set(banks_in(result.table))
    settings, faults = settings_in(result.table)
    about = {"bank": banks.pop() if len(banks) == 1 else "", "settings": settings}
    notes = tuple(dict.fromkeys([*result.notes, *faults]))
    frame = replace(result, notes=notes, context={**result.context, **about}).to_frame()
    frame.attrs |= about
    return frame


def _of_the_ecb(table: pd.DataFrame) -> pd.DataFrame:
    return events_frame(Result(table.assign(bank=ECB), analysis="events"))


def listed_events(source: EventsLike) -> tuple[Event, ...]:
    return Events.of(read_events(source)).listed


def _named(name: str, date_order: str | None) -> pd.DataFrame:
    if name.lower() in _CATALOGUES:
        return _of_the_ecb(_CATALOGUES[name.lower()]())
    parts = words(name)
    if parts and all(looks_like_date(split_stamp(part)[0]) for part in parts):
        return read_events(parts, date_order=date_order)
    announcements = catalogue.announcements()
    programmes = catalogue.values_of(announcements, "programme")
    if parts and {part.upper() for part in parts} <= set(programmes):
        chosen = catalogue.filtered(announcements, "programme", parts, "programme")
        return _of_the_ecb(chosen.reset_index(drop=True))
    sets = [*_FILE_SETS, *_CATALOGUES]
    raise DataError(
        f"{name} is not an events file, a set or a date.{suggestion(name, sets + programmes)} "
        f"The sets are {', '.join(sets)}; and the programmes {', '.join(programmes)}."
    )


def list_events(
    source: EventsLike = "announcements",
    *,
    programme: Words = None,
    direction: Words = None,
    kind: Words = None,
    core: bool | None = False,
    start: str | date | None = None,
    end: str | date | None = None,
    date_order: str | None = None,
) -> pd.DataFrame:
    """Return the events that pass some filters, in order of date.

    Parameters
    ----------
    source, date_order
        As for `read_events`. Default: the catalogue of ECB announcements.
    programme, direction, kind
        Keep the events that have any of these values; `direction` is the group. Default: all.
    core
        Keep only the catalogue's main announcements. Default: False.
    start, end
        The first and last day, month or year. Default: all days.
    """
    source = "announcements" if source is None else source
    every = read_events(source, date_order=date_order)
    every = every.sort_values("date", kind="stable")
    kept = every["date"].dt.date.between(*parse_span(start, end))
    wanted = {"programme": programme, "group": direction, "kind": kind}
    wanted["core"] = ["yes"] * given_or("core", core, False)
    for column, values in wanted.items():
        if words(values) and column not in every:
            raise UsageError(f"Only the ECB catalogue can be filtered by {column}.")
        kept &= every.index.isin(catalogue.filtered(every, column, words(values), column).index)
    if not kept.any():
        raise DataError("No event passes all of these filters. Loosen one.")
    on_times = (dated_by_the_close.name, time_not_used.name)
    notes = [note for note in Result.of(every).notes if note.kind not in on_times]
    notes += notes_on_times(every[kept])
    if isinstance(source, str) and not is_file(source) and "confirmed_by" in every:
        notes.append(about_the_catalogue() if "announced" in every else labelled_by_a_model())
    if settings := settings_in(every[kept])[0]:
        notes.append(own_settings(settings))
    return events_frame(Result(every[kept], tuple(notes), analysis="events"))
