"""Markdown, and LaTeX with booktabs."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

from qeevents.report.table import Cell, Number, Output, Table
from qeevents.text import plain

_LATEX = {character: rf"\{character}" for character in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "`": r"\textasciigrave{}",
    '"': r"\texttt{\char34}",
    # After a line break or a rule, LaTeX would take these for an optional argument.
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "€": r"\texteuro{}",
    "\u2212": "$-$",
}
_LATEX_KNOWS = set("ßæÆœŒøØłŁ£§°±·\u00d7\u2013\u2014\u2018\u2019\u201c\u201d\u2026")
_LATEX_ACCENTS = set("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327")
_ROWS_A_PAGE = 36
_WRAPPED_FROM = 28


def as_markdown(output: Output) -> str:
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
        return cell.text + r"\*" * cell.stars
    text = re.sub(r"([\\`*_\[\]|~$#])", r"\\\1", plain(cell).strip())
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def as_latex(output: Output) -> str:
    floats = (
        "\n".join(_latex_float(table, output.caption(table), start))
        for table in output.tables()
        for start in range(0, max(len(table.rows), 1), _ROWS_A_PAGE)
    )
    return "% Needs \\usepackage{booktabs}.\n" + "\n\n".join(floats) + "\n"


def _latex_float(table: Table, caption: str, start: int) -> Iterator[str]:
    """A float cannot break across pages, so a long table becomes several."""
    stop = start + _ROWS_A_PAGE
    # LaTeX holds only so many floats back, so each part of a long table is set at once.
    yield r"\clearpage\begin{table}[htbp]" if start else r"\begin{table}[htbp]"
    yield r"\centering\footnotesize\setlength{\tabcolsep}{4pt}"
    yield rf"\caption{{{_latex(caption)}{' (continued)' if start else ''}}}\smallskip"
    yield rf"\begin{{tabular}}{{{''.join(_latex_columns(table))}}}"
    yield r"\toprule"
    yield " & ".join(map(_latex, table.header)) + r" \\"
    yield r"\midrule"
    for at in range(start, min(stop, len(table.rows))):
        kind = table.rows[at].kind
        first, *others = map(_latex_cell, table.body[at], table.starred)
        if kind == "heading" and at > start:
            yield r"\midrule"
        first = rf"\textbf{{{first}}}" if kind in ("heading", "sum") else first
        yield " & ".join([first, *others]) + r" \\"
    yield r"\bottomrule"
    yield r"\end{tabular}"
    notes = [_latex(note) for note in table.notes] if stop >= len(table.rows) else []
    # Long notes would push the float off the page, so they follow it as ordinary text.
    inside = sum(map(len, notes)) < 1500
    yield from [] if inside else [r"\end{table}"]
    if notes:
        yield r"\par\smallskip{\scriptsize\raggedright " + "\\par\n".join(notes) + r"\par}"
    yield from [r"\end{table}"] if inside else []


def _latex_columns(table: Table) -> Iterator[str]:
    longest = [
        max((len(c) for c in column if isinstance(c, str)), default=0) for column in table.columns
    ]
    share = max(0.2, 0.75 - 0.1 * sum(table.numeric)) / max(
        sum(n > _WRAPPED_FROM for n in longest), 1
    )
    for length, numeric in zip(longest, table.numeric, strict=True):
        yield "r" if numeric else rf"p{{{share:.2f}\linewidth}}" if length > _WRAPPED_FROM else "l"


def _latex_cell(cell: Cell, starred: bool) -> str:
    if not isinstance(cell, Number):
        return _latex(cell)
    if cell.blank:
        return ""
    figure = f"${cell.text.replace(',', '{,}')}$"
    marks = f"$^{{{'*' * cell.stars}}}$" if cell.stars else ""
    return rf"{figure}\makebox[1.3em][l]{{{marks}}}" if starred else figure


def _latex(text: str) -> str:
    spelt = "".join(map(_latex_character, unicodedata.normalize("NFC", plain(text))))
    return re.sub(r"-(?=-)", "-{}", spelt)


def _latex_character(character: str) -> str:
    """pdfLaTeX stops at a letter that it has no glyph for, so such a one is given by number."""
    if character.isascii() or character in _LATEX or character in _LATEX_KNOWS:
        return _LATEX.get(character, character)
    letter, *accents = list(unicodedata.normalize("NFD", character))
    if ord(character) < 0x180 and letter.isascii() and set(accents) <= _LATEX_ACCENTS:
        return character
    return f"{{[}}U+{ord(character):04X}{{]}}"
