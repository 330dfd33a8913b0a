"""Notes from reading quotes and storing them: what was skipped, assumed, doubted or changed."""

from collections.abc import Sequence
from datetime import date

from qeevents.base.caller import either, option
from qeevents.base.errors import counted, listing
from qeevents.base.notes import CAUTION, INFO, SERIOUS, Note, kind


@kind(INFO)
def file_skipped_on_request(file: str, requested_in: str) -> str:
    return f"{file}: skipped, as {requested_in} says."


@kind(INFO)
def companion_file_skipped(file: str) -> str:
    return f"{file}: passed over, as its name says that it holds no quotes."


@kind(INFO)
def other_files_skipped(folder: str, files: Sequence[str]) -> str:
    return f"{folder}: passed over files that are not tables: {listing(files)}."


@kind(CAUTION)
def columns_skipped(file: str, columns: Sequence[str], reason: str) -> str:
    return f"{file}: skipped {columns_and_reason(columns, reason)}."


def columns_and_reason(columns: Sequence[str], reason: str) -> str:
    return listing(map(repr, columns), 30) + (f": {reason.rstrip('.')}" if reason else "")


@kind(CAUTION)
def entry_fits_no_file(file: str, pattern: str) -> str:
    return f"Warning: {file}, under {pattern!r}: no file beside it has such a name."


@kind(CAUTION)
def entry_fits_no_column(file: str, pattern: str, key: str, column: str, value: str) -> str:
    entry = either(
        f"--{key} {column}={value}" if column else f"--{key} {value}",
        f"`{key}: {{{column}: {value}}}`" if column else f"`{key}: {value}`",
    )
    return f"Warning: {file}, under {pattern!r}: {entry} fits no column."


@kind(CAUTION)
def name_assumed(series: Sequence[object], assumption: str) -> str:
    return f"{listing(series)}: {assumption}; {option('names')} overrides this."


@kind(INFO)
def dates_not_daily(series: Sequence[object], frequency: str) -> str:
    return f"{listing(series)}: the dates read as {frequency}."


@kind(CAUTION)
def one_sided_quotes(series: object, days: int) -> str:
    return f"{series}: {counted(days, 'day')} with only a bid or an ask left out."


@kind(CAUTION)
def undated_row_dropped(series: object, cell: str, content: str) -> str:
    return f"{cell}: {content!r} is not a date, so that row was dropped."


@kind(CAUTION)
def infinite_cells(cell: str, content: str, count: int) -> str:
    return _on_cells(cell, content, count, "is infinite, so it was left out")


@kind(SERIOUS)
def unfinished_cells(cell: str, content: str, count: int) -> str:
    fault = "marks a download that had not finished; refresh the sheet and save it again"
    return _on_cells(cell, content, count, fault)


@kind(CAUTION)
def formula_error_cells(cell: str, content: str, count: int) -> str:
    return _on_cells(cell, content, count, "is a formula's error, so it was left out")


def _on_cells(cell: str, content: str, count: int, fault: str) -> str:
    return f"{cell}: {content!r} {fault} (such cells in this column: {count})."


@kind(SERIOUS)
def spread_too_small(floor_bp: float) -> str:
    return f"never reaches {floor_bp:g} bp"


@kind(SERIOUS)
def rate_too_small(floor_percent: float) -> str:
    return f"never reaches {floor_percent:g}% in size"


@kind(SERIOUS)
def rate_too_large(largest_percent: float) -> str:
    return f"reaches {largest_percent:g}%"


@kind(SERIOUS)
def unit_in_doubt(
    series: object, sheet: str, column: str, unit: str, reason: Note, downloaded: bool
) -> str:
    doubt = f"Warning: {sheet}, column {column!r}: read in {unit}, {series} {reason}."
    if downloaded:
        return doubt
    return f"{doubt} If that is the wrong unit, load it again with {unit_choices(series)}."


def unit_choices(series: object) -> str:
    others = either("bp or decimal", '"bp" or "decimal"')
    return f"{option('units', {str(series): 'percent'})}, {others}"


@kind(CAUTION)
def stored_quotes_changed(
    series: Sequence[object], count: int, dry_run: bool, largest: float, unit: str, day: date
) -> str:
    """`series` starts with the one that has the largest change."""
    changed = (
        f"This load {'would change' if dry_run else 'changed'} {counted(count, 'stored quote')}"
    )
    size = f"{changed}, by up to {largest:.4g}{unit} ({series[0]} on {day})."
    return (
        size
        if dry_run
        else f"{size} {either('`qeevents undo`', '`qeevents.undo`')} takes that back."
    )


@kind(INFO)
def stale_quotes_dropped(series: Sequence[object], count: int, dry_run: bool) -> str:
    return (
        f"This load {'would drop' if dry_run else 'dropped'} {counted(count, 'stored quote')} that "
        "an earlier load had put on other days."
    )


@kind(INFO)
def optional_file_skipped(file: str, reason: str) -> str:
    return f"Passed over {file}. {reason}"


@kind(INFO)
def names_inferred(file: str, series: Sequence[object], origins: Sequence[str]) -> str:
    read = (f"{name} from {origin}" for name, origin in zip(series, origins, strict=True))
    return f"{file}: inferred {'; '.join(read)}."


@kind(CAUTION)
def yield_presumed(series: object, file: str) -> str:
    return (
        f"{file}: a country and a maturity with no other word were taken for a government yield. "
        "Check that they are one."
    )


@kind(CAUTION)
def ticker_contested(series: object, file: str, objection: str) -> str:
    return (
        f"{file}: {objection}, but its columns were read as their tickers say. Check that they "
        "hold plain quotes."
    )


@kind(CAUTION)
def inferred_series_left_out(series: object, file: str, reason: str) -> str:
    return f"{file}: left out what seems to be {series}. {reason} {option('names')} would load it."


@kind(CAUTION)
def early_rows_dropped(series: object, sheet: str, count: int, first: str, year: int) -> str:
    return f"{sheet}: left out {counted(count, 'row')} from before {year}, such as {first!r}."


@kind(CAUTION)
def day_numbers_read(sheet: str, program: str, day_zero: date) -> str:
    return (
        f"{sheet}: the dates were read as {program}'s count of days from {day_zero}, the only "
        "reading under which they keep to a calendar."
    )


@kind(CAUTION)
def repeats_settled(series: object, days: int, kept: str) -> str:
    return f"{series}: kept the {kept} row on {counted(days, 'day')} with different values."


@kind(INFO)
def quotes_moved(series: object, shift: str, lost: int) -> str:
    displaced = f"; {counted(lost, 'quote')} gave way to another on the same day" * bool(lost)
    return f"{series}: moved by business days ({shift}){displaced}."


@kind(CAUTION)
def roll_without_quote(series: object, day: date) -> str:
    return f"{series} has no quote on {day} in this file, where a roll is declared. Check the date."


@kind(SERIOUS)
def roll_column_without_series(series: object, file: str) -> str:
    return (
        f"{file}: the column roll.{series} is not used, because {series} is not there. If you "
        "renamed the series, rename that column too."
    )
