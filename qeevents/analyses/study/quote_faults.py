"""Faults in the quotes around an event, and the notes that report them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from itertools import chain

import numpy as np

from qeevents.base.arrays import ONE_DAY, Days, Flags, Integers
from qeevents.base.notes import CAUTION, SERIOUS, Note, kind
from qeevents.base.text import listing
from qeevents.channels.cds import roll_adjustments, roll_warnings
from qeevents.channels.panel import Panel
from qeevents.channels.selection import unit_of
from qeevents.estimation.placebo import ordinary_days, placebo_days
from qeevents.estimation.timeline import Timeline
from qeevents.quotes.calendar import calendar_for
from qeevents.quotes.names import SeriesName
from qeevents.quotes.quality import STALE_CHANGES, Outlier, flat_runs, outliers, suspicious_pairs
from qeevents.quotes.series import History
from qeevents.quotes.suspect_notes import cause_words, suspect_quotes_used
from qeevents.quotes.suspects import Suspect, suspects_in
from qeevents.quotes.timing.faults import timing, timing_of

_MOSTLY = 0.5
_FROZEN_CHANGES = 4
_SIGMA_REMEMBERS = 400
"""After so many trading days, even a quote of -999% no longer moves the robust test's sigma."""


def pair_doubts(panel: Panel) -> list[Note]:
    histories = {name: History(panel.days, levels) for name, levels in panel.inputs.items()}
    return [
        suspicious_pair(pair.first, pair.second, pair.doubt) for pair in suspicious_pairs(histories)
    ]


def panel_suspects(panel: Panel) -> dict[SeriesName, list[Suspect]]:
    """Return the suspect quotes of each input that has some on the panel's days."""
    found = {
        name: [
            each
            for stored in _stored_as(panel, name)
            for each in suspects_in(panel.quotes, stored)
            if np.isin(
                each.days, panel.days[: None if stored == name else panel.carried_back]
            ).any()
        ]
        for name in panel.inputs
    }
    return {name: held for name, held in found.items() if held}


def _stored_as(panel: Panel, name: SeriesName) -> list[SeriesName]:
    """List the stored series behind an input: EONIA too, where it extends €STR."""
    rate = panel.plan.risk_free
    extended = rate and name == rate.name and panel.carried_back
    return [name, rate.earlier] if rate and rate.earlier and extended else [name]


def _count_between(flags: Flags, first: Integers, last: Integers) -> Integers:
    """Count the flagged days from each of `first` to each of `last`, both included."""
    before = np.concatenate([[0], np.cumsum(flags)])
    return np.asarray(before[last + 1] - before[first])


