"""What each provider's module supplies, and the reading of replies in CSV."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from urllib.parse import quote, urlencode

from qeevents.base.errors import DataError
from qeevents.base.notes import Note
from qeevents.base.text import listing
from qeevents.download.remedies import by_hand, reading_a_reply
from qeevents.download.transfer import Reply, Site
from qeevents.quotes.names import SeriesName
from qeevents.readers.cells.numbers import looks_like_number
from qeevents.readers.formats.delimited import read_delimited
from qeevents.readers.grid import Grid
from qeevents.readers.layouts import find_columns
from qeevents.readers.naming.tickers import identify


@dataclass(frozen=True)
class DateRange:
    """Both ends are included. An open end is `date.min` or `date.max`."""

    first: date
    last: date

    def parameters(self, first: str, last: str) -> dict[str, str]:
        """Spell the closed ends under a provider's names for them."""
        ends = {first: self.first, last: self.last}
        return {key: day.isoformat() for key, day in ends.items() if date.min < day < date.max}

    @property
    def ends(self) -> tuple[date | None, date | None]:
        """The first day and the last, with None for an open end."""
        first, last = (
            day if date.min < day < date.max else None for day in (self.first, self.last)
        )
        return first, last


@dataclass(frozen=True)
class Query:
    """One request, for the series that the provider knows by `codes`.

    If they `may_be_absent`, a 404 is the provider's way of saying that it has no such quotes.
    """

    codes: Sequence[str]
    path: str
    parameters: Mapping[str, str]
    may_be_absent: bool = False

    @property
    def target(self) -> str:
        query = urlencode(self.parameters, safe=",/")
        return quote(self.path, safe="/+,") + (f"?{query}" if query else "")


@dataclass(frozen=True)
class Page:
    """A reply laid out for the readers, with no grid if it holds no quotes."""

    grid: Grid | None
    next_page: str | None = None


LastDays = Mapping[SeriesName, date]
"""The last day on which each series was sent, whatever span was asked for."""


@dataclass(frozen=True, kw_only=True)
class Provider(Site):
    """`codes` are fetched for the provider or a curve; `further_codes` only series by series."""

    key: str
    codes: Sequence[str]
    queries: Callable[[Sequence[str], DateRange], list[Query]]
    page: Callable[[Reply, Query, str], Page]
    """Its last argument is what messages call the reply."""
    further_codes: Sequence[str] = ()
    takes_span: bool = True
    """If not, every reply holds the whole history."""
    caveats: Callable[[LastDays, DateRange], Iterable[Note]] = lambda last_days, span: ()


def by_series(codes: Iterable[str]) -> dict[SeriesName, str]:
    """Name codes as the readers will, so that what is asked for and what is stored agree."""
    return {ticker.name: code for code in codes if (ticker := identify([code]))}


def wide_page(reply: Reply, query: Query, name: str) -> Page:
    """Read a table with a column a series, each headed by its code."""
    return csv_page(reply, query.codes, name)


def csv_page(reply: Reply, headings: Iterable[str], name: str) -> Page:
    if not reply.content.strip():
        raise DataError(f"the reply is empty. Try again later. {by_hand()}")
    with reading_a_reply():
        grid = read_delimited(reply.content, name)
    found = {cell.upper() for row in grid.head for cell in row}
    if missing := [heading for heading in headings if heading not in found]:
        raise DataError(f"the reply has no column {listing(missing)}. {by_hand()}")
    reply.refuse_broken_line()
    with reading_a_reply():
        return Page(grid if _has_observations(grid) else None)


def _has_observations(grid: Grid) -> bool:
    """A span without quotes gives a bare header, or days with only marks for a missing value."""
    if columns := find_columns(grid, ""):
        texts = (text for column in columns for text in column.values.distinct()[0])
        return any(map(looks_like_number, texts))
    # A number after something like a date goes to the readers, who will say what is wrong.
    return any(row[0][:1].isdigit() and any(map(looks_like_number, row[1:])) for row in grid.head)
