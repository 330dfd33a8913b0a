"""Events files that are tables, with a header or without."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from qeevents.base.errors import DataError, listing
from qeevents.events.listing import HEADINGS, Column, Listing
from qeevents.events.notes import dates_taken_from, no_header
from qeevents.readers.cells.numbers import looks_like_number
from qeevents.readers.cells.times import read_time, split_stamp
from qeevents.readers.date_spellings import is_month, looks_like_date, readings
from qeevents.readers.formats import limits
from qeevents.readers.formats.encoding import refuse_other_code_pages
from qeevents.readers.formats.sheets import is_text, read_sheets
from qeevents.readers.grid import Cells, Grid, column_letters, folded, text_columns
from qeevents.readers.layouts.records import find_header, read_records, table_name

_DATE = {"date": HEADINGS["date"]}


def table_listing(path: Path) -> Listing:
    content = limits.read_bytes(path)
    grids = read_sheets(content, table_name(path))
    if any(find_header(grid, _DATE) for grid in grids):
        dates = read_records(path, _DATE).columns["date"]
        header_row, _ = find_header(dates.grid, _DATE) or (0, {})
        return Listing(str(path), _beside(dates, dates.grid.row(header_row)))
    if is_text(content):
        refuse_other_code_pages(content, str(path))
    for grid in map(_dates_rejoined, grids):
        for row, cells in enumerate(grid.head):
            if not _is_comment(cells) and any(map(_is_day, cells)):
                return _starting_at(grid, row, path)
    raise DataError(
        f"{path} has no header row with the column date, and no dates. "
        "Give each event a row, with a date like 2020-03-18."
    )


def _dates_rejoined(grid: Grid) -> Grid:
    """A bare list of dates like June 10, 2021 looks like a CSV of two columns."""
    if grid.separator == "," and len(grid.columns) == 2:
        lines = [", ".join(filter(None, grid.row(row))) for row in range(grid.height)]
        if any(re.fullmatch(r"\D+ \d\d?, \d{4}", line) and _is_day(line) for line in lines):
            return replace(grid, columns=text_columns([[line] for line in lines]))
    return grid


def _beside(dates: Cells, headings: list[str]) -> list[Column]:
    return [(heading, dates.grid.cells(at, dates.rows)) for at, heading in enumerate(headings)]


def _starting_at(grid: Grid, first: int, path: Path) -> Listing:
    """Read a table whose dates have no heading that we know, or no heading at all."""
    dated = [at for at, cell in enumerate(grid.head[first]) if _is_day(cell)]
    filled = [row for row in range(grid.height) if _is_filled(grid.row(row))]
    above = [row for row in filled if row < first]
    # A row above with digits where the date should be is an event with a mistyped date.
    while above and _is_botched_day(grid.head[above[-1]][dated[0]]):
        first = above.pop()
    rows = np.array([row for row in filled if row >= first], dtype=np.int64)
    headings = grid.row(above[-1]) if above else []
    used = {at for at, cell in enumerate(grid.head[first]) if cell}
    if headings and all(headings[at] for at in used - {dated[0]}):
        dates = grid.cells(_the_date_column(dated, headings, grid), rows)
        heading, headings[dates.column] = headings[dates.column], "date"
        note = dates_taken_from(path.name, heading or f"column {column_letters(dates.column)}")
        return Listing(str(path), _beside(dates, headings), notes=[note])
    headings = [f"column {column_letters(at)}" for at in range(len(grid.columns))]
    dates = grid.cells(_the_date_column(dated, headings, grid), rows)
    roles = {"date": dates.column, **_guessed_roles(dates)}
    note = no_header(path.name, {name: column_letters(at) for name, at in roles.items()})
    for name, at in roles.items():
        headings[at] = name
    columns = [column for column in _beside(dates, headings) if any(column[1].texts())]
    return Listing(str(path), columns, notes=[note])


def _the_date_column(dated: list[int], headings: list[str], grid: Grid) -> int:
    named = [at for at in dated if "date" in folded(headings[at]).split()]
    if len(dated) > 1 and len(named) != 1:
        raise DataError(
            f"{grid.name} has dates in several columns: {listing(headings[at] for at in dated)}. "
            "Put each event on a row of its own, and head the column of their days `date`."
        )
    return (named or dated)[0]


def _guessed_roles(dates: Cells) -> dict[str, int]:
    """Only what cannot be mistaken: one column of times, and one of words, which are labels."""
    found: dict[str, list[int]] = {"time": [], "label": []}
    for at in range(len(dates.grid.columns)):
        texts = list(filter(None, dates.grid.cells(at, dates.rows).texts()))
        if at != dates.column and not all(map(looks_like_number, texts)):
            found["time" if all(read_time(text) for text in texts) else "label"].append(at)
    return {name: columns[0] for name, columns in found.items() if len(columns) == 1}


def _is_day(text: str) -> bool:
    day = split_stamp(text)[0]
    compact = len(day) == len("20200318") and day.isdigit() and readings(day) is not None
    return compact or (looks_like_date(day) and not is_month(day))


def _is_botched_day(text: str) -> bool:
    return bool(readings(text) or re.fullmatch(r"\d.*\d|\w+\.? \d\d?,? \d{4}", text))


def _is_comment(cells: tuple[str, ...] | list[str]) -> bool:
    return cells[0].startswith("#")


def _is_filled(cells: list[str]) -> bool:
    return any(cells) and not _is_comment(cells)
