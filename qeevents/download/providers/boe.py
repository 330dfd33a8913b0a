"""The Bank of England's database: zero-coupon gilt yields."""

from collections.abc import Sequence
from datetime import date

from qeevents.download.provider import DateRange, Provider, Query, wide_page
from qeevents.readers.naming.provider_tickers import BANK_OF_ENGLAND_SERIES

_PATH = "/boeapps/database/_iadb-fromshowcolumns.asp"
_EARLIEST = date(1963, 1, 1)
"""The database needs a first day, and answers an earlier one with its error page."""


def _spelt(day: date) -> str:
    day = max(day, _EARLIEST)
    month = day.ctime().split()[1]  # unlike %b, English in every locale
    return f"{day.day:02}/{month}/{day.year}"


def _queries(codes: Sequence[str], span: DateRange) -> list[Query]:
    today = date.today()
    parameters = {
        "csv.x": "yes",
        "Datefrom": _spelt(min(span.first, today)),
        "Dateto": _spelt(span.last) if span.last < today else "now",
        "SeriesCodes": ",".join(codes),
        "CSVF": "TN",  # a column a series, with no titles
        "UsingCodes": "Y",
        "VPD": "Y",
        "VFD": "N",
    }
    return [Query(codes, _PATH, parameters)]


PROVIDER = Provider(
    key="boe",
    name="Bank of England",
    origin="https://www.bankofengland.co.uk",
    codes=list(BANK_OF_ENGLAND_SERIES),
    queries=_queries,
    page=wide_page,
)
