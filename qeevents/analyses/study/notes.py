"""Notes on the row of one event or sum."""

from collections.abc import Sequence
from datetime import date

from qeevents.base.errors import listing
from qeevents.base.notes import CAUTION, INFO, SERIOUS, kind


@kind(CAUTION)
def day_0_is_later(day: date, day_0: date) -> str:
    return f"this {day:%A} is not a trading day, so day 0 is {day_0}"


@kind(INFO)
def same_day_0(days: Sequence[date]) -> str:
    return f"it has the same day 0 as {listing(days)}, and the two count once in a sum"


@kind(CAUTION)
def window_shared(days: Sequence[date]) -> str:
    return f"its window shares a day with that of {listing(days)}"


@kind(SERIOUS)
def sum_incomplete(days: Sequence[date]) -> str:
    return f"the sum lacks {listing(days)}"


@kind(INFO)
def sum_counts_once() -> str:
    return "events with the same day 0 count once"


@kind(CAUTION)
def sum_counts_twice() -> str:
    return "two of its windows share a day, which is counted twice"


@kind(CAUTION)
def no_t() -> str:
    return "no t, as nothing is left unexplained in estimation (a flat series has no variance)"


@kind(CAUTION)
def dummy_matters(flips: bool, without_bp: float, raw_bp: float, unit: str = "bp") -> str:
    effect = "flips the sign" if flips else "is over half the estimate"
    return f"the dummy {effect}: {without_bp:+.1f} {unit} without it, raw {raw_bp:+.1f}"


@kind(INFO)
def own_regression_differs(direct_bp: float) -> str:
    return f"the yield's own regression gives {direct_bp:+.1f} bp, over a standard error away"


@kind(INFO)
def no_placebo(needed: int) -> str:
    return f"no placebo p, as under {needed} ordinary days nearby have a t"


@kind(INFO)
def tests_disagree(p: float, p_placebo: float) -> str:
    return f"the t test (p = {p:.3f}) and the placebo test (p = {p_placebo:.3f}) disagree at 5%"


@kind(CAUTION)
def few_placebos(needed: int) -> str:
    return (
        f"under {needed} ordinary days lie nearby, so the robust test rests on an assumed "
        "fat-tailed distribution"
    )


@kind(CAUTION)
def no_robust_test(days: int) -> str:
    return f"no robust test, as it has not moved in the {days} days before a window"
