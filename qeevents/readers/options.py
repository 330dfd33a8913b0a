"""The options of a load, such as names, units, shifts and rolls, and how each is parsed."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, fields
from datetime import date
from itertools import pairwise
from typing import Any, Self

import numpy as np

from qeevents.base.arguments import checked, choose, listed, texts
from qeevents.base.arrays import Days
from qeevents.base.caller import option
from qeevents.base.errors import UsageError
from qeevents.quotes.countries import parse_country
from qeevents.quotes.names import CLAUSES, SeriesName, parse_maturity
from qeevents.quotes.units import BASIS_POINTS_IN
from qeevents.readers.cells.date_columns import parse_zone
from qeevents.readers.cells.dates import (
    DATE_ORDERS,
    is_month,
    looks_like_date,
    parse_day,
    parse_span,
)
from qeevents.readers.cells.numbers import DECIMAL_MARKS
from qeevents.readers.columns import ANY_COLUMN
from qeevents.readers.grid import label_key
from qeevents.readers.mends import (
    BLANK,
    RESCALE,
    SWAP,
    Mend,
    is_rescaling,
    parse_blanks,
    parse_rescaling,
    parse_swaps,
)
from qeevents.readers.naming.given_names import STAR, NameOptions, NamePattern
from qeevents.readers.naming.inference.resolution import Parts

REPEATS = ("first", "last")


EVERY_ROLL = "all"


MOST_DAYS = 10
_SPELLING = re.compile(r"(?i)([+-]?\d{1,9})(?: +from +(.+?))?(?: +to +(.+))?", re.ASCII)
_SPAN_KEYS = {"days", "from", "to"}


@dataclass(frozen=True)
class Shift:
    """So many business days later, for the quotes that the file dates from `first` to `last`."""

    days: int
    first: date = date.min
    last: date = date.max

    def __str__(self) -> str:
        start = "" if self.first == date.min else f" from {self.first}"
        return f"{self.days}{start}" + ("" if self.last == date.max else f" to {self.last}")

    def covers(self, days: Days) -> np.ndarray:
        return (days >= np.datetime64(self.first)) & (days <= np.datetime64(self.last))


@dataclass(frozen=True)
class ReadOptions:
    """The checked options of a load.

    Mappings go by column, and `ANY_COLUMN` means no column named.
    """

    names: Mapping[str, SeriesName] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    date_order: str | None = None
    decimal: str | None = None
    country: str | None = None
    maturity: str | None = None
    kind: str | None = None
    sheet: tuple[str, ...] = ()
    repeats: str | None = None
    timezone: str | None = None
    shift: Mapping[str, tuple[Shift, ...]] = field(default_factory=dict)
    rolls: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    unroll: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    patterns: Mapping[str, NamePattern] = field(default_factory=dict)
    """Those of the given names that stand for several columns."""
    mends: Mapping[str, tuple[Mend, ...]] = field(default_factory=dict)

    @classmethod
    def parse(cls, arguments: Mapping[str, Any]) -> Self:
        """Check the load options among a call's arguments. None stands for the default."""
        options = {
            keyword: parse(arguments[keyword])
            for keyword, parse in PARSERS.items()
            if arguments.get(keyword) is not None
        }
        named = options.pop("names", {}).items()
        options["units"], rescalings = options.get("units", ({}, []))
        options["mends"] = {}
        for column, mend in (*options.pop(SWAP, ()), *options.pop(BLANK, ()), *rescalings):
            options["mends"][column] = (*options["mends"].get(column, ()), mend)
        return cls(
            names={key: SeriesName.parse(name) for key, name in named if STAR not in name},
            patterns={key: NamePattern.parse(key, name) for key, name in named if STAR in name},
            **options,
        )

    @property
    def naming(self) -> NameOptions:
        """The options that the naming stage needs."""
        return NameOptions(self.names, self.patterns, self.parts)

    @property
    def parts(self) -> Parts:
        kind, detail, clause = [*(self.kind or "").split("."), "", ""][:3]
        index, currency = (detail, "") if kind == "ois" else ("", detail)
        return Parts(self.country or "", self.maturity or "", kind, index, currency, clause)

    def over(self, other: "ReadOptions") -> "ReadOptions":
        """Combine two sets of options. This one wins, except that rolls and mends add up."""
        combined: dict[str, Any] = {}
        for name in (each.name for each in fields(self)):
            own, theirs = getattr(self, name), getattr(other, name)
            combined[name] = {**theirs, **own} if isinstance(own, Mapping) else own or theirs
        for column in self.rolls.keys() & other.rolls.keys():
            combined["rolls"][column] += other.rolls[column]
        for column in self.mends.keys() & other.mends.keys():
            both = (*other.mends[column], *self.mends[column])
            combined["mends"][column] = tuple(dict.fromkeys(both))
        return ReadOptions(**combined)

    def to_apply(self) -> Iterator[tuple[str, str, str]]:
        """Yield the keyword, column and value of each option that must fit something in a file."""
        for keyword in ("names", "units", "shift", "rolls", "unroll"):
            for column, value in getattr(self, keyword).items():
                yield keyword, column, ",".join(map(str, listed(value)))
        for column, mends in self.mends.items():
            yield from ((mend.keyword, column, mend.text) for mend in mends)
        yield from (("names", heading, str(each)) for heading, each in self.patterns.items())
        for keyword in ("country", "maturity", "kind", "sheet", "timezone"):
            if value := getattr(self, keyword):
                yield keyword, ANY_COLUMN, ",".join(map(str, listed(value)))


