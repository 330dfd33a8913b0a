"""The shadow-rate model's public functions.

Rates are in percent unless a name ends in _bp.
"""

import os
from collections.abc import Mapping
from datetime import date

import pandas as pd

from qeevents.api.stores import QuotesLike
from qeevents.base.arguments import Words, choose
from qeevents.base.bundled import bundled, file_or_shipped
from qeevents.base.caller import option
from qeevents.base.errors import ConvergenceWarning, UsageError
from qeevents.base.frames import FrameLike
from qeevents.base.host import warn
from qeevents.base.paths import PathLike
from qeevents.base.results import Result
from qeevents.models.scenarios import ScenarioLike
from qeevents.models.shadow_rate import inputs, notes
from qeevents.models.shadow_rate.arguments import checked
from qeevents.models.shadow_rate.economics.balance_sheet import Paths
from qeevents.models.shadow_rate.economics.grid_search import Search, best_estimate
from qeevents.models.shadow_rate.economics.kalman import FilterSettings
from qeevents.models.shadow_rate.economics.observations import LONGEST_MATURITY
from qeevents.models.shadow_rate.economics.scenario import EXPECTATIONS, LONG_RUN_GROWTH, Outlook
from qeevents.models.shadow_rate.economics.scoring import MOST_STEPS
from qeevents.models.shadow_rate.expected_rates import ExpectedRates
from qeevents.models.shadow_rate.fit import ShadowFit
from qeevents.models.shadow_rate.fit_file import parse_fit
from qeevents.models.shadow_rate.inputs import Numbers, with_bound_path
from qeevents.models.shadow_rate.path_files import (
    SYNTHETIC_SCENARIO,
    open_holdings,
    open_scenario,
    parse_month,
)
from qeevents.models.shadow_rate.results import ANALYSIS, PATHS
from qeevents.readers.formats import limits
from qeevents.readers.formats.encoding import decode
from qeevents.readers.layouts.records import TableLike

__all__ = [
    "ShadowFit",
    "balance_sheet_paths",
    "fit_shadow_rate",
    "open_signalling",
    "read_shadow_fit",
]

PUBLISHED = "published"
_LARGEST_FIT_BYTES = 32 * limits.MEBIBYTE


