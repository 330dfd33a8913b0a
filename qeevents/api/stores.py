"""Open, list and change a store, and take a change back."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from pathlib import Path
from typing import TYPE_CHECKING, Self

import numpy as np
import pandas as pd

from qeevents.base.arguments import Assignments, given_or, require_path, texts
from qeevents.base.caller import option
from qeevents.base.errors import DataError, DataWarning, TableError, UsageError
from qeevents.base.frames import FrameLike, as_pandas
from qeevents.base.host import warn
from qeevents.base.notes import Note
from qeevents.base.paths import PathLike, user_path
from qeevents.base.results import Result
from qeevents.quotes.names import ROLL_PREFIX, SeriesName
from qeevents.quotes.sample import sample_quotes
from qeevents.quotes.series import (
    History,
    Quotes,
    Source,
    inventory_table,
    series_command,
    shared_days,
)
from qeevents.quotes.store import editing, open_store, step, stored_or_empty, without
from qeevents.quotes.suspect_notes import suspect_warnings
from qeevents.readers.notes import names_inferred

if TYPE_CHECKING:
    from qeevents.readers.collector import Reading

STORE_VARIABLE = "QEEVENTS_STORE"
DEFAULT_STORE = Path("store")

QuotesLike = FrameLike | PathLike | None
"""A frame of quotes, the path of a store, or None for the default store or else the sample."""


def named_store(store: PathLike | None) -> Path | None:
    """Return the store that the caller or the environment names, or `./store` if it exists."""
    require_path("store", store, "the path of a folder")
    if named := store or os.environ.get(STORE_VARIABLE):
        return user_path(named)
    default = user_path(DEFAULT_STORE)
    return default if default.exists() else None


def store_folder(store: PathLike | None) -> Path:
    return named_store(store) or user_path(DEFAULT_STORE)


def open_quotes(quotes: QuotesLike, names: Assignments = None, units: Assignments = None) -> Quotes:
    """Open a store, or read a frame, whose columns `names` and `units` may explain."""
    frame = quotes.to_frame() if isinstance(quotes, pd.Series) else as_pandas(quotes)
    if frame is not None:
        from qeevents.readers.loading import read_frame
        from qeevents.readers.options import ReadOptions

        try:
            reading = read_frame(frame, ReadOptions.parse({"names": names, "units": units}))
        except TableError as error:
            if error.options <= {"names", "units"}:  # a study takes these two itself
                raise
            raise DataError(
                f"{error} Give that to `qeevents.read_quotes`, and pass on its result."
            ) from None
        for note in reading.notes:
            warn(note.text, DataWarning)
        return replace(reading.quotes, notes=reading.notes)
    if not isinstance(quotes, str | os.PathLike | None):
        raise UsageError(
            f"The quotes are of type {type(quotes).__name__}. Give a frame (pandas, polars, "
            "Arrow or a dict of columns) or the path of a store."
        )
    if names is not None or units is not None:
        raise UsageError(
            f"{option('names')} and {option('units')} explain the columns of a frame, and a "
            "store's series have both already. Leave them out, or give them to `qeevents.load`."
        )
    folder = named_store(quotes)
    return open_store(folder) if folder else sample_quotes()


def stored_quotes(store: PathLike | None = None, series: Iterable[str] | None = ()) -> pd.DataFrame:
    """Return stored quotes, a row a date and a column a series.

    Yields and OIS are in percent, and CDS in basis points. A series with benchmark rolls has one
    more column, such as `roll.yield.PT.5y`. Keep it beside the series, so that studies see them.

    Parameters
    ----------
    store
        The store's folder. By default `QEEVENTS_STORE`, else `./store`, else the synthetic sample.
    series
        A name or a pattern such as "cds.PT.*", or several. By default, every series.

    Returns
    -------
    pandas.DataFrame
        The index is `date`, and each series has a column with its name.

    Examples
    --------
    >>> list(qeevents.stored_quotes(series="yield.PT.5y"))  # from the synthetic sample
    ['yield.PT.5y']
    """
    quotes = open_quotes(store)
    return wide_frame(quotes, matching(quotes, series), "stored", quotes.notes)


def list_series(store: PathLike | None = None, series: Iterable[str] | None = None) -> pd.DataFrame:
    """Return a row for each stored series: its first and last day, count, unit and source.

    Parameters
    ----------
    store
        The store's folder. By default `QEEVENTS_STORE`, else `./store`, else the synthetic sample.
    series
        A name or a pattern such as "cds.PT.*", or several. By default, every series.

    Returns
    -------
    pandas.DataFrame
        One row for each series.

        - `series`: its name.
        - `first`, `last`, `count`: its first and last day, and its number of quotes.
        - `unit`, `source`: the unit in which it is stored, and the files that it came from.
        - `mends`: the mends that were asked for, such as "blank 2020-04-17".

    Examples
    --------
    >>> table = qeevents.list_series(series="yield.PT.5y")
    >>> table["unit"].tolist()
    ['percent']
    """
    quotes = open_quotes(store)
    names = matching(quotes, series)
    mends = ["; ".join(each for s in quotes.sources[n] for each in s.mends) for n in names]
    table = inventory(quotes, names).assign(mends=mends)
    return Result(table, quotes.notes, quotes.synthetic, "series", {"state": "stored"}).to_frame()


def remove_series(series: Iterable[str], store: PathLike | None = None) -> pd.DataFrame:
    """Take series out of a store, all or none; return their rows as `list_series` gave them.

    Parameters
    ----------
    series
        A name or a pattern such as "cds.GR.*", or several.
    store
        The store's folder. By default `QEEVENTS_STORE`, else `./store`.

    Returns
    -------
    pandas.DataFrame
        One row for each series that was removed.

        - `series`: its name.
        - `first`, `last`, `count`: its first and last day, and its number of quotes.
        - `unit`, `source`: the unit in which it is stored, and the files that it came from.

    Examples
    --------
    >>> quotes = {"date": ["2020-03-18", "2020-03-19"], "yield.IT.10y": [2.4, 1.8]}
    >>> _ = qeevents.load(quotes)
    >>> table = qeevents.remove_series("yield.IT.*")
    >>> table["series"].tolist()
    ['yield.IT.10y']
    """
    patterns, folder = texts(series, "series"), store_folder(store)
    if not patterns:
        raise UsageError('Name the series to remove, like yield.PT.5y or "cds.GR.*".')
    open_store(folder)
    with editing(folder) as (old, replace_with):
        names = matching(old, patterns)
        table = inventory(old, names)
        replace_with(without(old, names))
    return Result(table, (), old.synthetic, "series", {"state": "removed"}).to_frame()


def wide_frame(
    quotes: Quotes, names: Iterable[SeriesName], state: str, notes: tuple[Note, ...] = ()
) -> pd.DataFrame:
    """Return quotes as a caller's frame. It can still be tabulated after any column is dropped."""
    # Every series is listed, so that two selections have equal `attrs` and a join keeps them.
    context = {"state": state, "files": {str(name): quotes.files(name) for name in quotes.names}}
    names = list(names)
    frame = quotes.to_frame(names)
    for name in names:
        if len(rolled := quotes.rolls(name)):
            marks = np.array([0, *(int(f"{day:%Y%m%d}") for day in rolled.tolist())], dtype=float)
            passed = np.searchsorted(rolled, frame.index.to_numpy("datetime64[D]"), side="right")
            frame[f"{ROLL_PREFIX}{name}"] = marks[passed]
    frame.attrs = (
        Result(pd.DataFrame(), notes, quotes.synthetic, "quotes", context).to_frame().attrs
    )
    rolls = {str(name): quotes.rolls(name).astype(str).tolist() for name in quotes.names}
    if any(rolls.values()):
        frame.attrs["rolls"] = {name: days for name, days in rolls.items() if days}
    return frame


