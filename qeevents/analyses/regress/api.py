"""The public function `qeevents.regress`."""

from dataclasses import replace
from datetime import date

import pandas as pd

from qeevents.analyses.regress.notes import synthetic_surprises_taken
from qeevents.analyses.regress.settings import RegressSettings, numeric_columns
from qeevents.analyses.study.contrast import Contrast, parse_contrast
from qeevents.analyses.study.notes import settings_from_events
from qeevents.analyses.study.opening import open_selection, study_function
from qeevents.api.events import EventsLike, read_events, settings_in
from qeevents.api.stores import QuotesLike
from qeevents.base.caller import option
from qeevents.base.errors import UsageError
from qeevents.base.notes import Note
from qeevents.channels.selection import ALL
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
    """Regress each channel's change on surprises or events: a row a channel and regressor.

    With y a channel's level and x an event's columns, y(t + h) - y(t - 1) = a + b'x + e is fitted
    by least squares, a row an event. Changes are raw, so the channels' `coef` add up to the
    yield's. With `panel`, all countries share one regression. With `daily`, a row is a day, and x
    holds dummies for each group's events.

    Parameters
    ----------
    {quotes}
    events
        A frame or file with a column `date` and columns of numbers, such as `surprises` returns.
        Default: ./events.yaml; or, if that has no numbers, the sample's synthetic surprises.
    start, end
        Use the events, and with `daily` the days, from this day, month or year to that.
        Default: all.

    Returns
    -------
    pandas.DataFrame
        One row for each yield, channel, horizon and regressor.

        - `country`, `maturity`, `channel`: what is regressed. With `outcome`, `channel` holds the
          name of that column. A panel's countries have commas between them.
        - `horizon`: the last day of the change.
        - `regressor`: the column of the events, or "mean" if there is none. With `daily`, a group,
          whose `coef` is the total effect of its events; a control; or "lag".
        - `coef`, `se`, `low`, `high`, `p`: its coefficient, robust standard error, 95% interval and
          p-value.
        - `n`: the number of rows regressed: events, pairs of country and event, or days.
        - `r2`, `constant`, `se_constant`, `p_constant`: the regression's R squared, and its
          constant with standard error and p-value. A panel's is the mean of its country effects.
        - `mean`: the mean of what is regressed.
        - `events`, `first`, `last`: the number of event days, and the first and last day used.
        - `split`, `curve`: how the yield was split, and against which risk-free curve.
        - `errors`: the kind of standard error in this row, such as "hc3" or "hac 9".
        - `side`: with `contrast`, one side's name or "difference". For the means of easing and
          tightening there is also "sum", which is zero if they are of equal size.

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
    contrast = parse_contrast(settings.contrast, frame["group"])
    settings = _with_countries(settings, contrast)
    study = None if settings.outcome else open_selection(quotes, settings)
    needs_numbers = (
        settings.on or settings.outcome or not (settings.panel or settings.daily or contrast)
    )
    lacks_numbers = events is None and needs_numbers and not numeric_columns(frame)
    if lacks_numbers and (not study or study.quotes.synthetic):
        frame, said = read_events(synthetic_surprises_file()), [*said, synthetic_surprises_taken()]
    spec = replace(settings.specification, start=first, end=last, contrast=contrast)
    if study:
        result = regress_channels(study, frame, spec)
    else:
        result = regress_outcome(frame, str(settings.outcome), spec)
    return replace(result, notes=(*said, *result.notes)).to_frame()


def _with_countries(settings: RegressSettings, contrast: Contrast | None) -> RegressSettings:
    """Unless the caller chose, a panel has every country, or those that a contrast names."""
    named = contrast.countries if contrast and contrast.of_countries else []
    if named and not settings.panel:
        instead = f" in the place of {option('daily')}" if settings.daily else ""
        raise UsageError(
            f"Only a panel can contrast countries. Give {option('panel', True)}{instead}."
        )
    if not settings.panel or settings.country:
        return settings
    return replace(settings, country=named if named and not settings.relative else ALL)


def _with_own_window(
    settings: RegressSettings, events: pd.DataFrame
) -> tuple[RegressSettings, list[Note]]:
    """Take the window that came with the events, unless the caller has said what to measure."""
    window = settings_in(events)[0].get("window")
    if not window or settings.given & {"window", "horizons", "outcome"}:
        return settings, []
    return replace(settings, window=window), [settings_from_events({"window": window})]
