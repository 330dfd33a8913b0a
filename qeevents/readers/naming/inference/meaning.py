"""Split one heading, title or name into words, and find what each word says about a series."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from qeevents.base.errors import UsageError
from qeevents.quotes.countries import AAA, codes_by_name, codes_by_three_letters, parse_country
from qeevents.quotes.names import OVERNIGHT, parse_maturity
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
    """Split "usbondyields" or "yrbund". A part of under three letters may only be first or last."""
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
    """Map each known word to its sense. If a word is in two lists, the later list wins."""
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


_LONGEST_TEXT = 600
_FORWARD = re.compile(r"(?i)(?<![a-z\d])\d+[ym]\d+[ym](?![a-z])|(?<![a-z\d])\d+s\d+s|\b\d+x\d+\b")
_CALLED_A_YIELD = re.compile(r"(CDS \d+ Years? [A-Z]{3}) Bond Yield")  # by Investing.com
_PART_OF_A_CDS = {"spread", "spreads", "premium", "premia", "price", "prices", "prima"}
_PART_OF_AN_OIS = {"swap", "swaps"}


@dataclass(frozen=True)
class Meaning:
    """The words of a text, each with its sense."""

    words: tuple[Word, ...]

    def all(self, *senses: str) -> list[str]:
        """Return the value, or else the text, of each word that has one of these senses."""
        return [word.value or word.text for word in self.words if word.sense in senses]

    @property
    def countries(self) -> set[str]:
        named = set(self.all("country", "bond of")) or set(self.all("usually bond of"))
        return named - {known.EURO_AREA} if AAA in named else named

    @property
    def maturities(self) -> list[str]:
        return self.all("maturity") or (["10y"] if self.all("ten years") else [])

    @property
    def kinds(self) -> set[str]:
        """The kinds of quote mentioned.

        An OIS has a yield too, so "yield" beside it needs a bond.
        """
        kinds = {"cds"} if self.all("cds") else set()
        kinds |= {"ois"} if self.all("ois", "index") else set()
        listed = self.all("and") or "ois" not in kinds
        bond = self.all("bond", "bond of", "usually bond of") or (self.all("yield") and listed)
        return kinds | {"yield"} if bond else kinds

    def others(self, kind: str) -> list[str]:
        """Return the words for other quantities than a quote of this kind."""
        own = {"cds": _PART_OF_A_CDS, "ois": _PART_OF_AN_OIS}.get(kind, set())
        return [word for word in self.all("other") if word not in own]

    @property
    def names_something(self) -> bool:
        return bool(self.countries or self.maturities or self.kinds)

    def is_understood(self, *, in_a_heading: bool) -> bool:
        """Say whether every word is known.

        Outside a heading, numbers and small words are ignored.
        """
        if self.all("unknown", "doubtful", "harmless"):
            return False
        if not in_a_heading or not self.words:
            return True
        dangling = {self.words[0].sense, self.words[-1].sense} & {"joining", "and"}
        unqualified = self.all("qualifier") and not self.all("yield", "rate", "maturity")
        telling = self.names_something or self.all("field", "value", "rate", "unit", "currency")
        return bool(telling and not (dangling or unqualified or self.all("filing", "number")))

    def among_countries(self) -> "Meaning":
        """Settle codes such as LT and AT, once the neighbours are seen to be countries."""
        return self._with("doubtful", "country")

    def with_years_as_clauses(self) -> "Meaning":
        """In a CDS's own heading, 2014 or 03 is its clause. In a title, it may be any year."""
        if not self.all("cds") or len(self.all("number")) != 1:
            return self
        words = (
            Word(w.text, "clause", f"20{w.text[-2:]}")
            if w.text in ("2014", "2003", "14", "03")
            else w
            for w in self.words
        )
        return Meaning(tuple(words))

    def with_numbers_as(self, period: str) -> "Meaning":
        words = (_maturity(w.value, period[0]) if w.sense == "number" else w for w in self.words)
        return Meaning(tuple(words))

    def _with(self, old: str, new: str) -> "Meaning":
        return Meaning(tuple(replace(w, sense=new) if w.sense == old else w for w in self.words))


