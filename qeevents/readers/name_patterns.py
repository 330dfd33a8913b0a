"""One `--as` for a family of headings: in `SPC_*=yield.CL.*`, `*` is the part that varies."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Self

from qeevents.base.caller import option
from qeevents.base.errors import UsageError
from qeevents.quotes.names import SeriesName
from qeevents.readers.assignments import PATH_MARK, label_key
from qeevents.readers.layouts.keys import as_maturity
from qeevents.readers.naming.inference.meaning import meaning_of
from qeevents.readers.naming.inference.vocabulary import EURO_AREA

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
        if heading.count(STAR) == heading.rpartition(PATH_MARK)[2].count(STAR) == 1:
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
        path, mark, heading = self.heading.rpartition(PATH_MARK)
        start, end = (re.escape(text).replace(r"\ ", " ") for text in heading.split(STAR))
        fitting = re.compile(f"{start}(.+){end}", re.IGNORECASE)
        return {
            f"{path}{mark}{label_key(label)}": name
            for label in labels
            if (match := fitting.fullmatch(" ".join(label.split())))
            and (name := self._name(match[1].strip()))
        }

    def _name(self, text: str) -> SeriesName | None:
        """The star must stand for just what the name lacks, so that "10Y change" does not fit."""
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


def family_among(headings: Sequence[str]) -> tuple[str, str] | None:
    """Return the pattern that fits most headings, and a name of placeholders to go with it."""
    counts = Counter(
        family
        for heading in list(dict.fromkeys(headings))[:_MOST_HEADINGS]
        for family in dict.fromkeys(_families(heading))
    )
    # Of "SPC_*Y" and "SPC_*", the second needs no word on what the numbers count.
    best = max(counts, key=lambda each: (counts[each], -len(each[0])), default=None)
    enough = max(_SMALLEST_FAMILY, min(len(set(headings)), _MOST_HEADINGS) / 4)
    return best if best and counts[best] >= enough else None


def _families(heading: str) -> Iterator[tuple[str, str]]:
    pieces = list(_PIECE.finditer(heading))[:_MOST_PIECES] if STAR not in heading else []
    kinds = meaning_of(heading).kinds
    for at, first in enumerate(pieces):
        for last in pieces[at : at + 3]:
            text = heading[first.start() : last.end()]
            pattern = f"{heading[: first.start()]}{STAR}{heading[last.end() :]}"
            if _NUMBER.fullmatch(text):
                yield pattern, _placeholders(kinds, "", "*UNIT")
            elif found := _parts_in(text):
                stars = (STAR * (part in found) for part in ("country", "maturity"))
                yield pattern, _placeholders(kinds, *stars)


def _placeholders(kinds: set[str], country: str, maturity: str) -> str:
    maturity = maturity or "MATURITY"
    if "cds" in kinds:
        return f"cds.{country or 'COUNTRY'}.{maturity}.CURRENCY.CLAUSE"
    if "ois" in kinds and not country:
        return f"ois.INDEX.{maturity}"
    return f"yield.{country or 'COUNTRY'}.{maturity}"


def _parts_in(text: str) -> dict[str, str]:
    """Read a country, a maturity or one of each; nothing if the text says anything else."""
    words = meaning_of(text).among_countries().words
    found = {word.sense: word.value for word in words if word.value != EURO_AREA}
    plain = len(found) == len(words) and set(found) <= {"country", "maturity"}
    return found if plain else {}
