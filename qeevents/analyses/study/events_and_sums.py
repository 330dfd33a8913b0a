"""What gets a row in a table of results: each event, and the sum of each group."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from qeevents.analyses.study.fitting import FittedYield
from qeevents.analyses.study.notes import (
    day_0_is_later,
    sum_counts_once,
    sum_counts_twice,
    sum_incomplete,
)
from qeevents.base.arrays import Integers
from qeevents.base.notes import Note
from qeevents.base.notes.quote_faults import quotes_in_doubt, sum_in_doubt
from qeevents.estimation.notes import no_event_in_sum, not_estimated
from qeevents.events.event import Event


@dataclass(frozen=True)
class EventOrSum:
    """`days` holds its distinct days 0, in order; none if it cannot be estimated.

    `notes` has, for each channel, what holds of it however it is then estimated.
    """

    keys: dict[str, object]
    days: tuple[int, ...]
    notes: Mapping[str, Sequence[Note]]
    event: Event | None = None

    def among(self, zeros: Integers) -> Integers:
        """Return where its days stand among `days_0`."""
        return np.searchsorted(zeros, self.days)


def events_and_sums(fitted: FittedYield) -> Iterator[EventOrSum]:
    for group, members in fitted.events.groups.items():
        held = [_event(event, fitted) for event in members]
        yield from held
        if group:
            yield _sum(group, held, fitted)


def days_0(held: Iterable[EventOrSum]) -> Integers:
    """Return the distinct days 0 of some events and sums, in order."""
    return np.array(sorted({day for each in held for day in each.days}), dtype=np.int64)


def _event(event: Event, fitted: FittedYield) -> EventOrSum:
    timeline, panel = fitted.timeline, fitted.panel
    own = {"group": event.group, "date": event.date, "label": event.label}
    day_0 = timeline.day_0(event.date)
    if obstacle := timeline.obstacle(event.date):
        reason = dict.fromkeys(panel.shown, (not_estimated(obstacle),))
        return EventOrSum({**panel.keys(day_0), **own}, (), reason, event)
    day = timeline.days[day_0].item()
    late = [day_0_is_later(event.date, day)] * (day != event.date)
    notes = {channel: late + faults for channel, faults in fitted.quote_faults.notes(day_0).items()}
    return EventOrSum({**fitted.keys(day_0), **own}, (day_0,), notes, event)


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
