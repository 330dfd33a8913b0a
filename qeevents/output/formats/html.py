"""HTML tables: for a notebook, for the report, and as a page of their own."""

from base64 import b64encode
from collections.abc import Iterable
from dataclasses import replace
from html import escape

from qeevents.base.text import plain
from qeevents.output.layout import Cell, Document, Number, Table
from qeevents.output.paper import without_advice

_NOTEBOOK_STYLE = """<style>
.qeevents .caption { font-weight: 600; margin: 1em 0 0.3em; }
.qeevents table { margin-left: 0; table-layout: auto; }
.qeevents table th, .qeevents table td { text-align: left; padding: 0.1em 0.6em; }
.qeevents table .n { text-align: right; font-variant-numeric: tabular-nums; }
.qeevents sup { display: inline-block; width: 1.5em; text-align: left; }
.qeevents .heading td, .qeevents .sum td { font-weight: 600; }
.qeevents .detail td, .qeevents .notes { font-size: 0.85em; opacity: 0.8; }
</style>"""


_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>{title}</title>
<style>
body {{ font: 15px/1.4 system-ui, sans-serif; max-width: 48em; margin: 1em auto; padding: 0 1em; }}
.caption {{ font-weight: 600; font-size: 1.1em; }}
.scroll {{ overflow-x: auto; }}
table {{ border-collapse: collapse; border-bottom: 1px solid; min-width: 100%; }}
th {{ border-bottom: 1px solid; }}
th, td {{ text-align: left; padding: 0.1em 0.5em; white-space: nowrap; }}
.n {{ text-align: right; font-variant-numeric: tabular-nums; }}
sup {{ display: inline-block; width: 1.5em; text-align: left; }}
.heading td, .sum td {{ font-weight: 600; }}
.notes {{ font-size: 0.85em; list-style: none; padding: 0; color: #444; }}
img {{ display: block; max-width: 100%; margin: 1em auto; }}
@media print {{ body {{ font-size: 9pt; margin: 0; max-width: none; }} img {{ max-height: 9cm; }} }}
</style>
<main>
{body}
</main>
</html>
"""


def as_page(output: Document) -> str:
    """Return one file that needs no other, with the notes that a terminal would be told."""
    tables = [replace(table, notes=without_advice(table.notes)) for table in output.tables()]
    parts = [html_table(table, output.caption(table)) for table in tables]
    if output.figure:
        source = f"data:image/svg+xml;base64,{b64encode(output.figure()).decode()}"
        parts.append(f'<img alt="The figures of the table above, as a chart" src="{source}">')
    parts.append(_note_list(without_advice(output.said)))
    return _PAGE.format(title=_text(tables[0].title if tables else ""), body="\n".join(parts))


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
