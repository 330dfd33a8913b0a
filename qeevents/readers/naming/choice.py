"""Decide which series each column holds: from `--as`, else a ticker, else the words around it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from qeevents.quotes.names import SeriesName
from qeevents.readers.columns import ANY_COLUMN, Column, Place
from qeevents.readers.naming.fields import UNKNOWN, quote_roles
from qeevents.readers.naming.given_names import NameOptions, columns_for_bare_name, given_names
from qeevents.readers.naming.inference.meaning import meaning_of
from qeevents.readers.naming.inference.resolution import DERIVED
from qeevents.readers.naming.inference.selection import infer
from qeevents.readers.naming.ticker_patterns import NotOurs
from qeevents.readers.naming.tickers import Ticker, identify, is_ticker

_A_PRICE = "a bond's price, not its yield; export a yield field"
_WHY_NOT = {"other": "", UNKNOWN: "a field that we do not know to be the quote"}


@dataclass(frozen=True)
class Named:
    """A series with its column, or with the bid and ask whose mean it is."""

    ticker: Ticker
    columns: tuple[Column, ...]


@dataclass
class Naming:
    """The outcome for one file: the named series, and the columns that were skipped."""

    named: list[Named] = field(default_factory=list)
    skipped: dict[Column, str] = field(default_factory=dict)
    """Each column that was skipped, with the reason. That is empty if nothing names the column."""
    remedies: dict[str, str] = field(default_factory=dict)
    """For each reason, the options that would remove it."""
    any_quantity: set[str] = field(default_factory=set)
    """The reasons of columns about whose values no word says anything."""
    presumed: set[SeriesName] = field(default_factory=set)
    """The series that are taken for yields only because no word says otherwise."""
    given: set[SeriesName] = field(default_factory=set)
    """The series that the user named."""
    used_names: set[str] = field(default_factory=set)


def name_columns(
    columns: Sequence[Column], options: NameOptions, *, alone: bool, inferring: bool = True
) -> Naming:
    """Name a file's columns. Unless it is loaded `alone`, a bare name never overrides a ticker."""
    naming = Naming()
    tickers: dict[Column, Ticker] = {}
    given, naming.used_names = given_names(columns, options)
    naming.given = {*options.names.values(), *(ticker.name for ticker in given.values())}
    taken = {(ticker.name, column.dates) for column, ticker in given.items()}
    chosen = {column.values for column in given}
    unknown = []
    for column in (column for column in columns if column.values not in chosen):
        try:
            ticker = recognised(column)
        except NotOurs as reason:
            naming.skipped[column] = str(reason)
            continue
        if ticker and (ticker.name, column.dates) not in taken:
            tickers[column] = ticker
        else:
            naming.skipped[column] = ""
            unknown += [] if ticker else [column]
    first_choices = {ticker.name for ticker in tickers.values() if not ticker.gives_way}
    for column, ticker in list(tickers.items()):
        if ticker.gives_way and ticker.name in first_choices:
            naming.skipped[column] = f"another column is {tickers.pop(column).name}"
    tickers |= given
    if (bare := options.names.get(ANY_COLUMN)) and (alone or not tickers):
        for column, as_named in columns_for_bare_name(bare, dict(tickers), list(naming.skipped)):
            naming.used_names.add(ANY_COLUMN)
            naming.skipped.pop(column, None)
            tickers.pop(column, None)
            tickers[as_named] = Ticker(bare)
    _choose_fields(tickers, naming)
    if inferring:
        left = [column for column in unknown if column in naming.skipped and column.clues]
        insisted = alone and len({column.dates for column in columns}) == 1
        _choose_fields(_inferred(left, options, naming, insisted=insisted), naming)
    return naming


def _inferred(
    columns: Sequence[Column],
    options: NameOptions,
    naming: Naming,
    *,
    insisted: bool,
) -> dict[Column, Ticker]:
    likely = [column for column in columns if column.holds_numbers and not _is_attribute(column)]
    inference = infer(likely, options.parts, insisted=insisted)
    for column, reason in inference.unnamed.items():
        if column.role != "other":
            naming.skipped[column] = str(reason)
            naming.remedies |= {str(reason): reason.remedy} if reason.wanted else {}
            naming.any_quantity |= {str(reason)} if reason.is_any_quantity else set()
    taken = {named.ticker.name for named in naming.named}
    tickers = {}
    for column, guess in inference.guesses.items():
        if guess.ticker.name not in taken:
            del naming.skipped[column]
            tickers[guess.column] = guess.ticker
            naming.presumed |= {guess.ticker.name} if guess.presumed else set()
    return tickers


def _is_attribute(column: Column) -> bool:
    """Detect a column that only describes the quotes, such as a constant one named DECIMALS."""
    heading = meaning_of("".join(column.labels[-1:]))
    if column.role or heading.names_something or heading.all("value", "rate", "number", "doubtful"):
        return False
    return len(column.values) > 2 and len(column.values.distinct()[0]) == 1


def _choose_fields(tickers: dict[Column, Ticker], naming: Naming) -> None:
    instruments: dict[tuple[Ticker, object], list[Column]] = {}
    for column, ticker in tickers.items():
        instruments.setdefault((ticker, column.dates), []).append(column)
    for (ticker, _), columns in instruments.items():
        roles = quote_roles(ticker.name.kind, {column.role for column in columns})
        chosen = [column for column in columns if column.role in roles]
        if len(roles) == len(chosen) == 2:
            naming.named.append(Named(tickers[chosen[0]], tuple(chosen)))
        else:
            naming.named += [Named(tickers[column], (column,)) for column in chosen]
        for column in columns:
            if column.role not in roles:
                naming.skipped[column] = "" if roles else _WHY_NOT.get(column.role, _A_PRICE)


_OVER_A_HEADING = (Place.UNCLEAR, Place.DESCRIPTION, Place.TITLE, Place.SHEET)
_LONGEST_TITLE = 8
_A_DIFFERENCE = re.compile("change|chg|dif|delta|δ|∆|varia[zct]|anderung|return|spread")
_MOST_WORDS = 3  # a longer text is a provider's description


def recognised(column: Column) -> Ticker | None:
    """Name a column by its ticker, or return None. Raise `NotOurs` if it must stay unnamed.

    That is so if a word beside the ticker says that the column is derived from it.
    """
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
    """Say why a title suggests changes or spreads. Such sheets often keep the original tickers."""
    if ticker.name.kind not in ("yield", "ois", "cds"):
        return ""
    for clue in column.clues:
        heads_it = clue.place in (Place.TITLE, Place.SHEET, Place.FILE) and not clue.is_row_label
        if heads_it and len(clue.text.split()) <= _LONGEST_TITLE:
            meaning = meaning_of(clue.text)
            # A file is often named after the spreads that are to be made from it.
            others = [] if clue.place == Place.FILE else meaning.others(ticker.name.kind)
            word = next(filter(_A_DIFFERENCE.search, meaning.all("altered") + others), None)
            if word and not meaning.all("and"):
                return f"{clue} speaks of {word!r}"
    return ""


def _is_plain(column: Column) -> bool:
    """Say whether an Investing.com title is unaltered.

    It is ordinary words, so any addition counts.
    """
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
