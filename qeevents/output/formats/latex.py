"""LaTeX with booktabs and no other package, sized for the narrow page of a plain `article`."""

import re
import textwrap
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace

from qeevents.base.results import SYNTHETIC_NOTICE
from qeevents.base.text import plain
from qeevents.output.layout import Cell, Document, Number, Table
from qeevents.output.paper import without_advice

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
    "²": "$^2$",
}
_LATEX_KNOWS = set("ßæÆœŒøØłŁ£§°±·\u00d7\u2013\u2014\u2018\u2019\u201c\u201d\u2026")
_LATEX_ACCENTS = set("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327")
_OWN_CAPITALS = "ΓΔΘΛΞΠΣΦΨΩ"
"""The other Greek capitals look like Latin ones, so LaTeX has no command for them."""
_PAGE_POINTS = 345
_PAGE_LINES = 44
_NOTE_CHARACTERS = 95
_LONGEST_UNWRAPPED = 22
_POINTS_A_CHARACTER = {r"\footnotesize": 4.4, r"\scriptsize": 4.1, r"\tiny": 3.5}
_GUTTER_POINTS, _STAR_CHARACTERS = 6, 2.6


def as_latex(output: Document) -> str:
    parts: list[str] = []
    for table in output.tables():
        if output.bare:
            parts.append(_bare(table, synthetic=output.result.synthetic))
        else:
            for_a_reader = replace(table, notes=without_advice(table.notes))
            parts += _floats(for_a_reader, output.caption(table))
    return "% Needs \\usepackage{booktabs}.\n" + "\n\n".join(parts) + "\n"


def _bare(table: Table, *, synthetic: bool) -> str:
    """With no caption to say that figures are synthetic, a last row must."""
    _, *lines, end = _tabular(table, range(len(table.rows)), _widths(table))
    notice = rf"\multicolumn{{{len(table.header)}}}{{l}}{{\scriptsize {SYNTHETIC_NOTICE}}} \\"
    return "\n".join([*lines, *[notice] * synthetic, end])


