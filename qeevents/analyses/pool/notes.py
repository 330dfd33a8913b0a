"""Notes that belong to one analysis: explain, sensitivity, persistence, pool or compare."""

from collections.abc import Mapping, Sequence
from datetime import date

from qeevents.base.caller import option
from qeevents.base.errors import listing
from qeevents.base.notes import CAUTION, INFO, SERIOUS, Note, kind


@kind(INFO)
def settings_from_events(settings: Mapping[str, object]) -> str:
    spelt = ", ".join(option(name, value) for name, value in settings.items())
    return f"These settings come with the events: {spelt}."


@kind(CAUTION)
def market_not_used(model: str, market: str) -> str:
    return (
        f"The model {model} does not use {market}. For the market model, leave out "
        f"{option('model')}."
    )


@kind(INFO)
def date_added(day: date) -> str:
    return f"{day} is not among the events, so it was added to them."


@kind(INFO)
def settings_without_estimate(settings: int) -> str:
    return f"{settings} settings cannot estimate it"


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
    "frozen": "a series has not moved in the days before an event",
    "apart": "the countries have no trading day in common at an event",
    "flat": "a series is flat in estimation, so it cannot be standardised",
}


@kind(CAUTION)
def no_test(reason: str) -> str:
    return f"no test, as {_UNTESTABLE[reason]}"


@kind(CAUTION)
def unlike_the_thesis(differing: str) -> str:
    how = {
        "settings": "these estimates do not use its settings, which are our defaults",
        "events": "other events are listed than in its tables, and that changes the dummy",
    }
    return f"Unlike in the thesis, {how[differing]}."


@kind(INFO)
def published_maturity_assumed(maturity: str) -> str:
    return f"The maturity of table A11 was taken to be {maturity}."


@kind(INFO)
def published_tables_differ() -> str:
    return "Table A7 prints the QT sum at 6m as 1, used here; table A5 has it as -1."
