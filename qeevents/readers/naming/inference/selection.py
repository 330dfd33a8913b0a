"""Infer names for a file's columns, and drop those that a neighbouring column makes doubtful."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from qeevents.base.caller import option
from qeevents.quotes.names import OVERNIGHT, SeriesName
from qeevents.readers.columns import Clue, Column, Place, are_rivals
from qeevents.readers.grid import folded
from qeevents.readers.naming.fields import UNKNOWN
from qeevents.readers.naming.inference.evidence import Evidence, read_clues
from qeevents.readers.naming.inference.meaning import Meaning
from qeevents.readers.naming.inference.resolution import NOT_UNDERSTOOD, Parts, Resolution, Unnamed
from qeevents.readers.naming.tickers import Ticker


@dataclass(frozen=True)
class Guess:
    """A name, with the column as it is to be read under that name."""

    ticker: Ticker
    column: Column
    evidence: Sequence[Evidence]
    presumed: bool

    @property
    def heading(self) -> list[str]:
        own = (each.meaning for each in self.evidence if each.clue.place == Place.HEADING)
        return [word.text for meaning in own for word in meaning.words]


@dataclass
class Inference:
    guesses: dict[Column, Guess] = field(default_factory=dict)
    unnamed: dict[Column, Unnamed] = field(default_factory=dict)

    def drop(self, column: Column, reason: str) -> None:
        del self.guesses[column]
        self.unnamed[column] = Unnamed(reason)


def infer(columns: Sequence[Column], given: Parts, *, insisted: bool) -> Inference:
    """Name what can be named among a file's columns, and say why the others cannot."""
    inference = Inference()
    with_ranges = {column.dates for column in columns if column.role == "other"}
    read = read_clues(columns)
    said: dict[object, list[Meaning]] = {}
    for column, evidence in read.items():
        own = [each.meaning for each in evidence if each.is_own and each.understood]
        said.setdefault(column.dates, []).extend(own)
    claimed = {table: {k for m in own for k in m.kinds} - {"yield"} for table, own in said.items()}
    naming = {table for table, own in said.items() if any(m.names_something for m in own)}
    headings: dict[object, set[int]] = {}
    for column in (
        column for column in columns if not column.role or column.role.endswith("yield")
    ):
        headings.setdefault(column.dates, set()).add(column.values.column)
    for column, evidence in read.items():
        try:
            if column.dates in naming and not any(map(_tells, evidence)):
                raise Unnamed("")
            beside_others = len(headings.get(column.dates, ())) > 1
            resolution = Resolution(evidence, given, insisted, claimed[column.dates], beside_others)
            inference.guesses[column] = _guess(column, resolution, column.dates in with_ranges)
        except Unnamed as reason:
            inference.unnamed[column] = reason
    _drop_derived(inference)
    _drop_on_strange_sheets(inference)
    _drop_rivals(inference)
    return inference


def _tells(each: Evidence) -> bool:
    """Say whether a clue identifies its column. A bare "level" among named columns does not."""
    near = each.is_own or each.clue.place == Place.DESCRIPTION
    return near and bool(
        each.meaning.names_something or each.meaning.all("field", "altered", "other")
    )


