"""Tables with named columns and a record a row: events, bond lists, paths of holdings."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches

import numpy as np

from qeevents.base.arrays import Days, Flags, Floats
from qeevents.base.errors import DataError, TableError, UsageError
from qeevents.base.frames import FrameLike, as_pandas
from qeevents.base.paths import PathLike, short_path, user_path
from qeevents.base.text import listing
from qeevents.readers.cells.dates import read_dates
from qeevents.readers.cells.numbers import read_numbers
from qeevents.readers.formats import limits
from qeevents.readers.formats.encoding import refuse_other_code_pages
from qeevents.readers.formats.sheets import is_text, read_sheets
from qeevents.readers.grid import Cells, Grid, column_letters, folded

_MOST_COLUMNS = 100

TableLike = FrameLike | PathLike
Headings = Mapping[str, Sequence[str]]
"""Each column's name, with the other headings that it goes by."""


def find_header(
    grid: Grid, required: Headings, optional: Headings | None = None
) -> tuple[int, dict[str, int]] | None:
    """Find the first row with every required heading; return it and each heading's column."""
    wanted = {
        name: [folded(heading) for heading in (name, *others)]
        for name, others in {**required, **(optional or {})}.items()
    }
    for row, cells in enumerate(grid.head):
        headings = [folded(cell) if cell[:1].isalpha() else "" for cell in cells[:_MOST_COLUMNS]]
        found = {}
        for name, spellings in wanted.items():
            if spelling := next((each for each in spellings if each in headings), None):
                found[name] = headings.index(spelling)
        if required.keys() <= found.keys():
            return row, found
    return None


@dataclass(frozen=True)
class Records:
    """The rows under a header, less empty rows and comments."""

    columns: Mapping[str, Cells]

    def __contains__(self, name: str) -> bool:
        return name in self.columns

    def texts(self, name: str) -> list[str]:
        return self.columns[name].texts()

    def numbers(
        self,
        name: str,
        *,
        blanks: bool = False,
        thousands: bool = False,
        decimal: str | None = None,
    ) -> Floats:
        """Read a column of numbers; see `read_numbers`. A blank is NaN if `blanks` allows it."""
        cells = self.columns[name]
        numbers = read_numbers(cells, thousands=thousands, decimal=decimal)
        if "bp" in numbers.units:
            self.refuse(name, numbers.units["bp"], "is in basis points, which this column never is")
        values = numbers.values
        if not blanks and np.isnan(values).any():
            place = cells.place(int(np.isnan(values).argmax()))
            raise DataError(f"{place}: the {name} is missing. Fill it in, or delete the row.")
        return values

    def refuse(self, name: str, faulty: Flags, fault: str) -> None:
        """Stop at the first row that is flagged, naming its cell in one column."""
        if faulty.any():
            found = self.columns[name].found(int(faulty.argmax()))
            raise DataError(f"{found} {fault}. Correct that row.")

    def dates(self, name: str, order: str | None = None) -> Days:
        cells = self.columns[name]
        (days,) = read_dates([cells], order)
        if np.isnat(days).any():
            found = cells.found(int(np.isnat(days).argmax()))
            raise DataError(f"{found} is not a date. Write it like 2020-03-18, or delete the row.")
        return days


def table_name(source: TableLike) -> str:
    if isinstance(source, str | os.PathLike):
        return str(short_path(user_path(source)))
    return "The DataFrame"


def _grids(source: TableLike) -> list[Grid]:
    """A frame goes by way of CSV, so that it meets the same checks as a file."""
    if isinstance(source, str | os.PathLike):
        content = limits.read_bytes(user_path(source))
    elif (frame := as_pandas(source)) is not None:
        content = frame.to_csv(index=any(frame.index.names)).encode()
    else:
        raise UsageError(
            f"A table is wanted, but this is of type {type(source).__name__}. Give the path of a "
            "file, or a frame (pandas, polars, Arrow or a dict of columns)."
        )
    if is_text(content):
        refuse_other_code_pages(content, table_name(source))
    return read_sheets(content, table_name(source))


