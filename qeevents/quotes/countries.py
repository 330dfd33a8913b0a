"""Country codes and names, the euro area, and when each member took the euro."""

import re
import unicodedata
from datetime import date
from functools import cache

from qeevents.base.errors import UsageError
from qeevents.base.text import suggestion

AAA = "AAA"
"""The ECB's curve of AAA-rated governments, which stands where a country code would."""
ALL_ISSUERS = "EA"
"""The ECB's curve of all euro-area governments."""
ECB_CURVES = (AAA, ALL_ISSUERS)

_ISO_3166 = """
AD AE AF AG AI AL AM AO AQ AR AS AT AU AW AX AZ BA BB BD BE BF BG BH BI BJ BL BM BN BO BQ BR BS BT
BV BW BY BZ CA CC CD CF CG CH CI CK CL CM CN CO CR CU CV CW CX CY CZ DE DJ DK DM DO DZ EC EE EG EH
ER ES ET FI FJ FK FM FO FR GA GB GD GE GF GG GH GI GL GM GN GP GQ GR GS GT GU GW GY HK HM HN HR HT
HU ID IE IL IM IN IO IQ IR IS IT JE JM JO JP KE KG KH KI KM KN KP KR KW KY KZ LA LB LC LI LK LR LS
LT LU LV LY MA MC MD ME MF MG MH MK ML MM MN MO MP MQ MR MS MT MU MV MW MX MY MZ NA NC NE NF NG NI
NL NO NP NR NU NZ OM PA PE PF PG PH PK PL PM PN PR PS PT PW PY QA RE RO RS RU RW SA SB SC SD SE SG
SH SI SJ SK SL SM SN SO SR SS ST SV SX SY SZ TC TD TF TG TH TJ TK TL TM TN TO TR TT TV TW TZ UA UG
UM US UY UZ VA VC VE VG VI VN VU WF WS YE YT ZA ZM ZW
"""
ISO_CODES = frozenset(_ISO_3166.split())

# The names that results show. Those in other languages come from babel, and only when needed.
_EURO_AREA_NAMES = {
    "AT": "Austria",
    "BE": "Belgium",
    "BG": "Bulgaria",
    "CY": "Cyprus",
    "DE": "Germany",
    "EE": "Estonia",
    "ES": "Spain",
    "FI": "Finland",
    "FR": "France",
    "GR": "Greece",
    "HR": "Croatia",
    "IE": "Ireland",
    "IT": "Italy",
    "LT": "Lithuania",
    "LU": "Luxembourg",
    "LV": "Latvia",
    "MT": "Malta",
    "NL": "Netherlands",
    "PT": "Portugal",
    "SI": "Slovenia",
    "SK": "Slovakia",
}
_NAMES = _EURO_AREA_NAMES | {
    "CH": "Switzerland",
    "CZ": "Czechia",
    "DK": "Denmark",
    "GB": "United Kingdom",
    "HU": "Hungary",
    "IS": "Iceland",
    "JP": "Japan",
    "NO": "Norway",
    "PL": "Poland",
    "RO": "Romania",
    "SE": "Sweden",
    "US": "United States",
}
_OTHER_NAMES = {
    "CH": "Swiss Confederation",
    "CZ": "Czech",
    "FR": "French",
    "GB": "UK, UK and NI, Great Britain, Britain",
    "GR": "Hellenic",
    "HK": "Hong Kong",
    "IT": "Italian",
    "KR": "Korea",
    "NL": "Holland, Holanda, Olanda",
    "PT": "Portuguese",
    "SK": "Slovak",
    "TR": "Turkey",
    "US": "USA, United States of America, EEUU, EUA",
}
_OTHER_CODES = {"EL": "GR", "GER": "DE"}
_LANGUAGES = ("it", "fr", "de", "es", "pt", "en")

EURO_AREA = frozenset(_EURO_AREA_NAMES)
ISDA_COUNTRIES = ("DE", "FR", "IT", "NL", "LU")
"""G7 or AAA members, whose CDS under the 2003 definitions do not pay on redenomination."""

_FORMS_OF_STATE = {"the", "of", "rep", "republic", "fed", "federal", "kdom", "kingdom"} | {
    "government",
    "govt",
    "grand",
    "duchy",
}


def _bare(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name.replace(".", "").casefold())
    words = re.findall(r"\w+", "".join(each for each in letters if not unicodedata.combining(each)))
    return " ".join(word for word in words if word not in _FORMS_OF_STATE)


_OWN_CODES = {_bare(name): code for code, name in _NAMES.items()} | {
    _bare(name): code for code, names in _OTHER_NAMES.items() for name in names.split(", ")
}


@cache
def codes_by_name() -> dict[str, str]:
    """Every country's names in six languages: lower-case words without accents or "republic"."""
    from babel import Locale

    return {
        _bare(name): code
        for language in _LANGUAGES
        for code, name in Locale(language).territories.items()
        if code in ISO_CODES
    } | _OWN_CODES


@cache
def codes_by_three_letters() -> dict[str, str]:
    """Map ISO's codes of three letters to those of two."""
    from babel.core import get_global

    return {
        alias: codes[0]
        for alias, codes in get_global("territory_aliases").items()
        if re.fullmatch("[A-Z]{3}", alias) and len(codes) == 1 and codes[0] in ISO_CODES
    }


def country_named(name: str) -> str | None:
    """Return the code of the state so named: "Rep Italy" is IT, but "Telecom Italia" is none."""
    bare = _bare(name)
    return _OWN_CODES.get(bare) or codes_by_name().get(bare)


def country_name(code: str) -> str:
    """Return a country's English name, or its code where we hold no name."""
    return _NAMES.get(code, code)


def parse_country(text: str) -> str:
    """Return the ISO code (or AAA or EA) that `text` gives, as a code or as a name."""
    code = text.strip().upper()
    if code in ECB_CURVES or code in ISO_CODES:
        return code
    if named := _OTHER_CODES.get(code) or country_named(text) or codes_by_three_letters().get(code):
        return named
    near = suggestion(text, [*_NAMES, *_NAMES.values()])
    raise UsageError(f"{text!r} is not a country.{near} Use an ISO code such as PT, IT or ES.")


def in_euro_area(issuer: str) -> bool:
    """Say whether the issuer follows the TARGET calendar and has a euro risk-free curve."""
    return issuer in ECB_CURVES or issuer in EURO_AREA


FIRST_EURO_DAY = date(1999, 1, 1)

_LATER_ENTRIES = {
    "GR": 2001,
    "SI": 2007,
    "CY": 2008,
    "MT": 2008,
    "SK": 2009,
    "EE": 2011,
    "LV": 2014,
    "LT": 2015,
    "HR": 2023,
    "BG": 2026,
}


def euro_entry(issuer: str) -> date | None:
    """Return the first day of a member's euro, or None for a country outside the area."""
    return (
        date(_LATER_ENTRIES.get(issuer, FIRST_EURO_DAY.year), 1, 1)
        if in_euro_area(issuer)
        else None
    )
