"""Sort the rows above a table into titles, spanning headings, descriptions and headings.

This module also recognises the headings of key columns, such as `country`, whose cells say which
series a row belongs to.
"""

import re
from collections.abc import Iterator, Mapping, Sequence

from qeevents.readers.cells.dates import looks_like_date
from qeevents.readers.cells.numbers import as_maturity, looks_like_number
from qeevents.readers.columns import Clue, Place
from qeevents.readers.grid import QUOTE_DATE_HEADINGS, Grid, folded

_COUNTRY_HEADING = re.compile(
    r"(country|ctry|cntry|pais|paese|pays|land|nation|issuer|sovereign|geo|location|entity|iso"
    r"|ref area|reference area) ?(name|code|id|iso|\(labels\)|\(codes\))? ?[23]?c?:?"
)
_MATURITY = re.compile(
    r"(.* )?(maturity|matur|tenor|term|laufzeit|echeance|scadenza|plazo|prazo|maturidade)"
    r"( \(?(in )?(years?|months?|label)\)?)?:?|(years|months):?"
)
_SERIES = re.compile(r"series( name)?|name|variable|field|type|kind")
_REMARKS = re.compile(r"status|flag|comment|note|source|conf|update|weekday|event")


def tells_series_apart(heading: str) -> bool:
    return bool(_COUNTRY_HEADING.fullmatch(folded(heading))) or heads_maturities(heading)


def heads_maturities(heading: str) -> bool:
    return bool(_MATURITY.fullmatch(folded(heading)))


def heads_remarks(heading: str) -> bool:
    return bool(_REMARKS.search(folded(heading)))


def place_under(heading: str) -> Place:
    """Say what sort of clue the cells under a heading are."""
    if _COUNTRY_HEADING.fullmatch(folded(heading)):
        return Place.COUNTRY_COLUMN
    own = heads_maturities(heading) or _SERIES.fullmatch(folded(heading))
    return Place.KEY_COLUMN if own else Place.DESCRIPTION


def row_clues(grid: Grid, headings: Mapping[int, str], row: int) -> list[Clue]:
    """Return what one row says in the columns with these headings, the surest first."""
    clues = []
    for column, heading in headings.items():
        text = grid.cells(column, range(row, row + 1)).text(0)
        if looks_like_number(text):
            text = as_maturity(text, heading) if heads_maturities(heading) else ""
        if text and not heads_remarks(heading):
            clues.append(Clue(text, place_under(heading)))
    return sorted(dict.fromkeys(clues), key=lambda clue: not clue.place.is_own)


TextRow = tuple[str, ...]

_DESCRIBES = re.compile(
    r"\b(ids?|codes?|codigo|key|mnemonic|ticker|units?|einheit|unidade?s?|source|fuente|fonte|"
    r"frequency|frecuencia|update|publication|label|currency|multiplier|comment|decimals)\b"
)


class Header:
    """Turns the rows above one block of a sheet into clues about each column.

    A row's label is its cell above the dates, such as "Maturity" or "Description". It says what the
    other cells of that row are. The rows are read upwards, so the nearest clue comes first.
    """

    def __init__(self, rows: Sequence[TextRow], date_column: int, columns: Sequence[int]) -> None:
        self._date_column, self._columns = date_column, columns
        self._clues: dict[int, list[Clue]] = {at: [] for at in columns}
        self._headed: set[int] = set()
        self.titles: list[Clue] = []
        below: TextRow | None = None
        for row in reversed(rows):
            filled = [at for at in columns if row[at]]
            heads_dates = folded(row[date_column]) in QUOTE_DATE_HEADINGS
            row_label = "" if heads_dates else row[date_column].strip("_-")
            # A row with one cell, above other headings, is a title unless its label says otherwise.
            one_cell = (
                len(filled) == 1 and not heads_dates and (row_label or filled[0] == columns[0])
            )
            labels_series = tells_series_apart(row_label) or "descri" in folded(row_label)
            if not filled or (one_cell and below and not labels_series):
                self.titles += self._titles(row, heads_dates=heads_dates)
                continue
            self._headed.update(filled)
            self._add(row, row_label, below)
            below = row

    def of(self, column: int) -> tuple[Clue, ...]:
        """Return a column's clues, nearest first; none if nothing tells it from its neighbours."""
        if column in self._headed or len(self._columns) == 1:
            return *(self._clues[column] or [Clue("", Place.HEADING)]), *self.titles
        return ()

    def _titles(self, row: TextRow, *, heads_dates: bool) -> Iterator[Clue]:
        inside = {self._date_column, *self._columns}
        alone = sum(map(bool, row)) == 1
        for at, text in enumerate(row):
            telling = text and not (heads_dates and at == self._date_column)
            if telling and (at in inside or alone) and not looks_like_date(text):
                yield Clue(text, Place.TITLE, may_name=at in inside)

    def _add(self, row: TextRow, row_label: str, below: TextRow | None) -> None:
        """Add one row of headings to the columns' clues.

        `below` is the row of headings under it.
        """
        describes = _DESCRIBES.search(folded(row_label)) and not tells_series_apart(row_label)
        if tells_series_apart(row_label):
            place = place_under(row_label)
        elif row_label and (below or describes):
            place = Place.DESCRIPTION
        else:
            place = Place.SPAN if below else Place.HEADING
        if row_label and not (
            describes or tells_series_apart(row_label) or folded(row_label) == "price"
        ):
            # "Price" is Yahoo's label for its row of fields.
            self.titles.append(
                Clue(row_label, Place.TITLE, may_name=place == Place.HEADING, is_row_label=True)
            )
        spans = below is not None and not describes
        centred = below is not None and spans and self._is_centred(row, below)
        text = ""
        for at in self._columns:
            text = row[at] or (text if spans else "")  # a merged cell spreads to its right
            if centred:
                self._clues[at].append(Clue(text, Place.UNCLEAR))
            elif text and not looks_like_date(text):
                self._clues[at].append(
                    Clue(as_maturity(text, row_label) if place.is_own else text, place)
                )

    def _is_centred(self, row: TextRow, below: TextRow) -> bool:
        """Detect centred headings: the headings below start again where no new span starts."""
        first, *others = self._columns
        return any(below[at] == below[first] and not row[at] for at in others if below[at])
