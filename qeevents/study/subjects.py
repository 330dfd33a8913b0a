"""What gets a row in a table of results: each event, and the sum of each group."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from qeevents.errors import listing
from qeevents.study.events import Event, Events
from qeevents.study.study import Fitted


@dataclass(frozen=True)
class Subject:
    """`days` holds its distinct days 0, in order; none if it cannot be estimated."""

    keys: dict[str, object]
    days: tuple[int, ...]
    notes: tuple[str, ...] = ()
    event: Event | None = None


def subjects(events: Events, fitted: Fitted) -> Iterator[Subject]:
    for group, members in events.groups.items():
        for event in members:
            yield _event(event, fitted)
        if group:
            yield _sum(group, members, fitted)


def _event(event: Event, fitted: Fitted) -> Subject:
    timeline = fitted.timeline
    own = {"group": event.group, "date": event.date, "label": event.label}
    day_0 = timeline.day_0(event.date)
    if obstacle := timeline.obstacle(event.date):
        return Subject(
            {**fitted.panel.keys(day_0), **own}, (), (f"not estimated: {obstacle}",), event
        )
    day = timeline.days[day_0].item()
    late = (f"this {event.date:%A} is not a trading day, so day 0 is {day}",) * (day != event.date)
    return Subject({**fitted.keys(day_0), **own}, (day_0,), late, event)


def _sum(group: str, members: Sequence[Event], fitted: Fitted) -> Subject:
    own = {"group": group, "date": None, "label": f"{group} sum"}
    placed = [fitted.day_0(event) for event in members]
    days = sorted({day_0 for day_0 in placed if day_0 is not None})
    if not days:
        return Subject({**fitted.panel.keys(), **own}, (), ("none of its events was estimated",))
    notes = []
    if lacking := [event.date for event, at in zip(members, placed, strict=True) if at is None]:
        notes.append(f"the sum lacks {listing(lacking)}")
    if len(days) < len(members) - len(lacking):
        notes.append("events with the same day 0 count once")
    if any(later - day < len(fitted.timeline.method.window) for day, later in pairwise(days)):
        notes.append("two of its windows share a day, which is counted twice")
    return Subject({**fitted.keys(days[0]), **own}, tuple(days), tuple(notes))