def _parse_kind(text: str) -> str:
    """A kind may carry what else its names need: `ois.ESTR`, `cds.USD` or `cds.USD.2014`."""
    kind, *details = text.strip().split(".")
    match choose(kind, ("yield", "ois", "cds"), "kind"), [each.upper() for each in details]:
        case plain, []:
            return plain
        case "ois", [index] if index != "INDEX":
            return SeriesName.parse(f"ois.{index}.1y").curve
        case "cds", [currency, *clause] if (
            len(currency) == 3 and currency.isalpha() and len(clause) < 2
        ):
            return ".".join(
                ["cds", currency, *(choose(each, CLAUSES, "clause") for each in clause)]
            )
    raise UsageError(
        f"{option('kind')} is {text!r}. Give yield; ois, or with its index like ois.ESTR; or cds, "
        "with its currency and clause like cds.USD or cds.EUR.2014."
    )


def parse_shifts(given: object) -> dict[str, tuple[Shift, ...]]:
    """Read `N` or `N from DATE to DATE`, or a mapping with `days`, `from` and `to`, by column."""
    by_column: dict[str, list[Shift]] = {}
    for column, value in [(ANY_COLUMN, given)] if _is_span(given) else values_by_column(given):
        by_column.setdefault(series_key(column), []).extend(map(_shift, listed(value)))
    for column, shifts in by_column.items():
        shifts.sort(key=lambda shift: shift.first)
        if any(earlier.last >= later.first for earlier, later in pairwise(shifts)):
            raise UsageError(
                f"{option('shift')} is given twice for the same days of "
                f"{repr(column) if column else 'no named column'}. Give each day one shift."
            )
    return {column: tuple(shifts) for column, shifts in by_column.items()}


def _is_span(given: object) -> bool:
    return isinstance(given, Mapping) and "days" in given and given.keys() <= _SPAN_KEYS


def _shift(given: object) -> Shift:
    text = str(given).strip()
    if isinstance(given, Mapping) and _is_span(given):
        ends = (f" {key} {given[key]}" for key in ("from", "to") if given.get(key))
        text = f"{given['days']}{''.join(ends)}"
    if not (match := _SPELLING.fullmatch(text)) or abs(int(match[1])) > MOST_DAYS:
        raise UsageError(
            f"{option('shift')} is {text[:60]!r}. Give a whole number of business days from "
            f"-{MOST_DAYS} to {MOST_DAYS}, or for a span '1 from 2018-01-01 to 2018-12-31'."
        )
    return Shift(int(match[1]), *parse_span(match[2], match[3]))


def series_key(column: str) -> str:
    """The key of a column that may be called by its series' name, in any of its spellings."""
    try:
        return label_key(str(SeriesName.parse(column)))
    except UsageError:
        return label_key(column)


