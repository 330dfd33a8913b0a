"""Which events have a change over a given span of days, and which of them have suspect quotes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from itertools import chain

import numpy as np

from qeevents.analyses.regress import notes
from qeevents.analyses.study.quote_faults import QuoteFaults, mostly_flat
from qeevents.base.arrays import Days, Flags, Integers, runs_of
from qeevents.base.notes import Note
from qeevents.channels.panel import Panel
from qeevents.estimation.method import Method, Window
from qeevents.estimation.timeline import (
    Timeline,
    data_begin,
    data_end,
    no_common_days,
    no_data_between,
)


@dataclass(frozen=True)
class Placement:
    """A change runs from the close of day `base` to that of day `end`, counted from day 0."""

    days: Days
    dates: Days
    base: int
    discontinuities: Mapping[int, Note] = field(default_factory=dict)

    @cached_property
    def _timeline(self) -> Timeline:
        return Timeline(self.days, self.dates, Method(), self.discontinuities)

    @cached_property
    def day_0(self) -> Integers:
        return np.array(list(map(self._timeline.day_0, self.dates.tolist())), dtype=np.int64)

    @property
    def has_change(self) -> Flags:
        return self._timeline.has_change

    @cached_property
    def _missing(self) -> Integers:
        """The days that have no change, which the first lacks too; and the day after the last."""
        return np.append(np.flatnonzero(~self.has_change), len(self.days))

    @cached_property
    def placed(self) -> Flags:
        return np.array(list(map(self._timeline.is_quoted, self.dates.tolist())), dtype=bool)

    def usable(self, end: int) -> Flags:
        """Flag the events with a change on every day of the span, and from it to day 0."""
        first, last = self._closes(end)
        stretches = np.searchsorted(self._missing, [first, last], side="right")
        return np.asarray(self.placed & (stretches[0] == stretches[1]))

    def between(self, first: Days, last: Days) -> tuple[Integers, Integers, Flags]:
        """Find pairs of dates among the days, and flag those with a change on every day between."""
        start, stop = np.searchsorted(self.days, first), np.searchsorted(self.days, last)
        stretches = np.searchsorted(self._missing, [start, stop], side="right")
        quoted = np.isin(first, self.days) & np.isin(last, self.days)
        return start, stop, quoted & (stretches[0] == stretches[1])

    def _closes(self, end: int) -> tuple[Integers, Integers]:
        return self.day_0 + min(self.base, end, 0), self.day_0 + max(self.base, end, 0)

    def obstacle(self, event: int, end: int) -> Note:
        """Say why an event is not usable."""
        days, at = self.days, self.day_0[event]
        if not len(days):
            return no_common_days()
        if self.placed[event]:
            first = self._closes(end)[0][event]
            at = self._missing[np.searchsorted(self._missing, first, side="right")]
        if at == 0:
            return data_begin(days[0])
        if at == len(days):
            return data_end(days[-1])
        return self.discontinuities.get(at) or no_data_between(days[at - 1], days[at])

    def notes_on_losses(self, ends: Sequence[int]) -> Iterator[Note]:
        """Yield one note for each reason why events are left out."""
        usable = np.array([self.usable(end) for end in ends])
        lost: dict[tuple[bool, str], tuple[Note, list[date]]] = {}
        for event in np.flatnonzero(~usable.all(axis=0)).tolist():
            reason = self.obstacle(event, ends[int(usable[:, event].argmin())])
            key = bool(usable[:, event].any()), reason.kind
            lost.setdefault(key, (reason, []))[1].append(self.dates[event].item())
        for (partly, _), (reason, days) in lost.items():
            yield (notes.events_lost_at_horizons if partly else notes.events_left_out)(days, reason)


def missing_changes(panel: Panel, stale_run: int | None) -> dict[int, Note]:
    """Return the days with no change though both quotes are there, and why.

    With `stale_run`, those include every change to or from a run of that many equal quotes.
    """
    missing: dict[int, Note] = {}
    for name, levels in panel.inputs.items() if stale_run else ():
        reason = notes.in_a_stale_run(name, stale_run or 0)
        for first, last in runs_of(np.diff(levels) == 0).tolist():
            if last - first + 1 >= (stale_run or 0):
                missing |= dict.fromkeys(range(max(first, 1), min(last + 2, len(levels))), reason)
    return missing | panel.discontinuities


class _WindowsOnly(Timeline):
    """A timeline with no estimation days. Raw changes need none, so faults there do not matter."""

    def rows(self, day_0: int) -> Integers:
        return self.window(day_0)


class _FaultsInWindows(QuoteFaults):
    def days_behind(self, day_0: int) -> Days:
        window = self.timeline.window(day_0)
        return self.panel.days[window[0] - 1 : window[-1] + 1]


def fault_notes(panel: Panel, placement: Placement, ends: Sequence[int]) -> Iterator[Note]:
    """One note for each series and kind of fault, over the shortest change and the longest."""
    found: dict[tuple[object, ...], tuple[Note, dict[date, None]]] = {}
    base = placement.base
    shortest = min(ends, key=lambda end: abs(end - base))
    for end in dict.fromkeys([shortest, ends[0], ends[-1]]):
        window = Window(min(base, end) + 1, max(base, end))
        method = Method(window, gap=max(1, 1 - window.first))
        faults = _FaultsInWindows(panel, _WindowsOnly(panel.days, placement.dates, method))
        for event in np.flatnonzero(placement.usable(end)):
            for fault in chain(*faults.notes(int(placement.day_0[event])).values()):
                if fault.kind != mostly_flat.name:
                    days = found.setdefault((fault.kind, *fault.series), (fault, {}))[1]
                    days[placement.dates[event].item()] = None
    for fault, days in found.values():
        yield notes.fault_in_regression(sorted(days), fault)
