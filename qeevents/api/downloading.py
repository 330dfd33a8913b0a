"""Fetching free quotes, and the ECB's files, from the web."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from pathlib import Path

import pandas as pd

from qeevents.api.stores import Destination
from qeevents.base.paths import PathLike
from qeevents.download.connection import DEFAULT_RETRIES, DEFAULT_TIMEOUT, Connection
from qeevents.download.fetching import fetch
from qeevents.download.provider import DateRange
from qeevents.download.published import save_files
from qeevents.download.selection import select, spare_other_sources
from qeevents.quotes.mixtures import mixtures
from qeevents.quotes.store import stored_or_empty
from qeevents.readers.cells.dates import parse_span


def download_quotes(
    what: str | Iterable[str] | None = None,
    store: PathLike | None = None,
    *,
    start: str | date | None = None,
    end: str | date | None = None,
    dry_run: bool | None = False,
    timeout: float | None = DEFAULT_TIMEOUT,
    retries: int | None = DEFAULT_RETRIES,
    base_url: str | None = None,
) -> pd.DataFrame:
    """Download quotes into a store, all or nothing; return a row for each series stored.

    A series that is stored from another source is never mixed with these in silence. That, and
    what to know about a provider's quotes, is in `attrs["notes"]`.

    Parameters
    ----------
    what
        "euro-area" (every euro country's 10y to April 2025, and the AAA 10y); "euro-area-current"
        (eight countries' up to today); providers ("bpstat", "ecb", "bundesbank", "bde", "fred",
        "bdi", "boe", "nbb", "riksbank", "eurostat"); curves ("yield.PT", "ois.SONIA") or series
        ("yield.PT.5y"). By default yield.PT, and yield.AAA at the same maturities.
    store
        The store's folder, made if need be. By default `QEEVENTS_STORE`, else `./store`.
    start, end
        The first and last day, month or year. By default, all that the provider has.
    dry_run
        If True, download and return what would be stored, but change nothing. False by default.
    timeout
        The longest silence in seconds, 60 by default. A whole reply may take five times this.
    retries
        Further attempts after a failure, from 0 to 10; 3 by default.
    base_url
        A scheme and host to ask in the place of every provider's. By default
        `QEEVENTS_BASE_URL`, else each provider's own.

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
    >>> table = qeevents.download_quotes("yield.PT.5y")
    >>> table["series"].tolist()
    ['yield.PT.5y']
    """
    destination = Destination.parse(store, dry_run)
    connection, span = (
        Connection.parse(base_url, timeout, retries),
        DateRange(*parse_span(start, end)),
    )
    wanted, preferred = select(what)
    wanted, spared = spare_other_sources(wanted, stored_or_empty(destination.folder))
    reading = fetch(wanted, span, connection)
    # The store is opened afresh, since a download gives a load time to change it.
    mixed = mixtures(stored_or_empty(destination.folder), reading.quotes, downloaded=True)
    notes = (*mixed, *spared, *preferred, *reading.notes)
    return destination.save(replace(reading, notes=notes)).to_frame()


def download_file(
    name: str,
    out: PathLike | None = None,
    *,
    timeout: float | None = DEFAULT_TIMEOUT,
    retries: int | None = DEFAULT_RETRIES,
    base_url: str | None = None,
) -> Path:
    """Download one of the ECB's files as it is published, whole or not at all; return its path.

    A different file at that path is kept beside it as NAME.1.bak, and a warning says so.

    Parameters
    ----------
    name
        "ea-mpd", the workbook of intraday moves around meetings; "pspp" or "pepp", the
        programme's purchases by country; or "app-redemptions" or "pepp-redemptions".
    out
        The file to write. By default, the ECB's own name for it, in the current folder.
    timeout
        The longest silence in seconds, 60 by default. The whole reply may take five times this.
    retries
        Further attempts after a failure, from 0 to 10; 3 by default.
    base_url
        A scheme and host to ask in the place of the ECB's. By default `QEEVENTS_BASE_URL`, else
        the ECB's own.

    Returns
    -------
    pathlib.Path
        The file that was written.

    Examples
    --------
    >>> qeevents.download_file("pspp").name
    'PSPP_breakdown_history.csv'
    """
    ((path, _),) = save_files([name], out, Connection.parse(base_url, timeout, retries))
    return path
