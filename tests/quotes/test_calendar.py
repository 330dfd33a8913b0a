"""Each market's business days."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import qeevents
from qeevents.quotes.calendar import _MARKETS, business_days, open_days
from qeevents.quotes.countries import EURO_AREA
from tests.tools import kinds


def closed(issuer, first, last):
    days = pd.bdate_range(first, last).to_numpy().astype("datetime64[D]")
    return days[~np.is_busday(days, busdaycal=business_days(issuer))].astype(str).tolist()


def closed_in(issuer, year):
    return " ".join(day[5:] for day in closed(issuer, f"{year}-01-01", f"{year}-12-31"))


@pytest.mark.parametrize("issuer", ["US", "SOFR", "FEDFUNDS"])
def test_the_us_bond_market_closes_on_columbus_day_veterans_day_and_good_friday(issuer):
    assert closed_in(issuer, 2024) == (
        "01-01 01-15 02-19 03-29 05-27 06-19 07-04 09-02 10-14 11-11 11-28 12-25"
    )


def test_it_opens_on_a_good_friday_with_a_jobs_report():
    assert closed("US", "2021-04-01", "2021-04-05") == []


@pytest.mark.parametrize("issuer", ["GB", "SONIA"])
def test_gilts_keep_englands_bank_holidays(issuer):
    assert closed_in(issuer, 2012) == "01-02 04-06 04-09 05-07 06-04 06-05 08-27 12-25 12-26"
    assert closed_in(issuer, 1997) == "01-01 03-28 03-31 05-05 05-26 08-25 12-25 12-26"


@pytest.mark.parametrize("issuer", ["DE", "AAA", "ESTR", "EONIA"])
def test_founders_have_targets_days_and_no_others(issuer):
    assert closed(issuer, "1990-01-01", "1999-12-31") == ["1999-01-01", "1999-12-31"]
    assert closed_in(issuer, 2024) == "01-01 03-29 04-01 05-01 12-25 12-26"


def test_a_country_keeps_its_own_holidays_until_it_takes_the_euro():
    assert "08-05" in closed_in("HR", 2022)
    assert closed_in("HR", 2024) == closed_in("DE", 2024)
    # Bulgaria's Easter was a week after the West's.
    assert closed("BG", "2020-04-01", "2020-04-30") == ["2020-04-17", "2020-04-20"]


@pytest.mark.parametrize("issuer", ["DAX", "MY_RATE", "TR"])
def test_any_other_name_has_every_weekday(issuer):
    assert closed_in(issuer, 2024) == ""


def test_the_library_has_every_calendar_that_we_name():
    for issuer in {*_MARKETS, *EURO_AREA, "RO"}:
        for year in (2000, 2010, 2024):
            assert 3 <= len(closed_in(issuer, year).split()) <= 20, (issuer, year)


@pytest.mark.parametrize("start", ["2021-06-01", "2023-01-01"])
def test_the_short_cut_for_the_euro_changes_no_day(start):
    days = np.arange(start, "2025-01-01", dtype="datetime64[D]")
    expected = days[np.is_busday(days, busdaycal=business_days("HR"))]
    assert open_days("HR", days).tolist() == expected.tolist()


def test_a_filled_holiday_is_no_trading_day_and_an_absent_one_no_missing_quote():
    quotes = qeevents.read_quotes(Path(__file__).parent / "data/padded_us_holidays.csv")
    for frame in (quotes, quotes.drop(pd.Timestamp("2021-07-05"))):
        table = qeevents.abnormal(frame, "2021-07-02")
        assert table["raw_bp"].item() == pytest.approx(25.2, abs=0.05)
        assert "quote_missing" not in kinds(table)[0]


def test_day_one_for_gilts_comes_after_easter(market):
    quotes = qeevents.read_quotes(market / "papers/uk_gilts_ois_2008_2012.csv")
    gilt = quotes["yield.GB.10y"]
    table = qeevents.abnormal(quotes, "2009-04-09", maturity="10y")
    assert table["raw_bp"].item() == pytest.approx(100 * (gilt["2009-04-14"] - gilt["2009-04-08"]))
    assert table["raw_bp"].item() == pytest.approx(-14.7, abs=0.05)


@pytest.mark.parametrize(
    ("issuer", "file", "exact_from", "day_first"),
    [("US", "study/fred_dgs10.csv", "2002", False), ("JP", "field/jgbcme_all.csv", "1989", True)],
)
def test_official_files_lack_just_the_closed_days(market, issuer, file, exact_from, day_first):
    quoted = pd.read_csv(
        market / file, index_col=0, parse_dates=True, dayfirst=day_first, na_values=[".", "-"]
    ).dropna(how="all").index  # fmt: skip
    assert not set(closed(issuer, quoted[0], quoted[-1])) & set(quoted.strftime("%F"))
    absent = pd.bdate_range(exact_from, quoted[-1]).difference(quoted)
    assert closed(issuer, exact_from, quoted[-1]) == absent.strftime("%F").tolist()


@pytest.mark.parametrize(
    ("country", "closed", "open_"),
    [
        ("SE", "2015-06-19 2015-12-24 2010-12-31", "2015-06-18 2015-04-30"),
        ("DK", "2015-05-15 2015-06-05 2015-12-24 2015-12-31", "2015-05-04 2008-05-02 2013-05-02"),
        ("CA", "2015-11-11 2021-09-30 2015-08-03 2000-08-07", "2008-12-17 2020-09-30"),
        ("BR", "2019-03-04 2019-03-05 2019-06-20 2019-12-25", "2019-12-24 2019-12-31"),
        ("DE", "1999-12-31 2001-12-31 2015-05-01 2099-04-10", "1999-04-02 1998-12-25 2002-12-31"),
    ],
)
def test_bank_holidays_that_quantlib_has_too(country, closed, open_):
    assert not np.is_busday(closed.split(), busdaycal=business_days(country)).any()
    assert np.is_busday(open_.split(), busdaycal=business_days(country)).all()
