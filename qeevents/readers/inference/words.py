"""A text becomes words, and each word or phrase gets its sense."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from qeevents.quotes.countries import codes_by_name, codes_by_three_letters, parse_country
from qeevents.readers.grid import folded
from qeevents.readers.naming.inference import vocabulary as known

_CAMEL = re.compile(r"(?<=[a-z]{2})(?=[A-Z])|(?<=\b[a-z])(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{3})")
_TOKEN = re.compile(r"\d+(?:[.,](?:5|25|75)(?!\d))?|[^\W\d_]+|[%€$£&∆^=+*/<>~-]")
_ELISION = re.compile(r"\b(?:d|l|dell)['\u2019](?=[a-z])")
_LONGEST_PHRASE, _LONGEST_COMPOUND = 6, 30
_SHORTEST_STEM_WITHIN = 6


@dataclass(frozen=True)
class Word:
    """`sense` is the sort of thing that it says, such as "country", and `value` which one."""

    text: str
    sense: str = "unknown"
    value: str = ""


def words_of(text: str) -> list[Word]:
    """Split at spaces, punctuation, digits and capitals; then find the longest known phrases."""
    spaced = folded(_CAMEL.sub(" ", text.rstrip("* ")))
    tokens = _TOKEN.findall(_ELISION.sub("", spaced.replace("\u2013", "-")))
    return list(_phrases([part for token in tokens for part in _parts(token)]))


def _phrases(tokens: list[str]) -> Iterator[Word]:
    at = 0
    while at < len(tokens):
        lengths = range(min(_LONGEST_PHRASE, len(tokens) - at), 1, -1) if tokens[at] != "-" else ()
        for length in lengths:
            phrase = " ".join(token for token in tokens[at : at + length] if token != "-")
            if tokens[at + length - 1] != "-" and phrase in _senses():
                yield _senses()[phrase]
                at += length
                break
        else:
            yield _word(tokens[at])
            at += 1


def _word(token: str) -> Word:
    if token[0].isdigit():
        return Word(token, "number", token.replace(",", "."))
    if token in _senses():
        return _senses()[token]
    for sense, stems in (("altered", known.ALTERED_STEMS), ("other", known.OTHER_THINGS_STEMS)):
        for stem in stems:
            if token.startswith(stem) or (len(stem) >= _SHORTEST_STEM_WITHIN and stem in token):
                return Word(token, sense)
    return Word(token, "altered" if any(part in token for part in known.FRAGMENTS) else "unknown")


def _parts(token: str) -> list[str]:
    """Undo "usbondyields" and "yrbund". A part of under three letters comes only first or last."""
    if token in _senses() or not token.isalpha() or len(token) > _LONGEST_COMPOUND:
        return [token]
    return _split(token, first=True) or [token]


def _split(token: str, *, first: bool) -> list[str] | None:
    for end in range(len(token), 0, -1):
        part, rest = token[:end], token[end:]
        if len(part) < 3:
            code = part in known.CODES - known.CODES_AND_WORDS and (first or not rest)
            fits = code or (first and part in ("y", "yr", "m"))
        else:
            fits = part in _senses() and _senses()[part].sense not in ("filing", "joining")
        if fits and (others := _split(rest, first=False) if rest else []) is not None:
            return [part, *others]
    return None


@cache
def _senses() -> dict[str, Word]:
    """Where a word is in two lists, the later one stands."""
    markets = {parse_country(code) for code in known.CODES} | known.OTHER_MARKETS
    three_letters = {
        letters.lower(): code
        for letters, code in codes_by_three_letters().items()
        if code in markets
    }
    plain = {
        "filing": known.FILING,
        "altered": known.ALTERED | known.ALTERED_STEMS,
        "other": known.OTHER_THINGS | known.OTHER_THINGS_STEMS,
        "harmless": known.HARMLESS,
        "neutral": known.NEUTRAL | {"-"},
        "qualifier": known.QUALIFIERS,
        "joining": known.JOINING,
        "value": known.VALUE,
        "and": known.AND,
        "rate": known.RATE,
        "ten years": known.TEN_YEARS,
        "yield": known.YIELD,
        "bond": known.BOND,
        "cds": known.CDS,
        "ois": known.OIS,
    }
    valued = {
        "number": known.NUMBERS,
        "country": codes_by_name()
        | three_letters
        | {code: parse_country(code) for code in known.CODES}
        | known.ADJECTIVES
        | {"ger": "DE"},
        "index": known.OIS_INDICES,
        "bond of": known.BONDS_OF,
        "usually bond of": known.USUALLY_BONDS_OF,
        "currency": known.CURRENCIES,
        "clause": known.CLAUSES,
        "unit": known.UNITS,
        "field": known.FIELDS,
    }
    senses = {text: Word(text, sense) for sense, texts in plain.items() for text in texts}
    for sense, values in valued.items():
        senses |= {text: Word(text, sense, value) for text, value in values.items()}
    return {text: Word(text) for text in known.PERIODS} | senses