def matching(quotes: Quotes, patterns: Iterable[str] | None) -> list[SeriesName]:
    """List the series that names or patterns stand for; all of them if none is given."""
    found: list[SeriesName] = []
    for pattern in texts(patterns, "series"):
        if "*" in pattern:
            fitting = [n for n in quotes.names if fnmatchcase(str(n).lower(), pattern.lower())]
            if not fitting:
                raise DataError(
                    f"No stored series fits {pattern!r}. {series_command()} lists them."
                )
            found += fitting
        else:
            found.append(SeriesName.parse(pattern))
            quotes.require(found[-1])
    return list(dict.fromkeys(found)) or quotes.names


def inventory(quotes: Quotes, names: Iterable[SeriesName]) -> pd.DataFrame:
    """Return each series' span, count, unit and source."""
    return inventory_table((name, quotes[name].days, quotes.files(name)) for name in names)


@dataclass(frozen=True)
class Destination:
    """Where new quotes go. It is checked before they are read or fetched."""

    folder: Path
    dry_run: bool

    @classmethod
    def parse(cls, store: PathLike | None, dry_run: object) -> Self:
        return cls(store_folder(store), bool(given_or("dry_run", dry_run, False)))

    def save(self, reading: "Reading") -> Result:
        """Add quotes to the store, all or nothing, and say what that changed."""
        from qeevents.api.updates import update  # a study has no need of the readers

        if self.dry_run:
            after = update(stored_or_empty(self.folder), reading, dry_run=True)
        else:
            with editing(self.folder) as (old, replace_with):
                after = update(old, reading, dry_run=False)
                replace_with(after.quotes)
        # The table says what was inferred.
        notes = [note for note in reading.notes if not names_inferred.among([note])]
        # A series is checked as it is stored, since its unit may change from one load to the next.
        loaded = [name for name in reading.quotes.names if name in after.quotes]
        notes += suspect_warnings(after.quotes, loaded, None if self.dry_run else self.folder)
        context = {"store": str(self.folder), "dry_run": self.dry_run}
        return Result(
            after.table, (*notes, *after.notes), reading.quotes.synthetic, "load", context
        )


