"""The surprises of Altavilla et al. (2019) and of Jarociński and Karadi (2020).

The first half selects the meetings and rates that each paper uses. The second half has the two
methods, on arrays with one row for each meeting.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np
import pandas as pd

from qeevents.base.arrays import Flags, Floats
from qeevents.base.caller import option
from qeevents.base.errors import DataError
from qeevents.base.notes import Note
from qeevents.base.results import Result
from qeevents.base.text import listing, suggestion
from qeevents.events.market_hours import ECB, FED
from qeevents.events.surprises import FACTORS, QE_FROM, SHOCKS, notes
from qeevents.events.surprises.files import (
    CONFERENCE,
    EVENT,
    RELEASE,
    STATEMENT,
    Intraday,
)
from qeevents.quotes.units import BASIS_POINTS_IN

_FEWEST_MEETINGS = 10

_CURVE = ["OIS_1M", "OIS_3M", "OIS_6M", "OIS_1Y", "OIS_2Y", "OIS_5Y", "OIS_10Y"]
_STAND_INS = {"OIS_5Y": "DE5Y", "OIS_10Y": "DE10Y"}
_LONG_OIS_FROM, _CRISIS_FROM = date(2011, 8, 4), date(2008, 9, 4)
_FACTORS_FROM = date(2002, 1, 3)
_NOT_IN_FACTORS = (date(2008, 10, 8), date(2008, 11, 6))
_ANCHORS = {
    RELEASE: {"target": "OIS_1M"},
    CONFERENCE: {"timing": "OIS_6M", "guidance": "OIS_2Y", "qe": "OIS_10Y"},
}


@dataclass(frozen=True)
class _ShockData:
    window: str
    rates: list[str]
    unit: str
    shares: str
    first: date = date.min
    dropped: tuple[date, ...] = ()


_NOT_IN_SHOCKS = (date(2001, 9, 13), date(2001, 9, 17), date(2008, 10, 8))
_SHOCK_DATA = {
    ECB: _ShockData(EVENT, _CURVE[:4], "bp", "STOXX50", dropped=_NOT_IN_SHOCKS),
    FED: _ShockData(
        STATEMENT, ["MP1", "FF4", "ED2", "ED3", "ED4"], "percent", "SP500", date(1990, 1, 1)
    ),
}

Measured = tuple[pd.DataFrame, list[Note]]


class _Unmeasured(Exception):
    def __init__(self, reason: Note) -> None:
        self.reason = reason


def measure_surprises(intraday: Intraday, end: date = date.max, keep: Sequence[str] = ()) -> Result:
    """Return a row an announcement, with every surprise that the file allows, in basis points."""
    recipes = [(FACTORS, _factors)] if intraday.bank == ECB else []
    parts, said, reasons = [], [], []
    for names, recipe in [*recipes, (SHOCKS, _shocks)]:
        try:
            part, remarks = recipe(intraday, end)
        except _Unmeasured as error:
            reasons.append(notes.surprises_not_measured(names, error.reason))
        else:
            parts.append(part)
            said += remarks
    if not parts:
        later = f" Give a later {option('end')}." if end != date.max else ""
        raise DataError(" ".join(map(str, reasons)) + (later or " Give the file as published."))
    if intraday.bank == FED:
        said.append(notes.dated_in_new_york())
    table = pd.concat(map(_numbered, parts), axis="columns").sort_index()
    for heading in keep:
        table = table.join(_kept(intraday, heading))
    table = table.reset_index("date").reset_index(drop=True).assign(bank=intraday.bank)
    return Result(table, (*reasons, *said), analysis="surprises", context={"bank": intraday.bank})


def _numbered(frame: pd.DataFrame) -> pd.DataFrame:
    """Number the rows of each date, because the Fed has made two announcements on some days."""
    return frame.set_index(frame.groupby("date").cumcount().rename("turn"), append=True)


def _kept(intraday: Intraday, heading: str) -> pd.DataFrame:
    columns = [
        _numbered(changes.read([heading])).set_axis([f"{heading}_{window}".lower()], axis="columns")
        for window, changes in intraday.windows.items()
        if heading in changes
    ]
    if not columns:
        known = list(next(iter(intraday.windows.values())).records.columns)
        raise DataError(
            f"There is no column {heading!r} to keep.{suggestion(heading, known)} "
            f"Choose from: {listing(known, 60)}."
        )
    return pd.concat(columns, axis="columns")


def _read(intraday: Intraday, window: str, headings: Sequence[str]) -> pd.DataFrame:
    if window not in intraday.windows:
        raise _Unmeasured(notes.window_absent(window))
    return intraday.windows[window].read(headings)


def _days(frame: pd.DataFrame) -> list[date]:
    return list(pd.DatetimeIndex(frame.index).date)


def _within(frame: pd.DataFrame, first: date, last: date, but: Sequence[date]) -> pd.DataFrame:
    return frame.loc[[first <= day <= last and day not in but for day in _days(frame)]]


def _factors(intraday: Intraday, end: date) -> Measured:
    factors = []
    for window, anchors in _ANCHORS.items():
        changes = _read(intraday, window, [*_CURVE, *_STAND_INS.values()])
        for rate, german in _STAND_INS.items():
            late = changes.index >= pd.Timestamp(_LONG_OIS_FROM)
            changes[rate] = changes[rate].where(late, changes[german])
        changes = _within(changes[_CURVE], _FACTORS_FROM, end, _NOT_IN_FACTORS).dropna()
        early = np.asarray(changes.index < pd.Timestamp(_CRISIS_FROM))
        if min(early.sum(), (~early).sum()) < _FEWEST_MEETINGS:
            counts = int(early.sum()), int((~early).sum())
            raise _Unmeasured(notes.too_few_around_crisis(*counts, _FEWEST_MEETINGS, _CRISIS_FROM))
        _require_movement(changes - changes.mean(), COMPONENTS)
        rotated = rotated_factors(changes.to_numpy(), early).T
        scaled = {
            name: in_units_of(changes[anchor].to_numpy(), factor)
            for (name, anchor), factor in zip(anchors.items(), rotated, strict=False)
        }
        factors.append(pd.DataFrame(scaled, changes.index))
    days = _days(factors[0])
    return pd.concat(factors, axis="columns", sort=True), [
        notes.factors_measured(len(factors[0]), len(factors[1]), days[0], days[-1]),
        notes.qe_before_purchases(QE_FROM.year),
    ]


def _shocks(intraday: Intraday, end: date) -> Measured:
    recipe = _SHOCK_DATA[intraday.bank]
    changes = _read(intraday, recipe.window, [*recipe.rates, recipe.shares])
    changes = _within(changes, recipe.first, end, recipe.dropped)
    changes = changes.dropna(how="all", subset=recipe.rates)
    shares = changes[recipe.shares].to_numpy()
    whole = ~np.isnan(shares)
    if whole.sum() < _FEWEST_MEETINGS:
        raise _Unmeasured(notes.too_few_announcements(int(whole.sum()), _FEWEST_MEETINGS))
    _require_movement(changes[whole], 2)
    surprise = rate_surprise(changes[recipe.rates].to_numpy() * BASIS_POINTS_IN[recipe.unit])
    policy = policy_shock(surprise[whole], shares[whole])
    shocks = np.zeros((len(changes), len(SHOCKS)))
    shocks[whole] = np.column_stack([policy, surprise[whole] - policy])
    days = _days(changes)
    said = [
        notes.shocks_measured(len(days), days[0], days[-1], intraday.windows[recipe.window].title)
    ]
    if not whole.all():
        said.append(notes.shocks_without_shares(_days(changes[~whole])))
    return pd.DataFrame(shocks, changes.index, list(SHOCKS)), said


def _require_movement(changes: pd.DataFrame, dimensions: int) -> None:
    still = list(changes.columns[changes.nunique() < 2])
    if still or np.linalg.matrix_rank(changes.fillna(0).to_numpy()) < dimensions:
        raise _Unmeasured(notes.changes_too_alike(still))


COMPONENTS = 3


def rotated_factors(changes: Floats, before_crisis: Flags) -> Floats:
    """Return the three factors of Altavilla, Brugnolini, Gürkaynak, Motto and Ragusa (2019).

    They span the first three principal components of the centred changes, whose first column is
    the shortest rate. Only the first factor moves that rate, and the third is as small as it can
    be `before_crisis`. Their signs and scales are arbitrary: see `in_units_of`.
    """
    left, sizes, right = np.linalg.svd(changes - changes.mean(axis=0), full_matrices=False)
    components = left[:, :COMPONENTS]
    short_rate = (sizes * right[:, 0])[:COMPONENTS]
    plane = np.linalg.svd(short_rate[None])[2][1:].T
    early = components[before_crisis] @ plane
    smaller, larger = np.linalg.eigh(early.T @ early)[1].T
    return np.asarray(components @ np.column_stack([short_rate, plane @ larger, plane @ smaller]))


def in_units_of(anchor: Floats, factor: Floats) -> Floats:
    """Scale a centred factor so that its anchor's slope on it is 1."""
    return np.asarray(factor * (factor @ anchor) / (factor @ factor))


