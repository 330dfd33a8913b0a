"""The National Bank of Belgium: reference yields of government bonds, at 1 to 30 years."""

from collections.abc import Iterable, Sequence

from qeevents.download.provider import DateRange, Page, Provider, Query, csv_page
from qeevents.download.transfer import Reply

_PATH = "/rest/data/BE2,DF_IROLOBE2,1.0/D..F"


def _codes(years: Iterable[int]) -> list[str]:
    return [f"IROLOBE2.D.{each}Y.F" for each in years]


def _queries(codes: Sequence[str], span: DateRange) -> list[Query]:
    """One reply holds every maturity."""
    return [Query(codes, _PATH, span.parameters("startPeriod", "endPeriod"), any(span.ends))]


def _page(reply: Reply, query: Query, name: str) -> Page:
    return csv_page(reply, ("IROLOBE2_MATUR", "TIME_PERIOD", "OBS_VALUE"), name)


PROVIDER = Provider(
    key="nbb",
    name="National Bank of Belgium",
    origin="https://nsidisseminate-stat.nbb.be",
    codes=_codes([*range(1, 11), 15, 20, 30]),
    further_codes=_codes(range(1, 31)),
    queries=_queries,
    page=_page,
    accept="application/vnd.sdmx.data+csv;version=1.0.0",
)
