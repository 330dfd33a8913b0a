"""Notes on a shadow-rate fit and its sample. Rates are in percent unless named _bp."""

from collections.abc import Sequence
from datetime import date

from qeevents.base.arrays import Days
from qeevents.base.caller import either, option
from qeevents.base.notes import CAUTION, INFO, SERIOUS, kind
from qeevents.base.text import counted, listing
from qeevents.quotes.months import month_text, months_of

# The estimate


@kind(SERIOUS)
def fit_not_converged() -> str:
    return "The fit did NOT converge, so its figures are not maximum-likelihood estimates."


@kind(SERIOUS)
def parameters_not_identified() -> str:
    return "The data do not pin down every parameter, so there are no standard errors."


@kind(CAUTION)
def persistence_at_limit(limit: float) -> str:
    return (
        f"The persistence of the factors is at its limit of {limit}, where standard errors are "
        "only a rough guide."
    )


@kind(SERIOUS)
def shock_at_zero() -> str:
    return (
        "One of the two shocks is estimated at zero, which makes bands and standard errors too "
        "narrow. Add months in which rates were clear of the bound."
    )


@kind(CAUTION)
def loadings_not_significant(p: float) -> str:
    return (
        "The balance sheet's effect on the shadow rate is not distinguishable from zero "
        f"(robust Wald test of both loadings, p = {p:.2f})."
    )


@kind(CAUTION)
def bound_not_identified(best: float, rivals: Sequence[float]) -> str:
    return f"The data cannot distinguish the best bound, {best:z.2f}, from {_bounds(rivals)}."


@kind(CAUTION)
def bound_at_edge(best: float) -> str:
    return (
        f"The best bound, {best:z.2f}, is at the edge of the grid. Try others beyond it with "
        f"{option('bound')}."
    )


@kind(CAUTION)
def bounds_not_converged(bounds: Sequence[float]) -> str:
    return (
        f"The search did not converge at {_bounds(bounds)} on the grid, so the likelihood there "
        "may be understated."
    )


@kind(CAUTION)
def bound_decides_trough(
    deepest: float, at_deepest: float, shallowest: float, at_shallowest: float, dated: bool
) -> str:
    def bound(level: float) -> str:
        if not dated:
            return f"a bound of {level:z.2f}%"
        return f"{level:+.2f} points added to the path" if level else "the path as it is"

    return (
        f"The bound decides how low the shadow rate goes: to {deepest:z.2f}% with "
        f"{bound(at_deepest)}, but to {shallowest:z.2f}% with {bound(at_shallowest)}. The band "
        f"leaves that out, so quote a level only with its bound. See {_table('bounds')}."
    )


@kind(CAUTION)
def trough_at_one_bound(trough: float, day: date, depth: float) -> str:
    return (
        f"The shadow rate falls to {trough:z.2f}% in {day:%Y-%m}, {depth:.1f} points below the "
        "bound. Such a depth depends on the bound, and only one was tried: estimate the model "
        f"with several values of {option('bound')}, and see {_table('bounds')}."
    )


# The sample


@kind(CAUTION)
def curve_covers_less(curve: str, first: date, last: date) -> str:
    return f"{curve} covers only {first:%Y-%m} to {last:%Y-%m} of the span asked for."


@kind(CAUTION)
def months_without_quotes(curve: str, ends: Days) -> str:
    return f"{curve} has no quotes in {_months(ends, 4)}; the shadow rate there is a forecast."


@kind(CAUTION)
def early_month_ends(days: Days) -> str:
    return f"Some month ends use quotes from well before the last day: {listing(days, 4)}."


@kind(INFO)
def month_ends_from_eonia(days: Days) -> str:
    return f"In {counted(len(days), 'month')}, EONIA less 8.5 bp stands in for €STR rates."


@kind(SERIOUS)
def frozen_month_ends(curve: str, days: Days) -> str:
    return (
        f"A rate of {curve} is frozen at {counted(len(days), 'month end')}, which distorts the "
        f"fit: {_months(days, 24)}. See {check_words()}, and narrow {option('start')}, "
        f"{option('end')} or {option('maturity')}."
    )


@kind(CAUTION)
def filtered_on_other_curve(estimated_on: str, curve: str) -> str:
    return f"The parameters were estimated on {estimated_on}, not {curve}."


@kind(CAUTION)
def filtered_at_other_bound(estimated_at: str, bound: str) -> str:
    return f"The parameters go with a bound of {estimated_at}, not {bound}."


@kind(INFO)
def deposit_rate_above_zero(days: Days) -> str:
    return (
        f"In {counted(len(days), 'month')} the deposit rate was above zero, and zero is used "
        "instead: markets expected that it could be cut, so it was not a lower bound."
    )


@kind(CAUTION)
def deposit_rate_assumed(known_until: str) -> str:
    return (
        f"The deposit rate is known until {known_until}, and is taken to stay as it was then. If "
        f"it has since gone below zero, give {option('bound_path')} a file."
    )


@kind(CAUTION)
def saved_with_fit(text: str) -> str:
    """A note from a fit in format 1, which stores only the text of each note."""
    return text


# How well the model fits the sample


@kind(SERIOUS)
def yields_below_bound(days: Days, margin_bp: float, dated: bool) -> str:
    return (
        f"In {counted(len(days), 'month')}, the first being {days[0].item():%Y-%m}, yields lie "
        f"over {margin_bp:.0f} bp below the bound, where the model cannot follow. Give a lower "
        + option("bound")
        + ("." if dated else f", or a dated one with {option('bound_path')}.")
    )


@kind(SERIOUS)
def poor_yield_fit(rmse_bp: float) -> str:
    return (
        f"The model fits these yields poorly: its typical error is {rmse_bp:.0f} bp. "
        f"See {_table('errors')}."
    )


@kind(SERIOUS)
def poor_approximation(method: str, maturity: str, day: date, error_bp: float) -> str:
    return (
        f"The {method} approximation is poor at these parameters: it misses the simulated "
        f"{maturity} yield of {day:%Y-%m} by {error_bp:+.1f} bp. See {_table('accuracy')}."
    )


def _bounds(bounds: Sequence[float]) -> str:
    return listing(f"{bound:z.2f}" for bound in bounds)


def _months(days: Days, most: int) -> str:
    return listing(map(month_text, months_of(days)), most)


def _table(name: str) -> str:
    return either(f"`--table {name}`", f'`table("{name}")`')


def check_words() -> str:
    return either("`qeevents check`", "`qeevents.check`")
