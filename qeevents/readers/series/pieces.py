"""The quotes of one column, and the joining of several such pieces into one history."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from qeevents.base.arrays import Days, Floats, Integers
from qeevents.base.caller import option
from qeevents.base.errors import TableError
from qeevents.quotes.names import SeriesName
from qeevents.quotes.quality import refuse_mixed_frequency
from qeevents.quotes.series import History

_FEW_REPEATS = 0.25


@dataclass(frozen=True)
class Piece:
    """Quotes from one column, with the sheet and rows that they stood in."""

    days: Days
    values: Floats
    sheet: str
    rows: Integers

    def __len__(self) -> int:
        return len(self.days)

    def at(self, positions: Integers | np.ndarray) -> "Piece":
        return Piece(self.days[positions], self.values[positions], self.sheet, self.rows[positions])

    @property
    def history(self) -> History:
        return History(self.days, self.values)

    def in_order(self, name: SeriesName, repeats: str | None) -> tuple["Piece", int]:
        """Sort by date, with one quote a day; return also how many days had different ones."""
        if (self.days[1:] > self.days[:-1]).all():
            return self, 0
        piece = self.at(np.argsort(self.days, kind="stable"))
        repeated, clash = _repeats(piece.days, piece.values)
        if clash.any() and not repeats:
            at = int(clash.argmax())
            places = [f"{self.sheet}, row {row + 1}" for row in piece.rows[at : at + 2]]
            choice = f"{option('repeats', 'first')} or {option('repeats', 'last')}"
            raise TableError(
                _two_values(name, piece.days[at], piece.values[at : at + 2], places),
                f"Delete one, or keep the upper or lower row with {choice}."
                if clash.mean() < _FEW_REPEATS
                else "So many dates repeat that these rows may be several series: give the column "
                "that tells them apart the heading `country`, `maturity` or `series`. If they are "
                f"one, {option('repeats')} keeps each day's first or last row.",
                options=["repeats"],
            )
        kept = np.append(~repeated, True) if repeats == "last" else np.append(True, ~repeated)
        return piece.at(kept), len(np.unique(piece.days[1:][clash]))

    def on(self, days: Days, positions: Integers) -> "Piece":
        """Put the quotes at these positions on other days."""
        return replace(self.at(positions), days=days)


def mid_quotes(bid: Piece, ask: Piece) -> tuple[Piece, int]:
    """Average two sides by date. Return also the number of quotes that have no other side."""
    opposite: np.ndarray = ask.values
    if not np.array_equal(bid.rows, ask.rows):
        opposite = (
            pd.Series(ask.values, _turns(ask.days)).reindex(_turns(bid.days)).to_numpy(np.float64)
        )
    mid = np.round((bid.values + opposite) / 2, 12)
    bids, asks, pairs = (np.count_nonzero(~np.isnan(v)) for v in (bid.values, ask.values, mid))
    return replace(bid, values=mid), int(bids + asks - 2 * pairs)


def _turns(days: Days) -> pd.MultiIndex:
    """Number the rows of each date, so that its first bid is paired with its first ask."""
    dates = pd.Series(days.astype(np.int64))
    return pd.MultiIndex.from_arrays([dates, dates.groupby(dates).cumcount()])


def joined(name: SeriesName, pieces: Sequence[Piece]) -> History:
    """Join a series' sorted pieces. A date that is in two must have the same value in both."""
    if len(pieces) == 1:
        return pieces[0].history
    refuse_mixed_frequency(name, [(piece.sheet, piece.days) for piece in pieces])
    days = np.concatenate([piece.days for piece in pieces])
    order = np.argsort(days, kind="stable")
    days, values = days[order], np.concatenate([piece.values for piece in pieces])[order]
    repeated, clash = _repeats(days, values)
    if clash.any():
        at = int(clash.argmax())
        places = [f"{piece.sheet}, row {row + 1}" for piece in pieces for row in piece.rows]
        raise TableError(
            _two_values(
                name, days[at], values[at : at + 2], [places[each] for each in order[at : at + 2]]
            ),
            f"Delete one, or choose with {option('sheet')}; or load the files one after the other, "
            "and the later one stands.",
            options=["sheet"],
        )
    kept = np.append(True, ~repeated)
    return History(days[kept], values[kept])


def _repeats(days: Days, values: Floats) -> tuple[np.ndarray, np.ndarray]:
    repeated = days[1:] == days[:-1]
    return repeated, repeated & ~np.isclose(values[1:], values[:-1], rtol=0, atol=1e-10)


def _two_values(name: SeriesName, day: object, values: Floats, places: Sequence[str]) -> str:
    return (
        f"{name} has two values for {day}: {values[0]:.10g} in {places[0]}, and "
        f"{values[1]:.10g} in {places[1]}."
    )
