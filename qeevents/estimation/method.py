"""How normal changes are forecast: the window, the estimation days and the model."""

import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from functools import cached_property
from typing import Any, Self

from qeevents.base.arguments import whole_number, words
from qeevents.base.caller import option
from qeevents.base.errors import UsageError
from qeevents.quotes.names import SeriesName, parse_curve

MODELS = ("ar1", "none", "mean", "market")
DUMMY_SETTINGS = {
    "forecast": {"forecast_dummy": True, "exclude_events": False, "ignore_events": False},
    "fit-only": {"forecast_dummy": False, "exclude_events": False, "ignore_events": False},
    "exclude": {"forecast_dummy": True, "exclude_events": True, "ignore_events": False},
    "none": {"forecast_dummy": True, "exclude_events": False, "ignore_events": True},
}
"""The fields of `Method` for each value of the option `dummy`."""
_MOST_DAYS = 10_000
_FEWEST_ESTIMATION_DAYS = 10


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


def parse_window(given: object) -> Window:
    text = given if isinstance(given, str) else ":".join(words(given))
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
    ignore_events: bool = False
    """Whether other events are treated as ordinary days in the fit, with no dummy."""

    def __post_init__(self) -> None:
        whole_number(
            "The estimation length", self.estimation_days, _FEWEST_ESTIMATION_DAYS, _MOST_DAYS
        )
        whole_number("The gap", self.gap, 1, _MOST_DAYS)
        if self.gap <= -self.window.first:
            raise UsageError(
                f"The window {self.window} would overlap the estimation days, which end on day "
                f"-{self.gap}. Give a gap of at least {1 - self.window.first}."
            )
        if self.model == "market" and not self.market:
            raise UsageError(
                "The market model needs the series to regress on. "
                f"Name it with {option('market')}, "
                f"like {option('market', 'yield.DE')} or {option('market', 'yield.US.10y')}."
            )
        if self.model == "none" and self.constant:
            raise UsageError("The model `none` has no regressors. For a constant, use `mean`.")

    def as_data(self) -> dict[str, Any]:
        return {**asdict(self), "window": str(self.window)}

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        return cls(**{**data, "window": parse_window(data["window"])})

    @cached_property
    def regressors(self) -> tuple[str, ...]:
        if self.model == "none":
            return ()
        wanted = {
            "lag": self.model == "ar1",
            "market": self.model == "market",
            "constant": self.constant or self.model != "ar1",
            "dummy": not (self.exclude_events or self.ignore_events),
        }
        return tuple(name for name, used in wanted.items() if used)

    @property
    def dummy(self) -> str:
        """The value of the option `dummy` that gives this method."""
        if self.exclude_events:
            return "exclude"
        if self.ignore_events:
            return "none"
        return "forecast" if self.forecast_dummy else "fit-only"

    @property
    def subtracts_dummy(self) -> bool:
        """Whether the forecast has the dummy in it, so that there are two estimates."""
        return "dummy" in self.regressors and self.forecast_dummy

    @property
    def fewest_rows(self) -> int:
        return -(-2 * self.estimation_days // 3)


def parse_market(text: str) -> str:
    """Spell a series, or a curve to be taken at the maturity under study."""
    return parse_curve(text) if is_curve(text) else str(SeriesName.parse(text))


def is_curve(text: str) -> bool:
    return text.count(".") == 1 and text.strip().lower().startswith(("yield.", "ois."))
