"""What a user may choose when a list of events is read: the meaning of columns, and which rows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np
import pandas as pd

from qeevents.base.arguments import choose, listed
from qeevents.base.caller import current_caller, option
from qeevents.base.errors import DataError, UsageError
from qeevents.base.notes import SERIOUS, Note, kind
from qeevents.base.results import Result
from qeevents.base.text import listing as in_words
from qeevents.base.text import suggestion
from qeevents.events.listing import (
    HEADINGS,
    EventColumn,
    Listing,
    counted_columns,
    field_named,
    texts_of,
)
from qeevents.events.market_hours import bank_named
from qeevents.readers.cells.dates import DATE_ORDERS
from qeevents.readers.grid import folded

_FIELDS = (*HEADINGS, "bank")
_YES, _NO = {"1", "true", "yes", "x"}, {"0", "false", "no", ""}
_FEWEST_DAYS, _NEARLY_EVERY_DAY = 20, 0.8


def date_option(heading: str) -> str:
    """Spell the option that takes the dates from a column."""
    given = {heading: "date"}
    if current_caller().writes == "keywords":
        return f"`read_events(..., {option('names', given)})`"
    return option("event_names", given)


def pairs(keyword: str, given: object) -> list[tuple[str, str]]:
    """Read `COLUMN=VALUE`, a list of those, or a mapping to one value or several."""
    if isinstance(given, Mapping):
        return [(str(key), str(each)) for key, held in given.items() for each in listed(held)]
    found = []
    for text in map(str, listed(given)):
        column, sign, value = text.partition("=")
        if not (sign and column.strip()):
            example = option(keyword, {"bank": "ECB"} if keyword == "where" else {"day": "date"})
            raise UsageError(f"{option(keyword)} is {text[:60]!r}. Write it like {example}.")
        found.append((column.strip(), value.strip()))
    return found


@dataclass(frozen=True)
class ListChoices:
    """`names` maps a heading to the field that it holds, and `where` to the values to keep."""

    date_order: str | None
    sheet: tuple[str, ...]
    names: Mapping[str, str]
    where: Mapping[str, Sequence[str]]

    @classmethod
    def parse(
        cls, date_order: str | None, sheet: object, names: object, where: object
    ) -> "ListChoices":
        wanted: dict[str, list[str]] = {}
        for column, value in pairs("where", where):
            wanted.setdefault(column, []).append(value)
        fields = {
            key: choose(each, _FIELDS, "field of an event") for key, each in pairs("names", names)
        }
        if len(set(fields.values())) < len(fields):
            raise UsageError(f"{option('names')} gives two columns the same field. Keep one.")
        order = None if date_order is None else choose(date_order, DATE_ORDERS, "date order")
        return cls(order, tuple(map(str, listed(sheet))), fields, wanted)

    @property
    def date_heading(self) -> str | None:
        return next((heading for heading, field in self.names.items() if field == "date"), None)

    def applied(self, listing: Listing) -> Listing:
        """Keep the wanted rows, and put the chosen columns under their fields' own headings."""
        columns, used = list(listing.columns), []
        kept = np.ones(len(columns[0][1]), dtype=bool)
        # A bank that is named once for the whole list can be filtered on like a column.
        banks = (
            [("bank", [str(listing.about["bank"])] * len(kept))] if "bank" in listing.about else []
        )
        filters = counted_columns("Event", banks)
        for heading, values in self.where.items():
            used.append(column := self._find(heading, [*columns, *filters], listing.name))
            kept &= _rows_with(column, values, listing.name)
        if not kept.any():
            raise DataError(
                f"No event of {listing.name} passes every {option('where')}. Loosen one."
            )
        chosen = {
            self._find(key, columns, listing.name)[1]: each for key, each in self.names.items()
        }
        columns = [
            (_heading(heading, chosen.get(cells), self.names), cells.at(kept))
            for heading, cells in columns
        ]
        return replace(listing, columns=columns, filtered_by=[heading for heading, _ in used])

    def _find(self, heading: str, columns: Sequence[EventColumn], source: str) -> EventColumn:
        """Find a column by its heading, or else by the field that it holds."""
        renamed = {field: folded(key) for key, field in self.names.items()}
        for column in columns:
            if folded(column[0]) == folded(heading):
                return column
        for column in columns:
            field = folded(heading)
            if folded(column[0]) == renamed.get(field) or field_named(column[0]) == field:
                return column
        known = [name for name, _ in columns if name]
        raise DataError(
            f"{source} has no column {heading!r}.{suggestion(heading, known)} "
            f"Choose from: {in_words(known, 30)}."
        )


def _heading(heading: str, field: str | None, names: Mapping[str, str]) -> str:
    if field == "time":  # the zone in a heading such as "Start (London)" still counts
        return f"time ({heading.rpartition('(')[2]}" if heading.endswith(")") else "time"
    if field:
        return field
    displaced = (field_named(heading) or folded(heading)) in names.values()
    return f"other {heading}" if displaced else heading


def _comparable(text: str) -> str:
    """Let 1, 1.0 and TRUE be one value, and so FED and Fed."""
    text = bank_named(text).casefold()
    text = {"true": "1", "false": "0"}.get(text, text)
    try:
        return repr(float(text))
    except ValueError:
        return text


def _rows_with(column: EventColumn, values: Sequence[str], source: str) -> np.ndarray:
    heading, texts = column[0], texts_of(column[1])
    # A cell such as `APP;PEPP` has both values.
    held = [{_comparable(part) for part in (text, *text.split(";"))} for text in texts]
    known, wanted = set().union(*held), set()
    for value in values:
        for part in [value] if _comparable(value) in known else value.split(","):
            if _comparable(part) not in known:
                choices = [text for text in dict.fromkeys(texts) if text]
                raise DataError(
                    f"{source}: no event has {part!r} under {heading!r}."
                    f"{suggestion(part, choices)} Choose from: {in_words(choices, 20)}."
                )
            wanted.add(_comparable(part))
    return np.array([not wanted.isdisjoint(each) for each in held])


def calendar_notes(listing: Listing, days: Sequence[date]) -> list[Note]:
    """Warn of a list that has a row for nearly every day, and a column that marks a few of them."""
    distinct = np.unique(np.array(days, dtype="datetime64[D]"))
    weekdays = np.busday_count(distinct[0], distinct[-1]) + 1
    if len(distinct) < max(_FEWEST_DAYS, _NEARLY_EVERY_DAY * weekdays):
        return []
    marks = {}
    for heading, cells in listing.columns:
        texts = [text.casefold().removesuffix(".0") for text in cells.texts()]
        marked = [text for text in texts if text not in _NO]
        is_flag = len(set(marked)) == 1 and marked[0] in _YES and len(marked) < len(texts) / 2
        if is_flag and heading not in listing.filtered_by:
            marks[heading] = marked[0]
    return [every_day_listed(listing.name, len(distinct), marks)] if marks else []


def refuse_a_calendar(events: pd.DataFrame) -> None:
    """An event study of every day is a mistake. A regression on such a list may be meant."""
    for note in every_day_listed.only(Result.of(events).notes):
        if len(events) >= note.figures["days"]:
            raise DataError(note.text)


@kind(SERIOUS)
def every_day_listed(source: str, days: int, marks: Mapping[str, str]) -> str:
    choices = " or ".join(option("where", {heading: mark}) for heading, mark in marks.items())
    return (
        f"{source} lists nearly every day ({days:,}), so each would be an event. "
        f"To keep only the days that it marks, give {choices}."
    )
