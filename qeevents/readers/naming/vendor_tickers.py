"""The tickers of Bloomberg, LSEG, Datastream and other vendors.

To add a family of tickers, add one decorated function.
"""

import re
from dataclasses import replace

from qeevents.quotes.countries import country_named
from qeevents.readers.columns import Clue, Column
from qeevents.readers.naming.ticker_patterns import Families, NotOurs, _Match, pairs

family = Families()

_TENOR = r"(\d{1,3}[WMY])"
_CURRENCIES = {"E": "EUR", "$": "USD", "U": "USD", "EU": "EUR", "US": "USD"}
CDS_ISSUERS = pairs(
    "GERMAN:DE DBR:DE FRANCE:FR FRTR:FR ITALY:IT SPAIN:ES PORTUG:PT GREECE:GR IRELND:IE "
    "NETHRS:NL BELG:BE AUST:AT FINL:FI SLOVEN:SI BGARIA:BG CROATB:HR CZECH:CZ ICELND:IS SWED:SE "
    "SWISS:CH JGB:JP AUSTLA:AU NZ:NZ US:US INDON:ID COLOM:CO MALAYS:MY PHILIP:PH ARGENT:AR "
    "MOROC:MA REPSOU:ZA THAI:TH BTUN:TN VIETNM:VN MEX:MX"
)
_BLOOMBERG_YIELDS = pairs(
    "GDBR:DE GFRN:FR GBTPGR:IT GSPT:PT GSPG:ES GIGB:IE GGGB:GR GNTH:NL GBGB:BE GAGB:AT GFIN:FI "
    "USGG:US GUKG:GB GJGB:JP GSWISS:CH GCAN:CA GACGB:AU GNZGB:NZ GSGB:SE GNOR:NO"
)
_BOND_CURRENCIES = pairs(
    "PTE:PT DEM:DE FRF:FR ITL:IT ESP:ES IEP:IE GRD:GR NLG:NL BEF:BE ATS:AT FIM:FI "
    "GBP:GB JPY:JP CHF:CH CAD:CA AUD:AU NZD:NZ SEK:SE NOK:NO DKK:DK PLN:PL CZK:CZ HUF:HU"
)
_BLOOMBERG_OIS = pairs("EESWE:ESTR EUSWE:EONIA USOSFR:SOFR USSO:FEDFUNDS BPSWS:SONIA")
_YAHOO_MATURITIES = pairs("FVX:5y TNX:10y TYX:30y")


@family("Refinitiv", rf"([A-Z]{{2}})GV{_TENOR}(US|EU)A([BC])=R")
def _refinitiv_cds(match: re.Match[str]) -> _Match:
    country, tenor, currency, letter = match.groups()
    clause = "2014" if letter == "C" else "2003"
    assumption = f"the clause letter {letter} was assumed to mean the {clause} definitions"
    return f"cds.{country}.{tenor}.{_CURRENCIES[currency]}.{clause}", assumption


_DATASTREAM_CONTRACT = rf" SNR CR(14)? {_TENOR} ([E$])(?:[ -]+CDS PREM\.? MID)?"
_DATASTREAM_CODE = r"([A-Z]{2})[GV](\d{1,2})([E$])AC(?:\(SM\))?"


@family("Datastream", rf"(?:.* \| )?{_DATASTREAM_CODE} \| .*{_DATASTREAM_CONTRACT}(?: \| .*)?")
def _datastream_code_and_name(match: re.Match[str]) -> _Match:
    country, _, _, new, tenor, currency = match.groups()
    return f"cds.{country}.{tenor}.{_CURRENCIES[currency]}.{2014 if new else 2003}"


@family("Datastream", rf"([^|]+){_DATASTREAM_CONTRACT}")
def _datastream_name(match: re.Match[str]) -> _Match:
    issuer, new, tenor, currency = match.groups()
    # A name may be another state's, as the Republic of China's is, so a code beside it decides.
    country = country_named(issuer)
    return country and f"cds.{country}.{tenor}.{_CURRENCIES[currency]}.{2014 if new else 2003}"


@family("Datastream", _DATASTREAM_CODE)
def _datastream_code(match: re.Match[str]) -> _Match:
    country, term, currency = match.groups()
    return f"cds.{country}.{term}y.{_CURRENCIES[currency]}.unknown"


@family(
    "Bloomberg", rf"([A-Z]+) CDS (USD|EUR) SR {_TENOR}( D14)?(?: [A-Z]{{3,4}})?? ?(?:CORP|CURNCY)?"
)
def _bloomberg_cds(match: re.Match[str]) -> _Match:
    issuer, currency, tenor, new = match.groups()
    country = CDS_ISSUERS.get(issuer) or country_named(issuer)
    assumptions = []
    if issuer != "GERMAN" and not country_named(issuer):
        assumptions.append(f"the ticker {issuer} was assumed to mean {country}")
    if not new:
        assumptions.append("a ticker without D14 was assumed to mean the 2003 definitions")
    name = f"cds.{country}.{tenor}.{currency}.{2014 if new else 2003}"
    return (name, " and ".join(assumptions)) if country else None


@family("Bloomberg", rf"({'|'.join(_BLOOMBERG_YIELDS)})(\d\d?)(YR?|M)?(?: INDEX)?")
def _bloomberg_yield_index(match: re.Match[str]) -> _Match:
    return f"yield.{_BLOOMBERG_YIELDS[match[1]]}.{match[2]}{match[3] or 'y'}"


