"""A sheet of cells held as text, whatever file it came from. Every stage of a load uses it."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import zip_longest

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from qeevents.base.arrays import Flags, Integers

HEAD_ROWS = 200
"""A header is looked for among this many rows at the top of a sheet."""

_PADDING = " \t\r\n\u00a0\u202f\u200b\u200e\u200f\ufeff"


def trimmed(text: pa.Array) -> pa.Array:
    return pc.utf8_trim(text, _PADDING)


@lru_cache(maxsize=4096)
def folded(label: str) -> str:
    """Reduce a heading to lower-case words without accents, for comparison."""
    letters = unicodedata.normalize("NFKD", label.casefold())
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return re.sub(r"[\s_]+", " ", plain).strip()


def text_columns(rows: Sequence[Sequence[str]], width: int = 0) -> list[pa.Array]:
    """Turn ragged rows into at least `width` columns, padding short rows with blanks."""
    columns = [pa.array(column, pa.string()) for column in zip_longest(*rows, fillvalue="")]
    return columns + [pa.repeat("", len(rows))] * (width - len(columns))


@dataclass(frozen=True, eq=False)
class Grid:
    """Columns of equal length. Rows and columns count from 0 here, and from 1 and A in messages.

    `numeric` marks a workbook's cells that hold numbers and not text, shape (rows, columns):
    their decimal mark is never in doubt. `separator` is empty for a workbook. `member` is the
    path, less its ending, of a file in a zip. A frame or a store also says whether it is
    `synthetic`, and the `rolls` of its series.
    """

    name: str
    columns: Sequence[pa.Array]
    numeric: Flags | None = None
    separator: str = ""
    sheet: str = ""
    member: tuple[str, ...] = ()
    from_1904: bool = False
    synthetic: bool = False
    rolls: Mapping[str, Sequence[str]] = field(default_factory=dict)

    @property
    def height(self) -> int:
        return len(self.columns[0]) if self.columns else 0

    @cached_property
    def head(self) -> list[tuple[str, ...]]:
        """The top rows."""
        tops = (trimmed(column[:HEAD_ROWS]).to_pylist() for column in self.columns)
        return list(zip(*tops, strict=True))

    def row(self, row: int) -> list[str]:
        return [column[row].as_py().strip(_PADDING) for column in self.columns]

    def cells(self, column: int, rows: "range | Integers") -> "Cells":
        return Cells(self, column, rows)

    def place(self, row: int, column: int) -> str:
        return f"{self.name}, row {row + 1}, column {column_letters(column)}"


def column_letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


@dataclass(frozen=True, eq=False)
class Cells:
    """Some rows of one column, which remember where they stand."""

    grid: Grid
    column: int
    rows: range | Integers

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def raw(self) -> pa.Array:
        """The text with its padding, which costs nothing for a range of rows."""
        column = self.grid.columns[self.column]
        if isinstance(self.rows, range):
            return column[self.rows.start : self.rows.stop]
        return column.take(self.rows)

    @property
    def numeric(self) -> Flags:
        if self.grid.numeric is None:
            return np.zeros(len(self), dtype=bool)
        return self.grid.numeric[:, self.column].take(self.rows)

    def at(self, kept: Flags) -> "Cells":
        return self if kept.all() else Cells(self.grid, self.column, np.asarray(self.rows)[kept])

    def texts(self) -> list[str]:
        texts: list[str] = trimmed(self.raw).to_pylist()
        return texts

    def text(self, position: int) -> str:
        cell: str = self.grid.columns[self.column][int(self.rows[position])].as_py()
        return cell.strip(_PADDING)

    def distinct(self) -> tuple[list[str], Integers]:
        """Return the different texts in order of appearance, and each cell's place among them."""
        return self._distinct

    @cached_property
    def _distinct(self) -> tuple[list[str], Integers]:
        encoded = self.raw.dictionary_encode()
        # Texts that differ only in their padding are one text.
        merged = trimmed(encoded.dictionary).dictionary_encode()
        codes = encoded.indices.to_numpy()
        if len(merged.dictionary) < len(encoded.dictionary):
            codes = merged.indices.to_numpy()[codes]
        return merged.dictionary.to_pylist(), codes

    def place(self, position: int) -> str:
        return self.grid.place(int(self.rows[position]), self.column)

    def cited(self, position: int) -> tuple[str, str]:
        """Return a cell's place, and as much of its text as a message can hold."""
        return self.place(position), self.text(position)[:60]

    def found(self, position: int) -> str:
        """Start a message about one cell: its place and what it holds."""
        place, text = self.cited(position)
        return f"{place}: {text!r}"


PATH_MARK = " > "


def label_key(label: str) -> str:
    """Return the form in which a column is looked up, which ignores letter case and spacing."""
    return " ".join(label.casefold().replace(PATH_MARK.strip(), PATH_MARK).split())


DATE_HEADINGS = (
    "date",
    "dates",
    "exchange date",
    "observation date",
    "time period",
    "timestamp",
    "datetime",
    "reference date",
    "reference period",
    "periodo de referencia",
    "data",
    "datum",
    "fecha",
    "day",
)
QUOTE_DATE_HEADINGS = (
    *DATE_HEADINGS,
    "time",
    "period",
    "trade date",
    "periodo",
    "periode",
    "dia",
    "jour",
    "giorno",
    "tag",
    "zeit",
    "daten",
)
"""More headings of a date column among quotes. In a list of events they may mean other things."""
