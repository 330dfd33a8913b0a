"""Which events have a raw change over a span of days, and what is doubtful in its quotes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from qeevents.analyses.study.quote_faults import QuoteFaults, mostly_flat
from qeevents.base.arrays import Days, Flags, Floats, Integers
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
from qeevents.quotes.units import NOISE_BP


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
        return np.searchsorted(self.days, self.dates)

    @property
    def has_change(self) -> Flags:
        return self._timeline.has_change

    @cached_property
    def _missing(self) -> Integers:
        """The days that have no change, which the first lacks too; and the day after the last."""
        return np.append(np.flatnonzero(~self.has_change), len(self.days))

    @cached_property
    def placed(self) -> Flags:
        return self._timeline.are_quoted(self.dates)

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


class _WindowsOnly(Timeline):
    """A timeline with no estimation days. Raw changes need none, so faults there do not matter."""

    def rows(self, day_0: int) -> Integers:
        return self.window(day_0)


class _FaultsInWindows(QuoteFaults):
    def days_behind(self, day_0: int) -> Days:
        window = self.timeline.window(day_0)
        return self.panel.days[window[0] - 1 : window[-1] + 1]


def faults_in_change(
    panel: Panel, placement: Placement, end: int
) -> Callable[[int], dict[str, list[Note]]]:
    """Return a function that gives each channel's notes on the change around a day 0."""
    window = Window(min(placement.base, end) + 1, max(placement.base, end))
    method = Method(window, gap=max(1, 1 - window.first))
    faults = _FaultsInWindows(panel, _WindowsOnly(panel.days, placement.dates, method))

    def at(day_0: int) -> dict[str, list[Note]]:
        found = faults.notes(day_0).items()
        # That note is on the estimation days, and a raw change has none.
        return {name: [n for n in held if n.kind != mostly_flat.name] for name, held in found}

    return at


def change_in(panel: Panel, channel: str, start: Integers, stop: Integers) -> Floats:
    """Return a channel's changes between the closes of pairs of days."""
    adjusted = panel.for_changes
    levels = adjusted.channels.get(channel, adjusted.bond_yield)
    change = levels[stop] - levels[start]
    change[np.abs(change) < NOISE_BP] = 0
    return change