@dataclass(frozen=True)
class QuoteFaults:
    """Looks at one panel's quotes around each event."""

    panel: Panel
    timeline: Timeline

    def notes(self, day_0: int) -> dict[str, list[Note]]:
        """Return the notes for each channel.

        The yield's forecast uses every series, so it gets all their faults. Misaligned dates matter
        only in its own series.
        """
        window, rows = self.timeline.window(day_0), self.timeline.rows(day_0)
        faults = {name: list(self._faults(name, window, rows)) for name in self.panel.inputs}
        for name, used in self.suspects_behind(day_0).items():
            worst = min(used, key=lambda each: np.abs(each.days - self.panel.days[day_0]).min())
            note = suspect_quotes_used(worst.series, worst.first, worst.last, cause_words(worst))
            faults[name].insert(0, note)
        own = {
            name: [*self._timing(name, window), *self._contract_rolls(name, window)]
            for name in self.panel.inputs
        }
        shared = [*self._missing_days(window), *self._pair_doubts]
        market = [self.panel.plan.market] if self.panel.plan.market else []
        found = {}
        for channel in self.panel.shown:
            names = dict.fromkeys([*self.panel.uses[channel], *market])
            found[channel] = [
                *shared,
                *(
                    note
                    for name in (faults if channel == self.panel.whole else names)
                    for note in faults[name]
                ),
                *(note for name in names for note in own[name]),
            ]
        return found

    def suspect(self, zeros: Integers) -> Flags:
        """Flag the days 0 that may have a note. This quick screen spares most events `notes`."""
        panel, method = self.panel, self.timeline.method
        from_bundesbank = any("Bundesbank" in each for each in panel.providers.values())
        if self._pair_doubts or self._suspects or (from_bundesbank and len(method.window) == 1):
            return np.ones(len(zeros), dtype=bool)
        days, first, last = panel.days, zeros + method.window.first, zeros + method.window.last
        start = np.maximum(zeros - method.gap - method.estimation_days, 0)
        near_window = np.zeros(len(days), dtype=bool)
        suspect = np.zeros(len(zeros), dtype=bool)
        for name, levels in panel.inputs.items():
            for begin, end in self._flat_runs[name].tolist():
                near_window[begin : end + 1] = True
            for label in _stored_as(panel, name):
                for fault in timing_of(panel.quotes).faults(label):
                    span = np.searchsorted(
                        days, np.array([fault.first, fault.last], "datetime64[D]")
                    )
                    near_window[span[0] : span[1] + 1] = True
            near_window[list(self._roll_notes[name])] = True
            spikes = np.isin(np.arange(len(days)), [each.position for each in self._spikes[name]])
            flat = _count_between(np.diff(levels, prepend=np.nan) == 0, start, zeros)
            suspect |= _count_between(spikes, start, last) > 0
            suspect |= flat > _MOSTLY * self.timeline.row_counts[zeros]
        if len(days):
            open_days = np.busday_count(
                days[:-1], days[1:], busdaycal=calendar_for(panel.country, days[0])
            )
            near_window[1:] |= open_days > 1
        return suspect | (_count_between(near_window, first - 1, last) > 0)

    def suspects_behind(self, day_0: int) -> dict[SeriesName, list[Suspect]]:
        """Return each input's suspect quotes among all the days that an event's figures use."""
        if not self._suspects:
            return {}
        behind = self.days_behind(day_0)
        found = {
            name: [each for each in held if np.isin(each.days, behind).any()]
            for name, held in self._suspects.items()
        }
        return {name: held for name, held in found.items() if held}

    def days_behind(self, day_0: int) -> Days:
        """Return the days of the window, the estimation, the volatility and the placebos."""
        method, days = self.timeline.method, self.panel.days
        used = np.append(placebo_days(days, self._ordinary_days, day_0), day_0)
        first = min(used.min() - method.gap - method.estimation_days, day_0 - _SIGMA_REMEMBERS)
        return days[max(first, 0) : used.max() + method.window.last + 1]

    @cached_property
    def _suspects(self) -> dict[SeriesName, list[Suspect]]:
        return panel_suspects(self.panel)

    @cached_property
    def _ordinary_days(self) -> Integers:
        return ordinary_days(self.timeline)

    def every_note(self, day_0: int) -> list[Note]:
        """Return each note on any channel, once."""
        by_channel = self.notes(day_0)
        return list(dict.fromkeys(chain(by_channel[self.panel.whole], *by_channel.values())))

    @cached_property
    def _pair_doubts(self) -> list[Note]:
        return pair_doubts(self.panel)

    @cached_property
    def _flat_runs(self) -> dict[SeriesName, Integers]:
        return {name: flat_runs(at, _FROZEN_CHANGES) for name, at in self.panel.inputs.items()}

    @cached_property
    def _spikes(self) -> dict[SeriesName, list[Outlier]]:
        # A lasting jump at an event is the very thing being measured, so only spikes count.
        days, rolls = self.panel.days, self.panel.rolls_of
        return {
            name: [outlier for outlier in outliers(days, levels, rolls(name)) if outlier.reverses]
            for name, levels in self.panel.inputs.items()
        }

    def _missing_days(self, window: Integers) -> Iterator[Note]:
        days = self.panel.days[window[0] - 1 : window[-1] + 1]
        calendar = calendar_for(self.panel.country, days[0])
        if np.busday_count(days[0], days[-1], busdaycal=calendar) >= len(days):
            span = np.arange(days[0], days[-1])
            missing = np.setdiff1d(span[np.is_busday(span, busdaycal=calendar)], days)
            yield quote_missing(missing.tolist())

    def _faults(self, name: SeriesName, window: Integers, rows: Integers) -> Iterator[Note]:
        days, levels, label = self.panel.days, self.panel.inputs[name], self._label(name, window)
        runs = self._flat_runs[name]
        for first, last in runs[(runs[:, 0] < window[-1]) & (runs[:, 1] >= window[0] - 1)]:
            if first < window[0] and last >= window[-1] and last - first >= len(window) + 2:
                yield frozen(label, days[first], days[last])
            elif last - first >= STALE_CHANGES:
                yield stale(label, days[first], days[last])
        unchanged = int(np.count_nonzero(levels[rows] == levels[rows - 1]))
        if unchanged > _MOSTLY * len(rows):
            yield mostly_flat(label, unchanged, len(rows))
        for outlier in self._spikes[name]:
            if rows[0] - 1 <= outlier.position <= window[-1]:
                unit = unit_of(name.kind, short=True)
                yield spike(label, days[outlier.position], outlier.change_bp, unit)
        if len(window) == 1 and "Bundesbank" in self.panel.providers[name]:
            yield fixed_before_the_news(label)

    def _timing(self, name: SeriesName, window: Integers) -> list[Note]:
        faults = timing_of(self.panel.quotes).faults(self._label(name, window))
        if not faults:
            return []
        first, last = self.panel.days[window[0] - 1] + ONE_DAY, self.panel.days[window[-1]]
        return [fault.note for fault in faults if fault.touches(first.item(), last.item())]

    @cached_property
    def _roll_notes(self) -> dict[SeriesName, dict[int, Note]]:
        panel = self.panel
        find = {"warn": roll_warnings, "adjust": roll_adjustments}.get(panel.plan.cds_rolls)
        return {name: find(panel.quotes, name, panel.days) if find else {} for name in panel.inputs}

    def rolls_among(self, channel: str, days: Integers) -> list[Note]:
        """Return the notes on the rolls of a channel's CDS, on days beyond an event's window."""
        names = self.panel.uses[channel]
        return [note for name in names for note in self._contract_rolls(name, days)]

    def _contract_rolls(self, name: SeriesName, window: Integers) -> list[Note]:
        return [note for day, note in self._roll_notes[name].items() if day in window]

    def _label(self, name: SeriesName, window: Integers) -> SeriesName:
        rate = self.panel.plan.risk_free
        if rate and rate.earlier and name == rate.name and window[0] < self.panel.carried_back:
            return rate.earlier
        return name


