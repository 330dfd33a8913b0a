"""Notes on events that lie close together."""

from collections.abc import Sequence
from datetime import date

from qeevents.base.notes import CAUTION, INFO, kind
from qeevents.base.text import listing


@kind(INFO)
def same_day_0(days: Sequence[date]) -> str:
    return f"it has the same day 0 as {listing(days)}, and the two count once in a sum"


@kind(CAUTION)
def window_shared(days: Sequence[date]) -> str:
    return f"its window shares a day with that of {listing(days)}"
