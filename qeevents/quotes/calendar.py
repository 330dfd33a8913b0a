"""The days on which each bond market is open."""

from collections.abc import Iterable
from datetime import date, timedelta
from functools import cache

import numpy as np
from dateutil.easter import easter

from qeevents.base.arrays import Days
from qeevents.quotes.countries import AAA, FIRST_EURO_DAY, euro_entry

LONGEST_CHANGE_DAYS = 7
"""A change across more calendar days than this is a break in the data, not a daily change."""

_INDEX_HOMES = {
    "ESTR": AAA,
    "EONIA": AAA,
    "SOFR": "US",
    "FEDFUNDS": "US",
    "EFFR": "US",
    "SONIA": "GB",
    "TONA": "JP",
    "TONAR": "JP",
    "SARON": "CH",
    "CORRA": "CA",
    "AONIA": "AU",
    "NZIONA": "NZ",
    "SWESTR": "SE",
    "DESTR": "DK",
    "NOWA": "NO",
    "POLONIA": "PL",
    "CZEONIA": "CZ",
}

# The calendars of `holidays`. XSIF is the US bond market's own. Elsewhere the stock exchange's
# stands in, but only where it closes on bank holidays alone.
_MARKETS = {
    "US": "XSIF",
    "GB": "XLON",
    "JP": "XJPX",
    "AU": "XASX",
    "BR": "BVMF",
    "CA": "XTSE",
    "CH": "XSWX",
    "CZ": "XPRA",
    "DK": "XCSE",
    "HU": "XBUD",
    "IS": "XICE",
    "MX": "XMEX",
    "NO": "XOSL",
    "NZ": "XNZE",
    "PL": "XWAR",
    "SE": "XSTO",
    "SG": "XSES",
    "ZA": "XJSE",
}
_PUBLIC_HOLIDAYS_ONLY = ("RO",)
_FIXED_BANK_HOLIDAYS = {"DK": ((6, 5), (12, 24), (12, 31)), "NO": ((12, 24),)}
_REGIONS = {"GB": "ENG"}
# Holidays for which the Federal Reserve's H.15 has yields all the same, and a day on which only
# Toronto's exchange failed.
_TRADED = {
    "US": "1971-12-31 1974-10-28 1975-10-27 1976-10-25 1976-12-31 1977-10-24 1978-11-10 "
    "1982-12-31 1989-11-10 1993-12-31 1995-11-10 1996-04-05",
    "CA": "2008-12-17",
}
_YEARS = range(1971, 2100)


def home(issuer: str) -> str:
    """Return the country of an OIS index, or AAA for the euro's. Any other issuer is its own."""
    return _INDEX_HOMES.get(issuer, issuer)


@cache
def business_days(issuer: str) -> np.busdaycalendar:
    """Return the calendar of a country or an OIS index. Any other name gets every weekday."""
    country = home(issuer)
    entry = euro_entry(country)
    if entry == FIRST_EURO_DAY:
        return _target()
    if entry:
        own = _public_holidays(country, range(_YEARS.start, entry.year))
        shared = _target().holidays
        return np.busdaycalendar(holidays=[*own, *shared[shared >= np.datetime64(entry)].tolist()])
    if country in _MARKETS:
        return np.busdaycalendar(holidays=_market_holidays(country))
    if country in _PUBLIC_HOLIDAYS_ONLY:
        return np.busdaycalendar(holidays=_public_holidays(country, _YEARS))
    return np.busdaycalendar()


def has_calendar(issuer: str) -> bool:
    country = home(issuer)
    return bool(euro_entry(country)) or country in (*_MARKETS, *_PUBLIC_HOLIDAYS_ONLY)


def calendar_for(issuer: str, since: np.datetime64) -> np.busdaycalendar:
    """Return a calendar that is right from `since` on.

    After a country took the euro, that is TARGET's, which avoids the slow import of a national one.
    """
    entry = euro_entry(issuer)
    return _target() if entry and since >= np.datetime64(entry) else business_days(issuer)


def open_days(issuer: str, days: Days) -> Days:
    """Keep the business days among rising `days`."""
    return days[np.is_busday(days, busdaycal=calendar_for(issuer, days[0]))] if len(days) else days


@cache
def _target() -> np.busdaycalendar:
    from holidays import financial_holidays

    closed = financial_holidays("XECB", years=range(FIRST_EURO_DAY.year, _YEARS.stop + 1))
    return np.busdaycalendar(holidays=list(closed))


def _market_holidays(country: str) -> list[date]:
    """Public holidays stand in for the years before the library's record of the market begins."""
    from holidays import financial_holidays

    market = financial_holidays(_MARKETS[country], years=_YEARS)
    before = range(_YEARS.start, market.start_year)
    earlier = [*_public_holidays(country, before), *_bank_holidays(country, before)]
    traded = map(date.fromisoformat, _TRADED.get(country, "").split())
    closed = {*earlier, *market}.difference(traded)
    if country == "CA":  # the bond market also keeps Remembrance Day and other federal holidays
        closed.update(_public_holidays(country, _YEARS, "government"))
    if country == "BR":  # bonds trade on the two eves on which the exchange is closed
        closed = {day for day in closed if day.month < 12 or day.day == 25}
    return sorted(closed)


def _bank_holidays(country: str, years: range) -> list[date]:
    """List the days, besides public holidays, on which banks and the market were closed."""
    if country == "SE":
        return _public_holidays(country, years, "de_facto")  # the eves of three feasts
    fixed = _FIXED_BANK_HOLIDAYS.get(country, ())
    days = [date(year, month, day) for year in years for month, day in fixed]
    if country == "DK":  # the Friday after Ascension Day
        days += [easter(year) + timedelta(days=40) for year in years if year >= 2009]
    if country == "CA":  # the first Monday of August
        days += np.busday_offset([f"{year}-08" for year in years], 0, "forward", "Mon").tolist()
    return days


def _public_holidays(country: str, years: Iterable[int], category: str = "public") -> list[date]:
    from holidays import country_holidays

    return list(
        country_holidays(country, subdiv=_REGIONS.get(country), years=years, categories=category)
    )
