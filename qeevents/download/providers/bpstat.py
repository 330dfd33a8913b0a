"""Banco de Portugal's BPstat: Portuguese yields, as pages of JSON-stat."""

from collections.abc import Sequence

from qeevents.base.errors import DataError
from qeevents.download.provider import DateRange, Page, Provider, Query
from qeevents.download.remedies import by_hand
from qeevents.download.transfer import Reply
from qeevents.readers.formats.json_replies import BpstatReply, long_grid, parse_json
from qeevents.readers.naming.provider_tickers import BPSTAT_MATURITIES

_PATH = "/data/v1/domains/26/datasets/690b7b36fd36c0dbe249c48cbbc39524/"


def _queries(codes: Sequence[str], span: DateRange) -> list[Query]:
    ends = span.parameters("obs_since", "obs_to")
    return [Query(codes, _PATH, {"lang": "EN", "series_ids": ",".join(codes), **ends})]


def _page(reply: Reply, query: Query, name: str) -> Page:
    try:
        dataset = BpstatReply.of(parse_json(reply.content))
        grid = long_grid(name, (row for row in dataset.observations() if row[0] in query.codes))
    except ValueError as fault:
        raise DataError(f"the reply is not sound JSON-stat: {fault}. {by_hand()}") from None
    return Page(grid, dataset.extension.next_page)


PROVIDER = Provider(
    key="bpstat",
    name="Banco de Portugal",
    origin="https://bpstat.bportugal.pt",
    codes=[str(code) for code in BPSTAT_MATURITIES],
    queries=_queries,
    page=_page,
    accept="application/json",
)
