"""Move quotes by business days."""

from collections.abc import Sequence

import numpy as np

from qeevents.base.arrays import ONE_DAY, Days
from qeevents.quotes.calendar import calendar_for
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import History
from qeevents.readers.options import Shift


def moved(name: SeriesName, history: History, shifts: Sequence[Shift]) -> tuple[Days, np.ndarray]:
    """Return the new days in rising order, and the position in `history` of each day's quote.

    If several quotes land on one day, a moved quote wins over one that was there. Then a business
    day's quote wins over a closed day's, and then the nearest wins.
    """
    days, rank = history.days.copy(), np.zeros(len(history), dtype=np.int64)
    for shift in (shift for shift in shifts if shift.days and shift.covers(history.days).any()):
        inside = shift.covers(history.days)
        old = history.days[inside]
        plainly = old + shift.days * ONE_DAY
        if not np.is_busday(old).all() and np.is_busday(plainly).all():
            days[inside], rank[inside] = plainly, -2000  # whole weeks, plainly shifted
            continue
        calendar = _calendar(name, old)
        # From a closed day, one business day later is the next that is open.
        roll = "backward" if shift.days > 0 else "forward"
        days[inside] = np.busday_offset(old, shift.days, roll, busdaycal=calendar)  # type: ignore[call-overload]
        distance = np.abs((days[inside] - old).astype(int))
        rank[inside] = np.where(np.is_busday(old, busdaycal=calendar), -2000, distance - 1000)
    order = np.lexsort((rank, days))
    distinct, first = np.unique(days[order], return_index=True)
    return distinct, order[first]


def _calendar(name: SeriesName, days: Days) -> np.busdaycalendar:
    """The market's own or, if the file has quotes on holidays or weekends, every weekday."""
    market = calendar_for(name.issuer if name.maturity else "", days[0])
    holidays = market.holidays[(market.holidays >= days[0]) & (market.holidays <= days[-1])]
    filled = len(holidays) and np.isin(holidays, days).mean() >= 0.5
    weekends = np.is_busday(days).mean() < 0.9
    return np.busdaycalendar() if filled or weekends else market
