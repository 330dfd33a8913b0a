"""Dates whose day and month were swapped wherever the day is 12 or less.

A program that guesses each date's order on its own does this. A swap keeps the year, so each year
is judged apart. In a swapped year, swapping back moves quotes off the weekends, and makes the
series much smoother. In any other year it does the opposite.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from qeevents.base.arrays import Days, Floats, Integers, runs_of
from qeevents.quotes.series import History

_FEWEST_LATE_DAYS = 5
"""A year needs some quotes after the 12th of a month. Monthly series often have none."""
_FEWEST_WEEKEND_QUOTES = 2
_USUAL_LATE_SHARE = 0.65
_SMOOTHER, _MUCH_SMOOTHER, _FEWEST_TO_COMPARE = 0.9, 0.5, 60


def swapped(days: Days) -> Days:
    """Swap the day and the month wherever the day is 12 or less."""
    months, years = days.astype("datetime64[M]"), days.astype("datetime64[Y]")
    day, month = (days - months).astype(int), (months - years).astype(int)
    other = (years + day.astype("timedelta64[M]")) + month.astype("timedelta64[D]")
    return np.where(day < 12, other, days)


@dataclass(frozen=True)
class SwappedYears:
    """The days of some years in a row. It `is_certain` if the weekends show it."""

    days: Days
    is_whole: bool
    is_certain: bool


@dataclass(frozen=True)
class _Years:
    """What the dates alone show. The last three arrays have an entry for each year."""

    starts: Integers
    order: Integers
    weekends: Integers
    weekends_if_swapped: Integers
    late_days: Integers


@lru_cache(maxsize=4)  # the series of one file mostly have the same days
def _years_of(day_bytes: bytes) -> _Years:
    days = np.frombuffer(day_bytes, "datetime64[D]")
    years, other = days.astype("datetime64[Y]"), swapped(days)
    starts = np.flatnonzero(np.append(True, years[1:] != years[:-1]))
    late = (days - days.astype("datetime64[M]")).astype(int) >= 12
    flags = ~np.is_busday(days), ~np.is_busday(other), late
    counts = (np.add.reduceat(each.astype(int), starts) for each in flags)
    return _Years(starts, np.argsort(other, kind="stable"), *counts)


def _roughness(values: Floats, starts: Integers) -> Floats:
    """Sum each year's changes by their square roots, so that a few wild quotes do not decide."""
    sizes = np.sqrt(np.abs(np.diff(values, prepend=values[0])))
    sizes[starts] = 0
    return np.asarray(np.add.reduceat(sizes, starts))


def swapped_years(history: History) -> list[SwappedYears]:
    years = _years_of(history.days.tobytes())
    stops = np.append(years.starts[1:], len(history))
    sizes = stops - years.starts
    # If the weekends were dropped after a swap, the early days of the months are too few.
    lacks_early_days = (sizes >= _FEWEST_TO_COMPARE) & (years.late_days > _USUAL_LATE_SHARE * sizes)
    if not (years.weekends.any() or lacks_early_days.any()):
        return []
    now, back = (_roughness(v, years.starts) for v in (history.values, history.values[years.order]))
    off_weekends = (years.weekends > 0) & (years.weekends_if_swapped == 0)
    certain = off_weekends & (years.weekends >= _FEWEST_WEEKEND_QUOTES) & (back <= now)
    likely = (years.weekends > years.weekends_if_swapped) & (back < _SMOOTHER * now)
    likely |= (sizes >= _FEWEST_TO_COMPARE) & (back < np.sqrt(_MUCH_SMOOTHER) * now)
    found = (certain | likely) & (years.late_days >= _FEWEST_LATE_DAYS)
    if not found.any():
        return []
    # A short first or last year proves nothing, and goes with the rest unless it speaks against.
    is_right = ~found & ((years.weekends_if_swapped > years.weekends) | (back > now / _SMOOTHER))
    runs = runs_of(~is_right)
    return [
        SwappedYears(
            history.days[years.starts[first] : stops[stop - 1]],
            not is_right.any(),
            bool((certain & found)[first:stop].any()),
        )
        for first, stop in runs.tolist()
        if found[first:stop].any()
    ]
