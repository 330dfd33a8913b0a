"""The public function `qeevents.abnormal`."""

from dataclasses import replace
from datetime import date

import pandas as pd

from qeevents.analyses.study.opening import open_study, study_function
from qeevents.analyses.study.settings import StudySettings
from qeevents.api.events import EventsLike
from qeevents.api.stores import QuotesLike
from qeevents.readers.cells.dates import parse_span


@study_function
def abnormal(
    quotes: QuotesLike = None,
    events: EventsLike = None,
    *,
    adjust: str | None = None,
    start: str | date | None = None,
    end: str | date | None = None,
    settings: StudySettings,
) -> pd.DataFrame:
    """Estimate abnormal changes: a row for each event or group sum and channel, in basis points.

    With d a channel's daily change and QA a dummy for announcement days, the default model
    d(t) = alpha d(t-1) + beta QA(t) is fitted before each event, as in Neves (2025). `car_bp` is
    the change less that forecast, summed over the window. That forecast includes the mean effect of
    earlier announcements. To say that an announcement moved a yield, quote `no_dummy_bp` and
    `p_no_dummy`. An event that cannot be estimated keeps its rows, with the reason in `notes`.

    Parameters
    ----------
    {quotes}
    {events}
    adjust
        "holm" or "bh" adds `p_adjusted`: the robust p, corrected for many tests. Default: none.
    start, end
        Report only the events from this day, month or year to that. The others still enter the
        dummy, so no event's estimate changes. Default: all.

    Returns
    -------
    pandas.DataFrame
        One row for each event or group sum, and each channel. Changes are in basis points.

        - `country`, `maturity`: the yield. `split` and `curve` name its split and its risk-free
          curve.
        - `group`, `date`, `label`: the event. The sum of a group has no date.
        - `day0`: the trading day on which the event counts.
        - `channel`: the part of the yield, or "yield" for the whole.
        - `raw_bp`: the change over the window.
        - `car_bp`: that change minus its forecast, the cumulative abnormal return.
        - `dummy_bp`: the part of the forecast that comes from the dummy.
        - `direct_bp`: the whole yield's estimate from its own regression, as a check on the sum of
          the channels.
        - `se_bp`, `low_bp`, `high_bp`, `t`, `p`: the standard error, 95% interval, statistic and
          p-value of the t test.
        - `p_placebo`: the share of ordinary days nearby whose t is as large.
        - `n_obs`: the number of estimation days.
        - `notes`: what to know about this row.
        - `p_adjusted`: only with `adjust`.
        - `se_robust_bp`, `low_robust_bp`, `high_robust_bp`, `p_robust`: the standard error, 95%
          interval and p-value of the robust test, which holds in turbulent weeks too.
        - `series`, `unit`: only for a series that is studied alone.
        - `no_dummy_bp`: the estimate with the dummy in the fit only. It says whether the event
          moved the yield, while `car_bp` says whether it differed from recent events.
        - `se_no_dummy_bp`, `p_no_dummy`, `low_no_dummy_bp`, `high_no_dummy_bp`: its robust test.
        - `p_confirmed`: the larger of `p_robust` and `p_no_dummy`, or 1 if the two estimates differ
          in sign. The stars of `car_bp` follow it.
        - `se_direct_bp`, `p_direct`: the robust test of `direct_bp`. `direct_no_dummy_bp` and
          `p_direct_no_dummy` are that regression's estimate and p without the dummy.

    Examples
    --------
    >>> table = qeevents.abnormal(maturity="5y")  # on the synthetic sample
    >>> table[table["date"] == "2020-06-04"]["channel"].tolist()
    ['risk_free', 'default', 'redenomination', 'segmentation', 'yield']
    """
    from qeevents.analyses.abnormal.compute import abnormal

    study = open_study(quotes, events, settings)
    reported = study.events.between(*parse_span(start, end))
    return abnormal(replace(study, events=reported), adjust).to_frame()