def _floats(table: Table, caption: str) -> Iterator[str]:
    """A float cannot break across pages, so a long table becomes several."""
    widths = _widths(table)
    heights = [
        max(
            len(textwrap.wrap(c, w)) if isinstance(c, str) else 1
            for c, w in zip(row, widths, strict=True)
        )
        for row in table.body
    ]
    pages: list[list[int]] = [[]]
    for at, row in enumerate(table.rows):
        used = sum(heights[each] for each in pages[-1])
        if row.kind != "detail" and used and used + sum(heights[at : at + 2]) > _PAGE_LINES:
            pages.append([])
        pages[-1].append(at)
    for rows in pages:
        first = rows is pages[0]
        # LaTeX holds only so many floats back, so each part of a long table is set at once.
        start = r"\begin{table}[htbp]" if first else r"\clearpage\begin{table}[htbp]"
        labels = "".join(rf"\label{{{label}}}" for label in table.labels if first)
        title = rf"\caption{{{_latex(caption)}{'' if first else ' (continued)'}}}{labels}\smallskip"
        lines = [start, title, *_tabular(table, rows, widths), r"\end{table}"]
        if rows is pages[-1] and table.notes:
            needed = sum(len(note) // _NOTE_CHARACTERS + 1 for note in table.notes)
            fits = sum(heights[at] for at in rows) + needed <= _PAGE_LINES
            notes = "\\par\n".join(map(_latex, table.notes))
            # Notes that would push the float off the page follow it as ordinary text.
            lines.insert(
                -1 if fits else len(lines),
                rf"\par\smallskip{{\scriptsize\raggedright {notes}\par}}",
            )
        yield "\n".join(lines)


def _widths(table: Table) -> list[int]:
    """Return each column's width in characters. Long text shares the room that is left."""
    widths = [
        max(
            *(len(cell if isinstance(cell, str) else cell.text) for cell in ["", *column]),
            *(len(word) - 2 * starred for word in [" ", *heading.split()]),
        )
        for heading, column, starred in zip(table.header, table.columns, table.starred, strict=True)
    ]
    long = [at for at, width in enumerate(widths) if width > _LONGEST_UNWRAPPED]
    rest = [0 if at in long else width for at, width in enumerate(widths)]
    left = (_PAGE_POINTS - _points(table, rest, r"\footnotesize")) / _POINTS_A_CHARACTER[
        r"\footnotesize"
    ]
    for at in long:
        widths[at] = min(widths[at], max(int(left / len(long)), _LONGEST_UNWRAPPED))
    return [max(width, 1) for width in widths]


def _points(table: Table, widths: Sequence[int], size: str) -> float:
    characters = sum(widths) + _STAR_CHARACTERS * sum(table.starred)
    return characters * _POINTS_A_CHARACTER[size] + _GUTTER_POINTS * len(widths)


def _tabular(table: Table, rows: Sequence[int], widths: Sequence[int]) -> Iterator[str]:
    fitting = (size for size in _POINTS_A_CHARACTER if _points(table, widths, size) <= _PAGE_POINTS)
    size = next(fitting, r"\tiny")
    columns, headings = [], []
    for heading, width, numeric, starred in zip(
        table.header, widths, table.numeric, table.starred, strict=True
    ):
        side = "r" if numeric else "l"
        wraps = width >= _LONGEST_UNWRAPPED and not numeric
        columns.append(f"p{{{width * _POINTS_A_CHARACTER[size]:.0f}pt}}" if wraps else side)
        lines = list(
            map(_latex, textwrap.wrap(heading, width + 3 * starred, break_long_words=False))
        )
        stacked = r"\\".join(lines)
        headings.append(rf"\shortstack[{side}]{{{stacked}}}" if len(lines) > 1 else stacked)
    yield rf"\centering{size}\setlength{{\tabcolsep}}{{{_GUTTER_POINTS // 2}pt}}"
    yield rf"\begin{{tabular}}{{{''.join(columns)}}}"
    yield from (r"\toprule", " & ".join(headings) + r" \\", r"\midrule")
    for at in rows:
        kind = table.rows[at].kind
        first, *others = map(_latex_cell, table.body[at], table.starred)
        if kind == "heading" and at != rows[0]:
            yield r"\midrule"
        first = rf"\textbf{{{first}}}" if kind in ("heading", "sum") else first
        yield " & ".join([first, *others]) + r" \\"
    yield from (r"\bottomrule", r"\end{tabular}")


def _latex_cell(cell: Cell, starred: bool) -> str:
    if not isinstance(cell, Number):
        return _latex(cell)
    if cell.blank:
        return ""
    figure = f"${re.sub(',(?! )', '{,}', cell.text)}$"
    marks = f"$^{{{'*' * cell.stars}}}$" if cell.stars else ""
    return rf"{figure}\makebox[1.3em][l]{{{marks}}}" if starred else figure


def _latex(text: str) -> str:
    spelt = "".join(map(latex_character, unicodedata.normalize("NFC", plain(text))))
    return re.sub(r"-(?=-)", "-{}", spelt)


def latex_character(character: str) -> str:
    """pdfLaTeX stops at a letter that it has no glyph for, so such a one is given by number."""
    if character.isascii() or character in _LATEX or character in _LATEX_KNOWS:
        return _LATEX.get(character, character)
    greek = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(character, ""))
    if greek and "\u0391" <= character <= "\u03c9":
        name = greek[2].lower().replace("lamda", "lambda")
        if greek[1] == "SMALL" and name != "omicron":
            return rf"$\{name}$"
        if character in _OWN_CAPITALS:
            return rf"$\{name.capitalize()}$"
    letter, *accents = list(unicodedata.normalize("NFD", character))
    if ord(character) < 0x180 and letter.isascii() and set(accents) <= _LATEX_ACCENTS:
        return character
    return f"{{[}}U+{ord(character):04X}{{]}}"
