"""What the model is fitted to: month-end yields, the balance sheet's paths and the bound."""

from dataclasses import dataclass, field

import numpy as np

from qeevents.base.arrays import Days, Floats, Integers
from qeevents.base.notes import Note
from qeevents.quotes.months import month_text, months_of

FEWEST_MATURITIES = 3
"""Two factors would fit two yields without error."""
LONGEST_MATURITY = 360
"""Months. Time and memory grow with its square."""
LARGEST_RATE, LARGEST_BOUND = 100.0, 4.5
"""Percent. A larger value must have been given in the wrong unit."""


@dataclass(frozen=True)
class Bound:
    """The lower bound in percent: `level`, plus a path in which each step holds from its day."""

    level: float = 0.0
    days: Days = field(default_factory=lambda: np.array([], dtype="datetime64[D]"))
    steps: Floats = field(default_factory=lambda: np.array([]))

    @property
    def dated(self) -> bool:
        return len(self.days) > 0

    def on(self, days: Days) -> Floats:
        """Return the bound on `days`. The first step also applies to the days before it."""
        if not self.dated:
            return np.full(len(days), self.level)
        in_force = np.maximum(np.searchsorted(self.days, days, side="right") - 1, 0)
        return self.level + self.steps[in_force]

    def __str__(self) -> str:
        if not self.dated:
            return f"{self.level:z.2f}%"
        return "the dated path" + (f" {self.level:+.2f} points" if self.level else "")


@dataclass(frozen=True)
class Observations:
    """One day in each of T consecutive months; the first has yields."""

    days: Days
    maturities: Integers  # (J,), in months and rising
    yields: Floats  # (T, J), NaN where missing
    z: Floats | None = None  # (T, n, 2): size and duration, as expected at each horizon
    curve: str = ""
    notes: tuple[Note, ...] = ()
    synthetic: bool = False

    def __post_init__(self) -> None:
        # The order in memory changes the last digit of a sum, and a reopened fit must agree.
        for name in ("yields", "z"):
            if (values := getattr(self, name)) is not None:
                object.__setattr__(self, name, np.ascontiguousarray(values))

    @property
    def span(self) -> str:
        first, last = map(month_text, months_of(self.days[[0, -1]]))
        return f"{first} to {last}"

    @property
    def paths(self) -> Floats:
        """The paths z, or zeros if there is no balance sheet."""
        return np.zeros((len(self.days), self.maturities.max(), 2)) if self.z is None else self.z


def maturity_text(months: int | np.integer) -> str:
    return f"{months}m" if months % 12 else f"{months // 12}y"
