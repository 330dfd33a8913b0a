"""The placebo test: how unusual is an event's t among those of the ordinary days around it?"""

from functools import lru_cache

import numpy as np

from qeevents.base.arrays import Days, Floats, Integers
from qeevents.estimation.timeline import Timeline, any_of

PLACEBO_DAYS = 500
FEWEST_PLACEBO_DAYS = 100
_REACH = np.timedelta64(1096, "D")  # three years
_TIE = 1e-9


def ordinary_days(timeline: Timeline, offsets: range | None = None) -> Integers:
    """Return the estimable days whose window, or other `offsets`, share no day with an event's."""
    offsets = offsets or timeline.method.window.offsets
    clash = any_of(timeline.in_event_window, {0, *offsets})
    whole = np.arange(len(clash)) + offsets[-1] <= timeline.stretch[1]
    return np.flatnonzero(timeline.estimable & whole & ~clash)


def placebo_days(days: Days, ordinary: Integers, day_0: int) -> Integers:
    """Return the ordinary days nearest to `day_0` in calendar time, within three years."""
    middle = int(np.searchsorted(ordinary, day_0))
    around = ordinary[max(middle - PLACEBO_DAYS, 0) : middle + PLACEBO_DAYS]
    distance = np.abs(days[around] - days[day_0])
    nearest = np.argsort(distance, kind="stable")[:PLACEBO_DAYS]
    return np.asarray(around[nearest[distance[nearest] <= _REACH]])


def placebo_table(days: Days, ordinary: Integers, zeros: Integers) -> Integers:
    """Return a row of placebo days for each event, filled up with -1."""
    arrays = days.astype(np.int64), ordinary, zeros
    return _placebo_table(*(each.astype(np.int64, copy=False).tobytes() for each in arrays))


@lru_cache(maxsize=4)
def _placebo_table(days: bytes, ordinary: bytes, zeros: bytes) -> Integers:
    """A country's maturities mostly have the same days, so they share one table."""
    dates, usable = np.frombuffer(days, "datetime64[D]"), np.frombuffer(ordinary, np.int64)
    days_0 = np.frombuffer(zeros, np.int64).tolist()
    table = np.full((len(days_0), PLACEBO_DAYS), -1)
    for row, day_0 in zip(table, days_0, strict=True):
        own = placebo_days(dates, usable, day_0)
        row[: len(own)] = own
    table.flags.writeable = False
    return table


def placebo_p(t: Floats, zeros: Integers, placebos: Integers) -> Floats:
    """Return (1 + placebos with |t| at least the event's) / (1 + placebos).

    `t` has the shape (channels, days), and the result (events, channels).
    """
    p = np.empty((len(zeros), len(t)))
    for channel, sizes in enumerate(np.abs(t)):
        # The -1 that fills up a row of placebos picks the NaN at the end.
        own, others = sizes[zeros], np.append(sizes, np.nan)[placebos]
        run = placebos.shape[1] - np.count_nonzero(np.isnan(others), axis=1)
        share = (1 + np.count_nonzero(others >= own[:, None] - _TIE, axis=1)) / (1 + run)
        p[:, channel] = np.where((run >= FEWEST_PLACEBO_DAYS) & ~np.isnan(own), share, np.nan)
    return p
