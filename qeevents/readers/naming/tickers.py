"""Tickers become series names: our own, vendors' and the codes of public providers."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from qeevents.base.errors import UsageError
from qeevents.quotes.countries import country_named, in_euro_area
from qeevents.quotes.names import OVERNIGHT, OWN_NAME, SeriesName
from qeevents.readers import provider_codes as codes
from qeevents.readers import vendor_tickers
from qeevents.readers.ticker_families import Families, NotOurs, Reading, pairs

_own, _family = Families(), Families()
_SECOND_CHOICES = {"OECD", "Federal Reserve", "Eurostat", "Yahoo", "Stooq"} | {
    "Bank of England",
    "Banca d'Italia",
    "Bank of Canada",
    "MarketWatch",
}


@dataclass(frozen=True)
class Ticker:
    """A recognised series. `assumption` is any part of the reading that is unconfirmed."""

    name: SeriesName
    provider: str = ""
    assumption: str = ""
    inferred_from: str = field(default="", compare=False)
    contested: str = field(default="", compare=False)
    """What a title or the sheet's name says against taking the column for plain quotes."""

    @property
    def gives_way(self) -> bool:
        """Whether another provider's column for the same series in a file is taken instead."""
        abroad = not (in_euro_area(self.name.issuer) or self.name.issuer in ("ESTR", "EONIA"))
        bloomberg = self.provider == "Bloomberg" and self.name.kind != "cds"
        return self.provider in _SECOND_CHOICES or (bloomberg and abroad)

    @property
    def is_firm(self) -> bool:
        """Beside firm names, the others may never stop a load."""
        return not (self.inferred_from or self.gives_way)


def identify(labels: Sequence[str]) -> Ticker | None:
    """Name the series under a column's headings. Earlier families win."""
    spellings = [spelling for label in labels for spelling in _spellings(label)]
    # Datastream gives the country in one heading and the clause in another.
    spellings.append(" | ".join(sorted(spellings, key=len)))
    for pattern, provider, read in (*_own, *vendor_tickers.family, *_family):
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


BPSTAT_MATURITIES = dict(
    zip(range(12099454, 12099460), ("2y", "3y", "4y", "5y", "7y", "10y"), strict=True)
)
BDE_MATURITIES = pairs("D_G0B1F0ZN:3y D_G0B1F0ZO:5y D_G0B1F0ZP:10y D_G0B1F0ZQ:15y")
BUNDESBANK_MATURITIES = pairs(
    "A610.000000WT0202:2y A620.000000WT0505:5y A607.000000WT7070:7y A630.000000WT1010:10y "
    "A640.000000WT3030:30y"
)


@_own("", r"(?:YIELD|OIS|CDS|PREMIUM) ?\.[^(\[|]*\.[^(\[|]*")
@_own("", rf"(?:PRICE|RATE|SPREAD)\.{OWN_NAME}")
def _our_own(match: re.Match[str]) -> Reading:
    return match[0]


@_family("ECB", r"YC\.B\.U2\.EUR\.4F\.G_N_A\.SV_C_YM\.SR_(?:(\d+)Y)?(?:(\d+)M)?")
def _ecb_curve(match: re.Match[str]) -> Reading:
    return f"yield.AAA.{12 * int(match[1] or 0) + int(match[2] or 0)}m"


@_family("ECB", r"EST\.B\.EU000A2X2A25\.WT")
def _ecb_overnight(match: re.Match[str]) -> Reading:
    return f"ois.ESTR.{OVERNIGHT}"


@_family("ECB", r"IRS\.M\.([A-Z]{2})\.L\.L40\.CI\.0000\.[A-Z]{3}\.N\.Z")
def _ecb_long_term_rate(match: re.Match[str]) -> Reading:
    return f"yield.{match[1]}.10y"


@_family("Bundesbank", rf"BBSSY\.D\.REN\.EUR\.({'|'.join(BUNDESBANK_MATURITIES)})\.A")
def _bundesbank_bond(match: re.Match[str]) -> Reading:
    return f"yield.DE.{BUNDESBANK_MATURITIES.get(match[1])}"


@_family(
    "Bundesbank", r"BBSIS\.D\.I\.ZST\.ZI\.EUR\.S1311\.B\.A604\.R(\d\dX|005)X\.R\.A\.A\._Z\._Z\.A"
)
def _bundesbank_curve(match: re.Match[str]) -> Reading:
    return "yield.DE.6m" if match[1] == "005" else f"yield.DE.{match[1][:2]}y"


@_family("Banco de Portugal", "|".join(map(str, BPSTAT_MATURITIES)))
def _bpstat(match: re.Match[str]) -> Reading:
    return f"yield.PT.{BPSTAT_MATURITIES[int(match[0])]}"


@_family("Banco de España", "|".join(BDE_MATURITIES))
def _banco_de_espana(match: re.Match[str]) -> Reading:
    return f"yield.ES.{BDE_MATURITIES[match[0]]}"


@_family("FRED", r"DGS(\d\d?)(MO)?")
@_family("Federal Reserve", r"GS(\d\d?)(M)?")
def _fred(match: re.Match[str]) -> Reading:
    return f"yield.US.{match[1]}{'m' if match[2] else 'y'}"


@_family("Federal Reserve", r"SVENY(\d\d)")
def _zero_coupon_treasuries(match: re.Match[str]) -> Reading:
    return f"yield.US.{match[1]}y"


@_family("Bank of Canada", r"BD\.CDN\.(\d\d?)YR\.DQ\.YLD")
def _canada(match: re.Match[str]) -> Reading:
    return f"yield.CA.{match[1]}y"


@_family("OECD", r"IRLTLT01([A-Z]{2})[MQA]156N")
def _oecd_long_term_rate(match: re.Match[str]) -> Reading:
    return None if match[1] == "EZ" else f"yield.{match[1]}.10y"


@_family("Bank of England", "IUDSOIA")
def _sonia(match: re.Match[str]) -> Reading:
    return f"ois.SONIA.{OVERNIGHT}"


@_family("FRED", r"THREEFYTP(10|[1-9])")
@_family("New York Fed", r"ACMTP(10|0[1-9])")
def _term_premium(match: re.Match[str]) -> Reading:
    return f"premium.US.{match[1]}y"


@_family("Eurostat", r"D\.MCBY\.[A-Z]{2}")
def _eurostat(match: re.Match[str]) -> Reading:
    return codes.EUROSTAT_SERIES.get(match[0])


@_family("Banca d'Italia", r"MFN_BMK\.[\w.]+")
def _banca_d_italia(match: re.Match[str]) -> Reading:
    return codes.BANCA_D_ITALIA_SERIES.get(match[0])


@_family("Bank of England", r"(IUD[SML])N(?:ZC|PY)")
def _gilt(match: re.Match[str]) -> Reading:
    return codes.BANK_OF_ENGLAND_SERIES[f"{match[1]}NZC"]


@_family("Investing.com", r"([^|]+?) (\d\d?)[ -](YEAR|MONTH)S? BOND YIELD[^|]*")
def _investing_title(match: re.Match[str]) -> Reading:
    country = country_named(match[1])
    return country and f"yield.{country}.{match[2]}{match[3][0]}"
