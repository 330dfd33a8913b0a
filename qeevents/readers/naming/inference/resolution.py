"""Make one column's name from its clues and the user's options, or give the reason for none."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import astuple, dataclass, field

import numpy as np

from qeevents.base.arrays import Floats
from qeevents.base.caller import option
from qeevents.quotes.calendar import home
from qeevents.quotes.countries import AAA, ALL_ISSUERS, in_euro_area
from qeevents.quotes.names import OVERNIGHT, SeriesName, years
from qeevents.readers.columns import Place
from qeevents.readers.grid import folded
from qeevents.readers.naming.inference import vocabulary as known
from qeevents.readers.naming.inference.evidence import Evidence
from qeevents.readers.naming.inference.meaning import Meaning

NOT_UNDERSTOOD = "not every word of the heading is understood"
DERIVED = "derived from quotes, or of another kind"
_FEWEST_FOR_A_VERDICT = 10
_PROVENANCE = re.compile(
    r"\W*(sources?|fonte|fuente|quelle|download|export|retrieved|extracted|(last )?updated?|start"
    r"|end|frequency|author|copyright|https?|synthetic|date|label|name|code|unit)"
)


class Unnamed(Exception):
    """Why a column gets no name, and the options, with placeholders, that would give it one."""

    def __init__(
        self, reason: str, wanted: dict[str, str] | None = None, *, is_any_quantity: bool = False
    ) -> None:
        super().__init__(reason)
        self.wanted, self.is_any_quantity = wanted or {}, is_any_quantity

    @property
    def remedy(self) -> str:
        """The options that would give a name, with placeholders for values.

        Empty if there are none.
        """
        wanted = self.wanted
        if len(wanted) > 2:  # only a CDS can lack so much, and one option says it all
            return f"give {option('names', {'COLUMN': 'cds.COUNTRY.MATURITY.CURRENCY.CLAUSE'})}"
        options = " and ".join(option(keyword, value) for keyword, value in wanted.items())
        if self.is_any_quantity:
            return (
                f"if the values are government yields, give {option('kind', 'yield')} and {options}"
            )
        if wanted == {"kind": "KIND"}:
            return f"if these are plain quotes all the same, give {options}"
        return f"give {options}" if options else ""


def check_own_words(evidence: Sequence[Evidence], kind: str) -> None:
    """Every word of a column's own headings must be understood."""
    own = [each for each in evidence if each.is_own]
    for each in own:
        if each.meaning.all("altered") or each.meaning.others(kind):
            raise Unnamed(DERIVED)
    for each in own:
        if not each.understood:
            raise Unnamed(NOT_UNDERSTOOD if each.meaning.names_something else "")
    described = [each for each in evidence if each.clue.place == Place.DESCRIPTION]
    headed = any(each.meaning.words for each in own)
    if (
        described
        and not headed
        and not any(e.may_name and e.meaning.names_something for e in described)
    ):
        raise Unnamed(NOT_UNDERSTOOD)


def check_context(evidence: Sequence[Evidence], kind: str, *, vouched: bool) -> None:
    """Refuse a name if a title, sheet or file speaks of changes, spreads or the like.

    A heading that says "yield" wins over a title about something else, such as "Spreads", but not
    over one that says how yields were transformed. A user who has `vouched` for the kind wins over
    a file name, a long note, and a list such as "Yields and spreads".
    """
    stated = False
    for each in evidence:
        meaning = each.meaning
        if not each.is_own:
            plural = each.clue.place == Place.FILE and known.PLURALS & set(meaning.all("yield"))
            listed = bool(meaning.all("and") or plural) and kind in meaning.kinds
            qualifies = bool(meaning.all("yield", "cds", "ois")) and not listed
            words = meaning.all("altered") + (
                [] if stated and not qualifies else meaning.others(kind)
            )
            excusable = each.is_loose or listed
            if words and not (vouched and excusable):
                wanted = {"kind": "KIND"} if excusable else None
                raise Unnamed(f"{each.clue} speaks of {words[0]!r}", wanted)
        stated |= each.understood and bool(meaning.all("yield", "cds", "ois", "index"))


