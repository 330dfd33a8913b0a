"""The Bank of England: zero-coupon gilt yields from its database, and the SONIA curve."""

from collections.abc import Sequence
from datetime import date

from qeevents.base.errors import DataError
from qeevents.download.provider import DateRange, Page, Provider, Query, wide_page
from qeevents.download.remedies import by_hand, reading_a_reply
from qeevents.download.transfer import Reply
from qeevents.readers.formats import boe_curves
from qeevents.readers.formats.archives import is_archive, members
from qeevents.readers.formats.json_replies import long_grid
from qeevents.readers.formats.workbook import read_workbook
from qeevents.readers.naming.provider_tickers import BANK_OF_ENGLAND_SERIES

_PATH = "/boeapps/database/_iadb-fromshowcolumns.asp"
_CURVE_ARCHIVE = "/-/media/boe/files/statistics/yield-curves/oisddata.zip"
_THIS_MONTH = "/-/media/boe/files/statistics/yield-curves/latest-yield-curve-data.zip"
_EARLIEST = date(1963, 1, 1)
"""The database needs a first day, and answers an earlier one with its error page."""


def _spelt(day: date) -> str:
    day = max(day, _EARLIEST)
    month = day.ctime().split()[1]  # unlike %b, English in every locale
    return f"{day.day:02}/{month}/{day.year}"


def _queries(codes: Sequence[str], span: DateRange) -> list[Query]:
    of_gilts = [code for code in codes if code in BANK_OF_ENGLAND_SERIES]
    of_swaps = [code for code in codes if code not in of_gilts]
    queries = [_gilt_query(of_gilts, span)] if of_gilts else []
    return queries + [Query(of_swaps, _CURVE_ARCHIVE, {})] * bool(of_swaps)


def _gilt_query(codes: Sequence[str], span: DateRange) -> Query:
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
    return Query(codes, _PATH, parameters)


def _page(reply: Reply, query: Query, name: str) -> Page:
    """The curve's archive ends with last month, and so has this month's zip as its next page."""
    if query.path == _PATH:
        return wide_page(reply, query, name)
    grids = []
    with reading_a_reply():
        files = members(reply.content, name, (".xlsx",)) if is_archive(reply.content) else {}
        for file, content in files.items():
            if "OIS" in file:  # this month's zip has the gilts' workbooks too
                grids.append(read_workbook(content, file, _spot_sheets))
    if not (grids and all(map(boe_curves.is_sonia_curve, grids))):
        raise DataError(f"the reply is not a zip of the OIS curve's workbooks. {by_hand()}")
    quotes = (quote for sheets in grids for quote in boe_curves.spot_rates(sheets))
    is_last = any("current month" in file for file in files)
    return Page(long_grid(name, quotes), None if is_last else _THIS_MONTH)


def _spot_sheets(titles: Sequence[str]) -> list[str]:
    return [title for title in titles if "spot" in title.lower()]


PROVIDER = Provider(
    key="boe",
    name="Bank of England",
    origin="https://www.bankofengland.co.uk",
    codes=list(BANK_OF_ENGLAND_SERIES),
    queries=_queries,
    further_codes=list(map(boe_curves.code, boe_curves.MONTHS)),
    page=_page,
)
