"""Dates that are held as a count of days: from which day they count."""

import re
from collections.abc import Sequence
from datetime import date

import numpy as np

from qeevents.base.arrays import ONE_DAY, Days
from qeevents.quotes.errors import TableError
from qeevents.readers.grid import Cells

EXCEL = "Excel"
DAY_ZERO = {
    EXCEL: np.datetime64("1899-12-30"),
    "Stata": np.datetime64("1960-01-01"),
    "R": np.datetime64("1970-01-01"),
}
_MAC_DAY_ZERO = np.datetime64("1904-01-01")
_COUNT = re.compile(r"(\d{1,5})(?:\.\d+)?", re.ASCII)


def recounted(cells: Cells, texts: Sequence[str], days: Days) -> tuple[Days, str]:
    """Correct `days`, which took numbers among `texts` for Excel's; name the program that counted.

    Stata's and R's numbers for recent days are Excel's for those before 1970. Only the right
    reading puts them all on weekdays, or all at one end of a month.
    """
    found = {
        at: int(match[1]) for at, text in enumerate(texts) if (match := _COUNT.fullmatch(text))
    }
    positions, counts = list(found), np.array(list(found.values()))
    if not found or counts.max() < 10_000:
        return days, EXCEL
    if cells.grid.from_1904:
        days = days.copy()
        days[positions] += _MAC_DAY_ZERO - DAY_ZERO[EXCEL]
        return days, EXCEL
    if (days[~np.isnat(days)] >= DAY_ZERO["R"]).any():
        return days, EXCEL
    today = np.datetime64(date.today())
    read = {name: zero + counts for name, zero in DAY_ZERO.items() if zero + counts.max() <= today}
    fitting = (
        [name for name, each in read.items() if _is_regular(each)] if len(read) > 1 else [EXCEL]
    )
    if len(fitting) != 1:
        meanings = " or ".join(f"{each[0]} to {name}" for name, each in read.items())
        raise TableError(
            f"{cells.found(cells.texts().index(texts[positions[0]]))} counts days, and is "
            f"{meanings}. The weekdays do not settle which.",
            "Write dates like 2020-03-18 (in Stata, give the variable the format %td).",
        )
    days = days.copy()
    days[positions] = read[fitting[0]]
    return days, fitting[0]


def _is_regular(days: Days) -> bool:
    starts, ends = ((each == each.astype("datetime64[M]")).all() for each in (days, days + ONE_DAY))
    return bool(starts or ends or np.is_busday(days).all())
