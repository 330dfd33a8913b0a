"""Turn the text columns of a list of events into a table: dates, times, countries and the rest."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, datetime, time
from pathlib import PurePath
from typing import Any

import numpy as np
import pandas as pd

from qeevents.base.errors import DataError, TableError, UsageError
from qeevents.base.notes import Note
from qeevents.events import notes as noted
from qeevents.events.choices import calendar_notes
from qeevents.events.event import COUNTRY_SEPARATOR, Event, events_in, notes_on_moved
from qeevents.events.listing import (
    HEADINGS,
    SETTINGS_COLUMN,
    TEXT_FIELDS,
    EventColumn,
    Listing,
    counted_columns,
    near_miss,
    texts_of,
    unescaped,
)
from qeevents.events.market_hours import Close, bank_clock, bank_named, home_close, on_bank_clock
from qeevents.quotes.countries import parse_country
from qeevents.readers.cells.dates import is_month, parse_dates
from qeevents.readers.cells.numbers import is_missing, looks_like_number, read_numbers
from qeevents.readers.cells.times import read_time, read_zone, split_stamp
from qeevents.readers.grid import Cells, column_letters, folded

_BANK_HEADINGS = ("bank", "central bank")
_EVERY_COUNTRY = re.compile(
    r"all( countries)?|any|\*|-|n/a|ea\d*|eu\d*|ez|emu|u2|ecb|eur|europe|global|world"
    r"|euro([ -]?(area|zone|wide|system))?"
)


def events_table(
    listing: Listing, bank: str, date_order: str | None
) -> tuple[pd.DataFrame, list[Note]]:
    """Return date, the text fields, country, announced_at, and then the source's other columns.

    `bank` is that of every event which does not name its own.
    """
    listing = _without_blank_dates(_with_merged_columns(listing))
    fields, others = _match_fields(listing.columns)
    notes, file = list(listing.notes), PurePath(listing.name).name
    blank = [""] * len(fields["date"][1])
    table: dict[str, Any] = {"date": blank}
    table |= {name: texts_of(fields[name][1]) if name in fields else blank for name in TEXT_FIELDS}
    countries: list[tuple[str, ...]] = [()] * len(blank)
    if "country" in fields:
        if (found := _countries(*fields["country"])) is None:
            notes.append(noted.no_country_named(*fields["country"][1].cited(0)))
            others.append(("country_text", fields["country"][1]))
        else:
            countries = found
            table["country"] = [COUNTRY_SEPARATOR.join(codes) for codes in countries]
    bank_column = _bank_column(others)
    written = [text or bank for text in (texts_of(bank_column[1]) if bank_column else blank)]
    banks = list(map(bank_named, written))
    days = _days(fields["date"][1], date_order)
    moments, unread = _moments(days, fields)
    notes += [*unread, *_assumed_clocks(moments, banks)]
    if any(moments):
        moments = [m and on_bank_clock(m, own) for m, own in zip(moments, banks, strict=True)]
        table["announced_at"] = [m.isoformat(" ", "minutes") if m else "" for m in moments]
        days = [
            home_close(codes, own).day_of(moment) if moment else day
            for day, moment, codes, own in zip(days, moments, countries, banks, strict=True)
        ]
    elif "timezone" in fields:
        others.append(("timezone", fields["timezone"][1]))
    table["date"] = pd.Series(days, dtype="datetime64[s]")
    absent = [name for name in HEADINGS if name not in fields]
    used = [*listing.filtered_by, *(bank_column[:1] if bank_column else ())]
    further, remarks = further_columns(others, list(table), absent, file, used=used)
    frame = pd.DataFrame(table | further)
    if any(banks):
        if "bank" in frame and not (bank_column and bank_column[0] == "bank"):
            frame = frame.rename(columns={"bank": "bank_"})  # the user's own column of numbers
        frame["bank"] = written
    return frame, [*calendar_notes(listing, days), *notes, *remarks, *notes_on_times(frame)]


def _without_blank_dates(listing: Listing) -> Listing:
    """Skip rows with no date, such as a month in which no meeting was held."""
    dates = _match_fields(listing.columns)[0]["date"][1]
    blank = np.array([is_missing(text) for text in dates.texts()])
    if not blank.any() or blank.all():
        return listing
    note = noted.rows_without_a_date(dates.place(int(blank.argmax())), int(blank.sum()))
    columns = [(heading, cells.at(~blank)) for heading, cells in listing.columns]
    return replace(listing, columns=columns, notes=[*listing.notes, note])


def _with_merged_columns(listing: Listing) -> Listing:
    """When pandas merges two lists that both have `bank`, it makes `bank_x` and `bank_y`."""
    for name in ("announced_at", "bank", SETTINGS_COLUMN):
        columns = dict(listing.columns)
        pair = f"{name}_x", f"{name}_y"
        if name in columns or not all(each in columns for each in pair):
            continue
        rows = list(zip(*(columns[each].texts() for each in pair), strict=True))
        joined = counted_columns("Event", [(name, [left or right for left, right in rows])])
        notes = list(listing.notes)
        if any(left and right and left != right for left, right in rows):
            notes.append(noted.merged_columns_differ(name))
        listing = replace(listing, columns=[*listing.columns, *joined], notes=notes)
    return listing


def _bank_column(columns: Sequence[EventColumn]) -> EventColumn | None:
    """Find the column that names each event's central bank. One of numbers does not."""
    for heading, cells in columns:
        texts = filter(None, cells.texts())
        if folded(heading) in _BANK_HEADINGS and not all(map(looks_like_number, texts)):
            return heading, cells
    return None


