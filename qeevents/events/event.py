"""Announcements, and which of them a study reports."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from functools import cached_property
from itertools import chain
from typing import Self

import numpy as np
import pandas as pd

from qeevents.base.arguments import choose
from qeevents.base.arrays import Days
from qeevents.base.caller import option
from qeevents.base.errors import DataError
from qeevents.base.notes import Note
from qeevents.base.results import Result, context_of
from qeevents.events import notes as noted
from qeevents.events.market_hours import (
    Close,
    assumed_moment,
    bank_country,
    bank_named,
    close_of,
    moment_behind,
)

GROUPINGS = ("group", "programme", "kind")
COUNTRY_SEPARATOR = ";"
Day = date
"""Inside `Event`, the name `date` is a field and no longer the type."""


@dataclass(frozen=True, order=True)
class Event:
    """One announcement. With no `countries`, it applies to all.

    Its `date` differs from market to market, so it is known by its `moment` wherever it has one.
    """

    date: date
    group: str = ""
    programme: str = ""
    kind: str = ""
    label: str = ""
    countries: tuple[str, ...] = ()
    bank: str = ""
    moment: datetime | None = field(default=None, compare=False)
    time_is_assumed: bool = field(default=False, compare=False)
    """Whether the list gave no time, so that `moment` is only an hour of the bank's working day."""
    row: int | None = field(default=None, compare=False, repr=False)
    """Its position in the frame that it came from."""

    @property
    def has_time(self) -> bool:
        return bool(self.moment) and not self.time_is_assumed

    @property
    def title(self) -> str:
        """Its label, led by its programmes unless the label names one of them."""
        tags = [tag.strip() for tag in self.programme.split(";") if tag.strip()]
        if any(tag.casefold() in self.label.casefold() for tag in tags):
            return self.label
        return ": ".join(filter(None, [", ".join(tags), self.label]))

    def applies_to(self, country: str) -> bool:
        return not self.countries or country in self.countries

    def date_in(self, market: str) -> Day:
        """Return the day of a market's first close after the news. Every analysis uses this."""
        return close_of(market).day_of(self.moment) if self.moment and market else self.date


@dataclass(frozen=True)
class Events:
    """The events of a study.

    All `listed` events enter the dummy, but only `reported` ones get rows.

    A reported event's `group` is the heading under which it is summed.
    """

    listed: tuple[Event, ...]
    reported: tuple[Event, ...]
    notes: tuple[Note, ...] = ()
    once_a_day: bool = True
    """Whether a heading reports each day only once. A regression needs every event's numbers."""
    ends: tuple[str, int] | None = None
    """For a bundled set that aims to be complete, its name and the last year that it covers."""

    @classmethod
    def of(cls, frame: pd.DataFrame, groups: Sequence[str] = (), by: str = "group") -> Self:
        """Take events from a frame that `read_events` returned."""
        listed, headings = sorted(events_in(frame)), groups_by(frame, by)
        known = dict.fromkeys(event.group for event in listed if event.group)
        # `group` names groups or, where it names none, the headings that `by` gives.
        by_heading = not {group.casefold() for group in groups} <= set(map(str.casefold, known))
        known |= dict.fromkeys(filter(None, headings)) if by_heading else {}
        wanted = {choose(group, known, "group") for group in groups}
        chosen = [
            replace(event, group=headings[event.row or 0])
            for event in listed
            if not wanted or (headings[event.row or 0] if by_heading else event.group) in wanted
        ]
        reported, repeats = _once(chosen, lambda e: (e.date, e.moment, frozenset(e.countries)))
        notes = (*notes_if_used(frame, by), *repeats)
        return cls(tuple(listed), reported, notes, ends=end_of_list(frame))

    @property
    def bank(self) -> str:
        """Whose events they are, if they are all one bank's."""
        banks = {event.bank for event in self.listed}
        return banks.pop() if len(banks) == 1 else ""

    def between(self, first: date, last: date) -> Self:
        """Report only the events of a span, both ends included."""
        if not (kept := tuple(each for each in self.reported if first <= each.date <= last)):
            days = [each.date for each in self.reported]
            raise DataError(
                f"No event is in that span: they run from {min(days)} to {max(days)}. "
                f"Change {option('start')} or {option('end')}."
            )
        return replace(self, reported=kept)

    def for_country(self, code: str) -> Self:
        """Keep the events that apply to a country, which may be none, dated by its own close."""
        if code not in self._by_country:
            self._by_country[code] = self._dated_in(code)
        return self._by_country[code]

    @cached_property
    def _by_country(self) -> dict[str, Self]:
        return {}

    def _dated_in(self, code: str) -> Self:
        def there(events: Iterable[Event]) -> list[Event]:
            kept = (replace(e, date=e.date_in(code)) for e in events if e.applies_to(code))
            return sorted(kept, key=lambda event: event.date)

        reported, notes = self._distinct(there(self.reported))
        if others := [event.date for event in self.reported if not event.applies_to(code)]:
            notes.append(noted.for_other_countries(code, others))
        moved = there(event for event in self.reported if event.date_in(code) != event.date)
        notes += notes_on_moved(moved, close_of(code))
        if any(event.moment and not event.moment.tzinfo for event in reported):
            notes.append(noted.market_clock_assumed(close_of(code).city or code))
        every = tuple(dict.fromkeys([*self.notes, *notes]))
        return replace(self, listed=tuple(there(self.listed)), reported=reported, notes=every)

    def for_market(self, code: str = "") -> Self:
        """Apply every event to a series that belongs to no one country, such as an OIS rate.

        If the series' market is known, its close dates the events.
        """
        general = self.for_every_country()
        if code:
            return general.for_country(code)
        reported, _ = self._distinct(general.reported)
        notes = [note for note in self.notes if not noted.market_unknown.among([note])]
        if ambiguous := [e.date for e in reported if e.date_in("DE") != e.date_in("US")]:
            notes.append(noted.market_unknown(ambiguous))
        return replace(general, reported=reported, notes=tuple(notes))

    def for_every_country(self) -> Self:
        """Let every event apply everywhere."""
        listed, reported = (
            tuple(replace(event, countries=()) for event in events)
            for events in (self.listed, self.reported)
        )
        if self.once_a_day:
            reported, _ = _once(reported, lambda event: (event.date, event.moment))
        return replace(self, listed=listed, reported=reported)

    def _distinct(self, events: Iterable[Event]) -> tuple[tuple[Event, ...], list[Note]]:
        return _once(events, lambda event: event.date) if self.once_a_day else (tuple(events), [])

    def known_as(self, day: date, listing: "Events") -> Event | None:
        """Find the event of a date, or else one that was announced on it or has it in `listing`."""
        moments = {event.moment for event in listing.listed if event.date == day}
        same_day = (event for event in self.listed if event.date == day)
        moved = (
            e for e in self.listed if e.moment and (e.moment in moments or e.moment.date() == day)
        )
        return next(chain(same_day, moved), None)

    @cached_property
    def dates(self) -> Days:
        return np.unique(np.array([event.date for event in self.listed], dtype="datetime64[D]"))

    @cached_property
    def groups(self) -> dict[str, list[Event]]:
        """The reported events under each heading, in order of first appearance."""
        groups: dict[str, list[Event]] = {}
        for event in self.reported:
            groups.setdefault(event.group, []).append(event)
        return groups