def read_records(
    source: TableLike, required: Headings, optional: Headings | None = None
) -> Records:
    """Read the first table in a CSV, workbook or frame that has the required columns."""
    for grid in _grids(source):
        if find_header(grid, required, optional):
            return records_of(grid, required, optional)
    raise DataError(
        f"{table_name(source)} has no header row with the columns {listing(required)}. Add one."
    )


def records_of(grid: Grid, required: Headings, optional: Headings | None = None) -> Records:
    """Read the table of a grid in which `find_header` finds the required columns."""
    header_row, columns = find_header(grid, required, optional) or (0, {})
    _refuse_near_misses(grid, header_row, columns, optional or {})
    rows = np.array(_record_rows(grid, header_row), dtype=np.int64)
    if not len(rows):
        raise DataError(f"{grid.name} has no rows under its header. Add some.")
    return Records({name: grid.cells(column, rows) for name, column in columns.items()})


def read_all_records(source: TableLike, required: Headings) -> dict[str, Records]:
    """Read every sheet that has the required columns, with all its columns by folded heading."""
    tables = {}
    for grid in _grids(source):
        if header := find_header(grid, required):
            header_row, found = header
            rows = np.array(_record_rows(grid, header_row), dtype=np.int64)
            headed = {folded(text): at for at, text in enumerate(grid.head[header_row]) if text}
            columns = (headed | found).items()
            tables[grid.name] = Records({name: grid.cells(at, rows) for name, at in columns})
    return tables


def _refuse_near_misses(grid: Grid, row: int, found: Mapping[str, int], optional: Headings) -> None:
    """An optional column that is misspelt would be left out without a word."""
    absent = {folded(name): name for name in optional if name not in found}
    for column, heading in enumerate(grid.head[row]):
        if column not in found.values() and (
            near := get_close_matches(folded(heading), absent, 1, 0.85)
        ):
            raise DataError(
                f"{grid.place(row, column)}: unknown heading {heading!r}. Did you mean "
                f"{absent[near[0]]!r}? Correct it, or give it quite another name."
            )


def _record_rows(grid: Grid, header_row: int) -> list[int]:
    header, below = grid.row(header_row), range(header_row + 1, grid.height)
    width = max(column for column, heading in enumerate(header) if heading) + 1
    columns = [grid.cells(column, below).texts() for column in range(len(header))]
    rows = {
        row: cells
        for row, cells in zip(below, map(list, zip(*columns, strict=True)), strict=True)
        if any(cells) and cells != header and not cells[0].startswith("# ")
    }
    for row, cells in rows.items():
        if grid.separator and any(cells[width:]):
            raise _overflow_error(grid, row, width + [*map(bool, cells[width:])].index(True))
    kept = list(rows)
    while kept and width > 1 and _is_footnote(rows[kept[-1]]):
        kept.pop()
    return kept


def _is_footnote(cells: list[str]) -> bool:
    """A line such as "Source: ECB" under a table."""
    first, *others = cells
    return not any(others) and first[:1].isalpha() and ": " in first


def refuse_unheaded(cells: Cells, counts: Callable[[str], object]) -> None:
    """Stop at the first cell that `counts` in a text file's column with no heading."""
    if cells.grid.separator:
        texts, codes = cells.distinct()
        for code, text in enumerate(texts):
            if counts(text):
                row = int(cells.rows[int((codes == code).argmax())])
                raise _overflow_error(cells.grid, row, cells.column)


def _overflow_error(grid: Grid, row: int, column: int) -> TableError:
    return TableError(
        f"{grid.name}, row {row + 1}: column {column_letters(column)} holds a value but has no "
        "heading.",
        f"If a {grid.separator!r} in a number or text has split a cell, put quotation "
        "marks around that cell; otherwise give the column a heading.",
    )
