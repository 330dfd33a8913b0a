"""The public function `qeevents.compare`."""

import pandas as pd

from qeevents.analyses.study.opening import open_study, study_function
from qeevents.analyses.study.settings import StudySettings
from qeevents.api.events import EventsLike
from qeevents.api.stores import QuotesLike


@study_function
def compare(
    quotes: QuotesLike = None, events: EventsLike = None, *, settings: StudySettings
) -> pd.DataFrame:
    """Set the estimates for Portugal beside those that Neves (2025) publishes.

    Parameters
    ----------
    {quotes}
    {events}

    Returns
    -------
    pandas.DataFrame
        One row for each estimate that the thesis publishes too.

        - `country`, `maturity`: the yield. `split` and `curve` name its split and its risk-free
          curve.
        - `group`, `date`, `label`: the event. The sum of a group has no date.
        - `channel`: the part of the yield, or "yield" for the whole.
        - `car_bp`, `se_bp`, `p`: our estimate, with its standard error and p-value by the t test.
        - `published_bp`, `published_stars`, `table`: the thesis's estimate, its stars, and the
          table that has it.
        - `difference_bp`: our estimate minus the thesis's.
        - `notes`: what to know about this row.
        - `se_robust_bp`, `low_robust_bp`, `high_robust_bp`, `p_robust`: the standard error, 95%
          interval and p-value of the robust test. Quote these.
        - `no_dummy_bp`, `se_no_dummy_bp`, `p_no_dummy`, `p_confirmed`, `low_no_dummy_bp`,
          `high_no_dummy_bp`: the estimate without the dummy, as in `abnormal`.
        - `raw_bp`, `direct_bp`, `se_direct_bp`, `p_direct`, `direct_no_dummy_bp`,
          `p_direct_no_dummy`: the raw change and the yield's own regression, as in `abnormal`.

    Examples
    --------
    >>> table = qeevents.compare(maturity="5y")
    >>> table["country"].unique().tolist()
    ['PT']
    """
    from qeevents.analyses.compare.compute import compare

    return compare(open_study(quotes, events, settings)).to_frame()
