"""One regression: the checks that the events can identify it, its rows, and its notes."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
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
from qeevents.analyses.regress.settings import DIFFERENCE, MEAN, SUM
from qeevents.analyses.study.contrast import Contrast
from qeevents.base.arrays import Floats
from qeevents.base.caller import option
from qeevents.base.errors import DataError
from qeevents.base.notes import Note
from qeevents.base.text import counted, listing
from qeevents.estimation.contrast import combined
from qeevents.events.surprises import FACTORS, QE_FROM

COLUMNS = [
    *("country", "maturity", "channel", "horizon", "regressor"),
    *("coef", "se", "low", "high", "p", "n"),
]
_OF_A_SERIES = ["series", "unit"]
_DETAILS = [
    *("r2", "constant", "se_constant", "p_constant", "mean", "events", "first", "last"),
    *("split", "curve", "errors", "side"),
]
_FEW_EVENTS = 20
Record = dict[str, Any]


@dataclass(frozen=True)
class Fit:
    """One regression across events. With nothing in `on`, it estimates the mean."""

    channel: str
    horizon: int | None
    on: Sequence[str]
    days: Sequence[date]
    slopes: Slopes
    n: int
    errors: str
    side: str = ""
    countries: tuple[str, ...] = ()
    """Those of a panel that have a row."""

    def rows(self) -> Iterator[Record]:
        estimates = self.slopes.estimates
        figures = {"coef": estimates.coef, **estimates.tested}
        shared = {
            "channel": self.channel,
            "horizon": self.horizon,
            "n": self.n,
            "r2": self.slopes.r2 if self.on else np.nan,
            **constant_columns(figures, -1),
            "mean": self.slopes.mean,
            "events": len(self.days),
            "first": self.days[0],
            "last": self.days[-1],
            "errors": self.errors,
            "side": self.side,
        }
        for at, name in enumerate(self.on or [MEAN]):
            yield shared | {"regressor": name} | {key: each[at] for key, each in figures.items()}


def constant_columns(figures: Mapping[str, Floats], at: int) -> Record:
    return {
        "constant": figures["coef"][at],
        "se_constant": figures["se"][at],
        "p_constant": figures["p"][at],
    }


def with_contrast(fits: Sequence[Fit], contrast: Contrast | None) -> list[Fit]:
    """Follow the fits of two sides with their difference and, where it is wanted, their sum."""
    if not contrast:
        return list(fits)
    first, second = fits
    signs = {DIFFERENCE: -1}
    if contrast.is_easing_and_tightening and not first.on:
        signs[SUM] = 1
    joint = replace(
        first,
        days=sorted({*first.days, *second.days}),
        n=first.n + second.n,
        countries=tuple(sorted({*first.countries, *second.countries})),
    )
    both, no_moves = [], np.zeros((0, 0))
    for side, sign in signs.items():
        estimates = combined(first.slopes.estimates, second.slopes.estimates, sign)
        slopes = Slopes(estimates, np.nan, np.nan, no_moves, no_moves)
        both.append(replace(joint, slopes=slopes, side=side))
    return [first, second, *both]


def at_each_horizon(
    ends: Sequence[int], fits_at: Callable[[int], list[Fit]], lead: Sequence[str]
) -> tuple[list[Fit], list[Note]]:
    """Fit every horizon. One that fails is skipped with a note, unless all of them fail.

    The sentences in `lead` then start the error.
    """
    fits: list[Fit] = []
    failed: dict[int, DataError] = {}
    for end in ends:
        try:
            fits += fits_at(end)
        except DataError as error:
            failed[end] = error
    if not failed:
        return fits, []
    reason = str(failed[min(failed, key=abs)])
    if not fits:
        raise DataError(" ".join([*lead, reason]))
    return fits, [notes.horizons_not_fitted(list(failed), reason)]


@contextmanager
def on_side(name: str) -> Iterator[None]:
    """Say which side of a contrast an error is about."""
    try:
        yield
    except DataError as error:
        if name:
            error.args = (f"On the side {name}: {error}",)
        raise


def require_identified(regressors: Floats, on: Sequence[str], days: Sequence[date]) -> None:
    """Refuse a regression whose coefficients or errors cannot be estimated from these events."""
    if len(days) < (needed := fewest_events(len(on))):
        raise too_few_events(on, needed, len(days))
    names, among = np.array(on), f"the {len(days)} events used"
    if (constant := constant_regressors(regressors)).any():
        raise DataError(
            f"There is no variation in {listing(names[constant])} across {among}, and the "
            f"regression has a constant already. Take that out of {option('on')}."
        )
    if (collinear := collinear_regressors(regressors)).any():
        raise cannot_tell_apart(names[collinear], among, f"Take one out of {option('on')}.")
    if (lone := lone_events(regressors)).any():
        raise DataError(
            f"The event on {days[int(lone.argmax())]} fixes a coefficient by itself, as with a "
            "dummy for one event, so no error can be measured. Leave out that event, and the "
            "column that singles it out."
        )


def too_few_events(on: Sequence[str], needed: int, held: int) -> DataError:
    what = f"A regression on {counted(len(on), 'column')}" if on else "A mean"
    return DataError(
        f"{what} needs at least {needed} events, and {held} can be used. Give more events"
        f"{', or fewer columns' if on else ''}."
    )


def cannot_tell_apart(names: Iterable[str], among: str, remedy: str) -> DataError:
    return DataError(
        f"{listing(dict.fromkeys(names))} are collinear across {among}: one follows from the "
        f"rest, so their effects cannot be told apart. {remedy}"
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
            "coef": fit.slopes.estimates.coef[column],
            "without": fit.slopes.without[column, event],
            "dfbetas": size,
        }
        largest.setdefault(fit.days[event], move)
    return largest


def rows_table(rows: Sequence[Record]) -> pd.DataFrame:
    own = _OF_A_SERIES if "series" in rows[0] else []
    table = pd.DataFrame(rows, columns=[*COLUMNS, *own, *_DETAILS])
    return table.astype({"horizon": "Int64", "first": "datetime64[s]", "last": "datetime64[s]"})
