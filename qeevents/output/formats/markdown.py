"""Markdown tables."""

import re
from collections.abc import Iterable

from qeevents.base.text import plain
from qeevents.output.layout import Cell, Document, Number, Table


def as_markdown(output: Document) -> str:
    return "\n".join(_markdown_table(table, output.caption(table)) for table in output.tables())


def _markdown_table(table: Table, caption: str) -> str:
    def line(cells: Iterable[str]) -> str:
        return f"| {' | '.join(cells)} |"

    lines = [f"**{_markdown(caption)}**", "", line(map(_markdown, table.header))]
    lines.append(line("---:" if numeric else ":---" for numeric in table.numeric))
    for row, cells in zip(table.rows, table.body, strict=True):
        first, *others = map(_markdown, cells)
        bold = first and row.kind in ("heading", "sum")
        lines.append(line([f"**{first}**" if bold else first, *others]))
    if table.notes:
        lines += ["", *(f"- {_markdown(note)}" for note in table.notes)]
    return "\n".join(lines) + "\n"


def _markdown(cell: Cell) -> str:
    if isinstance(cell, Number):
        return cell.text.replace("[", r"\[") + r"\*" * cell.stars
    text = re.sub(r"([\\`*_\[\]|~$#])", r"\\\1", plain(cell).strip())
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
