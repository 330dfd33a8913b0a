"""Tables for a terminal or a text file. The layout never depends on where it is shown."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest
from operator import le

from rich.cells import cell_len

from qeevents.base.text import plain
from qeevents.output.layout import Cell, Command, Document, Legend, Number, Table

WIDTH = 80
_GUTTER = 2
_GAP = " " * _GUTTER
_LONGEST_WHOLE_WORD = 26


def as_table(output: Document) -> str:
    tables = list(output.tables())
    shown = map(_without_repeats, tables, _repeated_legends(tables))
    return "\n".join(_text(table, output.caption(table)) for table in shown)


def _repeated_legends(tables: Sequence[Table]) -> list[set[str]]:
    """Of a run of tables with one legend, only the first and the last need it."""
    legends = [{note for note in table.notes if isinstance(note, Legend)} for table in tables]
    having = [at for at, held in enumerate(legends) if held]
    repeated: list[set[str]] = [set() for _ in tables]
    for before, at, after in zip(having, having[1:], having[2:], strict=False):
        repeated[at] = set(legends[before] & legends[at] & legends[after])
    return repeated


def _without_repeats(table: Table, repeated: set[str]) -> Table:
    return replace(table, notes=[note for note in table.notes if note not in repeated])


def _text(table: Table, caption: str) -> str:
    # rich's own tables take half a millisecond a row, which a load of 800 series would feel.
    cells = [list(map(_spelt, row, table.starred)) for row in table.body]
    widths = _widths(table, cells)
    rule = "-" * (sum(widths) + _GUTTER * (len(widths) - 1))
    header = list(_lines(list(map(plain, table.header)), widths, table.numeric))
    lines = [*_wrapped(caption), "", *header, rule]
    for at, (row, texts) in enumerate(zip(table.rows, cells, strict=True)):
        if at and row.kind == "heading":
            lines.append(rule)
        lines += _lines(texts, widths, table.numeric)
    if table.notes:
        lines += ["", *(line for note in table.notes for line in _wrapped(note, indent="  "))]
    return "".join(f"{line.rstrip()}\n" for line in lines)


def _lines(texts: Sequence[str], widths: Sequence[int], numeric: Sequence[bool]) -> Iterator[str]:
    """Set one row, on as many lines as its longest cell needs."""
    if all(map(str.isascii, texts)) and all(map(le, map(len, texts), widths)):  # nearly every row
        placed = zip(texts, widths, numeric, strict=True)
        yield _GAP.join([text.rjust(n) if right else text.ljust(n) for text, n, right in placed])
        return
    folded = (
        [text] if cell_len(text) <= width else textwrap.wrap(text, width, break_on_hyphens=False)
        for text, width in zip(texts, widths, strict=True)
    )
    for parts in zip_longest(*folded, fillvalue=""):
        pads = (" " * (width - cell_len(part)) for part, width in zip(parts, widths, strict=True))
        yield _GAP.join(
            pad + part if right else part + pad
            for part, pad, right in zip(parts, pads, numeric, strict=True)
        )


def _wrapped(text: str, indent: str = "") -> list[str]:
    if isinstance(text, Command):
        return [plain(text)]
    return textwrap.wrap(plain(text), WIDTH, subsequent_indent=indent, break_on_hyphens=False)


def _spelt(cell: Cell, starred: bool) -> str:
    if not isinstance(cell, Number):
        return plain(cell)
    if cell.blank:
        return ""
    room = 3 - cell.bracketed if starred else 0  # keeps the decimal points in line
    return cell.text + ("*" * cell.stars).ljust(room)


def _widths(table: Table, cells: list[list[str]]) -> list[int]:
    """Fit the columns into the width.

    Headings of numbers wrap first, then text. Numbers never do.
    """
    wanted, least = [], []
    for at, (heading, numeric) in enumerate(zip(table.header, table.numeric, strict=True)):
        texts = {row[at] for row in cells}
        words = [word for text in (heading, *([] if numeric else texts)) for word in text.split()]
        longest_word = min(max(map(cell_len, words), default=1), _LONGEST_WHOLE_WORD)
        least.append(max([longest_word, *map(cell_len, texts)]) if numeric else longest_word)
        wanted.append(max([least[-1], cell_len(heading), *map(cell_len, texts)]))
    while sum(wanted) + _GUTTER * (len(wanted) - 1) > WIDTH:
        slack = [at for at, width in enumerate(wanted) if width > least[at]]
        if not slack:
            break
        wanted[max(slack, key=lambda at: (table.numeric[at], wanted[at]))] -= 1
    return wanted