def check_titles(evidence: Sequence[Evidence]) -> None:
    """Refuse to presume yields under a title in which no word is known."""
    for each in evidence:
        clue = each.clue
        heads_it = clue.place == Place.TITLE and clue.may_name and not clue.is_row_label
        known_words = each.meaning.all("yield", "bond", "rate", "value", "neutral", "filing")
        foreign = each.meaning.all("unknown") and not known_words
        if heads_it and foreign and not _PROVENANCE.match(folded(clue.text)):
            raise Unnamed(f"{clue} is not understood", {"kind": "KIND"})


def doubt_about(values: Floats, *, suspect: bool = False) -> str | None:
    """Say why values, in order of date, cannot be levels of a quote. Return None if they can.

    If the words already made them `suspect`, fewer values are enough.
    """
    if len(values) >= 3 and not values.any():
        return "every value is zero, as in a spread over itself"
    if len(values) < (2 if suspect else _FEWEST_FOR_A_VERDICT):
        return None
    if not suspect and np.isin(values, (-1, 0, 1)).all():
        return "the values are those of a dummy"
    # A level stays near yesterday's, while a change is as far from it as from the usual one.
    jumps_around = np.abs(np.diff(values)).mean() > np.abs(values - np.median(values)).mean()
    both_signs = min(np.mean(values > 0), np.mean(values < 0)) >= 0.1
    return "the values jump about zero, as changes do" if jumps_around and both_signs else None


_PLACEHOLDERS = {"country": "COUNTRY", "maturity": "MATURITY"}
_INDEX_OF = {"GB": "SONIA", "CH": "SARON", "JP": "TONA"}


@dataclass(frozen=True)
class Parts:
    """The parts of a name that the user supplies; empty where none is."""

    country: str = ""
    maturity: str = ""
    kind: str = ""
    index: str = ""
    currency: str = ""
    clause: str = ""

    def __bool__(self) -> bool:
        return any(astuple(self))


