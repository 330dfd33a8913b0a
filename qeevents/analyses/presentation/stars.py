"""Which test a table's stars and brackets follow, and where one estimate is not enough to show."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from qeevents.analyses.presentation.words import STARS
from qeevents.analyses.study.estimates import SMALLEST_BP
from qeevents.base.arguments import choose
from qeevents.base.arrays import Flags, Floats
from qeevents.base.caller import option
from qeevents.base.errors import UsageError
from qeevents.estimation.inference import LEVEL, confirmed_p
from qeevents.output.layout import STAR_LEVELS, Number, stars

DEFAULT_TEST, DEFAULT_BRACKETS = "robust", "se"
_BRACKETS = ("se", "interval", "p")


@dataclass(frozen=True)
class Test:
    """`p` names a column. `robust` says whether the errors and intervals are the robust ones.

    The methods that take a row need one from a table that `judged` has returned.
    """

    name: str
    p: str
    words: str
    robust: bool
    in_brackets: str = DEFAULT_BRACKETS
    two_estimates: bool = False
    """Whether the dummy changes any estimate of the table."""

    @property
    def is_default(self) -> bool:
        return self.name == DEFAULT_TEST

    def column(self, figure: str) -> str:
        """Name the column of `se`, `low` or `high`."""
        return f"{figure}_robust_bp" if self.robust else f"{figure}_bp"

    def judged(self, table: pd.DataFrame) -> pd.DataFrame:
        """Add the columns that say which stars each row gets, and what must stand beside it.

        `p_stars` and `p_stars_no_dummy` are the p-values that the two estimates' stars follow.
        `dummy_differs`, `own_differs` and `against_raw` flag the rows where a reader must also see
        the estimate without the dummy, the yield's own regression, or the raw change.
        """

        def values(name: str) -> Floats:
            return table[name].to_numpy(float) if name in table else np.full(len(table), np.nan)

        car, no_dummy, raw = values("car_bp"), values("no_dummy_bp"), values("raw_bp")
        own, own_no_dummy = values("direct_bp"), values("direct_no_dummy_bp")
        own_differs = np.abs(own - car) > values("se_robust_bp")
        second_own_differs = np.abs(own_no_dummy - no_dummy) > values("se_no_dummy_bp")

        p, second_p = values(self.p), values("p_no_dummy")
        both_regressions = confirmed_p(
            no_dummy, second_p, own_no_dummy, values("p_direct_no_dummy")
        )
        second_p = np.where(second_own_differs, both_regressions, second_p)
        if self.robust:
            p = np.maximum(p, values("p_confirmed"))
            p = np.where(own_differs, confirmed_p(car, p, own, values("p_direct")), p)

        verdicts = values("p_robust") < LEVEL, values("p_no_dummy") < LEVEL
        hidden = self.is_default & (second_p < LEVEL) & ~(p < LEVEL)
        dummy_differs = (np.abs(car - no_dummy) > values("se_robust_bp")) | hidden
        dummy_differs |= verdicts[0] != verdicts[1]
        second_is_starred = dummy_differs & self.is_default & _is_starred(second_p)
        return table.assign(
            p_stars=p,
            p_stars_no_dummy=second_p,
            dummy_differs=dummy_differs,
            own_differs=own_differs,
            second_own_differs=dummy_differs & second_own_differs,
            against_raw=(_is_starred(p) & _opposed(car, raw))
            | (second_is_starred & _opposed(no_dummy, raw)),
        )

    def estimate(self, row: Any, digits: int = 1) -> Number:
        return Number(row.car_bp, digits, stars(row.p_stars))

    def bracket(self, row: Any) -> Number:
        if self.robust:
            return self._bracket(
                row.se_robust_bp, row.low_robust_bp, row.high_robust_bp, row.p_stars
            )
        return self._bracket(row.se_bp, row.low_bp, row.high_bp, row.p_stars)

    def second_estimate(self, row: Any, digits: int = 1) -> Number:
        """The estimate without the dummy has only the robust test, so no stars under another."""
        return Number(row.no_dummy_bp, digits, stars(row.p_stars_no_dummy) * self.is_default)

    def second_bracket(self, row: Any) -> Number:
        interval = row.low_no_dummy_bp, row.high_no_dummy_bp
        return self._bracket(row.se_no_dummy_bp, *interval, row.p_stars_no_dummy)

    def _bracket(self, se: float, low: float, high: float, p: float) -> Number:
        if self.in_brackets == "interval":
            return Number(low, bracketed=True, upper=high)
        return (
            Number(p, 3, bracketed=True) if self.in_brackets == "p" else Number(se, bracketed=True)
        )

    @property
    def brackets(self) -> str:
        held = {
            "se": f"{'Robust standard' if self.robust else 'Standard'} errors",
            "interval": f"{self.intervals.capitalize()} intervals",
            "p": "The stars' p-values",
        }
        return f"{held[self.in_brackets]} are in brackets."

    @property
    def legend(self) -> str:
        """One or two sentences, without the last full stop."""
        if not self.robust:
            return f"{STARS} by {self.words}"
        both = ", met with and without the dummy" if self.two_estimates else ""
        return (
            f"{STARS} by {self.words}{both}. Critical values come from the series' own ordinary "
            "days, so the stars cannot be read from the ratio of an estimate to its error"
        )

    @property
    def intervals(self) -> str:
        return "robust 95%" if self.robust else "95%"


def _is_starred(p: Floats) -> Flags:
    return p < max(STAR_LEVELS)


def _opposed(estimate: Floats, raw: Floats) -> Flags:
    """Flag the estimates whose sign is not the raw move's, also where nothing moved."""
    return np.asarray(np.sign(estimate) * raw < SMALLEST_BP)


ROBUST_TEST = Test("robust", "p_robust", "the robust test", True)
_TESTS = (
    ROBUST_TEST,
    Test("t", "p", "the t test", False),
    Test("placebo", "p_placebo", "the placebo test (sums have none)", False),
    Test(
        "adjusted", "p_adjusted", "the robust test adjusted for many tests (sums have none)", True
    ),
)


def chosen_test(name: str, table: pd.DataFrame, brackets: str = DEFAULT_BRACKETS) -> Test:
    offered = {each.name: each for each in _TESTS if each.p in table or "p_placebo" in table}
    test = offered[choose(name, offered, "test for stars")]
    if test.p not in table:
        either = f"{option('adjust', 'holm')} or {option('adjust', 'bh')}"
        raise UsageError(f"{option('stars', 'adjusted')} needs {either}.")
    two = "no_dummy_bp" in table and bool((table["car_bp"] - table["no_dummy_bp"]).abs().max() > 0)
    return replace(
        test, in_brackets=choose(brackets, _BRACKETS, "choice of brackets"), two_estimates=two
    )
