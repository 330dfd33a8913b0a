"""The public function `qeevents.brief`."""

from dataclasses import replace
from datetime import date

import pandas as pd

from qeevents.analyses.brief import compute
from qeevents.analyses.brief.settings import BriefSettings
from qeevents.analyses.study.opening import open_selection, study_function
from qeevents.api.events import DEFAULT_FILE, EventsLike, read_events
from qeevents.api.stores import QuotesLike
from qeevents.base.paths import user_path
from qeevents.estimation.method import parse_window
from qeevents.events.event import Events
from qeevents.readers.cells.dates import parse_day


@study_function
def brief(
    day: str | date | None = None,
    quotes: QuotesLike = None,
    events: EventsLike = None,
    *,
    settings: BriefSettings,
) -> pd.DataFrame:
    """Say what one announcement did: a row for each yield and channel, with its rank by size.

    Changes are raw, as in the column `raw_bp` of `abnormal`. If the window's last day is not in
    the data yet, the change runs to the last day that is, and is marked as provisional.

    Parameters
    ----------
    day
        The announcement's date, listed or not. Default: the latest listed event in the data.
    {quotes}
    events
        A frame with a column `date`, dates, a file, or a set such as "fed". Default:
        ./events.yaml, else the ECB's meetings.

    Returns
    -------
    pandas.DataFrame
        One row for each yield and channel. Changes and levels are in basis points.

        - `country`, `maturity`: the yield. `split` and `curve` name its split and its risk-free
          curve.
        - `date`, `label`, `day0`: the event, and the trading day on which it counts.
        - `channel`: the part of the yield, or "yield" for the whole.
        - `raw_bp`: the change from the close of `start` to that of `end`.
        - `before_bp`, `after_bp`: the levels at those closes.
        - `rank`, `out_of`, `since`, `among`: the change's place by size among `out_of` changes
          over the same window: itself, and those at the events `among` from `since` on.
        - `window`, `provisional`: the days of the change, and whether the data cut them short.
        - `notes`: what to know about this row.
        - `series`, `unit`: only for a series that is studied alone.

    Examples
    --------
    >>> table = qeevents.brief("2020-06-04", maturity="5y")  # on the synthetic sample
    >>> table.query("channel == 'yield'")[["rank", "out_of"]].to_numpy().tolist()
    [[1, 8]]
    """
    meetings = Events.of(read_events("all-meetings"))
    listed = meetings
    if events is not None or user_path(DEFAULT_FILE).exists():
        listed = Events.of(read_events(events, **settings.reading))
    among = None if settings.among is None else Events.of(read_events(settings.among))
    study = open_selection(quotes, settings).with_events(replace(listed, once_a_day=False))
    asked = None if day is None else parse_day(day, "The date")
    peers = compute.Peers(meetings, among)
    return compute.brief(study, asked, parse_window(settings.window), peers).to_frame()