@checked
def fit_shadow_rate(
    quotes: QuotesLike = None,
    *,
    max_steps: int | None = MOST_STEPS,
    curve: str | None = None,
    start: str | date | None = None,
    end: str | date | None = None,
    maturity: Words = None,
    paths: FrameLike | PathLike | None = None,
    scenario: ScenarioLike | None = None,
    extend: str | None = None,
    bound: Numbers = None,
    bound_path: FrameLike | PathLike | None = None,
    method: str | None = None,
    linearisations: int | None = None,
    first_state: Numbers = None,
    first_variance: float | None = None,
    names: Mapping[str, str] | None = None,
    units: Mapping[str, str] | str | None = None,
) -> ShadowFit:
    """Estimate the model on a curve's month ends. Warns if the search does not converge.

    Parameters
    ----------
    quotes
        A frame (pandas, polars or Arrow) or the path of a store. Default: the default store, or
        a synthetic curve if there is no store.
    curve
        Such as "ois.ESTR". Default: the first of ois.ESTR, ois.EONIA and yield.AAA that has
        enough quotes.
    start, end
        The span, such as "2009-07". Default: all the quotes.
    maturity
        Three or more, such as "1y,5y,10y". Default: the usual ones from 3m to 10y.
    paths
        The balance sheet, as `balance_sheet_paths` returns it, or a file. Default: none.
    scenario
        In place of `paths`: a YAML file, a dict with its keys, or "synthetic". Default: none.
    extend
        How to extend `paths` that are too short: "hold" or "run-down". Default: refuse them.
    bound
        The lower bound in percent, or several to try. Default: a grid that suits the yields.
    bound_path
        "deposit-rate" for the ECB's (zero while it is positive), or a frame or file of `date` and
        `bound`. `bound` is added to it. Default: none.
    method
        Pricing: "cumulant2", "taylor", "cumulant1" or "wu-xia". Default: "cumulant2".
    linearisations
        The number per month. More than 1 gives the iterated filter. Default: 1.
    first_state
        The first prediction of the two factors, in percent. Default: from the curve.
    first_variance
        That prediction's variance. Default: 4.
    names
        The series in each column, such as {"EUR5Y": "ois.ESTR.5y"}. Default: the column names.
    units
        The units of a frame's columns, such as {"EUR5Y": "bp"}. Default: percent.
    max_steps
        The maximum number of optimisation steps at each bound. Default: 100.

    Returns
    -------
    ShadowFit
        The estimates at the bound with the highest likelihood, and the month-end yields used.

        - `converged`: whether the search reached a maximum of the likelihood.
        - `synthetic`: whether the quotes or the balance sheet are synthetic.
        - `table(name)`: one table of results as a frame, such as "rate" for the shadow rate in each
          month, "parameters" or "summary". Its `attrs["notes"]` holds the caveats.
        - `filter(quotes)`: a new fit that applies the same parameters to other quotes.
        - `save(path)`: writes the fit to a JSON file, which `read_shadow_fit` opens.

    Examples
    --------
    >>> fit = qeevents.fit_shadow_rate(end="2011-12", maturity="3m,1y,2y", bound=-0.1)
    >>> fit.converged, fit.synthetic
    (True, True)
    >>> len(fit.table("rate"))
    30
    """
    given = inputs.given_options(
        curve=curve,
        start=start,
        end=end,
        maturity=maturity,
        paths=paths,
        scenario=scenario,
        extend=extend,
        bound=bound,
        bound_path=bound_path,
        method=method,
        linearisations=linearisations,
        first_state=first_state,
        first_variance=first_variance,
        names=names,
        units=units,
    )
    steps = MOST_STEPS if max_steps is None else max_steps
    if steps < 1:
        raise UsageError(f"The search needs at least one step, not {steps}.")
    settings, levels = inputs.parse_settings(given, FilterSettings()), inputs.parse_levels(given)
    sample = inputs.open_sample(quotes, given)
    inputs.require_estimable(sample)
    sample, path = with_bound_path(sample, given.get("bound_path"))
    fit = ShadowFit(best_estimate(sample, settings, Search(levels, path, steps)), sample)
    if not fit.converged:
        warn(notes.fit_not_converged().text, ConvergenceWarning)
    return fit


@checked
def read_shadow_fit(source: PathLike) -> ShadowFit:
    """Open a saved fit, or the published parameters of Ajevskis (2016).

    Parameters
    ----------
    source
        The path of a saved fit, or "published" for the parameters of Ajevskis (2016).

    Returns
    -------
    ShadowFit
        The parameters, and the month-end yields that were saved with them.

        - `converged`: whether the search reached a maximum of the likelihood.
        - `synthetic`: whether the parameters, the quotes or the balance sheet are synthetic.
        - `table(name)`: one table of results as a frame. The published fit has no yields, so its
          only table is "parameters". Use `filter` to apply it to a curve.
        - `filter(quotes)`: a new fit that applies the same parameters to these quotes.
        - `save(path)`: writes the fit to a JSON file.

    Examples
    --------
    >>> fit = qeevents.read_shadow_fit("published")
    >>> fit.table("parameters").query("parameter == 'q2'")["estimate"].tolist()
    [0.9797]
    """
    path = file_or_shipped(source, {PUBLISHED: bundled("shadow/published.json")}, "fit")
    text = decode(limits.read_bytes(path, _LARGEST_FIT_BYTES), str(path))
    return ShadowFit(*parse_fit(text, str(path)))