def _guess(column: Column, resolution: Resolution, beside_ranges: bool) -> Guess:
    name = resolution.name()
    if any(each.clue.place == Place.UNCLEAR for each in resolution.evidence):
        raise Unnamed("it is unclear which of the headings above spans it")
    own = [each for each in resolution.evidence if each.is_own]
    priced = {each.clue.place for each in own if "price" in folded(each.clue.text)}
    if any(folded(each.clue.text) == "px last" for each in own):  # under its label "Last Price"
        priced = set()
    # Investing.com calls a yield's close "Price", beside its open, high and low.
    excused = beside_ranges or resolution.says_yield
    if name.kind == "yield" and priced and (priced != {Place.HEADING} or not excused):
        only_heading = priced == {Place.HEADING}
        raise Unnamed("a price is no yield", {"kind": "KIND"} if only_heading else None)
    fields = [field for each in own for field in each.meaning.all("field")]
    role = "other" if "other" in fields else next(iter(fields), column.role)
    role = "" if role == UNKNOWN else role  # DEU_10Y looks like a vendor's field, but is understood
    if role in ("bid", "ask") and any(each.meaning.all("yield") for each in own):
        role += " yield"
    origins = list(resolution.origins) or ["the given options"]
    ticker = Ticker(name, "", " and ".join(resolution.assumptions), ", ".join(origins))
    as_read = replace(column, role=role, unit=column.unit or resolution.unit())
    return Guess(ticker, as_read, resolution.evidence, resolution.presumed)


def _drop_derived(inference: Inference) -> None:
    """Beside a plain column, a longer heading that starts the same is derived from it."""
    plain = {
        (column.dates, *guess.heading): guess
        for column, guess in inference.guesses.items()
        if guess.ticker.name.maturity != OVERNIGHT and not guess.column.role
    }
    for column, guess in list(inference.guesses.items()):
        heading = guess.heading
        for length in range(1, len(heading)):
            shorter = plain.get((column.dates, *heading[:length]))
            if shorter and _is_variant(guess, shorter.ticker.name):
                inference.drop(column, "it seems derived from the plainer column beside it")
                break


def _is_variant(longer: Guess, plain: SeriesName) -> bool:
    """Say whether a heading is a variant of a plain one. "Italy 5Y CDS" is none of "Italy 5Y"."""
    name = longer.ticker.name
    says_yield = any(each.is_own and each.meaning.all("yield") for each in longer.evidence)
    return name.kind == plain.kind != "cds" and not (says_yield and name == plain)


def _drop_on_strange_sheets(inference: Inference) -> None:
    """Beside a sheet "yield", the same countries on a sheet "REER" are something else."""
    called_so = {guess.ticker.name for guess in inference.guesses.values() if not guess.presumed}
    for column, guess in list(inference.guesses.items()):
        strange = any(e.clue.place == Place.SHEET and not e.understood for e in guess.evidence)
        if strange and guess.presumed and guess.ticker.name in called_so:
            inference.drop(column, "another sheet has yields under these headings")


def _drop_rivals(inference: Inference) -> None:
    """Drop different columns that would get one name, unless one is clearer than the rest."""
    rivals: dict[tuple[SeriesName, object, str], list[Column]] = {}
    for column, guess in inference.guesses.items():
        rivals.setdefault((guess.ticker.name, column.dates, guess.column.role), []).append(column)
    doubtful: set[Clue] = set()
    for (name, _, _), columns in rivals.items():
        if not are_rivals(columns):
            continue
        guesses = [inference.guesses[column] for column in columns]
        strange = [{e.clue for e in guess.evidence if not e.understood} for guess in guesses]
        doubtful |= set.union(*strange) - set.intersection(*strange)
        best = max(map(_clarity, guesses))
        clear = [c for c, guess in zip(columns, guesses, strict=True) if _clarity(guess) == best]
        for column in columns:
            if [column] != clear:
                inference.drop(column, f"several would be {name}; choose with {option('names')}")
    # What set those rivals apart matters elsewhere too, as for a country that has only one of them.
    for column, guess in list(inference.guesses.items()):
        if any(each.clue in doubtful for each in guess.evidence):
            inference.drop(column, NOT_UNDERSTOOD)


def _clarity(guess: Guess) -> tuple[bool, ...]:
    """Whether its descriptions are understood, it needs no title, and it states its unit."""
    described = (each for each in guess.evidence if each.clue.place == Place.DESCRIPTION)
    names_itself = any(each.is_own and each.meaning.names_something for each in guess.evidence)
    return all(each.understood for each in described), names_itself, bool(guess.column.unit)
