"""Yield curves for the shadow-rate model: a store's daily quotes, and their month ends."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date

import numpy as np
import pandas as pd

from qeevents.base.arrays import Days, Flags, Floats, Integers
from qeevents.base.caller import option
from qeevents.base.errors import DataError, UsageError
from qeevents.base.notes import Note
from qeevents.base.text import listing
from qeevents.channels.risk_free import EONIA, EONIA_OVER_ESTR, ESTR
from qeevents.models.shadow_rate import notes
from qeevents.models.shadow_rate.economics.observations import (
    FEWEST_MATURITIES,
    LARGEST_RATE,
    LONGEST_MATURITY,
    Observations,
    maturity_text,
)
from qeevents.quotes.months import month_ends, months_of
from qeevents.quotes.names import SeriesName, parse_maturity, years
from qeevents.quotes.quality import flat_runs
from qeevents.quotes.series import Quotes

PAPER_MATURITIES = (3, 6, 12, 24, 36, 48, 60, 120)
USUAL_MATURITIES = (3, 6, 12, 24, 36, 48, 60, 84, 120)
AAA = "yield.AAA"
FEWEST_MONTHS = 24

_STALE_CHECK_FROM_MONTHS = 24
_LAST_WEEK = np.timedelta64(7, "D")


@dataclass(frozen=True)
class Curve:
    """Daily rates in percent, NaN where missing. `borrowed` marks those taken from EONIA."""

    name: str
    days: Days
    maturities: Integers
    rates: Floats
    borrowed: Flags

    @property
    def frozen(self) -> Flags:
        """Flag days with a stale rate. Short rates are ignored, as they are flat at the bound."""
        stale = np.zeros(len(self.days), dtype=bool)
        for rates in self.rates.T[self.maturities >= _STALE_CHECK_FROM_MONTHS]:
            for first, last in flat_runs(rates):
                stale[first + 1 : last + 1] = True
        return stale

    def on(self, rows: Flags | Integers) -> "Curve":
        days, rates, borrowed = self.days[rows], self.rates[rows], self.borrowed[rows]
        return replace(self, days=days, rates=rates, borrowed=borrowed)


def whole_months(maturity: str) -> int:
    parsed = parse_maturity(maturity)
    months = round(12 * years(parsed))
    if parsed[-1] not in "my" or months > LONGEST_MATURITY:
        raise UsageError(
            f"The model cannot price {parsed}. Choose whole months, from 1m to "
            f"{maturity_text(LONGEST_MATURITY)}."
        )
    return months


def held_maturities(quotes: Quotes, curve: str) -> list[int]:
    """List the stored maturities of `curve` in whole months. For €STR, include EONIA's too."""
    stored = quotes.maturities(curve)
    if curve == ESTR and stored:
        stored += quotes.maturities(EONIA)
    return sorted({round(12 * years(each)) for each in stored if each[-1] in "my"})


def daily_curve(quotes: Quotes, curve: str, maturities: list[int]) -> Curve:
    """Return the daily rates. Before a maturity's first €STR quote, use EONIA minus 8.5 bp.

    That spread is how EONIA was defined. Measuring it where the two overlap would let a day
    depend on later quotes.
    """

    def frame(of: str) -> pd.DataFrame:
        names = {months: SeriesName.parse(f"{of}.{months}m") for months in maturities}
        held = {
            months: quotes[name].to_pandas() for months, name in names.items() if name in quotes
        }
        return pd.DataFrame(held, columns=maturities, dtype=float)

    own = frame(curve)
    earlier = frame(EONIA) - EONIA_OVER_ESTR if curve == ESTR else own.iloc[:0]
    own, earlier = (each.sort_index() for each in own.align(earlier))
    borrowed = ~own.notna().cummax() & earlier.notna()
    rates = own.mask(borrowed, earlier).to_numpy(float)
    days = own.index.to_numpy().astype("datetime64[D]")
    whole = Curve(curve, days, np.array(maturities), rates, borrowed.to_numpy(bool))
    return whole.on(np.isfinite(rates).any(axis=1))


def default_curve(quotes: Quotes, first: date, last: date, preferred: str = "") -> str:
    """Take the first of `preferred`, €STR, EONIA and AAA that has enough quotes of its own."""
    stored = [curve for curve in (preferred, ESTR, EONIA, AAA) if quotes.maturities(curve)]
    for curve in stored:
        counts = quotes.curve(curve).count(axis="columns")
        days = counts.index[counts >= FEWEST_MATURITIES].to_numpy().astype("datetime64[D]")
        days = days[(days >= np.datetime64(first)) & (days <= np.datetime64(last))]
        if len(np.unique(months_of(days))) >= FEWEST_MONTHS:
            return curve
    if not stored:
        raise DataError(
            f"None of {ESTR}, {EONIA} and {AAA} is stored. Load one, or name another with "
            f"{option('curve')}."
        )
    return stored[-1]


