"""Find the columns that the user names with `--as`, one at a time or by a pattern.

In the pattern `SPC_*=yield.CL.*`, the star is the part that varies.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from qeevents.base.caller import option
from qeevents.base.errors import TableError, UsageError
from qeevents.base.text import listing
from qeevents.quotes.names import SeriesName
from qeevents.readers.cells.numbers import as_maturity
from qeevents.readers.columns import Column, Place, are_rivals, is_field, varying
from qeevents.readers.grid import PATH_MARK, label_key
from qeevents.readers.naming.fields import CHOSEN, UNKNOWN, quote_roles
from qeevents.readers.naming.inference.meaning import meaning_of
from qeevents.readers.naming.inference.resolution import Parts
from qeevents.readers.naming.inference.vocabulary import EURO_AREA
from qeevents.readers.naming.tickers import Ticker

STAR = "*"
_NUMBER = re.compile(r"\d+(?:\.\d+)?")
_PIECE = re.compile(rf"{_NUMBER.pattern}|[^\W\d_]+")
_PERIODS = {"*y": "years", "*m": "months", "*w": "weeks"}
_SMALLEST_FAMILY, _MOST_PIECES, _MOST_HEADINGS = 3, 12, 200


@dataclass(frozen=True)
class NamePattern:
    """A heading with a star, and the parts of a name with one for its country or maturity."""

    heading: str
    parts: tuple[str, ...]

    @classmethod
    def parse(cls, heading: str, series: str) -> Self:
        pattern = cls(
            heading,
            tuple(part.lower() if STAR in part else part for part in series.strip().split(".")),
        )
        if heading.count(STAR) == 1:
            with suppress(UsageError):
                pattern._filled("IT", "1y")
                return pattern
        example = option("names", {"START*END": "yield.COUNTRY.*"})
        raise UsageError(
            f"{series!r} for {heading!r} is no pattern. Write it like {example}: one * in the "
            "heading, and a whole name with * for its country, its maturity or both."
        )

    def __str__(self) -> str:
        return ".".join(self.parts)

    def names(self, labels: Iterable[str]) -> dict[str, SeriesName]:
        """Name the headings that fit, under the keys that would call each alone."""
        heading = next(part for part in self.heading.split(PATH_MARK) if STAR in part)
        start, end = (re.escape(text).replace(r"\ ", " ") for text in heading.split(STAR))
        fitting = re.compile(f"{start}(.+){end}", re.IGNORECASE)
        return {
            self.heading.replace(heading, label_key(label)): name
            for label in labels
            if (match := fitting.fullmatch(" ".join(label.split())))
            and (name := self._name(match[1].strip()))
        }

    def _name(self, text: str) -> SeriesName | None:
        """Fill in the star.

        It must give exactly what the name lacks, so "10Y change" does not fit.
        """
        issuer, maturity = self.parts[1:3]
        if period := _PERIODS.get(maturity):
            text = _NUMBER.sub(lambda number: as_maturity(number[0], period), text)
        found = _parts_in(text)
        wanted = {"country"} if issuer == STAR else set()
        if set(found) != wanted | ({"maturity"} if STAR in maturity else set()):
            return None
        return self._filled(found.get("country", ""), found.get("maturity", ""))

    def _filled(self, country: str, maturity: str) -> SeriesName:
        stars = {(1, STAR): country, **{(2, star): maturity for star in (STAR, *_PERIODS)}}
        name = ".".join(stars.get(place, place[1]) for place in enumerate(self.parts))
        if STAR in name or len(self.parts) < 3:
            raise UsageError(name)
        return SeriesName.parse(name)


@dataclass(frozen=True)
class NameOptions:
    """What the user says about names: for single columns, for patterns, and for a whole file."""

    names: Mapping[str, SeriesName]
    patterns: Mapping[str, NamePattern]
    parts: Parts


class Family(NamedTuple):
    """A heading with a star, and what the star gives: the country, the maturity, or both."""

    heading: str
    country: str
    maturity: str

    def name(self, kind: str) -> str:
        """Return a name of this kind, with placeholders for what the star does not give."""
        country, maturity = self.country or "COUNTRY", self.maturity or "MATURITY"
        return {
            "yield": f"yield.{country}.{maturity}",
            "ois": f"ois.INDEX.{maturity}",
            "cds": f"cds.{country}.{maturity}.CURRENCY.CLAUSE",
        }[kind]


def family_among(headings: Sequence[str]) -> Family | None:
    """Return the pattern that fits most headings, if one fits enough."""
    counts = Counter(
        family
        for heading in list(dict.fromkeys(headings))[:_MOST_HEADINGS]
        for family in dict.fromkeys(_families(heading))
    )
    # Of "SPC_*Y" and "SPC_*", the second needs no word on what the numbers count.
    best = max(counts, key=lambda each: (counts[each], -len(each.heading)), default=None)
    enough = max(_SMALLEST_FAMILY, min(len(set(headings)), _MOST_HEADINGS) / 4)
    return best if best and counts[best] >= enough else None


def _families(heading: str) -> Iterator[Family]:
    pieces = list(_PIECE.finditer(heading))[:_MOST_PIECES] if STAR not in heading else []
    for at, first in enumerate(pieces):
        for last in pieces[at : at + 3]:
            text = heading[first.start() : last.end()]
            pattern = f"{heading[: first.start()]}{STAR}{heading[last.end() :]}"
            if _NUMBER.fullmatch(text):
                yield Family(pattern, "", "*UNIT")
            elif found := _parts_in(text):
                yield Family(
                    pattern, *(STAR if p in found else "" for p in ("country", "maturity"))
                )


def _parts_in(text: str) -> dict[str, str]:
    """Read a country, a maturity or one of each; nothing if the text says anything else."""
    words = meaning_of(text).among_countries().words
    found = {word.sense: word.value for word in words if word.value != EURO_AREA}
    plain = len(found) == len(words) and set(found) <= {"country", "maturity"}
    return found if plain else {}


def column_keys(column: Column, among: Mapping[str, object]) -> list[str]:
    """Return the keys of an option that refer to this column, the most specific first."""
    if not among:
        return []
    labels = (*reversed(column.labels), column.title, *column.inherited)
    without_field = (label.rpartition(" (")[0] for label in labels if label.endswith(")"))
    spans = (clue.text for clue in column.clues if clue.place == Place.SPAN)
    plain = [label_key(label) for label in (*labels, *without_field, *spans) if label]
    known = {*plain, *(label_key(clue.text) for clue in column.clues)}
    paths = [key for key in among if PATH_MARK in key and known.issuperset(key.split(PATH_MARK))]
    return [key for key in (*sorted(paths, key=len, reverse=True), *plain) if key in among]


def given_names(
    columns: Sequence[Column], options: NameOptions
) -> tuple[dict[Column, Ticker], set[str]]:
    """Return the columns that a heading, a path or a pattern names, and the keys that did."""
    labels = set()
    for column in columns if options.patterns else ():
        labels |= {*column.labels, *(clue.text for clue in column.clues if clue.place.is_own)}
    fitted = {key: pattern.names(labels) for key, pattern in options.patterns.items()}
    names = {key: name for each in (*fitted.values(), options.names) for key, name in each.items()}
    by_key: dict[str, list[Column]] = {}
    for column in (column for column in columns if not column.fault):
        for key in column_keys(column, names):
            if key == label_key(column.title) or _fits_contract(column, names[key]):
                chosen = is_field(key.rpartition(PATH_MARK)[2])
                by_key.setdefault(key, []).append(_as_named(column, chosen=chosen))
                break
    for key, named in by_key.items():
        roles = quote_roles(names[key].kind, {column.role for column in named})
        for role in roles:
            if are_rivals(rivals := [column for column in named if column.role == role]):
                raise _several(option("names", {key: str(names[key])}), rivals, names[key])
    tickers = {column: Ticker(names[key]) for key, named in by_key.items() for column in named}
    return tickers, {*by_key, *(key for key, each in fitted.items() if each.keys() & by_key.keys())}


def columns_for_bare_name(
    name: SeriesName, named: Mapping[Column, Ticker], skipped: Sequence[Column]
) -> list[tuple[Column, Column]]:
    """Find the one instrument that `--as SERIES`, with no column, can mean.

    Return each of its columns twice: as it was found, and as it is to be read.
    """
    unnamed = [
        column
        for column in skipped
        if not column.fault and _fits_contract(column, name) and column.holds_numbers
    ]
    if any(column.inherited for column in named):
        # Under a row of fields, a column without a known one is no instrument of its own.
        unnamed = [
            column for column in unnamed if column.role not in ("", UNKNOWN) or column.inherited
        ]
    candidates = (
        varying(unnamed)
        or [column for column in named if named[column].name == name]
        or [column for column in named if named[column].gives_way]
        or [*named]
    )
    chosen = _fields_of_one_instrument(candidates) or candidates
    parts_of_one = len({(c.dates, c.values.column) for c in chosen}) == 1 and not chosen[0].contract
    if len(chosen) > 1 and chosen is candidates and not (parts_of_one and not are_rivals(chosen)):
        raise _several(option("names", str(name)), chosen, name)
    return [(column, _as_named(column)) for column in chosen]


def calls(columns: Sequence[Column]) -> list[str]:
    """Return the text by which a user can name each column: its title, or else a path."""
    sheets = len({column.values.grid for column in columns}) > 1
    spanned = any(clue.place == Place.SPAN for column in columns for clue in column.clues)
    if not (sheets or spanned) and len({column.title for column in columns}) == len(columns):
        return [column.title for column in columns]
    paths = ((c.path if sheets or not c.values.grid.sheet else c.path[1:], c) for c in columns)
    return [PATH_MARK.join(path) or column.title for path, column in paths]


def _several(given: str, columns: Sequence[Column], name: SeriesName) -> TableError:
    choices = dict.fromkeys(calls(columns))
    return TableError(
        f"{columns[0].values.grid.name}: {given} does not say which column it names, and there "
        f"are several: {listing(choices)}.",
        f"Put one of them in {option('names', {'COLUMN': str(name)})}."
        if len(choices) > 1
        else "Give them different headings.",
        options=["names"],
    )


def _as_named(column: Column, *, chosen: bool = False) -> Column:
    """Adjust a column that the user named: its field is now chosen, or is accepted if unknown."""
    if chosen:
        return replace(column, role=CHOSEN)
    return replace(column, role="") if column.role == UNKNOWN else column


def _fits_contract(column: Column, name: SeriesName) -> bool:
    """A Markit ticker stands for many contracts, so the name says which of them is meant."""
    if not column.contract:
        return True
    maturity, currency, clause = column.contract
    fits = (name.maturity, name.currency) == (maturity, currency)
    return fits and name.clause in (clause, "unknown") and not column.second_best


def _fields_of_one_instrument(columns: list[Column]) -> list[Column]:
    """Return the known fields among columns that are all about one security, if they are."""
    fields = [column for column in columns if column.role not in ("", UNKNOWN)]
    roles = [column.role for column in fields if column.role != "other"]
    one_table = len({column.dates for column in columns}) == 1
    return fields if one_table and len(set(roles)) == len(roles) and _one_title(fields) else []


def _one_title(columns: list[Column]) -> bool:
    titles = {re.sub(r" ?\(.*\)$", "", c.title) for c in columns if not is_field(c.title)}
    return len(titles) <= 1
