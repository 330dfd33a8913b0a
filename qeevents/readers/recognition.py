"""The ticker over a column, unless a word beside it says that the column is derived from it."""

import re
from dataclasses import replace

from qeevents.readers.columns import Column, Place
from qeevents.readers.inference.objections import DERIVED
from qeevents.readers.naming.fields import UNKNOWN
from qeevents.readers.naming.inference.meaning import meaning_of
from qeevents.readers.naming.tickers import Ticker, identify, is_ticker
from qeevents.readers.ticker_families import NotOurs

_OVER_A_HEADING = (Place.UNCLEAR, Place.DESCRIPTION, Place.TITLE, Place.SHEET)
_LONGEST_TITLE = 8
_A_DIFFERENCE = re.compile("change|chg|dif|delta|δ|∆|varia[zct]|anderung|return|spread")
_MOST_WORDS = 3  # a longer text is a provider's description


def recognised(column: Column) -> Ticker | None:
    """Name a column by its ticker; None if it has none. Raise `NotOurs` if it must have no name."""
    if column.fault:
        raise NotOurs(column.fault)
    ticker = identify(column.labels) or identify(column.inherited)
    if not ticker:
        return None
    objection = _objection(column, ticker)
    if ticker.provider == "Investing.com" and (objection or not _is_plain(column)):
        return None
    if column.role != UNKNOWN and any(map(_alters, _beside_the_ticker(column))):
        raise NotOurs(DERIVED)
    return replace(ticker, contested=objection)


def _objection(column: Column, ticker: Ticker) -> str:
    """A sheet of changes or spreads often keeps the tickers of the quotes that it was made from."""
    if ticker.name.kind not in ("yield", "ois", "cds"):
        return ""
    for clue in column.clues:
        heads_it = clue.place in (Place.TITLE, Place.SHEET, Place.FILE) and not clue.is_key
        if heads_it and len(clue.text.split()) <= _LONGEST_TITLE:
            meaning = meaning_of(clue.text)
            # A file is often named after the spreads that are to be made from it.
            others = [] if clue.place == Place.FILE else meaning.others(ticker.name.kind)
            word = next(filter(_A_DIFFERENCE.search, meaning.all("altered") + others), None)
            if word and not meaning.all("and"):
                return f"{clue} speaks of {word!r}"
    return ""


def _is_plain(column: Column) -> bool:
    """Investing.com's title is in ordinary words, so whatever is added to it or over it counts."""
    title = next(text for text in (*column.labels, *column.inherited) if is_ticker([text]))
    in_a_heading = any(clue.place.is_own and clue.text == title for clue in column.clues)
    around = (meaning_of(clue.text) for clue in column.clues if clue.place in _OVER_A_HEADING)
    if in_a_heading:
        plain = meaning_of(title).is_understood(in_a_heading=True)
        if not plain or any(each.all("altered", "other") for each in around):
            return False
    return not meaning_of(title).all("altered", "other")


def _beside_the_ticker(column: Column) -> list[str]:
    """The other half of `DGS10 (change)` and `diff(DGS10)`, or a heading under the ticker."""
    headings = [clue.text for clue in column.clues if clue.place == Place.HEADING and clue.text]
    if not headings or column.role or (len(column.labels) == 1 and headings[0][-1] not in ")]"):
        return []
    halves = [half.strip() for half in re.split(r"[(\[\])]", headings[0]) if half.strip()]
    return [half for half in halves if not is_ticker([half])]


def _alters(text: str) -> bool:
    return len(text.split()) <= _MOST_WORDS and bool(meaning_of(text).all("altered"))
