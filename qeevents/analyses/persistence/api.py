"""The public function `qeevents.persistence`."""

import pandas as pd

from qeevents.analyses.study.opening import open_study, study_function
from qeevents.analyses.study.settings import StudySettings
from qeevents.api.events import EventsLike
from qeevents.api.stores import QuotesLike
from qeevents.base.arguments import given_or


@study_function
def persistence(
    quotes: QuotesLike = None,
    events: EventsLike = None,
    *,
    before: int | None = 5,
    after: int | None = 20,
    settings: StudySettings,
) -> pd.DataFrame:
    """Return the cumulative effect on each trading day around each event, with 95% bands.

    Parameters
    ----------
    {quotes}
    {events}
    before, after
        The trading days to follow either side of day 0. Default: 5 and 20.

    Returns
    -------
    pandas.DataFrame
        One row for each event or group sum, trading day and channel.

        - `country`, `maturity`: the yield. `split` and `curve` name its split and its risk-free
          curve.
        - `group`, `date`, `label`: the event. The sum of a group has no date.
        - `day`: the trading day, counted from day 0.
        - `channel`: the part of the yield, or "yield" for the whole.
        - `raw_bp`, `car_bp`, `dummy_bp`: as in `abnormal`, summed from the first day to this one.
        - `se_bp`, `low_bp`, `high_bp`, `t`, `p`: the t test of that sum.
        - `notes`: what to know about this path.
        - `se_robust_bp`, `low_robust_bp`, `high_robust_bp`, `p_robust`: the standard error, 95%
          interval and p-value of the robust test. Quote these.
        - `no_dummy_bp`, `se_no_dummy_bp`, `p_no_dummy`, `p_confirmed`, `low_no_dummy_bp`,
          `high_no_dummy_bp`: the path and its band without the dummy, as in `abnormal`.
        - `direct_bp`, `se_direct_bp`, `p_direct`, `direct_no_dummy_bp`, `p_direct_no_dummy`: the
          path of the yield's own regression, as in `abnormal`.

    Examples
    --------
    >>> table = qeevents.persistence(maturity="5y", before=1, after=3)
    >>> table["day"].unique().tolist()
    [-1, 0, 1, 2, 3]
    """
    from qeevents.analyses.persistence.compute import AFTER, BEFORE, persistence

    days = given_or("before", before, BEFORE), given_or("after", after, AFTER)
    return persistence(open_study(quotes, events, settings), *days).to_frame()