@dataclass
class Resolution:
    """Gathers the parts of a name, nearest clue first, and records where each part came from.

    A column's own headings always win. What the user has `given` wins over titles and file names
    only if it is `insisted` on, as it is for a single table. A kind is `claimed` if other headings
    of the table state it: in "cds.csv", the column "US 10Y" beside "CDS" is not a CDS.
    """

    evidence: Sequence[Evidence]
    given: Parts
    insisted: bool
    claimed: Collection[str] = ()
    beside_others: bool = False
    """Whether the table has other columns of quotes, which a title may be about."""
    origins: dict[str, None] = field(default_factory=dict)
    assumptions: list[str] = field(default_factory=list)
    says_yield: bool = False
    """Whether the file or the user calls it a yield in so many words."""
    presumed: bool = False
    """Whether it is taken for a yield only because no word says otherwise."""

    def name(self) -> SeriesName:
        """Return the name, or raise `Unnamed`."""
        kind = self._kind()
        check_own_words(self.evidence, kind)
        check_context(self.evidence, kind, vouched=self.given.kind == kind)
        said = (each.meaning.all("yield") for each in self._naming_clues)
        self.says_yield = self.given.kind == "yield" or any(said)
        return {"yield": self._yield, "ois": self._ois, "cds": self._cds}[kind]()

    def unit(self) -> str | None:
        """Return the unit that the clues state. A file name is not trusted for this."""
        inside = [each for each in self._naming_clues if each.clue.place != Place.FILE]
        units = next((set(found) for each in inside if (found := each.meaning.all("unit"))), set())
        return units.pop() if len(units) == 1 else None

    @property
    def _own(self) -> list[Evidence]:
        return [each for each in self.evidence if each.is_own]

    @property
    def _naming_clues(self) -> list[Evidence]:
        return [each for each in self.evidence if each.may_name]

    def _part(self, keyword: str, read: Callable[[Meaning], Collection[str]], given: str) -> str:
        """Take a part from the nearest clue that has it, else from the user, if either does."""
        own = [list(read(each.meaning)) for each in self._own]
        if any(len(each) > 1 for each in own) or len({v for each in own for v in each}) > 1:
            raise Unnamed(f"the headings give more than one {keyword}")
        mentioned: set[str] = set()
        for each in self.evidence:
            values = set(read(each.meaning))
            if not each.may_name:
                mentioned |= values if each.clue.may_name else set()
            elif len(values) > 1 and not (given and each.is_loose):
                raise Unnamed(f"{each.clue} gives more than one {keyword}")
            elif len(values) == 1 and (each.is_own or not (given and self.insisted)):
                if mentioned - values:
                    raise Unnamed(f"{each.clue} and a title differ on the {keyword}")
                self.origins[str(each.clue)] = None
                return values.pop()
        if given:
            self.origins[f"the given {keyword}"] = None
        return given

    def _kind(self) -> str:
        """Even a title that is only partly understood can say that these are no yields."""
        for each in self.evidence:
            kinds = each.meaning.kinds
            if not each.is_own and not kinds.isdisjoint(self.claimed):
                if not (each.understood and each.meaning.all("yield", "bond")):
                    return self._given_kind(str(each.clue))
                kinds = {"yield"}
            if not kinds or (kinds == {"yield"} and not each.understood):
                continue
            if each.is_own and len(kinds) > 1:
                raise Unnamed("the heading gives more than one kind of quote")
            overruled = self.given.kind in kinds or (each.is_loose and self.insisted)
            if self.given.kind and overruled and not (each.is_own or self._is_for_others):
                break
            if len(kinds) > 1 or not (each.understood or kinds == {"cds"}):
                check_own_words(self.evidence, min(kinds))
                raise Unnamed(f"{each.clue} leaves the kind open", {"kind": "KIND"})
            self.origins[str(each.clue)] = None
            return min(kinds)
        meant = self.given.kind and not self._is_for_others
        return self._given_kind("the given kind") if meant else "yield"

    @property
    def _is_for_others(self) -> bool:
        """`--kind ois.ESTR` completes "OIS 5Y", and leaves "Italy 5Y" beside it as it was."""
        own = [each.meaning for each in self._own]
        whole = self.given.kind == "ois" or any(meaning.maturities for meaning in own)
        return self.given.kind in self.claimed and whole and any(m.countries for m in own)

    def _given_kind(self, for_lack_of: str) -> str:
        if not self.given.kind or self.given.kind in self.claimed:
            check_own_words(self.evidence, "yield")
            raise Unnamed(f"{for_lack_of} may be meant for the columns beside it")
        self.origins["the given kind"] = None
        return self.given.kind

    def _country(self) -> str:
        def countries(meaning: Meaning) -> set[str]:
            return meaning.countries - {known.EURO_AREA}

        rated = self.given.country == AAA or any(
            AAA in e.meaning.countries for e in self._naming_clues
        )
        said = {word.text for each in self._naming_clues for word in each.meaning.words}
        of_the_area = any(known.EURO_AREA in each.meaning.countries for each in self._naming_clues)
        if self.given.country == ALL_ISSUERS or (of_the_area and {"ecb", "all"} <= said):
            if not any(countries(each.meaning) for each in self.evidence):
                self.origins |= {
                    str(e.clue): None for e in self._naming_clues if e.meaning.countries
                }
                return ALL_ISSUERS
        elif not rated and any(known.EURO_AREA in each.meaning.countries for each in self._own):
            raise Unnamed(
                "the euro area is no issuer; the ECB's two curves are the countries AAA and EA"
            )
        country = self._part("country", countries, self.given.country)
        named = {code for each in self.evidence for code in each.meaning.all("country", "bond of")}
        if country and named and country not in {*named, self.given.country}:
            raise Unnamed(f"it is unclear whether these are the bonds of {country}")
        euro = {"euro", "ecb", "ea", "ez", "eurozone", "euro area", "eur"}
        words = {word.text for each in self.evidence for word in each.meaning.words}
        if country == AAA and self.given.country != AAA and not euro & words:
            raise Unnamed("AAA may be a rating of companies", {"country": "COUNTRY"})
        return country

    def _maturity(self) -> str:
        maturity = self._part("maturity", lambda meaning: meaning.maturities, self.given.maturity)
        counted = max((each.counted for each in self._own), default="")
        # Under "Italy 10Y", a heading "1M" is a horizon. A file's name may list only some columns.
        others = {
            found
            for each in self._naming_clues
            if len(set(each.meaning.maturities)) == 1 and (counted or each.clue.place != Place.FILE)
            for found in each.meaning.maturities
        } | ({self.given.maturity} - {""} if counted else set())
        if others - {maturity} and any(each.meaning.maturities for each in self._own):
            raise Unnamed("the heading and what stands over it give different maturities")
        if counted:
            self.assumptions.append(
                f"a number with no unit was assumed to be a maturity in {counted}"
            )
        return maturity

    def _currency(self, given: str = "") -> str:
        return self._part("currency", lambda meaning: set(meaning.all("currency")), given)

    def _yield(self) -> SeriesName:
        country, maturity = self._country(), self._maturity()
        of_bonds = self.says_yield or any(
            "yield" in each.meaning.kinds for each in self._naming_clues
        )
        if not country and of_bonds and (country := known.HOME_OF.get(self._currency(), "")):
            self.assumptions.append("a currency was assumed to stand for its government")
        # With no word for a yield, a country and a maturity alone could name a spread falsely.
        _require(country=country, maturity=maturity, ask_the_kind=not of_bonds)
        near = (
            each.meaning
            for each in self._naming_clues
            if each.is_own or (each.clue.place == Place.DESCRIPTION and each.meaning.countries)
        )
        for currency in (code for meaning in near for code in meaning.all("currency")):
            at_home = (
                in_euro_area(country) if currency == "EUR" else known.HOME_OF[currency] == country
            )
            if not at_home:
                raise Unnamed(f"{currency} is not the currency of {country}")
        senses = {(w.sense, w.value) for each in self.evidence for w in each.meaning.words}
        if ("unit", "bp") in senses and not self.says_yield:
            raise Unnamed("in basis points, this may be a spread or a change", {"kind": "KIND"})
        if ("rate", "") in senses and years(maturity) < 1 and not of_bonds:
            raise Unnamed("so short a rate may be one between banks", {"kind": "KIND"})
        if any(each.counted for each in self._own) and not (of_bonds or self.given.country):
            raise Unnamed("a country and a bare number may be anything", {"kind": "KIND"})
        self.presumed = not of_bonds
        if self.presumed:
            check_titles(self.evidence)
        if maturity == OVERNIGHT:
            raise Unnamed("an overnight rate is no government's yield")
        return SeriesName("yield", country, maturity)

    def _ois(self) -> SeriesName:
        index = self._part("index", lambda meaning: set(meaning.all("index")), self.given.index)
        own = [each.meaning for each in self._own]
        places = {code for meaning in own for code in meaning.countries} | {
            known.HOME_OF.get(code, known.EURO_AREA) for m in own for code in m.all("currency")
        }
        around = places or {code for each in self._naming_clues for code in each.meaning.countries}
        index = index or (_INDEX_OF.get(min(around), "") if len(around) == 1 else "")
        if index and places - {known.EURO_AREA if home(index) == AAA else home(index)}:
            raise Unnamed(f"{index} is not the overnight rate of {min(places)}")
        alone = any(meaning.all("index") for meaning in own) and not any(
            meaning.maturities or meaning.all("ois", "other") for meaning in own
        )
        if alone and any(each.meaning.maturities for each in self.evidence):
            raise Unnamed("it is unclear whether this is the overnight rate or a swap")
        maturity = OVERNIGHT if alone else self._maturity()
        _require(maturity=maturity, kind=index, placeholder="ois.INDEX")
        return SeriesName("ois", index, maturity)

    def _cds(self) -> SeriesName:
        country, maturity = self._country(), self._maturity()
        currency = self._currency(self.given.currency)
        _require(country=country, maturity=maturity, kind=currency, placeholder="cds.CURRENCY")
        naming_it = next((each for each in self._naming_clues if each.meaning.maturities), None)
        if self.beside_others and naming_it and not naming_it.is_own and not self.given.maturity:
            self._doubt_the_maturity(naming_it)
        clause = self._part("clause", lambda meaning: set(meaning.all("clause")), self.given.clause)
        return SeriesName("cds", country, maturity, currency, clause or "unknown")

    def _doubt_the_maturity(self, title: Evidence) -> None:
        """In "Italy 10Y.csv", the 10y is the yield's. The CDS beside it is most often a 5y one."""
        if "cds" not in title.meaning.kinds:
            self.assumptions.append(f"the maturity in the {title.clue} was assumed for the CDS too")


def _require(*, placeholder: str = "", ask_the_kind: bool = False, **parts: str) -> None:
    wanted = {part: _PLACEHOLDERS.get(part, placeholder) for part, got in parts.items() if not got}
    if wanted:
        missing = " or ".join(value.rpartition(".")[2].lower() for value in wanted.values())
        raise Unnamed(f"nothing gives the {missing}", wanted, is_any_quantity=ask_the_kind)