def end_of_list(frame: pd.DataFrame) -> tuple[str, int] | None:
    ends = context_of(frame).get("ends")
    return (ends[0], ends[1]) if ends else None


def groups_by(frame: pd.DataFrame, by: str) -> list[str]:
    """Return each event's value in a column, as the text of the heading that it is summed under."""
    cells = frame[choose(by, map(str, frame.columns), "column to group by")]
    if cells.dtype.kind == "f":
        return ["" if np.isnan(each) else f"{each:.12g}" for each in cells]
    return _one_spelling(cells.astype(str).fillna("").tolist())


def notes_if_used(frame: pd.DataFrame, by: str) -> Iterator[Note]:
    """Repeat a list's notes, but do not call the column that it is grouped by unused."""
    kinds = {each.name: each for each in (noted.columns_not_used, noted.columns_of_numbers)}
    for note in Result.of(frame).notes:
        if note.kind not in kinds:
            yield note
        elif others := [name for name in note.figures["columns"] if name.lower() != by.lower()]:
            yield kinds[note.kind](note.figures["file"], others)


def events_in(frame: pd.DataFrame) -> Iterator[Event]:
    """Yield an event for each row, in the frame's order."""
    blank = [""] * len(frame)
    groupings = (_one_spelling(list(frame[name])) for name in GROUPINGS)
    rows = zip(
        frame["date"].dt.date,
        *groupings,
        frame["label"],
        frame.get("country", blank),
        banks_in(frame),
        frame.get("announced_at", blank),
        strict=True,
    )
    for row, (day, group, programme, kind, label, codes, bank, stamp) in enumerate(rows):
        countries = tuple(filter(None, codes.split(COUNTRY_SEPARATOR)))
        moment = moment_behind(stamp, day, countries, bank) if stamp else None
        # An event for countries other than its bank's has their date already.
        at_home = not countries or countries == (bank_country(bank),)
        assumed = assumed_moment(day, bank) if at_home and not stamp else None
        texts = group, programme, kind, label
        yield Event(day, *texts, countries, bank, moment or assumed, bool(assumed), row)


def banks_in(frame: pd.DataFrame) -> list[str]:
    """Return each event's bank. A column `bank` that holds numbers is the user's own."""
    column = frame.get("bank", [""] * len(frame))
    return [bank_named(cell) if isinstance(cell, str) else "" for cell in column]


def notes_on_moved(events: Sequence[Event], close: Close) -> list[Note]:
    """Say why these events are dated after the day that the list or their time gives."""
    notes = []
    timed = [(e.moment, e.date) for e in events if e.moment and e.has_time]
    if timed:
        stamps = [moment.isoformat(" ", "minutes") for moment, _ in timed]
        notes.append(noted.dated_by_the_close(str(close), stamps, [day for _, day in timed]))
    if days := [event.date for event in events if event.time_is_assumed]:
        notes.append(noted.closes_before_the_bank(str(close), days))
    return notes


def _once(
    events: Iterable[Event], identity: Callable[[Event], object]
) -> tuple[tuple[Event, ...], list[Note]]:
    """Drop repeats: under each heading, keep the first of the events with the same identity."""
    once: dict[tuple[str, object], Event] = {}
    notes: dict[Note, None] = {}
    for event in events:
        first = once.setdefault((event.group, identity(event)), event)
        if first is not event:
            kind = noted.listed_twice if first.moment == event.moment else noted.events_share_a_day
            notes[kind(event.date)] = None
    return tuple(once.values()), list(notes)


def _one_spelling(texts: list[str]) -> list[str]:
    """Let `QE` and `qe` be one group, under the commoner spelling."""
    ranked = sorted(set(texts), key=lambda text: (texts.count(text), text))
    spelling = {text.casefold(): text for text in ranked}
    return [spelling[text.casefold()] for text in texts]
