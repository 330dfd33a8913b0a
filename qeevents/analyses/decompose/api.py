"""The public function `qeevents.decompose`."""

from datetime import date

import pandas as pd

from qeevents.analyses.study.opening import open_selection, study_function
from qeevents.analyses.study.settings import ChannelSettings
from qeevents.api.stores import QuotesLike
from qeevents.readers.cells.dates import parse_span


@study_function
def decompose(
    quotes: QuotesLike = None,
    *,
    start: str | date | None = None,
    end: str | date | None = None,
    settings: ChannelSettings,
) -> pd.DataFrame:
    """Split yields into channels: a row for each day, country and maturity, in basis points.

    Parameters
    ----------
    {quotes}
    start, end
        The first and last day, month or year. Default: all days.

    Returns
    -------
    pandas.DataFrame
        One row for each trading day, country and maturity. Levels are in basis points.

        - `date`, `country`, `maturity`: the day and the yield.
        - `split`, `curve`: the split, and its risk-free curve.
        - `yield`: the whole yield.
        - `risk_free`, `default`, `redenomination`, `segmentation`: the channels, which add up to
          the yield. Other splits have `credit` or `spread`, and a divided risk-free rate has
          `signalling` and `term_premium`.
        - `quanto`, `benchmark_quanto`, `iearp`, `isda_basis`: the steps from CDS to redenomination,
          where the split has them.

    Examples
    --------
    >>> table = qeevents.decompose(maturity="5y", start="2020-03", end="2020-03")
    >>> len(table)  # the trading days of that month
    22
    """
    from qeevents.analyses.decompose.compute import decompose

    span = parse_span(start, end)
    return decompose(open_selection(quotes, settings), *span).to_frame()
