"""Reading vendors' files, and callers' frames."""

import inspect
import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

import pandas as pd

from qeevents.api.stores import Destination, matching, wide_frame
from qeevents.base.arguments import Assignments, listed
from qeevents.base.caller import option
from qeevents.base.errors import DataError, UsageError
from qeevents.base.frames import FrameLike, as_pandas
from qeevents.base.paths import PathLike, user_path
from qeevents.quotes.mixtures import mixtures
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import Quotes
from qeevents.quotes.store import open_store, stored_or_empty, without
from qeevents.quotes.suspect_notes import suspect_warnings
from qeevents.readers.collector import Reading
from qeevents.readers.columns import ANY_COLUMN
from qeevents.readers.loading import read_files, read_frame, with_frequencies
from qeevents.readers.mends import mended, parse_rescaling
from qeevents.readers.options import ReadOptions

Item = TypeVar("Item")
Function = TypeVar("Function", bound=Callable[..., pd.DataFrame])

_PARAMETERS = """\
names
    The series in columns that are not recognised: `{"My 5y": "yield.PT.5y"}`, or a name alone
    if only one column needs it. A column may be a path, such as "Italy > 10Y". By default,
    tickers decide, and else the words of headings, titles, sheets and the file's name.
units
    "percent", "bp" or "decimal", for every column or as a mapping from column or series to
    unit. By default what the file says, else percent for rates and bp for CDS. For a span, write
    "decimal from DATE to DATE", or a factor such as "x10" in the place of the unit.
date_order
    "dmy" or "mdy", where the dates leave that open. By default such dates are refused.
decimal
    "point" or "comma", where the numbers leave that open. By default such numbers are refused.
country
    The country, such as "IT", of the columns for which the file gives none.
maturity
    The maturity, such as "10y", of the columns for which the file gives none.
kind
    "yield", "ois" or "cds", where the file leaves that open; with an index, a currency or a
    clause if need be: "ois.ESTR", "cds.USD", "cds.EUR.2014".
sheet
    The title or number (from 1) of a sheet to read, or several. By default, every sheet.
repeats
    "first" or "last": the row to keep where a date has several values. By default that is refused.
timezone
    The market's zone, such as "Europe/Rome", in which to date quotes that have a time of day.
    A time with no zone is taken as UTC. By default, dates are taken as they are written.
shift
    Business days by which to move quotes later, or earlier if negative: a number, or a mapping
    from column or series to one. For a span, `{"days": -1, "from": DATE, "to": DATE}`, or a
    list of such. By default nothing is moved.
rolls
    The days on which a series is first quoted on a new benchmark bond: a date or several, or
    a mapping from column or series to those. Studies leave out that day's change.
blank
    Quotes to leave out: a date, a span such as "2020-04-01 to 2020-04-17", or a value that stands
    for missing, such as 0; a list of those; or a mapping from column or series to them.
swap_day_month
    Swap the day and month back wherever the day is 12 or less: "all", a year, or "2019 to 2021";
    or a mapping from column or series to that. "none" accepts dates that look swapped.\
"""


def _with_parameters(function: Function) -> Function:
    function.__doc__ = (inspect.getdoc(function) or "").replace("[reading]", _PARAMETERS)
    return function


@_with_parameters
def read_quotes(
    paths: PathLike | Iterable[PathLike] | FrameLike,
    *,
    names: Assignments = None,
    units: object = None,
    date_order: str | None = None,
    decimal: str | None = None,
    country: str | None = None,
    maturity: str | None = None,
    kind: str | None = None,
    sheet: str | int | Iterable[str | int] | None = None,
    repeats: str | None = None,
    timezone: str | None = None,
    shift: object = None,
    rolls: object = None,
    blank: object = None,
    swap_day_month: object = None,
) -> pd.DataFrame:
    """Read exports into a frame with a row a date and a column a series; store nothing.

    Yields and OIS come out in percent, and CDS in basis points. What was skipped, inferred or
    assumed is in `attrs["notes"]`, and `qeevents.tabulate` lists the series. A series with
    `rolls` has one more column, such as `roll.yield.PT.5y`, which must stay beside it.

    Parameters
    ----------
    paths
        A file (CSV, workbook, parquet, Stata or zip) or folder, or several. Or a frame, wide or
        long: pandas, polars, Arrow or a dict of columns.
    [reading]

    Returns
    -------
    pandas.DataFrame
        The index is `date`, and each series has a column with its name.

    Examples
    --------
    >>> quotes = {"date": ["2020-03-18", "2020-03-19"], "yield.IT.10y": [2.4, 1.8]}
    >>> qeevents.read_quotes(quotes)["yield.IT.10y"].tolist()
    [2.4, 1.8]
    """
    options = ReadOptions.parse(locals())
    reading = _read(paths, options)
    names_read = reading.quotes.names
    warnings = suspect_warnings(reading.quotes, names_read, None)
    return wide_frame(reading.quotes, names_read, "read", (*reading.notes, *warnings))