def month_end_sample(
    quotes: Quotes, curve: str, maturities: list[int], first: date, last: date
) -> Observations:
    """Take a day from each month. A month with no quotes gets a row of missing yields."""
    daily = daily_curve(quotes, curve, _chosen_maturities(quotes, curve, maturities))
    whole_span = f"{daily.days[0]} to {daily.days[-1]}"
    daily = daily.on((daily.days >= np.datetime64(first)) & (daily.days <= np.datetime64(last)))
    if not len(daily.days):
        raise DataError(
            f"{curve} has no quotes in this span, only from {whole_span}. Change "
            f"{option('start')} or {option('end')}."
        )
    ends = daily.on(_month_end_rows(daily))
    quoted = np.isfinite(ends.rates).any(axis=0)
    unquoted = listing(map(maturity_text, ends.maturities[~quoted]))
    if quoted.sum() < FEWEST_MATURITIES or (maturities and unquoted):
        raise DataError(
            f"{curve} has no month-end quotes at {unquoted} in this span. Change "
            f"{option('start')}, {option('end')} or {option('maturity')}; "
            f"the model needs {FEWEST_MATURITIES} maturities."
        )
    if (largest := np.nanmax(np.abs(ends.rates))) > LARGEST_RATE:
        raise DataError(
            f"{curve} reaches {largest:,.0f}%, and the model takes rates up to {LARGEST_RATE:g}%. "
            f"Load it again with the right {option('units')}."
        )
    found = months_of(ends.days)
    months = np.arange(found[0], found[-1] + 1)
    days, yields = month_ends(months), np.full((len(months), quoted.sum()), np.nan)
    days[found - found[0]], yields[found - found[0]] = ends.days, ends.rates[:, quoted]
    noted = (*quotes.notes, *_about_month_ends(ends, np.setdiff1d(months, found), first, last))
    if len(frozen := np.intersect1d(ends.days, daily.days[daily.frozen])):
        noted += (notes.frozen_month_ends(curve, frozen),)
    return Observations(days, ends.maturities[quoted], yields, None, curve, noted, quotes.synthetic)


def _chosen_maturities(quotes: Quotes, curve: str, wanted: list[int]) -> list[int]:
    """Return `wanted`, or the paper's maturities if all are stored, or the usual ones, or any."""
    if not quotes.maturities(curve):
        quotes.curve(curve)  # raises the error that lists the stored curves
    held = held_maturities(quotes, curve)
    for months in wanted:
        if months not in held:
            quotes.require(SeriesName.parse(f"{curve}.{months}m"))
    if wanted and len(set(wanted)) < FEWEST_MATURITIES:
        raise UsageError(f"The model needs {FEWEST_MATURITIES} maturities or more, like 1y,5y,10y.")
    if wanted or set(PAPER_MATURITIES) <= set(held):
        return sorted(set(wanted or PAPER_MATURITIES))
    for candidates in (USUAL_MATURITIES, range(1, LONGEST_MATURITY + 1)):
        if len(chosen := [months for months in held if months in candidates]) >= FEWEST_MATURITIES:
            return chosen
    raise DataError(
        f"{curve} is stored only at {listing(quotes.maturities(curve))}, and the model needs "
        f"{FEWEST_MATURITIES} maturities of a month or more. Load more, or name another "
        f"{option('curve')}."
    )


def _month_end_rows(daily: Curve) -> Integers:
    """In each month's last week of quotes, pick the day with most quotes (the latest if tied)."""
    months, counts = months_of(daily.days), np.isfinite(daily.rates).sum(axis=1)
    last_rows = np.searchsorted(months, months, side="right") - 1
    merit = np.where(daily.days > daily.days[last_rows] - _LAST_WEEK, counts, 0)
    return np.lexsort((daily.days, merit, months))[np.unique(last_rows)]


def _about_month_ends(ends: Curve, empty: Integers, first: date, last: date) -> Iterator[Note]:
    months = months_of(ends.days)
    asked = months_of(np.array([first, last], dtype="datetime64[D]"))
    if (first > date.min and months[0] > asked[0]) or (last < date.max and months[-1] < asked[1]):
        yield notes.curve_covers_less(ends.name, ends.days[0].item(), ends.days[-1].item())
    if len(empty):
        yield notes.months_without_quotes(ends.name, month_ends(empty))
    if len(early := ends.days[ends.days < month_ends(months) - _LAST_WEEK]):
        yield notes.early_month_ends(early)
    if len(borrowed := ends.days[ends.borrowed.any(axis=1)]):
        yield notes.month_ends_from_eonia(borrowed)
