"""The ECB's and the Fed's tables of intraday changes, as they are published."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from qeevents.base.errors import DataError
from qeevents.base.text import listing, suggestion
from qeevents.events.market_hours import ECB, FED
from qeevents.readers.layouts.records import Records, TableLike, read_all_records, table_name

RELEASE, CONFERENCE, EVENT, STATEMENT = "release", "conference", "event", "statement"

_ECB_WINDOWS = (RELEASE, CONFERENCE, EVENT)
_SHORTEST_RATE = {ECB: "OIS_1M", FED: "MP1"}
_OTHER_SPELLINGS = {"stoxx50e": "stoxx50"}


def column_key(heading: str) -> str:
    """The ECB's workbook spells one column both OIS_1M and OIS1M."""
    key = re.sub(r"[\W_]+", "", heading.casefold())
    return _OTHER_SPELLINGS.get(key, key)


@dataclass(frozen=True)
class Changes:
    """One window's changes, a row an announcement. A column is read only if it is asked for."""

    place: str
    records: Records

    @property
    def title(self) -> str:
        """The name of a workbook's sheet, in quotation marks; nothing for a text file."""
        return self.place.partition(", sheet ")[2]

    def __contains__(self, heading: str) -> bool:
        return column_key(heading) in self.records

    def read(self, headings: Sequence[str]) -> pd.DataFrame:
        """Return some columns by date, in order of date."""
        if lacking := [heading for heading in headings if heading not in self]:
            near = suggestion(column_key(lacking[0]), self.records.columns)
            raise DataError(
                f"{self.place} has no column {listing(lacking)}.{near} "
                "Give the file as it is published, with all its columns."
            )
        days = pd.DatetimeIndex(self.records.dates("date", "dmy"), name="date").as_unit("s")
        columns = {each: self.records.numbers(column_key(each), blanks=True) for each in headings}
        return pd.DataFrame(columns, days).sort_index(kind="stable")


@dataclass(frozen=True)
class Intraday:
    bank: str
    windows: Mapping[str, Changes]


def read_intraday(source: TableLike) -> Intraday:
    """Tell the bank by the headings, and the window by the sheet's name or a column `window`."""
    sheets = list(_sheets(source))
    if of_ecb := [sheet for sheet in sheets if _SHORTEST_RATE[ECB] in sheet]:
        return Intraday(ECB, _ecb_windows(of_ecb))
    if not sheets:
        raise DataError(
            f"{table_name(source)} holds no intraday changes: no header has a date with "
            f"{' or '.join(_SHORTEST_RATE.values())}. Give the ECB's workbook (EA-MPD), the San "
            "Francisco Fed's (USMPD), or Jarociński and Karadi's file of FOMC surprises."
        )
    named = (sheet for sheet in sheets if STATEMENT in sheet.title.casefold())
    return Intraday(FED, {STATEMENT: next(named, sheets[0])})


def _sheets(source: TableLike) -> Iterator[Changes]:
    for place, records in read_all_records(source, {"date": ("start",)}).items():
        columns = {column_key(heading): cells for heading, cells in records.columns.items()}
        sheet = Changes(place, Records(columns))
        if any(rate in sheet for rate in _SHORTEST_RATE.values()):
            if not len(columns["date"]):
                raise DataError(f"{place} has no rows under its header. Add some.")
            yield sheet


def _window_in(text: str) -> str | None:
    return next((window for window in _ECB_WINDOWS if window in text.casefold()), None)


def _ecb_windows(sheets: Sequence[Changes]) -> dict[str, Changes]:
    windows: dict[str, Changes] = {}
    for window, changes in (part for sheet in sheets for part in _by_window(sheet)):
        if windows.setdefault(window, changes) is not changes:
            raise DataError(
                f"{windows[window].place} and {changes.place} both hold the {window} window. "
                "Delete one."
            )
        repeated = pd.Index(changes.records.dates("date", "dmy")).duplicated()
        changes.records.refuse("date", repeated, f"is listed twice in the {window} window")
    return windows


def _by_window(sheet: Changes) -> Iterator[tuple[str, Changes]]:
    names = ", ".join(_ECB_WINDOWS)
    if "window" not in sheet:
        if not (window := _window_in(sheet.title)):
            raise DataError(
                f"{sheet.place} does not say which window its changes are over. Give the ECB's "
                f"whole workbook, or add a column `window` that holds one of: {names}."
            )
        yield window, sheet
        return
    said = np.array([_window_in(text) or "" for text in sheet.records.texts("window")])
    sheet.records.refuse("window", said == "", f"is none of the windows {names}")
    for window in dict.fromkeys(said.tolist()):
        columns = {
            key: cells.grid.cells(cells.column, np.asarray(cells.rows)[said == window])
            for key, cells in sheet.records.columns.items()
        }
        yield window, Changes(sheet.place, Records(columns))
