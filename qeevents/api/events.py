"""Find and read lists of events, with the bank and the study options that a list may bring."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import date
from pathlib import Path, PurePath
from typing import Any

import pandas as pd

from qeevents.base.arguments import Assignments, Words, choose, given_or, words
from qeevents.base.bundled import bundled
from qeevents.base.caller import option
from qeevents.base.errors import DataError, UsageError
from qeevents.base.files import is_file
from qeevents.base.frames import FrameLike, as_pandas
from qeevents.base.notes import Note
from qeevents.base.paths import PathLike, user_path
from qeevents.base.results import Result
from qeevents.base.text import suggestion
from qeevents.estimation.method import DUMMY_SETTINGS, MODELS, parse_window
from qeevents.events import catalogue
from qeevents.events.choices import ListChoices
from qeevents.events.columns import events_table, notes_on_times
from qeevents.events.event import Event, Events, banks_in
from qeevents.events.files import SETTING_KEYS, table_listing, yaml_listing
from qeevents.events.listing import SETTINGS_COLUMN, Listing, frame_listing
from qeevents.events.market_hours import ECB, KNOWN_BANKS, bank_named
from qeevents.events.notes import (
    about_the_catalogue,
    bank_not_known,
    dated_by_the_close,
    labelled_by_a_model,
    own_settings,
    setting_not_used,
    settings_differ,
    time_not_used,
)
from qeevents.readers.cells.dates import looks_like_date, parse_span
from qeevents.readers.cells.times import split_stamp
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


def read_events(
    source: EventsLike = None,
    *,
    date_order: str | None = None,
    sheet: str | int | None = None,
    names: Assignments = None,
    where: Assignments = None,
) -> pd.DataFrame:
    """Read a list of events from a file, a bundled set, a frame or some dates.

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
    sheet
        The title or number of a workbook's sheet. Default: the first that has dates.
    names
        What columns hold, as in `{"end_date": "date"}`. The fields are date, time, timezone, group,
        programme, kind, label, country and bank. Default: by their headings.
    where
        Keep only the rows with these values, as in `{"bank": "ECB"}`; a list allows any of several.
        The other rows are no events at all, so they do not enter the dummy. Default: every row.

    Returns
    -------
    pandas.DataFrame
        One row for each event. `attrs["bank"]` and `attrs["settings"]` repeat the last two columns.

        - `date`: the day of the first close that could reflect the news.
        - `group`, `programme`, `kind`, `label`: text that describes the event. Studies sum by
          group.
        - `country`, `announced_at`: where it applies and when it came, if the source says so.
        - The source's other columns, as floats where they hold numbers.
        - `bank`: whose announcement it is, if the source says so.
        - `study_settings`: options that the list brings for a study, if it has any.

    Examples
    --------
    >>> table = qeevents.read_events("qe-qt")
    >>> table["group"].value_counts().to_dict()
    {'QE': 4, 'QT': 4}
    """
    frame = _from_any_source(source, ListChoices.parse(date_order, sheet, names, where))
    name = source.lower() if isinstance(source, str) and not is_file(source) else ""
    if name not in catalogue.LAST_YEARS:
        return frame
    result, ends = Result.of(frame), [name, catalogue.LAST_YEARS[name]]
    return events_frame(replace(result, context={**result.context, "ends": ends}))


def _from_any_source(source: EventsLike, choices: ListChoices) -> pd.DataFrame:
    is_named = source is None or isinstance(source, str | os.PathLike)
    file = events_file(source) if is_named else None
    if file and file.suffix.lower() not in (*YAML_SUFFIXES, ".json"):
        return _read(choices.applied(table_listing(file, choices)), choices.date_order)
    if choices.sheet:
        raise UsageError(f"These events are in no workbook. Leave out {option('sheet')}.")
    if file:
        return _read(choices.applied(yaml_listing(file, choices.date_heading)), choices.date_order)
    frame = _named(str(source), choices.date_order) if is_named else as_pandas(source)
    if is_named and frame is not None and not (choices.names or choices.where):
        return frame
    if frame is None:
        frame = pd.DataFrame({"date": list(source) if isinstance(source, Iterable) else [source]})
    return _read(choices.applied(frame_listing(frame, choices.date_heading)), choices.date_order)


def _read(listing: Listing, date_order: str | None) -> pd.DataFrame:
    bank, settings, unused = bank_and_settings(listing.about, PurePath(listing.name).name)
    table, notes = events_table(listing, bank, date_order)
    return events_frame(
        Result(with_settings_column(table, settings), (*unused, *notes), analysis="events")
    )


def events_frame(result: Result) -> pd.DataFrame:
    """Return events as a caller's frame. Its `attrs` repeat the bank and the settings."""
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


