"""The Bundesbank: yields of the current federal securities, in its English or German CSV."""

from collections.abc import Sequence

from qeevents.download.provider import DateRange, Provider, Query, wide_page
from qeevents.readers.naming.provider_tickers import BUNDESBANK_MATURITIES


def _queries(codes: Sequence[str], span: DateRange) -> list[Query]:
    """A code is a flow and a key, which the address parts with a slash."""
    parameters = {"format": "csv", **span.parameters("startPeriod", "endPeriod")}
    return [
        Query([code], f"/rest/data/{code.replace('.', '/', 1)}", parameters, any(span.ends))
        for code in codes
    ]


PROVIDER = Provider(
    key="bundesbank",
    name="Bundesbank",
    origin="https://api.statistiken.bundesbank.de",
    codes=[f"BBSSY.D.REN.EUR.{security}.A" for security in BUNDESBANK_MATURITIES],
    queries=_queries,
    page=wide_page,
)
