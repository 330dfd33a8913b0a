"""Benchmark rolls as users declare and withdraw them."""

from qeevents.base.caller import option
from qeevents.base.errors import UsageError
from qeevents.readers.assignments import listed, series_key, values_by_column
from qeevents.readers.cells.dates import parse_day
from qeevents.readers.date_spellings import is_month, looks_like_date

EVERY_ROLL = "all"


def parse_rolls(given: object, keyword: str) -> dict[str, tuple[str, ...]]:
    """Return each column's ISO dates. `unroll` also takes `EVERY_ROLL`."""
    by_column: dict[str, tuple[str, ...]] = {}
    for column, value in values_by_column(given):
        days = [_day(text, keyword) for each in listed(value) for text in _split(str(each))]
        by_column[series_key(column)] = (*by_column.get(series_key(column), ()), *days)
    return by_column


def _split(text: str) -> list[str]:
    return [text] if looks_like_date(text) else [part.strip() for part in text.split(",")]


def _day(text: str, keyword: str) -> str:
    if keyword == "unroll" and text.lower() == EVERY_ROLL:
        return EVERY_ROLL
    if is_month(text) or len(text) < 6:
        raise UsageError(f"{option(keyword)}: {text!r} is not a day. Write it like 2020-03-18.")
    return parse_day(text, f"{option(keyword)}:").isoformat()
