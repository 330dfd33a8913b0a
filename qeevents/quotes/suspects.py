"""The check of values: quotes that are probably wrong, each with its likely cause.

`load`, `check` and the studies all use it. It alters nothing. The causes are looked for in order,
and the quotes that one explains are set aside before the next, so a fault has only one name.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

import numpy as np

from qeevents.base.arrays import Days, Flags, Floats, Integers, runs_of
from qeevents.quotes.jumps import Jumps
from qeevents.quotes.names import OVERNIGHT, SeriesName
from qeevents.quotes.rescaled import rescaled_spans
from qeevents.quotes.series import History, Quotes
from qeevents.quotes.swapped_dates import swapped_years
from qeevents.quotes.units import BASIS_POINTS_IN

SWAPPED, MISSING, RESCALED, PRICE, FAR = "swapped", "missing", "rescaled", "price", "far"

_FEWEST_QUOTES = 10
_NINES = [sign * (10**a - 10**-b) for sign in (1, -1) for a in range(1, 7) for b in range(4)]
_MISSING_CODES = np.unique(np.round([0, -1, *_NINES, *np.divide(_NINES, 100)], 6))
"""Values that programs write for a missing quote, also after a change from bp to percent."""
_MOVES_TO_A_CODE, _MOVES_TO_ZERO, _MOVES_FAR = 30, 6, 30
"""How many usual moves away from its neighbours a quote must be."""
_FAR_BP, _FAR_OVERNIGHT_BP, _FAR_RATIO = 100, 1000, 2.5
_BOND_PRICES = (40, 250)
_LONGEST_FAR_RUN = 10
_UNLIKELY = 1e-4


@dataclass(frozen=True, eq=False)
class Suspect:
    """Quotes of one series that share a cause.

    `value` is the code that stands for missing, the factor that would mend a rescaled span, or the
    first quote that is far from the others.
    """

    series: SeriesName
    cause: str
    days: Days
    value: float = np.nan
    holds_throughout: bool = False
    """Whether every quote with this code is suspect, or every year of the series is swapped."""
    is_certain: bool = False
    """Whether the sign is so sure that a load stops."""

    @property
    def first(self) -> date:
        first: date = self.days[0].item()
        return first

    @property
    def last(self) -> date:
        last: date = self.days[-1].item()
        return last


def suspects_in(quotes: Quotes, name: SeriesName) -> list[Suspect]:
    """Return the suspects of one stored series. They are looked for only once."""
    if (key := (Suspect, name)) not in quotes.remembered:
        quotes.remembered[key] = suspects(name, quotes[name])
    found: list[Suspect] = quotes.remembered[key]
    return found


def suspects(name: SeriesName, history: History) -> list[Suspect]:
    """Find the quotes that are probably wrong, in order of date."""
    if len(history) < _FEWEST_QUOTES:
        return []
    if swapped := swapped_years(history):
        # While the quotes are out of order, no jump means anything.
        return [
            Suspect(name, SWAPPED, each.days, np.nan, each.is_whole, each.is_certain)
            for each in swapped
        ]
    found: list[Suspect] = []
    for find in (_missing_codes, _far_quotes, _rescaled, _prices):
        if fresh := list(find(name, history)):
            found += fresh
            kept = ~np.isin(history.days, np.concatenate([each.days for each in fresh]))
            history = History(history.days[kept], history.values[kept])
        if len(history) < _FEWEST_QUOTES:
            break
    return sorted(found, key=lambda each: each.first)


def _missing_codes(name: SeriesName, history: History) -> Iterator[Suspect]:
    values = history.values
    in_range = (values.min() <= _MISSING_CODES) & (values.max() >= _MISSING_CODES)
    coded = np.isin(values, _MISSING_CODES[in_range])
    if not coded.any() or np.count_nonzero(~coded) < _FEWEST_QUOTES // 2:
        return
    for code in np.unique(values[coded]).tolist():
        runs = runs_of(values == code)
        if not (name.kind == "cds" and code <= 0):
            runs = runs[
                _stand_out(
                    values[~coded], np.cumsum(~coded, dtype=np.int64)[runs[:, 0]], runs, code
                )
            ]
        every = bool(np.diff(runs).sum() == np.count_nonzero(values == code))
        for start, stop in runs.tolist():
            yield Suspect(name, MISSING, history.days[start:stop], code, every)


def _stand_out(others: Floats, places: Integers, runs: Integers, code: float) -> Flags:
    """Say which runs of a code do not belong among the other quotes, where they have `places`."""
    before, after = others[(places - 1).clip(min=0)], others[places.clip(max=len(others) - 1)]
    nearer = np.minimum(np.abs(before - code), np.abs(after - code))
    jumps = Jumps.at(others, places.clip(1, len(others) - 1))
    if code:
        return np.asarray(nearer > np.fmax(_MOVES_TO_A_CODE * jumps.usual, abs(code) / 4))
    # A rate may well be zero, but not for days on end if it hardly ever repeats itself.
    repeats = np.maximum(jumps.unchanged_share, 0.05) ** (runs[:, 1] - runs[:, 0] - 1)
    return np.asarray((nearer > _MOVES_TO_ZERO * jumps.usual) | (repeats < _UNLIKELY))


def _large_jumps(name: SeriesName, values: Floats) -> Integers:
    """Return the positions of the quotes that have moved further than news moves them."""
    if name.kind in ("cds", "price"):
        ratio = np.abs(values[1:]) / np.maximum(np.abs(values[:-1]), 1e-12)
        large = (ratio > _FAR_RATIO) | (ratio < 1 / _FAR_RATIO) | (values[1:] * values[:-1] < 0)
    else:
        least = _FAR_OVERNIGHT_BP if name.maturity == OVERNIGHT else _FAR_BP
        large = np.abs(np.diff(values)) * BASIS_POINTS_IN[name.unit] > least
    return np.flatnonzero(large) + 1


def _far_quotes(name: SeriesName, history: History) -> Iterator[Suspect]:
    """Find a few quotes that the series jumps to, and then comes back from."""
    values, at = history.values, _large_jumps(name, history.values)
    if not len(at):
        return
    jumps, done = Jumps.at(values, at), 0
    for start, usual in zip(at.tolist(), jumps.calmer.tolist(), strict=True):
        size = abs(values[start] - values[start - 1])
        if start <= done or not size > _MOVES_FAR * usual:
            continue
        ahead = values[start : start + _LONGEST_FAR_RUN + 1]
        back = np.flatnonzero(np.abs(ahead - values[start - 1]) < size / 4)
        if len(back) and start + back[0] in at:
            done = stop = start + int(back[0])
        elif start in (1, len(values) - 1):  # at either end there is no way back to see
            start, stop = (0, 1) if start == 1 else (start, start + 1)
        else:
            continue
        cause = PRICE if _are_prices(name, values[start:stop]) else FAR
        yield Suspect(name, cause, history.days[start:stop], float(values[start]))


def _are_prices(name: SeriesName, values: Floats) -> bool:
    low, high = _BOND_PRICES
    return name.kind == "yield" and bool(((values > low) & (values < high)).all())


def _rescaled(name: SeriesName, history: History) -> Iterator[Suspect]:
    for start, stop, factor in rescaled_spans(name, history.values):
        yield Suspect(name, RESCALED, history.days[start:stop], factor)


def _prices(name: SeriesName, history: History) -> Iterator[Suspect]:
    """Find weeks or years of a bond's prices among its yields."""
    values = history.values
    if name.kind != "yield" or values.max() <= _BOND_PRICES[0]:
        return
    for start, stop in runs_of(values > _BOND_PRICES[0]).tolist():
        beside = values[[at for at in (start - 1, stop) if 0 <= at < len(values)]]
        run = values[start:stop]
        if len(beside) and _are_prices(name, run) and beside.max() < run[[0, -1]].min() / 2:
            yield Suspect(name, PRICE, history.days[start:stop], float(run[0]))
