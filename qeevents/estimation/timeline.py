"""Trading days with the events placed on them: which can be day 0, and their estimation rows."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from typing import TypeVar

import numpy as np

from qeevents.base.arrays import Days, Flags, Floats, Integers
from qeevents.base.notes import SERIOUS, Note, kind
from qeevents.estimation.method import Method
from qeevents.quotes.calendar import LONGEST_CHANGE_DAYS
from qeevents.quotes.quality import breaks
from qeevents.quotes.units import NOISE_BP

_LATEST_DAY_0 = 4
"""Day 0 may come this many calendar days after an event's date, as it does over Easter."""


Daily = TypeVar("Daily", Floats, Flags, Integers)


def shifted(values: Daily, by: int) -> Daily:
    """Return values[..., t + by] at each t, and 0 beyond the ends."""
    moved = np.zeros(values.shape, values.dtype)
    length = values.shape[-1]
    if abs(by) < length:
        moved[..., max(-by, 0) : length - max(by, 0)] = values[
            ..., max(by, 0) : length + min(by, 0)
        ]
    return moved


def any_of(flags: Flags, offsets: Iterable[int]) -> Flags:
    """Return, for each day, whether any day at one of these offsets from it is flagged."""
    return np.asarray(np.any([shifted(flags, offset) for offset in offsets], axis=0))


