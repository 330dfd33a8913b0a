"""The event study's public functions.

Each returns the table that its command writes as CSV. `attrs["notes"]` holds what the command says
on standard error, and `tabulate` and `plot` take it from there.
"""

from collections.abc import Callable, Iterable, Mapping
from datetime import date
from inspect import cleandoc
from typing import TYPE_CHECKING, Any, TypeVar

import pandas as pd

from qeevents.analyses.study.opening import open_selection, open_study
from qeevents.analyses.study.settings import ChannelSettings, Settings
from qeevents.api.events import EventsLike
from qeevents.api.stores import QuotesLike, matching
from qeevents.base.options import given_or, with_settings
from qeevents.base.text import words
from qeevents.readers.cells.dates import parse_day, parse_span

if TYPE_CHECKING:
    from qeevents.analyses.explain.compute import Explanation

Returned = TypeVar("Returned")

_INPUTS = {
    "{quotes}": """quotes
    A pandas, polars or Arrow frame, wide or long, or the path of a store. Default: the store
    ./store, else the synthetic sample.""",
    "{events}": """events
    A frame with a column `date`, dates, a file, or a set such as "smp-omt". Default:
    ./events.yaml, else the set "qe-qt".""",
}


def study_function(function: Callable[..., Returned]) -> Callable[..., Returned]:
    """Give a public function the keywords of its settings, and the words on its inputs."""
    text = cleandoc(function.__doc__ or "")
    for mark, entry in _INPUTS.items():
        text = text.replace(mark, entry)
    function.__doc__ = text
    return with_settings(function)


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
    """
    from qeevents.analyses.decompose.compute import decompose

    span = parse_span(start, end)
    return decompose(open_selection(quotes, settings), *span).to_frame()


@study_function
def abnormal(
    quotes: QuotesLike = None,
    events: EventsLike = None,
    *,
    adjust: str | None = None,
    settings: Settings,
) -> pd.DataFrame:
    """Estimate abnormal changes: a row for each event or group sum and channel, in basis points.

    With d a channel's daily change and QA a dummy for announcement days, the default model
    d(t) = alpha d(t-1) + beta QA(t) is fitted before each event, as in Neves (2025). `car_bp` is
    the change less that forecast, summed over the window. Judge it by `p_robust` and its interval,
    which hold in turbulent weeks too. An event that cannot be estimated keeps its rows, with no
    figures and the reason in `notes`.

    Parameters
    ----------
    {quotes}
    {events}
    adjust
        "holm" or "bh" adds `p_adjusted`: the robust p, corrected for many tests. Default: none.
    """
    from qeevents.analyses.abnormal.compute import abnormal

    return abnormal(open_study(quotes, events, settings), adjust).to_frame()


@study_function
def check(
    quotes: QuotesLike = None, series: Iterable[str] | None = (), *, settings: ChannelSettings
) -> pd.DataFrame:
    """List each series' span and faults, series that are out of time, and the possible splits.

    Parameters
    ----------
    {quotes}
    series
        Names, or patterns such as "cds.PT.*". Default: all.
    """
    from qeevents.analyses.check.compute import check

    study = open_selection(quotes, settings)
    return check(study, matching(study.quotes, words(series))).to_frame()


@study_function
def explain(
    day: str | date, quotes: QuotesLike = None, events: EventsLike = None, *, settings: Settings
) -> "Explanation":
    """Return the working behind one event's estimates, for one country and maturity.

    Parameters
    ----------
    day
        An event's date. Any other day is added to the events.
    {quotes}
    {events}
    """
    from qeevents.analyses.explain.compute import explain

    parsed = parse_day(day, "The date")
    return explain(open_study(quotes, events, settings), parsed)


@study_function
def sensitivity(
    quotes: QuotesLike = None,
    events: EventsLike = None,
    *,
    grid: Mapping[str, Any] | None = None,
    runs: bool | None = False,
    settings: Settings,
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
    """
    from qeevents.analyses.sensitivity.compute import sensitivity
    from qeevents.analyses.sensitivity.grid import parse_grid

    varied, each = parse_grid(grid), given_or("runs", runs, False)
    study = open_study(quotes, events, settings, varies_model=True)
    return sensitivity(study, varied, runs=each).to_frame()


@study_function
def persistence(
    quotes: QuotesLike = None,
    events: EventsLike = None,
    *,
    before: int | None = 5,
    after: int | None = 20,
    settings: Settings,
) -> pd.DataFrame:
    """Return the cumulative effect on each trading day around each event, with 95% bands.

    Parameters
    ----------
    {quotes}
    {events}
    before, after
        The trading days to follow either side of day 0. Default: 5 and 20.
    """
    from qeevents.analyses.persistence.compute import AFTER, BEFORE, persistence

    days = given_or("before", before, BEFORE), given_or("after", after, AFTER)
    return persistence(open_study(quotes, events, settings), *days).to_frame()


@study_function
def pool(
    quotes: QuotesLike = None,
    events: EventsLike = None,
    *,
    across: str | None = "both",
    easing: str | None = None,
    tightening: str | None = None,
    settings: Settings,
) -> pd.DataFrame:
    """Test each group's mean effect: a row for each pool, channel and test.

    Parameters
    ----------
    {quotes}
    {events}
    across
        Average over "events", "countries" or "both". Default: "both".
    easing, tightening
        Two groups to test for equal size. Default: QE or easing, and QT or tightening.
    """
    from qeevents.analyses.pool.compute import pool

    study = open_study(quotes, events, settings)
    return pool(study, given_or("across", across, "both"), easing, tightening).to_frame()


@study_function
def compare(
    quotes: QuotesLike = None, events: EventsLike = None, *, settings: Settings
) -> pd.DataFrame:
    """Set the estimates for Portugal beside those that Neves (2025) publishes.

    Parameters
    ----------
    {quotes}
    {events}
    """
    from qeevents.analyses.compare.compute import compare

    return compare(open_study(quotes, events, settings)).to_frame()
