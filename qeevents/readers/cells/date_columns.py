"""The days of a file's columns of dates, read a sheet at a time and only when asked for."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

import numpy as np

from qeevents.base.arrays import Days
from qeevents.base.notes import Note
from qeevents.quotes.errors import TableError
from qeevents.readers.cells.dates import read_dates
from qeevents.readers.day_numbers import DAY_ZERO, EXCEL, recounted
from qeevents.readers.grid import Cells, Grid
from qeevents.readers.notes import day_numbers_read
from qeevents.readers.time_zones import days_in_zone


@dataclass(frozen=True)
class Dates:
    """A day for each cell, or NaT. They are `zoned` if they were put into the user's time zone."""

    days: Days
    as_written: Days
    zoned: bool
    notes: tuple[Note, ...]


class SheetDates:
    def __init__(self, columns: Iterable[Cells], order: str | None, zone: str | None) -> None:
        self._order, self._zone = order, zone
        self._sheets: dict[Grid, dict[Cells, None]] = {}
        self._read: dict[Cells, Dates] = {}
        self._faults: dict[Grid, TableError] = {}
        for cells in columns:
            self._sheets.setdefault(cells.grid, {})[cells] = None

    def of(self, cells: Cells) -> Dates:
        if cells not in self._read and cells.grid not in self._faults:
            columns = list(self._sheets[cells.grid])
            try:
                read = zip(columns, read_dates(columns, self._order), strict=True)
                self._read |= {each: self._dates(each, days) for each, days in read}
            except TableError as error:
                self._faults[cells.grid] = error
        if cells.grid in self._faults:
            raise self._faults[cells.grid]
        return self._read[cells]

    def _dates(self, cells: Cells, days: Days) -> Dates:
        texts, codes = cells.distinct()
        distinct = np.empty(len(texts), dtype="datetime64[D]")
        distinct[codes] = days
        counted, program = recounted(cells, texts, distinct)
        notes = (
            ()
            if program == EXCEL
            else (day_numbers_read(cells.grid.name, program, DAY_ZERO[program].astype(date)),)
        )
        zoned = days_in_zone(texts, counted, self._zone) if self._zone else None
        as_written = days if counted is distinct else counted[codes]
        return Dates(
            as_written if zoned is None else zoned[codes], as_written, zoned is not None, notes
        )