@dataclass(frozen=True)
class Timeline:
    """Every array here has one entry for each trading day."""

    days: Days
    event_dates: Days
    method: Method
    discontinuities: Mapping[int, Note] = field(default_factory=dict)
    """The days whose change is missing though both quotes are there, and why."""

    def under(self, method: Method) -> "Timeline":
        """Return the same days and events under another method."""
        other = replace(self, method=method)
        for name in ("starts", "stretch", "announced", "has_change"):  # no method changes these
            vars(other)[name] = getattr(self, name)
        return other

    def day_0(self, event_date: date) -> int:
        """Return the position of the first trading day on or after a date."""
        return int(np.searchsorted(self.days, np.datetime64(event_date)))

    def is_quoted(self, event_date: date) -> bool:
        """Say whether a trading day follows a date soon enough to be its day 0."""
        at = self.day_0(event_date)
        return at < len(self.days) and (self.days[at].item() - event_date).days <= _LATEST_DAY_0

    def are_quoted(self, event_dates: Days) -> Flags:
        """Say the same of many dates at once."""
        following = np.append(self.days, np.datetime64("9999-12-31"))
        wait = following[np.searchsorted(self.days, event_dates)] - event_dates
        return np.asarray(wait.astype(int) <= _LATEST_DAY_0)

    @cached_property
    def starts(self) -> Integers:
        """The first day of each unbroken stretch of days."""
        return np.concatenate([[0], breaks(self.days)])

    @cached_property
    def stretch(self) -> tuple[Integers, Integers]:
        """For each day, the first and last day of the unbroken run of days that it lies in."""
        lengths = np.diff(self.starts, append=len(self.days))
        return np.repeat(self.starts, lengths), np.repeat(self.starts + lengths - 1, lengths)

    @cached_property
    def announced(self) -> Flags:
        """QA(t): true on day 0 of any listed event."""
        positions = np.searchsorted(self.days, self.event_dates)
        flags = np.zeros(len(self.days), dtype=bool)
        flags[positions[positions < len(self.days)]] = True
        return flags

    @cached_property
    def in_event_window(self) -> Flags:
        """Day 0 and the window of any listed event, except one that fell in a break."""
        placed = self.announced.copy()
        placed[self.starts[: len(placed)]] = False
        offsets = {0, *self.method.window.offsets}
        return any_of(placed, [-offset for offset in offsets])

    @property
    def lags(self) -> int:
        return int("lag" in self.method.regressors)

    @cached_property
    def has_change(self) -> Flags:
        has_change = np.arange(len(self.days)) > self.stretch[0]
        has_change[list(self.discontinuities)] = False
        return has_change

    @cached_property
    def usable(self) -> Flags:
        """Days that can be a row of a regression: the change exists, and so does its lag."""
        usable = self.has_change & shifted(self.has_change, -self.lags)
        return usable & ~self.in_event_window if self.method.exclude_events else usable

    @cached_property
    def rows_until(self) -> Integers:
        """The number of estimation rows that end on each day."""
        before = np.concatenate([[0], np.cumsum(self.usable)])
        stop = np.arange(1, len(self.days) + 1)
        start = np.maximum(stop - self.method.estimation_days, self.stretch[0])
        return np.asarray(before[stop] - before[start])

    @cached_property
    def row_counts(self) -> Integers:
        """The number of estimation rows that each day would have as day 0."""
        unbroken = np.arange(len(self.days)) - self.method.gap >= self.stretch[0]
        return np.asarray(shifted(self.rows_until, -self.method.gap) * unbroken)

    @cached_property
    def estimable(self) -> Flags:
        """Days with a whole window and enough estimation rows.

        The window's first lag then exists.
        """
        last_day = np.arange(len(self.days)) + self.method.window.last
        whole = (last_day <= self.stretch[1]) & ~any_of(
            ~self.has_change, self.method.window.offsets
        )
        return whole & (self.row_counts >= self.method.fewest_rows)

    def rows(self, day_0: int) -> Integers:
        """Return the estimation rows of a day 0."""
        stop = day_0 - self.method.gap + 1
        span = np.arange(max(stop - self.method.estimation_days, self.stretch[0][day_0]), stop)
        return span.compress(self.usable[span])

    def window(self, day_0: int) -> Integers:
        return np.arange(day_0 + self.method.window.first, day_0 + self.method.window.last + 1)

    def changes(self, levels: Floats) -> Floats:
        """Daily changes along the last axis. A missing one is 0, and is never `usable`."""
        change = np.diff(levels, prepend=levels[..., :1])
        change[..., ~self.has_change] = 0
        # A channel is a difference of series, so one that stands still moves by rounding error.
        change[np.abs(change) < NOISE_BP] = 0
        return change

    def obstacle(self, event_date: date) -> Note | None:
        """Say why an event cannot be estimated, if it cannot."""
        at = self.day_0(event_date)
        if not len(self.days):
            return no_common_days()
        if at == len(self.days):
            return data_end(self.days[-1])
        if at == 0:
            return data_begin(self.days[0])
        if not self.is_quoted(event_date):
            return no_data_between(self.days[at - 1], self.days[at])
        last = self.stretch[1][at]
        if at + self.method.window.last > last:
            return window_cut_short(self.days[last], resumes=last < len(self.days) - 1)
        for day in self.discontinuities.keys() & set(self.window(at).tolist()):
            return self.discontinuities[day]
        if not self.estimable[at]:
            counts = self.row_counts[at], self.method.estimation_days, self.method.fewest_rows
            return too_few_rows(*counts, self._cause_of_few_rows(at))
        return None

    def _cause_of_few_rows(self, at: int) -> Note:
        first = self.stretch[0][at]
        if at - first > self.method.gap + self.method.estimation_days:
            return rows_taken_by_events()
        if first:
            return data_resume(self.days[first], LONGEST_CHANGE_DAYS)
        return data_begin(self.days[0])

    def place(self, event_dates: Days) -> tuple[Integers, Flags]:
        """Return each date's day 0, and whether it can be estimated. `obstacle` says why not."""
        zeros = np.searchsorted(self.days, event_dates)
        if not len(self.days):
            return zeros, np.zeros(len(zeros), dtype=bool)
        at = zeros.clip(max=len(self.days) - 1)
        return zeros, (zeros > 0) & self.are_quoted(event_dates) & self.estimable[at]

    def count_estimable(self) -> int:
        return int(self.place(self.event_dates)[1].sum())


@kind(SERIOUS)
def no_common_days() -> str:
    return "the series have no trading day in common"


@kind(SERIOUS)
def data_end(day: date) -> str:
    return f"the data end on {day}"


@kind(SERIOUS)
def data_begin(day: date) -> str:
    return f"the data begin on {day}"


@kind(SERIOUS)
def data_resume(day: date, longest_change: int) -> str:
    return f"the data resume after a break of over {longest_change} days on {day}"


@kind(SERIOUS)
def no_data_between(before: date, after: date) -> str:
    return f"there are no data between {before} and {after}"


@kind(SERIOUS)
def window_cut_short(day: date, resumes: bool) -> str:
    return f"the data {'break off after' if resumes else 'end on'} {day}, before the window does"


@kind(SERIOUS)
def rows_taken_by_events() -> str:
    return "other events' windows take the rest"


@kind(SERIOUS)
def too_few_rows(rows: int, wanted: int, needed: int, cause: Note) -> str:
    return f"only {rows} of {wanted} estimation rows exist and {needed} are needed, as {cause}"