def _assumed_clocks(moments: Sequence[datetime | None], banks: Sequence[str]) -> list[Note]:
    pairs = zip(moments, banks, strict=True)
    unzoned = dict.fromkeys(bank for moment, bank in pairs if moment and not moment.tzinfo)
    return [noted.bank_clock_assumed(b, str(clock)) for b in unzoned if (clock := bank_clock(b))]


def _match_fields(
    columns: Sequence[EventColumn],
) -> tuple[dict[str, EventColumn], list[EventColumn]]:
    """Match each field to the column with its best heading. `time` must also hold some times."""
    fields, others = {}, list(columns)
    for name, spellings in HEADINGS.items():
        fitting = [
            column
            for spelling in spellings
            for column in others
            if (_split_zone(column[0])[0] if name == "time" else folded(column[0])) == spelling
            and (name != "time" or any(map(_time_in, column[1].texts())))
        ]
        if fitting:
            fields[name] = fitting[0]
            others.remove(fitting[0])
    return fields, others


def _split_zone(heading: str) -> tuple[str, str]:
    """Split `Time (ET)` into `time` and `et`."""
    rest, _, last = folded(heading).rpartition(" (" if heading.endswith(")") else " ")
    return (rest, last) if rest and read_zone(last) else (folded(heading), "")


def _time_in(text: str, zone: str = "") -> time | None:
    return read_time(text, zone) or read_time(split_stamp(text)[1], zone)


def _days(cells: Cells, order: str | None) -> list[date]:
    texts = [split_stamp(text)[0] for text in cells.texts()]
    days = parse_dates(texts, cells.place, order)
    for at, (text, day) in enumerate(zip(texts, days, strict=True)):
        if day is None or is_month(text):
            raise DataError(f"{cells.found(at)} is not a date. Write it like 2020-03-18.")
    return list(filter(None, days))


def _moments(
    days: list[date], fields: dict[str, EventColumn]
) -> tuple[list[datetime | None], list[Note]]:
    """Join each day to its time. Midnight in a date cell means no time, as programs write it so."""
    dates = fields["date"][1]
    heading, times = fields.get("time", ("", None))
    zones = fields["timezone"][1].texts() if "timezone" in fields else [""] * len(days)
    moments: list[datetime | None] = []
    unread = []
    for at, day in enumerate(days):
        cells = times if times and times.text(at) else dates
        text = cells.text(at) if cells is times else split_stamp(cells.text(at))[1]
        clock = _time_in(text, zones[at] or _split_zone(heading)[1])
        if text and clock is None:
            unread.append(cells.cited(at))
        if clock is None or (cells is dates and not (clock.hour or clock.minute)):
            moments.append(None)
        else:
            moments.append(datetime.combine(day, clock))
    return moments, [noted.time_not_read(*unread[0], len(unread))] if unread else []


def notes_on_times(frame: pd.DataFrame) -> list[Note]:
    """Name the events that a time of day has moved, and those whose time is not used."""
    if "announced_at" not in frame:
        return []
    moved: dict[Close, list[Event]] = {}
    overruled = []
    for event, stamp in zip(events_in(frame), frame["announced_at"], strict=True):
        if stamp and not event.moment:
            overruled.append(event.date)
        elif event.moment and event.moment.date() != event.date:
            moved.setdefault(home_close(event.countries, event.bank), []).append(event)
    notes = [note for close, events in moved.items() for note in notes_on_moved(events, close)]
    return [*notes, noted.time_not_used(overruled)] if overruled else notes


