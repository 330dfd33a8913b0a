"""Notes on a study as a whole, and on the row of one event or sum."""

from collections.abc import Mapping, Sequence
from datetime import date

from qeevents.base.caller import option
from qeevents.base.notes import CAUTION, INFO, SERIOUS, Note, kind
from qeevents.base.text import listing


@kind(CAUTION)
def day_0_is_later(day: date, day_0: date) -> str:
    return f"this {day:%A} is not a trading day, so day 0 is {day_0}"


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
    return f"the yield's own regression gives {direct_bp:+.1f} bp, over the t test's error away"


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


@kind(SERIOUS)
def not_estimated(reason: Note) -> str:
    return f"not estimated: {reason}"


@kind(SERIOUS)
def no_event_in_sum() -> str:
    return "none of its events was estimated"


@kind(INFO)
def settings_from_events(settings: Mapping[str, object]) -> str:
    spelt = ", ".join(option(name, value) for name, value in settings.items())
    return f"These settings come with the events: {spelt}."


@kind(CAUTION)
def quotes_outrun_the_events(name: str, year: int) -> str:
    return (
        f"The list {name} ends in {year}, and the quotes run beyond it. Later events are missing, "
        "and count as ordinary days."
    )


@kind(CAUTION)
def window_not_over(day: date, last: int, window: str) -> str:
    return (
        f"The data end on day {last} of the event on {day}. {option('window', window)} gives a "
        "provisional estimate."
    )


@kind(CAUTION)
def market_not_used(model: str, market: str) -> str:
    return (
        f"The model {model} does not use {market}. For the market model, leave out "
        f"{option('model')}."
    )


@kind(INFO)
def studied_alone(series: object, unit: str) -> str:
    return f"{series} is studied alone, in {unit}."


@kind(CAUTION)
def passed_over(reason: str) -> str:
    return f"skipped. {reason}"


@kind(CAUTION)
def passed_over_for_no_estimate(reason: Note) -> str:
    return f"skipped, as no event can be estimated; for the first, {reason}."


@kind(CAUTION)
def no_event_for_the_countries(countries: Sequence[str]) -> str:
    return (
        f"No event has {listing(countries)} in its column `country`, so all the events are "
        "applied. If that column says where the news came from, rename it."
    )


@kind(CAUTION)
def day_0_misses_the_fed(surely: bool) -> str:
    whose = "Some of the Fed's events" if surely else "If these surprises are the Fed's, they"
    return (
        f"{whose} have no time of day. The Fed mostly speaks after this market has closed, so a "
        f"change that ends on day 0 misses the news. Keep day +1, as in {option('window', '0:1')}."
    )


@kind(CAUTION)
def dated_as_in_the_thesis(announced: date) -> str:
    return f"this is the thesis's date, but the ECB announced it on {announced}"
