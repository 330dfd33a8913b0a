"""Moving quotes by business days, as a user asks."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise

import numpy as np

from qeevents.base.arrays import ONE_DAY, Days
from qeevents.base.caller import option
from qeevents.base.errors import UsageError
from qeevents.quotes.calendar import calendar_for
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import History
from qeevents.readers.assignments import ANY_COLUMN, listed, series_key, values_by_column
from qeevents.readers.cells.dates import parse_span

MOST_DAYS = 10
_SPELLING = re.compile(r"(?i)([+-]?\d{1,9})(?: +from +(.+?))?(?: +to +(.+))?", re.ASCII)
_SPAN_KEYS = {"days", "from", "to"}


@dataclass(frozen=True)
class Shift:
    """So many business days later, for the quotes that the file dates from `first` to `last`."""

    days: int
    first: date = date.min
    last: date = date.max

    def __str__(self) -> str:
        start = "" if self.first == date.min else f" from {self.first}"
        return f"{self.days}{start}" + ("" if self.last == date.max else f" to {self.last}")

    def covers(self, days: Days) -> np.ndarray:
        return (days >= np.datetime64(self.first)) & (days <= np.datetime64(self.last))


def parse_shifts(given: object) -> dict[str, tuple[Shift, ...]]:
    """Read `N` or `N from DATE to DATE`, or a mapping with `days`, `from` and `to`, by column."""
    by_column: dict[str, list[Shift]] = {}
    for column, value in [(ANY_COLUMN, given)] if _is_span(given) else values_by_column(given):
        by_column.setdefault(series_key(column), []).extend(map(_shift, listed(value)))
    for column, shifts in by_column.items():
        shifts.sort(key=lambda shift: shift.first)
        if any(earlier.last >= later.first for earlier, later in pairwise(shifts)):
            raise UsageError(
                f"{option('shift')} is given twice for the same days of "
                f"{repr(column) if column else 'no named column'}. Give each day one shift."
            )
    return {column: tuple(shifts) for column, shifts in by_column.items()}


def _is_span(given: object) -> bool:
    return isinstance(given, Mapping) and "days" in given and given.keys() <= _SPAN_KEYS


def _shift(given: object) -> Shift:
    text = str(given).strip()
    if isinstance(given, Mapping) and _is_span(given):
        ends = (f" {key} {given[key]}" for key in ("from", "to") if given.get(key))
        text = f"{given['days']}{''.join(ends)}"
    if not (match := _SPELLING.fullmatch(text)) or abs(int(match[1])) > MOST_DAYS:
        raise UsageError(
            f"{option('shift')} is {text[:60]!r}. Give a whole number of business days from "
            f"-{MOST_DAYS} to {MOST_DAYS}, or for a span '1 from 2018-01-01 to 2018-12-31'."
        )
    return Shift(int(match[1]), *parse_span(match[2], match[3]))


def moved(name: SeriesName, history: History, shifts: Sequence[Shift]) -> tuple[Days, np.ndarray]:
    """Return the new days in rising order, with the position in `history` of each one's quote.

    Where several quotes come to one day, a moved one stands before one that was there, a business
    day's before a closed day's, and else the nearest.
    """
    days, rank = history.days.copy(), np.zeros(len(history), dtype=np.int64)
    for shift in (shift for shift in shifts if shift.days and shift.covers(history.days).any()):
        inside = shift.covers(history.days)
        old = history.days[inside]
        plainly = old + shift.days * ONE_DAY
        if not np.is_busday(old).all() and np.is_busday(plainly).all():
            days[inside], rank[inside] = plainly, -2000  # whole weeks, plainly shifted
            continue
        calendar = _calendar(name, old)
        # From a closed day, one business day later is the next that is open.
        roll = "backward" if shift.days > 0 else "forward"
        days[inside] = np.busday_offset(old, shift.days, roll, busdaycal=calendar)  # type: ignore[call-overload]
        distance = np.abs((days[inside] - old).astype(int))
        rank[inside] = np.where(np.is_busday(old, busdaycal=calendar), -2000, distance - 1000)
    order = np.lexsort((rank, days))
    distinct, first = np.unique(days[order], return_index=True)
    return distinct, order[first]


def _calendar(name: SeriesName, days: Days) -> np.busdaycalendar:
    """The market's own or, if the file has quotes on holidays or weekends, every weekday."""
    market = calendar_for(name.issuer if name.maturity else "", days[0])
    holidays = market.holidays[(market.holidays >= days[0]) & (market.holidays <= days[-1])]
    filled = len(holidays) and np.isin(holidays, days).mean() >= 0.5
    weekends = np.is_busday(days).mean() < 0.9
    return np.busdaycalendar() if filled or weekends else market
