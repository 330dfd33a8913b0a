"""Measuring surprises."""

from datetime import date

import pandas as pd

from qeevents.api.events import events_frame
from qeevents.base.arguments import Words, words
from qeevents.events.surprises.files import read_intraday
from qeevents.events.surprises.measures import measure_surprises
from qeevents.readers.cells.dates import parse_span
from qeevents.readers.layouts.records import TableLike


def surprises(
    source: TableLike, *, end: str | date | None = None, keep: Words = None
) -> pd.DataFrame:
    """Measure each announcement's surprise: a row an announcement, in basis points.

    The ECB's data give `target`, `timing`, `guidance` and `qe` (Altavilla, Brugnolini, Gürkaynak,
    Motto and Ragusa 2019), and `policy` and `information` (Jarociński and Karadi 2020). The Fed's
    give the last two. Positive is a rise in rates. The last column is `bank`, and the frame serves
    as `events` anywhere.

    Parameters
    ----------
    source
        The ECB's workbook (EA-MPD), or a table of its rows with a column `window`; the San
        Francisco Fed's workbook (USMPD); or Jarociński and Karadi's file of FOMC surprises.
    end
        The sample's last day, month or year; every value depends on it. Altavilla et al. end on
        "2018-09-13". Default: the file's last.
    keep
        Columns of the file to add as they are, one for each window: "IT10Y" gives
        `it10y_release`, `it10y_conference` and `it10y_event`. Default: none.

    Returns
    -------
    pandas.DataFrame
        One row for each announcement. Surprises are in basis points.

        - `date`: the day of the announcement.
        - `target`, `timing`, `guidance`, `qe`: news about the policy rate, the next few meetings,
          the next few years, and long rates. Only the ECB's data give these.
        - `policy`, `information`: the part of the surprise that moves share prices against rates,
          and the part that moves them with rates.
        - The columns named in `keep`.
        - `bank`: "ECB" or "Fed".

    Examples
    --------
    >>> table = qeevents.surprises("Dataset_EA-MPD.xlsx")  # which download_file("ea-mpd") fetches
    >>> table["bank"].unique().tolist()
    ['ECB']
    """
    last = parse_span(None, end)[1]
    kept = list(dict.fromkeys(word.lower() for word in words(keep)))
    return events_frame(measure_surprises(read_intraday(source), last, kept))