@kind(SERIOUS)
def frozen(series: object, first: date, last: date) -> str:
    return f"{series} is frozen at the event: it does not move from {first} to {last}"


@kind(SERIOUS)
def stale(series: object, first: date, last: date) -> str:
    return f"{series} is stale from {first} to {last}, which reaches the window"


@kind(SERIOUS)
def mostly_flat(series: object, unchanged: int, rows: int) -> str:
    return f"{series} is mostly flat in estimation, on {unchanged} of {rows} days"


@kind(SERIOUS)
def spike(series: object, day: date, change_bp: float, unit: str = "bp") -> str:
    size = f"{change_bp:+.0f} {unit}"
    return f"{series} jumps {size} on {day} and reverses the next day: check that quote"


@kind(SERIOUS)
def suspicious_pair(series: object, other_series: object, doubt: Note) -> str:
    return f"{series} and {other_series}: {doubt}"


@kind(SERIOUS)
def sum_in_doubt(days: Sequence[date]) -> str:
    return f"it includes {listing(days)}, where the quotes are in doubt"


_DOUBTS = {
    each.name for each in (frozen, stale, mostly_flat, spike, suspicious_pair, timing, sum_in_doubt)
} | {suspect_quotes_used.name}


def quotes_in_doubt(notes: Iterable[Note]) -> bool:
    """Say whether any note doubts the quotes themselves."""
    return any(note.kind in _DOUBTS for note in notes)


@kind(CAUTION)
def quote_missing(days: Sequence[date]) -> str:
    return f"the window spans {', '.join(map(str, days))}, for which a quote is missing"


@kind(CAUTION)
def fixed_before_the_news(series: object) -> str:
    return f"the Bundesbank takes {series} before the day's news, so use the window 0:1"
