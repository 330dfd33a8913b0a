"""The public function `qeevents.sensitivity`."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from qeevents.analyses.study.opening import open_study, study_function
from qeevents.analyses.study.settings import StudySettings
from qeevents.api.events import EventsLike
from qeevents.api.stores import QuotesLike
from qeevents.base.arguments import given_or


@study_function
def sensitivity(
    quotes: QuotesLike = None,
    events: EventsLike = None,
    *,
    grid: Mapping[str, Any] | None = None,
    runs: bool | None = False,
    settings: StudySettings,
) -> pd.DataFrame:
    """Return each estimate's range over a grid of settings.

    Parameters
    ----------
    {quotes}
    {events}
    grid
        Replaces the values of estimation_days, gap, window, model, dummy or delivery_share, as in
        {"gap": [2, 5, 20], "window": ["0:1"]}. Default: three or four values of each.
    runs
        Return a row for every setting, and not their summary. Default: False.

    Returns
    -------
    pandas.DataFrame
        One row for each event or group sum, and each channel.

        - `country`, `maturity`: the yield. `split` and `curve` name its split and its risk-free
          curve.
        - `group`, `date`, `label`: the event. The sum of a group has no date.
        - `channel`: the part of the yield, or "yield" for the whole.
        - `car_bp`, `p`, `p_robust`: the estimate and its p-values under your own settings.
        - `min_bp`, `lower_quartile_bp`, `median_bp`, `upper_quartile_bp`, `max_bp`: its range over
          the grid.
        - `same_sign`: the share of settings that give the same sign.
        - `significant`, `significant_robust`: the share that are significant at 5%, by the t test
          and by the robust test.
        - `same_verdict`, `same_verdict_robust`: the share that agree with your own settings on
          significance and, if significant, on the sign.
        - `n_settings`, `notes`: how many settings gave an estimate, and what to know about this
          row.
        - `no_dummy_bp`, `se_no_dummy_bp`, `p_no_dummy`, `p_confirmed`, `low_no_dummy_bp`,
          `high_no_dummy_bp`: the estimate without the dummy, as in `abnormal`.
        - `raw_bp`, `se_robust_bp`, `direct_bp`, `se_direct_bp`, `p_direct`, `direct_no_dummy_bp`,
          `p_direct_no_dummy`: the other figures of `abnormal` that decide an estimate's stars.
        - With `runs`, there is a row for each setting, with `estimation_days`, `gap`, `window`,
          `model`, `dummy` and `delivery_share`, and then `car_bp`, `se_bp`, `p`, `se_robust_bp` and
          `p_robust`.

    Examples
    --------
    >>> table = qeevents.sensitivity(maturity="5y", group="QT", grid={"gap": [5], "window": "0:1"})
    >>> bool((table["min_bp"] <= table["car_bp"]).all())
    True
    """
    from qeevents.analyses.sensitivity.compute import sensitivity
    from qeevents.analyses.sensitivity.grid import parse_grid

    varied, each = parse_grid(grid), given_or("runs", runs, False)
    study = open_study(quotes, events, settings, varies_model=True)
    return sensitivity(study, varied, runs=each).to_frame()
