"""Loose options, validated once into two frozen objects: what to study, and how."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from numbers import Integral, Real

from qeevents.errors import UsageError, choose
from qeevents.quotes.countries import ISDA_COUNTRIES, parse_country
from qeevents.quotes.names import SeriesName, parse_curve, parse_maturity

ALL = "all"
SPLITS = ("quanto", "isda", "credit", "spread", "none")
MODELS = ("ar1", "none", "mean", "market")
_MOST_DAYS = 10_000
_FEWEST_ESTIMATION_DAYS = 10

Words = str | Iterable[str] | None
"""One word, a list, or words separated by commas."""


def words(given: Iterable[object] | None) -> list[str]:
    texts = [given] if isinstance(given, str) else given or []
    return [word.strip() for text in texts for word in str(text).split(",") if word.strip()]


@dataclass(frozen=True)
class Selection:
    """Which yields to split, and how. No countries means the default one; no maturities, all."""

    countries: tuple[str, ...] = ()
    maturities: tuple[str, ...] = ()
    split: str = "auto"
    benchmark: str = "DE"
    risk_free: str | None = None
    delivery_share: float = 0.0

    def __post_init__(self) -> None:
        if self.benchmark not in ISDA_COUNTRIES:
            raise UsageError(
                f"{self.benchmark} cannot be the benchmark: only a G7 or AAA country has an ISDA "
                f"basis that prices redenomination. Choose from: {', '.join(ISDA_COUNTRIES)}."
            )
        share: object = self.delivery_share
        if not (isinstance(share, Real) and 0 <= self.delivery_share <= 1):
            raise UsageError(f"The delivery share is {share!r}. Give one from 0 to 1, such as 0.1.")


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
        choose(split, ("auto", *SPLITS), "split"),
        parse_country(benchmark),
        risk_free and parse_curve(risk_free),
        delivery_share,
    )


@dataclass(frozen=True)
class Window:
    """The trading days from `first` to `last`, counted from day 0."""

    first: int = 0
    last: int = 1

    def __len__(self) -> int:
        return self.last - self.first + 1

    def __str__(self) -> str:
        return f"{self.first}:{self.last}"

    @property
    def offsets(self) -> range:
        return range(self.first, self.last + 1)


def parse_window(given: str | tuple[int, int]) -> Window:
    text = given if isinstance(given, str) else ":".join(map(str, given))
    match = re.fullmatch(r"\s*([+-]?[0-9]{1,3})\s*:\s*([+-]?[0-9]{1,3})\s*", text)
    if not match or int(match[1]) > int(match[2]):
        raise UsageError(
            f"{text!r} is not a window. Write its first and last day, like 0:1 or -1:2."
        )
    return Window(int(match[1]), int(match[2]))


@dataclass(frozen=True)
class Method:
    """How normal changes are forecast. The estimation rows end `gap` days before day 0."""

    window: Window = field(default_factory=Window)
    estimation_days: int = 60
    gap: int = 5
    model: str = "ar1"
    market: str | None = None
    constant: bool = False
    forecast_dummy: bool = True
    exclude_events: bool = False

    def __post_init__(self) -> None:
        _check_days("The estimation length", self.estimation_days, _FEWEST_ESTIMATION_DAYS)
        _check_days("The gap", self.gap, 1)
        if self.gap <= -self.window.first:
            raise UsageError(
                f"The window {self.window} would overlap the estimation days, which end on day "
                f"-{self.gap}. Give a gap of at least {1 - self.window.first}."
            )
        if self.model == "market" and not self.market:
            raise UsageError(
                "The market model needs the series to regress on. Name it with --market, "
                "like --market yield.DE or --market yield.US.10y."
            )
        if self.model == "none" and self.constant:
            raise UsageError("The model `none` has no regressors. For a constant, use `mean`.")

    @property
    def regressors(self) -> tuple[str, ...]:
        if self.model == "none":
            return ()
        wanted = {
            "lag": self.model == "ar1",
            "market": self.model == "market",
            "constant": self.constant or self.model != "ar1",
            "dummy": not self.exclude_events,
        }
        return tuple(name for name, used in wanted.items() if used)

    @property
    def fewest_rows(self) -> int:
        return -(-2 * self.estimation_days // 3)


def _check_days(what: str, days: object, fewest: int) -> None:
    if not (isinstance(days, Integral) and fewest <= int(days) <= _MOST_DAYS):
        raise UsageError(
            f"{what} is {days!r}. Give a whole number from {fewest} to {_MOST_DAYS:,}."
        )


def parse_market(text: str) -> str:
    """Spell a series, or a curve to be taken at the maturity under study."""
    return parse_curve(text) if text.count(".") == 1 else str(SeriesName.parse(text))
