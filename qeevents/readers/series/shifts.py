"""Move quotes by business days, and detect dates that are clearly shifted.

Shifted dates show week after week as quotes on Sundays and none on Fridays, or the like.
"""

from collections.abc import Sequence

import numpy as np

from qeevents.base.arrays import ONE_DAY, Days
from qeevents.base.caller import option
from qeevents.base.errors import TableError
from qeevents.base.text import counted, listing
from qeevents.quotes.calendar import calendar_for
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import History
from qeevents.readers.cells.date_columns import zone_of_midnights
from qeevents.readers.naming.choice import Named
from qeevents.readers.options import Shift
from qeevents.readers.series.pieces import Piece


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


SYMPTOMS = {
    1: "Sundays and no Fridays",
    -1: "Saturdays and no Mondays",
    2: "weekends and no Thursdays or Fridays",
    -2: "weekends and no Mondays or Tuesdays",
}
"""What is seen in dates that need moving by so many days."""

_WEEKS_IN_A_ROW = 4  # holidays can take away two Fridays running, or three Mondays in Japan
_OPEN_ON_SUNDAYS = {"AE", "BD", "BH", "EG", "IL", "JO", "KW", "OM", "QA", "SA"}
_MONDAY = np.datetime64("1970-01-05")


def plain_shift(name: SeriesName, days: Days) -> Shift | None:
    """Return the shift that would put these days, in any order, back on weekdays, if one would."""
    if name.issuer in _OPEN_ON_SUNDAYS or np.is_busday(days).all():
        return None
    for late_by in SYMPTOMS:
        week, weekday = np.divmod((days - _MONDAY).astype(int) + late_by, 7)
        quoted = np.zeros((week.max() - week.min() + 1, 7), dtype=bool)
        quoted[week - week.min(), weekday] = True
        # Once moved, such a week has no weekend, and its first or last days came from one.
        edge = quoted[:, :late_by] if late_by > 0 else quoted[:, 5 + late_by : 5]
        possible = ~quoted[:, 5:].any(axis=1)
        telling = possible & edge.all(axis=1) & (quoted.sum(axis=1) >= 4)
        if possible.all() and telling.sum() >= 2:
            return Shift(late_by)
        runs = np.flatnonzero(np.diff(np.concatenate([[False], telling, [False]]))).reshape(-1, 2)
        if (runs[:, 1] - runs[:, 0] >= _WEEKS_IN_A_ROW).any():
            shown = days[telling[week - week.min()]]
            return Shift(late_by, shown.min().item(), shown.max().item())
    return None


def refuse_plain_shifts(series: Sequence[tuple[Named, Piece, bool]], *, whole_load: bool) -> None:
    """Stop at pieces that are plainly shifted. Each comes with whether it was moved already."""
    shifts = [plain_shift(named.ticker.name, piece.days) for named, piece, _ in series]
    if not any(shifts):
        return
    shift, (named, piece, moved) = next(
        pair for pair in zip(shifts, series, strict=True) if pair[0]
    )
    assert shift
    alike = [
        str(each[0].ticker.name)
        for other, each in zip(shifts, series, strict=True)
        if other == shift
    ]
    throughout = shift == Shift(shift.days)
    when = "" if throughout else f" in weeks from {shift.first} to {shift.last}"
    size = f"{counted(abs(shift.days), 'day')} {'early' if shift.days > 0 else 'late'}"
    finding = (
        f"{piece.sheet}: {listing(alike)} {'has' if len(alike) == 1 else 'have'} "
        f"{SYMPTOMS[shift.days]}{when}, so the dates are {size}."
    )
    if moved:
        raise TableError(
            finding,
            f"That is after {option('shift')} or {option('timezone')}: check its value.",
            options=["shift", "timezone"],
        )

    def shift_by(value: object) -> str:
        every = whole_load and len(alike) == len(series)
        return option("shift", value if every else dict.fromkeys(alike, value))

    dates = named.columns[0].dates
    stamps = dates.grid.cells(dates.column, piece.rows).texts()
    if zone := zone_of_midnights(stamps, piece.days):
        remedy = f"They are midnights of another time zone: give {option('timezone', zone)}"
    else:
        value = shift.days if throughout else f"{shift.days} from DATE to DATE"
        remedy = f"Move them with {shift_by(value)}"
    raise TableError(
        finding,
        f"{remedy}. If the market does trade on those days, say so with a shift of 0.",
        options=["shift", "timezone"],
    )
