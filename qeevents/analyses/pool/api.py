"""The public function `qeevents.pool`."""

import pandas as pd

from qeevents.analyses.study.contrast import parse_contrast
from qeevents.analyses.study.opening import study_function, study_of
from qeevents.analyses.study.settings import StudySettings
from qeevents.api.events import EventsLike, read_events
from qeevents.api.stores import QuotesLike
from qeevents.base.arguments import Sides, given_or
from qeevents.events.event import groups_by


@study_function
def pool(
    quotes: QuotesLike = None,
    events: EventsLike = None,
    *,
    across: str | None = "both",
    easing: str | None = None,
    tightening: str | None = None,
    contrast: Sides = None,
    settings: StudySettings,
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
    contrast
        Two sets of groups or of countries whose means to compare, such as "QE:QT" or
        "IT,ES:DE,FR". The second may be "rest". Default: none.

    Returns
    -------
    pandas.DataFrame
        One row for each pool, channel and test.

        - `country`, `maturity`, `group`: what is pooled. Several countries have commas between
          them.
        - `date`: the event, if the pool is across countries only.
        - `channel`: the part of the yield, or "yield" for the whole.
        - `n`, `mean_bp`: the number of abnormal changes, and their mean.
        - `test`, `statistic`, `p`: a test that the mean is zero. The test "equal_size" asks instead
          whether easing and tightening cancel, and "difference" whether a contrast's sides differ.
          Their `mean_bp` is the sum, or the difference, of the sides' means.
        - `notes`: what to know about this test.
        - `mean_no_dummy_bp`, `statistic_no_dummy`, `p_no_dummy`: the mean and this row's test, with
          the dummy in the fit only. They say whether the events moved the yield.
        - `p_sign_flip`: on the row "robust", the test of whether such events move it on average.
          It needs six event days.
        - `p_confirmed`: the larger of `p` and `p_no_dummy`, or 1 if their statistics' signs differ.
        - `direct_bp`, `p_direct`, `direct_no_dummy_bp`, `p_direct_no_dummy`: on the yield's row
          "robust", the two means and tests by its own regression, and not as a sum of channels.
        - `first_side`, `second_side`, `first_events`, `second_events`, `first_bp`, `second_bp`: on
          the rows "equal_size" and "difference", each side's name, number of events and mean.
        - `low_bp`, `high_bp`: on those rows, the 95% interval of `mean_bp`.
        - `first_no_dummy_bp`, `second_no_dummy_bp`, `low_no_dummy_bp`, `high_no_dummy_bp`: the
          same with the dummy in the fit only.

    Examples
    --------
    >>> table = qeevents.pool(maturity="5y")
    >>> table.query("test == 'robust' and channel == 'yield'")["group"].tolist()
    ['QE', 'QT']
    """
    from qeevents.analyses.pool.compute import pool

    frame = read_events(events, **settings.reading)
    sides = parse_contrast(contrast, groups_by(frame, settings.by))
    if sides and sides.of_countries and not settings.country:
        settings = StudySettings.of(settings.keywords() | {"country": sides.countries})
    study = study_of(quotes, frame, settings)
    return pool(study, given_or("across", across, "both"), easing, tightening, sides).to_frame()
