"""Notes on a path that is cut short, or that other events disturb."""

from collections.abc import Sequence
from datetime import date

from qeevents.base.notes import CAUTION, INFO, SERIOUS, Note, kind
from qeevents.base.text import listing


@kind(INFO)
def parts_have_own_lags() -> str:
    return "To be forecast far ahead, each part of the risk-free rate has its own lag."


@kind(CAUTION)
def path_cut_short(last_day: int) -> str:
    return f"the data stop or break off after day {last_day:+d}"


@kind(CAUTION)
def path_skips_a_day(reason: Note) -> str:
    return f"{reason}, and the path counts none"


@kind(SERIOUS)
def explosive_forecast() -> str:
    return "an AR coefficient is 1 or more in size, so the forecast does not settle"


@kind(CAUTION)
def events_in_horizon(days: Sequence[date], offsets: Sequence[int]) -> str:
    inside = (f"{day} (day {offset:+d})" for day, offset in zip(days, offsets, strict=True))
    return f"other events lie inside the horizon: {listing(inside)}"


@kind(CAUTION)
def horizons_overlap() -> str:
    return "its events' horizons overlap, and the days that they share are counted twice"