def _countries(heading: str, cells: Cells) -> list[tuple[str, ...]] | None:
    """Return each row's codes, or None for a column that is about something else."""
    found, faults = [], []
    for at, text in enumerate(cells.texts()):
        try:
            found.append(_codes(text))
        except UsageError as error:
            faults.append(f"{cells.place(at)}: {error}")
    if faults and any(found):
        raise DataError(
            f"{faults[0]} Leave it blank for all countries. If {heading!r} does not say where "
            "each event applies, give it another name."
        )
    return None if faults else found


def _codes(text: str) -> tuple[str, ...]:
    if not text or _EVERY_COUNTRY.fullmatch(folded(text)):
        return ()
    try:
        return (parse_country(text),)
    except UsageError:
        spaced = re.fullmatch(r"[A-Z]{2,3}( +[A-Z]{2,3})+", text)
        parts = text.split() if spaced else re.split(r"\s*(?:[;,/|+&]|\band\b)\s*", text)
        if len(parts) == 1:
            raise
    each = [_codes(part) for part in parts if part]
    return tuple(dict.fromkeys(code for codes in each for code in codes)) if all(each) else ()


_WRITTEN_BY_US = (
    "announced",
    "announced_at",
    "core",
    "mixed",
    "confirmed_by",
    "url",
    "synthetic",
    SETTINGS_COLUMN,
)
"""Columns that we write ourselves, and carry along without a word."""


_MERGED = [
    name + side for name in ("announced_at", "bank", SETTINGS_COLUMN) for side in ("_x", "_y")
]


def further_columns(
    columns: Sequence[EventColumn],
    taken: Sequence[str],
    absent: Sequence[str],
    file: str,
    *,
    used: Sequence[str],
) -> tuple[dict[str, Any], list[Note]]:
    """Keep the user's own columns, under names that are not `taken`, and note the unused ones.

    A column may be a misspelling of a field that is `absent`. The columns that are `used` keep
    their places, and need no note.
    """
    kept: dict[str, Any] = {}
    notes: list[Note] = []
    numeric: list[str] = []
    unused, near = [], {}
    for heading, cells in columns:
        name = unescaped(heading)
        filled = any(cells.texts())
        if not name:
            if filled:
                unused.append(f"column {column_letters(cells.column)}")
            continue
        while name in taken or name in kept:
            name += "_"
        kept[name], faults = _values(name, cells)
        notes += faults
        is_text = isinstance(kept[name], list)
        if (
            name in (*_WRITTEN_BY_US, *_MERGED)
            or heading in used
            or not filled
            or (is_text and faults)
        ):
            continue
        meant = near_miss(name, [each for each in absent if is_text or each in TEXT_FIELDS])
        if meant and meant != folded(name):
            near[name] = meant
        else:
            (unused if is_text else numeric).append(name)
    if near:
        notes.append(noted.near_miss_headings(file, near))
    if unused:
        notes.append(noted.columns_not_used(file, unused))
    if numeric:
        notes.append(noted.columns_of_numbers(file, numeric))
    return kept, notes


def _values(name: str, cells: Cells) -> tuple[Any, Sequence[Note]]:
    """Return floats if every cell is a number or blank, and otherwise the text as it stands."""
    texts = texts_of(cells)
    numbers, filled = sum(map(looks_like_number, texts)), sum(map(bool, texts))
    if name == "announced" and all(re.fullmatch(r"(\d{4}-\d\d-\d\d[ 0:]*)?", t) for t in texts):
        return pd.to_datetime([text[:10] for text in texts], errors="coerce").as_unit("s"), ()
    if name == "announced_at" or (name in _WRITTEN_BY_US and not numbers):
        return texts, ()
    try:
        read = read_numbers(cells, thousands=True)
    except TableError as error:
        return texts, (
            [noted.not_all_numbers(name, error.finding)] if 2 * numbers >= filled else []
        )
    if len(read.units) > 1:
        fault = f"{cells.found(int(read.units['bp'].argmax()))} is in bp, and others in percent."
        return texts, [noted.not_all_numbers(name, fault)]
    return np.where(np.isinf(read.values), np.nan, read.values), read.warnings
