"""Which yields to split, and how."""

from dataclasses import dataclass, replace
from numbers import Real

from qeevents.base.arguments import Words, choose, words
from qeevents.base.errors import UsageError
from qeevents.quotes.countries import EURO_AREA, ISDA_COUNTRIES, parse_country
from qeevents.quotes.names import SeriesName, parse_curve, parse_maturity

ALL = "all"
SPLITS = ("quanto", "isda", "credit", "spread", "none")
"""In the order in which `auto` tries them: the one with most channels first."""
NAMED_SPLITS = ("relative",)
"""Taken only when asked for."""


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

    def __post_init__(self) -> None:
        if self.split == "relative":
            if self.benchmark not in EURO_AREA:
                raise UsageError(f"{self.benchmark} cannot be the benchmark. Name a euro country.")
        elif self.benchmark not in ISDA_COUNTRIES:
            raise UsageError(
                f"{self.benchmark} cannot be the benchmark: only a G7 or AAA country has an ISDA "
                f"basis that prices redenomination. Choose from: {', '.join(ISDA_COUNTRIES)}."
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
) -> Selection:
    countries = [ALL if word.lower() == ALL else parse_country(word) for word in words(country)]
    maturities = [ALL if word.lower() == ALL else parse_maturity(word) for word in words(maturity)]
    return Selection(
        tuple(dict.fromkeys(countries)),
        () if ALL in maturities else tuple(dict.fromkeys(maturities)),
        choose(split, ("auto", *SPLITS, *NAMED_SPLITS), "split"),
        parse_country(benchmark),
        risk_free and parse_curve(risk_free),
        delivery_share,
    )
