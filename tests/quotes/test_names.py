import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from qeevents import UsageError
from qeevents.quotes.calendar import business_days
from qeevents.quotes.countries import EURO_AREA
from qeevents.quotes.names import SeriesName, parse_maturity


@pytest.mark.parametrize(
    ("text", "maturity"),
    [("5Y", "5y"), ("5yr", "5y"), ("60m", "5y"), ("1.5y", "18m"), ("1W", "1w"), ("ON", "1d")],
)
def test_maturities(text, maturity):
    assert parse_maturity(text) == maturity


@pytest.mark.parametrize("text", ["", "5", "0y", "-5y", "5x", "1.3y", "\u0665y"])
def test_what_is_no_maturity(text):
    with pytest.raises(UsageError, match="not a maturity"):
        parse_maturity(text)


@given(
    st.sampled_from(sorted(EURO_AREA)), st.integers(1, 600), st.sampled_from(["2003", "unknown"])
)
def test_a_name_has_one_spelling(country, months, clause):
    name = SeriesName.parse(f"CDS.{country.lower()}.{months}M.usd.{clause.upper()}")
    assert SeriesName.parse(str(name)) == name
    assert (name.issuer, name.currency, name.clause) == (country, "USD", clause)


def test_the_target_closing_days_of_2024():
    days = np.arange("2024-01-01", "2025-01-01", dtype="datetime64[D]")
    closed = days[np.is_busday(days) & ~np.is_busday(days, busdaycal=business_days("PT"))]
    assert [str(day)[5:] for day in closed] == [
        "01-01",
        "03-29",
        "04-01",
        "05-01",
        "12-25",
        "12-26",
    ]
