"""Providers' replies become the quotes of one load."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from datetime import date
from hashlib import sha256
from http import HTTPStatus

import numpy as np

from qeevents.base.caller import tracked
from qeevents.base.errors import DataError
from qeevents.base.notes import SERIOUS, Note, kind
from qeevents.base.text import listing
from qeevents.download import limits
from qeevents.download.client import Client
from qeevents.download.connection import Connection
from qeevents.download.provider import DateRange, Provider, Query, by_series
from qeevents.download.remedies import Advice, by_hand, reading_a_reply, span_options
from qeevents.download.selection import Wanted
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import History, Quotes, Source
from qeevents.readers.collector import Collector, Reading, each_once
from qeevents.readers.grid import Grid
from qeevents.readers.options import ReadOptions
from qeevents.readers.stages import read_grids


def fetch(wanted: Sequence[Wanted], span: DateRange, connection: Connection) -> Reading:
    """Fetch every series that is wanted, or fail as a whole."""
    providers = {each.provider.name: each.provider for each in wanted}
    queries = [
        (provider, query)
        for provider in providers.values()
        for query in provider.queries([w.code for w in wanted if w.provider is provider], span)
    ]
    histories: dict[SeriesName, History] = {}
    sources: dict[SeriesName, tuple[Source, ...]] = {}
    last_days: dict[str, dict[SeriesName, date]] = {}
    lacking: dict[str, list[SeriesName]] = {}
    notes: list[Note] = []
    faulty = False
    for provider, query in tracked(queries, "Downloading"):
        reading = _answer(provider, query, span, connection)
        notes += [note.placed(provider.name) for note in reading.notes]
        for name in by_series(query.codes):
            if name in reading.quotes:
                last_days.setdefault(provider.name, {})[name] = reading.quotes[name].days[-1].item()
            if history := _within(span, reading.quotes, name):
                histories[name], sources[name] = history, reading.quotes.sources[name]
            else:
                lacking.setdefault(provider.name, []).append(name)
                faulty |= not query.may_be_absent
    gaps = [nothing_sent(provider, names, *span.ends) for provider, names in lacking.items()]
    caveats = [note for by, days in last_days.items() for note in providers[by].caveats(days, span)]
    # A series may begin after the span, but one with no history at all is a faulty reply. So is
    # a provider that has none of its series.
    if not any(span.ends) and (faulty or lacking.keys() - last_days.keys()):
        raise DataError(" ".join([*gaps, by_hand(), "Nothing was stored."]))
    if not histories:
        mirror = ", or check the base address" if connection.origin else ""
        remedy = f"Widen {span_options()}{mirror}. Nothing was stored."
        raise DataError(" ".join([*gaps, *map(str, caveats), remedy]))
    notes += [no_quotes_sent(provider, names, *span.ends) for provider, names in lacking.items()]
    return Reading(Quotes(sources, histories.__getitem__), each_once(notes + caveats))


def _answer(provider: Provider, query: Query, span: DateRange, connection: Connection) -> Reading:
    """Read one query's pages on their own, so an unexpected series never joins a wanted one."""
    collector, found = Collector(), False
    advice = Advice(
        connection.origin_for(provider.origin) + query.target,
        loadable=True,
        dated=provider.takes_span and any(span.ends),
        divisible=provider.takes_span,
    )
    with closing(Client(provider, connection, advice)) as client:
        try:
            for grid, source in _pages(client, provider, query):
                found = True
                with reading_a_reply():
                    collector.add(
                        read_grids(
                            [grid], grid.name, source, ReadOptions(), alone=False, downloaded=True
                        )
                    )
            with reading_a_reply():
                return collector.reading() if found else Reading(Quotes.holding({}, Source("")))
        except DataError as error:
            raise DataError(
                f"{provider.name} ({client.origin}): {error} Nothing was stored."
            ) from None


def _pages(client: Client, provider: Provider, query: Query) -> Iterator[tuple[Grid, Source]]:
    address, asked = client.origin + query.target, set()
    for number in range(1, limits.PAGES + 1):
        asked.add(address)
        reply = client.get(address, may_be_absent=query.may_be_absent and number == 1)
        if reply.status == HTTPStatus.NOT_FOUND:
            return
        page = provider.page(reply, query, "the reply" if number == 1 else f"page {number}")
        if page.grid:
            yield page.grid, Source(client.origin, sha256=sha256(reply.content).hexdigest())
        if not page.next_page:
            return
        address = client.follow(reply, page.next_page, "the next page")
        if address in asked:
            raise DataError(f"its pages run in a loop. Try again later. {by_hand()}")
    raise DataError(
        f"the reply has more than {limits.PAGES} pages, the limit. "
        f"Ask for less with {span_options()}."
    )


def _within(span: DateRange, quotes: Quotes, name: SeriesName) -> History | None:
    """Keep the quotes in the range. Some providers take no dates, and others may ignore them."""
    if name not in quotes:
        return None
    history = quotes[name]
    kept = (history.days >= np.datetime64(span.first)) & (history.days <= np.datetime64(span.last))
    return History(history.days[kept], history.values[kept])


@kind(SERIOUS)
def no_quotes_sent(
    provider: str, series: Sequence[object], first: date | None, last: date | None
) -> str:
    return f"Warning: {nothing_sent(provider, series, first, last)}"


def nothing_sent(
    provider: str, series: Sequence[object], first: date | None, last: date | None
) -> str:
    """The words alone, since an error says the same. An open end of the span is None."""
    span = "".join(f" {word} {day}" for word, day in (("from", first), ("to", last)) if day)
    return f"{provider} sent no quotes of {listing(series)}{span}."
