"""What a provider's module supplies. To add one, list its `PROVIDER` in `selection.py`."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from urllib.parse import quote, urlencode

from qeevents.base.notes import Note
from qeevents.download.transfer import Reply, Site
from qeevents.quotes.names import SeriesName
from qeevents.readers.grid import Grid
from qeevents.readers.naming.tickers import identify


@dataclass(frozen=True)
class Span:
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
        return quote(self.path, safe="/+") + (f"?{query}" if query else "")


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
    queries: Callable[[Sequence[str], Span], list[Query]]
    page: Callable[[Reply, Query, str], Page]
    """Its last argument is what messages call the reply."""
    further_codes: Sequence[str] = ()
    takes_span: bool = True
    """If not, every reply holds the whole history."""
    caveats: Callable[[LastDays, Span], Iterable[Note]] = lambda last_days, span: ()


def by_series(codes: Iterable[str]) -> dict[SeriesName, str]:
    """Name codes as the readers will, so that what is asked for and what is stored agree."""
    return {ticker.name: code for code in codes if (ticker := identify([code]))}
