"""The columns that a layout finds, with the text around them. The naming stage reads these."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum

import numpy as np

from qeevents.base.arrays import Integers
from qeevents.readers.cells.numbers import looks_like_number
from qeevents.readers.grid import Cells, Grid, folded


class Place(Enum):
    """Where a text stands that may say what a column holds. Its value is what messages call it."""

    HEADING = "heading"
    SPAN = "spanning heading"
    UNCLEAR = "heading nearby"
    COUNTRY_COLUMN = "country"
    KEY_COLUMN = "cell"
    DESCRIPTION = "description"
    TITLE = "title"
    SHEET = "sheet"
    FILE = "file name"

    @property
    def is_own(self) -> bool:
        """Whether this text belongs to the column alone. Such text must be fully understood."""
        return self in (Place.HEADING, Place.SPAN, Place.COUNTRY_COLUMN, Place.KEY_COLUMN)


@dataclass(frozen=True)
class Clue:
    """A piece of text near a column that may say what it holds, such as a heading or a title."""

    text: str
    place: Place
    may_name: bool = True
    """Whether it may supply part of a name.

    If it may be about another table, it can only object.
    """
    is_row_label: bool = False
    """True for the cell above the dates in a row of headings. It may describe only the dates."""
    translation: str = ""
    """The text in ordinary words, where a vendor's own abbreviation would mislead."""

    def __str__(self) -> str:
        text = self.text if len(self.text) <= 60 else f"{self.text[:57]}..."
        return f"{self.place.value} {text!r}"


@dataclass(frozen=True, eq=False)
class Column:
    """Cells that may be the quotes of one series, with all that the sheet says about them."""

    title: str
    """What messages call it, and what to type in `--as`."""
    labels: tuple[str, ...]
    """Every heading that belongs to it: any may be a ticker, or be named in `--as`."""
    dates: Cells
    """The sheet's whole date column, which many columns share."""
    values: Cells
    role: str = ""
    """The field, as `fields.field_role` names it."""
    inherited: tuple[str, ...] = ()
    """Headings to its left, and the file's name: they count if its own labels name nothing."""
    unit: str | None = None
    """The unit, where the layout fixes it."""
    provider: str = ""
    contract: tuple[str, ...] = ()
    """Maturity, currency and clause, where the rows state them."""
    second_best: bool = False
    """Another contract fits the same name better, so `--as` must call this one by its title."""
    fault: str = ""
    """Why it cannot be loaded under any name."""
    clues: tuple[Clue, ...] = ()
    """All that people wrote about it, nearest first."""

    @property
    def path(self) -> list[str]:
        """Its sheet and its own headings, outermost first."""
        own = [clue.text for clue in self.clues if clue.place.is_own or clue.place == Place.SHEET]
        return [text for text in reversed(own) if text]

    @property
    def holds_numbers(self) -> bool:
        top = self.values.raw[:50].to_pylist()
        return any(map(looks_like_number, top)) or any(
            map(looks_like_number, self.values.distinct()[0])
        )


def varying(columns: Sequence[Column]) -> list[Column]:
    """Drop the columns that never change, such as a count of decimals, unless all are constant."""
    return [column for column in columns if len(column.values.distinct()[0]) > 1] or list(columns)


def are_rivals(columns: Sequence[Column]) -> bool:
    """Say whether any two columns hold different numbers on the same date."""
    quotes: dict[str, str] = {}
    for column in columns if len(columns) > 1 else ():
        days = column.dates.grid.cells(column.dates.column, column.values.rows).texts()
        own = dict(zip(days, column.values.texts(), strict=True))
        for day, text in own.items():
            if day and looks_like_number(text) and quotes.setdefault(day, text) != text:
                return True
    return False


def row_groups(
    grid: Grid, columns: Sequence[int], body: range
) -> Iterator[tuple[tuple[str, ...], Integers]]:
    """Group rows by what they hold in `columns`; yield those texts and the rows of each group."""
    coded = [grid.cells(column, body).distinct() for column in columns]
    key = np.zeros(len(body), dtype=np.int64)
    for texts, codes in coded:
        if int(key.max(initial=0)) * len(texts) > 2**62:
            key = np.unique(key, return_inverse=True)[1]
        key = key * len(texts) + codes
    # NumPy sorts small integers by radix, in linear time.
    key = key.astype(np.min_scalar_type(key.max(initial=0)))
    order = np.argsort(key, kind="stable")
    starts = np.flatnonzero(np.diff(key[order])) + 1
    for group in np.split(order, starts) if len(body) else []:
        yield tuple(texts[codes[group[0]]] for texts, codes in coded), group + body.start


ANY_COLUMN = ""


_FIELDS_BY_ROLE = {
    "mid yield": "mid yld 1, mid yield, yld ytm mid, yld cnv mid, yld cnv last, yield, yldtomat",
    "bid yield": "b yld 1, bidyld, bid yield, bid yld, yld ytm bid, yld cnv bid",
    "ask yield": "a yld 1, askyld, ask yield, ask yld, yld ytm ask, yld cnv ask",
    "mid spread": "par mid1, par mid spread, mid spread, sm",
    "mid": "px mid",
    "mid price": "mid price, mid",
    "last": "px last, last price, last, close, value, price, rate, ultimo, zuletzt, dernier, "
    "cierre, chiusura, fechamento, cloture, schluss, schlusskurs, zamkniecie, closing, "
    "close price, universal close price",
    "bid": "bid, px bid, bid price",
    "ask": "ask, px ask, ask price",
    "other": "open, high, low, px open, px high, px low, px volume, volume, change %, chg pct 1d, "
    "otwarcie, najwyzszy, najnizszy, apertura, abertura, ouverture, eroffnung, hoch, tief, "
    "ouv., plus haut, plus bas, variation %, var%, var. %, % var., maxima, minima, maximo, minimo, "
    "massimo, eroffn.",
}
FIELD_ROLES = {name: role for role, names in _FIELDS_BY_ROLE.items() for name in names.split(", ")}


def is_field(heading: str) -> bool:
    return folded(heading) in FIELD_ROLES
