"""Business days."""

from datetime import date, timedelta
from functools import cache

import numpy as np
from dateutil.easter import easter

from qeevents.quotes.countries import in_euro_area

LONGEST_CHANGE_DAYS = 7
"""A change across more calendar days than this is a break in the data, not a daily change."""


@cache
def business_days(issuer: str) -> np.busdaycalendar:
    """Weekdays, less the days on which TARGET is closed if the issuer is in the euro area."""
    return _target() if in_euro_area(issuer) else np.busdaycalendar()


@cache
def _target() -> np.busdaycalendar:
    closed = [date(1999, 1, 1), date(1999, 12, 31), date(2001, 12, 31)]
    for year in range(2000, 2101):
        sunday = easter(year)
        closed += [sunday - timedelta(days=2), sunday + timedelta(days=1)]
        closed += [date(year, 1, 1), date(year, 5, 1), date(year, 12, 25), date(year, 12, 26)]
    return np.busdaycalendar(holidays=closed)
