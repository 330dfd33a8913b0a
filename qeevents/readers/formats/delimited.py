"""CSV files, and others with a separator, become a grid."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from io import StringIO
from itertools import islice

import pyarrow as pa
import pyarrow.csv

from qeevents.base.errors import TableError
from qeevents.readers.cells.dates import looks_like_date
from qeevents.readers.formats import limits
from qeevents.readers.formats.encoding import decode
from qeevents.readers.grid import HEAD_ROWS, Grid, text_columns

# In order of preference: a file with semicolons and decimal commas splits evenly on both.
_SEPARATORS = "\t;,|"
_HEAD_CHARACTERS = 1_000_000
_LINE_BREAK = re.compile(r"\r\n|\r|\n")


def read_delimited(content: bytes, name: str) -> Grid:
    text = decode(content, name)
    if text[:200].lstrip().startswith("<"):
        raise TableError(f"{name} is a web page or XML, not a table.", "Save it as CSV or xlsx.")
    separator = _separator(text[:_HEAD_CHARACTERS])
    lines = text.count("\n") or text.count("\r")
    limits.check_extent(name, lines, 1, limits.TEXT_CELLS)
    head = text[: _head_end(text)]
    rows = _rows(head, separator, name)
    width = max(map(len, rows), default=0)
    limits.check_extent(name, lines, width, limits.TEXT_CELLS)
    body = None
    if (
        len(head) < len(text)
        and separator != " "
        and not ('"' in text and f'{separator} "' in text)
    ):
        # Plain ASCII, as large files nearly always are, needs no second copy.
        encoded = content if len(content) == len(text) and text.isascii() else text.encode()
        rest = memoryview(encoded)[len(head.encode()) :]
        body = _even_columns(rest, separator, len(rows[-1]), lines - head.count("\n"))
    if body is None:
        rows = _rows(text, separator, name)
        limits.check_extent(name, len(rows), max(map(len, rows), default=0), limits.TEXT_CELLS)
        return Grid(name, text_columns(rows), separator=separator)
    body += [pa.chunked_array([pa.repeat("", len(body[0]))])] * (width - len(body))
    parts = ([top, *rest.chunks] for top, rest in zip(text_columns(rows, width), body, strict=True))
    with ThreadPoolExecutor(2) as threads:  # copying a long file's columns is a fifth of its load
        columns = list(threads.map(pa.concat_arrays, parts))
    return Grid(name, columns, separator=separator)


def _head_end(text: str) -> int:
    """Find where the top rows end. Titles and metadata give those rows uneven lengths."""
    for line_break in islice(_LINE_BREAK.finditer(text), HEAD_ROWS // 4, HEAD_ROWS):
        if text.count('"', 0, line_break.end()) % 2 == 0:
            return line_break.end()
    return len(text)


def _reader(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)


def _rows(text: str, separator: str, name: str) -> list[list[str]]:
    rows: list[list[str]] = []
    try:
        for row in _reader(text, separator):
            if any(cell.count("\n") > 1 and cell.count(separator) > 1 for cell in row):
                _refuse_swallowed_rows(row, separator)
            rows.append(row)
    except csv.Error:
        raise TableError(
            f"{name}, row {len(rows) + 1}: a cell runs on over many rows, or past the limit of "
            f"{csv.field_size_limit():,} characters.",
            "Look for a quotation mark that is never closed.",
        ) from None
    return rows


def _refuse_swallowed_rows(row: list[str], separator: str) -> None:
    later_lines = (line for cell in row for line in cell.split("\n")[1:])
    if any(looks_like_date(line.partition(separator)[0]) for line in later_lines):
        raise csv.Error


def _even_columns(
    content: memoryview, separator: str, width: int, lines: int
) -> list[pa.ChunkedArray] | None:
    """Read rows of equal width at Arrow's speed, or return None if they are not so simple."""
    if not width:
        return None
    names = [str(column) for column in range(width)]
    try:
        table = pyarrow.csv.read_csv(
            pa.BufferReader(pa.py_buffer(content)),
            pyarrow.csv.ReadOptions(column_names=names, block_size=4 * limits.MEBIBYTE),
            pyarrow.csv.ParseOptions(delimiter=separator, ignore_empty_lines=False),
            pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string())),
        )
    except pa.ArrowInvalid:
        return None
    # Fewer rows than lines means that a quotation mark has swallowed some.
    return list(table.columns) if len(table) >= lines else None


def _separator(start: str) -> str:
    if declared := re.match(r'"?sep=([\t;,|])', start, re.IGNORECASE):
        return declared[1]
    start = re.sub(r"(?m)^#.*", "", start)  # a comment is prose, whatever marks it holds
    scores = {separator: _score(start, separator) for separator in _SEPARATORS}
    best = max(scores, key=scores.__getitem__)
    dated, even = scores[best]
    return " " if not dated and _score(start, " ")[0] > even else best


def _score(start: str, separator: str) -> tuple[int, int]:
    """Score a separator.

    The right one gives dates their own cells, and many rows the same width.
    """
    rows: list[list[str]] = []
    with suppress(csv.Error):
        rows.extend(islice(_reader(start, separator), HEAD_ROWS // 2))
    dated = sum(any(looks_like_date(cell) for cell in row[:12]) for row in rows)
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return dated, max(widths.values(), default=0)
