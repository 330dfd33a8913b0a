"""Notes on lists of events."""

from collections.abc import Mapping, Sequence
from datetime import date

from qeevents.base.caller import option
from qeevents.base.notes import CAUTION, INFO, kind
from qeevents.base.text import counted, listing, suggestion


@kind(INFO)
def listed_twice(day: date) -> str:
    return f"{day} is listed twice; it counts once."


@kind(INFO)
def events_share_a_day(day: date) -> str:
    return f"Two events of one group fall on {day} in this market; that day counts once."


@kind(INFO)
def about_the_catalogue() -> str:
    return (
        "Dates are the first close that could reflect the news. Direction (the group), kind, core "
        "and mixed are model-labelled; direction is the measure's, not the surprise's."
    )


@kind(INFO)
def labelled_by_a_model() -> str:
    return (
        "Groups, programmes, kinds and labels are model-labelled. The column `confirmed_by`, in "
        "CSV or YAML, gives the source of each date."
    )


@kind(INFO)
def own_settings(settings: Mapping[str, object]) -> str:
    spelt = ", ".join(f"{name}: {str(value).lower()}" for name, value in settings.items())
    return (
        f"These events bring their own settings ({spelt}), which a study uses unless told "
        "otherwise."
    )


@kind(CAUTION)
def settings_differ(settings: Sequence[str]) -> str:
    return (
        f"The events do not all bring the same {listing(settings)} in their column "
        "`study_settings`, so a study takes the default. Give the option to choose."
    )


@kind(CAUTION)
def setting_not_used(file: str, key: str, fault: str) -> str:
    return f"{file}: the key {key!r} is not used. {fault} If it is only a remark, rename it."


@kind(CAUTION)
def bank_not_known(file: str, bank: str, known: Sequence[str]) -> str:
    return (
        f"{file}: the bank {bank!r} is used in titles only. We know the clock and the working "
        f"hours of these: {listing(known)}."
    )


@kind(CAUTION)
def dated_by_the_close(close: str, times: Sequence[str], days: Sequence[date]) -> str:
    moves = listing((f"{time} to {day}" for time, day in zip(times, days, strict=True)), 4)
    return (
        f"News belongs to the day of the first close ({close}) after it: {moves}. "
        "To keep an event on a date of your choice, leave its time and its bank empty."
    )


@kind(CAUTION)
def closes_before_the_bank(close: str, days: Sequence[date]) -> str:
    return (
        f"This market closes ({close}) before the central bank speaks, so events that have no "
        f"time of day count from the next day: {listing(days, 4)}. If your dates already allow "
        "for that, make the events' column `bank` empty."
    )


@kind(INFO)
def bank_clock_assumed(bank: str, zone: str) -> str:
    return f"Times that name no zone are read in {zone}, as the events are the {bank}'s."


@kind(CAUTION)
def market_clock_assumed(city: str) -> str:
    return (
        f"Times that name no zone are read on the clock of the market studied ({city}). If they "
        "are on another, add a column `timezone` or `bank` to the events."
    )


@kind(CAUTION)
def time_not_used(days: Sequence[date]) -> str:
    return (
        f"The date does not follow from `announced_at` at {listing(days, 4)}, so it stands as "
        "written in every market. To date an event by its time, put that in a column `time`."
    )


@kind(CAUTION)
def market_unknown(days: Sequence[date]) -> str:
    return (
        "The market of this series is not known, so events are dated as for their own. Yet the "
        f"news of {listing(days, 4)} belongs to one day in New York and to the next in Frankfurt."
    )


@kind(CAUTION)
def time_not_read(place: str, text: str, count: int) -> str:
    more = f", nor {counted(count - 1, 'other')}" if count > 1 else ""
    return (
        f"{place}: the time {text!r} cannot be read{more}, so the date stands as it is. "
        "Write it like 13:45, 14:00 ET or 13:45+01:00."
    )


@kind(INFO)
def for_other_countries(country: str, days: Sequence[date]) -> str:
    return (
        f"{country} is studied without {counted(len(days), 'event')} whose `country` is another: "
        f"{listing(days, 4)}. To apply every event to every country, rename that column."
    )


@kind(CAUTION)
def no_country_named(place: str, text: str) -> str:
    return (
        f"{place}: {text!r} and the other cells of `country` name no single country, so every "
        "event applies to all. To confine one, write ISO codes such as IT or IT;ES."
    )


@kind(INFO)
def no_header(file: str, columns: Mapping[str, str]) -> str:
    roles = listing(f"column {letter} as the {name}" for name, letter in columns.items())
    return f"{file} has no header. Read: {roles}."


@kind(INFO)
def dates_taken_from(file: str, heading: str) -> str:
    return f"{file} has no column `date`, so the dates are those under {heading!r}."


@kind(CAUTION)
def near_miss_headings(file: str, headings: Mapping[str, str]) -> str:
    meant = listing(f"`{name}`" for name in headings.values())
    return f"{file}: no study uses {listing(map(repr, headings))}. Did you mean {meant}?"


@kind(INFO)
def columns_not_used(file: str, columns: Sequence[str]) -> str:
    return f"{file}: no study uses {listing(map(repr, columns))}."


@kind(INFO)
def columns_of_numbers(file: str, columns: Sequence[str]) -> str:
    return f"{file}: only `regress` uses the numbers in {listing(map(repr, columns))}."


@kind(CAUTION)
def not_all_numbers(column: str, fault: str) -> str:
    return f"{fault} Until that is corrected, {column!r} is text, which no regression can use."


@kind(CAUTION)
def keys_not_used(file: str, keys: Sequence[str], known: Sequence[str]) -> str:
    near = next(filter(None, (suggestion(key, known) for key in keys)), "")
    return (
        f"{file}: no study uses {listing(map(repr, keys))}.{near} "
        f"The keys at the top of an events file are {listing(known)}."
    )


@kind(CAUTION)
def merged_columns_differ(column: str) -> str:
    return (
        f"The columns {column}_x and {column}_y differ, and the first is used. To choose, keep "
        f"only one, named {column}."
    )


@kind(CAUTION)
def rows_without_a_date(place: str, count: int) -> str:
    return (
        f"{place}: skipped {counted(count, 'row')} with a blank date, of which this is the first."
    )


@kind(CAUTION)
def sheets_not_read(file: str, sheet: str, others: Sequence[str]) -> str:
    return (
        f"{file}: the events are those of the sheet {sheet!r}. Not read: "
        f"{listing(map(repr, others))}. {option('sheet')} chooses another."
    )