_UNDO_COLUMNS = ("series", "count", "added", "changed", "removed")
_NO_QUOTES = History(np.array([], "datetime64[D]"), np.array([]))


def undo(
    store: PathLike | None = None, *, redo: bool | None = False, dry_run: bool | None = False
) -> pd.DataFrame:
    """Restore a store as it was before its last load, download or removal.

    Each call goes one change further back, up to five.
    A store whose file is damaged or missing gets its latest sound copy back.

    Parameters
    ----------
    store
        The store's folder. By default `QEEVENTS_STORE`, else `./store`.
    redo
        Go forward again, to the state that the last undo left. False by default.
    dry_run
        If True, return what would be altered and change nothing. False by default.

    Returns
    -------
    pandas.DataFrame
        One row for each series that changes.

        - `series`, `count`: its name, and its number of quotes afterwards.
        - `added`, `changed`, `removed`: how many quotes come back, take another value, and go.

    Examples
    --------
    >>> quotes = {"date": ["2020-03-18", "2020-03-19"], "yield.IT.10y": [2.4, 1.8]}
    >>> _ = qeevents.load(quotes)
    >>> table = qeevents.undo()
    >>> table["removed"].tolist()
    [2]
    """
    redo, dry_run = given_or("redo", redo, False), given_or("dry_run", dry_run, False)
    folder = store_folder(store)
    before, new = step(folder, back=not redo, dry_run=dry_run)
    old = before or Quotes.holding({}, Source(""))
    rows = []
    for name in sorted({*old.sources, *new.sources}, key=lambda name: name.order):
        count, *altered = _counts(old, new, name)
        if any(altered) or old.sources.get(name) != new.sources.get(name):
            rows.append((str(name), count, *altered))
    context = {"store": str(folder), "redo": redo, "dry_run": dry_run, "restored": not before}
    table = pd.DataFrame(rows, columns=_UNDO_COLUMNS)
    return Result(table, (), old.synthetic or new.synthetic, "undo", context).to_frame()


def _counts(old: Quotes, new: Quotes, name: SeriesName) -> tuple[int, int, int, int]:
    before, after = (each.read(name) if name in each else _NO_QUOTES for each in (old, new))
    days = shared_days([before, after])
    changed = int(np.count_nonzero(before.on(days) != after.on(days)))
    return len(after), len(after) - len(days), changed, len(before) - len(days)