@_with_parameters
def load(
    paths: PathLike | Iterable[PathLike] | FrameLike = (),
    store: PathLike | None = None,
    *,
    names: Assignments = None,
    units: object = None,
    date_order: str | None = None,
    decimal: str | None = None,
    country: str | None = None,
    maturity: str | None = None,
    kind: str | None = None,
    sheet: str | int | Iterable[str | int] | None = None,
    repeats: str | None = None,
    timezone: str | None = None,
    shift: object = None,
    rolls: object = None,
    unroll: object = None,
    blank: object = None,
    swap_day_month: object = None,
    dry_run: bool | None = False,
) -> pd.DataFrame:
    """Add exports to a store, all or nothing; return a row for each series stored.

    On a date that the store already has, the new quote stands.

    Parameters
    ----------
    paths
        A file (CSV, workbook, parquet, Stata or zip) or folder, or several. Or a frame, wide or
        long: pandas, polars, Arrow or a dict of columns. Left out, `rolls`, `units`, `blank` and
        `swap_day_month` change the stored series that they name.
    store
        The store's folder, made if need be. By default `QEEVENTS_STORE`, else `./store`.
    [reading]
    unroll
        Rolls to withdraw from the store, given like `rolls`, or "all".
    dry_run
        If True, return what would be stored and change nothing. False by default.

    Returns
    -------
    pandas.DataFrame
        One row for each series that was stored.

        - `series`: its name.
        - `first`, `last`, `count`: its first and last day, and its number of quotes.
        - `unit`, `source`: the unit in which it is stored, and the files that it came from.
        - `added`, `changed`: how many quotes are new, and how many replace a different one.
        - `largest_change`: the largest such difference, in basis points, or in percent for a price.
        - `inferred_from`: the words from which the name was inferred, if it was.

    Examples
    --------
    >>> quotes = {"date": ["2020-03-18", "2020-03-19"], "yield.IT.10y": [2.4, 1.8]}
    >>> table = qeevents.load(quotes, "my-store")
    >>> table["added"].tolist()
    [2]
    """
    destination = Destination.parse(store, dry_run)
    options = ReadOptions.parse(locals())
    if isinstance(paths, list | tuple) and not paths:
        return destination.save(_stored_and_changed(destination.folder, options)).to_frame()
    reading = _read(paths, options)
    mixed = mixtures(
        stored_or_empty(destination.folder), without(reading.quotes, reading.incidental)
    )
    return destination.save(replace(reading, notes=(*reading.notes, *mixed))).to_frame()


def _stored_and_changed(folder: Path, options: ReadOptions) -> Reading:
    """Mend stored series, or change their rolls. A downloaded series has no file to load again."""
    keys = [*options.rolls, *options.unroll, *options.mends, *options.units]
    others = replace(options, rolls={}, unroll={}, mends={}, units={})
    if not keys or ANY_COLUMN in keys or others != ReadOptions():
        raise UsageError(
            "Name a file to load. With none, you can only mend a stored series or declare its "
            f"rolls, as in {option('blank', {'SERIES': 'DATE'})} or "
            f"{option('rolls', {'SERIES': 'DATE'})}."
        )
    stored = open_store(folder)
    declared, withdrawn = (_by_series(stored, given) for given in (options.rolls, options.unroll))
    mends = _by_series(stored, {k: (parse_rescaling(unit),) for k, unit in options.units.items()})
    for name, held in _by_series(stored, options.mends).items():
        mends[name] = (*mends.get(name, ()), *held)
    results = {name: mended(name, stored[name], held, name.unit) for name, held in mends.items()}
    sources = {name: stored.sources[name] for name in (*declared, *withdrawn, *mends)}
    for name, result in results.items():
        if not len(result.history):
            raise DataError(f"That would blank every quote of {name}. Remove the series instead.")
        *earlier, last = sources[name]
        records = (*last.mends, *(mend.record for mend in mends[name]))
        sources[name] = (*earlier, replace(last, mends=records))
    quotes = Quotes(
        sources, lambda n: results[n].history if n in results else stored[n], stored.synthetic
    )
    return Reading(
        quotes.with_rolls(dict.fromkeys(withdrawn, ()) | declared),
        tuple(note for result in results.values() for note in result.notes),
        withdrawn,
        superseded={name: [stored[name]] for name in results},
    )


def _by_series(
    stored: Quotes, given: Mapping[str, tuple[Item, ...]]
) -> dict[SeriesName, tuple[Item, ...]]:
    found: dict[SeriesName, tuple[Item, ...]] = {}
    for key, values in given.items():
        for name in matching(stored, [key]):
            found[name] = (*found.get(name, ()), *values)
    return found


def _read(given: object, options: ReadOptions) -> Reading:
    if isinstance(given, pd.Series) and pd.api.types.is_numeric_dtype(given):
        given = given.to_frame()  # any other is a list of paths
    frame = as_pandas(given)
    reading = read_files(_paths(given), options) if frame is None else read_frame(frame, options)
    return with_frequencies(reading)


def _paths(given: object) -> list[Path]:
    paths = []
    for path in [None] if given is None else listed(given):
        if not isinstance(path, str | os.PathLike):
            raise UsageError(
                f"`paths` holds something of type {type(path).__name__}. Give a path, a list of "
                "paths, or one frame (pandas, polars, Arrow or a dict of columns)."
            )
        paths.append(user_path(path))
    return paths
