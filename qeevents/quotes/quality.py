"""Faults in quotes: gaps, stale runs, outliers and suspicious pairs. Nothing is ever altered."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view

from qeevents.base.arrays import Days, Flags, Floats, Integers, runs_of
from qeevents.base.caller import either
from qeevents.base.errors import TableError
from qeevents.base.notes import SERIOUS, Note, kind
from qeevents.quotes.calendar import LONGEST_CHANGE_DAYS
from qeevents.quotes.countries import ISDA_COUNTRIES
from qeevents.quotes.jumps import median_move
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import History, shared_days

STALE_CHANGES = 5
"""This many daily changes of zero in a row make a stale run."""

_FEWEST_TYPICAL_DAYS = 10
_TYPICAL_OVER_DAYS = 61
_SPIKE_SIZE, _JUMP_SIZE = 10, 20  # in typical daily changes
_SMALLEST_OUTLIER_BP = 5
_REVERSED_SHARE = 0.75
_FEWEST_MONTHS = 6
_NEARLY_ALL = 0.9
_FEWEST_SHARED_DAYS = 20
_UNIT_SLIP = 30  # between the factor of 100 that a wrong unit makes and any real ratio


def frequency(days: Days) -> str:
    """Name the usual spacing of quotes: daily, weekly, monthly, quarterly or yearly."""
    if len(days) < 3:
        return "unknown"
    spacing = np.median(np.diff(days).astype(int))
    limits = {"daily": 4, "weekly": 20, "monthly": 60, "quarterly": 200}
    return next((name for name, limit in limits.items() if spacing <= limit), "yearly")


def sparse_frequency(days: Days) -> str | None:
    """Name the frequency of quotes that are known not to be daily."""
    spacing = frequency(days)
    return None if spacing in ("daily", "unknown") else spacing


def refuse_mixed_frequency(name: SeriesName, parts: Sequence[tuple[str, Days]]) -> None:
    """Refuse monthly and daily quotes in one series: a monthly value would look like a move."""

    def is_monthly(days: Days) -> bool:
        months = days.astype("datetime64[M]").astype(int)
        return len(days) >= _FEWEST_MONTHS and bool((np.diff(months) == 1).all())

    monthly = [place for place, days in parts if is_monthly(days)]
    daily = [place for place, days in parts if frequency(days) == "daily"]
    if monthly and daily:
        remove = either("`qeevents remove`", "`qeevents.remove_series`")
        raise TableError(
            f"{name} is monthly in {monthly[0]} but daily in {daily[0]}, and the two cannot be "
            "one series.",
            f"Keep them in separate stores, or {remove} the stored one.",
        )


def gaps(days: Days) -> Integers:
    """Return the positions of the quotes that come after a break, given their usual spacing."""
    if not sparse_frequency(days):
        return breaks(days)
    steps = np.diff(days).astype(int)
    return np.flatnonzero(steps > 1.5 * np.median(steps)) + 1


def with_gaps(frame: pd.DataFrame) -> pd.DataFrame:
    """Put an empty row into each break of a frame indexed by date, so that lines stop there."""
    last_days = frame.index[gaps(frame.index.to_numpy().astype("datetime64[D]")) - 1]
    return frame.reindex(frame.index.union(pd.DatetimeIndex(last_days) + pd.Timedelta(days=1)))


def breaks(days: Days) -> Integers:
    """Return the positions of the quotes whose change is too long to be a daily one."""
    return np.flatnonzero(np.diff(days).astype(int) > LONGEST_CHANGE_DAYS) + 1


def flat_runs(values: Floats, fewest_changes: int = STALE_CHANGES) -> Integers:
    """Return the first and last position of each run of equal quotes, shape (runs, 2)."""
    runs = runs_of(np.diff(values) == 0)
    return runs[runs[:, 1] - runs[:, 0] >= fewest_changes]


@dataclass(frozen=True)
class Outlier:
    """A change far larger than those around it. It `reverses` if the next day undoes it."""

    position: int
    change_bp: float
    reverses: bool


def outliers(days: Days, basis_points: Floats, rolls: Days | None = None) -> list[Outlier]:
    """Find spikes that reverse, and lasting jumps such as a change of benchmark bond.

    The changes into the declared `rolls` are known to be no moves.
    """
    if not len(days):
        return []
    change = np.diff(basis_points, prepend=np.nan)
    change[gaps(days)] = np.nan
    if rolls is not None:
        change[np.searchsorted(days, rolls[rolls <= days[-1]])] = np.nan
    size = np.abs(change)
    following = np.append(change[1:], np.nan)
    large = size >= _SMALLEST_OUTLIER_BP
    typical = _typical_size(size, large)
    undone = np.abs(change + following) <= (1 - _REVERSED_SHARE) * size
    spike = large & undone & (size > _SPIKE_SIZE * typical)
    way_back = np.append(False, spike[:-1])
    found = (spike | (large & (size > _JUMP_SIZE * typical))) & ~way_back
    return [Outlier(int(at), float(change[at]), bool(spike[at])) for at in np.flatnonzero(found)]


def _typical_size(size: Floats, wanted: Flags) -> Floats:
    """Return the median move around each wanted day, or NaN where too few moves lie around it."""
    edges = _TYPICAL_OVER_DAYS // 2, (_TYPICAL_OVER_DAYS - 1) // 2
    around = sliding_window_view(np.pad(size, edges), _TYPICAL_OVER_DAYS)[wanted]
    enough = np.count_nonzero(around > 0, axis=1) >= _FEWEST_TYPICAL_DAYS
    typical = np.full(len(size), np.nan)
    typical[wanted] = np.where(enough, median_move(around), np.nan)
    return typical


@dataclass(frozen=True)
class SuspiciousPair:
    first: SeriesName
    second: SeriesName
    doubt: Note


def suspicious_pairs(histories: Mapping[SeriesName, History]) -> Iterator[SuspiciousPair]:
    """Find series that seem to be swapped, in different units, or one loaded as two."""
    for name in histories:
        for lower, spread, swapped in _should_be_lower(name):
            if lower in histories and (doubt := _doubt(histories, (name, lower), spread, swapped)):
                yield SuspiciousPair(name, lower, doubt)
    seen: dict[int, SeriesName] = {}
    for name, history in histories.items():
        if len(history) >= _FEWEST_SHARED_DAYS and np.ptp(history.values) > 0:
            twin = seen.setdefault(hash((history.days.tobytes(), history.values.tobytes())), name)
            if twin != name:
                yield SuspiciousPair(twin, name, identical_series((twin, name)))


def _should_be_lower(name: SeriesName) -> Iterator[tuple[SeriesName, str, str]]:
    if name.clause == "2014":
        basis = "ISDA basis" if name.issuer in ISDA_COUNTRIES else "2014 less 2003 spread"
        yield replace(name, clause="2003"), basis, "clauses"
    if name.currency == "USD":
        yield replace(name, currency="EUR"), "quanto", "currencies"


def _doubt(
    histories: Mapping[SeriesName, History],
    pair: tuple[SeriesName, SeriesName],
    spread: str,
    swapped: str,
) -> Note | None:
    higher, lower = (histories[name] for name in pair)
    days = shared_days([higher, lower])
    if len(days) < _FEWEST_SHARED_DAYS:
        return None
    high, low = higher.on(days), lower.on(days)
    small, large = sorted(float(np.median(np.abs(values))) for values in (high, low))
    if large > _UNIT_SLIP * small:
        return pair_in_other_units(pair, small, large)
    negative = float(np.mean(high < low))
    if negative >= _NEARLY_ALL:
        return pair_swapped(pair, spread, negative, swapped)
    return None


@kind(SERIOUS)
def identical_series(series: Sequence[object]) -> str:
    return "every quote is the same: is one mislabelled?"


@kind(SERIOUS)
def pair_in_other_units(series: Sequence[object], smaller_bp: float, larger_bp: float) -> str:
    return f"their median sizes are {smaller_bp:g} and {larger_bp:g} bp: is one in another unit?"


@kind(SERIOUS)
def pair_swapped(series: Sequence[object], spread: str, negative_share: float, swapped: str) -> str:
    return f"the {spread} is negative on {negative_share:.0%} of days: are the {swapped} swapped?"
