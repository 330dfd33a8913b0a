"""Notes on what a pool leaves out, and on tests that cannot be run."""

from collections.abc import Sequence
from datetime import date

from qeevents.base.caller import option
from qeevents.base.notes import CAUTION, INFO, SERIOUS, Note, kind
from qeevents.base.text import counted, listing


@kind(INFO)
def name_opposed_groups() -> str:
    both = f"{option('easing')} and {option('tightening')}"
    return f"To test two groups for equal size, name them with {both}."


@kind(SERIOUS)
def left_out_of_pool(day: date, reason: Note) -> str:
    return f"{day} is left out: {reason}."


@kind(CAUTION)
def zeros_left_out_of_pool(role: str, channels: Sequence[str]) -> str:
    return (
        f"left out of the mean of {listing(channels)}, since this yield is the {role} itself, and "
        "so would only add zeros."
    )


@kind(INFO)
def pooled_once(day: date) -> str:
    return f"{day} shares its day 0, and counts once."


@kind(SERIOUS)
def fault_in_pool(day: date, fault: Note) -> str:
    return f"on {day}, {fault.text.rstrip('?')}."


@kind(CAUTION)
def pooled_windows_shared(pairs: Sequence[tuple[date, date]]) -> str:
    sharing = listing(f"{earlier} and {later}" for earlier, later in pairs)
    return f"These events' windows share a day, so they are not independent: {sharing}."


@kind(INFO)
def pooled_in_estimation(pairs: Sequence[tuple[date, date]]) -> str:
    lying = listing((f"{earlier} in those of {later}" for earlier, later in pairs), 3)
    return (
        f"Some events lie in others' estimation days, which only the robust test "
        f"allows for: {lying}."
    )


@kind(CAUTION)
def splits_differ(splits: Sequence[str]) -> str:
    return f"the countries have different splits ({listing(splits)})"


@kind(CAUTION)
def dates_shared_by_countries() -> str:
    return "countries share event dates, which makes this test reject too often"


_UNTESTABLE = {
    "alone": "there is only one observation",
    "offsetting": "the residuals offset one another exactly",
    "one_sign": "the residuals never change sign",
    "all_equal": "all changes are the same",
    "one_event": "it needs two events of each direction",
    "no_variation": "the estimates do not vary",
    "frozen": "no series has moved in the days before its event",
    "flat": "under two events can be standardised, since the series are flat in estimation",
}


@kind(CAUTION)
def no_test(reason: str) -> str:
    return f"no test, as {_UNTESTABLE[reason]}"


@kind(CAUTION)
def left_out_of_test(countries: Sequence[str], days: Sequence[date]) -> str:
    events = listing((f"{each} {day}" for each, day in zip(countries, days, strict=True)), 20)
    return f"the series is frozen or flat at {counted(len(days), 'event')}, left out here: {events}"


@kind(INFO)
def no_sign_flip(needed: int) -> str:
    return f"no sign-flip test, as it cannot reject at 5% with under {needed} event days"