@family("Bloomberg", rf"GT({'|'.join(_BOND_CURRENCIES)}){_TENOR}R?(?: GOVT| CORP)?")
def _bloomberg_generic_bond(match: re.Match[str]) -> _Match:
    return f"yield.{_BOND_CURRENCIES[match[1]]}.{match[2]}"


@family(
    "Bloomberg",
    rf"({'|'.join(_BLOOMBERG_OIS)})(?=[0-9A-K])(\d\d?)?([A-K])?(?:(?: [A-Z]{{3,4}})? CURNCY)?",
)
def _bloomberg_ois(match: re.Match[str]) -> _Match:
    family, whole_years, letter = match.groups()
    months = 12 * int(whole_years or 0) + (ord(letter) - ord("A") + 1 if letter else 0)
    return f"ois.{_BLOOMBERG_OIS[family]}.{months}m"


@family("Bloomberg", rf"S0133Z {_TENOR} BLC2(?: CURNCY)?")
def _bloomberg_eonia_zero(match: re.Match[str]) -> _Match:
    return f"ois.EONIA.{match[1]}"


@family("Bloomberg", r"EUSA\d+(?: [A-Z ]+)?")
def _euribor_swap(match: re.Match[str]) -> _Match:
    raise NotOurs("a Euribor swap, not an OIS")


@family("Refinitiv", r"([A-Z]{2})(\d\d?[MY])T=(?:RR|RRPS|X|TWEB)?")
def _refinitiv_yield(match: re.Match[str]) -> _Match:
    return f"yield.{match[1]}.{match[2]}"


@family("Refinitiv", rf"EUR(EST|EON)(?:{_TENOR}|SW)(?:=[A-Z]*)?")
def _refinitiv_ois(match: re.Match[str]) -> _Match:
    return (
        f"ois.{'ESTR' if match[1] == 'EST' else 'EONIA'}.{match[2] or '1w'}"  # SW is the spot week
    )


@family("Refinitiv", r"[A-Z]{2}\d+[A-Z]{2}\d+=RR")
def _refinitiv_spread(match: re.Match[str]) -> _Match:
    raise NotOurs("a spread between two yields, not a yield")


@family("Yahoo", rf"\^({'|'.join(_YAHOO_MATURITIES)})")
def _yahoo(match: re.Match[str]) -> _Match:
    return f"yield.US.{_YAHOO_MATURITIES[match[1]]}"


@family("MarketWatch", r"(?:.* BOND BX [A-Z]{4} )?TM(?:BMK([A-Z]{2})-|UBMUSD)(\d\d[MY])")
def _marketwatch(match: re.Match[str]) -> _Match:
    return f"yield.{match[1] or 'US'}.{match[2]}"


@family("Stooq", r"(\d\d?)([A-Z]{2})Y[. ]B(?: [DWM])?")
def _stooq(match: re.Match[str]) -> _Match:
    return f"yield.{match[2]}.{match[1]}y"


_COUNTRIES = {
    "AG": "Argentina", "BA": "Bahrain", "BD": "Germany", "BG": "Belgium", "BL": "Bulgaria",
    "CB": "Colombia", "CH": "China", "CN": "Canada", "CP": "Cyprus", "CT": "Croatia",
    "CY": "Sri Lanka", "EK": "euro area", "EM": "euro area", "EO": "Estonia", "EY": "Egypt",
    "FN": "Finland", "HN": "Hungary", "IC": "Iceland", "IR": "Ireland", "IS": "Israel",
    "KN": "Kenya", "KO": "South Korea", "LN": "Lithuania", "LX": "Luxembourg", "MA": "Malta",
    "MC": "Morocco", "NW": "Norway", "OE": "Austria", "PO": "Poland", "RM": "Romania",
    "RS": "Russia", "SA": "South Africa", "SB": "Serbia", "SD": "Sweden", "SI": "Saudi Arabia",
    "SJ": "Slovenia", "SP": "Singapore", "SW": "Switzerland", "SX": "Slovakia", "TA": "Taiwan",
    "TK": "Turkey", "TU": "Tunisia", "UK": "United Kingdom", "UR": "Ukraine", "VI": "Vietnam",
}  # fmt: skip
"""The prefixes that differ from ISO's. The others, such as FR and IT, need no translation."""

_NAME = re.compile(r"([A-Z]{2})([ _.].*)")
_VENDOR = re.compile(r"(?i)(?<![a-z])(DS|DATASTREAM)(?![a-z])")


def translated_clues(column: Column) -> list[Clue]:
    """Return a column's clues, with the country written out in any Datastream name.

    Datastream starts a name with its own two letters for the country, which are not always ISO's.
    """
    return [_translated(clue, column) for clue in column.clues]


def _translated(clue: Clue, column: Column) -> Clue:
    name = _NAME.fullmatch(clue.text)
    if not name or name[1] not in _COUNTRIES:
        return clue
    # A mnemonic such as BMCN10Y(RY), or CNGBOND. with its nine places at most, is as sure a sign.
    mnemonic = re.compile(rf"[A-Z]*{name[1]}[A-Z\d]+\([A-Z]+\)|{name[1]}[A-Z][A-Z\d.%$]{{5,6}}")
    coded = clue.text.isupper() and any(map(mnemonic.fullmatch, column.labels))
    if coded or _VENDOR.search(clue.text):
        return replace(clue, translation=_COUNTRIES[name[1]] + name[2])
    return clue
