"""The public function `qeevents.regress`."""

from dataclasses import replace
from datetime import date

import pandas as pd

from qeevents.analyses.regress.notes import synthetic_surprises_taken
from qeevents.analyses.regress.settings import RegressSettings, numeric_columns
from qeevents.analyses.study.notes import settings_from_events
from qeevents.analyses.study.opening import open_selection, study_function
from qeevents.api.events import EventsLike, read_events, settings_in
from qeevents.api.stores import QuotesLike
from qeevents.base.notes import Note
from qeevents.events.event import groups_by
from qeevents.quotes.sample import synthetic_surprises_file
from qeevents.readers.cells.dates import parse_span


@study_function
def regress(
    quotes: QuotesLike = None,
    events: EventsLike = None,
    *,
    start: str | date | None = None,
    end: str | date | None = None,
    settings: RegressSettings,
) -> pd.DataFrame:
    """Regress each channel's change on surprises: a row a channel, horizon and regressor.

    With y a channel's level and x an event's columns, y(t + h) - y(t - 1) = a + b'x + e is fitted
    by least squares, a row an event. Changes are raw, so the channels' `coef` add up to the
    yield's.

    Parameters
    ----------
    {quotes}
    events
        A frame or file with a column `date` and columns of numbers, such as `surprises` returns.
        Default: ./events.yaml; or, if that has no numbers, the sample's synthetic surprises.
    start, end
        Use the events from this day, month or year to that. Default: all.

    Returns
    -------
    pandas.DataFrame
        One row for each yield, channel, horizon and regressor.

        - `country`, `maturity`, `channel`: what is regressed. With `outcome`, `channel` holds the
          name of that column.
        - `horizon`: the last day of the change.
        - `regressor`: the column of the events.
        - `coef`, `se`, `low`, `high`, `p`: its coefficient, robust standard error, 95% interval and
          p-value.
        - `n`: the number of events.

    Examples
    --------
    >>> table = qeevents.regress(maturity="5y", on="guidance,qe")  # on synthetic surprises
    >>> table.query("channel == 'yield'")["regressor"].tolist()
    ['guidance', 'qe']
    """
    from qeevents.analyses.regress.compute import regress_channels, regress_outcome

    first, last = parse_span(start, end)
    frame = read_events(events, **settings.reading)
    frame = frame.assign(group=groups_by(frame, settings.by))
    settings, said = _with_own_window(settings, frame)
    study = None if settings.outcome else open_selection(quotes, settings)
    if events is None and not numeric_columns(frame) and (not study or study.quotes.synthetic):
        frame, said = read_events(synthetic_surprises_file()), [*said, synthetic_surprises_taken()]
    spec = replace(settings.specification, start=first, end=last)
    if study:
        result = regress_channels(study, frame, spec)
    else:
        result = regress_outcome(frame, str(settings.outcome), spec)
    return replace(result, notes=(*said, *result.notes)).to_frame()


def _with_own_window(
    settings: RegressSettings, events: pd.DataFrame
) -> tuple[RegressSettings, list[Note]]:
    """Take the window that came with the events, unless the caller has said what to measure."""
    window = settings_in(events)[0].get("window")
    if not window or settings.given & {"window", "horizons", "outcome"}:
        return settings, []
    return replace(settings, window=window), [settings_from_events({"window": window})]