@lru_cache(maxsize=4096)
def meaning_of(text: str) -> Meaning:
    text = _CALLED_A_YIELD.sub(r"\1", text[:_LONGEST_TEXT])
    # R puts an X before a name that starts with a digit.
    words = list(_with_maturities(words_of(re.sub(r"^X\.?(?=\d)", "", text))))
    words = [_settled(at, words, text) for at in range(len(words))]
    if forward := _FORWARD.search(text):
        words.append(Word(forward[0], "altered"))
    for left, mark, right in zip(words, words[1:], words[2:], strict=False):
        if (
            mark.text in "-/"
            and _sort(left)
            and _sort(left) == _sort(right)
            and left.value != right.value
        ):
            words.append(Word(f"{left.text}{mark.text}{right.text}", "other"))
    if any(word.sense == "cds" for word in words):
        words = [_as_clause(word) for word in words]
    return Meaning(tuple(word for word in words if word.text != "-"))


def _as_clause(word: Word) -> Word:
    return Word(word.text, "clause", "2003") if word.text == "cr" else word


def _sort(word: Word) -> str | None:
    return {"country": "country", "bond of": "country", "maturity": "maturity"}.get(word.sense)


def _with_maturities(words: Sequence[Word]) -> Iterator[Word]:
    at = 0
    while at < len(words):
        word, ahead = words[at], [each.text for each in words[at + 1 : at + 3]]
        hyphen = ahead[:1] == ["-"]
        period = known.PERIODS.get("".join(ahead[hyphen : hyphen + 1]))
        if word.sense == "number" and period and float(word.value) < 1000:
            yield _maturity(word.value, period)
            at += 2 + hyphen
        elif word.text in ("y", "yr") and _is_count(words[at + 1 : at + 3]):
            yield _maturity(words[at + 1].value, "y")
            at += 2
        else:
            yield Word(word.text, "maturity", OVERNIGHT) if word.text == "overnight" else word
            at += 1


def _is_count(words: Sequence[Word]) -> bool:
    """The 10 of "y10", and not that of "2 y 10 anos"."""
    counts = bool(words) and words[0].text[0].isdigit() and float(words[0].value) < 100
    return counts and not any(word.text in known.PERIODS for word in words[1:])


def _maturity(count: str, period: str) -> Word:
    months = float(count) * 12
    rounded = period == "y" and abs(months - round(months)) < 0.01  # 0.08333 years
    try:
        maturity = parse_maturity(f"{round(months)}m" if rounded else count + period)
    except UsageError:
        return Word(count + period)
    too_long = period == "y" and float(count) > 100
    return Word(count + period) if too_long else Word(count + period, "maturity", maturity)


def _settled(at: int, words: Sequence[Word], text: str) -> Word:
    """Decide whether a short code is a country here, a small word, or in doubt."""
    word = words[at]
    small, doubtful = Word(word.text, "neutral"), replace(word, sense="doubtful")
    beside_a_country = any(_sort(each) == "country" and each != word for each in words)
    if word.text in ("gb", "lt") and beside_a_country:  # a government bond, or long-term
        return small
    if word.text in ("tr", "rf") and not at and any(each.text == "bmk" for each in words):
        return small  # Datastream's mark for Thomson Reuters, or Refinitiv
    if word.text == "per" and at:
        return small
    leads = at == 0 and [each.sense for each in words[1:2]] == ["maturity"]
    if leads and text[:2] in ("CH", "SE", "NO", "IN"):
        return word
    in_months = any(each.sense == "maturity" and each.value[-1] == "m" for each in words)
    if word.text in known.CODES_AND_ABBREVIATIONS or (word.text == "fra" and in_months):
        return doubtful
    if word.text not in known.CODES_AND_WORDS:
        return word
    if any(each.sense == "unit" for each in words[at + 1 : at + 2]) and word.text == "in":
        return small
    if re.search(rf"(?<![A-Z]){word.text.upper()}(?![A-Z])", text) and not text.isupper():
        return word
    if at in (0, len(words) - 1):
        return doubtful if word.text in ("in", "is", "no", "por") else word
    if word.text in ("de", "el", "au", "por", "no"):
        if any(each.text in known.ROMANCE for each in words):
            return small
        english = any(each.text.startswith(("yield", "yld", "bond", "gov")) for each in words)
        return word if english and word.text != "no" else doubtful
    in_a_sentence = len(text.split()) > 2 and not text.isupper() and words[at - 1].text != "-"
    plainly = word.text == "in" or not beside_a_country or len(text.split()) > 5
    return small if in_a_sentence and plainly else doubtful
