"""The series codes of central banks and other public providers.

To add a family of codes, add one decorated function.
"""

import re

from qeevents.quotes.countries import AAA, ALL_ISSUERS, EURO_AREA, country_named
from qeevents.quotes.names import OVERNIGHT
from qeevents.readers.naming.ticker_patterns import Families, _Match, pairs

family = Families()

BPSTAT_MATURITIES = dict(
    zip(range(12099454, 12099460), ("2y", "3y", "4y", "5y", "7y", "10y"), strict=True)
)
BDE_MATURITIES = pairs("D_G0B1F0ZN:3y D_G0B1F0ZO:5y D_G0B1F0ZP:10y D_G0B1F0ZQ:15y")
BUNDESBANK_MATURITIES = pairs(
    "A610.000000WT0202:2y A620.000000WT0505:5y A607.000000WT7070:7y A630.000000WT1010:10y "
    "A640.000000WT3030:30y"
)


@family("ECB", r"YC\.B\.U2\.EUR\.4F\.G_N_([AC])\.SV_C_YM\.SR_(?:(\d+)Y)?(?:(\d+)M)?")
@family("ECB (par curve)", r"YC\.B\.U2\.EUR\.4F\.G_N_([AC])\.SV_C_YM\.PY_(?:(\d+)Y)?(?:(\d+)M)?")
def _ecb_curve(match: re.Match[str]) -> _Match:
    issuer = AAA if match[1] == "A" else ALL_ISSUERS
    return f"yield.{issuer}.{12 * int(match[2] or 0) + int(match[3] or 0)}m"


@family("ECB", r"EST\.B\.EU000A2X2A25\.WT")
def _ecb_overnight(match: re.Match[str]) -> _Match:
    return f"ois.ESTR.{OVERNIGHT}"


@family("ECB", r"EON\.D\.EONIA_TO\.RATE")
def _ecb_eonia(match: re.Match[str]) -> _Match:
    return f"ois.EONIA.{OVERNIGHT}"


@family("Banque de France", r"(?:(?:FM\.)?D\.FR\.EUR\.FR2\.BB\.)?FRMOYTEC(\d\d?)(?:\.HSTA)?")
def _french_constant_maturity(match: re.Match[str]) -> _Match:
    return f"yield.FR.{match[1]}y"


@family("Riksbank", r"(DE|FI|FR|NL)GVB(5|10)Y")
def _riksbank(match: re.Match[str]) -> _Match:
    return f"yield.{match[1]}.{match[2]}y"


@family("National Bank of Belgium", r"IROLOBE2\.D\.(\d\d?)Y\.F")
def _belgian_reference_rate(match: re.Match[str]) -> _Match:
    return f"yield.BE.{match[1]}y"


@family("Bank of England", r"UK OIS SPOT (\d+)M")
def _sonia_curve(match: re.Match[str]) -> _Match:
    """The Bank's workbooks have no codes, so `formats/boe_curves.py` gives them these."""
    return f"ois.SONIA.{match[1]}m"


@family("ECB", r"IRS\.M\.([A-Z]{2})\.L\.L40\.CI\.0000\.[A-Z]{3}\.N\.Z")
def _ecb_long_term_rate(match: re.Match[str]) -> _Match:
    return f"yield.{match[1]}.10y"


@family("Bundesbank", rf"BBSSY\.D\.REN\.EUR\.({'|'.join(BUNDESBANK_MATURITIES)})\.A")
def _bundesbank_bond(match: re.Match[str]) -> _Match:
    return f"yield.DE.{BUNDESBANK_MATURITIES.get(match[1])}"


_FITTED_CURVE = r"ZI\.EUR\.S1311\.B\.A604\.R(\d\dX|005)X\.R\.A\.A\._Z\._Z\.A"


