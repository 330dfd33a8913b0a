"""The public function `qeevents.explain`."""

from datetime import date
from typing import TYPE_CHECKING

from qeevents.analyses.study.opening import open_study, study_function
from qeevents.analyses.study.settings import StudySettings
from qeevents.api.events import EventsLike
from qeevents.api.stores import QuotesLike
from qeevents.readers.cells.dates import parse_day

if TYPE_CHECKING:
    from qeevents.analyses.explain.compute import Explanation


@study_function
def explain(
    day: str | date,
    quotes: QuotesLike = None,
    events: EventsLike = None,
    *,
    settings: StudySettings,
) -> "Explanation":
    """Return the working behind one event's estimates, for one country and maturity.

    Parameters
    ----------
    day
        An event's date. Any other day is added to the events.
    {quotes}
    {events}

    Returns
    -------
    Explanation
        An object that holds six frames, and `notes` and `synthetic`.

        - `estimates`: the event's rows of `abnormal`.
        - `quotes`: `date`, `day`, and the level of each series and channel around the event.
        - `days`: for each `channel` and day used, its `role`, `date`, `day`, `level_bp`,
          `change_bp`, regressors, `expected_bp` and `abnormal_bp`.
        - `coefficients`: for each `channel` and `regressor`, the `coefficient`, `se`, `t`, `p`,
          `low`, `high` and `r_squared`.
        - `diagnostics`: for each `channel`, the parts of its variance and the tests of its
          residuals.
        - `placebos`: for each placebo `date`, every channel's t, and its z under the name
          `z_CHANNEL`.

    Examples
    --------
    >>> working = qeevents.explain("2020-06-04")
    >>> working.days.query("channel == 'default'")["role"].value_counts().to_dict()
    {'estimation': 60, 'window': 2}
    """
    from qeevents.analyses.explain.compute import explain

    parsed = parse_day(day, "The date")
    return explain(open_study(quotes, events, settings), parsed)
