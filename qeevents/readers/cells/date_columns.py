"""The day of each cell in a date column, also for day numbers and for time stamps in a zone."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, time
from zoneinfo import ZoneInfo, available_timezones

import numpy as np

from qeevents.base.arrays import ONE_DAY, Days
from qeevents.base.caller import option
from qeevents.base.errors import TableError, UsageError
from qeevents.base.notes import CAUTION, Note, kind
from qeevents.base.text import suggestion
from qeevents.readers.cells.dates import clock, read_dates
from qeevents.readers.cells.times import read_zone
from qeevents.readers.grid import Cells, Grid


@dataclass(frozen=True)
class Dates:
    """A day for each cell, or NaT. They are `zoned` if they were put into the user's time zone."""

    days: Days
    as_written: Days
    zoned: bool
    notes: tuple[Note, ...]


class SheetDates:
    """Reads a file's date columns, one sheet at a time, and only when they are first needed."""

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


@kind(CAUTION)
def day_numbers_read(sheet: str, program: str, day_zero: date) -> str:
    return (
        f"{sheet}: the dates were read as {program}'s count of days from {day_zero}, the only "
        "reading under which they keep to a calendar."
    )


EXCEL = "Excel"
DAY_ZERO = {
    EXCEL: np.datetime64("1899-12-30"),
    "Stata": np.datetime64("1960-01-01"),
    "R": np.datetime64("1970-01-01"),
}
_MAC_DAY_ZERO = np.datetime64("1904-01-01")
_COUNT = re.compile(r"(\d{1,5})(?:\.\d+)?", re.ASCII)


def recounted(cells: Cells, texts: Sequence[str], days: Days) -> tuple[Days, str]:
    """Correct day numbers that were read as Excel's, and name the program that wrote them.

    Stata's and R's numbers for recent days are Excel's for days before 1970. Only the right reading
    puts them all on weekdays, or all at one end of a month.
    """
    found = {
        at: int(match[1]) for at, text in enumerate(texts) if (match := _COUNT.fullmatch(text))
    }
    positions, counts = list(found), np.array(list(found.values()))
    if not found or counts.max() < 10_000:
        return days, EXCEL
    if cells.grid.from_1904:
        days = days.copy()
        days[positions] += _MAC_DAY_ZERO - DAY_ZERO[EXCEL]
        return days, EXCEL
    if (days[~np.isnat(days)] >= DAY_ZERO["R"]).any():
        return days, EXCEL
    today = np.datetime64(date.today())
    read = {name: zero + counts for name, zero in DAY_ZERO.items() if zero + counts.max() <= today}
    fitting = (
        [name for name, each in read.items() if _is_regular(each)] if len(read) > 1 else [EXCEL]
    )
    if len(fitting) != 1:
        meanings = " or ".join(f"{each[0]} to {name}" for name, each in read.items())
        raise TableError(
            f"{cells.found(cells.texts().index(texts[positions[0]]))} counts days, and is "
            f"{meanings}. The weekdays do not settle which.",
            "Write dates like 2020-03-18 (in Stata, give the variable the format %td).",
        )
    days = days.copy()
    days[positions] = read[fitting[0]]
    return days, fitting[0]


def _is_regular(days: Days) -> bool:
    starts, ends = ((each == each.astype("datetime64[M]")).all() for each in (days, days + ONE_DAY))
    return bool(starts or ends or np.is_busday(days).all())


_MARKETS = (
    "Europe/Berlin",
    "Europe/London",
    "Europe/Athens",
    "Asia/Tokyo",
    "Asia/Shanghai",
    "Asia/Kolkata",
    "Australia/Sydney",
    "UTC",
    "America/New_York",
)


def parse_zone(given: object) -> str:
    """Return a zone's name as the time-zone database spells it."""
    known = {name.lower(): name for name in available_timezones()}
    if zone := known.get(str(given).strip().lower()):
        return zone
    near = suggestion(str(given), known.values())
    raise UsageError(
        f"{option('timezone')} is {given!r}, which is no time zone.{near} "
        "Name the market's, like Europe/Rome."
    )


def days_in_zone(texts: Sequence[str], days: Days, zone: str) -> Days | None:
    """Move the days of stamps into `zone`; None if no text has a time. A bare time is UTC."""
    instants = [_instant(text, day) for text, day in zip(texts, days.tolist(), strict=True)]
    if not any(instants):
        return None
    local = [instant and instant.astimezone(ZoneInfo(zone)).date() for instant in instants]
    return np.where([day is None for day in local], days, np.array(local, dtype="datetime64[D]"))


def zone_of_midnights(texts: Sequence[str], days: Days) -> str | None:
    """Name a zone in which every stamp is midnight, and some on another day than is written."""
    try:
        instants = [_instant(text, day) for text, day in zip(texts, days.tolist(), strict=True)]
    except TableError:
        return None
    for zone in _MARKETS if all(instants) else ():
        local = [instant.astimezone(ZoneInfo(zone)) for instant in instants if instant]
        if all(each.time() == time() for each in local):
            return zone if [each.date() for each in local] != days.tolist() else None
    return None


def _instant(text: str, day: date | None) -> datetime | None:
    if day is None or (read := clock(text)) is None:
        return None
    since_midnight, zone = read
    zone_clock = read_zone(zone) if zone else UTC
    if zone_clock is None:
        raise TableError(
            f"{text!r} is in a time zone that we do not know.",
            f"Leave out {option('timezone')}, and move the dates with {option('shift')}.",
            options=["timezone", "shift"],
        )
    return (datetime.combine(day, time(), zone_clock) + since_midnight).astimezone(UTC)
