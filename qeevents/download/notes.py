"""Notes from fetching quotes and files."""

from collections.abc import Sequence
from datetime import date

from qeevents.base.caller import either, option
from qeevents.base.errors import counted, listing
from qeevents.base.notes import CAUTION, INFO, SERIOUS, kind


@kind(SERIOUS)
def no_quotes_sent(
    provider: str, series: Sequence[object], first: date | None, last: date | None
) -> str:
    return f"Warning: {nothing_sent(provider, series, first, last)}"


def nothing_sent(
    provider: str, series: Sequence[object], first: date | None, last: date | None
) -> str:
    """The words alone, since an error says the same. An open end of the span is None."""
    span = "".join(f" {word} {day}" for word, day in (("from", first), ("to", last)) if day)
    return f"{provider} sent no quotes of {listing(series)}{span}."


@kind(INFO)
def national_source_preferred(series: object, provider: str, other: str) -> str:
    return f"{series} is taken from {provider} alone, and not from {other}."


@kind(CAUTION)
def series_left_alone(series: Sequence[object], held: Sequence[str], provider: str) -> str:
    remove = either("`qeevents remove`", "`qeevents.remove_series`")
    return (
        f"Not fetched from {provider}: {listing(series, 25)}, already stored from "
        f"{listing(held)}. Two sources in one series would show false moves. To change source, "
        f"use {remove} first, or name another {option('store')}."
    )


@kind(SERIOUS)
def sources_mixed(
    series: object, provider: str, held: Sequence[str], count: int, first: date, last: date
) -> str:
    span = f"on {first}" if first == last else f"from {first} to {last}"
    return (
        f"Warning: {series} mixes {provider}'s quotes with those of {listing(held)}, since the "
        f"new ones lack {counted(count, 'stored day')}, {span}. A change of source can look like "
        f"a move: remove the series and add one source again, or name another {option('store')}."
    )


@kind(CAUTION)
def eurostat_discontinued(last: date) -> str:
    return f"Eurostat no longer publishes daily yields: the copy at DBnomics ends on {last}."


@kind(CAUTION)
def eurostat_quotes_trail(series: Sequence[object], germany: bool) -> str:
    example = " (Germany's follows the Bundesbank's midday price)" if germany else ""
    return (
        f"Eurostat's quotes of {listing(series)} show part of a day's news on the next "
        f"day{example}. Keep day +1 in the window, and read a spread over a closing curve with "
        "care."
    )


@kind(CAUTION)
def eurostat_france_changes_source(series: object, first: date) -> str:
    return (
        f"From {first:%Y-%m}, Eurostat's {series} is the TEC 10, which is fixed in the morning: "
        "an afternoon's news then shows on the next day."
    )


@kind(CAUTION)
def eurostat_seldom_quoted(series: Sequence[object]) -> str:
    return (
        f"Eurostat's quotes of {listing(series)} did not move on most days of 2015-24, so they "
        "say little about an event."
    )


@kind(INFO)
def published_monthly(provider: str, last: date) -> str:
    return f"{provider} publishes these daily yields once a month: they end on {last}."


@kind(INFO)
def file_written(path: str, size: int, dry_run: bool) -> str:
    return f"{'Dry run: would write' if dry_run else 'Wrote'} {path} ({counted(size, 'byte')})"


@kind(INFO)
def file_unchanged(path: str) -> str:
    return f"{path} is up to date."
