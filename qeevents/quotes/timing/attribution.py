"""Decide which of two misaligned series is misdated, and find single moves that show a day late."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date
from functools import cache

import numpy as np

from qeevents.base.arrays import Days, Floats, Integers
from qeevents.quotes.calendar import calendar_for
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import History, Quotes
from qeevents.quotes.timing.comparisons import Comparisons, currency_area
from qeevents.quotes.timing.leads import LARGE, Lead, Pair, leads, weekday


@dataclass(frozen=True)
class Misalignment:
    """A series leads or lags `other`.

    It is `proven` if the evidence shows that `other` is right.
    """

    other: SeriesName
    lead: Lead
    proven: bool


class FaultAttribution:
    def __init__(self, quotes: Quotes, comparisons: Comparisons) -> None:
        self._quotes, self._pairs = quotes, comparisons.pairs
        self._direct = cache(self._found_directly)

    def misalignments(self, name: SeriesName) -> Iterator[Misalignment]:
        """Yield the leads and lags of a series that are not the other series' fault.

        If one pair cannot decide, what is proven of either series against a third decides.
        """
        for found in self._direct(name):
            lead, late = found.lead, found.lead.lag > 0
            if found.proven:
                yield found
            elif not self._is_misdated(found.other, lead, not late):
                yield replace(found, proven=self._is_misdated(name, lead, late))

    def _found_directly(self, name: SeriesName) -> list[Misalignment]:
        misalignments = []
        for other, pair in self._pairs(name).items():
            for lead in leads(pair):
                if lead.span.only_at(lead.lag) or _share_a_close(name, other):
                    culprit = self._faulty_series(name, other, lead)
                    if culprit != other:
                        misalignments.append(Misalignment(other, lead, culprit == name))
        return misalignments

    def _faulty_series(self, name: SeriesName, other: SeriesName, lead: Lead) -> SeriesName | None:
        span = lead.span
        trailing, leading = (name, other) if lead.lag > 0 else (other, name)
        if span.correlations[0] >= lead.correlation:
            return trailing  # it is taken earlier in the day, and so misses news
        dates = weekday(span.start), weekday(span.stop - 1)
        displaced = [
            each
            for each in (trailing, leading)
            if moves_on_holidays(each.issuer, self._quotes[each], dates, late=each == trailing)
        ]
        if len(displaced) == 1:
            return displaced[0]
        alone = [
            each
            for each, against in ((trailing, leading), (leading, trailing))
            if not self._is_backed(each, against, lead)
        ]
        if not lead.whole_days and _share_a_close(name, other):
            return None if alone == [leading] else trailing
        return alone[0] if len(alone) == 1 else None

    def _is_backed(self, name: SeriesName, against: SeriesName, lead: Lead) -> bool:
        """Say whether a third series agrees with this one on dates.

        Series from the same source would share a fault. So if the two disputed series are from
        different files, the third must be from another file than this one. Otherwise the same holds
        for their kind, and then for their curve.
        """
        own, theirs = self._origin(name), self._origin(against)
        depth = next(at for at in range(1, len(own) + 1) if own[:at] != theirs[:at])
        return any(
            self._origin(third)[:depth] != own[:depth] for third in self._in_step(name, lead)
        )

    def _is_misdated(self, name: SeriesName, lead: Lead, late: bool) -> bool:
        """Say whether this series, or one of its file that agrees with it, is proven wrong."""
        file = self._quotes.files(name)
        same_file = [each for each in self._in_step(name, lead) if self._quotes.files(each) == file]
        return any(
            found.proven and (found.lead.lag > 0) == late and found.lead.covers(lead)
            for each in (name, *same_file)
            for found in self._direct(each)
        )

    def _in_step(self, name: SeriesName, lead: Lead) -> Iterator[SeriesName]:
        for third, pair in self._pairs(name).items():
            if pair.within(lead.span.start, lead.span.stop).in_step():
                yield third

    def _origin(self, name: SeriesName) -> tuple[object, ...]:
        return self._quotes.files(name), name.kind, (name.issuer, name.currency, name.clause), name


def _share_a_close(name: SeriesName, other: SeriesName) -> bool:
    """Say whether two series should close at the same hour. CDS often lag a little."""
    return "cds" not in (name.kind, other.kind) and currency_area(name) == currency_area(other)


_SURE_Z = 3.0


def moves_on_holidays(issuer: str, history: History, span: tuple[date, date], late: bool) -> bool:
    """Detect shifted dates from price moves on market holidays.

    A misdated series moves on the holiday, and stands still on the day after it or before it. This
    is a sign test, over the holidays in the span, of which of the two days moves more.
    """
    first, last = np.array(span, dtype="datetime64[D]")
    calendar = calendar_for(issuer, first)
    closed = calendar.holidays[(calendar.holidays > first) & (calendar.holidays < last)]
    step = 1 if late else -1
    # Of a run of holidays, only the day at the far end would have been a trading day.
    moving = closed[np.is_busday(np.busday_offset(closed, -step), busdaycal=calendar)]
    resting = np.busday_offset(moving, 0, "following" if late else "preceding", busdaycal=calendar)
    signs = np.sign(_size_of_move(history, moving) - _size_of_move(history, resting))
    return bool(signs.sum() > _SURE_Z * np.sqrt(np.count_nonzero(signs)))


def _size_of_move(history: History, days: Days) -> Floats:
    at = np.searchsorted(history.days, days).clip(1, len(history) - 1)
    return np.where(
        history.days[at] == days, np.abs(history.values[at] - history.values[at - 1]), 0
    )


_NEARBY_DAYS = 60
_CLOSE_CORRELATION = 0.5
_STILL = 0.15
_SMALLEST_MOVE_BP = 10


def missed_moves(pairs: Mapping[SeriesName, Pair]) -> Iterator[tuple[int, SeriesName]]:
    """Yield each weekday on which a close reference moves sharply and this series a day later.

    Rank correlations cannot show so short a fault, yet it falls on the very days that are studied.
    """
    moving_early: dict[int, list[SeriesName]] = {}
    for other, pair in pairs.items():
        for day in _waits_for(pair).tolist():
            moving_early.setdefault(day, []).append(other)
    for day, others in moving_early.items():
        closeness = {
            other: pair.within(day - _NEARBY_DAYS, day + _NEARBY_DAYS).closeness()
            for other, pair in pairs.items()
            if pair.start <= day < pair.stop - 1
        }
        reference = max(others, key=closeness.__getitem__)
        # Two benchmark bonds may change on successive days. News would move the closest series too.
        closest, days = (
            pairs[max(closeness, key=closeness.__getitem__)].other,
            np.array([0, 1]) + day,
        )
        closest_moved = (np.abs(closest.change(days)) >= LARGE / 2 * closest.typical(days)).any()
        if closeness[reference] >= _CLOSE_CORRELATION and closest_moved:
            yield day, reference


def _waits_for(pair: Pair) -> Integers:
    own, other = pair.own, pair.other
    days = own.large[(own.large > pair.start) & (own.large < pair.stop)] - 1
    if not len(days):
        return days
    late, news = own.change(days + 1), other.change(days)
    return days.compress(
        (np.abs(late) >= _SMALLEST_MOVE_BP)
        & (np.sign(late) * news >= LARGE * other.typical(days))
        & (np.abs(own.change(days)) <= _STILL * np.abs(late))
        & (np.sign(late) * other.change(days + 1) <= _STILL * np.abs(news))
    )
