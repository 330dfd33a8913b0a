"""The rate on the ECB's deposit facility, in percent, as it ships in the bundled deposit_rate.csv.

After `KNOWN_UNTIL` the last level is assumed to hold, and a model that reaches beyond that month
should say so. Before 1999 there was no such rate, and the answer is NaN.
"""

import csv
from collections.abc import Iterable
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from qeevents.base.arrays import ONE_DAY, ONE_MONTH, Days, Floats
from qeevents.base.bundled import bundled

KNOWN_UNTIL = "2026-10"
"""The file is known to list every change up to and including this month."""


def changes() -> dict[str, float]:
    """Map the day of each change to the rate that took effect on it, oldest first."""
    days, levels = _steps()
    return dict(zip(map(str, days), levels.tolist(), strict=True))


def on_days(days: ArrayLike) -> Floats:
    """The rate in force on each day."""
    since, levels = _steps()
    latest = np.searchsorted(since, np.asarray(days, dtype="datetime64[D]"), side="right") - 1
    return np.where(latest < 0, np.nan, levels[latest])


def at_month_ends(months: Iterable[str]) -> Floats:
    """The rate on the last day of each month, written like 2015-03."""
    return on_days(_first_days(months)[1] - ONE_DAY)


def monthly_means(months: Iterable[str]) -> Floats:
    """The mean over each month's calendar days, which is what a month's reserves earn."""
    first, following = _first_days(months)
    days = first[:, None] + np.arange(31)
    means: Floats = on_days(days).mean(axis=1, where=days < following[:, None])
    return means.round(12)  # so that a month without a change has exactly the level in force


def _first_days(months: Iterable[str]) -> tuple[Days, Days]:
    """Return the first day of each month, and the first day of the month after it."""
    each = np.array(list(months), dtype="datetime64[M]")
    return each.astype("datetime64[D]"), (each + ONE_MONTH).astype("datetime64[D]")


@cache
def _steps() -> tuple[Days, Floats]:
    lines = bundled("deposit_rate.csv").read_text(encoding="utf-8").splitlines()
    rows = list(csv.DictReader(line for line in lines if not line.startswith("#")))
    days = np.array([row["date"] for row in rows], dtype="datetime64[D]")
    return days, np.array([float(row["rate_pct"]) for row in rows])
