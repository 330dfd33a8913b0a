"""The words for suspect quotes: their likely cause, and the one command that mends them."""

from collections.abc import Iterable, Sequence
from datetime import date
from pathlib import Path

from qeevents.base.caller import current_caller, either, load_again_with, options
from qeevents.base.notes import SERIOUS, Note, kind
from qeevents.base.paths import short_path
from qeevents.base.text import counted, listing
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import Quotes
from qeevents.quotes.suspects import FAR, MISSING, PRICE, RESCALED, SWAPPED, Suspect, suspects_in

_MOST_SPANS = 4

MendOptions = dict[str, dict[str, list[str | int]]]
"""The values of each load option, by series."""


def cause_words(suspect: Suspect) -> str:
    """Say what is probably wrong, in words that the dates can follow."""
    if suspect.cause == RESCALED:
        factor = max(suspect.value, 1 / suspect.value)
        size = "small" if suspect.value > 1 else "large"
        return f"the quotes seem too {size} by a factor of {factor:.0f}"
    return {
        SWAPPED: "the day and the month seem swapped wherever the day is 12 or less",
        MISSING: f"the value {suspect.value:g} seems to stand for missing",
        PRICE: "a bond's price seems to stand among the yields",
        FAR: "a quote is far from its neighbours",
    }[suspect.cause]


def span_words(first: date, last: date) -> str:
    return f"on {first}" if first == last else f"from {first} to {last}"


def mend_of(suspect: Suspect) -> tuple[str, str]:
    """Return the load option that mends a suspect, and its value."""
    first, last = suspect.first, suspect.last
    if suspect.cause == SWAPPED:
        years = f"{first.year}" if first.year == last.year else f"{first.year} to {last.year}"
        return "swap_day_month", "all" if suspect.holds_throughout else years
    if suspect.cause == RESCALED:
        return "units", f"x{suspect.value:g} from {first} to {last}"
    if suspect.cause == MISSING and suspect.holds_throughout:
        return "blank", f"{suspect.value:.12g}"
    return "blank", f"{first}" if first == last else f"{first} to {last}"


def mend_options(found: Iterable[Suspect]) -> MendOptions:
    given: MendOptions = {}
    for suspect in found:
        keyword, value = mend_of(suspect)
        values = given.setdefault(keyword, {}).setdefault(str(suspect.series), [])
        if value not in values:
            values.append(value)
    return given


def as_written(given: MendOptions) -> dict[str, object]:
    """Write a list of one value as that value, which is how people write it."""
    return {
        keyword: {name: values[0] if len(values) == 1 else values for name, values in held.items()}
        for keyword, held in given.items()
    }


def remedy(found: Iterable[Suspect], store: Path | None) -> str:
    """Say how to mend quotes in a store or, with none, in the load that reads them."""
    given = as_written(mend_options(found))
    if store is None or current_caller().runs_a_study:
        return load_again_with(given)
    spelt = options({**given, "store": str(short_path(store))})
    return either(f"with `qeevents load {spelt}`", f"with `qeevents.load({spelt})`")


def suspect_warnings(quotes: Quotes, names: Iterable[SeriesName], store: Path | None) -> list[Note]:
    """Return a note for each of some series that has suspect quotes."""
    found = (suspects_in(quotes, name) for name in names)
    return [suspects_note(each, store) for each in found if each]


def suspects_note(found: Sequence[Suspect], store: Path | None) -> Note:
    """Give all the suspects of one series in one note."""
    spans: dict[str, list[str]] = {}
    for each in found:
        spans.setdefault(cause_words(each), []).append(span_words(each.first, each.last))
    findings = [f"{cause}, {listing(held, _MOST_SPANS)}" for cause, held in spans.items()]
    ends = [day for each in found for day in (each.first, each.last)]
    causes = list(dict.fromkeys(each.cause for each in found))
    count = sum(len(each.days) for each in found)
    return suspect_quotes(found[0].series, ends, causes, count, findings, remedy(found, store))


@kind(SERIOUS)
def suspect_quotes(
    series: object,
    days: Sequence[date],
    causes: Sequence[str],
    count: int,
    findings: Sequence[str],
    how: str,
) -> str:
    """`days` holds the first and the last day of each span."""
    return (
        f"Warning: {series} has {counted(count, 'suspect quote')}: {'; '.join(findings)}. "
        f"If that is so, mend it {how}."
    )


@kind(SERIOUS)
def suspect_quotes_used(series: object, first: date, last: date, cause: str) -> str:
    return f"its data hold suspect quotes of {series}: {cause}, {span_words(first, last)}"