def text_by_column(assignments: object, keyword: str) -> dict[str, str]:
    """Return one text for each column."""
    by_column: dict[str, str] = {}
    for column, value in values_by_column(assignments):
        for text in texts([value], keyword):
            if by_column.setdefault(label_key(column), text) != text:
                raise UsageError(
                    f"{option(keyword)} is given twice for "
                    f"{repr(column) if column else 'no named column'}. "
                    f"Give each column its own, as in {option(keyword, {'COLUMN': text})}."
                )
    return by_column


def values_by_column(assignments: object) -> list[tuple[str, object]]:
    """Pair each value, of whatever type, with its column."""
    if isinstance(assignments, Mapping):
        # A frame's columns may be numbers.
        return [(str(column), value) for column, value in assignments.items()]
    # Split at the last sign, since a RIC such as PT5YT=RR holds one itself.
    return [
        each.rpartition("=")[::2] if isinstance(each, str) else (ANY_COLUMN, each)
        for each in listed(assignments)
    ]


def parse_rolls(given: object, keyword: str) -> dict[str, tuple[str, ...]]:
    """Return each column's ISO dates. `unroll` also takes `EVERY_ROLL`."""
    by_column: dict[str, tuple[str, ...]] = {}
    for column, value in values_by_column(given):
        days = [_day(text, keyword) for each in listed(value) for text in _split(str(each))]
        by_column[series_key(column)] = (*by_column.get(series_key(column), ()), *days)
    return by_column


def _split(text: str) -> list[str]:
    return [text] if looks_like_date(text) else [part.strip() for part in text.split(",")]


def _day(text: str, keyword: str) -> str:
    if keyword == "unroll" and text.lower() == EVERY_ROLL:
        return EVERY_ROLL
    if is_month(text) or len(text) < 6:
        raise UsageError(f"{option(keyword)}: {text!r} is not a day. Write it like 2020-03-18.")
    return parse_day(text, f"{option(keyword)}:").isoformat()


def _parse_units(given: object) -> tuple[dict[str, str], list[tuple[str, Mend]]]:
    """Return the units of whole columns, and the rescalings of spans."""
    whole, spans = [], []
    for column, value in values_by_column(given):
        for text in texts(listed(value) or [value], "units"):
            if is_rescaling(text):
                spans.append((series_key(column), parse_rescaling(text)))
            else:
                whole.append(f"{column}={text}")
    by_column = text_by_column(whole, "units")
    return {column: choose(u, BASIS_POINTS_IN, "unit") for column, u in by_column.items()}, spans


def _mends_by_column(
    given: object, parse: Callable[[object], Iterable[Mend]]
) -> list[tuple[str, Mend]]:
    pairs = values_by_column(given)
    return [(series_key(column), mend) for column, value in pairs for mend in parse(value)]


def _parse_sheets(given: object) -> tuple[str, ...]:
    return tuple(
        texts([str(each) if type(each) is int else each for each in listed(given)], "sheet")
    )


PARSERS: dict[str, Callable[[Any], Any]] = {
    "names": lambda given: text_by_column(given, "names"),
    "units": _parse_units,
    "date_order": lambda given: given and choose(given, DATE_ORDERS, "date order"),
    "decimal": lambda given: given and choose(given, DECIMAL_MARKS, "decimal mark"),
    "country": lambda given: parse_country(checked("country", given, str)),
    "maturity": lambda given: parse_maturity(checked("maturity", given, str)),
    "kind": lambda given: _parse_kind(checked("kind", given, str)),
    "sheet": _parse_sheets,
    "repeats": lambda given: choose(given, REPEATS, "choice among repeats"),
    "timezone": parse_zone,
    "shift": parse_shifts,
    "rolls": lambda given: parse_rolls(given, "rolls"),
    "unroll": lambda given: parse_rolls(given, "unroll"),
    BLANK: lambda given: _mends_by_column(given, parse_blanks),
    SWAP: lambda given: _mends_by_column(given, parse_swaps),
}
"""Every load option, with the function that checks it."""
CHANGES_TO_A_STORE = ("rolls", "unroll", RESCALE, BLANK, SWAP)
"""The options that can also change a stored series, with no file."""
