"""A column of dates: whether the day or the month comes first is decided from all of it."""

import re
from collections.abc import Callable, Sequence
from datetime import date
from itertools import pairwise

import numpy as np

from qeevents.base.arrays import Days
from qeevents.base.caller import option
from qeevents.base.errors import UsageError
from qeevents.quotes.errors import TableError
from qeevents.readers.date_spellings import Readings, is_month, readings
from qeevents.readers.grid import Cells

DATE_ORDERS = ("dmy", "mdy")
_TOO_MANY_FOR_CHANCE = 8


def read_dates(columns: Sequence[Cells], order: str | None) -> list[Days]:
    """Read the date columns of one sheet, which share an order. Other text gives NaT."""
    coded = [cells.distinct() for cells in columns]
    texts = list(dict.fromkeys(text for distinct, _ in coded for text in distinct))

    def place(position: int) -> str:
        text = texts[position]
        cells = next(c for c, (seen, _) in zip(columns, coded, strict=True) if text in seen)
        return cells.place(cells.texts().index(text))

    day_of = dict(zip(texts, parse_dates(texts, place, order), strict=True))
    return [
        np.array([day_of[text] for text in distinct], dtype="datetime64[D]")[codes]
        for distinct, codes in coded
    ]


def parse_dates(
    texts: Sequence[str], place: Callable[[int], str], order: str | None = None
) -> list[date | None]:
    """Read texts as dates. `order` settles only what the texts leave open."""
    read = [readings(text) for text in texts]
    dated = {position: reading for position, reading in enumerate(read) if reading}

    def cell(position: int) -> str:
        return f"{place(position)}: {texts[position]!r}"

    _refuse_year_first(texts, dated, cell)
    day_first = _order(dated, cell, order) == "dmy"
    return [(each.dmy if day_first else each.mdy) if each else None for each in read]


def parse_day(value: object, what: str, *, month_start: bool = False) -> date:
    """Read a date given as an argument. A month or year alone means its last day, or its first."""
    text = str(value).strip()
    if len(text) == 4 and text.isdigit():
        text += "-01" if month_start else "-12"
    reading = readings(text)
    options = {reading.dmy, reading.mdy} - {None} if reading else set()
    day = options.pop() if len(options) == 1 else None
    if day is None:
        raise UsageError(f"{what} {value!r} is not a clear date. Write it like 2020-03-18.")
    return day.replace(day=1) if month_start and is_month(text) else day


def parse_span(start: str | date | None, end: str | date | None) -> tuple[date, date]:
    """Read the two ends of a span, either of which may be open."""
    first = date.min if _is_open(start) else parse_day(start, "The start", month_start=True)
    last = date.max if _is_open(end) else parse_day(end, "The end")
    if first > last:
        raise UsageError(f"The span starts on {first}, after its end on {last}. Swap the two.")
    return first, last


def _is_open(end: object) -> bool:
    return end is None or (isinstance(end, str) and not end)


def _order(dated: dict[int, Readings], cell: Callable[[int], str], given: str | None) -> str:
    ordered = {position: reading for position, reading in dated.items() if reading.ordered}
    day_first = next((at for at, reading in ordered.items() if not reading.mdy), None)
    month_first = next((at for at, reading in ordered.items() if not reading.dmy), None)
    if day_first is not None and month_first is not None:
        raise TableError(
            f"{cell(day_first)} has the day first, but {cell(month_first)} has the month first.",
            "Write all dates in one order.",
        )
    proof = month_first if day_first is None else day_first
    if proof is not None:
        if _half_converted(list(dated.values())):
            raise TableError(
                f"{cell(proof)} is text, while every date up to the 12th of a month is in another "
                "form. A spreadsheet has probably swapped day and month in those.",
                "Export the file again, with dates like 2020-03-18.",
            )
        return "mdy" if day_first is None else "dmy"
    doubtful = next((at for at, reading in ordered.items() if reading.dmy != reading.mdy), None)
    if doubtful is None:
        return "dmy"
    if order := given or _implied_order(list(dated.values())):
        return order
    raise TableError(
        f"{cell(doubtful)} may have the day or the month first, and no other date settles it.",
        f"Say which with {option('date_order', 'dmy')} or {option('date_order', 'mdy')}, "
        "or write dates like 2020-03-18.",
    )


def _refuse_year_first(
    texts: Sequence[str], dated: dict[int, Readings], cell: Callable[[int], str]
) -> None:
    """In 20-03-16, 20-03-17, 20-03-18 it is the last field that counts the days."""
    short = {at: re.findall(r"\d+", texts[at])[:3] for at, each in dated.items() if each.ordered}
    steps = [
        before[:2] == after[:2] and len(after[2]) == 2 for before, after in pairwise(short.values())
    ]
    if len(steps) > 1 and sum(steps) > len(steps) / 2:
        raise TableError(
            f"{cell(next(iter(short)))} and the dates after it may have the year first.",
            "Write years in four digits, like 2020-03-18.",
        )


def _half_converted(dates: list[Readings]) -> bool:
    """A spreadsheet set to the other order converts what it can, wrongly, and leaves the rest."""
    converted = [reading.dmy for reading in dates if not reading.ordered and reading.dmy]
    left = [reading for reading in dates if reading.ordered]
    return (
        min(len(converted), len(left)) >= _TOO_MANY_FOR_CHANCE
        and all(day.day <= 12 for day in converted)
        and not any(reading.dmy and reading.mdy for reading in left)
    )


def _implied_order(dates: list[Readings]) -> str | None:
    candidates = {
        "dmy": np.array([reading.dmy for reading in dates], dtype="datetime64[D]"),
        "mdy": np.array([reading.mdy for reading in dates], dtype="datetime64[D]"),
    }
    certain = sum(not reading.ordered for reading in dates)
    if certain > len(dates) / 2:
        # A few dates typed in another format: the rows around them tell which is meant.
        fitting = [order for order, days in candidates.items() if _in_sequence(days)]
    elif len(dates) >= 3:
        # A field that is always 01 is the day of a monthly series.
        fitting = [
            order
            for order, days in candidates.items()
            if (days == days.astype("datetime64[M]")).all()
        ]
    else:
        fitting = []
    return fitting[0] if len(fitting) == 1 else None


def _in_sequence(days: Days) -> bool:
    steps = np.diff(days).astype(int)
    return bool((steps >= 0).all() or (steps <= 0).all())
