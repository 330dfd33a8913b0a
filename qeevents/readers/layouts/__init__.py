"""The second stage of a load: find where a grid has its dates and its quotes.

To add a layout, write a function like `wide_columns` and list it in `_LAYOUTS`.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePath

from qeevents.readers.columns import Clue, Column, Place
from qeevents.readers.grid import Grid
from qeevents.readers.layouts.long import belgian_columns, long_columns
from qeevents.readers.layouts.markit import markit_columns
from qeevents.readers.layouts.rearranged import across_columns, date_part_columns
from qeevents.readers.layouts.wide import wide_columns
from qeevents.readers.naming.vendor_tickers import translated_clues

_LAYOUTS = (
    markit_columns,
    belgian_columns,
    long_columns,
    wide_columns,
    across_columns,
    date_part_columns,
)


def find_columns(grid: Grid, file_title: str) -> list[Column]:
    """Return the columns that the first fitting layout finds; none for a sheet of prose."""
    return next((columns for layout in _LAYOUTS if (columns := layout(grid, file_title))), [])


_RIC = re.compile(
    r"(?i)\b([A-Z]{2}\d\d?[YM]T)[= ]?(RR)\b|\b([A-Z]{2}GV\d\d?[YM](?:US|EU)A[BC])[= ]?(R)\b"
)


def file_columns(grids: Sequence[Grid], file: str, folders: Sequence[str] = ()) -> list[Column]:
    """Find every sheet's columns, and add the names of the sheet and the file to their clues."""
    columns = []
    for grid in grids:
        stem = PurePath(file.removesuffix(".gz")).stem
        names = [_plain(name) for name in (*reversed(grid.member), stem, *reversed(folders))]
        around = [Clue(grid.sheet, Place.SHEET)] if grid.sheet else []
        around += [Clue(name, Place.FILE) for name in names]
        columns += [
            replace(column, clues=(*translated_clues(column), *around)) if column.clues else column
            for column in find_columns(grid, _as_ticker(names[0]))
        ]
    return columns


def _plain(name: str) -> str:
    """A file's name, less the count that a browser adds."""
    return re.sub(r" ?\(\d+\)$", "", name)


def _as_ticker(name: str) -> str:
    name = name.replace("_", " ")
    ric = _RIC.search(name)
    return "=".join(filter(None, ric.groups())) if ric else name