def _with_dates(events: pd.DataFrame, dates: list[str], date_order: str | None) -> pd.DataFrame:
    """Add dates to a set, as further events of its bank, unless it has them already."""
    listed = Result.of(events)
    bank = events.attrs["bank"]
    added = read_events(pd.DataFrame({"date": dates, "bank": bank}), date_order=date_order)
    added = Result.of(added).table
    added = added[~added["date"].isin(events["date"])]
    shared = {name: events[name].iloc[0] for name in [SETTINGS_COLUMN] if name in events}
    table = pd.concat([listed.table, added.assign(**shared)], ignore_index=True)
    table = table.fillna(dict.fromkeys(table.select_dtypes(exclude=["number", "datetime"]), ""))
    table = table.sort_values("date", kind="stable", ignore_index=True)
    return events_frame(replace(listed, table=table))


def _named(name: str, date_order: str | None) -> pd.DataFrame:
    if name.lower() in _CATALOGUES:
        return _of_the_ecb(_CATALOGUES[name.lower()]())
    parts = words(name)
    if parts and all(looks_like_date(split_stamp(part)[0]) for part in parts):
        return read_events(parts, date_order=date_order)
    dates = [part for part in parts if looks_like_date(split_stamp(part)[0])]
    if dates:
        return _with_dates(
            read_events(",".join(p for p in parts if p not in dates)), dates, date_order
        )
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
    sheet: str | int | None = None,
    names: Assignments = None,
    where: Assignments = None,
) -> pd.DataFrame:
    """Return the events that pass some filters, in order of date.

    Parameters
    ----------
    source, date_order, sheet, names, where
        As for `read_events`. Default: the catalogue of ECB announcements.
    programme, direction, kind
        Keep the events that have any of these values; `direction` is the group. Default: all.
    core
        Keep only the catalogue's main announcements. Default: False.
    start, end
        The first and last day, month or year. Default: all days.

    Returns
    -------
    pandas.DataFrame
        One row for each event, with the columns of `read_events`. The catalogue has these too:

        - `announced`: the calendar day of the announcement.
        - `core`, `mixed`: whether it is a main announcement, and whether other news came with it.
          Both are model-labelled.
        - `confirmed_by`, `url`: the source of its date.

    Examples
    --------
    >>> qeevents.list_events(programme="PEPP", kind="launch")["date"].astype(str).tolist()
    ['2020-03-19']
    """
    source = "announcements" if source is None else source
    every = read_events(source, date_order=date_order, sheet=sheet, names=names, where=where)
    every = every.sort_values("date", kind="stable")
    kept = every["date"].dt.date.between(*parse_span(start, end))
    wanted = {"programme": programme, "group": direction, "kind": kind}
    wanted["core"] = ["yes"] if given_or("core", core, False) else []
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


_SWITCHES = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def bank_and_settings(
    about: Mapping[str, object], source: str
) -> tuple[str, dict[str, Any], list[Note]]:
    """Check the keys that apply to a whole list. A value that is not valid gives only a note."""
    checked, notes = {}, []
    for key, value in about.items():
        try:
            if value is not None:
                checked[key] = _checked(choose(key, ("bank", *SETTING_KEYS), "setting"), value)
        except UsageError as error:
            notes.append(setting_not_used(source, key, str(error)))
    bank = checked.pop("bank", "")
    if bank and bank not in KNOWN_BANKS:
        notes.append(bank_not_known(source, bank, KNOWN_BANKS))
    return bank, checked, notes


def with_settings_column(table: pd.DataFrame, settings: Mapping[str, Any]) -> pd.DataFrame:
    """Write settings into every row that has none, so that no format or join can lose them."""
    if not settings:
        return table
    text = " ".join(f"{key}={str(value).lower()}" for key, value in settings.items())
    cells: Iterable[str] = table.get(SETTINGS_COLUMN, [""] * len(table))
    return table.assign(**{SETTINGS_COLUMN: [cell or text for cell in cells]})


def settings_in(table: pd.DataFrame) -> tuple[dict[str, Any], list[Note]]:
    """Return the settings on which all the events agree. Joined lists may bring different ones."""
    brought, notes = [], []
    for cell in dict.fromkeys(table.get(SETTINGS_COLUMN, [""])):
        written = dict(word.partition("=")[::2] for word in str(cell).split())
        _, settings, faults = bank_and_settings(written, f"The column {SETTINGS_COLUMN}")
        brought.append(settings)
        notes += faults
    shared = {
        key: value
        for key, value in brought[0].items()
        if all(other.get(key) == value for other in brought)
    }
    if disputed := dict.fromkeys(key for each in brought for key in each if key not in shared):
        notes.append(settings_differ(list(disputed)))
    return shared, notes


def _checked(key: str, value: object) -> Any:
    if key == "window":
        return str(parse_window(value))
    if key == "model":
        return choose(str(value), MODELS, "model")
    if key == "dummy":
        return choose(str(value), DUMMY_SETTINGS, "dummy setting")
    if key != "bank":
        if str(value).lower() not in _SWITCHES:
            raise UsageError(f"{value!r} is neither true nor false. Write one of those.")
        return _SWITCHES[str(value).lower()]
    if not isinstance(value, str):
        raise UsageError(f"Write one name, such as {', '.join(KNOWN_BANKS)}.")
    return bank_named(value)
