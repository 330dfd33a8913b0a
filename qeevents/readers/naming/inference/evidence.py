"""Read the texts around each column, using the neighbouring columns to settle doubtful words."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from qeevents.base.errors import UsageError
from qeevents.quotes.countries import parse_country
from qeevents.readers.columns import Clue, Column, Place, is_field
from qeevents.readers.naming.fields import field_role
from qeevents.readers.naming.inference.meaning import Meaning, Word, meaning_of

_LONGEST_YEARS = {10, 15, 20, 25, 30, 40, 50}
_PROSE_WORDS = 15
_CODE = re.compile(r"[A-Z][A-Z_.]*\d[A-Z\d_.]*")
_FRACTION = re.compile(r"\d\d?\.\d{3,}")
_MONTHS = re.compile(r"[Mm]_?(\d{1,3})")
_PERIOD_FIRST = re.compile(r"(?i)(week|month|year)s?[ _](\d{1,2})")
_SERIES_KEY = re.compile(r" \([A-Z\d_]+(\.[A-Z\d_]+){3,}\)$")  # after the ECB's descriptions
_END_OF_A_CLAUSE = re.compile(r"[(\[;,]|\. | - | \u2013 ")


@dataclass(frozen=True)
class Evidence:
    """A clue with its meaning.

    `counted` is "years" or "months" if a bare number was read as that.
    """

    clue: Clue
    meaning: Meaning
    counted: str = ""

    @property
    def is_own(self) -> bool:
        return self.clue.place.is_own

    @property
    def understood(self) -> bool:
        return self.meaning.is_understood(in_a_heading=self.is_own)

    @property
    def may_name(self) -> bool:
        """Whether it may supply a part of a name."""
        return self.clue.may_name and self.understood

    @property
    def is_loose(self) -> bool:
        """Whether it is a file name or a long note.

        Those mention much that is not in the column.
        """
        return self.clue.place == Place.FILE or len(self.meaning.words) > _PROSE_WORDS


def read_clues(columns: Sequence[Column]) -> dict[Column, list[Evidence]]:
    """Read the clues of a file's columns, nearest first."""
    clues = {clue for column in columns for clue in column.clues}
    read = {}
    for place in {clue.place for clue in clues}:
        meanings = {clue: _meaning(clue) for clue in clues if clue.place == place}
        countries = {code for each in meanings.values() for code in each.all("country", "bond of")}
        doubtful = {code for each in meanings.values() for code in each.all("doubtful")}
        listed = place.is_own or place in (Place.SHEET, Place.DESCRIPTION)
        among_countries = listed and (countries or len(doubtful) > 1)
        period = _period_counted(meanings) if place.is_own else ""
        for clue, meaning in meanings.items():
            settled = meaning.among_countries() if among_countries else meaning
            if period and _is_a_count(settled):
                read[clue] = Evidence(clue, settled.with_numbers_as(period), counted=period)
            else:
                read[clue] = Evidence(clue, settled)
    return {column: _weighed([read[clue] for clue in column.clues]) for column in columns}


def _weighed(evidence: list[Evidence]) -> list[Evidence]:
    """Decide how to use a title that is only partly understood.

    If the column's own heading names a series, the title's first words still count. Otherwise the
    title may be the column's true name, so the names of the sheet and the file are not used.
    """
    names_itself = any(each.is_own and each.meaning.names_something for each in evidence)
    weighed, hidden = [], False
    for each in _without_codes(evidence):
        clue = each.clue
        further_off = hidden and clue.place in (Place.SHEET, Place.FILE)
        weighed.append(replace(each, clue=replace(clue, may_name=False)) if further_off else each)
        if each.understood or clue.is_row_label or not clue.may_name:
            continue
        hidden |= clue.place in (Place.TITLE, Place.DESCRIPTION) and not names_itself
        if clue.place == Place.TITLE and names_itself:
            opening = _END_OF_A_CLAUSE.split(clue.text)[0].strip()
            weighed.append(Evidence(replace(clue, text=opening), meaning_of(opening)))
    return weighed


def _without_codes(evidence: list[Evidence]) -> list[Evidence]:
    """Ignore a provider's unknown code above a column, if a description says all that is needed."""
    described = any(
        each.clue.place == Place.DESCRIPTION
        and each.understood
        and each.meaning.all("yield")
        and each.meaning.maturities
        for each in evidence
    )

    def is_code(each: Evidence) -> bool:
        opaque = not (each.meaning.names_something or each.meaning.all("altered", "other"))
        return each.clue.place == Place.HEADING and opaque and bool(_CODE.fullmatch(each.clue.text))

    return [each for each in evidence if not (described and is_code(each))]


def _meaning(clue: Clue) -> Meaning:
    if clue.place == Place.COUNTRY_COLUMN:
        named = clue.text.partition(" (until ")[0]  # Eurostat's Germany
        try:
            return Meaning((Word(clue.text, "country", parse_country(named)),))
        except UsageError:
            pass
    if clue.place.is_own and is_field(clue.text) and clue.text.lower() != "rate":
        role = field_role([clue.text])
        words = [Word(clue.text, "field", role), Word(clue.text, "yield")]
        return Meaning(tuple(words[: 1 + role.endswith("yield")]))
    if clue.place.is_own and (counted := _PERIOD_FIRST.fullmatch(clue.text)):
        return meaning_of(f"{counted[2]} {counted[1]}")
    if clue.place.is_own and _FRACTION.fullmatch(clue.text):
        return Meaning((Word(clue.text, "number", clue.text),))
    if clue.place.is_own and (months := _MONTHS.fullmatch(clue.text)):  # M3 may be money, too
        return Meaning((Word(clue.text, "number", months[1]),))
    meaning = meaning_of(_SERIES_KEY.sub("", clue.translation or clue.text))
    return meaning.with_years_as_clauses() if clue.place.is_own else meaning


def _is_a_count(meaning: Meaning) -> bool:
    return len(meaning.all("number")) == 1 and not meaning.maturities


def _period_counted(meanings: Mapping[Clue, Meaning]) -> str:
    """Numbers with no unit, as in DE2 and DE10, are years or months if they are a curve's."""
    texts = {clue.text for clue in meanings}
    if any(text.removesuffix(".1") in texts - {text} for text in texts if text.endswith(".1")):
        return ""  # pandas numbers the headings that repeat
    counts = {
        float(each.all("number")[0])
        for each in meanings.values()
        if _is_a_count(each) and not each.all("unknown", "altered", "other", "filing")
    }
    halves = any(count % 1 for count in counts)
    lettered = any(map(_MONTHS.fullmatch, texts))
    if 10 in counts and (halves or max(counts) in _LONGEST_YEARS) and not lettered:
        return "years"
    beyond_a_year = {count for count in counts if count > 12}
    in_quarters = {12, 24} <= counts and not any(count % 3 for count in beyond_a_year)
    return "months" if in_quarters and max(counts) >= 60 else ""
