"""Tables as people read them, before any format writes them."""

import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, Literal, NamedTuple

import pandas as pd

from qeevents.base.caller import option
from qeevents.base.notes import CAUTION, INFO, SERIOUS, Note
from qeevents.base.results import SYNTHETIC_NOTICE, Result
from qeevents.base.text import listing


class Number(NamedTuple):
    """A figure with its digits and stars. Each format writes it in its own way. NaN is a blank."""

    value: float
    digits: int = 1
    stars: int = 0
    bracketed: bool = False
    upper: float | None = None
    """If given, the figure is an interval from `value` to this."""

    @property
    def blank(self) -> bool:
        return not math.isfinite(self.value)

    @property
    def text(self) -> str:
        """The figure without its stars."""
        if self.blank:
            return ""
        digits = f"{self.value:z,.{self.digits}f}"
        if self.upper is not None:
            return f"[{digits}, {self.upper:z,.{self.digits}f}]"
        return f"({digits})" if self.bracketed else digits


Cell = str | Number


class Row(NamedTuple):
    """A `detail` continues the row above it; a `sum` closes a section; a `heading` opens one."""

    cells: Sequence[Cell]
    kind: Literal["plain", "detail", "sum", "heading"] = "plain"


class Legend(str):
    """A note that says how to read a table. Many tables may have the same one."""


class Command(str):
    """A note that holds a command. It is never wrapped, so that it can be pasted."""


@dataclass(frozen=True)
class Table:
    """`name` is short, for a workbook's sheet. All text is plain: each format escapes it."""

    name: str
    title: str
    header: Sequence[str]
    rows: Sequence[Row]
    notes: Sequence[str] = ()
    labels: Sequence[str] = ()
    """What LaTeX's `ref` knows it by."""

    @cached_property
    def body(self) -> list[list[Cell]]:
        """Every row's cells, padded to the width of the header."""
        return [[*row.cells, *[""] * (len(self.header) - len(row.cells))] for row in self.rows]

    @cached_property
    def columns(self) -> list[list[Cell]]:
        return [[cells[at] for cells in self.body] for at in range(len(self.header))]

    @cached_property
    def numeric(self) -> list[bool]:
        """Which columns hold numbers, and are therefore set flush right."""
        return self._columns_where(lambda cell: True)

    @cached_property
    def starred(self) -> list[bool]:
        return self._columns_where(lambda cell: cell.stars > 0)

    def _columns_where(self, holds: Callable[[Number], bool]) -> list[bool]:
        return [any(isinstance(cell, Number) and holds(cell) for cell in c) for c in self.columns]


STAR_LEVELS = (0.1, 0.05, 0.01)


def stars(p: float) -> int:
    """One star at 10%, two at 5% and three at 1%."""
    return sum(p < level for level in STAR_LEVELS) if p < STAR_LEVELS[0] else 0


@lru_cache(maxsize=4096)  # a large study spells each event's date for every yield
def day(value: Any) -> str:
    """Spell a date, or nothing for a missing one."""
    return "" if pd.isna(value) else f"{value:%Y-%m-%d}"


def frame_table(
    name: str,
    title: str,
    frame: pd.DataFrame,
    columns: Mapping[str, str | tuple[str, int]],
    notes: Sequence[str] = (),
) -> Table:
    """Show columns of a frame as they are. Each maps to its heading, with digits for a number."""

    def cell(value: Any, shown: str | tuple[str, int]) -> Cell:
        if isinstance(shown, tuple):
            return Number(math.nan if pd.isna(value) else float(value), shown[1])
        return day(value) if pd.isna(value) or isinstance(value, pd.Timestamp) else str(value)

    rows = [
        Row([cell(value, shown) for value, shown in zip(values, columns.values(), strict=True)])
        for values in frame[list(columns)].itertuples(index=False)
    ]
    header = [shown if isinstance(shown, str) else shown[0] for shown in columns.values()]
    return Table(name, title, header, rows, notes)


@dataclass(frozen=True, repr=False)
class Document:
    """A result with its tables and notes: all that a format needs to write it.

    Machine formats write `result.table`, and the others write `tables`. That is a function, so that
    a long CSV does not wait for a layout that nobody will see. `extras` are further tidy tables,
    for which JSON and workbooks have room.
    """

    result: Result
    tables: Callable[[], Sequence[Table]]
    extras: Mapping[str, pd.DataFrame] = field(default_factory=dict)
    appendix: Mapping[str, pd.DataFrame] = field(default_factory=dict)
    """Like `extras`, but last in a workbook."""
    brief: bool = False
    """Whether the notes on the whole result are cut to a few of each kind."""
    bare: bool = False
    """Whether LaTeX gives only the tabular."""
    figure: Callable[[], bytes] | None = None
    """Draws the SVG that a web page shows under the tables."""

    @property
    def said(self) -> list[str]:
        """The notes on the whole result, as text, and shortened if `brief`."""
        notes = self.result.notes
        return briefly(notes) if self.brief else [note.text for note in notes]

    def caption(self, table: Table) -> str:
        return f"{table.title}. {SYNTHETIC_NOTICE}" if self.result.synthetic else table.title


_MOST_OF_A_KIND = {SERIOUS: 3, CAUTION: 1, INFO: 1}


def briefly(notes: Sequence[Note]) -> list[str]:
    """Return the text of a few notes of each kind, with the serious ones first."""
    by_kind: dict[str, list[Note]] = {}
    for note in sorted(notes, key=lambda note: note.severity.rank):
        if not note.is_detail:
            by_kind.setdefault(note.kind, []).append(note)
    lines = []
    for alike in by_kind.values():
        most = _MOST_OF_A_KIND[alike[0].severity]
        shown, rest = (alike, []) if len(alike) <= most + 1 else _one_a_place(alike, most)
        lines += [note.text for note in shown]
        if rest:
            places = dict.fromkeys(
                note.figures["place"] for note in rest if "place" in note.figures
            )
            where = f", on {listing(places, 20)}" if places else ""
            lines.append(
                f"There are {len(rest)} more notes like these{where}; "
                f"{option('notes', 'all')} gives them."
            )
    return lines


def _one_a_place(alike: Sequence[Note], most: int) -> tuple[list[Note], list[Note]]:
    """Choose `most` notes to show, taking each place in turn. Return them and the rest."""
    seen: Counter[object] = Counter()
    turns = []
    for note in alike:
        turns.append(seen[note.figures.get("place")])
        seen[note.figures.get("place")] += 1
    order = sorted(range(len(alike)), key=turns.__getitem__)
    return [alike[at] for at in order[:most]], [alike[at] for at in sorted(order[most:])]
