"""Notes on what was dropped, moved or doubted while a series was built."""

from datetime import date

from qeevents.base.notes import CAUTION, INFO, SERIOUS, kind
from qeevents.base.text import counted


@kind(CAUTION)
def one_sided_quotes(series: object, days: int) -> str:
    return f"{series}: {counted(days, 'day')} with only a bid or an ask left out."


@kind(CAUTION)
def undated_row_dropped(series: object, cell: str, content: str) -> str:
    return f"{cell}: {content!r} is not a date, so that row was dropped."


@kind(CAUTION)
def ticker_contested(series: object, file: str, objection: str) -> str:
    return (
        f"{file}: {objection}, but its columns were read as their tickers say. Check that they "
        "hold plain quotes."
    )


@kind(CAUTION)
def early_rows_dropped(series: object, sheet: str, count: int, first: str, year: int) -> str:
    return f"{sheet}: left out {counted(count, 'row')} from before {year}, such as {first!r}."


@kind(CAUTION)
def repeats_settled(series: object, days: int, kept: str) -> str:
    return f"{series}: kept the {kept} row on {counted(days, 'day')} with different values."


@kind(INFO)
def quotes_moved(series: object, shift: str, lost: int) -> str:
    displaced = f"; {counted(lost, 'quote')} gave way to another on the same day" if lost else ""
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
