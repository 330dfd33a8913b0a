"""The public function `qeevents.check`."""

from collections.abc import Iterable

import pandas as pd

from qeevents.analyses.study.opening import open_selection, study_function
from qeevents.analyses.study.settings import ChannelSettings
from qeevents.api.stores import QuotesLike, matching
from qeevents.base.arguments import words


@study_function
def check(
    quotes: QuotesLike = None, series: Iterable[str] | None = (), *, settings: ChannelSettings
) -> pd.DataFrame:
    """List each series' span and faults, series with misaligned dates, and the possible splits.

    Parameters
    ----------
    {quotes}
    series
        Names, or patterns such as "cds.PT.*". Default: all.

    Returns
    -------
    pandas.DataFrame
        One row for each finding.

        - `finding`: "series" (its coverage), "gap", "stale", "spike", "jump", "pair" (two series
          that look wrong together), "split" (one that is possible), "lacks" (what a split needs),
          "timing" (misaligned dates) or "suspect" (quotes that are probably wrong).
        - `series`, `source`: the series, and the files that it came from.
        - `first`, `last`, `count`: the first and last day of the finding, and its length.
        - `value`: the share of unchanged days for "series", the stale quote, the size of a spike or
          jump, or the lag in days for "timing".
        - `detail`: the finding in words.
        - `other`, `fault`, `shift`: for "timing", the reference series, the kind of fault, and the
          value of the load option `shift` that corrects it. For "suspect", `fault` is its cause.
        - `mend`: for "suspect", how to mend every suspect quote of that series.

    Examples
    --------
    >>> table = qeevents.check(series="yield.PT.5y")
    >>> table.query("finding == 'split'")["detail"].iloc[0]  # the richest split
    'quanto'
    """
    from qeevents.analyses.check.compute import check

    study = open_selection(quotes, settings)
    return check(study, matching(study.quotes, words(series))).to_frame()
