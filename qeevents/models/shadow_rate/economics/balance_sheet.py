"""The balance-sheet factors z = (size, duration), as expected in each month for later ones."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from qeevents.base.arrays import Floats, Integers
from qeevents.base.caller import option
from qeevents.base.errors import DataError
from qeevents.base.notes import Note
from qeevents.base.text import counted
from qeevents.models.shadow_rate.notes.balance_sheet import assumed_balance_sheet
from qeevents.quotes.months import month_ends, month_text
from qeevents.quotes.series import date_index

EXTENSIONS = ("hold", "run-down")
LARGEST_SIZE, LONGEST_DURATION = 300.0, 100.0
"""Percent of GDP, and years. A larger value must have been given in the wrong unit."""


def factors(amounts: Floats, maturities: Floats, gdp: Floats) -> Floats:
    """Size in percent of annual GDP, and the holdings-weighted mean maturity; (months, 2).

    `amounts` and `maturities` are (programmes, months). With nothing held the duration is zero.
    """
    total, weighted = amounts.sum(axis=0), (amounts * maturities).sum(axis=0)
    duration = np.divide(weighted, total, out=np.zeros_like(total), where=total > 0)
    return np.column_stack([100 * total / gdp, duration])


@dataclass(frozen=True)
class Paths:
    """For each month, z at horizons 0, 1, ...; shape (horizons, 2). Lengths may differ."""

    by_month: Mapping[int, Floats]
    source: str
    notes: tuple[Note, ...] = ()
    synthetic: bool = False
    assumed: bool = False

    def marked(self, assumed: bool) -> "Paths":
        noted = (*self.notes, assumed_balance_sheet())
        return replace(self, assumed=True, notes=noted) if assumed else self

    def covering(self, months: Integers, n: int, extension: str | None = None) -> Floats:
        """Return the paths of `months`, each `n` months long; shape (T, n, 2)."""
        if missing := [month for month in months if month not in self.by_month]:
            first, last = (month_text(pick(self.by_month)) for pick in (min, max))
            raise DataError(
                f"{self.source} has no balance-sheet path for {counted(len(missing), 'month')} of "
                f"the sample, the first being {month_text(missing[0])}. Its paths run from {first} "
                f"to {last}. Add the others, or narrow the sample with "
                f"{option('start')} and {option('end')}."
            )
        short = [month for month in months if len(self.by_month[month]) < n]
        if short and not extension:
            raise DataError(
                f"{self.source}: the path of {month_text(short[0])} covers "
                f"{counted(len(self.by_month[short[0]]), 'month')}, but the longest maturity needs "
                f"{n}. Lengthen it, or say how it goes on with "
                f"{option('extend', 'hold')} or {option('extend', 'run-down')}."
            )
        return np.array([_extended(self.by_month[month][:n], n, extension) for month in months])

    def to_frame(self) -> pd.DataFrame:
        lengths = [len(path) for path in self.by_month.values()]
        size, duration = np.vstack(list(self.by_month.values())).T
        columns = {
            "date": date_index(month_ends(np.repeat(list(self.by_month), lengths))),
            "horizon_months": np.concatenate([np.arange(length) for length in lengths]),
            "size_pct_gdp": size,
            "duration_years": duration,
            "synthetic": self.synthetic,
            "assumed": self.assumed,
        }
        return pd.DataFrame(columns)


def _extended(path: Floats, n: int, extension: str | None) -> Floats:
    """Hold the last value, or run it down.

    Holdings that mature evenly are gone after twice their mean maturity, and on the way both
    their size and their mean maturity fall in a straight line.
    """
    ahead = np.arange(1, n - len(path) + 1)
    life = max(24 * path[-1, 1], 1) if extension == "run-down" else np.inf
    return np.vstack([path, np.outer(np.maximum(1 - ahead / life, 0), path[-1])])
