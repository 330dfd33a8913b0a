"""Sveriges Riksbank: the 10-year yields of four euro countries, on Swedish business days."""

from collections.abc import Iterator, Sequence
from datetime import date

from qeevents.base.errors import DataError
from qeevents.base.notes import CAUTION, Note, kind
from qeevents.download.provider import DateRange, LastDays, Page, Provider, Query
from qeevents.download.remedies import by_hand
from qeevents.download.transfer import Reply
from qeevents.readers.formats.json_replies import RiksbankReply, long_grid, parse_json

_EARLIEST = date(1980, 1, 1)
"""The address needs both ends of the span."""


def _queries(codes: Sequence[str], span: DateRange) -> list[Query]:
    last = max(min(span.last, date.today()), _EARLIEST)
    first = min(max(span.first, _EARLIEST), last)
    return [Query([code], f"/swea/v1/Observations/{code}/{first}/{last}", {}) for code in codes]


def _page(reply: Reply, query: Query, name: str) -> Page:
    if not reply.content.strip():
        return Page(None)
    try:
        sent = RiksbankReply.of({"rows": parse_json(reply.content)})
        return Page(long_grid(name, sent.observations(query.codes[0])))
    except ValueError as fault:
        raise DataError(f"the reply is not a sound series: {fault}. {by_hand()}") from None


def _caveats(last_days: LastDays, span: DateRange) -> Iterator[Note]:
    yield swedish_holidays_missing()


PROVIDER = Provider(
    key="riksbank",
    name="Riksbank",
    origin="https://api.riksbank.se",
    codes=[f"{country}GVB10Y" for country in ("DE", "FI", "FR", "NL")],
    queries=_queries,
    page=_page,
    accept="application/json",
    caveats=_caveats,
)


@kind(CAUTION)
def swedish_holidays_missing() -> str:
    return (
        "The Riksbank has no quotes on Swedish holidays, such as Ascension Day and 6 June, so a "
        "change over one of them spans two trading days."
    )
