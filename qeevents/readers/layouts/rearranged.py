"""Tables that are rearranged first, and then read as wide ones.

In one kind the dates run across, with a series in each row, as Eurostat and the OECD show them. In
the other, dates are numbers: columns for the year, month and day, or months such as 200301.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from qeevents.base.arrays import Integers
from qeevents.readers.cells.dates import looks_like_date
from qeevents.readers.columns import Clue, Column, Place
from qeevents.readers.grid import Grid, folded, text_columns
from qeevents.readers.layouts.wide import wide_columns

_EUROSTAT_KEYS = re.compile(r"(?i)\\time(_period)?$")
_EUROSTAT_FLAG = r"(\d) [a-z]{1,3}\s*$"
"""Eurostat writes `1.13 e` for an estimate, and other letters for other remarks."""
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
    columns = list(grid.columns)
    if _EUROSTAT_KEYS.search(grid.head[header][0]):
        columns[1:] = (pc.replace_substring_regex(c, _EUROSTAT_FLAG, r"\1") for c in columns[1:])
    rows = [[""] * header + column[header:].to_pylist() for column in columns]
    return replace(
        grid,
        name=f"{grid.name} (rows and columns swapped)",
        columns=text_columns(rows),
        numeric=None if grid.numeric is None else grid.numeric.T,
    )


_PARTS = (
    ("year", "yyyy", "ano", "anno", "annee", "jahr"),
    ("month", "mm", "mes", "mese", "mois", "monat"),
    ("day", "dd", "dia", "giorno", "jour", "tag"),
)
_YEAR_AND_MONTH = re.compile(r"((?:19|20)\d\d)(0[1-9]|1[0-2])")
_FEWEST_MONTHS = 3


def date_part_columns(grid: Grid, file_title: str) -> list[Column]:
    """Spell the dates out where they stand, and read the table like any other."""
    rewritten = _from_parts(grid) or _from_months(grid)
    if not rewritten:
        return []
    columns = [
        pa.array(rewritten[at], pa.string()) if at in rewritten else column
        for at, column in enumerate(grid.columns)
    ]
    return wide_columns(replace(grid, columns=columns), file_title)


def _from_parts(grid: Grid) -> dict[int, list[str]]:
    for header, row in enumerate(grid.head):
        headings = [folded(text) for text in row[:10]]
        year, month, day = (
            next((at for at, text in enumerate(headings) if text in part), None) for part in _PARTS
        )
        if year is None or month is None:
            continue
        places = [year, month] if day is None else [year, month, day]
        body = (grid.cells(at, range(header + 1, grid.height)).texts() for at in places)
        above = grid.cells(year, range(header)).texts()
        dates = [*above, "date", *map(_joined, zip(*body, strict=True))]
        # In the last place, since an empty column just after the dates is taken for a series.
        return {at: dates if at == max(places) else [""] * grid.height for at in places}
    return {}


def _joined(parts: Sequence[str]) -> str:
    """A part that is missing leaves a text that is no date, and so is reported."""
    return "-".join(part.removesuffix(".0") or "?" for part in parts) if any(parts) else ""


def _from_months(grid: Grid) -> dict[int, list[str]]:
    """Read numbers like 200301 as months.

    They could be days of 2020, so they must step by a month.
    """
    for at in range(min(2, len(grid.columns))):
        if not any(_YEAR_AND_MONTH.fullmatch(row[at]) for row in grid.head):
            continue
        texts = grid.cells(at, range(grid.height)).texts()
        found = [_YEAR_AND_MONTH.fullmatch(text) for text in texts]
        months = np.unique([12 * int(each[1]) + int(each[2]) for each in found if each])
        strays = any(text.isdigit() and not each for text, each in zip(texts, found, strict=True))
        if not strays and len(months) >= _FEWEST_MONTHS and _are_months(months):
            spelt = zip(texts, found, strict=True)
            return {at: [f"{each[1]}-{each[2]}" if each else text for text, each in spelt]}
    return {}


def _are_months(months: Integers) -> bool:
    """Within one year, 200301 to 200312 may as well be twelve days of March 2020."""
    new_year = (months[0] - 1) // 12 != (months[-1] - 1) // 12
    return bool(new_year and np.median(np.diff(months)) == 1)
