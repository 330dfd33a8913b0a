"""Months as whole numbers from January 1970, so that they can be subtracted."""

import re
from datetime import date

import numpy as np

from qeevents.base.arrays import ONE_DAY, ONE_MONTH, Days, Integers


def checked_month(value: object) -> str:
    """Return a scenario's month as text, or raise the ValueError that a schema reports."""
    if not re.fullmatch(r"(19|2\d)\d\d-(0[1-9]|1[0-2])", text := str(value).strip(), re.ASCII):
        raise ValueError(f"{text[:60]!r} is not a month. Write it like 2016-04")
    return text


def month_number(month: str | date) -> int:
    return int(np.datetime64(month, "M").astype(int))


def months_of(days: Days) -> Integers:
    """Number each day's month, so that consecutive months differ by one."""
    return days.astype("datetime64[M]").astype(np.int64)


def month_ends(months: Integers) -> Days:
    return np.asarray(
        (months.astype("datetime64[M]") + ONE_MONTH).astype("datetime64[D]") - ONE_DAY
    )


def month_text(month: int | np.integer) -> str:
    return str(np.datetime64(int(month), "M"))