@checked
def balance_sheet_paths(
    scenario: ScenarioLike | None = None,
    *,
    holdings: FrameLike | PathLike | None = None,
    gdp: float | None = None,
    gdp_growth: float | None = None,
    start: str | date | None = None,
    horizon: int | None = Outlook.horizons,
    expectations: str | None = None,
) -> pd.DataFrame:
    """Return size and duration for each month and horizon, as the option `paths` takes them.

    Parameters
    ----------
    scenario
        A YAML file, or a dict with its keys. Default: the synthetic scenario.
    holdings
        In place of `scenario`: one programme's holdings by month, as a file or a frame (pandas,
        polars or Arrow). Default: none.
    gdp
        Annual GDP in the first month of `holdings`, in EUR bn. It has no default.
    gdp_growth
        Its growth, in percent a year. Default: 1.5.
    start
        The first month. Default: that of the first holdings.
    horizon
        The length of each path, in months. Default: 120.
    expectations
        "by-launch" counts a programme once it is launched, and "full-foresight" from the start.
        Default: the scenario's, else "by-launch".

    Returns
    -------
    pandas.DataFrame
        One row for each month and horizon, up to the last month of known holdings. With `holdings`
        nothing is projected, so a path with any holdings stops at that month.

        - `date`: the last day of the month in which the expectation is formed.
        - `horizon_months`: the number of months ahead. Horizon 0 is the month of `date` itself.
        - `size_pct_gdp`: the holdings expected at that horizon, in percent of annual GDP.
        - `duration_years`: their mean maturity, weighted by holdings. It is 0 if nothing is held.
        - `synthetic`: whether the scenario is marked as synthetic.
        - `assumed`: whether any of the holdings that were read are marked as assumed.

    Examples
    --------
    >>> table = qeevents.balance_sheet_paths("synthetic", start="2015-08", horizon=3)
    >>> table["horizon_months"].tolist()
    [0, 1, 2, 0, 1, 2]
    """
    outlook = _outlook(start, Outlook.horizons if horizon is None else horizon, expectations)
    paths = _paths(scenario, holdings, gdp, gdp_growth, outlook)
    context = {"table": PATHS}
    return Result(paths.to_frame(), paths.notes, paths.synthetic, ANALYSIS, context).to_frame()


def open_signalling(source: ShadowFit | PathLike) -> tuple[ExpectedRates, bool]:
    """Return a fit's `Signalling` and whether it is synthetic."""
    if not isinstance(source, ShadowFit | str | os.PathLike):
        raise UsageError(
            f"{option('shadow_fit')} must be a ShadowFit, a saved fit's path or {PUBLISHED!r}, "
            f"not {type(source).__name__}."
        )
    fit = source if isinstance(source, ShadowFit) else read_shadow_fit(source)
    maturities = fit._sample.maturities.tolist() if fit._sample else []
    return ExpectedRates(fit._estimate, tuple(maturities)), fit.synthetic


def _outlook(start: str | date | None, horizon: int, expectations: str | None) -> Outlook:
    if not 1 <= horizon <= LONGEST_MATURITY:
        raise UsageError(f"The horizon must be from 1 to {LONGEST_MATURITY} months, not {horizon}.")
    return Outlook(
        horizon,
        parse_month(start, "The start") if start else None,
        expectations and choose(expectations, EXPECTATIONS, "kind of expectations"),
    )


def _paths(
    scenario: ScenarioLike | None,
    holdings: TableLike | None,
    gdp: float | None,
    gdp_growth: float | None,
    outlook: Outlook,
) -> Paths:
    if holdings is None:
        if gdp is not None or gdp_growth is not None:
            raise UsageError(
                f"{option('gdp')} and {option('gdp_growth')} go with {option('holdings')}. "
                "A scenario has its own GDP."
            )
        paths = open_scenario(scenario or SYNTHETIC_SCENARIO, outlook)
    elif scenario is not None:
        raise UsageError(
            f"Give {option('scenario')} or {option('holdings')}. "
            "A scenario can name a `file` of holdings."
        )
    elif gdp is None:
        raise UsageError(
            f"Holdings need GDP. Add {option('gdp')}, in EUR bn a year in their first month."
        )
    else:
        growth = LONG_RUN_GROWTH if gdp_growth is None else gdp_growth
        paths = open_holdings(holdings, gdp, growth, outlook)
    return paths
