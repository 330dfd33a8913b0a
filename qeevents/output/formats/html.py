"""HTML tables, for a notebook and for the report."""

from collections.abc import Iterable
from html import escape

from qeevents.base.text import plain
from qeevents.output.layout import Cell, Document, Number, Table

_NOTEBOOK_STYLE = """<style>
.qeevents .caption { font-weight: 600; margin: 1em 0 0.3em; }
.qeevents table { margin-left: 0; table-layout: auto; }
.qeevents table th, .qeevents table td { text-align: left; padding: 0.1em 0.6em; }
.qeevents table .n { text-align: right; font-variant-numeric: tabular-nums; }
.qeevents sup { display: inline-block; width: 1.5em; text-align: left; }
.qeevents .heading td, .qeevents .sum td { font-weight: 600; }
.qeevents .detail td, .qeevents .notes { font-size: 0.85em; opacity: 0.8; }
</style>"""


def for_notebook(output: Document) -> str:
    parts = [html_table(table, output.caption(table)) for table in output.tables()]
    parts.append(_note_list(output.said))
    # The last two classes keep MathJax from taking a label's dollar signs for a formula.
    classes = "qeevents tex2jax_ignore mathjax_ignore"
    return f'{_NOTEBOOK_STYLE}<div class="{classes}">{"".join(parts)}</div>'


def html_table(table: Table, caption: str) -> str:
    header = "".join(
        f'<th scope="col"{_NUMERIC if numeric else ""}>{_text(heading)}</th>'
        for heading, numeric in zip(table.header, table.numeric, strict=True)
    )
    rows = "".join(
        f'<tr class="{row.kind}">{"".join(map(_cell, cells, table.starred))}</tr>\n'
        for row, cells in zip(table.rows, table.body, strict=True)
    )
    return (
        f'<div class="table">\n<p class="caption">{_text(caption)}</p>\n'
        f'<div class="scroll" tabindex="0"><table>\n<thead><tr>{header}</tr></thead>\n'
        f"<tbody>\n{rows}</tbody>\n</table></div>\n{_note_list(table.notes)}</div>\n"
    )


_NUMERIC = ' class="n"'


def _cell(cell: Cell, starred: bool) -> str:
    if not isinstance(cell, Number):
        return f"<td>{_text(cell)}</td>"
    figure = cell.text.replace("-", "\N{MINUS SIGN}")
    stars = f"<sup>{'*' * cell.stars}</sup>" if starred else ""
    return f"<td{_NUMERIC}>{figure}{stars}</td>"


def _note_list(notes: Iterable[str]) -> str:
    items = "".join(f"<li>{_text(note)}</li>" for note in notes)
    return f'<ul class="notes">{items}</ul>' if items else ""


def _text(text: str) -> str:
    return escape(plain(text))
