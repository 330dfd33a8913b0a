"""Which yields to split, and how."""

import re
from dataclasses import dataclass, field, replace
from numbers import Real
from typing import Self

from qeevents.base.arguments import Words, choose, words
from qeevents.base.caller import option
from qeevents.base.errors import UsageError
from qeevents.quotes.countries import EURO_AREA, ISDA_COUNTRIES, parse_country
from qeevents.quotes.names import CLAUSES, SeriesName, parse_curve, parse_maturity

ALL = "all"
SPLITS = ("quanto", "isda", "credit", "spread", "none")
"""In the order in which `auto` tries them: the one with most channels first."""
NAMED_SPLITS = ("relative",)
"""Taken only when asked for."""


ROLL_TREATMENTS = ("warn", "drop", "adjust")


@dataclass(frozen=True)
class CdsChoice:
    """The parts of a CDS's name that the user has chosen. An empty part is left to us."""

    country: str = ""
    maturity: str = ""
    currency: str = ""
    clause: str = ""

    @classmethod
    def parse(cls, text: str) -> Self:
        """Read a whole name, or some of its last parts, such as `USD.2014` or `5y`."""
        if text.strip().lower().startswith("cds."):
            name = SeriesName.parse(text)
            return cls(name.issuer, name.maturity, name.currency, name.clause)
        parts: dict[str, str] = {}
        for word in text.strip().split("."):
            field, value = _part(word.strip())
            if not field or parts.setdefault(field, value) != value:
                raise UsageError(
                    f"{option('cds')} is {text!r}. Give a name like cds.FR.5y.USD.2014, or its "
                    "maturity, currency or clause, like 5y or USD.2014."
                )
        return cls(**parts)

    def __bool__(self) -> bool:
        return bool(self.maturity or self.currency or self.clause)

    @property
    def names_a_contract(self) -> bool:
        """Whether it says more than the maturity, and so means the CDS of the split `credit`."""
        return bool(self.currency or self.clause)

    def currencies(self) -> tuple[str, ...]:
        return (self.currency,) if self.currency else ("EUR", "USD")

    def clauses(self) -> tuple[str, ...]:
        return (self.clause,) if self.clause else CLAUSES


def _part(word: str) -> tuple[str, str]:
    if word.lower() in CLAUSES:
        return "clause", word.lower()
    if re.fullmatch("[A-Za-z]{3}", word) and word.lower() != "cds":
        return "currency", word.upper()
    try:
        return "maturity", parse_maturity(word)
    except UsageError:
        return "", ""


@dataclass(frozen=True)
class Selection:
    """Which yields to split, and how. No countries means the default one; no maturities, all."""

    countries: tuple[str, ...] = ()
    maturities: tuple[str, ...] = ()
    split: str = "auto"
    benchmark: str = "DE"
    risk_free: str | None = None
    delivery_share: float = 0.0
    series: tuple[SeriesName, ...] = ()
    """Series to study alone, in place of any yield."""
    cds: CdsChoice = field(default_factory=CdsChoice)
    cds_rolls: str = "warn"

    def __post_init__(self) -> None:
        if self.split == "relative":
            if self.benchmark not in EURO_AREA:
                raise UsageError(f"{self.benchmark} cannot be the benchmark. Name a euro country.")
        elif self.benchmark not in ISDA_COUNTRIES:
            raise UsageError(
                f"{self.benchmark} cannot be the benchmark: only a G7 or AAA country has an ISDA "
                f"basis that prices redenomination. Choose from: {', '.join(ISDA_COUNTRIES)}."
            )
        unused = {"quanto": self.cds.clause, "isda": self.cds.clause, "relative": self.cds.currency}
        if unused.get(self.split) or (self.cds and self.split in ("spread", "none")):
            raise UsageError(
                f"The split `{self.split}` cannot use that choice of {option('cds')}. "
                f"Leave one out, or take {option('split', 'credit')}."
            )
        share: object = self.delivery_share
        if not (isinstance(share, Real) and 0 <= self.delivery_share <= 1):
            raise UsageError(f"The delivery share is {share!r}. Give one from 0 to 1, such as 0.1.")

    def narrowed(self, bond: SeriesName) -> "Selection":
        series = (bond,) if self.series else ()
        return replace(self, countries=(bond.issuer,), maturities=(bond.maturity,), series=series)

    @property
    def names_each(self) -> bool:
        """Whether the caller named every yield explicitly, so that none may be skipped."""
        if self.series:
            return len(self.series) == 1
        return ALL not in self.countries and bool(self.maturities)


def unit_of(kind: str, *, short: bool = False) -> str:
    """Name the unit in which a kind of series, or a channel, is studied."""
    if kind == "price":
        return "log percent"
    return "bp" if short else "basis points"


def parse_selection(
    country: Words = None,
    maturity: Words = None,
    split: str = "auto",
    benchmark: str = "DE",
    risk_free: str | None = None,
    delivery_share: float = 0.0,
    cds: str | None = None,
    cds_rolls: str = "warn",
) -> Selection:
    countries = [ALL if word.lower() == ALL else parse_country(word) for word in words(country)]
    maturities = [ALL if word.lower() == ALL else parse_maturity(word) for word in words(maturity)]
    contract = CdsChoice() if cds is None else CdsChoice.parse(cds)
    if contract.country and set(countries) - {contract.country}:
        raise UsageError(
            f"{cds} is a CDS of {contract.country} only. For other countries, give "
            f"{option('cds')} without the country, like USD.2014."
        )
    return Selection(
        (contract.country,) if contract.country else tuple(dict.fromkeys(countries)),
        () if ALL in maturities else tuple(dict.fromkeys(maturities)),
        choose(split, ("auto", *SPLITS, *NAMED_SPLITS), "split"),
        parse_country(benchmark),
        risk_free and parse_curve(risk_free),
        delivery_share,
        cds=contract,
        cds_rolls=choose(cds_rolls, ROLL_TREATMENTS, "treatment of CDS rolls"),
    )
