"""Notes from fetching quotes and files."""

from collections.abc import Sequence
from datetime import date

from qeevents.base.caller import either, option
from qeevents.base.notes import CAUTION, INFO, SERIOUS, kind
from qeevents.base.text import counted, listing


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


@kind(INFO)
def file_written(path: str, size: int, dry_run: bool) -> str:
    return f"{'Dry run: would write' if dry_run else 'Wrote'} {path} ({counted(size, 'byte')})"


@kind(INFO)
def file_unchanged(path: str) -> str:
    return f"{path} is up to date."