@family("Bundesbank", rf"BBSIS\.D\.I\.ZST\.{_FITTED_CURVE}")
@family("Bundesbank (par curve)", rf"BBSIS\.D\.I\.ZAR\.{_FITTED_CURVE}")
def _bundesbank_curve(match: re.Match[str]) -> _Match:
    return "yield.DE.6m" if match[1] == "005" else f"yield.DE.{match[1][:2]}y"


@family("Banco de Portugal", "|".join(map(str, BPSTAT_MATURITIES)))
def _bpstat(match: re.Match[str]) -> _Match:
    return f"yield.PT.{BPSTAT_MATURITIES[int(match[0])]}"


@family("Banco de España", "|".join(BDE_MATURITIES))
def _banco_de_espana(match: re.Match[str]) -> _Match:
    return f"yield.ES.{BDE_MATURITIES[match[0]]}"


@family("FRED", r"DGS(\d\d?)(MO)?")
@family("Federal Reserve", r"GS(\d\d?)(M)?")
def _fred(match: re.Match[str]) -> _Match:
    return f"yield.US.{match[1]}{'m' if match[2] else 'y'}"


@family("Federal Reserve", r"SVENY(\d\d)")
def _zero_coupon_treasuries(match: re.Match[str]) -> _Match:
    return f"yield.US.{match[1]}y"


@family("Bank of Canada", r"BD\.CDN\.(\d\d?)YR\.DQ\.YLD")
def _canada(match: re.Match[str]) -> _Match:
    return f"yield.CA.{match[1]}y"


@family("OECD", r"IRLTLT01([A-Z]{2})[MQA]156N")
def _oecd_long_term_rate(match: re.Match[str]) -> _Match:
    return None if match[1] == "EZ" else f"yield.{match[1]}.10y"


@family("Bank of England", "IUDSOIA")
def _sonia(match: re.Match[str]) -> _Match:
    return f"ois.SONIA.{OVERNIGHT}"


@family("FRED", r"THREEFYTP(10|[1-9])")
@family("New York Fed", r"ACMTP(10|0[1-9])")
def _term_premium(match: re.Match[str]) -> _Match:
    return f"premium.US.{match[1]}y"


@family("Eurostat", r"D\.MCBY\.[A-Z]{2}")
def _eurostat(match: re.Match[str]) -> _Match:
    return EUROSTAT_SERIES.get(match[0])


@family("Eurostat", r"[DM],MCBY,([A-Z]{2})")
def _eurostat_bulk_file(match: re.Match[str]) -> _Match:
    return None if match[1] in ("EA", "EU") else f"yield.{match[1]}.10y"


@family("Banca d'Italia", r"MFN_BMK\.[\w.]+")
def _banca_d_italia(match: re.Match[str]) -> _Match:
    return BANCA_D_ITALIA_SERIES.get(match[0])


@family("Bank of England", r"(IUD[SML])N(?:ZC|PY)")
def _gilt(match: re.Match[str]) -> _Match:
    return BANK_OF_ENGLAND_SERIES[f"{match[1]}NZC"]


@family("Investing.com", r"([^|]+?) (\d\d?)[ -](YEAR|MONTH)S? BOND YIELD[^|]*")
def _investing_title(match: re.Match[str]) -> _Match:
    country = country_named(match[1])
    return country and f"yield.{country}.{match[2]}{match[3][0]}"


EUROSTAT_SERIES = {
    f"D.MCBY.{'EL' if country == 'GR' else country}": f"yield.{country}.10y"
    for country in sorted(EURO_AREA)
}
BANCA_D_ITALIA_SERIES = {
    f"MFN_BMK.D.020.922.0.EUR.2{years:02}": f"yield.IT.{years}y" for years in (3, 5, 10, 30)
}
BANK_OF_ENGLAND_SERIES = {
    "IUDSNZC": "yield.GB.5y",
    "IUDMNZC": "yield.GB.10y",
    "IUDLNZC": "yield.GB.20y",
}
"""Zero-coupon yields."""
