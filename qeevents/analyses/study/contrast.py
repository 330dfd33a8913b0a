"""The option `contrast`: two sets of groups, or of countries, to set against each other."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from qeevents.base.arguments import Sides, listed, words
from qeevents.base.caller import option
from qeevents.base.errors import UsageError
from qeevents.base.text import listing, suggestion
from qeevents.channels.selection import ALL
from qeevents.quotes.countries import parse_country

REST = "rest"
USUAL_NAMES = {"easing": ("qe", "easing"), "tightening": ("qt", "tightening")}


@dataclass(frozen=True)
class Contrast:
    """The side `rest`, which can only be the second, is all that the first does not name."""

    sides: tuple[tuple[str, ...], tuple[str, ...]]
    of_countries: bool

    @property
    def names(self) -> list[str]:
        return [",".join(side) for side in self.sides]

    @property
    def countries(self) -> list[str]:
        """The countries that it needs."""
        named = [*self.sides[0], *self.sides[1]]
        return [ALL] if REST in named else named

    @property
    def is_easing_and_tightening(self) -> bool:
        """Whether effects of equal size would cancel, so that the sides' sum is of interest."""
        held = {name.lower() for name in self.names}
        return all(held.intersection(names) for names in USUAL_NAMES.values())

    def side_of(self, group: str, country: str) -> int | None:
        """Return 0 or 1, or None for what is on neither side."""
        name = country if self.of_countries else group
        if name in self.sides[0]:
            return 0
        return 1 if name in self.sides[1] or self.sides[1] == (REST,) else None


def parse_contrast(given: Sides, groups: Iterable[str]) -> Contrast | None:
    """Read the two sides as groups of the events or, failing that, as countries."""
    if given is None:
        return None
    first, second = _two_sides(given)
    known = {group.casefold(): group for group in groups if group}
    is_rest = [word.lower() for word in second] == [REST] and REST not in known
    named = first if is_rest else [*first, *second]
    of_countries = not any(word.casefold() in known for word in named)
    spelt = [_country(word, known) if of_countries else _group(word, known) for word in named]
    if repeated := {name for name in spelt if spelt.count(name) > 1}:
        raise UsageError(f"{option('contrast')} names {listing(repeated)} twice. Name each once.")
    rest = (REST,) if is_rest else tuple(spelt[len(first) :])
    return Contrast((tuple(spelt[: len(first)]), rest), of_countries)


def _two_sides(given: Sides) -> tuple[list[str], list[str]]:
    parts: Sequence[object] = listed(given)
    if len(parts) == 1:
        text = str(parts[0])
        parts = re.split(r"\s+vs\.?\s+" if re.search(r"\svs\.?\s", text) else ":", text)
        parts = parts if len(parts) > 1 else words(text)
    sides = [words(part) for part in parts]
    if len(sides) != 2 or not all(sides):
        raise UsageError(
            f"{option('contrast')} is {given!r}. Give two sides, as in "
            f"{option('contrast', 'QE:QT')} or {option('contrast', 'IT,ES:DE,FR')}."
        )
    return sides[0], sides[1]


def _group(word: str, known: dict[str, str]) -> str:
    if word.casefold() not in known:
        raise UsageError(
            f"{option('contrast')} names a group, and also {word!r}, which is none."
            f"{suggestion(word, known.values())} The groups are {listing(known.values(), 30)}."
        )
    return known[word.casefold()]


def _country(word: str, groups: dict[str, str]) -> str:
    try:
        return parse_country(word)
    except UsageError:
        held = f"The groups are {listing(groups.values(), 30)}." if groups else "There is no group."
        raise UsageError(
            f"{option('contrast')} names {word!r}, which is neither a group of the events nor a "
            f"country.{suggestion(word, groups.values())} {held}"
        ) from None
