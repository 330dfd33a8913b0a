"""Reading the ECB's monthly redemptions of the APP and the PEPP, as they are published.

A file has months down, written like Jan-27. Each part of the programme has two columns in millions
of euros: realised redemptions, and those that are expected. Only the public sector's are read.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from qeevents.base.errors import DataError, UsageError
from qeevents.base.paths import PathLike, user_path
from qeevents.models.purchase_limits.breakdown_files import AS_PUBLISHED, as_a_day
from qeevents.readers.cells.dates import parse_dates
from qeevents.readers.cells.numbers import read_numbers
from qeevents.readers.formats import limits
from qeevents.readers.formats.sheets import read_sheets
from qeevents.readers.grid import Grid, folded
from qeevents.readers.options import ReadOptions

_PUBLIC_SECTOR = re.compile(r"(pspp|public sector purchase)|pepp public")


@dataclass(frozen=True)
class Redemptions:
    """A programme's redemptions in billions, by month written like 2027-01."""

    name: str
    programme: str
    by_month: dict[str, float]


def read_redemptions(paths: Sequence[PathLike], read_options: ReadOptions) -> list[Redemptions]:
    files = [_read(user_path(path), read_options) for path in paths]
    if len({file.programme for file in files}) < len(files):
        raise UsageError("Two files of redemptions are of one programme. Give one for each.")
    return files


def _read(path: Path, read_options: ReadOptions) -> Redemptions:
    for grid in read_sheets(limits.read_bytes(path), str(path)):
        for row, cells in enumerate(grid.head[:-1]):
            for column, cell in enumerate(cells):
                named = _PUBLIC_SECTOR.match(folded(cell))
                below = [folded(each) for each in grid.head[row + 1][column : column + 2]]
                if named and len(below) == 2 and all("redemptions" in each for each in below):
                    by_month = _by_month(grid, row + 2, column, read_options)
                    return Redemptions(str(path), "pspp" if named[1] else "pepp", by_month)
    raise DataError(
        f"{path} has no realised and estimated redemptions of public-sector bonds. Give the ECB's "
        "APP_redemptions_history.csv, or its PEPP_redemptions_history.csv."
    )


def _by_month(grid: Grid, first: int, column: int, read_options: ReadOptions) -> dict[str, float]:
    """Take a month's realised redemptions or, where it has none yet, those that are expected."""
    labels = {row: grid.row(row)[1] for row in range(first, len(grid.columns[column]))}
    rows = [
        row for row, label in labels.items() if label or any(grid.row(row)[column : column + 2])
    ]
    days = parse_dates(
        [as_a_day(labels[row]) for row in rows],
        lambda at: grid.place(rows[at], 1),
        read_options.date_order,
    )
    decimal = read_options.decimal or ("point" if grid.separator in (",", "") else None)
    realised, expected = (
        read_numbers(
            grid.cells(at, np.array(rows, np.int64)), thousands=True, decimal=decimal
        ).values
        for at in (column, column + 1)
    )
    by_month: dict[str, float] = {}
    for row, day, amount in zip(
        rows, days, np.where(np.isnan(realised), expected, realised), strict=True
    ):
        if not day or f"{day:%Y-%m}" in by_month:
            fault = "repeats a month" if day else "is not a month like Jan-27"
            raise DataError(f"{grid.place(row, 1)}: {labels[row][:60]!r} {fault}. {AS_PUBLISHED}")
        if amount < 0:
            raise DataError(f"{grid.place(row, column)}: redemptions are negative. {AS_PUBLISHED}")
        if not np.isnan(amount):
            by_month[f"{day:%Y-%m}"] = float(amount) / 1000
    if not by_month:
        raise DataError(f"{grid.name} has no month with redemptions. {AS_PUBLISHED}")
    return by_month
