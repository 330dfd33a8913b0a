"""Regressions across events."""

from dataclasses import replace
from datetime import date

import pandas as pd

from qeevents.analyses.pool.notes import settings_from_events
from qeevents.analyses.regress.notes import synthetic_surprises_taken
from qeevents.analyses.regress.settings import RegressSettings
from qeevents.analyses.regress.specification import numeric_columns
from qeevents.analyses.study.opening import open_selection
from qeevents.api.event_settings import settings_in
from qeevents.api.events import EventsLike, read_events
from qeevents.api.stores import QuotesLike
from qeevents.api.studies import study_function
from qeevents.base.notes import Note
from qeevents.events.surprises.sample import synthetic_surprises_file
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
    yield's. `low` and `high` bound a 95% interval, and `horizon` is the change's last day.

    Parameters
    ----------
    {quotes}
    events
        A frame or file with a column `date` and columns of numbers, such as `surprises` returns.
        Default: ./events.yaml; or, if that has no numbers, the sample's synthetic surprises.
    start, end
        Use the events from this day, month or year to that. Default: all.
    """
    from qeevents.analyses.regress.compute import regress_channels
    from qeevents.analyses.regress.outcome import regress_outcome

    first, last = parse_span(start, end)
    frame = read_events(events, date_order=settings.date_order)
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
