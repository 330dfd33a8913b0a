"""Sheets with dates across and a series a row, as Eurostat and the OECD show them."""

from dataclasses import replace

from qeevents.readers.columns import Clue, Column, Place
from qeevents.readers.date_spellings import looks_like_date
from qeevents.readers.grid import Grid, text_columns
from qeevents.readers.layouts.wide import wide_columns

_FEWEST_DATES = 6
_MOST_SERIES = 2000
_PROBED_ROWS, _PROBED_COLUMNS = 30, 40


def across_columns(grid: Grid, file_title: str) -> list[Column]:
    """Turn the sheet on its side. What stands above the dates stays a title of every series."""
    for header, row in enumerate(grid.head[:_PROBED_ROWS]):
        if len(set(filter(looks_like_date, row[:_PROBED_COLUMNS]))) >= _FEWEST_DATES:
            if (count := grid.height - header - 1) > _MOST_SERIES:
                cells = grid.cells(0, range(header + 1, grid.height))
                fault = (
                    f"{count:,} rows under dates that run across, over the limit of "
                    f"{_MOST_SERIES:,}; split it into parts"
                )
                return [Column(grid.sheet or "the table", (), cells, cells, fault=fault)]
            titles = [
                Clue(text, Place.TITLE)
                for above in reversed(grid.head[:header])
                for text in above
                if text and not looks_like_date(text)
            ]
            return [
                replace(column, clues=(*column.clues, *titles)) if column.clues else column
                for column in wide_columns(_turned(grid, header), file_title)
            ]
    return []


def _turned(grid: Grid, header: int) -> Grid:
    rows = [[""] * header + column[header:].to_pylist() for column in grid.columns]
    return replace(
        grid,
        name=f"{grid.name} (rows and columns swapped)",
        columns=text_columns(rows),
        numeric=None if grid.numeric is None else grid.numeric.T,
    )
