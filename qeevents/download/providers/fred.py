"""FRED: constant-maturity US Treasury yields, from the address that needs no key."""

from collections.abc import Sequence

from qeevents.download.provider import DateRange, Provider, Query, wide_page


def _queries(codes: Sequence[str], span: DateRange) -> list[Query]:
    ends = span.parameters("cosd", "coed")
    return [Query([code], "/graph/fredgraph.csv", {"id": code, **ends}) for code in codes]


PROVIDER = Provider(
    key="fred",
    name="FRED",
    origin="https://fred.stlouisfed.org",
    codes=("DGS2", "DGS5", "DGS10", "DGS30"),
    queries=_queries,
    page=wide_page,
    introduced=False,  # other clients report stalls with a User-Agent of their own
)
