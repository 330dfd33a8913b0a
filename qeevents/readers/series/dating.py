"""Stop at dates that are clearly wrong, and say in one message how to mend all of them.

Shifted dates show week after week as quotes on Sundays and none on Fridays, or the like. Swapped
days and months show as quotes on weekends, all with a day of 12 or less.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from qeevents.base.arrays import Days, runs_of
from qeevents.base.caller import load_again_with, option
from qeevents.base.errors import TableError
from qeevents.base.text import counted, listing
from qeevents.quotes.names import SeriesName
from qeevents.quotes.suspect_notes import (
    MendOptions,
    as_written,
    cause_words,
    mend_options,
    span_words,
)
from qeevents.quotes.suspects import Suspect, suspects
from qeevents.readers.cells.date_columns import zone_of_midnights
from qeevents.readers.mends import KEEP_DATES, SWAP
from qeevents.readers.naming.choice import Named
from qeevents.readers.options import Shift
from qeevents.readers.series.pieces import Piece

SYMPTOMS = {
    1: "Sundays and no Fridays",
    -1: "Saturdays and no Mondays",
    2: "weekends and no Thursdays or Fridays",
    -2: "weekends and no Mondays or Tuesdays",
}
"""What is seen in dates that need moving by so many days."""

_WEEKS_IN_A_ROW = 4  # holidays can take away two Fridays running, or three Mondays in Japan
_OPEN_ON_SUNDAYS = {"AE", "BD", "BH", "EG", "IL", "JO", "KW", "OM", "QA", "SA"}
_MONDAY = np.datetime64("1970-01-05")


_ALL_ARE_RIGHT = {"shift": "a shift of 0", SWAP: f"the value {KEEP_DATES}"}


@dataclass(frozen=True)
class Doubt:
    """What shows that some dates are wrong, and the options that mend them."""

    finding: str
    mends: MendOptions


class DatesInDoubt(TableError):
    """`total` counts the series of the load, where that is known, so that a remedy can be short."""

    def __init__(self, doubts: Sequence[Doubt], total: int | None = None) -> None:
        mends: MendOptions = {}
        for doubt in doubts:
            for keyword, by_series in doubt.mends.items():
                mends.setdefault(keyword, {}).update(by_series)
        given = as_written(mends)
        for keyword, by_series in mends.items():
            first, *others = by_series.values()
            if len(by_series) == total and all(each == first for each in others):
                given[keyword] = first[0] if len(first) == 1 else first
        otherwise = " or ".join(_ALL_ARE_RIGHT[keyword] for keyword in mends)
        super().__init__(
            " ".join(doubt.finding for doubt in doubts),
            f"Mend them {load_again_with(given)}. If the dates are right, say so with {otherwise}.",
            options=mends,
        )
        self.doubts = list(doubts)


def plain_shifts(name: SeriesName, days: Days) -> list[Shift]:
    """Return the shifts that would put these days, in any order, back on weekdays, if any would."""
    if name.issuer in _OPEN_ON_SUNDAYS or np.is_busday(days).all():
        return []
    for late_by in SYMPTOMS:
        week, weekday = np.divmod((days - _MONDAY).astype(int) + late_by, 7)
        week -= week.min()
        quoted = np.zeros((week.max() + 1, 7), dtype=bool)
        quoted[week, weekday] = True
        # Once moved, such a week has no weekend, and its first or last days came from one.
        edge = quoted[:, :late_by] if late_by > 0 else quoted[:, 5 + late_by : 5]
        possible = np.asarray(~quoted[:, 5:].any(axis=1))
        telling = possible & edge.all(axis=1) & (quoted.sum(axis=1) >= 4)
        if possible.all() and telling.sum() >= 2:
            return [Shift(late_by)]
        if (np.diff(runs_of(telling)) >= _WEEKS_IN_A_ROW).any():
            shifts = []
            for start, stop in runs_of(possible).tolist():
                shown = start + np.flatnonzero(edge[start:stop].any(axis=1))
                if telling[start:stop].any():
                    inside = days[(week >= shown[0]) & (week <= shown[-1])]
                    shifts.append(Shift(late_by, inside.min().item(), inside.max().item()))
            return shifts
    return []


class Dated(NamedTuple):
    """A piece, and whether the user has moved it, or said what to do about a shift or a swap."""

    named: Named
    piece: Piece
    was_moved: bool
    shift_is_settled: bool
    swap_is_settled: bool


def refuse_wrong_dates(series: Sequence[Dated], *, whole_load: bool) -> None:
    # Swapped dates fall on weekends too, so a shift is looked for only if there is no swap.
    doubts = list(_swaps(series)) or list(_shifts(series))
    if doubts:
        raise DatesInDoubt(doubts, len(series) if whole_load else None)


def _swaps(series: Sequence[Dated]) -> Iterator[Doubt]:
    alike: dict[tuple[str, str], list[Suspect]] = {}
    for each in series:
        if not (each.swap_is_settled or np.is_busday(each.piece.days).all()):
            found = suspects(each.named.ticker.name, each.piece.history)
            if any(one.is_certain for one in found):
                alike.setdefault((each.piece.sheet, cause_words(found[0])), []).extend(found)
    for (sheet, cause), found in alike.items():
        names = dict.fromkeys(each.series for each in found)
        span = span_words(min(each.first for each in found), max(each.last for each in found))
        yield Doubt(
            f"{sheet}: in {listing(names)}, {cause}, {span}. Swapping them back would take every "
            "quote off the weekends.",
            mend_options(found),
        )


def _shifts(series: Sequence[Dated]) -> Iterator[Doubt]:
    alike: dict[tuple[Shift, ...], list[Dated]] = {}
    for each in (each for each in series if not each.shift_is_settled):
        if shifts := plain_shifts(each.named.ticker.name, each.piece.days):
            alike.setdefault(tuple(shifts), []).append(each)
    for spans, held in alike.items():
        names, days = [str(each.named.ticker.name) for each in held], spans[0].days
        when = "" if spans == (Shift(days),) else f" from {spans[0].first} to {spans[-1].last}"
        finding = (
            f"{held[0].piece.sheet}: {listing(names)} {'has' if len(names) == 1 else 'have'} "
            f"{SYMPTOMS[days]}{when}, so the dates are {counted(abs(days), 'day')} "
            f"{'early' if days > 0 else 'late'}."
        )
        _refuse_if_no_shift_helps(held[0], finding)
        values: list[str | int] = list(map(str, spans)) if when else [days]
        yield Doubt(finding, {"shift": dict.fromkeys(names, values)})


def _refuse_if_no_shift_helps(dated: Dated, finding: str) -> None:
    dates, piece = dated.named.columns[0].dates, dated.piece
    if dated.was_moved:
        remedy = f"That is after {option('shift')} or {option('timezone')}: check its value."
    elif zone := zone_of_midnights(dates.grid.cells(dates.column, piece.rows).texts(), piece.days):
        remedy = (
            f"They are midnights of another time zone: give {option('timezone', zone)}. If the "
            "market does trade on those days, say so with a shift of 0."
        )
    else:
        return
    raise TableError(finding, remedy, options=["shift", "timezone"])
