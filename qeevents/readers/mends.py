"""The mends that a user may ask for: blank quotes, rescale a span, or swap days and months back."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from qeevents.base.arguments import choose, listed
from qeevents.base.arrays import Days, Flags, Floats, Integers
from qeevents.base.caller import option
from qeevents.base.errors import UsageError
from qeevents.base.notes import CAUTION, INFO, Note, kind
from qeevents.base.text import counted
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import History
from qeevents.quotes.swapped_dates import swapped
from qeevents.quotes.units import BASIS_POINTS_IN, convert
from qeevents.readers.cells.dates import looks_like_date, parse_span

BLANK, RESCALE, SWAP = "blank", "units", "swap_day_month"
KEEP_DATES = "none"

_NUMBER = re.compile(r"[+-]?\d+(?:[.,]\d+)?", re.ASCII)
_SPAN = re.compile(r"(?i)(?:from +)?(.*?)(?:(?:^| +)to +(.+))?")
_UNIT = re.compile(r"(?i)(\S+)(?: +((?:from|to) .+))?")
_FACTOR = re.compile(r"(?i)[x*](\d+(?:\.\d+)?)", re.ASCII)
_YEARS = re.compile(r"(?i)(?:from +)?([12]\d{3})(?: +to +([12]\d{3}))?", re.ASCII)


@dataclass(frozen=True)
class Mend:
    """One mend of the quotes from `first` to `last`. `text` is the value of the option `keyword`.

    `number` is the value to blank, or the factor to multiply by; `unit` may stand for that factor.
    """

    keyword: str
    text: str
    first: date = date.min
    last: date = date.max
    number: float | None = None
    unit: str = ""

    def __str__(self) -> str:
        return self.text

    @property
    def record(self) -> str:
        """The words in which a store records it."""
        return f"{'unit' if self.keyword == RESCALE else self.keyword.replace('_', '-')} {self}"

    def touches(self, name: SeriesName, days: Days, values: Floats, read_in: str) -> Flags:
        """Flag its quotes. A value to blank may be written as in the file, or as in the store."""
        if self.keyword == BLANK and self.number is not None:
            code = np.array([self.number])
            stored = code if name.kind == "price" else convert(code, read_in, name.unit)
            return np.isin(values, [*code, *stored])
        return (days >= np.datetime64(self.first)) & (days <= np.datetime64(self.last))


def parse_blanks(given: object) -> Iterator[Mend]:
    """Read values that stand for missing, days, and spans of days."""
    for text in (str(each).strip() for each in listed(given)):
        whole = _NUMBER.fullmatch(text) or looks_like_date(text) or " to " in text
        for part in [text] if whole else map(str.strip, text.split(",")):
            if _NUMBER.fullmatch(part):
                yield Mend(BLANK, part, number=float(part.replace(",", ".")))
            else:
                yield Mend(BLANK, part, *_span(BLANK, part))


def is_rescaling(text: str) -> bool:
    """Say whether a value of `units` has a span or a factor, unlike the unit of a column."""
    match = _UNIT.fullmatch(text.strip())
    return bool(match and (match[2] or _FACTOR.fullmatch(match[1])))


def parse_rescaling(text: str) -> Mend:
    """Read `decimal from DATE to DATE`, or `x10` in the place of the unit. The span may be open."""
    match = _UNIT.fullmatch(text := text.strip())
    word = match[1] if match else text
    first, last = _span(RESCALE, match[2]) if match and match[2] else (date.min, date.max)
    if (factor := _FACTOR.fullmatch(word)) and float(factor[1]):
        return Mend(RESCALE, text, first, last, number=float(factor[1]))
    return Mend(RESCALE, text, first, last, unit=choose(word, BASIS_POINTS_IN, "unit"))


def parse_swaps(given: object) -> Iterator[Mend]:
    """A swap keeps the year, so it is asked for by whole years."""
    for each in listed(given):
        text = "all" if each is True else str(each).strip().lower()
        if years := _YEARS.fullmatch(text):
            yield Mend(SWAP, text, *parse_span(years[1], years[2] or years[1]))
        elif text in ("all", "true"):
            yield Mend(SWAP, "all")
        elif text == KEEP_DATES:
            yield Mend(SWAP, text, date.max, date.min)
        elif text != "false":
            raise UsageError(
                f"{option(SWAP)} is {text[:60]!r}. Give all, a year, years like '2019 to 2021', "
                f"or {KEEP_DATES} to keep the dates as they are."
            )


def _span(keyword: str, text: str) -> tuple[date, date]:
    match = _SPAN.fullmatch(text)
    if not match or not any(map(str.isdigit, text)):
        raise UsageError(
            f"{option(keyword)}: {text[:60]!r} is no value, day or span. Write a span like "
            "'from 2020-03-02 to 2020-03-18'."
        )
    is_one_day = not (match[2] or text.lower().startswith("from "))
    return parse_span(match[1], match[1] if is_one_day else match[2])


@dataclass(frozen=True)
class Mended:
    """A history after some mends. `positions` gives each quote's place before them."""

    history: History
    positions: Integers
    notes: list[Note]


def mended(name: SeriesName, history: History, mends: Sequence[Mend], read_in: str) -> Mended:
    """Apply mends in their order. The quotes were `read_in` some unit, and are now in their own."""
    days, values, positions, notes = history.days, history.values, np.arange(len(history)), []
    for mend in (each for each in mends if each.text != KEEP_DATES):
        touched = mend.touches(name, days, values, read_in)
        kept: Flags | Integers = ~touched
        if mend.keyword == SWAP:
            before, days = days, np.where(touched, swapped(days), days)
            kept, touched = np.argsort(days), days != before
        elif mend.keyword == RESCALE:
            factor = _factor(name, mend, read_in)
            values, kept = np.where(touched, np.round(values * factor, 12), values), touched | True
        days, values, positions = days[kept], values[kept], positions[kept]
        count = int(touched.sum())
        notes.append(
            quotes_mended(name, mend.record, count) if count else mend_unused(name, mend.record)
        )
    return Mended(History(days, values), positions, notes)


def _factor(name: SeriesName, mend: Mend, read_in: str) -> float:
    if mend.number:
        return mend.number
    if name.kind == "price":
        raise UsageError(f"{name} has no unit. Give {option(RESCALE)} a factor, such as x100.")
    return BASIS_POINTS_IN[mend.unit] / BASIS_POINTS_IN[read_in]


@kind(INFO)
def quotes_mended(series: object, mend: str, count: int) -> str:
    return f"{series}: mended {counted(count, 'quote')} ({mend})."


@kind(CAUTION)
def mend_unused(series: object, mend: str) -> str:
    return f"{series}: no quote fits the mend `{mend}`."