def rate_surprise(changes: Floats) -> Floats:
    """Return the first principal component of changes that are scaled but not centred.

    It rises with the rates, and has the standard deviation of the last column. A missing change
    counts as zero, except in that deviation.
    """
    filled = np.nan_to_num(changes)
    scaled = filled / filled.std(axis=0)
    weights = np.linalg.svd(scaled, full_matrices=False)[2][0]
    component = scaled @ weights * np.sign(weights.sum())
    return np.asarray(component * np.nanstd(changes[:, -1], ddof=1) / component.std(ddof=1))


def policy_shock(rate: Floats, shares: Floats) -> Floats:
    """Return the part of a rate surprise that moves shares the other way.

    This is the median of the rotations that meet the sign restrictions of Jarociński and Karadi
    (2020). The rest of the surprise, which moves shares the same way, is information.
    """
    q, r = np.linalg.qr(np.column_stack([rate, shares]))
    signs = np.sign(np.diag(r))
    q, r = q * signs, r * signs[:, None]
    if r[0, 1] > 0:
        angle = (np.arctan2(r[0, 1], r[1, 1]) + np.pi / 2) / 2
    else:
        angle = np.arctan2(r[1, 1], -r[0, 1]) / 2
    return np.asarray(r[0, 0] * np.cos(angle) * (q @ [np.cos(angle), -np.sin(angle)]))
