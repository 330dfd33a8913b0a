"""One regression: the checks that the events can identify it, its rows, and its notes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from qeevents.analyses.regress import notes
from qeevents.analyses.regress.least_squares import (
    Slopes,
    collinear_regressors,
    constant_regressors,
    fewest_events,
    lone_events,
)
from qeevents.base.arrays import Floats
from qeevents.base.caller import option
from qeevents.base.errors import DataError
from qeevents.base.notes import Note
from qeevents.base.results import Result
from qeevents.base.text import counted, listing
from qeevents.events.surprises import FACTORS, QE_FROM

COLUMNS = [
    *("country", "maturity", "channel", "horizon", "regressor"),
    *("coef", "se", "low", "high", "p", "n"),
]
_FIT_KEYS, _DETAILS = COLUMNS[:4], ["r2", "first", "last", "split", "curve"]
_FEW_EVENTS = 20


@dataclass(frozen=True)
class Fit:
    channel: str
    horizon: int | None
    on: Sequence[str]
    days: Sequence[date]
    slopes: Slopes

    def rows(self) -> Iterator[dict[str, Any]]:
        figures = {"coef": self.slopes.coef, **self.slopes.tested}
        shared: dict[str, Any] = {
            "channel": self.channel,
            "horizon": self.horizon,
            "n": len(self.days),
        }
        shared |= {"r2": self.slopes.r2, "first": str(self.days[0]), "last": str(self.days[-1])}
        for at, name in enumerate(self.on):
            own = {column: values[at] for column, values in figures.items()}
            yield {**shared, "regressor": name, **own}


def require_identified(regressors: Floats, on: Sequence[str], days: Sequence[date]) -> None:
    """Refuse a regression whose coefficients or errors cannot be estimated from these events."""
    if len(days) < (needed := fewest_events(len(on))):
        raise DataError(
            f"A regression on {counted(len(on), 'column')} needs at least {needed} events, and "
            f"{len(days)} can be used. Give more events, or fewer columns."
        )
    names, among = np.array(on), f"the {len(days)} events used"
    if (constant := constant_regressors(regressors)).any():
        raise DataError(
            f"There is no variation in {listing(names[constant])} across {among}, and the "
            f"regression has a constant already. Take that out of {option('on')}."
        )
    if (collinear := collinear_regressors(regressors)).any():
        raise DataError(
            f"{listing(names[collinear])} are collinear across {among}: one follows from the "
            f"rest, so their effects cannot be told apart. Take one out of {option('on')}."
        )
    if (lone := lone_events(regressors)).any():
        raise DataError(
            f"The event on {days[int(lone.argmax())]} fixes a coefficient by itself, as with a "
            "dummy for one event, so no error can be measured. Leave out that event, and the "
            "column that singles it out."
        )


def fit_notes(fits: Sequence[Fit], columns: Sequence[str], *, projected: bool) -> Iterator[Note]:
    """Yield the notes on one yield's regressions.

    `columns` are the names of the events' columns.
    """
    if (fewest := min(len(fit.days) for fit in fits)) < _FEW_EVENTS:
        yield notes.few_events_regressed(fewest)
    early = {day for fit in fits for day in fit.days if day < QE_FROM}
    if early and "qe" in fits[0].on and set(FACTORS) <= set(columns):
        yield notes.qe_regressed_too_early(len(early), QE_FROM.year)
    if moves := _largest_moves(fits, projected):
        yield notes.events_drive_result(list(moves), list(moves.values()))


def _largest_moves(fits: Sequence[Fit], projected: bool) -> dict[date, dict[str, Any]]:
    """For each event that moves any coefficient by a standard error, its largest such move."""
    moves = [
        (abs(fit.slopes.dfbetas[column, event]), fit, column, event)
        for fit in fits
        for column, event in np.argwhere(np.abs(fit.slopes.dfbetas) >= 1)
    ]
    largest: dict[date, dict[str, Any]] = {}
    for size, fit, column, event in sorted(moves, key=lambda move: -move[0]):
        move = {
            "channel": fit.channel,
            "horizon": fit.horizon if projected else None,
            "regressor": fit.on[column],
            "coef": fit.slopes.coef[column],
            "without": fit.slopes.without[column, event],
            "dfbetas": size,
        }
        largest.setdefault(fit.days[event], move)
    return largest


def rows_table(rows: Sequence[dict[str, Any]]) -> pd.DataFrame:
    return pd.DataFrame(rows, columns=[*COLUMNS, *_DETAILS]).astype({"horizon": "Int64"})


def _fit_keys(table: pd.DataFrame) -> list[str]:
    return ["|".join(map(str, key)) for key in table[_FIT_KEYS].itertuples(index=False)]


def details_set_aside(table: pd.DataFrame) -> tuple[pd.DataFrame, dict[str, list[Any]]]:
    """Move the columns that describe a whole regression, such as R², into the context."""
    details = table[_DETAILS].astype(object).where(table[_DETAILS].notna(), None)
    by_fit = dict(zip(_fit_keys(table), details.to_numpy().tolist(), strict=True))
    return table.drop(columns=_DETAILS), by_fit


def with_details(result: Result) -> pd.DataFrame:
    """Return a result's rows with each regression's R², span, split and curve."""
    by_fit, unknown = result.context["fits"], [None, "", "", "", ""]
    details = [by_fit.get(key, unknown) for key in _fit_keys(result.table)]
    frame = pd.DataFrame(details, result.table.index, _DETAILS).astype({"r2": float})
    return result.table.assign(**{name: frame[name] for name in _DETAILS})
