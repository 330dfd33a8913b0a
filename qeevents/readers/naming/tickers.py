"""Recognise a ticker among a column's headings: our own name, a vendor's or a provider's."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from qeevents.base.errors import UsageError
from qeevents.quotes.countries import in_euro_area
from qeevents.quotes.names import OWN_NAME, SeriesName
from qeevents.readers.naming import provider_tickers, vendor_tickers
from qeevents.readers.naming.ticker_patterns import Families, NotOurs, _Match

_own = Families()
_SECOND_CHOICES = {"OECD", "Federal Reserve", "Eurostat", "Yahoo", "Stooq"} | {
    "Bank of England",
    "Banca d'Italia",
    "Bank of Canada",
    "MarketWatch",
    *("ECB (par curve)", "Bundesbank (par curve)", "Banque de France", "Riksbank"),
}


@dataclass(frozen=True)
class Ticker:
    """A recognised series. `assumption` is any part of the reading that is unconfirmed."""

    name: SeriesName
    provider: str = ""
    assumption: str = ""
    inferred_from: str = field(default="", compare=False)
    contested: str = field(default="", compare=False)
    """Why a title or a sheet's name suggests that the column does not hold plain quotes."""

    @property
    def gives_way(self) -> bool:
        """Whether this is a second choice, if the file has another provider's column for the
        series.
        """
        abroad = not (in_euro_area(self.name.issuer) or self.name.issuer in ("ESTR", "EONIA"))
        bloomberg = self.provider == "Bloomberg" and self.name.kind != "cds"
        return self.provider in _SECOND_CHOICES or (bloomberg and abroad)

    @property
    def is_firm(self) -> bool:
        """Whether a first-choice ticker or the user gave the name.

        Beside such a name, a fault in any other column only skips that column.
        """
        return not (self.inferred_from or self.gives_way)


def identify(labels: Sequence[str]) -> Ticker | None:
    """Name the series under a column's headings. Earlier families win."""
    spellings = [spelling for label in labels for spelling in _spellings(label)]
    # Datastream gives the country in one heading and the clause in another.
    spellings.append(" | ".join(sorted(spellings, key=len)))
    for pattern, provider, read in (*_own, *vendor_tickers.family, *provider_tickers.family):
        for spelling in spellings:
            if (match := pattern.fullmatch(spelling)) and (reading := read(match)):
                name, assumption = (reading, "") if isinstance(reading, str) else reading
                try:
                    return Ticker(SeriesName.parse(name), provider, assumption)
                except UsageError as error:
                    raise NotOurs(str(error)) from None
    return None


def is_ticker(labels: Sequence[str]) -> bool:
    """Say whether headings hold a ticker that we know, even as one that is not to be loaded."""
    try:
        return identify(labels) is not None
    except NotOurs:
        return True


def _spellings(label: str) -> list[str]:
    """The label, and the halves of `title (KEY)` or `RIC (FIELD)`."""
    label = " ".join(label.upper().split())
    halves = re.fullmatch(r"(.*?) ?[(\[]([^()]*)[)\]]", label)
    return [label, *halves.groups()] if halves else [label]


@_own("", r"(?:YIELD|OIS|CDS|PREMIUM) ?\.[^(\[|]*\.[^(\[|]*")
@_own("", rf"(?:PRICE|RATE|SPREAD)\.{OWN_NAME}")
def _our_own(match: re.Match[str]) -> _Match:
    return match[0]
