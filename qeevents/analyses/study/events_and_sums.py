"""The subjects that get rows in a result: each event, and the sum of each group."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pandas as pd

from qeevents.analyses.study.fitting import FittedYield
from qeevents.analyses.study.notes import (
    dated_as_in_the_thesis,
    day_0_is_later,
    no_event_in_sum,
    not_estimated,
    sum_counts_once,
    sum_counts_twice,
    sum_incomplete,
)
from qeevents.analyses.study.quote_faults import quotes_in_doubt, sum_in_doubt
from qeevents.base.arrays import Integers
from qeevents.base.caller import option
from qeevents.base.errors import DataError
from qeevents.base.notes import Note
from qeevents.base.results import worded
from qeevents.events.catalogue import MISDATED
from qeevents.events.event import Event


@dataclass(frozen=True)
class EventOrSum:
    """One event, or the sum of a group.

    `days` holds its distinct days 0 in order, and is empty if it cannot be estimated. `notes`
    holds, for each channel, the notes that do not depend on the estimates.
    """

    keys: dict[str, object]
    days: tuple[int, ...]
    notes: Mapping[str, Sequence[Note]]
    event: Event | None = None

    def among(self, zeros: Integers) -> Integers:
        """Return the positions of its days in the array that `days_0` returns."""
        return np.searchsorted(zeros, self.days)


def events_and_sums(fitted: FittedYield) -> Iterator[EventOrSum]:
    for group, members in fitted.events.groups.items():
        held = list(_events(members, fitted))
        yield from held
        if group:
            yield _sum(group, held, fitted)


def days_0(held: Iterable[EventOrSum]) -> Integers:
    """Return the distinct days 0 of some events and sums, in order."""
    return np.array(sorted({day for each in held for day in each.days}), dtype=np.int64)


def _events(events: Sequence[Event], fitted: FittedYield) -> Iterator[EventOrSum]:
    timeline, panel = fitted.timeline, fitted.panel
    dates = np.array([event.date for event in events], dtype="datetime64[D]")
    zeros, estimable = timeline.place(dates)
    suspect, on_its_date = np.zeros((2, len(events)), dtype=bool)
    suspect[estimable] = fitted.quote_faults.suspect(zeros[estimable])
    on_its_date[estimable] = timeline.days[zeros[estimable]] == dates[estimable]
    clean: Mapping[str, Sequence[Note]] = dict.fromkeys(panel.shown, ())
    outside: dict[int, Note] = {}  # all events before the data share a reason, as do those after
    flags = (each.tolist() for each in (zeros, estimable, suspect, on_its_date))
    for event, day_0, has_estimate, may_be_faulty, same_day in zip(events, *flags, strict=True):
        own = {"group": event.group, "date": event.date, "label": event.label}
        if not has_estimate:
            reason = outside.get(day_0) or not_estimated(_obstacle(fitted, event))
            if day_0 in (0, len(timeline.days)):
                outside[day_0] = reason
            yield EventOrSum(panel.keys(day_0) | own, (), dict.fromkeys(clean, (reason,)), event)
            continue
        notes = fitted.quote_faults.notes(day_0) if may_be_faulty else clean
        on_date = [] if same_day else [day_0_is_later(event.date, timeline.days[day_0].item())]
        if true_date := MISDATED.get((event.date, event.label)):
            on_date.append(dated_as_in_the_thesis(true_date))
        if on_date:
            notes = {channel: [*on_date, *faults] for channel, faults in notes.items()}
        yield EventOrSum(fitted.keys(day_0) | own, (day_0,), notes, event)


def _obstacle(fitted: FittedYield, event: Event) -> Note:
    obstacle = fitted.timeline.obstacle(event.date)
    assert obstacle, "`Timeline.place` and `Timeline.obstacle` disagree"
    return obstacle


def _sum(group: str, members: Sequence[EventOrSum], fitted: FittedYield) -> EventOrSum:
    own, channels = {"group": group, "date": None, "label": f"{group} sum"}, fitted.panel.shown
    days = sorted({day for member in members for day in member.days})
    if not days:
        reason = dict.fromkeys(channels, (no_event_in_sum(),))
        return EventOrSum({**fitted.panel.keys(), **own}, (), reason)
    shared = []
    if lacking := [each.event.date for each in members if each.event and not each.days]:
        shared.append(sum_incomplete(lacking))
    if len(days) < len(members) - len(lacking):
        shared.append(sum_counts_once())
    if any(later - day < len(fitted.timeline.method.window) for day, later in pairwise(days)):
        shared.append(sum_counts_twice())
    notes = {channel: [*shared, *_doubts(members, channel)] for channel in channels}
    return EventOrSum({**fitted.keys(days[0]), **own}, tuple(days), notes)


def _doubts(members: Sequence[EventOrSum], channel: str) -> Iterator[Note]:
    doubtful = [
        each.event.date for each in members if each.event and quotes_in_doubt(each.notes[channel])
    ]
    if doubtful:
        yield sum_in_doubt(doubtful)


def require_estimates(table: pd.DataFrame) -> None:
    """Stop if no event in the table could be estimated, and give the first one's reason.

    Commands call this after they print, since the table gives the reason for every event.
    """
    if table["car_bp"].isna().all():
        rows = worded(table.head(1)).to_dict("records")
        reason = "".join(f"; {row['date']:%Y-%m-%d} was {row['notes']}" for row in rows)
        raise DataError(
            f"No event could be estimated{reason}. "
            f"Load quotes that cover the events, or choose others with {option('events')}."
        )
