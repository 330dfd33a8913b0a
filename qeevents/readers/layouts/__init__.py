"""Layouts find the columns of quotes in a grid. To add one, add its function to `_LAYOUTS`."""

from qeevents.readers.columns import Column
from qeevents.readers.grid import Grid
from qeevents.readers.layouts.date_parts import date_part_columns
from qeevents.readers.layouts.long import long_columns
from qeevents.readers.layouts.markit import markit_columns
from qeevents.readers.layouts.rearranged import across_columns
from qeevents.readers.layouts.wide import wide_columns

_LAYOUTS = (markit_columns, long_columns, wide_columns, across_columns, date_part_columns)


def find_columns(grid: Grid, file_title: str) -> list[Column]:
    """Return the columns that the first fitting layout finds; none for a sheet of prose."""
    return next((columns for layout in _LAYOUTS if (columns := layout(grid, file_title))), [])
