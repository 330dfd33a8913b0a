"""A reply in CSV becomes a page, once it is seen to be the table that was asked for."""

from collections.abc import Iterable

from qeevents.base.errors import DataError, listing
from qeevents.download.provider import Page, Query
from qeevents.download.remedies import by_hand, reading_a_reply
from qeevents.download.transfer import Reply
from qeevents.readers.cells.numbers import looks_like_number
from qeevents.readers.formats.delimited import read_delimited
from qeevents.readers.grid import Grid
from qeevents.readers.layouts import find_columns


def wide_page(reply: Reply, query: Query, name: str) -> Page:
    """Read a table with a column a series, each headed by its code."""
    return csv_page(reply, query.codes, name)


def csv_page(reply: Reply, headings: Iterable[str], name: str) -> Page:
    if not reply.content.strip():
        raise DataError(f"the reply is empty. Try again later. {by_hand()}")
    with reading_a_reply():
        grid = read_delimited(reply.content, name)
    found = {cell.upper() for row in grid.head for cell in row}
    if missing := [heading for heading in headings if heading not in found]:
        raise DataError(f"the reply has no column {listing(missing)}. {by_hand()}")
    reply.refuse_broken_line()
    with reading_a_reply():
        return Page(grid if _has_observations(grid) else None)


def _has_observations(grid: Grid) -> bool:
    """A span without quotes gives a bare header, or days with only marks for a missing value."""
    if columns := find_columns(grid, ""):
        texts = (text for column in columns for text in column.values.distinct()[0])
        return any(map(looks_like_number, texts))
    # A number after something like a date goes to the readers, who will say what is wrong.
    return any(row[0][:1].isdigit() and any(map(looks_like_number, row[1:])) for row in grid.head)
