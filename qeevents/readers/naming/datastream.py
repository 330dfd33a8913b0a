"""Datastream starts a series' name with its own two letters for the country, and not ISO's."""

import re
from dataclasses import replace

from qeevents.readers.columns import Clue, Column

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
    """Return a column's clues, with the country spelt out in any that is a Datastream name."""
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
