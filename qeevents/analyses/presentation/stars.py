"""Which statistical test the brackets, stars and intervals of a table follow."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from qeevents.analyses.presentation.words import STARS
from qeevents.base.arguments import choose
from qeevents.base.caller import option
from qeevents.base.errors import UsageError
from qeevents.output.layout import Number, stars

DEFAULT_TEST = "robust"


@dataclass(frozen=True)
class Test:
    """`p` names a column. `robust` says whether the errors and intervals are the robust ones."""

    name: str
    p: str
    words: str
    robust: bool

    def column(self, figure: str) -> str:
        """Name the column of `se`, `low` or `high`."""
        return f"{figure}_robust_bp" if self.robust else f"{figure}_bp"

    def estimate(self, row: Any, digits: int = 1) -> Number:
        return Number(row.car_bp, digits, stars(getattr(row, self.p)))

    def error(self, row: Any) -> Number:
        return Number(getattr(row, self.column("se")), bracketed=True)

    @property
    def brackets(self) -> str:
        return f"{'Robust standard' if self.robust else 'Standard'} errors are in brackets."

    @property
    def legend(self) -> str:
        return f"{STARS} by {self.words}"

    @property
    def intervals(self) -> str:
        return "robust 95%" if self.robust else "95%"


ROBUST_TEST = Test(
    "robust", "p_robust", "the robust test, which allows for turbulence and fat tails", True
)
_TESTS = (
    ROBUST_TEST,
    Test("t", "p", "the t test", False),
    Test("placebo", "p_placebo", "the placebo test (sums have none)", False),
    Test(
        "adjusted", "p_adjusted", "the robust test adjusted for many tests (sums have none)", True
    ),
)


def chosen_test(name: str, table: pd.DataFrame) -> Test:
    offered = {each.name: each for each in _TESTS if each.p in table or "p_placebo" in table}
    test = offered[choose(name, offered, "test for stars")]
    if test.p not in table:
        either = f"{option('adjust', 'holm')} or {option('adjust', 'bh')}"
        raise UsageError(f"{option('stars', 'adjusted')} needs {either}.")
    return test
