"""Eurostat's daily 10-year yields of every euro country, from the copy that DBnomics keeps."""

from collections.abc import Iterator, Sequence
from datetime import date

from qeevents.base.errors import DataError
from qeevents.base.notes import CAUTION, Note, kind
from qeevents.base.text import listing
from qeevents.download.provider import DateRange, LastDays, Page, Provider, Query
from qeevents.download.remedies import by_hand
from qeevents.download.transfer import Reply
from qeevents.readers.formats.json_replies import DbnomicsReply, long_grid, parse_json
from qeevents.readers.naming.provider_tickers import EUROSTAT_SERIES

# Both lists are measured on Eurostat's own workbook for 2015-24; see docs/download.md.
TRAILING = ("BE", "DE", "ES", "FI", "LV", "MT", "SK")
SELDOM_QUOTED = ("LT", "SI")

_PATH = "/v22/series/Eurostat/irt_lt_mcby_d/"
_FRENCH_FIXING_BEGINS = date(2024, 7, 1)


def _queries(codes: Sequence[str], span: DateRange) -> list[Query]:
    """Allow any country to be absent. The copy is frozen, so one gap must not block the others."""
    return [
        Query([code], _PATH + code, {"observations": "1"}, may_be_absent=True) for code in codes
    ]


def _page(reply: Reply, query: Query, name: str) -> Page:
    (code,) = query.codes
    try:
        sent = list(DbnomicsReply.of(parse_json(reply.content)).observations(code))
        if strays := {row[0] for row in sent} - {code}:
            raise ValueError(f"it holds {min(strays)[:40]!r}, and not {code}")
        if longer := [period for _, period, _ in sent if len(period) < len("2020-01-31")]:
            raise ValueError(f"{longer[0]!r} is not a day")
    except ValueError as fault:
        raise DataError(f"the reply is not a sound series: {fault}. {by_hand()}") from None
    return Page(long_grid(name, sent))


def _caveats(last_days: LastDays, span: DateRange) -> Iterator[Note]:
    if span.last > (last := max(last_days.values())):
        yield eurostat_discontinued(last)
    within = {name: day for name, day in last_days.items() if day >= span.first}
    if trailing := [name for name in within if name.issuer in TRAILING]:
        yield eurostat_quotes_trail(trailing, any(name.issuer == "DE" for name in trailing))
    for name, day in within.items():
        if name.issuer == "FR" and min(day, span.last) >= _FRENCH_FIXING_BEGINS:
            yield eurostat_france_changes_source(name, _FRENCH_FIXING_BEGINS)
    if seldom := [name for name in within if name.issuer in SELDOM_QUOTED]:
        yield eurostat_seldom_quoted(seldom)


PROVIDER = Provider(
    key="eurostat",
    name="Eurostat",
    origin="https://api.db.nomics.world",
    codes=list(EUROSTAT_SERIES),
    queries=_queries,
    page=_page,
    accept="application/json",
    takes_span=False,
    caveats=_caveats,
)


@kind(CAUTION)
def eurostat_discontinued(last: date) -> str:
    return (
        f"Eurostat no longer publishes daily yields: the copy at DBnomics ends on {last}. For "
        "eight countries up to today, download euro-area-current into another store."
    )


@kind(CAUTION)
def eurostat_quotes_trail(series: Sequence[object], germany: bool) -> str:
    example = " (Germany's follows the Bundesbank's midday price)" if germany else ""
    return (
        f"Eurostat's quotes of {listing(series)} show part of a day's news on the next "
        f"day{example}. Keep day +1 in the window, and read a spread over a closing curve with "
        "care."
    )


@kind(CAUTION)
def eurostat_france_changes_source(series: object, first: date) -> str:
    return (
        f"From {first:%Y-%m}, Eurostat's {series} is the TEC 10, which is fixed in the morning: "
        "an afternoon's news then shows on the next day."
    )


@kind(CAUTION)
def eurostat_seldom_quoted(series: Sequence[object]) -> str:
    return (
        f"Eurostat's quotes of {listing(series)} did not move on most days of 2015-24, so they "
        "say little about an event."
    )
