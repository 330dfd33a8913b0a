"""Tables for a terminal or a text file. The layout never depends on where it is shown."""

import textwrap
from io import StringIO

from rich import box
from rich.cells import cell_len
from rich.console import Console, JustifyMethod
from rich.table import Table as RichTable
from rich.text import Text

from qeevents.report.table import Cell, Number, Output, Table
from qeevents.text import plain

WIDTH = 80
_GUTTER = 2
_LONGEST_WHOLE_WORD = 26
_KEPT_SPACE = "\u2800"
_RULES = box.Box("    \n    \n -- \n    \n -- \n    \n    \n    \n", ascii=True)


def as_table(output: Output) -> str:
    return "\n".join(_text(table, output.caption(table)) for table in output.tables())


def _text(table: Table, caption: str) -> str:
    cells = [
        [_spelt(cell, starred) for cell, starred in zip(row, table.starred, strict=True)]
        for row in table.body
    ]
    widths = _widths(table, cells)
    layout = RichTable(box=_RULES, show_edge=False, pad_edge=False, padding=(0, _GUTTER - 1, 0, 0))
    for heading, width, numeric in zip(table.header, widths, table.numeric, strict=True):
        justify: JustifyMethod = "right" if numeric else "left"
        layout.add_column(Text(plain(heading)), justify=justify, width=width, overflow="fold")
    for at, (row, texts) in enumerate(zip(table.rows, cells, strict=True)):
        if at and row.kind == "heading":
            layout.add_section()
        layout.add_row(*map(Text, texts))
    screen = StringIO()
    total = sum(widths) + _GUTTER * len(widths)
    Console(file=screen, width=total, color_system=None, legacy_windows=False).print(layout)
    lines = [*_wrapped(caption), "", *screen.getvalue().replace(_KEPT_SPACE, " ").splitlines()]
    if table.notes:
        lines += ["", *(line for note in table.notes for line in _wrapped(note, indent="  "))]
    return "".join(f"{line.rstrip()}\n" for line in lines)


def _wrapped(text: str, indent: str = "") -> list[str]:
    return textwrap.wrap(plain(text), WIDTH, subsequent_indent=indent, break_on_hyphens=False)


def _spelt(cell: Cell, starred: bool) -> str:
    if not isinstance(cell, Number):
        return plain(cell)
    if cell.blank:
        return ""
    # rich trims spaces from the right, so a stand-in keeps the decimal points in line.
    room = 3 - cell.bracketed if starred else 0
    return cell.text + ("*" * cell.stars).ljust(room, _KEPT_SPACE)


def _widths(table: Table, cells: list[list[str]]) -> list[int]:
    """Numbers never wrap. Their headings wrap first and then text, down to the longest word."""
    wanted, least = [], []
    for at, (heading, numeric) in enumerate(zip(table.header, table.numeric, strict=True)):
        texts = [row[at] for row in cells]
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
