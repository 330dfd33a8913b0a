"""Notes on a brief."""

from collections.abc import Sequence
from datetime import date

from qeevents.base.notes import CAUTION, INFO, SERIOUS, Note, kind
from qeevents.base.text import listing


@kind(CAUTION)
def provisional(last_day: date, wanted: int) -> str:
    return f"provisional, as the data end on {last_day}, before day {wanted:+d}"


@kind(SERIOUS)
def series_lags(series: object, day: date, last_quote: date, split: str) -> str:
    state = f"ends on {last_quote}" if last_quote < day else f"has no quote on {day}"
    return f"{series} {state}, so the split {split} cannot be made"


@kind(SERIOUS)
def no_split(split: str, reason: Note) -> str:
    return f"the split {split} cannot be made, as {reason}"


@kind(INFO)
def day_not_listed(day: date) -> str:
    return f"{day} is not among the listed events."


@kind(INFO)
def events_of_one_day(labels: Sequence[str]) -> str:
    return f"The change also holds the news of the same day: {listing(labels)}."
